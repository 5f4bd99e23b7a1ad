// The transpose, by a counting sort on the rows, in O(rows + cols + entries).
// Gustavson, "Two fast algorithms for sparse matrices" (1978).
import { newCompressed } from './allocate.js';
import type { Compressed } from './compressed.js';

/** Aᵀ on new arrays. Its columns come out sorted even if those of `a` are not. */
export function transpose(a: Compressed, op = 'transpose'): Compressed {
  const { rows, cols, pointers, indices, values, scalar } = a;
  const count = pointers[cols];
  const result = newCompressed(op, scalar, cols, rows, count);
  const { pointers: next, indices: to, values: toValues } = result;
  // Line i fills from next[i + 1], which so ends as the start of line i + 1.
  for (let p = 0; p < count; p++) next[indices[p] + 1]++;
  for (let i = 1, start = 0; i <= rows; i++) {
    const length = next[i];
    next[i] = start;
    start += length;
  }
  const real = scalar.width === 1;
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const q = next[indices[p] + 1]++;
      to[q] = j;
      if (real) toValues[q] = values[p];
      else {
        toValues[2 * q] = values[2 * p];
        toValues[2 * q + 1] = values[2 * p + 1];
      }
    }
  }
  return result;
}

/** Overwrites the values of `a` with their conjugates, and returns it. */
export function conjugateInPlace(a: Compressed): Compressed {
  const { values } = a;
  if (a.scalar.width === 2) for (let p = 1; p < values.length; p += 2) values[p] = -values[p];
  return a;
}

/** Aᴴ on new arrays. */
export function adjoint(a: Compressed, op = 'adjoint'): Compressed {
  return conjugateInPlace(transpose(a, op));
}
