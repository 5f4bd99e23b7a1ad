// Strassen's product: seven half-size products in place of eight, with odd edges peeled off.
// O(n^2.81) operations. Its error is bounded by the norms of the factors, not coefficient by coefficient.
// Strassen, "Gaussian elimination is not optimal" (1969).
import { multiply } from '../kernels/product.js';
import { isFloat } from '../scalar/scalar.js';
import { copyOf, fill } from '../storage/copy.js';
import { blockOf, zeros, type Strided } from '../storage/strided.js';
import { addScaled } from './elementwise.js';

/** Floats have a tuned product, so the extra sums and copies can pay only above a large order. */
const FLOAT_LEAF = 512;

/** Other scalars multiply one coefficient at a time, so a saved product counts much sooner. */
const OTHER_LEAF = 16;

/** Each product's quarters of a, of b and of c, numbered 1 to 4 by rows and signed. */
const PRODUCTS = [
  [
    [1, 4],
    [1, 4],
    [1, 4],
  ],
  [[3, 4], [1], [3, -4]],
  [[1], [2, -4], [2, 4]],
  [[4], [3, -1], [1, 3]],
  [[1, 2], [4], [2, -1]],
  [[3, -1], [1, 2], [4]],
  [[2, -4], [3, 4], [1]],
];

function quarter<V>(a: Strided<V>, signed: number): Strided<V> {
  const [rows, cols, k] = [a.rows >> 1, a.cols >> 1, Math.abs(signed) - 1];
  return blockOf(a, (k >> 1) * rows, (k & 1) * cols, rows, cols);
}

function combination<V>(a: Strided<V>, [first, second]: number[]): Strided<V> {
  if (!second) return quarter(a, first);
  const sum = copyOf(quarter(a, first));
  addScaled(sum, quarter(a, second), a.scalar.one, second > 0 ? 1 : -1);
  return sum;
}

/** c = a·b, for a scalar that subtracts. Products with a side of at most `leaf` are ordinary ones. */
export function strassen<V>(
  a: Strided<V>,
  b: Strided<V>,
  c: Strided<V>,
  leaf = isFloat(a.scalar) ? FLOAT_LEAF : OTHER_LEAF,
): void {
  const { one, zero } = c.scalar;
  if (Math.min(c.rows, c.cols, a.cols) <= leaf) return multiply(one, a, b, zero, c);
  const [m, n, k] = [c.rows & ~1, c.cols & ~1, a.cols & ~1];
  const product = zeros('strassenMul', c.scalar, m / 2, n / 2);
  fill(c, zero);
  for (const [left, right, targets] of PRODUCTS) {
    strassen(combination(a, left), combination(b, right), product, leaf);
    for (const target of targets) addScaled(quarter(c, target), product, one, target > 0 ? 1 : -1);
  }
  if (k < a.cols) multiply(one, blockOf(a, 0, k, m, 1), blockOf(b, k, 0, 1, n), one, blockOf(c, 0, 0, m, n));
  if (m < c.rows) multiply(one, blockOf(a, m, 0, 1, a.cols), b, zero, blockOf(c, m, 0, 1, c.cols));
  if (n < c.cols) multiply(one, a, blockOf(b, 0, n, b.rows, 1), zero, blockOf(c, 0, n, c.rows, 1));
}
