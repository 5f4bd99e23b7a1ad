// The decoupled parts of a matrix: the connected components of the graph that joins row i to column j where
// a(i, j) is not zero. A breadth-first search, which reads m + n coefficients of a dense matrix and at most all.
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { range } from '../permute.js';

/** Some rows and columns of a matrix. */
export interface Part {
  readonly rows: readonly number[];
  readonly cols: readonly number[];
}

/** Moves the indices that pass `test` from `source` to `target`. */
function move(source: number[], target: number[], test: (index: number) => boolean): void {
  let kept = 0;
  for (const index of source) {
    if (test(index)) target.push(index);
    else source[kept++] = index;
  }
  source.length = kept;
}

/** Each part's indices ascend. A row that is joined to nothing is in none. */
export function findParts(a: Panel, joined: (i: number, j: number) => boolean): Part[] {
  const [rowsLeft, colsLeft] = [range(a.rows), range(a.cols)];
  const parts: Part[] = [];
  while (colsLeft.length > 0) {
    const [rows, cols]: number[][] = [[], colsLeft.splice(0, 1)];
    for (let r = 0, c = 0; c < cols.length; c++) {
      move(rowsLeft, rows, (i) => joined(i, cols[c]));
      for (; r < rows.length && colsLeft.length > 0; r++) move(colsLeft, cols, (j) => joined(rows[r], j));
    }
    parts.push({ rows: rows.sort((i, k) => i - k), cols: cols.sort((j, k) => j - k) });
  }
  return parts;
}

/** A new panel that holds a part of `a`. */
export function gatherPart(workspace: Workspace, a: Panel, { rows, cols }: Part): Panel {
  const part = workspace.blank(rows.length, cols.length);
  const heap = a.heap as FloatHeap;
  const { rowStride } = a;
  const { width } = a.scalar;
  for (let j = 0; j < cols.length; j++) {
    for (let half = 0; half < width; half++) {
      const from = a.slot(0, cols[j]) + half;
      for (let i = 0, to = part.slot(0, j) + half; i < rows.length; i++, to += width)
        heap[to] = heap[from + rows[i] * rowStride];
    }
  }
  return part;
}

/** Copies row i of `source` to the start of row `rows[i]` of `target`. */
export function scatterRows(source: Panel, rows: readonly number[], target: Panel): void {
  for (let j = 0; j < source.cols; j++)
    for (let i = 0; i < source.rows; i++) target.set(rows[i], j, source.get(i, j));
}
