import { Float32 } from '../scalar/floats.js';
import { isFloat, type FloatStore, type Scalar } from '../scalar/scalar.js';
import { SMALL_SLOTS } from './allocate.js';
import { combine, TILE } from './combine.js';
import { ColMajor, RowMajor, type StorageOrder } from './order.js';
import { coincides, overlaps } from './overlap.js';
import { chooserOf, copiesOf } from './specialised.js';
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

const kept = <V>(x: V): V => x;
const constant = <V>(_x: V, _y: V, k: V): V => k;

/**
 * Copies `source` into `target`, which has its shape and scalar and does not overlap it. The two may also be
 * floats of different precisions, when the copy rounds, an integer source and a float target, or a real source and a complex target.
 */
export function copy(source: Strided, target: Strided): void {
  const { scalar } = target;
  const { width } = scalar;
  if (source.scalar.width < width) {
    copy(source, partOf(target, 0));
    return fill(partOf(target, 1), 0);
  }
  if (target.rows * target.cols * width >= BULK_RUN) {
    const [from, to] = runsAlongRows(target) ? [transposeOf(source), transposeOf(target)] : [source, target];
    if (copyRuns(from, to) || copyAcross(from, to)) return;
  }
  combine(scalar.real === Float32 ? Math.fround : kept, target, source);
}

/** Copies whole columns at once between typed arrays, if they are long enough to gain by it. */
function copyRuns(source: Strided, target: Strided): boolean {
  const from = source.store as FloatStore;
  const to = target.store as FloatStore;
  const { width } = target.scalar;
  if (Array.isArray(from) || Array.isArray(to) || source.rowStride !== width || target.rowStride !== width)
    return false;
  const whole = isContiguous(source, ColMajor) && isContiguous(target, ColMajor);
  const length = target.rows * width * (whole ? target.cols : 1);
  if (length < BULK_RUN) return false;
  for (let j = 0, runs = whole ? 1 : target.cols; j < runs; j++) {
    const start = source.offset + j * source.colStride;
    to.set(from.subarray(start, start + length), target.offset + j * target.colStride);
  }
  return true;
}

// Four columns at a time, so that a source that runs along its rows is read by the cache line.
// prettier-ignore
const chooseAcross = /* @__PURE__ */ chooserOf(/* @__PURE__ */ copiesOf(12, (source: Strided, target: Strided): void => {
  const from = source.store as number[], to = target.store as number[];
  const { rows, cols, rowStride: toStep, colStride: toNext } = target, { rowStride: fromStep, colStride: fromNext } = source;
  for (let done = 0; done < cols; done += 4) {
    // At the edge, some columns are copied twice.
    const j = Math.min(done, cols - 4);
    for (let i = 0, p = source.offset + j * fromNext, q = target.offset + j * toNext; i < rows; i++, p += fromStep, q += toStep) {
      to[q] = from[p]; to[q + toNext] = from[p + fromNext];
      to[q + 2 * toNext] = from[p + 2 * fromNext]; to[q + 3 * toNext] = from[p + 3 * fromNext];
    }
  }
}));

/** Copies to columns from a source that runs along its rows, in bands that stay in cache. */
function copyAcross(source: Strided, target: Strided): boolean {
  const { rows, cols, scalar } = target;
  const rounds = Array.isArray(target.store) && source.scalar !== scalar;
  if (cols < 4 || scalar.width === 2 || rounds || !runsAlongRows(source)) return false;
  const loop = chooseAcross(copy, target, source, source);
  for (let i = 0; i < rows; i += TILE) {
    const height = Math.min(TILE, rows - i);
    loop(blockOf(source, i, 0, height, cols), blockOf(target, i, 0, height, cols));
  }
  return true;
}

/** A contiguous copy of `a` on new slots. */
export function copyOf<V>(
  a: Strided<V>,
  order: StorageOrder = runsAlongRows(a) ? RowMajor : ColMajor,
): Strided<V> {
  const { scalar, store, offset, rows, cols } = a;
  if (
    Array.isArray(store) &&
    isFloat(scalar) &&
    rows * cols * scalar.width <= SMALL_SLOTS &&
    isContiguous(a, order)
  ) {
    return dense(scalar, store.slice(offset, offset + rows * cols * scalar.width), rows, cols, order);
  }
  const result = zeros('clone', scalar, rows, cols, order);
  copy(a, result);
  return result;
}

/**
 * `a` in the one form of a matrix that owns its coefficients, so that equal ones are alike field by field: the store and
 * strides of `zeros`. It copies only if it must.
 */
export function owned<V>(a: Strided<V>, order: StorageOrder): Strided<V> {
  const { scalar, store, rows, cols } = a;
  const slots = rows * cols * scalar.width;
  const fits =
    a.offset === 0 &&
    store.length === slots &&
    Array.isArray(store) === (slots <= SMALL_SLOTS || !scalar.array);
  return fits && isContiguous(a, order) ? dense(scalar, store, rows, cols, order) : copyOf(a, order);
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
  const scalar: Scalar<V> = target.scalar;
  const { store, offset, rows, cols } = target;
  if (rows === 0 || cols === 0) return;
  scalar.write(store, offset, value);
  const slot = store[offset];
  if (scalar.width === 2) {
    for (const part of [0, 1]) fill(partOf(target, part), store[offset + part] as number);
  } else if (Array.isArray(store) && scalar.kind === 'real') {
    const { rowStride, colStride } = target;
    for (let j = 0, start = offset; j < cols; j++, start += colStride)
      for (let i = 0, at = start; i < rows; i++, at += rowStride) store[at] = slot;
  } else if (
    Array.isArray(store) ||
    !fillRuns(runsAlongRows(target) ? transposeOf(target) : target, slot as number)
  )
    combine(constant, target, target, target, slot);
}

/** Fills whole columns of a typed array at once, if they are long enough to gain by it. */
function fillRuns(a: Strided, slot: number): boolean {
  const [length, runs] = isContiguous(a, ColMajor) ? [a.rows * a.cols, 1] : [a.rows, a.cols];
  if (a.rowStride !== 1 || length < BULK_RUN) return false;
  for (let j = 0, start = a.offset; j < runs; j++, start += a.colStride)
    (a.store as Float64Array).fill(slot, start, start + length);
  return true;
}
