// A stretch of the entries of a sparse matrix, times a vector. The sums are in the order of the plain loops.

export function scatter(from: i32, to: i32, pointers: i32, indices: i32, values: i32, x: i32, y: i32): void {
  for (let at = indices, next = from; next !== to; pointers += 4, x += 8) {
    next = min(load<i32>(pointers, 4), to);
    const end = indices + 4 * (next - from);
    const factor = load<f64>(x);
    for (; at + 4 < end; at += 8, values += 16) {
      addTo(y + 8 * load<i32>(at), load<f64>(values) * factor);
      addTo(y + 8 * load<i32>(at, 4), load<f64>(values, 8) * factor);
    }
    if (at < end) {
      addTo(y + 8 * load<i32>(at), load<f64>(values) * factor);
      at += 4;
      values += 8;
    }
  }
}

export function gather(from: i32, to: i32, pointers: i32, indices: i32, values: i32, y: i32, x: i32): void {
  for (let at = indices, next = from; next !== to; pointers += 4, y += 8) {
    next = min(load<i32>(pointers, 4), to);
    let sum = load<f64>(y);
    for (const end = indices + 4 * (next - from); at !== end; at += 4, values += 8)
      sum += load<f64>(values) * load<f64>(x + 8 * load<i32>(at));
    store<f64>(y, sum);
  }
}

function addTo(address: i32, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}
