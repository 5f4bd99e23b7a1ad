// Units for an indefinite matrix in which no entry is much larger than 1, and the best pivots are about 1. They start
// from units that follow the caller's exactly, so the scaled matrix is the same whatever those were. All is done on exponents.
// Duff and Pralet, "Strategies for scaling and pivoting for sparse symmetric indefinite problems", 2005; Ruiz, 2001.
import { exponentOf } from '../../../scalar/numeric.js';
import type { Compressed, Pattern } from '../compressed.js';
import { sizeOfEntry } from '../matched-units.js';
import { ABSENT, cheapestEntries, cheapestMatching } from '../matching.js';
import { realDiagonal, unitsOfDiagonal } from './scaled.js';

/** If no entry passes 2 to this power beside a diagonal of ones, as in a definite matrix, those units will do. */
const MODEST = 2;

/** Each pass of equilibration halves an exponent, and those have at most this many bits. */
const MOST_PASSES = 16;

/** Units may span this many bits more than the entries do. Past that they have doubled along a chain, and are of no use. */
const MOST_DRIFT = 200;

/** The pattern with the exponent of each entry, or `ABSENT` for a zero. */
interface Sizes extends Pattern {
  readonly sizes: Int16Array;
}

/** The exponent for each row and its column of the self-adjoint `a`. It works in `room`, twice as long as the entries. */
export function indefiniteUnits(a: Compressed, room?: Int16Array): Int32Array {
  const diagonal = realDiagonal(a);
  const { matrix, span } = sizesOf(a, room?.subarray(0, room.length / 2));
  const start = unitsOfDiagonal(diagonal);
  if (!diagonal.includes(0) && largestInRows(matrix, start).every((size) => size < MODEST)) return start;
  const hasDrifted = (units: Int32Array): boolean => spanOfUnits(units) > span + MOST_DRIFT;
  spreadToZeroDiagonals(matrix, diagonal, start);
  if (hasDrifted(start)) start.fill(0);
  const balanced = equilibrate(matrix, start);
  const matched = matchedFrom(matrix, balanced, room?.subarray(room.length / 2));
  return matched && !hasDrifted(matched) ? equilibrate(matrix, matched) : balanced;
}

function sizesOf(a: Compressed, room?: Int16Array): { matrix: Sizes; span: number } {
  const { rows, cols, pointers, indices } = a;
  const sizes = (room ?? new Int16Array(pointers[cols])).fill(ABSENT);
  let [least, most] = [ABSENT, -ABSENT];
  for (let p = 0; p < sizes.length; p++) {
    const size = sizeOfEntry(a, p);
    if (size === 0) continue;
    sizes[p] = exponentOf(size);
    least = Math.min(least, sizes[p]);
    most = Math.max(most, sizes[p]);
  }
  return { matrix: { rows, cols, pointers, indices, sizes }, span: Math.max(0, most - least) };
}

function spanOfUnits(units: Int32Array): number {
  return units.reduce((p, q) => Math.max(p, q)) - units.reduce((p, q) => Math.min(p, q));
}

/** The exponent of the largest entry of each row in `units`; 0 for a row of zeros. */
function largestInRows({ cols, pointers, indices, sizes }: Sizes, units: Int32Array): Int32Array {
  const largest = new Int32Array(cols);
  for (let j = 0; j < cols; j++) {
    let most = -Infinity;
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      if (sizes[p] !== ABSENT) most = Math.max(most, sizes[p] + units[indices[p]]);
    if (most > -Infinity) largest[j] = most + units[j];
  }
  return largest;
}

/** Gives a row without a diagonal entry the unit that makes 1 its largest coupling to the rows that are nearer to one. */
function spreadToZeroDiagonals(
  { cols, pointers, indices, sizes }: Sizes,
  diagonal: Float64Array,
  units: Int32Array,
): void {
  const depth = new Int32Array(cols).fill(-1);
  const queue = new Int32Array(cols);
  let [head, tail] = [0, 0];
  const signOf = (i: number): number => (depth[i] % 2 === 0 ? 1 : -1);
  /** Returns what to add at even depths, and subtract at odd ones, to make 1 the first entry within one depth. */
  const spread = (): number => {
    let shift: number | undefined;
    for (; head < tail; head++) {
      const j = queue[head];
      for (let p = pointers[j]; p < pointers[j + 1]; p++) {
        const i = indices[p];
        if (sizes[p] === ABSENT) continue;
        const unit = -sizes[p] - units[j];
        if (depth[i] < 0) {
          depth[(queue[tail++] = i)] = depth[j] + 1;
          units[i] = unit;
        } else if (depth[i] > depth[j]) units[i] = Math.min(units[i], unit);
        else if (depth[i] === depth[j]) shift ??= -signOf(i) * ((units[i] - unit) >> 1);
      }
    }
    return shift ?? 0;
  };
  for (let j = 0; j < cols; j++) if (diagonal[j] !== 0) depth[(queue[tail++] = j)] = 0;
  spread();
  for (let root = 0; root < cols; root++) {
    if (depth[root] >= 0) continue;
    // The root's own unit is free, and moves the even and the odd depths apart. Only a cycle of odd length fixes it.
    const from = tail;
    depth[(queue[tail++] = root)] = 0;
    const shift = spread();
    for (let k = from; k < tail; k++) units[queue[k]] += signOf(queue[k]) * shift;
  }
}

/** Changes `units` until the largest entry of each row is between 1/2 and 4, and returns them. */
function equilibrate(matrix: Sizes, units: Int32Array): Int32Array {
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    const largest = largestInRows(matrix, units);
    changed = false;
    for (let j = 0; j < units.length; j++) {
      const step = Math.trunc(largest[j] / 2);
      units[j] -= step;
      changed ||= step !== 0;
    }
  }
  return units;
}

/** Units in which the entries of greatest product, one in each row and column, are about 1; nothing if that is zero. */
function matchedFrom(matrix: Sizes, units: Int32Array, room?: Int16Array): Int32Array | undefined {
  const { cols, pointers, indices, sizes } = matrix;
  const costs = (room ?? new Int16Array(sizes.length)).fill(ABSENT);
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      if (sizes[p] !== ABSENT) costs[p] = Math.min(ABSENT - 1, -sizes[p] - units[indices[p]] - units[j]);
  }
  const { perfect, ...prices } = cheapestMatching(matrix, costs, cheapestEntries(matrix, costs));
  return perfect ? units.map((unit, j) => unit + ((prices.rows[j] + prices.cols[j]) >> 1)) : undefined;
}
