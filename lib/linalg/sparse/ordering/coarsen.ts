// Smaller graphs with the shape of a given one: twins merged without loss, or neighbours merged in pairs along heavy edges.
// Each takes O(edges).
// Ashcraft, "Compressed graphs and the minimum degree algorithm", 1995; Karypis and Kumar, "A fast and high quality multilevel scheme", 1998.
import { type Graph, naturalOrder } from './graph.js';

/** A graph whose vertices stand for several, `total` in all, and whose edges do too if it has `edgeWeights`. */
export interface WeightedGraph extends Graph {
  readonly weights: Int32Array;
  readonly total: number;
  readonly edgeWeights?: Int32Array;
}

/** A smaller graph, and the vertex of it that each of the larger one became. */
export interface Coarsening {
  readonly graph: WeightedGraph;
  readonly image: Int32Array;
}

/** Vertices are visited at random within runs of this many, which breaks up patterns and still stays in the cache. */
const SHUFFLED_RUN = 256;

/** Whole numbers below a bound, from Marsaglia's xorshift. Every source gives the same sequence, so orders repeat. */
export function randomSource(): (bound: number) => number {
  let state = 0x2545f491;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 2) % bound;
  };
}

/** Merges the neighbours that share all their other neighbours, as the unknowns of one node of a mesh do. */
export function mergeTwins({ size, pointers, indices }: Graph): Coarsening {
  const hashes = new Int32Array(size);
  for (let v = 0; v < size; v++) {
    let hash = scramble(v);
    for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) hash = (hash + scramble(indices[p])) | 0;
    hashes[v] = hash;
  }
  const leader = naturalOrder(size);
  const next = new Int32Array(size).fill(-1);
  const seenFrom = new Int32Array(size).fill(-1);
  for (let v = 0; v < size; v++) {
    if (leader[v] !== v) continue;
    const first = pointers[v];
    const end = pointers[v + 1];
    for (let p = first; p < end; p++) {
      const u = indices[p];
      if (u < v || hashes[u] !== hashes[v] || pointers[u + 1] - pointers[u] !== end - first) continue;
      if (seenFrom[v] !== v) for (let q = first; q < end; q++) seenFrom[indices[q]] = seenFrom[v] = v;
      let q = pointers[u];
      while (q < pointers[u + 1] && seenFrom[indices[q]] === v) q++;
      if (q < pointers[u + 1]) continue;
      leader[u] = v;
      next[u] = next[v];
      next[v] = u;
    }
  }
  return contract(
    { size, pointers, indices, weights: new Int32Array(size).fill(1), total: size },
    leader,
    next,
  );
}

const scramble = (v: number): number => Math.imul(v ^ (v >>> 3), 0x9e3779b1) >> 4;

/** Merges each vertex with the free neighbour behind its heaviest edge, unless the pair would outweigh `heaviest`. */
export function mergePairs(
  graph: WeightedGraph,
  heaviest: number,
  random: (bound: number) => number,
): Coarsening {
  const { size, pointers, indices, weights, edgeWeights } = graph;
  const visit = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const other = k - random((k % SHUFFLED_RUN) + 1);
    visit[k] = visit[other];
    visit[other] = k;
  }
  const leader = new Int32Array(size).fill(-1);
  const next = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const v = visit[k];
    if (leader[v] >= 0) continue;
    const room = heaviest - weights[v];
    let mate = v;
    let strongest = 0;
    for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) {
      const u = indices[p];
      const strength = edgeWeights ? edgeWeights[p] : 1;
      if (strength <= strongest || leader[u] >= 0 || weights[u] > room) continue;
      mate = u;
      strongest = strength;
    }
    const first = Math.min(v, mate);
    leader[v] = leader[mate] = first;
    if (mate !== v) next[first] = v + mate - first;
  }
  return contract(graph, leader, next);
}

/** Makes one vertex of each list that starts at a `leader`, its lowest vertex, and goes on by `next`. It consumes `leader`. */
function contract(graph: WeightedGraph, leader: Int32Array, next: Int32Array): Coarsening {
  const { size: fine, pointers, indices, weights, edgeWeights, total } = graph;
  const image = leader;
  let size = 0;
  for (let v = 0; v < fine; v++) image[v] = leader[v] === v ? size++ : image[leader[v]];
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(pointers[fine]);
  const strengths = new Int32Array(pointers[fine]);
  const sums = new Int32Array(size);
  const place = new Int32Array(size).fill(-1);
  for (let first = 0, merged = 0, count = 0; merged < size; first++) {
    if (image[first] !== merged) continue;
    const start = count;
    for (let v = first; v >= 0; v = next[v]) {
      sums[merged] += weights[v];
      for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) {
        const u = image[indices[p]];
        if (u === merged) continue;
        if (place[u] < start) neighbours[(place[u] = count++)] = u;
        strengths[place[u]] += edgeWeights ? edgeWeights[p] : 1;
      }
    }
    starts[++merged] = count;
  }
  return {
    graph: { size, pointers: starts, indices: neighbours, weights: sums, total, edgeWeights: strengths },
    image,
  };
}
