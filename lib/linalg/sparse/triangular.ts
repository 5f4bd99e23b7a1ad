// Substitution with a sparse triangle that is stored by columns or by rows, or with its adjoint. One pass over the
// entries, with sums in double precision.
// Davis, "Direct Methods for Sparse Linear Systems", 2006, chapter 3.
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Num } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { Compressed } from './compressed.js';

/**
 * Line k, a column or a row, has the entries `begins[k]` up to `ends[k]` of `values` off the diagonal. Their indices
 * start at `indexBegins[k]`, in any order, so that the lines of a front can share one list.
 */
export interface SparseTriangle {
  readonly scalar: Scalar<Num>;
  readonly lower: boolean;
  readonly byRows: boolean;
  readonly begins: Int32Array;
  readonly ends: Int32Array;
  readonly indexBegins: Int32Array;
  readonly indices: Int32Array;
  readonly values: FloatHeap;
  /** Ones, if it is left out. */
  readonly diagonal: FloatHeap | undefined;
}

/** Divides the complex number in the slots from `at` by re + i·im, with no overflow on the way. */
export function divideComplex(x: Float64Array, at: number, re: number, im: number): void {
  const size = Math.max(Math.abs(re), Math.abs(im));
  const c = re / size;
  const s = im / size;
  const square = c * c + s * s;
  const real = (x[at] * c + x[at + 1] * s) / square / size;
  x[at + 1] = (x[at + 1] * c - x[at] * s) / square / size;
  x[at] = real;
}

/** x −= (entry k of x)·(line k), for each k in turn. */
function scatterReal(t: SparseTriangle, x: Float64Array, first: number, step: number): void {
  const { begins, ends, indexBegins, indices, values, diagonal } = t;
  for (let k = first, left = begins.length; left > 0; k += step, left--) {
    if (x[k] === 0) continue;
    const factor = diagonal ? (x[k] /= diagonal[k]) : x[k];
    for (let p = begins[k], end = ends[k], q = indexBegins[k]; p < end; p++, q++)
      x[indices[q]] -= values[p] * factor;
  }
}

/** (entry k of x) −= (line k)·x, for each k in turn. */
function gatherReal(t: SparseTriangle, x: Float64Array, first: number, step: number): void {
  const { begins, ends, indexBegins, indices, values, diagonal } = t;
  for (let k = first, left = begins.length; left > 0; k += step, left--) {
    let sum = x[k];
    for (let p = begins[k], end = ends[k], q = indexBegins[k]; p < end; p++, q++)
      sum -= values[p] * x[indices[q]];
    x[k] = diagonal ? sum / diagonal[k] : sum;
  }
}

/** A `sign` of −1 conjugates the triangle. */
function scatterComplex(t: SparseTriangle, x: Float64Array, first: number, step: number, sign: number): void {
  const { begins, ends, indexBegins, indices, values, diagonal } = t;
  for (let k = first, left = begins.length; left > 0; k += step, left--) {
    if (diagonal) divideComplex(x, 2 * k, diagonal[2 * k], sign * diagonal[2 * k + 1]);
    const re = x[2 * k];
    const im = x[2 * k + 1];
    if (re === 0 && im === 0) continue;
    for (let p = 2 * begins[k], end = 2 * ends[k], q = indexBegins[k]; p < end; p += 2, q++) {
      const at = 2 * indices[q];
      x[at] -= values[p] * re - sign * values[p + 1] * im;
      x[at + 1] -= values[p] * im + sign * values[p + 1] * re;
    }
  }
}

function gatherComplex(t: SparseTriangle, x: Float64Array, first: number, step: number, sign: number): void {
  const { begins, ends, indexBegins, indices, values, diagonal } = t;
  for (let k = first, left = begins.length; left > 0; k += step, left--) {
    let re = x[2 * k];
    let im = x[2 * k + 1];
    for (let p = 2 * begins[k], end = 2 * ends[k], q = indexBegins[k]; p < end; p += 2, q++) {
      const at = 2 * indices[q];
      re -= values[p] * x[at] - sign * values[p + 1] * x[at + 1];
      im -= values[p] * x[at + 1] + sign * values[p + 1] * x[at];
    }
    x[2 * k] = re;
    x[2 * k + 1] = im;
    if (diagonal) divideComplex(x, 2 * k, diagonal[2 * k], sign * diagonal[2 * k + 1]);
  }
}

/** Overwrites the slots `x` with T⁻¹·x, or with T⁻ᴴ·x. */
export function substituteSparse(t: SparseTriangle, x: Float64Array, adjoint: boolean): void {
  const [first, step] = t.lower === adjoint ? [t.begins.length - 1, -1] : [0, 1];
  const scatters = t.byRows === adjoint;
  if (t.scalar.width === 1) (scatters ? scatterReal : gatherReal)(t, x, first, step);
  else (scatters ? scatterComplex : gatherComplex)(t, x, first, step, adjoint ? -1 : 1);
}

/** The square `a` as a triangle on its own arrays, if all that it has on one side of the diagonal is zero. */
export function asTriangle(a: Compressed): SparseTriangle | undefined {
  const { cols, pointers, indices, values, scalar } = a;
  const { width } = scalar;
  let [lower, upper] = [true, true];
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      if (values[p * width] === 0 && values[p * width + width - 1] === 0) continue;
      if (indices[p] < j) lower = false;
      if (indices[p] > j) upper = false;
    }
    if (!lower && !upper) return undefined;
  }
  const begins = pointers.slice(0, cols);
  const ends = pointers.slice(1, cols + 1);
  const diagonal = new Float64Array(cols * width);
  for (let j = 0; j < cols; j++) {
    let p = begins[j];
    while (p < ends[j] && indices[p] < j) p++;
    const stored = p < ends[j] && indices[p] === j;
    for (let part = 0; stored && part < width; part++) diagonal[j * width + part] = values[p * width + part];
    if (lower) begins[j] = stored ? p + 1 : p;
    else ends[j] = p;
  }
  return { scalar, lower, byRows: false, begins, ends, indexBegins: begins, indices, values, diagonal };
}

/** The first k at which the diagonal of `t` is zero, or −1. */
export function firstZeroPivot({ diagonal, begins, scalar: { width } }: SparseTriangle): number {
  for (let k = 0; diagonal && k < begins.length; k++)
    if (diagonal[k * width] === 0 && diagonal[k * width + width - 1] === 0) return k;
  return -1;
}

/** The entries that `t` stores, and its diagonal. */
export function entriesOf({ begins, ends }: SparseTriangle): number {
  let count = begins.length;
  for (let k = 0; k < begins.length; k++) count += ends[k] - begins[k];
  return count;
}
