// The singular value decomposition by bidiagonalization, after a QR decomposition if the matrix is tall.
// 4mn² − 4n³/3 operations for the values at most, and about 14n³ more for the vectors, or 6n³ by divide and conquer.
// Chan, "An improved algorithm for computing the singular value decomposition" (1982).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conquerBidiagonal } from '../divide/conquer.js';
import { SweepQueue } from '../givens.js';
import { descending } from '../graded/order.js';
import { bidiagonalize } from '../householder/reduce.js';
import { applyQ, formQ, timesQ } from '../householder/sequence.js';
import { pickColumns, range } from '../permute.js';
import { factorQr } from '../qr/factor.js';
import { clearBelow } from '../triangle.js';
import { diagonalizeBidiagonal } from './bidiagonal.js';

/** Past this many rows to a column, a QR decomposition first saves work. */
const TALL = 1.6;

/** Which singular vectors to compute: min(m, n) of each, all of them, or none. */
export type SingularVectors = 'thin' | 'full' | 'none';

/** A = U·diag(values)·Vᴴ, with the values in descending order. @internal */
export interface SingularTriplets {
  readonly values: number[];
  readonly u?: Panel;
  readonly v?: Panel;
}

/**
 * Each value is right to a rounding of the largest. It spoils `a`, which is neither wide nor empty. With `'left'`, it
 * finds the thin U and no V. `dividing` is for vectors of a matrix that is not graded. @internal
 */
export function tripletsByReduction(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: SingularVectors | 'left',
  dividing = false,
): SingularTriplets {
  const { rows: m, cols: n } = a;
  const wanted = vectors !== 'none';
  const width = vectors === 'full' ? m : n;

  if (m > TALL * n) {
    const taus = factorQr(workspace, a);
    const inner = tripletsByReduction(
      op,
      workspace,
      clearBelow(workspace.load(a.block(0, 0, n))),
      vectors,
      dividing,
    );
    if (!inner.u) return inner;
    return { values: inner.values, u: timesQ(workspace, a, taus, inner.u, width), v: inner.v };
  }

  const band = bidiagonalize(workspace, a);
  if (dividing) {
    const { real } = workspace;
    const [left, right] = [real.identity(n), real.identity(n)];
    const found = conquerBidiagonal(op, real, band, left, right);
    const order = descending(found);
    for (const side of [left, right]) real.scoped(() => side.assign(pickColumns(real, side, order)));
    const v = a.scalar.width === 1 ? right : workspace.load(right);
    applyQ(workspace, band.right, band.rightTaus, v.block(1, 0));
    return { values: order.map((k) => found[k]), u: timesQ(workspace, a, band.leftTaus, left, width), v };
  }
  const u = wanted ? formQ(workspace, a, band.leftTaus, width) : undefined;
  const v = wanted && vectors !== 'left' ? formQ(workspace, band.right, band.rightTaus, n, 1) : undefined;
  diagonalizeBidiagonal(
    op,
    band,
    a.scalar.epsilon,
    new SweepQueue(workspace, u, n),
    new SweepQueue(workspace, v, n),
  );
  const sizes = band.d.map(Math.abs);
  const order = descending(sizes);
  const values = order.map((i) => sizes[i]);
  if (!u) return { values };
  for (let j = 0; j < n; j++) if (v && band.d[j] < 0) workspace.kernels.scale(-1, v.col(j));
  return {
    values,
    u: pickColumns(workspace, u, width > n ? order.concat(range(width).slice(n)) : order),
    v: v && pickColumns(workspace, v, order),
  };
}
