import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { select } from '../../lib/linalg/statistics/quantile.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { expectEach, ratio, Rational } from '../support/matrices.js';
import { LAYOUTS, wholeNumbers } from './layouts.js';

const { Bool, Complex128, Complex64, Float32, Float64, Int8, Int32, Int64, Uint8, Uint64 } = c;
const { DomainError, IndexError, ScalarError, ShapeError, Matrix, MatrixXd, VectorXd } = c;

const NUMPY = JSON.parse(readFileSync(new URL('fixtures/summaries.json', import.meta.url), 'utf8'));
const SCALARS = {
  whole: [Int8, Int32, Int64, Float64],
  real: [Float64, Float32],
  complex: [Complex128, Complex64],
};

const flat = (result) =>
  [result.toArray?.() ?? result].flat(2).flatMap((x) => (typeof x === 'object' ? [x.re, x.im] : Number(x)));

describe('statistics', () => {
  for (const [kind, scalars] of Object.entries(SCALARS)) {
    it(`of ${kind} numbers are NumPy’s`, () => {
      const { shape, values, calls } = NUMPY[kind];
      const type = Matrix.type(kind === 'complex' ? Complex128 : Float64, shape[0], shape[1], {
        order: c.RowMajor,
      });
      const table = type.wrap(Float64Array.from(values));
      for (const scalar of scalars) {
        for (const m of Object.values(LAYOUTS).map((layout) =>
          layout(table.withOrder(c.ColMajor).cast(scalar)),
        )) {
          for (const [lines, name, argument, expected] of calls) {
            const found = flat((lines ? m[lines]() : m)[name](argument));
            const tolerance = 4 * (scalar.epsilon || Number.EPSILON) * Math.max(...expected.map(Math.abs));
            const agree =
              found.length === expected.length &&
              found.every((x, k) => Math.abs(x - expected[k]) <= tolerance);
            if (!agree) expect.fail(`${scalar.name} ${lines} ${name}: ${found} against ${expected}`);
          }
        }
      }
    });
  }

  it('of a vector keep the way it lies', () => {
    const row = Matrix.from([[3, 1, 2]]);
    expect([row.sorted(), row.cumsum(), row.cumprod(), row.diff()].map((m) => m.toArray())).to.eql([
      [[1, 2, 3]],
      [[3, 4, 6]],
      [[3, 3, 6]],
      [[-2, 1]],
    ]);
    expect(row.transpose().diff().toArray()).to.eql([[-2], [1]]);
    for (const name of ['sorted', 'cumsum', 'cumprod', 'diff']) {
      expect(new VectorXd(0)[name]().size).to.equal(0);
      expect(() => new MatrixXd(2, 2)[name]()).to.throw(ShapeError, `colwise().${name}()`);
    }
  });

  it('take truths, fractions and large integers', () => {
    const truths = Matrix.from([true, false, true], { scalar: Bool });
    expect([truths.median(), truths.sorted().toFlat(), truths.cumprod().toFlat()]).to.eql([
      1,
      [false, true, true],
      [1, 0, 0],
    ]);
    const halves = Matrix.from([ratio(1n, 2n), ratio(3n, 2n)], { scalar: Rational });
    expect([halves.cumprod().get(1), halves.diff().get(0)]).to.eql([ratio(3n, 4n), ratio(1n)]);
    const big = Matrix.from([2n ** 63n + 2n, 2n ** 63n, 2n ** 63n + 1n], { scalar: Uint64 });
    expect([big.argSort(), big.variance({ ddof: 1 }), big.covariance().get(0)]).to.eql([[1, 2, 0], 1, 1]);
    expect(() => big.cumprod()).to.throw(DomainError, 'does not fit');
  });

  it('overflow and underflow only if their result does', () => {
    expect(
      [
        [1.7e308, 1.7e308],
        [-1.7e308, 1.7e308],
        [1, Infinity],
      ].map((v) => Matrix.from(v).median()),
    ).to.eql([1.7e308, 0, Infinity]);
    expect([Matrix.from([1, 2, Infinity]).median(), Matrix.from([1, NaN, 3]).quantile(0)]).to.eql([2, NaN]);
    expectEach(Matrix.from([1e200, 1e200, 1e-300]).cumprod().tail(1).toFlat(), [1e100]);
    const m = wholeNumbers(Float64, 300, 4, 1);
    for (const unit of [2 ** 1000, 2 ** -1000]) {
      const scaled = m.rowwise().cwiseProduct(Matrix.from([[unit, 1, 1 / unit, 1]]));
      expectEach(
        scaled.colwise().std().toFlat(),
        m
          .colwise()
          .std()
          .toFlat()
          .map((x, j) => x * [unit, 1, 1 / unit, 1][j]),
      );
      expect(scaled.correlation().equals(m.correlation())).to.be.true;
      expect(scaled.covariance().get(0, 2)).to.equal(m.covariance().get(0, 2));
    }
  });

  it('give a covariance that is symmetric and ignores an offset', () => {
    const m = wholeNumbers(Float64, 50, 9, 2);
    const shifted = m
      .array()
      .add(2 ** 50)
      .eval()
      .covariance();
    expect(shifted.equals(shifted.transpose()) && shifted.equals(m.covariance())).to.be.true;
    m.col(3).fill(0.1);
    expect(m.covariance().row(3).any()).to.be.false;
    expect(() => m.correlation()).to.throw(DomainError, 'column 3 is constant');
  });

  it('refuse what has no answer', () => {
    const [m, z] = [new MatrixXd(2, 2), new Matrix(2, 1, { scalar: Complex128 })];
    for (const [call, error] of [
      ...[-0.1, 50, NaN, '0.5', undefined].map((q) => [() => m.colwise().quantile(q), DomainError]),
      ...['median', 'sorted', 'argSort'].map((name) => [() => z[name](), ScalarError]),
      ...['median', 'std'].map((name) => [() => new VectorXd(0)[name](), ShapeError]),
      [() => new MatrixXd(0, 2).colwise().argMax(), ShapeError],
      [() => m.std({ ddof: 4 }), DomainError],
      [() => m.std(1), DomainError],
      [() => m.row(0).covariance(), DomainError],
      [() => m.row(0).sorted(true), DomainError],
      [() => m.row(0).argSort({ descending: 'yes' }), DomainError],
      [() => m.cast(Bool).colwise().diff(), ScalarError],
    ])
      expect(call, String(call)).to.throw(error);
  });
});

describe('sorting and selecting', () => {
  const close = fc.integer({ min: -300, max: 300 }).map((k) => Math.sign(k) + k * 2 ** -45);
  const lists = (item) => fc.array(item, { minLength: 1, maxLength: 400, size: 'max' });

  function expectSorts(values, scalar) {
    const v = Matrix.from(values, { scalar });
    for (const descending of [false, true]) {
      const rank = (x, y) => (x !== x) - (y !== y) || (descending ? -1 : 1) * ((x > y) - (x < y));
      const order = [...values.keys()].sort((i, j) => rank(values[i], values[j]));
      expect(v.argSort({ descending }).join()).to.equal(order.join());
      expect(
        v
          .sorted({ descending })
          .toFlat()
          .every((x, k) => Object.is(x, values[order[k]])),
      ).to.be.true;
    }
  }

  it('is stable, with NaN last', () => {
    const odd = fc.constantFrom(NaN, 0, -0, Infinity, -Infinity, 5e-324);
    fc.assert(
      fc.property(lists(fc.oneof(fc.double(), close, odd)), (v) => expectSorts(v, Float64)),
      seeded(20),
    );
    fc.assert(
      fc.property(lists(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)), (v) => expectSorts(v, Int64)),
      seeded(4),
    );
    fc.assert(
      fc.property(lists(fc.bigInt(0n, 2n ** 64n - 1n)), (v) => expectSorts(v, Uint64)),
      seeded(4),
    );
    expectSorts(
      Array.from({ length: 5000 }, (_, k) => (k % 2 ? Math.sin(k) : 1 + Math.sin(k) * 1e-9 + 1e-8)),
      Float64,
    );
    expectSorts([200, 3, 255, 0], Uint8);
  });

  it('finds every rank, by sampled pivots and by medians of medians', () => {
    const property = fc.property(lists(close), fc.nat(), fc.boolean(), (values, rank, patient) => {
      const [x, k] = [Float64Array.from(values), rank % values.length];
      const expected = x.toSorted()[k];
      expect(select(x, 0, x.length - 1, k, patient ? undefined : 0)).to.equal(expected);
      expect(x.every((value, i) => (i < k ? value <= expected : value >= expected))).to.be.true;
    });
    fc.assert(property, seeded(50));
  });

  // McIlroy, "A killer adversary for quicksort" (1999): a value is settled only when it is compared, as low as can be.
  it('takes linear time against an adversary', () => {
    const n = 4000;
    function comparisons(patience) {
      let [count, settled, candidate, waiting] = [0, 0, undefined, undefined];
      // A comparison asks its left side for a number, and then its right side, which gives the verdict.
      function answer(right) {
        const left = waiting;
        waiting = left ? undefined : right;
        if (!left) return 0;
        count++;
        if (left.value === Infinity && right.value === Infinity)
          (left === candidate ? left : right).value = settled++;
        candidate = [right, left].find(({ value }) => value === Infinity) ?? candidate;
        return Math.sign(right.value - left.value) || 0;
      }
      const item = () => ({
        value: Infinity,
        valueOf() {
          return answer(this);
        },
      });
      select(Array.from({ length: n }, item), 0, n - 1, n / 2, patience);
      return count;
    }
    expect(comparisons(40 * n)).to.be.above(30 * n);
    expect(comparisons(undefined)).to.be.below(25 * n);
  });
});

onEachBackend('the places of the extremes of lines', () => {
  it('are the first of equals or of NaNs', () => {
    for (const [rows, cols] of [
      [3, 800],
      [300, 4],
    ]) {
      const m = wholeNumbers(Float64, rows, cols, 3).set(1, 2, NaN).set(2, 2, NaN);
      const places = (sign) =>
        m
          .transpose()
          .toArray()
          .map((line) =>
            line.findIndex((x) => x !== x || sign * x === Math.max(...line.map((y) => sign * y))),
          );
      for (const layout of [LAYOUTS.packed, LAYOUTS.RowMajor])
        expect([layout(m).colwise().argMin(), layout(m).colwise().argMax()].join()).to.equal(
          [places(-1), places(1)].join(),
        );
    }
  });
});

describe('rows as data', () => {
  it('are chosen alike by a list, a mask, an expression and a test', () => {
    for (const scalar of [Float64, Float32, Int32, Int64, Complex128]) {
      for (const layout of Object.values(LAYOUTS)) {
        const m = layout(wholeNumbers(Float64, 70, 4, 1).cast(scalar));
        const mask = wholeNumbers(Float64, 70, 1, 2).array().gt(0);
        const list = [...Array(70).keys()].filter((i) => mask.get(i));
        const expected = m.indexed(list, [0, 1, 2, 3]).eval();
        const test = (line, k) => line.size === 4 && mask.get(k);
        for (const which of [
          list,
          new Set(list),
          Int32Array.from(list),
          Matrix.from(list, { scalar: Int32 }),
          mask,
          mask.eval().transpose(),
          mask.eval().toFlat(),
          test,
        ])
          expect(
            m.selectRows(which).equals(expected) &&
              m.transpose().selectCols(which).equals(expected.transpose()),
          ).to.be.true;
      }
    }
  });

  it('are copies, in the same order, and may be none', () => {
    const m = Matrix.from(
      [
        [1, 2],
        [3, 4],
      ],
      { order: c.RowMajor },
    );
    expect([m.selectRows([1, 1]).setZero().order, m.sum()]).to.eql([c.RowMajor, 10]);
    expect([m.selectRows([]), m.selectCols(() => false)].map(({ rows, cols }) => [rows, cols])).to.eql([
      [0, 2],
      [2, 0],
    ]);
  });

  it('refuse a choice that fits no rows', () => {
    const m = new MatrixXd(3, 2);
    for (const which of [[3], [-1], [0.5], [0, true], 1, null, 'ab'])
      expect(() => m.selectRows(which)).to.throw(IndexError);
    for (const which of [[true], m.row(0).array().gt(0), m.array().gt(0)])
      expect(() => m.selectRows(which)).to.throw(ShapeError);
    for (const which of [m.col(0), (row) => row.array().gt(0)])
      expect(() => m.selectRows(which)).to.throw(ScalarError);
  });

  it('stack from a list too long to spread', () => {
    const row = Matrix.from([[1, 2]]);
    expect(Matrix.vstack(Array(150_000).fill(row)).colwise().sum().toFlat()).to.eql([150_000, 300_000]);
    expect(Matrix.hstack([row, row]).toArray()).to.eql([[1, 2, 1, 2]]);
    expect(() => Matrix.vstack([])).to.throw(ShapeError);
    expect(() => Matrix.vstack(Array(2))).to.throw(ScalarError);
  });
});
