import { Complex } from '../../scalar/complex.js';
import { imagPart, realPart, type Num } from '../../scalar/numeric.js';
import type { Panel } from '../panel.js';
import { FloatKernels, type FloatHeap } from './float.js';

/** The portable kernels of `Complex128` and `Complex64`. */
export class ComplexKernels extends FloatKernels {
  override dot(x: Panel, y: Panel): Complex {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    const xSign = x.conjugated ? -1 : 1;
    const ySign = y.conjugated ? -1 : 1;
    let re = 0;
    let im = 0;
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other) {
      const xIm = xSign * heap[p + 1];
      const yIm = ySign * heap[q + 1];
      re += heap[p] * heap[q] - xIm * yIm;
      im += heap[p] * yIm + xIm * heap[q];
    }
    return new Complex(re, im);
  }

  override axpy(alpha: Num, x: Panel, y: Panel): void {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    const re = realPart(alpha);
    const im = imagPart(alpha);
    const sign = x.conjugated ? -1 : 1;
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other) {
      const xRe = heap[p];
      const xIm = sign * heap[p + 1];
      heap[q] += re * xRe - im * xIm;
      heap[q + 1] += re * xIm + im * xRe;
    }
  }

  override argMaxAbs(x: Panel): number {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    let best = 0;
    for (let i = 0, at = x.offset, largest = 0; i < length; i++, at += step) {
      const size = Math.abs(heap[at]) + Math.abs(heap[at + 1]);
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    return best;
  }

  rot(x: Panel, y: Panel, c: number, s: Num): void {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    const re = realPart(s);
    const im = imagPart(s);
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other) {
      const xRe = heap[p];
      const xIm = heap[p + 1];
      const yRe = heap[q];
      const yIm = heap[q + 1];
      heap[p] = c * xRe + (re * yRe - im * yIm);
      heap[p + 1] = c * xIm + (re * yIm + im * yRe);
      heap[q] = c * yRe - (re * xRe + im * xIm);
      heap[q + 1] = c * yIm - (re * xIm - im * xRe);
    }
  }

  protected sumSquares(x: Panel): number {
    return this.dot(x.conjugate(), x).re;
  }
}
