// The singular value decomposition, by the method that keeps its small values. An evenly scaled matrix is reduced
// to bidiagonal form. A graded one is split into its decoupled parts, and a part still graded is factored as Q·R
// with pivots, and Jacobi rotations make the rows of R orthogonal: about ten times the work of the values alone.
// Drmač and Veselić, "New fast and accurate Jacobi SVD algorithm" (2008).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero, timesPowerOfTwo, type Num } from '../../scalar/numeric.js';
import { completeBasis } from '../graded/basis.js';
import { isGraded } from '../graded/detect.js';
import { orthogonalizeColumns } from '../graded/one-sided-jacobi.js';
import { findParts, gatherPart, scatterRows, type Part } from '../graded/parts.js';
import { applyReflector, makeReflector } from '../householder/reflector.js';
import { applyQ } from '../householder/sequence.js';
import { pickColumns, range, swapTwoRows, unswapRows } from '../permute.js';
import { bringIntoRange } from '../scaling.js';
import { clearAbove } from '../triangle.js';
import { tripletsByReduction, type SingularTriplets, type SingularVectors } from './reduction.js';

export type { SingularVectors };

/** Householder QR with the largest remaining coefficient as each pivot, so that no heavy row is added to a light one. */
function factorCompletelyPivoted(
  workspace: Workspace,
  a: Panel,
): { taus: Num[]; rowPivots: number[]; colPivots: number[] } {
  const { kernels } = workspace;
  const [taus, rowPivots, colPivots]: [Num[], number[], number[]] = [[], [], []];
  for (let k = 0; k < a.cols; k++) {
    let [best, largest] = [k, 0];
    for (let j = k; j < a.cols; j++) {
      const size = kernels.maxAbs(a.col(j, k));
      if (size > largest) [best, largest] = [j, size];
    }
    colPivots.push(best);
    swapTwoRows(kernels, a.transpose(), k, best);
    rowPivots.push(k + kernels.argMaxAbs(a.col(k, k)));
    swapTwoRows(kernels, a, k, rowPivots[k]);
    taus.push(makeReflector(workspace, a.col(k, k)));
    applyReflector(workspace, a.col(k, k), taus[k], a.block(k, k + 1));
  }
  return { taus, rowPivots, colPivots };
}

function descending(values: readonly number[]): number[] {
  return range(values.length).sort((i, j) => values[j] - values[i]);
}

function tripletsByJacobi(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  const { taus, rowPivots, colPivots } = factorCompletelyPivoted(workspace, a);
  const x = clearAbove(workspace.load(a.block(0, 0, n).adjoint()));
  const rotations = vectors === 'none' ? undefined : workspace.identity(n);
  const lengths = orthogonalizeColumns(op, workspace, x, { rotations });
  const order = descending(lengths);
  const values = order.map((k) => lengths[k]);
  if (!rotations) return { values };
  const u = workspace.identity(m, vectors === 'full' ? m : n);
  order.forEach((from, to) => u.col(to, 0, n).assign(rotations.col(from)));
  applyQ(workspace, a, taus, u);
  unswapRows(workspace.kernels, u, rowPivots);
  const v = completeBasis(
    workspace,
    pickColumns(
      workspace,
      x,
      order.filter((k) => lengths[k] > 0),
    ),
    n,
  );
  unswapRows(workspace.kernels, v, colPivots);
  return { values, u, v };
}

function tripletsByParts(
  op: string,
  workspace: Workspace,
  a: Panel,
  parts: Part[],
  vectors: SingularVectors,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  const found: number[] = [];
  const [u, v] = vectors === 'none' ? [] : [workspace.matrix(m, n), workspace.matrix(n, n)];
  for (const part of parts) {
    workspace.scoped(() => {
      const block = gatherPart(workspace, a, part);
      const exponent = bringIntoRange(workspace, block);
      const inner = singularTriplets(op, workspace, block, u ? 'thin' : 'none');
      if (u && inner.u) scatterRows(inner.u, part.rows, u.block(0, found.length));
      if (v && inner.v) scatterRows(inner.v, part.cols, v.block(0, found.length));
      for (const value of inner.values) found.push(timesPowerOfTwo(value, exponent));
    });
  }
  const order = descending(found);
  const values = range(n).map((k) => (k < order.length ? found[order[k]] : 0));
  if (!u || !v) return { values };
  return {
    values,
    u: completeBasis(workspace, pickColumns(workspace, u, order), vectors === 'full' ? m : n),
    v: completeBasis(workspace, pickColumns(workspace, v, order), n),
  };
}

/** Such a matrix passes through the reduction unchanged, and the QR iteration keeps all its small values. */
function isUpperBidiagonal(a: Panel): boolean {
  return a.every((value, i, j) => j === i || j === i + 1 || isZero(value));
}

/** It spoils `a`, which is finite and in range. @internal */
export function singularTriplets(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  if (m < n || (m === n && isUpperBidiagonal(a.transpose()) && !isUpperBidiagonal(a))) {
    const { values, u, v } = singularTriplets(op, workspace, workspace.load(a.adjoint()), vectors);
    return { values, u: v, v: u };
  }
  if (n === 0) {
    if (vectors === 'none') return { values: [] };
    return { values: [], u: workspace.identity(m, vectors === 'full' ? m : 0), v: workspace.identity(0) };
  }
  if (!isGraded(workspace, a)) return tripletsByReduction(op, workspace, a, vectors);
  const parts = findParts(a, (i, j) => !isZero(a.get(i, j)));
  if (parts[0].rows.length < m || parts[0].cols.length < n)
    return tripletsByParts(op, workspace, a, parts, vectors);
  return (isUpperBidiagonal(a) ? tripletsByReduction : tripletsByJacobi)(op, workspace, a, vectors);
}
