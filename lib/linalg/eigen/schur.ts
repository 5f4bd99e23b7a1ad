// The Schur form A = U·T·Uᴴ by the implicit QR iteration on the Hessenberg form: Francis's double shift for
// real matrices and Wilkinson's single one for complex. About 25n³ operations with U.
// Golub and Van Loan, "Matrix Computations" (2013), section 7.5; Day, "How the QR algorithm fails to converge and how
// to fix it" (1996).
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { abs, conj, sub } from '../../scalar/numeric.js';
import { irreducibleBlocks } from '../balance.js';
import { rotationFor } from '../givens.js';
import { reorder, restoreRows } from '../graded/order.js';
import { reduceToHessenberg } from '../householder/reduce.js';
import { formQ } from '../householder/sequence.js';
import { isSubdiagonalNegligible, isSubdiagonalRounding, isSubdiagonalSwamped } from '../negligible.js';
import { scaleByPowerOfTwo, bringIntoSchurRange } from '../scaling.js';
import { clearBelow } from '../triangle.js';
import { decoupledOrder, deflateAtOnce, fillGraded, gradedOrder } from './arrange.js';
import { doubleShift, francisSweep, rotateSimilar, standardizeBlock, type Similarity } from './sweeps.js';

/** The cap on the sweeps is LAPACK's: this many for each row, with a small matrix counted as one of this order. */
const MOST_SWEEPS_PER_ROW = 30;
const LEAST_ORDER_FOR_CAP = 10;

/** After this many sweeps without a deflation, one uses an arbitrary shift to break a cycle. */
const PATIENCE = 10;

/** After this many, each kind of arbitrary shift has had its turn, and an entry that is only rounding is dropped. */
const STALLED = 3 * PATIENCE;

/** After this many, even the slow convergence to a defective eigenvalue would have ended. */
const STUCK = 12 * PATIENCE;

/** A direction in the complex plane that no symmetry of a spectrum is likely to share. */
const ASKEW = /* @__PURE__ */ new Complex(0.75, 0.66);

/** Overwrites `a` with its Hessenberg form, and returns Q if that is wanted. */
function reduce(workspace: Workspace, a: Panel, wanted: boolean): Panel | undefined {
  const taus = reduceToHessenberg(workspace, a);
  const q = !wanted ? undefined : a.rows === 0 ? a : formQ(workspace, a.block(1, 0), taus, a.rows, 1);
  clearBelow(a, -1);
  return q;
}

/** Overwrites `a` with its Hessenberg form, and returns Q, whose first column is that of the identity. */
export function hessenbergForm(workspace: Workspace, a: Panel): Panel {
  const order = decoupledOrder(workspace, a);
  reorder(workspace, a, order);
  const q = reduce(workspace, a, true)!;
  restoreRows(workspace, q, order);
  return q;
}

/** The eigenvalue of the 2×2 block that ends at `high` which is nearer its last entry. */
function wilkinsonShift(t: Panel, high: number): Complex {
  const at = (i: number, j: number): Complex => t.get(high - i, high - j) as Complex;
  const mean = at(1, 0).sqrt().mul(at(0, 1).sqrt());
  const half = at(1, 1).sub(at(0, 0)).mul(0.5);
  const scale = Math.max(mean.abs(), half.abs());
  if (mean.abs() === 0) return at(0, 0);
  const [x, y] = [half.div(scale), mean.div(scale)];
  const root = x.mul(x).add(y.mul(y)).sqrt();
  const larger = x.re * root.re + x.im * root.im < 0 ? x.sub(root) : x.add(root);
  return at(0, 0).sub(mean.mul(y.div(larger)));
}

function usualShift(t: Panel, high: number): Complex {
  return (t.scalar.width === 1 ? doubleShift : wilkinsonShift)(t, high);
}

function complexSweep(form: Similarity, low: number, high: number, shift: Complex): void {
  const { t } = form;
  for (let k = low; k < high; k++) {
    const { c, s, r } =
      k === low
        ? rotationFor(sub(t.get(k, k), shift), t.get(k + 1, k))
        : rotationFor(t.get(k, k - 1), t.get(k + 1, k - 1));
    if (k > low) {
      t.set(k, k - 1, r);
      t.set(k + 1, k - 1, 0);
    }
    rotateSimilar(form, k, c, s, Math.min(k + 2, high));
  }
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

/** Takes the Hessenberg matrix of `form` to Schur form. */
function iterate(op: string, form: Similarity): void {
  const { t } = form;
  const real = t.scalar.width === 1;
  const cap = MOST_SWEEPS_PER_ROW * Math.max(LEAST_ORDER_FOR_CAP, t.rows);
  for (let high = t.rows - 1, stalled = 0; high > 0;) {
    let low = high;
    while (low > 0 && !canSplit(t, low, stalled)) low--;
    if (low > 0) t.set(low, low - 1, 0);
    if (low === high || (real && low === high - 1)) {
      if (low < high) standardizeBlock(form, low);
      high = low - 1;
      stalled = 0;
      continue;
    }
    if (++stalled > cap)
      throw new ConvergenceError(
        `${op}: the QR iteration did not converge in ${cap} sweeps; rescale the matrix`,
      );
    (real ? francisSweep : complexSweep)(
      form,
      low,
      high,
      arbitraryShift(t, low, high, stalled) ?? usualShift(t, high),
    );
  }
}

function sortedSchurForm(op: string, workspace: Workspace, t: Panel, wanted: boolean): Panel | undefined {
  const order = gradedOrder(workspace, t);
  reorder(workspace, t, order);
  const reflect = fillGraded(workspace, t);
  const u = reduce(workspace, t, wanted);
  iterate(op, { kernels: workspace.kernels, t, u });
  if (!u) return undefined;
  reflect?.(u);
  restoreRows(workspace, u, order);
  return u;
}

/** The Schur form of one block, at a scale of its own. */
function irreducibleSchurForm(
  op: string,
  workspace: Workspace,
  t: Panel,
  wanted: boolean,
): Panel | undefined {
  const exponent = bringIntoSchurRange(workspace, t);
  const u = (deflateAtOnce(t) ? schurForm : sortedSchurForm)(op, workspace, t, wanted);
  scaleByPowerOfTwo(workspace, t, exponent);
  return u;
}

/**
 * As {@link schurForm}, for a block upper triangular `a` whose blocks end at `ends`. U has the same blocks. If it is
 * not wanted, only the 1×1 and 2×2 blocks on the diagonal of T are formed, with the same bits.
 */
export function blockSchurForm(
  op: string,
  workspace: Workspace,
  a: Panel,
  ends: readonly number[],
  wanted: boolean,
): Panel | undefined {
  if (ends.length === 1) return irreducibleSchurForm(op, workspace, a, wanted);
  const u = wanted ? workspace.identity(a.rows) : undefined;
  ends.forEach((end, k) => {
    const start = k === 0 ? 0 : ends[k - 1];
    const size = end - start;
    if (size === 1) return;
    workspace.scoped(() => {
      const block = workspace.load(a.block(start, start, size, size));
      const q = irreducibleSchurForm(op, workspace, block, wanted);
      a.block(start, start, size, size).assign(block);
      if (!u || !q) return;
      u.block(start, start, size, size).assign(q);
      const [above, beside] = [a.block(0, start, start, size), a.block(start, end, size)];
      above.assign(workspace.product(above, q));
      beside.assign(workspace.product(q.adjoint(), beside));
    });
  });
  return u;
}

/**
 * Overwrites `a` with T, and returns U if that is wanted. A real T has a 2×2 block for each complex pair. No
 * irreducible block's rounding reaches another's eigenvalues.
 */
export function schurForm(op: string, workspace: Workspace, a: Panel, wanted: boolean): Panel | undefined {
  const { order, ends } = irreducibleBlocks(a);
  reorder(workspace, a, order);
  const u = blockSchurForm(op, workspace, a, ends, true)!;
  restoreRows(workspace, u, order);
  return wanted ? u : undefined;
}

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

/** A Schur form as a complex, truly triangular one with the same diagonal as {@link eigenvaluesOf}. */
export function triangularForm(workspace: Workspace, t: Panel, u: Panel): { t: Panel; u: Panel } {
  if (t.scalar.width === 2) return { t, u };
  const { complex } = workspace;
  const form = { kernels: complex.kernels, t: complex.load(t), u: complex.load(u) };
  eigenvaluesOf(t).forEach((value, k) => {
    if (value.im <= 0) return;
    const { c, s } = rotationFor(new Complex(0, value.im), t.get(k + 1, k));
    rotateSimilar(form, k, c, s, k + 1);
    form.t.set(k, k, value);
    form.t.set(k + 1, k + 1, conj(value));
    form.t.set(k + 1, k, 0);
  });
  return form;
}
