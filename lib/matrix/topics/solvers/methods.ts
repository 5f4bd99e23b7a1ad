import { checkChoice } from '../../../errors.js';
import { invertSmall, smallDeterminant, solveSmall } from '../../../kernels/small/inverse.js';
import { blank, roundToSingle } from '../../../kernels/small/packed.js';
import { customDeterminant, customSolve, integerDeterminant } from '../../../linalg/lu/exact.js';
import { floatDeterminant, solveSquare } from '../../../linalg/lu/solve.js';
import { logarithmOf, valueOf } from '../../../linalg/lu/substitute.js';
import { leastSquares } from '../../../linalg/qr/least-squares.js';
import { asTotal, isWhole } from '../../../linalg/reduce/exact.js';
import type { Floats } from '../../../linalg/scaling.js';
import { Float32, type ComplexOf } from '../../../scalar/floats.js';
import { checkDivides, checkFloat, isFloat, type Scalar, type Value } from '../../../scalar/scalar.js';
import { checkSquare, readRightSide, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Like, Smaller } from '../../../storage/sizes.js';
import { dense, type Strided } from '../../../storage/strided.js';
import { thresholdFor } from '../decompositions/decomposition.js';
import { Eigen } from '../decompositions/general.js';
import { Svd } from '../decompositions/svd.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Field, Floating, RankOptions, Square } from '../../signatures.js';
import { readSwitch, readWeights, type LeastSquaresOptions, type SolveOptions } from './options.js';
import { COLS, flipped, ROWS, traitsOf } from '../../traits.js';
import { Decompositions } from '../decompositions/methods.js';

/** A determinant as sign·e^logAbs. */
export interface LogDeterminant<V> {
  /** ±1, a complex number of modulus 1, or 0. */
  readonly sign: V;
  /** The natural logarithm of the magnitude. */
  readonly logAbs: number;
}

/** a⁻¹·b, or a⁻¹ without `b`. */
function divide(op: string, a: AnyMatrix, b?: Strided, refine?: boolean): Strided {
  const { scalar, rows } = a;
  checkDivides(op, scalar);
  if (!isFloat(scalar)) return customSolve(op, a, b ?? a.zerosLike(op).setIdentity());
  const cols = b?.cols ?? rows;
  const values = rows <= 4 && cols <= 4 && !refine ? blank(rows * cols) : undefined;
  if (!values || !(b ? solveSmall(a, b, values, refine !== false) : invertSmall(a, values)))
    return solveSquare(op, a as Strided as Floats, b as Floats, refine);
  if (scalar === Float32) roundToSingle(values, rows * cols);
  return dense(scalar, values, rows, cols);
}

/** Solving */
export abstract class Solvers<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Decompositions<S, R, C, O> {
  /**
   * The x with this·x = b, for a square matrix, by LU after scaling its rows and columns. A solution with a doubtful
   * coefficient is refined.
   *
   * @throws {@link SingularMatrixError} if it is singular at the working precision, however it is scaled.
   * @throws {@link NonFiniteError} if either side holds NaN or an infinity.
   * @example
   * Matrix.from([[2, 1], [1, 3]]).solve(new Vector2d(4, 7)).toFlat(); // ≈ [1, 2]
   */
  solve<K extends number, J extends number, N extends number>(
    this: Square<Field<S>, R, K, O>,
    b: Operand<S, Like<R, J>, N>,
    options?: SolveOptions | null,
  ): Matrix<S, R, N, O> {
    checkSquare('solve', this, '; use leastSquares');
    const x = divide(
      'solve',
      this,
      readRightSide('solve', this as AnyMatrix, b),
      readSwitch('solve', options, 'refine'),
    );
    return this.adopt(x, (this.traits & ROWS) | (traitsOf(b) & COLS));
  }

  /**
   * The inverse. To apply it, {@link solve} is faster and more accurate.
   *
   * @throws {@link SingularMatrixError} as {@link solve} does.
   */
  inverse<K extends number>(this: Square<Field<S>, R, K, O>): Matrix<S, R, C, O> {
    const values = this.small ? blank(this.size) : undefined;
    if (values && invertSmall(this, values)) return this.likeSmall(values);
    checkSquare('inverse', this, '; use pseudoInverse');
    return this.adopt(divide('inverse', this));
  }

  /**
   * The shortest x of least ‖this·x − b‖, for any shape and rank. The rank is judged with the columns scaled to
   * unit length, so their units do not matter.
   *
   * @example
   * Matrix.from([[1], [1]]).leastSquares(new Vector2d(1, 3)).toFlat(); // ≈ [2]
   * Matrix.from([[1], [1]]).leastSquares(new Vector2d(1, 3), { weights: [3, 1] }).toFlat(); // ≈ [1.5]
   */
  leastSquares<K extends number, N extends number, J extends number = Dynamic>(
    this: Matrix<Floating<S>>,
    b: Operand<S, Like<R, K>, N>,
    options?: LeastSquaresOptions<S, R, J> | null,
  ): Matrix<S, C, N, O> {
    const op = 'leastSquares';
    checkFloat(op, this.scalar);
    const known = readRightSide(op, this as AnyMatrix, b) as Floats;
    const threshold = thresholdFor(op, this, options);
    const x = leastSquares(op, this as Strided as Floats, known, {
      threshold: options?.threshold === undefined ? undefined : threshold,
      refine: readSwitch(op, options, 'refine'),
      scaling: readSwitch(op, options, 'scaling'),
      weights: readWeights(op, this, options?.weights),
    });
    return this.adopt(x, flipped(this.traits & COLS) | (traitsOf(b) & COLS));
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

  /** The determinant as sign·e^logAbs, which never overflows. For a singular matrix, 0 and −Infinity. */
  logDeterminant<K extends number>(this: Square<S, R, K, O>): LogDeterminant<Value<S['average']>> {
    const op = 'logDeterminant';
    checkSquare(op, this);
    if (isWhole(this.scalar)) {
      const exact = integerDeterminant(this);
      const exponent = Math.max(0, exact.toString(2).length - 100);
      return logarithmOf({ mantissa: Number(exact >> BigInt(exponent)), exponent });
    }
    checkFloat(op, this.scalar);
    const { sign, logAbs } = logarithmOf(floatDeterminant(op, this as Strided as Floats));
    return { sign: this.scalar.coerce(sign, op), logAbs };
  }

  /** How many singular values are above the threshold. */
  rank(this: Matrix<Floating<S>>, options?: RankOptions | null): number {
    return new Svd(this, { vectors: 'none' }, 'rank').rank(options ?? undefined);
  }

  /** The Moore–Penrose inverse, from the singular values above the threshold. */
  pseudoInverse(this: Matrix<Floating<S>>, options?: RankOptions | null): Matrix<S, C, R, O> {
    const op = 'pseudoInverse';
    return new Svd<S, R, C, Dynamic, O>(this, { threshold: thresholdFor(op, this, options) }, op).invert(op);
  }

  /** Orthonormal columns that span the solutions of this·x = 0; none at full rank. */
  kernel(this: Matrix<Floating<S>>, options?: RankOptions | null): Matrix<S, C, Dynamic, O> {
    const svd = new Svd<S, R, C, Dynamic, O>(
      this,
      { vectors: this.rows < this.cols ? 'full' : 'thin' },
      'kernel',
    );
    return svd
      .matrixV()
      .rightCols(this.cols - svd.rank(options ?? undefined))
      .clone();
  }

  /** The largest singular value over the smallest: `Infinity` if that is zero, or below a given threshold. */
  conditionNumber(this: Matrix<Floating<S>>, options?: RankOptions | null): number {
    const svd = new Svd(this, { vectors: 'none', threshold: 0 }, 'conditionNumber');
    const { values } = svd.factors;
    if (values.length === 0) return 1;
    return svd.rank(options ?? undefined) < values.length ? Infinity : values[0] / values[values.length - 1];
  }

  /** The singular values, in descending order. */
  singularValues<M extends number, N extends number>(
    this: Matrix<Floating<S>, M, N, O>,
  ): Matrix<S['real'], Smaller<M, N>, 1, O> {
    return new Svd<S, M, N, Smaller<M, N>, O>(this, { vectors: 'none' }, 'singularValues').singularValues();
  }

  /** The complex eigenvalues of a square matrix. */
  eigenvalues<K extends number>(this: Square<Floating<S>, R, K, O>): Matrix<ComplexOf<S>, R, 1, O> {
    return new Eigen<S, R, O>(this, { vectors: false }, 'eigenvalues').eigenvalues();
  }

  /** The induced norm: the largest sum of a column (1), singular value (2) or sum of a row (`Infinity`). */
  operatorNorm(p: number = 2): number {
    checkChoice('operatorNorm', 'p', p, [1, 2, Infinity]);
    if (this.size === 0) return 0;
    if (p !== 2) return (p === 1 ? this.colwise() : this.rowwise()).lpNorm(1).lpNorm(Infinity);
    if (!this.allFinite()) return this.lpNorm(Infinity);
    const floats = isFloat(this.scalar) ? (this as never) : this.cast(this.scalar.measure);
    return new Svd(floats, { vectors: 'none' }, 'operatorNorm').singularValues().get(0) as number;
  }
}
