// What the solvers ask about a whole matrix with contiguous columns, each in one call.
import { BYTES, get, plus, put, real, scratch, SHORT, splat, total } from './support/real';
import { sumAbs } from './vector';

/** The largest sum of magnitudes in a column. It is not finite if a coefficient is not. */
export function norm1(m: i32, n: i32, a: i32, across: i32): real {
  let largest: real = 0;
  for (; n > 0; n--, a += across) {
    const sum = sumAbs(m, a);
    if (sum !== sum) return sum;
    if (sum > largest) largest = sum;
  }
  return largest;
}

/** Whether each a(i, j) is within `tolerance`·√|a(i, i)·a(j, j)| of a(j, i). */
export function isSymmetric(n: i32, a: i32, across: i32, tolerance: real): bool {
  a *= BYTES;
  across *= BYTES;
  for (let j = 0, row = a, column = a; j < n; j++, row += BYTES, column += across) {
    const root = sqrt(abs(get(column + j * BYTES)));
    const limit = tolerance * root;
    put(scratch + j * BYTES, root);
    for (let i = 0, at = row; i < j * BYTES; i += BYTES, at += across)
      if (!(abs(get(column + i) - get(at)) <= limit * get(scratch + i))) return false;
  }
  return true;
}

/** 2^±200: within these, no product of a row's factor, a column's and a solution leaves the range. */
const MOST_FACTOR: f64 = 1.6069380442589903e60;

/** In each lane, the power of two that brings the magnitude `largest` to between 1 and 2. */
function factorFor(largest: v128): v128 {
  return i64x2.sub(i64x2.splat(0x7fe0000000000000), v128.and(largest, i64x2.splat(0x7ff0000000000000)));
}

/**
 * Scales the rows and then the columns of the packed `a` of doubles by powers of two, which it leaves in `rows` and
 * `cols`. The result goes to both `scaled` and `copy`, whose columns are an even `across` apart. Returns its 1-norm, or
 * NaN for a factor out of range. With an odd n, one slot past `a` and `rows` is spoiled. The slot past `cols` gets the
 * sum of all magnitudes.
 */
export function equilibrate(n: i32, a: i32, rows: i32, cols: i32, scaled: i32, copy: i32, across: i32): real {
  if (BYTES !== 8) return 0;
  const length = n * 8;
  const end = a * 8 + n * length;
  a *= 8;
  rows *= 8;
  cols *= 8;
  store<f64>(end, 0);
  for (let i = 0; i < length; i += 16) {
    let largest = splat(0);
    for (let at = a; at !== end; at += length) largest = f64x2.pmax(largest, f64x2.abs(v128.load(at + i)));
    v128.store(rows + i, factorFor(largest));
  }
  if (n & 1) store<f64>(rows + length, 0);
  let norm: f64 = 0;
  let all: f64 = 0;
  for (let j = 0; j < length; j += 8, a += length, scaled += across, copy += across) {
    let largest = splat(0);
    let sum = largest;
    for (let i = 0; i < length; i += 16) {
      const size = f64x2.abs(f64x2.mul(v128.load(a + i), v128.load(rows + i)));
      largest = f64x2.pmax(largest, size);
      sum = f64x2.add(sum, size);
    }
    const factors = factorFor(f64x2.pmax(largest, v128.shuffle<f64>(largest, largest, 1, 0)));
    for (let i = 0; i < length; i += 16) {
      const value = f64x2.mul(v128.load(a + i), f64x2.mul(v128.load(rows + i), factors));
      v128.store(scaled * 8 + i, value);
      v128.store(copy * 8 + i, value);
    }
    const factor = f64x2.extract_lane(factors, 0);
    const ofRow = load<f64>(rows + j);
    const column = total(sum) * factor;
    if (!(factor < MOST_FACTOR && ofRow < MOST_FACTOR && ofRow * MOST_FACTOR > 1 && column < Infinity))
      return NaN;
    store<f64>(cols + j, factor);
    if (column > norm) norm = column;
    all += column;
  }
  store<f64>(cols + length, all);
  return <real>norm;
}

/** Σ |x(i)|·y(i) over `length` bytes of doubles. */
function dotAbs(length: i32, x: i32, y: i32): f64 {
  let sum = splat(0);
  let i = 0;
  if (length > 8 * SHORT)
    for (; i + 16 <= length; i += 16) sum = plus(sum, f64x2.abs(v128.load(x + i)), v128.load(y + i));
  let rest: f64 = total(sum);
  for (; i < length; i += 8) rest += abs(load<f64>(x + i)) * load<f64>(y + i);
  return rest;
}

/**
 * An upper bound of ‖(L·U)⁻¹‖₁ for doubles: a solve in which nothing cancels. It is not finite for a zero pivot,
 * or if it passes `most` on the way.
 * Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 8.3.
 */
export function boundInverse(n: i32, lu: i32, across: i32, most: real): real {
  if (BYTES !== 8) return 0;
  const length = n * 8;
  let column = lu * 8;
  for (let j = 0; j < length; j += 8, column += across * 8) {
    const sum = (1 + dotAbs(j, column, scratch)) * (1 / abs(load<f64>(column + j)));
    if (!(sum <= most)) return Infinity;
    store<f64>(scratch + j, sum);
  }
  let largest: f64 = 0;
  for (let j = length - 8; j >= 0; j -= 8) {
    column -= across * 8;
    const sum = load<f64>(scratch + j) + dotAbs(length - j - 8, column + j + 8, scratch + j + 8);
    store<f64>(scratch + j, sum);
    if (!(sum <= most)) return Infinity;
    if (sum > largest) largest = sum;
  }
  return <real>largest;
}
