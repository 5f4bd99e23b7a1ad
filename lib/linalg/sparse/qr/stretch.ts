// One dense row makes R dense. Cut into k short rows, each times √k, with new unknowns that carry a sum from each to the
// next, it gives the same least squares: the best sums share its residual evenly. O(entries), and two orderings.
// Adlers and Björck, "Matrix stretching for sparse least squares problems", 2000.
import type { Wide } from '../allocate.js';
import { factorCost } from '../column-counts.js';
import type { Pattern } from '../compressed.js';
import { postorderedTree } from '../elimination-tree.js';
import { orderColumns } from '../ordering/choose.js';
import { rowStarGraph } from '../ordering/graph.js';
import { longestSparseRow } from '../ordering/minimum-degree.js';
import { filter } from '../select.js';
import { TripletList } from '../triplets.js';

/** A piece has at least this many entries, and up to four times that. Shorter ones only add unknowns. */
const SHORTEST_PIECE = 4;

/** Stretching costs some accuracy and a second analysis, so it must cut the work by this factor. */
const LEAST_SAVING = 4;

/** A dense row, whose `root`² pieces are the new rows from `first` on. `root` is a power of two, so nothing is rounded. */
interface Cut {
  readonly row: number;
  readonly length: number;
  readonly first: number;
  readonly root: number;
}

function flopsUnder(pattern: Pattern, order: Int32Array): number {
  return factorCost(rowStarGraph(pattern, order), order).flops;
}

/** How the matrices of one pattern are stretched. The old rows and columns keep their places, and a dense row becomes empty. */
export class Stretching {
  private constructor(
    private readonly op: string,
    private readonly cuts: readonly Cut[],
    /** The order in which entries fill the pieces, which keeps those of a piece close in the tree. */
    private readonly walk: Int32Array,
  ) {}

  /** The stretching that suits `a`, which may change nothing, and an order for the columns of what it makes. */
  static of(op: string, a: Wide): { stretching: Stretching; order: Int32Array } {
    const order = orderColumns(a, 'auto');
    const none = { stretching: new Stretching(op, [], order), order };
    const cuts = cutsOf(a);
    if (cuts.length === 0) return none;
    const dense = new Set(cuts.map(({ row }) => row));
    const rest = filter(op, a, (_, i) => !dense.has(i));
    const stretching = new Stretching(op, cuts, postorderedTree(rowStarGraph(rest, order), order).order);
    const stretched = stretching.matrix(a);
    const better = orderColumns(stretched, 'auto');
    return LEAST_SAVING * flopsUnder(stretched, better) < flopsUnder(a, order)
      ? { stretching, order: better }
      : none;
  }

  get changesNothing(): boolean {
    return this.cuts.length === 0;
  }

  /** The stretched `a`. Without the factors √k it has the same rank and a better condition, but another solution. */
  matrix(a: Wide, pieces: 'weighted' | 'plain' = 'weighted'): Wide {
    if (this.changesNothing) return a;
    const { pointers, indices, values, scalar } = a;
    const { width } = scalar;
    const states = new Map(this.cuts.map((cut) => [cut.row, { ...cut, seen: 0 }]));
    const list = new TripletList(this.op, scalar, 2 * indices.length);
    for (const j of this.walk) {
      for (let p = pointers[j]; p < pointers[j + 1]; p++) {
        const state = states.get(indices[p]);
        const factor = state && pieces === 'weighted' ? state.root : 1;
        const row = state
          ? state.first + Math.floor((state.seen++ * state.root * state.root) / state.length)
          : indices[p];
        list.push(row, j, factor * values[p * width], factor * values[p * width + width - 1]);
      }
    }
    let [rows, cols] = [a.rows, a.cols];
    for (const { first, root } of this.cuts) {
      rows = first + root * root;
      for (let i = first + 1; i < rows; i++, cols++) {
        list.push(i - 1, cols, 1);
        list.push(i, cols, -1);
      }
    }
    return list.compress(rows, cols) as Wide;
  }

  /** Shares what the stretched column `b` has in the place of each dense row among its pieces. */
  spread(b: Float64Array, width: number): void {
    for (const { row, first, root } of this.cuts) {
      for (let at = 0; at < root * root * width; at++)
        b[first * width + at] = b[row * width + (at % width)] / root;
      b.fill(0, row * width, (row + 1) * width);
    }
  }

  /** The reverse, for a residual, whose pieces are all alike. */
  gather(r: Float64Array, width: number): void {
    for (const { row, first, root } of this.cuts)
      for (let part = 0; part < width; part++) r[row * width + part] = r[first * width + part] * root;
  }
}

function cutsOf(a: Pattern): Cut[] {
  const limit = longestSparseRow(a);
  const lengths = new Int32Array(a.rows);
  for (let p = 0; p < a.pointers[a.cols]; p++) lengths[a.indices[p]]++;
  // Where several dense rows meet, longer pieces keep the new unknowns fewer than the old.
  const shortest = Math.max(
    SHORTEST_PIECE,
    lengths.reduce((sum, length) => sum + (length > limit ? length : 0), 0) / a.cols,
  );
  const cuts: Cut[] = [];
  for (let row = 0, first = a.rows; row < a.rows; row++) {
    const length = lengths[row];
    let root = 1;
    while (length > limit && 4 * root * root * shortest <= length) root *= 2;
    if (root === 1) continue;
    cuts.push({ row, length, first, root });
    first += root * root;
  }
  return cuts;
}
