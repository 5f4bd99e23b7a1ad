// The updates of a block of steps of a reduction, kept as A − P·Qᴴ and applied in one matrix product.
// Dongarra, Hammarling and Sorensen, "Block reduction of matrices to condensed forms" (1989).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conj, type Num } from '../../scalar/numeric.js';

/** The columns of P and Q: two for each step. */
const PENDING = 32;

/** The matrix a − p·qᴴ, of whose p and q the first `count` columns are in use. */
export class Deferred {
  count = 0;
  readonly p: Panel;
  readonly q: Panel;
  private readonly spare: Panel;

  constructor(
    private readonly workspace: Workspace,
    private readonly a: Panel,
  ) {
    const width = Math.min(PENDING, 2 * a.cols);
    this.p = workspace.matrix(a.rows, width);
    this.q = workspace.matrix(a.cols, width);
    this.spare = workspace.blank(width);
  }

  /** Brings column j of `a` up to date, from row i down. */
  refreshColumn(i: number, j: number): void {
    const { a, p, q, count } = this;
    this.workspace.kernels.gemm(
      -1,
      p.block(i, 0, p.rows - i, count),
      q.row(j, 0, count).adjoint(),
      1,
      a.col(j, i),
    );
  }

  /** Brings `x`, the adjoint of row i from column j on, up to date. */
  refreshRow(i: number, j: number, x: Panel): void {
    const { p, q, count } = this;
    this.workspace.kernels.gemm(-1, q.block(j, 0, q.rows - j, count), p.row(i, 0, count).adjoint(), 1, x);
  }

  /** y −= alpha·left·rightᴴ·x, over the last rows of `left` and `right`. */
  correct(alpha: Num, left: Panel, right: Panel, x: Panel, y: Panel): void {
    const { kernels } = this.workspace;
    const products = this.spare.col(0, 0, this.count);
    kernels.gemm(alpha, right.block(right.rows - x.rows, 0, x.rows, this.count).adjoint(), x, 0, products);
    kernels.gemm(-1, left.block(left.rows - y.rows, 0, y.rows, this.count), products, 1, y);
  }

  /** Adds the update of the block from (i, j) on by the reflector stored in `x`, from the left or the right. */
  reflect(side: 'left' | 'right', i: number, j: number, x: Panel, tau: Num): void {
    const { a, p, q, count } = this;
    const left = side === 'left';
    const [v, w] = left ? [p.col(count, i), q.col(count, j)] : [q.col(count, j), p.col(count, i)];
    storeVector(x, v);
    this.workspace.kernels.gemm(conj(tau), left ? a.block(i, j).adjoint() : a.block(i, j), v, 1, w);
    this.correct(conj(tau), left ? q : p, left ? p : q, v, w);
    this.count++;
  }

  /** Once p and q are full, applies them to the block from (i, j) on, or only to its lower triangle. */
  flushIfFull(i: number, j: number, lower = false): void {
    const { a, p, q } = this;
    if (this.count < p.cols) return;
    const { kernels } = this.workspace;
    if (lower) kernels.gemmLower(-1, p.block(i, 0), q.block(j, 0).adjoint(), a.block(i, j));
    else kernels.gemm(-1, p.block(i, 0), q.block(j, 0).adjoint(), 1, a.block(i, j));
    p.fill(0);
    q.fill(0);
    this.count = 0;
  }
}

/** Copies the reflector in `x` to `v`, with its leading 1. */
export function storeVector(x: Panel, v: Panel): void {
  v.assign(x);
  v.set(0, 0, 1);
}
