// The sizes at which the orthogonal decompositions change their method. Tests shrink them, to reach every path.
import type { Panel } from '../kernels/panel.js';

export const crossovers = {
  /** A matrix of up to this order squared stays in cache, where blocks of reflectors only cost their set-up. */
  unblocked: 112,
  /** From this order up, vectors come faster by divide and conquer than by rotations. */
  divided: 128,
  /** It leaves a part of this order or less, which must be 2 at least, to the QR iteration. */
  leaf: 32,
  /** From this order up, which must be 5 at least, early deflation saves a Hessenberg block more sweeps than it costs. */
  early: 128,
};

/** Whether reflectors are applied to `a` one by one. */
export function isUnblocked(a: Panel): boolean {
  return a.length <= crossovers.unblocked * crossovers.unblocked;
}
