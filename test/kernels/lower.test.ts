// The product on a triangle against the whole product, on whole numbers, for which every order of a sum is exact.
import { expect } from 'chai';
import fc from 'fast-check';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { seeded } from '../support/depth.js';
import { FLOATS } from '../support/matrices.js';

function differs(scalar, rows, cols, depth) {
  return withWorkspace(scalar, Infinity, (workspace) => {
    const whole = (m, n) => {
      const panel = workspace.blank(m, n);
      panel.interleaved().map((_, i, j) => ((i * i + 3 * j + i * j) % 7) - 3);
      return panel;
    };
    const [a, b] = [whole(rows, depth), whole(cols, depth).adjoint()];
    const [lower, all] = [whole(rows, cols), whole(rows, cols)];
    workspace.kernels.gemmLower(-2, a, b, lower);
    workspace.kernels.gemm(-2, workspace.load(a.transpose()).transpose(), workspace.load(b), 1, all);
    const expected = all.interleaved();
    return !lower.interleaved().every((value, i, j) => i < j * scalar.width || value === expected.get(i, j));
  });
}

describe('the product on a lower triangle', () => {
  it('reaches every coefficient on and below the diagonal', () => {
    const size = (min, max) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        size(1, 40),
        size(0, 20),
        size(0, 19),
        (scalar, cols, more, depth) => !differs(scalar, cols + more, cols, depth),
      ),
      seeded(60),
    );
  });

  it('does so past the edges of the packed blocks', () => {
    for (const scalar of FLOATS) expect(differs(scalar, 541, 523, 3), scalar.name).to.equal(false);
  });
});
