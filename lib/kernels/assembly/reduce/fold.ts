// Folds of many lines of doubles, eight lines at a time. Each line has a state: its result so far, the rounding
// error of that, its centre and a spare number, in four arrays that lie STATE_BYTES apart.
import { COUNT, DOT, GREATEST, LARGEST, LEAST, SIZES, SQUARES, SUM } from './support/kinds';

const STATE_BYTES = 8192;
const CARRY = STATE_BYTES;
const CENTRE = 2 * STATE_BYTES;
const SPARE = 3 * STATE_BYTES;

/** The terms that a line adds without compensation. More would let the error grow. */
const BLOCK = 64;

function pair(x: i32, apart: i32): v128 {
  return v128.load64_lane(x + apart, v128.load64_zero(x), 1);
}

/** A comparison that holds is all ones, which is a NaN, and `pmax` keeps a NaN on its left. */
function greater(best: v128, x: v128): v128 {
  return v128.or(f64x2.pmax(best, x), f64x2.ne(x, x));
}

function square(x: v128): v128 {
  return f64x2.mul(x, x);
}

/** Stores at `out` the folds of eight lines. The least is kept as the greatest of the opposites. */
// prettier-ignore
function foldBlock(kind: i32, steps: i32, x: i32, step: i32, apart: i32, toY: i32, centres: i32, out: i32): void {
  const zero = f64x2.splat(0);
  let a = kind < GREATEST ? zero : f64x2.splat(-Infinity), b = a, c = a, d = a;
  do {
    let p: v128, q: v128, r: v128, s: v128;
    if (apart === 8) {
      p = v128.load(x); q = v128.load(x, 16); r = v128.load(x, 32); s = v128.load(x, 48);
    } else {
      p = pair(x, apart); q = pair(x + 2 * apart, apart); r = pair(x + 4 * apart, apart); s = pair(x + 6 * apart, apart);
    }
    if (kind >= GREATEST) {
      if (kind === LEAST) {
        p = f64x2.neg(p); q = f64x2.neg(q); r = f64x2.neg(r); s = f64x2.neg(s);
      } else if (kind === LARGEST) {
        p = f64x2.abs(p); q = f64x2.abs(q); r = f64x2.abs(r); s = f64x2.abs(s);
      }
      a = greater(a, p); b = greater(b, q); c = greater(c, r); d = greater(d, s);
    } else {
      if (centres) {
        p = f64x2.sub(p, v128.load(centres)); q = f64x2.sub(q, v128.load(centres, 16));
        r = f64x2.sub(r, v128.load(centres, 32)); s = f64x2.sub(s, v128.load(centres, 48));
      }
      if (kind !== SUM) {
        if (kind === SQUARES) {
          p = square(p); q = square(q); r = square(r); s = square(s);
        } else if (kind === DOT) {
          p = f64x2.mul(p, v128.load(x + toY)); q = f64x2.mul(q, v128.load(x + toY, 16));
          r = f64x2.mul(r, v128.load(x + toY, 32)); s = f64x2.mul(s, v128.load(x + toY, 48));
        } else if (kind === SIZES) {
          p = f64x2.abs(p); q = f64x2.abs(q); r = f64x2.abs(r); s = f64x2.abs(s);
        } else if (kind === COUNT) {
          const one = f64x2.splat(1);
          p = v128.and(f64x2.ne(p, zero), one); q = v128.and(f64x2.ne(q, zero), one);
          r = v128.and(f64x2.ne(r, zero), one); s = v128.and(f64x2.ne(s, zero), one);
        }
      }
      a = f64x2.add(a, p); b = f64x2.add(b, q); c = f64x2.add(c, r); d = f64x2.add(d, s);
    }
    x += step;
  } while (--steps);
  v128.store(out, a); v128.store(out, b, 16); v128.store(out, c, 32); v128.store(out, d, 48);
}

/** Takes each line's spare number into its result. */
function merge(kind: i32, lines: i32): void {
  for (let at = 0; at < 8 * lines; at += 16) {
    const old = v128.load(at);
    const term = v128.load(at, SPARE);
    const sum = f64x2.add(old, term);
    const taken = f64x2.sub(sum, old);
    const error = f64x2.add(f64x2.sub(old, f64x2.sub(sum, taken)), f64x2.sub(term, taken));
    v128.store(at, f64x2.add(v128.load(at, CARRY), error), CARRY);
    v128.store(at, kind < GREATEST ? sum : greater(old, term));
  }
}

// prettier-ignore
export function fold(kind: i32, lines: i32, steps: i32, x: i32, step: i32, apart: i32, toY: i32, centred: bool, fresh: bool): void {
  if (fresh) memory.fill(CARRY, 0, 8 * lines);
  for (; steps > 0; steps -= BLOCK, x += BLOCK * step, fresh = false) {
    for (let k = 0; k < lines; k += 8)
      foldBlock(kind, min(steps, BLOCK), x + k * apart, step, apart, toY, centred ? CENTRE + 8 * k : 0, (fresh ? 0 : SPARE) + 8 * k);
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
