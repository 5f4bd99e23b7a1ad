import type { Scalar, Store } from '../scalar/scalar.js';
import { allocate, checkShape } from './allocate.js';
import { ColMajor, type StorageOrder } from './order.js';

/**
 * A matrix as the lower layers see it: coefficient (i, j) starts at the slot
 * `offset + i * rowStride + j * colStride` of `store`. Strides count slots, so a complex coefficient takes
 * two, and may be negative. Every `Matrix` is one.
 *
 * A small single-precision store is a plain array of doubles: whoever writes to a store rounds, as
 * `scalar.write` and `copy` do.
 */
export interface Strided<V = unknown> {
  readonly scalar: Scalar<V>;
  readonly store: Store;
  readonly offset: number;
  readonly rows: number;
  readonly cols: number;
  readonly rowStride: number;
  readonly colStride: number;
}

/** A layout over existing slots. Nothing is checked. */
export function strided<V>(
  scalar: Scalar<V>,
  store: Store,
  offset: number,
  rows: number,
  cols: number,
  rowStride: number,
  colStride: number,
): Strided<V> {
  return { scalar, store, offset, rows, cols, rowStride, colStride };
}

/** The contiguous layout that starts at the first slot of `store`. */
export function dense<V>(
  scalar: Scalar<V>,
  store: Store,
  rows: number,
  cols: number,
  order: StorageOrder = ColMajor,
): Strided<V> {
  const { width } = scalar;
  // A vector has the same strides in either order.
  return order === ColMajor || rows <= 1 || cols <= 1
    ? strided(scalar, store, 0, rows, cols, width, rows * width)
    : strided(scalar, store, 0, rows, cols, cols * width, width);
}

/** New, contiguous zeros; a size that is none or too large throws in the name of `op`. */
export function zeros<V>(
  op: string,
  scalar: Scalar<V>,
  rows: number,
  cols: number,
  order: StorageOrder = ColMajor,
): Strided<V> {
  checkShape(op, scalar, rows, cols);
  return dense(scalar, allocate(scalar, rows * cols), rows, cols, order);
}

/** The first slot of coefficient (i, j). */
export function slotOf(a: Strided, i: number, j: number): number {
  return a.offset + i * a.rowStride + j * a.colStride;
}

/** Coefficient (i, j), unchecked. */
export function readAt<V>(a: Strided<V>, i: number, j: number): V {
  return a.scalar.read(a.store, slotOf(a, i, j));
}

/** Stores coefficient (i, j), unchecked. */
export function writeAt<V>(a: Strided<V>, i: number, j: number, value: V): void {
  a.scalar.write(a.store, slotOf(a, i, j), value);
}

/** A block of `a`, unchecked. */
export function blockOf<V>(a: Strided<V>, i: number, j: number, rows: number, cols: number): Strided<V> {
  return strided(a.scalar, a.store, slotOf(a, i, j), rows, cols, a.rowStride, a.colStride);
}

/** The transpose of `a`, on the same slots. */
export function transposeOf<V>(a: Strided<V>): Strided<V> {
  return strided(a.scalar, a.store, a.offset, a.cols, a.rows, a.colStride, a.rowStride);
}

/** The column `a` side by side `count` times, on the same slots. It is only for reading. */
export function repeatedColumn<V>(a: Strided<V>, count: number): Strided<V> {
  return strided(a.scalar, a.store, a.offset, a.rows, count, a.rowStride, 0);
}

/** The main diagonal of `a`, as a column on the same slots. */
export function diagonalOf<V>(a: Strided<V>): Strided<V> {
  return strided(a.scalar, a.store, a.offset, Math.min(a.rows, a.cols), 1, a.rowStride + a.colStride, 0);
}

/** The real (0) or imaginary (1) parts of a complex `a`, on the same slots. Part 0 of a real `a` is `a`. */
export function partOf(a: Strided, part: number): Strided<number> {
  return strided(
    a.scalar.real as Scalar<number>,
    a.store,
    a.offset + part,
    a.rows,
    a.cols,
    a.rowStride,
    a.colStride,
  );
}

/** Whether a walk over `a` in `order` visits consecutive slots. */
export function isContiguous(a: Strided, order: StorageOrder): boolean {
  const { rows, cols, rowStride, colStride } = a;
  const { width } = a.scalar;
  if (rows === 0 || cols === 0) return true;
  return order === ColMajor
    ? (rows === 1 || rowStride === width) && (cols === 1 || colStride === rows * width)
    : (cols === 1 || colStride === width) && (rows === 1 || rowStride === cols * width);
}

/** Whether the fast way through the memory of `a` is along its rows and not down its columns. */
export function runsAlongRows(a: Strided): boolean {
  return a.cols > 1 && (a.rows === 1 || Math.abs(a.colStride) < Math.abs(a.rowStride));
}

/** The text `3×4`. */
export function shapeText(a: { readonly rows: number; readonly cols: number }): string {
  return `${a.rows}×${a.cols}`;
}
