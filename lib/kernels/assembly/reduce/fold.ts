// Folds of many lines of doubles, eight lines at a time. Each line has a state: its result so far, the rounding
// error of that, its centre and a spare number, in four arrays that lie STATE_BYTES apart.
import {
  COUNT,
  DOT,
  DOUBLES,
  GREATEST,
  INTEGERS,
  LARGEST,
  LEAST,
  SINGLES,
  SIZES,
  SQUARES,
  SUM,
} from './support/kinds';

const STATE_BYTES = 8192;
const CARRY = STATE_BYTES;
const CENTRE = 2 * STATE_BYTES;
const SPARE = 3 * STATE_BYTES;

/** The terms that a line adds without compensation. More would let the error grow. */
const BLOCK = 64;

/** The numbers of the lines `k` and `k` + 1, as doubles. Only doubles may have gaps between the lines. */
function pair(format: i32, x: i32, apart: i32, k: i32): v128 {
  if (format === SINGLES) return f64x2.promote_low_f32x4(v128.load64_zero(x + 4 * k));
  if (format === INTEGERS) return f64x2.convert_low_i32x4_s(v128.load64_zero(x + 4 * k));
  if (apart === 8) return v128.load(x + 8 * k);
  return v128.load64_lane(x + (k + 1) * apart, v128.load64_zero(x + k * apart), 1);
}

/** A comparison that holds is all ones, which is a NaN, and `pmax` keeps a NaN on its left. */
function greater(best: v128, x: v128): v128 {
  return v128.or(f64x2.pmax(best, x), f64x2.ne(x, x));
}

/** `state` after it has taken in the numbers at `x` of the lines `k` and `k` + 1. */
// prettier-ignore
function taken(kind: i32, format: i32, state: v128, x: i32, apart: i32, k: i32, toY: i32, centres: i32): v128 {
  let term = inline.always(pair(format, x, apart, k));
  if (centres) term = f64x2.sub(term, v128.load(centres + 8 * k));
  if (kind === SQUARES) term = f64x2.mul(term, term);
  else if (kind === DOT) term = f64x2.mul(term, inline.always(pair(format, x + toY, apart, k)));
  else if (kind === COUNT) term = v128.and(f64x2.ne(term, f64x2.splat(0)), f64x2.splat(1));
  else if (kind === SIZES || kind === LARGEST) term = f64x2.abs(term);
  else if (kind === LEAST) term = f64x2.neg(term);
  if (kind < GREATEST) return f64x2.add(state, term);
  return format === INTEGERS ? f64x2.pmax(state, term) : inline.always(greater(state, term));
}

/** Stores at `out` the folds of eight lines. The least is kept as the greatest of the opposites. */
// prettier-ignore
function foldBlock(kind: i32, format: i32, steps: i32, x: i32, step: i32, apart: i32, toY: i32, centres: i32, out: i32): void {
  let a = f64x2.splat(kind < GREATEST ? 0 : -Infinity), b = a, c = a, d = a;
  do {
    a = inline.always(taken(kind, format, a, x, apart, 0, toY, centres));
    b = inline.always(taken(kind, format, b, x, apart, 2, toY, centres));
    c = inline.always(taken(kind, format, c, x, apart, 4, toY, centres));
    d = inline.always(taken(kind, format, d, x, apart, 6, toY, centres));
    x += step;
  } while (--steps);
  v128.store(out, a); v128.store(out, b, 16); v128.store(out, c, 32); v128.store(out, d, 48);
}

/** The same by a loop for each kind. Where an argument is a constant, the compiler takes the tests of it out. */
// prettier-ignore
function foldByKind(kind: i32, format: i32, steps: i32, x: i32, step: i32, apart: i32, toY: i32, out: i32): void {
  if (kind === SUM) inline.always(foldBlock(SUM, format, steps, x, step, apart, 0, 0, out));
  else if (kind === SQUARES) inline.always(foldBlock(SQUARES, format, steps, x, step, apart, 0, 0, out));
  else if (kind === GREATEST) inline.always(foldBlock(GREATEST, format, steps, x, step, apart, 0, 0, out));
  else if (kind === LEAST) inline.always(foldBlock(LEAST, format, steps, x, step, apart, 0, 0, out));
  else if (kind === DOT) inline.always(foldBlock(DOT, format, steps, x, step, 8, toY, 0, out));
  else if (kind === COUNT) inline.always(foldBlock(COUNT, format, steps, x, step, apart, 0, 0, out));
  else if (kind === SIZES) inline.always(foldBlock(SIZES, format, steps, x, step, apart, 0, 0, out));
  else inline.always(foldBlock(LARGEST, format, steps, x, step, apart, 0, 0, out));
}

/** Takes each line's spare number into its result. */
function merge(kind: i32, lines: i32): void {
  for (let at = 0; at < 8 * lines; at += 16) {
    const old = v128.load(at);
    const term = v128.load(at, SPARE);
    const sum = f64x2.add(old, term);
    const part = f64x2.sub(sum, old);
    const error = f64x2.add(f64x2.sub(old, f64x2.sub(sum, part)), f64x2.sub(term, part));
    v128.store(at, f64x2.add(v128.load(at, CARRY), error), CARRY);
    v128.store(at, kind < GREATEST ? sum : greater(old, term));
  }
}

// prettier-ignore
export function fold(kind: i32, format: i32, lines: i32, steps: i32, x: i32, step: i32, apart: i32, toY: i32, centred: bool, fresh: bool): void {
  if (fresh) memory.fill(CARRY, 0, 8 * lines);
  for (; steps > 0; steps -= BLOCK, x += BLOCK * step, fresh = false) {
    for (let k = 0; k < lines; k += 8) {
      const count = min(steps, BLOCK), out = (fresh ? 0 : SPARE) + 8 * k;
      const at = x + k * apart;
      if (centred && kind === SUM) inline.always(foldBlock(SUM, DOUBLES, count, at, step, apart, 0, CENTRE + 8 * k, out));
      else if (centred) inline.always(foldBlock(SQUARES, DOUBLES, count, at, step, apart, 0, CENTRE + 8 * k, out));
      else if (format === SINGLES) inline.always(foldByKind(kind, SINGLES, count, at, step, 4, toY, out));
      else if (format === INTEGERS) inline.always(foldByKind(kind, INTEGERS, count, at, step, 4, toY, out));
      else if (apart === 8) inline.always(foldByKind(kind, DOUBLES, count, at, step, 8, toY, out));
      else inline.always(foldByKind(kind, DOUBLES, count, at, step, apart, toY, out));
    }
    if (!fresh) merge(kind, lines);
  }
}

export function finish(kind: i32, lines: i32, least: f64, most: f64, divisor: f64, root: bool): bool {
  let doubts = i64x2.splat(0);
  // An odd line's neighbour must raise no doubt.
  store<f64>(8 * lines, least);
  store<f64>(8 * lines, 0, CARRY);
  for (let at = 0; at < 8 * lines; at += 16) {
    let value = v128.load(at);
    if (kind < GREATEST) value = f64x2.add(value, v128.load(at, CARRY));
    else if (kind === LEAST) value = f64x2.neg(value);
    const size = f64x2.abs(value);
    const doubt = v128.not(v128.and(f64x2.ge(size, f64x2.splat(least)), f64x2.le(size, f64x2.splat(most))));
    if (divisor !== 1) value = f64x2.div(value, f64x2.splat(divisor));
    if (root) value = f64x2.sqrt(value);
    v128.store(at, v128.or(value, doubt));
    doubts = v128.or(doubts, doubt);
  }
  return v128.any_true(doubts);
}
