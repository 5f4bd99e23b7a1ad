// The inner loops of the QR iterations.
// A strip of rows stays in cache through many sweeps of rotations, and one column of it stays in registers.
// Van Zee, van de Geijn and Quintana-Ortí, "Restructuring the tridiagonal and bidiagonal QR algorithms" (2014).
import { BYTES, get, LANES, minus, plus, put, real, splat } from './support/real';

function sweepStrip(at: i32, step: i32, turn: i32, end: i32): void {
  let x0 = v128.load(at);
  let x1 = v128.load(at, 16);
  let x2 = v128.load(at, 32);
  let x3 = v128.load(at, 48);
  for (; turn !== end; turn += 2 * BYTES) {
    const c = v128.load_splat<real>(turn);
    const s = v128.load_splat<real>(turn, BYTES);
    const next = at + step;
    let y = v128.load(next);
    v128.store(at, plus(v128.mul<real>(c, x0), s, y));
    x0 = minus(v128.mul<real>(c, y), s, x0);
    y = v128.load(next, 16);
    v128.store(at, plus(v128.mul<real>(c, x1), s, y), 16);
    x1 = minus(v128.mul<real>(c, y), s, x1);
    y = v128.load(next, 32);
    v128.store(at, plus(v128.mul<real>(c, x2), s, y), 32);
    x2 = minus(v128.mul<real>(c, y), s, x2);
    y = v128.load(next, 48);
    v128.store(at, plus(v128.mul<real>(c, x3), s, y), 48);
    x3 = minus(v128.mul<real>(c, y), s, x3);
    at = next;
  }
  v128.store(at, x0);
  v128.store(at, x1, 16);
  v128.store(at, x2, 32);
  v128.store(at, x3, 48);
}

function sweepVector(at: i32, step: i32, turn: i32, end: i32): void {
  let x = v128.load(at);
  for (; turn !== end; turn += 2 * BYTES, at += step) {
    const c = v128.load_splat<real>(turn);
    const s = v128.load_splat<real>(turn, BYTES);
    const y = v128.load(at + step);
    v128.store(at, plus(v128.mul<real>(c, x), s, y));
    x = minus(v128.mul<real>(c, y), s, x);
  }
  v128.store(at, x);
}

function sweepRow(at: i32, step: i32, turn: i32, end: i32): void {
  let x = get(at);
  for (; turn !== end; turn += 2 * BYTES, at += step) {
    const c = get(turn);
    const s = get(turn + BYTES);
    const y = get(at + step);
    put(at, c * x + s * y);
    x = c * y - s * x;
  }
  put(at, x);
}

/** `Kernels.rotateSweeps`, for `m` rows. */
export function rotateSweeps(m: i32, a: i32, across: i32, sweeps: i32, length: i32): void {
  const height: u32 = m * BYTES;
  for (let i: u32 = 0; i < height;) {
    const bytes = i + 64 <= height ? 64 : i + 16 <= height ? 16 : BYTES;
    for (let sweep = sweeps * BYTES; sweep !== (sweeps + length) * BYTES;) {
      const at = (a + <i32>get(sweep) * across) * BYTES + i;
      const count = <i32>get(sweep + BYTES);
      const step = (count < 0 ? -across : across) * BYTES;
      const turn = sweep + 2 * BYTES;
      sweep = turn + 2 * BYTES * abs(count);
      if (bytes === 64) sweepStrip(at, step, turn, sweep);
      else if (bytes === 16) sweepVector(at, step, turn, sweep);
      else sweepRow(at, step, turn, sweep);
    }
    i += bytes;
  }
}

/** The real `Kernels.rot`, for vectors of one step. */
export function rotate(n: i32, x: i32, y: i32, step: i32, c: real, s: real): void {
  const cosine = splat(c);
  const sine = splat(s);
  x *= BYTES;
  y *= BYTES;
  step *= BYTES;
  if (step === BYTES) {
    for (; n >= LANES; n -= LANES, x += 16, y += 16) {
      const p = v128.load(x);
      const q = v128.load(y);
      v128.store(x, plus(v128.mul<real>(cosine, p), sine, q));
      v128.store(y, minus(v128.mul<real>(cosine, q), sine, p));
    }
  } else if (BYTES === 8 && y - x === 8) {
    // Neighbouring rows: each pair fills a vector.
    const across = f64x2(s, -s);
    for (; n > 0; n--, x += step) {
      const pair = v128.load(x);
      v128.store(x, plus(v128.mul<real>(cosine, pair), across, v128.shuffle<f64>(pair, pair, 1, 0)));
    }
  }
  for (; n > 0; n--, x += step, y += step) {
    const p = get(x);
    put(x, c * p + s * get(y));
    put(y, c * get(y) - s * p);
  }
}
