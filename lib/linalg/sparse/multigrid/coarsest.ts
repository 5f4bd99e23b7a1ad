// The coarsest level is solved by a dense pseudo-inverse, since the kernel of a singular matrix ends up there whole.
import { withOwnWorkspace } from '../../../kernels/workspace.js';
import { mul } from '../../../scalar/numeric.js';
import { isEnergyNegligible } from '../../negligible.js';
import { singularTriplets } from '../../svd/factor.js';
import type { Compressed } from '../compressed.js';
import { everyCoefficient, forEachEntry, valueAt } from '../dense.js';
import type { Level } from './level.js';

/** The inverse of A, but for the directions in which A is only rounding. `epsilon` is the precision of the caller's matrix. */
export function coarsestInverse(op: string, { byRows, terms }: Level, epsilon: number): Compressed {
  const { cols: size, scalar } = byRows;
  const units = terms.map((term) => term && 1 / Math.sqrt(term));
  return withOwnWorkspace(scalar, size, (workspace) => {
    const a = workspace.matrix(size, size);
    forEachEntry(byRows, (p, j, i) => a.set(i, j, mul(mul(valueAt(byRows, p), units[i]), units[j])));
    const { values, u, v } = singularTriplets(op, workspace, a, 'thin');
    values.forEach((value, k) =>
      workspace.kernels.scale(isEnergyNegligible(value, 1, epsilon) ? 0 : 1 / value, v!.col(k)),
    );
    const inverse = workspace.product(v!, u!.adjoint()).map((x, i, j) => mul(mul(x, units[i]), units[j]));
    return everyCoefficient(op, inverse.copyOut());
  });
}
