// LU of a square matrix in the units that suit it, with its condition estimated and its growth watched.
// 2n³/3 operations, and up to three times that for what looks singular in the first units tried.
// Anderson et al., "LAPACK Users' Guide" (1999), on the expert drivers.
import type { Panel, Source } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { norm1 } from '../norms.js';
import { exchange, exchangesFor } from '../permute.js';
import { loadFinite } from '../scaling.js';
import { applyScales, spanOf, type Scales } from '../units.js';
import { factorComplete } from './complete.js';
import { findScales } from './equilibrate.js';
import { findMatchedScales, type BlockScales } from './matching.js';
import { factorPartial } from './partial.js';
import { rcondOfLu, type Pivots } from './substitute.js';

/** An equilibrated matrix may grow to this, and this much more for each row. Ordinary ones grow by less than n^⅔. */
const GROWTH_AT_ANY_ORDER = 16;
const GROWTH_PER_ROW = 2;

/** From this order, a scaled matrix whose entries are mostly large cannot owe a poor condition to its units. */
const LEAST_FILLED_ORDER = 16;

/** The mean magnitude that makes a scaled matrix filled. A Gaussian one has about 0.4, a banded one a few over n. */
const FILLED = 0.25;

/** Scales that differ from those tried by no more than 2 to this power are not worth another factorisation. */
const IDLE_CHANGE = 4;

/** Rows or columns whose sizes span more than 2 to this power are in mixed units. */
export const MIXED = 8;

/** The scaling that does not depend on the units is taken even if its condition is this many times worse. */
const PREFERENCE = 64;

/** The best scaling lifts the noise of a singular matrix too, so its rcond must pass ε by this factor. */
const MATCHED_MARGIN = 16;

/** The factors of the scaled matrix. */
export interface ScaledLu {
  readonly lu: Panel;
  readonly pivots: Pivots;
  readonly scales: Scales;
  /** Of the whole scaled matrix, which bounds the error of a solution. */
  readonly rcond: number;
  /** Of its worst diagonal block, which tells how near singular it is. */
  readonly regularity: number;
}

export const growthLimit = (n: number): number => GROWTH_AT_ANY_ORDER + GROWTH_PER_ROW * n;

export const isFilled = (n: number, mean: number): boolean => n >= LEAST_FILLED_ORDER && mean >= FILLED;

/** Whether the factors are past the limit on growth, so that they may have doubled at every step. */
function hasGrown({ kernels }: Workspace, lu: Panel): boolean {
  return !(kernels.maxAbs(lu) <= growthLimit(lu.rows));
}

function factorEquilibrated(
  op: string,
  workspace: Workspace,
  a: Source,
  first: 'rows' | 'columns',
): ScaledLu & { readonly mean: number } {
  const { kernels } = workspace;
  const lu = loadFinite(op, workspace, a);
  const scales = findScales(workspace, lu, first);
  applyScales(workspace, lu, scales);
  let [norm, sum] = [0, 0];
  for (let j = 0; j < lu.cols; j++) {
    const column = kernels.sumAbs(lu.col(j));
    norm = Math.max(norm, column);
    sum += column;
  }
  let pivots: Pivots = { rows: factorPartial(kernels, lu) };
  if (hasGrown(workspace, lu)) pivots = factorComplete(kernels, applyScales(workspace, lu.assign(a), scales));
  const rcond = rcondOfLu(workspace, lu, pivots, norm);
  return { lu, pivots, scales, rcond, regularity: rcond, mean: sum / lu.length };
}

/** Overwrites `lu`, which holds the matrix. Partial pivoting stays within each block, since zeros lie below it. */
function factorBlocks(workspace: Workspace, lu: Panel, scales: BlockScales): ScaledLu {
  const { kernels } = workspace;
  const n = lu.rows;
  const [before, cols] = [exchangesFor(scales.rowOrder), exchangesFor(scales.columnOrder)];
  applyScales(workspace, lu, scales);
  kernels.swapRows(lu, before, 0, n);
  kernels.swapRows(lu.transpose(), cols, 0, n);
  const starts = scales.ends.map((_, k) => scales.ends[k - 1] ?? 0);
  const blocks = scales.ends.map((end, k) =>
    lu.block(starts[k], starts[k], end - starts[k], end - starts[k]),
  );
  const [norm, ...norms] = [lu, ...blocks].map((block) => norm1(workspace, block));
  const rows = factorPartial(kernels, lu);
  const order = scales.rowOrder.slice();
  rows.forEach((other, k) => exchange(order, k, other));
  const pivots = { rows: exchangesFor(order), cols };
  // Exchanges of rows change no condition number.
  const rconds = blocks.map((block, k) =>
    hasGrown(workspace, block) ? 0 : rcondOfLu(workspace, block, { rows: [] }, norms[k]),
  );
  const rcond = blocks.length === 1 ? rconds[0] : rcondOfLu(workspace, lu, pivots, norm);
  return { lu, pivots, scales, rcond, regularity: rconds.reduce((p, q) => Math.min(p, q)) };
}

/** Whether two scalings differ by more than a common factor and {@link IDLE_CHANGE}. */
function differ(first: Scales, second: Scales): boolean {
  return (['rows', 'cols'] as const).some(
    (side) => spanOf(first[side].map((exponent, k) => exponent - second[side][k])) > IDLE_CHANGE,
  );
}

/**
 * The factors of the finite, square `a`. It is singular at the working precision if their `regularity` is below ε.
 *
 * In very mixed units a tiny entry can pass for a pivot and leave the condition good. Refinement mends that, so only
 * `'unrefined'` solutions pay for a closer look.
 */
export function factorScaled(op: string, workspace: Workspace, a: Source, use?: 'unrefined'): ScaledLu {
  const { epsilon } = workspace.scalar;
  const first = factorEquilibrated(op, workspace, a, 'rows');
  const filled = isFilled(a.rows, first.mean);
  const suspect =
    !filled && use === 'unrefined' && Object.values(first.scales).some((side) => spanOf(side) > MIXED);
  if (!suspect && first.rcond >= (filled ? epsilon : Math.sqrt(Math.sqrt(epsilon)))) return first;

  const panel = workspace.load(a);
  const scales = findMatchedScales(workspace, panel, first.scales.rows);
  if (!scales) return { ...first, regularity: 0 };
  if (scales.ends.length > 1 || differ(scales, first.scales)) {
    const matched = factorBlocks(workspace, panel, scales);
    if (matched.regularity > Math.max(first.rcond / PREFERENCE, MATCHED_MARGIN * epsilon)) return matched;
  }
  if (first.rcond >= epsilon) return first;
  const last = factorEquilibrated(op, workspace, a, 'columns');
  return last.rcond > first.rcond ? last : first;
}
