// Householder reflectors H = I − tau·v·vᴴ, where v starts with 1, in Eigen's convention: H·x = beta·e₁, beta real.
// Making one takes 3n operations, and applying it 4 for each coefficient.
// Golub and Van Loan, "Matrix Computations" (2013), section 5.1.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { hypot } from '../../scalar/hypot.js';
import { abs, conj, imagPart, neg, realPart, sub, type Num } from '../../scalar/numeric.js';
import { realAt } from '../entries.js';

/** Overwrites the column `x` with beta and, below it, the rest of v. Returns tau. */
export function makeReflector(workspace: Workspace, x: Panel): Num {
  const head = x.scalar.width === 1 ? realAt(x, 0, 0) : x.get(0);
  if (x.rows === 1 && imagPart(head) === 0) return 0;
  const { kernels, scalar } = workspace;
  let beta = kernels.makeReflector?.(x);
  if (!beta) {
    const tail = x.col(0, 1);
    const tailNorm = kernels.norm(tail);
    if (tailNorm === 0 && imagPart(head) === 0) return 0;
    const length = hypot(abs(head), tailNorm);
    if (length < scalar.tiny / scalar.epsilon) {
      // Subnormal numbers have too few digits to give an orthogonal reflector.
      kernels.scale(1 / scalar.tiny, x);
      const tau = makeReflector(workspace, x);
      x.set(0, 0, realAt(x, 0, 0) * scalar.tiny);
      return tau;
    }
    beta = realPart(head) >= 0 ? -length : length;
    kernels.divide(tail, sub(head, beta));
    x.set(0, 0, beta);
  }
  return typeof head === 'number'
    ? (beta - head) / beta
    : new Complex((beta - head.re) / beta, head.im / beta);
}

/** c = (I − tau·v·vᴴ)·c. The first coefficient of `v` is taken to be 1, whatever is stored there. */
export function applyReflector(workspace: Workspace, v: Panel, tau: Num, c: Panel): void {
  if (tau === 0 || c.cols === 0 || workspace.kernels.reflect?.(v, tau, c)) return;
  const head = v.get(0);
  v.set(0, 0, 1);
  workspace.scoped(() => {
    const products = workspace.product(c.transpose(), v.conjugate());
    workspace.kernels.ger(neg(tau), v, products, c);
  });
  v.set(0, 0, head);
}

/** c = c·Hᴴ, for the H of {@link applyReflector}. */
export function applyOnTheRight(workspace: Workspace, v: Panel, tau: Num, c: Panel): void {
  applyReflector(workspace, v.conjugate(), conj(tau), c.transpose());
}
