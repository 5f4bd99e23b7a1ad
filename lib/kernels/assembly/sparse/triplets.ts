// The counting sort that makes compressed lines of triplets, and the sums of the repeated ones.

export function sortByKey(
  count: i32,
  size: i32,
  keys: i32,
  indices: i32,
  values: i32,
  pointers: i32,
  toIndices: i32,
  toValues: i32,
): void {
  memory.fill(pointers, 0, 4 * (size + 1));
  const end = keys + 4 * count;
  for (let at = keys; at !== end; at += 4) {
    const next = pointers + 4 * load<i32>(at);
    store<i32>(next, load<i32>(next, 4) + 1, 4);
  }
  for (let k = 0, start = 0; k < size; k++) {
    const length = load<i32>(pointers + 4 * k, 4);
    store<i32>(pointers + 4 * k, start, 4);
    start += length;
  }
  for (; keys !== end; keys += 4, indices += 4, values += 8) {
    const next = pointers + 4 * load<i32>(keys);
    const q = load<i32>(next, 4);
    store<i32>(next, q + 1, 4);
    store<i32>(toIndices + 4 * q, load<i32>(indices));
    store<f64>(toValues + 8 * q, load<f64>(values));
  }
}

export function sumRepeats(
  lines: i32,
  size: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  after: i32,
  toLines: i32,
): i32 {
  memory.fill(after, 0, 4 * size);
  let kept = 0;
  for (let line = 0, p = 0; line < lines; line++) {
    for (const start = kept, end = load<i32>(pointers + 4 * line, 4); p !== end; p++) {
      const index = load<i32>(indices + 4 * p);
      const value = load<f64>(values + 8 * p);
      const q = load<i32>(after + 4 * index) - 1;
      if (q >= start) store<f64>(values + 8 * q, load<f64>(values + 8 * q) + value);
      else {
        store<i32>(toLines + 4 * kept, line);
        store<i32>(indices + 4 * kept, index);
        store<f64>(values + 8 * kept, value);
        store<i32>(after + 4 * index, ++kept);
      }
    }
  }
  return kept;
}
