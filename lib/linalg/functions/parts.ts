// A function of a matrix is the function of each of its decoupled parts, so none need see another's scale.
// The parts are the connected components of the pattern, each in block upper triangular form: n² operations.
// Higham, "Functions of Matrices" (2008), theorem 1.13.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, isZero } from '../../scalar/numeric.js';
import { irreducibleBlocks } from '../balance.js';
import { findParts, gatherPart } from '../graded/parts.js';
import { norm1 } from '../norms.js';
import { range } from '../permute.js';

/** Where each diagonal block of a block upper triangular matrix ends. */
export type Ends = readonly number[];

/** The first index and the order of a diagonal block. */
export interface Span {
  readonly start: number;
  readonly size: number;
}

export function spansOf(ends: Ends): Span[] {
  return ends.map((end, k) => {
    const start = k === 0 ? 0 : ends[k - 1];
    return { start, size: end - start };
  });
}

/** The block of `a` in the rows of one span and the columns of another, or of the same. */
export function blockAt(a: Panel, rows: Span, cols = rows): Panel {
  return a.block(rows.start, cols.start, rows.size, cols.size);
}

/** The rows and the columns of each block on or above the diagonal. */
export function pairsOf(ends: Ends): Span[][] {
  const spans = spansOf(ends);
  return spans.flatMap((cols, k) => spans.slice(0, k + 1).map((rows) => [rows, cols]));
}

/** The largest 1-norm of a diagonal block. Unlike that of the whole, it does not depend on the blocks' units. */
export function normOfBlocks(workspace: Workspace, a: Panel, ends: Ends): number {
  return Math.max(...spansOf(ends).map((span) => norm1(workspace, blockAt(a, span))));
}

/** A new panel of these rows and columns of `a`. */
export function gather(workspace: Workspace, a: Panel, rows: readonly number[], cols = rows): Panel {
  return gatherPart(workspace, a, { rows, cols });
}

/** The moduli of `a`, in a new real panel. */
export function sizesOf({ real }: Workspace, a: Panel): Panel {
  return real.blank(a.rows, a.cols).map(abs, a);
}

/** Stores `source` in these rows and columns of `target`. */
export function scatter(source: Panel, target: Panel, rows: readonly number[], cols = rows): void {
  cols.forEach((col, j) => rows.forEach((row, i) => target.set(row, col, source.get(i, j))));
}

/** Assembles `f` of each part of `a`. A part has irreducible diagonal blocks, and may be `a` itself. */
export function byParts(workspace: Workspace, a: Panel, f: (part: Panel, ends: Ends) => Panel): Panel {
  const { order, ends } = irreducibleBlocks(a);
  if (ends.length === 1) return f(a, ends);
  const components = range(a.rows);
  findParts(a, (i, j) => i === j || !isZero(a.get(i, j)) || !isZero(a.get(j, i))).forEach(({ rows }, k) =>
    rows.forEach((i) => (components[i] = k)),
  );
  const parts = new Map<number, { indices: number[]; ends: number[] }>();
  for (const { start, size } of spansOf(ends)) {
    const component = components[order[start]];
    const part = parts.get(component) ?? { indices: [], ends: [] };
    part.ends.push(part.indices.push(...order.slice(start, start + size)));
    parts.set(component, part);
  }
  const result = workspace.matrix(a.rows, a.rows);
  for (const { indices, ends } of parts.values())
    workspace.scoped(() => scatter(f(gather(workspace, a, indices), ends), result, indices));
  return result;
}
