// A matrix of a multigrid hierarchy, as its set-up sees it. Every test is on the matrix scaled to a unit diagonal,
// so that the size of one unknown's coefficients never decides about another's.
import { div, imagPart, realPart } from '../../../scalar/numeric.js';
import { isEnergyNegligible } from '../../negligible.js';
import type { Wide } from '../allocate.js';
import { placeOf, valueAt } from '../dense.js';
import { modulusAt } from '../residual.js';

export interface Level {
  /** Aᵀ, whose columns are the rows of A. */
  readonly byRows: Wide;
  /** 1 / aᵢᵢ and 1 / √|aᵢᵢ|, or 0 for an unknown that is all in the kernel. */
  readonly inverses: Float64Array;
  readonly scales: Float64Array;
  /** The size of the terms that each diagonal entry was summed from. */
  readonly terms: Float64Array;
}

/** `terms` is left out for the caller's own matrix, whose precision is `epsilon`. */
export function levelOf(byRows: Wide, epsilon: number, terms?: Float64Array): Level {
  const { cols, values } = byRows;
  const { width } = byRows.scalar;
  const inverses = new Float64Array(cols * width);
  const scales = new Float64Array(cols);
  const sizes = terms ?? new Float64Array(cols);
  for (let i = 0; i < cols; i++) {
    const p = placeOf(byRows, i, i);
    const size = p < 0 ? 0 : modulusAt(values, width, p);
    if (!terms) sizes[i] = size;
    if (isEnergyNegligible(size, sizes[i], epsilon)) continue;
    scales[i] = 1 / Math.sqrt(size);
    if (width === 1) inverses[i] = 1 / values[p];
    else {
      const inverse = div(1, valueAt(byRows, p));
      inverses[2 * i] = realPart(inverse);
      inverses[2 * i + 1] = imagPart(inverse);
    }
  }
  return { byRows, inverses, scales, terms: sizes };
}
