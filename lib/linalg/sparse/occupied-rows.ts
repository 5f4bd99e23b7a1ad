// Renumbers the rows that hold entries, so that work arrays with a place for each row stay as small as the matrix.
// O(entries · log entries), and only for a matrix with far more rows than entries.
import type { Compressed } from './compressed.js';

/** Up to this many rows for each entry, a place for every row is cheaper than sorting the entries. */
const ROWS_PER_ENTRY = 8;

/** The first place from `start` to `end` of the ascending `list` that holds `index` or more; `end` if none does. */
export function firstAtLeast(list: Int32Array, start: number, end: number, index: number): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (list[middle] < index) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** Row indices, as a pattern or a list of triplets has them. */
interface Rows {
  readonly rows: number;
  readonly indices: Int32Array;
}

/** `a` with the same order of rows but without the empty ones, if most are, and the old number of each new row. */
export function occupiedRows<A extends Rows>(a: A): { compact: A; original?: Int32Array } {
  if (a.rows <= ROWS_PER_ENTRY * a.indices.length) return { compact: a };
  const original = a.indices
    .slice()
    .sort()
    .filter((row, k, sorted) => k === 0 || row !== sorted[k - 1]);
  const indices = a.indices.map((row) => firstAtLeast(original, 0, original.length, row));
  return { compact: { ...a, rows: original.length, indices }, original };
}

/** What `work` makes of `a`, on new indices and with the rows of `a`, at no cost for the empty rows. */
export function onOccupiedRows<A extends Rows>(a: A, work: (a: A) => Compressed): Compressed {
  const { compact, original } = occupiedRows(a);
  const result = work(compact);
  return original ? { ...result, rows: a.rows, indices: result.indices.map((row) => original[row]) } : result;
}
