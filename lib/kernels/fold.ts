// The loops of reductions, on a run of doubles. They are given plain arrays, and on the portable back end `Float64Array`
// too, but nothing else: a loop that has seen many kinds of array stays slow for all of them.
import type { Scalar } from '../scalar/scalar.js';
import { copiesOf } from '../storage/specialised.js';
import type { Strided } from '../storage/strided.js';
import { COUNT, LARGEST, LEAST, SQUARES, SUM } from './assembly/reduce/support/kinds.js';

export * from './assembly/reduce/support/kinds.js';

/** What the loops read. */
export type Doubles = number[] | Float64Array;

/** How to reduce lines: a fold of this kind, over `divisor`, and its square root if `root`. */
export interface Recipe {
  readonly kind: number;
  /** Whether the squares are those of the distances from the mean of the line. */
  readonly centred: boolean;
  readonly divisor: number;
  readonly root: boolean;
  /** A fold whose magnitude is not from `least` to `most` is in doubt, and gives NaN. */
  readonly least: number;
  readonly most: number;
}

/** Whether doubles hold every coefficient of `scalar`, so that folds apply. */
export function isFoldable({ kind }: Scalar): boolean {
  return kind === 'real' || kind === 'integer' || kind === 'bool';
}

// Each `| 0` spares V8 a check for overflow. The sums start as plain numbers: destructured, they would be boxed.

// prettier-ignore
function sumRun(n: number, x: Doubles, p: number, step: number, centre: number): number {
  let a = 0, b = 0;
  for (; n > 3; n = (n - 4) | 0) {
    const q = (p + step) | 0, r = (q + step) | 0, s = (r + step) | 0;
    a += x[p] - centre + (x[r] - centre);
    b += x[q] - centre + (x[s] - centre);
    p = (s + step) | 0;
  }
  for (; n > 0; n--, p += step) a += x[p] - centre;
  return a + b;
}

// prettier-ignore
function squareRun(n: number, x: Doubles, p: number, step: number, centre: number): number {
  let a = 0, b = 0;
  for (; n > 3; n = (n - 4) | 0) {
    const q = (p + step) | 0, r = (q + step) | 0, s = (r + step) | 0;
    const first = x[p] - centre, second = x[q] - centre, third = x[r] - centre, fourth = x[s] - centre;
    a += first * first + third * third;
    b += second * second + fourth * fourth;
    p = (s + step) | 0;
  }
  for (; n > 0; n--, p += step) a += (x[p] - centre) * (x[p] - centre);
  return a + b;
}

/** Σ x·y. */
// prettier-ignore
export function dotRun(n: number, x: Doubles, p: number, step: number, y: Doubles, q: number, jump: number): number {
  let a = 0, b = 0;
  for (; n > 1; n = (n - 2) | 0) {
    const r = (p + step) | 0, s = (q + jump) | 0;
    a += x[p] * y[q];
    b += x[r] * y[s];
    p = (r + step) | 0;
    q = (s + jump) | 0;
  }
  return n > 0 ? a + b + x[p] * y[q] : a + b;
}

function sizeRun(n: number, x: Doubles, p: number, step: number, counts: boolean): number {
  let total = 0;
  if (counts) for (; n > 0; n--, p = (p + step) | 0) total += +(x[p] !== 0);
  else for (; n > 0; n--, p = (p + step) | 0) total += Math.abs(x[p]);
  return total;
}

/** The greatest of sign·x. Only a new one, or a NaN, fails the first test. */
// prettier-ignore
function greatestRun(n: number, x: Doubles, p: number, step: number, sign: number): number {
  let best = -Infinity;
  for (; n > 3; n = (n - 4) | 0) {
    const q = (p + step) | 0, r = (q + step) | 0, s = (r + step) | 0;
    const a = sign * x[p], b = sign * x[q], c = sign * x[r], d = sign * x[s];
    if (!(a <= best && b <= best && c <= best && d <= best)) best = Math.max(best, a, b, c, d);
    p = (s + step) | 0;
  }
  for (; n > 0; n--, p += step) best = Math.max(best, sign * x[p]);
  return best;
}

/** The fold of `n` numbers of `x`, from `p` and `step` apart, of any kind but a product. */
export function foldRun(kind: number, n: number, x: Doubles, p: number, step: number, centre = 0): number {
  if (kind === SUM) return sumRun(n, x, p, step, centre);
  if (kind === SQUARES) return squareRun(n, x, p, step, centre);
  if (kind <= COUNT) return sizeRun(n, x, p, step, kind === COUNT);
  const sign = kind === LEAST ? -1 : 1;
  const best = sign * greatestRun(n, x, p, step, sign);
  return kind === LARGEST ? Math.max(Math.abs(best), greatestRun(n, x, p, step, -1)) : best;
}

// A copy each for floats and for integers, in plain arrays and in typed ones.
// prettier-ignore
const gatherers = /* @__PURE__ */ copiesOf(4, (a: Strided, to: Doubles, at: number): void => {
  const { rows, cols, rowStride, colStride } = a, x = a.store as number[], truths = a.scalar.kind === 'bool';
  for (let j = 0; j < cols; j++) {
    // Any byte but 0 is true.
    for (let p = a.offset + j * colStride, end = at + rows; at < end; at++, p += rowStride) to[at] = truths ? +(x[p] !== 0) : x[p];
  }
});

/** Copies the foldable `a` into `to` from `at`, column by column. */
export function gatherDoubles(a: Strided, to: Doubles, at: number): void {
  gatherers[(a.scalar.kind === 'real' ? 0 : 2) + (Array.isArray(a.store) ? 0 : 1)](a, to, at);
}
