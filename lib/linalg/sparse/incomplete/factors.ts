// An incomplete factorisation as a preconditioner: into its order and units, two substitutions, and back.
import type { Apply } from '../../iterative/vectors.js';
import { entriesOf, substituteSparse, type SparseTriangle } from '../triangular.js';

/** Step k of the elimination took the line `order[k]` of the matrix, times `scales[k]`. */
export interface Lines {
  readonly order: Int32Array;
  readonly scales: Float64Array;
}

/** In the order and units of `rows` and `cols`, A ≈ L·U; or, if there are `weights` in place of U, A ≈ L·W⁻¹·Lᴴ. */
export interface IncompleteFactors {
  readonly rows: Lines;
  readonly cols: Lines;
  readonly lower: SparseTriangle;
  readonly rest: SparseTriangle | { readonly weights: Float64Array };
}

/** The entries of the factors, with one diagonal. */
export function countEntries({ lower, rest }: IncompleteFactors): number {
  return entriesOf(lower) + ('weights' in rest ? 0 : entriesOf(rest) - rest.begins.length);
}

/** What solves with the factors. */
export function solverOf({ rows, cols, lower, rest }: IncompleteFactors): Apply {
  const { width } = lower.scalar;
  const shift = width - 1;
  const work = new Float64Array(rows.order.length * width);
  return (r, z) => {
    for (let at = 0; at < work.length; at++)
      work[at] = r[(rows.order[at >> shift] << shift) + (at & shift)] * rows.scales[at >> shift];
    substituteSparse(lower, work, false);
    if ('weights' in rest) {
      for (let at = 0; at < work.length; at++) work[at] *= rest.weights[at >> shift];
      substituteSparse(lower, work, true);
    } else substituteSparse(rest, work, false);
    for (let at = 0; at < work.length; at++)
      z[(cols.order[at >> shift] << shift) + (at & shift)] = work[at] * cols.scales[at >> shift];
  };
}
