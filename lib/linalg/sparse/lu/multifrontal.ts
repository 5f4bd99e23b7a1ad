// LU by dense fronts. Each gathers its entries of A and what its children left, eliminates what it can, and leaves the
// rest to its parent. Its rows and its columns are found as it is reached, so it may be oblong and hold delayed pivots.
// Amestoy and Puglisi, "An unsymmetrized multifrontal LU factorization", 2002.
import type { Panel } from '../../../kernels/panel.js';
import type { FloatHeap } from '../../../kernels/portable/float.js';
import { withWorkspace, type Workspace } from '../../../kernels/workspace.js';
import type { Compressed } from '../compressed.js';
import { invertOrder } from '../ordering/graph.js';
import { factorFront, type Front, type Pivoting } from './front.js';
import { type Elimination, Lines, slotsFor, withLength } from './lines.js';
import type { FrontPlan } from './plan.js';

/** From this many slots, a run is copied faster by the engine than by a loop, though that makes a view. */
const LONG_RUN = 96;

/** Delayed pivots seldom need more than this times the planned room. What is never touched takes no memory. */
const SPARE = 1.25;

function copyRun(source: FloatHeap, from: number, target: FloatHeap, to: number, length: number): void {
  if (length >= LONG_RUN) target.set(source.subarray(from, from + length), to);
  else for (const end = from + length; from < end;) target[to++] = source[from++];
}

/** The rows, or the columns, of the present front and of all that wait for their parents. */
class Side {
  /** Those of the present front, the complete ones first. */
  readonly labels: Int32Array;
  count = 0;
  ready = 0;
  /** Where each stands in `labels`, if it does. */
  readonly place: Int32Array;
  /** The labels of the waiting fronts, end to end, and where each of those starts. */
  waiting = new Int32Array(0);
  readonly starts = [0];

  /** `home` is the front from which each is complete. */
  constructor(private readonly home: Int32Array) {
    this.labels = new Int32Array(home.length);
    this.place = new Int32Array(home.length);
  }

  /** Collects the labels of front s: its `own`, those of the waiting fronts from `child` on, and those of its entries. */
  collect(
    s: number,
    own: Int32Array,
    child: number,
    entries: Int32Array,
    { entryPointers, first }: FrontPlan,
  ): void {
    const { waiting, starts, home } = this;
    const [from, to] = [starts[child], starts[starts.length - 1]];
    this.count = 0;
    for (let k = first[s]; k < first[s + 1]; k++) if (home[own[k]] === s) this.add(own[k]);
    for (let p = from; p < to; p++) if (home[waiting[p]] <= s) this.add(waiting[p]);
    for (let p = entryPointers[s]; p < entryPointers[s + 1]; p++)
      if (home[entries[p]] <= s) this.add(entries[p]);
    this.ready = this.count;
    for (let p = from; p < to; p++) this.add(waiting[p]);
    for (let p = entryPointers[s]; p < entryPointers[s + 1]; p++) this.add(entries[p]);
    // The children need their labels no longer, only where those go.
    for (let p = from; p < to; p++) waiting[p] = this.place[waiting[p]];
  }

  /** Drops the waiting fronts from `child` on, and lets the labels past the `pivots` wait instead. */
  leave(child: number, pivots: number): void {
    const { starts, labels, count } = this;
    while (starts.length > child + 1) starts.pop();
    let at = starts[child];
    const waiting = (this.waiting = withLength(this.waiting, at + count - pivots));
    for (let k = pivots; k < count; k++) waiting[at++] = labels[k];
    starts.push(at);
  }

  private add(label: number): void {
    const at = this.place[label];
    if (at >= this.count || this.labels[at] !== label)
      this.labels[(this.place[label] = this.count++)] = label;
  }
}

/** L or U. The lines of one front share its labels. */
class FrontLines extends Lines {
  readonly indexBegins = new Int32Array(this.pointers.length - 1);
  readonly order = new Int32Array(this.pointers.length - 1);
  private used = 0;

  /** Lays out the lines of `pivots` steps from `step` on. */
  extend({ labels, count }: Side, step: number, pivots: number): void {
    const { pointers, indexBegins, order, used } = this;
    this.reserve(pointers[step] + pivots * (count - (pivots + 1) / 2), used + count);
    for (let k = 0; k < pivots; k++) {
      order[step + k] = labels[k];
      indexBegins[step + k] = used + k + 1;
      pointers[step + k + 1] = pointers[step + k] + count - k - 1;
    }
    for (let k = 0, { indices } = this; k < count; k++) indices[used + k] = labels[k];
    this.used += count;
  }

  numberBySteps(): void {
    this.renumber(invertOrder(this.order), this.used);
  }
}

class FrontalElimination {
  readonly lower: FrontLines;
  readonly upper: FrontLines;
  readonly diagonal: FloatHeap;
  private readonly rows: Side;
  private readonly cols: Side;
  /** What the waiting fronts left, by columns, where each of those starts, and the parent that it waits for. */
  private remainders: FloatHeap;
  private readonly starts = [0];
  private readonly parents: number[] = [];
  private step = 0;

  constructor(
    private readonly a: Compressed,
    private readonly plan: FrontPlan,
  ) {
    const { scalar, cols: size } = a;
    const [entries, indices] = [plan.room.entries, plan.room.indices].map((count) =>
      Math.ceil(SPARE * count),
    );
    this.lower = new FrontLines(scalar, size, entries, indices);
    this.upper = new FrontLines(scalar, size, entries, indices);
    this.diagonal = slotsFor(scalar, size);
    this.remainders = slotsFor(scalar, plan.room.waiting);
    this.rows = new Side(plan.rowHome);
    this.cols = new Side(plan.columnHome);
  }

  eliminate(workspace: Workspace, s: number, pivoting: Pivoting): void {
    const { rows, cols, plan, parents, starts } = this;
    let child = parents.length;
    while (child > 0 && parents[child - 1] === s) child--;
    rows.collect(s, plan.rowOrder, child, plan.entryRows, plan);
    cols.collect(s, plan.order, child, plan.entryCols, plan);
    const panel = workspace.matrix(rows.count, cols.count);
    this.addEntries(panel, s);
    for (let k = child; k < parents.length; k++) this.addRemainder(panel, k);
    const front: Front = {
      panel,
      rows: rows.labels,
      cols: cols.labels,
      readyRows: rows.ready,
      readyCols: cols.ready,
    };
    const pivots = factorFront(workspace.kernels, front, pivoting);
    this.storeFactors(panel, pivots);
    while (parents.length > child) {
      parents.pop();
      starts.pop();
    }
    parents.push(plan.parent[s]);
    this.storeRemainder(panel, pivots);
    rows.leave(child, pivots);
    cols.leave(child, pivots);
  }

  private addEntries(panel: Panel, s: number): void {
    const { entryPointers, entryRows, entryCols, entries } = this.plan;
    const { values, scalar } = this.a;
    const heap = panel.heap as FloatHeap;
    for (let p = entryPointers[s], end = entryPointers[s + 1]; p < end; p++) {
      const at = panel.slot(this.rows.place[entryRows[p]], this.cols.place[entryCols[p]]);
      heap[at] = values[entries[p] * scalar.width];
      if (scalar.width === 2) heap[at + 1] = values[2 * entries[p] + 1];
    }
  }

  private addRemainder(panel: Panel, k: number): void {
    const { rows, cols, remainders } = this;
    const { waiting } = rows;
    const heap = panel.heap as FloatHeap;
    const [from, to] = [rows.starts[k], rows.starts[k + 1]];
    const real = panel.scalar.width === 1;
    let source = this.starts[k];
    for (let q = cols.starts[k], end = cols.starts[k + 1]; q < end; q++) {
      const top = panel.slot(0, cols.waiting[q]);
      if (real) for (let p = from; p < to; p++) heap[top + waiting[p]] += remainders[source++];
      else {
        for (let p = from; p < to; p++) {
          heap[top + 2 * waiting[p]] += remainders[source++];
          heap[top + 2 * waiting[p] + 1] += remainders[source++];
        }
      }
    }
  }

  private storeFactors(panel: Panel, pivots: number): void {
    const { lower, upper, diagonal, step } = this;
    const { width } = panel.scalar;
    const { colStride } = panel;
    const heap = panel.heap as FloatHeap;
    lower.extend(this.rows, step, pivots);
    upper.extend(this.cols, step, pivots);
    const { values, pointers } = upper;
    for (let k = 0; k < pivots; k++) {
      const corner = panel.slot(k, k);
      copyRun(
        heap,
        corner + width,
        lower.values,
        lower.pointers[step + k] * width,
        (panel.rows - k - 1) * width,
      );
      for (let part = 0; part < width; part++) {
        let from = corner + part;
        diagonal[(step + k) * width + part] = heap[from];
        for (
          let to = pointers[step + k] * width + part, end = pointers[step + k + 1] * width;
          to < end;
          to += width
        )
          values[to] = heap[(from += colStride)];
      }
    }
    this.step += pivots;
  }

  private storeRemainder(panel: Panel, pivots: number): void {
    const heap = panel.heap as FloatHeap;
    const run = (panel.rows - pivots) * panel.scalar.width;
    let to = this.starts[this.starts.length - 1];
    this.remainders = withLength(this.remainders, to + run * (panel.cols - pivots));
    for (let j = pivots; j < panel.cols; j++, to += run)
      copyRun(heap, panel.slot(pivots, j), this.remainders, to, run);
    this.starts.push(to);
  }
}

/** Factors the square `a` along `plan`. Only the present front lies in the arena. */
export function eliminateByFronts(a: Compressed, plan: FrontPlan, pivoting: Pivoting): Elimination {
  const work = new FrontalElimination(a, plan);
  withWorkspace(a.scalar, plan.room.height, (workspace) => {
    for (let s = 0; s < plan.parent.length; s++)
      workspace.scoped(() => work.eliminate(workspace, s, pivoting));
  });
  const { lower, upper, diagonal } = work;
  lower.numberBySteps();
  upper.numberBySteps();
  return {
    lower: lower.triangle('columns', undefined, lower.indexBegins),
    upper: upper.triangle('rows', diagonal, upper.indexBegins),
    rowOrder: lower.order,
    columnOrder: upper.order,
  };
}
