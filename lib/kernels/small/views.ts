// Up to 4×4 on any layout, read in place: gathering the operands first would cost more than the arithmetic.
// Each kernel is a list of copies, of which `copyFor` picks the one for two kinds of store.
import { copiesOf } from '../../storage/specialised.js';
import type { Strided } from '../../storage/strided.js';

export const copyFor = (a: Strided, b: Strided): number =>
  (Array.isArray(a.store) ? 0 : 2) + (Array.isArray(b.store) ? 0 : 1);

/** a·b for a real 3×3 `a`, into `out` with the strides `down` and `across`. The sums are those of `multiply3`. */
// prettier-ignore
export const multiplyViews3 = /* @__PURE__ */ copiesOf(4, (a: Strided, b: Strided, out: number[], down: number, across: number): void => {
  const s = a.store as number[], t = b.store as number[], { rowStride: i, colStride: j } = a, { rowStride: k, colStride: next } = b;
  let p = a.offset;
  const a00 = s[p], a10 = s[p + i], a20 = s[p + 2 * i], a01 = s[(p += j)], a11 = s[p + i], a21 = s[p + 2 * i];
  const a02 = s[(p += j)], a12 = s[p + i], a22 = s[p + 2 * i];
  for (let n = b.cols, q = b.offset, at = 0; n > 0; n--, q += next, at += across) {
    const x = t[q], y = t[q + k], z = t[q + 2 * k];
    out[at] = a00 * x + a01 * y + a02 * z; out[at + down] = a10 * x + a11 * y + a12 * z; out[at + 2 * down] = a20 * x + a21 * y + a22 * z;
  }
});

/** The same for a 4×4. */
// prettier-ignore
export const multiplyViews4 = /* @__PURE__ */ copiesOf(4, (a: Strided, b: Strided, out: number[], down: number, across: number): void => {
  const s = a.store as number[], t = b.store as number[], { rowStride: i, colStride: j } = a, { rowStride: k, colStride: next } = b;
  let p = a.offset;
  const a00 = s[p], a10 = s[p + i], a20 = s[p + 2 * i], a30 = s[p + 3 * i], a01 = s[(p += j)], a11 = s[p + i], a21 = s[p + 2 * i], a31 = s[p + 3 * i];
  const a02 = s[(p += j)], a12 = s[p + i], a22 = s[p + 2 * i], a32 = s[p + 3 * i], a03 = s[(p += j)], a13 = s[p + i], a23 = s[p + 2 * i], a33 = s[p + 3 * i];
  for (let n = b.cols, q = b.offset, at = 0; n > 0; n--, q += next, at += across) {
    const x = t[q], y = t[q + k], z = t[q + 2 * k], w = t[q + 3 * k];
    out[at] = a00 * x + a01 * y + a02 * z + a03 * w; out[at + down] = a10 * x + a11 * y + a12 * z + a13 * w;
    out[at + 2 * down] = a20 * x + a21 * y + a22 * z + a23 * w; out[at + 3 * down] = a30 * x + a31 * y + a32 * z + a33 * w;
  }
});

/** a + factor·b into the packed `out`, row by row if `byRows`, for two real matrices of one shape. */
// prettier-ignore
export const addViews = /* @__PURE__ */ copiesOf(4, (a: Strided, b: Strided, factor: number, byRows: boolean, out: number[]): number[] => {
  const s = a.store as number[], t = b.store as number[];
  // A vector is one run, whichever way it lies.
  if (a.rows === 1 || a.cols === 1) byRows = a.rows === 1;
  const length = byRows ? a.cols : a.rows;
  const i = byRows ? a.colStride : a.rowStride, j = byRows ? a.rowStride : a.colStride;
  const k = byRows ? b.colStride : b.rowStride, next = byRows ? b.rowStride : b.colStride;
  const size = a.rows * a.cols;
  if (size > 16 && i === 1 && k === 1 && j === length && next === length) {
    for (let at = 0, p = a.offset, q = b.offset; at < size; at++, p++, q++) out[at] = s[p] + factor * t[q];
    return out;
  }
  for (let at = 0, p = a.offset, q = b.offset; at < size; at += length, p += j, q += next) {
    if (length === 3 || length === 4) {
      out[at] = s[p] + factor * t[q]; out[at + 1] = s[p + i] + factor * t[q + k]; out[at + 2] = s[p + 2 * i] + factor * t[q + 2 * k];
      if (length === 4) out[at + 3] = s[p + 3 * i] + factor * t[q + 3 * k];
    } else for (let n = 0; n < length; n++) out[at + n] = s[p + n * i] + factor * t[q + n * k];
  }
  return out;
});

/** a × b into `out`, for two real vectors of length 3 that lie either way. */
// prettier-ignore
export const crossViews = /* @__PURE__ */ copiesOf(4, (a: Strided, b: Strided, out: number[]): number[] => {
  const s = a.store as number[], t = b.store as number[], p = a.offset, q = b.offset;
  const i = a.cols === 1 ? a.rowStride : a.colStride, k = b.cols === 1 ? b.rowStride : b.colStride;
  const x = s[p], y = s[p + i], z = s[p + 2 * i], u = t[q], v = t[q + k], w = t[q + 2 * k];
  out[0] = y * w - z * v; out[1] = z * u - x * w; out[2] = x * v - y * u;
  return out;
});

/** a·b, summed in order, for two real vectors of one length that lie either way. */
// prettier-ignore
export const dotViews = /* @__PURE__ */ copiesOf(4, (a: Strided, b: Strided): number => {
  const s = a.store as number[], t = b.store as number[];
  const i = a.cols === 1 ? a.rowStride : a.colStride, k = b.cols === 1 ? b.rowStride : b.colStride;
  let total = 0;
  for (let n = a.rows * a.cols, p = a.offset, q = b.offset; n > 0; n--, p += i, q += k) total += s[p] * t[q];
  return total;
});
