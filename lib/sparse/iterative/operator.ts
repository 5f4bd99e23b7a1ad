// What the iterative methods take as a matrix, as products on bare doubles.
import { DomainError, NonFiniteError, ScalarError, show } from '../../errors.js';
import { allFinite, type Apply, type LinearMap } from '../../linalg/iterative/vectors.js';
import { checkLimits, widened } from '../../linalg/sparse/allocate.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { adjointTimesVector, timesVector } from '../../linalg/sparse/times-vector.js';
import { Matrix, matrixOf } from '../../matrix/matrix.js';
import { FIXED, ONE_COL } from '../../matrix/traits.js';
import { doubleOf, type Float64 } from '../../scalar/floats.js';
import { checkFloat, checkScalar, type Scalar } from '../../scalar/scalar.js';
import { checkSize } from '../../storage/allocate.js';
import { copy } from '../../storage/copy.js';
import { isOperand, type Operand } from '../../storage/operand.js';
import type { Dynamic } from '../../storage/sizes.js';
import { dense, zeros, type Strided } from '../../storage/strided.js';
import { checkFiniteEntries } from '../direct/factorization.js';
import { isSparse } from '../fields.js';
import { nonZerosOf } from '../operands.js';

/**
 * A matrix that is known only by its products with vectors.
 *
 * @example
 * const double: LinearOperator = { scalar: Float64, rows: 2, cols: 2, apply: (x, y) => y.assign(x.mul(2)) };
 * conjugateGradient(double, new Vector2d(2, 4)).x.toFlat(); // ≈ [1, 2]
 */
export interface LinearOperator<
  S extends Scalar = Float64,
  R extends number = Dynamic,
  C extends number = Dynamic,
> {
  /** What its coefficients are: a real or complex float. */
  readonly scalar: S;
  /** The number of rows. */
  readonly rows: R;
  /** The number of columns. */
  readonly cols: C;
  /** Writes A·x into `y`, which arrives as zeros. Both vectors are used again after the call. */
  apply(x: Matrix<NoInfer<S>, NoInfer<C>, 1>, y: Matrix<NoInfer<S>, NoInfer<R>, 1>): unknown;
  /** Writes Aᴴ·x into `y`. Only `lsmr` and `truncatedSvd` need it. */
  applyAdjoint?(x: Matrix<NoInfer<S>, NoInfer<R>, 1>, y: Matrix<NoInfer<S>, NoInfer<C>, 1>): unknown;
}

/** What the iterative methods take as their matrix: a sparse one, a dense one, or an operator. */
export type MatrixOrOperator<
  S extends Scalar = Float64,
  R extends number = Dynamic,
  C extends number = Dynamic,
> = Operand<S, R, C> | LinearOperator<S, R, C>;

/** A caller's matrix or operator, checked. Its products are in double precision if it is a matrix. @internal */
export interface BareOperator extends LinearMap {
  readonly scalar: Scalar;
  /** Its entries in its own scalar, all finite, if it is a matrix; the nonzero ones if that is dense. */
  readonly entries: Compressed | undefined;
}

/** The doubles `slots` as a column that is complex if `scalar` is. @internal */
export function asWideColumn(scalar: Scalar, slots: Float64Array): Strided {
  return dense(doubleOf(scalar), slots, slots.length / scalar.width, 1);
}

/** A vector of zeros to hand to a caller's function, which cannot resize it. @internal */
export function lentVector(op: string, scalar: Scalar, length: number): Matrix<Scalar, Dynamic, 1> {
  return matrixOf(zeros(op, scalar, length, 1), FIXED | ONE_COL);
}

/** Stores in `y` the column that the caller's `source` made of `x`, which must be finite if `x` is. @internal */
export function takeBack(
  op: string,
  source: string,
  column: Strided,
  x: Float64Array,
  y: Float64Array,
): void {
  copy(column, asWideColumn(column.scalar, y));
  if (allFinite(y) || !x.every((value) => Math.abs(value) <= column.scalar.max)) return;
  const at = y.findIndex((value) => !Number.isFinite(value));
  throw new NonFiniteError(
    `${op}: ${source} gave ${y[at]} in row ${Math.floor(at / column.scalar.width)} for a finite vector; it must give finite numbers`,
  );
}

function productOf(op: string, a: LinearOperator<Scalar>, name: 'apply' | 'applyAdjoint'): Apply {
  let lent: Matrix<Scalar, Dynamic, 1>[] | undefined;
  return (x, y) => {
    const [input, output] = (lent ??= [x, y].map(({ length }) =>
      lentVector(op, a.scalar, length / a.scalar.width),
    ));
    copy(asWideColumn(a.scalar, x), input);
    const returned = a[name]!(input, output.setZero());
    takeBack(op, `the operator's ${name}`, output, x, y);
    const misplaced =
      returned !== output &&
      (returned instanceof Promise ||
        (returned instanceof Matrix && output.isZero(0) && !returned.isZero(0)));
    if (misplaced)
      throw new DomainError(
        `${op}: the operator's ${name} returned ${show(returned)}; it must write its product into y at once, as by y.assign`,
      );
  };
}

/** The finite entries of a caller's sparse or dense matrix, for reading. @internal */
export function readMatrix(op: string, a: unknown): Compressed {
  if (isOperand(a)) checkFloat(op, a.scalar);
  const entries = isSparse(a) ? a.compressed : nonZerosOf(op, a);
  checkFiniteEntries(op, entries);
  return entries;
}

/** A caller's {@link MatrixOrOperator}. With `needs`, an operator must have that method too. @internal */
export function readOperator(op: string, given: unknown, needs?: 'applyAdjoint'): BareOperator {
  if (isOperand(given)) {
    const entries = readMatrix(op, given);
    const { scalar, rows, cols } = entries;
    const wide = widened(op, entries);
    const apply: Apply = (x, y) => timesVector(wide, x, y);
    const applyAdjoint: Apply = (x, y) => adjointTimesVector(wide, x, y);
    return { scalar, rows, cols, width: scalar.width, entries, apply, applyAdjoint };
  }
  const a = given as LinearOperator<Scalar>;
  if (typeof a?.apply !== 'function' || typeof a === 'function')
    throw new ScalarError(
      `${op}: ${show(a)} is not a matrix, nor an operator { scalar, rows, cols, apply(x, y) }; pass one`,
    );
  const { scalar, rows, cols } = a;
  checkFloat(op, checkScalar(op, scalar));
  checkSize(op, rows);
  checkSize(op, cols);
  checkLimits(op, rows, cols);
  if (needs && typeof a[needs] !== 'function')
    throw new DomainError(`${op}: the operator has no ${needs}(x, y); give it one that writes Aᴴ·x into y`);
  const [apply, applyAdjoint] = [productOf(op, a, 'apply'), productOf(op, a, 'applyAdjoint')];
  return { scalar, rows, cols, width: scalar.width, entries: undefined, apply, applyAdjoint };
}
