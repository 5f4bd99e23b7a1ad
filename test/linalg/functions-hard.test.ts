// Matrix functions where the plain methods leave no digit: far from normal, or graded by rows.
import { expect } from 'chai';
import fc from 'fast-check';
import { Complex, Complex128, DomainError, Float64, Matrix, MatrixXd } from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { expectClose, expectEach, random } from '../support/matrices.js';

const square = (n, entry) => new Matrix(n, n).map((_, i, j) => entry(i, j));

/** A dense nilpotent matrix of whole numbers about `h`, and its exponential, whose series ends. */
function nilpotent(n, h) {
  const basis = square(n, (i, j) => Number(i >= j));
  const inverse = square(n, (i, j) => Number(i === j) - Number(i === j + 1));
  const upper = square(n, (i, j) => (i < j ? h + 7 * i + 3 * j : 0));
  let [sum, term] = [MatrixXd.identity(n, n), MatrixXd.identity(n, n)];
  for (let k = 1; k < n; k++) sum = sum.add((term = term.mul(upper).div(k)));
  return [upper, sum].map((m) => basis.mul(m).mul(inverse));
}

onEachBackend('matrix functions of hard matrices', () => {
  it('expm keeps its digits where squaring cancels', () => {
    for (const [n, h] of [
      [2, 1e11],
      [3, 1e3],
      [3, 1e6],
      [4, 1e4],
      [6, 300],
      [12, 20],
    ]) {
      const [a, wanted] = nilpotent(n, h);
      expectClose(a.expm(), wanted, 1e-14, `${n}, ${h}`);
      const shift = new Complex(-3, 2);
      const shifted = a.cast(Complex128).add(MatrixXd.identity(n, n).cast(Complex128).mul(shift));
      expectClose(shifted.expm(), wanted.cast(Complex128).mul(shift.exp()), 1e-14, `${n}, ${h}, shifted`);
    }
  });

  it('expm does so in any units, and in one block among others', () => {
    const [a, wanted] = nilpotent(3, 1e5);
    const joined = square(4, (i, j) =>
      j === 3 ? -1e20 * (i === 3) + 1 : i < 3 ? a.get(i, j) * 2 ** (40 * (i - j)) : 0,
    );
    expectClose(
      joined
        .expm()
        .block(0, 0, 3, 3)
        .map((z, i, j) => z * 2 ** (40 * (j - i))),
      wanted,
      1e-14,
    );
  });

  it('expm of order two finds eigenvalues that nearly meet', () => {
    // The square of this matrix is the identity.
    const a = Matrix.from([
      [1e9, 1e9 + 1],
      [1 - 1e9, -1e9],
    ]);
    expectEach(a.expm(), a.mul(Math.sinh(1)).add(MatrixXd.identity(2, 2).mul(Math.cosh(1))), 1e-14);
  });

  it('expm refuses what it cannot confirm', () => {
    expect(() => nilpotent(4, 1e6)[0].expm()).to.throw(DomainError, /far from normal/);
  });

  for (const scalar of [Float64, Complex128]) {
    it(`logm and powm of ${scalar.name} keep each row of a graded matrix`, () => {
      const exponents = fc.array(fc.noBias(fc.integer({ min: -60, max: 60 })), {
        minLength: 3,
        maxLength: 6,
      });
      const property = fc.property(exponents, fc.nat(1e6), (e, seed) => {
        const n = e.length;
        const core = random(scalar, n, n, seed).add(
          MatrixXd.identity(n, n)
            .mul(n + 1)
            .cast(scalar),
        );
        const a = square(n, (i, j) => (i === j ? 2 ** e[i] : 0))
          .cast(scalar)
          .mul(core);
        const root = a.sqrtm();
        expectEach(root.mul(root), a, 1e-10);
        expectEach(a.logm(), root.logm().mul(2), 1e-10);
        expectEach(a.powm(0.3), root.powm(0.6), 1e-10);
      });
      fc.assert(property, seeded(25));
    });
  }
});
