// Pivots that are alone in their row or their column, once the earlier ones are gone. They cost no arithmetic and add no
// fill, which an order of A + Aᵀ cannot see; a permuted triangle has no others. O(entries).
// Davis, "A column pre-ordering strategy for the unsymmetric-pattern multifrontal method", 2004.
import type { Pattern } from '../compressed.js';
import type { Graph } from '../ordering/graph.js';

/** The singletons of a square pattern with a full diagonal, in the order of their elimination. Either argument is the other's transpose. */
export function findSingletons(byColumns: Pattern, byRows: Pattern): Int32Array {
  const size = byColumns.cols;
  const [inColumn, inRow, found] = [0, 1, 2].map(() => new Int32Array(size));
  let count = 0;
  for (let v = 0; v < size; v++) {
    inColumn[v] = byColumns.pointers[v + 1] - byColumns.pointers[v];
    inRow[v] = byRows.pointers[v + 1] - byRows.pointers[v];
    if (inColumn[v] === 1 || inRow[v] === 1) found[count++] = v;
  }
  const remove = (
    v: number,
    { pointers, indices }: Pattern,
    crossing: Int32Array,
    other: Int32Array,
  ): void => {
    for (let p = pointers[v], end = pointers[v + 1]; p < end; p++) {
      const w = indices[p];
      if (crossing[w] > 1 && other[w] > 1 && --crossing[w] === 1) found[count++] = w;
    }
  };
  for (let k = 0; k < count; k++) {
    remove(found[k], byColumns, inRow, inColumn);
    remove(found[k], byRows, inColumn, inRow);
  }
  return found.subarray(0, count);
}

/** `graph` with no edge at a vertex that is `gone`. */
export function withoutEdgesAt({ size, pointers, indices }: Graph, gone: Uint8Array): Graph {
  const starts = new Int32Array(size + 1);
  const neighbours = new Int32Array(pointers[size]);
  for (let v = 0, count = 0; v < size; starts[++v] = count) {
    if (gone[v]) continue;
    for (let p = pointers[v], end = pointers[v + 1]; p < end; p++)
      if (!gone[indices[p]]) neighbours[count++] = indices[p];
  }
  return { size, pointers: starts, indices: neighbours.subarray(0, starts[size]) };
}
