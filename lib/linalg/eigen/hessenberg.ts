// The Hessenberg form A = Q·H·Qᴴ. 10n³/3 operations, and 4n³/3 more for Q.
// Golub and Van Loan, "Matrix Computations" (2013), section 7.4.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { reorder, restoreRows } from '../graded/order.js';
import { reduceToHessenberg } from '../householder/reduce.js';
import { formQ } from '../householder/sequence.js';
import { clearBelow } from '../triangle.js';
import { decoupledOrder } from './arrange.js';

/** Overwrites `a` with its Hessenberg form, and returns Q if that is wanted. */
export function reduceWithBasis(workspace: Workspace, a: Panel, wanted: boolean): Panel | undefined {
  const taus = reduceToHessenberg(workspace, a);
  const q = !wanted ? undefined : a.rows === 0 ? a : formQ(workspace, a.block(1, 0), taus, a.rows, 1);
  clearBelow(a, -1);
  return q;
}

/** Overwrites `a` with its Hessenberg form, and returns Q, whose first column is that of the identity. */
export function hessenbergForm(workspace: Workspace, a: Panel): Panel {
  const order = decoupledOrder(workspace, a);
  reorder(workspace, a, order);
  const q = reduceWithBasis(workspace, a, true)!;
  restoreRows(workspace, q, order);
  return q;
}
