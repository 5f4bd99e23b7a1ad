// Minimum degree orders of a graph, and of the columns of a matrix, whose rows are the first cliques of AᵀA.
// Dense vertices and columns go last and dense rows are ignored, or each step would scan them.
// Amestoy, Davis and Duff 1996; Davis, Gilbert, Larimore and Ng, "A column approximate minimum degree ordering algorithm", 2004.
import type { Pattern } from '../compressed.js';
import { eliminateByDegree } from './elimination.js';
import type { Graph } from './graph.js';
import { QuotientGraph } from './quotient-graph.js';

/** An order, with an estimate of the flops of the Cholesky factorisation under it. */
export interface CostedOrder {
  readonly order: Int32Array;
  readonly flops: number;
}

/** A list of more than this many times √n entries is dense: the papers' choice, which no mesh reaches. */
const DENSE_FACTOR = 10;

/** A list is scanned once for each of its entries. Long ones may cost this many steps for each entry of the matrix. */
const SCANS_PER_ENTRY = 100;

/** The longest list among `size` vertices that is not dense. */
const denseLimit = (size: number): number => Math.floor(DENSE_FACTOR * Math.sqrt(size));

/** The longest of these lists to keep in the graph: `limit`, unless there are so many hubs just under it that they must go too. */
export function longestKept(pointers: Int32Array, size: number, limit = denseLimit(size)): number {
  const hub = Math.max(limit / DENSE_FACTOR, (DENSE_FACTOR * pointers[size]) / size);
  let scans = 0;
  for (let v = 0; v < size; v++) {
    const length = pointers[v + 1] - pointers[v];
    if (length > hub && length <= limit) scans += length * length;
  }
  return scans > SCANS_PER_ENTRY * (pointers[size] + size) ? hub : limit;
}

/** The longest row of A that is not dense. A row of r entries puts r² into AᵀA. */
export function longestSparseRow({ rows, cols, pointers, indices }: Pattern): number {
  const starts = new Int32Array(rows + 1);
  for (let p = 0; p < pointers[cols]; p++) starts[indices[p] + 1]++;
  for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
  return longestKept(starts, rows, denseLimit(cols));
}

/**
 * Orders the vertices below `candidates`. The others are a border that is eliminated later, and only counts towards degrees.
 * A vertex stands for `weights[v]` unknowns, or for one.
 */
export function minimumDegree(graph: Graph, candidates = graph.size, weights?: Int32Array): CostedOrder {
  const { size, pointers, indices } = graph;
  const quotient = new QuotientGraph(size, size, pointers[size]);
  const { start, length, weight, degree } = quotient;
  quotient.used = pointers[size];
  quotient.lists.set(indices.subarray(0, quotient.used));
  const order = new Int32Array(candidates);
  const limit = longestKept(pointers, size);
  let last = candidates;
  for (let v = size - 1; v >= 0; v--) {
    const count = pointers[v + 1] - pointers[v];
    if (count <= limit) {
      start[v] = pointers[v];
      length[v] = degree[v] = count;
      weight[v] = weights ? weights[v] : 1;
    } else if (v < candidates) order[--last] = v;
  }
  if (weights || last < candidates || candidates < size) weighNeighbours(quotient);
  return { order, flops: eliminateByDegree(quotient, candidates, order) };
}

function weighNeighbours({ lists, start, length, weight, degree }: QuotientGraph): void {
  for (let v = 0; v < weight.length; v++) {
    let sum = 0;
    for (let p = start[v], end = p + length[v]; p < end; p++) sum += weight[lists[p]];
    degree[v] = sum;
  }
}

/** Orders the columns of A for little fill in the Cholesky factor of AᵀA, which bounds that of LU and is that of QR. */
export function columnMinimumDegree(pattern: Pattern, longestRow = longestSparseRow(pattern)): CostedOrder {
  const { rows, cols, pointers, indices } = pattern;
  const quotient = new QuotientGraph(cols, cols + rows, 2 * pointers[cols]);
  const { lists, start, length, elementCount, weight, degree } = quotient;
  const order = new Int32Array(cols);
  // Every column of a tall matrix is long, so the limit grows with the mean.
  const limit = Math.max(denseLimit(Math.min(rows, cols)), (DENSE_FACTOR * pointers[cols]) / cols);
  const longestColumn = longestKept(pointers, cols, limit);
  let sparse = cols;
  for (let j = cols - 1; j >= 0; j--) {
    if (pointers[j + 1] - pointers[j] > longestColumn) order[--sparse] = j;
    else {
      weight[j] = 1;
      for (let p = pointers[j]; p < pointers[j + 1]; p++) degree[cols + indices[p]]++;
    }
  }
  let used = 0;
  for (let row = cols; row < cols + rows; row++) {
    if (degree[row] > longestRow || degree[row] === 1) degree[row] = 0;
    start[row] = used;
    used += degree[row];
  }
  for (let j = 0; j < cols; j++) {
    if (weight[j] === 0) continue;
    start[j] = used;
    let neighbours = 0;
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      const row = cols + indices[p];
      if (degree[row] === 0) continue;
      lists[used++] = row;
      lists[start[row] + length[row]++] = j;
      neighbours += degree[row] - 1;
    }
    length[j] = elementCount[j] = used - start[j];
    degree[j] = Math.min(neighbours, sparse - 1);
  }
  quotient.used = used;
  return { order, flops: eliminateByDegree(quotient, cols, order) };
}
