// A vector held as a sum of two or three vectors of doubles, each the rounding error of the one before.
// Only + − × are used, so the bits are the same everywhere.
// Ogita, Rump and Oishi, "Accurate sum and dot product" (2005).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { productError, sumError } from '../../scalar/numeric.js';

/** How many doubles hold each number. One is twice the precision of single. */
export type Depth = 1 | 2 | 3;

export class PreciseVector {
  /** Contiguous columns, the largest first. */
  readonly parts: Panel[];

  /** `workspace` is in double precision. */
  constructor(
    readonly workspace: Workspace,
    start: Panel,
    depth: Depth,
  ) {
    this.parts = [workspace.load(start)];
    while (this.parts.length < depth) this.parts.push(workspace.matrix(start.rows));
  }

  /** this += sign·v, for a contiguous column of doubles. */
  add(v: Panel, sign = 1): this {
    const heap = v.heap as Float64Array;
    for (let i = 0, slots = v.rows * v.scalar.width; i < slots; i++)
      this.addAt(heap, i, sign * heap[v.offset + i]);
    return this;
  }

  /** this −= a·x, for an `a` of doubles with contiguous columns. */
  subtractImage(a: Panel, x: PreciseVector): this {
    const { kernels, real } = this.workspace;
    const depth = this.parts.length;
    x.rounded();
    x.parts.forEach((part, k) => {
      if (kernels.maxAbs(part) === 0) return;
      if (k === depth - 1) return kernels.gemm(-1, a, part, 1, this.parts[k]);
      if (k >= depth) return;
      if (a.scalar.width === 1) return this.subtractRealImage(a, part);
      // a·x = a·Re x + i·(a·Im x), and a real factor acts alike on both parts of a coefficient.
      this.subtractRealImage(a.interleaved(), real.load(part.part(0)));
      this.turn(-1);
      this.subtractRealImage(a.interleaved(), real.load(part.part(1)));
      this.turn(1);
    });
    return this;
  }

  /** A new vector whose coefficient i is this one's times weights[i], to twice the precision. */
  weighted(weights: ArrayLike<number>): PreciseVector {
    const result = new PreciseVector(this.workspace, this.rounded(), 2);
    const [high, low] = result.parts;
    const heap = high.heap as Float64Array;
    const { width } = high.scalar;
    for (let i = 0; i < high.rows * width; i++) {
      const [value, weight] = [heap[high.offset + i], weights[width === 1 ? i : i >> 1]];
      heap[high.offset + i] = value * weight;
      heap[low.offset + i] = productError(value, weight) + heap[this.parts[1].offset + i] * weight;
    }
    return result;
  }

  /** Carries all that fits into the first part, and returns that. */
  rounded(): Panel {
    const { parts } = this;
    const heap = parts[0].heap as Float64Array;
    const slots = parts[0].rows * parts[0].scalar.width;
    // Where the first two of three parts cancel, it takes a second pass to bring up the third.
    for (let pass = 1; pass < parts.length; pass++) {
      for (let k = parts.length - 1; k > 0; k--) {
        for (let i = 0, p = parts[k - 1].offset, q = parts[k].offset; i < slots; i++, p++, q++) {
          const error = sumError(heap[p], heap[q]);
          heap[p] += heap[q];
          heap[q] = error;
        }
      }
    }
    return parts[0];
  }

  private addAt(heap: Float64Array, slot: number, value: number, level = 0): void {
    for (; level < this.parts.length; level++) {
      const at = this.parts[level].offset + slot;
      const error = sumError(heap[at], value);
      heap[at] += value;
      value = error;
    }
  }

  private subtractRealImage(a: Panel, x: Panel): void {
    const [high, low, lowest] = this.parts;
    if (!lowest) return this.workspace.real.kernels.subtractImagePrecisely(a, x, high, low);
    const heap = a.heap as Float64Array;
    for (let j = 0; j < a.cols; j++) {
      const factor = -heap[x.offset + j];
      for (let i = 0, at = a.slot(0, j); i < a.rows; i++, at++) {
        this.addAt(heap, i, heap[at] * factor);
        this.addAt(heap, i, productError(heap[at], factor), 1);
      }
    }
  }

  /** Multiplies by ±i. */
  private turn(sign: number): void {
    for (const { heap, offset, rows } of this.parts) {
      const slots = heap as Float64Array;
      for (let at = offset; at < offset + 2 * rows; at += 2) {
        const re = slots[at];
        slots[at] = -sign * slots[at + 1];
        slots[at + 1] = sign * re;
      }
    }
  }
}
