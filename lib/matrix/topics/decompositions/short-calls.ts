// The calls that make a decomposition, take one answer from it and drop it.
import { checkChoice } from '../../../errors.js';
import { logarithmOf } from '../../../linalg/lu/determinant.js';
import { integerDeterminant } from '../../../linalg/lu/exact.js';
import { floatDeterminant } from '../../../linalg/lu/solve.js';
import { leastSquares } from '../../../linalg/qr/least-squares.js';
import { isWhole } from '../../../linalg/reduce/exact.js';
import type { Floats } from '../../../linalg/scaling.js';
import { type ComplexOf } from '../../../scalar/floats.js';
import { checkFloat, isFloat, type Scalar, type Value } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkSquare, readRightSide, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Like, Smaller } from '../../../storage/sizes.js';
import { type Strided } from '../../../storage/strided.js';
import { Arithmetic } from '../../core/arithmetic.js';
import { whole } from '../../core/fields.js';
import { thresholdFor } from './decomposition.js';
import { Eigen } from './general.js';
import { Svd } from './svd.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Floating, RankOptions, Receiver, Square } from '../../signatures.js';
import { readSwitch, readWeights, type LeastSquaresOptions } from '../solvers/options.js';
import { COLS, flipped, traitsOf } from '../../traits.js';

/** A determinant as sign·e^logAbs. */
export interface LogDeterminant<V> {
  /** ±1, a complex number of modulus 1, or 0. */
  readonly sign: V;
  /** The natural logarithm of the magnitude. */
  readonly logAbs: number;
}

/** Fits, ranks and spectra */
export abstract class ShortCalls<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The shortest x of least ‖this·x − b‖, for any shape and rank. The rank is judged with the columns scaled to
   * unit length, so their units do not matter.
   *
   * @example
   * Matrix.from([[1], [1]]).leastSquares(new Vector2d(1, 3)).toFlat(); // ≈ [2]
   * Matrix.from([[1], [1]]).leastSquares(new Vector2d(1, 3), { weights: [3, 1] }).toFlat(); // ≈ [1.5]
   */
  leastSquares<K extends number, N extends number, J extends number = Dynamic, B = never>(
    this: Receiver<Floating<S>>,
    b: Operand<S, Like<R, K>, N> | MixedScalars<S, B>,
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
  rank(this: Receiver<Floating<S>>, options?: RankOptions | null): number {
    return new Svd(this, { vectors: 'none' }, 'rank').rank(options);
  }

  /** The Moore–Penrose inverse, from the singular values above the threshold. */
  pseudoInverse(this: Receiver<Floating<S>>, options?: RankOptions | null): Matrix<S, C, R, O> {
    const op = 'pseudoInverse';
    return new Svd<S, R, C, Dynamic, O>(this, { threshold: thresholdFor(op, this, options) }, op).invert(op);
  }

  /** Orthonormal columns that span the solutions of this·x = 0; none at full rank. */
  kernel(this: Receiver<Floating<S>>, options?: RankOptions | null): Matrix<S, C, Dynamic, O> {
    const svd = new Svd<S, R, C, Dynamic, O>(
      this,
      { vectors: this.rows < this.cols ? 'full' : 'thin' },
      'kernel',
    );
    return svd
      .matrixV()
      .rightCols(this.cols - svd.rank(options))
      .clone();
  }

  /** The largest singular value over the smallest: `Infinity` if that is zero, or below a given threshold. */
  conditionNumber(this: Receiver<Floating<S>>, options?: RankOptions | null): number {
    const svd = new Svd(this, { vectors: 'none', threshold: 0 }, 'conditionNumber');
    const { values } = svd.factors;
    if (values.length === 0) return 1;
    return svd.rank(options) < values.length ? Infinity : values[0] / values[values.length - 1];
  }

  /** The singular values, in descending order. */
  singularValues<M extends number, N extends number>(
    this: Receiver<Floating<S>, M, N, O>,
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
    const a = whole(this);
    if (p !== 2) return (p === 1 ? a.colwise() : a.rowwise()).lpNorm(1).lpNorm(Infinity);
    if (!a.allFinite()) return a.lpNorm(Infinity);
    const floats = isFloat(this.scalar) ? a : a.cast(this.scalar.measure);
    return new Svd(floats, { vectors: 'none' }, 'operatorNorm').singularValues().get(0) as number;
  }
}
