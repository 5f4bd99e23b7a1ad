import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  Complex,
  ConvergenceError,
  DomainError,
  Float32,
  Float64,
  Matrix,
  NonFiniteError,
  NotPositiveDefiniteError,
  NotSelfAdjointError,
  ScalarError,
  seededRandom,
  ShapeError,
} from '../../lib/index.js';
import { eigenpairs, selfAdjointEigenpairs, SparseMatrix, truncatedSvd } from '../../lib/sparse/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { type Edge, gridEdges } from './patterns.js';
import { grid, laplacian, selfAdjoint } from './self-adjoint.js';

const list = <T>(length: number, item: (k: number) => T) => Array.from({ length }, (_, k) => item(k));
const diagonal = (values: number[]) =>
  SparseMatrix.fromDiagonals(values.length, values.length, { 0: values });
const operatorOf = (a) => {
  const adjoint = a.adjoint();
  const { scalar, rows, cols } = a;
  return {
    scalar,
    rows,
    cols,
    apply: (x, y) => y.setProduct(a, x),
    applyAdjoint: (x, y) => y.setProduct(adjoint, x),
  };
};

/** The eigenvalues of `grid(sides)`, ascending. */
const gridValues = (sides: number[]): number[] =>
  sides
    .reduce(
      (sums, n) =>
        sums.flatMap((sum) => list(n, (k) => sum + 4 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2)) ** 2)),
      [0],
    )
    .sort((p, q) => p - q);

const nearest = (values: number[], near: number, count: number) =>
  values
    .toSorted((p, q) => Math.abs(p - near) - Math.abs(q - near))
    .slice(0, count)
    .sort((p, q) => p - q);

function scattered(scalar, rows: number, cols: number, seed: number) {
  const rng = seededRandom(seed);
  const values = random(scalar, 3 * Math.max(rows, cols), 1, seed % 1000).toFlat();
  const triplets = values.map((value) => [Math.floor(rng() * rows), Math.floor(rng() * cols), value]);
  return SparseMatrix.fromTriplets(rows, cols, triplets as never, { scalar });
}

const accuracyOf = (scalar) => Math.max(1e-10, 1000 * epsilonOf(scalar));

function expectOrthonormal(v, b?) {
  expectClose(
    v.adjoint().mul(b ? b.mul(v) : v),
    new Matrix(v.cols, v.cols, { scalar: v.scalar }).setIdentity(),
    100 * epsilonOf(v.scalar),
  );
}

/** `image` is `v`·diag(`values`). */
function expectScaled(image, v, values) {
  expectClose(
    image,
    v.mul(values.cast(v.scalar).asDiagonal()),
    accuracyOf(v.scalar) * Math.max(1, values.norm()),
  );
}

function expectPairs(a, count: number, options, expected: number[], given = a) {
  const pairs = selfAdjointEigenpairs(given, count, options);
  const [values, v] = [pairs.eigenvalues(), pairs.eigenvectors()];
  expectClose(values, expected, accuracyOf(a.scalar));
  expectOrthonormal(v, options?.b);
  expectScaled(a.mul(v), options?.b ? options.b.mul(v) : v, values);
}

function expectGeneral(a, count: number, options, merit: (z: Complex) => number, given = a) {
  const pairs = eigenpairs(given, count, options);
  const [values, v] = [pairs.eigenvalues(), pairs.eigenvectors()];
  const all = widened(a.toDense()).eigenvalues().toFlat().map(merit);
  expectClose(
    values.toFlat().map(merit as never),
    all.sort((p, q) => q - p).slice(0, count),
    100 * accuracyOf(a.scalar),
  );
  expectClose(
    v.colwise().norm(),
    list(count, () => 1),
    accuracyOf(a.scalar),
  );
  expectScaled(a.cast(v.scalar).mul(v), v, values);
}

function expectTriplets(a, count: number, given = a) {
  const svd = truncatedSvd(given, count);
  const [values, u, v] = [svd.singularValues(), svd.matrixU(), svd.matrixV()];
  expectClose(values, widened(a.toDense()).singularValues().head(count), accuracyOf(a.scalar));
  [u, v].forEach((vectors) => expectOrthonormal(vectors));
  expectScaled(a.mul(v), u, values);
  expectScaled(a.adjoint().mul(u), v, values);
}

const cases = fc.record({
  size: fc.integer({ min: 101, max: DEEP ? 200 : 115 }),
  count: fc.integer({ min: 1, max: 5 }),
  scalar: fc.constantFrom(...FLOATS),
  kind: fc.nat(2),
  hidden: fc.boolean(),
  weighted: fc.boolean(),
  seed: fc.nat(),
});

onEachBackend('a few eigenpairs', (backend) => {
  const runs = backend === 'portable' ? 1 : 3;

  it('of a self-adjoint matrix are those of the dense solver', () => {
    fc.assert(
      fc.property(cases, ({ size, count, scalar, kind, hidden, weighted, seed }) => {
        const edges = Array.from(scattered(Float64, size, size, seed).entries(), ([i, j]): Edge => [i, j]);
        const a = selfAdjoint(scalar, size, edges, 'half', seed);
        const b = weighted ? selfAdjoint(scalar, size, gridEdges(size), 'dominant', seed) : undefined;
        const dense = widened(a.toDense()).selfAdjointEigen({ b: b && widened(b.toDense()), vectors: false });
        const all = dense.eigenvalues().toFlat();
        const options = [{ which: 'smallest' }, {}, { near: 0.3 }][kind];
        const expected = [all.slice(0, count), all.slice(-count), nearest(all, 0.3, count)][kind];
        expectPairs(a, count, { ...options, b }, expected, hidden && kind < 2 ? operatorOf(a) : a);
      }),
      seeded(2 * runs),
    );
  });

  it('of any matrix are those of the dense solver', () => {
    fc.assert(
      fc.property(cases, ({ size, count, scalar, kind, hidden, weighted, seed }) => {
        const a = scattered(scalar, size, size, seed).add(
          diagonal(list(size, (k) => 8 / (1 + k / 4))).cast(scalar),
        );
        const near = new Complex(1, weighted ? 0.5 : 0);
        const options = [{}, { which: 'largestReal' }, { near }][kind];
        const merit = [(z) => z.abs(), (z) => z.re, (z) => -z.sub(near).abs()][kind];
        expectGeneral(a, count, options, merit, hidden ? operatorOf(a) : a);
      }),
      seeded(runs),
    );
  });

  it('and singular triplets are those of the dense solver', () => {
    fc.assert(
      fc.property(cases, ({ size, count, scalar, kind, hidden, seed }) => {
        const a = scattered(scalar, size, [size + 20, 101, 30][kind], seed);
        expectTriplets(a, count, hidden ? operatorOf(a) : a);
      }),
      seeded(runs),
    );
  });
});

describe('selfAdjointEigenpairs', () => {
  it('gives multiple eigenvalues whole', () => {
    const sides = list(3, () => (DEEP ? 30 : 6));
    const [a, all] = [grid(sides), gridValues(sides)];
    expectPairs(a, 17, { which: 'smallest' }, all.slice(0, 17));
    expectPairs(a, 7, null, all.slice(-7));
    expectPairs(a, 4, { which: 'smallest' }, all.slice(0, 4), operatorOf(a));
    expectPairs(
      a,
      6,
      { near: all[13] },
      list(6, () => all[13]),
    );
    for (const options of [{}, { which: 'smallest' }, { near: 1 }]) {
      expectPairs(
        SparseMatrix.identity(300),
        5,
        options,
        list(5, () => 1),
      );
      expectPairs(SparseMatrix.zero(300, 300), 3, options, [0, 0, 0]);
    }
  });

  it('looks for copies that converge too soon for rounding to reveal them', () => {
    const a = diagonal([5, 5, 5, 4.9, 4.8, ...list(300, (k) => k / 100)]);
    expectClose(selfAdjointEigenpairs(a, 3, { tolerance: 1e-5 }).eigenvalues(), [5, 5, 5], 1e-8);
  });

  it('finds the null space of a Laplacian, isolated vertices too, and what follows it', () => {
    const edges = [0, 100].flatMap((shift) => gridEdges(100).map(([i, j]): Edge => [i + shift, j + shift]));
    const second = 4 * Math.sin(Math.PI / 200) ** 2;
    for (const scalar of [Float64, Float32])
      for (const options of [{ which: 'smallest' }, { near: 0 }])
        expectPairs(laplacian(201, edges, 0, scalar), 5, options, [0, 0, 0, second, second]);
  });

  it('takes a near that is exactly an eigenvalue, or beyond them all', () => {
    const a = diagonal(list(200, (k) => k));
    expectPairs(a, 3, { near: 50 }, [49, 50, 51]);
    expectPairs(a, 2, { near: 1e300 }, [198, 199]);
    expectPairs(a, 2, { near: -1e30, b: SparseMatrix.identity(200) }, [0, 1]);
    expectPairs(a, 3, { near: 50.1 }, [49, 50, 51], operatorOf(a));
  });

  it('moves its shift up to values that crowd together', () => {
    const size = 1500;
    const [a, all] = [grid([size]), gridValues([size])];
    expectPairs(a, 3, { maxIterations: 1000 }, all.slice(-3));
    const lowered = a.sub(SparseMatrix.identity(size).mul(7));
    expectPairs(
      lowered,
      3,
      { which: 'smallest', maxIterations: 500 },
      list(3, (k) => all[k] - 7),
    );
  });

  it('finds values that crowd behind a few far out', () => {
    const [a, all] = [grid([1000]), gridValues([1000])];
    const joined = SparseMatrix.fromBlocks([
      [diagonal([9, 9, 500]), null],
      [null, a],
    ]);
    const expected = [...all.slice(-2), 9, 9, 500];
    expectPairs(joined, 5, { maxIterations: 1500 }, expected);
    const b = SparseMatrix.identity(1003).mul(4);
    expectPairs(
      joined.mul(-4),
      5,
      { which: 'smallest', b, maxIterations: 1500 },
      expected.map((value) => -value).reverse(),
    );
  });

  it('keeps small values beside large ones', () => {
    const graded = list(150, (k) => 10 ** (30 - k));
    expectEach(selfAdjointEigenpairs(diagonal(graded), 9).eigenvalues(), graded.slice(0, 9).reverse(), 1e-10);
    const smallest = selfAdjointEigenpairs(diagonal(graded), 9, { which: 'smallest' });
    expectEach(smallest.eigenvalues(), graded.slice(-9).reverse(), 1e-10);
    const [held, all] = [grid([201]).set(0, 0, 1e30), gridValues([200])];
    expectEach(selfAdjointEigenpairs(held, 3, { which: 'smallest' }).eigenvalues(), all.slice(0, 3), 1e-10);
    expectEach(selfAdjointEigenpairs(held, 3).eigenvalues(), [...all.slice(-2), 1e30], 1e-10);
    expectEach(selfAdjointEigenpairs(held.neg(), 2).eigenvalues(), [-all[1], -all[0]], 1e-10);
    for (const size of [1e-300, 1e300]) {
      const pairs = selfAdjointEigenpairs(grid([200]).mul(size), 1, {
        near: size,
        b: SparseMatrix.identity(200).mul(1e-3),
      });
      expectEach(pairs.eigenvalues(), [1e3 * size * nearest(all, 1e-3, 1)[0]], 1e-10);
    }
  });

  it('takes any count, a dense matrix, and a source of random numbers', () => {
    expectPairs(grid([120]), 119, { which: 'smallest' }, gridValues([120]).slice(0, 119));
    expectPairs(grid([5]), 2, { near: 2.4 }, [2, 3]);
    const b = random(Float64, 110, 110);
    const dense = b.add(b.transpose());
    expectPairs(dense, 2, { rng: () => 0.5 }, dense.selfAdjointEigen().eigenvalues().tail(2).toFlat());
    const [first, second] = [0, 1].map(() => selfAdjointEigenpairs(grid([11, 11]), 3).eigenvectors());
    assert.ok(first.equals(second));
    assert.equal(selfAdjointEigenpairs(grid([5]), 0).eigenvectors().rows, 5);
    assert.equal(selfAdjointEigenpairs(SparseMatrix.zero(0, 0), 0).eigenvalues().size, 0);
  });

  it('refuses what it cannot do', () => {
    const a = grid([200]);
    const refuses = (type, given, count, options?) =>
      assert.throws(() => selfAdjointEigenpairs(given, count, options), type);
    for (const count of [-1, 1.5, 201, undefined]) refuses(ShapeError, a, count);
    refuses(ShapeError, SparseMatrix.zero(2, 3), 1);
    refuses(ShapeError, a, 1, { b: grid([3]) });
    refuses(ScalarError, a, 1, { b: a.cast(Float32) });
    refuses(NotPositiveDefiniteError, a, 1, { b: a.neg() });
    refuses(NotSelfAdjointError, a.clone().set(0, 1, 0), 1);
    refuses(NotSelfAdjointError, operatorOf(a.clone().set(0, 1, 0)), 1);
    refuses(NonFiniteError, a.clone().set(0, 0, NaN), 1);
    refuses(NonFiniteError, { ...operatorOf(a), apply: (_, y) => y.setConstant(NaN) }, 1);
    refuses(ConvergenceError, operatorOf(a), 1, { maxIterations: 20 });
    for (const options of [
      'smallest',
      { which: 'SM' },
      { which: 'smallest', near: 0 },
      { near: NaN },
      { near: new Complex(1, 1) },
      { tolerance: -1 },
      { maxIterations: 0.5 },
      { rng: 3 },
    ])
      refuses(DomainError, a, 1, options);
  });
});

describe('eigenpairs', () => {
  /** A walk on a ring that drifts, whose eigenvalues lie on an ellipse. */
  const ring = (n: number) =>
    SparseMatrix.fromDiagonals(n, n, { 1: 0.7, [1 - n]: 0.7, '-1': 0.3, [n - 1]: 0.3 });

  it('keeps the conjugate pairs of a real matrix, the upper one first', () => {
    const [one, upper, lower, next] = eigenpairs(ring(111), 4, { which: 'largestReal' })
      .eigenvalues()
      .toFlat();
    const angle = (2 * Math.PI) / 111;
    expectClose([one, upper], [1, 0, Math.cos(angle), 0.4 * Math.sin(angle)], 1e-10);
    assert.ok(one.im === 0 && lower.equals(upper.conjugate()) && next.im > 0);
  });

  it('takes a near that is an eigenvalue of a matrix that is not normal', () => {
    const a = SparseMatrix.fromDiagonals(150, 150, { 0: list(150, (k) => k), 1: 0.8, 2: 0.5 });
    for (const near of [20, 20 + 1e-13, -1e20])
      expectGeneral(a, 3, { near }, (z) => (near < 0 ? -z.re : -z.sub(near).abs()));
    expectGeneral(ring(111), 3, { near: 1 }, (z) => -z.sub(1).abs());
  });

  it('gives multiple eigenvalues whole', () => {
    const block = SparseMatrix.fromDiagonals(50, 50, { 0: list(50, (k) => 1.1 ** k), 1: 1 });
    const pairs = eigenpairs(SparseMatrix.identity(3).kronecker(block), 7);
    expectEach(
      pairs.eigenvalues(),
      [49, 49, 49, 48, 48, 48, 47].map((k) => 1.1 ** k),
      1e-9,
    );
    assert.equal(pairs.eigenvectors().rank({ threshold: 1e-4 }), 7);
    expectEach(eigenpairs(SparseMatrix.identity(200), 4).eigenvalues(), [1, 1, 1, 1]);
    expectEach(eigenpairs(SparseMatrix.zero(200, 200), 2, { near: 0 }).eigenvalues(), [0, 0]);
  });

  it('gives values that do not depend on the units', () => {
    const rng = seededRandom(2);
    const units = list(121, () => 2 ** Math.round(80 * (rng() - 0.5)));
    const a = grid([11, 11]).map((value, i, j) => (value * units[i]) / units[j]);
    expectEach(eigenpairs(a, 3).eigenvalues(), gridValues([11, 11]).slice(-3).reverse(), 1e-9);
  });
});

describe('truncatedSvd', () => {
  it('keeps the digits of small values, and takes a rank below the count', () => {
    const values = list(150, (k) => 10 ** -k);
    const a = SparseMatrix.fromTriplets(
      160,
      150,
      values.map((value, k) => [(7 * k) % 160, k, value] as const),
    );
    expectEach(truncatedSvd(a, 20).singularValues(), values.slice(0, 20), 1e-10);
    expectTriplets(SparseMatrix.fromDense(random(Float64, 120, 3).mul(random(Float64, 3, 110))), 6);
    expectTriplets(SparseMatrix.zero(120, 130), 2);
    expectTriplets(grid([11, 11]), 6);
    for (const size of [1e-300, 1e300])
      expectEach(truncatedSvd(operatorOf(a.mul(size)), 2).singularValues(), [size, size / 10], 1e-10);
  });

  it('refuses an operator without its true adjoint', () => {
    const operator = operatorOf(scattered(Float64, 120, 120, 1));
    for (const applyAdjoint of [undefined, operator.apply])
      assert.throws(() => truncatedSvd({ ...operator, applyAdjoint }, 2), DomainError);
  });
});
