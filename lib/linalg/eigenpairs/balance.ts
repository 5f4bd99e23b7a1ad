// A diagonal similarity by powers of two that evens out the rows and columns of a sparse matrix, whose eigenvalues would
// otherwise depend on its units. A few passes over the entries.
// Osborne, "On pre-conditioning of matrices", 1960; Chen and Demmel, "Balancing sparse matrices", 2000.
import { exponentOf, timesPowerOfTwo } from '../../scalar/numeric.js';
import type { Compressed } from '../sparse/compressed.js';
import { inUnits, sizeOfEntry } from '../sparse/matched-units.js';
import { sparseNorm1 } from '../sparse/residual.js';
import { transpose } from '../sparse/transpose.js';

/** Units that differ from row to row settle in a few passes. Those that drift along a chain never do, and do less harm. */
const MOST_PASSES = 50;

/** Balancing can spoil the vectors, so it must shrink the norm by this factor to be worth having. */
const LEAST_GAIN = 16;

/** The largest entry off the diagonal of column j, with entry i times 2^(`sign`·(units[j] − units[i])). */
function largestBeside(a: Compressed, j: number, units: readonly number[], sign: number): number {
  let largest = 0;
  for (let p = a.pointers[j]; p < a.pointers[j + 1]; p++) {
    const i = a.indices[p];
    if (i === j) continue;
    const size = sizeOfEntry(a, p);
    largest = Math.max(
      largest,
      units[i] === units[j] ? size : timesPowerOfTwo(size, sign * (units[j] - units[i])),
    );
  }
  return largest;
}

/** D⁻¹·A·D, where D has 2^`units` on its diagonal; nothing if `a` is well enough as it is. */
export function balanced(op: string, a: Compressed): { entries: Compressed; units: number[] } | undefined {
  const byRows = transpose(a, op);
  const units = new Array<number>(a.cols).fill(0);
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let j = 0; j < a.cols; j++) {
      const column = largestBeside(a, j, units, 1);
      const row = largestBeside(byRows, j, units, -1);
      const step = column && row && Math.trunc((exponentOf(row) - exponentOf(column)) / 2);
      units[j] += step;
      changed ||= step !== 0;
    }
  }
  if (units.every((unit) => unit === 0)) return undefined;
  const entries = inUnits(a, { rows: units.map((unit) => -unit), cols: units });
  return LEAST_GAIN * sparseNorm1(entries) < sparseNorm1(a) ? { entries, units } : undefined;
}
