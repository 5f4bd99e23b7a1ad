// The complex vector kernels against their definitions, on whole numbers, for which every order of a sum is exact.
import { expect } from 'chai';
import { complex, Complex128, Complex64 } from '../../lib/index.js';
import { Kernels } from '../../lib/kernels/kernels.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { onEachBackend } from '../support/backends.js';
import { numbersOf, random } from '../support/matrices.js';

const ALPHA = complex(2, -3);

/** Each step takes the kernels and three n×n panels, of which it may write the last. */
const STEPS = {
  dot: (k, a, b, c) => c.set(0, 0, k.dot(a.col(0), b.col(0))),
  axpy: (k, a, _, c) => k.axpy(ALPHA, a.col(0), c.col(0)),
  scale: (k, _a, _b, c) => [ALPHA, 2].forEach((factor) => k.scale(factor, c.block(1, 0))),
  divide: (k, _a, _b, c) => [complex(2, -2), complex(0, 4), 2].forEach((z) => k.divide(c.col(0, 1), z)),
  ger: (k, a, b, c) => k.ger(ALPHA, a.col(0), b.row(0), c),
  'gemv down columns': (k, a, b, c) => k.gemm(ALPHA, a, b.row(0).transpose(), c.scalar.one, c.col(0)),
  'gemv along rows': (k, a, b, c) =>
    k.gemm(ALPHA, a.transpose(), b.col(0), c.scalar.one, c.row(0).transpose()),
  trsm(k, a, _, c) {
    const order = Math.min(a.rows, 3);
    const t = a.block(0, 0, order, order);
    t.diagonal().map((_, i) => complex(i % 2 ? 0 : 2, 2));
    k.trsm(t, 'lower', 'stored', c.block(0, 0, order));
    k.trsm(t, 'upper', 'unit', c.block(0, 0, order));
  },
};

onEachBackend('the complex kernels', () => {
  for (const scalar of [Complex128, Complex64]) {
    const whole = (n, seed) =>
      random(scalar, n, n, seed).map((z) => complex(Math.round(3 * z.re), Math.round(3 * z.im)));
    const outcome = (n, job) =>
      withWorkspace(scalar, Infinity, (workspace) => {
        const panels = [1, 2, 3].map((seed) => workspace.load(whole(n, seed)));
        job(workspace.kernels, ...panels);
        return numbersOf(whole(n, 1).map((_, i, j) => panels[2].get(i, j))).map((x) => x + 0);
      });
    const plain = new Kernels(scalar);

    it(`agree with their definitions in ${scalar.name}, conjugated or not`, () => {
      for (const [name, step] of Object.entries(STEPS)) {
        for (const n of [1, 2, 3, 6, 11]) {
          for (let flags = 0; flags < 4; flags++) {
            const run = (k, a, b, c) =>
              step(k, flags & 1 ? a.conjugate() : a, flags & 2 ? b.conjugate() : b, c);
            expect(outcome(n, run), `${name}, ${n}, ${flags}`).to.eql(
              outcome(n, (_, ...panels) => run(plain, ...panels)),
            );
          }
        }
      }
    });

    it(`multiply by a self-adjoint matrix, and rotate, in ${scalar.name}`, () => {
      for (const n of [2, 3, 4, 7]) {
        const mirrored = (a) =>
          a.map((z, i, j) => (i === j ? complex(z.re) : i < j ? a.get(j, i).conjugate() : z));
        expect(outcome(n, (k, a, b, c) => k.hemv(mirrored(a), b.col(0), c.col(0)))).to.eql(
          outcome(n, (_, a, b, c) => plain.gemm(scalar.one, mirrored(a), b.col(0), scalar.zero, c.col(0))),
        );
        expect(outcome(n, (k, _a, _b, c) => k.rot(c.row(0), c.row(1), 5, ALPHA))).to.eql(
          outcome(n, (_, a, _b, c) => {
            plain.scale(5, c.block(0, 0, 2, a.assign(c).cols));
            plain.axpy(ALPHA, a.row(1), c.row(0));
            plain.axpy(ALPHA.conjugate().neg(), a.row(0), c.row(1));
          }),
        );
      }
    });
  }
});
