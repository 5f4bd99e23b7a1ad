// Kernels between a matrix with contiguous columns and vectors. Each takes several columns in one pass.
// A column may be longer than 2 GB, so its bytes are counted without a sign.
import { BYTES, get, LANES, plus, put, real, splat, total } from './support/real';
import { axpy, dot } from './vector';

/** y += alpha·a·x, for a contiguous y. */
export function addColumns(
  m: i32,
  n: i32,
  alpha: real,
  a: i32,
  across: i32,
  x: i32,
  step: i32,
  y: i32,
): void {
  const length: u32 = m * BYTES;
  const to = y * BYTES;
  for (; n >= 4; n -= 4, a += 4 * across, x += 4 * step) {
    const a0 = a * BYTES;
    const a1 = a0 + across * BYTES;
    const a2 = a1 + across * BYTES;
    const a3 = a2 + across * BYTES;
    const x0 = alpha * get(x * BYTES);
    const x1 = alpha * get((x + step) * BYTES);
    const x2 = alpha * get((x + 2 * step) * BYTES);
    const x3 = alpha * get((x + 3 * step) * BYTES);
    const f0 = splat(x0);
    const f1 = splat(x1);
    const f2 = splat(x2);
    const f3 = splat(x3);
    let i: u32 = 0;
    for (; i + 16 <= length; i += 16) {
      const half = plus(plus(v128.load(to + i), f0, v128.load(a0 + i)), f1, v128.load(a1 + i));
      v128.store(to + i, plus(plus(half, f2, v128.load(a2 + i)), f3, v128.load(a3 + i)));
    }
    for (; i < length; i += BYTES) {
      put(to + i, get(to + i) + x0 * get(a0 + i) + x1 * get(a1 + i) + x2 * get(a2 + i) + x3 * get(a3 + i));
    }
  }
  for (; n > 0; n--, a += across, x += step) axpy(m, alpha * get(x * BYTES), a, y);
}

function addAt(slot: i32, value: real): void {
  put(slot * BYTES, get(slot * BYTES) + value);
}

/** y += alpha·aᵀ·x, for a contiguous x. */
export function dotColumns(
  m: i32,
  n: i32,
  alpha: real,
  a: i32,
  across: i32,
  x: i32,
  y: i32,
  step: i32,
): void {
  const length: u32 = m * BYTES;
  const from = x * BYTES;
  for (; n >= 4; n -= 4, a += 4 * across, y += 4 * step) {
    const a0 = a * BYTES;
    const a1 = a0 + across * BYTES;
    const a2 = a1 + across * BYTES;
    const a3 = a2 + across * BYTES;
    let s0 = splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let i: u32 = 0;
    for (; i + 16 <= length; i += 16) {
      const value = v128.load(from + i);
      s0 = plus(s0, value, v128.load(a0 + i));
      s1 = plus(s1, value, v128.load(a1 + i));
      s2 = plus(s2, value, v128.load(a2 + i));
      s3 = plus(s3, value, v128.load(a3 + i));
    }
    let t0 = total(s0);
    let t1 = total(s1);
    let t2 = total(s2);
    let t3 = total(s3);
    for (; i < length; i += BYTES) {
      const value = get(from + i);
      t0 += value * get(a0 + i);
      t1 += value * get(a1 + i);
      t2 += value * get(a2 + i);
      t3 += value * get(a3 + i);
    }
    addAt(y, alpha * t0);
    addAt(y + step, alpha * t1);
    addAt(y + 2 * step, alpha * t2);
    addAt(y + 3 * step, alpha * t3);
  }
  for (; n > 0; n--, a += across, y += step) addAt(y, alpha * dot(m, a, x));
}

/** y += a·x for a symmetric a that is zero past `count` columns of its lower triangle. `count` is n, or in fours. */
export function symv(n: i32, count: i32, a: i32, across: i32, x: i32, y: i32): void {
  for (; count > 0; count -= 4, n -= 4, a += 4 * across + 4, x += 4, y += 4) {
    // Single numbers take the corner, and the rows below it that leave a whole number of vectors.
    const corner = min(n, 4 + (n & (LANES - 1)));
    for (let j = 0; j < min(n, 4); j++) {
      const column = (a + j * across) * BYTES;
      const factor = get((x + j) * BYTES);
      let sum = get(column + j * BYTES) * factor;
      for (let i = j + 1; i < corner; i++) {
        sum += get(column + i * BYTES) * get((x + i) * BYTES);
        addAt(y + i, get(column + i * BYTES) * factor);
      }
      addAt(y + j, sum);
    }
    if (corner === n) continue;
    const a0 = a * BYTES;
    const a1 = a0 + across * BYTES;
    const a2 = a1 + across * BYTES;
    const a3 = a2 + across * BYTES;
    const from = x * BYTES;
    const to = y * BYTES;
    const f0 = v128.load_splat<real>(from);
    const f1 = v128.load_splat<real>(from, BYTES);
    const f2 = v128.load_splat<real>(from, 2 * BYTES);
    const f3 = v128.load_splat<real>(from, 3 * BYTES);
    let s0 = splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let i = corner * BYTES;
    do {
      const value = v128.load(from + i);
      let entry = v128.load(a0 + i);
      let sum = v128.mul<real>(entry, f0);
      s0 = plus(s0, entry, value);
      entry = v128.load(a1 + i);
      sum = plus(sum, entry, f1);
      s1 = plus(s1, entry, value);
      entry = v128.load(a2 + i);
      sum = plus(sum, entry, f2);
      s2 = plus(s2, entry, value);
      entry = v128.load(a3 + i);
      sum = plus(sum, entry, f3);
      s3 = plus(s3, entry, value);
      v128.store(to + i, v128.add<real>(v128.load(to + i), sum));
    } while ((i += 16) !== n * BYTES);
    addAt(y, total(s0));
    addAt(y + 1, total(s1));
    addAt(y + 2, total(s2));
    addAt(y + 3, total(s3));
  }
}

/** a += alpha·x·yᵀ, for a contiguous x. */
export function ger(m: i32, n: i32, alpha: real, x: i32, y: i32, step: i32, a: i32, across: i32): void {
  for (; n > 0; n--, a += across, y += step) axpy(m, alpha * get(y * BYTES), x, a);
}
