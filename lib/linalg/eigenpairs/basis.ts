// A Krylov decomposition M·V = V·H + v·hᵀ with orthonormal columns, in a workspace of doubles. The first are locked:
// they span an invariant subspace, and the rest are only kept orthogonal to them. 4·rows·columns operations a step.
// Stewart, "A Krylov–Schur algorithm for large eigenproblems", 2001; Daniel, Gragg, Kaufman and Stewart, 1976.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, realPart, sub } from '../../scalar/numeric.js';
import type { Apply } from '../iterative/vectors.js';
import { overflowError } from '../scaling.js';
import { slotsOf } from '../sparse/residual.js';

/** A vector that keeps this share of its length in a pass is orthogonal to working precision. */
const KEPT_LENGTH = Math.SQRT1_2;

/** Each pass takes away sixteen digits of what lies in the basis. What still shrinks after these is nothing. */
const MOST_PASSES = 5;

/** The basis is rotated in place, this many rows at a time. */
const STRIP = 512;

/** The operator M of an eigenproblem. */
export interface KrylovOperator {
  readonly rows: number;
  readonly apply: Apply;
  /** Whether M is self-adjoint, in the inner product of `metric` if there is one. */
  readonly selfAdjoint: boolean;
  /** A positive definite B, and the root of its diagonal. */
  readonly metric?: { readonly apply: Apply; readonly roots: Float64Array } | undefined;
}

export class KrylovBasis {
  readonly v: Panel;
  readonly h: Panel;
  locked = 0;
  /** The columns whose image is known. The one after them is next. */
  size = 0;
  /** Since the last start: the largest entry of H, and how far H is from self-adjoint, which measures the rounding of M. */
  largest = 0;
  noise = 0;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly weighted: Panel | undefined;
  private readonly overlaps: Panel;

  constructor(
    private readonly op: string,
    readonly workspace: Workspace,
    private readonly operator: KrylovOperator,
    readonly capacity: number,
  ) {
    this.v = workspace.blank(operator.rows, capacity + 1);
    this.h = workspace.matrix(capacity + 1, capacity);
    this.overlaps = workspace.blank(capacity + 1);
    this.weighted = operator.metric && workspace.blank(operator.rows);
    [this.x, this.y] = [0, 1].map(() => new Float64Array(operator.rows * workspace.scalar.width));
  }

  /** H without the locked columns and rows, and without its last row. */
  get active(): Panel {
    const { locked, size } = this;
    return this.h.block(locked, locked, size - locked, size - locked);
  }

  /** That last row: the residuals of the active columns, as multiples of the next. */
  get residuals(): Panel {
    return this.h.row(this.size, this.locked, this.size - this.locked);
  }

  /** Starts anew after the locked columns, from a vector of numbers that `draw` gives between 0 and 1. */
  start(draw: () => number): void {
    const { locked, h } = this;
    const roots = this.operator.metric?.roots;
    const shift = h.scalar.width - 1;
    this.size = locked;
    this.largest = this.noise = 0;
    h.block(locked, 0).fill(0);
    h.block(0, locked).fill(0);
    const slots = slotsOf(this.v.col(locked));
    for (let at = 0; at < slots.length; at++) slots[at] = (draw() - 0.5) / (roots ? roots[at >> shift] : 1);
    this.orthonormalize(locked);
  }

  /** Adds a column. Returns false if there is nothing new in it but rounding, so that the space is invariant. */
  extend(): boolean {
    const { h, locked } = this;
    const j = this.size++;
    this.applyTo(j, j + 1);
    const column = h.col(j, 0, j + 1);
    const length = this.orthonormalize(j + 1, column);
    h.set(j + 1, j, length);
    this.largest = Math.max(this.largest, length, this.workspace.kernels.maxAbs(column.block(locked, 0)));
    if (this.operator.selfAdjoint)
      for (let i = locked; i <= j; i++)
        this.noise = Math.max(this.noise, abs(sub(h.get(i, j), conj(h.get(j, i)))));
    return length > Math.max(Number.EPSILON * this.largest, this.noise);
  }

  /** Replaces the columns from `first` on by their combinations `y`, which span a subspace that H leaves as `t`. */
  compress(first: number, y: Panel, t: Panel): void {
    const { workspace, v, h, size } = this;
    const end = first + y.cols;
    workspace.scoped(() => {
      const strip = workspace.blank(Math.min(STRIP, v.rows), y.cols);
      for (let i = 0; i < v.rows; i += STRIP) {
        const part = strip.block(0, 0, Math.min(STRIP, v.rows - i));
        workspace.kernels.gemm(1, v.block(i, first, part.rows, y.rows), y, 0, part);
        v.block(i, first, part.rows, y.cols).assign(part);
      }
      if (end < size) v.col(end).assign(v.col(size));
      const turned = workspace.product(h.block(0, first, size + 1, y.rows), y);
      h.block(0, first).fill(0);
      h.block(0, first, first, y.cols).assign(turned.block(0, 0, first));
      h.block(first, first, y.cols, y.cols).assign(t);
      h.row(end, first, y.cols).assign(turned.row(size));
    });
    this.size = end;
  }

  /** Locks every column, and so drops their residuals. */
  lock(): void {
    this.locked = this.size;
    this.h.row(this.size).fill(0);
  }

  /** Locks `vectors` too, which are eigenvectors that another search has found. */
  adopt(vectors: Panel): void {
    for (let k = 0; k < vectors.cols; k++) {
      this.v.col(this.locked).assign(vectors.col(k));
      this.orthonormalize(this.locked++);
    }
  }

  /** A step of subspace iteration on some columns, by default the locked. An inverse thus rids them of what A would magnify. */
  purify(first = 0, end = this.locked): void {
    for (let j = first; j < end; j++) {
      this.applyTo(j, j);
      this.orthonormalize(j);
    }
  }

  private applyTo(from: number, to: number): void {
    const { v, x, y } = this;
    x.set(slotsOf(v.col(from)));
    this.operator.apply(x, y);
    slotsOf(v.col(to)).set(y);
  }

  /** Makes column j a unit vector orthogonal to those before, and returns its length. What it had of them is added to `parts`. */
  private orthonormalize(j: number, parts?: Panel): number {
    const { kernels, real } = this.workspace;
    const w = this.v.col(j);
    // Nearly all that a self-adjoint operator gives lies along the last two columns. Without that, one pass will do.
    if (parts && this.operator.selfAdjoint) this.project(Math.max(this.locked, j - 2), j, parts);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const before = this.project(0, j, parts);
      if (before === 0) break;
      const lost = j === 0 ? 0 : kernels.norm(this.overlaps.col(0, 0, j)) / before;
      if (!(1 - lost * lost >= KEPT_LENGTH * KEPT_LENGTH)) continue;
      const length = before * Math.sqrt(1 - lost * lost);
      real.kernels.divide(w.interleaved(), length);
      return length;
    }
    w.fill(0);
    return 0;
  }

  /** Takes from column j its parts along the columns from `first` up to it. Returns the length that it had. */
  private project(first: number, j: number, parts?: Panel): number {
    const { v, x, y, weighted } = this;
    const { kernels, real } = this.workspace;
    const w = v.col(j);
    const plain = real.kernels.norm(w.interleaved());
    if (!(plain < Infinity)) throw overflowError(this.op, w.scalar);
    if (plain === 0) return 0;
    let length = plain;
    if (weighted) {
      x.set(slotsOf(w));
      this.operator.metric!.apply(x, y);
      slotsOf(weighted).set(y);
      // Over the plain length, so that the square stays in range.
      real.kernels.divide(weighted.interleaved(), plain);
      length =
        Math.sqrt(Math.max(0, realPart(real.kernels.dot(w.interleaved(), weighted.interleaved())))) *
        Math.sqrt(plain);
    }
    const basis = v.block(0, first, v.rows, j - first);
    const overlaps = this.overlaps.col(0, first, j - first);
    kernels.gemm(weighted ? plain : 1, basis.adjoint(), weighted ?? w, 0, overlaps);
    kernels.gemm(-1, basis, overlaps, 1, w);
    if (parts) kernels.axpy(1, overlaps, parts.col(0, first));
    return length;
  }
}
