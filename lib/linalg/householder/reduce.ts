// Reductions to tridiagonal, bidiagonal and Hessenberg form by reflectors on both sides.
// The updates of a block of steps are kept as A − P·Qᴴ and applied in one matrix product.
// Dongarra, Hammarling and Sorensen, "Block reduction of matrices to condensed forms" (1989).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conj, mul, realPart, type Num } from '../../scalar/numeric.js';
import { makeReflector } from './reflector.js';

/** The columns of P and Q: two for each step. */
const PENDING = 32;

/** The matrix a − p·qᴴ, of whose p and q the first `count` columns are in use. */
class Deferred {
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

  /** Stores the adjoint of the present row i, from column j on, in `x`. */
  readRow(i: number, j: number, x: Panel): void {
    const { a, p, q, count } = this;
    const { kernels } = this.workspace;
    kernels.axpy(1, a.row(i, j).conjugate(), x);
    kernels.gemm(-1, q.block(j, 0, q.rows - j, count), p.row(i, 0, count).adjoint(), 1, x);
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

function storeVector(x: Panel, v: Panel): void {
  v.assign(x);
  v.set(0, 0, 1);
}

/** A real diagonal `d` with the off-diagonal `e` beside it. */
export interface Band {
  readonly d: number[];
  readonly e: number[];
}

/** Qᴴ·A·Q = T from the lower triangle of a self-adjoint `a`. The reflectors are left in `a.block(1, 0)`. */
export function tridiagonalize(workspace: Workspace, a: Panel): Band & { taus: Num[] } {
  const { kernels } = workspace;
  const [d, e, taus]: [number[], number[], Num[]] = [[], [], []];
  const deferred = new Deferred(workspace, a);
  const { p, q } = deferred;
  for (let j = 0; j < a.rows; j++) {
    deferred.refreshColumn(j, j);
    d.push(realPart(a.get(j, j)));
    if (j === a.rows - 1) break;
    const x = a.col(j, j + 1);
    const tau = makeReflector(workspace, x);
    taus.push(tau);
    e.push(realPart(x.get(0)));

    // H·A·Hᴴ = A − v·wᴴ − w·vᴴ.
    const k = deferred.count;
    const [v, w] = [p.col(k, j + 1), p.col(k + 1, j + 1)];
    storeVector(x, v);
    kernels.hemv(a.block(j + 1, j + 1), v, w);
    deferred.correct(1, p, q, v, w);
    kernels.scale(conj(tau), w);
    kernels.axpy(mul(mul(tau, -0.5), kernels.dot(v.conjugate(), w)), v, w);
    kernels.axpy(1, w, q.col(k, j + 1));
    kernels.axpy(1, v, q.col(k + 1, j + 1));
    deferred.count += 2;
    deferred.flushIfFull(j + 1, j + 1, true);
  }
  return { d, e, taus };
}

/** Uᴴ·A·V = B, upper bidiagonal, for an `a` that is not wide. U's reflectors are left in `a`, V's in `right`. */
export function bidiagonalize(
  workspace: Workspace,
  a: Panel,
): Band & { leftTaus: Num[]; right: Panel; rightTaus: Num[] } {
  const n = a.cols;
  const [d, e, leftTaus, rightTaus]: [number[], number[], Num[], Num[]] = [[], [], [], []];
  const right = workspace.matrix(n - 1, n - 1);
  const deferred = new Deferred(workspace, a);
  for (let j = 0; j < n; j++) {
    deferred.refreshColumn(j, j);
    leftTaus.push(makeReflector(workspace, a.col(j, j)));
    d.push(realPart(a.get(j, j)));
    if (j === n - 1) break;
    deferred.reflect('left', j, j + 1, a.col(j, j), leftTaus[j]);
    const x = right.col(j, j);
    deferred.readRow(j, j + 1, x);
    rightTaus.push(makeReflector(workspace, x));
    e.push(realPart(x.get(0)));
    deferred.reflect('right', j + 1, j + 1, x, rightTaus[j]);
    deferred.flushIfFull(j + 1, j + 1);
  }
  return { d, e, leftTaus, right, rightTaus };
}

/** Overwrites `a` with Qᴴ·A·Q, upper Hessenberg, and the reflectors below that. Returns their taus. */
export function reduceToHessenberg(workspace: Workspace, a: Panel): Num[] {
  const taus: Num[] = [];
  const deferred = new Deferred(workspace, a);
  for (let j = 0; j < a.rows; j++) {
    deferred.refreshColumn(0, j);
    if (j === a.rows - 1) break;
    const x = a.col(j, j + 1);
    taus.push(makeReflector(workspace, x));
    deferred.reflect('right', 0, j + 1, x, taus[j]);
    deferred.reflect('left', j + 1, j + 1, x, taus[j]);
    deferred.flushIfFull(0, j + 1);
  }
  return taus;
}
