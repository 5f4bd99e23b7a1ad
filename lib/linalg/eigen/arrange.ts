// What prepares a matrix for the QR iteration: the order of its indices, and its pattern.
// Each takes about n² operations. Stewart, "On the eigensystems of graded matrices" (2001).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero } from '../../scalar/numeric.js';
import { irreducibleBlocks } from '../balance.js';
import { largerPartAt } from '../entries.js';
import { diagonalGrades } from '../grading.js';
import { applyReflector, makeReflector } from '../householder/reflector.js';
import { isSubdiagonalIdle } from '../negligible.js';
import { range } from '../permute.js';

/** Its fractional part, whose multiples spread most evenly modulo 1. */
const GOLDEN_RATIO = 0.6180339887498949;

/** Rows whose sizes differ by less than this factor lose little to each other, and keep their order. */
const GRADED = 16;

function isHessenberg(a: Panel): boolean {
  for (let j = 0; j < a.cols; j++)
    for (let i = j + 2; i < a.rows; i++) if (largerPartAt(a, i, j) > 0) return false;
  return true;
}

/** Drops the negligible subdiagonal entries of a Hessenberg matrix, which sorting would scatter. Tells if there were any. */
export function deflateAtOnce(a: Panel): boolean {
  let found = false;
  if (isHessenberg(a)) {
    for (let k = 1; k < a.rows; k++) {
      if (!isSubdiagonalIdle(a, k)) continue;
      a.set(k, k - 1, 0);
      found = true;
    }
  }
  return found;
}

/** Whether each index has an entry of this size in its row or its column. */
function allRowsReach(a: Panel, size: number): boolean {
  for (let i = 0; i < a.rows; i++) {
    let j = 0;
    while (j < a.cols && largerPartAt(a, i, j) < size && largerPartAt(a, j, i) < size) j++;
    if (j === a.cols) return false;
  }
  return true;
}

/** The order that puts large rows and columns first, where reflectors do not spread their rounding to the rest. */
export function gradedOrder({ kernels }: Workspace, a: Panel): number[] {
  const order = range(a.rows);
  const grades = diagonalGrades(a);
  if (grades) return order.sort((i, j) => grades[j] - grades[i]);
  // Reversed, a lower Hessenberg matrix needs no reduction, and is spared its rounding.
  if (allRowsReach(a, kernels.maxAbs(a) / GRADED))
    return isHessenberg(a.transpose()) && !isHessenberg(a) ? order.reverse() : order;
  const sizes = order.map((i) => Math.max(kernels.maxAbs(a.row(i)), kernels.maxAbs(a.col(i))));
  // Sorting would only tangle a chain, whose reduction walks along it from the first index.
  if (isHessenberg(a) && isHessenberg(a.transpose()))
    return sizes[0] < sizes[a.rows - 1] ? order.reverse() : order;
  return order.sort((i, j) => sizes[j] - sizes[i]);
}

/** Numbers from ½ to 1 that follow no pattern of a matrix's: multiples of the golden ratio, modulo 1. */
export function irregular(k: number): number {
  return (1 + ((k * GOLDEN_RATIO) % 1)) / 2;
}

/**
 * Fills in a sparse matrix that is graded downwards by a reflection H·A·H which keeps the grading, and returns what
 * multiplies by H. Otherwise its Hessenberg form would follow its pattern, up and down the grades.
 */
export function fillGraded(workspace: Workspace, a: Panel): ((target: Panel) => void) | undefined {
  const grades = diagonalGrades(a);
  if (!grades || a.every((x) => !isZero(x)) || isHessenberg(a)) return undefined;
  const v = workspace.blank(a.rows).map((_, i) => (grades[i] / grades[0]) * irregular(i));
  const tau = makeReflector(workspace, v);
  const reflect = (target: Panel): void => applyReflector(workspace, v, tau, target);
  reflect(a);
  reflect(a.transpose());
  return reflect;
}

/** The order that gathers each set of indices which no entry joins to the rest. The first index stays first. */
export function decoupledOrder(workspace: Workspace, a: Panel): number[] {
  const { order, ends } = irreducibleBlocks(a);
  if (ends.length === 1) return order;
  return workspace.scoped(() => {
    const links = workspace.real.blank(a.rows, a.cols);
    return irreducibleBlocks(
      links.map((_, i, j) => (largerPartAt(a, i, j) === 0 && largerPartAt(a, j, i) === 0 ? 0 : 1)),
    ).order;
  });
}
