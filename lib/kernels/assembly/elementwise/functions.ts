// exp and log by reduction to a short interval and a series there; tanh and sigmoid from exp. `out` is not `x`.
// Constants are read from memory, because V8 would build each again in every round of a loop.
// Muller, "Elementary Functions: Algorithms and Implementation" (2016), chapter 11.

// Addresses of the constants, all below the registers of `kernels/elementwise.ts`.
const ONE = 1024;
const TWO = ONE + 16;
const LOG2_E = ONE + 32;
const LN2_HIGH = ONE + 48;
const LN2_LOW = ONE + 64;
const ROUNDER = ONE + 80;
const LOWEST = ONE + 96;
const HIGHEST = ONE + 112;
const INFINITY = ONE + 128;
const TINY = ONE + 144;
const LIFT = ONE + 160;
const LIFT_POWER = ONE + 176;
const ROOT_HALF = ONE + 192;
const HALF = ONE + 208;
const MODERATE = ONE + 224;
const EXP_SERIES = ONE + 256;
const LOG_SERIES = ONE + 512;

function define(address: i32, value: f64): void {
  v128.store(address, f64x2.splat(value));
}

export function initialize(): void {
  define(ONE, 1);
  define(TWO, 2);
  define(HALF, 0.5);
  define(LOG2_E, 1.4426950408889634);
  // ln 2 in two parts; the first has so few bits that its multiples are exact.
  define(LN2_HIGH, 0.6931471803691238);
  define(LN2_LOW, 1.9082149292705877e-10);
  // Adding 1.5·2^52 leaves the nearest integer in the lowest bits.
  define(ROUNDER, 6755399441055744);
  // Within ±700 an exponential is a normal number. Past the next two it is 0 or infinite.
  define(MODERATE, 700);
  define(LOWEST, -746);
  define(HIGHEST, 710);
  define(INFINITY, Infinity);
  // The least normal number, and 2^54, which takes any subnormal one above it.
  define(TINY, 2.2250738585072014e-308);
  define(LIFT, 18014398509481984);
  define(LIFT_POWER, 54);
  define(ROOT_HALF, 0.7071067811865476);
  let factorial: f64 = 1;
  for (let k = 0; k < 12; k++) {
    factorial *= k + 2;
    define(EXP_SERIES + 16 * k, 1 / factorial);
    define(LOG_SERIES + 16 * k, 2 / <f64>(2 * k + 3));
  }
}

function at(address: i32): v128 {
  return v128.load(address);
}

function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** The polynomial of degree 11 whose coefficients are at `series`, in Estrin’s order. */
function polynomial(series: i32, z: v128): v128 {
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const low = plus(plus(at(series), at(series + 16), z), plus(at(series + 32), at(series + 48), z), z2);
  const middle = plus(
    plus(at(series + 64), at(series + 80), z),
    plus(at(series + 96), at(series + 112), z),
    z2,
  );
  const high = plus(
    plus(at(series + 128), at(series + 144), z),
    plus(at(series + 160), at(series + 176), z),
    z2,
  );
  return plus(low, plus(middle, high, z4), z4);
}

/** 2 to the integer in the lowest bits of `rounded`. */
function powerOfTwo(rounded: v128): v128 {
  return i64x2.add(i64x2.shl(rounded, 52), at(ONE));
}

function exponential(bytes: i32, out: i32, x: i32, minusOne: bool): void {
  for (let i = 0; i < bytes; i += 16) {
    let value = at(x + i);
    const moderate = i64x2.all_true(f64x2.lt(f64x2.abs(value), at(MODERATE)));
    if (!moderate) value = f64x2.pmin(f64x2.pmax(value, at(LOWEST)), at(HIGHEST));
    const rounded = plus(at(ROUNDER), value, at(LOG2_E));
    const k = f64x2.sub(rounded, at(ROUNDER));
    const r = f64x2.sub(f64x2.sub(value, f64x2.mul(k, at(LN2_HIGH))), f64x2.mul(k, at(LN2_LOW)));
    const excess = plus(r, f64x2.mul(r, r), polynomial(EXP_SERIES, r));
    if (minusOne) {
      const power = powerOfTwo(rounded);
      v128.store(out + i, plus(f64x2.sub(power, at(ONE)), power, excess));
    } else if (moderate) {
      v128.store(out + i, i64x2.add(f64x2.add(at(ONE), excess), i64x2.shl(rounded, 52)));
    } else {
      // In two factors, which reach from the subnormal numbers to infinity.
      const half = i32x4.shr_s(rounded, 1);
      const first = f64x2.mul(f64x2.add(at(ONE), excess), powerOfTwo(half));
      v128.store(out + i, f64x2.mul(first, powerOfTwo(i32x4.sub(rounded, half))));
    }
  }
}

export function exp(bytes: i32, out: i32, x: i32): void {
  exponential(bytes, out, x, false);
}

export function log(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) {
    const value = at(x + i);
    const subnormal = f64x2.lt(value, at(TINY));
    const lifted = v128.bitselect(f64x2.mul(value, at(LIFT)), value, subnormal);
    // value = 2^k·(1 + f), with 1 + f between √½ and √2.
    const biased = i64x2.shr_u(i64x2.add(i64x2.sub(lifted, at(ROOT_HALF)), at(ONE)), 52);
    const power = i64x2.sub(biased, i64x2.shr_u(at(ONE), 52));
    const f = f64x2.sub(i64x2.sub(lifted, i64x2.shl(power, 52)), at(ONE));
    const whole = f64x2.sub(i64x2.add(power, at(ROUNDER)), at(ROUNDER));
    const k = f64x2.sub(whole, v128.and(subnormal, at(LIFT_POWER)));

    const s = f64x2.div(f, f64x2.add(at(TWO), f));
    const z = f64x2.mul(s, s);
    const halfSquare = f64x2.mul(f64x2.mul(at(HALF), f), f);
    const tail = plus(f64x2.mul(k, at(LN2_LOW)), s, plus(halfSquare, z, polynomial(LOG_SERIES, z)));
    let result = plus(f64x2.sub(f, f64x2.sub(halfSquare, tail)), k, at(LN2_HIGH));

    const ordinary = v128.and(f64x2.gt(value, f64x2.splat(0)), f64x2.lt(value, at(INFINITY)));
    if (!i64x2.all_true(ordinary)) {
      // The root is NaN for what is negative or NaN, and infinite for infinity.
      const special = v128.bitselect(
        f64x2.neg(at(INFINITY)),
        f64x2.sqrt(value),
        f64x2.eq(value, f64x2.splat(0)),
      );
      result = v128.bitselect(result, special, ordinary);
    }
    v128.store(out + i, result);
  }
}

export function tanh(bytes: i32, out: i32, x: i32): void {
  // e⁻⁴⁰ is lost beside 1, so from there on the result is ±1.
  const limit = f64x2.splat(-40);
  const minusTwo = f64x2.splat(-2);
  for (let i = 0; i < bytes; i += 16)
    v128.store(out + i, f64x2.pmax(f64x2.mul(minusTwo, f64x2.abs(at(x + i))), limit));
  exponential(bytes, out, out, true);
  const sign = f64x2.splat(-0);
  for (let i = 0; i < bytes; i += 16) {
    const excess = at(out + i);
    v128.store(out + i, v128.bitselect(at(x + i), f64x2.div(excess, f64x2.add(excess, at(TWO))), sign));
  }
}

export function sigmoid(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) v128.store(out + i, f64x2.neg(f64x2.abs(at(x + i))));
  exponential(bytes, out, out, false);
  for (let i = 0; i < bytes; i += 16) {
    const small = at(out + i);
    const numerator = v128.bitselect(small, at(ONE), f64x2.lt(at(x + i), f64x2.splat(0)));
    v128.store(out + i, f64x2.div(numerator, f64x2.add(at(ONE), small)));
  }
}
