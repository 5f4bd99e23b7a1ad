import { checkNumber, DomainError } from '../errors.js';
import { isOnlyRounding } from '../linalg/negligible.js';
import { normalOfTriangle, quarterTurn, wedge } from '../linalg/rotation/bearing.js';
import { precisionFor } from '../matrix/core/comparisons.js';
import type { Matrix } from '../matrix/matrix.js';
import type { VectorXd } from '../matrix/ready.js';
import type { Float64, RealScalar } from '../scalar/floats.js';
import type { Operand, VectorOperand } from '../storage/operand.js';
import type { Dynamic } from '../storage/sizes.js';
import { along, bearingFor, checkBearing, coordinatesOf, mapped, towards, unitAlong } from './directions.js';
import { checkDimension, checkDirection, checkInRange, checkKind, readAffine, readPoint } from './points.js';

/** x / ‖v‖, also where that norm is out of range. */
function overNorm(x: number, v: VectorXd): number {
  const [norm, largest] = [v.norm(), v.lpNorm(Infinity)];
  return norm < Infinity && norm >= v.scalar.tiny ? x / norm : x / v.div(largest).norm() / largest;
}

/**
 * The points x with normal·x + offset = 0: a line in the plane, or a plane in space. It is immutable.
 *
 * @example
 * new Hyperplane(new Vector3d(0, 0, 2), new Vector3d(0, 0, 1)).signedDistance(new Vector3d(5, 5, 4)); // => 3
 */
export class Hyperplane<out S extends RealScalar = Float64, out N extends number = Dynamic> {
  private readonly unit: VectorXd;
  private readonly shift: number;

  /**
   * From a normal of any length but zero, and a point on the plane or the offset that goes with that normal.
   * Both are scaled so that the normal is of unit length.
   */
  constructor(normal: Operand<S, N, 1>, pointOrOffset: Operand<NoInfer<S>> | number) {
    const given = checkDirection('Hyperplane', 'the normal', readPoint('Hyperplane', normal));
    this.unit = given.normalized();
    if (typeof pointOrOffset === 'number') checkNumber('Hyperplane', 'the offset', pointOrOffset);
    this.shift =
      typeof pointOrOffset === 'number'
        ? overNorm(pointOrOffset, given)
        : 0 - this.unit.dot(readPoint('Hyperplane', pointOrOffset, given));
  }

  /**
   * The line through two points of the plane, or the plane through three of space, facing as Eigen's does.
   *
   * @throws {@link DomainError} if the points do not settle it, or do so only by their rounding.
   */
  static through<S extends RealScalar, N extends number>(
    a: Operand<S, N, 1>,
    b: Operand<NoInfer<S>>,
    c?: Operand<NoInfer<S>>,
  ): Hyperplane<S, N> {
    const origin = readPoint('through', a);
    checkDimension('through', origin, c ? 3 : 2);
    const read = (point: unknown): VectorXd => readPoint('through', point, origin);
    const normal = checkBearing(
      c
        ? normalOfTriangle([origin, read(c), read(b)].map(coordinatesOf), origin.scalar.epsilon)
        : quarterTurn(towards(origin, read(b))),
      `through: the points ${c ? 'lie on one line' : 'coincide'}, to within their rounding; give a normal and a point instead`,
    );
    return along(normal, new Hyperplane(unitAlong(normal, origin), origin)) as Hyperplane<S, N>;
  }

  /** The dimension of its space. */
  dim(): N {
    return this.unit.rows as N;
  }

  /** The unit normal. */
  normal(): Matrix<S, N, 1> {
    return this.unit.clone() as Matrix<S, N, 1>;
  }

  /** The signed distance of the origin. */
  offset(): number {
    return this.shift;
  }

  /** The normal with the offset appended. */
  coeffs(): Matrix<S, Dynamic, 1> {
    return this.unit.homogeneous().set(this.unit.rows, this.shift) as Matrix<S, Dynamic, 1>;
  }

  /** This, since the normal is always of unit length. */
  normalize(): this {
    return this;
  }

  /** The distance of `point`: positive on the side that the normal points to. */
  signedDistance<K extends number>(point: VectorOperand<S, N, K>): number {
    return this.unit.dot(readPoint('signedDistance', point, this.unit)) + this.shift;
  }

  /** The distance of `point`. */
  absDistance<K extends number>(point: VectorOperand<S, N, K>): number {
    return Math.abs(this.signedDistance(point));
  }

  /** The nearest point to `point`. */
  projection<K extends number>(point: VectorOperand<S, N, K>): Matrix<S, N, 1> {
    return readPoint('projection', point, this.unit).subAssign(
      this.unit,
      this.signedDistance(point),
    ) as Matrix<S, N, 1>;
  }

  /**
   * The point where two lines of the plane cross.
   *
   * @throws {@link DomainError} if they are parallel, to within the rounding of what they were made from.
   */
  intersection(other: Hyperplane<S, N>): Matrix<S, N, 1> {
    checkDimension('intersection', this.unit, 2);
    const [a, b] = [this.unit, readPoint('intersection', other?.unit, this.unit)];
    const sine = a.x * b.y - a.y * b.x;
    if (sine === 0 || isOnlyRounding(wedge(bearingFor(this, a), bearingFor(other, b))))
      throw new DomainError('intersection: the lines are parallel');
    const point = a
      .clone()
      .comma((a.y * other.shift - b.y * this.shift) / sine, (b.x * this.shift - a.x * other.shift) / sine);
    return checkInRange('intersection', point) as Matrix<S, N, 1>;
  }

  /** The image under an affine transform or a linear map. */
  transform(m: Operand<S>): Hyperplane<S, N> {
    const { linear, shift } = readAffine('transform', m, this.unit);
    const point = linear.mul(this.unit.mul(-this.shift)).add(shift);
    const image = new Hyperplane(linear.transpose().solve(this.unit), point);
    return along(mapped(linear.transpose().inverse(), bearingFor(this, this.unit)), image) as Hyperplane<
      S,
      N
    >;
  }

  /** In the other precision. */
  cast<T extends RealScalar>(scalar: T): Hyperplane<T, N> {
    return new Hyperplane(this.normal().cast(scalar), this.shift);
  }

  /** Whether the coefficients are approximately equal, so the two also face one way. */
  isApprox(other: Hyperplane<S, N>, precision?: number): boolean {
    checkKind('isApprox', other, Hyperplane);
    const allowed = precisionFor('isApprox', this.unit.scalar, precision);
    // A large offset excuses some digits of the normal, which far points leave unsure, but never more than half.
    return (
      this.coeffs().isApprox(other.coeffs(), allowed) &&
      this.unit.isApprox(other.unit, Math.max(allowed, Math.sqrt(allowed)))
    );
  }
}
