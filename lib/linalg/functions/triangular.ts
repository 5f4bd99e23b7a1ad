// The principal square root and logarithm of a complex upper triangular matrix with no zero eigenvalue.
// The root takes n³/3 operations; the logarithm takes roots until a Padé approximant of degree 7 is exact.
// Higham, "Functions of Matrices" (2008), algorithms 6.3 and 11.9.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { add, div, neg, sub } from '../../scalar/numeric.js';
import { norm1, overflowError, scaleByPowerOfTwo } from '../scaling.js';
import { combine } from './exponential.js';

/** The nodes and weights of the 7-point Gauss–Legendre rule on [−1, 1], from its middle outwards. */
const RULE = [
  [0, 0.4179591836734694],
  [0.4058451513773972, 0.3818300505051189],
  [0.7415311855993945, 0.27970539148927664],
  [0.9491079123427585, 0.1294849661688697],
];

const MOST_ROOTS = 1100;

/** Overwrites `t` with its root, and returns it. */
export function triangularRoot({ kernels }: Workspace, t: Panel): Panel {
  for (let j = 0; j < t.rows; j++) {
    t.set(j, j, (t.get(j, j) as Complex).sqrt());
    for (let i = j - 1; i >= 0; i--) {
      t.set(i, j, div(t.get(i, j), add(t.get(i, i), t.get(j, j))));
      kernels.axpy(neg(t.get(i, j)), t.col(i, 0, i), t.col(j, 0, i));
    }
  }
  return t;
}

/** The logarithm in a new panel. It spoils `t`. */
export function triangularLogarithm(op: string, workspace: Workspace, t: Panel): Panel {
  const values = workspace.load(t.diagonal());
  const identity = workspace.identity(t.rows);
  // x is t − I. Its diagonal comes from √z − 1 = (z − 1) / (√z + 1), which does not cancel.
  const x = combine(workspace, [1, -1], [t, identity]);
  const excess = workspace.load(x.diagonal());
  let roots = 0;
  for (let norm; !((norm = norm1(workspace, x)) <= 0.25); roots++) {
    if (norm !== norm) throw overflowError(op, t.scalar);
    if (roots === MOST_ROOTS)
      throw new ConvergenceError(
        `${op}: ${roots} square roots did not reach the identity; rescale the matrix`,
      );
    x.assign(triangularRoot(workspace, t));
    excess.map((z, i) => div(z, sub(t.get(i, i), -1)));
    x.diagonal().assign(excess);
  }

  // log(I + X) is the integral of (I + s·X)⁻¹·X over [0, 1].
  const sum = workspace.matrix(t.rows, t.rows);
  for (const [distance, weight] of RULE) {
    for (const node of new Set([(1 - distance) / 2, (1 + distance) / 2])) {
      workspace.scoped(() => {
        const term = workspace.load(x);
        workspace.kernels.trsm(combine(workspace, [1, node], [identity, x]), 'upper', 'stored', term);
        sum.assign(combine(workspace, [1, weight / 2], [sum, term]));
      });
    }
  }
  scaleByPowerOfTwo(workspace, sum, roots);
  sum.diagonal().map((z) => (z as Complex).log(), values);
  return sum;
}
