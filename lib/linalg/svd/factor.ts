// The singular value decomposition, by the cheapest method that keeps its small values. An evenly scaled matrix is
// reduced to bidiagonal form, and a moderately graded one likewise once it is sorted. A strongly graded one is first
// factored as Q·R with pivots. Then Rᴴ is split at a gap, or reduced if that keeps its determinant, or else left to
// Jacobi rotations: about ten times the work of the values alone.
// Drmač and Veselić, "New fast and accurate Jacobi SVD algorithm" (2008); Drmač, "A QR-preconditioned QR SVD method
// for computing the SVD with high accuracy" (2017).
import { lapack } from '../../kernels/backend.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero, timesPowerOfTwo } from '../../scalar/numeric.js';
import { crossovers } from '../crossovers.js';
import { completeBasis } from '../graded/basis.js';
import { isGraded, LEAST_REDUCED, type Degree } from '../graded/detect.js';
import { keepsDeterminant } from '../graded/checks.js';
import { splitAtGap, type Split } from '../graded/gap.js';
import { orthogonalizeColumns } from '../graded/one-sided-jacobi.js';
import { descending, restoreRows } from '../graded/order.js';
import { findParts, gatherPart, scatterRows, type Part } from '../graded/parts.js';
import { bringIntoRange } from '../scaling.js';
import { timesQ } from '../householder/sequence.js';
import { pickColumns, range, unswapRows } from '../permute.js';
import { factorPivotedQr } from '../qr/factor.js';
import { clearAbove } from '../triangle.js';
import { tripletsByReduction, type SingularTriplets, type SingularVectors } from './reduction.js';

export type { SingularVectors };

/** Large rows and columns go first, where reflectors spread least of their rounding to the rest. */
function tripletsBySorting(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors,
): SingularTriplets {
  const [rows, cols] = [a.transpose(), a].map((side) =>
    descending(range(side.cols).map((j) => workspace.kernels.maxAbs(side.col(j)))),
  );
  const triplets = tripletsByReduction(op, workspace, gatherPart(workspace, a, { rows, cols }), vectors);
  if (triplets.u) restoreRows(workspace, triplets.u, rows);
  if (triplets.v) restoreRows(workspace, triplets.v, cols);
  return triplets;
}

function tripletsByJacobi(
  op: string,
  workspace: Workspace,
  x: Panel,
  vectors: SingularVectors,
): SingularTriplets {
  const rotations = vectors === 'none' ? undefined : workspace.identity(x.cols);
  const lengths = orthogonalizeColumns(op, workspace, x, { rotations });
  const order = descending(lengths);
  const values = order.map((k) => lengths[k]);
  if (!rotations) return { values };
  const kept = order.filter((k) => lengths[k] > 0);
  const u = completeBasis(workspace, pickColumns(workspace, x, kept), x.rows);
  return { values, u, v: pickColumns(workspace, rotations, order) };
}

/** The triplets of the n×n matrix that is the split one with columns of zeros after it. */
function tripletsBySplit(
  op: string,
  workspace: Workspace,
  { t, parts, y, turn }: Split,
  n: number,
  vectors: SingularVectors,
): SingularTriplets {
  const padded = workspace.matrix(n, n);
  padded.block(0, 0, t.rows, t.cols).assign(t);
  const { values, u, v } = tripletsByParts(op, workspace, padded, parts, vectors, 'mildly');
  if (!u || !v) return { values };
  turn(u);
  const turned = workspace.load(v);
  const above = (m: Panel): Panel => m.block(0, 0, y.rows);
  const below = (m: Panel): Panel => m.block(y.rows, 0, y.cols);
  workspace.kernels.gemm(-1, y, below(v), 1, above(turned));
  workspace.kernels.gemm(1, y.adjoint(), above(v), 1, below(turned));
  return { values, u, v: turned };
}

/** For the lower triangular `x` of a pivoted factorisation, whose diagonal has these `sizes`. It spoils `x`. */
function tripletsOfFactor(
  op: string,
  workspace: Workspace,
  x: Panel,
  sizes: readonly number[],
  vectors: SingularVectors,
): SingularTriplets {
  const n = x.rows;
  if (n < LEAST_REDUCED) return tripletsByJacobi(op, workspace, x, vectors);
  const rank = sizes.includes(0) ? sizes.indexOf(0) : n;
  const split = splitAtGap(workspace, x.block(0, 0, n, rank), sizes);
  if (split) return tripletsBySplit(op, workspace, split, n, vectors);
  const reduced = tripletsByReduction(op, workspace, workspace.load(x), vectors);
  return keepsDeterminant(reduced.values, sizes, x.scalar.epsilon)
    ? reduced
    : tripletsByJacobi(op, workspace, x, vectors);
}

function tripletsByFactoring(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  const rowPivots: number[] = [];
  const { taus, order, sizes } = factorPivotedQr(workspace, a, { rowPivots });
  const x = clearAbove(workspace.load(a.block(0, 0, n).adjoint()));
  const { values, u: v, v: inner } = tripletsOfFactor(op, workspace, x, sizes, vectors);
  if (!v || !inner) return { values };
  const u = timesQ(workspace, a, taus, inner, vectors === 'full' ? m : n);
  unswapRows(workspace.kernels, u, rowPivots);
  restoreRows(workspace, v, order);
  return { values, u, v };
}

function tripletsByParts(
  op: string,
  workspace: Workspace,
  a: Panel,
  parts: Part[],
  vectors: SingularVectors,
  care: Degree,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  const found: number[] = [];
  const [u, v] = vectors === 'none' ? [] : [workspace.matrix(m, n), workspace.matrix(n, n)];
  for (const part of parts) {
    workspace.scoped(() => {
      const block = gatherPart(workspace, a, part);
      const exponent = bringIntoRange(workspace, block);
      const inner = singularTriplets(op, workspace, block, u ? 'thin' : 'none', care);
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

/**
 * It spoils `a`, which is finite and in range. `care` says how graded it must be to be factored: the blocks of one that
 * has been are owed all their digits. @internal
 */
export function singularTriplets(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors,
  care: Degree = 'strongly',
): SingularTriplets {
  const { rows: m, cols: n } = a;
  if (m < n || (m === n && isUpperBidiagonal(a.transpose()) && !isUpperBidiagonal(a))) {
    const { values, u, v } = singularTriplets(op, workspace, workspace.load(a.adjoint()), vectors, care);
    return { values, u: v, v: u };
  }
  if (n === 0) {
    if (vectors === 'none') return { values: [] };
    return { values: [], u: workspace.identity(m, vectors === 'full' ? m : 0), v: workspace.identity(0) };
  }
  if (!isGraded(workspace, a)) {
    const native = lapack() && !isUpperBidiagonal(a) && lapack()!.singularTriplets(workspace, a, vectors);
    if (native) return native;
    const dividing = vectors !== 'none' && n >= crossovers.divided && !isUpperBidiagonal(a);
    return tripletsByReduction(op, workspace, a, vectors, dividing);
  }
  const parts = findParts(a, (i, j) => !isZero(a.get(i, j)));
  if (parts[0].rows.length < m || parts[0].cols.length < n)
    return tripletsByParts(op, workspace, a, parts, vectors, care);
  if (isUpperBidiagonal(a)) return tripletsByReduction(op, workspace, a, vectors);
  const moderate = n >= LEAST_REDUCED && !isGraded(workspace, a, care);
  return (moderate ? tripletsBySorting : tripletsByFactoring)(op, workspace, a, vectors);
}
