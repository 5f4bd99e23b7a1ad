// The circular functions and their inverses, by reduction to a short interval and a series there.
// Cody and Waite, "Software Manual for the Elementary Functions" (1980).
import {
  abs,
  add,
  and,
  byPrecision,
  div,
  le,
  lt,
  mul,
  neg,
  orElse,
  plus,
  rounder,
  select,
  shiftUp,
  signed,
  sqrt,
  sub,
  xor,
  type Lanes,
  type Value,
} from './lanes.js';
import { leading, overFactorial, series } from './series.js';

const HALF_PI = Math.PI / 2;

/** What a double leaves out of π/2, in two parts. */
const HALF_PI_TAILS = [6.123233995736766e-17, -1.4973849048591698e-33];

const alternating = (n: number): number => (n % 2 ? 1 : -1);

/** `fn` of x, which `finish` makes from the sine and cosine of |x| − kπ/2, and from k in the lowest bits of `rounded`. */
const circular =
  (fn: (x: number) => number, finish: (sine: Lanes, cosine: Lanes, rounded: Lanes, x: Lanes) => Lanes) =>
  (x: Lanes): Lanes => {
    // π/2 in three parts, the first two so short that their multiples are exact up to the limit.
    const [bits, limit] = [byPrecision(32, 10), byPrecision(2 ** 20, 2 ** 13)];
    const first = leading(HALF_PI, bits);
    const second = leading(HALF_PI - first + HALF_PI_TAILS[0], 2 * bits + 1);
    const third = HALF_PI - first - second + HALF_PI_TAILS[0] + HALF_PI_TAILS[1];

    const size = abs(x);
    const rounded = plus(rounder(), size, 1 / HALF_PI);
    const k = sub(rounded, rounder());
    const [exact, step] = [plus(size, k, -first), mul(k, second)];
    const head = sub(exact, step);
    const tail = plus(sub(sub(exact, head), step), k, -third);
    const r = add(head, tail);
    const z = mul(r, r);
    const odd = series(z, (n) => alternating(n) * overFactorial(2 * n + 3), 0, 0.62, 0.3);
    const even = series(z, (n) => -alternating(n) * overFactorial(2 * n + 4), 0, 0.62, 0.3);
    const sine = add(head, plus(tail, mul(r, z), odd));
    const cosine = plus(1, z, plus(-0.5, z, even));
    // So near a multiple of π/2, three parts of it are too few.
    const ordinary = and(lt(size, limit), le(mul(size, byPrecision(2 ** -60, 2 ** -19)), abs(r)));
    return orElse(ordinary, finish(sine, cosine, rounded, x), fn, x);
  };

/** Bit `n` of each lane, in the place of the sign. */
const bitAsSign = (x: Lanes, n: number): Lanes => shiftUp(x, byPrecision(63, 31) - n);
const hasMinus = (x: Lanes): Lanes => lt(signed(1, x), 0);
const isOdd = (rounded: Lanes): Lanes => hasMinus(bitAsSign(rounded, 0));

export const sin = circular(Math.sin, (sine, cosine, rounded, x) =>
  signed(select(isOdd(rounded), cosine, sine), xor(bitAsSign(rounded, 1), x)),
);

export const cos = circular(Math.cos, (sine, cosine, rounded) =>
  signed(select(isOdd(rounded), sine, cosine), bitAsSign(add(rounded, 1), 1)),
);

export const tan = circular(Math.tan, (sine, cosine, rounded, x) => {
  const odd = isOdd(rounded);
  return signed(div(select(odd, neg(cosine), sine), select(odd, sine, cosine)), x);
});

/** turns·π/2 + head + rest, with all the digits of π. */
function turned(turns: Value, head: Lanes, rest: Lanes): Lanes {
  const high = byPrecision(HALF_PI, Math.fround(HALF_PI));
  return add(plus(head, turns, high), plus(rest, turns, HALF_PI - high + HALF_PI_TAILS[0]));
}

/** The angle of the point (x, y) of the first quadrant, as the three arguments of {@link turned}. */
function angle(y: Lanes, x: Value): Lanes[] {
  const [flat, steep] = [le(add(y, y), x), lt(add(x, x), y)];
  const above = select(flat, y, select(steep, neg(x), sub(y, x)));
  const t = div(above, select(flat, x, select(steep, y, add(y, x))));
  const z = mul(t, t);
  const curve = series(z, (n) => alternating(n) / (2 * n + 3), 0, 0.25, 0.6);
  return [select(flat, 0, select(steep, 1, 0.5)), t, mul(mul(t, z), curve)];
}

export function atan(x: Lanes): Lanes {
  const [turns, head, rest] = angle(abs(x), 1);
  return signed(turned(turns, head, rest), x);
}

export function atan2(y: Lanes, x: Lanes): Lanes {
  const [turns, head, rest] = angle(abs(y), abs(x));
  const value = signed(
    turned(select(hasMinus(x), sub(2, turns), turns), signed(head, x), signed(rest, x)),
    y,
  );
  const sum = add(abs(x), abs(y));
  return orElse(and(lt(0, sum), lt(sum, Infinity)), value, Math.atan2, y, x);
}

/** Where |x| ≤ ½; and there asin |x|, but elsewhere acos |x|, as a head and the rest. */
function arc(x: Lanes): Lanes[] {
  const size = abs(x);
  const near = le(size, 0.5);
  const z = select(near, mul(x, x), plus(0.5, size, -0.5));
  const t = select(near, size, mul(sqrt(z), 2));
  let ratio = 1;
  const term = (n: number): number => (ratio *= (2 * n + 1) / (2 * n + 2)) / (2 * n + 3);
  return [near, t, mul(mul(t, z), series(z, term, 0, 0.25, 0.6))];
}

export function asin(x: Lanes): Lanes {
  const [near, head, rest] = arc(x);
  return signed(select(near, add(head, rest), turned(1, neg(head), neg(rest))), x);
}

export function acos(x: Lanes): Lanes {
  const [near, head, rest] = arc(x);
  const sign = xor(near, x);
  return turned(select(near, 1, and(lt(x, 0), 2)), signed(head, sign), signed(rest, sign));
}
