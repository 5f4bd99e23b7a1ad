// When an iterate solves a square system: by its true residual, plain and with each row in its own units, or by being
// as near as rounding allows. Each verdict costs one or two products.
import { exponentOf, abs } from '../../scalar/numeric.js';
import type { Compressed } from '../sparse/compressed.js';
import { modulusAt } from '../sparse/residual.js';
import type { Judge } from './iterate.js';
import { newVector } from './resident.js';
import { dot, fillScattered, norm, setSum, type LinearMap } from './vectors.js';

/** What a caller asks of an answer. */
export interface Demand {
  readonly tolerance: number;
  /** The spacing of the caller's floats. */
  readonly epsilon: number;
  /** Whether an iterate at the rounding floor will do. */
  readonly takesFloor: boolean;
}

/** Rounding x and the product leaves a residual of up to this many ε·|A|·|x|. */
export const FLOOR = 4;

// If there is no solution, x can grow along a null vector until the floor rises to meet the residual. Three signs
// tell that from a true answer.

/** Then xᴴ·r is most of xᴴ·b; of a true answer it is under this share. */
const UNEXPLAINED = 1 / 8;

/** Then xᴴ·b is under this many ε·|x|ᴴ·|A|·|x|, as rounding the entries could make it. */
const LEAST_ENERGY = 1 / 16;

/** Then an iterate smaller by 2 to this power had a residual within this factor. */
const GROWTH_EXPONENT = 7;
const GAIN_FROM_GROWTH = 2;

/** The largest magnitude of each row, for each of its slots; Infinity for a row of zeros, which has no unit. */
function rowUnits({ rows, cols, pointers, indices, values, scalar: { width } }: Compressed): Float64Array {
  const units = new Float64Array(rows * width);
  for (let p = 0, end = pointers[cols]; p < end; p++) {
    const size = modulusAt(values, width, p);
    if (size > units[indices[p] * width]) units[indices[p] * width] = size;
  }
  for (let at = 0; at < units.length; at += width) units[at] = units[at + width - 1] = units[at] || Infinity;
  return units;
}

/** Overwrites `terms` with |A|·|x| in the first slot of each coefficient. */
function sumMagnitudes(
  { cols, pointers, indices, values, scalar: { width } }: Compressed,
  x: Float64Array,
  terms: Float64Array,
): void {
  terms.fill(0);
  for (let j = 0; j < cols; j++) {
    const factor = modulusAt(x, width, j);
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      terms[indices[p] * width] += modulusAt(values, width, p) * factor;
  }
}

/** The same, or a little less, for an operator: a product with random signs on x does not cancel as A·x does. */
function probeMagnitudes(a: LinearMap, x: Float64Array, terms: Float64Array, spare: Float64Array): void {
  fillScattered(spare, 1);
  for (let k = 0; k < x.length; k++) spare[k] = spare[k] < 0 ? -x[k] : x[k];
  a.apply(spare, terms);
}

/** What makes the judge of each right-hand side. `entries` are those of `a`, if it is a matrix. */
export function squareJudges(
  op: string,
  a: LinearMap,
  entries: Compressed | undefined,
  demand: Demand,
): (b: Float64Array) => Judge {
  const { tolerance, epsilon, takesFloor } = demand;
  const { width } = a;
  const units = entries && rowUnits(entries);
  const [terms, spare] = [0, 1].map(() => newVector(op, a.rows * width));
  // ‖|A|·|x|‖ is at most this times ‖x‖.
  const mostGain = entries?.values instanceof Float64Array ? norm(entries.values) : Infinity;
  const inRowUnits = (v: Float64Array): number => {
    if (!units) return norm(v);
    for (let k = 0; k < v.length; k++) spare[k] = v[k] / units[k];
    return norm(spare);
  };

  /** Whether the size of `x`, which is `size`, is that of a null vector. `terms` is up to date. */
  function isNull(x: Float64Array, size: number, b: Float64Array, r: Float64Array): boolean {
    let weight = 0;
    for (let k = 0; k < x.length; k++) spare[k] = x[k] / size;
    for (let i = 0; i < a.rows; i++) weight += modulusAt(spare, width, i) * modulusAt(terms, width, i);
    const energy = abs(dot(width, spare, b));
    return abs(dot(width, spare, r)) >= UNEXPLAINED * energy || energy <= LEAST_ENERGY * epsilon * weight;
  }

  return (b) => {
    const [plainUnit, scaledUnit] = [norm(b), inRowUnits(b)];
    // The least residual so far for each exponent of ‖x‖.
    const history = new Map([[-Infinity, 1]]);
    return (x, r) => {
      const size = norm(x);
      if (size === 0) r.fill(0);
      else a.apply(x, r);
      const residual = norm(r, setSum(r, b, -1, r)) / plainUnit;
      const scaled = scaledUnit > 0 ? inRowUnits(r) / scaledUnit : residual;
      const worst = Math.max(residual, scaled);
      const excess = worst === 0 ? 0 : worst / tolerance;
      const rank = residual > tolerance ? residual : (tolerance * scaled) / (1 + scaled);
      const verdict = { residual, gauge: residual, excess, rank, atFloor: false };
      if (excess <= 1 || !(size > 0 && size < Infinity)) return verdict;
      const exponent = exponentOf(size);
      history.set(exponent, Math.min(worst, history.get(exponent) ?? Infinity));

      const passes = (error: number, floor: number): boolean =>
        error <= tolerance || error <= FLOOR * epsilon * floor;
      if (!passes(residual, (mostGain * size) / plainUnit)) return verdict;
      if (entries) sumMagnitudes(entries, x, terms);
      else probeMagnitudes(a, x, terms, spare);
      if (!passes(residual, norm(terms) / plainUnit) || !passes(scaled, inRowUnits(terms) / scaledUnit))
        return verdict;
      const grewInVain = [...history].some(
        ([earlier, error]) => earlier <= exponent - GROWTH_EXPONENT && error <= GAIN_FROM_GROWTH * worst,
      );
      if (!grewInVain && !isNull(x, size, b, r)) return { ...verdict, atFloor: takesFloor };
      if (worst <= Math.sqrt(epsilon)) return verdict;
      return {
        ...verdict,
        hopeless:
          'the matrix is singular to working precision, and b is not in its range; lsmr finds the nearest x',
      };
    };
  };
}
