// The reflectors of one double-shift sweep of the QR iteration on a real Hessenberg matrix, as `chaseBulge` of linalg/eigen/sweeps.ts.
import { BYTES, get, LANES, minus, plus, put, real, scratch } from './support/real';

/** As in scalar/range.ts. */
const LIFT = 4.149515568880993e180;

/** A shorter bulge is too near underflow to give an orthogonal reflector, and is dropped. */
const SHORTEST_REFLECTED = 1e-300;

/** The reflectors of a sweep are listed in the scratch area: the two last entries of each vector, and its tau. */
const LISTED: i32 = 3 * BYTES;

/** Rows are reflected across this many columns at a time, which stay in cache from one reflector to the next. */
const TILE = 32;

/** Applies the reflector at `v` to `m` triples, `down` apart, whose entries are `near` apart. */
function reflectTriples(m: i32, x: i32, down: i32, near: i32, v: i32): void {
  const v1 = get(v);
  const v2 = get(v + BYTES);
  const tau = get(v + 2 * BYTES);
  for (; m > 0; m--, x += down) {
    const first = get(x);
    const second = get(x + near);
    const third = get(x + 2 * near);
    const sum = tau * (first + v1 * second + v2 * third);
    put(x, first - sum);
    put(x + 2 * near, third - sum * v2);
    put(x + near, second - sum * v1);
  }
}

/** The first halves of `a` and `b`, interleaved. */
function lows(a: v128, b: v128): v128 {
  return BYTES === 8 ? v128.shuffle<f64>(a, b, 0, 2) : v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

function highs(a: v128, b: v128): v128 {
  return BYTES === 8 ? v128.shuffle<f64>(a, b, 1, 3) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

function splatAt(v: i32, slot: i32): v128 {
  return v128.load_splat<real>(v + slot * BYTES);
}

/**
 * Applies the reflector at `v` and the next, in one pass, to four columns of length `m`. With a `Turned` of two bytes
 * they are four rows, which are transposed on the way in and out; it is a type so that each case has its own loop.
 */
// prettier-ignore
function reflectTwice<Turned>(m: i32, x: i32, across: i32, v: i32): void {
  const turned = sizeof<Turned>() === 2;
  const down = turned ? across : BYTES, near = turned ? BYTES : across;
  const third = turned && BYTES === 8 ? 16 : 2 * across;
  const f1 = splatAt(v, 0), f2 = splatAt(v, 1), f = splatAt(v, 2);
  const g1 = splatAt(v, 3), g2 = splatAt(v, 4), g = splatAt(v, 5);
  for (; m >= LANES; m -= LANES, x += LANES * down) {
    let a = v128.load(x), b = v128.load(x + across), c = v128.load(x + third), d = v128.load(x + across + third);
    let t: v128;
    if (turned) {
      if (BYTES === 4) { t = lows(a, c); c = highs(a, c); a = t; t = lows(b, d); d = highs(b, d); b = t; }
      t = lows(a, b); b = highs(a, b); a = t; t = lows(c, d); d = highs(c, d); c = t;
    }
    t = v128.mul<real>(f, plus(plus(a, f1, b), f2, c));
    a = v128.sub<real>(a, t);
    b = minus(b, t, f1);
    c = minus(c, t, f2);
    t = v128.mul<real>(g, plus(plus(b, g1, c), g2, d));
    b = v128.sub<real>(b, t);
    c = minus(c, t, g1);
    d = minus(d, t, g2);
    if (turned) {
      if (BYTES === 4) { t = lows(a, c); c = highs(a, c); a = t; t = lows(b, d); d = highs(b, d); b = t; }
      t = lows(a, b); b = highs(a, b); a = t; t = lows(c, d); d = highs(c, d); c = t;
    }
    v128.store(x, a);
    v128.store(x + across, b);
    v128.store(x + third, c);
    v128.store(x + across + third, d);
  }
  if (m === 0) return;
  reflectTriples(m, x, down, near, v);
  reflectTriples(m, x + near, down, near, v + LISTED);
}

/** Applies the first `count` reflectors to the rows from `x` down, across `m` columns. */
function reflectRows(m: i32, x: i32, across: i32, count: i32): void {
  let v = scratch;
  for (; count > 1; count -= 2, x += 2 * BYTES, v += 2 * LISTED) reflectTwice<i16>(m, x, across, v);
  if (count) reflectTriples(m, x, across, BYTES, v);
}

/** Applies them to the columns from `x` on, down `m` rows, and one row further for each if `growing`. */
function reflectColumns(m: i32, x: i32, across: i32, count: i32, growing: i32): void {
  let v = scratch;
  for (; count > 1; count -= 2, x += 2 * across, v += 2 * LISTED, m += 2 * growing)
    reflectTwice<i8>(m, x, across, v);
  if (count) reflectTriples(m, x, BYTES, across, v);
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
  const count = high - 1 - low;
  const rows = (t + low) * BYTES;
  // Each reflector is applied at once only near the diagonal. The columns from `reach` on have seen none yet.
  let reach = low;
  for (let k = low, v = scratch; k < high - 1; k++, v += LISTED) {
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
    const beta = x < 0 ? length : -length;
    const dropped = (y === 0 && z === 0) || !(length > SHORTEST_REFLECTED);
    if (k > low && !dropped) put(bulge, <real>beta);
    put(v, dropped ? 0 : <real>(y / (x - beta)));
    put(v + BYTES, dropped ? 0 : <real>(z / (x - beta)));
    put(v + 2 * BYTES, dropped ? 0 : <real>((beta - x) / beta));
    if (k + 4 >= reach && reach < end) {
      const width = min(TILE, end - reach);
      reflectRows(width, rows + reach * across, across, k - low);
      reach += width;
    }
    const second = (k - low) & 1;
    const alone = !second && k === high - 2;
    reflectTriples(alone ? reach - k : 4 - second, corner, across, BYTES, v);
    reflectTriples(min(4, high + 1 - k) + second, corner - second * BYTES, BYTES, across, v);
    if (second) reflectTwice<i16>(reach - k - 3, corner - BYTES + 3 * across, across, v - LISTED);
  }
  for (; reach < end; reach += TILE)
    reflectRows(min(TILE, end - reach), rows + reach * across, across, count);
  reflectColumns(low - top, (t + top) * BYTES + low * across, across, count, 1);
  if (uAcross) reflectColumns(n, u * BYTES + low * uAcross, uAcross, count, 0);
}
