import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { expectClose, random, ratio, Rational } from '../support/matrices.js';

const {
  expr,
  Float32,
  Float64,
  Int32,
  LimitError,
  Matrix,
  MatrixXd,
  ParseError,
  ScalarError,
  seededRandom,
  ShapeError,
  Vector3d,
  VectorXd,
} = lib;
const known = JSON.parse(readFileSync(new URL('fixtures/functions.json', import.meta.url), 'utf8'));

/** Long enough for the SIMD primitives. */
const long = (values) => VectorXd.from(values).replicate(64, 1);

onEachBackend('expressions', () => {
  it('agree with a plain loop through views and across chunks', () => {
    for (const scalar of [Float64, Float32]) {
      const round = scalar === Float32 ? Math.fround : (x) => x;
      for (const [rows, cols] of [
        [0, 3],
        [1, 1],
        [7, 9],
        [8193, 1],
        [67, 131],
      ]) {
        const [a, b] = [
          random(scalar, rows, cols, 1, lib.RowMajor),
          random(scalar, cols, rows, 2).transpose().vflip(),
        ];
        const expected = a.map((x, i, j) =>
          Math.max(round(round(x + b.get(i, j)) / 3), round(2 - round(x * x))),
        );
        const e = a.array().add(b).div(3).max(a.array().square().rsub(2));
        expect(e.eval().equals(expected) && b.clone().hflip().assign(e).equals(expected)).to.be.true;
        expectClose([e.sum(), e.norm(), e.count()], [expected.sum(), expected.norm(), expected.size], 1e-7);
        if (rows > 0)
          expect([e.get(rows - 1, 0), e.minCoeff()]).to.eql([expected.get(rows - 1, 0), expected.minCoeff()]);
      }
    }
  });

  it('are right at special values', () => {
    const x = [NaN, Infinity, -Infinity, 0, -0, 5e-324, -1000, 1000];
    const expected = {
      exp: [NaN, Infinity, 0, 1, 1, 1, 0, Infinity],
      log: [NaN, Infinity, NaN, -Infinity, -Infinity, -744.4400719213812, NaN, 6.907755278982137],
      tanh: [NaN, 1, -1, 0, -0, 5e-324, -1, 1],
      sigmoid: [NaN, 1, 0, 0.5, 0.5, 0.5, 0, 1],
      softplus: [NaN, Infinity, 0, Math.LN2, Math.LN2, Math.LN2, 0, 1000],
    };
    for (const [name, values] of Object.entries(expected))
      expect(long(x).array()[name]().eval().head(8).toFlat(), name).to.eql(values);
    expect(long([NaN, 1]).array().clamp(2, 3).eval().head(2).toFlat()).to.eql([NaN, 2]);
  });

  it('are safe when the target is an input', () => {
    const m = random(Float64, 80, 80);
    const expected = m.add(m.transpose());
    expect(m.assign(m.array().add(m.transpose())).equals(expected)).to.be.true;
    let calls = 0;
    expect(() => m.assign(m.array().map(() => (++calls < 5000 ? 0 : undefined)))).to.throw(ScalarError);
    expect(m.equals(expected)).to.be.true;
    expect(
      long([1])
        .array()
        .add(1)
        .map((x) => long([x]).array().mul(2).sum())
        .add(1)
        .sum(),
    ).to.equal(64 * 257);
  });

  it('take long chains, and compute what is shared once', () => {
    const v = long([1]);
    let [left, right, calls] = [v.array(), v.array(), 0];
    for (let k = 0; k < 10_000; k++) [left, right] = [left.add(1), v.array().neg().rsub(right)];
    let doubled = v.array().map((x) => (calls++, x));
    for (let k = 0; k < 50; k++) doubled = doubled.add(doubled);
    expect([left.mean(), right.mean(), doubled.mean(), calls]).to.eql([10_001, 10_001, 2 ** 50, 64]);
  });
});

describe('expressions', () => {
  it("agree with NumPy's complex functions", () => {
    const z = Matrix.from(
      known.complex.z.map(([re, im]) => lib.complex(re, im)),
      { scalar: lib.Complex128 },
    );
    for (const [name, values] of Object.entries(known.complex).slice(1)) {
      const found = z.array()[name]().eval();
      values.forEach(([re, im], k) =>
        expect(found.get(k).sub(lib.complex(re, im)).abs() / Math.hypot(re, im), `${name} ${k}`).to.be.below(
          2e-15,
        ),
      );
    }
    expect(z.array().abs().scalar).to.equal(Float64);
  });

  it('serve every scalar on which they make sense', () => {
    const n = Matrix.from([-3, 4], { scalar: Int32 });
    expect(n.array().abs().pow(3).div(2).eval().toFlat()).to.eql([13, 32]);
    expect(n.array().cast(lib.Int64).cube().gt(0n).not().select(n, 9).eval().toFlat()).to.eql([-3, 9]);
    expect(n.cast(Rational).array().inverse().mul(2).sum()).to.eql(ratio(-1, 6));
    for (const call of [
      () => n.array().sqrt(),
      () => n.array().add(0.5),
      () => n.array().add(n.cast(Float64)),
      () => n.cast(lib.Complex64).array().lt(0),
      () => n.array().not(),
    ]) {
      expect(call, String(call)).to.throw(ScalarError);
    }
  });

  it('check shapes when built, and read inputs when asked', () => {
    const m = MatrixXd.ones(2, 2);
    expect(() => m.array().add(new Vector3d())).to.throw(ShapeError, /2×2 and 3×1/);
    let calls = 0;
    const e = m.array().map((x) => (calls++, x + 1));
    m.setIdentity();
    expect(calls).to.equal(0);
    expect([m.solve(e).toFlat(), m.mul(e).sum(), calls]).to.eql([[2, 1, 1, 2], 6, 8]);
    m.resize(3, 3);
    expect(() => e.eval()).to.throw(ShapeError, /resized/);
  });

  it("consume generators in the target's order", () => {
    expect(
      new Matrix(2, 2, { order: lib.RowMajor, scalar: Int32 }).assign(lib.sequence(1, 2)).toArray(),
    ).to.eql([
      [1, 3],
      [5, 7],
    ]);
    expect(MatrixXd.ones(3, 4).array().add(lib.sequence()).get(1, 2)).to.equal(8);
    expect(Vector3d.ones().addAssign(lib.sequence(), 2).toFlat()).to.eql([1, 3, 5]);
  });

  it('draw from the stated distributions, and repeat with a seed', () => {
    const x = VectorXd.constant(1e5, 0.3);
    const cases = [
      [(rng) => x.array().noise(rng), 0.3, 1],
      [(rng) => x.array().logisticNoise(rng), 0.3, 1 / (1 + Math.exp(-0.3))],
      [(rng) => x.array().bernoulli(rng), 0.3, 0.21],
      [(rng) => lib.normal(-1, 0.5, rng), -1, 0.25],
      [(rng) => lib.uniform(2, 5, rng), 3.5, 0.75],
    ];
    for (const [make, mean, variance] of cases) {
      const [first, second] = [1, 1].map((seed) => x.clone().assign(make(seededRandom(seed))));
      expectClose([first.mean() - mean, first.colwise().variance().x - variance], [0, 0], 0.012);
      expect(first.equals(second)).to.be.true;
    }
  });
});

describe('the expr template', () => {
  const [a, b] = [new Vector3d(1, 2, 3), new Vector3d(4, -5, 6)];
  const called = (text, ...values) =>
    expr(Object.assign(text.split('$'), { raw: text.split('$') }), ...values);

  it('follows ordinary notation', () => {
    const each = (fn) => a.map((x, k) => fn(x, b.get(k)));
    expectClose(
      expr`1.4 * (${a} + ${b}) / ${b} + exp(-${a})`.eval(),
      each((x, y) => (1.4 * (x + y)) / y + Math.exp(-x)),
    );
    expectClose(
      expr`-${a} ** 2 ** -1 - 1 - ${2} / 4 / .5e0`.eval(),
      each((x) => -Math.sqrt(x) - 2),
    );
    expectClose(expr`select(${b} < 0, clamp(${b}, -1, 1), max(2, ${a})) + (${a} + 1 >= 3)`.eval(), [2, 0, 4]);
    expect(expr`7 / ${a.cast(Int32)} != 3`.eval().toFlat()).to.eql([1, 0, 1]);
    expect(called(`$${' + 1'.repeat(10_000)}`, a).get(0)).to.equal(10_001);
  });

  it('points at a mistake', () => {
    expect(() => expr`${a} + * 2`).to.throw(ParseError, '▢ + * 2\n    ^');
    for (const text of ['($', '$ $', 'foo($)', 'constructor($)', 'pow($)', '1 < $ < 2', '$ ^ 2', '$ + ▢']) {
      expect(() => called(text, ...text.match(/\$/g).map(() => a)), text).to.throw(ParseError);
    }
    for (const open of ['(', '-', 'abs(', '2**'])
      expect(() => called(`${open.repeat(1e5)}$`, a)).to.throw(LimitError);
  });

  it('throws nothing else on any text', () => {
    const token = fc.oneof(
      fc.constantFrom(...'$ $ $ ( ) ( ) + - * / ** < == , 1 2.5 . e exp min clamp select not'.split(' ')),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const property = fc.property(fc.array(token), (tokens) => {
      const text = `$+${tokens.join('')}`;
      try {
        return called(text, ...text.match(/\$/g).map(() => a)).eval().rows === 3;
      } catch (error) {
        return error instanceof ParseError;
      }
    });
    fc.assert(property, seeded(3000));
  });
});
