// The paths of very small real matrices: that they are taken, agree with the general ones, and know when to decline.
import { expect } from 'chai';
import {
  Complex128,
  Float32,
  Float64,
  Matrix,
  NonFiniteError,
  NotSelfAdjointError,
} from '../../lib/index.js';
import { plainFit, plainQr } from '../../lib/linalg/plain/qr.js';
import { plainSpectrum } from '../../lib/linalg/plain/spectrum.js';
import { exactSolution } from '../support/exact.js';
import { epsilonOf, expectClose, expectEach, random } from '../support/matrices.js';
import { definite, indefinite, scaled, two } from './gallery/spectra-inputs.js';
import { CHECKS, worstResidual } from './residuals.js';

describe('very small decompositions', () => {
  for (const scalar of [Float64, Float32]) {
    const tolerance = 200 * epsilonOf(scalar);

    it(`keep their residuals in ${scalar.name}`, () => {
      for (const call of ['householderQr', 'selfAdjointEigen']) {
        const { residual, where } = worstResidual(call, scalar, [
          [6, 6],
          [9, 9],
          [27, 3],
        ]);
        expect(residual, where).to.be.within(0, CHECKS[call][0]);
      }
    });

    it(`agree with the general path, in any layout, in ${scalar.name}`, () => {
      for (const n of [5, 6, 9]) {
        const [a, h] = [random(scalar, 2 * n + 4, n), indefinite(scalar, n)];
        // No coefficient of the fit is near zero, which would send it to the general path.
        const b = a.mul(new Matrix(n, 2, { scalar }).fill(3)).add(random(scalar, a.rows, 2, 7));
        expect([plainQr(h), plainSpectrum('test', h, true), plainFit(a, b)]).not.to.include(undefined);
        const all = (change) => [
          change(h).householderQr().matrixQ(),
          change(h).selfAdjointEigen().eigenvalues(),
          change(h).selfAdjointEigen({ vectors: false }).eigenvalues(),
          change(a).leastSquares(change(b)),
        ];
        const plain = all((m) => m);
        all((m) => m.cast(Complex128)).forEach((m, k) => expectClose(plain[k].cast(m.scalar), m, tolerance));
        all((m) => m.withOrder('RowMajor')).forEach((m, k) => expect(m.toArray()).to.eql(plain[k].toArray()));
      }
    });
  }

  it('factor a column whose squares underflow', () => {
    const a = random(Float64, 4, 4);
    const r = scaled(a, [], [0, -600, 0, 0]).householderQr().matrixR();
    expectEach(scaled(r, [], [0, 600, 0, 0]), a.householderQr().matrixR());
  });

  it('leave graded, unsymmetric and infinite matrices to the general path', () => {
    const a = definite(Float64, 6);
    const graded = scaled(a, [-40, 0, -20, -50, -10, -30]);
    expectEach(graded.selfAdjointEigen().eigenvalues().prod(), a.determinant() * two(-300));
    expect(() => a.clone().set(4, 1, 9).selfAdjointEigen()).to.throw(NotSelfAdjointError);
    for (const bad of [NaN, Infinity].map((x) => a.clone().set(5, 5, x))) {
      const calls = [
        () => bad.selfAdjointEigen(),
        () => bad.householderQr(),
        () => bad.leastSquares(a),
        () => a.leastSquares(bad),
      ];
      for (const call of calls) expect(call).to.throw(NonFiniteError);
    }
  });

  it('fit with the same bits in any units, and refuse a solution that overflows', () => {
    const [a, b] = [random(Float64, 7, 3), random(Float64, 7, 1, 2)];
    const units = [700, -800, 3];
    expectEach(scaled(scaled(a, [], units).leastSquares(b), units, []), a.leastSquares(b), 0);
    expect(() => a.mul(two(-600)).leastSquares(b.mul(two(600)))).to.throw(NonFiniteError);
  });

  it('leave a line whose intercept comes of cancellation to the general path', () => {
    const a = new Matrix(30, 2).map((_, i, j) => (j ? 31 * i : 1));
    expect(plainFit(a, a.mul(Matrix.from([30, 1])))).to.exist;
    expect(plainFit(a, a.mul(Matrix.from([0.3, 1])))).to.be.undefined;
  });

  it('leave a fit to refinement if one coefficient is far smaller than the others', () => {
    const a = random(Float64, 7, 3);
    const b = a.mul(Matrix.from([1, 1e-13, -2]));
    expectEach(a.leastSquares(b), exactSolution(a, b), 1e-10);
  });
});
