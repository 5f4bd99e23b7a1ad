// The way of the solvers of middle size into WebAssembly's memory and out again: packed copies on borrowed slots,
// with no workspace and no panels.
import type { Num } from '../scalar/numeric.js';
import type { FloatStore, Scalar } from '../scalar/scalar.js';
import { allocateSmall, allocateTyped, SMALL_SLOTS } from '../storage/allocate.js';
import { copy } from '../storage/copy.js';
import { dense, strided, type Strided } from '../storage/strided.js';
import { accelerator } from './backend.js';
import type { DenseExports } from './exports/dense.js';
import type { FloatHeap } from './portable/float.js';
import { simdArena, SMALL_ORDER } from './workspace.js';

/** Up to this order the factors stay in cache, and the set-up of the general path shows. */
export const MIDDLE_ORDER = 128;

/** From this order a native library, if there is one, gains more than its call costs. */
export const NATIVE_ORDER = 64;

/** From this many numbers, one call of `set` is faster than a loop. */
const LEAST_BULK = 25;

/** With fewer right-hand sides, most lanes of the kernel for many would be idle. */
const LEAST_SHARING_COLUMNS = 3;

/** Whether `a` is real, of middle size, and comes with a right-hand side of such a size. */
export function isMiddle({ scalar, rows, cols }: Strided, count = 1): boolean {
  const most = accelerator() ? NATIVE_ORDER - 1 : MIDDLE_ORDER;
  return (
    scalar.kind === 'real' &&
    rows === cols &&
    rows > SMALL_ORDER &&
    rows <= most &&
    count > 0 &&
    count <= 4 * MIDDLE_ORDER
  );
}

/** Slots from `at` on, and the kernels that work on them. They last until the arena is next used. */
export interface Stage {
  readonly wasm: DenseExports;
  readonly heap: FloatHeap;
  readonly at: number;
}

/** `slots` slots of a real scalar, unless the portable kernels must serve. */
export function stageFor(scalar: Scalar, slots: number): Stage | undefined {
  const arena = simdArena(scalar);
  if (!arena) return undefined;
  const single = scalar.array === Float32Array;
  const at = arena.borrow(8 * slots) >>> (single ? 2 : 3);
  return { wasm: arena.dense(single), heap: (single ? arena.singles : arena.doubles).heap, at };
}

/** Packs the columns of `a` into the slots from `at` on. */
export function pack(a: Strided, heap: FloatHeap, at: number): void {
  const { store, rows, cols, rowStride, colStride } = a;
  const size = rows * cols;
  if (size >= LEAST_BULK && store.length === size && rowStride === 1 && colStride === rows)
    heap.set(store as FloatStore, at);
  else if (Array.isArray(store)) {
    for (let j = 0, start = a.offset; j < cols; j++, start += colStride)
      for (let from = start, end = at + rows; at < end; at++, from += rowStride)
        heap[at] = store[from] as number;
  } else copy(a, strided(a.scalar, heap, at, rows, cols, 1, rows));
}

/** A matrix from packed slots, which are in the precision of `scalar` or rounded to it: new, or on the store of `old`. */
export function unpack(
  scalar: Scalar,
  heap: FloatHeap,
  at: number,
  rows: number,
  cols: number,
  old?: Strided,
): Strided<Num> {
  const size = rows * cols;
  if (size > SMALL_SLOTS) {
    const store = (old?.store ?? allocateTyped(scalar, size)) as FloatHeap;
    store.set(heap.subarray(at, at + size));
    return dense(scalar as Scalar<Num>, store, rows, cols);
  }
  const values = (old?.store as number[] | undefined) ?? allocateSmall(size);
  let k = size & 3;
  for (let i = 0; i < k; i++) values[i] = heap[at + i];
  // Four at a time share the checks of the two arrays, which take longer than the copies.
  for (at += k; k < size; k += 4, at += 4) {
    values[k] = heap[at];
    values[k + 1] = heap[at + 1];
    values[k + 2] = heap[at + 2];
    values[k + 3] = heap[at + 3];
  }
  return dense(scalar as Scalar<Num>, values, rows, cols);
}

/** x = t⁻¹·x, for the n×n triangle at `t` with these strides, and `count` packed columns. */
// prettier-ignore
export function substitutePacked(wasm: DenseExports, n: number, t: number, down: number, across: number, lower: 0 | 1, unit: 0 | 1, x: number, count: number): void {
  if (count < LEAST_SHARING_COLUMNS) for (; count > 0; count--, x += n) wasm.substituteVector(n, t, down, across, lower, unit, x);
  else if (lower) wasm.substitute(n, count, t, down, across, 0, unit, x, 1, n);
  else wasm.substitute(n, count, t + (n - 1) * (down + across), -down, -across, 0, unit, x + n - 1, -1, n);
}
