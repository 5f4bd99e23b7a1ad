// Householder QR: blocked, or with column pivoting on downdated norms. 2mn² − 2n³/3 operations.
// Drmač and Bujanović, "On the failure of rank-revealing QR factorization software" (2008).
import { lapack } from '../../kernels/backend.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Num } from '../../scalar/numeric.js';
import { isUnblocked } from '../crossovers.js';
import { sizeAt } from '../entries.js';
import { applyReflector, makeReflector } from '../householder/reflector.js';
import { applyBlock, BLOCK } from '../householder/sequence.js';
import { exchange, range, swapTwoRows } from '../permute.js';

/** Overwrites `a` with R, and the reflectors below it. Returns their taus. */
export function factorQr(workspace: Workspace, a: Panel): Num[] {
  const native = lapack()?.factorQr(a);
  if (native) return native;
  const steps = Math.min(a.rows, a.cols);
  const taus: Num[] = [];
  const width = isUnblocked(a) ? a.cols : BLOCK;
  for (let start = 0; start < steps; start += width) {
    const end = Math.min(a.cols, start + width);
    for (let k = start; k < end && k < steps; k++) {
      const x = a.col(k, k);
      taus.push(makeReflector(workspace, x));
      applyReflector(workspace, x, taus[k], a.block(k, k + 1, x.rows, end - k - 1));
    }
    if (end < a.cols) applyBlock(workspace, a, taus, [start, taus.length], a.block(0, end), true);
  }
  return taus;
}

/** Column k of Q·R is column `order[k]` of the matrix, and `sizes[k]` is the pivot that chose it. */
export interface PivotedQr {
  readonly taus: Num[];
  readonly order: number[];
  readonly sizes: number[];
}

/** How {@link factorPivotedQr} chooses its pivots, where that is not by the plain lengths of the columns. */
export interface Pivoting {
  /** Each column is measured in its own unit. */
  readonly units?: readonly number[];
  /**
   * A list for exchanges of rows, which bring the largest entry of each column to its head. The errors of each row
   * are then small beside that row (Powell and Reid, 1969), and a row that has no part in a column is left alone.
   */
  readonly rowPivots?: number[];
}

/** As {@link factorQr}, taking the longest remaining column first. */
export function factorPivotedQr(workspace: Workspace, a: Panel, pivoting: Pivoting = {}): PivotedQr {
  const { kernels } = workspace;
  const { rowPivots } = pivoting;
  const order = range(a.cols);
  const native = !rowPivots && !pivoting.units && lapack()?.factorQr(a, order);
  if (native) return { taus: native, order, sizes: native.map((_, k) => sizeAt(a, k, k)) };
  const norms: number[] = [];
  const units: number[] = [];
  for (let j = 0; j < a.cols; j++) {
    norms.push(kernels.norm(a.col(j)));
    units.push(pivoting.units?.[j] || 1);
  }
  const measured = norms.slice();
  const taus: Num[] = [];
  const sizes: number[] = [];
  const columns = a.transpose();
  const cancelled = Math.sqrt(a.scalar.epsilon);
  for (let k = 0; k < Math.min(a.rows, a.cols); k++) {
    let best = k;
    for (let j = k + 1; j < a.cols; j++) if (norms[j] / units[j] > norms[best] / units[best]) best = j;
    if (best !== k) {
      swapTwoRows(kernels, columns, k, best);
      exchange(order, k, best);
      norms[best] = norms[k];
      measured[best] = measured[k];
    }
    const unit = units[best];
    units[best] = units[k];
    const x = a.col(k, k);
    if (rowPivots) {
      rowPivots.push(k + kernels.argMaxAbs(x));
      swapTwoRows(kernels, a, k, rowPivots[k]);
    }
    taus.push(makeReflector(workspace, x));
    sizes.push(sizeAt(a, k, k) / unit);
    applyReflector(workspace, x, taus[k], a.block(k, k + 1));
    for (let j = k + 1; j < a.cols; j++) {
      if (norms[j] === 0) continue;
      const share = sizeAt(a, k, j) / norms[j];
      norms[j] *= Math.sqrt(Math.max(0, (1 - share) * (1 + share)));
      const left = norms[j] / measured[j];
      if (left * left <= cancelled) measured[j] = norms[j] = kernels.norm(a.col(j, k + 1));
    }
  }
  return { taus, order, sizes };
}
