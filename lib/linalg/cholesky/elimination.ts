// Symmetric elimination with pivots from the diagonal, in place in the lower triangle. The columns of a batch are
// found by matrix–vector products, and then leave the rest of the matrix in one product: n³/3 operations in all.
// Hammarling, Higham and Lucas, "LAPACK-style codes for pivoted Cholesky and QR updating" (2007).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { hypot } from '../../scalar/hypot.js';
import { abs, realPart } from '../../scalar/numeric.js';
import type { Origin } from '../negligible.js';
import { exchange, range, swapTwoRows } from '../permute.js';

/** The columns of a batch: enough for the product to run at speed, and few enough to stay in cache. */
const BATCH = 48;

/** A factorisation under way. */
export class Elimination {
  rank = 0;
  /** The columns of L, and after them what is left, which lacks the batch. Only the lower triangle counts. */
  readonly l: Panel;
  readonly pivots: number[];
  /** The pivots, and after them the updated diagonal. */
  readonly d: number[];
  /** √|a(i, i)|. */
  readonly roots: number[];
  /** The sign and the magnitude of the largest diagonal entry. */
  readonly sign: number;
  readonly largest: number;
  /** The first column of the batch. */
  private first = 0;
  /** The batch times its pivots, and one more column. */
  private readonly weighted: Panel;

  /** It takes over `a`. */
  constructor(
    private readonly workspace: Workspace,
    a: Panel,
  ) {
    const n = a.rows;
    [this.l, this.weighted] = [a, workspace.blank(n, Math.min(n, BATCH) + 1)];
    this.pivots = range(n);
    this.d = this.pivots.map((i) => realPart(a.get(i, i)));
    a.diagonal().map(realPart);
    this.roots = this.d.map((value) => Math.sqrt(Math.abs(value)));
    const extreme = this.d.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best), 0);
    [this.sign, this.largest] = [Math.sign(extreme), Math.abs(extreme)];
  }

  originOf(i: number, j = i): Origin {
    const { rows: order, scalar } = this.l;
    return { order, epsilon: scalar.epsilon, local: this.roots[i] * this.roots[j], largest: this.largest };
  }

  /** Column j of what is left, from row `from` down. It lasts until the next call. */
  column(j: number, from: number): Panel {
    const { l, first, rank, weighted } = this;
    const column = weighted.col(rank - first, from);
    mirror(l.row(j, from, j - from), column);
    move(l.col(j, j), column.slot(j - from));
    const batch = l.block(from, first, l.rows - from, rank - first);
    this.workspace.kernels.gemm(-1, batch, weighted.row(j, 0, rank - first).adjoint(), 1, column);
    return column;
  }

  /** Takes pivots, the one of highest `merit` first, while that is positive and it is safe. Among equals the largest wins. */
  takePivots(merit: (i: number) => number, isSafe?: (i: number) => boolean): void {
    const { d } = this;
    while (this.rank < d.length) {
      let best = -1;
      let highest = 0;
      for (let i = this.rank; i < d.length; i++) {
        const found = merit(i);
        if (found > highest || (found === highest && best >= 0 && Math.abs(d[i]) > Math.abs(d[best]))) {
          best = i;
          highest = found;
        }
      }
      if (best < 0 || isSafe?.(best) === false) return;
      this.eliminate(best);
    }
  }

  /** Whether `test` holds for the magnitude of every entry that is left. */
  remainderIs(test: (size: number, origin: Origin) => boolean): boolean {
    for (let j = this.rank; j < this.d.length; j++)
      if (!this.column(j, j).every((z, i) => test(abs(z), this.originOf(j + i, j)))) return false;
    return true;
  }

  /** Gives the earlier batches the exchanges that came after them, drops what is left, and returns L. */
  finish(): Panel {
    const { l, rank } = this;
    for (let j = 0; j < this.first; j += BATCH)
      this.workspace.kernels.swapRows(l.block(0, j, l.rows, BATCH), this.pivots, j + BATCH, rank);
    l.block(rank, rank).fill(0);
    return l;
  }

  private eliminate(pivot: number): void {
    const { l, d, rank, first, weighted } = this;
    const { kernels } = this.workspace;
    const next = rank + 1;
    this.column(pivot, rank);
    this.pivots[rank] = pivot;
    exchange(d, rank, pivot);
    exchange(this.roots, rank, pivot);
    if (pivot > rank) {
      // The column that gives way takes the place of the pivot's, partly as a row.
      mirror(l.col(rank, next, pivot - next), l.row(pivot, next, pivot - next));
      move(l.col(rank, pivot), l.slot(pivot, pivot));
      l.set(pivot, pivot, l.get(rank, rank));
      swapTwoRows(kernels, l.block(0, first, l.rows, rank - first), rank, pivot);
      swapTwoRows(kernels, weighted.block(0, 0, l.rows, next - first), rank, pivot);
    }
    const column = l.col(rank, next);
    move(weighted.col(rank - first, next), column.offset);
    kernels.divide(column, d[rank]);
    const heap = l.heap as FloatHeap;
    const { width } = l.scalar;
    for (let i = next, at = column.offset; i < d.length; i++, at += width) {
      const size = width === 1 ? heap[at] : hypot(heap[at], heap[at + 1]);
      d[i] -= size * (size * d[rank]);
    }
    this.rank = next;
    if (next - first < BATCH) return;
    const rest = l.rows - next;
    kernels.gemmLower(
      -1,
      l.block(next, first, rest, BATCH),
      weighted.block(next, 0, rest, BATCH).adjoint(),
      l.block(next, next),
    );
    this.first = next;
  }
}

/** Copies the contiguous column `from` to the slots from `to` on. */
function move(from: Panel, to: number): void {
  (from.heap as FloatHeap).copyWithin(to, from.offset, from.slot(from.rows));
}

/** Stores the conjugate of the vector `from` at the start of the vector `to`. */
function mirror(from: Panel, to: Panel): void {
  const heap = from.heap as FloatHeap;
  const { length, step } = from;
  const other = to.step;
  for (let part = 0; part < from.scalar.width; part++) {
    for (let k = 0, p = from.offset + part, q = to.offset + part; k < length; k++, p += step, q += other)
      heap[q] = part ? -heap[p] : heap[p];
  }
}
