// Residuals b − A·x of a sparse matrix, and its norm. One pass over the entries each.
// Oettli and Prager, 1964, for the backward error; Ogita, Rump and Oishi, "Accurate sum and dot product", 2005.
import type { Panel } from '../../kernels/panel.js';
import { hypot } from '../../scalar/hypot.js';
import { productError, sumError } from '../../scalar/numeric.js';
import { NEAR_UNDERFLOW } from '../../scalar/range.js';
import type { Compressed } from './compressed.js';

/** The slots of a contiguous column of doubles, for a step that makes no panel. */
export function slotsOf(column: Panel): Float64Array {
  return (column.heap as Float64Array).subarray(column.offset, column.slot(column.rows));
}

/** The modulus of entry `p` of real or complex slots. */
export function modulusAt(slots: ArrayLike<number>, width: number, p: number): number {
  return width === 1 ? Math.abs(slots[p]) : hypot(slots[2 * p], slots[2 * p + 1]);
}

/** ‖A‖₁. */
export function sparseNorm1({ cols, pointers, values, scalar }: Compressed): number {
  let norm = 0;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) sum += modulusAt(values, scalar.width, p);
    norm = Math.max(norm, sum);
  }
  return norm;
}

/**
 * Overwrites `r`, which holds b, with b − A·x. Returns the least relative change of the entries of A and b that makes
 * x exact, which no unit affects. `terms` is scratch with a slot for each row.
 */
export function residualAndBackwardError(
  a: Compressed,
  x: Float64Array,
  r: Float64Array,
  terms: Float64Array,
): number {
  const { rows, cols, pointers, indices, values } = a;
  const shift = a.scalar.width - 1;
  for (let i = 0; i < rows; i++) terms[i] = Math.abs(r[i << shift]) + (shift && Math.abs(r[2 * i + 1]));
  for (let j = 0; j < cols; j++) {
    const re = x[j << shift];
    const im = shift && x[2 * j + 1];
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const i = indices[p];
      if (shift) {
        const real = values[2 * p] * re - values[2 * p + 1] * im;
        const imaginary = values[2 * p] * im + values[2 * p + 1] * re;
        r[2 * i] -= real;
        r[2 * i + 1] -= imaginary;
        terms[i] += Math.abs(real) + Math.abs(imaginary);
      } else {
        r[i] -= values[p] * re;
        terms[i] += Math.abs(values[p] * re);
      }
    }
  }
  let error = 0;
  for (let at = 0; at < rows << shift; at++)
    error = Math.max(error, Math.abs(r[at]) / (terms[at >> shift] + NEAR_UNDERFLOW));
  return error;
}

/** high + low −= A·x in twice the precision of doubles. */
export function subtractImagePrecisely(
  a: Compressed,
  x: Float64Array,
  high: Float64Array,
  low: Float64Array,
): void {
  const { cols, pointers, indices, values } = a;
  const { width } = a.scalar;
  // Each part of an entry meets each part of x; i·i is −1.
  for (let ofEntry = 0; ofEntry < width; ofEntry++) {
    for (let ofX = 0; ofX < width; ofX++) {
      for (let j = 0, part = ofEntry ^ ofX; j < cols; j++) {
        const factor = ofEntry & ofX ? x[j * width + ofX] : -x[j * width + ofX];
        if (factor === 0) continue;
        for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
          const at = indices[p] * width + part;
          const value = values[p * width + ofEntry];
          const old = high[at];
          high[at] = old + value * factor;
          low[at] += productError(value, factor) + sumError(old, value * factor);
        }
      }
    }
  }
}
