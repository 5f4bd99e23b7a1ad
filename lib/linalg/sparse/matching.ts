// The cheapest matching of rows with columns, and the prices that prove it cheapest. Each column that a greedy pass
// leaves over takes a shortest augmenting path: O(size·entries·log size) at worst, and mostly a few passes over the entries.
// Duff and Koster, "On algorithms for permuting large entries to the diagonal of a sparse matrix", 2001.
import type { Pattern } from './compressed.js';

/** The cost of an entry that may not be matched. */
export const ABSENT = 32767;

/** Farther than any path, and still a small integer. */
const FAR = 2 ** 30 - 1;

/** A price for each row and column. No `rows[i] + cols[j]` passes the cost of (i, j). */
export interface Prices {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

/** Row `rowOf[j]` goes with column j. Only if it is `perfect` do the prices hold, and each pair has an entry that costs just them. */
export interface Matching extends Prices {
  readonly rowOf: Int32Array;
  readonly perfect: boolean;
}

/** The cheapest entry of each row, and then of each column at those prices. An empty line has the price 0. */
export function cheapestEntries(
  { rows: height, cols: width, pointers, indices }: Pattern,
  costs: Int16Array,
): Prices {
  const rows = new Int32Array(height).fill(ABSENT);
  const cols = new Int32Array(width);
  for (let p = 0, end = pointers[width]; p < end; p++)
    if (costs[p] < rows[indices[p]]) rows[indices[p]] = costs[p];
  for (let i = 0; i < height; i++) if (rows[i] === ABSENT) rows[i] = 0;
  for (let j = 0; j < width; j++) {
    let least = FAR;
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      if (costs[p] !== ABSENT) least = Math.min(least, costs[p] - rows[indices[p]]);
    cols[j] = least === FAR ? 0 : least;
  }
  return { rows, cols };
}

/** Rows by their distance, the nearest first. A row whose distance falls is put in again. */
export class RowHeap {
  size = 0;
  readonly keys: number[] = [];
  private readonly rows: number[] = [];

  push(key: number, row: number): void {
    const { keys, rows } = this;
    let at = this.size++;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
      rows[at] = rows[(at - 1) >> 1];
    }
    keys[at] = key;
    rows[at] = row;
  }

  pop(): number {
    const { keys, rows } = this;
    const nearest = rows[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      rows[at] = rows[child];
    }
    keys[at] = keys[last];
    rows[at] = rows[last];
    return nearest;
  }
}

class Matcher {
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  /** −1 for a row from which no free one can be reached, now or later. */
  private readonly distance: Int32Array;
  private readonly previous: Int32Array;
  /** The rows whose distance is final, in the order in which their columns are searched. */
  private readonly settled: Int32Array;
  private readonly reached: Int32Array;
  private readonly heap = new RowHeap();

  constructor(
    private readonly pattern: Pattern,
    private readonly costs: Int16Array,
    private readonly prices: Prices,
  ) {
    const size = pattern.cols;
    this.rowOf = new Int32Array(size).fill(-1);
    this.columnOf = new Int32Array(size).fill(-1);
    this.distance = new Int32Array(size).fill(FAR);
    this.previous = new Int32Array(size);
    this.settled = new Int32Array(size);
    this.reached = new Int32Array(size);
  }

  /** Gives each free column a free row that costs just its price: its own, or else any. */
  takeCheapest(which: 'diagonal' | 'any'): void {
    const { costs, rowOf, columnOf } = this;
    const { pointers, indices } = this.pattern;
    const { rows, cols } = this.prices;
    const any = which === 'any';
    for (let j = 0; j < rowOf.length; j++) {
      for (let p = pointers[j], end = pointers[j + 1]; p < end && rowOf[j] < 0; p++) {
        const i = indices[p];
        if ((any || i === j) && columnOf[i] < 0 && costs[p] === rows[i] + cols[j])
          columnOf[(rowOf[j] = i)] = j;
      }
    }
  }

  /** Matches the free column `root` along a shortest path, if there is one. */
  augment(root: number): boolean {
    const { costs, rowOf, columnOf, distance, previous, settled, reached, heap } = this;
    const { pointers, indices } = this.pattern;
    const { rows, cols } = this.prices;
    let searched = 0;
    let settledCount = 0;
    let reachedCount = 0;
    let free = -1;
    let shortest = FAR;
    heap.size = 0;
    for (let j = root, length = 0; ; j = columnOf[settled[searched++]]) {
      for (let p = pointers[j], end = pointers[j + 1], base = length - cols[j]; p < end; p++) {
        const i = indices[p];
        const far = base + costs[p] - rows[i];
        if (far >= shortest || far >= distance[i] || costs[p] === ABSENT) continue;
        if (distance[i] === FAR) reached[reachedCount++] = i;
        distance[i] = far;
        previous[i] = j;
        if (columnOf[i] < 0) {
          free = i;
          shortest = far;
        } else if (far === length) settled[settledCount++] = i;
        else heap.push(far, i);
      }
      while (searched === settledCount && heap.size > 0 && heap.keys[0] < shortest) {
        length = heap.keys[0];
        const i = heap.pop();
        if (distance[i] === length) settled[settledCount++] = i;
      }
      if (searched === settledCount || shortest <= length) break;
    }
    if (free >= 0) {
      cols[root] += shortest;
      for (let k = 0; k < settledCount; k++) {
        const i = settled[k];
        rows[i] -= shortest - distance[i];
        cols[columnOf[i]] += shortest - distance[i];
      }
    }
    for (let k = 0; k < reachedCount; k++) distance[reached[k]] = free < 0 ? -1 : FAR;
    for (let i = free; i >= 0;) {
      const j = previous[i];
      const displaced = rowOf[j];
      columnOf[(rowOf[j] = i)] = j;
      i = displaced;
    }
    return free >= 0;
  }
}

/** The matching of a square pattern whose whole `costs` add up to the least. If none is perfect, what is left is paired in order. */
export function cheapestMatching(pattern: Pattern, costs: Int16Array, start: Prices): Matching {
  const prices = { rows: start.rows.slice(), cols: start.cols.slice() };
  const matcher = new Matcher(pattern, costs, prices);
  const { rowOf, columnOf } = matcher;
  matcher.takeCheapest('diagonal');
  matcher.takeCheapest('any');
  let perfect = true;
  for (let j = 0; j < pattern.cols; j++) if (rowOf[j] < 0 && !matcher.augment(j)) perfect = false;
  for (let j = 0, i = 0; j < pattern.cols; j++) {
    if (rowOf[j] >= 0) continue;
    while (columnOf[i] >= 0) i++;
    rowOf[j] = i++;
  }
  return { ...prices, rowOf, perfect };
}
