// The outer loop of the QR iterations on a tridiagonal or bidiagonal matrix: split it where an off-diagonal
// entry is negligible, and sweep each block towards its smaller end until it splits again.
// Parlett, "The Symmetric Eigenvalue Problem" (1998), chapter 8.
import { ConvergenceError } from '../errors.js';
import type { Band } from './householder/reduce.js';

/** The few ε to which a shift within a cluster is good. */
const CLUSTER_ROUNDINGS = 4;

/** Two or three are usual. */
const MOST_SWEEPS_PER_VALUE = 30;

/** Within a cluster a shift is itself only good to a few ε, so after this many sweeps a block is let off at that. */
const PATIENCE = 4;

/** The steps of an iteration on the block from index `from` to index `to`, in either direction. */
export interface BandIteration {
  /**
   * Sets to zero off-diagonal entries that move no value by more than `tolerance` of itself, and tells whether
   * there were any. The last was found `stalled` sweeps ago.
   */
  split(from: number, to: number, tolerance: number, stalled: number): boolean;
  /** One implicit step, on a block that `split` has just left whole. */
  sweep(from: number, to: number): void;
}

/** Sweeps until every off-diagonal entry of `band` is zero. */
export function diagonalize(op: string, { d, e }: Band, epsilon: number, iteration: BandIteration): void {
  const most = MOST_SWEEPS_PER_VALUE * d.length;
  let lastLow = d.length;
  let lastHigh = -1;
  let downwards = true;
  for (let high = d.length - 1, stalled = 0, sweeps = 0; high > 0;) {
    let low = high;
    while (low > 0 && e[low - 1] !== 0) low--;
    if (low === high) {
      high--;
      continue;
    }
    // Turning round inside a block would undo the progress at its other end.
    if (low > lastHigh || high < lastLow) downwards = Math.abs(d[low]) >= Math.abs(d[high]);
    const from = downwards ? low : high;
    const to = downwards ? high : low;
    if (iteration.split(from, to, (stalled < PATIENCE ? 1 : CLUSTER_ROUNDINGS) * epsilon, stalled)) {
      stalled = 0;
      continue;
    }
    if (sweeps++ === most)
      throw new ConvergenceError(
        `${op}: the QR iteration did not converge in ${most} sweeps; rescale the matrix`,
      );
    stalled++;
    lastLow = low;
    lastHigh = high;
    iteration.sweep(from, to);
  }
}
