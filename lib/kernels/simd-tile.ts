// The fixed memory of the SIMD reductions, and the way into it: a tile of any layout becomes consecutive doubles.
import { ColMajor } from '../storage/order.js';
import { firstSlot, lastSlot } from '../storage/overlap.js';
import { blockOf, isContiguous, type Strided } from '../storage/strided.js';
import { ifSimd } from './backend.js';
import type { ReduceExports } from './exports/reduce.js';
import { DOUBLES, gatherDoubles, INTEGERS, SINGLES } from './fold.js';
import { double } from './generated/reduce.js';
import { instantiate, PAGE_BYTES } from './instantiate.js';

/** The most numbers in a tile. With its copy it stays in the second cache. */
export const TILE = 16384;

/** A tile is copied whole, gaps and all, if it spans at most this many slots for each of its own. */
const SPARSEST = 4;

/** Fewer slots than this are copied faster one by one than by `set`. */
const SHORTEST_COPY = 32;

/** A column this long pays for a `set` of its own, which leaves no gap to close. */
const LONG_COLUMN = 256;

// Slots of the memory, with room for kernels to pass the end. Each is mid-page: large arrays start just past a page,
// and some processors copy slowly between such near offsets.
const ROOM = 1024;
export const FIRST_TILE = 4352;
export const SECOND_TILE = FIRST_TILE + TILE + ROOM;
const SPAN = SECOND_TILE + TILE + ROOM;
const NARROW = SPAN + SPARSEST * TILE + ROOM;
const END = NARROW + SPARSEST * TILE;

function slotsOf({ store }: Strided, first: number, count: number): Float64Array {
  return count === store.length
    ? (store as Float64Array)
    : (store as Float64Array).subarray(first, first + count);
}

/** The format that spares the tile `a` a pass of its own to become doubles, if there is one. */
export function formatOf(a: Strided): number {
  const { array } = a.scalar;
  if (array === Float64Array || Array.isArray(a.store) || !isContiguous(a, ColMajor)) return DOUBLES;
  return array === Float32Array ? SINGLES : array === Int32Array ? INTEGERS : DOUBLES;
}

export class TileUnit {
  private readonly memory = new WebAssembly.Memory({ initial: Math.ceil((8 * END) / PAGE_BYTES) });
  readonly wasm = instantiate<ReduceExports>(double, this.memory);
  readonly heap = new Float64Array(this.memory.buffer);
  /** The memory in each format. */
  readonly views = [this.heap, new Float32Array(this.memory.buffer), new Int32Array(this.memory.buffer)];
  private readonly bytes = new Uint8Array(this.memory.buffer, 8 * NARROW);

  /** As {@link load}, in the format of {@link formatOf} or in doubles. */
  loadAs(format: number, a: Strided, to: number): void {
    if (format === DOUBLES) this.load(a, to);
    else this.views[format].set(slotsOf(a, a.offset, a.rows * a.cols), 2 * to);
  }

  /** Stores the columns of the foldable `a` one after another from slot `to`. It may spoil seven more slots. */
  load(a: Strided, to: number): void {
    const { rows, cols, rowStride, colStride } = a;
    if (rows * cols < SHORTEST_COPY || Array.isArray(a.store)) return gatherDoubles(a, this.heap, to);
    if (isContiguous(a, ColMajor)) return this.loadSlots(a, a.offset, rows * cols, to);
    const first = firstSlot(a);
    const span = lastSlot(a) + 1 - first;
    if (span <= SPARSEST * rows * cols && (rowStride !== 1 || rows < LONG_COLUMN)) {
      this.loadSlots(a, first, span, SPAN);
      this.wasm.gather(rows, cols, 8 * (SPAN + a.offset - first), 8 * rowStride, 8 * colStride, 8 * to);
    } else if (cols === 1 || rows < SHORTEST_COPY) gatherDoubles(a, this.heap, to);
    else for (let j = 0; j < cols; j++) this.load(blockOf(a, 0, j, rows, 1), to + j * rows);
  }

  /** `set` is a plain copy between arrays of one kind, and slow between two. */
  private loadSlots(a: Strided, first: number, count: number, to: number): void {
    const { scalar } = a;
    const slots = slotsOf(a, first, count);
    if (scalar.array === Float32Array) {
      this.views[SINGLES].set(slots, 2 * NARROW);
      this.wasm.widenSingles(count, 8 * NARROW, 8 * to);
    } else if (scalar.array === Int32Array) {
      this.views[INTEGERS].set(slots, 2 * NARROW);
      this.wasm.widenIntegers(count, 8 * NARROW, 8 * to);
    } else if (scalar.array === Uint8Array) {
      this.bytes.set(slots);
      this.wasm.widenBytes(count, 8 * NARROW, 8 * to, scalar.max);
    } else this.heap.set(slots, to);
  }
}

let unit: TileUnit | undefined;
const makeUnit = (): TileUnit => (unit ??= new TileUnit());

/** The unit, unless the back end has none. No caller's code runs while it is in use. */
export function tileUnit(): TileUnit | undefined {
  return ifSimd(makeUnit);
}
