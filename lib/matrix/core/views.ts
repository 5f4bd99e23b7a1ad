import { checkChoice, IndexError, ShapeError, show } from '../../errors.js';
import type { Scalar } from '../../scalar/scalar.js';
import { checkSize } from '../../storage/allocate.js';
import { resolveRange, type Range } from '../../storage/layout.js';
import { asColumn, checkIndex, isIndex } from '../../storage/operand.js';
import type { StorageOrder } from '../../storage/order.js';
import type { Dynamic, Smaller } from '../../storage/sizes.js';
import {
  blockOf,
  dense,
  diagonalOf,
  isContiguous,
  partOf,
  shapeText,
  slotOf,
  strided,
  transposeOf,
} from '../../storage/strided.js';
import { BottomLeft, BottomRight, TopLeft, TopRight, type Corner } from '../constants.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix, Receiver, Segment, VectorShaped } from '../signatures.js';
import { COLS, flipped, ONE_COL, ONE_ROW, ROWS } from '../traits.js';
import { Coefficients } from './coefficients.js';
import { type AnyFields } from './fields.js';

/** @internal */
export function checkCount(m: AnyFields, op: string, rows: number, cols: number): void {
  checkSize(op, rows);
  checkSize(op, cols);
  if (rows * cols !== m.size) {
    throw new ShapeError(
      `${op}: ${shapeText(m)} has ${m.size} coefficients, and ${rows}×${cols} would need ${rows * cols}`,
    );
  }
}

/** A checked block. If `anchored`, a start that is left out puts it against the far edge. */
function part<M extends AnyMatrix>(
  m: AnyFields,
  op: string,
  i: number | undefined,
  j: number | undefined,
  rows: number,
  cols: number,
  sizes: number,
  anchored = false,
): M {
  checkSize(op, rows);
  checkSize(op, cols);
  const top = anchored ? (i ?? Math.max(0, m.rows - rows)) : i!;
  const left = anchored ? (j ?? Math.max(0, m.cols - cols)) : j!;
  if (!isIndex(top, m.rows - rows + 1) || !isIndex(left, m.cols - cols + 1)) {
    throw new IndexError(
      `${op}: a ${rows}×${cols} block at (${show(top)}, ${show(left)}) does not lie within a ${shapeText(m)} matrix`,
    );
  }
  return m.makeView(blockOf(m, top, left, rows, cols), sizes);
}

function stretch<M extends AnyMatrix>(
  m: AnyFields,
  op: string,
  start: number | undefined,
  n: number,
  anchored = false,
): M {
  asColumn(op, m);
  return m.isRow
    ? part(m, op, 0, start, 1, n, (m.traits & ROWS) | ONE_ROW, anchored)
    : part(m, op, start, 0, n, 1, (m.traits & COLS) | ONE_COL, anchored);
}

function stepped<M extends AnyMatrix>(
  m: AnyFields,
  [i, rows, down]: number[],
  [j, cols, across]: number[],
  sizes: number,
): M {
  const { scalar, store, rowStride, colStride } = m;
  const offset = rows * cols === 0 ? m.offset : slotOf(m, i, j);
  return m.makeView(
    strided(scalar, store, offset, rows, cols, down * rowStride + 0, across * colStride + 0),
    sizes,
  );
}

/** Views */
export abstract class Views<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Coefficients<S, R, C, O> {
  /**
   * The `rows`×`cols` block that starts at (i, j), as a writable view.
   *
   * @throws {@link IndexError} if it reaches outside the matrix.
   * @example
   * const m = new Matrix3d();
   * m.block(1, 1, 2, 2).setIdentity();
   * m.trace(); // => 2
   */
  block<M extends number, N extends number>(i: number, j: number, rows: M, cols: N): Matrix<S, M, N, O> {
    return part(this, 'block', i, j, rows, cols, 0);
  }

  /** Row `i`, as a writable view. */
  row(i: number): Matrix<S, 1, C, O> {
    checkIndex('row', 'row', i, this.rows);
    return this.makeView(blockOf(this, i, 0, 1, this.cols), ONE_ROW | (this.traits & COLS));
  }

  /** Column `j`, as a writable view. */
  col(j: number): Matrix<S, R, 1, O> {
    checkIndex('col', 'column', j, this.cols);
    return this.makeView(blockOf(this, 0, j, this.rows, 1), ONE_COL | (this.traits & ROWS));
  }

  /** The `rows`×`cols` block in a corner, as a writable view. */
  corner<M extends number, N extends number>(corner: Corner, rows: M, cols: N): Matrix<S, M, N, O> {
    checkChoice('corner', 'the corner', corner, [TopLeft, TopRight, BottomLeft, BottomRight]);
    const i = corner === TopLeft || corner === TopRight ? 0 : undefined;
    return part(
      this,
      'corner',
      i,
      corner === TopLeft || corner === BottomLeft ? 0 : undefined,
      rows,
      cols,
      0,
      true,
    );
  }

  /** The top left `rows`×`cols` block, as a writable view. */
  topLeftCorner<M extends number, N extends number>(rows: M, cols: N): Matrix<S, M, N, O> {
    return part(this, 'topLeftCorner', 0, 0, rows, cols, 0, true);
  }

  /** The top right `rows`×`cols` block, as a writable view. */
  topRightCorner<M extends number, N extends number>(rows: M, cols: N): Matrix<S, M, N, O> {
    return part(this, 'topRightCorner', 0, undefined, rows, cols, 0, true);
  }

  /** The bottom left `rows`×`cols` block, as a writable view. */
  bottomLeftCorner<M extends number, N extends number>(rows: M, cols: N): Matrix<S, M, N, O> {
    return part(this, 'bottomLeftCorner', undefined, 0, rows, cols, 0, true);
  }

  /** The bottom right `rows`×`cols` block, as a writable view. */
  bottomRightCorner<M extends number, N extends number>(rows: M, cols: N): Matrix<S, M, N, O> {
    return part(this, 'bottomRightCorner', undefined, undefined, rows, cols, 0, true);
  }

  /** The top `n` rows, as a writable view. */
  topRows<N extends number>(n: N): Matrix<S, N, C, O> {
    return part(this, 'topRows', 0, 0, n, this.cols, this.traits & COLS);
  }

  /** The bottom `n` rows, as a writable view. */
  bottomRows<N extends number>(n: N): Matrix<S, N, C, O> {
    return part(this, 'bottomRows', undefined, 0, n, this.cols, this.traits & COLS, true);
  }

  /** `n` rows from row `start`, as a writable view. */
  middleRows<N extends number>(start: number, n: N): Matrix<S, N, C, O> {
    return part(this, 'middleRows', start, 0, n, this.cols, this.traits & COLS);
  }

  /** The first `n` columns, as a writable view. */
  leftCols<N extends number>(n: N): Matrix<S, R, N, O> {
    return part(this, 'leftCols', 0, 0, this.rows, n, this.traits & ROWS);
  }

  /** The last `n` columns, as a writable view. */
  rightCols<N extends number>(n: N): Matrix<S, R, N, O> {
    return part(this, 'rightCols', 0, undefined, this.rows, n, this.traits & ROWS, true);
  }

  /** `n` columns from column `start`, as a writable view. */
  middleCols<N extends number>(start: number, n: N): Matrix<S, R, N, O> {
    return part(this, 'middleCols', 0, start, this.rows, n, this.traits & ROWS);
  }

  /** The first `n` coefficients of a vector, as a writable view. */
  head<N extends number, K extends number>(this: VectorShaped<S, R, C, O, K>, n: N): Segment<S, R, C, O, N> {
    return stretch(this, 'head', 0, n);
  }

  /** The last `n` coefficients of a vector, as a writable view. */
  tail<N extends number, K extends number>(this: VectorShaped<S, R, C, O, K>, n: N): Segment<S, R, C, O, N> {
    return stretch(this, 'tail', undefined, n, true);
  }

  /** `n` coefficients of a vector from `start`, as a writable view. */
  segment<N extends number, K extends number>(
    this: VectorShaped<S, R, C, O, K>,
    start: number,
    n: N,
  ): Segment<S, R, C, O, N> {
    return stretch(this, 'segment', start, n);
  }

  /** The main diagonal of a square matrix, as a writable column. */
  diagonal(this: Receiver<S, R, R, O>, k?: 0): Matrix<S, R, 1, O>;
  /** The main diagonal, as a writable column. */
  diagonal<M extends number, N extends number>(
    this: Receiver<S, M, N, O>,
    k?: 0,
  ): Matrix<S, Smaller<M, N>, 1, O>;
  /** The diagonal `k` above the main one, or below it if negative, as a writable column. */
  diagonal(k: number): Matrix<S, Dynamic, 1, O>;
  diagonal(k = 0): AnyMatrix {
    const { rows, cols } = this;
    if (!Number.isInteger(k) || k > cols || -k > rows) {
      throw new IndexError(
        `diagonal: a ${shapeText(this)} matrix has no diagonal ${show(k)}; use one from ${-rows} to ${cols}`,
      );
    }
    const [i, j] = [Math.max(0, -k), Math.max(0, k)];
    return this.makeView(diagonalOf(blockOf(this, i, j, rows - i, cols - j)), ONE_COL);
  }

  /** The transpose, as a writable view. It keeps the storage order. */
  transpose(): Matrix<S, C, R, O> {
    return this.makeView(transposeOf(this), flipped(this.traits));
  }

  /** Mirrored left to right, as a writable view. */
  hflip(): Matrix<S, R, C, O> {
    return stepped(this, [0, this.rows, 1], [this.cols - 1, this.cols, -1], this.traits);
  }

  /** Mirrored top to bottom, as a writable view. */
  vflip(): Matrix<S, R, C, O> {
    return stepped(this, [this.rows - 1, this.rows, -1], [0, this.cols, 1], this.traits);
  }

  /** Mirrored both ways, as a writable view. */
  reverse(): Matrix<S, R, C, O> {
    return this.hflip().vflip();
  }

  /**
   * Evenly spaced rows and columns, as a writable view. What is left out is taken whole.
   *
   * @example
   * VectorXd.linSpaced(5, 0, 4).slice({ rows: [4, -1, -2] }).toFlat(); // => [4, 2, 0]
   */
  slice(ranges: { rows?: Range; cols?: undefined } | null): Matrix<S, Dynamic, C, O>;
  /** Evenly spaced columns, as a writable view. */
  slice(ranges: { rows?: undefined; cols?: Range }): Matrix<S, R, Dynamic, O>;
  /** Evenly spaced rows and columns, as a writable view. */
  slice(ranges: { rows?: Range; cols?: Range } | null): Matrix<S, Dynamic, Dynamic, O>;
  slice(ranges: { rows?: Range; cols?: Range } | null = null): AnyMatrix {
    if (typeof ranges !== 'object' || Array.isArray(ranges)) {
      throw new IndexError(`slice: needs { rows: [start, stop, step], cols: … }, not ${show(ranges)}`);
    }
    const { rows, cols } = ranges ?? {};
    const kept = this.traits & ((rows ? 0 : ROWS) | (cols ? 0 : COLS));
    return stepped(
      this,
      resolveRange('slice', rows, this.rows),
      resolveRange('slice', cols, this.cols),
      kept,
    );
  }

  /** The real parts, as a writable view. */
  real(): Matrix<S['real'], R, C, O> {
    return this.makeView(partOf(this, 0), this.traits);
  }

  /** The imaginary parts of a complex matrix, as a writable view. Of any other, new zeros. */
  imag(): Matrix<S['real'], R, C, O> {
    return this.scalar.width === 2 ? this.makeView(partOf(this, 1), this.traits) : this.zerosLike('imag');
  }

  /**
   * The same storage in another shape, as a writable view. The coefficients keep their storage order.
   *
   * @throws {@link ShapeError} if the count differs, or the storage is not contiguous.
   */
  reshapedView<M extends number, N extends number>(rows: M, cols: N): Matrix<S, M, N, O> {
    checkCount(this, 'reshapedView', rows, cols);
    if (!isContiguous(this, this.order)) {
      throw new ShapeError(
        `reshapedView: this ${shapeText(this)} view is not contiguous in ${this.order} order; use reshaped`,
      );
    }
    return this.makeView(
      { ...dense(this.scalar, this.store, rows, cols, this.order), offset: this.offset },
      0,
    );
  }
}
