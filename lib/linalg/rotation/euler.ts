// Euler angles in all 24 conventions, from the half sum and half difference of the outer two angles.
// Three arctangents. Near gimbal lock one of the halves is uncertain, but the rotation hardly depends on it.
// Bernardes and Viollet, "Quaternion to Euler angles conversion: a direct, general and … efficient method" (2022).
import { DomainError, show } from '../../errors.js';
import { hypot } from '../../scalar/hypot.js';
import { hamilton, type QuaternionComponents } from './quaternion.js';
import type { Triple } from './vector3.js';

/** The twelve sequences of axes, for rotations about the moving axes. */
export type IntrinsicAxes =
  'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX' | 'XYX' | 'XZX' | 'YXY' | 'YZY' | 'ZXZ' | 'ZYZ';

/** A convention for Euler angles, as SciPy writes it: upper case about the moving axes, lower case about fixed ones. */
export type EulerAxes = IntrinsicAxes | Lowercase<IntrinsicAxes>;

/** A convention with its axes as 0, 1 and 2. @internal */
export interface EulerConvention {
  readonly axes: Triple;
  readonly extrinsic: boolean;
}

/** The convention that a caller's text names. @internal */
export function parseEulerAxes(op: string, text: unknown): EulerConvention {
  if (typeof text !== 'string' || !/^([XYZ]{3}|[xyz]{3})$/.test(text) || /(.)\1/.test(text)) {
    throw new DomainError(
      `${op}: ${show(text)} is no Euler convention; name three axes, none twice in a row, as "ZYX" (intrinsic) or "zyx" (extrinsic)`,
    );
  }
  return { axes: [...text.toLowerCase()].map((axis) => 'xyz'.indexOf(axis)), extrinsic: text >= 'x' };
}

/** The unit quaternion of three angles. @internal */
export function quaternionOfEuler(
  { axes, extrinsic }: EulerConvention,
  angles: Triple,
): QuaternionComponents {
  const turns = axes.map((axis, k): QuaternionComponents => {
    const sine = Math.sin(angles[k] / 2);
    const along = (other: number): number => (other === axis ? sine : 0);
    return { w: Math.cos(angles[k] / 2), x: along(0), y: along(1), z: along(2) };
  });
  return (extrinsic ? turns.reverse() : turns).reduce(hamilton);
}

/**
 * The angles of the unit quaternion `q`, whose components are good to `epsilon`. The outer two are in [−π, π].
 * The middle one is in [0, π] if the first and third axes are the same, and otherwise in [−π/2, π/2].
 *
 * @internal
 */
export function eulerOfQuaternion(
  { axes, extrinsic }: EulerConvention,
  q: QuaternionComponents,
  epsilon: number,
): Triple {
  // Turns about fixed axes are the same turns about moving axes, in the opposite order.
  const i = axes[extrinsic ? 2 : 0];
  const j = axes[1];
  const proper = axes[0] === axes[2];
  // Relabel the axes so that the convention is XYX or XYZ.
  const handedness = j === (i + 1) % 3 ? 1 : -1;
  const vector = [q.x, q.y, q.z];
  const [w, x, y, z] = [q.w, vector[i], vector[j], handedness * vector[3 - i - j]];

  // The argument of a + bi is half the sum of the outer angles, and that of c + di half their difference.
  let [a, b, c, d] = proper ? [w, x, y, z] : [w + y, x + z, w - y, x - z];
  const sumWeight = hypot(a, b);
  const differenceWeight = hypot(c, d);
  const cosine = sumWeight * differenceWeight;
  const middle = proper
    ? 2 * Math.atan2(differenceWeight, sumWeight)
    : Math.atan2(2 * (w * y + x * z), cosine);

  // At lock one of the two is only rounding. It is chosen so that the caller's third angle is 0.
  if (differenceWeight <= 4 * epsilon * sumWeight) [c, d] = [a, extrinsic ? -b : b];
  else if (sumWeight <= 4 * epsilon * differenceWeight) [a, b] = [c, extrinsic ? -d : d];

  // Away from lock the products are multiplied out, since w ± y would round away a tiny angle.
  const expanded = !proper && cosine > 0.5;
  const first = Math.atan2((expanded ? 2 * (w * x - y * z) : b * c + a * d) + 0, a * c - b * d);
  const lastSine = expanded ? 2 * (w * z - x * y) : b * c - a * d;
  const last = Math.atan2((proper ? lastSine : handedness * lastSine) + 0, a * c + b * d);
  return extrinsic ? [last, middle + 0, first] : [first, middle + 0, last];
}
