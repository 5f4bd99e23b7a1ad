// The exponential and the logarithm of rigid motions. Both turn a vector v into v + a·(u × v) + b·u × (u × v), for the axis u.
// Murray, Li and Sastry, "A Mathematical Introduction to Robotic Manipulation" (1994), section 2.3.
import { cross, type Triple } from './vector3.js';

/** Below this angle, 1 − sin θ / θ and 1 − h·cot h cancel, and five terms of their series have every digit. */
const SMALL_ANGLE = 0.1;

function bent(v: Triple, axis: Triple, a: number, b: number): number[] {
  const once = cross(axis, v);
  const twice = cross(axis, once);
  return v.slice(0, 3).map((value, k) => value + a * once[k] + b * twice[k]);
}

/** Where the origin ends, moving at the velocity `v` while it turns by `angle` about the unit `axis`. */
export function translationOfTwist(v: Triple, angle: number, axis: Triple): number[] {
  const [half, square] = [angle / 2, angle * angle];
  const lag =
    angle < SMALL_ANGLE
      ? (square / 6) * (1 - (square / 20) * (1 - (square / 42) * (1 - (square / 72) * (1 - square / 110))))
      : 1 - Math.sin(angle) / angle;
  return bent(v, axis, half === 0 ? 0 : Math.sin(half) * (Math.sin(half) / half), lag);
}

/** The inverse of {@link translationOfTwist}, for an angle of at most π. */
export function velocityOfMotion(translation: Triple, angle: number, axis: Triple): number[] {
  const half = angle / 2;
  const square = half * half;
  const lead =
    angle < SMALL_ANGLE
      ? square * (1 / 3 + square * (1 / 45 + square * (2 / 945 + square * (1 / 4725 + (2 * square) / 93555))))
      : 1 - half / Math.tan(half);
  return bent(translation, axis, -half, lead);
}
