// Making and applying one Householder reflector I − tau·v·vᴴ, whose v starts with 1.
// A column may be longer than 2 GB, so its bytes are counted without a sign.
import { addColumnsComplex, axpyComplex, dotColumnsComplex } from './complex';
import { addColumns, ger } from './gemv';
import { BYTES, get, minus, plus, put, real, scratch, splat, total } from './support/real';
import { divide, dot } from './vector';

/** Between these, a sum of squares has lost nothing to underflow, and leaves room to spare. */
const LEAST_SQUARE: real = <real>(BYTES === 8 ? 1e-270 : 1e-22);
const MOST_SQUARE: real = <real>(BYTES === 8 ? 1e270 : 1e30);

/** `FloatKernels.makeReflector`, for coefficients of `width` slots. */
export function makeReflector(n: i32, x: i32, width: i32): real {
  const head = get(x * BYTES);
  const tail = dot(n * width - 1, x + 1, x + 1);
  const square = <f64>head * head + tail;
  if (!(tail > LEAST_SQUARE && square < MOST_SQUARE)) return 0;
  const beta = <real>(head >= 0 ? -sqrt(square) : sqrt(square));
  if (width === 1) divide(n - 1, x + 1, head - beta);
  else {
    const re = <f64>head - beta;
    const im = <f64>get((x + 1) * BYTES);
    axpyComplex(
      n - 1,
      <real>(re / (re * re + im * im)),
      <real>(-im / (re * re + im * im)),
      x + 2,
      1,
      x + 2,
      false,
    );
    put((x + 1) * BYTES, 0);
  }
  put(x * BYTES, beta);
  return beta;
}

/** Takes four columns in a pass. The first vector of each starts above it, so that the last ends with it. */
function reflectColumns(m: i32, n: i32, v: i32, tau: real, c: i32, across: i32): void {
  const above = -(m * BYTES) & 15;
  const length: u32 = m * BYTES + above;
  const inside = i8x16.ge_u(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(<i8>above),
  );
  v -= above;
  const head = v128.and(v128.load(v), inside);
  for (c -= above; n > 0; n -= 4, c += 4 * across) {
    // The last column stands in for any that are missing.
    const c1 = n > 1 ? c + across : c;
    const c2 = n > 2 ? c1 + across : c1;
    const c3 = n > 3 ? c2 + across : c2;
    let s0 = v128.mul<real>(head, v128.and(v128.load(c), inside));
    let s1 = v128.mul<real>(head, v128.and(v128.load(c1), inside));
    let s2 = v128.mul<real>(head, v128.and(v128.load(c2), inside));
    let s3 = v128.mul<real>(head, v128.and(v128.load(c3), inside));
    for (let i: u32 = 16; i < length; i += 16) {
      const value = v128.load(v + i);
      s0 = plus(s0, value, v128.load(c + i));
      s1 = plus(s1, value, v128.load(c1 + i));
      s2 = plus(s2, value, v128.load(c2 + i));
      s3 = plus(s3, value, v128.load(c3 + i));
    }
    s0 = splat(tau * total(s0));
    s1 = splat(tau * total(s1));
    s2 = splat(tau * total(s2));
    s3 = splat(tau * total(s3));
    let x0 = v128.sub<real>(v128.load(c), v128.and(v128.mul<real>(s0, head), inside));
    let x1 = v128.sub<real>(v128.load(c1), v128.and(v128.mul<real>(s1, head), inside));
    let x2 = v128.sub<real>(v128.load(c2), v128.and(v128.mul<real>(s2, head), inside));
    let x3 = v128.sub<real>(v128.load(c3), v128.and(v128.mul<real>(s3, head), inside));
    for (let i: u32 = 0; ;) {
      // From the right, since what lies above a column may be the one before it.
      v128.store(c3 + i, x3);
      v128.store(c2 + i, x2);
      v128.store(c1 + i, x1);
      v128.store(c + i, x0);
      if ((i += 16) === length) break;
      const value = v128.load(v + i);
      x0 = minus(v128.load(c + i), s0, value);
      x1 = minus(v128.load(c1 + i), s1, value);
      x2 = minus(v128.load(c2 + i), s2, value);
      x3 = minus(v128.load(c3 + i), s3, value);
    }
  }
}

/** The first of `count` slots of zeros in the scratch area. */
function zeros(count: i32): i32 {
  for (let i = 0; i < count * BYTES; i += 16) v128.store(scratch + i, splat(0));
  return <u32>scratch / BYTES;
}

/** `FloatKernels.reflect`, for a contiguous real v. */
export function reflect(m: i32, n: i32, v: i32, tau: real, c: i32, down: i32, across: i32): void {
  const head = get(v * BYTES);
  put(v * BYTES, 1);
  if (down === 1) reflectColumns(m, n, v * BYTES, tau, c * BYTES, across * BYTES);
  else {
    const image = zeros(n);
    addColumns(n, m, 1, c, down, v, 1, image);
    ger(n, m, -tau, image, v, 1, c, down);
  }
  put(v * BYTES, head);
}

/** The same for a complex v, which a `sign` of −1 conjugates, and tau = re + im·i. */
export function reflectComplex(
  m: i32,
  n: i32,
  v: i32,
  sign: real,
  re: real,
  im: real,
  c: i32,
  down: i32,
  across: i32,
): void {
  const headRe = get(v * BYTES);
  const headIm = get((v + 1) * BYTES);
  put(v * BYTES, 1);
  put((v + 1) * BYTES, 0);
  if (down === 2) {
    for (; n > 0; n -= 2) {
      let image = zeros(4);
      dotColumnsComplex(m, min(n, 2), -re, -im, c, across, 1, v, -sign, image, 2);
      for (let j = min(n, 2); j > 0; j--, image += 2, c += across)
        axpyComplex(m, get(image * BYTES), get((image + 1) * BYTES), v, sign, c, true);
    }
  } else {
    const image = zeros(2 * n);
    addColumnsComplex(n, m, -re, -im, c, down, 1, v, 2, -sign, image);
    for (let i = 0; i < m; i++)
      axpyComplex(
        n,
        get((v + 2 * i) * BYTES),
        sign * get((v + 2 * i + 1) * BYTES),
        image,
        1,
        c + i * down,
        true,
      );
  }
  put(v * BYTES, headRe);
  put((v + 1) * BYTES, headIm);
}
