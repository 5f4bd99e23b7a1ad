import { expect } from 'chai';
import fc from 'fast-check';
import {
  Float64,
  Lower,
  Matrix,
  NotSelfAdjointError,
  ShapeError,
  SingularMatrixError,
} from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';
import { diag, eye, turn, units } from './control-cases.js';
import { gap, product } from './residuals.js';

/** A dense self-adjoint matrix whose diagonal is zero, or whose last `constraints` rows and columns meet in zeros. */
function indefinite(scalar, n, seed, constraints = 0) {
  const x = random(scalar, n, n, seed);
  return x
    .add(x.adjoint())
    .map((value, i, j) => ((constraints ? Math.min(i, j) >= n - constraints : i === j) ? 0 : value));
}

function checkFactors(a) {
  const found = a.bunchKaufman();
  const b = random(a.scalar, a.rows, 2);
  const x = found.solve(b);
  expect(gap(a, product(a, x), b) / x.operatorNorm(1)).to.be.below(3);
  const negative = [...a.selfAdjointEigen({ vectors: false }).eigenvalues()].filter(
    (value) => value < 0,
  ).length;
  expect(found.inertia()).to.deep.equal({ positive: a.rows - negative, negative, zero: 0 });
  const rcond = 1 / a.operatorNorm(1) / found.inverse().operatorNorm(1);
  expect(found.rcond() / rcond).to.be.within(0.99, 5);
  const [ours, wanted] = [found, a].map((source) => source.logDeterminant());
  expect(Math.abs(ours.logAbs - wanted.logAbs)).to.be.below((20 * epsilonOf(a.scalar)) / rcond);
  expectEach(ours.sign, negative % 2 ? -1 : 1);
}

onEachBackend('bunchKaufman', () => {
  it('factors zero diagonals and saddle points', () => {
    const property = fc.property(
      fc.constantFrom(...FLOATS),
      fc.integer({ min: 2, max: 12 }),
      fc.nat(999),
      (scalar, n, seed) => checkFactors(indefinite(scalar, n, seed, seed % 2 ? n >> 1 : 0)),
    );
    fc.assert(property, { seed: 18, numRuns: 20 });
  });

  it('goes past one panel of pivots', () => checkFactors(indefinite(Float64, 55, 1)));
});

describe('bunchKaufman', () => {
  it('follows a change of units exactly', () => {
    for (const constraints of [0, 3]) {
      const [a, b, d] = [indefinite(Float64, 8, 1, constraints), random(Float64, 8, 1), units(8, 1, 200)];
      const [plain, scaled] = [a.bunchKaufman(), product(d, a, d).bunchKaufman()];
      expect(d.mul(scaled.solve(d.mul(b)))).to.deep.equal(plain.solve(b));
      expect(scaled.inertia()).to.deep.equal(plain.inertia());
    }
    expect(diag(1e-300, -1e300, 0).bunchKaufman().inertia()).to.deep.equal({
      positive: 1,
      negative: 1,
      zero: 1,
    });
  });

  it('loses nothing to a tiny diagonal entry', () => {
    for (const tiny of [3e-9, 3e-20, 3e-200]) {
      const found = Matrix.from([
        [tiny, 0.7],
        [0.7, 0],
      ]).bunchKaufman();
      expectEach(found.solve(Matrix.from([0.3, 0.9])), [0.9 / 0.7, (0.3 - (tiny * 0.9) / 0.7) / 0.7], 1e-15);
      expectClose(found.inverse(), [0, 1 / 0.7, 1 / 0.7, -tiny / 0.49], 1e-15);
    }
  });

  it('counts the zeros that rounding has hidden', () => {
    for (const scalar of FLOATS) {
      for (let seed = 0; seed < 4; seed++) {
        const u = turn(7, seed, scalar);
        const a = product(u, diag(3, 1, -1, -2, -2, 0, 0).cast(u.scalar), u.adjoint()).cast(scalar);
        expect(a.bunchKaufman().inertia()).to.deep.equal({ positive: 2, negative: 3, zero: 2 });
      }
    }
  });

  it('refuses to solve with a zero pivot', () => {
    const singular = Matrix.from([
      [0, 1, 1],
      [1, 0, 0],
      [1, 0, 0],
    ]).bunchKaufman();
    expect([singular.determinant(), singular.rcond()]).to.deep.equal([0, 0]);
    expect(() => singular.inverse()).to.throw(SingularMatrixError, 'pivot 2');
  });

  it('takes one triangle or nothing, and no unsymmetric matrix', () => {
    const a = Matrix.from([
      [0, 9],
      [2, 0],
    ]);
    expect(a.selfAdjointView(Lower).bunchKaufman().determinant()).to.equal(-4);
    expect(() => a.bunchKaufman()).to.throw(NotSelfAdjointError);
    expect(() => a.col(0).bunchKaufman()).to.throw(ShapeError);
    expect(eye(0).bunchKaufman().inertia()).to.deep.equal({ positive: 0, negative: 0, zero: 0 });
  });
});
