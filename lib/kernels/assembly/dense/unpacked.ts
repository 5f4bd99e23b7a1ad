// The product of factors that lie in the nearest caches, and of integers: the tile of `gemm.ts` with no packing and
// no edge cases. Each coefficient is one sum, in order, so it has the bits of the plain loop.
// Heinecke, Henry, Hutchinson and Pabst, "LIBXSMM: accelerating small matrix multiplications" (2016).
import { real, scratch } from './support/real';
import { storeColumn } from './support/subtract';

function plus<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

/** Addresses and strides are in bytes. Past the last of the `width` columns, that column is done again. */
function storeTile<T>(
  width: i32,
  k: i32,
  a: i32,
  aAcross: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  c: i32,
  cAcross: i32,
): void {
  const second = min(1, width - 1);
  const third = min(2, width - 1);
  const fourth = min(3, width - 1);
  const b1 = second * bAcross;
  const b2 = third * bAcross;
  const b3 = fourth * bAcross;
  let low0 = i32x4.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  do {
    const low = v128.load(a);
    const high = v128.load(a, 16);
    let factor = v128.load_splat<T>(b);
    low0 = plus<T>(low0, low, factor);
    high0 = plus<T>(high0, high, factor);
    factor = v128.load_splat<T>(b + b1);
    low1 = plus<T>(low1, low, factor);
    high1 = plus<T>(high1, high, factor);
    factor = v128.load_splat<T>(b + b2);
    low2 = plus<T>(low2, low, factor);
    high2 = plus<T>(high2, high, factor);
    factor = v128.load_splat<T>(b + b3);
    low3 = plus<T>(low3, low, factor);
    high3 = plus<T>(high3, high, factor);
    a += aAcross;
    b += bDown;
  } while (--k);
  storeColumn(c, low0, high0);
  storeColumn(c + second * cAcross, low1, high1);
  storeColumn(c + third * cAcross, low2, high2);
  storeColumn(c + fourth * cAcross, low3, high3);
}

function multiply<T>(
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  aDown: i32,
  aAcross: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  c: i32,
): void {
  const bytes = <i32>sizeof<T>();
  const height = 32 / bytes;
  // The last strip goes first: what it writes past the end of each column, the others then overwrite.
  for (let i = ((m - 1) / height) * height; i >= 0; i -= height) {
    let strip = (a + i * aDown) * bytes;
    let across = aAcross * bytes;
    if (aDown !== 1) {
      for (let r = 0; r < height; r++) {
        let from = strip + min(r, m - 1 - i) * aDown * bytes;
        for (let p = 0; p < k; p++, from += across) store<T>(scratch + 32 * p + r * bytes, load<T>(from));
      }
      strip = scratch;
      across = 32;
    }
    for (let j = 0; j < n; j += 4) {
      storeTile<T>(
        n - j,
        k,
        strip,
        across,
        (b + j * bAcross) * bytes,
        bDown * bytes,
        bAcross * bytes,
        (c + i + j * m) * bytes,
        m * bytes,
      );
    }
  }
}

/** The packed c = a·b. It reads up to 32 bytes past `a`, and spoils as many past `c`. */
export function multiplyUnpacked(
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  aDown: i32,
  aAcross: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  c: i32,
): void {
  multiply<real>(m, n, k, a, aDown, aAcross, b, bDown, bAcross, c);
}

/** The same modulo 2³², for slots of 32-bit integers and a packed `a` and `b`. */
export function multiplyIntegers(m: i32, n: i32, k: i32, a: i32, b: i32, c: i32): void {
  multiply<i32>(m, n, k, a, 1, m, b, 1, k, c);
}
