import { abs, exponentOf, powerOfTwo, productError, sumError, type Num } from '../../scalar/numeric.js';
import { LEAST_EXPONENT } from '../../scalar/range.js';
import { accelerator } from '../backend.js';
import { Kernels } from '../kernels.js';
import type { Panel } from '../panel.js';

/** The slots of a float panel. Writing to them rounds. */
export type FloatHeap = Float64Array | Float32Array;

/** The kernels that only floats have, and the loops that real and complex ones share. A factor may be a number. */
export abstract class FloatKernels extends Kernels<Num> {
  /** The plane rotation (x, y) = (c·x + s·y, c·y − conj(s)·x) of two vectors. */
  abstract rot(x: Panel, y: Panel, c: number, s: Num): void;

  /** Σ |x(i)|² of a vector, which may overflow or underflow. */
  protected abstract sumSquares(x: Panel): number;

  override addProduct(alpha: Num, a: Panel, b: Panel, c: Panel): void {
    if (!accelerator()?.addProduct(alpha, a, b, c)) this.addProductHere(alpha, a, b, c);
  }

  /** `addProduct`, without asking a native library. */
  addProductHere(alpha: Num, a: Panel, b: Panel, c: Panel): void {
    super.addProduct(alpha, a, b, c);
  }

  /** y = a·x for a self-adjoint `a`, of which only the lower triangle is read. x and y are columns. */
  hemv(a: Panel, x: Panel, y: Panel): void {
    for (let j = a.rows - 1; j >= 0; j--) {
      y.set(j, 0, this.dot(a.col(j, j).conjugate(), x.col(0, j)));
      this.axpy(x.get(j), a.col(j, j + 1), y.col(0, j + 1));
    }
  }

  override swapRows(a: Panel, pivots: ArrayLike<number>, from: number, to: number): void {
    const heap = a.heap as FloatHeap;
    const { rowStride, colStride, cols } = a;
    if (to - from === 1 && a.scalar.width === 1) {
      const gap = (pivots[from] - from) * rowStride;
      for (let j = 0, p = a.slot(from); j < cols; j++, p += colStride) {
        const value = heap[p];
        heap[p] = heap[p + gap];
        heap[p + gap] = value;
      }
      return;
    }
    for (let part = 0; part < a.scalar.width; part++) {
      for (let j = 0, top = a.offset + part; j < cols; j++, top += colStride) {
        for (let k = from; k < to; k++) {
          const p = top + k * rowStride;
          const q = top + pivots[k] * rowStride;
          const value = heap[p];
          heap[p] = heap[q];
          heap[q] = value;
        }
      }
    }
  }

  /** The largest real or imaginary part in a vector or matrix, in magnitude; NaN if any is not finite. */
  maxAbs(a: Panel): number {
    const heap = a.heap as FloatHeap;
    const { rows, cols, rowStride } = a;
    let largest = 0;
    for (let part = 0; part < a.scalar.width; part++) {
      for (let j = 0; j < cols; j++) {
        for (let i = 0, at = a.slot(0, j) + part; i < rows; i++, at += rowStride) {
          const size = Math.abs(heap[at]);
          if (size <= largest) continue;
          if (!(size < Infinity)) return NaN;
          largest = size;
        }
      }
    }
    return largest;
  }

  /** y(i) = max(y(i), |x(i)|·weight), for contiguous real columns. */
  accumulateMaxAbs(x: Panel, weight: number, y: Panel): void {
    const heap = x.heap as FloatHeap;
    for (let i = 0; i < x.rows; i++)
      heap[y.offset + i] = Math.max(heap[y.offset + i], Math.abs(heap[x.offset + i]) * weight);
  }

  /** y(i) = x(i)·(weights(i)·weight), for contiguous real columns. `y` may be `x`. */
  multiplyByFactors(x: Panel, weights: Panel, weight: number, y: Panel): void {
    const heap = x.heap as FloatHeap;
    for (let i = 0; i < x.rows; i++)
      heap[y.offset + i] = heap[x.offset + i] * (heap[weights.offset + i] * weight);
  }

  /**
   * high + low −= a·x in twice the precision, for real doubles. `a` has contiguous columns, and so are the vectors.
   * `high` and `low` are whole panels, and so have a slot to spare if their length is odd.
   */
  subtractImagePrecisely(a: Panel, x: Panel, high: Panel, low: Panel): void {
    const heap = a.heap as Float64Array;
    for (let j = 0; j < a.cols; j++) {
      const factor = -heap[x.offset + j];
      if (factor === 0) continue;
      for (let i = 0, at = a.slot(0, j); i < a.rows; i++, at++) {
        const old = heap[high.offset + i];
        const product = heap[at] * factor;
        heap[high.offset + i] = old + product;
        heap[low.offset + i] += productError(heap[at], factor) + sumError(old, product);
      }
    }
  }

  /** Σ |x(i)| of a vector. */
  sumAbs(x: Panel): number {
    const column = x.asColumn();
    let sum = 0;
    for (let i = 0; i < column.rows; i++) sum += abs(column.get(i));
    return sum;
  }

  /** The Euclidean length of a vector, with no overflow or underflow on the way. */
  norm(x: Panel): number {
    const { tiny, epsilon, max, width } = this.scalar;
    const square = this.sumSquares(x);
    if (square < max && square > tiny / epsilon / epsilon) return Math.sqrt(square);
    const largest = this.maxAbs(x);
    if (!(largest > 0)) return largest;
    const unit = powerOfTwo(Math.max(exponentOf(largest), LEAST_EXPONENT));
    const heap = x.heap as FloatHeap;
    let sum = 0;
    for (let i = 0, at = x.offset; i < x.length; i++, at += x.step) {
      for (let part = 0; part < width; part++) sum += (heap[at + part] / unit) * (heap[at + part] / unit);
    }
    return Math.sqrt(sum) * unit;
  }

  /**
   * Applies sweeps of real rotations to the columns of `a`, in order. A sweep is its first column j, its count,
   * and then c and s for each rotation, as in `rot`, of columns (j, j + 1), (j + 1, j + 2) and so on. With a
   * negative count they are (j, j − 1), (j − 1, j − 2) and so on.
   */
  rotateSweeps(a: Panel, sweeps: Panel<number>): void {
    for (let at = 0; at < sweeps.rows;) {
      let j = sweeps.get(at++);
      const count = sweeps.get(at++);
      const step = Math.sign(count);
      for (const last = j + count; j !== last; j += step, at += 2) {
        this.rot(a.col(j), a.col(j + step), sweeps.get(at), sweeps.get(at + 1));
      }
    }
  }

  // Whole steps that a back end may offer. Their definitions are in `linalg/`, where the light entry does not reach.

  /** `rot` of `count` coefficients from the slots x and y on, `step` apart, for a loop that views would slow. */
  rotateSlots?(count: number, x: number, y: number, step: number, c: number, s: Num): void;

  /** The usual case of `makeReflector`, for a contiguous `x`. Returns beta, or 0 with nothing done. */
  makeReflector?(x: Panel): number;

  /** `applyReflector`. Returns false, with nothing done, for strides that it cannot take. */
  reflect?(v: Panel, tau: Num, c: Panel): boolean;

  /** `chaseBulge`, for a real `t`. */
  chaseBulge?(
    t: Panel,
    u: Panel | undefined,
    low: number,
    high: number,
    x: number,
    y: number,
    z: number,
  ): void;
}
