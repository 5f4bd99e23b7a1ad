// The reflectors of one double-shift sweep of the QR iteration on a real Hessenberg matrix, as `chaseBulge` of linalg/eigen/sweeps.ts.
import { BYTES, get, LANES, minus, plus, put, real, splat } from './support/real';

/** As in scalar/range.ts. */
const LIFT = 4.149515568880993e180;

/** A shorter bulge is too near underflow to give an orthogonal reflector, and is dropped. */
const SHORTEST_REFLECTED = 1e-300;

/** Reflects `m` triples, `down` apart, whose entries are `near` apart. */
function reflectTriples(m: i32, x: i32, down: i32, near: i32, v1: real, v2: real, tau: real): void {
  const far = 2 * near;
  const f1 = splat(v1);
  const f2 = splat(v2);
  const scale = splat(tau);
  if (down === BYTES) {
    for (; m >= LANES; m -= LANES, x += 16) {
      const first = v128.load(x);
      const second = v128.load(x + near);
      const third = v128.load(x + far);
      const sum = v128.mul<real>(scale, plus(plus(first, f1, second), f2, third));
      v128.store(x, v128.sub<real>(first, sum));
      v128.store(x + far, minus(third, sum, f2));
      v128.store(x + near, minus(second, sum, f1));
    }
  } else if (BYTES === 8) {
    // Each triple lies together, and two are taken at a time.
    for (; m >= 2; m -= 2, x += 2 * down) {
      const left = v128.load(x);
      const right = v128.load(x + down);
      const third = v128.load64_lane(x + down, v128.load64_zero(x, 16), 1, 16);
      const partial = plus(v128.shuffle<f64>(left, right, 0, 2), f1, v128.shuffle<f64>(left, right, 1, 3));
      const sum = v128.mul<real>(scale, plus(partial, f2, third));
      const scaled = v128.mul<real>(sum, f1);
      const last = minus(third, sum, f2);
      v128.store(x, v128.sub<real>(left, v128.shuffle<f64>(sum, scaled, 0, 2)));
      v128.store(x + down, v128.sub<real>(right, v128.shuffle<f64>(sum, scaled, 1, 3)));
      v128.store64_lane(x, last, 0, 16);
      v128.store64_lane(x + down, last, 1, 16);
    }
  }
  for (; m > 0; m--, x += down) {
    const first = get(x);
    const second = get(x + near);
    const third = get(x + far);
    const sum = tau * (first + v1 * second + v2 * third);
    put(x, first - sum);
    put(x + far, third - sum * v2);
    put(x + near, second - sum * v1);
  }
}

/** `FloatKernels.chaseBulge`, for an n×n `t` and a `u` with as many rows. With `uAcross` 0, there is none. */
export function chaseBulge(
  n: i32,
  t: i32,
  across: i32,
  u: i32,
  uAcross: i32,
  low: i32,
  high: i32,
  x: f64,
  y: f64,
  z: f64,
): void {
  const top = uAcross ? 0 : low;
  const end = uAcross ? n : high + 1;
  across *= BYTES;
  uAcross *= BYTES;
  for (let k = low; k < high - 1; k++) {
    const column = t * BYTES + k * across;
    const corner = column + k * BYTES;
    const bulge = corner - across;
    if (k > low) {
      x = get(bulge);
      y = get(bulge + BYTES);
      z = get(bulge + 2 * BYTES);
      put(bulge + BYTES, 0);
      put(bulge + 2 * BYTES, 0);
    }
    const square = x * x + y * y + z * z;
    let length = sqrt(square);
    if (!(square > 1e-290 && square < 1e290)) {
      const unit = square > 1 ? 1 / LIFT : LIFT;
      length = sqrt(x * unit * (x * unit) + y * unit * (y * unit) + z * unit * (z * unit)) / unit;
    }
    if ((y === 0 && z === 0) || !(length > SHORTEST_REFLECTED)) continue;
    const beta = x < 0 ? length : -length;
    if (k > low) put(bulge, <real>beta);
    const v1 = <real>(y / (x - beta));
    const v2 = <real>(z / (x - beta));
    const tau = <real>((beta - x) / beta);
    reflectTriples(end - k, corner, across, BYTES, v1, v2, tau);
    reflectTriples(min(k + 3, high) + 1 - top, column + top * BYTES, BYTES, across, v1, v2, tau);
    if (uAcross) reflectTriples(n, u * BYTES + k * uAcross, BYTES, uAcross, v1, v2, tau);
  }
}
