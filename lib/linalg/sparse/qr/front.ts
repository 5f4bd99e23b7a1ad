// Householder QR of one front, which never touches the zeros under its staircase. A column of which too little is left
// gets no row of R. Reflectors are gathered into blocks, so that most of the work is `gemm`.
// Heath, "Some extensions of an algorithm for sparse linear least squares problems", 1982; Powell and Reid, 1969, for the rows.
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { imagPart, largerPart, type Num, realPart } from '../../../scalar/numeric.js';
import { applyReflector, makeReflector } from '../../householder/reflector.js';
import { applyBlock } from '../../householder/sequence.js';
import { swapTwoRows } from '../../permute.js';
import type { QrFactors } from './factors.js';
import type { FrontLayout } from './plan.js';

/** The reflectors in a block. A wider one would span more of the staircase's zeros. */
const BLOCK = 32;

/** A front up to this width is one block, since its products would be too small to repay their set-up. */
const WIDEST_UNBLOCKED = 64;

/** A row heads a reflector unless another has an entry this many times larger, whose errors would swamp it. */
const ROW_DOMINANCE = 16;

/**
 * Factors `front`, adds its reflectors and its rows of R to `factors`, and returns the first column of each row after those.
 * Column j of A is dependent if no more than `limits[j]` is left of it.
 */
export function factorFront(
  workspace: Workspace,
  front: Panel,
  layout: FrontLayout,
  limits: Float64Array,
  factors: QrFactors,
): number[] {
  const { width, height, pivots, stair, rows, columns } = layout;
  const leads: number[] = [];
  for (let c = 0; c < width && leads.length < height;) {
    const [top, left] = [leads.length, c];
    const end = width <= WIDEST_UNBLOCKED ? width : Math.min(width, c + BLOCK);
    const taus: Num[] = [];
    for (; c < end; c++) {
      const r = leads.length;
      const column = front.col(c, r, stair[c] - r);
      if (r === stair[c] || (c < pivots && workspace.kernels.norm(column) <= limits[columns[c]])) break;
      const other = r + dominantRow(workspace, column);
      if (other !== r) {
        swapTwoRows(workspace.kernels, front.block(0, left), r, other);
        [rows[r], rows[other]] = [rows[other], rows[r]];
      }
      const tau = makeReflector(workspace, column);
      applyReflector(workspace, column, tau, front.block(r, c + 1, column.rows, end - c - 1));
      if (tau !== 0) keepReflector(factors, column, tau, rows, r);
      taus.push(tau);
      leads.push(c);
    }
    if (c > left && end < width) {
      const reach = front.block(top, left, stair[c - 1] - top);
      applyBlock(workspace, reach, taus, [0, taus.length], reach.block(0, end - left), true);
    }
    if (c < end) c++;
  }
  let r = 0;
  for (; r < leads.length && leads[r] < pivots; r++) {
    factors.upper.append(front.row(r, leads[r]).conjugate(), columns, leads[r]);
    factors.pivotRows.push(rows[r]);
  }
  return leads.slice(r);
}

function dominantRow({ kernels }: Workspace, column: Panel): number {
  return ROW_DOMINANCE * largerPart(column.get(0)) < kernels.maxAbs(column) ? kernels.argMaxAbs(column) : 0;
}

function keepReflector(factors: QrFactors, column: Panel, tau: Num, rows: Int32Array, first: number): void {
  const beta = column.get(0);
  column.set(0, 0, 1);
  factors.reflectors.append(column, rows, first);
  factors.taus.push(realPart(tau), imagPart(tau));
  column.set(0, 0, beta);
}
