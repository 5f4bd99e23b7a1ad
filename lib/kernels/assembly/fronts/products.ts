// A real sparse matrix that lies in the memory, times a vector. Free of checks of bounds, they take half the time.
import { BYTES, get, put, real } from './support/real';

/** The entries from the addresses `index` up to `end`, times x. Two sums, so that an addition need not wait for the last. */
function dotEntries(index: i32, end: i32, value: i32, x: i32): real {
  let even: real = 0;
  let odd: real = 0;
  for (; end - index >= 16; index += 16, value += 4 * BYTES) {
    even +=
      load<real>(value) * get(x + load<i32>(index) * BYTES) +
      load<real>(value, BYTES) * get(x + load<i32>(index, 4) * BYTES);
    odd +=
      load<real>(value, 2 * BYTES) * get(x + load<i32>(index, 8) * BYTES) +
      load<real>(value, 3 * BYTES) * get(x + load<i32>(index, 12) * BYTES);
  }
  for (; index !== end; index += 4, value += BYTES) even += get(value) * get(x + load<i32>(index) * BYTES);
  return even + odd;
}

function addAt(address: i32, term: real): void {
  put(address, get(address) + term);
}

/** Adds those entries times `factor` to y. */
function addEntries(index: i32, end: i32, value: i32, factor: real, y: i32): void {
  for (; end - index >= 16; index += 16, value += 4 * BYTES) {
    inline.always(addAt(y + load<i32>(index) * BYTES, load<real>(value) * factor));
    inline.always(addAt(y + load<i32>(index, 4) * BYTES, load<real>(value, BYTES) * factor));
    inline.always(addAt(y + load<i32>(index, 8) * BYTES, load<real>(value, 2 * BYTES) * factor));
    inline.always(addAt(y + load<i32>(index, 12) * BYTES, load<real>(value, 3 * BYTES) * factor));
  }
  for (; index !== end; index += 4, value += BYTES)
    inline.always(addAt(y + load<i32>(index) * BYTES, get(value) * factor));
}

export function sparseTimes(
  cols: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  steps: i32,
  x: i32,
  y: i32,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    const next = load<i32>(4 * (pointers + j), 4);
    const index = 4 * (indices + p);
    const end = 4 * (indices + next);
    const value = (values + p) * BYTES;
    const factor = steps & 1 ? inline.always(dotEntries(index, end, value, x * BYTES)) : get((x + j) * BYTES);
    if (steps & 2) inline.always(addEntries(index, end, value, factor, y * BYTES));
    else put((y + j) * BYTES, factor);
    p = next;
  }
}
