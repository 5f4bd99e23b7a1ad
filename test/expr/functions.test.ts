import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import {
  DomainError,
  expr,
  Float32,
  Float64,
  Int32,
  Int64,
  Int8,
  ScalarError,
  Uint32,
  VectorXd,
  Complex128,
} from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { expectEach } from '../support/matrices.js';

const known = JSON.parse(readFileSync(new URL('fixtures/functions.json', import.meta.url), 'utf8'));

/** The bounds that the manual gives, where they are not 2. */
const ULPS = { tan: 2.5, sinh: 2.5, sigmoid: 2.5, lgamma: 4, erfc: 5 };

/** `name` of the values, repeated until they are enough for SIMD. */
function applied(name, scalar, x, y = x) {
  const [a, b] = [x, y].map((values) =>
    VectorXd.from(values)
      .replicate(Math.ceil(64 / x.length), 1)
      .cast(scalar),
  );
  return a.array()[name](b).eval().toFlat().slice(0, x.length);
}

function ulpOf(x, scalar) {
  const [bits, least] = scalar === Float32 ? [23, 2 ** -149] : [52, 5e-324];
  return Math.max(least, 2 ** (Math.floor(Math.log2(Math.abs(x))) - bits));
}

const pairsOf = (edges) => [edges.flatMap((x) => edges.map(() => x)), edges.flatMap(() => edges)];

onEachBackend('the functions of an expression', () => {
  for (const scalar of [Float64, Float32]) {
    const round = scalar === Float32 ? Math.fround : (x) => x;

    it(`are within their ulps of mpmath, in ${scalar.name}`, () => {
      for (const { x, y, values } of known.real) {
        for (const [name, exact] of Object.entries<number[]>(values)) {
          applied(name, scalar, x, y).forEach((found, k) => {
            if (round(x[k]) !== x[k] || found === round(exact[k])) return;
            expect(Math.abs(found - exact[k]) / ulpOf(exact[k], scalar), `${name}(${x[k]})`).to.be.at.most(
              ULPS[name] ?? 2,
            );
          });
        }
      }
    });

    it(`give what Math does at zeros, infinities, NaN and outside their domains, in ${scalar.name}`, () => {
      const edges = [
        NaN,
        Infinity,
        -Infinity,
        0,
        -0,
        1,
        -1,
        -2,
        3,
        0.5,
        -0.5,
        1e30,
        -1e30,
        1e300,
        -1e300,
      ].map(round);
      const [x, y] = pairsOf(edges);
      const names = `exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh
        sqrt cbrt floor ceil trunc sign abs min max atan2 pow`;
      for (const name of names.split(/\s+/)) {
        applied(name, scalar, x, y).forEach((found, k) => {
          const isOne = name === 'pow' && (x[k] === 1 || (x[k] === -1 && Math.abs(y[k]) === Infinity));
          const expected = isOne ? 1 : round(Math[name](x[k], y[k]));
          const near = expected !== 0 && Math.abs(found - expected) <= 3 * ulpOf(expected, scalar);
          expect(
            Object.is(found, expected) || (near && isFinite(expected)),
            `${name}(${x[k]}, ${y[k]}) = ${found}`,
          ).to.be.true;
        });
      }
    });

    it(`are exact where a float can be, in ${scalar.name}`, () => {
      const powers = [];
      for (let base = -40; base <= 40; base++)
        for (let n = 0, value = 1; n < 40 && Math.abs(value) < 2 / scalar.epsilon; n++, value *= base)
          powers.push([base, n, value]);
      const [x, y, expected] = [0, 1, 2].map((k) => powers.map((power) => power[k]));
      expect(applied('pow', scalar, x, y)).to.eql(expected);
      const exponents = Array.from({ length: 61 }, (_, k) => k - 30);
      expect(
        applied(
          'log2',
          scalar,
          exponents.map((k) => 2 ** k),
        ),
      ).to.eql(exponents);
      expect(
        applied(
          'log10',
          scalar,
          exponents.map((k) => Number(`1e${k}`)),
        ),
      ).to.eql(exponents);
      const [belowHalf, odd] = [0.5 - scalar.epsilon / 4, 1 / scalar.epsilon + 1];
      expect(applied('round', scalar, [belowHalf, -belowHalf, 0.5, -2.5, odd])).to.eql([0, -0, 1, -3, odd]);
    });
  }

  it("have NumPy's mod and hypot at special values", () => {
    const [x, y] = pairsOf([NaN, Infinity, -Infinity, 0, -0, 1, -1, 2.5, -2.5, 7]);
    for (const [name, text] of Object.entries<string>(known.special))
      expect(applied(name, Float64, x, y), name).to.eql(text.split(' ').map(Number));
    expectEach(applied('hypot', Float64, [3e300, 3e-300], [4e300, -4e-300]), [5e300, 5e-300], 1e-15);
  });
});

describe('the functions of an expression', () => {
  it('have the limits of erf, and the poles and the negative side of lgamma', () => {
    const x = [NaN, Infinity, -Infinity, 0, -0];
    expect(applied('erf', Float64, x)).to.eql([NaN, 1, -1, 0, -0]);
    expect(applied('erfc', Float64, x)).to.eql([NaN, 0, 2, 1, 1]);
    expect(applied('lgamma', Float64, [...x, -1, -1e300, 1, 2])).to.eql([
      NaN,
      ...Array(6).fill(Infinity),
      0,
      0,
    ]);
    const [inputs, expected] = [0, 1].map((k) => known.negativeGamma.map((pair) => pair[k]));
    expectEach(applied('lgamma', Float64, inputs), expected, 2e-15);
  });

  it('take the remainder of integers, and refuse a zero with nothing changed', () => {
    const [x, y] = [
      [-7, 7, -7, 7, -6, -128],
      [3, -3, -3, 3, 3, -1],
    ];
    for (const scalar of [Int8, Int32, Int64])
      expect(applied('mod', scalar, x, y).map(Number)).to.eql([2, -2, -1, 1, 0, 0]);
    expect(applied('mod', Uint32, [4e9], [3e9])).to.eql([1e9]);
    const m = VectorXd.constant(9000, 5).cast(Int32);
    const divisors = m.clone().set(8999, 0, 0);
    expect(() => m.assign(m.array().mod(divisors))).to.throw(DomainError, /^mod: .* zero/);
    expect(m.minCoeff()).to.equal(5);
  });

  it('refuse scalars on which they mean nothing', () => {
    const v = VectorXd.ones(2);
    for (const name of ['erf', 'lgamma', 'cbrt', 'hypot', 'log2', 'asinh'])
      expect(() => v.cast(Int32).array()[name](1)).to.throw(ScalarError, `${name}: is not defined for Int32`);
    for (const name of ['erfc', 'trunc', 'mod'])
      expect(() => v.cast(Complex128).array()[name](1)).to.throw(ScalarError);
  });

  it('are all in the template', () => {
    const v = VectorXd.from([1.5, 2.25]);
    for (const name of 'log2 log10 cbrt trunc asinh acosh atanh erf erfc lgamma'.split(' ')) {
      const strings = [`${name}(`, ')'];
      expect(expr(Object.assign(strings, { raw: strings }), v).toArray(), name).to.eql(
        v.array()[name]().toArray(),
      );
    }
    expect(expr`mod(-${v}, 2) + hypot(3, 4 + 0 * ${v})`.toArray()).to.eql([[5.5], [6.75]]);
  });
});
