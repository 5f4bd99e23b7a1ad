// Improves a vertex separator. A pass moves its vertices to one side, the best first, and takes in their neighbours
// from the other; it goes on through losses for a while, and returns to the best state that it saw. O(edges near the separator).
// Fiduccia and Mattheyses 1982; Ashcraft and Liu, "A partition improvement algorithm for generalized nested dissection", 1994.
import type { WeightedGraph } from './coarsen.js';
import { GainQueue } from './gain-queue.js';

/** The side of a vertex is 0, 1 or this. */
export const SEPARATOR = 2;

/** A side may have this share of the weight. Some slack finds much smaller separators than exact halves do. */
const LARGEST_SHARE = 0.65;

/** A pass gives up after this many moves without a better state, or this many times the vertices of the separator. */
const PATIENCE = { moves: 1000, perVertex: 3 };

const MOST_PASSES = 10;

/** Refines separators of graphs of up to `size` vertices. */
export class SeparatorRefiner {
  private readonly queue: GainQueue;
  /** The vertices of the separator; in a pass, then those that it has taken in. */
  private readonly members: Int32Array;
  private count = 0;
  private readonly moved: Int32Array;
  /** The weight of each side and of the separator. */
  private readonly load = new Int32Array(3);

  constructor(size: number) {
    this.queue = new GainQueue(size);
    this.members = new Int32Array(size);
    this.moved = new Int32Array(size);
  }

  /** Changes `side` in place, and returns the cost of the result: less is better, and Infinity if a side is empty. */
  refine(graph: WeightedGraph, side: Uint8Array): number {
    const { load, members } = this;
    load.fill(0);
    this.count = 0;
    for (let v = 0; v < graph.size; v++) {
      load[side[v]] += graph.weights[v];
      if (side[v] === SEPARATOR) members[this.count++] = v;
    }
    let to = load[0] < load[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to)
      failures = this.pass(graph, side, to) ? 0 : failures + 1;
    return costOf(load[0], load[1], load[SEPARATOR]);
  }

  /** Whether moving vertices to the side `to` has found a better state. */
  private pass(graph: WeightedGraph, side: Uint8Array, to: number): boolean {
    const { pointers, indices, weights, total } = graph;
    const { queue, members, moved, load } = this;
    const from = 1 - to;
    let { count } = this;
    for (let k = 0; k < count; k++) {
      const v = members[k];
      let gain = weights[v];
      for (let p = pointers[v], end = pointers[v + 1]; p < end; p++)
        if (side[indices[p]] === from) gain -= weights[indices[p]];
      queue.insert(v, gain);
    }
    const patience = Math.min(PATIENCE.moves, PATIENCE.perVertex * count);
    let grown = load[to];
    let shrunk = load[from];
    let least = costOf(grown, shrunk, load[SEPARATOR]);
    let moves = 0;
    let keptMoves = 0;
    let keptCount = count;
    while (queue.length > 0 && moves - keptMoves < patience) {
      const v = queue.takeBest();
      grown += weights[v];
      if (grown > LARGEST_SHARE * total) break;
      side[(moved[moves++] = v)] = to;
      for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) {
        const u = indices[p];
        if (side[u] !== from) continue;
        side[(members[count++] = u)] = SEPARATOR;
        shrunk -= weights[u];
        this.takeIn(graph, side, u, from);
      }
      const cost = costOf(grown, shrunk, total - grown - shrunk);
      if (cost >= least) continue;
      least = cost;
      keptMoves = moves;
      keptCount = count;
      load[to] = grown;
      load[from] = shrunk;
      load[SEPARATOR] = total - grown - shrunk;
    }
    queue.clear();
    while (moves > keptMoves) side[moved[--moves]] = SEPARATOR;
    while (count > keptCount) side[members[--count]] = from;
    this.count = 0;
    for (let k = 0; k < count; k++) if (side[members[k]] === SEPARATOR) members[this.count++] = members[k];
    return keptMoves > 0;
  }

  /** Queues `vertex`, which has left the side `from`, and so no longer holds back its neighbours. */
  private takeIn(
    { pointers, indices, weights }: WeightedGraph,
    side: Uint8Array,
    vertex: number,
    from: number,
  ): void {
    const { queue } = this;
    const weight = weights[vertex];
    let gain = weight;
    for (let p = pointers[vertex], end = pointers[vertex + 1]; p < end; p++) {
      const u = indices[p];
      if (side[u] === from) gain -= weights[u];
      else if (side[u] === SEPARATOR) queue.raise(u, weight);
    }
    queue.insert(vertex, gain);
  }
}

/** The weight of a separator for each pair of vertices that it parts, so that a smaller one may be less even. */
function costOf(first: number, second: number, separator: number): number {
  return separator / (first * second);
}
