// Numbers that carry a bound on what the rounding of their inputs may have done to them. A few operations each.
// Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 3.3, on running error bounds.
import { largestOf } from '../norms.js';

/** A computed number, and how far from it the one that was meant may lie. */
export interface Inexact {
  readonly value: number;
  readonly doubt: number;
}

/**
 * a − b, for coordinates that are good to `epsilon`. Each may have been rounded once, and no more is allowed,
 * since a small shape far from the origin has few digits to spare. The step between them may have been rounded twice,
 * as in a + t·d. Equal coordinates are taken for one number, so a shape along the axes is sure however far it lies.
 */
export function difference(a: number, b: number, epsilon: number): Inexact {
  const value = a - b;
  const doubt = (epsilon / 2) * Math.abs(a) + (epsilon / 2) * Math.abs(b) + epsilon * Math.abs(value);
  return { value, doubt: value === 0 ? 0 : doubt };
}

/** A number that a caller gave, such as a coefficient of a direction. */
export function given(value: number, epsilon: number): Inexact {
  return difference(value, 0, epsilon);
}

/** The doubt of x·y. Those of the factors are large enough to cover its own rounding. */
export function doubtOfProduct(x: Inexact, y: Inexact): number {
  return Math.abs(x.value) * y.doubt + Math.abs(y.value) * x.doubt;
}

/** Σ x·y. */
export function sumOfProducts(x: readonly Inexact[], y: readonly Inexact[]): Inexact {
  let value = 0;
  let doubt = 0;
  for (let k = 0; k < x.length; k++) {
    value += x[k].value * y[k].value;
    doubt += doubtOfProduct(x[k], y[k]);
  }
  return { value, doubt };
}

/**
 * The rows of the packed n×n map `m`. A coefficient that is not zero may be what rounding left of the others in its
 * row and column, as the cosine of a right angle is. The lesser of the two counts, so that a stretch hides nothing.
 */
export function rowsOfMap(n: number, m: readonly number[], epsilon: number): Inexact[][] {
  const columns = Array.from({ length: n }, (_, j) => largestOf(m, j * n, 1, n));
  return columns.map((_, i) => {
    const row = largestOf(m, i, n, n);
    return columns.map((column, j) => {
      const value = m[i + j * n];
      return { value, doubt: value === 0 ? 0 : epsilon * Math.min(row, column) };
    });
  });
}
