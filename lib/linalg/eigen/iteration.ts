// The implicit QR iteration on a Hessenberg matrix: Francis's double shift if it is real, and Wilkinson's single one if
// complex. A large block takes its shifts in batches, from early deflation.
// Golub and Van Loan, "Matrix Computations" (2013), section 7.5; Day, "How the QR algorithm fails to converge and how
// to fix it" (1996).
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { abs, sub } from '../../scalar/numeric.js';
import { crossovers } from '../crossovers.js';
import { sizeAt } from '../entries.js';
import { rotationFor } from '../givens.js';
import { isSubdiagonalNegligible, isSubdiagonalRounding, isSubdiagonalSwamped } from '../negligible.js';
import { deflateEarly } from './early.js';
import {
  doubleShift,
  francisSweep,
  rotateBulge,
  rotateSimilar,
  standardizeBlock,
  type Similarity,
} from './sweeps.js';

/** The cap on the sweeps is LAPACK's: this many for each row, with a small matrix counted as one of this order. */
const MOST_SWEEPS_PER_ROW = 30;
const LEAST_ORDER_FOR_CAP = 10;

export const sweepCap = (n: number): number => MOST_SWEEPS_PER_ROW * Math.max(LEAST_ORDER_FOR_CAP, n);

/** After this many sweeps without a deflation, one uses an arbitrary shift to break a cycle. */
export const PATIENCE = 10;

/** After this many, each kind of arbitrary shift has had its turn, and an entry that is only rounding is dropped. */
export const STALLED = 3 * PATIENCE;

/** After this many, even the slow convergence to a defective eigenvalue would have ended. */
export const STUCK = 12 * PATIENCE;

/** A direction in the complex plane that no symmetry of a spectrum is likely to share. */
export const ASKEW = /* @__PURE__ */ new Complex(0.75, 0.66);

/** After this many batches of shifts without a deflation, single ones take over, with their ways out of a cycle. */
const MOST_IDLE_BATCHES = 4;

/** The window of early deflation has this many times √n rows, so that its Schur form costs a few sweeps. */
const WINDOW = 2;

/** The share of its eigenvalues that serve as shifts. Those at its top are too far from any of the matrix. */
const SHIFTS = 0.65;

/** If this share of a window deflates, another look is cheaper than a batch of sweeps. */
const AMPLE_DEFLATION = 0.15;

/** The eigenvalues on the diagonal of a Schur form. Of a real matrix's pair, the upper one comes first. */
export function eigenvaluesOf(t: Panel): Complex[] {
  const values: Complex[] = [];
  for (let k = 0; k < t.rows; k++) {
    const value = t.get(k, k);
    if (typeof value !== 'number') values.push(value);
    else if (k + 1 === t.rows || t.get(k + 1, k) === 0) values.push(new Complex(value));
    else {
      const im = Math.sqrt(abs(t.get(k, k + 1))) * Math.sqrt(abs(t.get(k + 1, k)));
      values.push(new Complex(value, im), new Complex(value, -im));
      k++;
    }
  }
  return values;
}

/** The eigenvalue of the 2×2 block that ends at `high` which is nearer its last entry. */
function wilkinsonShift(t: Panel, high: number): Complex {
  const at = (i: number, j: number): Complex => t.get(high - i, high - j) as Complex;
  const mean = Math.sqrt(sizeAt(t, high - 1, high)) * Math.sqrt(sizeAt(t, high, high - 1));
  const last = at(0, 0);
  if (mean === 0) return last;
  const half = at(1, 1).sub(last).mul(0.5);
  const scale = Math.max(mean, half.abs());
  const x = half.div(scale);
  const product = at(1, 0).div(scale).mul(at(0, 1).div(scale));
  const root = x.mul(x).add(product).sqrt();
  const larger = x.re * root.re + x.im * root.im < 0 ? x.sub(root) : x.add(root);
  return last.sub(product.div(larger).mul(scale));
}

export function usualShift(t: Panel, high: number): Complex {
  return (t.scalar.width === 1 ? doubleShift : wilkinsonShift)(t, high);
}

function complexSweep(form: Similarity, low: number, high: number, shift: Complex): void {
  const { t } = form;
  const { c, s } = rotationFor(sub(t.get(low, low), shift), t.get(low + 1, low));
  rotateSimilar(form, low, c, s, Math.min(low + 2, high));
  for (let k = low + 1; k < high; k++) rotateBulge(form, k, high);
}

/** The shift for the sweep that follows `stalled` fruitless ones, if the usual one will not do. */
function arbitraryShift(t: Panel, low: number, high: number, stalled: number): Complex | undefined {
  if (stalled % PATIENCE !== 0) return undefined;
  const turn = (stalled / PATIENCE) % 3;
  if (turn === 1 && high - low > 1) {
    // The usual shift may lie midway between close eigenvalues, which the entry that couples them sets apart.
    const coupling = Math.min(abs(t.get(high - 1, high - 2)), abs(t.get(high, high - 1)));
    return ASKEW.mul(coupling).add(usualShift(t, high));
  }
  const k = turn === 2 ? high : low + 1;
  return ASKEW.mul(abs(t.get(k, k - 1))).add(t.get(k, k));
}

/** Whether to drop t(k, k − 1), after this many fruitless sweeps. */
function canSplit(t: Panel, k: number, stalled: number): boolean {
  if (isSubdiagonalNegligible(t, k)) return true;
  return (
    (stalled > STALLED && isSubdiagonalRounding(t, k)) || (stalled > STUCK && isSubdiagonalSwamped(t, k))
  );
}

/** Deflates early, and returns the shifts of the next sweeps, last first. */
function nextShifts(
  op: string,
  workspace: Workspace,
  form: Similarity,
  low: number,
  high: number,
): Complex[] {
  const size = Math.floor(WINDOW * Math.sqrt(high - low));
  const values = workspace.scoped(() =>
    eigenvaluesOf(deflateEarly(workspace, form, low, high, size, (window) => iterate(op, window))),
  );
  if (values.length < (1 - AMPLE_DEFLATION) * size) return [];
  const nearest = values.slice(-Math.ceil(size * SHIFTS));
  return form.t.scalar.width === 1 ? nearest.filter((z) => z.im >= 0) : nearest;
}

/** Takes the Hessenberg matrix of `form` to Schur form. Given a `workspace`, it deflates early, which is not for graded ones. */
export function iterate(op: string, form: Similarity, workspace?: Workspace): void {
  const { t } = form;
  const real = t.scalar.width === 1;
  const sweep = real ? francisSweep : complexSweep;
  const cap = sweepCap(t.rows);
  let shifts: Complex[] = [];
  for (let high = t.rows - 1, stalled = 0; high > 0;) {
    let low = high;
    while (low > 0 && !canSplit(t, low, stalled)) low--;
    if (low > 0) t.set(low, low - 1, 0);
    if (low === high || (real && low === high - 1)) {
      if (low < high) standardizeBlock(form, low);
      high = low - 1;
      stalled = 0;
    } else if (workspace && high - low + 1 >= crossovers.early && stalled <= MOST_IDLE_BATCHES) {
      if (shifts.length > 0) sweep(form, low, high, shifts.pop()!);
      else if (stalled++ < MOST_IDLE_BATCHES) shifts = nextShifts(op, workspace, form, low, high);
    } else {
      if (++stalled > cap)
        throw new ConvergenceError(
          `${op}: the QR iteration did not converge in ${cap} sweeps; rescale the matrix`,
        );
      sweep(form, low, high, arbitraryShift(t, low, high, stalled) ?? usualShift(t, high));
    }
  }
}
