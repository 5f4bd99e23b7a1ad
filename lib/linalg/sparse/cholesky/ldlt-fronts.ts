// Multifrontal LDLᴴ. A fully summed row that finds no safe pivot in its front is delayed: it stays in the remainder, and
// is tried again in the parent. In a root every row is fully summed, and there is always a safe pivot.
// Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear equations", 1983.
import { withWorkspace } from '../../../kernels/workspace.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { overflowError } from '../../scaling.js';
import { invertOrder } from '../ordering/graph.js';
import { checkRoom } from '../room.js';
import type { Layout } from './analysis.js';
import { FrontStack } from './front-stack.js';
import { IndefiniteFront, spareColumns } from './ldlt-front.js';
import { Pivots } from './pivots.js';
import type { ScaledLower } from './scaled.js';
import { packedLength, type Trapezoids } from './trapezoids.js';

/** L, with ones on its diagonal, and D, for the caller's rows in `order`. */
export interface Elimination {
  readonly l: Trapezoids;
  readonly d: Pivots;
  readonly order: Int32Array;
}

/** The rows of the trapezoids so far, and after them those of the open front. */
class RowLists {
  rows: Int32Array;
  used = 0;

  constructor(expected: number) {
    this.rows = new Int32Array(expected);
  }

  append(source: Int32Array, from: number, count: number): void {
    if (this.used + count > this.rows.length) {
      const larger = new Int32Array(Math.ceil(1.5 * (this.used + count)));
      larger.set(this.rows);
      this.rows = larger;
    }
    for (let i = 0; i < count; i++) this.rows[this.used++] = source[from + i];
  }
}

export function factorIndefinite(
  op: string,
  scalar: Scalar<Num>,
  layout: Layout,
  lower: ScaledLower,
): Elimination {
  const size = layout.order.length;
  const bytes = scalar.width * scalar.array!.BYTES_PER_ELEMENT;
  const d = new Pivots(size, scalar.width);
  const lists = new RowLists(layout.rows.length);
  const steps = new Int32Array(size);
  const [first, pointers] = [[0], [0]];
  const pieces = withWorkspace(scalar, layout.tallest, (workspace) => {
    const stack = new FrontStack(workspace, layout, lower);
    for (let s = 0, done = 0, stored = 0; s < layout.height.length; s++) {
      const top = lists.used;
      for (let child = stack.firstChild(s); child < stack.waiting.length; child++) {
        const remainder = stack.waiting[child];
        let delayed = 0;
        while (delayed < remainder.size && remainder.rows[remainder.top + delayed] < layout.first[s])
          delayed++;
        lists.append(remainder.rows, remainder.top, delayed);
      }
      const candidates = lists.used - top + layout.first[s + 1] - layout.first[s];
      lists.append(layout.rows, layout.pointers[s], layout.height[s]);
      const { rows } = lists;
      const height = lists.used - top;
      if (height > layout.tallest) {
        const entries = stored + packedLength(height, candidates);
        checkRoom(op, {
          entries,
          bytes: (entries + height * height) * bytes,
          scratch: height * height * bytes,
        });
      }
      const front = stack.open(s, rows, top, height, spareColumns(candidates));
      const pivots = new IndefiniteFront(stack.kernels, front, candidates, rows, top, d, done).eliminate();
      if (pivots < candidates && layout.parent[s] < 0) throw overflowError(op, scalar);
      if (pivots === 0) {
        // It adds nothing to L, so its rows are kept only for its parent.
        stack.close(s, front, 0, rows.slice(top, lists.used), 0);
        lists.used = top;
        continue;
      }
      stack.close(s, front, pivots, rows, top);
      for (let k = 0; k < pivots; k++) steps[done++] = rows[top + k];
      stored += packedLength(height, pivots);
      first.push(done);
      pointers.push(lists.used);
    }
    return stack.factor.finish();
  });
  const place = invertOrder(steps);
  const rows = lists.rows.subarray(0, lists.used);
  for (let p = 0; p < rows.length; p++) rows[p] = place[rows[p]];
  const l = { scalar, first: Int32Array.from(first), pointers: Int32Array.from(pointers), rows, pieces };
  return { l, d, order: steps.map((step) => layout.order[step]) };
}
