// What turns a copy of a matrix's slots into consecutive doubles.

export function widenSingles(count: i32, x: i32, out: i32): void {
  for (const end = out + 8 * count; out < end; out += 64, x += 32) {
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(x)));
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(x, 8)), 16);
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(x, 16)), 32);
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(x, 24)), 48);
  }
}

export function widenIntegers(count: i32, x: i32, out: i32): void {
  for (const end = out + 8 * count; out < end; out += 64, x += 32) {
    v128.store(out, f64x2.convert_low_i32x4_s(v128.load64_zero(x)));
    v128.store(out, f64x2.convert_low_i32x4_s(v128.load64_zero(x, 8)), 16);
    v128.store(out, f64x2.convert_low_i32x4_s(v128.load64_zero(x, 16)), 32);
    v128.store(out, f64x2.convert_low_i32x4_s(v128.load64_zero(x, 24)), 48);
  }
}

export function widenBytes(count: i32, x: i32, out: i32, most: i32): void {
  for (const end = out + 8 * count; out < end; out += 32, x += 4) {
    const four = i32x4.min_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(x)), i32x4.splat(most));
    v128.store(out, f64x2.convert_low_i32x4_s(four));
    v128.store(out, f64x2.convert_low_i32x4_s(i64x2.shuffle(four, four, 1, 1)), 16);
  }
}

export function gather(rows: i32, cols: i32, x: i32, step: i32, jump: i32, out: i32): void {
  for (; cols > 0; cols--, x += jump) {
    let at = x;
    for (const end = out + 8 * (rows & ~1); out !== end; out += 16, at += 2 * step)
      v128.store(out, v128.load64_lane(at + step, v128.load64_zero(at), 1));
    if (rows & 1) {
      store<f64>(out, load<f64>(at));
      out += 8;
    }
  }
}
