// The implicit QR iteration on an upper bidiagonal matrix, with a zero shift where another would blur the least value.
// About two sweeps for each singular value. A sweep upwards is a sweep downwards on the transpose.
// Demmel and Kahan, "Accurate singular values of bidiagonal matrices" (1990).
import { hypot } from '../../scalar/hypot.js';
import { diagonalize } from '../band.js';
import { lastTurn, turn, type SweepQueue } from '../givens.js';
import type { Band } from '../householder/reduce.js';
import { isSuperdiagonalNegligible } from '../negligible.js';

/**
 * A shifted sweep errs by a rounding of the largest value. It is taken while that is within this many n·ε of the
 * least: a random matrix has a condition of a few n, and sweeps without a shift converge only linearly.
 */
const SHIFTED_LOSS = 32;

/** The smaller singular value of [f g; 0 h]. */
function smallerValue(f: number, g: number, h: number): number {
  const p = Math.abs(f);
  const q = Math.abs(h);
  return (p / ((hypot(p + q, g) + hypot(p - q, g)) / 2)) * q;
}

function shiftedSweep({ d, e }: Band, from: number, to: number, left: SweepQueue, right: SweepQueue): void {
  const step = to > from ? 1 : -1;
  // e[k + side] lies between d[k] and d[k + step].
  const side = to > from ? 0 : -1;
  const shift = smallerValue(d[to - step], e[to - step + side], d[to]);
  let f = (Math.abs(d[from]) - shift) * (Math.sign(d[from]) + shift / d[from]);
  let g = e[from + side];
  for (let k = from; k !== to; k += step) {
    const at = k + side;
    const r = turn(f, g);
    let { c, s } = lastTurn;
    right.push(c, s);
    if (k !== from) e[at - step] = r;
    f = c * d[k] + s * e[at];
    const upper = c * e[at] - s * d[k];
    g = s * d[k + step];
    const lower = c * d[k + step];

    d[k] = turn(f, g);
    ({ c, s } = lastTurn);
    left.push(c, s);
    f = c * upper + s * lower;
    d[k + step] = c * lower - s * upper;
    if (k + step !== to) {
      g = s * e[at + step];
      e[at + step] *= c;
    }
  }
  e[to - step + side] = f;
}

function zeroShiftSweep({ d, e }: Band, from: number, to: number, left: SweepQueue, right: SweepQueue): void {
  const step = to > from ? 1 : -1;
  const side = to > from ? 0 : -1;
  let [c, leftC, leftS] = [1, 1, 0];
  for (let k = from; k !== to; k += step) {
    const r = turn(d[k] * c, e[k + side]);
    const { s } = lastTurn;
    c = lastTurn.c;
    right.push(c, s);
    if (k !== from) e[k - step + side] = leftS * r;
    d[k] = turn(leftC * r, d[k + step] * s);
    ({ c: leftC, s: leftS } = lastTurn);
    left.push(leftC, leftS);
  }
  const last = d[to] * c;
  d[to] = last * leftC;
  e[to - step + side] = last * leftS;
}

/** Drops the first negligible entry and returns 0, or else returns the block's condition, to a factor of √n. */
function splitOrEstimate({ d, e }: Band, from: number, to: number, tolerance: number): number {
  const step = to > from ? 1 : -1;
  const side = to > from ? 0 : -1;
  if (isSuperdiagonalNegligible(e[to - step + side], 1 / Math.abs(d[to]), tolerance))
    return (e[to - step + side] = 0);
  let largest = Math.abs(d[from]);
  let inverseSum = 1 / largest;
  let inverseNorm = inverseSum;
  for (let k = from; k !== to; k += step) {
    const coupling = Math.abs(e[k + side]);
    const next = Math.abs(d[k + step]);
    if (isSuperdiagonalNegligible(coupling, inverseSum, tolerance)) return (e[k + side] = 0);
    // The reciprocal need not wait for the sum.
    inverseSum = (1 + coupling * inverseSum) * (1 / next);
    if (inverseSum > inverseNorm) inverseNorm = inverseSum;
    if (coupling > largest) largest = coupling;
    if (next > largest) largest = next;
  }
  return largest * inverseNorm;
}

/** Leaves the singular values, with any sign and in any order, in `band.d`. */
export function diagonalizeBidiagonal(
  op: string,
  band: Band,
  epsilon: number,
  u: SweepQueue,
  v: SweepQueue,
): void {
  // The sweeps run in double precision for either scalar.
  const shiftable = SHIFTED_LOSS * band.d.length * (epsilon / Number.EPSILON);
  let condition = 0;
  diagonalize(op, band, epsilon, {
    split: (from, to, tolerance) => (condition = splitOrEstimate(band, from, to, tolerance)) === 0,
    sweep(from, to) {
      u.begin(from, to);
      v.begin(from, to);
      const sweep = condition <= shiftable ? shiftedSweep : zeroShiftSweep;
      sweep(band, from, to, to > from ? u : v, to > from ? v : u);
    },
  });
  u.flush();
  v.flush();
}
