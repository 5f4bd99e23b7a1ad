// The matrix that is factored: the lower triangle of P·S·A·S·Pᵀ, where S holds powers of two, so that scaling is exact.
import { hypot } from '../../../scalar/hypot.js';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../../../scalar/numeric.js';
import type { Compressed } from '../compressed.js';
import { invertOrder } from '../ordering/graph.js';

/** The product of two powers of two up to this one is still in range. */
const MOST_PLAIN_EXPONENT = 511;

/** Sums of magnitudes that overflow are taken again, over 2 to this power. */
const SUM_HEADROOM = 64;

export interface ScaledLower {
  /** Column k has its entries, in any order, in the rows `steps[pointers[k]]` up to `steps[pointers[k + 1]]`. */
  readonly pointers: Int32Array;
  readonly steps: Int32Array;
  readonly values: Float64Array;
  /** ‖S·A·S‖₁. */
  readonly norm: number;
}

/** 2 to each of the `exponents`, unless a product of two of those might leave the range. */
export function plainPowers(exponents: Int32Array): Float64Array | undefined {
  const powers = new Float64Array(exponents.length);
  for (let i = 0; i < exponents.length; i++) {
    if (Math.abs(exponents[i]) > MOST_PLAIN_EXPONENT) return undefined;
    powers[i] = i > 0 && exponents[i] === exponents[i - 1] ? powers[i - 1] : powerOfTwo(exponents[i]);
  }
  return powers;
}

/** The real parts of the diagonal. */
export function realDiagonal({ cols, pointers, indices, values, scalar }: Compressed): Float64Array {
  const diagonal = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    let p = pointers[j];
    const end = pointers[j + 1];
    while (p < end && indices[p] < j) p++;
    if (p < end && indices[p] === j) diagonal[j] = values[p * scalar.width];
  }
  return diagonal;
}

/** The exponents of the S that brings each entry of `diagonal` that is not zero to between 1 and 4. */
export function unitsOfDiagonal(diagonal: Float64Array): Int32Array {
  const exponents = new Int32Array(diagonal.length);
  for (let i = 0; i < diagonal.length; i++)
    if (diagonal[i] !== 0) exponents[i] = -(exponentOf(diagonal[i]) >> 1);
  return exponents;
}

/** `a` is self-adjoint on a symmetric pattern. Its row and column i are multiplied by 2^`exponents[i]`. */
export function scaledLower(a: Compressed, order: Int32Array, exponents: Int32Array): ScaledLower {
  const { cols: size, pointers: starts, indices, values: entries } = a;
  const { width } = a.scalar;
  const place = invertOrder(order);
  const powers = plainPowers(exponents);
  const pointers = new Int32Array(size + 1);
  const steps = new Int32Array(Math.ceil((starts[size] + size) / 2));
  const values = new Float64Array(steps.length * width);
  const sums = new Float64Array(size);
  let count = 0;
  for (let k = 0; k < size; k++) {
    const j = order[k];
    let sum = sums[k];
    for (let p = starts[j], end = starts[j + 1]; p < end; p++) {
      const i = indices[p];
      const step = place[i];
      if (step < k) continue;
      const at = count * width;
      for (let part = 0; part < width; part++) {
        const entry = entries[p * width + part];
        values[at + part] = powers
          ? entry * (powers[i] * powers[j])
          : timesPowerOfTwo(entry, exponents[i] + exponents[j]);
      }
      const magnitude = width === 1 ? Math.abs(values[at]) : hypot(values[at], values[at + 1]);
      sum += magnitude;
      sums[step] += magnitude;
      steps[count++] = step;
    }
    sums[k] = sum;
    pointers[k + 1] = count;
  }
  let norm = 0;
  for (let k = 0; k < size; k++) if (sums[k] > norm) norm = sums[k];
  return { pointers, steps, values, norm };
}

/** ‖A‖₁ as `norm`·4^`shift`, with `norm` between 1 and 4 unless it is zero. */
export function splitNorm(a: Compressed): { norm: number; shift: number } {
  const plain = largestColumnSum(a, 1);
  const headroom = plain < Infinity ? 0 : SUM_HEADROOM;
  const norm = headroom ? largestColumnSum(a, powerOfTwo(-headroom)) : plain;
  const shift = exponentOf(norm || 1) >> 1;
  return { norm: timesPowerOfTwo(norm, -2 * shift), shift: shift + headroom / 2 };
}

function largestColumnSum({ cols, pointers, values, scalar }: Compressed, unit: number): number {
  let largest = 0;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      sum +=
        scalar.width === 1
          ? Math.abs(values[p] * unit)
          : hypot(values[2 * p] * unit, values[2 * p + 1] * unit);
    if (sum > largest) largest = sum;
  }
  return largest;
}
