// The implicit QR iteration on a symmetric tridiagonal matrix, with Wilkinson's shift.
// About two sweeps for each eigenvalue.
// Golub and Van Loan, "Matrix Computations" (2013), section 8.3.
import { hypot } from '../../scalar/hypot.js';
import { diagonalize } from '../band.js';
import { lastTurn, turn, type Sweeps } from '../givens.js';
import type { Band } from '../householder/reduce.js';
import { isCouplingNegligible } from '../negligible.js';

/**
 * A shift cannot pass a coupling so small that the bulge underflows. A block that has not split in this many sweeps
 * more than its order is therefore cut wherever that moves its eigenvalues by a rounding of the largest. A graded
 * block needs that many, as a shift is lost in its large end and it converges only linearly.
 */
const STUCK = 16;

function sweep({ d, e }: Band, from: number, to: number, queue: Sweeps): void {
  const step = to > from ? 1 : -1;
  // e[k + side] lies between d[k] and d[k + step].
  const side = to > from ? 0 : -1;
  const last = e[to - step + side];
  const gap = (d[to - step] - d[to]) / (2 * last);
  const shift = d[to] - last / (gap + (gap < 0 ? -1 : 1) * hypot(gap, 1));
  queue.begin(from, to);
  let c = 1;
  let s = 1;
  let moved = 0;
  let g = d[from] - shift;
  for (let k = from; k !== to; k += step) {
    const bulge = s * e[k + side];
    const b = c * e[k + side];
    const r = turn(g, bulge);
    ({ c, s } = lastTurn);
    if (k !== from) e[k - step + side] = r;
    g = d[k] - moved;
    const t = (d[k + step] - g) * s + 2 * c * b;
    moved = s * t;
    d[k] = g + moved;
    g = c * t - b;
    queue.push(c, s);
  }
  d[to] -= moved;
  e[to - step + side] = g;
}

function split({ d, e }: Band, from: number, to: number, tolerance: number, stalled: number): boolean {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  let floor = 0;
  if (stalled >= STUCK + high - low)
    for (let k = low; k < high; k++)
      floor = Math.max(floor, Math.abs(d[k]), Math.abs(d[k + 1]), Math.abs(e[k]));
  let found = false;
  for (let k = low; k < high; k++) {
    if (!isCouplingNegligible(e[k], floor || d[k], floor || d[k + 1], tolerance)) continue;
    e[k] = 0;
    found = true;
  }
  return found;
}

/** Leaves the eigenvalues, in any order, in `band.d`. */
export function diagonalizeTridiagonal(op: string, band: Band, epsilon: number, vectors: Sweeps): void {
  diagonalize(op, band, epsilon, {
    split: (from, to, tolerance, stalled) => split(band, from, to, tolerance, stalled),
    sweep: (from, to) => sweep(band, from, to, vectors),
  });
  vectors.flush();
}
