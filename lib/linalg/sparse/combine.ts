// Two sparse matrices of one shape and scalar, entry by entry, by merging their columns in O(cols + entries).
import { MOST_INDICES, newCompressed, trimmed } from './allocate.js';
import type { Compressed } from './compressed.js';
import { valueAt } from './dense.js';

/** Calls `visit` for each position that either stores, with its places in the two, or −1, and its row and column. */
function merge(
  a: Compressed,
  b: Compressed,
  visit: (p: number, q: number, i: number, j: number) => void,
): void {
  for (let j = 0, p = 0, q = 0; j < a.cols; j++) {
    for (const endA = a.pointers[j + 1], endB = b.pointers[j + 1]; p < endA || q < endB;) {
      if (q === endB || (p < endA && a.indices[p] < b.indices[q])) visit(p, -1, a.indices[p++], j);
      else if (p === endA || b.indices[q] < a.indices[p]) visit(-1, q, b.indices[q++], j);
      else visit(p, q++, a.indices[p++], j);
    }
  }
}

/** a + sign·b on new arrays, with the entries of both. */
export function add(op: string, a: Compressed, b: Compressed, sign: 1 | -1 = 1): Compressed {
  const { rows, cols, scalar } = a;
  const { width } = scalar;
  const result = newCompressed(op, scalar, rows, cols, a.pointers[cols] + b.pointers[cols]);
  const { pointers, indices, values } = result;
  const [left, right] = [a.values, b.values];
  // Not through `merge`, whose call for each entry would cost more than the sum.
  for (let j = 0, p = 0, q = 0, r = 0; j < cols; j++) {
    for (const endA = a.pointers[j + 1], endB = b.pointers[j + 1]; p < endA || q < endB; r++) {
      const i = p < endA ? a.indices[p] : MOST_INDICES;
      const k = q < endB ? b.indices[q] : MOST_INDICES;
      indices[r] = i < k ? i : k;
      for (let part = 0; part < width; part++) {
        const term = k <= i ? sign * right[q * width + part] : -0;
        values[r * width + part] = i <= k ? left[p * width + part] + term : term;
      }
      if (i <= k) p++;
      if (k <= i) q++;
    }
    pointers[j + 1] = r;
  }
  return trimmed(result);
}

/** The products of the entries that both store, on new arrays. */
export function cwiseProduct(op: string, a: Compressed, b: Compressed): Compressed {
  const { rows, cols, scalar } = a;
  const result = newCompressed(op, scalar, rows, cols, Math.min(a.pointers[cols], b.pointers[cols]));
  const { pointers, indices, values } = result;
  let count = 0;
  merge(a, b, (p, q, i, j) => {
    if (p < 0 || q < 0) return;
    scalar.write(values, count * scalar.width, scalar.mul(valueAt(a, p), valueAt(b, q)));
    indices[count++] = i;
    pointers[j + 1]++;
  });
  for (let j = 0; j < cols; j++) pointers[j + 1] += pointers[j];
  return trimmed(result);
}

/** Whether all coefficients agree, stored or not. */
export function areEqual(a: Compressed, b: Compressed): boolean {
  const { equals, zero } = a.scalar;
  let equal = true;
  merge(a, b, (p, q) => void (equal &&= equals(p < 0 ? zero : valueAt(a, p), q < 0 ? zero : valueAt(b, q))));
  return equal;
}
