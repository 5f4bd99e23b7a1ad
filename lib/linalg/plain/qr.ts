// QR and least squares of a very small real matrix, on plain arrays. 2mn² − 2n³/3 operations.
// Higham, "Accuracy and Stability of Numerical Algorithms" (2002), sections 8.3 and 20.1.
import { gather, scratch } from '../../kernels/small/packed.js';
import { toleratedError } from '../../kernels/tolerated-error.js';
import { exponentOf, powerOfTwo, timesPowerOfTwo, type Num } from '../../scalar/numeric.js';
import { LEAST_EXPONENT } from '../../scalar/range.js';
import { allocateSmall, SMALL_SLOTS } from '../../storage/allocate.js';
import type { Strided } from '../../storage/strided.js';
import { largestOf } from '../norms.js';
import type { PivotedQr } from '../qr/factor.js';
import type { Floats } from '../scaling.js';
import {
  formPlainQ,
  gatherModerate,
  isPlain,
  makePlainReflector,
  plainResult,
  reflectPlain,
} from './reflectors.js';

/** Up to this condition, with columns of like size, the rank is full and no row is so heavy that pivots would matter. */
const PLAINLY_CONDITIONED = 1000;

/** A coefficient this much smaller than another comes of cancellation, where the general path's sums keep more digits. */
const CANCELLED = 1000;

const work = /* @__PURE__ */ scratch(SMALL_SLOTS);
const known = /* @__PURE__ */ scratch(SMALL_SLOTS);
const column = /* @__PURE__ */ scratch();

/** `factorQr`, or nothing if the general path must answer or refuse. */
export function plainQr(a: Strided): (PivotedQr & { qr: Floats }) | undefined {
  if (!isPlain(a)) return undefined;
  const { rows, cols } = a;
  const m = allocateSmall(rows * cols);
  if (!gatherModerate(a, m)) return undefined;
  const taus: number[] = [];
  for (let k = 0, at = 0; k < rows && k < cols; k++, at += rows + 1) {
    const tau = makePlainReflector(m, at, (k + 1) * rows);
    if (tau !== tau) return undefined;
    taus.push(tau);
    reflectPlain(m, at, (k + 1) * rows, tau, m, at + rows, rows, rows * cols);
  }
  return { taus, order: [], sizes: [], qr: plainResult(a, m, rows, cols) };
}

/** The first `cols` columns of Q, or nothing if the factors or these are too many. */
export function plainQ(qr: Floats, taus: readonly Num[], cols: number): Floats | undefined {
  const { rows } = qr;
  if (!isPlain(qr) || rows * cols > SMALL_SLOTS) return undefined;
  return plainResult(qr, formPlainQ(gather(qr, work), taus as number[], rows, cols, 0), rows, cols);
}

/** Brings the largest entry of each column of `m` to between 1 and 2. Returns the exponents taken out, if it could. */
function equilibrate(m: number[], rows: number, cols: number): number[] | undefined {
  const exponents: number[] = [];
  for (let at = 0; at < rows * cols; at += rows) {
    const largest = largestOf(m, at, 1, rows);
    const exponent = exponentOf(largest || Infinity);
    if (!(Math.abs(exponent) <= -LEAST_EXPONENT)) return undefined;
    const factor = powerOfTwo(-exponent);
    for (let i = at; i < at + rows; i++) m[i] *= factor;
    exponents.push(exponent);
  }
  return exponents;
}

function exchangeRows(m: number[], i: number, k: number, rows: number, stop: number): void {
  for (; i < stop; i += rows, k += rows) {
    const value = m[i];
    m[i] = m[k];
    m[k] = value;
  }
}

/** Solves with the leading n×n triangle of `work`, for the entries of `x` from `at` on. */
function substitute(rows: number, n: number, x: number[], at: number): void {
  for (let k = n - 1; k >= 0; k--) {
    const entry = (x[at + k] /= work[k + k * rows]);
    for (let i = 0; i < k; i++) x[at + i] -= entry * work[i + k * rows];
  }
}

/** The 1-norm condition of that triangle. */
function conditionOf(rows: number, n: number): number {
  let norm = 0;
  let inverseNorm = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i <= j; i++) column[i] = Number(i === j);
    substitute(rows, j + 1, column, 0);
    let sum = 0;
    let inverseSum = 0;
    for (let i = 0; i <= j; i++) {
      sum += Math.abs(work[i + j * rows]);
      inverseSum += Math.abs(column[i]);
    }
    norm = Math.max(norm, sum);
    inverseNorm = Math.max(inverseNorm, inverseSum);
  }
  return norm * inverseNorm;
}

/** The least-squares solution, or nothing unless it is plain that it needs neither a judgement of the rank nor refinement. */
export function plainFit(a: Floats, b: Floats): Floats | undefined {
  const { rows, cols: n, scalar } = a;
  if (scalar.kind !== 'real' || n === 0 || rows < n || rows * Math.max(n, b.cols) > SMALL_SLOTS)
    return undefined;
  const units = equilibrate(gather(a, work), rows, n);
  const scales = equilibrate(gather(b, known), rows, b.cols);
  if (!units || !scales) return undefined;
  for (let k = 0, at = 0; k < n; k++, at += rows + 1) {
    const end = (k + 1) * rows;
    let best = at;
    for (let i = at + 1; i < end; i++) if (Math.abs(work[i]) > Math.abs(work[best])) best = i;
    exchangeRows(work, at, best, rows, rows * n);
    exchangeRows(known, k, k + best - at, rows, rows * b.cols);
    const tau = makePlainReflector(work, at, end);
    reflectPlain(work, at, end, tau, work, at + rows, rows, rows * n);
    reflectPlain(work, at, end, tau, known, k, rows, rows * b.cols);
  }
  const condition = conditionOf(rows, n);
  if (!(condition <= PLAINLY_CONDITIONED)) return undefined;

  const x = allocateSmall(n * b.cols);
  for (let j = 0, at = 0; j < b.cols; j++, at += rows) {
    substitute(rows, n, known, at);
    let least = Infinity;
    for (let k = 0; k < n; k++) {
      least = Math.min(least, Math.abs(known[at + k]));
      x[k + j * n] = timesPowerOfTwo(known[at + k], scales[j] - units[k]);
    }
    let misfit = 0;
    for (let i = at + n; i < at + rows; i++) misfit += known[i] * known[i];
    // Wedin's bound, as in `AugmentedSystem`. The norm of the matrix is 1 at least.
    const most = largestOf(known, at, 1, n);
    const error = Number.EPSILON * condition * (most + condition * Math.sqrt(misfit));
    if (!(error <= toleratedError(scalar.epsilon) * least) || most > CANCELLED * least) return undefined;
  }
  return largestOf(x, 0, 1, x.length) <= scalar.max ? plainResult(a, x, n, b.cols) : undefined;
}
