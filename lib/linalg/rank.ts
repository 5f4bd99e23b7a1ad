// The numerical rank, from the pivots or singular values of a decomposition.
import type { Strided } from '../storage/strided.js';
import { rankThreshold } from './negligible.js';

/** Below this share of the largest singular value or pivot, one counts as zero. */
export function defaultThreshold(a: Pick<Strided, 'rows' | 'cols' | 'scalar'>): number {
  return rankThreshold(a.rows, a.cols, a.scalar.epsilon);
}

/** How many of the leading `sizes` exceed `threshold` times the largest. */
export function rankOf(sizes: readonly number[], threshold: number): number {
  const least = threshold * sizes.reduce((a, b) => Math.max(a, b), 0);
  const first = sizes.findIndex((size) => size <= least);
  return first < 0 ? sizes.length : first;
}
