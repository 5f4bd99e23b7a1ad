// The update of fronts that are too small or too narrow to repay the packing of `gemm`: its tile, straight on their
// columns. A tile may run past the last row, into the zeros that follow each column of a front.
import { BYTES, LANES, plus, real, splat } from './support/real';

const TILE_COLS = 4;

function subtractFrom(address: i32, low: v128, high: v128): void {
  v128.store(address, v128.sub<real>(v128.load(address), low));
  v128.store(address, v128.sub<real>(v128.load(address, 16), high), 16);
}

/** c −= a·bᵀ for up to four columns. Addresses and the stride are in bytes. */
function subtractStrip(rows: i32, cols: i32, depth: i32, a: i32, b: i32, c: i32, across: i32): void {
  for (; rows > 0; rows -= 2 * LANES, a += 32, c += 32) {
    let low0 = splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let left = a;
    let right = b;
    let k = depth;
    do {
      const low = v128.load(left);
      const high = v128.load(left, 16);
      let factor = v128.load_splat<real>(right);
      low0 = plus(low0, low, factor);
      high0 = plus(high0, high, factor);
      factor = v128.load_splat<real>(right, BYTES);
      low1 = plus(low1, low, factor);
      high1 = plus(high1, high, factor);
      factor = v128.load_splat<real>(right, 2 * BYTES);
      low2 = plus(low2, low, factor);
      high2 = plus(high2, high, factor);
      factor = v128.load_splat<real>(right, 3 * BYTES);
      low3 = plus(low3, low, factor);
      high3 = plus(high3, high, factor);
      left += across;
      right += across;
    } while (--k);
    subtractFrom(c, low0, high0);
    if (cols > 1) subtractFrom(c + across, low1, high1);
    if (cols > 2) subtractFrom(c + 2 * across, low2, high2);
    if (cols > 3) subtractFrom(c + 3 * across, low3, high3);
  }
}

export function subtractLower(rows: i32, cols: i32, depth: i32, a: i32, b: i32, c: i32, across: i32): void {
  for (let j = 0; j < cols; j += TILE_COLS) {
    const corner = (c + j * (across + 1)) * BYTES;
    subtractStrip(rows - j, cols - j, depth, (a + j) * BYTES, (b + j) * BYTES, corner, across * BYTES);
  }
}
