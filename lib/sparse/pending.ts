// Entries set outside a pattern. They wait here, so that filling a matrix by `set` does not move its arrays each time.
import { add } from '../linalg/sparse/combine.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { TripletList } from '../linalg/sparse/triplets.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';

/** No more wait at once: a `Map` holds 2²⁴ at most, and at many times the memory of the arrays. */
const MOST_PENDING = 1 << 20;

/** @internal */
export class PendingEntries {
  count = 0;
  private readonly columns = new Map<number, Map<number, Num>>();

  get isFull(): boolean {
    return this.count >= MOST_PENDING;
  }

  get(i: number, j: number): Num | undefined {
    return this.columns.get(j)?.get(i);
  }

  set(i: number, j: number, value: Num): void {
    const column = this.columns.get(j) ?? new Map<number, Num>();
    if (!column.has(i)) this.count++;
    this.columns.set(j, column.set(i, value));
  }

  /** `a`, which has none of these entries, with them, on new arrays. */
  addedTo(a: Compressed): Compressed {
    const list = new TripletList('set', a.scalar, this.count);
    for (const [j, column] of this.columns)
      column.forEach((value, i) => list.push(i, j, realPart(value), imagPart(value)));
    return add('set', a, list.compress(a.rows, a.cols));
  }
}
