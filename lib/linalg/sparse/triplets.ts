// Compressed columns from entries in any order: gather them by rows, sum the repeated ones, and transpose.
// O(cols + entries).
import { doubleOf } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import {
  checkLimits,
  inPrecision,
  MOST_INDICES,
  newCompressed,
  newDoubles,
  newIndices,
  type Values,
} from './allocate.js';
import type { Compressed, Pattern } from './compressed.js';
import { onOccupiedRows } from './occupied-rows.js';
import { simdFromTriplets } from './simd.js';
import { transpose } from './transpose.js';

/** Entry k is in row `indices[k]` and column `columns[k]`. A complex value takes two slots. */
export interface Triplets {
  readonly rows: number;
  readonly cols: number;
  readonly indices: Int32Array;
  readonly columns: Int32Array;
  readonly values: Values;
}

/** The transpose in double precision, each of whose columns has its entries in the order given, repeats and all. */
function gatherByRows(
  op: string,
  scalar: Scalar,
  { rows, cols, indices, columns, values }: Triplets,
): Compressed {
  const count = indices.length;
  const result = newCompressed(op, doubleOf(scalar), cols, rows, count);
  const { pointers: next, indices: to, values: toValues } = result;
  for (let k = 0; k < count; k++) next[indices[k] + 1]++;
  for (let i = 1, start = 0; i <= rows; i++) {
    const length = next[i];
    next[i] = start;
    start += length;
  }
  const real = scalar.width === 1;
  for (let k = 0; k < count; k++) {
    const q = next[indices[k] + 1]++;
    to[q] = columns[k];
    if (real) toValues[q] = values[k];
    else {
      toValues[2 * q] = values[2 * k];
      toValues[2 * q + 1] = values[2 * k + 1];
    }
  }
  return result;
}

/** Adds each repeated entry to its first, and closes the gaps, in place. */
function sumRepeats(op: string, { rows, cols, pointers, indices, values, scalar }: Compressed): void {
  // One past the place of the latest entry of each row.
  const after = newIndices(op, rows);
  const real = scalar.width === 1;
  for (let j = 0, p = 0, kept = 0; j < cols; j++) {
    for (const start = kept, end = pointers[j + 1]; p < end; p++) {
      const i = indices[p];
      const q = after[i] - 1;
      if (q < start) {
        indices[kept] = i;
        if (real) values[kept] = values[p];
        else {
          values[2 * kept] = values[2 * p];
          values[2 * kept + 1] = values[2 * p + 1];
        }
        after[i] = ++kept;
      } else if (real) values[q] += values[p];
      else {
        values[2 * q] += values[2 * p];
        values[2 * q + 1] += values[2 * p + 1];
      }
    }
    pointers[j + 1] = kept;
  }
}

/** The matrix of valid `triplets`, on new arrays. Repeats are summed in their order, in double precision. */
export function fromTriplets(op: string, scalar: Scalar, triplets: Triplets): Compressed {
  checkLimits(op, triplets.rows, triplets.cols, triplets.indices.length);
  return onOccupiedRows(triplets, (entries) => {
    const quick = simdFromTriplets(op, scalar, entries);
    if (quick) return quick;
    const byRows = gatherByRows(op, scalar, entries);
    sumRepeats(op, byRows);
    return inPrecision(op, transpose(byRows, op), scalar);
  });
}

/** The column of each entry. */
export function columnsOf(op: string, { cols, pointers }: Pattern): Int32Array {
  const columns = newIndices(op, pointers[cols]);
  for (let j = 0; j < cols; j++) for (let p = pointers[j]; p < pointers[j + 1]; p++) columns[p] = j;
  return columns;
}

/** `a`, whose columns may be in any order and have repeats, as it should be, on new arrays. */
export function sorted(op: string, a: Compressed): Compressed {
  const { rows, cols, indices, values } = a;
  return fromTriplets(op, a.scalar, { rows, cols, indices, columns: columnsOf(op, a), values });
}

/** The room that a list starts with. */
const FIRST_ROOM = 64;

/** Entries gathered one at a time, unchecked. */
export class TripletList {
  count = 0;
  private indices: Int32Array;
  private columns: Int32Array;
  private values: Float64Array;

  constructor(
    private readonly op: string,
    private readonly scalar: Scalar,
    room = FIRST_ROOM,
  ) {
    this.indices = newIndices(op, room);
    this.columns = newIndices(op, room);
    this.values = newDoubles(op, room * scalar.width);
  }

  /** Makes sure that `more` entries can be pushed. */
  reserve(more: number): void {
    const { op, count } = this;
    if (count + more <= this.indices.length) return;
    checkLimits(op, 0, 0, count + more);
    const larger = new TripletList(
      op,
      this.scalar,
      Math.min(Math.max(2 * count, count + more), MOST_INDICES),
    );
    larger.indices.set(this.indices);
    larger.columns.set(this.columns);
    larger.values.set(this.values);
    ({ indices: this.indices, columns: this.columns, values: this.values } = larger);
  }

  /** Adds an entry. A real scalar ignores `im`. */
  push(i: number, j: number, re: number, im = 0): void {
    if (this.count === this.indices.length) this.reserve(1);
    const k = this.count++;
    this.indices[k] = i;
    this.columns[k] = j;
    if (this.scalar.width === 1) this.values[k] = re;
    else {
      this.values[2 * k] = re;
      this.values[2 * k + 1] = im;
    }
  }

  /** The matrix of the entries so far. */
  compress(rows: number, cols: number): Compressed {
    const [indices, columns] = [this.indices, this.columns].map((list) => list.subarray(0, this.count));
    return fromTriplets(this.op, this.scalar, { rows, cols, indices, columns, values: this.values });
  }
}
