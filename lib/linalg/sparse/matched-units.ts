// Units for a square sparse matrix that do not depend on those it came in: the entries of greatest product are matched
// and become about 1, and no other entry is much larger. All scales are powers of two.
// Olschowka and Neumaier, "A new pivoting strategy for Gaussian elimination", 1996.
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../../scalar/numeric.js';
import { EXPONENT_STEP } from '../../scalar/range.js';
import { spanOf, type Scales } from '../units.js';
import type { Compressed } from './compressed.js';
import { ABSENT, cheapestEntries, cheapestMatching, type Prices } from './matching.js';

/** Costs are whole exponents. With this much off, no rounding of them makes a definite matrix leave its diagonal. */
const DIAGONAL_BONUS = 1;

/** A scaled row or column is heavy if it adds up to this, which no stencil's does, and to so many times the mean. */
const HEAVY = 64;
const HEAVY_BESIDE_MEAN = 8;

/** The scales of a matrix, and the row `rowOf[j]` that goes with each column j. */
export interface MatchedUnits extends Scales {
  readonly rowOf: Int32Array;
  /** If not, the zeros alone make the matrix singular, and the scales only equilibrate it. */
  readonly perfect: boolean;
}

/** The larger part of entry `p`, in magnitude. */
export function sizeOfEntry({ values, scalar }: Compressed, p: number): number {
  return scalar.width === 1
    ? Math.abs(values[p])
    : Math.max(Math.abs(values[2 * p]), Math.abs(values[2 * p + 1]));
}

function costsOf(a: Compressed): Int16Array {
  const { cols, pointers, indices } = a;
  const costs = new Int16Array(pointers[cols]);
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const size = sizeOfEntry(a, p);
      costs[p] = size === 0 ? ABSENT : -exponentOf(size) - (indices[p] === j ? DIAGONAL_BONUS : 0);
    }
  }
  return costs;
}

export function listOf(exponents: Int32Array): number[] {
  const list = new Array<number>(exponents.length);
  for (let k = 0; k < exponents.length; k++) list[k] = exponents[k];
  return list;
}

const scalesOf = ({ rows, cols }: Prices): Scales => ({ rows: listOf(rows), cols: listOf(cols) });

/** The matching and the scales of the finite, square `a`. Its stored zeros count as absent. */
export function matchedUnits(a: Compressed): MatchedUnits {
  const costs = costsOf(a);
  const start = cheapestEntries(a, costs);
  const { rowOf, perfect, ...prices } = cheapestMatching(a, costs, start);
  const matched = scalesOf(prices);
  // Along a chain the scales may double at every step, as those of a stable recurrence do, and pass any range.
  const room = -exponentOf(a.scalar.tiny) / 2;
  if (perfect && spanOf(matched.rows) <= room) return { ...matched, rowOf, perfect };
  const equilibrating = scalesOf(start);
  const inRange = spanOf(matched.rows) <= room + spanOf(equilibrating.rows) + spanOf(equilibrating.cols);
  return { ...(perfect && inRange ? matched : equilibrating), rowOf, perfect };
}

/**
 * `units` with the heavy lines of `scaled`, which is the matrix in them, made light; nothing if it has none. A dense row
 * gathers from every step, and would soon pass for the best pivot and fill the factors.
 */
export function withoutHeavyLines(scaled: Compressed, units: MatchedUnits): MatchedUnits | undefined {
  const { pointers, indices } = scaled;
  const [rows, cols] = [new Float64Array(scaled.rows), new Float64Array(scaled.cols)];
  let heaviest = 0;
  let total = 0;
  for (let j = 0; j < scaled.cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const size = sizeOfEntry(scaled, p);
      cols[j] += size;
      if ((rows[indices[p]] += size) > heaviest) heaviest = rows[indices[p]];
    }
    total += cols[j];
    if (cols[j] > heaviest) heaviest = cols[j];
  }
  const heavy = Math.max(HEAVY, (HEAVY_BESIDE_MEAN * total) / scaled.cols);
  if (!(heaviest >= heavy)) return undefined;
  const lightened = (exponents: readonly number[], sums: Float64Array): number[] =>
    exponents.map((exponent, k) => (sums[k] >= heavy ? exponent - exponentOf(sums[k]) : exponent));
  return { ...units, rows: lightened(units.rows, rows), cols: lightened(units.cols, cols) };
}

/** `a` in other units, with new values on the same pattern. */
export function inUnits(a: Compressed, scales: Scales): Compressed {
  const { rows, cols, pointers, indices, scalar } = a;
  const shift = scalar.width - 1;
  const values = a.values.slice(0, pointers[cols] << shift);
  // Neighbouring entries mostly share their factor.
  let exponent = 0;
  let factor = 1;
  for (let j = 0; j < cols; j++) {
    const ofColumn = scales.cols[j];
    for (let at = pointers[j] << shift, end = pointers[j + 1] << shift; at < end; at++) {
      const wanted = scales.rows[indices[at >> shift]] + ofColumn;
      if (wanted !== exponent && Math.abs(wanted) <= EXPONENT_STEP) factor = powerOfTwo((exponent = wanted));
      values[at] = wanted === exponent ? values[at] * factor : timesPowerOfTwo(values[at], wanted);
    }
  }
  return { rows, cols, pointers, indices, scalar, values };
}
