// Which fill-reducing order to use.
import type { Pattern } from '../compressed.js';
import { type Graph, naturalOrder } from './graph.js';
import { columnMinimumDegree, minimumDegree } from './minimum-degree.js';

export type OrderingMethod = 'auto' | 'amd' | 'nestedDissection' | 'natural';

/** An order for Cholesky or LDLᴴ: `order[k]` is the vertex that is eliminated k-th. It depends on the graph alone. */
export function orderSymmetric(graph: Graph, method: OrderingMethod): Int32Array {
  return method === 'natural' ? naturalOrder(graph.size) : minimumDegree(graph).order;
}

/** An order of the columns for LU or QR: `order[k]` is the column that comes k-th. */
export function orderColumns(pattern: Pattern, method: OrderingMethod): Int32Array {
  return method === 'natural' ? naturalOrder(pattern.cols) : columnMinimumDegree(pattern).order;
}
