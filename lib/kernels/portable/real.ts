import type { Panel } from '../panel.js';
import { FloatKernels, type FloatHeap } from './float.js';

/** The portable kernels of `Float64` and `Float32`. */
export class RealKernels extends FloatKernels {
  override dot(x: Panel, y: Panel): number {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    let sum = 0;
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other)
      sum += heap[p] * heap[q];
    return sum;
  }

  override axpy(alpha: number, x: Panel, y: Panel): void {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other)
      heap[q] += alpha * heap[p];
  }

  override scale(alpha: number, a: Panel): void {
    const heap = a.heap as FloatHeap;
    const { rows, cols, rowStride } = a;
    for (let j = 0; j < cols; j++) {
      for (let i = 0, at = a.slot(0, j); i < rows; i++, at += rowStride) heap[at] *= alpha;
    }
  }

  override divide(x: Panel, divisor: number): void {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    for (let i = 0, at = x.offset; i < length; i++, at += step) heap[at] /= divisor;
  }

  override argMaxAbs(x: Panel): number {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    let best = 0;
    for (let i = 0, at = x.offset, largest = 0; i < length; i++, at += step) {
      if (Math.abs(heap[at]) > largest) {
        largest = Math.abs(heap[at]);
        best = i;
      }
    }
    return best;
  }

  override sumAbs(x: Panel): number {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    let sum = 0;
    for (let i = 0, at = x.offset; i < length; i++, at += step) sum += Math.abs(heap[at]);
    return sum;
  }

  rot(x: Panel, y: Panel, c: number, s: number): void {
    const heap = x.heap as FloatHeap;
    const { length, step } = x;
    const other = y.step;
    for (let i = 0, p = x.offset, q = y.offset; i < length; i++, p += step, q += other) {
      const value = heap[p];
      heap[p] = c * value + s * heap[q];
      heap[q] = c * heap[q] - s * value;
    }
  }

  protected sumSquares(x: Panel): number {
    return this.dot(x, x);
  }

  /** Four columns a pass, which saves three of every four loads and stores of y. */
  protected override addImage(alpha: number, a: Panel, x: Panel, y: Panel): void {
    if (a.rowStride !== 1 || a.rows === 1) return super.addImage(alpha, a, x, y);
    const heap = a.heap as FloatHeap;
    const { rows, cols, colStride: across } = a;
    const step = y.rowStride;
    let j = 0;
    for (; j + 4 <= cols; j += 4) {
      const x0 = alpha * heap[x.slot(j)];
      const x1 = alpha * heap[x.slot(j + 1)];
      const x2 = alpha * heap[x.slot(j + 2)];
      const x3 = alpha * heap[x.slot(j + 3)];
      for (let i = 0, p = a.slot(0, j), q = y.offset; i < rows; i++, p++, q += step) {
        heap[q] +=
          x0 * heap[p] + x1 * heap[p + across] + x2 * heap[p + 2 * across] + x3 * heap[p + 3 * across];
      }
    }
    for (; j < cols; j++) this.axpy(alpha * heap[x.slot(j)], a.col(j), y);
  }
}
