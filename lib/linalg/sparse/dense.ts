// Between compressed columns and dense storage.
import { isZero, sub, type Num } from '../../scalar/numeric.js';
import type { FloatStore, Scalar } from '../../scalar/scalar.js';
import { copy } from '../../storage/copy.js';
import { dense, slotOf, zeros, type Strided } from '../../storage/strided.js';
import { newCompressed, newValues, onPattern } from './allocate.js';
import type { Compressed } from './compressed.js';
import { firstAtLeast } from './occupied-rows.js';

/** The place of entry (i, j) among those of `a`, or −1 if it is not stored. */
export function placeOf({ pointers, indices }: Compressed, i: number, j: number): number {
  const p = firstAtLeast(indices, pointers[j], pointers[j + 1], i);
  return p < pointers[j + 1] && indices[p] === i ? p : -1;
}

/** The value of the entry at the place `p`. */
export function valueAt({ scalar, values }: Compressed, p: number): Num {
  return scalar.read(values, p * scalar.width);
}

/** Calls `visit` with the place, the row and the column of each entry, column by column. */
export function forEachEntry(
  { cols, pointers, indices }: Compressed,
  visit: (p: number, i: number, j: number) => void,
): void {
  for (let j = 0; j < cols; j++) for (let p = pointers[j]; p < pointers[j + 1]; p++) visit(p, indices[p], j);
}

/** Every coefficient of the float matrix `a`, zeros too. */
export function everyCoefficient(op: string, a: Strided): Compressed {
  const { rows, cols, scalar } = a;
  const result = newCompressed(op, scalar, rows, cols, rows * cols);
  for (let j = 0, p = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) result.indices[p++] = i;
    result.pointers[j + 1] = p;
  }
  copy(a, dense(scalar, result.values, rows, cols));
  return result;
}

/** The coefficients of the float matrix `a` that are not zero. */
export function fromDense(op: string, a: Strided): Compressed {
  const { rows, cols, rowStride, scalar } = a;
  const store = a.store as FloatStore;
  const last = scalar.width - 1;
  let count = 0;
  for (let j = 0; j < cols; j++) {
    for (let i = 0, at = slotOf(a, 0, j); i < rows; i++, at += rowStride)
      if (store[at] !== 0 || store[at + last] !== 0) count++;
  }
  const result = newCompressed(op, scalar, rows, cols, count);
  const { pointers, indices, values } = result;
  for (let j = 0, p = 0; j < cols; j++) {
    for (let i = 0, at = slotOf(a, 0, j); i < rows; i++, at += rowStride) {
      if (store[at] === 0 && store[at + last] === 0) continue;
      values[p * scalar.width] = store[at];
      values[p * scalar.width + last] = store[at + last];
      indices[p++] = i;
    }
    pointers[j + 1] = p;
  }
  return result;
}

/** `a` with every coefficient stored, by columns. */
export function toDense(op: string, a: Compressed): Strided<Num> {
  const result = zeros(op, a.scalar, a.rows, a.cols);
  forEachEntry(a, (p, i, j) => a.scalar.write(result.store, slotOf(result, i, j), valueAt(a, p)));
  return result;
}

/** The pattern of `a`, with the values of `scalar` that `valueOf` gives for each place, row and column. */
export function mapEntries(
  op: string,
  a: Compressed,
  scalar: Scalar,
  valueOf: (p: number, i: number, j: number) => unknown,
): Compressed {
  const values = newValues(op, scalar, a.pointers[a.cols]);
  forEachEntry(a, (p, i, j) => scalar.write(values, p * scalar.width, valueOf(p, i, j)));
  return onPattern(a, scalar, values);
}

/** Adds factor·A to `target`, touching only where A has entries. */
export function addToDense(a: Compressed, factor: Num, target: Strided): void {
  const { scalar } = a;
  const { store } = target;
  const [plus, minus] = [1, -1].map((unit) => isZero(sub(factor, unit)));
  forEachEntry(a, (p, i, j) => {
    const at = slotOf(target, i, j);
    const term = plus || minus ? valueAt(a, p) : scalar.mul(valueAt(a, p), factor);
    scalar.write(store, at, (minus ? scalar.sub : scalar.add)(scalar.read(store, at), term));
  });
}

/** The diagonal `k` above the main one, or below it if negative, as a column. */
export function diagonalOf(op: string, a: Compressed, k = 0): Strided<Num> {
  const [top, left] = [Math.max(0, -k), Math.max(0, k)];
  const result = zeros(op, a.scalar, Math.min(a.rows - top, a.cols - left), 1);
  for (let d = 0; d < result.rows; d++) {
    const p = placeOf(a, top + d, left + d);
    if (p >= 0) a.scalar.write(result.store, slotOf(result, d, 0), valueAt(a, p));
  }
  return result;
}
