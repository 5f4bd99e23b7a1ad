// Products that go straight into WebAssembly's memory and out again, with no panels or tiles: those of middle
// size, where setting these up would take longer than the arithmetic, and those of integers.
import { Float64 } from '../scalar/floats.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import type { FloatStore, Scalar } from '../scalar/scalar.js';
import { copy } from '../storage/copy.js';
import { transform } from '../storage/loops.js';
import { ColMajor } from '../storage/order.js';
import { firstSlot, lastSlot } from '../storage/overlap.js';
import { isContiguous, readAt, strided, type Strided } from '../storage/strided.js';
import type { SimdArena } from './simd-arena.js';
import { finishProduct } from './small/direct.js';
import { simdArena, withOwnWorkspace } from './workspace.js';

/** Up to this many slots in each matrix, a factor stays in cache without being packed. */
const MOST_SLOTS = 6400;

/** A sum of more terms is taken in parts, as `gemm` does, which keeps its error down. */
const MOST_TERMS = 256;

/** What the kernel reads and writes past the end of a matrix. */
const SLACK = 8;

/** Copying this many slots at once costs less than picking a few of them out. */
const FREE_SLOTS = 256;

type Heap = Float64Array | Float32Array;

/** The slots to set aside for {@link stage}. */
const roomFor = (a: Strided): number => 2 * a.rows * a.cols * a.scalar.width + FREE_SLOTS + SLACK;

/** Copies `a` to the slots from `at` on: with its strides and all that lies between, if that is not much more. */
function stage(a: Strided, heap: Heap, at: number): Strided {
  const { scalar, rows, cols, rowStride, colStride } = a;
  const store = a.store as FloatStore;
  const room = roomFor(a) - SLACK;
  if (store.length <= room) {
    heap.set(store, at);
    return strided(scalar, heap, at + a.offset, rows, cols, rowStride, colStride);
  }
  const [first, last] = [firstSlot(a), lastSlot(a)];
  if (last - first < room && !Array.isArray(store)) {
    heap.set(store.subarray(first, last + 1), at);
    return strided(scalar, heap, at + a.offset - first, rows, cols, rowStride, colStride);
  }
  const packed = strided(scalar, heap, at, rows, cols, scalar.width, rows * scalar.width);
  copy(a, packed);
  return packed;
}

/** Leaves the packed a·b in the arena, in the precision of `scalar`, until its next use. Returns the first slot. */
function productInArena(arena: SimdArena, scalar: Scalar, a: Strided, b: Strided, alpha: Num = 1): number {
  const single = scalar.array === Float32Array;
  const size = a.rows * b.cols * scalar.width;
  const at = arena.borrow((roomFor(a) + roomFor(b) + size + SLACK) * (single ? 4 : 8)) / (single ? 4 : 8);
  const { heap } = single ? arena.singles : arena.doubles;
  const left = stage(a, heap, at);
  const right = stage(b, heap, at + roomFor(a));
  const c = at + roomFor(a) + roomFor(b);
  const wasm = arena.dense(single);
  // prettier-ignore
  if (scalar.width === 1) {
    wasm.multiplyUnpacked(a.rows, b.cols, a.cols, left.offset, left.rowStride, left.colStride, right.offset, right.rowStride, right.colStride, c);
  } else {
    heap.fill(0, c, c + size);
    wasm.gemm(a.rows, b.cols, a.cols, realPart(alpha), imagPart(alpha), left.offset, left.rowStride, left.colStride, 1, right.offset, right.rowStride, right.colStride, 1, c, 2 * a.rows, b.cols);
  }
  return c;
}

/** The packed `out` = a·b for small real factors, summed in double precision. */
export function multiplyIntoPlain(a: Strided, b: Strided, out: number[]): boolean {
  const arena = simdArena(Float64);
  if (!arena) return false;
  const at = productInArena(arena, Float64, a, b);
  const { heap } = arena.doubles;
  for (let k = 0, size = a.rows * b.cols; k < size; k++) out[k] = heap[at + k];
  return true;
}

function multiplyFloats(alpha: Num, a: Strided, b: Strided, beta: Num, c: Strided<Num>): boolean {
  const { scalar, rows, cols } = c;
  const { width } = scalar;
  if (a.cols > MOST_TERMS || Math.max(rows * cols, rows * a.cols, a.cols * cols) * width > MOST_SLOTS)
    return false;
  const arena = simdArena(scalar);
  if (!arena) return false;
  const at = productInArena(arena, scalar, a, b, alpha);
  const { heap } = scalar.array === Float32Array ? arena.singles : arena.doubles;
  const product = strided(scalar, heap, at, rows, cols, width, rows * width);
  const adding = !scalar.equals(scalar.zero, beta);
  if (width === 1 && (adding || alpha !== 1)) finishProduct(alpha as number, heap, at, beta as number, c);
  else if (adding)
    transform(c, c, (old, i, j) => scalar.add(readAt(product, i, j), scaled(scalar, old, beta)));
  else if (Array.isArray(c.store) && isContiguous(c, ColMajor)) {
    for (let k = 0; k < rows * cols * width; k++) c.store[c.offset + k] = heap[at + k];
  } else copy(product, c);
  return true;
}

/** A factor of one leaves an infinite part as it is, which a complex product would not. */
const scaled = <V>(scalar: Scalar<V>, value: V, factor: V): V =>
  scalar.equals(scalar.one, factor) ? value : scalar.mul(value, factor);

/** Integers wrap, so the low bits of a product modulo 2³² serve every width. */
function multiplyIntegers(
  arena: SimdArena,
  alpha: number,
  a: Strided,
  b: Strided,
  beta: number,
  c: Strided<number>,
): boolean {
  const { scalar } = c;
  const sizes = [a, b, c].map(({ rows, cols }) => rows * cols + SLACK);
  const start = arena.borrow(4 * (sizes[0] + sizes[1] + sizes[2])) / 4;
  const heap = new Int32Array(arena.doubles.heap.buffer);
  const starts = [start, start + sizes[0], start + sizes[0] + sizes[1]];
  const [left, right, product] = [a, b, c].map(({ rows, cols }, k) =>
    strided(scalar, heap, starts[k], rows, cols, 1, rows),
  );
  copy(a, left);
  copy(b, right);
  arena.dense(false).multiplyIntegers(c.rows, c.cols, a.cols, left.offset, right.offset, product.offset);
  // A typed array wraps what is stored in it, and a plain one does not.
  const wraps = !Array.isArray(c.store) || scalar.array === Int32Array;
  if (alpha === 1 && beta === 0 && wraps) copy(product, c);
  else
    transform(c, c, (old, i, j) =>
      scalar.add(scalar.mul(readAt(product, i, j), alpha), scalar.mul(old, beta)),
    );
  return true;
}

/** c = alpha·a·b + beta·c for sizes that are not zero, or false, with nothing done, if another way is better. */
export function multiplyAtOnce<V>(alpha: V, a: Strided<V>, b: Strided<V>, beta: V, c: Strided<V>): boolean {
  const { kind } = c.scalar;
  if (kind === 'integer') {
    const arena = simdArena(Float64);
    // As a job, so that an arena that has grown large is given back.
    const job = (): boolean =>
      multiplyIntegers(arena!, alpha as number, a, b, beta as number, c as Strided<number>);
    return arena !== undefined && withOwnWorkspace(Float64, Infinity, job);
  }
  return (
    (kind === 'real' || kind === 'complex') &&
    multiplyFloats(alpha as Num, a, b, beta as Num, c as Strided<Num>)
  );
}
