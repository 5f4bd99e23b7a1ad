// One column of the product of two sparse matrices, through a dense accumulator.

export function productColumn(
  mark: i32,
  count: i32,
  picks: i32,
  factors: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  marks: i32,
  sums: i32,
  found: i32,
): i32 {
  let to = found;
  for (const last = picks + 4 * count; picks !== last; picks += 4, factors += 8) {
    const factor = load<f64>(factors);
    const column = pointers + 4 * load<i32>(picks);
    const end = indices + 4 * load<i32>(column, 4);
    let value = values + 8 * load<i32>(column);
    for (let at = indices + 4 * load<i32>(column); at !== end; at += 4, value += 8) {
      const i = load<i32>(at);
      let term = load<f64>(value) * factor;
      if (load<i32>(marks + 4 * i) === mark) term += load<f64>(sums + 8 * i);
      else {
        store<i32>(marks + 4 * i, mark);
        store<i32>(to, i);
        to += 4;
      }
      store<f64>(sums + 8 * i, term);
    }
  }
  return (to - found) >> 2;
}
