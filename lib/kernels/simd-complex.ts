// The complex kernels that WebAssembly speeds up. Whatever it cannot take strided, the portable ones do.
import { Complex } from '../scalar/complex.js';
import { hypot } from '../scalar/hypot.js';
import { imagPart, largerPart, mul, realPart, type Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import { accelerator } from './backend.js';
import type { DenseExports } from './exports/dense.js';
import type { DiagonalKind, Triangle } from './kernels.js';
import type { Panel } from './panel.js';
import { ComplexKernels } from './portable/complex.js';
import type { FloatHeap } from './portable/float.js';
import { callGemm, callSubstitute, callSymv, fits, LONGEST_IMAGE, signOf, spareSlot } from './simd.js';

export class SimdComplexKernels extends ComplexKernels {
  constructor(
    scalar: Scalar<Num>,
    private readonly wasm: DenseExports,
  ) {
    super(scalar);
  }

  override addProductHere(alpha: Num, a: Panel, b: Panel, c: Panel): void {
    callGemm(this.wasm.gemm, alpha, a, b, c);
  }

  override gemmLower(alpha: Num, a: Panel, b: Panel, c: Panel): void {
    if (c.rowStride !== 2 || accelerator()) super.gemmLower(alpha, a, b, c);
    else callGemm(this.wasm.gemm, alpha, a, b, c, 0);
  }

  override dot(x: Panel, y: Panel): Complex {
    if (x.step !== 2 || y.step !== 2) return super.dot(x, y);
    const [at, heap] = [spareSlot(x), x.heap as FloatHeap];
    heap[at] = heap[at + 1] = 0;
    this.wasm.dotColumnsComplex(x.length, 1, 1, 0, x.offset, 0, signOf(x), y.offset, signOf(y), at, 0);
    return new Complex(heap[at], heap[at + 1]);
  }

  override axpy(alpha: Num, x: Panel, y: Panel): void {
    if (x.step !== 2 || y.step !== 2) return super.axpy(alpha, x, y);
    this.wasm.axpyComplex(x.length, realPart(alpha), imagPart(alpha), x.offset, signOf(x), y.offset, 1);
  }

  override ger(alpha: Num, x: Panel, y: Panel, a: Panel): void {
    if (a.rowStride !== 2 || x.step !== 2) return super.ger(alpha, x, y, a);
    const heap = a.heap as FloatHeap;
    const [re, im, { step }] = [realPart(alpha), imagPart(alpha), y];
    for (let j = 0, at = y.offset; j < a.cols; j++, at += step) {
      const [p, q] = [heap[at], signOf(y) * heap[at + 1]];
      this.wasm.axpyComplex(a.rows, re * p - im * q, re * q + im * p, x.offset, signOf(x), a.slot(0, j), 1);
    }
  }

  override scale(alpha: Num, a: Panel): void {
    if (a.rowStride !== 2 || !fits(largerPart(alpha), a)) return super.scale(alpha, a);
    for (let j = 0; j < a.cols; j++) {
      const at = a.slot(0, j);
      if (typeof alpha === 'number') this.wasm.scale(2 * a.rows, at, alpha);
      else this.wasm.axpyComplex(a.rows, alpha.re, alpha.im, at, 1, at, 0);
    }
  }

  /** By Smith's method: a turn towards the real axis, and a real division. */
  override divide(x: Panel, divisor: Num): void {
    const size = largerPart(divisor);
    if (x.step !== 2 || !fits(size / 2, x) || !fits(2 * size, x)) return super.divide(x, divisor);
    let real = realPart(divisor);
    if (imagPart(divisor) !== 0) {
      const turn = new Complex(real / size, -imagPart(divisor) / size);
      this.scale(turn, x.asColumn());
      real = realPart(mul(divisor, turn));
    }
    this.wasm.divide(2 * x.length, x.offset, real);
  }

  override maxAbs(a: Panel): number {
    if (a.rowStride !== 2) return super.maxAbs(a);
    let largest = 0;
    for (let j = 0; j < a.cols; j++) largest = Math.max(largest, this.wasm.maxAbs(2 * a.rows, a.slot(0, j)));
    return largest;
  }

  override sumAbs(x: Panel): number {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    let sum = 0;
    for (let i = 0, at = x.offset; i < length; i++, at += step) sum += hypot(heap[at], heap[at + 1]);
    return sum;
  }

  override hemv(a: Panel, x: Panel, y: Panel): void {
    if (a.rowStride !== 2 || x.step !== 2 || y.step !== 2 || a.conjugated || x.conjugated)
      return super.hemv(a, x, y);
    callSymv(this.wasm, a, x, y);
  }

  override rot(x: Panel, y: Panel, c: number, s: Num): void {
    if (x.step !== y.step) return super.rot(x, y, c, s);
    this.wasm.rotateComplex(x.length, x.offset, y.offset, x.step, c, realPart(s), imagPart(s));
  }

  override rotateSlots(count: number, x: number, y: number, step: number, c: number, s: Num): void {
    this.wasm.rotateComplex(count, x, y, step, c, realPart(s), imagPart(s));
  }

  override rotateSweeps(a: Panel, sweeps: Panel<number>): void {
    this.wasm.rotateSweeps(2 * a.rows, a.offset, a.colStride, sweeps.offset, sweeps.rows);
  }

  override makeReflector(x: Panel): number {
    return this.wasm.makeReflector(x.rows, x.offset, 2);
  }

  // prettier-ignore
  override reflect(v: Panel, tau: Num, c: Panel): boolean {
    if (v.step !== 2 || (c.rowStride !== 2 && c.cols > LONGEST_IMAGE)) return false;
    this.wasm.reflectComplex(c.rows, c.cols, v.offset, signOf(v), realPart(tau), imagPart(tau), c.offset, c.rowStride, c.colStride);
    return true;
  }

  // prettier-ignore
  protected override addImage(alpha: Num, a: Panel, x: Panel, y: Panel): void {
    const { rows, cols, offset, rowStride, colStride } = a;
    const re = realPart(alpha), im = imagPart(alpha);
    if (rowStride === 2 && y.rowStride === 2 && rows > 1) {
      this.wasm.addColumnsComplex(rows, cols, re, im, offset, colStride, signOf(a), x.offset, x.rowStride, signOf(x), y.offset);
    } else if (colStride === 2 && x.rowStride === 2) {
      this.wasm.dotColumnsComplex(cols, rows, re, im, offset, rowStride, signOf(a), x.offset, signOf(x), y.offset, y.rowStride);
    } else super.addImage(alpha, a, x, y);
  }

  protected override substitute(a: Panel, triangle: Triangle, diagonal: DiagonalKind, b: Panel): void {
    callSubstitute(this.wasm, a, triangle, diagonal, b);
  }
}
