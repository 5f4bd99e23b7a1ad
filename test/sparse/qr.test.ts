import { expect } from 'chai';
import fc from 'fast-check';
import {
  Complex128,
  DomainError,
  Float64,
  LimitError,
  Matrix,
  MatrixXd,
  NonFiniteError,
  Permutation,
  ShapeError,
} from '../../lib/index.js';
import { loadSparse } from '../../lib/node/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { onEachBackend } from '../support/backends.js';
import { dataPath, itWithData } from '../support/data.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { gridEdges } from './patterns.js';
import { anyEntries, anyScalar, anySize, sample } from './samples.js';

const anyOrdering = fc.constantFrom('auto', 'amd', 'nestedDissection', 'natural');

/** A row for each edge of a grid, with the difference of its ends: the constants are its kernel. */
function differences(side, scalar = Float64) {
  const edges = gridEdges(side, side);
  const triplets = edges.flatMap(([a, b], row) => [
    [row, a, 1],
    [row, b, -1],
  ]);
  return SparseMatrix.fromTriplets(edges.length, side * side, triplets, { scalar });
}

/** `a` with random values on its pattern. */
function randomised(a, seed) {
  const values = random(a.scalar, a.nonZeros(), 1, seed);
  let k = 0;
  return a.map(() => values.get(k++));
}

/** The residual is orthogonal to the columns, which makes it the least. */
function expectLeastResidual(a, x, b, tolerance = 1e-13) {
  const gradient = a.adjoint().mul(a.mul(x).sub(b));
  expect(gradient.norm()).to.be.at.most(tolerance * a.norm() * b.norm());
}

function expectFactors(a, qr, tolerance) {
  const [r, permuted] = [qr.matrixR(), a.mul(qr.colsPermutation())];
  expect([r.rows, r.cols]).to.eql([Math.min(a.rows, a.cols), a.cols]);
  for (const [i, j] of r.entries()) expect(i <= j && i < qr.rank()).to.equal(true);
  expect(r.adjoint().mul(r).sub(permuted.adjoint().mul(permuted)).norm()).to.be.at.most(
    tolerance * a.squaredNorm(),
  );
}

onEachBackend('sparse QR', () => {
  it('agrees with the dense calls on any pattern', () => {
    fc.assert(
      fc.property(
        anyScalar,
        anySize,
        anySize,
        anyEntries,
        anyOrdering,
        (scalar, rows, cols, entries, ordering) => {
          const { dense, sparse } = sample(scalar, rows, cols, entries);
          const [b, tolerance] = [random(scalar, rows, 2), 1000 * epsilonOf(scalar)];
          const [qr, x, expected] = [sparse.qr({ ordering }), sparse.leastSquares(b), dense.leastSquares(b)];
          expect(qr.rank()).to.equal(widened(dense).rank({ threshold: 1e-10 }));
          expectFactors(sparse, qr, tolerance);
          for (const found of [x, qr.solve(b)])
            expect(dense.mul(found.sub(expected)).norm()).to.be.at.most(
              tolerance * (1 + dense.norm() * found.norm()),
            );
          if (qr.rank() === Math.min(rows, cols)) expectClose(x, expected, tolerance);
        },
      ),
      seeded(60),
    );
  });

  it('factors fronts of several blocks, with dependent columns among them', () => {
    for (const scalar of DEEP ? FLOATS : [Complex128]) {
      const independent = random(scalar, 100, 70).toArray();
      // Every third column repeats an earlier one, and the rows start at different columns.
      const dense = Matrix.from(
        independent.map((row, i) =>
          Array.from({ length: 90 }, (_, j) => (j < 60 && j % 3 === 2 ? j - 2 : j)).map((j, at) =>
            j + 40 < i ? 0 : row[j < 60 ? j - Math.floor(j / 3) : at - 20],
          ),
        ),
        { scalar },
      );
      const [a, b] = [SparseMatrix.fromDense(dense), random(scalar, 100, 1, 2)];
      const qr = a.qr({ ordering: 'natural' });
      expect(qr.rank()).to.equal(70);
      expectFactors(a, qr, 100 * epsilonOf(scalar));
      expectLeastResidual(a, qr.solve(b), b, 1000 * epsilonOf(scalar));
    }
  });
});

describe('sparse least squares', () => {
  it('finds the kernel of a grid, and the shortest flow through it', () => {
    const a = differences(DEEP ? 100 : 16);
    const b = random(Float64, a.rows, 1);
    expect(a.qr().rank()).to.equal(a.cols - 1);
    expectLeastResidual(a, a.leastSquares(b), b);
    const sources = random(Float64, a.cols, 1);
    expectLeastResidual(a.transpose(), a.transpose().leastSquares(sources), sources);
    // A flow that is a gradient has no circulation, and so is the shortest with its sources.
    const grounded = a.block(0, 1, a.rows, a.cols - 1);
    const flow = grounded.mul(random(Float64, a.cols - 1, 1));
    expectClose(grounded.transpose().leastSquares(grounded.transpose().mul(flow)), flow, 1e-12);
  });

  it('sees a dependence that no pivot shows, in each of several parts', () => {
    // All pivots are 1, and the smallest singular value is 2^−1100.
    const chain = SparseMatrix.fromDiagonals(1100, 1100, { 0: 1, 1: -2 });
    const a = SparseMatrix.identity(2).kronecker(chain);
    const [qr, b] = [a.qr({ ordering: 'natural' }), random(Float64, a.rows, 1)];
    expect(qr.rank()).to.equal(2198);
    for (const x of [qr.solve(b), a.leastSquares(b)]) expectLeastResidual(a, x, b);
  });

  it('chooses other columns where the first ones are nearly dependent', () => {
    for (const scalar of [Float64, Complex128]) {
      const chain = SparseMatrix.fromDiagonals(70, 71, { 0: 1, 1: -2 }, { scalar });
      const a = chain.kronecker(SparseMatrix.fromDense(random(scalar, 3, 3).householderQr().matrixQ()));
      const [qr, b] = [a.qr({ ordering: 'natural' }), random(scalar, a.rows, 1)];
      expect(qr.rank()).to.equal(210);
      expectClose(a.mul(qr.solve(b)), b, 1e-10);
    }
  });

  it('finds the rank of a product, whose dependence is blurred by rounding', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 5, max: 40 }), (seed, rank) => {
        const band = (rows, cols, shift) =>
          randomised(
            SparseMatrix.fromDiagonals(rows, cols, { 0: 1, 1: 1, '-1': 1, [cols - rows]: 1 }),
            seed + shift,
          );
        const a = band(rank + 9, rank, 0).mul(band(rank, rank + 5, 1));
        const b = random(Float64, a.rows, 1);
        fc.pre(a.toDense().rank({ threshold: 1e-5 }) === rank);
        expect(a.qr().rank()).to.equal(rank);
        expectLeastResidual(a, a.leastSquares(b), b, 1e-9);
      }),
      seeded(15),
    );
  });

  it('takes a dense row, also one without which the rank is not full, and a dense column of a wide matrix', () => {
    for (const scalar of [Float64, Complex128]) {
      const grid = differences(DEEP ? 200 : 26, scalar);
      const a = SparseMatrix.fromBlocks([
        [grid],
        [random(scalar, 2, grid.cols).add(MatrixXd.ones(2, grid.cols).cast(scalar))],
      ]);
      const [b, x] = [random(scalar, a.rows, 1, 2), random(scalar, a.cols, 1, 3)];
      expectLeastResidual(a, a.leastSquares(b), b);
      expectClose(a.adjoint().leastSquares(a.adjoint().mul(a.mul(x))), a.mul(x), 1e-10);
    }
  });

  it('solves around a dense row whose R would not fit', () => {
    const n = DEEP ? 1_000_000 : 30_000;
    const a = SparseMatrix.fromBlocks([
      [SparseMatrix.fromDiagonals(n - 1, n, { 0: 1, 1: -1 })],
      [MatrixXd.ones(1, n)],
    ]);
    const x = MatrixXd.generate(n, 1, (i) => i % 7);
    expect(a.leastSquares(a.mul(x)).sub(x).norm()).to.be.below(1e-9);
    expect(() => a.qr()).to.throw(LimitError, /^qr: the factor has \d+ entries.*lsmr/);
  });

  it('changes a solution by the unit of a variable, and by no more', () => {
    const a = randomised(differences(6), 1);
    const b = random(Float64, a.rows, 1);
    const units = MatrixXd.generate(a.cols, 1, (j) => 2 ** (((j * 137) % 1800) - 900)).asDiagonal();
    const scaled = a.mul(units);
    expect(units.mul(scaled.leastSquares(b)).toFlat()).to.eql(a.leastSquares(b).toFlat());
    expect(units.mul(scaled.qr().solve(b)).toFlat()).to.eql(a.qr().solve(b).toFlat());
    const apart = SparseMatrix.fromDiagonals(2, 2, { 0: [1e-300, 1e300] });
    expectEach(apart.leastSquares(Matrix.from([[2e-300], [3e300]])), [2, 3]);
  });

  it('meets a penalty row without losing the light ones', () => {
    for (const weight of [1e6, 1e12, 1e20, 1e100]) {
      const a = SparseMatrix.fromDense(
        Matrix.from([
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
          [weight, weight, 0],
        ]),
      );
      expectEach(a.leastSquares(Matrix.from([[1], [2], [5], [7 * weight]])), [3, 4, 5], 1e-11);
    }
  });

  it('refines an ill-conditioned fit to the last digits', () => {
    const powers = MatrixXd.generate(21, 8, (i, j) => i ** j);
    const x = SparseMatrix.fromDense(powers).leastSquares(powers.mul(MatrixXd.ones(8, 1)));
    expectEach(x, MatrixXd.ones(8, 1), 1e-12);
  });

  it('factors again with other values, ranks and shapes, and keeps its factors when that fails', () => {
    const a = differences(5);
    const qr = a.qr({ ordering: new Permutation(Array.from({ length: 25 }, (_, j) => 24 - j)) });
    for (const [next, rank] of [
      [randomised(a, 1), 25],
      [a.mul(0), 0],
      [a.block(0, 0, 4, 25), 4],
    ]) {
      expect(qr.compute(next).rank()).to.equal(rank);
      expectFactors(next, qr, 1e-14);
    }
    expect(() => qr.compute(a.mul(NaN))).to.throw(NonFiniteError, /^compute: the entry at/);
    expect([qr.rows, qr.rank()]).to.eql([4, 4]);
  });

  it('takes a long chain, many pieces, empty lines and a tiny identity', () => {
    const n = DEEP ? 1_000_000 : 20_000;
    const chain = SparseMatrix.fromDiagonals(n + 1, n, { 0: 3, 1: -1, '-1': -1 });
    const pieces = SparseMatrix.identity(1000).kronecker(differences(2));
    const holed = SparseMatrix.fromBlocks([
      [SparseMatrix.zero(2, 3), null],
      [null, differences(3)],
    ]);
    for (const [a, rank] of [
      [chain, n],
      [pieces, 3000],
      [holed, 8],
      [SparseMatrix.identity(4).mul(1e-16), 4],
    ] as const) {
      const [qr, b] = [a.qr(), random(Float64, a.rows, 1)];
      expect(qr.rank()).to.equal(rank);
      expect(qr.nonZeros()).to.be.below(4 * a.nonZeros());
      for (const x of [qr.solve(b), a.leastSquares(b)]) expectLeastResidual(a, x, b);
    }
  });

  for (const [name, rank] of Object.entries({ illc1850: 712, zenios: 265 })) {
    itWithData(`finds the rank of ${name}, and the least residual`, () => {
      const a = loadSparse(dataPath(`sparse/${name}.mtx.gz`));
      const b = random(Float64, a.rows, 1);
      expect(a.qr().rank()).to.equal(rank);
      expectLeastResidual(a, a.leastSquares(b), b, 1e-12);
    });
  }

  it('refuses what it cannot take', () => {
    const [a, b] = [SparseMatrix.identity(2), MatrixXd.ones(2, 1)];
    expect(() => a.leastSquares(MatrixXd.ones(3, 1))).to.throw(ShapeError, /^leastSquares/);
    expect(() => a.leastSquares(b.mul(Infinity))).to.throw(NonFiniteError);
    expect(() => a.mul(NaN).leastSquares(b)).to.throw(NonFiniteError);
    expect(() => a.mul(1e-300).leastSquares(b.mul(1e300))).to.throw(NonFiniteError, /overflows/);
    expect(() => a.leastSquares(b, { weights: b })).to.throw(DomainError, /no options/);
  });
});
