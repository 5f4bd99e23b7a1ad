// The principal logarithm or a power with no rotation: square roots by the Denman–Beavers iteration.
// Products and eliminations round alike in any units, so tiny entries keep their digits, but the iteration is unstable
// on an ill-conditioned matrix, so each root is checked. About 70n³ operations a root.
// Cheng, Higham, Kenney and Laub, "Approximating the logarithm of a matrix to specified accuracy" (2001).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, add, div, sub } from '../../scalar/numeric.js';
import { isGapOfRounding } from '../negligible.js';
import { scaleByPowerOfTwo } from '../scaling.js';
import { exponential } from './exponential.js';
import { combine, divideBy, isWithinLogarithmRadius, logarithmNearIdentity } from './pade.js';
import { normOfBlocks, sizesOf, type Ends } from './parts.js';
import type { Problem } from './problem.js';

/** A step halves the distance to an eigenvalue's root, so this is enough for one of 10^±30. */
const MOST_STEPS = 60;

/** More than such eigenvalues need, in a matrix of any order. */
const MOST_ROOTS = 30;

/** Each step squares the distance from the identity, so one more from here leaves only rounding. */
const NEARLY_CONVERGED = 1e-8;

/** Entries below this have lost digits to underflow on the way. */
const UNDERFLOW = 1e-290;

/** Whether y² gives back each entry of `a` but for the rounding of its own terms. */
function isRootOf(workspace: Workspace, y: Panel, a: Panel): boolean {
  const sizes = sizesOf(workspace, y);
  const [square, terms] = [workspace.product(y, y), workspace.real.product(sizes, sizes)];
  return square.every((z, i, j) =>
    isGapOfRounding(abs(sub(z, a.get(i, j))), abs(terms.get(i, j)) + UNDERFLOW, a.rows),
  );
}

/** Overwrites `y` with its root, and tells whether each entry is right. */
function takeRoot(workspace: Workspace, y: Panel, ends: Ends): boolean {
  const [a, z] = [workspace.load(y), workspace.identity(y.rows)];
  // Each step doubles the length of the chains of entries that are right, however small they are.
  const leastSteps = Math.log2(y.rows) + 1;
  for (let step = 0; step < MOST_STEPS; step++) {
    const distance = workspace.scoped(() => {
      const identity = workspace.identity(y.rows);
      const before = normOfBlocks(
        workspace,
        combine(workspace, [1, -1], [workspace.product(y, z), identity]),
        ends,
      );
      const inverses = [z, y].map((m) => {
        const inverse = workspace.load(identity);
        divideBy(workspace, workspace.load(m), inverse);
        return inverse;
      });
      [y, z].forEach((m, k) => m.assign(combine(workspace, [0.5, 0.5], [m, inverses[k]])));
      return before;
    });
    if (!(distance < Infinity)) return false;
    if (distance <= NEARLY_CONVERGED && step >= leastSteps) return isRootOf(workspace, y, a);
  }
  return false;
}

/** The function of the block triangular `a`, which it leaves as it is; nothing if the iteration fails. */
export function byIteration({ workspace, p }: Problem, a: Panel, ends: Ends): Panel | undefined {
  const y = workspace.load(a);
  const root = (): boolean => workspace.scoped(() => takeRoot(workspace, y, ends));
  if (p === 0.5) return root() ? y : undefined;
  const depth = a.rows - 1;
  // x is y − I. Its diagonal comes from that of y² − I, which does not cancel.
  const x = workspace.load(a);
  const excess = workspace.load(a.diagonal()).map((z) => sub(z, 1));
  x.diagonal().assign(excess);
  let roots = 0;
  for (; !isWithinLogarithmRadius(normOfBlocks(workspace, x, ends), depth, roots); roots++) {
    if (roots === MOST_ROOTS || !root()) return undefined;
    x.assign(y).diagonal().fill(0);
    excess.map((z, i) => div(sub(z, workspace.kernels.dot(x.row(i), x.col(i))), add(y.get(i, i), 1)));
    x.diagonal().assign(excess);
  }
  const logarithm = logarithmNearIdentity(workspace, x, 'full');
  scaleByPowerOfTwo(workspace, logarithm, roots);
  if (!(workspace.kernels.maxAbs(logarithm) < Infinity)) return undefined;
  if (p === 'log') return logarithm;
  workspace.kernels.scale(p, logarithm);
  return exponential(workspace, logarithm, ends, { depth });
}
