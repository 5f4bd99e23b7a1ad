// The sizes at which the orthogonal decompositions change their method. Tests shrink them, to reach every path.
import type { Panel } from '../kernels/panel.js';

export const crossovers = {
  /** A matrix of up to this order squared stays in cache, where blocks of reflectors only cost their set-up. */
  unblocked: 112,
};

/** Whether reflectors are applied to `a` one by one. */
export function isUnblocked(a: Panel): boolean {
  return a.length <= crossovers.unblocked * crossovers.unblocked;
}
