// Least squares and shortest solutions as one system, r + A·x = b and Aᴴ·r = c, solved by a sparse QR and refined in
// r and x together, with residuals in twice the precision. A step takes two passes over each factor.
// Björck, "Iterative refinement of linear least squares solutions I", 1967.
import { toleratedError } from '../../../kernels/tolerated-error.js';
import { sumError } from '../../../scalar/numeric.js';
import type { Wide } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { subtractImagePrecisely } from '../residual.js';
import { adjoint } from '../transpose.js';
import type { QrFactors } from './factors.js';

/** Enough to reach every digit at the slowest rate that is allowed, a half in two steps, from a fair start. */
const MOST_STEPS = 40;

export interface Unknowns {
  readonly x: Float64Array;
  readonly r: Float64Array;
}

function largestOf(values: Float64Array, count = values.length): number {
  let largest = 0;
  for (let at = 0; at < count; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** known − other − A·x, rounded once. */
function residualOf(a: Compressed, x: Float64Array, known: Float64Array, other?: Float64Array): Float64Array {
  const high = known.slice();
  const low = new Float64Array(known.length);
  for (let at = 0; other && at < high.length; at++) {
    low[at] = sumError(high[at], -other[at]);
    high[at] -= other[at];
  }
  subtractImagePrecisely(a, x, high, low);
  return addTo(high, low);
}

function addTo(target: Float64Array, change: Float64Array): Float64Array {
  for (let at = 0; at < target.length; at++) target[at] += change[at];
  return target;
}

/** The system on the independent columns of A. */
export class SparseAugmentedSystem {
  private readonly adjoint: Compressed;

  constructor(
    op: string,
    private readonly a: Wide,
    private readonly factors: QrFactors,
  ) {
    this.adjoint = adjoint(a, op);
  }

  /**
   * Refines until the first `count` slots of the unknown that is `wanted` are settled, or no longer improve. `doubt` is
   * their last change, as a share of the largest of them or of the right-hand side.
   */
  solve(
    b: Float64Array,
    c: Float64Array,
    wanted: keyof Unknowns,
    count: number,
  ): Unknowns & { doubt: number } {
    const unknowns = this.eliminate(b.slice(), c.slice());
    const { x, r } = unknowns;
    let [size, earlier] = [Infinity, Infinity];
    for (let step = 0; step < MOST_STEPS; step++) {
      const change = this.eliminate(residualOf(this.a, x, b, r), residualOf(this.adjoint, r, c));
      // Two steps are compared with, since the solution and the residual improve in turn.
      const before = Math.max(size, earlier);
      [earlier, size] = [size, largestOf(change[wanted], count)];
      if (!(size <= before / 2)) break;
      addTo(x, change.x);
      addTo(r, change.r);
      if (size <= toleratedError(Number.EPSILON) * largestOf(unknowns[wanted], count)) break;
    }
    return { x, r, doubt: size && size / Math.max(largestOf(unknowns[wanted], count), largestOf(b)) };
  }

  /** The solution for the right-hand sides f and g, which it spoils. */
  private eliminate(f: Float64Array, g: Float64Array): Unknowns {
    const { factors } = this;
    factors.applyQ(f, 'adjoint');
    const r = f.slice();
    factors.solveAdjoint(g, r);
    for (let at = 0; at < f.length; at++) f[at] -= r[at];
    factors.applyQ(r, 'plain');
    return { x: factors.solveUpper(f), r };
  }
}
