import { expect } from 'chai';
import fc from 'fast-check';
import {
  Complex128,
  Float32,
  Float64,
  LimitError,
  Matrix,
  NonFiniteError,
  Permutation,
  ShapeError,
  SingularMatrixError,
  StrictlyLower,
  StrictlyUpper,
  Vector2d,
} from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { anyEntries, anyScalar, anySize, sample } from './samples.js';
import {
  backwardError,
  doubling,
  onEachPath,
  picker,
  scatteredMatrix,
  shuffled,
  stencil,
  withRandomValues,
} from './systems.js';

const anyOrdering = fc.constantFrom('auto', 'amd', 'nestedDissection', 'natural');

/** P·A·Q = L·U but for the rounding of |L|·|U|, with triangles of the counted size. */
function expectFactors(a, lu) {
  const [l, u] = [lu.matrixL(), lu.matrixU()];
  expect([l.triangular(StrictlyUpper).nonZeros(), u.triangular(StrictlyLower).nonZeros()]).to.eql([0, 0]);
  expect(l.nonZeros() + u.nonZeros()).to.equal(lu.nonZeros());
  expectEach(l.diagonal(), new Array(a.rows).fill(1), 0);
  const [left, right] = [widened(l.toDense()), widened(u.toDense())];
  const permuted = widened(lu.permutationP().mul(a.toDense()).mul(lu.permutationQ()));
  const bound = left
    .cwiseAbs()
    .mul(right.cwiseAbs())
    .mul((a.rows + 4) * epsilonOf(a.scalar));
  expect(permuted.sub(left.mul(right)).cwiseAbs().array().le(bound).all()).to.equal(true);
}

describe('sparse lu', () => {
  onEachPath((path) => {
    it('factors any pattern, singular ones too', () => {
      const property = fc.property(
        anyScalar,
        anySize,
        anyEntries,
        anyOrdering,
        (scalar, n, entries, ordering) => {
          const { sparse } = sample(scalar, n, n, entries);
          expectFactors(sparse, sparse.lu({ ordering }));
        },
      );
      fc.assert(property, seeded(40));
    });

    it('agrees with the dense determinant and condition', () => {
      const property = fc.property(
        anyScalar,
        fc.integer({ min: 1, max: 24 }),
        fc.nat(3),
        fc.nat(9999),
        (scalar, n, more, seed) => {
          const a = scatteredMatrix(scalar, n, more, seed);
          const [lu, dense] = [a.lu(), widened(a.toDense())];
          const rcond = 1 / (dense.operatorNorm(1) * dense.inverse().operatorNorm(1));
          fc.pre(rcond > 1000 * epsilonOf(scalar));
          expectFactors(a, lu);
          const { sign, logAbs } = dense.logDeterminant();
          expectClose(Object.values(lu.logDeterminant()), [sign, logAbs], (30 * epsilonOf(scalar)) / rcond);
          expect(lu.rcond() / rcond).to.be.within(0.9, 10);
          const b = random(scalar, n, 2, seed);
          expect(backwardError(a, lu.solve(b), b)).to.be.below(40 * epsilonOf(scalar));
        },
      );
      fc.assert(property, seeded(20));
    });

    onEachBackend('with wide fronts and delayed pivots', () => {
      it('multiplies back', () => {
        for (const scalar of FLOATS) {
          const a = scatteredMatrix(scalar, DEEP ? 400 : 64, 4, 1);
          expectFactors(a, a.lu());
        }
        for (const centre of [0.01, 1]) {
          const a = stencil([10, 10], centre, -1, centre - 1.01);
          expectFactors(a, a.lu({ ordering: 'nestedDissection' }));
        }
      });
    });

    it('does not let the pivots double at every step', () => {
      for (const scalar of [Float64, Float32]) {
        const lu = doubling(60, scalar).lu({ ordering: 'natural' });
        expect(lu.matrixU().toDense().lpNorm(Infinity)).to.be.below(100);
        expectFactors(doubling(60, scalar), lu);
      }
    });

    if (path === 'by fronts of the columns') return;
    it('adds no fill to a permuted triangle', () => {
      const pick = picker(2);
      const [rows, cols] = [shuffled(300, pick), shuffled(300, pick)];
      const places = rows.flatMap((_, k) =>
        [k, pick(k + 1), pick(k + 1)].map((other) => [rows[k], cols[other]]),
      );
      const a = withRandomValues(Float64, 300, places, 1);
      expect(a.lu().nonZeros()).to.be.at.most(a.nonZeros() + 300);
    });
  });

  it('takes the columns in the order of a permutation', () => {
    const a = scatteredMatrix(Float64, 9, 1, 4);
    const ordering = new Permutation(shuffled(9, picker(1)));
    expect(a.lu({ ordering }).permutationQ().indices).to.eql(ordering.inverse().indices);
  });

  it('refuses to solve only with a zero pivot, or with a pattern that must have one', () => {
    const of = (rows) => SparseMatrix.fromDense(Matrix.from(rows)).lu();
    for (const lu of [
      of([
        [1, 2],
        [2, 4],
      ]),
      of([
        [1, 0],
        [3, 0],
      ]),
    ]) {
      expect(() => lu.solve(new Vector2d(1, 1))).to.throw(
        SingularMatrixError,
        /2×2 .*zero pivot in column [01]/,
      );
      expect([lu.rcond(), lu.logDeterminant()]).to.eql([0, { sign: 0, logAbs: -Infinity }]);
    }
    const [nearly, b] = [
      SparseMatrix.fromDiagonals(2, 2, { 0: new Vector2d(1, 1 + 2 ** -52), 1: 1, '-1': 1 }),
      new Vector2d(0, 1),
    ];
    expect(backwardError(nearly, nearly.lu().solve(b), b)).to.be.below(2 ** -52);
    expect(() =>
      of([
        [1e-300, 0],
        [0, 1],
      ]).solve(new Vector2d(1e300, 1)),
    ).to.throw(NonFiniteError, /overflows/);
  });

  it('keeps its answers at the ends of the range', () => {
    const a = scatteredMatrix(Complex128, 12, 2, 3);
    for (const unit of [2 ** -1000, 2 ** 1020]) {
      const lu = a.mul(unit).lu();
      expect(lu.rcond()).to.equal(a.lu().rcond());
      expectClose(
        lu.solve(a.col(3).toDense().mul(unit)),
        new Matrix(12, 12).setIdentity().col(3).cast(Complex128),
      );
    }
  });

  it('factors again with the same bits as afresh, whatever became of stored zeros and of the large entries', () => {
    const full = stencil([7, 7], 4, -0.75, -1.25);
    const b = random(Float64, 49, 1);
    const lu = full.map((value) => Math.max(value, 0)).lu();
    const before = lu.nonZeros();
    expect(lu.compute(full).nonZeros()).to.equal(before);
    for (const a of [full, stencil([7, 7], 0.1, -1, 3), scatteredMatrix(Float64, 49, 2, 1)])
      expect(lu.compute(a).solve(b).toFlat()).to.eql(a.lu().solve(b).toFlat());
  });

  it('keeps nothing of the matrix, and stays whole when it refuses another', () => {
    const a = SparseMatrix.fromDiagonals(2, 2, { 0: 2, 1: 1 });
    const lu = a.lu();
    expect(() => lu.compute(a.set(0, 1, NaN))).to.throw(NonFiniteError, /\(0, 1\)/);
    expect(() => lu.compute(SparseMatrix.zero(2, 3))).to.throw(ShapeError);
    expect(lu.solve(new Vector2d(3, 2)).toFlat()).to.eql([1, 1]);
  });

  it('refuses a factor that is too large before making it', () => {
    const n = 60_000;
    const arrow = SparseMatrix.builder(n, n);
    for (let k = 0; k < n; k++) arrow.add(k, k, 4).add(k, 0, 1e-6).add(0, k, 2e-6);
    expect(() => arrow.build().lu({ ordering: 'natural' })).to.throw(LimitError, /needs \d+ MB.*gmres/);
  });
});
