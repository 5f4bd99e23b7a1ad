// Residuals b − A·x of a sparse matrix, and its norm. One pass over the entries each.
// Skeel, "Iterative refinement implies numerical stability for Gaussian elimination", 1980; Ogita, Rump and Oishi, 2005.
import type { Panel } from '../../kernels/panel.js';
import { hypot } from '../../scalar/hypot.js';
import { productError, sumError } from '../../scalar/numeric.js';
import { NEAR_UNDERFLOW } from '../../scalar/range.js';
import type { Compressed } from './compressed.js';

/** A solution is left alone if it is exact for entries within this many ε of A's. The residual's own rounding is a few. */
const SETTLED = 32;

/** One step of mending is nearly always enough. */
const MOST_STEPS = 4;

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

/**
 * Overwrites the contiguous columns of doubles `b` with solutions, where `substitute` applies the factors of `a`. Small
 * pivots are the price of sparse factors, and what they cost in accuracy is made up from the residual.
 */
export function solveAndMend(
  a: Compressed,
  epsilon: number,
  b: Panel,
  substitute: (x: Float64Array) => void,
): void {
  const [known, residual, terms] = [a.scalar.width, a.scalar.width, 1].map(
    (width) => new Float64Array(a.rows * width),
  );
  for (let j = 0; j < b.cols; j++) {
    const x = slotsOf(b.col(j));
    known.set(x);
    substitute(x);
    for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
      residual.set(known);
      const error = residualAndBackwardError(a, x, residual, terms);
      if (!(error > SETTLED * epsilon && error < before / 2)) break;
      before = error;
      substitute(residual);
      for (let at = 0; at < x.length; at++) x[at] += residual[at];
    }
  }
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
