// Products and assembly of real sparse matrices in WebAssembly, with the bits of the plain loops. Those check every
// index, and take three times as long as copying and computing here. Each function returns nothing, or false, to decline.
import { installed } from '../../kernels/accelerator.js';
import { KEPT_BYTES } from '../../kernels/arena.js';
import { ifSimd } from '../../kernels/backend.js';
import type { SparseExports } from '../../kernels/exports/sparse.js';
import { double } from '../../kernels/generated/sparse.js';
import type { SimdArena } from '../../kernels/simd-arena.js';
import type { Scalar } from '../../scalar/scalar.js';
import { newCompressed, type Values, type Wide } from './allocate.js';
import type { Compressed } from './compressed.js';
import { firstAtLeast } from './occupied-rows.js';
import type { Triplets } from './triplets.js';

/** With fewer entries, the calls that copy them take as long as the plain loop. */
const LEAST_ENTRIES = 512;

/** So many entries, or columns, are copied at a time, and are still in the cache when they are used. */
const STRETCH = 4096;

/** The sizes that the memory may have. It is kept, so a larger job takes the plain loops. */
const SIZES = [8 << 20, KEPT_BYTES];

/** What aligning the lists of one job may add. */
const PADDING = 1024;

/** Not the arena of the workspaces: a caller's vectors may lie there, and would die if it grew. */
let arena: SimdArena | undefined;

/** The kernels, with an empty `arena` that holds `bytes` without growing. */
function kernelsFor(scalar: Scalar, entries: number, bytes: number): SparseExports | undefined {
  const size = SIZES.find((size) => bytes + PADDING <= size);
  if (scalar.width > 1 || entries < LEAST_ENTRIES || !size) return undefined;
  return ifSimd(() => {
    if (!arena || arena.capacity < size) arena = installed.simd!.makeArena(size);
    arena.next = 0;
    return arena.instanceOf<SparseExports>(double);
  });
}

/** A list of `length` integers in the arena. It is a copy of the start of `source`, or holds whatever was there. */
function integers(length: number, source?: Int32Array): Int32Array {
  const address = arena!.take(4 * length);
  const list = new Int32Array(arena!.doubles.heap.buffer, address, length);
  if (source) list.set(source.subarray(0, length));
  return list;
}

/** The same for doubles. */
function doubles(length: number, source?: Values): Float64Array {
  const start = arena!.take(8 * length) / 8;
  const list = arena!.doubles.heap.subarray(start, start + length);
  if (source) list.set(source.subarray(0, length));
  return list;
}

/** Makes `y` A·x by `'scatter'`, or Aᵀ·x by `'gather'`. The first may add to it instead. */
export function simdTimesVector(
  form: 'scatter' | 'gather',
  { rows, cols, pointers, indices, values, scalar }: Compressed,
  x: Float64Array,
  y: Float64Array,
  adds?: 'adds',
): boolean {
  const count = pointers[cols];
  const wasm = count >= rows && kernelsFor(scalar, count, 8 * rows + 24 * STRETCH);
  if (!wasm) return false;
  // The vector that goes with the rows is needed whole, and the other a stretch at a time.
  const scatters = form === 'scatter';
  const whole = scatters && !adds ? doubles(rows).fill(0) : doubles(rows, scatters ? y : x);
  const other = scatters ? x : y.fill(0, 0, cols);
  const lists = [integers(STRETCH + 1), integers(STRETCH), doubles(STRETCH), doubles(STRETCH)];
  const [starts, someIndices, someValues, part] = lists;
  const [ofStarts, ofIndices, ofValues, ofPart] = lists.map((list) => list.byteOffset);
  for (let j = 0, from = 0; from < count;) {
    const end = firstAtLeast(pointers, j + 1, Math.min(j + STRETCH, cols), from + STRETCH);
    const to = Math.min(pointers[end], from + STRETCH);
    starts.set(pointers.subarray(j, end + 1));
    someIndices.set(indices.subarray(from, to));
    someValues.set(values.subarray(from, to));
    part.set(other.subarray(j, end));
    wasm[form](from, to, ofStarts, ofIndices, ofValues, ofPart, whole.byteOffset);
    if (!scatters) y.set(part.subarray(0, end - j), j);
    j = to < pointers[end] ? end - 1 : end;
    from = to;
  }
  if (scatters) y.set(whole);
  return true;
}

/** Where the columns of a product are summed, one after another. */
export interface Accumulator {
  /** Those of the rows of column j are j + 1. */
  readonly marks: Int32Array;
  readonly sums: Float64Array;
  readonly found: Int32Array;
  /** Sums column j in `sums`, lists its rows in `found`, and returns how many they are. */
  readonly add: (j: number) => number;
}

/** The accumulator of A·B, which takes at least `work` multiplications. It lasts until the next call in this file. */
export function simdAccumulator(a: Wide, b: Wide, work: number): Accumulator | undefined {
  const [inA, inB] = [a.pointers[a.cols], b.pointers[b.cols]];
  const bytes = 12 * (inA + inB) + 4 * a.cols + 16 * a.rows;
  const wasm = 2 * work >= inA + inB + a.cols && kernelsFor(a.scalar, work, bytes);
  if (!wasm) return undefined;
  const [marks, sums, found] = [integers(a.rows).fill(0), doubles(a.rows), integers(a.rows)];
  const [pointers, indices, values, picks, factors, ofMarks, ofSums, ofFound] = [
    integers(a.cols + 1, a.pointers),
    integers(inA, a.indices),
    doubles(inA, a.values),
    integers(inB, b.indices),
    doubles(inB, b.values),
    marks,
    sums,
    found,
  ].map((list) => list.byteOffset);
  const add = (j: number): number => {
    const q = b.pointers[j];
    return wasm.productColumn(
      j + 1,
      b.pointers[j + 1] - q,
      picks + 4 * q,
      factors + 8 * q,
      pointers,
      indices,
      values,
      ofMarks,
      ofSums,
      ofFound,
    );
  };
  return { marks, sums, found, add };
}

/** The matrix of valid `triplets`: sorted by rows, summed, and sorted by columns. */
export function simdFromTriplets(op: string, scalar: Scalar, triplets: Triplets): Compressed | undefined {
  const { rows, cols } = triplets;
  const count = triplets.indices.length;
  const wasm = kernelsFor(scalar, count, 28 * count + 4 * (Math.max(rows, cols) + cols));
  if (!wasm) return undefined;
  const pointers = integers(Math.max(rows, cols) + 1);
  const [indices, values] = [integers(count, triplets.columns), doubles(count, triplets.values)];
  const [ofPointers, ofIndices, ofValues, ofRows, byRowsIndices, byRowsValues, after] = [
    pointers,
    indices,
    values,
    integers(count, triplets.indices),
    integers(count),
    doubles(count),
    integers(cols),
  ].map((list) => list.byteOffset);
  wasm.sortByKey(count, rows, ofRows, ofIndices, ofValues, ofPointers, byRowsIndices, byRowsValues);
  const kept = wasm.sumRepeats(rows, cols, ofPointers, byRowsIndices, byRowsValues, after, ofRows);
  wasm.sortByKey(kept, cols, byRowsIndices, ofRows, byRowsValues, ofPointers, ofIndices, ofValues);
  const result = newCompressed(op, scalar, rows, cols, kept);
  result.pointers.set(pointers.subarray(0, cols + 1));
  result.indices.set(indices.subarray(0, kept));
  result.values.set(values.subarray(0, kept));
  return result;
}
