// Quaternions as plain numbers: to and from matrices, and the shortest turn between two vectors.
// Each takes a few dozen operations and divides only by something large.
// Shepperd, "Quaternion from rotation matrix" (1978).
import { cross, dot, hypot3, perpendicular, rescaled, unit, type Triple } from './vector3.js';

/** Between these squared norms, products of a few quaternions neither overflow nor underflow. */
const LEAST_MODERATE = 1e-60;
const MOST_MODERATE = 1e60;

/** Between these, a quaternion turns a vector as it is, since its products take little of the vector's range. */
const LEAST_NEAR_UNIT = 1e-3;
const MOST_NEAR_UNIT = 1e3;

/** The four components of a quaternion, by name, so that their order cannot be mistaken. */
export interface QuaternionComponents {
  /** The real part: the cosine of half the angle. */
  readonly w: number;
  /** The coefficient of i. */
  readonly x: number;
  /** The coefficient of j. */
  readonly y: number;
  /** The coefficient of k. */
  readonly z: number;
}

function isModerate(squaredNorm: number): boolean {
  return squaredNorm > LEAST_MODERATE && squaredNorm < MOST_MODERATE;
}

/** The finite, nonzero w, x, y, z as a unit quaternion. @internal */
export function unitQuaternion(...components: number[]): QuaternionComponents {
  const [w, x, y, z] = rescaled(components);
  const norm = Math.sqrt(w * w + x * x + y * y + z * z);
  return { w: w / norm, x: x / norm, y: y / norm, z: z / norm };
}

/** The Hamilton product a·b. @internal */
export function hamilton(a: QuaternionComponents, b: QuaternionComponents): QuaternionComponents {
  return {
    w: a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
    x: a.w * b.x + a.x * b.w + (a.y * b.z - a.z * b.y),
    y: a.w * b.y + a.y * b.w + (a.z * b.x - a.x * b.z),
    z: a.w * b.z + a.z * b.w + (a.x * b.y - a.y * b.x),
  };
}

/** Stores the rotation matrix of the nonzero `q` in `out`, packed. @internal */
export function storeQuaternionMatrix(q: QuaternionComponents, out: number[]): void {
  const { w, x, y, z } = q;
  const square = w * w + x * x + y * y + z * z;
  if (!isModerate(square)) return storeQuaternionMatrix(unitQuaternion(w, x, y, z), out);
  const s = 2 / square;
  out[0] = 1 - s * (y * y + z * z);
  out[1] = s * (x * y + w * z) + 0;
  out[2] = s * (x * z - w * y) + 0;
  out[3] = s * (x * y - w * z) + 0;
  out[4] = 1 - s * (x * x + z * z);
  out[5] = s * (y * z + w * x) + 0;
  out[6] = s * (x * z + w * y) + 0;
  out[7] = s * (y * z - w * x) + 0;
  out[8] = 1 - s * (x * x + y * y);
}

/** The unit quaternion, with w ≥ 0, of the packed 3×3 rotation `m`. @internal */
export function quaternionOfMatrix(m: number[]): QuaternionComponents {
  const [m00, m10, m20, m01, m11, m21, m02, m12, m22] = m;
  // These are the rows of 4·q·qᵀ. The one with the largest diagonal entry is the multiple of q least hurt by rounding.
  const rows = [
    [1 + m00 + m11 + m22, m21 - m12, m02 - m20, m10 - m01],
    [m21 - m12, 1 + m00 - m11 - m22, m10 + m01, m02 + m20],
    [m02 - m20, m10 + m01, 1 - m00 + m11 - m22, m21 + m12],
    [m10 - m01, m02 + m20, m21 + m12, 1 - m00 - m11 + m22],
  ];
  let best = 0;
  for (let i = 1; i < 4; i++) if (rows[i][i] > rows[best][best]) best = i;
  const row = rows[best];
  return unitQuaternion(...(row[0] < 0 ? row.map((value) => 0 - value) : row));
}

/** The smallest rotation that turns the direction of `from` to that of `to`. Both are finite and nonzero. @internal */
export function quaternionBetween(from: Triple, to: Triple): QuaternionComponents {
  // Normalising first would round away the difference between nearly parallel vectors.
  const a = rescaled(from);
  const b = rescaled(to);
  const normal = cross(a, b);
  const cosine = dot(a, b);
  const lengths = Math.sqrt(dot(a, a) * dot(b, b));
  if (cosine >= 0) return unitQuaternion(lengths + cosine, ...normal);
  // Past a right angle, tan(θ/2) = (1 − cos θ) / sin θ is the form that does not cancel.
  const sine = hypot3(normal[0], normal[1], normal[2]);
  const axis = sine > 0 ? unit(normal) : perpendicular(a);
  return unitQuaternion(sine / (lengths - cosine), ...axis);
}

/** The unit quaternion at the share `t` of the short arc from `a` to `b`. @internal */
// prettier-ignore
export function interpolate(a: QuaternionComponents, b: QuaternionComponents, t: number): QuaternionComponents {
  const first = a.w * a.w + a.x * a.x + a.y * a.y + a.z * a.z;
  const second = b.w * b.w + b.x * b.x + b.y * b.y + b.z * b.z;
  if (!isModerate(first) || !isModerate(second)) {
    return interpolate(unitQuaternion(a.w, a.x, a.y, a.z), unitQuaternion(b.w, b.x, b.y, b.z), t);
  }
  const p = 1 / Math.sqrt(first);
  const q = (a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z < 0 ? -1 : 1) / Math.sqrt(second);
  // The angle comes from the chord, which keeps its digits where a cosine would be 1.
  const w = p * a.w - q * b.w, x = p * a.x - q * b.x, y = p * a.y - q * b.y, z = p * a.z - q * b.z;
  const chord = Math.sqrt(w * w + x * x + y * y + z * z);
  const angle = 2 * Math.asin(chord / 2), sine = chord * Math.sqrt(1 - (chord * chord) / 4);
  const from = p * (chord === 0 ? 1 - t : Math.sin((1 - t) * angle) / sine);
  const to = q * (chord === 0 ? t : Math.sin(t * angle) / sine);
  return { w: from * a.w + to * b.w, x: from * a.x + to * b.x, y: from * a.y + to * b.y, z: from * a.z + to * b.z };
}

/** Stores the vector `v`, turned by the nonzero `q`, in `out`. @internal */
// prettier-ignore
export function turnVector(q: QuaternionComponents, v: number[], out: number[]): void {
  const { w, x, y, z } = q;
  const square = w * w + x * x + y * y + z * z;
  if (!(square > LEAST_NEAR_UNIT && square < MOST_NEAR_UNIT)) return turnVector(unitQuaternion(w, x, y, z), v, out);
  const s = 2 / square, a = v[0], b = v[1], c = v[2];
  const p = y * c - z * b, r = z * a - x * c, t = x * b - y * a;
  out[0] = a + s * (w * p + (y * t - z * r));
  out[1] = b + s * (w * r + (z * p - x * t));
  out[2] = c + s * (w * t + (x * r - y * p));
}
