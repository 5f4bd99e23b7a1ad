// Forward substitution with a small triangle, on four vectors' worth of right-hand sides at a time.
// They are gathered into rows first, so that any strides are as fast. Negative ones make it back substitution.
// Complex ones fill two of the vectors with their real parts, and two with their imaginary parts.
import { BYTES, get, LANES, minus, plus, put, real, scratch, splat } from './support/real';

/** Copies `n` numbers. Addresses and steps are in bytes. */
function move(n: i32, from: i32, fromStep: i32, to: i32, toStep: i32): void {
  for (; n > 0; n--, from += fromStep, to += toStep) put(to, get(from));
}

/** Divides the row of complex numbers at `row` by re + i·im, by Smith's method. */
function divideComplex(row: i32, re: real, im: real): void {
  const larger = abs(re) >= abs(im) ? re : im;
  const c = re / larger;
  const s = im / larger;
  const divisor = splat(re * c + im * s);
  for (const end = row + 32; row !== end; row += 16) {
    const x = v128.load(row);
    const y = v128.load(row, 32);
    v128.store(row, v128.div<real>(plus(v128.mul<real>(x, splat(c)), y, splat(s)), divisor));
    v128.store(row, v128.div<real>(minus(v128.mul<real>(y, splat(c)), x, splat(s)), divisor), 32);
  }
}

export function substitute(
  n: i32,
  count: i32,
  a: i32,
  aDown: i32,
  aAcross: i32,
  aSign: real,
  unit: bool,
  b: i32,
  bDown: i32,
  bAcross: i32,
): void {
  const shift = aSign === 0 ? 0 : 1;
  const step = aAcross * BYTES;
  const most = (4 * LANES) >> shift;
  for (; count > 0; count -= most, b += most * bAcross) {
    const width = min(most, count) << shift;
    if (count < most) for (let at = 0; at < 64 * n; at += 16) v128.store(scratch + at, splat(0));
    for (let c = 0; c < width; c++) {
      const lane = scratch + (c >> shift) * BYTES + 32 * (c & shift);
      move(n, (b + (c >> shift) * bAcross + (c & shift)) * BYTES, bDown * BYTES, lane, 64);
    }
    for (let i = 0; i < n; i++) {
      const row = scratch + 64 * i;
      let x0 = v128.load(row);
      let x1 = v128.load(row, 16);
      let x2 = v128.load(row, 32);
      let x3 = v128.load(row, 48);
      let at = (a + i * aDown) * BYTES;
      for (let solved = scratch; solved !== row; solved += 64, at += step) {
        const s0 = v128.load(solved);
        const s1 = v128.load(solved, 16);
        const s2 = v128.load(solved, 32);
        const s3 = v128.load(solved, 48);
        let factor = v128.load_splat<real>(at);
        x0 = minus(x0, factor, s0);
        x1 = minus(x1, factor, s1);
        x2 = minus(x2, factor, s2);
        x3 = minus(x3, factor, s3);
        if (shift) {
          factor = splat(aSign * get(at + BYTES));
          x0 = plus(x0, factor, s2);
          x1 = plus(x1, factor, s3);
          x2 = minus(x2, factor, s0);
          x3 = minus(x3, factor, s1);
        }
      }
      if (!unit && !shift) {
        const pivot = v128.load_splat<real>(at);
        x0 = v128.div<real>(x0, pivot);
        x1 = v128.div<real>(x1, pivot);
        x2 = v128.div<real>(x2, pivot);
        x3 = v128.div<real>(x3, pivot);
      }
      v128.store(row, x0);
      v128.store(row, x1, 16);
      v128.store(row, x2, 32);
      v128.store(row, x3, 48);
      if (!unit && shift) divideComplex(row, get(at), aSign * get(at + BYTES));
    }
    for (let c = 0; c < width; c++) {
      const lane = scratch + (c >> shift) * BYTES + 32 * (c & shift);
      move(n, lane, 64, (b + (c >> shift) * bAcross + (c & shift)) * BYTES, bDown * BYTES);
    }
  }
}
