// The direct filter of `signal/kernels.ts`: eight results stay in registers while every tap passes over them.
// Loops end on `!==`, since an address past 2 GB is a negative i32.

function plus(sum: v128, tap: v128, values: v128): v128 {
  return f64x2.add(sum, f64x2.mul(tap, values));
}

export function filter(m: i32, x: i32, across: i32, taps: i32, rows: i32, cols: i32, y: i32): void {
  for (let i = 0; i < m; i += 8) {
    const to = 8 * (y + i);
    let s0 = v128.load(to);
    let s1 = v128.load(to, 16);
    let s2 = v128.load(to, 32);
    let s3 = v128.load(to, 48);
    for (let j = 0, at = 8 * taps; j < cols; j++) {
      let from = 8 * (x + i + j * across);
      for (const end = at + 8 * rows; at !== end; at += 8, from += 8) {
        const tap = v128.load64_splat(at);
        s0 = plus(s0, tap, v128.load(from));
        s1 = plus(s1, tap, v128.load(from, 16));
        s2 = plus(s2, tap, v128.load(from, 32));
        s3 = plus(s3, tap, v128.load(from, 48));
      }
    }
    v128.store(to, s0);
    v128.store(to, s1, 16);
    v128.store(to, s2, 32);
    v128.store(to, s3, 48);
  }
}
