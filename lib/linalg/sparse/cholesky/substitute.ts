// Substitution with a sparse factor and one vector, in double precision. Two operations for each entry.
// Real columns go four at a time, which reads each row's index and value once for them all.
import type { Piece, Structure, Trapezoids } from './trapezoids.js';

/** x = L⁻¹·x. */
export function substituteForward(l: Trapezoids, x: Float64Array): void {
  for (const piece of l.pieces) (l.scalar.width === 1 ? forwardReal : forwardComplex)(l, piece, x);
}

/** x = L⁻ᴴ·x. */
export function substituteBackward(l: Trapezoids, x: Float64Array): void {
  for (const piece of [...l.pieces].reverse())
    (l.scalar.width === 1 ? backwardReal : backwardComplex)(l, piece, x);
}

function forwardReal(
  { first, pointers, rows }: Structure,
  { from, to, values: v }: Piece,
  x: Float64Array,
): void {
  for (let s = from, at = 0; s < to; s++) {
    const end = pointers[s + 1];
    const stop = first[s + 1];
    let top = pointers[s];
    let k = first[s];
    for (; k + 4 <= stop; k += 4, top += 4) {
      const height = end - top;
      // Row i of the four columns is at a + i, b + i, c + i and d + i.
      const a = at;
      const b = a + height - 1;
      const c = b + height - 2;
      const d = c + height - 3;
      const x0 = (x[k] /= v[a]);
      const x1 = (x[k + 1] = (x[k + 1] - v[a + 1] * x0) / v[b + 1]);
      const x2 = (x[k + 2] = (x[k + 2] - v[a + 2] * x0 - v[b + 2] * x1) / v[c + 2]);
      const x3 = (x[k + 3] = (x[k + 3] - v[a + 3] * x0 - v[b + 3] * x1 - v[c + 3] * x2) / v[d + 3]);
      for (let i = 4; i < height; i++) {
        const row = rows[top + i];
        x[row] = x[row] - v[a + i] * x0 - v[b + i] * x1 - v[c + i] * x2 - v[d + i] * x3;
      }
      at = d + height;
    }
    for (; k < stop; k++) {
      const solved = (x[k] /= v[at++]);
      for (let p = ++top; p < end; p++) x[rows[p]] -= v[at++] * solved;
    }
  }
}

function backwardReal(
  { first, pointers, rows }: Structure,
  { from, to, values: v }: Piece,
  x: Float64Array,
): void {
  for (let s = to - 1, at = v.length; s >= from; s--) {
    const end = pointers[s + 1];
    const start = first[s];
    let k = first[s + 1];
    let top = pointers[s] + k - start;
    while ((k - start) % 4 !== 0) {
      let sum = x[--k];
      for (let p = end - 1; p >= top; p--) sum -= v[--at] * x[rows[p]];
      x[k] = sum / v[--at];
      top--;
    }
    while (k > start) {
      k -= 4;
      top -= 4;
      const height = end - top;
      const d = at - height;
      const c = d - height + 3;
      const b = c - height + 2;
      const a = (at = b - height + 1);
      let x0 = x[k];
      let x1 = x[k + 1];
      let x2 = x[k + 2];
      let x3 = x[k + 3];
      for (let i = height - 1; i >= 4; i--) {
        const solved = x[rows[top + i]];
        x0 -= v[a + i] * solved;
        x1 -= v[b + i] * solved;
        x2 -= v[c + i] * solved;
        x3 -= v[d + i] * solved;
      }
      x[k + 3] = x3 /= v[d + 3];
      x[k + 2] = x2 = (x2 - v[c + 3] * x3) / v[c + 2];
      x[k + 1] = x1 = (x1 - v[b + 3] * x3 - v[b + 2] * x2) / v[b + 1];
      x[k] = (x0 - v[a + 3] * x3 - v[a + 2] * x2 - v[a + 1] * x1) / v[a];
    }
  }
}

function forwardComplex(
  { first, pointers, rows }: Structure,
  { from, to, values: v }: Piece,
  x: Float64Array,
): void {
  for (let s = from, at = 0; s < to; s++) {
    const end = pointers[s + 1];
    for (let k = first[s], top = pointers[s]; k < first[s + 1]; k++) {
      const re = (x[2 * k] /= v[at]);
      const im = (x[2 * k + 1] /= v[at]);
      at += 2;
      for (let p = ++top; p < end; p++, at += 2) {
        const row = 2 * rows[p];
        x[row] -= v[at] * re - v[at + 1] * im;
        x[row + 1] -= v[at] * im + v[at + 1] * re;
      }
    }
  }
}

function backwardComplex(
  { first, pointers, rows }: Structure,
  { from, to, values: v }: Piece,
  x: Float64Array,
): void {
  for (let s = to - 1, at = v.length - 2; s >= from; s--) {
    const end = pointers[s + 1];
    for (let k = first[s + 1] - 1, top = pointers[s] + k - first[s]; k >= first[s]; k--, top--, at -= 2) {
      let re = x[2 * k];
      let im = x[2 * k + 1];
      for (let p = end - 1; p > top; p--, at -= 2) {
        const row = 2 * rows[p];
        re -= v[at] * x[row] + v[at + 1] * x[row + 1];
        im -= v[at] * x[row + 1] - v[at + 1] * x[row];
      }
      x[2 * k] = re / v[at];
      x[2 * k + 1] = im / v[at];
    }
  }
}
