// Sparse vectors of doubles, real or complex, that are appended one at a time: the reflectors of Q, and the rows of R.
import type { Panel } from '../../../kernels/panel.js';
import { MOST_INDICES } from '../allocate.js';

/** The room that the analysis finds is enough at full rank. Dependent columns may need more, which comes in steps of this factor. */
const GROWTH = 1.5;

/** Vector k has its entries from `pointers[k]` up to `pointers[k + 1]`, in any order. None is zero. */
export class VectorList {
  count = 0;
  readonly pointers = [0];
  indices: Int32Array;
  values: Float64Array;
  /** The result of the last `dot`. */
  readonly sum = new Float64Array(2);

  constructor(
    readonly width: number,
    room: number,
  ) {
    this.indices = new Int32Array(room);
    this.values = new Float64Array(room * width);
  }

  get entries(): number {
    return this.pointers[this.count];
  }

  /** Appends the row or column `x`, conjugated if it says so. Its coefficient i has the index `labels[first + i]`. */
  append(x: Panel, labels: Int32Array, first: number): void {
    const { length, step } = x;
    let to = this.entries;
    if (to + length > this.indices.length) this.grow(to + length);
    const { indices, values, width } = this;
    const heap = x.heap as Float64Array;
    const sign = x.conjugated ? -1 : 1;
    for (let i = 0, at = x.offset; i < length; i++, at += step) {
      if (heap[at] === 0 && heap[at + width - 1] === 0) continue;
      values[to * width] = heap[at];
      if (width === 2) values[2 * to + 1] = sign * heap[at + 1];
      indices[to++] = labels[first + i];
    }
    this.pointers[++this.count] = to;
  }

  /** vₖᴴ·x, as its real and imaginary parts, until the next call. */
  dot(k: number, x: Float64Array): Float64Array {
    const { indices, values, sum } = this;
    const end = this.pointers[k + 1];
    let p = this.pointers[k];
    let re = 0;
    let im = 0;
    if (this.width === 1) for (; p < end; p++) re += values[p] * x[indices[p]];
    for (; p < end; p++) {
      const i = 2 * indices[p];
      re += values[2 * p] * x[i] + values[2 * p + 1] * x[i + 1];
      im += values[2 * p] * x[i + 1] - values[2 * p + 1] * x[i];
    }
    sum[0] = re;
    sum[1] = im;
    return sum;
  }

  /** x −= (re + i·im)·vₖ. */
  subtract(k: number, re: number, im: number, x: Float64Array): void {
    if (re === 0 && im === 0) return;
    const { indices, values } = this;
    const end = this.pointers[k + 1];
    let p = this.pointers[k];
    if (this.width === 1) for (; p < end; p++) x[indices[p]] -= values[p] * re;
    for (; p < end; p++) {
      const i = 2 * indices[p];
      x[i] -= values[2 * p] * re - values[2 * p + 1] * im;
      x[i + 1] -= values[2 * p] * im + values[2 * p + 1] * re;
    }
  }

  private grow(needed: number): void {
    const { indices, values } = this;
    const room = Math.max(needed, Math.min(MOST_INDICES, Math.ceil(GROWTH * indices.length)));
    (this.indices = new Int32Array(room)).set(indices);
    (this.values = new Float64Array(room * this.width)).set(values);
  }
}
