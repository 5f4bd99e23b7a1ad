// Sorts a stretch of indices, which is mostly short and nearly in order.

/** Up to this many are sorted by insertion, which beats the call of a typed array's own sort. */
export const LONGEST_INSERTION = 96;

/** Sorts `list` from `start` to `end`. */
export function sortIndices(list: Int32Array, start: number, end: number): void {
  if (end - start > LONGEST_INSERTION) return void list.subarray(start, end).sort();
  for (let p = start + 1; p < end; p++) {
    const index = list[p];
    let q = p;
    for (; q > start && list[q - 1] > index; q--) list[q] = list[q - 1];
    list[q] = index;
  }
}
