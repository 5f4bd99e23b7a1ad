// Units for a square sparse matrix that do not depend on those it came in: the entries of greatest product are matched
// and become about 1, and no other entry is much larger. All scales are powers of two.
// Olschowka and Neumaier, "A new pivoting strategy for Gaussian elimination", 1996.
import { exponentOf, timesPowerOfTwo } from '../../scalar/numeric.js';
import { spanOf, type Scales } from '../units.js';
import type { Compressed } from './compressed.js';
import { ABSENT, cheapestEntries, cheapestMatching, type Prices } from './matching.js';

/** Costs are whole exponents. With this much off, no rounding of them makes a definite matrix leave its diagonal. */
const DIAGONAL_BONUS = 1;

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

/** `a` in other units, with new values on the same pattern. */
export function inUnits(a: Compressed, scales: Scales): Compressed {
  const { rows, cols, pointers, indices, scalar } = a;
  const shift = scalar.width - 1;
  const values = a.values.slice(0, pointers[cols] << shift);
  for (let j = 0; j < cols; j++) {
    const ofColumn = scales.cols[j];
    for (let at = pointers[j] << shift, end = pointers[j + 1] << shift; at < end; at++)
      values[at] = timesPowerOfTwo(values[at], scales.rows[indices[at >> shift]] + ofColumn);
  }
  return { rows, cols, pointers, indices, scalar, values };
}
