import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  Complex,
  Complex128,
  DomainError,
  Float32,
  Float64,
  LimitError,
  Lower,
  Matrix,
  NonFiniteError,
  NotPositiveDefiniteError,
  NotSelfAdjointError,
  Permutation,
  RowMajor,
  ScalarError,
  seededRandom,
  ShapeError,
  SingularMatrixError,
  VectorXd,
} from '../../lib/index.js';
import { crossovers } from '../../lib/linalg/sparse/cholesky/front-stack.js';
import { loadSparse } from '../../lib/node/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { onEachBackend } from '../support/backends.js';
import { dataPath, itWithData } from '../support/data.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { type Edge, gridEdges } from './patterns.js';
import { backwardError, grid, laplacian, selfAdjoint, sparse } from './self-adjoint.js';

const METHODS = ['llt', 'ldlt'] as const;
const column = (...values: number[]) => Matrix.from(values.map((value) => [value]));
const ones = (n: number) => new VectorXd(n).setConstant(1);
const throwsLike = (type, pattern: RegExp, call: () => unknown) =>
  assert.throws(
    call,
    (error: Error) => error instanceof type && (assert.match(error.message, pattern), true),
  );

const cases = fc.integer({ min: 1, max: 44 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    edges: fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 7 * size, size: 'max' }),
    scalar: fc.constantFrom(...FLOATS),
    ordering: fc.constantFrom('auto', 'natural', 'nestedDissection'),
    diagonal: fc.constantFrom('random', 'half', 'all'),
    columns: fc.integer({ min: 1, max: 11 }),
    seed: fc.nat(),
  }),
);

/** `m` with row i, and column i too if `both`, times 2^`exponents[i]`. */
const inUnits = (m, exponents: number[], both = false) =>
  m.map((value, i, j) =>
    m.scalar.mul(value, m.scalar.coerce(2 ** (exponents[i] + (both ? exponents[j] : 0)))),
  );

function expectProduct(a, factors, product, tolerance: number) {
  const p = factors.permutationP();
  expectClose(product.toDense(), p.mul(a.toDense()).mul(p.transpose()), tolerance);
  assert.equal(factors.matrixL().triangular(Lower).nonZeros(), factors.nonZeros());
}

onEachBackend('sparse Cholesky', (backend) => {
  it('agrees with the dense one on random patterns', () => {
    fc.assert(
      fc.property(cases, ({ size, edges, scalar, ordering, columns, seed }) => {
        const a = selfAdjoint(scalar, size, edges, 'dominant', seed);
        const [llt, b, epsilon] = [a.llt({ ordering }), random(scalar, size, columns), epsilonOf(scalar)];
        assert.ok(backwardError(a, llt.solve(b), b) < 4 * epsilon);
        expectProduct(a, llt, llt.matrixL().mul(llt.matrixU()), 8 * epsilon);
        expectClose(llt.logDeterminant().logAbs, a.toDense().logDeterminant().logAbs, 30 * epsilon);
        const rcond = 1 / (a.operatorNorm(1) * widened(a.toDense()).inverse().operatorNorm(1));
        assert.ok(llt.rcond() > 0.99 * rcond && llt.rcond() < 10 * rcond);
      }),
      seeded(25),
    );
  });

  it('factors indefinite matrices, and counts the signs of their eigenvalues', () => {
    fc.assert(
      fc.property(cases, ({ size, edges, scalar, ordering, diagonal, columns, seed }) => {
        const a = selfAdjoint(scalar, size, edges, diagonal, seed);
        const [ldlt, b, epsilon] = [a.ldlt({ ordering }), random(scalar, size, columns), epsilonOf(scalar)];
        const [l, d] = [ldlt.matrixL(), ldlt.matrixD()];
        expectProduct(a, ldlt, l.mul(d).mul(l.adjoint()), 1e4 * epsilon);
        const values = widened(a.toDense()).selfAdjointEigen({ vectors: false }).eigenvalues().toFlat();
        if (values.some((value) => Math.abs(value) > 1e-13 && Math.abs(value) < 30 * Math.sqrt(epsilon)))
          return;
        const [positive, negative] = [1, -1].map(
          (sign) => values.filter((value) => sign * value > 1e-13).length,
        );
        assert.deepEqual(ldlt.inertia(), { positive, negative, zero: size - positive - negative });
        if (positive + negative < size) return;
        assert.ok(backwardError(a, ldlt.solve(b), b) < 32 * epsilon);
        const logAbs = values.reduce((sum, value) => sum + Math.log(Math.abs(value)), 0);
        expectClose(
          Object.values(ldlt.logDeterminant()),
          [scalar.coerce((-1) ** negative), logAbs],
          Math.sqrt(epsilon),
        );
      }),
      seeded(40),
    );
  });

  it('changes a solution by just the factor of a change of units', () => {
    fc.assert(
      fc.property(cases, fc.constantFrom(...METHODS), ({ size, edges, scalar, diagonal, seed }, method) => {
        const a = selfAdjoint(scalar, size, edges, method === 'llt' ? 'dominant' : diagonal, seed);
        if (a.ldlt().inertia().zero > 0) return;
        const rng = seededRandom(seed);
        const units = Array.from({ length: size }, () =>
          Math.round((rng() - 0.5) * (scalar.real === Float32 ? 80 : 900)),
        );
        const b = random(scalar, size, 1);
        expectEach(
          inUnits(inUnits(a, units, true)[method]().solve(inUnits(b, units)), units),
          a[method]().solve(b),
          0,
        );
      }),
      seeded(30),
    );
  });

  for (const scalar of FLOATS) {
    it(`takes wide and tall fronts of ${scalar.name}, and delays pivots in them`, () => {
      const side = DEEP ? 16 : backend === 'portable' ? 7 : 11;
      const [size, edges] = [side ** 3, gridEdges(side, side, side)];
      const b = random(scalar, size, 1);
      const [definite, saddle] = ['dominant', 'half'].map((diagonal) =>
        selfAdjoint(scalar, size, edges, diagonal),
      );
      assert.ok(backwardError(definite, definite.llt().solve(b), b) < 4 * epsilonOf(scalar));
      const a = saddle.add(SparseMatrix.identity(size, { scalar }).mul(1e-3));
      assert.ok(backwardError(a, a.ldlt().solve(b), b) < 32 * epsilonOf(scalar));
    });
  }

  it('gives the same bits wherever the remainders of its fronts wait', () => {
    const usual = crossovers.parked;
    // The remainders of a star outgrow its factor, and so must make way for it.
    const star = Array.from({ length: 60 * 30 }, (_, k): Edge => [30 + (k % 60), Math.floor(k / 60)]);
    FLOATS.forEach((scalar, k) => {
      for (const [size, edges] of [
        [90, star],
        [343, gridEdges(7, 7, 7)],
      ] as const) {
        const [a, b] = [
          selfAdjoint(scalar, size, edges, k % 2 ? 'half' : 'dominant'),
          random(scalar, size, 1),
        ];
        const [x, y] = [40, usual].map((parked) => {
          crossovers.parked = parked;
          try {
            return a[METHODS[k % 2]]().solve(b).data();
          } finally {
            crossovers.parked = usual;
          }
        });
        assert.deepEqual(x, y);
      }
    });
  });

  it('gives each column the solution that it has alone, whatever the layout', () => {
    const a = selfAdjoint(Float64, 343, gridEdges(7, 7, 7), 'dominant');
    const b = random(Float64, 343, 13, 1, RowMajor);
    for (const factors of [a.llt(), a.sub(SparseMatrix.identity(343).mul(7)).ldlt()]) {
      const x = factors.solve(b);
      for (const j of [0, 7, 12]) assert.deepEqual(x.col(j).toFlat(), factors.solve(b.col(j)).toFlat());
    }
  });
});

describe('sparse llt and ldlt', () => {
  it('takes zero diagonals and saddle points', () => {
    const swap = sparse([
      [0, 1],
      [1, 0],
    ]).ldlt();
    expectEach(swap.solve(column(3, 4)), [4, 3], 0);
    assert.deepEqual(swap.inertia(), { positive: 1, negative: 1, zero: 0 });
    assert.deepEqual(swap.logDeterminant(), { sign: -1, logAbs: 0 });
    const constraints = grid([12, 12]).block(0, 0, 100, 144);
    for (const weight of [1, 1e-12, 1e12]) {
      const kkt = SparseMatrix.fromBlocks([
        [SparseMatrix.identity(144).mul(weight), constraints.transpose()],
        [constraints, null],
      ]);
      assert.deepEqual(kkt.ldlt().inertia(), { positive: 144, negative: 100, zero: 0 });
      assert.ok(backwardError(kkt, kkt.ldlt().solve(ones(244)), ones(244)) < 1e-15);
    }
  });

  it('takes a chain of zero diagonals whose best units would double at every step', () => {
    const couplings = Array.from({ length: 5999 }, (_, k) => (k % 2 ? 1 : 4));
    const a = SparseMatrix.fromDiagonals(6000, 6000, { 1: couplings, '-1': couplings });
    assert.deepEqual(a.ldlt().inertia(), { positive: 3000, negative: 3000, zero: 0 });
    expectClose(a.ldlt().solve(a.mul(ones(6000))), ones(6000));
  });

  it('finds a Laplacian singular, once for each piece', () => {
    const rng = seededRandom(1);
    const edges = [0, 400, 800].flatMap((shift) =>
      gridEdges(20, 20).map(([i, j]): Edge => [i + shift, j + shift]),
    );
    for (const scalar of [Float64, Float32]) {
      const ldlt = laplacian(1200, edges, 0, scalar, () => 0.5 + rng()).ldlt();
      assert.deepEqual(ldlt.inertia(), { positive: 1197, negative: 0, zero: 3 });
      assert.ok(ldlt.rcond() < epsilonOf(scalar));
    }
  });

  for (const method of METHODS) {
    it(`${method} takes small for small, and not for zero`, () => {
      const factor = (rows: number[][]) => sparse(rows)[method]();
      for (const size of [1e-16, 1e-310, 1e308]) {
        const factors = SparseMatrix.identity(3).mul(size)[method]();
        expectEach(factors.solve(column(size, size / 2, 0)), [1, 0.5, 0], 1e-13);
        expectClose(factors.rcond(), 1);
      }
      const penalty = sparse([
        [1e20, -1, 0],
        [-1, 2, -1],
        [0, -1, 2],
      ]);
      expectEach(penalty[method]().solve(column(0, 0, 3)), [1e-20, 1, 2]);
      expectEach(
        factor([
          [1e300, 0.5],
          [0.5, 1e-300],
        ]).solve(column(3e-200, 0)),
        [0, -2e-200],
      );
      expectClose(
        factor([
          [1.5e308, 1e308],
          [1e308, 1.5e308],
        ]).rcond(),
        0.2,
      );
      throwsLike(NonFiniteError, /overflows Float64/, () => factor([[1e-300]]).solve(column(1e300)));
    });

    it(`${method} refuses an unsymmetric matrix, and reads the lower triangle of one that is so by rounding`, () => {
      throwsLike(NotSelfAdjointError, /\(2, 1\) does not mirror/, () =>
        sparse([
          [1e9, 0, 0],
          [0, 2, 9],
          [0, 1, 2],
        ])[method](),
      );
      throwsLike(NotSelfAdjointError, /both triangles/, () => grid([3]).triangular(Lower)[method]());
      throwsLike(NotSelfAdjointError, /\(0, 0\) is not real; use/, () =>
        SparseMatrix.identity(2, { scalar: Complex128 }).mul(new Complex(1, 1))[method](),
      );
      const rounded = grid([4, 4])
        .set(0, 1, -1 + 1e-12)
        .set(2, 15, 1e-13);
      expectClose(rounded[method]().solve(ones(16)), grid([4, 4])[method]().solve(ones(16)), 1e-15);
    });

    it(`${method} factors again, and stays as it was if that fails`, () => {
      const a = grid([5, 5]).set(0, 24, 0).set(24, 0, 0);
      const factors = a[method]();
      const analysis = factors['analysis'];
      a.set(0, 24, 1).set(24, 0, 1);
      assert.ok(backwardError(grid([5, 5]), factors.solve(ones(25)), ones(25)) < 1e-15);
      const x = factors.compute(SparseMatrix.fromTriplets(25, 25, a.entries())).solve(ones(25));
      assert.ok(backwardError(a, x, ones(25)) < 1e-15);
      assert.equal(factors['analysis'], analysis);
      throwsLike(NonFiniteError, /\(3, 4\)/, () => factors.compute(a.clone().set(3, 4, NaN)));
      assert.throws(() => factors.compute(grid([7]).set(0, 1, 5)), NotSelfAdjointError);
      assert.throws(() => factors.compute(SparseMatrix.zero(2, 3)), ShapeError);
      assert.throws(() => factors.compute(a.cast(Float32) as never), ScalarError);
      assert.throws(() => factors.compute(a.toDense() as never), ScalarError);
      expectEach(factors.solve(ones(25)), x, 0);
      expectClose(factors.compute(grid([3])).solve(ones(3)), [1.5, 2, 1.5]);
    });

    it(`${method} checks its arguments, and takes empty ones`, () => {
      const a = grid([3]);
      assert.throws(() => a[method]({ ordering: 'metis' as never }), DomainError);
      assert.throws(() => a[method]('amd' as never), DomainError);
      assert.throws(() => a[method]({ ordering: new Permutation([1, 0]) }), ShapeError);
      assert.throws(() => a[method]().solve(ones(4)), ShapeError);
      assert.throws(() => a[method]().solve(column(1, Infinity, 1)), NonFiniteError);
      assert.equal(a[method](null).solve(new Matrix(3, 0)).cols, 0);
      const empty = SparseMatrix.zero(0, 0)[method]();
      assert.deepEqual(
        [empty.solve(new Matrix(0, 2)).cols, empty.nonZeros(), empty.matrixL().rows, empty.rcond()],
        [2, 0, 0, 1],
      );
      assert.deepEqual(empty.logDeterminant(), { sign: 1, logAbs: 0 });
    });

    it(`${method} takes a long chain, a dense row and many pieces in linear time`, () => {
      const size = DEEP ? 1e6 : 2e4;
      const side = DEEP ? 300 : 40;
      const hub = Array.from({ length: side * side }, (_, i): Edge => [i, side * side]);
      const pairs = Array.from({ length: 2000 }, (_, i): Edge => [i, i + 2000]);
      for (const a of [
        SparseMatrix.fromDiagonals(size, size, { 0: 2, 1: -1, '-1': -1 }),
        laplacian(side * side + 1, [...gridEdges(side, side), ...hub], 1),
        laplacian(5000, pairs, 1),
      ]) {
        const factors = a[method]();
        assert.ok(factors.nonZeros() < 6 * a.nonZeros());
        assert.ok(backwardError(a, factors.solve(ones(a.rows)), ones(a.rows)) < 1e-15);
      }
    });

    it(`${method} refuses a factor that cannot fit, before it allocates`, () => {
      const size = 200_000;
      const arrow = SparseMatrix.fromBlocks([
        [SparseMatrix.identity(1).mul(size), ones(size - 1).transpose()],
        [ones(size - 1), SparseMatrix.identity(size - 1)],
      ]);
      throwsLike(LimitError, /20000100000 entries and needs \d+ MB.*conjugateGradient/, () =>
        arrow[method]({ ordering: 'natural' }),
      );
    });
  }

  for (const [name, byAmd] of Object.entries({ bcsstk13: 258_000, bcsstk16: 811_000 })) {
    itWithData(`fills ${name} about as AMD does`, () => {
      const a = loadSparse(dataPath(`sparse/${name}.mtx.gz`));
      assert.ok(a.llt().nonZeros() < 1.1 * byAmd);
    });
  }

  itWithData('finds the rank of zenios, whose diagonal is zero', () => {
    const { positive, negative } = loadSparse(dataPath('sparse/zenios.mtx.gz')).ldlt().inertia();
    assert.equal(positive + negative, 265);
  });

  it("names the caller's row", () => {
    const holed = SparseMatrix.fromDiagonals(4, 4, { 0: [1, 1, 0, 1] }).pruned();
    throwsLike(NotPositiveDefiniteError, /row 2 is empty/, () => holed.llt());
    throwsLike(SingularMatrixError, /row 2/, () => holed.ldlt().solve(ones(4)));
    assert.deepEqual(
      [holed.ldlt().rcond(), holed.ldlt().logDeterminant()],
      [0, { sign: 0, logAbs: -Infinity }],
    );
    const last = (n: number, row: number) =>
      new Permutation(Array.from({ length: n }, (_, i) => (i + n - row - 1) % n));
    for (const a of [grid([40]), grid([20, 20])])
      throwsLike(NotPositiveDefiniteError, /row 25 /, () =>
        a.set(25, 25, 1e-3).llt({ ordering: last(a.rows, 25) }),
      );
  });

  it("keeps the caller's order, and the pattern of L whatever the values", () => {
    const a = grid([6, 5]);
    expectClose(a.llt({ ordering: 'natural' }).matrixL().toDense(), a.toDense().llt().matrixL());
    const ordering = new Permutation(Array.from({ length: 30 }, (_, i) => (7 * i + 3) % 30));
    const llt = a.llt({ ordering });
    assert.deepEqual(llt.permutationP().indices, ordering.indices);
    const { indices } = llt.matrixL().toCsc();
    assert.deepEqual(
      llt
        .compute(a.map((value) => Math.max(value, 0)))
        .matrixL()
        .toCsc().indices,
      indices,
    );
  });
});
