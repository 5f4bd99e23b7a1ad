// The packed 4×4 matrices of a right-handed camera that looks down its −z axis.
import { checkNumber, checkChoice, DomainError } from '../errors.js';
import { isOnlyRounding } from '../linalg/negligible.js';
import {
  bearingBetween,
  bearingOf,
  crossing,
  isLost,
  valuesOf,
  type Bearing,
} from '../linalg/rotation/bearing.js';
import { difference, given } from '../linalg/rotation/inexact.js';
import { cross, dot, perpendicular, unit, type Triple } from '../linalg/rotation/vector3.js';

/** The options of a projection. */
export interface DepthOptions {
  /** The range of depth from near to far: −1 to 1 for `'webgl'`, the default, and 0 to 1 for `'webgpu'`. */
  depth?: 'webgl' | 'webgpu';
  /** Whether depth falls from near to far, which with `'webgpu'` spreads a float buffer's precision evenly. */
  reversed?: boolean;
}

/** The depth of the near plane. */
function nearDepth(op: string, options?: DepthOptions | null): number {
  const { depth = 'webgl' } = options ?? {};
  return checkChoice(op, 'depth', depth, ['webgl', 'webgpu']) === 'webgl' ? -1 : 0;
}

const isReversed = (op: string, options?: DepthOptions | null): boolean =>
  checkChoice(op, 'reversed', options?.reversed ?? false, [true, false]);

function demand(op: string, holds: boolean, rule: string): void {
  if (!holds) throw new DomainError(`${op}: ${rule}`);
}

/** A unit vector across `v`, which hardly moves with the coefficients of `v` that are only rounding. */
function steadyPerpendicular(v: Bearing): Triple {
  const z = unit(valuesOf(v));
  const near = perpendicular(v.map((part) => (isOnlyRounding(part) ? 0 : part.value)));
  const lean = dot(near, z);
  return unit(near.map((value, k) => value - lean * z[k]));
}

/** Whether two sides of a view differ by more than their rounding. */
const differ = (a: number, b: number): boolean => !isOnlyRounding(difference(a / 2, b / 2, Number.EPSILON));

/** The coordinates are good to `epsilon`. @internal */
export function lookAt(eye: Triple, target: Triple, up: Triple, epsilon: number): number[] {
  const back = bearingBetween(target, eye, epsilon);
  demand('lookAt', !isLost(back), 'the eye is at the target, and so looks nowhere; move one of them');
  demand(
    'lookAt',
    up.some((value) => value !== 0),
    'up is zero, and so has no direction',
  );
  const side = crossing(bearingOf(up.map((value) => given(value, epsilon))), back);
  const z = unit(valuesOf(back));
  // Looking along up, any roll will do, but rounding must not choose it.
  const x = isLost(side) ? steadyPerpendicular(back) : unit(valuesOf(side));
  const axes = [x, cross(z, x), z];
  return [
    ...[0, 1, 2].flatMap((j) => [...axes.map((axis) => axis[j] + 0), 0]),
    ...axes.map((axis) => 0 - dot(axis, eye)),
    1,
  ];
}

/** @internal */
export function perspective(
  fovY: number,
  aspect: number,
  near: number,
  far: number,
  options?: DepthOptions | null,
): number[] {
  const op = 'perspective';
  for (const [name, value] of Object.entries({ fovY, aspect, near })) checkNumber(op, name, value);
  if (far !== Infinity) checkNumber(op, 'far', far);
  demand(op, fovY > 0 && fovY < Math.PI, `fovY is in radians, between 0 and π, not ${fovY}`);
  demand(op, aspect > 0, `aspect must be positive, not ${aspect}`);
  demand(
    op,
    near > 0 && far > 0 && (far === Infinity || differ(near, far)),
    `near and far must be positive and differ, not ${near} and ${far}`,
  );
  const [focal, low] = [1 / Math.tan(fovY / 2), nearDepth(op, options)];
  const reversed = isReversed(op, options);
  // The planes whose depths are `low` and 1.
  const [first, last] = reversed ? [far, near] : [near, far];
  const [slope, shift] =
    far !== Infinity
      ? [(last - low * first) / (first - last), (1 - low) * first * (last / (first - last))]
      : reversed
        ? [0 - low, (1 - low) * near]
        : [-1, (low - 1) * near];
  return [focal / aspect, 0, 0, 0, 0, focal, 0, 0, 0, 0, slope, -1, 0, 0, shift, 0];
}

/** @internal */
export function orthographic(sides: readonly number[], options?: DepthOptions | null): number[] {
  const op = 'orthographic';
  ['left', 'right', 'bottom', 'top', 'near', 'far'].forEach((name, k) => checkNumber(op, name, sides[k]));
  const [left, right, bottom, top] = sides;
  const [near, far] = isReversed(op, options) ? [sides[5], sides[4]] : sides.slice(4);
  const [width, height, depth] = [right - left, top - bottom, far - near];
  demand(
    op,
    differ(left, right) && differ(bottom, top) && differ(near, far),
    `the box is ${width}×${height}×${depth}; opposite sides must differ`,
  );
  const low = nearDepth(op, options);
  const shift = [(left + right) / -width + 0, (bottom + top) / -height + 0, (low * far - near) / depth + 0];
  return [2 / width, 0, 0, 0, 0, 2 / height, 0, 0, 0, 0, (low - 1) / depth, 0, ...shift, 1];
}
