// The fronts of a sparse LU: which columns each eliminates, which entries of A it gathers, and the room that they need.
// Under an order by columns each row joins the front of its first, so that every pivot is at hand. O(entries).
// George and Ng, "Symbolic factorization for sparse Gaussian elimination with partial pivoting", 1987.
import type { Pattern } from '../compressed.js';
import { type AssemblyTree, assemblyTree } from '../supernodes.js';
import type { Analysis } from './analyse.js';

/** The fronts of an LU. Front s gathers the entries of A listed from `entryPointers[s]` up to `entryPointers[s + 1]`. */
export interface FrontPlan extends AssemblyTree {
  /** The row that is matched with each column of `order`. */
  readonly rowOrder: Int32Array;
  /** The front from which each row and each column is complete. */
  readonly rowHome: Int32Array;
  readonly columnHome: Int32Array;
  readonly entryPointers: Int32Array;
  /** The place of each entry in A, its row and its column. */
  readonly entries: Int32Array;
  readonly entryRows: Int32Array;
  readonly entryCols: Int32Array;
  readonly room: Room;
}

/** What the fronts need if no pivot is delayed. */
export interface Room {
  /** Of each factor. */
  readonly entries: number;
  readonly indices: number;
  /** The most coefficients that wait for a parent at one time. */
  readonly waiting: number;
  /** Of the largest front. */
  readonly height: number;
}

function roomOf({ first, parent, height }: AssemblyTree, unseen: number): Room {
  const room = { entries: unseen, indices: unseen, waiting: 0, height: 0 };
  const ofChildren = new Float64Array(parent.length);
  for (let s = 0, waiting = 0; s < parent.length; s++) {
    const width = first[s + 1] - first[s];
    const left = (height[s] - width) * (height[s] - width);
    room.entries += width * (height[s] - (width + 1) / 2);
    room.indices += height[s];
    room.height = Math.max(room.height, height[s]);
    room.waiting = Math.max(room.waiting, (waiting += left - ofChildren[s]));
    if (parent[s] >= 0) ofChildren[parent[s]] += left;
  }
  return room;
}

/** Groups the columns into fronts, and gives each entry of `a` to the first front that has its row or its column. */
export function planFronts(
  a: Pattern,
  rowOf: Int32Array,
  { strategy, tree, counts, unseen }: Analysis,
): FrontPlan {
  const { cols: size, pointers, indices } = a;
  const fronts = assemblyTree(tree, counts);
  const { order, first, parent } = fronts;
  const [rowOrder, rowHome, columnHome] = [0, 1, 2].map(() => new Int32Array(size));
  for (let s = 0; s < parent.length; s++) {
    for (let k = first[s]; k < first[s + 1]; k++)
      rowHome[(rowOrder[k] = rowOf[order[k]])] = columnHome[order[k]] = s;
  }
  for (let j = 0; strategy === 'columns' && j < size; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++)
      rowHome[indices[p]] = Math.min(rowHome[indices[p]], columnHome[j]);
  }
  const entryPointers = new Int32Array(parent.length + 1);
  for (let j = 0; j < size; j++)
    for (let p = pointers[j]; p < pointers[j + 1]; p++)
      entryPointers[Math.min(rowHome[indices[p]], columnHome[j])]++;
  for (let s = 0; s < parent.length; s++) entryPointers[s + 1] += entryPointers[s];
  const [entries, entryRows, entryCols] = [0, 1, 2].map(() => new Int32Array(pointers[size]));
  for (let j = 0; j < size; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      const at = --entryPointers[Math.min(rowHome[indices[p]], columnHome[j])];
      entries[at] = p;
      entryRows[at] = indices[p];
      entryCols[at] = j;
    }
  }
  return {
    ...fronts,
    rowOrder,
    rowHome,
    columnHome,
    entryPointers,
    entries,
    entryRows,
    entryCols,
    room: roomOf(fronts, unseen),
  };
}
