// The signs of a self-adjoint matrix's eigenvalues, which are those of D in its LDLᴴ. One pass over L.
// Sylvester's law of inertia, 1852.
import { isSparsePivotNegligible } from '../../negligible.js';
import type { Pivots } from './pivots.js';
import { forEachColumn, type Trapezoids } from './trapezoids.js';

/** How many eigenvalues of a self-adjoint matrix have each sign. */
export interface Inertia {
  /** Those above zero. */
  readonly positive: number;
  /** Those below zero. */
  readonly negative: number;
  /** Those that rounding cannot tell from zero, in the units of their own variables. */
  readonly zero: number;
}

/** For the factors of a matrix that is scaled to entries of about 1. @internal */
export function inertiaOf(l: Trapezoids, d: Pivots): Inertia {
  const { width, epsilon } = l.scalar;
  const eigenvalues = d.eigenvalues();
  // For each step, the size of what was subtracted from its pivot, and how many steps led to it.
  const terms = new Float64Array(eigenvalues.length);
  const reach = new Float64Array(eigenvalues.length).fill(1);
  const inertia = { positive: 0, negative: 0, zero: 0 };
  forEachColumn(l, (k, top, end, values, at) => {
    const start = k > 0 && d.pairAt(k - 1) ? k - 1 : k;
    const last = d.pairAt(k) ? k + 1 : k;
    const origin = Math.max(1, terms[start], terms[last]);
    const value = eigenvalues[k];
    if (isSparsePivotNegligible(Math.abs(value), origin, Math.max(reach[start], reach[last]), epsilon))
      inertia.zero++;
    else if (value > 0) inertia.positive++;
    else inertia.negative++;
    let parent = Infinity;
    for (let p = top + 1; p < end; p++) {
      at += width;
      const square = values[at] * values[at] + (width === 2 ? values[at + 1] * values[at + 1] : 0);
      terms[l.rows[p]] += square * Math.abs(eigenvalues[start]);
      if (square > 0) parent = Math.min(parent, l.rows[p]);
    }
    if (parent < Infinity) reach[parent] += reach[k];
  });
  return inertia;
}
