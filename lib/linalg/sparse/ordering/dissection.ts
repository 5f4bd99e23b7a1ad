// Nested dissection: a separator goes last, and the pieces that it leaves are cut in turn. The small pieces go first,
// by minimum degree with the separators as their border. O(edges · log vertices).
// George, "Nested dissection of a regular finite element mesh", 1973; Pellegrini, Roman and Amestoy, "Hybridizing nested dissection and halo approximate minimum degree", 2000.
import { mergeTwins, type WeightedGraph } from './coarsen.js';
import { type Graph, invertOrder, naturalOrder } from './graph.js';
import { longestKept, minimumDegree } from './minimum-degree.js';
import { SEPARATOR } from './refine-separator.js';
import { SeparatorFinder } from './separator.js';

/** Minimum degree orders a piece of up to this many vertices as well, and much sooner. */
const LEAF = 200;

/** A cut that leaves this share of the weight on one side has failed. Going on could take a level for each vertex. */
const LOPSIDED = 0.95;

/** A connected part of a graph, and the vertex of the whole that each of its own is. */
interface Piece {
  readonly graph: WeightedGraph;
  readonly labels: Int32Array;
}

/** An order of the vertices: `order[k]` is eliminated k-th. It depends on the graph alone. */
export function nestedDissection(graph: Graph, leaf = LEAF): Int32Array {
  const { graph: merged, image } = mergeTwins(graph);
  const { order, inLeaves } = placeSeparators(merged, leaf);
  orderLeaves(merged, order, inLeaves);
  const next = new Int32Array(merged.size);
  for (let k = 0, at = 0; k < merged.size; at += merged.weights[order[k++]]) next[order[k]] = at;
  const whole = new Int32Array(graph.size);
  for (let v = 0; v < graph.size; v++) whole[next[image[v]]++] = v;
  return whole;
}

/** An order that starts with the vertices `inLeaves`, and has each separator after those of its pieces. */
function placeSeparators(whole: WeightedGraph, leaf: number): { order: Int32Array; inLeaves: number } {
  const { size, pointers } = whole;
  const order = new Int32Array(size);
  const placed = new Uint8Array(size);
  const pending: Piece[] = [];
  let inLeaves = size;
  const cut = (piece: Piece, side: Uint8Array): void => {
    for (let v = side.length - 1; v >= 0; v--)
      if (side[v] === SEPARATOR) placed[(order[--inLeaves] = piece.labels[v])] = 1;
    addPieces(piece, side, leaf, pending);
  };
  const limit = longestKept(pointers, size);
  const dense = new Uint8Array(size);
  for (let v = 0; v < size; v++) if (pointers[v + 1] - pointers[v] > limit) dense[v] = SEPARATOR;
  cut({ graph: whole, labels: naturalOrder(size) }, dense);
  const finder = new SeparatorFinder(size);
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const side = finder.find(piece.graph);
    if (isUseful(piece.graph, side)) cut(piece, side);
  }
  for (let v = 0, at = 0; v < size; v++) if (!placed[v]) order[at++] = v;
  return { order, inLeaves };
}

function isUseful({ size, weights, total }: WeightedGraph, side: Uint8Array): boolean {
  const load = [0, 0, 0];
  for (let v = 0; v < size; v++) load[side[v]] += weights[v];
  return Math.min(load[0], load[1]) > 0 && Math.max(load[0], load[1]) < LOPSIDED * total;
}

/** Adds to `pending` the connected parts beside the separator that have more than `leaf` vertices. */
function addPieces(piece: Piece, side: Uint8Array, leaf: number, pending: Piece[]): void {
  const { size, pointers, indices } = piece.graph;
  const local = new Int32Array(size).fill(-1);
  const members = new Int32Array(size);
  for (let seed = 0; seed < size; seed++) {
    if (local[seed] >= 0 || side[seed] === SEPARATOR) continue;
    let count = 0;
    let edges = 0;
    members[(local[seed] = count++)] = seed;
    for (let k = 0; k < count; k++) {
      for (let p = pointers[members[k]], end = pointers[members[k] + 1]; p < end; p++) {
        const u = indices[p];
        if (side[u] === SEPARATOR) continue;
        edges++;
        if (local[u] < 0) members[(local[u] = count++)] = u;
      }
    }
    if (count <= leaf) continue;
    const labels = members.slice(0, count);
    const graph = subgraph(piece.graph, labels, local, edges, count);
    for (let k = 0; k < count; k++) labels[k] = piece.labels[labels[k]];
    pending.push({ graph, labels });
  }
}

/**
 * The graph on `members`, where `local` is the place of each, and −1 for their other neighbours. It has at most
 * `edges` entries, and none between two vertices from `border` on.
 */
function subgraph(
  graph: WeightedGraph,
  members: Int32Array,
  local: Int32Array,
  edges: number,
  border: number,
): WeightedGraph {
  const size = members.length;
  const pointers = new Int32Array(size + 1);
  const indices = new Int32Array(edges);
  const weights = new Int32Array(size);
  let total = 0;
  for (let k = 0, count = 0; k < size; k++) {
    const v = members[k];
    const bound = k < border ? size : border;
    total += weights[k] = graph.weights[v];
    for (let p = graph.pointers[v], end = graph.pointers[v + 1]; p < end; p++) {
      const u = local[graph.indices[p]];
      if (u >= 0 && u < bound) indices[count++] = u;
    }
    pointers[k + 1] = count;
  }
  return { size, pointers, indices, weights, total, edgeWeights: undefined };
}

/** Rearranges the first `inLeaves` vertices of `order`. No edge joins two leaves, so one run orders them all. */
function orderLeaves(graph: WeightedGraph, order: Int32Array, inLeaves: number): void {
  const bordered = subgraph(graph, order, invertOrder(order), graph.pointers[graph.size], inLeaves);
  const steps = minimumDegree(bordered, inLeaves, bordered.weights).order;
  for (let k = 0; k < inLeaves; k++) steps[k] = order[steps[k]];
  order.set(steps);
}
