import type { Num } from '../scalar/numeric.js';
import type { Scalar, Store } from '../scalar/scalar.js';
import { copy, copyOf, fill } from '../storage/copy.js';
import type { StorageOrder } from '../storage/order.js';
import { strided, type Strided } from '../storage/strided.js';

/** Where panels find their slots. The memory may grow, which replaces `heap`. */
export interface Slots {
  readonly heap: Store;
}

/**
 * A matrix or vector inside a workspace: what algorithms pass to kernels. Views of it are free and unchecked.
 *
 * It is no `Strided`, whose array may be kept: a panel's array dies whenever the workspace grows, so the panel and
 * all its views look it up afresh.
 *
 * `conjugated` is a flag for kernels, which honour it on their inputs; the methods here see the slots as they
 * are. It is never set on a real panel.
 */
export class Panel<V = Num> {
  declare readonly scalar: Scalar<V>;
  declare private readonly slots: Slots;
  declare readonly offset: number;
  declare readonly rows: number;
  declare readonly cols: number;
  declare readonly rowStride: number;
  declare readonly colStride: number;
  declare readonly conjugated: boolean;

  constructor(
    scalar: Scalar<V>,
    slots: Slots,
    offset: number,
    rows: number,
    cols: number,
    rowStride: number,
    colStride: number,
    conjugated = false,
  ) {
    this.scalar = scalar;
    this.slots = slots;
    this.offset = offset;
    this.rows = rows;
    this.cols = cols;
    this.rowStride = rowStride;
    this.colStride = colStride;
    this.conjugated = conjugated;
  }

  /** The array, for a loop that makes no panel. */
  get heap(): Store {
    return this.slots.heap;
  }

  /** The length of a row or column vector. */
  get length(): number {
    return this.rows * this.cols;
  }

  /** The slots from one coefficient of a row or column vector to the next. */
  get step(): number {
    return this.cols === 1 ? this.rowStride : this.colStride;
  }

  /** The first slot of coefficient (i, j). */
  slot(i: number, j = 0): number {
    return this.offset + i * this.rowStride + j * this.colStride;
  }

  get(i: number, j = 0): V {
    return this.scalar.read(this.heap, this.slot(i, j));
  }

  set(i: number, j: number, value: V): void {
    this.scalar.write(this.heap, this.slot(i, j), value);
  }

  /** Stores `value` everywhere. */
  fill(value: V): this {
    fill(asStrided(this), value);
    return this;
  }

  /** Takes the coefficients of `source`, which has this shape and does not overlap it, as `copy` does. */
  assign(source: Source<unknown>): this {
    copy(asStrided(source), asStrided(this));
    return this;
  }

  /** Stores `change` of each coefficient of `source`, which is this panel or apart from it. */
  map(change: (value: V, i: number, j: number) => V, source: Panel<V> = this): this {
    for (let j = 0; j < this.cols; j++)
      for (let i = 0; i < this.rows; i++) this.set(i, j, change(source.get(i, j), i, j));
    return this;
  }

  every(test: (value: V, i: number, j: number) => boolean): boolean {
    for (let j = 0; j < this.cols; j++)
      for (let i = 0; i < this.rows; i++) if (!test(this.get(i, j), i, j)) return false;
    return true;
  }

  /** Copies the coefficients into `target`, on ordinary storage. */
  copyTo(target: Strided): void {
    copy(asStrided(this), target);
  }

  /** A contiguous copy on ordinary storage. */
  copyOut(order?: StorageOrder): Strided<V> {
    return copyOf(asStrided(this), order);
  }

  /** A block; left without sizes, it reaches to the bottom right corner. */
  block(i: number, j: number, rows = this.rows - i, cols = this.cols - j): Panel<V> {
    return this.view(this.slot(i, j), rows, cols, this.rowStride, this.colStride, this.conjugated);
  }

  /** `length` coefficients of column `j` from row `start`; by default, to its end. */
  col(j: number, start = 0, length = this.rows - start): Panel<V> {
    return this.block(start, j, length, 1);
  }

  /** `length` coefficients of row `i` from column `start`; by default, to its end. */
  row(i: number, start = 0, length = this.cols - start): Panel<V> {
    return this.block(i, start, 1, length);
  }

  /** A vector as a column. */
  asColumn(): Panel<V> {
    return this.cols === 1 ? this : this.transpose();
  }

  diagonal(): Panel<V> {
    const { rows, cols, rowStride, colStride } = this;
    return this.view(this.offset, Math.min(rows, cols), 1, rowStride + colStride, 0, this.conjugated);
  }

  /** A float panel with contiguous columns as a real one; if complex, it has twice the rows. */
  interleaved(): Panel {
    const { scalar, rows } = this;
    const real = scalar.real as Scalar<Num>;
    return new Panel(real, this.slots, this.offset, rows * scalar.width, this.cols, 1, this.colStride);
  }

  /** The real (0) or imaginary (1) parts of a float panel. */
  part(part: number): Panel {
    const { rows, cols, rowStride, colStride } = this;
    const real = this.scalar.real as Scalar<Num>;
    return new Panel(real, this.slots, this.offset + part, rows, cols, rowStride, colStride);
  }

  transpose(): Panel<V> {
    return this.view(this.offset, this.cols, this.rows, this.colStride, this.rowStride, this.conjugated);
  }

  conjugate(): Panel<V> {
    if (this.scalar.width === 1) return this;
    return this.view(this.offset, this.rows, this.cols, this.rowStride, this.colStride, !this.conjugated);
  }

  adjoint(): Panel<V> {
    return this.transpose().conjugate();
  }

  private view(
    offset: number,
    rows: number,
    cols: number,
    rowStride: number,
    colStride: number,
    conjugated: boolean,
  ): Panel<V> {
    return new Panel(this.scalar, this.slots, offset, rows, cols, rowStride, colStride, conjugated);
  }
}

/** A matrix on ordinary storage or in a workspace. */
export type Source<V = Num> = Strided<V> | Panel<V>;

function asStrided<V>(a: Source<V>): Strided<V> {
  return a instanceof Panel
    ? strided(a.scalar, a.heap, a.offset, a.rows, a.cols, a.rowStride, a.colStride)
    : a;
}

/** Lends `a` to a routine on ordinary storage, which must neither make a panel nor keep what it is lent. */
export function lend<V, T>(a: Source<V>, use: (slots: Strided<V>) => T): T {
  return use(asStrided(a));
}
