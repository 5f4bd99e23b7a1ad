// Parts the long columns of a pivoted factor X from the short ones, where a wide gap lies between, as a penalty
// makes. In X = Q·T the block of T that joins them is then small enough to drop. 4n³/3 operations.
// Mathias and Stewart, "A block QR algorithm and the singular value decomposition" (1993).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { applyQ } from '../householder/sequence.js';
import { range } from '../permute.js';
import { factorQr } from '../qr/factor.js';
import { clearBelow } from '../triangle.js';
import type { Part } from './parts.js';

/** Across a gap narrower than 2 to this power, the coupling is seldom small enough to repay the factorisation. */
const LEAST_GAP = 10;

/** X = Q·diag(T₁, T₂)·[I Y; −Yᴴ I] but for roundings of each value's own size. T₂ may be empty. */
export interface Split {
  /** Holds T₁ and T₂, and zeros. */
  readonly t: Panel;
  /** The indices of those that are not empty. */
  readonly parts: Part[];
  readonly y: Panel;
  /** Multiplies `target` by the square Q. */
  readonly turn: (target: Panel) => void;
}

/** The number of `sizes` above a gap that is wide and near the middle, and the ratio across it. */
function findGap(sizes: readonly number[]): { count: number; ratio: number } | undefined {
  const later = sizes.slice();
  for (let k = sizes.length - 2; k >= 0; k--) later[k] = Math.max(later[k], later[k + 1]);
  let gap;
  for (let count = 1, least = Infinity, best = 0; count < sizes.length; count++) {
    least = Math.min(least, sizes[count - 1]);
    const width = exponentOf(least) - exponentOf(later[count]);
    const merit = width * Math.min(count, sizes.length - count);
    if (width >= LEAST_GAP && merit > best) [gap, best] = [{ count, ratio: later[count] / least }, merit];
  }
  return gap;
}

/**
 * `x` is lower triangular but for 2×2 blocks, with positive pivots of these `sizes`, and is left as it is. If it is
 * tall, the gap is the one above the values that are zero.
 */
export function splitAtGap(workspace: Workspace, x: Panel, sizes: readonly number[]): Split | undefined {
  const n = x.cols;
  const gap = n < x.rows ? { count: n, ratio: 0 } : findGap(sizes);
  if (!gap) return undefined;
  const { count, ratio } = gap;
  const reflectors = workspace.load(x);
  const taus = factorQr(workspace, reflectors);
  const t = clearBelow(workspace.load(reflectors.block(0, 0, n)));
  const coupling = t.block(0, count, count);
  const y = workspace.load(coupling);
  if (count < n) {
    workspace.kernels.trsm(t.block(0, 0, count, count), 'upper', 'stored', y);
    // The values move by its square, and the vectors by its product with the ratio.
    const angle = workspace.kernels.maxAbs(y) * Math.sqrt(n);
    if (!(angle * Math.max(angle, ratio) <= x.scalar.epsilon)) return undefined;
    coupling.fill(0);
  }
  const parts = [range(count), range(n).slice(count)]
    .filter((indices) => indices.length > 0)
    .map((indices) => ({ rows: indices, cols: indices }));
  return { t, parts, y, turn: (target) => applyQ(workspace, reflectors, taus, target) };
}
