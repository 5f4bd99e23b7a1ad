// The loops of reductions, on a run of doubles. They are given plain arrays, and on the portable back end `Float64Array`
// too, but nothing else: a loop that has seen many kinds of array stays slow for all of them.
import type { Scalar } from '../scalar/scalar.js';
import type { Strided } from '../storage/strided.js';
import { COUNT, LARGEST, LEAST, SIZES, SQUARES, SUM } from './assembly/reduce/support/kinds.js';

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

/** Only a new extreme or a NaN fails the first test. */
// prettier-ignore
function extremeRun(kind: number, n: number, x: Doubles, p: number, step: number): number {
  let best = kind === LEAST ? Infinity : -Infinity;
  if (kind === LEAST) {
    for (; n > 0; n--, p = (p + step) | 0) if (!(x[p] >= best) && (best = x[p]) !== best) break;
  } else if (kind === LARGEST) {
    for (; n > 0; n--, p = (p + step) | 0) if (!(Math.abs(x[p]) <= best) && (best = Math.abs(x[p])) !== best) break;
  } else for (; n > 0; n--, p = (p + step) | 0) if (!(x[p] <= best) && (best = x[p]) !== best) break;
  return best;
}

/** The fold of `n` numbers of `x`, from `p` and `step` apart, of any kind but a product. */
export function foldRun(kind: number, n: number, x: Doubles, p: number, step: number, centre = 0): number {
  if (kind === SUM) return sumRun(n, x, p, step, centre);
  if (kind === SQUARES) return squareRun(n, x, p, step, centre);
  return kind <= COUNT ? sizeRun(n, x, p, step, kind !== SIZES) : extremeRun(kind, n, x, p, step);
}

/** Copies the foldable `a` into `to` from `at`, column by column. Floats and integers each have a loop. */
export function gatherDoubles(a: Strided, to: Doubles, at: number): void {
  const { rows, cols, rowStride, colStride, scalar } = a;
  const x = a.store as number[];
  for (let j = 0; j < cols; j++) {
    let p = a.offset + j * colStride;
    const end = at + rows;
    if (scalar.kind === 'real') for (; at < end; at++, p += rowStride) to[at] = x[p];
    // Any byte but 0 is true.
    else if (scalar.kind === 'bool') for (; at < end; at++, p += rowStride) to[at] = +(x[p] !== 0);
    else for (; at < end; at++, p += rowStride) to[at] = x[p];
  }
}
