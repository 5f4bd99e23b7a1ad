// Estimates the reciprocal 1-norm condition number from a few solves, by climbing over the unit ball's corners.
// At most twelve solves with one vector. The estimate is seldom more than three times too large.
// Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix" (1988).
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';
import { abs, div, mul } from '../scalar/numeric.js';
import { norm1OfUpper } from './norms.js';

/** Overwrites x with M·x, or with Mᴴ·x. */
export type Solver = (x: Panel, adjoint: boolean) => void;

/** The climb nearly always ends after two steps. */
const MOST_CLIMBS = 5;

/** Gives each coefficient the modulus `unit`. */
function takeSigns(x: Panel, unit: number): void {
  if (x.scalar.width === 2) return void x.map((z) => (abs(z) === 0 ? unit : mul(div(z, abs(z)), unit)));
  const heap = x.heap as FloatHeap;
  for (let at = x.offset, end = at + x.rows; at < end; at++) heap[at] = heap[at] < 0 ? -unit : unit;
}

/** Stores real values in the contiguous column `x`. */
function spread(x: Panel, valueAt: (i: number) => number): void {
  const heap = x.heap as FloatHeap;
  for (let i = 0, at = x.offset; i < x.rows; i++, at += x.rowStride) {
    heap[at + x.rowStride - 1] = 0;
    heap[at] = valueAt(i);
  }
}

/** A lower bound of `unit`·‖M‖₁ for the n×n matrix that `apply` multiplies by. It is not finite if that overflows. */
export function estimateNorm(workspace: Workspace, n: number, apply: Solver, unit = 1): number {
  const { kernels } = workspace;
  const x = workspace.blank(n);
  spread(x, () => unit / n);
  let estimate = 0;
  let corner = -1;
  for (let step = 0; step < MOST_CLIMBS; step++) {
    apply(x, false);
    const found = kernels.sumAbs(x);
    if (!(found < Infinity)) return Infinity;
    if (found <= estimate) break;
    estimate = found;
    takeSigns(x, unit);
    apply(x, true);
    const next = kernels.argMaxAbs(x);
    if (corner >= 0 && abs(x.get(next)) <= abs(x.get(corner))) break;
    corner = next;
    spread(x, (i) => (i === next ? unit : 0));
  }
  // An alternating ramp catches the matrices that mislead the climb.
  spread(x, (i) => (i % 2 ? -unit : unit) * (1 + i / Math.max(1, n - 1)));
  apply(x, false);
  // Its coefficients run from 1 to 2, so its 1-norm is 1.5·n.
  return Math.max(estimate, kernels.sumAbs(x) / (1.5 * n));
}

/** 1 / (‖A‖₁·‖A⁻¹‖₁) for an n×n matrix of 1-norm `norm`, whose inverse `solve` applies, or 0 if that overflows. */
export function estimateRcond(workspace: Workspace, n: number, norm: number, solve: Solver): number {
  if (n === 0) return 1;
  // Vectors of a small matrix's own size keep the solutions in range.
  const unit = Math.min(norm, 1);
  return Math.min(1, unit / norm / estimateNorm(workspace, n, solve, unit)) || 0;
}

/** The reciprocal condition number of the upper triangle of the square `r`, taken to have the 1-norm `norm`. */
export function rcondOfUpper(workspace: Workspace, r: Panel, norm = norm1OfUpper(workspace, r)): number {
  const { kernels } = workspace;
  return estimateRcond(workspace, r.rows, norm, (x, adjoint) =>
    kernels.trsm(adjoint ? r.adjoint() : r, adjoint ? 'lower' : 'upper', 'stored', x),
  );
}
