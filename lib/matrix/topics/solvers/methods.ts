import { invertSmall, smallDeterminant, solveSmall } from '../../../kernels/small/inverse.js';
import { blank, gather } from '../../../kernels/small/packed.js';
import { valueOf } from '../../../linalg/lu/determinant.js';
import { customDeterminant, customSolve, integerDeterminant } from '../../../linalg/lu/exact.js';
import { floatDeterminant, solveSquare } from '../../../linalg/lu/solve.js';
import { asTotal, isWhole } from '../../../linalg/reduce/exact.js';
import type { Floats } from '../../../linalg/scaling.js';
import { checkDivides, isFloat, type Scalar, type Value } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkSquare, readRightSide, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { dense, type Strided } from '../../../storage/strided.js';
import { Arithmetic } from '../../core/arithmetic.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Field, Square } from '../../signatures.js';
import { readSwitch, type SolveOptions } from './options.js';
import { COLS, ROW_MAJOR, ROWS, traitsOf } from '../../traits.js';

/** a⁻¹·b, or a⁻¹ without `b`. */
function divide(op: string, a: AnyMatrix, b?: Strided, refine?: boolean): Strided {
  const { scalar } = a;
  checkDivides(op, scalar);
  if (!isFloat(scalar)) return customSolve(op, a, b ?? a.zerosLike(op).setIdentity());
  return solveSquare(op, a as Strided as Floats, b as Floats, refine);
}

/** Solving */
export abstract class Solvers<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The x with this·x = b, for a square matrix, by LU after scaling its rows and columns. A solution with a doubtful
   * coefficient is refined.
   *
   * @throws {@link SingularMatrixError} if it is singular at the working precision, however it is scaled.
   * @throws {@link NonFiniteError} if either side holds NaN or an infinity.
   * @example
   * Matrix.from([[2, 1], [1, 3]]).solve(new Vector2d(4, 7)).toFlat(); // ≈ [1, 2]
   */
  solve<K extends number, J extends number, N extends number, B = never>(
    this: Square<Field<S>, R, K, O>,
    b: Operand<S, Like<R, J>, N> | MixedScalars<S, B>,
    options?: SolveOptions | null,
  ): Matrix<S, R, N, O> {
    checkSquare('solve', this, '; use leastSquares');
    const known = readRightSide('solve', this as AnyMatrix, b);
    const refine = readSwitch('solve', options, 'refine');
    const { rows, cols } = known;
    const sizes = (this.traits & ROWS) | (traitsOf(b) & COLS);
    const values = rows <= 4 && cols > 0 && cols <= 4 && !refine ? blank(rows * cols) : undefined;
    if (!values || !solveSmall(this, known, values, refine !== false))
      return this.adopt(divide('solve', this, known, refine), sizes);
    const x =
      this.traits & ROW_MAJOR && cols > 1
        ? gather(dense(this.scalar, values, rows, cols), blank(rows * cols), true)
        : values;
    return this.createPlain(x, rows, cols, sizes);
  }

  /**
   * The inverse. To apply it, {@link solve} is faster and more accurate.
   *
   * @throws {@link SingularMatrixError} as {@link solve} does.
   */
  inverse<K extends number>(this: Square<Field<S>, R, K, O>): Matrix<S, R, C, O> {
    const { rows, cols, traits } = this;
    const values = rows <= 4 && cols <= 4 ? blank(rows * cols) : undefined;
    if (values && invertSmall(this, values, (traits & ROW_MAJOR) !== 0))
      return this.small ? this.likeSmall(values) : this.createPlain(values, rows, cols, traits);
    checkSquare('inverse', this, '; use pseudoInverse');
    return this.adopt(divide('inverse', this));
  }

  /**
   * The determinant, with no overflow on the way. That of integers is exact.
   *
   * @throws {@link DomainError} if an exact result does not fit.
   */
  determinant<K extends number>(this: Square<S, R, K, O>): Value<S['total']> {
    const quick = smallDeterminant(this);
    if (quick === quick) return quick;
    const op = 'determinant';
    const { scalar } = this;
    checkSquare(op, this);
    if (isWhole(scalar)) return asTotal(op, scalar, integerDeterminant(this));
    checkDivides(op, scalar);
    return isFloat(scalar)
      ? scalar.coerce(valueOf(floatDeterminant(op, this as Strided as Floats)), op)
      : customDeterminant(this);
  }
}
