// Sums and dot products of reals: short blocks in several accumulators, added up with compensation.
// One pass, with an error that does not grow with the length.
// Blanchard, Higham and Mary, "A class of fast and accurate summation algorithms" (2020).
import type { FloatStore } from '../../scalar/scalar.js';
import { forEachRun } from '../../storage/runs.js';
import type { Strided } from '../../storage/strided.js';
import type { Total } from './total.js';

/**
 * The terms that are added without compensation. More would let the error grow, and fewer would compensate more
 * often.
 */
const BLOCK = 256;

// Other stores and strides are copied here, so that the loops below see nothing but Float64Array.
const first = /* @__PURE__ */ new Float64Array(BLOCK);
const second = /* @__PURE__ */ new Float64Array(BLOCK);

/** The loops below index with 32-bit integers, so a longer array is read through those copies too. */
const MOST_SLOTS = 0x7fffffff;

// Each `| 0` spares V8 a check for overflow. The sums start as plain numbers: destructured, they would be boxed.

// prettier-ignore
function sumBlock(n: number, x: Float64Array, p: number): number {
  let a = 0, b = 0, c = 0, d = 0;
  const end = (p + n) | 0;
  for (p |= 0; p < end - 3; p = (p + 4) | 0) {
    a += x[p];
    b += x[(p + 1) | 0];
    c += x[(p + 2) | 0];
    d += x[(p + 3) | 0];
  }
  for (; p < end; p++) a += x[p];
  return a + b + (c + d);
}

// prettier-ignore
function dotBlock(n: number, x: Float64Array, p: number, y: Float64Array, q: number): number {
  let a = 0, b = 0, c = 0, d = 0;
  const end = (p + n) | 0;
  for (p |= 0, q |= 0; p < end - 3; p = (p + 4) | 0, q = (q + 4) | 0) {
    a += x[p] * y[q];
    b += x[(p + 1) | 0] * y[(q + 1) | 0];
    c += x[(p + 2) | 0] * y[(q + 2) | 0];
    d += x[(p + 3) | 0] * y[(q + 3) | 0];
  }
  for (; p < end; p++, q++) a += x[p] * y[q];
  return a + b + (c + d);
}

// prettier-ignore
function squareBlock(n: number, x: Float64Array, p: number): number {
  let a = 0, b = 0;
  const end = (p + n) | 0;
  for (p |= 0; p < end - 3; p = (p + 4) | 0) {
    const first = x[p], second = x[(p + 1) | 0], third = x[(p + 2) | 0], fourth = x[(p + 3) | 0];
    a += first * first + third * third;
    b += second * second + fourth * fourth;
  }
  for (; p < end; p++) a += x[p] * x[p];
  return a + b;
}

function copyToBuffer(n: number, from: FloatStore, at: number, step: number, to: Float64Array): Float64Array {
  for (let i = 0; i < n; i++, at += step) to[i] = from[at];
  return to;
}

/** Adds to `total` the coefficients of the real `a`, or their products with those of `b`. */
export function accumulate(total: Total, a: Strided, b?: Strided): void {
  const x = a.store as FloatStore;
  const y = (b ?? a).store as FloatStore;
  forEachRun(a, b ?? a, (length, p, pStep, q, qStep) => {
    const xDirect = pStep === 1 && x instanceof Float64Array && x.length <= MOST_SLOTS;
    const yDirect = qStep === 1 && y instanceof Float64Array && y.length <= MOST_SLOTS;
    for (; length > 0; length -= BLOCK, p += BLOCK * pStep, q += BLOCK * qStep) {
      const n = Math.min(BLOCK, length);
      const left = xDirect ? x : copyToBuffer(n, x, p, pStep, first);
      const at = xDirect ? p : 0;
      const block = !b
        ? sumBlock(n, left, at)
        : a === b
          ? squareBlock(n, left, at)
          : dotBlock(n, left, at, yDirect ? y : copyToBuffer(n, y, q, qStep, second), yDirect ? q : 0);
      if (Number.isFinite(block)) total.add(block);
      // Terms that overflow within a block may yet cancel.
      else
        for (let i = 0; i < n && !total.spoiled; i++)
          total.addProduct(left[at + i], b ? y[q + i * qStep] : 1);
    }
  });
}
