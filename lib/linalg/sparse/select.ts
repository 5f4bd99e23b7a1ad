// Parts of a sparse matrix, on new arrays. Each costs the columns and the entries that it looks at.
import { newCompressed, newIndices, trimmed } from './allocate.js';
import type { Compressed } from './compressed.js';
import { firstAtLeast } from './occupied-rows.js';
import { sorted } from './triplets.js';

/** Makes the entry at the place `q` of `target` that at `p` of `source`, in row `i`. */
export function copyEntry(source: Compressed, p: number, target: Compressed, q: number, i: number): void {
  target.indices[q] = i;
  if (source.scalar.width === 1) target.values[q] = source.values[p];
  else {
    target.values[2 * q] = source.values[2 * p];
    target.values[2 * q + 1] = source.values[2 * p + 1];
  }
}

/** The entries for whose place, row and column `keeps` holds. */
export function filter(
  op: string,
  a: Compressed,
  keeps: (p: number, i: number, j: number) => boolean,
): Compressed {
  const { rows, cols, pointers, indices } = a;
  const result = newCompressed(op, a.scalar, rows, cols, pointers[cols]);
  for (let j = 0, q = 0; j < cols; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++)
      if (keeps(p, indices[p], j)) copyEntry(a, p, result, q++, indices[p]);
    result.pointers[j + 1] = q;
  }
  return trimmed(result);
}

/** The block of `rows`×`cols` from (top, left), which lies inside `a`. */
export function block(
  op: string,
  a: Compressed,
  top: number,
  left: number,
  rows: number,
  cols: number,
): Compressed {
  const { pointers, indices } = a;
  const from = (j: number, i: number): number =>
    firstAtLeast(indices, pointers[left + j], pointers[left + j + 1], i);
  let count = 0;
  for (let j = 0; j < cols; j++) count += from(j, top + rows) - from(j, top);
  const result = newCompressed(op, a.scalar, rows, cols, count);
  for (let j = 0, q = 0; j < cols; j++) {
    for (let p = from(j, top), end = from(j, top + rows); p < end; p++)
      copyEntry(a, p, result, q++, indices[p] - top);
    result.pointers[j + 1] = q;
  }
  return result;
}

/** The matrix whose coefficient (i, j) is a(rowList[i], colList[j]). The lists may be in any order, and repeat. */
export function indexed(op: string, a: Compressed, rowList: Int32Array, colList: Int32Array): Compressed {
  const { pointers, indices } = a;
  // Row i of `a` goes to the rows `targets[k]` for which `sources[k]` is i.
  const ascending = rowList.every((row, k) => k === 0 || row >= rowList[k - 1]);
  const targets = newIndices(op, rowList.length).map((_, k) => k);
  if (!ascending) targets.sort((k, l) => rowList[k] - rowList[l]);
  const sources = targets.map((k) => rowList[k]);
  const forEachCopy = (j: number, visit: (p: number, i: number) => void): void => {
    for (let p = pointers[j], k = 0; p < pointers[j + 1]; p++) {
      for (
        k = firstAtLeast(sources, k, sources.length, indices[p]);
        k < sources.length && sources[k] === indices[p];
        k++
      )
        visit(p, targets[k]);
    }
  };
  let count = 0;
  for (const j of colList) forEachCopy(j, () => count++);
  const result = newCompressed(op, a.scalar, rowList.length, colList.length, count);
  let q = 0;
  colList.forEach((j, place) => {
    forEachCopy(j, (p, i) => copyEntry(a, p, result, q++, i));
    result.pointers[place + 1] = q;
  });
  return ascending ? result : sorted(op, result);
}
