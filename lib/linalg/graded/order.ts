// Putting the indices of a matrix in another order, such as that of their sizes, and its vectors back. n² operations.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs } from '../../scalar/numeric.js';
import { invertOrder, range } from '../permute.js';
import { gatherPart } from './parts.js';

/** The indices of `values` from the largest to the least. Equal ones keep their order. */
export function descending(values: readonly number[]): number[] {
  return range(values.length).sort((i, j) => values[j] - values[i]);
}

/** For each index of a self-adjoint `a`, its diagonal entry, or what a definite matrix would have there at the least. */
export function selfAdjointSizes({ kernels }: Workspace, a: Panel): number[] {
  const largest = kernels.maxAbs(a);
  return range(a.cols).map((j) => {
    const reach = kernels.maxAbs(a.col(j));
    return Math.max(abs(a.get(j, j)), reach * (reach / largest));
  });
}

function isIdentity(order: readonly number[]): boolean {
  return order.every((from, to) => from === to);
}

/** Entry (i, j) of `a` becomes its entry (order[i], order[j]). */
export function reorder(workspace: Workspace, a: Panel, order: readonly number[]): void {
  if (!isIdentity(order))
    workspace.scoped(() => a.assign(gatherPart(workspace, a, { rows: order, cols: order })));
}

/** Takes vectors of a matrix that {@link reorder} has changed back to the first order. */
export function restoreRows(workspace: Workspace, vectors: Panel, order: readonly number[]): void {
  if (isIdentity(order)) return;
  const all = { rows: invertOrder(order), cols: range(vectors.cols) };
  workspace.scoped(() => vectors.assign(gatherPart(workspace, vectors, all)));
}
