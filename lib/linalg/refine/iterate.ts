// Iterative refinement: when it runs, and when it stops. Each step gains as many digits as the first solution had.
// Demmel, Hida, Kahan, Li, Mukherjee and Riedy, "Error bounds from extra-precise iterative refinement" (2006).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import { toleratedError } from '../../kernels/tolerated-error.js';
import { largerPart } from '../../scalar/numeric.js';
import type { PreciseVector } from './precise-vector.js';

/** A coefficient within this factor of its last change has no digit that can be trusted. */
const UNSETTLED = 4;

/** A step costs the same for each right-hand side, so with more than this it would outweigh the factorisation. */
const MOST_UNASKED_COLUMNS = 8;

/** Enough to reach every digit at the slowest rate that is allowed, a half in two steps, from a fair start. */
const MOST_STEPS = 40;

/** An estimated error may fall short by this factor, through the estimate of the condition and the growth of pivots. */
export const SAFETY = 16;

/** Whether the caller's option `refine` leaves refinement open for so many right-hand sides. */
export function mayRefine(option: boolean | undefined, columns: number): boolean {
  return option ?? columns <= MOST_UNASKED_COLUMNS;
}

/** Whether an error of this size in each coefficient of the contiguous column `x` is too much for the smallest. */
export function isDoubtful(x: Panel, error: number, epsilon: number): boolean {
  const least = error / toleratedError(epsilon);
  const heap = x.heap as FloatHeap;
  const { width } = x.scalar;
  for (let at = x.offset, end = x.slot(x.rows); at < end; at += width)
    if (Math.abs(heap[at]) < least && Math.abs(heap[at + width - 1]) < least) return true;
  return false;
}

/** What to add to the solution, and the estimated error of each coefficient of that. */
export interface Correction {
  readonly change: Panel;
  readonly error: number;
}

export interface Goal {
  /** The estimated error of each coefficient at the start. */
  readonly error: number;
  /** The precision that is wanted. */
  readonly epsilon: number;
  /** Whether the caller asked, and so pays for coefficients that are below the rounding of the largest ones. */
  readonly asked?: boolean;
}

/** The smallest coefficient of x, and the largest change beside its own coefficient. A zero that stays one is exact. */
function measureChange(x: Panel, change: Panel): { smallest: number; relative: number } {
  let [smallest, relative] = [Infinity, 0];
  for (let i = 0; i < x.rows; i++) {
    const [size, step] = [largerPart(x.get(i)), largerPart(change.get(i))];
    if (size === 0 && step === 0) continue;
    smallest = Math.min(smallest, size);
    relative = Math.max(relative, step / size);
  }
  return { smallest, relative };
}

/** Zeroes the coefficients of `x` that are below `noise` and of which the last change left no digit standing. */
function clearNoise(x: PreciseVector, change: Panel, noise: number): void {
  for (let i = 0; i < change.rows; i++) {
    if (largerPart(x.parts[0].get(i)) <= Math.min(noise, UNSETTLED * largerPart(change.get(i))))
      for (const part of x.parts) part.set(i, 0, 0);
  }
}

/** Adds corrections to `x` until each coefficient is settled or they stop shrinking. Returns the size of the last. */
export function refine(x: PreciseVector, goal: Goal, correct: () => Correction): number {
  const { workspace } = x;
  const { kernels } = workspace;
  const { epsilon } = goal;
  // Two steps are compared with, since in least squares the solution and the residual improve in turn.
  let [size, earlier, relative] = [Infinity, Infinity, Infinity];
  const step = (): boolean => {
    const { change, error } = correct();
    const before = Math.max(size, earlier);
    [earlier, size] = [size, kernels.maxAbs(change)];
    // What the rounding of the residual may add to any coefficient. The error of a true zero is never small beside
    // it, so the chase ends here; only a caller who asked pays for a coefficient that may lie lower.
    const noise = SAFETY * epsilon * Math.min(goal.error, kernels.maxAbs(x.rounded()));
    const floor = goal.asked ? noise * epsilon * epsilon : noise;
    if (!(size <= Math.max(before, noise))) return false;
    const found = measureChange(x.add(change).rounded(), change);
    if (found.relative <= epsilon / 2 || SAFETY * error <= epsilon * found.smallest) return false;
    const improves = (size <= before / 2 && size > floor) || found.relative < Math.min(1, relative) / 2;
    relative = found.relative;
    if (!improves) clearNoise(x, change, noise);
    return improves;
  };
  for (let steps = 1; workspace.scoped(step) && steps < MOST_STEPS;) steps++;
  return size;
}
