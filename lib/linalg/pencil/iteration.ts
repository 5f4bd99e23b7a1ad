// The QZ iteration on a Hessenberg S and a triangular T of about unit size, in double precision. It is the QR iteration
// on S·T⁻¹, which is never formed. A zero on the diagonal of T is chased to the top, where it splits off.
// Moler and Stewart (1973); Ward, "The combination shift QZ algorithm" (1975).
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { div, mul, sub } from '../../scalar/numeric.js';
import { ASKEW, PATIENCE, STALLED, STUCK, sweepCap, usualShift } from '../eigen/iteration.js';
import { francisColumn } from '../eigen/sweeps.js';
import { realAt, sizeAt } from '../entries.js';
import { isPencilSplit, isSubdiagonalRounding } from '../negligible.js';
import { clearInS, clearInT, turnPencil, type Pencil } from './rotations.js';

/** Writes S·T⁻¹ of the 2×2 blocks at k into `m`, and returns that. */
export function quotientAt({ s, t }: Pencil, k: number, m: Panel): Panel {
  for (let i = 0; i < 2; i++) {
    const first = div(s.get(k + i, k), t.get(k, k));
    m.set(i, 0, first);
    m.set(i, 1, div(sub(s.get(k + i, k + 1), mul(first, t.get(k, k + 1))), t.get(k + 1, k + 1)));
  }
  return m;
}

/** Moves the zero at t(k, k) up to `low`, and splits it off. */
function deflateInfinite(pencil: Pencil, k: number, low: number, high: number): void {
  for (; k > low; k--) {
    clearInT(pencil, k - 1, k - 1, Math.min(k + 1, high) + 1);
    if (k < high) clearInS(pencil, k, k - 1, high + 1);
  }
  clearInS(pencil, low, low, high + 1);
}

/** One sweep: with `shift` and its conjugate if the pencil is real and the shift is not. `m` is room for 3×2. */
function sweep(pencil: Pencil, low: number, high: number, shift: Complex, m: Panel): void {
  const { s, t } = pencil;
  const real = s.scalar.width === 1;
  const double = real && shift.im !== 0 && high - low > 1;
  const rowsAt = (k: number): number => Math.min(k + (double ? 3 : 2), high) + 1;
  if (double) {
    quotientAt(pencil, low, m).set(2, 1, realAt(s, low + 2, low + 1) / realAt(t, low + 1, low + 1));
    const [x, y, z] = francisColumn(m, 0, shift);
    turnPencil(pencil, low, x, turnPencil(pencil, low + 1, y, z, low, rowsAt(low)), low, rowsAt(low));
  } else {
    const head = sub(s.get(low, low), mul(real ? shift.re : shift, t.get(low, low)));
    turnPencil(pencil, low, head, s.get(low + 1, low), low, rowsAt(low));
  }
  for (let k = low + 1; k < high; k++) {
    if (double && k + 1 < high) clearInS(pencil, k + 1, k - 1, rowsAt(k));
    clearInS(pencil, k, k - 1, rowsAt(k));
  }
}

/** Makes S triangular from `first` to `last`, but for a real pencil's complex pairs. Up to `zero`, a t(k, k) is zero. */
export function iteratePencil(
  op: string,
  workspace: Workspace,
  pencil: Pencil,
  zero: number,
  first = 0,
  last = pencil.s.rows - 1,
): void {
  const { s, t } = pencil;
  const m = workspace.matrix(3, 2);
  const cap = sweepCap(s.rows);
  const canSplit = (k: number, stalled: number): boolean =>
    isPencilSplit(s, t, k) ||
    (stalled > STALLED && isSubdiagonalRounding(s, k)) ||
    (stalled > STUCK && sizeAt(s, k, k - 1) <= s.scalar.epsilon);
  for (let high = last, stalled = 0; high >= first;) {
    let low = high;
    while (low > first && !canSplit(low, stalled)) low--;
    if (low > first) s.set(low, low - 1, 0);
    let k = low;
    while (k <= high && sizeAt(t, k, k) > zero) k++;
    if (k <= high) t.set(k, k, 0);
    if (low < high && k <= high) {
      deflateInfinite(pencil, k, low, high);
      continue;
    }
    let shift = low < high ? usualShift(quotientAt(pencil, high - 1, m), 1) : undefined;
    if (!shift || (s.scalar.width === 1 && high - low === 1 && shift.im !== 0)) {
      high = low - 1;
      stalled = 0;
      continue;
    }
    if (++stalled > cap)
      throw new ConvergenceError(
        `${op}: the QZ iteration did not converge in ${cap} sweeps; rescale the matrices`,
      );
    if (stalled % PATIENCE === 0) {
      if (stalled % (2 * PATIENCE) === 0) quotientAt(pencil, low, m);
      shift = ASKEW.mul(sizeAt(m, 1, 0)).add(shift);
    }
    sweep(pencil, low, high, shift, m);
  }
}
