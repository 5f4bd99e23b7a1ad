// Incomplete Cholesky with limited memory: each column keeps its largest entries, a few more than the matrix has. If a
// pivot fails, all is done again with a larger shift of the scaled diagonal. O(Σ column length²) for each shift.
// Lin and Moré, "Incomplete Cholesky factorizations with limited memory" (1999).
import { newDoubles, newIndices, type Wide } from '../allocate.js';
import { forEachEntry } from '../dense.js';
import { invertOrder, naturalOrder } from '../ordering/graph.js';
import { longestKept } from '../ordering/minimum-degree.js';
import { permute } from '../permute.js';
import { modulusAt } from '../residual.js';
import { filter } from '../select.js';
import { sortIndices } from '../sort-indices.js';
import { GrowingTriangle, WorkColumn } from './column.js';
import type { IncompleteFactors } from './factors.js';

/** The entries that a column may have beyond those of the matrix. The paper finds little gain past this. */
const EXTRA_ENTRIES = 5;

/** The first shift that is tried after none; each later one is twice the last. */
const FIRST_SHIFT = 1e-3;

/** A scaled pivot under this is taken for zero: the rounding errors of a long chain of eliminations come near it. */
const LEAST_PIVOT = 1e-9;

/** The caller's order, which suits an incomplete factor, but with dense lines last, where they cost only their entries. */
function denseLast({ cols, pointers }: Wide): Int32Array {
  const longest = longestKept(pointers, cols);
  const isDense = (j: number): boolean => pointers[j + 1] - pointers[j] > longest;
  const all = naturalOrder(cols);
  const late = all.filter(isDense);
  all.set(all.filter((j) => !isDense(j)));
  all.set(late, cols - late.length);
  return all;
}

/** Scales under which no entry is much past 1: those of the diagonal if the matrix may be definite, else of the columns. */
function scalesOf(a: Wide): Float64Array {
  const { width } = a.scalar;
  const [roots, largest] = [new Float64Array(a.cols), new Float64Array(a.cols)];
  forEachEntry(a, (p, i, j) => {
    if (i === j) roots[j] = Math.sqrt(Math.abs(a.values[p * width]));
    largest[j] = Math.max(largest[j], modulusAt(a.values, width, p));
  });
  let dominated = true;
  forEachEntry(a, (p, i, j) => void (dominated &&= modulusAt(a.values, width, p) / 2 <= roots[i] * roots[j]));
  return (dominated ? roots : largest.map(Math.sqrt)).map((root) => 1 / (root || 1));
}

/** L and the inverse pivots of `lower` + shift·I, or nothing if a pivot fails. */
function attempt(op: string, lower: Wide, shift: number): [GrowingTriangle, Float64Array] | undefined {
  const { cols: size, pointers, scalar } = lower;
  const { width } = scalar;
  const factor = new GrowingTriangle(op, scalar, size, pointers[size]);
  const column = new WorkColumn(op, size, width);
  const pivots = newDoubles(op, size);
  // Each finished column waits in the list of the next row in which it has an entry, at the place `reached`.
  const [first, next, reached] = [0, 1, 2].map(() => newIndices(op, size).fill(-1));
  const enlist = (k: number, p: number): void => {
    if (p === factor.pointers[k + 1]) return;
    reached[k] = p;
    next[k] = first[factor.indices[p]];
    first[factor.indices[p]] = k;
  };
  for (let j = 0; j < size; j++) {
    column.clear();
    column.touch(j);
    column.add(lower, pointers[j], pointers[j + 1], 1, 0);
    const most = column.count - 1 + EXTRA_ENTRIES;
    for (let k = first[j], following; k >= 0; k = following) {
      const p = reached[k];
      const im = width === 2 ? factor.values[2 * p + 1] : 0;
      column.add(factor, p, factor.pointers[k + 1], -pivots[k] * factor.values[p * width], pivots[k] * im);
      following = next[k];
      enlist(k, p + 1);
    }
    let pivot = column.values[j * width] + shift;
    column.drop(j, 0);
    // The last pivot of a singular piece is zero, and any other will do: no later one depends on it.
    if (column.count === 0 && Math.abs(pivot) <= LEAST_PIVOT) pivot = 1;
    if (!(pivot > LEAST_PIVOT)) return undefined;
    pivots[j] = pivot;
    column.keepLargest(most);
    sortIndices(column.rows, 0, column.count);
    for (let k = 0; k < column.count; k++) factor.push(column.rows[k], column, column.rows[k]);
    factor.close(j);
    for (let at = factor.pointers[j] * width; at < factor.count * width; at++) factor.values[at] /= pivot;
    enlist(j, factor.pointers[j]);
  }
  return [factor, pivots.map((pivot) => 1 / pivot)];
}

/** Positive definite factors near to the finite, self-adjoint `a`, and the shift of the scaled diagonal that they took. */
export function incompleteCholesky(op: string, a: Wide): IncompleteFactors & { shift: number } {
  const { width } = a.scalar;
  const order = denseLast(a);
  const ordered = order.every((j, k) => j === k) ? a : (permute(op, a, invertOrder(order), order) as Wide);
  const scales = scalesOf(ordered);
  const lower = filter(op, ordered, (_, i, j) => i >= j) as Wide;
  forEachEntry(lower, (p, i, j) => {
    for (let at = p * width; at < (p + 1) * width; at++)
      lower.values[at] = lower.values[at] * scales[i] * scales[j];
  });
  // It ends, since a shift past twice the longest column makes the diagonal dominant.
  for (let shift = 0; ; shift = 2 * shift || FIRST_SHIFT) {
    const [factor, weights] = attempt(op, lower, shift) ?? [];
    const lines = { order, scales };
    if (factor && weights)
      return { rows: lines, cols: lines, lower: factor.finish(true), rest: { weights }, shift };
  }
}
