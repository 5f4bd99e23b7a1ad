// LDLᴴ within one front, by 1×1 and 2×2 pivots among its fully summed rows that keep every entry of L under a bound.
// A column is brought up to date only when it is tried; the rest follow, by a product, after each panel of pivots.
// Duff and Reid 1983; Ashcraft, Grimes and Lewis, "Accurate symmetric indefinite linear equation solvers", 1998.
import type { Panel } from '../../../kernels/panel.js';
import type { FloatHeap } from '../../../kernels/portable/float.js';
import { Complex } from '../../../scalar/complex.js';
import { exchange } from '../../permute.js';
import type { FrontKernels } from './front-kernels.js';
import { type Pair, pairOf, type Pivots } from './pivots.js';

/** No entry of L passes this. A lower bound delays more pivots, and so fills more; a higher one loses more digits. */
const MOST_MULTIPLIER = 100;

/** The pivots between two updates of the rest. */
const PANEL = 48;

/** The columns that a front with this many fully summed rows needs after its own: L·D for a panel, which a pair may overrun. */
export const spareColumns = (candidates: number): number => Math.min(candidates, PANEL + 1);

export class IndefiniteFront {
  /** The pivots so far, and those of them that the rest has been updated by. */
  protected done = 0;
  protected applied = 0;
  private readonly heap: FloatHeap;
  private readonly width: number;

  /**
   * The first `candidates` rows of `a` are fully summed. `steps` names its rows, and is exchanged along with them. The
   * pivots go to `d` from step `start` on.
   */
  constructor(
    private readonly kernels: Pick<FrontKernels, 'workspace' | 'subtractLower'>,
    protected readonly a: Panel,
    private readonly candidates: number,
    private readonly steps: Int32Array,
    private readonly top: number,
    private readonly d: Pivots,
    private readonly start: number,
  ) {
    this.heap = a.heap as FloatHeap;
    this.width = a.scalar.width;
  }

  /** Leaves L in the first columns and the remainder after them, and returns how many pivots it found. */
  eliminate(): number {
    const { candidates } = this;
    for (let j = 0, failures = 0; failures < candidates - this.done; j++) {
      if (j < this.done || j >= candidates) j = this.done;
      failures = this.tryColumn(j) ? 0 : failures + 1;
      if (this.done - this.applied >= PANEL) this.updateRest();
    }
    this.updateRest();
    return this.done;
  }

  protected tryColumn(j: number): boolean {
    const own = this.a.rows + this.done - this.applied;
    this.fetch(j, own);
    if (this.isSafeAlone(j, own)) return this.takeOne(j, own);
    const partner = this.largestCandidate(j, own);
    if (partner < 0) return false;
    const other = own + 1;
    this.fetch(partner, other);
    if (this.isSafeAlone(partner, other)) {
      this.copyColumn(other, own, this.done);
      return this.takeOne(partner, own);
    }
    const pair = this.pairAt(j, partner, own);
    if (!isSafePair(pair, this.largestBeside(own, j, partner), this.largestBeside(other, j, partner)))
      return false;
    return this.takePair(j, partner, own, pair);
  }

  /** The block of two rows, whose columns have been fetched to `own` and the one after it. */
  private pairAt(j: number, partner: number, own: number): Pair {
    const { heap, a } = this;
    const coupling = a.slot(partner, own);
    const im = this.width === 2 ? heap[coupling + 1] : 0;
    return pairOf(heap[a.slot(j, own)], heap[a.slot(partner, own + 1)], heap[coupling], im);
  }

  /** Brings what is left of column j up to date, in the spare column `to`. */
  protected fetch(j: number, to: number): void {
    const { a, heap, done, applied, width } = this;
    for (
      let i = done, from = a.slot(j, done), at = a.slot(done, to);
      i < j;
      i++, from += a.colStride, at += width
    ) {
      heap[at] = heap[from];
      if (width === 2) heap[at + 1] = -heap[from + 1];
    }
    this.copyColumn(j, to, j);
    if (done === applied) return;
    const l = a.block(done, applied, a.rows - done, done - applied);
    this.kernels.workspace.kernels.gemm(-1, l, a.row(j, a.rows, l.cols).adjoint(), 1, a.col(to, done));
  }

  protected copyColumn(from: number, to: number, firstRow: number): void {
    const { a } = this;
    this.heap.copyWithin(a.slot(firstRow, to), a.slot(firstRow, from), a.slot(a.rows, from));
  }

  /** A column of zeros is safe too: its pivot is zero, and changes nothing. */
  private isSafeAlone(j: number, column: number): boolean {
    const largest = this.kernels.workspace.real.kernels.maxAbs(this.a.col(column, this.done).interleaved());
    return largest <= MOST_MULTIPLIER * Math.abs(this.heap[this.a.slot(j, column)]);
  }

  protected sizeAt(i: number, column: number): number {
    const at = this.a.slot(i, column);
    return Math.max(Math.abs(this.heap[at]), Math.abs(this.heap[at + this.width - 1]));
  }

  /** The fully summed row other than j with the largest entry in `column`, or −1 if all are zero. */
  protected largestCandidate(j: number, column: number): number {
    let best = -1;
    for (let i = this.done, largest = 0; i < this.candidates; i++) {
      const size = this.sizeAt(i, column);
      if (i === j || !(size > largest)) continue;
      largest = size;
      best = i;
    }
    return best;
  }

  private largestBeside(column: number, j: number, partner: number): number {
    let largest = 0;
    for (let i = this.done; i < this.a.rows; i++)
      if (i !== j && i !== partner) largest = Math.max(largest, this.sizeAt(i, column));
    return largest;
  }

  protected takeOne(j: number, column: number): true {
    const { a, done } = this;
    this.swap(done, j, column);
    const pivot = (this.d.diagonal[this.start + done] = this.heap[a.slot(done, column)]);
    this.copyColumn(column, done, done);
    if (pivot !== 0) this.kernels.workspace.real.kernels.divide(a.col(done, done + 1).interleaved(), pivot);
    a.set(done, done, 1);
    this.done++;
    return true;
  }

  protected takePair(
    j: number,
    partner: number,
    column: number,
    pair = this.pairAt(j, partner, column),
  ): true {
    const { first, second, re, im, unit, determinant } = pair;
    const { a, heap, done, d } = this;
    this.swap(done, j, column + 1);
    this.swap(done + 1, partner === done ? j : partner, column + 1);
    const { kernels, real } = this.kernels.workspace;
    const step = this.start + done;
    d.diagonal[step] = heap[a.slot(done, column)];
    d.diagonal[step + 1] = heap[a.slot(done + 1, column + 1)];
    d.re[step] = heap[a.slot(done + 1, column)];
    if (this.width === 2) d.im[step] = heap[a.slot(done + 1, column) + 1];
    for (let k = 0; k < 2; k++) {
      const l = a.col(done + k, done + 2);
      const across =
        this.width === 2 ? new Complex(-re / determinant, (k ? im : -im) / determinant) : -re / determinant;
      heap.fill(0, a.slot(done + k, done + k), a.slot(a.rows, done + k));
      kernels.axpy((k ? first : second) / determinant, a.col(column + k, done + 2), l);
      kernels.axpy(across, a.col(column + 1 - k, done + 2), l);
      real.kernels.divide(l.interleaved(), unit);
      a.set(done + k, done + k, 1);
    }
    this.done += 2;
    return true;
  }

  /** Exchanges the rows and columns i ≤ j of the lower triangle, and the rows of the spare columns up to `lastSpare`. */
  private swap(i: number, j: number, lastSpare: number): void {
    if (i === j) return;
    const { a, heap, width } = this;
    const { rows, colStride } = a;
    exchange(this.steps, this.top + i, this.top + j);
    for (let part = 0; part < width; part++) {
      const sign = part ? -1 : 1;
      swapRuns(heap, a.slot(i) + part, colStride, a.slot(j) + part, colStride, i, 1);
      swapRuns(heap, a.slot(i, i) + part, 0, a.slot(j, j) + part, 0, 1, 1);
      swapRuns(heap, a.slot(i + 1, i) + part, width, a.slot(j, i + 1) + part, colStride, j - i - 1, sign);
      heap[a.slot(j, i) + part] *= sign;
      swapRuns(heap, a.slot(j + 1, i) + part, width, a.slot(j + 1, j) + part, width, rows - j - 1, 1);
      swapRuns(
        heap,
        a.slot(i, rows) + part,
        colStride,
        a.slot(j, rows) + part,
        colStride,
        lastSpare - rows + 1,
        1,
      );
    }
  }

  private updateRest(): void {
    const { a, done, applied } = this;
    const left = a.rows - done;
    const depth = done - applied;
    this.kernels.subtractLower(
      a.block(done, applied, left, depth),
      a.block(done, a.rows, left, depth),
      a.block(done, done, left, left),
    );
    this.applied = done;
  }
}

/** Whether a pair keeps L under the bound, given the largest other entry in each of its columns, and is far from singular. */
function isSafePair(
  { first, second, re, im, unit, determinant }: Pair,
  ofFirst: number,
  ofSecond: number,
): boolean {
  const square = re * re + im * im;
  const coupling = Math.sqrt(square);
  const allowed = MOST_MULTIPLIER * Math.abs(determinant) * unit;
  return (
    Math.abs(determinant) > square / 2 &&
    Math.abs(second) * ofFirst + coupling * ofSecond <= allowed &&
    coupling * ofFirst + Math.abs(first) * ofSecond <= allowed
  );
}

function swapRuns(
  heap: FloatHeap,
  p: number,
  pStep: number,
  q: number,
  qStep: number,
  count: number,
  sign: number,
): void {
  for (; count > 0; count--, p += pStep, q += qStep) {
    const value = heap[p];
    heap[p] = sign * heap[q];
    heap[q] = sign * value;
  }
}
