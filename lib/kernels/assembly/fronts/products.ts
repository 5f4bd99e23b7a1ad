// A real sparse matrix that lies in the memory, times a vector. Free of checks of bounds, they take half the time.
import { BYTES, get, put, real } from './support/real';

/** The entries from the addresses `index` up to `end`, times x. Two sums, so that an addition need not wait for the last. */
function dotEntries(index: i32, end: i32, value: i32, x: i32): real {
  let even: real = 0;
  let odd: real = 0;
  for (; end - index >= 8; index += 8, value += 2 * BYTES) {
    even += get(value) * get(x + load<i32>(index) * BYTES);
    odd += get(value + BYTES) * get(x + load<i32>(index, 4) * BYTES);
  }
  if (index !== end) even += get(value) * get(x + load<i32>(index) * BYTES);
  return even + odd;
}

/** Adds those entries times `factor` to y. */
function addEntries(index: i32, end: i32, value: i32, factor: real, y: i32): void {
  for (; end - index >= 8; index += 8, value += 2 * BYTES) {
    const first = y + load<i32>(index) * BYTES;
    const second = y + load<i32>(index, 4) * BYTES;
    put(first, get(first) + get(value) * factor);
    put(second, get(second) + get(value + BYTES) * factor);
  }
  if (index === end) return;
  const last = y + load<i32>(index) * BYTES;
  put(last, get(last) + get(value) * factor);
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
