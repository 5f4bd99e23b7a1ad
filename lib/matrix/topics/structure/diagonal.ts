import { multiplyEach } from '../../../linalg/elementwise.js';
import { checkFinite, overflowError, type Floats } from '../../../linalg/scaling.js';
import { checkPivots } from '../../../linalg/triangle.js';
import { checkDivides, isFloat, type Scalar } from '../../../scalar/scalar.js';
import { transform } from '../../../storage/loops.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { readRightSide, type Operand } from '../../../storage/operand.js';
import type { Side } from '../../../storage/operator.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { readAt, repeatedColumn, transposeOf, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, flipped, lengthTrait, traitsOf } from '../../traits.js';
import { Monomial } from './helper.js';

/** A vector as a diagonal matrix, which `asDiagonal` gives. */
export class DiagonalMatrix<
  out S extends Scalar,
  out N extends number,
  out O extends StorageOrder = AnyOrder,
> extends Monomial<S, N, O> {
  /** @internal */
  constructor(column: AnyMatrix) {
    super(column, column.rows, column.rows, lengthTrait(column) | flipped(lengthTrait(column)));
  }

  /** The diagonal, as a writable column. */
  diagonal(): Matrix<S, N, 1, O> {
    return this.source.col(0) as Matrix<S, N, 1, O>;
  }

  /**
   * The inverse, which is diagonal too.
   *
   * @throws {@link SingularMatrixError} if a coefficient is zero.
   */
  inverse(): DiagonalMatrix<S, N, O> {
    return new DiagonalMatrix(
      this.divide('inverse', this.source.zerosLike('inverse').setOnes(), this.source.traits),
    );
  }

  /**
   * The x with this·x = b.
   *
   * @throws {@link SingularMatrixError} if a coefficient is zero.
   */
  solve<K extends number, M extends number, B = never>(
    b: Operand<S, Like<N, K>, M> | MixedScalars<S, B>,
  ): Matrix<S, N, M, O> {
    return this.divide('solve', readRightSide('solve', this, b), traitsOf(b) & COLS);
  }

  /** @internal */
  at(i: number, j: number): unknown {
    return i === j ? readAt(this.source, i, 0) : this.scalar.zero;
  }

  /** @internal */
  multiplyInto(side: Side, a: Strided, target: Strided): void {
    if (side === 'right') multiplyEach(target, a, transposeOf(repeatedColumn(this.source, a.rows)));
    else multiplyEach(target, repeatedColumn(this.source, a.cols), a);
  }

  private divide<M extends AnyMatrix>(op: string, b: Strided, sizes = 0): M {
    const { source, scalar, rows } = this;
    checkDivides(op, scalar);
    if (isFloat(scalar)) for (const a of [source, b]) checkFinite(op, a as Floats);
    checkPivots(op, repeatedColumn(source, rows));
    const result = source.makeZeros<M>(op, b.rows, b.cols, sizes);
    transform(b, result, (x, i) => scalar.div(x, readAt(source, i, 0)));
    if (isFloat(scalar) && !result.allFinite()) throw overflowError(op, scalar);
    return result;
  }
}
