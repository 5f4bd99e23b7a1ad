// Packed n×n transforms, where n is 3 or 4: changing them in place, and applying them to points.
// Arguments come in arrays, because a double passed to a function would be garbage in a frame loop.
import { Float32 } from '../../scalar/floats.js';
import type { FloatStore } from '../../scalar/scalar.js';
import type { Strided } from '../../storage/strided.js';

/** m = m·T(v), or T(v)·m if `left`. */
export function applyTranslation(n: number, m: number[], v: number[], left: boolean): void {
  const last = n - 1;
  for (let k = 0; k < last; k++) {
    for (let i = 0; i < n; i++) {
      if (left) m[k + i * n] += v[k] * m[last + i * n];
      else m[i + last * n] += m[i + k * n] * v[k];
    }
  }
}

/** m = m·S(v), or S(v)·m if `left`. */
export function applyScaling(n: number, m: number[], v: number[], left: boolean): void {
  for (let k = 0; k < n - 1; k++) {
    for (let i = 0; i < n; i++) m[left ? k + i * n : i + k * n] = m[left ? k + i * n : i + k * n] * v[k] + 0;
  }
}

/** m = m·L, or L·m if `left`, for a packed linear map L of order n − 1. */
// prettier-ignore
export function applyLinear(n: number, m: number[], l: number[], left: boolean): void {
  const d = n - 1;
  const along = left ? 1 : n, across = left ? n : 1, inner = left ? d : 1, outer = left ? 1 : d;
  for (let at = 0; at < n * across; at += across) {
    const x = m[at], y = m[at + along], z = m[at + 2 * along];
    for (let k = 0, p = 0; k < d; k++, p += outer) {
      m[at + k * along] = x * l[p] + y * l[p + inner] + (d > 2 ? z * l[p + 2 * inner] : 0);
    }
  }
}

// prettier-ignore
function affineDoubles(m: number[], from: Float64Array, p: number, to: Float64Array): void {
  const a00 = m[0], a10 = m[1], a20 = m[2], a01 = m[4], a11 = m[5], a21 = m[6];
  const a02 = m[8], a12 = m[9], a22 = m[10], a03 = m[12], a13 = m[13], a23 = m[14];
  for (let q = 0; q < to.length; p += 3, q += 3) {
    const x = from[p], y = from[p + 1], z = from[p + 2];
    to[q] = a00 * x + a01 * y + a02 * z + a03;
    to[q + 1] = a10 * x + a11 * y + a12 * z + a13;
    to[q + 2] = a20 * x + a21 * y + a22 * z + a23;
  }
}

/** Maps the columns of `points` into `target`, which is new. Returns the first whose w is zero, or −1. */
// prettier-ignore
export function mapPoints(n: number, m: number[], points: Strided, target: Strided): number {
  const from = points.store as FloatStore, to = target.store as FloatStore;
  const { rowStride: step, cols } = points;
  const solid = n === 4, single = points.scalar === Float32;
  const flat = solid && m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1;
  if (flat && step === 1 && points.colStride === 3 && target.rowStride === 1 && from instanceof Float64Array && to instanceof Float64Array) {
    affineDoubles(m, from, points.offset, to);
    return -1;
  }
  // A plane transform is taken as one of space that ignores z.
  const last = n * n - n, low = n - 1, down = target.rowStride;
  const a00 = m[0], a10 = m[1], a20 = m[2], a30 = m[low], a01 = m[n], a11 = m[n + 1], a21 = m[n + 2], a31 = m[n + low];
  const a02 = solid ? m[8] : 0, a12 = solid ? m[9] : 0, a22 = solid ? m[10] : 0, a32 = solid ? m[11] : 0;
  const a03 = m[last], a13 = m[last + 1], a23 = m[last + 2], a33 = m[last + low];
  for (let j = 0, p = points.offset, q = 0; j < cols; j++, p += points.colStride, q += target.colStride) {
    const x = from[p], y = from[p + step], z = solid ? from[p + 2 * step] : 0;
    let u = a00 * x + a01 * y + a02 * z + a03, v = a10 * x + a11 * y + a12 * z + a13, t = a20 * x + a21 * y + a22 * z + a23;
    if (!flat) {
      const w = a30 * x + a31 * y + a32 * z + a33;
      if (w === 0) return j;
      u /= w; v /= w; t /= w;
    }
    to[q] = single ? Math.fround(u) : u;
    to[q + down] = single ? Math.fround(v) : v;
    if (solid) to[q + 2 * down] = single ? Math.fround(t) : t;
  }
  return -1;
}
