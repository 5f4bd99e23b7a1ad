// Patterns and graphs for the tests of orderings.
import type { Pattern } from '../../lib/linalg/sparse/compressed.js';
import { type Graph, symmetricGraph } from '../../lib/linalg/sparse/ordering/graph.js';

export type Edge = readonly [number, number];

export function patternOf(rows: number, cols: number, entries: readonly Edge[]): Pattern {
  const keys = Float64Array.from(entries, ([i, j]) => j * rows + i)
    .sort()
    .filter((key, k, all) => k === 0 || key !== all[k - 1]);
  const pointers = new Int32Array(cols + 1);
  for (const key of keys) pointers[Math.floor(key / rows) + 1]++;
  for (let j = 0; j < cols; j++) pointers[j + 1] += pointers[j];
  return { rows, cols, pointers, indices: new Int32Array(keys.map((key) => key % rows)) };
}

export const graphOf = (size: number, edges: readonly Edge[]): Graph =>
  symmetricGraph(patternOf(size, size, edges));

/** The edges between next neighbours in a box with these sides. */
export function gridEdges(...sides: number[]): Edge[] {
  const size = sides.reduce((product, side) => product * side, 1);
  const edges: Edge[] = [];
  let stride = 1;
  for (const side of sides) {
    for (let v = 0; v < size; v++) if (Math.floor(v / stride) % side > 0) edges.push([v, v - stride]);
    stride *= side;
  }
  return edges;
}

/** The rows below the diagonal in each column of L, by eliminating one vertex after another. */
export function eliminate(size: number, edges: readonly Edge[], order: Int32Array): number[][] {
  const below = Array.from({ length: size }, () => new Set<number>());
  for (const edge of edges) {
    const [a, b] = edge.map((v) => order.indexOf(v));
    if (a !== b) below[Math.min(a, b)].add(Math.max(a, b));
  }
  return below.map((rows) => {
    for (const a of rows) for (const b of rows) if (a < b) below[a].add(b);
    return [...rows].sort((a, b) => a - b);
  });
}
