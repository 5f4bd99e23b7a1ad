// The generalized Schur form A = Q·S·Zᴴ, B = Q·T·Zᴴ, of each irreducible block apart: B is made triangular, A is reduced to
// Hessenberg form, and the QZ iteration does the rest. About 66n³ operations with Q and Z, in double precision.
// Golub and Van Loan, "Matrix Computations" (2013), section 7.7.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, div, exponentOf, isZero } from '../../scalar/numeric.js';
import { largerPartAt } from '../entries.js';
import { restoreRows } from '../graded/order.js';
import { gatherPart } from '../graded/parts.js';
import { formQ } from '../householder/sequence.js';
import { findMatchedScales, type BlockScales } from '../lu/matching.js';
import { factorScaled } from '../lu/scaled.js';
import { noiseOfSingular, rankThreshold } from '../negligible.js';
import { pickColumns, range, unswapRows } from '../permute.js';
import { factorPivotedQr } from '../qr/factor.js';
import { scaleByPowerOfTwo } from '../scaling.js';
import { clearBelow } from '../triangle.js';
import { iteratePencil } from './iteration.js';
import { clearInS, type Pencil } from './rotations.js';

/** Beside entries of 1, the shifts cannot divide twice by a smaller diagonal entry of T. */
export const LEAST_DIVISOR = 1e-150;

export interface QzOptions {
  /** The rounding of the data. */
  readonly epsilon: number;
  /** Which of Q and Z are wanted. */
  readonly vectors: 'both' | 'right' | 'none';
}

/** Whether `a` is singular to the rounding of its entries, in whatever units. */
export function isNearlySingular(op: string, workspace: Workspace, a: Panel, epsilon: number): boolean {
  return workspace.scoped(
    () => factorScaled(op, workspace, a).regularity < rankThreshold(a.rows, a.rows, epsilon),
  );
}

/** Brings the largest entry of `a` to between 1 and 2, and returns the exponent taken out. */
export function bringToUnit(workspace: Workspace, a: Panel): number {
  const exponent = exponentOf(workspace.kernels.maxAbs(a) || 1);
  scaleByPowerOfTwo(workspace, a, -exponent);
  return exponent;
}

function oneBlock(n: number): BlockScales {
  const none = range(n).fill(0);
  return { rows: none, cols: none, rowOrder: range(n), columnOrder: range(n), ends: n > 0 ? [n] : [] };
}

/** The block triangular form of the square `sizes`, with its units; one block if its zeros make it singular. */
export function blocksOfPencil(workspace: Workspace, sizes: Panel): BlockScales {
  const whole = oneBlock(sizes.rows);
  return findMatchedScales(workspace.real, sizes, whole.rows) ?? whole;
}

function blocksOfPattern(workspace: Workspace, a: Panel, b: Panel): BlockScales {
  const present = (_: unknown, i: number, j: number): boolean =>
    largerPartAt(a, i, j) + largerPartAt(b, i, j) > 0;
  if (a.every(present)) return oneBlock(a.rows);
  return blocksOfPencil(
    workspace,
    workspace.real.blank(a.rows, a.cols).map((x, i, j) => Number(present(x, i, j))),
  );
}

/** The form of one block, which it spoils, at a scale of its own. */
function irreducibleForm(
  op: string,
  workspace: Workspace,
  a: Panel,
  t: Panel,
  { epsilon, vectors }: QzOptions,
): Pencil {
  const { kernels } = workspace;
  const n = a.rows;
  const exponents = [a, t].map((m) => bringToUnit(workspace, m));
  // A regular B has no infinite eigenvalue, however small the diagonal of T becomes.
  const noise = isNearlySingular(op, workspace, t, epsilon) ? noiseOfSingular(kernels, t, epsilon) : 0;
  const rowPivots: number[] = [];
  const { taus, order, sizes } = factorPivotedQr(workspace, t, { rowPivots });
  const q = formQ(workspace, t, taus, n);
  unswapRows(kernels, q, rowPivots);
  clearBelow(t)
    .block(sizes.filter((size) => size > noise).length, 0)
    .fill(0);
  const s = workspace.product(q.adjoint(), pickColumns(workspace, a, order));
  const z = vectors === 'none' ? undefined : pickColumns(workspace, workspace.identity(n), order);
  const pencil = { kernels, s, t, q: vectors === 'both' ? q : undefined, z };
  for (let j = 0; j < n - 2; j++) for (let k = n - 2; k > j; k--) clearInS(pencil, k, j, n);
  iteratePencil(op, workspace, pencil, Math.max(noise, LEAST_DIVISOR));
  [s, t].forEach((m, k) => scaleByPowerOfTwo(workspace, m, exponents[k]));
  return pencil;
}

/** Makes the diagonal of T real and not negative. */
export function straighten({ kernels, s, t, z }: Pencil): void {
  for (let k = 0; k < t.rows; k++) {
    const entry = t.get(k, k);
    if (isZero(entry)) continue;
    for (const m of z ? [s, t, z] : [s, t]) kernels.scale(div(conj(entry), abs(entry)), m.col(k));
    t.set(k, k, abs(entry));
  }
}

/** The form of the finite `a` and `b`, in new panels. Without vectors, only the blocks on its diagonal are formed. */
export function qzForm(
  op: string,
  workspace: Workspace,
  a: Panel,
  b: Panel,
  options: QzOptions,
  blocks?: BlockScales,
): Pencil {
  const n = a.rows;
  const { rowOrder, columnOrder, ends } = blocks ?? blocksOfPattern(workspace, a, b);
  const [s, t] = [a, b].map((m) => gatherPart(workspace, m, { rows: rowOrder, cols: columnOrder }));
  const q = options.vectors === 'both' ? workspace.identity(n) : undefined;
  const z = options.vectors === 'none' ? undefined : workspace.identity(n);
  ends.forEach((end, k) => {
    const start = ends[k - 1] ?? 0;
    const size = end - start;
    if (size === 1) return;
    const own = (m: Panel): Panel => m.block(start, start, size, size);
    workspace.scoped(() => {
      const vectors = z && end < n ? 'both' : options.vectors;
      const part = irreducibleForm(op, workspace, workspace.load(own(s)), workspace.load(own(t)), {
        ...options,
        vectors,
      });
      own(s).assign(part.s);
      own(t).assign(part.t);
      if (q) own(q).assign(part.q!);
      if (!z) return;
      own(z).assign(part.z!);
      for (const m of [s, t]) {
        const [above, beside] = [m.block(0, start, start, size), m.block(start, end, size)];
        above.assign(workspace.product(above, part.z!));
        if (end < n) beside.assign(workspace.product(part.q!.adjoint(), beside));
      }
    });
  });
  if (q) restoreRows(workspace, q, rowOrder);
  if (z) restoreRows(workspace, z, columnOrder);
  const pencil = { kernels: workspace.kernels, s, t, q, z };
  straighten(pencil);
  return pencil;
}
