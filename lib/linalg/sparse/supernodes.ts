// Supernodes: runs of columns of a factor that share their rows, and so form one dense front. A child joins its parent
// when that stores few zeros, since a small front costs more to set up than to factor. O(size), and O(rows) for the rows.
// Ashcraft and Grimes, "The influence of relaxed supernode partitions on the multifrontal method", 1989.
import type { PostorderedTree } from './elimination-tree.js';
import type { Graph } from './ordering/graph.js';

/** The fronts of a factorisation. A parent comes after its children, and each subtree is a run of fronts and of steps. */
export interface AssemblyTree {
  /** `order[k]` is eliminated at step k. It fills in as the order that it was made from does. */
  readonly order: Int32Array;
  /** Front s eliminates the steps from `first[s]` up to `first[s + 1]`. */
  readonly first: Int32Array;
  /** The front that takes what is left of each, or −1 for a root. Its length is the number of fronts. */
  readonly parent: Int32Array;
  /** The rows of each front, its own steps included. */
  readonly height: Int32Array;
}

/** Whether a front of `width` columns, which stores `zeros` more than it must among its `entries`, is worth having. */
export type Relaxation = (width: number, zeros: number, entries: number) => boolean;

/** The share of zeros allowed up to each width. Wide fronts already run at full speed, and zeros only add to their work. */
export const usualRelaxation: Relaxation = (width, zeros, entries) =>
  zeros <= entries * (width <= 4 ? 0.6 : width <= 12 ? 0.35 : width <= 48 ? 0.12 : 0.03);

/** Groups the steps of `tree` into fronts. `counts` are its `columnCounts`. */
export function assemblyTree(
  tree: PostorderedTree,
  counts: Int32Array,
  isWorthJoining: Relaxation = usualRelaxation,
): AssemblyTree {
  const { parent } = tree;
  const size = parent.length;
  // Of the front that each step ends. A step whose front has joined its parent's has no width.
  const width = new Int32Array(size).fill(1);
  const needed = Float64Array.from(counts);
  const [firstChild, sibling] = childLists(parent);
  const join = (child: number, k: number): void => {
    width[k] += width[child];
    needed[k] += needed[child];
    width[child] = 0;
  };
  // A run that stores no zeros is joined whole, before any part of it is judged.
  for (let k = 0; k < size; k++) {
    let child = firstChild[k];
    while (child >= 0 && counts[child] !== counts[k] + 1) child = sibling[child];
    if (child >= 0) join(child, k);
  }
  const top = new Int32Array(size);
  for (let k = size - 1; k >= 0; k--) top[k] = width[k] > 0 ? k : top[parent[k]];
  for (let k = 0; k < size; k++) {
    if (width[k] === 0 || parent[k] < 0) continue;
    const above = top[parent[k]];
    const joined = width[k] + width[above];
    const entries = joined * (counts[above] + (joined - 1) / 2);
    if (isWorthJoining(joined, entries - needed[k] - needed[above], entries)) join(k, above);
  }
  return renumber(tree, counts, width);
}

/** The first child of each node and the next sibling of each, in ascending order, with −1 for none. */
export function childLists(parent: Int32Array): [firstChild: Int32Array, sibling: Int32Array] {
  const firstChild = new Int32Array(parent.length).fill(-1);
  const sibling = new Int32Array(parent.length).fill(-1);
  for (let k = parent.length - 1; k >= 0; k--) {
    if (parent[k] < 0) continue;
    sibling[k] = firstChild[parent[k]];
    firstChild[parent[k]] = k;
  }
  return [firstChild, sibling];
}

/** Moves the steps of each front together. A step with a `width` is the last of its front. */
function renumber(tree: PostorderedTree, counts: Int32Array, width: Int32Array): AssemblyTree {
  const size = width.length;
  let fronts = 0;
  for (let k = 0; k < size; k++) if (width[k] > 0) fronts++;
  const order = new Int32Array(size);
  const first = new Int32Array(fronts + 1);
  const parent = new Int32Array(fronts);
  const height = new Int32Array(fronts);
  const frontOf = new Int32Array(size);
  // Each front is filled from its end, so `first` counts down to where it belongs.
  let end = (first[fronts] = size);
  for (let k = size - 1; k >= 0; k--) {
    const above = tree.parent[k];
    if (width[k] > 0) {
      frontOf[k] = --fronts;
      first[fronts] = end;
      end -= width[k];
      parent[fronts] = above < 0 ? -1 : frontOf[above];
      height[fronts] = width[k] + counts[k] - 1;
    } else frontOf[k] = frontOf[above];
    order[--first[frontOf[k]]] = tree.order[k];
  }
  return { order, first, parent, height };
}

/** Front s has the rows `indices[pointers[s]]` up to `indices[pointers[s + 1]]` below its own: steps, ascending. */
export interface FrontRows {
  readonly pointers: Int32Array;
  readonly indices: Int32Array;
}

/** The rows of each front, from the graph that `tree` was made of. Each row climbs the tree from the entries in it. */
export function frontRows(graph: Graph, { order, first, parent, height }: AssemblyTree): FrontRows {
  const fronts = parent.length;
  const pointers = new Int32Array(fronts + 1);
  const frontOfVertex = new Int32Array(graph.size);
  for (let s = 0; s < fronts; s++) {
    pointers[s + 1] = pointers[s] + height[s] - (first[s + 1] - first[s]);
    for (let k = first[s]; k < first[s + 1]; k++) frontOfVertex[order[k]] = s;
  }
  const indices = new Int32Array(pointers[fronts]);
  const next = pointers.slice(0, fronts);
  const lastRow = new Int32Array(fronts).fill(-1);
  for (let row = 0; row < graph.size; row++) {
    const vertex = order[row];
    const own = frontOfVertex[vertex];
    for (let p = graph.pointers[vertex], end = graph.pointers[vertex + 1]; p < end; p++) {
      for (let s = frontOfVertex[graph.indices[p]]; s < own && lastRow[s] !== row; s = parent[s]) {
        lastRow[s] = row;
        indices[next[s]++] = row;
      }
    }
  }
  return { pointers, indices };
}
