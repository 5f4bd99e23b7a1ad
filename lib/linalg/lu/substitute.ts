// What follows from the factors of an LU decomposition: solutions and the condition.
import type { Kernels } from '../../kernels/kernels.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { estimateRcond } from '../condition.js';
import { unswapRows } from '../permute.js';

/** The exchanges of rows, and with complete pivoting of columns, in the order in which they were made. */
export interface Pivots {
  readonly rows: ArrayLike<number>;
  readonly cols?: ArrayLike<number>;
}

/** Overwrites `b` with A⁻¹·b, or with A⁻ᴴ·b. */
export function substitute<V>(
  kernels: Kernels<V>,
  lu: Panel<V>,
  pivots: Pivots,
  b: Panel<V>,
  adjoint = false,
): void {
  const [before, after] = adjoint ? [pivots.cols, pivots.rows] : [pivots.rows, pivots.cols];
  const factors = adjoint ? lu.adjoint() : lu;
  if (before) kernels.swapRows(b, before, 0, before.length);
  kernels.trsm(factors, 'lower', adjoint ? 'stored' : 'unit', b);
  kernels.trsm(factors, 'upper', adjoint ? 'unit' : 'stored', b);
  if (after) unswapRows(kernels, b, after);
}

/** The reciprocal condition number of the matrix, of 1-norm `norm`, whose factors are `lu`. */
export function rcondOfLu(workspace: Workspace, lu: Panel, pivots: Pivots, norm: number): number {
  return estimateRcond(workspace, lu.rows, norm, (x, adjoint) =>
    substitute(workspace.kernels, lu, pivots, x, adjoint),
  );
}
