import { gather, scatter, scratch } from '../../kernels/small/packed.js';
import { scale } from '../../linalg/elementwise.js';
import type { Scalar } from '../../scalar/scalar.js';
import { checkSize, SMALL_SLOTS } from '../../storage/allocate.js';
import { copy, copyOf, copyOverlapping } from '../../storage/copy.js';
import { ColMajor, type StorageOrder } from '../../storage/order.js';
import type { Times } from '../../storage/sizes.js';
import { blockOf, dense, partOf, transposeOf } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { Receiver } from '../signatures.js';
import { orderTrait, VIEW } from '../traits.js';
import { Arithmetic, type AnyCore } from './arithmetic.js';
import { checkCount } from './views.js';

const spare = /* @__PURE__ */ scratch(SMALL_SLOTS);

function turn<M extends AnyCore>(m: M, op: string): M {
  const { rows, cols } = m;
  if (rows !== (cols as number)) {
    m.checkResize(op, cols, rows);
    return m.rebind(copyOf(transposeOf(m), m.order));
  }
  if (!m.isFew) copyOverlapping(transposeOf(m), m);
  else if (!m.small) scatter(gather(m, spare, true), m);
  else {
    const values = m.store as number[];
    for (let j = 1; j < cols; j++) {
      for (let i = 0; i < j; i++) {
        const value = values[i + j * rows];
        values[i + j * rows] = values[j + i * rows];
        values[j + i * rows] = value;
      }
    }
  }
  return m;
}

/** Rearranging */
export abstract class Rearranging<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** The complex conjugate, as a new matrix. */
  conjugate(): Matrix<S, R, C, O> {
    return this.clone().conjugateInPlace();
  }

  /** The conjugate transpose, as a new matrix. */
  adjoint(): Matrix<S, C, R, O> {
    return this.transpose().conjugate();
  }

  /**
   * The coefficients, read and written in `order`, as a new matrix of another shape.
   *
   * @example
   * Matrix.from([1, 2, 3, 4]).reshaped(2, 2, RowMajor).toArray(); // => [[1, 2], [3, 4]]
   */
  reshaped<M extends number, N extends number>(
    rows: M,
    cols: N,
    order: StorageOrder = ColMajor,
  ): Matrix<S, M, N, O> {
    orderTrait('reshaped', order);
    checkCount(this, 'reshaped', rows, cols);
    return this.adopt(dense(this.scalar, copyOf(this, order).store, rows, cols, order), 0);
  }

  /** Copies of this, `down` by `across`, as a new matrix. */
  replicate<M extends number, N extends number, P extends number, Q extends number>(
    this: Receiver<S, M, N, O>,
    down: P,
    across: Q,
  ): Matrix<S, P extends 1 ? M : Times<M, P>, Q extends 1 ? N : Times<N, Q>, O> {
    checkSize('replicate', down);
    checkSize('replicate', across);
    const { rows, cols } = this;
    type Tiled = Matrix<S, P extends 1 ? M : Times<M, P>, Q extends 1 ? N : Times<N, Q>, O>;
    const result: Tiled = this.makeZeros('replicate', rows * down, cols * across, 0);
    for (let j = 0; j < result.cols && result.rows > 0; j += cols) {
      for (let i = 0; i < result.rows; i += rows) copy(this, blockOf(result, i, j, rows, cols));
    }
    return result;
  }

  /**
   * Transposes this.
   *
   * @throws {@link ShapeError} if it is not square and may not resize.
   */
  transposeInPlace(this: Matrix<S, C, R, O>): this {
    return turn(this as typeof this & this, 'transposeInPlace');
  }

  /** Transposes and conjugates this. */
  adjointInPlace(this: Matrix<S, C, R, O>): this {
    return turn(this as typeof this & this, 'adjointInPlace').conjugateInPlace();
  }

  /** Mirrors this both ways. */
  reverseInPlace(): this {
    if (this.scalar.width === 1 && !(this.traits & VIEW) && this.store.length === this.size)
      this.store.reverse();
    else copyOverlapping(this.reverse(), this);
    return this;
  }

  /** Conjugates this. */
  conjugateInPlace(): this {
    if (this.scalar.width === 2) scale(partOf(this, 1), partOf(this, 1), -1);
    return this;
  }
}
