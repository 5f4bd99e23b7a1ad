// Rows and columns in another order, in O(rows + cols + entries).
import { newCompressed } from './allocate.js';
import type { Compressed } from './compressed.js';
import { copyEntry } from './select.js';
import { transpose } from './transpose.js';

/**
 * The matrix, on new arrays, in which row i of `a` is row `rowPlaces[i]`, and whose column j is column `colOrder[j]`
 * of `a`. A list left out is the identity.
 */
export function permute(
  op: string,
  a: Compressed,
  rowPlaces?: ArrayLike<number>,
  colOrder?: ArrayLike<number>,
): Compressed {
  const { rows, cols, pointers, indices } = a;
  const result = newCompressed(op, a.scalar, rows, cols, pointers[cols]);
  for (let j = 0, q = 0; j < cols; j++) {
    const source = colOrder ? colOrder[j] : j;
    for (let p = pointers[source]; p < pointers[source + 1]; p++)
      copyEntry(a, p, result, q++, rowPlaces ? rowPlaces[indices[p]] : indices[p]);
    result.pointers[j + 1] = q;
  }
  return rowPlaces ? transpose(transpose(result, op), op) : result;
}
