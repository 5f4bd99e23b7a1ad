// LU and Cholesky factors of a panel that lies in the nearest caches: a whole matrix of middle size, or a few columns of
// a large one. A tile's height of columns is brought up to date by one product, and then eliminated a column at a time.
// Crout's order, as in Dongarra, Gustavson and Karp, "Implementing linear algebra algorithms for dense matrices" (1984).
import { addColumns, ger } from './gemv';
import { TILE_ROWS } from './support/pack';
import { BYTES, get, put, real, scratch, SHORT } from './support/real';
import { subtractProduct } from './support/subtract';
import { axpy, divide, maxAbs } from './vector';

function argMaxAbs(n: i32, x: i32): i32 {
  let best = 0;
  let largest: real = 0;
  for (let i = 0; i < n; i++) {
    const size = abs(get((x + i) * BYTES));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

function swap(n: i32, x: i32, y: i32, xStep: i32, yStep: i32): void {
  if (x === y) return;
  for (x *= BYTES, y *= BYTES; n > 0; n--, x += xStep * BYTES, y += yStep * BYTES) {
    const value = get(x);
    put(x, get(y));
    put(y, value);
  }
}

/** Pivots in column k of the m×n `a`, and eliminates below it in the columns before `end`. */
function eliminate(m: i32, n: i32, a: i32, across: i32, k: i32, end: i32, pivots: i32): void {
  const corner = a + k + k * across;
  const row = k + argMaxAbs(m - k, corner);
  put((pivots + k) * BYTES, <real>row);
  swap(n, a + k, a + row, across, across);
  const pivot = get(corner * BYTES);
  if (pivot === 0) return;
  if (m - k > SHORT) {
    divide(m - k - 1, corner + 1, pivot);
    return ger(m - k - 1, end - k - 1, -1, corner + 1, corner + across, across, corner + across + 1, across);
  }
  const top = corner * BYTES;
  const step = across * BYTES;
  const width = (end - k) * step;
  for (let at = top + BYTES, last = top + (m - k) * BYTES; at !== last; at += BYTES) {
    const factor = get(at) / pivot;
    put(at, factor);
    for (let j = step; j !== width; j += step) put(at + j, get(at + j) - factor * get(top + j));
  }
}

/** LU with partial pivoting, for m ≥ n. Row k was exchanged with the row that the kth slot of `pivots` names. */
export function factorLu(m: i32, n: i32, a: i32, across: i32, pivots: i32): void {
  for (let j = 0; j < n; j += TILE_ROWS) {
    const end = m > SHORT ? min(n, j + TILE_ROWS) : n;
    const corner = a + j + j * across;
    subtractProduct(m - j, end - j, j, a + j, corner - j, 1, across, corner, across);
    for (let k = j; k < end; k++) eliminate(m, n, a, across, k, end, pivots);
    if (end === n) return;
    const right = a + j + end * across;
    subtractProduct(TILE_ROWS, n - end, j, a + j, right - j, 1, across, right, across);
    for (let k = 0; k < TILE_ROWS; k += 4) {
      if (k > 0) subtractProduct(4, n - end, k, corner + k, right, 1, across, right + k, across);
      substituteFour(n - end, (corner + k + k * across) * BYTES, (right + k) * BYTES, across * BYTES);
    }
  }
}

/** x = l⁻¹·x for a 4×4 `l` with a unit diagonal, and `n` columns. Addresses and the stride are in bytes. */
function substituteFour(n: i32, l: i32, x: i32, across: i32): void {
  const l10 = get(l + BYTES);
  const l20 = get(l + 2 * BYTES);
  const l30 = get(l + 3 * BYTES);
  const l21 = get(l + across + 2 * BYTES);
  const l31 = get(l + across + 3 * BYTES);
  const l32 = get(l + 2 * across + 3 * BYTES);
  for (; n > 0; n--, x += across) {
    const x0 = get(x);
    const x1 = get(x + BYTES) - l10 * x0;
    const x2 = get(x + 2 * BYTES) - l20 * x0 - l21 * x1;
    put(x + BYTES, x1);
    put(x + 2 * BYTES, x2);
    put(x + 3 * BYTES, get(x + 3 * BYTES) - l30 * x0 - l31 * x1 - l32 * x2);
  }
}

/** LU with complete pivoting, with the exchanges of columns after those of rows. Returns how many pivots are not zero. */
export function factorFully(m: i32, n: i32, a: i32, across: i32, pivots: i32): i32 {
  const steps = min(m, n);
  for (let k = 0; k < steps; k++) {
    let column = k;
    let largest: real = 0;
    for (let j = k; j < n; j++) {
      const size = maxAbs(m - k, a + k + j * across);
      if (size > largest) {
        largest = size;
        column = j;
      }
    }
    if (largest === 0) return k;
    put((pivots + steps + k) * BYTES, <real>column);
    swap(m, a + k * across, a + column * across, 1, 1);
    eliminate(m, n, a, across, k, n, pivots);
  }
  return steps;
}

/** The first n columns of L, for m ≥ n. It spoils what is above them, and returns how many pivots were positive. */
export function factorCholesky(m: i32, n: i32, a: i32, across: i32): i32 {
  for (let j = 0; j < n; j += 4) {
    const short = m - j <= SHORT;
    const end = short ? n : min(n, j + 4);
    subtractProduct(m - j, end - j, j, a + j, a + j, across, 1, a + j + j * across, across);
    for (let k = j; k < end; k++) {
      const corner = a + k + k * across;
      const pivot = sqrt(get(corner * BYTES));
      if (!(pivot > 0)) return k;
      put(corner * BYTES, pivot);
      if (short) {
        for (let i = 1, at = corner * BYTES + BYTES; k + i < m; i++, at += BYTES) {
          const factor = get(at) / pivot;
          put(at, factor);
          for (let p = min(i, end - k - 1); p > 0; p--) {
            const to = at + p * across * BYTES;
            put(to, get(to) - factor * get((corner + p) * BYTES));
          }
        }
        continue;
      }
      divide(m - k - 1, corner + 1, pivot);
      for (let i = 1; k + i < end; i++)
        axpy(m - k - i, -get((corner + i) * BYTES), corner + i, corner + i + i * across);
    }
    if (short) break;
  }
  return n;
}

/**
 * P·A·Pᵀ = L·D·Lᵀ in the lower triangle of the packed `a`, with the pivots of `linalg/cholesky/ldlt.ts`. The exchanges
 * follow the n slots of D. False unless the diagonal has one sign, and each pivot keeps more than `least` of its entry.
 */
export function factorLdl(n: i32, a: i32, d: i32, least: real): bool {
  const weights = scratch / BYTES;
  for (let i = 0; i < n; i++) {
    const value = get((a + i * n + i) * BYTES);
    if (!(value / get(a * BYTES) > 0)) return false;
    put((d + i) * BYTES, value);
  }
  for (let k = 0; k < n; k++) {
    let best = -1;
    let highest = <f32>least;
    let pivot: real = 0;
    for (let i = k, at = (a + k * n + k) * BYTES; i < n; i++, at += (n + 1) * BYTES) {
      const value = get((d + i) * BYTES);
      const merit = <f32>(value / get(at));
      if (merit > highest || (merit === highest && abs(value) > abs(pivot))) {
        best = i;
        highest = merit;
        pivot = value;
      }
    }
    if (best < 0) return false;
    const corner = a + k * n + k;
    const other = a + best * n + best;
    put((d + n + k) * BYTES, <real>best);
    swap(1, d + k, d + best, 0, 0);
    swap(1, corner, other, 0, 0);
    swap(k, a + k, a + best, n, n);
    swap(best - k - 1, corner + 1, corner + n + best - k, 1, n);
    swap(n - best - 1, corner + best - k + 1, other + 1, 1, 1);
    for (let p = 0; p < k; p++)
      put((weights + p) * BYTES, get((a + k + p * n) * BYTES) * get((d + p) * BYTES));
    if (n > SHORT) addColumns(n - k - 1, k, -1, a + k + 1, n, weights, 1, corner + 1);
    for (let i = k + 1, at = (corner + 1) * BYTES; i < n; i++, at += BYTES) {
      let value = get(at);
      if (n <= SHORT)
        for (let p = 0; p < k; p++) value -= get((a + i + p * n) * BYTES) * get((weights + p) * BYTES);
      value /= pivot;
      put(at, value);
      put((d + i) * BYTES, get((d + i) * BYTES) - value * (value * pivot));
    }
  }
  return true;
}
