// Substitution with some packed columns of a sparse factor, for right-hand sides that lie side by side in rows of
// 64 bytes. Each sum runs in the order of the plain loops for one right-hand side, and so has their bits.
import { BYTES, minus, real } from './support/real';

function rowOf(x: i32, rows: i32, i: i32): i32 {
  return x * BYTES + 64 * load<i32>(4 * (rows + i));
}

export function substituteForward(height: i32, cols: i32, l: i32, rows: i32, x: i32): void {
  const first = rowOf(x, rows, 0);
  for (let i = 0; i < height; i++) {
    const row = rowOf(x, rows, i);
    let x0 = v128.load(row);
    let x1 = v128.load(row, 16);
    let x2 = v128.load(row, 32);
    let x3 = v128.load(row, 48);
    let at = (l + i) * BYTES;
    let step = height * BYTES;
    for (let solved = first, end = first + 64 * min(i, cols); solved !== end; solved += 64) {
      const factor = v128.load_splat<real>(at);
      x0 = minus(x0, factor, v128.load(solved));
      x1 = minus(x1, factor, v128.load(solved, 16));
      x2 = minus(x2, factor, v128.load(solved, 32));
      x3 = minus(x3, factor, v128.load(solved, 48));
      step -= BYTES;
      at += step;
    }
    if (i < cols) storeQuotients(row, x0, x1, x2, x3, v128.load_splat<real>(at));
    else {
      v128.store(row, x0);
      v128.store(row, x1, 16);
      v128.store(row, x2, 32);
      v128.store(row, x3, 48);
    }
  }
}

export function substituteBackward(height: i32, cols: i32, l: i32, rows: i32, x: i32): void {
  let at = (l + cols * height - (cols * (cols - 1)) / 2 - 1) * BYTES;
  for (let j = cols - 1; j >= 0; j--, at -= BYTES) {
    const row = rowOf(x, rows, j);
    let x0 = v128.load(row);
    let x1 = v128.load(row, 16);
    let x2 = v128.load(row, 32);
    let x3 = v128.load(row, 48);
    for (let i = height - 1; i > j; i--, at -= BYTES) {
      const solved = rowOf(x, rows, i);
      const factor = v128.load_splat<real>(at);
      x0 = minus(x0, factor, v128.load(solved));
      x1 = minus(x1, factor, v128.load(solved, 16));
      x2 = minus(x2, factor, v128.load(solved, 32));
      x3 = minus(x3, factor, v128.load(solved, 48));
    }
    storeQuotients(row, x0, x1, x2, x3, v128.load_splat<real>(at));
  }
}

function storeQuotients(row: i32, x0: v128, x1: v128, x2: v128, x3: v128, pivot: v128): void {
  v128.store(row, v128.div<real>(x0, pivot));
  v128.store(row, v128.div<real>(x1, pivot), 16);
  v128.store(row, v128.div<real>(x2, pivot), 32);
  v128.store(row, v128.div<real>(x3, pivot), 48);
}
