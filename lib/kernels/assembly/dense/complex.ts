// Kernels on contiguous complex vectors, and on matrices with contiguous columns. Counts are of coefficients,
// positions and strides of slots. A sign of −1 conjugates an operand, and 1 leaves it.
import { BYTES, get, plus, put, real } from './support/real';

/** (first, second) in the place of each coefficient. */
function pair(first: real, second: real): v128 {
  if (BYTES === 8) return f64x2(first, second);
  return f32x4(<f32>first, <f32>second, <f32>first, <f32>second);
}

/** Each coefficient with its parts exchanged. */
function crossed(v: v128): v128 {
  return BYTES === 8 ? v128.shuffle<f64>(v, v, 1, 0) : v128.shuffle<f32>(v, v, 1, 0, 3, 2);
}

/** A vector holds two coefficients in single precision, or one if that is `alone`. */
function read(address: i32, alone: bool): v128 {
  return BYTES === 4 && alone ? v128.load64_zero(address) : v128.load(address);
}

function write(address: i32, value: v128, alone: bool): void {
  if (BYTES === 4 && alone) v128.store64_lane(address, value, 0);
  else v128.store(address, value);
}

/** The sum of the real (0) or imaginary (1) lanes. */
function partOf(v: v128, part: bool): real {
  if (BYTES === 8) return <real>(part ? f64x2.extract_lane(v, 1) : f64x2.extract_lane(v, 0));
  if (part) return <real>(f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 3));
  return <real>(f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 2));
}

/** y = alpha·x, plus y if `adding`. The two may be one vector. */
export function axpyComplex(n: u32, re: real, im: real, x: i32, sign: real, y: i32, adding: bool): void {
  x *= BYTES;
  y *= BYTES;
  n *= 2 * BYTES;
  const straight = pair(re, sign * re);
  const across = pair(-sign * im, im);
  for (let i: u32 = 0; i < n; i += 16) {
    const alone = i + 8 === n;
    const value = read(x + i, alone);
    const product = plus(v128.mul<real>(value, straight), crossed(value), across);
    write(y + i, adding ? v128.add<real>(read(y + i, alone), product) : product, alone);
  }
}

/** y += alpha·a·x, for a contiguous y. Two columns share a pass. */
export function addColumnsComplex(
  m: i32,
  n: i32,
  re: real,
  im: real,
  a: i32,
  across: i32,
  aSign: real,
  x: i32,
  step: i32,
  xSign: real,
  y: i32,
): void {
  const length: u32 = m * 2 * BYTES;
  const to = y * BYTES;
  let straight0 = pair(0, 0);
  let across0 = straight0;
  for (let j = 0; j < n; j++, a += across, x += step) {
    const xRe = get(x * BYTES);
    const xIm = xSign * get((x + 1) * BYTES);
    const fRe = re * xRe - im * xIm;
    const fIm = re * xIm + im * xRe;
    const straight1 = pair(fRe, aSign * fRe);
    const across1 = pair(fIm, -aSign * fIm);
    if (j & 1) {
      const a0 = (a - across) * BYTES;
      const a1 = a * BYTES;
      for (let i: u32 = 0; i < length; i += 16) {
        const alone = i + 8 === length;
        const first = read(a0 + i, alone);
        const second = read(a1 + i, alone);
        const sum = plus(plus(read(to + i, alone), first, straight0), second, straight1);
        write(
          to + i,
          v128.add<real>(sum, crossed(plus(v128.mul<real>(first, across0), second, across1))),
          alone,
        );
      }
    } else if (j === n - 1) axpyComplex(m, fRe, fIm, a, aSign, y, true);
    straight0 = straight1;
    across0 = across1;
  }
}

/** y += alpha·aᵀ·x, for a contiguous x. Two columns share a pass; an odd last one is its own partner. */
export function dotColumnsComplex(
  m: i32,
  n: i32,
  re: real,
  im: real,
  a: i32,
  across: i32,
  aSign: real,
  x: i32,
  xSign: real,
  y: i32,
  step: i32,
): void {
  const length: u32 = m * 2 * BYTES;
  const from = x * BYTES;
  for (; n > 0; a += 2 * across) {
    const a0 = a * BYTES;
    const a1 = n > 1 ? a0 + across * BYTES : a0;
    let like0 = pair(0, 0);
    let mixed0 = like0;
    let like1 = like0;
    let mixed1 = like0;
    for (let i: u32 = 0; i < length; i += 16) {
      const alone = i + 8 === length;
      const value = read(from + i, alone);
      const other = crossed(value);
      const first = read(a0 + i, alone);
      const second = read(a1 + i, alone);
      like0 = plus(like0, first, value);
      mixed0 = plus(mixed0, first, other);
      like1 = plus(like1, second, value);
      mixed1 = plus(mixed1, second, other);
    }
    for (const left = max(0, n - 2); n > left; n--, y += step) {
      const sumRe = partOf(like0, false) - aSign * xSign * partOf(like0, true);
      const sumIm = xSign * partOf(mixed0, false) + aSign * partOf(mixed0, true);
      put(y * BYTES, get(y * BYTES) + (re * sumRe - im * sumIm));
      put((y + 1) * BYTES, get((y + 1) * BYTES) + (re * sumIm + im * sumRe));
      like0 = like1;
      mixed0 = mixed1;
    }
  }
}

/** The complex `symv`. */
export function hemv(n: i32, count: i32, a: i32, across: i32, x: i32, y: i32): void {
  for (; count > 0; count -= 2, n -= 2, a += 2 * across + 4, x += 4, y += 4) {
    addColumnsComplex(min(n, 2), 1, 1, 0, a, across, 1, x, 2, 1, y);
    if (n === 1) return;
    dotColumnsComplex(n - 1, 2, 1, 0, a + 2, across, -1, x + 2, 1, y, 2);
    addColumnsComplex(n - 2, 2, 1, 0, a + 4, across, 1, x, 2, 1, y + 4);
  }
}

/** (x, y) = (c·x + s·y, c·y − conj(s)·x), for vectors of one `step`. */
export function rotateComplex(n: i32, x: i32, y: i32, step: i32, c: real, re: real, im: real): void {
  const cosine = pair(c, c);
  const straight = pair(re, re);
  const across = pair(-im, im);
  for (; n > 0; n--, x += step, y += step) {
    const p = read(x * BYTES, true);
    const q = read(y * BYTES, true);
    write(x * BYTES, plus(plus(v128.mul<real>(q, straight), crossed(q), across), p, cosine), true);
    write(
      y * BYTES,
      plus(v128.sub<real>(v128.mul<real>(crossed(p), across), v128.mul<real>(p, straight)), q, cosine),
      true,
    );
  }
}
