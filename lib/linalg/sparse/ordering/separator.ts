// A small set of vertices that cuts a connected graph in two: found on a much coarser graph, and refined at each
// level on the way back. O(edges).
// Karypis and Kumar, "A fast and high quality multilevel scheme for partitioning irregular graphs", 1998.
import { type Coarsening, mergePairs, randomSource, type WeightedGraph } from './coarsen.js';
import { SEPARATOR, SeparatorRefiner } from './refine-separator.js';

/** Coarsening stops at this many vertices, where trials cost little and the shape is still there. */
const COARSEST = 100;

/** It also stops when a level keeps this share of the vertices, as around the hub of a star. */
const STALLED = 0.9;

/** The seeds from which a side is grown on the coarsest graph. */
const TRIALS = 4;

/** Finds separators of graphs of up to `size` vertices. */
export class SeparatorFinder {
  private readonly random = randomSource();
  private readonly refiner: SeparatorRefiner;

  constructor(size: number) {
    this.refiner = new SeparatorRefiner(size);
  }

  /** The side of each vertex: 0, 1 or `SEPARATOR`. No edge joins 0 to 1. A side is empty if the graph is nearly complete. */
  find(graph: WeightedGraph): Uint8Array {
    const levels: Coarsening[] = [];
    const heaviest = Math.ceil((1.5 * graph.total) / COARSEST);
    let coarsest = graph;
    while (coarsest.size > COARSEST) {
      const level = mergePairs(coarsest, heaviest, this.random);
      if (level.graph.size > STALLED * coarsest.size) break;
      levels.push(level);
      coarsest = level.graph;
    }
    let side = this.bestOfTrials(coarsest);
    for (let k = levels.length - 1; k >= 0; k--) {
      side = project(side, levels[k].image);
      this.refiner.refine(k > 0 ? levels[k - 1].graph : graph, side);
    }
    return side;
  }

  private bestOfTrials(graph: WeightedGraph): Uint8Array {
    let best: Uint8Array | undefined;
    let least = Infinity;
    for (let trial = 0; trial < TRIALS; trial++) {
      const side = growSide(graph, this.random(graph.size));
      const cost = this.refiner.refine(graph, side);
      if (!best || cost < least) [best, least] = [side, cost];
    }
    return best!;
  }
}

function project(coarse: Uint8Array, image: Int32Array): Uint8Array {
  const side = new Uint8Array(image.length);
  for (let v = 0; v < image.length; v++) side[v] = coarse[image[v]];
  return side;
}

/** Grows side 1 breadth first from `seed` until it outweighs side 0. The frontier is the separator. */
function growSide({ size, pointers, indices, weights, total }: WeightedGraph, seed: number): Uint8Array {
  const side = new Uint8Array(size);
  const queue = new Int32Array(size);
  side[(queue[0] = seed)] = SEPARATOR;
  for (let head = 0, tail = 1, lead = weights[seed] - total; head < tail && lead < 0; head++) {
    const v = queue[head];
    side[v] = 1;
    lead += weights[v];
    for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) {
      const u = indices[p];
      if (side[u] !== 0) continue;
      side[(queue[tail++] = u)] = SEPARATOR;
      lead += weights[u];
    }
  }
  return side;
}
