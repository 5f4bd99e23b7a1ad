// The elimination tree: the parent of column j of L is the row of its first entry below the diagonal.
// Nearly O(entries of A), by path compression.
// Liu, "The role of elimination trees in sparse factorization", 1990.
import type { Pattern } from './compressed.js';
import { type Graph, invertOrder, rowStarGraph } from './ordering/graph.js';

/** The parent of each step, or −1 for a root, when `order[k]` is eliminated at step k. A parent comes after its children. */
export function eliminationTree({ size, pointers, indices }: Graph, order: Int32Array): Int32Array {
  const place = invertOrder(order);
  const parent = new Int32Array(size).fill(-1);
  const ancestor = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const vertex = order[k];
    for (let p = pointers[vertex], end = pointers[vertex + 1]; p < end; p++) {
      for (let step = place[indices[p]]; step < k;) {
        const above = ancestor[step];
        ancestor[step] = k;
        if (above < 0) {
          parent[step] = k;
          break;
        }
        step = above;
      }
    }
  }
  return parent;
}

/** The elimination tree of AᵀA with the columns in `order`, which is never formed. */
export function columnEliminationTree(pattern: Pattern, order: Int32Array): Int32Array {
  return eliminationTree(rowStarGraph(pattern, order), order);
}

/** The nodes of a forest whose parents come after their children, with each subtree in one run that its root ends. Siblings keep their order. */
export function postorder(parent: Int32Array): Int32Array {
  const size = parent.length;
  // First the number of descendants of a node; once it is placed, the end of the room left for its children.
  const room = new Int32Array(size);
  for (let k = 0; k < size; k++) if (parent[k] >= 0) room[parent[k]] += room[k] + 1;
  const visit = new Int32Array(size);
  let roomForRoots = size;
  for (let k = size - 1; k >= 0; k--) {
    const above = parent[k];
    const place = (above < 0 ? roomForRoots : room[above]) - 1;
    if (above < 0) roomForRoots = place - room[k];
    else room[above] = place - room[k];
    room[k] = place;
    visit[place] = k;
  }
  return visit;
}

/** An order with its elimination tree, in which each subtree is a run of steps. */
export interface PostorderedTree {
  readonly order: Int32Array;
  readonly parent: Int32Array;
}

/** Rearranges `order` along a postorder of its tree, which changes no fill. */
export function postorderedTree(graph: Graph, order: Int32Array): PostorderedTree {
  const tree = eliminationTree(graph, order);
  const visit = postorder(tree);
  const place = invertOrder(visit);
  const parent = new Int32Array(graph.size);
  for (let k = 0; k < graph.size; k++) {
    const step = visit[k];
    parent[k] = tree[step] < 0 ? -1 : place[tree[step]];
    visit[k] = order[step];
  }
  return { order: visit, parent };
}
