import { assert, expect } from 'chai';
import {
  Complex,
  Complex128,
  Complex64,
  defineScalar,
  Float32,
  Float64,
  Matrix,
  seededRandom,
} from '../../lib/index.js';

export const FLOATS = [Float64, Float32, Complex128, Complex64];

export const epsilonOf = (scalar) => (scalar.real === Float32 ? 2 ** -23 : 2 ** -52);

/** Uniform coefficients that repeat with the seed. */
export const random = (scalar, rows, cols, seed = 1, order = undefined) =>
  new Matrix(rows, cols, { scalar, order }).setRandom(seededRandom(seed + 1000 * rows + cols));

/** In double precision, where a residual is not itself rounded to single. */
export const widened = (m) => m.eval().cast(m.scalar.kind === 'complex' ? Complex128 : Float64);

/** The numbers in nested lists, matrices and complex numbers, row by row. */
export function numbersOf(value) {
  if (value instanceof Complex) return [value.re, value.im];
  if (value?.toArray) return numbersOf(value.toArray());
  return typeof value === 'object' ? Array.from(value).flatMap(numbersOf) : [Number(value)];
}

/** Each number is within `tolerance` of its partner, relative to the largest that is expected, or to 1. */
export function expectClose(actual, expected, tolerance = 1e-13, message = '') {
  const [found, wanted] = [numbersOf(actual), numbersOf(expected)];
  expect(found.length, `${message} count`).to.equal(wanted.length);
  const scale = wanted.reduce((largest, x) => Math.max(largest, Math.abs(x)), 1);
  const k = found.findIndex((x, k) => !(Math.abs(x - wanted[k]) <= tolerance * scale));
  if (k >= 0) assert.fail(`${message} number ${k} is ${found[k]}, not ${wanted[k]}`);
}

const valuesOf = (value) =>
  value?.toArray
    ? valuesOf(value.toArray())
    : typeof value === 'object' && !(value instanceof Complex)
      ? Array.from(value).flatMap(valuesOf)
      : [value instanceof Complex ? value : new Complex(value)];

/** Each value is within `tolerance` of its partner, by that partner's own size. So a zero must be exact. */
export function expectEach(actual, expected, tolerance = 1e-13, message = '') {
  const [found, wanted] = [valuesOf(actual), valuesOf(expected)];
  expect(found.length, `${message} count`).to.equal(wanted.length);
  const k = found.findIndex(
    (z, k) => !(z.equals(wanted[k]) || z.sub(wanted[k]).abs() / wanted[k].abs() <= tolerance),
  );
  if (k >= 0) assert.fail(`${message} value ${k} is ${found[k]}, not ${wanted[k]}`);
}

/** The product by the definition, on the scalar's own arithmetic. */
export function naiveProduct(a, b) {
  const { add, mul, zero } = a.scalar;
  const [left, right] = [a.toArray(), b.toArray()];
  return new Matrix(a.rows, b.cols, { scalar: a.scalar }).map((_, i, j) =>
    left[i].reduce((sum, value, k) => add(sum, mul(value, right[k][j])), zero),
  );
}

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

export function ratio(n, d = 1n) {
  const divisor = gcd(n < 0 ? -BigInt(n) : BigInt(n), d < 0 ? -BigInt(d) : BigInt(d)) * (d < 0 ? -1n : 1n);
  return { n: BigInt(n) / divisor, d: BigInt(d) / divisor };
}

export const Rational = defineScalar({
  name: 'Rational',
  zero: ratio(0),
  one: ratio(1),
  add: (a, b) => ratio(a.n * b.d + b.n * a.d, a.d * b.d),
  sub: (a, b) => ratio(a.n * b.d - b.n * a.d, a.d * b.d),
  mul: (a, b) => ratio(a.n * b.n, a.d * b.d),
  div: (a, b) => ratio(a.n * b.d, a.d * b.n),
  format: (a) => `${a.n}/${a.d}`,
});
