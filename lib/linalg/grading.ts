// Matrices that are graded as their diagonal is: S·G·S, where S = √|diag| varies widely and G is of modest size.
// Rounding that follows S leaves each eigenvalue its own digits. Telling such a matrix takes n² operations.
// Barlow and Demmel, "Computing accurate eigensystems of scaled diagonally dominant matrices" (1990).
import type { Panel } from '../kernels/panel.js';
import { abs, powerOfTwo } from '../scalar/numeric.js';
import { sizeAt } from './entries.js';
import { maxBalancingPotentials } from './max-balance.js';
import { range } from './permute.js';

/** G may reach 2 to this power, as it does when some diagonal entries are small by chance. */
export const GRADED_EXCESS = 8;

/** Balancing aims this much lower, since it rounds its exponents. */
const MARGIN = 2;

/** The diagonal must span 2 to this power: a narrower one cannot lose more digits than G may cost. */
const GRADED_SPAN = 12;

/** Diagonal entries with logarithms this close may be a double eigenvalue, which needs the least coupling there is. */
const TWINS = 1e-6;

/** The diagonal of S, if `a` is such a matrix. */
export function diagonalGrades(a: Panel): number[] | undefined {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < a.rows; i++) {
    const size = sizeAt(a, i, i);
    least = Math.min(least, size);
    most = Math.max(most, size);
  }
  if (least === 0 || most < least * powerOfTwo(GRADED_SPAN)) return undefined;
  const grades = range(a.rows).map((i) => Math.sqrt(sizeAt(a, i, i)));
  const excess = powerOfTwo(GRADED_EXCESS);
  return a.every((x, i, j) => abs(x) / excess <= grades[i] * grades[j]) ? grades : undefined;
}

/**
 * The potentials that balance G, if they make such a matrix of the one whose log₂|a(i, j)| are `weights`. Balancing
 * the entries themselves sets large against small, which spoils the grading unless the pattern is symmetric.
 */
export function gradedPotentials(weights: Float64Array, n: number): number[] | undefined {
  const diagonal = range(n).map((i) => weights[i + i * n]);
  const least = Math.min(...diagonal);
  if (least === -Infinity || Math.max(...diagonal) - least < GRADED_SPAN) return undefined;
  if (diagonal.some((w, i) => diagonal.some((other, j) => j < i && Math.abs(w - other) < TWINS)))
    return undefined;
  const core = weights.map((w, at) => w - (diagonal[at % n] + diagonal[Math.floor(at / n)]) / 2);
  const p = maxBalancingPotentials(core, n);
  return core.every((w, at) => w + p[at % n] - p[Math.floor(at / n)] <= GRADED_EXCESS - MARGIN)
    ? p
    : undefined;
}
