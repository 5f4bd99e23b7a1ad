// Exact solutions of the stored numbers, in whole-number arithmetic that shares nothing with the library.
import { Complex } from '../../lib/index.js';

/** x as mantissa·2^exponent. */
function split(x) {
  let exponent = 0;
  for (; !Number.isInteger(x); exponent--) x *= 2;
  return [BigInt(x), exponent];
}

/** Rows of numbers as whole ones, all times one power of two. */
function whole(rows) {
  const parts = rows.map((row) => row.map(split));
  const least = parts.flat().reduce((low, [, exponent]) => Math.min(low, exponent), 0);
  return parts.map((row) => row.map(([mantissa, exponent]) => mantissa << BigInt(exponent - least)));
}

function quotient(n, d) {
  const shift = 80 + d.toString(2).length - n.toString(2).length;
  const leading = Number(shift < 0 ? n / (d << BigInt(-shift)) : (n << BigInt(shift)) / d);
  return leading * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

/** Solves the augmented rows by fraction-free Gauss–Jordan elimination: numerators, and their denominator. */
function eliminate(m) {
  let previous = 1n;
  for (let k = 0; k < m.length; k++) {
    const found = m.findIndex((row, i) => i >= k && row[k] !== 0n);
    [m[k], m[found]] = [m[found], m[k]];
    m = m.map((row, i) => (i === k ? row : row.map((x, j) => (x * m[k][k] - row[k] * m[k][j]) / previous)));
    previous = m[k][k];
  }
  return [m.map((row) => row.at(-1)), previous];
}

/** The rows of [A b]; those of a complex system as a real one twice the size. */
function rowsOf(a, b) {
  const known = b.toFlat();
  if (a.scalar.kind === 'real') return a.toArray().map((row, i) => [...row, known[i]]);
  return a.toArray().flatMap((row, i) => [
    [...row.flatMap((z) => [z.re, -z.im]), known[i].re],
    [...row.flatMap((z) => [z.im, z.re]), known[i].im],
  ]);
}

const total = (terms) => terms.reduce((p, q) => p + q, 0n);

/** The solution, the weighted fit or the shortest solution, as the shape of `a` has it. `a` has full rank. */
export function exactSolution(a, b, weights) {
  const m = whole(rowsOf(a, b));
  const n = m[0].length - 1;
  const columns = [...Array(n).keys()];
  let x, divisor;
  if (m.length === n) [x, divisor] = eliminate(m);
  else if (m.length > n) {
    const [w] = whole([m.map((_, i) => weights?.[Math.floor((i * a.rows) / m.length)] ?? 1)]);
    const inner = (j, k) => total(m.map((row, i) => w[i] * row[j] * row[k]));
    [x, divisor] = eliminate(columns.map((j) => [...columns, n].map((k) => inner(j, k))));
  } else {
    const inner = (p, q) => total(columns.map((j) => p[j] * q[j]));
    const [y, d] = eliminate(m.map((p) => [...m.map((q) => inner(p, q)), p[n]]));
    [x, divisor] = [columns.map((j) => total(m.map((row, i) => row[j] * y[i]))), d];
  }
  const values = x.map((value) => (value === 0n ? 0 : quotient(value, divisor)));
  if (a.scalar.kind === 'real') return values;
  return columns.slice(0, a.cols).map((j) => new Complex(values[2 * j], values[2 * j + 1]));
}
