// Which fill-reducing order to use. Minimum degree is quick, and is all that most problems need. Dissection takes
// several times as long, and halves the work of a large solid mesh.
import { factorCost } from '../column-counts.js';
import type { Pattern } from '../compressed.js';
import { nestedDissection } from './dissection.js';
import { columnGraph, type Graph, naturalOrder } from './graph.js';
import { columnMinimumDegree, longestSparseRow, minimumDegree } from './minimum-degree.js';

export type OrderingMethod = 'auto' | 'amd' | 'nestedDissection' | 'natural';

/** Dissecting takes as long as about half this many flops of a factorisation for each entry of the graph, and may save half of them. */
const FLOPS_PER_ENTRY = 15_000;

/** LU and QR do at least this many times the work of the Cholesky factorisation that bounds their pattern. */
const UNSYMMETRIC_WORK = 4;

/** An order for Cholesky or LDLᴴ: `order[k]` is the vertex that is eliminated k-th. It depends on the graph alone. */
export function orderSymmetric(graph: Graph, method: OrderingMethod): Int32Array {
  if (method === 'natural') return naturalOrder(graph.size);
  if (method === 'nestedDissection') return nestedDissection(graph);
  const { order, flops } = minimumDegree(graph);
  return method === 'auto' && repaysDissection(flops, graph) ? betterOfDissection(graph, order) : order;
}

/** An order of the columns for LU or QR: `order[k]` is the column that comes k-th. */
export function orderColumns(pattern: Pattern, method: OrderingMethod): Int32Array {
  if (method === 'natural') return naturalOrder(pattern.cols);
  const longestRow = longestSparseRow(pattern);
  if (method === 'nestedDissection') return nestedDissection(columnGraph(pattern, longestRow));
  const { order, flops } = columnMinimumDegree(pattern, longestRow);
  const work = UNSYMMETRIC_WORK * flops;
  if (method === 'amd' || work <= FLOPS_PER_ENTRY * pattern.pointers[pattern.cols]) return order;
  const graph = columnGraph(pattern, longestRow);
  return repaysDissection(work, graph) ? betterOfDissection(graph, order) : order;
}

function repaysDissection(flops: number, { size, pointers }: Graph): boolean {
  return flops > FLOPS_PER_ENTRY * (pointers[size] + size);
}

function betterOfDissection(graph: Graph, order: Int32Array): Int32Array {
  const dissected = nestedDissection(graph);
  return factorCost(graph, dissected).flops < factorCost(graph, order).flops ? dissected : order;
}
