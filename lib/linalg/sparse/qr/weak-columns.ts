// Pivot columns that nearly depend on the others. Such a one may keep a fair pivot, if the coefficients are huge. A random
// substitution with Rᴴ grows where that happens, and one with R finds the coefficients. Two passes over R.
// Foster, "Rank and null space calculations using matrix decomposition without column interchanges", 1986.
import { randomSource } from '../ordering/coarsen.js';
import { modulusAt } from '../residual.js';
import type { QrFactors } from './factors.js';

/** A column is to blame only if its share is this many times that of the one which showed the combination. */
const LEAST_GAIN = 4;

/** The values that a probe takes on either side of zero. */
const PROBE_LEVELS = 1 << 20;

/** Numbers between −1 and 1, always the same ones. */
export function probeSource(): () => number {
  const random = randomSource();
  return () => (random(2 * PROBE_LEVELS) + 0.5) / PROBE_LEVELS - 1;
}

/** The pivot columns of which less than `level` of their `lengths` was left. */
export function smallPivots(factors: QrFactors, lengths: Float64Array, level: number): number[] {
  return factors.pivotColumns().filter((j, k) => Math.abs(factors.pivot(k)) < level * lengths[j]);
}

/** The rows of R at which the solution of Rᴴ·w = g, for a random g, passes 1/`level` through what came before. */
function rowsOfGrowth(factors: QrFactors, lengths: Float64Array, level: number): number[] {
  const { upper, width, cols } = factors;
  const probe = probeSource();
  const sums = new Float64Array(cols * width);
  const found: number[] = [];
  for (let k = 0; k < upper.count; k++) {
    const j = factors.pivotColumn(k);
    const pivot = factors.pivot(k);
    const inherited = modulusAt(sums, width, j);
    if (inherited > lengths[j] && inherited * level > Math.abs(pivot)) found.push(k);
    else {
      upper.subtract(
        k,
        (sums[j * width] + probe() * lengths[j]) / pivot,
        width === 2 ? sums[2 * j + 1] / pivot : 0,
        sums,
      );
    }
  }
  return found;
}

/** The column with the largest share in each combination of pivot columns that is shorter than `level`, and that its last pivot hides. */
export function culprits(factors: QrFactors, lengths: Float64Array, level: number): number[] {
  const { upper, width, cols } = factors;
  const ends = rowsOfGrowth(factors, lengths, level);
  if (ends.length === 0) return [];
  // One substitution finds them all: a coefficient belongs to the combination that gave it its largest term.
  const z = new Float64Array(cols * width);
  const owner = new Int32Array(cols);
  const peaks = ends.map(() => ({ column: -1, share: LEAST_GAIN }));
  for (let next = ends.length - 1, k = ends[next]; k >= 0; k--) {
    const j = factors.pivotColumn(k);
    if (k === ends[next]) {
      z[j * width] = 1 / lengths[j];
      owner[j] = next--;
      continue;
    }
    for (let p = upper.pointers[k] + 1, largest = 0; p < upper.pointers[k + 1]; p++) {
      const term = modulusAt(upper.values, width, p) * modulusAt(z, width, upper.indices[p]);
      if (term > largest) [largest, owner[j]] = [term, owner[upper.indices[p]]];
    }
    const sum = upper.dot(k, z);
    for (let part = 0; part < width; part++) z[j * width + part] = -sum[part] / factors.pivot(k);
    const share = modulusAt(z, width, j) * lengths[j];
    if (share > peaks[owner[j]].share) peaks[owner[j]] = { column: j, share };
  }
  return peaks.map(({ column }) => column).filter((column) => column >= 0);
}
