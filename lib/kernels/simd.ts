// The kernels that WebAssembly speeds up. Whatever it lacks, or cannot take strided, the portable ones do.
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import { accelerator } from './backend.js';
import type { DenseExports } from './exports/dense.js';
import type { DiagonalKind, Triangle } from './kernels.js';
import type { Panel } from './panel.js';
import type { FloatHeap } from './portable/float.js';
import { RealKernels } from './portable/real.js';

/** A shorter column, or fewer exchanges of rows, is not worth a call into WebAssembly. */
const SHORTEST_RUN = 8;

/** With fewer columns, exchanging rows in place is preferred to copying the pivots in first. */
const LEAST_SWAPPED_COLUMNS = 16;

/** A self-adjoint matrix with columns of this many slots is multiplied in so many parts. Their sums fit the scratch area. */
const LEAST_PARTED = 448;
const PARTS = 4;

/** An address within the scratch area, where nothing is kept between kernels. */
const PIVOTS = 1024;

/** The first slot at that address, for the results of a kernel that needs no scratch itself. */
export const spareSlot = (a: Panel): number => PIVOTS / (a.heap as FloatHeap).BYTES_PER_ELEMENT;

/** Whether `factor` stays in range when it is rounded to the precision of `a`, on its way into a kernel. */
export const fits = (factor: number, { scalar }: Panel): boolean =>
  Math.abs(factor) >= scalar.tiny && Math.abs(factor) <= scalar.max;

export const signOf = (a: Panel): number => (a.scalar.width === 1 ? 0 : a.conjugated ? -1 : 1);

/** A vector of this many coefficients fits the scratch area. */
export const LONGEST_IMAGE = 1 << 16;

/** c += alpha·a·b, up to `reach` above the diagonal at least. */
// prettier-ignore
export function callGemm(gemm: DenseExports['gemm'], alpha: Num, a: Panel, b: Panel, c: Panel, reach = c.cols): void {
  gemm(
    c.rows, c.cols, a.cols, realPart(alpha), imagPart(alpha),
    a.offset, a.rowStride, a.colStride, signOf(a),
    b.offset, b.rowStride, b.colStride, signOf(b),
    c.offset, c.colStride, reach,
  );
}

/** b = a⁻¹·b. */
// prettier-ignore
export function callSubstitute(wasm: DenseExports, a: Panel, triangle: Triangle, diagonal: DiagonalKind, b: Panel): void {
  const sign = triangle === 'lower' ? 1 : -1;
  const first = triangle === 'lower' ? 0 : a.rows - 1;
  wasm.substitute(
    a.rows, b.cols,
    a.slot(first, first), sign * a.rowStride, sign * a.colStride, signOf(a), diagonal === 'unit' ? 1 : 0,
    b.slot(first), sign * b.rowStride, b.colStride,
  );
}

/** The kernels on memory that threads share can make several calls at once. */
export interface Shared extends DenseExports {
  together?(name: 'symv' | 'hemv', calls: number[][]): void;
}

/** y = a·x. A large `a` goes in parts of equal area whatever the threads, each with a sum of its own. */
export function callSymv(wasm: Shared, a: Panel, x: Panel, y: Panel): void {
  const { rows: n, rowStride: width, colStride: across } = a;
  const name = width === 1 ? 'symv' : 'hemv';
  const heap = a.heap as FloatHeap;
  const length = n * width;
  heap.fill(0, y.offset, y.offset + length);
  if (length < LEAST_PARTED) return wasm[name](n, n, a.offset, across, x.offset, y.offset);
  const calls: [number, number, number, number, number, number][] = [];
  const sums = spareSlot(a);
  heap.fill(0, sums, sums + PARTS * length);
  for (let part = 0, j = 0; part < PARTS; part++) {
    const end = part === PARTS - 1 ? n : (n - n * Math.sqrt(1 - (part + 1) / PARTS)) & ~3;
    calls.push([n - j, end - j, a.slot(j, j), across, x.slot(j), sums + part * length + j * width]);
    j = end;
  }
  if (wasm.together) wasm.together(name, calls);
  else for (const call of calls) wasm[name](...call);
  for (let part = 0; part < PARTS; part++) wasm.axpy(length, 1, sums + part * length, y.offset);
}

export class SimdRealKernels extends RealKernels {
  constructor(
    scalar: Scalar<Num>,
    private readonly wasm: DenseExports,
  ) {
    super(scalar);
  }

  override addProductHere(alpha: number, a: Panel, b: Panel, c: Panel): void {
    callGemm(this.wasm.gemm, alpha, a, b, c);
  }

  override gemmLower(alpha: number, a: Panel, b: Panel, c: Panel): void {
    if (c.rowStride !== 1 || accelerator()) super.gemmLower(alpha, a, b, c);
    else callGemm(this.wasm.gemm, alpha, a, b, c, 0);
  }

  override trsm(a: Panel, triangle: Triangle, diagonal: DiagonalKind, b: Panel): void {
    if (b.cols !== 1 || b.rowStride !== 1 || (a.rowStride !== 1 && a.colStride !== 1))
      return super.trsm(a, triangle, diagonal, b);
    const lower = triangle === 'lower' ? 1 : 0;
    const unit = diagonal === 'unit' ? 1 : 0;
    this.wasm.substituteVector(a.rows, a.offset, a.rowStride, a.colStride, lower, unit, b.offset);
  }

  override dot(x: Panel, y: Panel): number {
    return x.step === 1 && y.step === 1 ? this.wasm.dot(x.length, x.offset, y.offset) : super.dot(x, y);
  }

  override axpy(alpha: number, x: Panel, y: Panel): void {
    if (x.step === 1 && y.step === 1) this.wasm.axpy(x.length, alpha, x.offset, y.offset);
    else super.axpy(alpha, x, y);
  }

  override divide(x: Panel, divisor: number): void {
    if (x.step === 1 && fits(divisor, x)) this.wasm.divide(x.length, x.offset, divisor);
    else super.divide(x, divisor);
  }

  override scale(alpha: number, a: Panel): void {
    if (a.rowStride !== 1 || a.rows < SHORTEST_RUN || !fits(alpha, a)) return super.scale(alpha, a);
    for (let j = 0; j < a.cols; j++) this.wasm.scale(a.rows, a.slot(0, j), alpha);
  }

  override factorLu(a: Panel, pivots: Int32Array, from: number): void {
    const [at, heap] = [spareSlot(a), a.heap as FloatHeap];
    this.wasm.factorLu(a.rows, a.cols, a.offset, a.colStride, at);
    for (let k = 0; k < a.cols; k++) pivots[from + k] = from + heap[at + k];
  }

  override factorCholesky(a: Panel): number {
    return this.wasm.factorCholesky(a.rows, a.cols, a.offset, a.colStride);
  }

  override isSymmetric(a: Panel, tolerance: number): boolean {
    return a.rowStride === 1 && this.wasm.isSymmetric(a.rows, a.offset, a.colStride, tolerance) === 1;
  }

  override maxAbs(a: Panel): number {
    if (a.rowStride !== 1 || a.rows < SHORTEST_RUN) return super.maxAbs(a);
    let largest = 0;
    for (let j = 0; j < a.cols; j++) largest = Math.max(largest, this.wasm.maxAbs(a.rows, a.slot(0, j)));
    return largest;
  }

  override sumAbs(x: Panel): number {
    return x.step === 1 ? this.wasm.sumAbs(x.length, x.offset) : super.sumAbs(x);
  }

  override accumulateMaxAbs(x: Panel, weight: number, y: Panel): void {
    this.wasm.accumulateMaxAbs(x.rows, x.offset, weight, y.offset);
  }

  override multiplyByFactors(x: Panel, weights: Panel, weight: number, y: Panel): void {
    this.wasm.multiplyByFactors(x.rows, x.offset, weights.offset, weight, y.offset);
  }

  override subtractImagePrecisely(a: Panel, x: Panel, high: Panel, low: Panel): void {
    this.wasm.subtractImagePrecisely(
      a.rows,
      a.cols,
      a.offset,
      a.colStride,
      x.offset,
      high.offset,
      low.offset,
    );
  }

  override swapRows(a: Panel, pivots: ArrayLike<number>, from: number, to: number): void {
    if (a.rowStride !== 1 || a.cols < LEAST_SWAPPED_COLUMNS || to - from < SHORTEST_RUN)
      return super.swapRows(a, pivots, from, to);
    const rows = new Int32Array((a.heap as Float64Array).buffer, PIVOTS, to - from);
    for (let k = from; k < to; k++) rows[k - from] = pivots[k] - from;
    this.wasm.swapRows(to - from, PIVOTS, a.cols, a.slot(from), a.colStride);
  }

  override ger(alpha: number, x: Panel, y: Panel, a: Panel): void {
    if (a.rowStride === 1 && x.step === 1) {
      this.wasm.ger(a.rows, a.cols, alpha, x.offset, y.offset, y.step, a.offset, a.colStride);
    } else super.ger(alpha, x, y, a);
  }

  override hemv(a: Panel, x: Panel, y: Panel): void {
    if (a.rowStride !== 1 || x.step !== 1 || y.step !== 1) return super.hemv(a, x, y);
    callSymv(this.wasm, a, x, y);
  }

  override rotateSlots(count: number, x: number, y: number, step: number, c: number, s: number): void {
    this.wasm.rotate(count, x, y, step, c, s);
  }

  override rotateSweeps(a: Panel, sweeps: Panel<number>): void {
    this.wasm.rotateSweeps(a.rows, a.offset, a.colStride, sweeps.offset, sweeps.rows);
  }

  override makeReflector(x: Panel): number {
    return this.wasm.makeReflector(x.rows, x.offset, 1);
  }

  override reflect(v: Panel, tau: number, c: Panel): boolean {
    if (v.step !== 1 || (c.rowStride !== 1 && c.cols > LONGEST_IMAGE)) return false;
    this.wasm.reflect(c.rows, c.cols, v.offset, tau, c.offset, c.rowStride, c.colStride);
    return true;
  }

  // prettier-ignore
  override chaseBulge(t: Panel, u: Panel | undefined, low: number, high: number, x: number, y: number, z: number): void {
    this.wasm.chaseBulge(t.rows, t.offset, t.colStride, u ? u.offset : 0, u ? u.colStride : 0, low, high, x, y, z);
  }

  protected override addImage(alpha: number, a: Panel, x: Panel, y: Panel): void {
    const { rows, cols, offset, rowStride, colStride } = a;
    if (rowStride === 1 && y.rowStride === 1 && rows > 1) {
      this.wasm.addColumns(rows, cols, alpha, offset, colStride, x.offset, x.rowStride, y.offset);
    } else if (colStride === 1 && x.rowStride === 1) {
      this.wasm.dotColumns(cols, rows, alpha, offset, rowStride, x.offset, y.offset, y.rowStride);
    } else super.addImage(alpha, a, x, y);
  }

  protected override substitute(a: Panel, triangle: Triangle, diagonal: DiagonalKind, b: Panel): void {
    callSubstitute(this.wasm, a, triangle, diagonal, b);
  }
}
