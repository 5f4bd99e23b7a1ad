// LU and Cholesky factors of a panel that lies in the nearest caches: a whole matrix of middle size, or a few columns of
// a large one. A tile's height of columns is brought up to date by one product, and then eliminated a column at a time.
// Crout's order, as in Dongarra, Gustavson and Karp, "Implementing linear algebra algorithms for dense matrices" (1984).
import { ger } from './gemv';
import { TILE_ROWS } from './support/pack';
import { BYTES, get, put, real } from './support/real';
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

function swap(n: i32, x: i32, y: i32, step: i32): void {
  if (x === y) return;
  for (x *= BYTES, y *= BYTES, step *= BYTES; n > 0; n--, x += step, y += step) {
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
  swap(n, a + k, a + row, across);
  const pivot = get(corner * BYTES);
  if (pivot === 0) return;
  divide(m - k - 1, corner + 1, pivot);
  ger(m - k - 1, end - k - 1, -1, corner + 1, corner + across, across, corner + across + 1, across);
}

/** LU with partial pivoting, for m ≥ n. Row k was exchanged with the row that the kth slot of `pivots` names. */
export function factorLu(m: i32, n: i32, a: i32, across: i32, pivots: i32): void {
  for (let j = 0; j < n; j += TILE_ROWS) {
    const end = min(n, j + TILE_ROWS);
    const corner = a + j + j * across;
    subtractProduct(m - j, end - j, j, a + j, corner - j, 1, across, corner, across);
    for (let k = j; k < end; k++) eliminate(m, n, a, across, k, end, pivots);
    const right = a + j + end * across;
    subtractProduct(TILE_ROWS, n - end, j, a + j, right - j, 1, across, right, across);
    for (let k = 1; k < TILE_ROWS && end < n; k++)
      for (let i = 0; i < k; i++)
        subtractRow(n - end, get((corner + k + i * across) * BYTES), right + i, right + k, across);
  }
}

/** y −= factor·x, for two rows that are not empty. */
function subtractRow(n: i32, factor: real, x: i32, y: i32, step: i32): void {
  x *= BYTES;
  y *= BYTES;
  step *= BYTES;
  do {
    put(y, get(y) - factor * get(x));
    x += step;
    y += step;
  } while (--n);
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
    swap(m, a + k * across, a + column * across, 1);
    eliminate(m, n, a, across, k, n, pivots);
  }
  return steps;
}

/** The first n columns of L, for m ≥ n. It spoils what is above them, and returns how many pivots were positive. */
export function factorCholesky(m: i32, n: i32, a: i32, across: i32): i32 {
  for (let j = 0; j < n; j += 4) {
    const end = min(n, j + 4);
    subtractProduct(m - j, end - j, j, a + j, a + j, across, 1, a + j + j * across, across);
    for (let k = j; k < end; k++) {
      const corner = a + k + k * across;
      const pivot = sqrt(get(corner * BYTES));
      if (!(pivot > 0)) return k;
      put(corner * BYTES, pivot);
      divide(m - k - 1, corner + 1, pivot);
      for (let i = 1; k + i < end; i++)
        axpy(m - k - i, -get((corner + i) * BYTES), corner + i, corner + i + i * across);
    }
  }
  return n;
}
