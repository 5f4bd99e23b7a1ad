// The prolongation P = (I − ω·D⁻¹·A)·T: a step of Jacobi rounds the edges of each aggregate's basis, which is what keeps
// the iterations from growing with the size. O(entries).
// Vaněk, Mandel and Brezina, 1996.
import { Complex } from '../../../scalar/complex.js';
import { fillScattered, norm } from '../../iterative/vectors.js';
import { newCompressed, trimmed, type Wide } from '../allocate.js';
import { multiply } from '../multiply.js';
import { modulusAt } from '../residual.js';
import { transposeTimesVector } from '../times-vector.js';
import type { Level } from './level.js';

/** ω times the spectral radius of D⁻¹·A. It damps the upper half of the spectrum best. */
const DAMPING = 4 / 3;

/** So many steps of the power method fall short of the radius by about this factor. */
const POWER_METHOD = { steps: 6, shortfall: 1.15 };

/** A row of this many times the mean length is a hub's, and is not smoothed, or it would join all aggregates to all. */
const HUB = 16;

/** A weak entry stays if the mode is this many times larger at its other end, since the diagonal could not stand in for it. */
const STEEPEST_MODE = 8;

/** With one mode, the weak entries are moved to the diagonal in such a way that A does the same to the mode. */
export interface Filter {
  readonly strengths: Float64Array;
  readonly mode: Float64Array;
}

/** Pᵀ, from Tᵀ. */
export function smoothedProlongation(op: string, level: Level, tentative: Wide, filter?: Filter): Wide {
  return multiply(tentative, jacobiStep(op, level, filter), op) as Wide;
}

function spectralRadius({ byRows, scales, inverses }: Level): number {
  const shift = byRows.scalar.width - 1;
  const [x, y] = [0, 1].map(() => new Float64Array(inverses.length));
  fillScattered(y, 1);
  let length = norm(y);
  for (let step = 0; step < POWER_METHOD.steps && length > 0; step++) {
    for (let k = 0, factor = 1 / length; k < x.length; k++) x[k] = y[k] * factor * scales[k >> shift];
    transposeTimesVector(byRows, x, y);
    for (let k = 0; k < y.length; k++) y[k] *= scales[k >> shift];
    length = norm(y);
  }
  return Math.max(1, POWER_METHOD.shortfall * length);
}

/** The rows of I − ω·D⁻¹·A. */
function jacobiStep(op: string, level: Level, filter?: Filter): Wide {
  const { byRows, inverses, scales } = level;
  const { cols, pointers, indices, values, scalar } = byRows;
  const { width } = scalar;
  const omega = DAMPING / spectralRadius(level);
  const longest = (HUB * pointers[cols]) / cols;
  const step = newCompressed(op, scalar, cols, cols, pointers[cols]) as Wide;
  const lumped = new Float64Array(2);
  for (let i = 0, q = 0; i < cols; step.pointers[++i] = q) {
    if (scales[i] === 0) continue;
    const isHub = pointers[i + 1] - pointers[i] > longest;
    const re = -omega * inverses[i * width];
    const im = width === 2 ? -omega * inverses[2 * i + 1] : 0;
    let diagonal = 0;
    lumped[0] = lumped[1] = 0;
    for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) {
      const j = indices[p];
      if (j === i) diagonal = q * width;
      else if (isHub) continue;
      if (width === 1) step.values[q] = re * values[p];
      else {
        step.values[2 * q] = re * values[2 * p] - im * values[2 * p + 1];
        step.values[2 * q + 1] = re * values[2 * p + 1] + im * values[2 * p];
      }
      if (j !== i && filter?.strengths[p] === 0 && isGentle(filter.mode, width, scales, i, j))
        addTimesRatio(lumped, step.values, q, filter.mode, width, i, j);
      else step.indices[q++] = j;
    }
    step.values[diagonal] = isHub ? 1 : 1 - omega + lumped[0];
    if (width === 2) step.values[diagonal + 1] = lumped[1];
  }
  return trimmed(step) as Wide;
}

function isGentle(mode: Float64Array, width: number, scales: Float64Array, i: number, j: number): boolean {
  return modulusAt(mode, width, j) * scales[i] < STEEPEST_MODE * modulusAt(mode, width, i) * scales[j];
}

/** sum += values[q]·mode[j] / mode[i]. */
function addTimesRatio(
  sum: Float64Array,
  values: Float64Array,
  q: number,
  mode: Float64Array,
  width: number,
  i: number,
  j: number,
): void {
  if (width === 1) return void (sum[0] += values[q] * (mode[j] / mode[i]));
  const at = (slots: Float64Array, k: number): Complex => new Complex(slots[2 * k], slots[2 * k + 1]);
  const term = at(values, q).mul(at(mode, j).div(at(mode, i)));
  sum[0] += term.re;
  sum[1] += term.im;
}
