// When a number may be taken for zero. Each test compares it with the numbers that it was computed from, never
// with a larger one that only stands elsewhere in the matrix, so that the units of the variables do not matter.

// Symmetry

/** A filter's P − K·H·P is unsymmetric by 1e-5 of its own scale. A mistake is unsymmetric by all of it. */
const LOCAL_ASYMMETRY = 0.01;

/** Conditioning on an exact measurement leaves nothing in a row but rounding, of this many ε of the whole. */
const ROUNDING_OF_THE_WHOLE = 512;

/**
 * Whether a(i, j) and its mirror image, `difference` apart, may be taken for equal. `local` is √|a(i, i)·a(j, j)|
 * and `largest` is the largest coefficient.
 */
export function isAsymmetryNegligible(
  difference: number,
  local: number,
  largest: number,
  epsilon: number,
): boolean {
  return difference <= LOCAL_ASYMMETRY * local && difference <= Math.sqrt(epsilon) * largest;
}

/** Whether an asymmetry may be all that cancellation left of a row of a singular matrix. */
export function isAsymmetryOfNullRow(difference: number, largest: number, epsilon: number): boolean {
  return difference <= ROUNDING_OF_THE_WHOLE * epsilon * largest;
}
