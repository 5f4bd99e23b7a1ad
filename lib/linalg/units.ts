// Changes of units: rows and columns times powers of two, which is exact. The exponents are kept as whole numbers,
// since a row's and a column's may each pass the range of the scalar while the scaled entry does not.
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';
import { exponentOf, isZero, largerPart, powerOfTwo, timesPowerOfTwo } from '../scalar/numeric.js';
import { range } from './permute.js';

/** Entry (i, j) is multiplied by 2 to the power rows[i] + cols[j]. An empty list stands for zeros. */
export interface Scales {
  readonly rows: readonly number[];
  readonly cols: readonly number[];
}

/** The least and the greatest of `values`. */
export function boundsOf(values: readonly number[]): [number, number] {
  let least = values[0] ?? 0;
  let most = least;
  for (let k = 1; k < values.length; k++) {
    least = Math.min(least, values[k]);
    most = Math.max(most, values[k]);
  }
  return [least, most];
}

export function spanOf(exponents: readonly number[]): number {
  const [least, most] = boundsOf(exponents);
  return most - least;
}

function largestMagnitude(exponents: readonly number[]): number {
  const [least, most] = boundsOf(exponents);
  return Math.max(most, -least);
}

/** 2^exponents[i] for each slot of a column of `a`. */
export function factorsOfRows({ real }: Workspace, a: Panel, exponents: readonly number[]): Panel {
  const shift = a.scalar.width - 1;
  const column = real.blank(a.rows << shift);
  const heap = column.heap as FloatHeap;
  for (let i = 0; i < column.rows; i++) heap[column.offset + i] = powerOfTwo(exponents[i >> shift] ?? 0);
  return column;
}

/** Multiplies entry (i, j) by 2^(rows[i] + cols[j]) in one step, at any strides and any exponents. Returns `a`. */
export function scaleEntries(a: Panel, rows: readonly number[], cols: readonly number[]): Panel {
  const heap = a.heap as FloatHeap;
  for (let part = 0; part < a.scalar.width; part++) {
    for (let j = 0; j < a.cols; j++) {
      const ofColumn = cols[j] ?? 0;
      for (let i = 0, at = a.slot(0, j) + part; i < a.rows; i++, at += a.rowStride) {
        const exponent = (rows[i] ?? 0) + ofColumn;
        if (exponent !== 0) heap[at] = timesPowerOfTwo(heap[at], exponent);
      }
    }
  }
  return a;
}

/** Scales `a`, whose columns are contiguous, and returns it. */
export function applyScales(workspace: Workspace, a: Panel, { rows, cols }: Scales): Panel {
  const farthest = largestMagnitude(rows) + largestMagnitude(cols);
  if (farthest === 0) return a;
  if (farthest > -exponentOf(a.scalar.tiny)) return scaleEntries(a, rows, cols);
  const { kernels } = workspace.real;
  const [slots, factors] = [a.interleaved(), factorsOfRows(workspace, a, rows)];
  for (let j = 0; j < a.cols; j++) {
    const column = slots.col(j);
    kernels.multiplyByFactors(column, factors, powerOfTwo(cols[j] ?? 0), column);
  }
  return a;
}

/** The exponents that bring the largest entry of each column of the finite `a` to between 1 and 2. */
export function columnExponents({ real }: Workspace, a: Panel): number[] {
  const slots = a.interleaved();
  return range(a.cols).map((j) => 0 - exponentOf(real.kernels.maxAbs(slots.col(j)) || 1));
}

/** Whether every entry of `b` that is not zero lies within 2^±`limit`. */
function liesWithin(b: Panel, limit: number): boolean {
  if (limit <= 0) return false;
  const [least, most] = [powerOfTwo(-limit), powerOfTwo(limit)];
  const heap = b.heap as FloatHeap;
  for (let j = 0; j < b.cols; j++) {
    for (let at = b.slot(0, j), end = b.slot(b.rows, j); at < end; at++) {
      const size = Math.abs(heap[at]);
      if (size > most || (size < least && size !== 0)) return false;
    }
  }
  return true;
}

/**
 * Solves A·x = b for a finite `b`, which it spoils, given `solve` for the scaled A. Each column of the scaled `b` is
 * moved to the middle of the range. One that is wider than the range is solved in parts, which are added up.
 */
export function solveInUnits(
  workspace: Workspace,
  b: Panel,
  scales: Scales,
  solve: (b: Panel) => Panel,
): Panel {
  // Room for a solution 1/ε larger, and for its rounding errors' own digits.
  const limit = 2 * exponentOf(b.scalar.epsilon) - exponentOf(b.scalar.tiny);
  const shifts: number[] = [];
  let rest: Panel | undefined;
  if (!liesWithin(b, (limit >> 1) - largestMagnitude(scales.rows))) {
    for (let j = 0; j < b.cols; j++) {
      const rows = range(b.rows).filter((i) => !isZero(b.get(i, j)));
      const exponents = rows.map((i) => exponentOf(largerPart(b.get(i, j))) + (scales.rows[i] ?? 0));
      const top = boundsOf(exponents)[1];
      let bottom = top;
      rows.forEach((i, k) => {
        if (exponents[k] >= top - 2 * limit) return void (bottom = Math.min(bottom, exponents[k]));
        (rest ??= workspace.matrix(b.rows, b.cols)).set(i, j, b.get(i, j));
        b.set(i, j, 0);
      });
      shifts.push((top + bottom) >> 1);
    }
  }
  const x = solve(applyScales(workspace, b, { rows: scales.rows, cols: shifts.map((shift) => -shift) }));
  applyScales(workspace, x, { rows: scales.cols, cols: shifts });
  if (rest) {
    const more = solveInUnits(workspace, rest, scales, solve);
    for (let j = 0; j < x.cols; j++) workspace.kernels.axpy(1, more.col(j), x.col(j));
  }
  return x;
}
