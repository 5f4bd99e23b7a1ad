// A residual in twice the working precision: each product and sum leaves its rounding error in a second vector.
// 18 operations a coefficient. Ogita, Rump and Oishi, "Accurate sum and dot product" (2005).
import { BYTES } from './support/real';

/** 2^27 + 1, which splits a double into two halves whose products are exact. */
const SPLITTER: f64 = 134217729;

/** All but the lowest 27 bits. */
const UPPER_BITS: i64 = -134217728;

/** `RealKernels.subtractImagePrecisely`. With an odd `m`, it spoils one slot past `high` and `low`. */
export function subtractImagePrecisely(
  m: i32,
  n: i32,
  a: i32,
  across: i32,
  x: i32,
  high: i32,
  low: i32,
): void {
  if (BYTES !== 8) return;
  const length: u32 = m * 8;
  high *= 8;
  low *= 8;
  for (; n > 0; n--, a += across, x++) {
    const value = -load<f64>(x * 8);
    if (value === 0) continue;
    const spread = value * SPLITTER;
    const factor = f64x2.splat(value);
    const head = f64x2.splat(spread - (spread - value));
    const tail = f64x2.sub(factor, head);
    const column = a * 8;
    for (let i: u32 = 0; i < length; i += 16) {
      const entry = v128.load(column + i);
      const old = v128.load(high + i);
      const product = f64x2.mul(entry, factor);
      const sum = f64x2.add(old, product);
      v128.store(high + i, sum);
      v128.store(low + i, f64x2.add(v128.load(low + i), errorOf(entry, head, tail, product, old, sum)));
    }
  }
}

/** old + entry·(head + tail) − sum. Clearing 27 bits splits `entry` in fewer steps than Dekker's way, as exactly. */
function errorOf(entry: v128, head: v128, tail: v128, product: v128, old: v128, sum: v128): v128 {
  const upper = v128.and(entry, i64x2.splat(UPPER_BITS));
  const lower = f64x2.sub(entry, upper);
  let error = f64x2.sub(f64x2.mul(upper, head), product);
  error = f64x2.add(f64x2.add(error, f64x2.mul(lower, head)), f64x2.mul(upper, tail));
  error = f64x2.add(error, f64x2.mul(lower, tail));
  const taken = f64x2.sub(sum, old);
  return f64x2.add(error, f64x2.add(f64x2.sub(old, f64x2.sub(sum, taken)), f64x2.sub(product, taken)));
}
