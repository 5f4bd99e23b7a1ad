// The principal square root, logarithm and powers of a complex upper triangular matrix.
// The root takes n³/3 operations; the logarithm takes roots until a Padé approximant is exact.
// Higham, "Functions of Matrices" (2008), algorithms 6.3 and 11.9.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { add, div, isZero, neg, sub, type Num } from '../../scalar/numeric.js';
import { range } from '../permute.js';
import { overflowError, scaleByPowerOfTwo } from '../scaling.js';
import { exponential } from './exponential.js';
import { isWithinLogarithmRadius, logarithmNearIdentity } from './pade.js';
import { normOfBlocks, type Ends } from './parts.js';
import { imageOf, type Exponent } from './problem.js';

/** Enough to halve any finite entry down to the radius. */
const MOST_ROOTS = 1100;

export interface Triangular {
  readonly t: Panel;
  /** The angle of each eigenvalue, which chooses its branch. It may be a little over π. */
  readonly angles: readonly number[];
  /** The blocks that the matrix came from. The entries that join them have sizes that depend on units. */
  readonly ends: Ends;
}

/** Overwrites `t` with its root. `betweenZeros` gives an entry whose row and column both hold a zero eigenvalue. */
export function triangularRoot(
  { kernels }: Workspace,
  { t, angles }: Triangular,
  betweenZeros?: (i: number, j: number) => Num,
): Panel {
  for (let j = 0; j < t.rows; j++) {
    const root = imageOf(t.get(j, j), angles[j], 0.5);
    t.set(j, j, root);
    for (let i = j - 1; i >= 0; i--) {
      const sum = add(t.get(i, i), root);
      const entry = betweenZeros && isZero(sum) ? betweenZeros(i, j) : div(t.get(i, j), sum);
      t.set(i, j, entry);
      kernels.axpy(neg(entry), t.col(i, 0, i), t.col(j, 0, i));
    }
  }
  return t;
}

function triangularLogarithm(op: string, workspace: Workspace, form: Triangular): Panel {
  const { t, angles, ends } = form;
  const values = workspace.load(t.diagonal());

  // x is t − I. Its diagonal comes from √z − 1 = (z − 1) / (√z + 1), which does not cancel.
  const x = workspace.load(t);
  const excess = workspace.load(values).map((z) => sub(z, 1));
  let roots = 0;
  for (; ; roots++) {
    x.diagonal().assign(excess);
    const norm = normOfBlocks(workspace, x, ends);
    if (isWithinLogarithmRadius(norm, ends.length - 1, roots)) break;
    if (norm !== norm) throw overflowError(op, t.scalar);
    if (roots === MOST_ROOTS)
      throw new ConvergenceError(
        `${op}: ${roots} square roots did not reach the identity; rescale the matrix`,
      );
    x.assign(triangularRoot(workspace, form));
    excess.map((z, i) => div(z, add(t.get(i, i), 1)));
  }
  const sum = logarithmNearIdentity(workspace, x, 'upper');
  scaleByPowerOfTwo(workspace, sum, roots);
  sum.diagonal().map((z, i) => imageOf(z, angles[i], 'log'), values);
  return sum;
}

/** The function of a matrix with no zero eigenvalue, which it spoils. `workspace` is complex. */
export function ofTriangular(op: string, workspace: Workspace, form: Triangular, p: Exponent): Panel {
  if (p === 0.5) return triangularRoot(workspace, form);
  const values = range(form.t.rows).map((i) => form.t.get(i, i));
  const logarithm = triangularLogarithm(op, workspace, form);
  if (p === 'log') return logarithm;
  workspace.kernels.scale(p, logarithm);
  const known = values.map((z, i) => (share: number) => imageOf(z, form.angles[i], p * share));
  return exponential(workspace, logarithm, form.ends, { known });
}
