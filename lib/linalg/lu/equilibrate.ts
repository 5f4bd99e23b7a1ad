// Scales the rows and then the columns of a matrix by powers of two, so that the largest entry of each is near 1.
// Two passes over the matrix, and no rounding.
// Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 7.3.
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf, powerOfTwo } from '../../scalar/numeric.js';
import { range } from '../permute.js';
import { factorsOfRows, type Scales } from '../units.js';

/** The exponent that brings `largest` near 1, as far as its power of two is within 2^±`limit`. */
function exponentFor(largest: number, limit: number): number {
  return largest === 0 ? 0 : Math.min(limit, Math.max(-limit, 0 - exponentOf(largest)));
}

/** The exponent of each row of `a`, once its columns are scaled by `cols`. */
function rowScales({ real }: Workspace, a: Panel, limit: number, cols?: readonly number[]): number[] {
  const slots = a.interleaved();
  const largest = real.matrix(slots.rows);
  for (let j = 0; j < a.cols; j++)
    real.kernels.accumulateMaxAbs(slots.col(j), cols ? powerOfTwo(cols[j]) : 1, largest);
  const { width } = a.scalar;
  const heap = largest.heap as FloatHeap;
  return range(a.rows).map((i) => {
    const at = largest.slot(i * width);
    return exponentFor(Math.max(heap[at], heap[at + width - 1]), limit);
  });
}

/** The exponent of each column of `a`, once its rows are scaled by `rows`. */
function columnScales(workspace: Workspace, a: Panel, limit: number, rows?: readonly number[]): number[] {
  const { kernels } = workspace.real;
  const slots = a.interleaved();
  const [factors, scaledColumn] = [
    rows && factorsOfRows(workspace, a, rows),
    workspace.real.blank(slots.rows),
  ];
  return range(a.cols).map((j) => {
    if (factors) kernels.multiplyByFactors(slots.col(j), factors, 1, scaledColumn);
    return exponentFor(kernels.maxAbs(factors ? scaledColumn : slots.col(j)), limit);
  });
}

/** The scales for the finite `a`, whose columns are contiguous. */
export function findScales(workspace: Workspace, a: Panel, first: 'rows' | 'columns'): Scales {
  const limit = -exponentOf(a.scalar.tiny);
  if (first === 'rows') {
    const rows = rowScales(workspace, a, limit);
    return { rows, cols: columnScales(workspace, a, limit, rows) };
  }
  const cols = columnScales(workspace, a, limit);
  return { rows: rowScales(workspace, a, limit, cols), cols };
}
