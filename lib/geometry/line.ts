import { checkNumber, DomainError } from '../errors.js';
import { isOnlyRounding } from '../linalg/negligible.js';
import { quarterTurn } from '../linalg/rotation/bearing.js';
import { sumOfProducts } from '../linalg/rotation/inexact.js';
import { overflowError } from '../linalg/scaling.js';
import type { Matrix } from '../matrix/matrix.js';
import type { VectorXd } from '../matrix/ready.js';
import { Float64, type RealScalar } from '../scalar/floats.js';
import type { Operand, VectorOperand } from '../storage/operand.js';
import type { Dynamic } from '../storage/sizes.js';
import { AlignedBox } from './box.js';
import { along, bearingFor, checkBearing, mapped, towards, unitAlong } from './directions.js';
import { Hyperplane } from './hyperplane.js';
import {
  checkDimension,
  checkDirection,
  checkInRange,
  checkKind,
  readAffine,
  readBound,
  readPoint,
} from './points.js';

/**
 * The points origin + t·direction. It is immutable.
 *
 * @example
 * ParametrizedLine.through(new Vector2d(0, 0), new Vector2d(2, 0)).distance(new Vector2d(7, 3)); // => 3
 */
export class ParametrizedLine<out S extends RealScalar = Float64, out N extends number = Dynamic> {
  private readonly start: VectorXd;
  private readonly step: VectorXd;

  /** From a point and a direction of any length but zero, which is the unit of t. */
  constructor(origin: Operand<S, N, 1>, direction: Operand<NoInfer<S>>) {
    this.start = readPoint('ParametrizedLine', origin);
    this.step = checkDirection(
      'ParametrizedLine',
      'the direction',
      readPoint('ParametrizedLine', direction, this.start),
    );
  }

  /**
   * The line from `a` towards `b`, with a unit direction.
   *
   * @throws {@link DomainError} if the points coincide, to within their rounding.
   */
  static through<S extends RealScalar, N extends number>(
    a: Operand<S, N, 1>,
    b: Operand<NoInfer<S>>,
  ): ParametrizedLine<S, N> {
    const origin = readPoint('through', a);
    const span = checkBearing(
      towards(origin, readPoint('through', b, origin)),
      'through: the step between the points is zero, to within their rounding, and so has no direction',
    );
    return along(span, new ParametrizedLine(origin, unitAlong(span, origin))) as ParametrizedLine<S, N>;
  }

  /** The line that a hyperplane of the plane is. */
  static fromHyperplane<S extends RealScalar, N extends number>(
    plane: Hyperplane<S, N>,
  ): ParametrizedLine<S, N> {
    checkKind('fromHyperplane', plane, Hyperplane);
    const normal = readPoint('fromHyperplane', plane.normal());
    checkDimension('fromHyperplane', normal, 2);
    const line = new ParametrizedLine(normal.mul(-plane.offset()), normal.unitOrthogonal());
    return along(quarterTurn(bearingFor(plane, normal)), line) as ParametrizedLine<S, N>;
  }

  /** The hyperplane that a line of the plane is. */
  toHyperplane(): Hyperplane<S, N> {
    checkDimension('toHyperplane', this.step, 2);
    const plane = new Hyperplane(this.step.unitOrthogonal(), this.start);
    return along(quarterTurn(bearingFor(this, this.step)), plane) as Hyperplane<S, N>;
  }

  /** The dimension of its space. */
  dim(): N {
    return this.start.rows as N;
  }

  /** The point at t = 0. */
  origin(): Matrix<S, N, 1> {
    return this.start.clone() as Matrix<S, N, 1>;
  }

  /** The step for each unit of t. */
  direction(): Matrix<S, N, 1> {
    return this.step.clone() as Matrix<S, N, 1>;
  }

  /** origin + t·direction. */
  pointAt(t: number): Matrix<S, N, 1> {
    checkNumber('pointAt', 't', t);
    return this.start.clone().addAssign(this.step, t) as Matrix<S, N, 1>;
  }

  /** The nearest point to `point`. */
  projection<K extends number>(point: VectorOperand<S, N, K>): Matrix<S, N, 1> {
    const unit = this.step.normalized();
    return this.start
      .clone()
      .addAssign(unit, unit.dot(readPoint('projection', point, unit).sub(this.start))) as Matrix<S, N, 1>;
  }

  /** The distance of `point`. */
  distance<K extends number>(point: VectorOperand<S, N, K>): number {
    const unit = this.step.normalized();
    const away = readPoint('distance', point, unit).sub(this.start);
    return away.subAssign(unit, unit.dot(away)).norm();
  }

  /** The squared distance of `point`. */
  squaredDistance<K extends number>(point: VectorOperand<S, N, K>): number {
    return this.distance(point) ** 2;
  }

  /**
   * The t at which it meets `plane`.
   *
   * @throws {@link DomainError} if the two are parallel, to within the rounding of what they were made from.
   */
  intersectionParameter(plane: Hyperplane<S, N>): number {
    checkKind('intersectionParameter', plane, Hyperplane);
    const normal = readPoint('intersectionParameter', plane.normal(), this.step);
    // In double precision, where a small slope of singles does not underflow.
    let approach = 0;
    for (let k = 0; k < normal.rows; k++) approach += this.step.get(k) * normal.get(k);
    if (
      approach === 0 ||
      isOnlyRounding(sumOfProducts(bearingFor(this, this.step), bearingFor(plane, normal)))
    ) {
      throw new DomainError('intersectionParameter: the line is parallel to the hyperplane');
    }
    const t = 0 - plane.signedDistance(this.origin()) / approach;
    if (!Number.isFinite(t)) throw overflowError('intersectionParameter', Float64);
    return t;
  }

  /** The point at which it meets `plane`. */
  intersectionPoint(plane: Hyperplane<S, N>): Matrix<S, N, 1> {
    const point = this.pointAt(this.intersectionParameter(plane));
    return checkInRange('intersectionPoint', point);
  }

  /**
   * The least and the greatest t at which it is in `box`, or `undefined` if it misses. For a ray, mind that they may be negative.
   *
   * @example
   * const box = new AlignedBox(new Vector2d(1, -1), new Vector2d(3, 1));
   * new ParametrizedLine(Vector2d.zero(), Vector2d.unitX()).intersectionParameters(box); // => [1, 3]
   */
  intersectionParameters(box: AlignedBox<S, N>): [enter: number, leave: number] | undefined {
    const op = 'intersectionParameters';
    checkKind(op, box, AlignedBox);
    const [low, high] = [readBound(op, box.min(), this.start), readBound(op, box.max(), this.start)];
    let [enter, leave] = [-Infinity, Infinity];
    for (let k = 0; k < low.rows; k++) {
      const [origin, step, least, most] = [this.start.get(k), this.step.get(k), low.get(k), high.get(k)];
      if (least > most || (step === 0 && (origin < least || origin > most))) return undefined;
      if (step === 0) continue;
      const [a, b] = [(least - origin) / step + 0, (most - origin) / step + 0];
      [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
    }
    return enter <= leave ? [enter, leave] : undefined;
  }

  /** The image under an affine transform or a linear map, with a unit direction. */
  transform(m: Operand<S>): ParametrizedLine<S, N> {
    const { linear, shift } = readAffine('transform', m, this.start);
    const step = checkBearing(
      mapped(linear, bearingFor(this, this.step)),
      'transform: the map takes the line to one point, which has no direction; transform its origin instead',
    );
    return along(
      step,
      new ParametrizedLine(linear.mul(this.start).add(shift), unitAlong(step, this.step)),
    ) as ParametrizedLine<S, N>;
  }

  /** In the other precision. */
  cast<T extends RealScalar>(scalar: T): ParametrizedLine<T, N> {
    return new ParametrizedLine(this.origin().cast(scalar), this.step.cast(scalar));
  }

  /** Whether the origins and the directions are approximately equal. */
  isApprox(other: ParametrizedLine<S, N>, precision?: number): boolean {
    checkKind('isApprox', other, ParametrizedLine);
    return this.start.isApprox(other.start, precision) && this.step.isApprox(other.step, precision);
  }
}
