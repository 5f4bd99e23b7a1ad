// The sizes that algorithms take of their own working matrices. The norms that users ask for are in `reduce/`.
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';
import { sizeAt } from './entries.js';

/** The magnitudes of the entries, in a new real panel. */
export function magnitudes({ real }: Workspace, a: Panel): Panel {
  const result = real.blank(a.rows, a.cols);
  const heap = result.heap as FloatHeap;
  for (let j = 0; j < a.cols; j++) for (let i = 0; i < a.rows; i++) heap[result.slot(i, j)] = sizeAt(a, i, j);
  return result;
}

/** The largest sum of magnitudes in a column. */
export function norm1(workspace: Workspace, a: Panel): number {
  let largest = 0;
  for (let j = 0; j < a.cols; j++) largest = Math.max(largest, workspace.kernels.sumAbs(a.col(j)));
  return largest;
}

/** The same for the upper triangle of the square `r`. */
export function norm1OfUpper({ kernels }: Workspace, r: Panel): number {
  let largest = 0;
  for (let j = 0; j < r.cols; j++) largest = Math.max(largest, kernels.sumAbs(r.col(j, 0, j + 1)));
  return largest;
}

/** The largest magnitude among `count` numbers of `m`, `step` apart. */
export function largestOf(m: readonly number[], start: number, step: number, count: number): number {
  let largest = 0;
  for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(m[start + k * step]));
  return largest;
}
