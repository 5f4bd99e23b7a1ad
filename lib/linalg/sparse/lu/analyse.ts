// The analysis before an LU: an order of the columns, and a bound on the factors. With the matched entries on the
// diagonal, A + Aᵀ is ordered. If the pattern is far from symmetric and that leaves much fill, its columns are tried too.
// Davis, "A column pre-ordering strategy for the unsymmetric-pattern multifrontal method", 2004.
import { columnCounts } from '../column-counts.js';
import type { Compressed, Pattern } from '../compressed.js';
import { placeOf } from '../dense.js';
import { type PostorderedTree, postorderedTree } from '../elimination-tree.js';
import type { Ordering } from '../factors.js';
import type { MatchedUnits } from '../matched-units.js';
import { orderColumns, orderSymmetric } from '../ordering/choose.js';
import {
  type Graph,
  invertOrder,
  rowStarGraph,
  symmetricGraph,
  transposePattern,
} from '../ordering/graph.js';
import { findSingletons, withoutEdgesAt } from './singletons.js';

/** The crossovers, which tests move to reach every path at small sizes. */
export const crossovers = {
  /** A pattern is nearly symmetric if this share of its entries off the diagonal have a mirror image. */
  symmetry: 0.5,
  /** Fronts repay their set-up once an entry of L lies in a column of this length, on average. */
  frontLength: 20,
  /** The same for other patterns, whose bound is loose: fronts do most of that work, and single columns a quarter. */
  unsymmetricFrontLength: 80,
  /** An order by columns is taken if its bound is within this factor of the other: it is seldom reached, and that is passed. */
  columnAllowance: 1.3,
  /** It seldom is, and so is tried only if the factors have this many times the entries of A, which hides its cost. */
  trialFill: 10,
};

/** So many entries tell a share to within a tenth. */
const SAMPLES = 200;

/** An order of the columns, and what the factors may come to under it. */
export interface Analysis {
  readonly strategy: 'symmetric' | 'columns';
  readonly order: Int32Array;
  readonly tree: PostorderedTree;
  readonly counts: Int32Array;
  /** The entries of A in the rows and columns of singletons, which `counts` leave out. */
  readonly unseen: number;
  /** Of each factor, its diagonal included. */
  readonly entries: number;
  /** Whether the factors are full enough for dense fronts. */
  readonly frontal: boolean;
}

/** Whether the caller's own pattern is nearly symmetric, by one entry of some of its columns. */
function looksSymmetric(a: Compressed): boolean {
  const { cols, pointers, indices } = a;
  let [tried, mirrored] = [0, 0];
  for (let j = 0; j < cols; j += Math.ceil(cols / SAMPLES)) {
    const i = indices[pointers[j] + (j % (pointers[j + 1] - pointers[j]))];
    if (i === j) continue;
    tried++;
    if (placeOf(a, j, i) >= 0) mirrored++;
  }
  return mirrored > crossovers.symmetry * tried;
}

/** The transpose of `a` once the matched entries are on the diagonal, or nothing if they are there already. */
function matchedByRows({ rows, cols, pointers, indices }: Pattern, rowOf: Int32Array): Pattern | undefined {
  let moved = 0;
  while (moved < cols && rowOf[moved] === moved) moved++;
  if (moved === cols) return undefined;
  const columnOf = invertOrder(rowOf);
  const renamed = new Int32Array(pointers[cols]);
  for (let p = 0; p < renamed.length; p++) renamed[p] = columnOf[indices[p]];
  return transposePattern({ rows, cols, pointers, indices: renamed });
}

function analyseUnder(
  strategy: Analysis['strategy'],
  graph: Graph,
  order: Int32Array,
  frontLength: number,
  unseen = 0,
): Analysis {
  const tree = postorderedTree(graph, order);
  const counts = columnCounts(graph, tree);
  let entries = unseen;
  let squares = 0;
  for (let k = 0; k < counts.length; k++) {
    entries += counts[k];
    squares += counts[k] * counts[k];
  }
  return { strategy, order, tree, counts, unseen, entries, frontal: squares > frontLength * entries };
}

/** Orders A + Aᵀ, which is `graph`, with the `singletons` first. */
function analyseSymmetric(
  graph: Graph,
  ordering: Ordering,
  frontLength: number,
  singletons?: Int32Array,
): Analysis {
  if (typeof ordering !== 'string') return analyseUnder('symmetric', graph, ordering, frontLength);
  if (!singletons?.length)
    return analyseUnder('symmetric', graph, orderSymmetric(graph, ordering), frontLength);
  const gone = new Uint8Array(graph.size);
  for (const v of singletons) gone[v] = 1;
  const rest = withoutEdgesAt(graph, gone);
  const order = orderSymmetric(rest, ordering);
  for (let k = order.length - 1, to = k; k >= 0; k--) if (!gone[order[k]]) order[to--] = order[k];
  order.set(singletons);
  return analyseUnder(
    'symmetric',
    rest,
    order,
    frontLength,
    (graph.pointers[graph.size] - rest.pointers[graph.size]) / 2,
  );
}

/** Analyses the square `a` under its matching. */
export function analyse(a: Compressed, { rowOf, perfect }: MatchedUnits, ordering: Ordering): Analysis {
  const moved = matchedByRows(a, rowOf);
  const graph = symmetricGraph(moved ?? a);
  const offDiagonal = a.pointers[a.cols] - a.cols;
  const mirrored = 2 * offDiagonal - graph.pointers[a.cols];
  if (!perfect || mirrored === offDiagonal) return analyseSymmetric(graph, ordering, crossovers.frontLength);
  const free = typeof ordering === 'string' && ordering !== 'natural';
  const singletons = free ? findSingletons(moved ?? a, transposePattern(moved ?? a)) : undefined;
  // A symmetric pattern fills its bound even when the matching has moved its rows.
  if (mirrored >= crossovers.symmetry * offDiagonal || (moved && looksSymmetric(a)))
    return analyseSymmetric(graph, ordering, crossovers.frontLength, singletons);
  const symmetric = analyseSymmetric(graph, ordering, crossovers.unsymmetricFrontLength, singletons);
  if (!symmetric.frontal || symmetric.entries < crossovers.trialFill * a.pointers[a.cols]) return symmetric;
  const order =
    typeof ordering === 'string' ? orderColumns(a, ordering === 'auto' ? 'amd' : ordering) : ordering;
  const byColumns = analyseUnder('columns', rowStarGraph(a, order), order, crossovers.unsymmetricFrontLength);
  return byColumns.entries <= crossovers.columnAllowance * symmetric.entries ? byColumns : symmetric;
}
