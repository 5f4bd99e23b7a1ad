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
    const whole = i + 64 <= height;
    for (let sweep = sweeps * BYTES; sweep !== (sweeps + length) * BYTES;) {
      const at = (a + <i32>get(sweep) * across) * BYTES + i;
      const count = <i32>get(sweep + BYTES);
      const step = (count < 0 ? -across : across) * BYTES;
      const turn = sweep + 2 * BYTES;
      sweep = turn + 2 * BYTES * abs(count);
      if (whole) sweepStrip(at, step, turn, sweep);
      else sweepRow(at, step, turn, sweep);
    }
    i += whole ? 64 : BYTES;
  }
}

/** `Kernels.reflect3`. */
export function reflect3(m: i32, a: i32, down: i32, across: i32, v1: real, v2: real, tau: real): void {
  let x = a * BYTES;
  across *= BYTES;
  down *= BYTES;
  if (down === BYTES) {
    const f1 = splat(v1);
    const f2 = splat(v2);
    const scale = splat(tau);
    for (; m >= LANES; m -= LANES, x += 16) {
      const first = v128.load(x);
      const second = v128.load(x + across);
      const third = v128.load(x + 2 * across);
      const sum = v128.mul<real>(scale, plus(plus(first, f1, second), f2, third));
      v128.store(x, v128.sub<real>(first, sum));
      v128.store(x + across, minus(second, sum, f1));
      v128.store(x + 2 * across, minus(third, sum, f2));
    }
  } else if (BYTES === 8 && across === BYTES) {
    // Each triple lies together, and two are taken at a time.
    const f1 = splat(v1);
    const f2 = splat(v2);
    const scale = splat(tau);
    for (; m >= 2; m -= 2, x += 2 * down) {
      const near = v128.load(x);
      const far = v128.load(x + down);
      const third = v128.load64_lane(x + down, v128.load64_zero(x, 16), 1, 16);
      const partial = plus(v128.shuffle<f64>(near, far, 0, 2), f1, v128.shuffle<f64>(near, far, 1, 3));
      const sum = v128.mul<real>(scale, plus(partial, f2, third));
      const scaled = v128.mul<real>(sum, f1);
      const last = minus(third, sum, f2);
      v128.store(x, v128.sub<real>(near, v128.shuffle<f64>(sum, scaled, 0, 2)));
      v128.store(x + down, v128.sub<real>(far, v128.shuffle<f64>(sum, scaled, 1, 3)));
      v128.store64_lane(x, last, 0, 16);
      v128.store64_lane(x + down, last, 1, 16);
    }
  }
  for (; m > 0; m--, x += down) {
    const first = get(x);
    const second = get(x + across);
    const third = get(x + 2 * across);
    const sum = tau * (first + v1 * second + v2 * third);
    put(x, first - sum);
    put(x + across, second - sum * v1);
    put(x + 2 * across, third - sum * v2);
  }
}
