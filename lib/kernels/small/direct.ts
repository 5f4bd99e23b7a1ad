// Real products of matrices in plain arrays, summed in double precision: unrolled, by plain loops that keep several
// sums at a time, or in WebAssembly once that repays its copies. Each coefficient is one sum in order, on every path.
import { Float32, Float64 } from '../../scalar/floats.js';
import type { FloatStore } from '../../scalar/scalar.js';
import { SMALL_SLOTS } from '../../storage/allocate.js';
import { transposeOf, type Strided } from '../../storage/strided.js';
import { installed } from '../accelerator.js';
import { isPacked, packedIn, scratch } from './packed.js';
import { multiply3, multiply4 } from './product.js';

/** From this many multiplications, SIMD gains more than the copies into WebAssembly and back cost. */
const LEAST_SIMD_WORK = 600;

const left = /* @__PURE__ */ scratch(SMALL_SLOTS);
const right = /* @__PURE__ */ scratch(SMALL_SLOTS);
const sums = /* @__PURE__ */ scratch(SMALL_SLOTS);

/** The packed m×n `out` = a·b, nine sums at a time. Past an edge, the last row or column is done again. */
// prettier-ignore
function multiplyPacked(m: number, n: number, k: number, a: number[], b: number[], out: number[]): void {
  for (let j = 0; j < n; j += 3) {
    const j1 = Math.min(j + 1, n - 1), j2 = Math.min(j + 2, n - 1), next = (j1 - j) * k, last = (j2 - j) * k;
    for (let i = 0; i < m; i += 3) {
      const second = Math.min(1, m - 1 - i), third = Math.min(2, m - 1 - i);
      let s00 = 0, s10 = 0, s20 = 0, s01 = 0, s11 = 0, s21 = 0, s02 = 0, s12 = 0, s22 = 0;
      for (let p = i, q = j * k, end = q + k; q < end; p = (p + m) | 0, q++) {
        const x = a[p], y = a[(p + second) | 0], z = a[(p + third) | 0];
        let factor = b[q];
        s00 += x * factor; s10 += y * factor; s20 += z * factor;
        factor = b[(q + next) | 0];
        s01 += x * factor; s11 += y * factor; s21 += z * factor;
        factor = b[(q + last) | 0];
        s02 += x * factor; s12 += y * factor; s22 += z * factor;
      }
      let at = i + j * m;
      out[at] = s00; out[at + second] = s10; out[at + third] = s20;
      at = i + j1 * m;
      out[at] = s01; out[at + second] = s11; out[at + third] = s21;
      at = i + j2 * m;
      out[at] = s02; out[at + second] = s12; out[at + third] = s22;
    }
  }
}

/** The packed 6×n `out` = a·b for a 6×6 `a`, the size of rigid motions, with constant places and a column of sums at a time. */
// prettier-ignore
function multiply6(n: number, a: number[], b: number[], out: number[]): void {
  for (let q = 0; q < 6 * n; q += 6) {
    const u = b[q], v = b[q + 1], w = b[q + 2], x = b[q + 3], y = b[q + 4], z = b[q + 5];
    for (let i = 0; i < 6; i += 2) {
      const upper = 0 + a[i] * u + a[i + 6] * v + a[i + 12] * w + a[i + 18] * x + a[i + 24] * y + a[i + 30] * z;
      out[q + i + 1] = 0 + a[i + 1] * u + a[i + 7] * v + a[i + 13] * w + a[i + 19] * x + a[i + 25] * y + a[i + 31] * z;
      out[q + i] = upper;
    }
  }
}

/** The packed `out` = a·x for a packed m×k `a`, four rows at a time. Past the last, that row is done again. */
// prettier-ignore
function imagePacked(m: number, k: number, a: number[], x: number[], out: number[]): void {
  for (let i = 0; i < m; i += 4) {
    const second = Math.min(1, m - 1 - i), third = Math.min(2, m - 1 - i), fourth = Math.min(3, m - 1 - i);
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let j = 0, at = i; j < k; j++, at += m) {
      const factor = x[j];
      s0 += a[at] * factor; s1 += a[at + second] * factor; s2 += a[at + third] * factor; s3 += a[at + fourth] * factor;
    }
    out[i] = s0; out[i + second] = s1; out[i + third] = s2; out[i + fourth] = s3;
  }
}

/** c = alpha·p + beta·c, where the packed p starts at the slot `from` of `product`. */
export function finishProduct(
  alpha: number,
  product: FloatStore,
  from: number,
  beta: number,
  c: Strided,
): void {
  const store = c.store as FloatStore;
  const { rows, cols, rowStride, colStride } = c;
  const single = c.scalar === Float32;
  for (let j = 0; j < cols; j++) {
    for (let i = 0, at = c.offset + j * colStride; i < rows; i++, from++, at += rowStride) {
      const value = beta === 0 ? alpha * product[from] : alpha * product[from] + beta * store[at];
      store[at] = single ? Math.fround(value) : value;
    }
  }
}

/** Whether a, b and a·b each fit in a plain array, and none is empty. */
export function isPlainProduct({ rows: m, cols: k }: Strided, { cols: n }: Strided): boolean {
  return m * k <= SMALL_SLOTS && k * n <= SMALL_SLOTS && m * n <= SMALL_SLOTS && m * n * k > 0;
}

/** Stores the unrounded a·b in `out`, row by row if `byRows`, where {@link isPlainProduct} holds. */
export function multiplyInto(a: Strided, b: Strided, byRows: boolean, out: number[]): void {
  // Row by row, it is bᵀ·aᵀ column by column.
  const m = byRows ? b.cols : a.rows;
  const n = byRows ? a.rows : b.cols;
  const k = a.cols;
  if (m * n * k >= LEAST_SIMD_WORK) {
    const done = installed.simd?.multiplyIntoPlain(
      byRows ? transposeOf(b) : a,
      byRows ? transposeOf(a) : b,
      out,
    );
    if (done) return;
  }
  const x = packedIn(byRows ? b : a, byRows, left);
  const y = packedIn(byRows ? a : b, byRows, right);
  if (m === 3 && k === 3) multiply3(x, y, n, false, out);
  else if (m === 4 && k === 4) multiply4(x, y, n, false, out);
  else if (m === 6 && k === 6) multiply6(n, x, y, out);
  else if (n === 1) imagePacked(m, k, x, y, out);
  else multiplyPacked(m, n, k, x, y, out);
}

/** c = a·b for any three matrices, or false, with nothing done, unless they agree and `c` is packed doubles apart. */
export function multiplyPlainly(a: Strided, b: Strided, c: Strided): boolean {
  const doubles = c.scalar === Float64 && a.scalar === Float64 && b.scalar === Float64;
  if (!doubles || a.rows !== c.rows || b.cols !== c.cols || a.cols !== b.rows) return false;
  if (!isPacked(c) || c.store === a.store || c.store === b.store || !isPlainProduct(a, b)) return false;
  multiplyInto(a, b, false, c.store as number[]);
  return true;
}

/** c = alpha·a·b + beta·c for real floats, or false, with nothing done, if they are too large. They may overlap. */
export function multiplyDirectly(alpha: number, a: Strided, b: Strided, beta: number, c: Strided): boolean {
  if (!isPlainProduct(a, b)) return false;
  multiplyInto(a, b, false, sums);
  finishProduct(alpha, sums, 0, beta, c);
  return true;
}
