// When a number may be taken for zero in the general eigenproblem.
import type { Panel } from '../kernels/panel.js';
import { abs, isZero, sub, type Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';

/** Below this a subdiagonal entry cannot shrink by another ε without underflow. Its block's largest is not small. */
function underflowFloor({ tiny, epsilon }: Scalar<Num>): number {
  return tiny / epsilon;
}

/** The subdiagonal entries next to t(k, k − 1), which carry the size of complex pairs on either side of it. */
function subdiagonalNeighbours(t: Panel, k: number): number {
  return (k > 1 ? abs(t.get(k - 1, k - 2)) : 0) + (k + 1 < t.rows ? abs(t.get(k + 1, k)) : 0);
}

/**
 * Whether t(k, k − 1) of a Hessenberg matrix may be dropped: it is rounding beside its diagonal neighbours, and it
 * moves the eigenvalue at t(k, k) by less than ε of that value's own size. The first test alone loses the small
 * eigenvalues of a graded matrix. Ahues and Tisseur, "A new deflation criterion for the QR algorithm" (1997).
 */
export function isSubdiagonalNegligible(t: Panel, k: number): boolean {
  const below = abs(t.get(k, k - 1));
  if (below <= underflowFloor(t.scalar)) return true;
  const { epsilon } = t.scalar;
  const corner = abs(t.get(k, k));
  if (below > epsilon * (abs(t.get(k - 1, k - 1)) + corner || subdiagonalNeighbours(t, k))) return false;
  const above = abs(t.get(k - 1, k));
  const gap = abs(sub(t.get(k - 1, k - 1), t.get(k, k)));
  const scale = Math.max(below, above) + Math.max(corner, gap);
  return below * (above / scale) <= Math.max(underflowFloor(t.scalar), epsilon * corner * (gap / scale));
}

/**
 * Whether t(k, k − 1) is within the rounding that each sweep adds to it from the entries around it. An iteration
 * that has stalled can do no better: between equal eigenvalues, or on a zero diagonal, the test above asks for zero.
 */
export function isSubdiagonalRounding(t: Panel, k: number): boolean {
  const beside = abs(t.get(k - 1, k - 1)) + abs(t.get(k, k)) + subdiagonalNeighbours(t, k);
  return abs(t.get(k, k - 1)) <= t.scalar.epsilon * beside;
}

/**
 * Whether t(k, k − 1) is rounding beside any entry of its unreduced block within two places, those above the diagonal too. It is the
 * last resort, for a matrix so far out of balance that the sweeps underflow and change nothing.
 */
export function isSubdiagonalSwamped(t: Panel, k: number): boolean {
  const first = k > 1 && !isZero(t.get(k - 1, k - 2)) ? k - 2 : k - 1;
  const end = k + 1 < t.rows && !isZero(t.get(k + 1, k)) ? k + 2 : k + 1;
  const least = abs(t.get(k, k - 1)) / t.scalar.epsilon;
  return !t.block(first, first, end - first, end - first).every((x) => abs(x) < least);
}

/** A smaller difference between `value` and another eigenvalue is rounding, and is raised to this before dividing. */
export function leastEigenvalueGap(value: Num, { epsilon, tiny }: Scalar<Num>): number {
  return Math.max(epsilon * abs(value), tiny);
}

/** Without balancing, the residual of an eigenvector stays under this many n·ε. */
const RESIDUAL_OF_ROUNDING = 4;

/**
 * The 1-norm of A·v − λ·v that rounding explains, for a unit v. `reach` is the largest 1-norm of the columns of A
 * that v uses, so that a huge entry elsewhere excuses nothing.
 */
export function negligibleResidual(n: number, reach: number, epsilon: number): number {
  return RESIDUAL_OF_ROUNDING * n * epsilon * reach;
}
