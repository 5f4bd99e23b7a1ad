// The undirected graphs that orderings and symbolic factorisations work on.
import type { Pattern } from '../compressed.js';

/** Vertex v has the neighbours `indices[pointers[v]]` up to `indices[pointers[v + 1]]`: in any order, none twice, never itself. */
export interface Graph {
  readonly size: number;
  readonly pointers: Int32Array;
  readonly indices: Int32Array;
}

/** 0, 1, …, size − 1. */
export function naturalOrder(size: number): Int32Array {
  const order = new Int32Array(size);
  for (let k = 0; k < size; k++) order[k] = k;
  return order;
}

/** The place of each vertex in `order`. */
export function invertOrder(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

/** The pattern by rows, ascending. */
export function transposePattern({ rows, cols, pointers, indices }: Pattern): Pattern {
  const starts = new Int32Array(rows + 1);
  const count = pointers[cols];
  for (let p = 0; p < count; p++) starts[indices[p]]++;
  for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
  const columns = new Int32Array(count);
  for (let j = cols - 1; j >= 0; j--) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) columns[--starts[indices[p]]] = j;
  }
  return { rows: cols, cols: rows, pointers: starts, indices: columns };
}

/** The graph of A + Aᵀ without its diagonal, for a square pattern. Each list ascends. */
export function symmetricGraph(pattern: Pattern): Graph {
  return hasMirrors(pattern) ? graphOfMirrored(pattern) : union(pattern, transposePattern(pattern));
}

/** One pass: in a symmetric pattern, the columns meet the entries of each row in the order of its own column. */
function hasMirrors({ cols, pointers, indices }: Pattern): boolean {
  const mirror = pointers.slice(0, cols);
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const i = indices[p];
      const q = mirror[i]++;
      if (q >= pointers[i + 1] || indices[q] !== j) return false;
    }
  }
  return true;
}

/** {@link symmetricGraph} of a pattern that is known to be symmetric. */
export function graphOfMirrored({ cols: size, pointers, indices }: Pattern): Graph {
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(pointers[size]);
  let count = 0;
  for (let j = 0; j < size; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      if (indices[p] !== j) neighbours[count++] = indices[p];
    starts[j + 1] = count;
  }
  return { size, pointers: starts, indices: neighbours.subarray(0, count) };
}

function union(a: Pattern, b: Pattern): Graph {
  const size = a.cols;
  const pointers = new Int32Array(size + 1);
  const indices = new Int32Array(2 * a.pointers[size]);
  let count = 0;
  for (let j = 0; j < size; j++) {
    const endA = a.pointers[j + 1];
    const endB = b.pointers[j + 1];
    for (let p = a.pointers[j], q = b.pointers[j]; p < endA || q < endB;) {
      const fromA = p < endA ? a.indices[p] : size;
      const fromB = q < endB ? b.indices[q] : size;
      if (fromA <= fromB) p++;
      if (fromB <= fromA) q++;
      const i = Math.min(fromA, fromB);
      if (i !== j) indices[count++] = i;
    }
    pointers[j + 1] = count;
  }
  return { size, pointers, indices: indices.subarray(0, count) };
}

/**
 * A graph on the columns of A that fills in exactly as AᵀA does under `order`, with at most one edge for each entry:
 * a row joins only its earliest column to the others, since eliminating that one joins the rest.
 */
export function rowStarGraph({ rows, cols: size, pointers, indices }: Pattern, order: Int32Array): Graph {
  const earliest = new Int32Array(rows).fill(-1);
  const joinedTo = new Int32Array(size).fill(-1);
  const starts = new Int32Array(size + 1);
  const edges = new Int32Array(2 * pointers[size]);
  let count = 0;
  for (let k = 0; k < size; k++) {
    const j = order[k];
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const centre = earliest[indices[p]];
      if (centre < 0) earliest[indices[p]] = j;
      else if (joinedTo[centre] !== j) {
        joinedTo[centre] = j;
        starts[(edges[count++] = centre)]++;
        starts[(edges[count++] = j)]++;
      }
    }
  }
  for (let j = 0; j < size; j++) starts[j + 1] += starts[j];
  const neighbours = new Int32Array(count);
  for (let e = count - 1; e >= 0; e--) neighbours[--starts[edges[e]]] = edges[e ^ 1];
  return { size, pointers: starts, indices: neighbours };
}

/** The graph of AᵀA without its diagonal, from the rows of A that have at most `longestRow` entries. */
export function columnGraph(pattern: Pattern, longestRow: number): Graph {
  const { cols: size, pointers, indices } = pattern;
  const { pointers: rowStarts, indices: columns } = transposePattern(pattern);
  const starts = new Int32Array(size + 1);
  const seenFrom = new Int32Array(size).fill(-1);
  let neighbours = new Int32Array(pointers[size] + size);
  let count = 0;
  for (let j = 0; j < size; j++) {
    if (count + size > neighbours.length) {
      const larger = new Int32Array(2 * neighbours.length);
      larger.set(neighbours);
      neighbours = larger;
    }
    seenFrom[j] = j;
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      const first = rowStarts[indices[p]];
      const end = rowStarts[indices[p] + 1];
      if (end - first > longestRow) continue;
      for (let q = first; q < end; q++)
        if (seenFrom[columns[q]] !== j) seenFrom[(neighbours[count++] = columns[q])] = j;
    }
    starts[j + 1] = count;
  }
  return { size, pointers: starts, indices: neighbours.subarray(0, count) };
}
