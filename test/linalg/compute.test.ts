import { expect } from 'chai';
import {
  Complex128,
  Float32,
  Float64,
  Lower,
  Matrix,
  NonFiniteError,
  NotPositiveDefiniteError,
  ScalarError,
  ShapeError,
} from '../../lib/index.js';
import { epsilonOf, expectClose, expectEach, FLOATS, numbersOf, random } from '../support/matrices.js';

const definite = (scalar, n, seed) => {
  const x = random(scalar, n, n, seed);
  return x.mul(x.adjoint()).add(x.clone().setIdentity());
};

/** Each decomposition, and the calls that show all that it holds. */
const KINDS = {
  partialPivLu: [(a) => a.partialPivLu(), 'matrixL matrixU permutationP rcond determinant'],
  fullPivLu: [(a) => a.fullPivLu({ threshold: 0.4 }), 'matrixL matrixU permutationQ rank image'],
  llt: [(a) => a.llt(), 'matrixL rcond determinant'],
  ldlt: [(a) => a.ldlt(), 'matrixL vectorD permutationP rcond'],
  bunchKaufman: [(a) => a.bunchKaufman(), 'inverse rcond determinant'],
  qz: [(a) => a.qz(definite(a.scalar, a.rows, 9)), 'matrixQ matrixS matrixT matrixZ'],
  generalizedEigen: [(a) => a.generalizedEigen(definite(a.scalar, a.rows, 9)), 'alphas betas eigenvectors'],
  householderQr: [(a) => a.householderQr(), 'matrixQ matrixR'],
  colPivHouseholderQr: [(a) => a.colPivHouseholderQr({ threshold: 0.4 }), 'matrixQ matrixR rank'],
  'complete orthogonal': [(a) => a.completeOrthogonalDecomposition({ threshold: 0.4 }), 'pseudoInverse'],
  svd: [(a) => a.svd(), 'matrixU matrixV singularValues'],
  selfAdjointEigen: [(a) => a.selfAdjointEigen(), 'eigenvalues eigenvectors'],
  'selfAdjointEigen with b': [
    (a) => a.selfAdjointEigen({ b: definite(a.scalar, a.rows, 9) }),
    'eigenvectors',
  ],
  eigen: [(a) => a.eigen(), 'eigenvalues eigenvectors'],
  schur: [(a) => a.schur(), 'matrixU matrixT'],
  hessenberg: [(a) => a.hessenberg(), 'matrixQ matrixH'],
};

/** The bytes of typed arrays that `step` makes, after a first run. A collection can only hide some, so the most of a few runs counts. */
function allocation(step) {
  const growth = () => {
    const before = process.memoryUsage().arrayBuffers;
    step();
    return process.memoryUsage().arrayBuffers - before;
  };
  step();
  return Math.max(...Array.from({ length: 7 }, growth));
}

describe('compute', () => {
  for (const [name, [make, calls]] of Object.entries<[(a) => never, string]>(KINDS as never)) {
    const results = (d) => calls.split(' ').map((call) => d[call]());
    const numbers = (list) => list.map((x) => numbersOf(x.indices ?? x));

    it(`makes ${name} what a new one would be, and spares earlier results`, () => {
      for (const [scalar, n] of [
        [Float64, 0],
        [Float64, 3],
        [Float64, 7],
        [Float32, 18],
        [Complex128, 5],
      ] as const) {
        const tiny = definite(scalar, n, 1).mul(2 ** (scalar === Float32 ? -80 : -700));
        const [d, next] = [make(tiny) as { compute }, definite(scalar, n, 2)];
        const earlier = results(d);
        const before = numbers(earlier);
        expect(d.compute(next)).to.equal(d);
        expect(numbers(results(d))).to.deep.equal(numbers(results(make(next))));
        expect(numbers(earlier)).to.deep.equal(before);
        expect(numbers(results(d.compute(tiny)))).to.deep.equal(before);
      }
    });

    it(`leaves ${name} as it was when it throws`, () => {
      const a = definite(Float64, 6, 1).mul(2 ** -700);
      const d: { compute } = make(a);
      const before = numbers(results(d));
      expect(() => d.compute(a.with(5, 5, NaN))).to.throw(NonFiniteError, /^compute/);
      expect(() => d.compute(a.topRows(5))).to.throw(ShapeError, '6×6 and 5×6');
      expect(() => d.compute(a.cast(Float32))).to.throw(ScalarError);
      expect(() => d.compute(null)).to.throw(ScalarError);
      expect(numbers(results(d))).to.deep.equal(before);
    });

    it(`makes no new matrix for ${name}`, () => {
      // Large enough for lists of indices to be small beside a matrix.
      const [n, a] = [64, definite(Float64, 64, 1)];
      expect(allocation(() => make(a))).to.be.at.least(8 * n * n);
      const d: { compute } = make(a);
      // Finding the units of a pair takes a table of exponents, a quarter of a matrix.
      expect(allocation(() => d.compute(a))).to.be.below((name === 'generalizedEigen' ? 3 : 2) * n * n);
    });
  }

  it('keeps a Cholesky factor when the new matrix has none', () => {
    for (const n of [3, 9]) {
      const a = definite(Float64, n, 1);
      for (const d of [a.llt(), a.ldlt()]) {
        const before = [d.matrixL(), d.rcond()];
        expect(() => d.compute(a.mul(3).with(n - 1, n - 1, -1))).to.throw(NotPositiveDefiniteError);
        expect([d.matrixL(), d.rcond()]).to.deep.equal(before);
      }
    }
  });

  it('takes views and expressions, and keeps its own copy of b', () => {
    const [a, b] = [definite(Float64, 6, 1), definite(Float64, 6, 2)];
    const llt = b.llt();
    expect(llt.compute(a.with(0, 5, 99).selfAdjointView(Lower)).matrixL()).to.deep.equal(a.llt().matrixL());
    expect(llt.compute(b.array().mul(4)).matrixL()).to.deep.equal(b.mul(4).llt().matrixL());
    const pencil = a.selfAdjointEigen({ b });
    const values = pencil.eigenvalues();
    b.setZero();
    expect(pencil.compute(a.transpose()).eigenvalues()).to.deep.equal(values);
  });

  it('follows a change of rank', () => {
    const cod = Matrix.from([
      [1, 1],
      [1, 1],
    ]).completeOrthogonalDecomposition();
    expectClose(
      cod
        .compute(
          Matrix.from([
            [2, 0],
            [1, 1],
          ]),
        )
        .pseudoInverse(),
      [0.5, 0, -0.5, 1],
    );
    expectClose(
      cod
        .compute(
          Matrix.from([
            [1, 1],
            [0, 0],
          ]),
        )
        .pseudoInverse(),
      [0.5, 0, 0.5, 0],
    );
  });
});

describe('the determinant of a decomposition', () => {
  for (const name of ['partialPivLu', 'fullPivLu', 'llt', 'ldlt', 'bunchKaufman']) {
    it(`comes from ${name}, and as a logarithm past the range`, () => {
      const logarithm = (m) => m[name]().logDeterminant();
      for (const scalar of FLOATS) {
        // The second differences of order n have the determinant n + 1.
        const a = new Matrix(9, 9, { scalar }).map((_, i, j) => [2, -1][Math.abs(i - j)] ?? 0);
        const tolerance = 100 * epsilonOf(scalar);
        expectEach(a[name]().determinant(), 10, tolerance);
        expectEach(a.block(0, 0, 0, 0)[name]().determinant(), 1);
        for (const power of scalar.real === Float32 ? [-121, 121] : [-1001, 1001]) {
          const { sign, logAbs } = logarithm(a.mul(2 ** power));
          expectEach([sign, logAbs], [1, Math.log(10) + 9 * power * Math.LN2], tolerance);
          if (name !== 'llt') expectEach(logarithm(a.mul(-(2 ** power))).sign, -1, tolerance);
        }
      }
      if (name === 'llt') return;
      expect(
        logarithm(
          Matrix.from([
            [1, 2],
            [2, 4],
          ]),
        ),
      ).to.deep.equal({ sign: 0, logAbs: -Infinity });
    });
  }

  it('follows an update, and needs a square', () => {
    expectEach(
      Matrix.from([
        [1, 0],
        [0, 1],
      ])
        .llt()
        .rankUpdate(Matrix.from([1, 2]))
        .determinant(),
      6,
    );
    expect(() => random(Float64, 2, 3).fullPivLu().logDeterminant()).to.throw(ShapeError, 'logDeterminant');
  });
});
