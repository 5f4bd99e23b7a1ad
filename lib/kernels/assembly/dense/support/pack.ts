// Copies blocks of the factors into the order in which the micro-kernel reads them, padded with zeros.
// A complex product is a real one twice as tall and deep: a becomes [re −im; im re], and b becomes [re; im].
// Van Zee, "Implementing high-performance complex matrix multiplication via the 1m method" (2020).
import { BYTES, get, LANES, put, real, splat } from './real';

/** The rows and columns of the tile of the result that stays in registers. */
export const TILE_ROWS: i32 = 2 * LANES;
export const TILE_COLS: i32 = 4;

/** So many lines of a factor are read side by side, each in order, which the processor can foresee. */
const STREAMS = 8;

/** Copies `length` bytes of each of `k` lines, times `alpha`, into strips of `width` bytes. */
function packLines(length: i32, k: i32, width: i32, alpha: real, a: i32, across: i32, to: i32): void {
  const factor = splat(alpha);
  for (let p = 0; p < k; p += STREAMS) {
    for (let i = 0; i < length; i += width) {
      let from = a + i + p * across;
      for (
        let at = to + i * k + p * width, left = min(STREAMS, k - p);
        left > 0;
        left--, at += width, from += across
      ) {
        v128.store(at, v128.mul<real>(factor, v128.load(from)));
        if (LANES === 2 || width === 32) v128.store(at, v128.mul<real>(factor, v128.load(from, 16)), 16);
      }
    }
  }
}

export function packLeft(m: i32, k: i32, a: i32, down: i32, across: i32, to: i32): void {
  let i = down === BYTES ? m & -TILE_ROWS : 0;
  packLines(i * BYTES, k, 32, 1, a, across, to);
  for (to += i * BYTES * k; i < m; i += TILE_ROWS, to += 32 * k) {
    const height = min(TILE_ROWS, m - i);
    if (height < TILE_ROWS) memory.fill(to, 0, 32 * k);
    for (let r = 0, from = a + i * down; r < height; r++, from += down) {
      for (let p = 0; p < k; p++) put(to + 32 * p + r * BYTES, get(from + p * across));
    }
  }
}

export function packRight(k: i32, n: i32, alpha: real, b: i32, down: i32, across: i32, to: i32): void {
  const factor = splat(alpha);
  let j = across === BYTES ? n & -TILE_COLS : 0;
  packLines(j * BYTES, k, TILE_COLS * BYTES, alpha, b, down, to);
  for (to += j * BYTES * k; j < n; j += TILE_COLS) {
    const width = min(TILE_COLS, n - j);
    const end = to + TILE_COLS * BYTES * k;
    let from = b + j * across;
    if (width < TILE_COLS) {
      for (; to !== end; from += down) {
        for (let c = 0; c < TILE_COLS; c++, to += BYTES)
          put(to, c < width ? alpha * get(from + c * across) : 0);
      }
    } else {
      for (; to !== end; to += TILE_COLS * BYTES, from += down) {
        let low = v128.load_lane<real>(from + across, v128.load_zero<real>(from), 1);
        if (LANES === 2) {
          const high = v128.load_lane<real>(from + 3 * across, v128.load_zero<real>(from + 2 * across), 1);
          v128.store(to, v128.mul<real>(factor, high), 16);
        } else low = v128.load32_lane(from + 3 * across, v128.load32_lane(from + 2 * across, low, 2), 3);
        v128.store(to, v128.mul<real>(factor, low));
      }
    }
  }
}

/** `m` and `k` count complex coefficients. A `sign` of −1 conjugates. */
export function packLeftComplex(m: i32, k: i32, sign: real, a: i32, down: i32, across: i32, to: i32): void {
  for (let i = 0; i < m; i += LANES, to += 64 * k) {
    const height = min(LANES, m - i);
    if (height < LANES) memory.fill(to, 0, 64 * k);
    for (let p = 0; p < k; p++) {
      for (let r = 0; r < height; r++) {
        const from = a + (i + r) * down + p * across;
        const at = to + 64 * p + 2 * r * BYTES;
        const re = get(from);
        const im = sign * get(from + BYTES);
        put(at, re);
        put(at + BYTES, im);
        put(at + 32, -im);
        put(at + 32 + BYTES, re);
      }
    }
  }
}

export function packRightComplex(
  k: i32,
  n: i32,
  alpha: real,
  alphaIm: real,
  sign: real,
  b: i32,
  down: i32,
  across: i32,
  to: i32,
): void {
  const line = TILE_COLS * BYTES;
  for (let j = 0; j < n; j += TILE_COLS, to += 2 * line * k) {
    const width = min(TILE_COLS, n - j);
    if (width < TILE_COLS) memory.fill(to, 0, 2 * line * k);
    for (let p = 0; p < k; p++) {
      for (let c = 0; c < width; c++) {
        const from = b + p * down + (j + c) * across;
        const at = to + 2 * line * p + c * BYTES;
        const re = get(from);
        const im = sign * get(from + BYTES);
        put(at, alphaIm === 0 ? alpha * re : alpha * re - alphaIm * im);
        put(at + line, alphaIm === 0 ? alpha * im : alpha * im + alphaIm * re);
      }
    }
  }
}
