// The D of an LDLᴴ factorisation: real 1×1 blocks and self-adjoint 2×2 ones, step by step.
import { hypot } from '../../../scalar/hypot.js';

/** A 2×2 block [first, conj(b); b, second], where b = re + i·im, divided by its largest entry, `unit`. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly re: number;
  readonly im: number;
  readonly unit: number;
  readonly determinant: number;
}

export function pairOf(first: number, second: number, re: number, im: number): Pair {
  const unit = Math.max(Math.abs(first), Math.abs(second), Math.abs(re), Math.abs(im));
  first /= unit;
  second /= unit;
  re /= unit;
  im /= unit;
  return { first, second, re, im, unit, determinant: first * second - (re * re + im * im) };
}

export class Pivots {
  readonly diagonal: Float64Array;
  /** The parts of D(k + 1, k), which is zero unless step k starts a 2×2 block. */
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(
    size: number,
    private readonly width: number,
  ) {
    [this.diagonal, this.re, this.im] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** The block that starts at step k, if it is 2×2. */
  pairAt(k: number): Pair | undefined {
    const { diagonal, re, im } = this;
    return re[k] === 0 && im[k] === 0 ? undefined : pairOf(diagonal[k], diagonal[k + 1], re[k], im[k]);
  }

  /** The eigenvalues, each at a step of its block. */
  eigenvalues(): Float64Array {
    const values = this.diagonal.slice();
    for (let k = 0; k < values.length; k++) {
      const pair = this.pairAt(k);
      if (!pair) continue;
      const mean = (pair.first + pair.second) / 2;
      const radius = hypot(pair.first - mean, hypot(pair.re, pair.im));
      const larger = mean < 0 ? mean - radius : mean + radius;
      values[k] = larger * pair.unit;
      values[++k] = (pair.determinant / larger) * pair.unit;
    }
    return values;
  }

  /** x = D⁻¹·x, where each step has `lanes` slots: real numbers, or one complex one. */
  divide(x: Float64Array, lanes: number): void {
    const { diagonal, width } = this;
    for (let k = 0; k < diagonal.length; k++) {
      const pair = this.pairAt(k);
      const top = k * lanes;
      if (!pair) {
        for (let at = top; at < top + lanes; at++) x[at] /= diagonal[k];
        continue;
      }
      const { first, second, re, im, unit, determinant } = pair;
      for (let p = top, q = top + lanes; p < top + lanes; p += width, q += width) {
        const u = x[p];
        const v = x[q];
        const uIm = width === 2 ? x[p + 1] : 0;
        const vIm = width === 2 ? x[q + 1] : 0;
        x[p] = (second * u - re * v - im * vIm) / determinant / unit;
        x[q] = (first * v - re * u + im * uIm) / determinant / unit;
        if (width === 1) continue;
        x[p + 1] = (second * uIm - re * vIm + im * v) / determinant / unit;
        x[q + 1] = (first * vIm - re * uIm - im * u) / determinant / unit;
      }
      k++;
    }
  }
}
