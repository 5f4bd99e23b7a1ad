// The exponential and the logarithm by reduction to a short interval and a series there, and what is made of them.
// Muller, "Elementary Functions: Algorithms and Implementation" (2016), chapter 11.
import {
  abs,
  add,
  addBits,
  and,
  atLeast,
  atMost,
  byPrecision,
  div,
  fractionBits,
  le,
  lt,
  mul,
  neg,
  orElse,
  plus,
  rounder,
  select,
  shiftDown,
  shiftUp,
  signed,
  sqrt,
  sub,
  subBits,
  unlessRare,
  type Lanes,
} from './lanes.js';
import { leading, overFactorial, series } from './series.js';

/** What a double leaves out of ln 2 and of log₁₀ 2. */
export const LN2_TAIL = 2.3190468138462996e-17;
const LOG10_2_TAIL = -2.8037281277851704e-18;

/** Within ± this an exponential is a normal number. */
export const moderate = (): number => byPrecision(700, 86);

/** Below this a square is finite, in either precision. */
const SQUARABLE = 1e18;

/** value + tail, as a part whose product with any exponent is exact, and the rest. */
export function split(value: number, tail: number): number[] {
  const high = leading(value, byPrecision(40, 15));
  return [high, value - high + tail];
}

/** e to x + `extra`, as 2ᵏ·(1 + head + rest), with k also in the lowest bits of `rounded`. */
export function reduce(x: Lanes, extra?: Lanes): Record<'rounded' | 'k' | 'head' | 'rest', Lanes> {
  const [high, low] = split(Math.LN2, LN2_TAIL);
  const rounded = plus(rounder(), extra ? add(x, extra) : x, Math.LOG2E);
  const k = sub(rounded, rounder());
  const [head, tail] = [plus(x, k, -high), extra ? plus(extra, k, -low) : mul(k, -low)];
  const r = add(head, tail);
  const curve = series(r, (n) => overFactorial(n + 2), -0.347, 0.347, 0.6);
  return { rounded, k, head, rest: plus(tail, mul(r, r), curve) };
}

/** x times 2 to the integer in the lowest bits of `rounded`, if that is a normal number. */
export const scaled = (x: Lanes | 1, rounded: Lanes): Lanes => addBits(x, shiftUp(rounded, fractionBits()));

function moderateExp(x: Lanes): Lanes {
  const { rounded, head, rest } = reduce(x);
  return scaled(add(1, add(head, rest)), rounded);
}

export function exp(x: Lanes): Lanes {
  return unlessRare(lt(abs(x), moderate()), moderateExp(x), () => {
    // In two factors, which reach from zero through the subnormal numbers to infinity.
    const limit = 1.25 * moderate();
    const { rounded, k, head, rest } = reduce(atMost(atLeast(x, -limit), limit));
    const half = plus(rounder(), k, 0.5);
    return mul(mul(add(1, add(head, rest)), scaled(1, half)), scaled(1, subBits(rounded, half)));
  });
}

function moderateExpm1(x: Lanes): Lanes {
  const { rounded, head, rest } = reduce(x);
  const scale = scaled(1, rounded);
  return plus(plus(sub(scale, 1), scale, head), scale, rest);
}

export function expm1(x: Lanes): Lanes {
  const value = signed(abs(moderateExpm1(atLeast(x, -moderate()))), x);
  return orElse(lt(x, moderate()), value, Math.expm1, x);
}

export function sinh(x: Lanes): Lanes {
  const size = abs(x);
  const t = moderateExpm1(size);
  return orElse(lt(size, moderate()), signed(mul(add(t, div(t, add(t, 1))), 0.5), x), Math.sinh, x);
}

export function cosh(x: Lanes): Lanes {
  const size = abs(x);
  const e = moderateExp(size);
  return orElse(lt(size, moderate()), plus(div(0.5, e), e, 0.5), Math.cosh, x);
}

export function tanh(x: Lanes): Lanes {
  // From 20 on it is 1, and from 0.55 on it is past a half, so that 1 − 2/(e²ˣ + 1) does not cancel.
  const size = atMost(abs(x), 20);
  const far = le(0.55, size);
  const rounded = add(rounder(), and(far, mul(size, 2 * Math.LOG2E)));
  const h = plus(size, sub(rounded, rounder()), -Math.LN2 / 2);
  // h·coth h = 1 + c, whose series follows from that of tanh, and that from tanh′ = 1 − tanh².
  const odd = [1];
  const term = (n: number): number => {
    odd.push(odd.reduce((sum, a, k) => sum - a * odd[n - k], 0) / (2 * n + 3));
    return odd[n] / (4 ** (n + 1) - 1);
  };
  const z = mul(h, h);
  const c = mul(z, series(z, term, 0, 0.303, 0.5));
  // e²ʰ = above/below. Near zero, the result is x − x·c/(1 + c).
  const [above, below] = [add(add(c, h), 1), add(sub(c, h), 1)];
  const ratio = div(select(far, below, mul(h, c)), add(scaled(above, rounded), below));
  return signed(plus(select(far, 1, size), ratio, -2), x);
}

export function sigmoid(x: Lanes): Lanes {
  const small = exp(neg(abs(x)));
  return div(select(lt(x, 0), small, 1), add(1, small));
}

/** A positive normal x as 2ᵏ·(1 + f), with 1 + f between √½ and √2; s = f/(2 + f); and log(1 + f)/s − 2. */
export function expand(x: Lanes, ulps: number): Lanes[] {
  const biased = shiftDown(addBits(subBits(x, Math.SQRT1_2), 1), fractionBits());
  const k = sub(addBits(biased, rounder()), rounder() + byPrecision(1023, 127));
  const f = sub(addBits(subBits(x, shiftUp(biased, fractionBits())), 1), 1);
  const s = div(f, add(f, 2));
  const z = mul(s, s);
  return [
    k,
    f,
    s,
    mul(
      z,
      series(z, (n) => 2 / (2 * n + 3), 0, 0.0295, ulps),
    ),
  ];
}

/** That k and f, and log(1 + f) as f − rest. */
function decompose(x: Lanes): Lanes[] {
  const [k, f, s, curve] = expand(x, 4);
  const halfSquare = mul(mul(f, 0.5), f);
  return [k, f, sub(halfSquare, mul(s, add(halfSquare, curve)))];
}

export const isNormal = (x: Lanes): Lanes => and(le(byPrecision(2 ** -1022, 2 ** -126), x), lt(x, Infinity));

/** log x + `extra`, which is small beside it. */
function normalLog(x: Lanes, extra?: Lanes): Lanes {
  const [high, low] = split(Math.LN2, LN2_TAIL);
  const [k, f, rest] = decompose(x);
  return plus(sub(f, sub(rest, extra ? plus(extra, k, low) : mul(k, low))), k, high);
}

export const log = (x: Lanes): Lanes => orElse(isNormal(x), normalLog(x), Math.log, x);

/** The logarithm in which 2 is `ofTwo` + `tail`, and e is `lead`, a power of two, plus `more`. */
const logarithm =
  (fn: (x: number) => number, ofTwo: number, tail: number, lead: number, more: number) =>
  (x: Lanes): Lanes => {
    const [high, low] = split(ofTwo, tail);
    const [k, f, rest] = decompose(x);
    const [whole, part] = [mul(k, high), mul(f, lead)];
    const sum = add(whole, part);
    const lost = plus(add(sub(whole, sum), part), k, low);
    return orElse(isNormal(x), add(sum, plus(plus(lost, f, more), rest, -lead - more)), fn, x);
  };

export const log2 = logarithm(Math.log2, 1, 0, 1, 0.4426950408889634);
export const log10 = logarithm(Math.log10, 0.3010299956639812, LOG10_2_TAIL, 0.5, -0.06570551809674817);

export function log1p(x: Lanes): Lanes {
  const sum = add(x, 1);
  const value = normalLog(sum, div(sub(x, sub(sum, 1)), sum));
  return orElse(isNormal(sum), signed(abs(value), x), Math.log1p, x);
}

export const softplus = (x: Lanes): Lanes => add(atLeast(x, 0), log1p(exp(neg(abs(x)))));

export function asinh(x: Lanes): Lanes {
  const [size, z] = [abs(x), mul(x, x)];
  const value = log1p(add(size, div(z, add(sqrt(add(z, 1)), 1))));
  return orElse(lt(size, SQUARABLE), signed(value, x), Math.asinh, x);
}

export function acosh(x: Lanes): Lanes {
  const t = sub(x, 1);
  const value = log1p(add(t, sqrt(plus(add(t, t), t, t))));
  return orElse(and(le(1, x), lt(x, SQUARABLE)), value, Math.acosh, x);
}

export function atanh(x: Lanes): Lanes {
  const size = abs(x);
  const value = mul(log1p(mul(add(size, div(mul(x, x), sub(1, size))), 2)), 0.5);
  return orElse(lt(size, 1), signed(value, x), Math.atanh, x);
}
