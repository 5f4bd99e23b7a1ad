// Reductions to tridiagonal, bidiagonal and Hessenberg form by reflectors on both sides: 4n³/3, 8n³/3 and 10n³/3
// operations. A small matrix is updated at each step, and a large one after a block of them.
// Golub and Van Loan, "Matrix Computations" (2013), sections 8.3.1, 5.4.8 and 7.4.2.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conj, mul, type Num } from '../../scalar/numeric.js';
import { isUnblocked } from '../crossovers.js';
import { realAt } from '../entries.js';
import { mirrorLower } from '../triangle.js';
import { Deferred, storeVector } from './deferred.js';
import { applyOnTheRight, applyReflector, makeReflector } from './reflector.js';

/** A real diagonal `d` with the off-diagonal `e` beside it. */
export interface Band {
  readonly d: number[];
  readonly e: number[];
}

/** Qᴴ·A·Q = T from the lower triangle of a self-adjoint `a`. The reflectors are left in `a.block(1, 0)`. */
export function tridiagonalize(workspace: Workspace, a: Panel): Band & { taus: Num[] } {
  const { kernels } = workspace;
  const d: number[] = [];
  const e: number[] = [];
  const taus: Num[] = [];
  const deferred = isUnblocked(a) ? undefined : new Deferred(workspace, a);
  if (!deferred) mirrorLower(a);
  for (let j = 0; j < a.rows; j++) {
    deferred?.refreshColumn(j, j);
    d.push(realAt(a, j, j));
    if (j === a.rows - 1) break;
    const x = a.col(j, j + 1);
    const tau = makeReflector(workspace, x);
    taus.push(tau);
    e.push(realAt(x, 0, 0));
    const rest = a.block(j + 1, j + 1);
    if (!deferred) {
      applyReflector(workspace, x, tau, rest);
      applyOnTheRight(workspace, x, tau, rest);
      continue;
    }

    // H·A·Hᴴ = A − v·wᴴ − w·vᴴ.
    const { p, q, count } = deferred;
    const v = p.col(count, j + 1);
    const w = p.col(count + 1, j + 1);
    storeVector(x, v);
    kernels.hemv(rest, v, w);
    deferred.correct(1, p, q, v, w);
    kernels.scale(conj(tau), w);
    kernels.axpy(mul(mul(tau, -0.5), kernels.dot(v.conjugate(), w)), v, w);
    kernels.axpy(1, w, q.col(count, j + 1));
    kernels.axpy(1, v, q.col(count + 1, j + 1));
    deferred.count += 2;
    deferred.flushIfFull(j + 1, j + 1, true);
  }
  return { d, e, taus };
}

/** Uᴴ·A·V = B, upper bidiagonal, for an `a` that is not wide. U's reflectors are left in `a`, V's in `right`. */
export function bidiagonalize(
  workspace: Workspace,
  a: Panel,
): Band & { leftTaus: Num[]; right: Panel; rightTaus: Num[] } {
  const n = a.cols;
  const d: number[] = [];
  const e: number[] = [];
  const leftTaus: Num[] = [];
  const rightTaus: Num[] = [];
  const right = workspace.matrix(n - 1, n - 1);
  const deferred = isUnblocked(a) ? undefined : new Deferred(workspace, a);
  for (let j = 0; j < n; j++) {
    deferred?.refreshColumn(j, j);
    const column = a.col(j, j);
    leftTaus.push(makeReflector(workspace, column));
    d.push(realAt(a, j, j));
    if (j === n - 1) break;
    if (deferred) deferred.reflect('left', j, j + 1, column, leftTaus[j]);
    else applyReflector(workspace, column, leftTaus[j], a.block(j, j + 1));
    const x = right.col(j, j);
    workspace.kernels.axpy(1, a.row(j, j + 1).conjugate(), x);
    deferred?.refreshRow(j, j + 1, x);
    rightTaus.push(makeReflector(workspace, x));
    e.push(realAt(x, 0, 0));
    if (deferred) deferred.reflect('right', j + 1, j + 1, x, rightTaus[j]);
    else applyOnTheRight(workspace, x, rightTaus[j], a.block(j + 1, j + 1));
    deferred?.flushIfFull(j + 1, j + 1);
  }
  return { d, e, leftTaus, right, rightTaus };
}

/** Overwrites `a` with Qᴴ·A·Q, upper Hessenberg, and the reflectors below that. Returns their taus. */
export function reduceToHessenberg(workspace: Workspace, a: Panel): Num[] {
  const taus: Num[] = [];
  const deferred = isUnblocked(a) ? undefined : new Deferred(workspace, a);
  for (let j = 0; j < a.rows; j++) {
    deferred?.refreshColumn(0, j);
    if (j === a.rows - 1) break;
    const x = a.col(j, j + 1);
    const tau = makeReflector(workspace, x);
    taus.push(tau);
    if (deferred) {
      deferred.reflect('right', 0, j + 1, x, tau);
      deferred.reflect('left', j + 1, j + 1, x, tau);
      deferred.flushIfFull(0, j + 1);
    } else {
      applyOnTheRight(workspace, x, tau, a.block(0, j + 1));
      applyReflector(workspace, x, tau, a.block(j + 1, j + 1));
    }
  }
  return taus;
}
