// The secular equation 1 + Σ zⱼ²/(pⱼ − λ) = 0 of a diagonal matrix plus one of rank one, and its orthogonal vectors.
// Each root is kept as its distance from the nearer pole, so that every pⱼ − λ is right by its own size. About 40n²
// operations. Gu and Eisenstat, "A stable and efficient algorithm for the rank-one modification of the symmetric
// eigenproblem" (1994).
import { ConvergenceError } from '../../errors.js';
import type { FloatHeap } from '../../kernels/portable/float.js';

/** Three steps are usual. Bisection alone would cross all the exponents and digits that a root can have in this many. */
const MOST_STEPS = 400;

/** Convergence is cubic, so a step of this share of the root leaves less than a rounding of it. */
const LAST_STEP = 1e-6;

/** The poles pⱼ are the strictly ascending `d`, or with `squares` their squares. No `z` is zero, and all is near 1. */
export class SecularEquation {
  /** Root k is the pole `origins[k]` plus `offsets[k]`. */
  private readonly origins: number[] = [];
  private readonly offsets: number[] = [];
  private readonly d: Float64Array;
  /** The z for which the computed roots are exact, which makes the vectors orthogonal however close these are. */
  private readonly exact: Float64Array;
  private readonly gaps: Float64Array;

  constructor(
    op: string,
    d: readonly number[],
    z: readonly number[],
    private readonly squares: boolean,
  ) {
    this.d = new Float64Array(d);
    const weights = new Float64Array(z).map((entry) => entry * entry);
    const products = (this.exact = weights.slice().fill(1));
    this.gaps = weights.slice();
    for (let k = 0; k < d.length; k++) {
      this.findRoot(op, k, weights);
      this.includeRoot(k, products);
    }
    z.forEach((entry, j) => (products[j] = Math.sign(entry) * Math.sqrt(products[j])));
  }

  /** Root k or, with `squares`, its square root. */
  value(k: number): number {
    const pole = this.d[this.origins[k]];
    const offset = this.offsets[k];
    return pole + (this.squares ? offset / (pole + Math.sqrt(pole * pole + offset)) : offset);
  }

  /**
   * Stores the unit eigenvector of root k, with its entry j in the slot `at + places[j]`. With `left`, it is the left
   * singular vector of the matrix that has z in its first row and d on the rest of its diagonal.
   */
  storeVector(k: number, left: boolean, heap: FloatHeap, at: number, places: readonly number[]): void {
    const { d, exact } = this;
    const terms = this.gapsFrom(this.origins[k]);
    const offset = this.offsets[k];
    let square = 0;
    for (let j = 0; j < d.length; j++) {
      let term = exact[j] / (terms[j] - offset);
      if (left) term = j === 0 ? -1 : term * d[j];
      terms[j] = term;
      square += term * term;
    }
    const factor = 1 / Math.sqrt(square);
    for (let j = 0; j < d.length; j++) heap[at + places[j]] = terms[j] * factor;
  }

  /** pⱼ − pₖ for each j, until the next call. */
  private gapsFrom(k: number): Float64Array {
    const { d, gaps, squares } = this;
    const pole = d[k];
    for (let j = 0; j < d.length; j++) gaps[j] = squares ? (d[j] - pole) * (d[j] + pole) : d[j] - pole;
    return gaps;
  }

  /** Löwner's formula: zⱼ² is the product of (pⱼ − λₖ)/(pⱼ − pₖ) over k, with −1 for the denominator that is zero. */
  private includeRoot(k: number, products: Float64Array): void {
    const { d, gaps, squares } = this;
    const pole = d[k];
    const offset = this.offsets[k];
    for (let j = 0; j < d.length; j++)
      products[j] *=
        (gaps[j] - offset) / (j === k ? -1 : squares ? (d[j] - pole) * (d[j] + pole) : d[j] - pole);
  }

  /**
   * Each step keeps the term of the nearer pole, and takes for the rest one pole that fits two of their derivatives.
   * It leaves the gaps from the root's origin.
   */
  private findRoot(op: string, k: number, weights: Float64Array): void {
    const gaps = this.gapsFrom(k);
    const last = k === gaps.length - 1;
    let origin = k;
    // The root is `side`·x from its origin, for an x between `low` and `high`.
    let side = 1;
    let low = 0;
    let x = last ? weights.reduce((sum, weight) => sum + weight) : gaps[k + 1] / 2;
    let high = x;
    for (let step = 0; ; step++) {
      if (step === MOST_STEPS)
        throw new ConvergenceError(`${op}: a secular equation did not converge; rescale the matrix`);
      const weight = weights[origin];
      const offset = side * x;
      let rest = 1;
      let sizes = 1;
      let slope = 0;
      let bend = 0;
      weights[origin] = 0;
      for (let j = 0; j < gaps.length; j++) {
        const inverse = 1 / (gaps[j] - offset);
        const term = weights[j] * inverse;
        rest += term;
        sizes += Math.abs(term);
        slope += term * inverse;
        bend += term * inverse * inverse;
      }
      weights[origin] = weight;
      rest *= side;
      const excess = rest - weight / x;
      if (Math.abs(excess) <= Number.EPSILON * sizes) break;
      if (step === 0 && !last && excess < 0) {
        this.gapsFrom(++origin);
        side = -1;
        continue;
      }
      if (excess < 0) low = x;
      else high = x;
      // The model, times its denominators, is a·x² + b·x − c.
      const nearness = (side * bend) / slope || 0;
      const a = slope - rest * nearness;
      const b = rest - a * x + weight * nearness;
      const c = weight * (1 + nearness * x);
      const root = Math.sqrt(Math.abs(b * b + 4 * a * c));
      const next = b > 0 ? (2 * c) / (b + root) : (root - b) / (2 * a);
      const settled = Math.abs(next - x) <= LAST_STEP * x;
      x = settled || (next > low && next < high) ? next : (low + high) / 2;
      if (settled || high - low <= Number.EPSILON * high) break;
    }
    this.origins.push(origin);
    this.offsets.push(side * x);
  }
}
