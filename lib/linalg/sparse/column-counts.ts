// The entries in each column of a Cholesky factor, without its pattern. Row i of L is a subtree of the elimination tree;
// marks at its leaves and at their common ancestors add up to one on just that subtree. Nearly O(entries of A).
// Gilbert, Ng and Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky factorization", 1994.
import { type PostorderedTree, postorderedTree } from './elimination-tree.js';
import { type Graph, invertOrder, naturalOrder } from './ordering/graph.js';

/** The entries of L in the column of each step, the diagonal included. For R of a QR, pass the `rowStarGraph`. */
export function columnCounts(
  { size, pointers, indices }: Graph,
  { order, parent }: PostorderedTree,
): Int32Array {
  const place = invertOrder(order);
  const subtreeStart = naturalOrder(size);
  const ancestor = naturalOrder(size);
  const lastEntry = new Int32Array(size).fill(-1);
  const counts = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const vertex = order[k];
    const start = subtreeStart[k];
    if (start === k) counts[k]++;
    for (let p = pointers[vertex], end = pointers[vertex + 1]; p < end; p++) {
      const row = place[indices[p]];
      if (row < k) continue;
      const last = lastEntry[row];
      lastEntry[row] = k;
      if (last >= start) continue;
      counts[k]++;
      if (last >= 0) counts[unfinishedAncestor(ancestor, last)]--;
    }
    const above = parent[k];
    if (above < 0) continue;
    ancestor[k] = above;
    counts[above] += counts[k] - 1;
    if (start < subtreeStart[above]) subtreeStart[above] = start;
  }
  return counts;
}

/** The lowest ancestor of `step` that the walk has not left, halving the path to it. */
function unfinishedAncestor(ancestor: Int32Array, step: number): number {
  for (; ancestor[step] !== step; step = ancestor[step]) ancestor[step] = ancestor[ancestor[step]];
  return step;
}

/** The entries of L under `order`, and the floating-point operations of a real Cholesky factorisation. */
export function factorCost(graph: Graph, order: Int32Array): { entries: number; flops: number } {
  const counts = columnCounts(graph, postorderedTree(graph, order));
  let entries = 0;
  let flops = 0;
  for (let k = 0; k < counts.length; k++) {
    entries += counts[k];
    flops += counts[k] * counts[k];
  }
  return { entries, flops };
}
