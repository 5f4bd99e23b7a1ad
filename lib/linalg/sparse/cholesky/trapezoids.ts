// A sparse lower triangular factor as dense trapezoids: neighbouring columns share one list of rows.
import type { FloatHeap } from '../../../kernels/portable/float.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';

/** No array has more slots than this unless one trapezoid needs them, which keeps positions small integers. */
const LONGEST_PIECE = 1 << 28;

/** Past the expected size, room is made for this share of what there is. */
const GROWTH = 0.25;

/** Trapezoid s has the columns from `first[s]` up to `first[s + 1]`. Its `rows`, from `pointers[s]` on, start with those. */
export interface Structure {
  readonly first: Int32Array;
  readonly pointers: Int32Array;
  readonly rows: Int32Array;
}

/** The trapezoids from `from` up to `to`: each column from its diagonal down, one after another. The diagonal is real. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly values: FloatHeap;
}

export interface Trapezoids extends Structure {
  readonly scalar: Scalar<Num>;
  readonly pieces: readonly Piece[];
}

/** The coefficients on and below the diagonal of a matrix that is not wide. */
export function packedLength(rows: number, cols: number): number {
  return cols * rows - (cols * (cols - 1)) / 2;
}

/** Values that are kept for a while. They may be moved. */
export interface Parked {
  values: FloatHeap;
}

/** Collects the values of trapezoids as they come. */
export class PieceWriter {
  private readonly pieces: Piece[] = [];
  private values: FloatHeap;
  private used = 0;
  private total = 0;
  private count = 0;
  /** What lies at the end of `values`, the last slots first. */
  private readonly parked: Parked[] = [];

  constructor(
    private readonly scalar: Scalar<Num>,
    private readonly expectedSlots: number,
  ) {
    this.values = this.allocate(0);
  }

  /** A copy of `source` in memory that the factor will need later anyway, if there is room. */
  park(source: FloatHeap): Parked | undefined {
    const end = this.endOfRoom();
    if (end - source.length < this.used) return undefined;
    const parked = { values: this.values.subarray(end - source.length, end) };
    parked.values.set(source);
    this.parked.push(parked);
    return parked;
  }

  /** Frees the room of what was parked last. */
  release(parked: Parked): void {
    if (this.parked.at(-1) === parked) this.parked.pop();
  }

  append(trapezoid: FloatHeap): void {
    while (this.parked.length > 0 && this.used + trapezoid.length > this.endOfRoom()) {
      const inTheWay = this.parked.pop()!;
      inTheWay.values = inTheWay.values.slice();
    }
    if (this.used + trapezoid.length > this.values.length) {
      this.finish();
      this.values = this.allocate(trapezoid.length);
      this.used = 0;
    }
    this.values.set(trapezoid, this.used);
    this.used += trapezoid.length;
    this.total += trapezoid.length;
    this.count++;
  }

  finish(): Piece[] {
    const { pieces, count, values, used } = this;
    if (used > 0) pieces.push({ from: pieces.at(-1)?.to ?? 0, to: count, values: values.subarray(0, used) });
    return pieces;
  }

  private endOfRoom(): number {
    const { values, parked } = this;
    return parked.length > 0 ? parked.at(-1)!.values.byteOffset / values.BYTES_PER_ELEMENT : values.length;
  }

  private allocate(least: number): FloatHeap {
    const wanted = Math.max(this.expectedSlots - this.total, Math.ceil(GROWTH * this.total));
    return new this.scalar.array!(Math.max(least, Math.min(wanted, LONGEST_PIECE))) as FloatHeap;
  }
}

/** Visits each column k in order. It has the rows `rows[top]` up to `rows[end]`, and its values start at the slot `at`. */
export function forEachColumn(
  { first, pointers, pieces, scalar }: Trapezoids,
  visit: (k: number, top: number, end: number, values: FloatHeap, at: number) => void,
): void {
  for (const { from, to, values } of pieces) {
    for (let s = from, at = 0; s < to; s++) {
      const end = pointers[s + 1];
      for (let k = first[s], top = pointers[s]; k < first[s + 1]; k++, top++) {
        visit(k, top, end, values, at);
        at += (end - top) * scalar.width;
      }
    }
  }
}
