// A first solution of a Riccati equation, from the stable subspace of a pencil in which neither A nor R is inverted.
// QZ and its reordering at order 2n. Van Dooren, "A generalized eigenvalue approach for solving Riccati equations" (1981).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, div, realPart } from '../../scalar/numeric.js';
import { doubleShift } from '../eigen/sweeps.js';
import { applyQ } from '../householder/sequence.js';
import { quotientAt } from '../pencil/iteration.js';
import { qzForm } from '../pencil/qz.js';
import { moveToFront, sizeFrom } from '../pencil/reorder.js';
import { factorPivotedQr } from '../qr/factor.js';
import type { Regulator } from './regulator.js';

/** The conditions of optimality on the state and the costate, with the input projected out. */
function pencilOf(workspace: Workspace, { a, b, q, r, discrete }: Regulator): Panel[] {
  const { kernels } = workspace;
  const [n, m] = [b.rows, b.cols];
  const [left, right, input] = [2 * n, 2 * n, m].map((cols) => workspace.matrix(2 * n + m, cols));
  const [slow, fast] = discrete ? [right, left] : [left, right];
  left.block(0, 0, n, n).assign(a);
  left.block(n, 0, n, n).assign(q);
  right.block(0, 0, n, n).diagonal().fill(1);
  slow.block(n, n, n).assign(workspace.load(a.adjoint()));
  slow.block(2 * n, n).assign(workspace.load(b.adjoint()));
  fast.block(n, n, n).diagonal().fill(-1);
  if (discrete) kernels.scale(-1, right.block(n, n));
  input.block(0, 0, n).assign(b);
  input.block(2 * n, 0).assign(r);
  const rowPivots: number[] = [];
  const { taus } = factorPivotedQr(workspace, input, { rowPivots });
  return [left, right].map((side) => {
    kernels.swapRows(side, rowPivots, 0, m);
    applyQ(workspace, input, taus, side, true);
    return side.block(m, 0);
  });
}

/** Orthonormal columns [U₁; U₂] with X·U₁ = U₂, unless the stable eigenvalues are not half of all. */
export function stableBasis(op: string, workspace: Workspace, regulator: Regulator): Panel | undefined {
  const n = regulator.a.rows;
  const [left, right] = pencilOf(workspace, regulator);
  const pencil = qzForm(op, workspace, left, right, { epsilon: Number.EPSILON, vectors: 'right' });
  const { s, t } = pencil;
  const room = workspace.blank(2, 2);
  const stable: boolean[] = [];
  while (stable.length < 2 * n) {
    const k = stable.length;
    const size = sizeFrom(s, k);
    const value = size === 1 ? div(s.get(k, k), t.get(k, k)) : doubleShift(quotientAt(pencil, k, room), 1);
    const inside = regulator.discrete ? abs(value) < 1 : realPart(value) < 0;
    for (let i = 0; i < size; i++) stable.push(inside);
  }
  if (stable.filter(Boolean).length !== n) return undefined;
  // A doubtful exchange does no harm, as the solution is refined and checked.
  moveToFront(workspace, pencil, stable);
  return pencil.z!.block(0, 0, 2 * n, n);
}
