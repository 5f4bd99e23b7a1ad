// Checks on the reduction of a graded matrix, against the pivots of a factorisation, which grading does not harm.
// The product of the values differs from theirs by the sum of the errors, each by its own size. n operations.
// Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 14.6.
import { exponentOf, timesPowerOfTwo } from '../../scalar/numeric.js';

/** A reduction gathers a row into one entry, which may so reach this many times n pivots. */
const GATHERED = 4;

/**
 * Whether the `sizes` of a matrix's rows fall as the squares of the `pivots` do, so that no large rounding lies in the
 * place of a small value. The determinant does not show one that moves values of both signs the same way.
 */
export function keepsGrading(sizes: readonly number[], pivots: readonly number[]): boolean {
  const n = sizes.length;
  for (let k = n - 1, pivot = 0; k >= 0; k--) {
    pivot = Math.max(pivot, pivots[k]);
    if (sizes[k] / pivot > GATHERED * n * pivot) return false;
  }
  return true;
}

/** Whether `values` and `pivots`, none of them negative, have the same product but for rounding. */
export function keepsDeterminant(
  values: readonly number[],
  pivots: readonly number[],
  epsilon: number,
): boolean {
  let [quotient, exponent] = [1, 0];
  for (let k = 0; k < values.length; k++) {
    if (!(values[k] > 0 && pivots[k] > 0)) return false;
    const [above, below] = [exponentOf(values[k]), exponentOf(pivots[k])];
    quotient *= timesPowerOfTwo(values[k], -above) / timesPowerOfTwo(pivots[k], -below);
    const drift = exponentOf(quotient);
    quotient = timesPowerOfTwo(quotient, -drift);
    exponent += above - below + drift;
  }
  // Each value may be n·ε off, either way. One that a larger value has drowned is thousands of times that.
  const n = values.length;
  return (
    Math.abs(exponent) <= 1 && Math.abs(timesPowerOfTwo(quotient, exponent) - 1) <= n * Math.sqrt(n) * epsilon
  );
}
