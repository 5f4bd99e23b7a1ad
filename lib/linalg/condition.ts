// Estimates the reciprocal 1-norm condition number from a few solves, by climbing over the unit ball's corners.
// At most twelve solves with one vector. The estimate is seldom more than three times too large.
// Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix" (1988).
import type { Panel } from '../kernels/panel.js';
import type { Workspace } from '../kernels/workspace.js';
import { abs, div, mul } from '../scalar/numeric.js';

/** Overwrites x with A⁻¹·x, or with A⁻ᴴ·x. */
export type Solver = (x: Panel, adjoint: boolean) => void;

/** 1 / (‖A‖₁·‖A⁻¹‖₁) for an n×n matrix of 1-norm `norm`, or 0 if a solve overflows. */
export function estimateRcond(workspace: Workspace, n: number, norm: number, solve: Solver): number {
  if (n === 0) return 1;
  const { kernels } = workspace;
  const x = workspace.blank(n);
  // Vectors of a small matrix's own size keep the solutions in range.
  const unit = Math.min(norm, 1);
  let estimate = 0;
  let corner = -1;
  x.fill(unit / n);
  for (let step = 0; step < 5; step++) {
    solve(x, false);
    const found = kernels.sumAbs(x);
    if (!(found < Infinity)) return 0;
    if (found <= estimate) break;
    estimate = found;
    for (let i = 0; i < n; i++) {
      const size = abs(x.get(i));
      x.set(i, 0, size === 0 ? unit : mul(div(x.get(i), size), unit));
    }
    solve(x, true);
    const next = kernels.argMaxAbs(x);
    if (corner >= 0 && abs(x.get(next)) <= abs(x.get(corner))) break;
    corner = next;
    x.fill(0);
    x.set(corner, 0, unit);
  }
  // An alternating ramp catches the matrices that mislead the climb.
  for (let i = 0; i < n; i++) x.set(i, 0, (i % 2 ? -unit : unit) * (1 + i / Math.max(1, n - 1)));
  solve(x, false);
  estimate = Math.max(estimate, kernels.sumAbs(x) / (1.5 * n));
  return Math.min(1, unit / norm / estimate) || 0;
}
