// Partial LU of a dense front, of which only some rows and columns are complete and so may hold a pivot. A column with
// no large entry in those rows is left to a later front. The columns are halved, so that the work is matrix products.
// Duff and Reid, "The multifrontal solution of unsymmetric sets of linear equations", 1984; Toledo, 1997.
import { halve } from '../../../kernels/kernels.js';
import type { Panel } from '../../../kernels/panel.js';
import type { FloatHeap, FloatKernels } from '../../../kernels/portable/float.js';
import { largerPart } from '../../../scalar/numeric.js';
import { eliminate } from '../../lu/partial.js';

/** So many columns are eliminated one at a time. */
const NARROW = 8;

/** A pivot must be this share of the largest entry in its column. A stricter test delays more of them, which adds to the fill. */
const PIVOT_SHARE = 0.1;

/**
 * `'rook'` also asks that a pivot be large in its row, which bounds the growth that plain threshold pivoting lets
 * double at every step. It runs no matrix products.
 */
export type Pivoting = 'threshold' | 'rook';

/** A dense matrix whose first `readyRows` rows and `readyCols` columns are complete. Exchanges move its labels too. */
export interface Front {
  readonly panel: Panel;
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  readonly readyRows: number;
  readonly readyCols: number;
}

/** Exchanges the rows `p` and `q` of `a`, and their labels. */
function exchange(a: Panel, labels: Int32Array, p: number, q: number): void {
  if (p === q) return;
  const label = labels[p];
  labels[p] = labels[q];
  labels[q] = label;
  const heap = a.heap as FloatHeap;
  const { colStride } = a;
  const apart = (q - p) * a.rowStride;
  for (let part = 0; part < a.scalar.width; part++) {
    for (let at = a.slot(p) + part, left = a.cols; left > 0; at += colStride, left--) {
      const value = heap[at];
      heap[at] = heap[at + apart];
      heap[at + apart] = value;
    }
  }
}

function exchangeColumns({ panel, cols }: Front, p: number, q: number): void {
  if (p !== q) exchange(panel.transpose(), cols, p, q);
}

/** The row of the pivot that column j offers at step k, or −1. A column of zeros offers a zero. */
function findPivot({ panel, readyRows }: Front, k: number, j: number): number {
  const heap = panel.heap as FloatHeap;
  const shift = panel.scalar.width - 1;
  const top = panel.slot(0, j);
  let best = top + (k << shift);
  let largest = 0;
  let at = best;
  for (const end = top + (readyRows << shift); at < end; at++) {
    if (Math.abs(heap[at]) <= largest) continue;
    largest = Math.abs(heap[at]);
    best = at;
  }
  // A pivot that is alone in its row changes nothing else, and so may be as small as it is.
  const limit = largest > 0 && panel.cols === 1 ? Infinity : largest / PIVOT_SHARE;
  for (const end = top + (panel.rows << shift); at < end; at++) if (Math.abs(heap[at]) > limit) return -1;
  return k < readyRows ? (best - top) >> shift : -1;
}

/** Takes the pivot at (i, j) for step k, and updates the columns before `to`. */
function takePivot(kernels: FloatKernels, front: Front, k: number, i: number, j: number, to: number): void {
  const { panel } = front;
  exchangeColumns(front, k, j);
  exchange(panel, front.rows, k, i);
  if (largerPart(panel.get(k, k)) !== 0) eliminate(kernels, panel.block(k, k, panel.rows - k, to - k));
}

/** Applies the steps from `from` up to `to` to the columns from `left` up to `right`. */
function update(
  kernels: FloatKernels,
  panel: Panel,
  from: number,
  to: number,
  left: number,
  right: number,
): void {
  if (from === to || left === right) return;
  const [steps, cols, rest] = [to - from, right - left, panel.rows - to];
  const upper = panel.block(from, left, steps, cols);
  if (steps > 1) kernels.trsm(panel.block(from, from, steps, steps), 'lower', 'unit', upper);
  kernels.gemm(-1, panel.block(to, from, rest, steps), upper, 1, panel.block(to, left, rest, cols));
}

/** Eliminates what it can of the columns from `from` up to `to`. Returns where those start that it left, up to date. */
function eliminateColumns(kernels: FloatKernels, front: Front, from: number, to: number): number {
  if (to - from <= NARROW) {
    let k = from;
    for (let j = from; j < to; j++) {
      const i = findPivot(front, k, j);
      if (i >= 0) takePivot(kernels, front, k++, i, j, to);
    }
    return k;
  }
  const middle = from + halve(to - from);
  const half = eliminateColumns(kernels, front, from, middle);
  update(kernels, front.panel, from, half, middle, to);
  const refused = middle - half;
  for (let k = 0; k < Math.min(refused, to - middle); k++) exchangeColumns(front, half + k, to - 1 - k);
  const end = eliminateColumns(kernels, front, half, to - refused);
  update(kernels, front.panel, half, end, to - refused, to);
  return end;
}

function eliminateByRook(kernels: FloatKernels, front: Front, from: number): number {
  const { panel } = front;
  let k = from;
  for (let j = from; j < front.readyCols; j++) {
    const i = findPivot(front, k, j);
    if (i < 0) continue;
    const size = largerPart(panel.get(i, j));
    if (size === 0 || size >= PIVOT_SHARE * kernels.maxAbs(panel.row(i, k)))
      takePivot(kernels, front, k++, i, j, panel.cols);
  }
  return k;
}

/** Overwrites the front with L, U and what is left, and returns the number of pivots. If all of it is ready, nothing is left. */
export function factorFront(kernels: FloatKernels, front: Front, pivoting: Pivoting): number {
  const { panel, readyCols } = front;
  let pivots = 0;
  // A column that was refused may pass once later ones have acted on it.
  for (let before = -1; before < pivots && pivots < readyCols;) {
    before = pivots;
    pivots =
      pivoting === 'rook'
        ? eliminateByRook(kernels, front, pivots)
        : eliminateColumns(kernels, front, pivots, readyCols);
  }
  if (pivoting !== 'rook') update(kernels, panel, 0, pivots, readyCols, panel.cols);
  return pivots;
}
