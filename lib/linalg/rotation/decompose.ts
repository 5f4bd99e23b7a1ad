// Splits a 2×2 or 3×3 linear map into a rotation and a scale along each axis.
// The scales are the lengths of the columns. Where one has collapsed, the others settle the rotation.
// Thomas, "Decomposing a matrix into simple transformations", Graphics Gems II (1991).
import { DomainError } from '../../errors.js';
import { scratch } from '../../kernels/small/packed.js';
import { isCollapsedColumn } from '../negligible.js';
import { DRIFT, isMirror, orthonormalize } from './orthonormal.js';
import { quaternionBetween, storeQuaternionMatrix } from './quaternion.js';
import { cross, dot, hypot3, unit, type Triple } from './vector3.js';

/**
 * Replaces the packed, finite n×n `m` with a rotation R and returns the scales s, where m = R·diag(s). Only
 * the first can be negative. The coefficients are good to `epsilon`.
 */
export function splitRotationScale(op: string, n: number, m: number[], epsilon: number): number[] {
  const indices = [0, 1, 2].slice(0, n);
  // A plane map is taken as one of space that keeps z.
  const columns = indices.map((j) => [m[j * n], m[j * n + 1], n > 2 ? m[j * n + 2] : 0]);
  const scales = columns.map(([x, y, z]) => hypot3(x, y, z));
  const axes: (Triple | undefined)[] = [undefined, undefined, n > 2 ? undefined : [0, 0, 1]];

  const longestFirst = [...indices].sort((i, j) => scales[j] - scales[i]);
  for (const j of longestFirst.filter((j) => scales[j] > 0)) {
    const axis = unit(columns[j]);
    const skewed = axes.findIndex((other) => other && Math.abs(dot(other, axis)) > DRIFT);
    if (skewed < 0) axes[j] = axis;
    // What rounding leaves of a collapsed column points anywhere.
    else if (isCollapsedColumn(n, m, j, scales[skewed], epsilon)) scales[j] = 0;
    else {
      throw new DomainError(
        `${op}: the transform shears, as its columns ${skewed} and ${j} are not perpendicular; use linear().svd()`,
      );
    }
  }

  const known = axes.filter((axis) => axis !== undefined);
  if (known.length < 2) {
    const frame = scratch();
    const from = axes.map((axis) => (axis ? 1 : 0));
    storeQuaternionMatrix(known[0] ? quaternionBetween(from, known[0]) : { w: 1, x: 0, y: 0, z: 0 }, frame);
    for (const j of indices) axes[j] ??= frame.slice(3 * j, 3 * j + 3);
  }
  for (const j of indices) {
    const axis = axes[j] ?? cross(axes[(j + 1) % 3]!, axes[(j + 2) % 3]!);
    for (const i of indices) m[i + j * n] = axis[i] + 0;
  }
  if (isMirror(n, m)) {
    scales[0] = -scales[0];
    for (const i of indices) m[i] = 0 - m[i];
  }
  orthonormalize(n, m);
  return scales;
}
