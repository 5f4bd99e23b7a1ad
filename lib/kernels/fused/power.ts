// xʸ as e^(y·log x), with the logarithm and the product in two parts, since the exponential magnifies their errors.
// Dekker, "A floating-point technique for extending the available precision" (1971).
import { expand, isNormal, LN2_TAIL, moderate, reduce, scaled, split } from './exponential.js';
import {
  abs,
  add,
  and,
  byPrecision,
  eq,
  lt,
  mul,
  or,
  orElse,
  plus,
  select,
  shiftDown,
  shiftUp,
  signed,
  sub,
  trunc,
  type Lanes,
} from './lanes.js';

/** As C's `pow`, where 1 to any power is 1. */
export function scalarPower(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

/** The upper half of the digits of x, so that the product of two such is exact. */
const top = (x: Lanes): Lanes => shiftUp(shiftDown(x, byPrecision(27, 12)), byPrecision(27, 12));

const isWhole = (x: Lanes): Lanes => eq(trunc(x), x);

export function pow(x: Lanes, y: Lanes): Lanes {
  const [high, low] = split(Math.LN2, LN2_TAIL);
  const [k, f, s, curve] = expand(abs(x), 0.1);
  const [sTop, fTop, yTop] = [top(s), top(f), top(y)];
  const twice = add(sTop, sTop);
  // What sTop leaves of f/(2 + f), twice; and the rest of the series, which alone is rounded.
  const twiceLow = mul(sub(sub(sub(f, twice), mul(sTop, fTop)), mul(sTop, sub(f, fTop))), sub(1, s));
  const cubic = mul(s, curve);
  const [whole, small] = [mul(k, high), add(plus(twiceLow, k, low), cubic)];
  const logTop = top(add(add(whole, twice), small));
  const logLow = add(add(sub(whole, logTop), twice), small);
  const exponent = mul(yTop, logTop);

  const { rounded, head, rest } = reduce(exponent, plus(mul(sub(y, yTop), logTop), y, logLow));
  // With one rounding that matters, a power that is a float comes out exactly.
  const sum = add(1, head);
  const size = scaled(add(sum, add(add(sub(1, sum), head), rest)), rounded);
  const accurate = and(lt(abs(exponent), moderate()), lt(abs(mul(y, cubic)), 0.05));
  const ordinary = and(and(isNormal(abs(x)), or(lt(0, x), isWhole(y))), accurate);
  return orElse(ordinary, select(isWhole(mul(y, 0.5)), size, signed(size, x)), scalarPower, x, y);
}
