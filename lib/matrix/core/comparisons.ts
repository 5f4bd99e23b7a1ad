import { checkNotNegative } from '../../errors.js';
import { addExactly, isWhole, type Whole } from '../../linalg/reduce/exact.js';
import { euclideanNorm } from '../../linalg/reduce/norms.js';
import { Complex128, Float32, Float64 } from '../../scalar/floats.js';
import { isFloat, type Input, type Scalar } from '../../scalar/scalar.js';
import { combine, haveEqualSlots } from '../../storage/combine.js';
import { every, transform } from '../../storage/loops.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { readOperand, type Operand } from '../../storage/operand.js';
import type { StorageOrder } from '../../storage/order.js';
import type { Like } from '../../storage/sizes.js';
import { readAt, zeros, type Strided } from '../../storage/strided.js';
import type { AnyMatrix } from '../signatures.js';
import { Arithmetic } from './arithmetic.js';
import { whole } from './fields.js';

/** The caller's precision, or Eigen's default: 1e-12 in double, 1e-5 in single, and 0 for exact scalars. @internal */
export function precisionFor(op: string, scalar: Scalar, precision: number | undefined): number {
  if (precision === undefined) return !isFloat(scalar) ? 0 : scalar.real === Float32 ? 1e-5 : 1e-12;
  checkNotNegative(op, 'precision', precision);
  return precision;
}

/** |a − b|, without wrapping. @internal */
export function distance(scalar: Scalar, a: unknown, b: unknown): number {
  if (scalar.kind === 'bool') return Number(a !== b);
  if (isWhole(scalar)) return Math.abs(Number(addExactly(a as Whole, -(b as number))));
  return scalar.magnitude(scalar.sub(a, b));
}

function isNear(scalar: Scalar, a: unknown, b: unknown, precision: number): boolean {
  return scalar.equals(a, b) || (precision > 0 && distance(scalar, a, b) <= precision);
}

const areEqual = (a: Strided, b: Strided): boolean =>
  a.scalar.kind === 'custom' || a.scalar.kind === 'bool'
    ? every(a, (value, i, j) => a.scalar.equals(value, readAt(b, i, j)))
    : haveEqualSlots(a, b);

/** Whether the coefficients at the `chosen` places are small beside the geometric mean of the diagonal in their row and column. */
function isClear(
  op: string,
  a: Strided,
  precision: number | undefined,
  chosen: (i: number, j: number) => boolean,
): boolean {
  const { scalar } = a;
  const share = precisionFor(op, scalar, precision);
  const last = Math.min(a.rows, a.cols) - 1;
  const root = (k: number): number => Math.sqrt(scalar.magnitude(readAt(a, k, k)));
  return every(
    a,
    (value, i, j) =>
      !chosen(i, j) ||
      isNear(scalar, value, scalar.zero, share && share * root(Math.min(i, last)) * root(Math.min(j, last))),
  );
}

/** Comparisons */
export abstract class Comparisons<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** Whether `b` has this shape and these coefficients. NaN equals nothing. */
  equals<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): boolean {
    const other = readOperand('equals', b, this.scalar);
    return this.rows === other.rows && this.cols === other.cols && areEqual(this, other);
  }

  /**
   * Whether `b` has this shape and ‖this − b‖ ≤ precision·min(‖this‖, ‖b‖). Only zero is near zero: for that,
   * use {@link isZero}. The default precision is 1e-12 in double, 1e-5 in single, and 0 for exact scalars.
   */
  isApprox<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
    precision?: number,
  ): boolean {
    const { scalar, rows, cols } = this;
    const other = readOperand('isApprox', b, scalar);
    const allowed = precisionFor('isApprox', scalar, precision);
    if (rows !== other.rows || cols !== other.cols) return false;
    if (areEqual(this, other)) return true;
    if (allowed === 0) return false;
    const gaps = zeros('isApprox', Float64, rows, cols, this.order);
    if (scalar.kind === 'real') combine(Float64.sub, gaps, this, other);
    else transform(this, gaps, (value, i, j) => distance(scalar, value, readAt(other, i, j)));
    const gap = euclideanNorm(gaps);
    return (
      gap < Infinity && gap <= allowed * Math.min(euclideanNorm(this), euclideanNorm(other), Number.MAX_VALUE)
    );
  }

  /** Whether every coefficient is within `precision` of zero. */
  isZero(precision?: number): boolean {
    const { scalar } = this;
    const allowed = precisionFor('isZero', scalar, precision);
    return every(this, (value) => isNear(scalar, value, scalar.zero, allowed));
  }

  /** Whether every coefficient is within `precision` of `value`, as a share of its size. */
  isConstant(value: Input<S>, precision?: number): boolean {
    const { scalar } = this;
    const wanted = scalar.coerce(value, 'isConstant');
    const share = precisionFor('isConstant', scalar, precision);
    const allowed = share > 0 && scalar.magnitude(wanted) < Infinity ? share * scalar.magnitude(wanted) : 0;
    return every(this, (found) => isNear(scalar, found, wanted, allowed));
  }

  /** Whether every coefficient is within `precision` of 1. */
  isOnes(precision?: number): boolean {
    return this.isConstant(this.scalar.one, precision);
  }

  /** Whether it is square, and each coefficient off the diagonal is within `precision` of the two beside it on the diagonal. */
  isDiagonal(precision?: number): boolean {
    return this.rows === (this.cols as number) && isClear('isDiagonal', this, precision, (i, j) => i !== j);
  }

  /** Whether what lies below the diagonal is negligible, as for {@link isDiagonal}. */
  isUpperTriangular(precision?: number): boolean {
    return isClear('isUpperTriangular', this, precision, (i, j) => i > j);
  }

  /** Whether what lies above the diagonal is negligible, as for {@link isDiagonal}. */
  isLowerTriangular(precision?: number): boolean {
    return isClear('isLowerTriangular', this, precision, (i, j) => i < j);
  }

  /** Whether every coefficient is within `precision` of the identity's. */
  isIdentity(precision?: number): boolean {
    const { scalar } = this;
    const allowed = precisionFor('isIdentity', scalar, precision);
    return every(this, (value, i, j) => isNear(scalar, value, i === j ? scalar.one : scalar.zero, allowed));
  }

  /** Whether the columns are orthonormal, to `precision`. */
  isUnitary(precision?: number): boolean {
    const { scalar } = this;
    const allowed = precisionFor('isUnitary', scalar, precision);
    const a: AnyMatrix =
      scalar.kind === 'custom' ? this.clone() : this.cast(scalar.width === 2 ? Complex128 : Float64);
    return a
      .adjoint()
      .mul(a as Operand)
      .isIdentity(allowed);
  }

  /** Whether this is square and {@link isApprox} its adjoint. */
  isSelfAdjoint(precision?: number): boolean {
    const a: AnyMatrix = whole(this);
    return a.isApprox(a.adjoint(), precisionFor('isSelfAdjoint', this.scalar, precision));
  }
}
