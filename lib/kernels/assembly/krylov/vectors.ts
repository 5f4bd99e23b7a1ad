// The passes of the Krylov methods over vectors of doubles, two slots at a time. A sum has a part for each of the two.

export function dot(bytes: i32, x: i32, y: i32): f64 {
  let sums = f64x2.splat(0);
  let at = 0;
  for (; at + 8 < bytes; at += 16) sums = f64x2.add(sums, f64x2.mul(v128.load(x + at), v128.load(y + at)));
  return total(sums, at < bytes ? load<f64>(x + at) * load<f64>(y + at) : 0);
}

export function setScaled(bytes: i32, y: i32, factor: f64, x: i32): void {
  const factors = f64x2.splat(factor);
  let at = 0;
  for (; at + 8 < bytes; at += 16) v128.store(y + at, f64x2.mul(factors, v128.load(x + at)));
  if (at < bytes) store<f64>(y + at, factor * load<f64>(x + at));
}

export function setSum(bytes: i32, z: i32, x: i32, factor: f64, y: i32): f64 {
  const factors = f64x2.splat(factor);
  let squares = f64x2.splat(0);
  let at = 0;
  for (; at + 8 < bytes; at += 16) {
    const values = f64x2.add(v128.load(x + at), f64x2.mul(factors, v128.load(y + at)));
    v128.store(z + at, values);
    squares = f64x2.add(squares, f64x2.mul(values, values));
  }
  if (at === bytes) return total(squares, 0);
  const last = load<f64>(x + at) + factor * load<f64>(y + at);
  store<f64>(z + at, last);
  return total(squares, last * last);
}

function total(sums: v128, last: f64): f64 {
  return f64x2.extract_lane(sums, 0) + last + f64x2.extract_lane(sums, 1);
}
