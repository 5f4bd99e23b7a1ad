// The memory of a multifrontal factorisation: one square front, on top of the packed remainders that wait for their
// parents. In a postorder those of a front's children are the last on the stack.
// Liu, "The multifrontal method for sparse matrix solution: theory and practice", 1992.
import { CACHE_LINE } from '../../../kernels/arena.js';
import { FRONT_TILE_BYTES } from '../../../kernels/exports/fronts.js';
import { Panel } from '../../../kernels/panel.js';
import type { FloatHeap } from '../../../kernels/portable/float.js';
import type { Workspace } from '../../../kernels/workspace.js';
import type { Layout } from './analysis.js';
import { FrontKernels } from './front-kernels.js';
import type { ScaledLower } from './scaled.js';
import { packedLength, type Parked, PieceWriter } from './trapezoids.js';

/** The kernels reach this many rows above the diagonal. In a taller front, the pages above that are never touched. */
const BAND_ABOVE = 32;

/** Up to this height a front is cleared whole, which takes one call. */
const MOST_CLEARED_WHOLE = 160;

/** The crossover, which tests move. */
export const crossovers = {
  /** A remainder of more slots waits, if it can, outside the arena, whose pages are never given back, and returns so many at a time. */
  parked: 1 << 16,
};

/** What a front has left for its `parent`: a packed triangle, `parked` or at the slot `at`, with the steps from `rows[top]` on. */
export interface Remainder {
  readonly parent: number;
  readonly at: number;
  readonly parked: Parked | undefined;
  readonly size: number;
  readonly rows: Int32Array;
  readonly top: number;
}

export class FrontStack {
  readonly kernels: FrontKernels;
  readonly factor: PieceWriter;
  readonly waiting: Remainder[] = [];
  /** The row of each step in the open front. */
  private readonly local: Int32Array;
  private readonly slots: { readonly heap: FloatHeap };
  private readonly bytes: number;
  /** The address of the places of a remainder's rows, and a view of them, which lasts until the memory grows. */
  private readonly placesAddress: number;
  private places: Int32Array = new Int32Array(0);
  private viewed: FloatHeap | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly layout: Layout,
    private readonly lower: ScaledLower,
  ) {
    const { arena, scalar } = workspace;
    this.kernels = new FrontKernels(workspace);
    this.factor = new PieceWriter(scalar, layout.stored * scalar.width);
    this.local = new Int32Array(layout.order.length);
    this.slots = scalar.array === Float32Array ? arena.singles : arena.doubles;
    this.bytes = scalar.array!.BYTES_PER_ELEMENT;
    this.placesAddress = arena.take(this.local.byteLength * scalar.width);
    arena.borrow(layout.demand.scratch!);
  }

  /** The first of the remainders that wait for front s. */
  firstChild(s: number): number {
    const { waiting } = this;
    let child = waiting.length;
    while (child > 0 && waiting[child - 1].parent === s) child--;
    return child;
  }

  /**
   * Front s, summed from the matrix and from its children, with `spare` columns of zeros after it. Its `height` rows
   * are the steps from `rows[top]` on, among which those of each child keep their order.
   */
  open(s: number, rows: Int32Array, top: number, height: number, spare = 0): Panel {
    const { local, waiting } = this;
    const front = this.blankFront(height, spare);
    for (let i = 0; i < height; i++) local[rows[top + i]] = i;
    this.addEntries(s, front);
    for (let child = this.firstChild(s); child < waiting.length; child++)
      this.addRemainder(waiting[child], front);
    return front;
  }

  /** Stores the first `pivots` columns of the open front in the factor, and leaves the rest in place of its children. */
  close(s: number, front: Panel, pivots: number, rows: Int32Array, top: number): void {
    const { kernels, waiting, bytes } = this;
    const { offset, scalar } = front;
    const size = front.rows - pivots;
    let at = offset;
    for (const child = this.firstChild(s); waiting.length > child;) {
      const done = waiting.pop()!;
      if (done.parked) this.factor.release(done.parked);
      at = done.at;
    }
    if (pivots > 0) {
      kernels.packLower(front, 0, pivots, offset);
      this.factor.append(
        this.slots.heap.subarray(offset, offset + packedLength(front.rows, pivots) * scalar.width),
      );
    }
    kernels.packLower(front, pivots, size, at);
    const length = packedLength(size, size) * scalar.width;
    const parked =
      length > crossovers.parked ? this.factor.park(this.slots.heap.subarray(at, at + length)) : undefined;
    if (size > 0) waiting.push({ parent: this.layout.parent[s], at, parked, size, rows, top: top + pivots });
    const end = (parked ? at : at + length) * bytes;
    this.workspace.arena.next = Math.ceil(end / CACHE_LINE) * CACHE_LINE;
  }

  private blankFront(height: number, spare: number): Panel {
    const { bytes, slots } = this;
    const { arena, scalar } = this.workspace;
    const { width } = scalar;
    // An odd number of tiles, or a row would fall into a few sets of the cache.
    const tiles = (Math.ceil(((height * width - 1) * bytes) / FRONT_TILE_BYTES) + 1) | 1;
    const across = (tiles * FRONT_TILE_BYTES) / bytes;
    const cols = height + spare;
    const offset = arena.take(across * cols * bytes) / bytes;
    const { heap } = slots;
    const banded = height > MOST_CLEARED_WHOLE ? height : 0;
    for (let j = 0; j < banded; j++)
      heap.fill(0, offset + j * across + Math.max(0, j - BAND_ABOVE) * width, offset + (j + 1) * across);
    heap.fill(0, offset + banded * across, offset + cols * across);
    return new Panel(scalar, slots, offset, height, cols, width, across);
  }

  private addEntries(s: number, front: Panel): void {
    const { local } = this;
    const { first } = this.layout;
    const { pointers, steps, values } = this.lower;
    const { heap } = this.slots;
    const complex = front.scalar.width === 2;
    for (let k = first[s]; k < first[s + 1]; k++) {
      const column = front.slot(0, local[k]);
      for (let p = pointers[k], end = pointers[k + 1]; p < end; p++) {
        if (complex) {
          heap[column + 2 * local[steps[p]]] = values[2 * p];
          heap[column + 2 * local[steps[p]] + 1] = values[2 * p + 1];
        } else heap[column + local[steps[p]]] = values[p];
      }
    }
  }

  private addRemainder({ at, parked, size, rows, top }: Remainder, front: Panel): void {
    const { local, placesAddress, bytes } = this;
    const { width } = front.scalar;
    const cols = Math.ceil(crossovers.parked / (size * width));
    if (parked) at = this.workspace.arena.borrow(cols * size * width * bytes) / bytes;
    if (this.viewed !== this.slots.heap) {
      this.viewed = this.slots.heap;
      this.places = new Int32Array(this.viewed.buffer, placesAddress, local.length * width);
    }
    const { places } = this;
    for (let i = 0; i < size; i++) {
      const place = local[rows[top + i]] * width;
      places[i * width] = place;
      if (width === 2) places[2 * i + 1] = place + 1;
    }
    const placesAt = placesAddress / Int32Array.BYTES_PER_ELEMENT;
    if (!parked) return this.kernels.addPacked(size, size, at, places, placesAt, front);
    for (let j = 0, from = 0; j < size; j += cols) {
      const count = Math.min(cols, size - j);
      this.slots.heap.set(parked.values.subarray(from, (from += packedLength(size - j, count) * width)), at);
      this.kernels.addPacked(size - j, count, at, places.subarray(j * width), placesAt + j * width, front);
    }
  }
}
