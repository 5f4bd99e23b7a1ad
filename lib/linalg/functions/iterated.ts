// The principal logarithm or a power with no rotation: square roots by the product form of the Denman–Beavers iteration.
// Products and eliminations round alike in any units, so tiny entries keep their digits, but the iteration is unstable
// on an ill-conditioned matrix, and its result must be checked. About 40n³ operations a root.
// Cheng, Higham, Kenney and Laub, "Approximating the logarithm of a matrix to specified accuracy" (2001).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { add, div, sub } from '../../scalar/numeric.js';
import { norm1, scaleByPowerOfTwo } from '../scaling.js';
import { exponential } from './exponential.js';
import { combine, divideBy, isWithinLogarithmRadius, logarithmNearIdentity } from './pade.js';
import { blockAt, normOfBlocks, spansOf, type Ends } from './parts.js';
import type { Problem } from './problem.js';

/** A step halves an eigenvalue's distance twice, so this reaches 1 from 10^±30. */
const MOST_STEPS = 60;

/** More than such eigenvalues need, in a matrix of any order. */
const MOST_ROOTS = 30;

/** Each step squares the distance from the identity, so one more from here leaves only rounding. */
const NEARLY_CONVERGED = 1e-8;

/** The iteration's error grows with the condition. Past this it spoils the small rows of a graded matrix, unseen. */
const MOST_CONDITION = 1e5;

function isWellConditioned(workspace: Workspace, a: Panel, ends: Ends): boolean {
  return spansOf(ends).every((span) =>
    workspace.scoped(() => {
      const [block, inverse] = [blockAt(a, span), workspace.identity(span.size)];
      divideBy(workspace, workspace.load(block), inverse);
      return norm1(workspace, block) * norm1(workspace, inverse) <= MOST_CONDITION;
    }),
  );
}

/** Overwrites `y` with its root, and tells whether the iteration converged. */
function takeRoot(workspace: Workspace, y: Panel, ends: Ends): boolean {
  const [m, identity] = [workspace.load(y), workspace.identity(y.rows)];
  // Each step doubles the length of the chains of entries that are right, however small they are.
  const leastSteps = Math.log2(y.rows) + 1;
  for (let step = 0; step < MOST_STEPS; step++) {
    const distance = workspace.scoped(() => {
      const before = normOfBlocks(workspace, combine(workspace, [1, -1], [m, identity]), ends);
      const inverse = workspace.load(identity);
      divideBy(workspace, workspace.load(m), inverse);
      y.assign(workspace.product(y, combine(workspace, [0.5, 0.5], [identity, inverse])));
      m.assign(combine(workspace, [0.25, 0.25, 0.5], [m, inverse, identity]));
      return before;
    });
    if (!(distance < Infinity)) return false;
    if (distance <= NEARLY_CONVERGED && step >= leastSteps) return true;
  }
  return false;
}

/** The function of the block triangular `a`, which it leaves as it is; nothing if the iteration is unfit. */
export function byIteration({ workspace, p }: Problem, a: Panel, ends: Ends): Panel | undefined {
  if (!isWellConditioned(workspace, a, ends)) return undefined;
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
