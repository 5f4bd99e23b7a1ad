// A sweep of Gauss–Seidel over the rows of a strict triangle. The sums are in the order of the plain loop.

export function sweep(
  count: i32,
  step: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  inverses: i32,
  x: i32,
  c: i32,
  b: i32,
  rest: i32,
): void {
  for (let i = step > 0 ? 0 : count - 1; count > 0; count--, i += step) {
    let sum: f64 = 0;
    for (let p = load<i32>(pointers + 4 * i), end = load<i32>(pointers + 4 * i, 4); p < end; p++)
      sum += load<f64>(values + 8 * p) * load<f64>(x + 8 * load<i32>(indices + 4 * p));
    if (c !== 0) store<f64>(x + 8 * i, (load<f64>(c + 8 * i) - sum) * load<f64>(inverses + 8 * i));
    if (b !== 0) store<f64>(rest + 8 * i, load<f64>(b + 8 * i) - sum);
  }
}
