// The steps that only matter on rare matrices: estimates of the condition, recomputed norms and tests of trust.
import { expect } from 'chai';
import fc from 'fast-check';
import { Float64, Matrix, MatrixXd } from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { exactSolution } from '../support/exact.js';
import { epsilonOf, expectClose, FLOATS, random } from '../support/matrices.js';

const conditionOf = (a) => a.operatorNorm(1) * a.inverse().operatorNorm(1);

onEachBackend('safeguards', () => {
  for (const scalar of FLOATS) {
    const orthogonal = (n, seed) => random(scalar, n, n, seed).householderQr().matrixQ();

    it(`climbs to the one large column of an inverse in ${scalar.name}`, () => {
      for (const [n, at] of [
        [7, 2],
        [40, 0],
        [41, 33],
      ]) {
        // Its rows cancel in any sum, so only the right signs and the adjoint lead to it.
        const inverse = random(scalar, n, n).map((x, i, j) => (j === at ? scalar.mul(x, 50) : +(i === j)));
        const a = inverse.set(at, at, 1).inverse();
        for (const call of ['partialPivLu', 'fullPivLu'])
          expect(a[call]().rcond() * inverse.operatorNorm(1) * a.operatorNorm(1), call).to.be.within(
            0.99,
            1.01,
          );
      }
    });

    it(`estimates the condition of Cholesky factors in ${scalar.name}, after updates too`, () => {
      const a = Matrix.from(
        [...Array(30).keys()].map((i) => (i === 11 ? 1e-3 : 1 + i)),
        { scalar },
      )
        .asDiagonal()
        .eval();
      for (const call of ['llt', 'ldlt']) expect(a[call]().rcond() * 3e4).to.be.within(0.99, 1.01);
      const v = random(scalar, 30, 1);
      const updated = a.add(v.mul(v.adjoint()).mul(50));
      expect(a.llt().rankUpdate(v, 50).rcond() * conditionOf(updated)).to.be.within(0.99, 3);
    });

    it(`orders the pivots of QR in ${scalar.name} when the lengths cancel`, () => {
      const [n, epsilon] = [12, epsilonOf(scalar)];
      const a = random(scalar, 20, 1)
        .replicate(1, n)
        .add(random(scalar, 20, n).map((x, _, j) => scalar.mul(x, 30 * epsilon * 1.7 ** ((5 * j) % n))));
      const r = a.colPivHouseholderQr().matrixR();
      for (let k = 0; k < n; k++) {
        const longest = r
          .bottomRightCorner(n - k, n - k)
          .colwise()
          .norm()
          .maxCoeff();
        expect(scalar.magnitude(r.get(k, k)), `pivot ${k}`).to.be.at.least(0.99 * longest);
      }
    });

    if (scalar !== Float64) continue;
    it('does not trust cofactors when two singular values are small', () => {
      const property = fc.property(fc.constantFrom(3, 4), fc.nat(1e6), (n, seed) => {
        const values = Matrix.from([1e-5, 1e-5, 1, 1].slice(0, n));
        const a = orthogonal(n, seed)
          .mul(values.asDiagonal())
          .mul(orthogonal(n, seed + 1));
        const exact = Matrix.from(
          [...Array(n).keys()].map((j) => exactSolution(a, MatrixXd.identity(n, n).col(j))),
        );
        expectClose(a.inverse(), exact.transpose(), 1e5 * 8 * Number.EPSILON);
        expect(a.determinant() / a.fullPivLu().determinant()).to.be.closeTo(1, 1e5 * 20 * Number.EPSILON);
      });
      fc.assert(property, seeded(20));
    });
  }

  it('prefers a long flat column of the inverse to a short tall one', () => {
    const n = 30;
    const inverse = MatrixXd.identity(n, n).set(1, 1, n);
    for (let i = 2; i < n; i++) inverse.set(i, 0, i % 3 ? 3 : -3);
    const a = inverse.inverse();
    expect(a.partialPivLu().rcond() * conditionOf(a)).to.be.within(0.99, 1.01);
  });

  it('pivots completely when pivots grow, with no refinement to hide it', () => {
    const a = MatrixXd.generate(45, 45, (i, j) => (j === 44 || i === j ? 1 : -(i > j)));
    const x = random(Float64, 45, 1);
    expectClose(a.solve(a.mul(x), { refine: false }), x);
    expectClose(a.inverse().mul(a.mul(x)), x);
  });

  it('catches an inverse that is blind to the first guess', () => {
    // Every row and column of the large part sums to zero, so the climb sees the identity.
    const sign = (i) => (i === 0 || i > 6 ? 0 : i % 2 ? -1 : 1);
    const inverse = MatrixXd.generate(
      8,
      8,
      (i, j) => (i === j ? 1 + +(i === 0) : 0) + 1024 * sign(i) * sign(j),
    );
    const a = inverse.inverse();
    expect(a.add(a.transpose()).div(2).llt().rcond() * conditionOf(a)).to.be.within(0.99, 3);
  });
});
