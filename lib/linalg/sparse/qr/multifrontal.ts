// Multifrontal QR: a front stacks its own rows of A on the triangles that its children left, and is factored as a dense
// matrix. Only that front is in the arena. About four times the operations of a Cholesky factorisation of AᴴA.
// Matstoms, "Sparse QR factorization in MATLAB", 1994; Davis, 2011.
import type { Panel } from '../../../kernels/panel.js';
import { withWorkspace } from '../../../kernels/workspace.js';
import type { Wide } from '../allocate.js';
import { withRoom } from '../room.js';
import { transpose } from '../transpose.js';
import { QrFactors } from './factors.js';
import { factorFront } from './front.js';
import { FrontLayout, type QrPlan, type QrSizes } from './plan.js';

/** What a front leaves to its parent: `rows` that start in their `leads` among its `columns`. The values go by columns. */
interface Remainder {
  readonly parent: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly leads: readonly number[];
  readonly values: Float64Array;
}

/** Factors `a`, whose pattern `plan` was made for. Column j is dependent if no more than `limits[j]` is left of it. */
export function factorSparseQr(op: string, a: Wide, plan: QrPlan & QrSizes, limits: Float64Array): QrFactors {
  const { width } = a.scalar;
  const entries = plan.inR + plan.inQ;
  const scratch = 8 * width * plan.largestFront;
  return withRoom(op, { entries, bytes: entries * (4 + 8 * width) + 2 * scratch, scratch }, () => {
    const byRows = transpose(a, op) as Wide;
    const factors = new QrFactors(width, a.cols, plan);
    const layout = new FrontLayout(plan);
    const passed = new Uint8Array(a.rows);
    const stack: Remainder[] = [];
    withWorkspace(a.scalar, Math.ceil(Math.sqrt(plan.largestFront)), (workspace) => {
      const step = (): void => {
        const front = workspace.matrix(layout.height, layout.width);
        for (let r = 0; r < layout.height; r++)
          if (!passed[layout.rows[r]]) placeRow(byRows, r, layout, front);
        while (stack.at(-1)?.parent === layout.index) placeRemainder(stack.pop()!, layout, front);
        const before = factors.rank;
        const leads = factorFront(workspace, front, layout, limits, factors);
        const top = factors.rank - before;
        leads.forEach((c, k) => {
          layout.passOn(top + k, c);
          passed[layout.rows[top + k]] = 1;
        });
        if (leads.length > 0)
          stack.push(takeRemainder(front, layout, top, leads, plan.tree.parent[layout.index]));
      };
      while (layout.advance()) if (layout.height > 0) workspace.scoped(step);
    });
    return factors;
  });
}

function placeRow({ pointers, indices, values }: Wide, r: number, layout: FrontLayout, front: Panel): void {
  const heap = front.heap as Float64Array;
  const { width } = front.scalar;
  const i = layout.rows[r];
  for (let p = pointers[i]; p < pointers[i + 1]; p++) {
    const at = front.slot(r, layout.placeOfColumn[indices[p]]);
    for (let part = 0; part < width; part++) heap[at + part] = values[p * width + part];
  }
}

function takeRemainder(
  front: Panel,
  layout: FrontLayout,
  top: number,
  leads: number[],
  parent: number,
): Remainder {
  const heap = front.heap as Float64Array;
  const { width } = front.scalar;
  const values = new Float64Array(leads.reduce((sum, lead) => sum + front.cols - lead, 0) * width);
  for (let c = leads[0], height = 0, to = 0; c < front.cols; c++) {
    if (height < leads.length && leads[height] === c) height++;
    for (let at = front.slot(top, c), end = at + height * width; at < end;) values[to++] = heap[at++];
  }
  const rows = layout.rows.slice(top, top + leads.length);
  return { parent, rows, columns: layout.columns.slice(0, front.cols), leads, values };
}

function placeRemainder(
  { rows, columns, leads, values }: Remainder,
  layout: FrontLayout,
  front: Panel,
): void {
  const heap = front.heap as Float64Array;
  const { width } = front.scalar;
  for (let k = 0; k < rows.length; k++) rows[k] = layout.placeOfRow[rows[k]] * width;
  for (let c = leads[0], height = 0, from = 0; c < columns.length; c++) {
    if (height < leads.length && leads[height] === c) height++;
    const start = front.slot(0, layout.placeOfColumn[columns[c]]);
    for (let k = 0; k < height; k++) {
      heap[start + rows[k]] = values[from++];
      if (width === 2) heap[start + rows[k] + 1] = values[from++];
    }
  }
}
