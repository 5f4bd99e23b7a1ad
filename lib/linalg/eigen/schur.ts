// The Schur form A = U·T·Uᴴ, of each irreducible block apart: arranged, reduced to Hessenberg form, and left to the QR
// iteration. About 25n³ operations with U, and half that for a large matrix.
// Golub and Van Loan, "Matrix Computations" (2013), section 7.5.
import { lapack } from '../../kernels/backend.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { conj } from '../../scalar/numeric.js';
import { irreducibleBlocks } from '../balance.js';
import { crossovers } from '../crossovers.js';
import { rotationFor } from '../givens.js';
import { isGraded } from '../graded/detect.js';
import { reorder, restoreRows } from '../graded/order.js';
import { diagonalGrades } from '../grading.js';
import { scaleByPowerOfTwo, bringIntoSchurRange } from '../scaling.js';
import { deflateAtOnce, fillGraded, gradedOrder } from './arrange.js';
import { reduceWithBasis } from './hessenberg.js';
import { eigenvaluesOf, iterate } from './iteration.js';
import { rotateSimilar } from './sweeps.js';

export { eigenvaluesOf };

function sortedSchurForm(op: string, workspace: Workspace, t: Panel, wanted: boolean): Panel | undefined {
  const early = t.rows >= crossovers.early && !diagonalGrades(t) && !isGraded(workspace, t);
  const native = early && lapack()?.schurForm(workspace, t, wanted);
  if (native) return native.u;
  const order = gradedOrder(workspace, t);
  reorder(workspace, t, order);
  const reflect = fillGraded(workspace, t);
  const u = reduceWithBasis(workspace, t, wanted);
  iterate(op, { kernels: workspace.kernels, t, u }, early ? workspace : undefined);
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
