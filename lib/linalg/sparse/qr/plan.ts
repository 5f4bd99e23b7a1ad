// The analysis of a sparse QR. R has the pattern of the Cholesky factor of AᵀA, and so has its fronts. A row of A enters
// the front of its earliest column, and what is left of it climbs the tree. O(entries of A + rows and columns of the fronts).
// Davis, "Multifrontal multithreaded rank-revealing sparse QR factorization", 2011.
import { columnCounts } from '../column-counts.js';
import type { Pattern } from '../compressed.js';
import { postorderedTree } from '../elimination-tree.js';
import { rowStarGraph } from '../ordering/graph.js';
import { type AssemblyTree, assemblyTree, type FrontRows, frontRows } from '../supernodes.js';

export interface QrPlan {
  readonly tree: AssemblyTree;
  /** The later steps that each front has columns for. */
  readonly later: FrontRows;
  /** The step of the earliest column of each row, or −1 if it is empty. */
  readonly leads: Int32Array;
}

/** What a factorisation of full rank stores, and the coefficients of its largest front. */
export interface QrSizes {
  readonly inR: number;
  readonly inQ: number;
  readonly largestFront: number;
}

/** Analyses `pattern` with its columns in `order`, or in one that fills in alike. */
export function planQr(pattern: Pattern, order: Int32Array): QrPlan & QrSizes {
  const { rows, cols, pointers, indices } = pattern;
  const graph = rowStarGraph(pattern, order);
  const steps = postorderedTree(graph, order);
  const tree = assemblyTree(steps, columnCounts(graph, steps));
  const leads = new Int32Array(rows).fill(-1);
  for (let k = cols - 1; k >= 0; k--) {
    const j = tree.order[k];
    for (let p = pointers[j]; p < pointers[j + 1]; p++) leads[indices[p]] = k;
  }
  const plan = { tree, later: frontRows(graph, tree), leads };
  return { ...plan, ...measure(plan) };
}

function measure(plan: QrPlan): QrSizes {
  const front = new FrontLayout(plan);
  let [inR, inQ, largestFront] = [0, 0, 0];
  while (front.advance()) {
    largestFront = Math.max(largestFront, front.height * front.width);
    for (let c = 0, done = 0; c < front.width; c++) {
      if (done === front.stair[c]) continue;
      inQ += front.stair[c] - done;
      if (c < front.pivots) inR += front.width - c;
      else front.passOn(done, c);
      done++;
    }
  }
  return { inR, inQ, largestFront };
}

/** The shape of one front after another. Its rows are sorted by their first entries, which form a staircase. */
export class FrontLayout {
  index = -1;
  height = 0;
  width = 0;
  /** The first columns, which no later front has. */
  pivots = 0;
  /** The row of A in whose place each of its rows stands, and the column of A that each of its columns is. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Where those of A are in it. */
  readonly placeOfRow: Int32Array;
  readonly placeOfColumn: Int32Array;
  /** Column c is zero from row `stair[c]` down. */
  readonly stair: Int32Array;
  /** The column of the first entry of each row, and a list of the rows that wait for each front. */
  private readonly leading: Int32Array;
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;

  constructor(private readonly plan: QrPlan) {
    const { tree, leads } = plan;
    const [rows, cols] = [leads.length, tree.order.length];
    this.rows = new Int32Array(rows);
    this.columns = new Int32Array(cols);
    this.placeOfRow = new Int32Array(rows);
    this.placeOfColumn = new Int32Array(cols);
    this.stair = new Int32Array(cols + 1);
    this.leading = new Int32Array(rows);
    this.firstWaiting = new Int32Array(tree.parent.length).fill(-1);
    this.nextWaiting = new Int32Array(rows);
    const frontOfStep = new Int32Array(cols);
    for (let k = 0, s = 0; k < cols; frontOfStep[k++] = s) if (k === tree.first[s + 1]) s++;
    for (let i = rows - 1; i >= 0; i--)
      if (leads[i] >= 0) this.send(i, tree.order[leads[i]], frontOfStep[leads[i]]);
  }

  /** Becomes the next front, if there is one. */
  advance(): boolean {
    const { tree, later } = this.plan;
    const s = ++this.index;
    if (s === tree.parent.length) return false;
    const { columns, placeOfColumn, stair, leading, nextWaiting } = this;
    let width = 0;
    for (let k = tree.first[s]; k < tree.first[s + 1]; k++) columns[width++] = tree.order[k];
    this.pivots = width;
    for (let p = later.pointers[s]; p < later.pointers[s + 1]; p++)
      columns[width++] = tree.order[later.indices[p]];
    this.width = width;
    stair[0] = 0;
    for (let c = 0; c < width; stair[++c] = 0) placeOfColumn[columns[c]] = c;
    for (let i = this.firstWaiting[s]; i >= 0; i = nextWaiting[i]) stair[placeOfColumn[leading[i]] + 1]++;
    for (let c = 0; c < width; c++) stair[c + 1] += stair[c];
    this.height = stair[width];
    for (let i = this.firstWaiting[s]; i >= 0; i = nextWaiting[i])
      this.rows[(this.placeOfRow[i] = stair[placeOfColumn[leading[i]]]++)] = i;
    return true;
  }

  /** Leaves row `r` of this front, which now starts in its column `c`, to the parent. */
  passOn(r: number, c: number): void {
    this.send(this.rows[r], this.columns[c], this.plan.tree.parent[this.index]);
  }

  private send(row: number, column: number, front: number): void {
    this.leading[row] = column;
    this.nextWaiting[row] = this.firstWaiting[front];
    this.firstWaiting[front] = row;
  }
}
