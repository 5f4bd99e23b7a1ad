// What the Krylov methods have in common. Each only solves A·d = r from d = 0; `iterate.ts` decides when it has.
import { exponentOf, powerOfTwo } from '../../scalar/numeric.js';
import { LEAST_EXPONENT } from '../../scalar/range.js';
import { newVector } from './resident.js';
import { norm, setScaled, type Apply, type LinearMap } from './vectors.js';

/**
 * Reports a finished iteration, and returns whether to go on. `residual` estimates ‖r − A·d‖ and, in least squares,
 * `gradient` the cosine between that and the range of A. A method that does not keep d current gives `settle`, which
 * makes it so.
 */
export type Step = (residual: number, gradient?: number, settle?: () => void) => boolean;

/**
 * Improves `d`, which starts as zeros, for an `r` of norm 1, which it may overwrite. It ends when `step` says so or when
 * it needs a fresh start. If a fresh start would not help, it returns the reason.
 */
export type Cycle = (r: Float64Array, d: Float64Array, step: Step) => string | void;

/** Allocates all the vectors of a method. */
export type Method = (op: string, a: LinearMap, precondition: Apply | undefined) => Cycle;

/** A pivot under this fraction of its column is the rounding error of a zero: the matrix is singular there. */
export const ROUNDED_PIVOT = 16 * Number.EPSILON;

/** Products of a few gains within 2 to this power, either way, stay far inside the range. */
const MOST_GAIN_EXPONENT = 100;

/** `count` vectors of zeros, each of `length` coefficients of `a`. */
export function newVectors(op: string, a: LinearMap, length: number, count: number): Float64Array[] {
  return Array.from({ length: count }, () => newVector(op, length * a.width));
}

/** A power of two by which products are multiplied so that their squares stay in range. The first product sets it. */
export class Gain {
  factor = 1;
  private known = false;

  scaled(apply: Apply): Apply {
    return (x, y) => {
      apply(x, y);
      if (!this.known) this.measure(norm(y) / norm(x));
      if (this.factor !== 1) setScaled(y, this.factor, y);
    };
  }

  private measure(gain: number): void {
    this.known = true;
    if (gain > 0 && gain < Infinity && Math.abs(exponentOf(gain)) > MOST_GAIN_EXPONENT)
      this.factor = powerOfTwo(Math.max(LEAST_EXPONENT, -Math.max(LEAST_EXPONENT, exponentOf(gain))));
  }
}
