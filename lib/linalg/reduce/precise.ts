// Sums and inner products as if in twice the working precision, from error-free sums and products.
// About 25 operations a term.
// Ogita, Rump and Oishi, "Accurate sum and dot product" (2005).
import { Complex } from '../../scalar/complex.js';
import { productError, type Num } from '../../scalar/numeric.js';
import type { FloatStore } from '../../scalar/scalar.js';
import { forEach } from '../../storage/loops.js';
import { forEachRun } from '../../storage/runs.js';
import { partOf, type Strided } from '../../storage/strided.js';
import { Total } from './total.js';

/** `productError` multiplies each factor by 2^27, which must not overflow. */
const LARGEST_TO_SPLIT = 1e299;

/** 2^64, by which a factor too large to split is traded against the other. */
const TRADE = 18446744073709551616;

function errorOf(x: number, y: number): number {
  if (Math.abs(x) > LARGEST_TO_SPLIT) return productError(x / TRADE, y) * TRADE;
  return Math.abs(y) > LARGEST_TO_SPLIT ? productError(x, y / TRADE) * TRADE : productError(x, y);
}

export function preciseSum(a: Strided): Num {
  const [re, im] = [0, 1].slice(0, a.scalar.width).map((part) => {
    const total = new Total();
    forEach(partOf(a, part), (value) => total.add(value));
    return total.value;
  });
  return im === undefined ? re : new Complex(re, im);
}

/** Σ a·b over two float matrices of one shape, with `a` conjugated if asked. */
export function preciseDot(a: Strided, b: Strided, conjugate: boolean): Num {
  const [x, y] = [a.store as FloatStore, b.store as FloatStore];
  const add = (total: Total, first: number, second: number, sign: number): Total => {
    forEachRun(a, b, (length, p, pStep, q, qStep) => {
      for (p += first, q += second; length > 0; length--, p += pStep, q += qStep) {
        total.addProduct(sign * x[p], y[q]);
        const error = errorOf(x[p], y[q]);
        if (Number.isFinite(error)) total.add(sign * error);
      }
    });
    return total;
  };
  const re = add(new Total(), 0, 0, 1);
  if (a.scalar.width === 1) return re.value;
  const sign = conjugate ? -1 : 1;
  return new Complex(add(re, 1, 1, -sign).value, add(add(new Total(), 0, 1, 1), 1, 0, sign).value);
}
