// c −= a·b within one panel that lies in the nearest caches, with no packing. Each term is subtracted in its turn,
// so the bits are those of elimination by single columns, and two equal rows still leave an exact zero.
import { BYTES, minus, real } from './real';

export function storeColumn(address: i32, low: v128, high: v128): void {
  v128.store(address, low);
  v128.store(address, high, 16);
}

/** Stores the lanes that the masks select. */
function storeMasked(address: i32, low: v128, high: v128, lowMask: v128, highMask: v128): void {
  v128.store(address, v128.bitselect(low, v128.load(address), lowMask));
  v128.store(address, v128.bitselect(high, v128.load(address, 16), highMask), 16);
}

/** Four columns of 32 bytes, but for the first `skipped` of each. Past the last of `width`, that column is done again. */
function subtractTile(
  skipped: i32,
  width: i32,
  k: i32,
  a: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  c: i32,
  across: i32,
): void {
  const second = min(1, width - 1);
  const third = min(2, width - 1);
  const fourth = min(3, width - 1);
  const b1 = second * bAcross;
  const b2 = third * bAcross;
  const b3 = fourth * bAcross;
  const c1 = c + second * across;
  const c2 = c + third * across;
  const c3 = c + fourth * across;
  let low0 = v128.load(c);
  let high0 = v128.load(c, 16);
  let low1 = v128.load(c1);
  let high1 = v128.load(c1, 16);
  let low2 = v128.load(c2);
  let high2 = v128.load(c2, 16);
  let low3 = v128.load(c3);
  let high3 = v128.load(c3, 16);
  do {
    const low = v128.load(a);
    const high = v128.load(a, 16);
    let factor = v128.load_splat<real>(b);
    low0 = minus(low0, low, factor);
    high0 = minus(high0, high, factor);
    factor = v128.load_splat<real>(b + b1);
    low1 = minus(low1, low, factor);
    high1 = minus(high1, high, factor);
    factor = v128.load_splat<real>(b + b2);
    low2 = minus(low2, low, factor);
    high2 = minus(high2, high, factor);
    factor = v128.load_splat<real>(b + b3);
    low3 = minus(low3, low, factor);
    high3 = minus(high3, high, factor);
    a += across;
    b += bDown;
  } while (--k);
  if (skipped <= 0) {
    storeColumn(c, low0, high0);
    storeColumn(c1, low1, high1);
    storeColumn(c2, low2, high2);
    return storeColumn(c3, low3, high3);
  }
  const lowMask = i32x4.ge_s(i32x4(0, 4, 8, 12), i32x4.splat(skipped));
  const highMask = i32x4.ge_s(i32x4(16, 20, 24, 28), i32x4.splat(skipped));
  storeMasked(c, low0, high0, lowMask, highMask);
  storeMasked(c1, low1, high1, lowMask, highMask);
  storeMasked(c2, low2, high2, lowMask, highMask);
  storeMasked(c3, low3, high3, lowMask, highMask);
}

/** The m×k `a` and the m×n `c` have contiguous columns, `across` apart. Up to 32 bytes before each are read. */
export function subtractProduct(
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  c: i32,
  across: i32,
): void {
  if (k === 0) return;
  for (; n > 0; n -= 4, b += 4 * bAcross, c += 4 * across) {
    for (let top = m * BYTES - 32; top > -32; top -= 32)
      subtractTile(
        -top,
        n,
        k,
        a * BYTES + top,
        b * BYTES,
        bDown * BYTES,
        bAcross * BYTES,
        c * BYTES + top,
        across * BYTES,
      );
  }
}
