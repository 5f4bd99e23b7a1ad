// The directions that lines and planes keep, and how sure each is. One that was found from points far from the origin
// has fewer digits than its scalar, and whether two shapes are parallel depends on that.
import { DomainError } from '../errors.js';
import { bearingBetween, bearingOf, isLost, mapBearing, type Bearing } from '../linalg/rotation/bearing.js';
import { given, sumOfProducts } from '../linalg/rotation/inexact.js';
import type { Matrix } from '../matrix/matrix.js';
import type { VectorXd } from '../matrix/ready.js';
import { ColMajor } from '../storage/order.js';

// Not a field, so that equal shapes stay deeply equal however they were made.
const bearings = /* @__PURE__ */ new WeakMap<object, Bearing>();

/** The coefficients of a column, sooner than `toFlat` gives them. */
export function coordinatesOf(v: VectorXd): number[] {
  const values: number[] = [];
  for (let k = 0; k < v.rows; k++) values.push(v.store[v.offset + k * v.rowStride] as number);
  return values;
}

/** `shape`, whose direction or normal is known to be along `bearing`. */
export function along<Shape extends object>(bearing: Bearing, shape: Shape): Shape {
  bearings.set(shape, bearing);
  return shape;
}

/** The bearing of `shape`, whose direction or normal is `v`. */
export function bearingFor(shape: object, v: VectorXd): Bearing {
  return bearings.get(shape) ?? bearingOf(coordinatesOf(v).map((value) => given(value, v.scalar.epsilon)));
}

/** `bearing`, or a `DomainError` with the text `fault` if it is only rounding. */
export function checkBearing(bearing: Bearing, fault: string): Bearing {
  if (isLost(bearing)) throw new DomainError(fault);
  return bearing;
}

/** The bearing from the point `a` towards `b`. */
export function towards(a: VectorXd, b: VectorXd): Bearing {
  return bearingBetween(coordinatesOf(a), coordinatesOf(b), a.scalar.epsilon);
}

/** The image of `bearing` under `linear`. */
export function mapped(linear: Matrix, bearing: Bearing): Bearing {
  return mapBearing(linear.toFlat(ColMajor), bearing, linear.scalar.epsilon);
}

/** The unit vector along `bearing`, in the scalar of `like`. */
export function unitAlong(bearing: Bearing, like: VectorXd): VectorXd {
  const length = Math.sqrt(sumOfProducts(bearing, bearing).value);
  const unit = like.clone();
  bearing.forEach(({ value }, k) => unit.set(k, value / length + 0));
  return unit;
}
