import { Float32 } from '../scalar/floats.js';
import { isFloat, type FloatStore, type Scalar } from '../scalar/scalar.js';
import { ColMajor, RowMajor, type StorageOrder } from './order.js';
import { coincides, overlaps } from './overlap.js';
import {
  blockOf,
  dense,
  isContiguous,
  partOf,
  runsAlongRows,
  transposeOf,
  zeros,
  type Strided,
} from './strided.js';

/** A run of slots this long pays for the call into `TypedArray.set` or `fill`. */
const BULK_RUN = 48;

/** The side of the squares in which a transposing copy goes, so that both sides stay in cache. */
const TILE = 32;

/**
 * Copies `source` into `target`, which has its shape and scalar and does not overlap it. The two may also be
 * floats of different precisions, when the copy rounds, or a real source and a complex target.
 */
export function copy(source: Strided, target: Strided): void {
  if (runsAlongRows(target)) copyColumns(transposeOf(source), transposeOf(target));
  else copyColumns(source, target);
}

function copyColumns(source: Strided, target: Strided): void {
  const { rows, cols, scalar } = target;
  if (rows === 0 || cols === 0) return;
  const { width } = scalar;
  if (source.scalar.width < width) {
    copyColumns(source, partOf(target, 0));
    return fill(partOf(target, 1), 0);
  }
  if (source.rowStride === width && target.rowStride === width && copyRuns(source, target)) return;
  if (!isFloat(scalar)) return copySlots(source, target);
  if (width === 2) {
    copyColumns(partOf(source, 0), partOf(target, 0));
    return copyColumns(partOf(source, 1), partOf(target, 1));
  }
  if (rows <= TILE || !runsAlongRows(source)) return copyFloats(source, target);
  for (let i = 0; i < rows; i += TILE) {
    const height = Math.min(TILE, rows - i);
    copyFloats(blockOf(source, i, 0, height, cols), blockOf(target, i, 0, height, cols));
  }
}

/** Copies whole columns at once between typed arrays, if they are long enough to gain by it. */
function copyRuns(source: Strided, target: Strided): boolean {
  const from = source.store as FloatStore;
  const to = target.store as FloatStore;
  if (Array.isArray(from) || Array.isArray(to)) return false;
  const whole = isContiguous(source, ColMajor) && isContiguous(target, ColMajor);
  const length = target.rows * target.scalar.width * (whole ? target.cols : 1);
  if (length < BULK_RUN) return false;
  for (let j = 0, runs = whole ? 1 : target.cols; j < runs; j++) {
    const start = source.offset + j * source.colStride;
    to.set(from.subarray(start, start + length), target.offset + j * target.colStride);
  }
  return true;
}

/** Four columns at a time, so that a source that runs along its rows is read by the cache line. */
// prettier-ignore
function copyDoubles(source: Strided, target: Strided): void {
  const from = source.store as Float64Array, to = target.store as Float64Array;
  const { rows, cols, rowStride: toStep, colStride: toNext } = target, { rowStride: fromStep, colStride: fromNext } = source;
  for (let done = 0; done < cols; done += 4) {
    // At the edge, some columns are copied twice.
    const j = Math.min(done, cols - 4);
    for (let i = 0, p = source.offset + j * fromNext, q = target.offset + j * toNext; i < rows; i++, p += fromStep, q += toStep) {
      to[q] = from[p]; to[q + toNext] = from[p + fromNext];
      to[q + 2 * toNext] = from[p + 2 * fromNext]; to[q + 3 * toNext] = from[p + 3 * fromNext];
    }
  }
}

// Kept apart from copySlots so that it only ever sees the three kinds of float store, and stays fast.
function copyFloats(source: Strided, target: Strided): void {
  const from = source.store as FloatStore;
  const to = target.store as FloatStore;
  const { rows, cols, rowStride: toStep } = target;
  const fromStep = source.rowStride;
  if (from instanceof Float64Array && to instanceof Float64Array && cols >= 4)
    return copyDoubles(source, target);
  const single = target.scalar === Float32;
  for (let j = 0; j < cols; j++) {
    let p = source.offset + j * source.colStride;
    let q = target.offset + j * target.colStride;
    for (let i = 0; i < rows; i++, p += fromStep, q += toStep)
      to[q] = single ? Math.fround(from[p]) : from[p];
  }
}

function copySlots(source: Strided, target: Strided): void {
  const to = target.store as unknown[];
  for (let j = 0; j < target.cols; j++) {
    const p = source.offset + j * source.colStride;
    const q = target.offset + j * target.colStride;
    for (let i = 0; i < target.rows; i++)
      to[q + i * target.rowStride] = source.store[p + i * source.rowStride];
  }
}

/** A contiguous copy of `a` on new slots. */
export function copyOf<V>(
  a: Strided<V>,
  order: StorageOrder = runsAlongRows(a) ? RowMajor : ColMajor,
): Strided<V> {
  const { scalar, store, offset, rows, cols } = a;
  if (Array.isArray(store) && isFloat(scalar) && isContiguous(a, order)) {
    return dense(scalar, store.slice(offset, offset + rows * cols * scalar.width), rows, cols, order);
  }
  const result = zeros('clone', scalar, rows, cols, order);
  copy(a, result);
  return result;
}

/** `source`, or a copy of it if writing to `target` could change it. */
export function apartFrom<V>(source: Strided<V>, target: Strided): Strided<V> {
  return overlaps(source, target) ? copyOf(source) : source;
}

/** As {@link copy}, but the two may overlap. */
export function copyOverlapping(source: Strided, target: Strided): void {
  if (!coincides(source, target)) copy(apartFrom(source, target), target);
}

/** Stores `value`, a valid coefficient, everywhere in `target`. */
export function fill<V>(target: Strided<V>, value: V): void {
  const a = runsAlongRows(target) ? transposeOf(target) : target;
  const { store, rows, cols, rowStride } = a;
  if (rows === 0) return;
  const scalar: Scalar<V> = a.scalar;
  const bulk = rowStride === 1 && rows >= BULK_RUN;
  if (!bulk && scalar.kind === 'real') {
    const rounded = scalar === (Float32 as Scalar) ? Math.fround(value as number) : (value as number);
    for (let j = 0, start = a.offset; j < cols; j++, start += a.colStride) {
      for (let i = 0; i < rows; i++) (store as FloatStore)[start + i * rowStride] = rounded;
    }
    return;
  }
  for (let j = 0, start = a.offset; j < cols; j++, start += a.colStride) {
    if (bulk) {
      scalar.write(store, start, value);
      (store as unknown[]).fill(store[start], start, start + rows);
    } else {
      for (let i = 0; i < rows; i++) scalar.write(store, start + i * rowStride, value);
    }
  }
}
