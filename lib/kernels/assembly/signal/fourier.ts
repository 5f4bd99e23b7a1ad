// The passes of `signal/kernels.ts`, where they are described. A vector holds one complex number.
// Loops end on `!==`, since an address past 2 GB is a negative i32.

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

function realOf(address: i32): v128 {
  return v128.load64_splat(address);
}

/** (−im, im) of the number at `address`. */
function imagOf(address: i32): v128 {
  return f64x2.mul(v128.load64_splat(address, 8), f64x2(-1, 1));
}

function times(z: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(z, re), f64x2.mul(swapped(z), im));
}

function pass2(m: i32, span: i32, x: i32, y: i32, roots: i32, step: i32): void {
  const apart = m * span;
  for (let p = 0; p < m; p++, y += span, roots += step) {
    const re = realOf(roots);
    const im = imagOf(roots);
    for (const end = x + span; x !== end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + apart);
      v128.store(y, f64x2.add(a, b));
      v128.store(y + span, times(f64x2.sub(a, b), re, im));
    }
  }
}

function pass3(m: i32, span: i32, x: i32, y: i32, roots: i32, step: i32): void {
  const apart = m * span;
  const half = f64x2.splat(0.5);
  // ±√3/2, the sine of a third of a turn.
  const sine = f64x2(0.8660254037844386, -0.8660254037844386);
  for (let p = 0; p < m; p++, y += 2 * span) {
    const re1 = realOf(roots + p * step);
    const im1 = imagOf(roots + p * step);
    const re2 = realOf(roots + 2 * p * step);
    const im2 = imagOf(roots + 2 * p * step);
    for (const end = x + span; x !== end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + apart);
      const c = v128.load(x + 2 * apart);
      const sum = f64x2.add(b, c);
      const middle = f64x2.sub(a, f64x2.mul(sum, half));
      const turned = f64x2.mul(swapped(f64x2.sub(b, c)), sine);
      v128.store(y, f64x2.add(a, sum));
      v128.store(y + span, times(f64x2.add(middle, turned), re1, im1));
      v128.store(y + 2 * span, times(f64x2.sub(middle, turned), re2, im2));
    }
  }
}

function pass4(m: i32, span: i32, x: i32, y: i32, roots: i32, step: i32): void {
  const apart = m * span;
  const minusI = f64x2(1, -1);
  for (let p = 0; p < m; p++, y += 3 * span) {
    const re1 = realOf(roots + p * step);
    const im1 = imagOf(roots + p * step);
    const re2 = realOf(roots + 2 * p * step);
    const im2 = imagOf(roots + 2 * p * step);
    const re3 = realOf(roots + 3 * p * step);
    const im3 = imagOf(roots + 3 * p * step);
    for (const end = x + span; x !== end; x += 16, y += 16) {
      const a = v128.load(x);
      const c = v128.load(x + 2 * apart);
      const even = f64x2.add(a, c);
      const evenGap = f64x2.sub(a, c);
      const b = v128.load(x + apart);
      const d = v128.load(x + 3 * apart);
      const odd = f64x2.add(b, d);
      const oddGap = f64x2.mul(swapped(f64x2.sub(b, d)), minusI);
      v128.store(y, f64x2.add(even, odd));
      v128.store(y + span, times(f64x2.add(evenGap, oddGap), re1, im1));
      v128.store(y + 2 * span, times(f64x2.sub(even, odd), re2, im2));
      v128.store(y + 3 * span, times(f64x2.sub(evenGap, oddGap), re3, im3));
    }
  }
}

function passAny(radix: i32, m: i32, span: i32, x: i32, y: i32, roots: i32, step: i32): void {
  const apart = m * span;
  for (let p = 0; p < m; p++, y += (radix - 1) * span) {
    for (const end = x + span; x !== end; x += 16, y += 16) {
      for (let k = 0; k < radix; k++) {
        let sum = v128.load(x);
        for (let j = 1, power = k; j < radix; j++, power += power + k >= radix ? k - radix : k) {
          const root = roots + power * m * step;
          sum = f64x2.add(sum, times(v128.load(x + j * apart), realOf(root), imagOf(root)));
        }
        v128.store(y + k * span, times(sum, realOf(roots + p * k * step), imagOf(roots + p * k * step)));
      }
    }
  }
}

export function pass(radix: i32, m: i32, span: i32, x: i32, y: i32, roots: i32, step: i32): void {
  if (radix === 4) pass4(m, 16 * span, 8 * x, 8 * y, 8 * roots, 16 * step);
  else if (radix === 3) pass3(m, 16 * span, 8 * x, 8 * y, 8 * roots, 16 * step);
  else if (radix === 2) pass2(m, 16 * span, 8 * x, 8 * y, 8 * roots, 16 * step);
  else passAny(radix, m, 16 * span, 8 * x, 8 * y, 8 * roots, 16 * step);
}

export function modulate(n: i32, span: i32, x: i32, y: i32, factors: i32, sign: f64): void {
  const signs = f64x2.replace_lane(f64x2.splat(1), 1, sign);
  x *= 8;
  y *= 8;
  for (let k = 0; k < n; k++) {
    const re = realOf(8 * factors + 16 * k);
    const im = imagOf(8 * factors + 16 * k);
    for (const end = x + 16 * span; x !== end; x += 16, y += 16)
      v128.store(y, times(f64x2.mul(v128.load(x), signs), re, im));
  }
}
