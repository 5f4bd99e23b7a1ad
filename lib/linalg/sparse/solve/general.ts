// LU for `solve`, in the units that suit the matrix. A matching leaves the units along a chain open, so a poor condition
// may be theirs. The best that any units give is the spectral radius of |A⁻¹|·|A|, and its Perron vector holds them.
// Bauer, "Optimally scaled matrices", 1963.
import { withOwnWorkspace } from '../../../kernels/workspace.js';
import { exponentOf } from '../../../scalar/numeric.js';
import { estimateRcond } from '../../condition.js';
import { spanOf } from '../../units.js';
import { widened } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { analyseLu } from '../lu/factor.js';
import type { LuFactors } from '../lu/factors.js';
import { inUnits, type MatchedUnits, sizeOfEntry } from '../matched-units.js';
import { slotsOf, sparseNorm1 } from '../residual.js';
import { isRegular, type Method, scattered, throughDoubles } from './method.js';

/** Steps of the power method. The first nearly always finds the units; each takes two solves, in case one cancels. */
const POWER_STEPS = 3;

/** Units that differ by no more than 2 to this power are not worth another factorisation. */
const IDLE_CHANGE = 4;

/** The best units lift the noise of a singular matrix too, so in them its rcond must pass ε by this factor. */
const BEST_UNITS_MARGIN = 16;

/** |A|·w. */
function sizeOfImage(a: Compressed, w: Float64Array): Float64Array {
  const image = new Float64Array(a.rows);
  for (let j = 0; j < a.cols; j++)
    for (let p = a.pointers[j]; p < a.pointers[j + 1]; p++) image[a.indices[p]] += sizeOfEntry(a, p) * w[j];
  return image;
}

/** The units in which the sums of the rows of |A⁻¹|·|A| are about equal, unless they are at hand or out of reach. */
function bestUnits(factors: LuFactors): MatchedUnits | undefined {
  const { scaled, units } = factors;
  const shift = scaled.scalar.width - 1;
  const next = scattered();
  const w = new Float64Array(scaled.cols).fill(1);
  const x = new Float64Array(scaled.cols << shift);
  let image = sizeOfImage(scaled, w);
  for (let step = 0; step < 2 * POWER_STEPS; step++) {
    for (let at = 0; at < x.length; at++) x[at] = next() * image[at >> shift];
    factors.substitute(x, false);
    for (let at = 0; at < x.length; at++) w[at >> shift] = Math.max(w[at >> shift], Math.abs(x[at]));
    if (step % 2) image = sizeOfImage(scaled, w);
  }
  if (!image.every((size) => size > 0 && size < Infinity)) return undefined;
  const change = Array.from(w, exponentOf);
  if (spanOf(change) <= IDLE_CHANGE) return undefined;
  const rows = units.rows.map((exponent, i) => exponent - exponentOf(image[i]));
  return { ...units, rows, cols: units.cols.map((exponent, j) => exponent + change[j]) };
}

/** The condition is that of the sums of the `lines`. */
function methodOf(op: string, a: Compressed, factors: LuFactors, lines: 'rows' | 'columns'): Method {
  const { scaled, units: scales, nonZeros } = factors;
  const { scalar, rows } = a;
  const wide = widened(op, a);
  const matrix = wide === a ? scaled : inUnits(wide, scales);
  const byRows = lines === 'rows';
  const norm = byRows
    ? sizeOfImage(scaled, new Float64Array(rows).fill(1)).reduce((p, q) => Math.max(p, q))
    : sparseNorm1(scaled);
  const rcond = factors.singular
    ? 0
    : withOwnWorkspace(matrix.scalar, rows, (double) =>
        estimateRcond(double, rows, norm, (x, adjoint) => factors.substitute(slotsOf(x), adjoint !== byRows)),
      );
  const solve: Method['solve'] = (workspace, b) =>
    throughDoubles(workspace, b, (x) => factors.solveScaled(x));
  return { name: 'lu', scalar, nonZeros: () => nonZeros, scales, matrix, rcond, solve };
}

/** The method for any square `a`, or its rcond if it is singular at the working precision. */
export function generalMethod(op: string, a: Compressed, units: MatchedUnits): Method | number {
  const factor = analyseLu(op, a, 'auto');
  const factors = factor(op, a, units);
  const first = methodOf(op, a, factors, 'columns');
  if (isRegular(first)) return first;
  const better = factors.singular ? undefined : bestUnits(factors);
  const second = better && methodOf(op, a, factor(op, a, better), 'rows');
  return second && isRegular(second, BEST_UNITS_MARGIN * a.scalar.epsilon) ? second : first.rcond;
}
