// Reductions on every path: plain arrays, tiles in WebAssembly and portable blocks, in every layout.
import { expect } from 'chai';
import fc from 'fast-check';
import {
  Bool,
  Complex128,
  Float32,
  Float64,
  Int16,
  Int32,
  Matrix,
  MatrixXd,
  Uint8,
  Uint32,
  VectorXd,
} from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { expectEach } from '../support/matrices.js';
import { LAYOUTS, wholeNumbers } from './layouts.js';

const total = (list) => list.reduce((sum, x) => sum + x, 0);
const squares = (list) => total(list.map((x) => x * x));

/** On small whole numbers, each of these is exact or rounds once. */
const MODELS = {
  sum: total,
  mean: (list) => total(list) / list.length,
  squaredNorm: squares,
  norm: (list) => Math.sqrt(squares(list)),
  minCoeff: (list) => list.reduce((a, b) => Math.min(a, b)),
  maxCoeff: (list) => list.reduce((a, b) => Math.max(a, b)),
  count: (list) => list.filter((x) => x !== 0).length,
  any: (list) => +list.some((x) => x !== 0),
  all: (list) => +list.every((x) => x !== 0),
};

/** Each side of a block, a group of lines, a strip and a tile. */
const SHAPES = [
  [1, 1],
  [3, 4],
  [16, 16],
  [1, 257],
  [17, 19],
  [3, 1100],
  [300, 9],
  [17_000, 1],
  [5500, 3],
];
if (DEEP) SHAPES.push([1030, 1030], [40_000, 5], [9, 20_000]);

function expectModels(m, columns) {
  const rounded = (x) => (m.scalar === Float32 ? Math.fround(x) : x);
  const all = columns.flat();
  const rows = columns[0].map((_, i) => columns.map((column) => column[i]));
  for (const [name, model] of Object.entries(MODELS)) {
    const found = [[m[name]()], m.colwise()[name]().toFlat(), m.rowwise()[name]().toFlat()].flat();
    const expected = [all, ...columns, ...rows].map((list) => rounded(model(list)));
    expect(
      found.findIndex((x, k) => +x !== expected[k]),
      name,
    ).to.equal(-1);
  }
  for (const [name, model] of [
    ['argMin', MODELS.minCoeff],
    ['argMax', MODELS.maxCoeff],
  ]) {
    const { row, col } = m[name]();
    expect(row + col * m.rows, name).to.equal(all.indexOf(model(all)));
  }
  expect(m.lpNorm(1)).to.equal(total(all.map(Math.abs)));
}

onEachBackend('reductions', () => {
  it('agree with their definitions for every scalar, shape and layout', () => {
    const [scalars, layouts] = [[Float64, Float32, Int32, Int16, Uint8, Bool], Object.values(LAYOUTS)];
    SHAPES.forEach(([rows, cols], s) =>
      layouts.forEach((layout, l) => {
        if (rows * cols > 5000 && (s + l) % 3 > 0 && !DEEP) return;
        const scalar = scalars[(s + l) % (l < 2 ? 3 : scalars.length)];
        const m = wholeNumbers(scalar, rows, cols, s + l);
        expectModels(layout(m), m.cast(Float64).transpose().toArray());
      }),
    );
  });

  it('find a lone NaN, infinity, zero or extreme wherever it is', () => {
    const cases = fc.tuple(
      fc.constantFrom(...SHAPES),
      fc.constantFrom(...Object.values(LAYOUTS)),
      fc.nat(),
      fc.nat(),
    );
    const property = fc.property(cases, ([[rows, cols], layout, row, col]) => {
      const [i, j] = [row % rows, col % cols];
      const m = layout(MatrixXd.constant(rows, cols, -1));
      expect([m.hasNaN(), m.allFinite(), m.all(), m.maxCoeff()]).to.eql([false, true, true, -1]);
      expect(m.set(i, j, 0).all()).to.be.false;
      expect(m.set(i, j, -Infinity).argMaxAbs()).to.eql({ value: -Infinity, row: i, col: j });
      expect([m.hasNaN(), m.allFinite(), m.sum(), m.colwise().norm().get(j)]).to.eql([
        false,
        false,
        -Infinity,
        Infinity,
      ]);
      expect(m.set(i, j, NaN).argMin()).to.eql({ value: NaN, row: i, col: j });
      expect([m.hasNaN(), m.maxCoeff(), m.minCoeff(), m.rowwise().maxCoeff().get(i)]).to.eql([
        true,
        NaN,
        NaN,
        NaN,
      ]);
      expect(m.rowwise().sum().array().isNaN().count()).to.equal(1);
      expect(m.setZero().set(i, j, 1).any()).to.be.true;
    });
    fc.assert(property, seeded(20));
  });

  it('redo the lines that leave the range, and no others', () => {
    for (const layout of [LAYOUTS.packed, LAYOUTS.RowMajor]) {
      for (const rows of [5, 301]) {
        const m = layout(MatrixXd.zero(rows, 4));
        m.topLeftCorner(rows, 2).setOnes();
        [
          [3, 4],
          [3e200, 4e200],
          [3e-200, 4e-200],
          [0, 0],
        ].forEach((pair, i) =>
          m
            .row(i)
            .head(2)
            .assign(Matrix.from([pair])),
        );
        expectEach(m.rowwise().norm().head(5).toFlat(), [5, 5e200, 5e-200, 0, Math.SQRT2], 1e-15);
        m.row(rows - 1).assign(Matrix.from([[1.7e308, 1.7e308, -1.7e308, 0]]));
        expect(
          m
            .rowwise()
            .sum()
            .get(rows - 1),
        ).to.equal(1.7e308);
      }
    }
  });

  it('have an error that does not grow with the length of a line', () => {
    for (const layout of [LAYOUTS.packed, LAYOUTS.RowMajor]) {
      const m = layout(MatrixXd.constant(50_000, 4, 0.1));
      expectEach([m.sum(), ...m.colwise().sum().toFlat()], [2e4, 5e3, 5e3, 5e3, 5e3], 2e-15);
    }
  });

  it('keep the digits of a variance far from zero, and give 0 for equal coefficients', () => {
    for (const rows of [4, 400]) {
      const m = MatrixXd.zero(rows, 5).map((_, i, j) => [0.1, 2 ** 53 + 2 * (i % 2), 1e9 + (i % 4), 0, i][j]);
      for (const layout of Object.values(LAYOUTS))
        expect(layout(m).colwise().variance().toFlat()).to.eql([0, 1, 1.25, 0, (rows * rows - 1) / 12]);
    }
  });

  it('of integers are exact, or refuse', () => {
    const big = new Matrix(300, 4, { scalar: Uint32 }).fill(2 ** 32 - 1);
    expect(big.sum()).to.equal(1200 * (2 ** 32 - 1));
    for (const call of [
      () => big.squaredNorm(),
      () => big.rowwise().squaredNorm(),
      () => big.col(0).dot(big.col(1)),
    ])
      expect(call).to.throw('does not fit');
    const [a, b] = [0, 1].map(() => new Matrix(300, 1, { scalar: Int32 }).fill(2 ** 31 - 1));
    b.tail(150).fill(1 - 2 ** 31);
    expect(a.dot(b.set(0, 2 ** 31 - 2))).to.equal(1 - 2 ** 31);
  });

  it('count any byte of wrapped memory as one true', () => {
    for (const n of [5, 500]) {
      const m = Matrix.type(Bool, n, 1).wrap(new Uint8Array(n).fill(255));
      expect([m.sum(), m.maxCoeff(), m.rowwise().sum().sum()]).to.eql([n, true, n]);
    }
  });

  it('of complex numbers are those of their parts', () => {
    for (const [rows, cols] of [
      [3, 4],
      [40, 30],
    ]) {
      const [re, im] = [1, 2].map((seed) => wholeNumbers(Float64, rows, cols, seed));
      for (const layout of Object.values(LAYOUTS)) {
        const z = layout(re.cast(Complex128));
        z.imag().assign(im);
        expect([z.sum().re, z.sum().im, z.squaredNorm()]).to.eql([
          re.sum(),
          im.sum(),
          re.squaredNorm() + im.squaredNorm(),
        ]);
        expect(z.rowwise().sum().imag().equals(im.rowwise().sum())).to.be.true;
        expect(z.colwise().mean().real().equals(re.colwise().mean())).to.be.true;
        z.imag().set(2, 3, NaN);
        expect([z.hasNaN(), z.allFinite(), z.row(1).allFinite()]).to.eql([true, false, true]);
      }
    }
  });

  it('give a dot product the same bits in every layout', () => {
    for (const n of [3, 7, 256, 257, 17_001]) {
      const [a, b] = [Math.sin, Math.cos].map((f) => VectorXd.zero(n).map((_, i) => f(i) + 1));
      for (const layout of Object.values(LAYOUTS)) expect(layout(a).dot(layout(b))).to.equal(a.dot(b));
      expectEach([a.dot(b)], [a.preciseDot(b)], 1e-15);
    }
  });

  it('normalize each line, and leave a zero one alone', () => {
    for (const [rows, unit] of [
      [3, 1],
      [200, 1],
      [200, 2 ** -1070],
    ]) {
      const m = MatrixXd.zero(rows, 2)
        .rowwise()
        .add(Matrix.from([[3 * unit, 4 * unit]]));
      m.row(1).setZero();
      for (const layout of [LAYOUTS.packed, LAYOUTS.RowMajor, LAYOUTS.everyOther])
        expect(layout(m).rowwise().normalized().topRows(3).toArray()).to.eql([
          [0.6, 0.8],
          [0, 0],
          [0.6, 0.8],
        ]);
    }
  });

  it('give a small view the norm and direction of its copy', () => {
    for (const [rows, cols] of [
      [3, 3],
      [4, 2],
      [1, 3],
      [5, 6],
    ]) {
      for (const m of [Float64, Float32].map((scalar) => wholeNumbers(scalar, rows, cols, 1))) {
        for (const layout of Object.values(LAYOUTS)) {
          expect(layout(m).norm()).to.equal(m.norm());
          expect([layout(m).normalized().toArray(), layout(m).normalize().toArray()]).to.eql(
            Array(2).fill(m.normalized().toArray()),
          );
        }
      }
    }
  });

  it('multiply long lists whose partial products leave the range', () => {
    const v = VectorXd.zero(2400).map((_, i) => (i < 1200 ? 2 ** -10 : -(2 ** 10)));
    expect([v.prod(), v.reverse().prod(), v.cast(Float32).prod(), v.set(7, 0).prod()]).to.eql([1, 1, 1, 0]);
  });
});
