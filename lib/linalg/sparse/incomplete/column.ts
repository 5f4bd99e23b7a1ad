// What the incomplete factorisations share: the column being computed, and the triangle that collects such columns.
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkLimits, MOST_INDICES, newDoubles, newIndices } from '../allocate.js';
import { modulusAt } from '../residual.js';
import type { SparseTriangle } from '../triangular.js';

/** A sparse column of doubles, spread out so that any row can be reached at once. */
export class WorkColumn {
  /** The rows in use are the first `count` of these. */
  readonly rows: Int32Array;
  count = 0;
  readonly values: Float64Array;
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(
    op: string,
    size: number,
    readonly width: number,
  ) {
    this.rows = newIndices(op, size);
    this.marks = newIndices(op, size);
    this.values = newDoubles(op, size * width);
  }

  clear(): void {
    this.count = 0;
    this.mark++;
  }

  /** Puts row `i` in use, as a zero if it was not. */
  touch(i: number): void {
    if (this.marks[i] === this.mark) return;
    this.marks[i] = this.mark;
    this.rows[this.count++] = i;
    this.values[i * this.width] = this.values[i * this.width + this.width - 1] = 0;
  }

  sizeAt(i: number): number {
    return modulusAt(this.values, this.width, i);
  }

  /** Adds (re + i·im) times the entries of `source` from `start` to `end`. */
  add(
    { indices, values: from }: { indices: Int32Array; values: Float64Array },
    start: number,
    end: number,
    re: number,
    im: number,
  ): void {
    const { values, width } = this;
    for (let p = start; p < end; p++) {
      const i = indices[p];
      this.touch(i);
      if (width === 1) values[i] += re * from[p];
      else {
        values[2 * i] += re * from[2 * p] - im * from[2 * p + 1];
        values[2 * i + 1] += re * from[2 * p + 1] + im * from[2 * p];
      }
    }
  }

  /** Stops listing the row `except`, and those whose magnitude is `least` or less. Their values can still be read. */
  drop(except: number, least: number): void {
    const { rows, count } = this;
    this.count = 0;
    for (let k = 0; k < count; k++)
      if (rows[k] !== except && !(this.sizeAt(rows[k]) <= least)) rows[this.count++] = rows[k];
  }

  /** Lists only the `most` rows of largest magnitude (Hoare's selection). */
  keepLargest(most: number): void {
    const { rows } = this;
    for (let low = 0, high = this.count - 1; low < most && most <= high;) {
      const middle = this.sizeAt(rows[(low + high) >>> 1]);
      let i = low;
      let j = high;
      while (i <= j) {
        while (this.sizeAt(rows[i]) > middle) i++;
        while (this.sizeAt(rows[j]) < middle) j--;
        if (i > j) break;
        const row = rows[i];
        rows[i++] = rows[j];
        rows[j--] = row;
      }
      if (most <= j) high = j;
      else low = i;
    }
    this.count = Math.min(this.count, most);
  }
}

/** The columns of a triangle without its diagonal, in order, in double precision. */
export class GrowingTriangle {
  readonly pointers: Int32Array;
  indices: Int32Array;
  values: Float64Array;
  count = 0;

  constructor(
    private readonly op: string,
    private readonly scalar: Scalar<Num>,
    size: number,
    room: number,
  ) {
    this.pointers = newIndices(op, size + 1);
    this.indices = newIndices(op, room);
    this.values = newDoubles(op, room * scalar.width);
  }

  /** Adds to the open column, in the row `index`, coefficient `i` of `column`. */
  push(index: number, column: WorkColumn, i: number): void {
    if (this.count === this.indices.length) this.grow();
    const { width } = column;
    for (let part = 0; part < width; part++)
      this.values[this.count * width + part] = column.values[i * width + part];
    this.indices[this.count++] = index;
  }

  /** Ends column `j`. */
  close(j: number): void {
    this.pointers[j + 1] = this.count;
  }

  /** The finished triangle, with no room to spare. Its diagonal is ones unless one is given. */
  finish(lower: boolean, diagonal?: Float64Array): SparseTriangle {
    const { scalar, pointers, count } = this;
    const [begins, ends] = [pointers.subarray(0, -1), pointers.subarray(1)];
    const [indices, values] = [this.indices.slice(0, count), this.values.slice(0, count * scalar.width)];
    return { scalar, lower, byRows: false, begins, ends, indexBegins: begins, indices, values, diagonal };
  }

  private grow(): void {
    const { op, indices, values, count } = this;
    checkLimits(op, 0, 0, count + 1);
    const room = Math.min(2 * count + 1, MOST_INDICES);
    (this.indices = newIndices(op, room)).set(indices);
    (this.values = newDoubles(op, room * this.scalar.width)).set(values);
  }
}
