// The packed matrix product: blocks that fit the caches, around one tile that fits the registers.
// 2mnk operations. Each coefficient sums DEPTH terms at a time, in order, however the result is split up.
// Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008).
import { packLeft, packLeftComplex, packRight, packRightComplex, TILE_COLS, TILE_ROWS } from './support/pack';
import { BYTES, get, plus, put, real, scratch, splat } from './support/real';

/** The scratch area starts with one tile, in which the edges of the result are summed. */
const EDGE_TILE_BYTES = 128;

export { moveScratch } from './support/real';

// The packed blocks take 1.25 MB, within SCRATCH_BYTES of simd-arena.ts.
const DEPTH = 256;
const HEIGHT = 1024 / BYTES;
const WIDTH = 4096 / BYTES;

function addTo(address: i32, low: v128, high: v128): void {
  v128.store(address, v128.add<real>(v128.load(address), low));
  v128.store(address, v128.add<real>(v128.load(address, 16), high), 16);
}

/** Eight accumulators, and two terms a turn with a branch between them. With more, or without it, V8 spills registers. */
function addTile(k: i32, a: i32, b: i32, c: i32, across: i32): void {
  let low0 = splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = a + 32 * k;
  const last = end - 32;
  do {
    let low = v128.load(a);
    let high = v128.load(a, 16);
    let factor = v128.load_splat<real>(b);
    low0 = plus(low0, low, factor);
    high0 = plus(high0, high, factor);
    factor = v128.load_splat<real>(b, BYTES);
    low1 = plus(low1, low, factor);
    high1 = plus(high1, high, factor);
    factor = v128.load_splat<real>(b, 2 * BYTES);
    low2 = plus(low2, low, factor);
    high2 = plus(high2, high, factor);
    factor = v128.load_splat<real>(b, 3 * BYTES);
    low3 = plus(low3, low, factor);
    high3 = plus(high3, high, factor);
    if (a === last) break;
    b += TILE_COLS * BYTES;
    low = v128.load(a, 32);
    high = v128.load(a, 48);
    factor = v128.load_splat<real>(b);
    low0 = plus(low0, low, factor);
    high0 = plus(high0, high, factor);
    factor = v128.load_splat<real>(b, BYTES);
    low1 = plus(low1, low, factor);
    high1 = plus(high1, high, factor);
    factor = v128.load_splat<real>(b, 2 * BYTES);
    low2 = plus(low2, low, factor);
    high2 = plus(high2, high, factor);
    factor = v128.load_splat<real>(b, 3 * BYTES);
    low3 = plus(low3, low, factor);
    high3 = plus(high3, high, factor);
    a += 64;
    b += TILE_COLS * BYTES;
  } while (a !== end);
  addTo(c, low0, high0);
  addTo(c + across, low1, high1);
  addTo(c + 2 * across, low2, high2);
  addTo(c + 3 * across, low3, high3);
}

function addEdgeTile(height: i32, width: i32, k: i32, a: i32, b: i32, c: i32, across: i32): void {
  for (let j = 0; j < TILE_COLS; j++) {
    v128.store(scratch + 32 * j, splat(0));
    v128.store(scratch + 32 * j, splat(0), 16);
  }
  addTile(k, a, b, scratch, 32);
  for (let j = 0; j < width; j++, c += across) {
    for (let i = 0; i < height * BYTES; i += BYTES) put(c + i, get(c + i) + get(scratch + 32 * j + i));
  }
}

function addBlock(m: i32, n: i32, k: i32, a: i32, b: i32, c: i32, across: i32, reach: i32, parts: i32): void {
  for (let j = 0; j < n; j += TILE_COLS) {
    const right = b + j * k * BYTES;
    for (let i = (max(0, j - reach) * parts) & -TILE_ROWS; i < m; i += TILE_ROWS) {
      const left = a + i * k * BYTES;
      const tile = c + i * BYTES + j * across;
      if (i + TILE_ROWS <= m && j + TILE_COLS <= n) addTile(k, left, right, tile, across);
      else addEdgeTile(min(TILE_ROWS, m - i), min(TILE_COLS, n - j), k, left, right, tile, across);
    }
  }
}

/**
 * c += alpha·a·b, where the columns of c are contiguous. Positions and strides count slots, as in every export.
 * The signs are 0 for real matrices; for complex ones they are 1, or −1 to conjugate.
 * Tiles that lie wholly more than `reach` above the diagonal are left alone.
 */
export function gemm(
  m: i32,
  n: i32,
  k: i32,
  alpha: real,
  alphaIm: real,
  a: i32,
  aDown: i32,
  aAcross: i32,
  aSign: real,
  b: i32,
  bDown: i32,
  bAcross: i32,
  bSign: real,
  c: i32,
  cAcross: i32,
  reach: i32,
): void {
  const parts = aSign === 0 ? 1 : 2;
  const left = scratch + EDGE_TILE_BYTES;
  const right = left + HEIGHT * DEPTH * BYTES;
  for (let j = 0; j < n; j += WIDTH) {
    const width = min(WIDTH, n - j);
    for (let p = 0; p < k; p += DEPTH / parts) {
      const depth = min(DEPTH / parts, k - p);
      const fromB = (b + p * bDown + j * bAcross) * BYTES;
      if (parts === 1) packRight(depth, width, alpha, fromB, bDown * BYTES, bAcross * BYTES, right);
      else
        packRightComplex(depth, width, alpha, alphaIm, bSign, fromB, bDown * BYTES, bAcross * BYTES, right);
      for (let i = 0; i < m; i += HEIGHT / parts) {
        const height = min(HEIGHT / parts, m - i);
        if (i + height + reach <= j) continue;
        const fromA = (a + i * aDown + p * aAcross) * BYTES;
        if (parts === 1) packLeft(height, depth, fromA, aDown * BYTES, aAcross * BYTES, left);
        else packLeftComplex(height, depth, aSign, fromA, aDown * BYTES, aAcross * BYTES, left);
        const block = (c + i * parts + j * cAcross) * BYTES;
        addBlock(
          height * parts,
          width,
          depth * parts,
          left,
          right,
          block,
          cAcross * BYTES,
          reach + i - j,
          parts,
        );
      }
    }
  }
}
