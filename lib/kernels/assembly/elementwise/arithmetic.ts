// Coefficient-wise arithmetic on doubles. Every export covers `bytes`, a multiple of 64, from the address `out`.
// An input advances by its step: 16, or 0 for a constant.

export function add(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 64, x += 4 * xStep, y += 4 * yStep) {
    v128.store(out, f64x2.add(v128.load(x), v128.load(y)));
    v128.store(out, f64x2.add(v128.load(x, 16), v128.load(y, 16)), 16);
    v128.store(out, f64x2.add(v128.load(x, 32), v128.load(y, 32)), 32);
    v128.store(out, f64x2.add(v128.load(x, 48), v128.load(y, 48)), 48);
  }
}

export function sub(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 64, x += 4 * xStep, y += 4 * yStep) {
    v128.store(out, f64x2.sub(v128.load(x), v128.load(y)));
    v128.store(out, f64x2.sub(v128.load(x, 16), v128.load(y, 16)), 16);
    v128.store(out, f64x2.sub(v128.load(x, 32), v128.load(y, 32)), 32);
    v128.store(out, f64x2.sub(v128.load(x, 48), v128.load(y, 48)), 48);
  }
}

export function mul(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 64, x += 4 * xStep, y += 4 * yStep) {
    v128.store(out, f64x2.mul(v128.load(x), v128.load(y)));
    v128.store(out, f64x2.mul(v128.load(x, 16), v128.load(y, 16)), 16);
    v128.store(out, f64x2.mul(v128.load(x, 32), v128.load(y, 32)), 32);
    v128.store(out, f64x2.mul(v128.load(x, 48), v128.load(y, 48)), 48);
  }
}

export function div(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 16, x += xStep, y += yStep) {
    v128.store(out, f64x2.div(v128.load(x), v128.load(y)));
  }
}

export function min(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 16, x += xStep, y += yStep) {
    v128.store(out, f64x2.min(v128.load(x), v128.load(y)));
  }
}

export function max(bytes: i32, out: i32, x: i32, xStep: i32, y: i32, yStep: i32): void {
  for (const end = out + bytes; out !== end; out += 16, x += xStep, y += yStep) {
    v128.store(out, f64x2.max(v128.load(x), v128.load(y)));
  }
}

export function neg(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) v128.store(out + i, f64x2.neg(v128.load(x + i)));
}

export function abs(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) v128.store(out + i, f64x2.abs(v128.load(x + i)));
}

export function sqrt(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) v128.store(out + i, f64x2.sqrt(v128.load(x + i)));
}

export function square(bytes: i32, out: i32, x: i32): void {
  mul(bytes, out, x, 16, x, 16);
}

export function roundToSingle(bytes: i32, out: i32, x: i32): void {
  for (let i = 0; i < bytes; i += 16) {
    v128.store(out + i, f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(v128.load(x + i))));
  }
}
