import { BYTES, get, put } from './support/real';

const CACHE_LINE = 64;

/** For each k below `count`, exchanges row k of `a` with the row that the kth integer at the address `pivots` names. */
export function swapRows(count: i32, pivots: i32, n: i32, a: i32, across: i32): void {
  across *= BYTES;
  let span = 0;
  for (let k = 0; k < count; k++) span = max(span, load<i32>(pivots + 4 * k) * BYTES);
  // Where most cache lines of a column are wanted, reading them in order first is faster than waiting for each.
  if (span > 2 * CACHE_LINE * count) span = 0;
  for (let top = a * BYTES; n > 0; n -= 2, top += 2 * across) {
    // Two columns share the work of finding the rows. An odd last one is its own partner, and is written twice.
    const partner = n > 1 ? across : 0;
    for (let i = 0; i < span; i += CACHE_LINE) {
      // A read may trap, so no compiler drops it.
      get(top + i);
      get(top + partner + i);
    }
    for (let k = 0; k < count; k++) {
      const p = top + k * BYTES;
      const q = top + load<i32>(pivots + 4 * k) * BYTES;
      const first = get(p);
      const second = get(p + partner);
      const third = get(q);
      const fourth = get(q + partner);
      put(p, third);
      put(p + partner, fourth);
      put(q, first);
      put(q + partner, second);
    }
  }
}
