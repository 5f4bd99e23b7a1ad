// Least squares from a QR decomposition: the basic solution, or the shortest one through a second QR.
// Björck, "Numerical Methods for Least Squares Problems" (1996), section 2.7.
import type { Panel } from '../../kernels/panel.js';
import { type Workspace } from '../../kernels/workspace.js';
import { type Num } from '../../scalar/numeric.js';
import { applyQ } from '../householder/sequence.js';
import { keep } from '../keep.js';
import { invertOrder, pickColumns, pickRows, range } from '../permute.js';
import { type Floats } from '../scaling.js';
import { factorPivotedQr, type PivotedQr } from './factor.js';

/** The first `rank` rows of Qᴴ·b, in place. */
export function project(
  workspace: Workspace,
  qr: Panel,
  taus: readonly Num[],
  rank: number,
  b: Panel,
): Panel {
  applyQ(workspace, qr, taus.slice(0, rank), b, true);
  return b.block(0, 0, rank);
}

/** `c` with zero rows below it, `rows` in all. */
export function padded(workspace: Workspace, c: Panel, rows: number): Panel {
  const x = workspace.matrix(rows, c.cols);
  x.block(0, 0, c.rows).assign(c);
  return x;
}

/** A solution of R·x = c that is zero past the rows of `c`. It spoils `c`. */
export function basicSolution(workspace: Workspace, r: Panel, c: Panel): Panel {
  workspace.kernels.trsm(r.block(0, 0, c.rows, c.rows), 'upper', 'stored', c);
  return padded(workspace, c, r.cols);
}

/** The pivoted QR of the adjoint of a wide matrix of full rank, whose columns were first put in `columnOrder`. */
export interface WideFactors extends PivotedQr {
  readonly qr: Floats;
  readonly columnOrder: number[];
}

/** Taking the largest columns first keeps the small ones accurate, however unequal their scales. */
export function factorWide(workspace: Workspace, wide: Panel, old?: Floats): WideFactors {
  const sizes = range(wide.cols).map((j) => workspace.kernels.maxAbs(wide.col(j)));
  const columnOrder = range(wide.cols).sort((i, j) => sizes[j] - sizes[i]);
  const qr = workspace.load(pickColumns(workspace, wide, columnOrder).adjoint());
  const pivoted = factorPivotedQr(workspace, qr);
  return { ...pivoted, qr: keep(qr, old), columnOrder };
}

/** The shortest x with wide·x = c. */
export function shortestSolution(workspace: Workspace, factors: WideFactors, c: Panel): Panel {
  const qr = workspace.load(factors.qr);
  const x = padded(workspace, pickRows(workspace, c, factors.order), qr.rows);
  workspace.kernels.trsm(qr.block(0, 0, c.rows).adjoint(), 'lower', 'stored', x.block(0, 0, c.rows));
  applyQ(workspace, qr, factors.taus, x);
  return pickRows(workspace, x, invertOrder(factors.columnOrder));
}
