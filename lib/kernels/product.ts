import type { Num } from '../scalar/numeric.js';
import { isFloat } from '../scalar/scalar.js';
import { fill } from '../storage/copy.js';
import { transform } from '../storage/loops.js';
import { blockOf, runsAlongRows, transposeOf, type Strided } from '../storage/strided.js';
import { installed } from './accelerator.js';
import { accelerator } from './backend.js';
import type { Panel } from './panel.js';
import { multiplyDirectly } from './small/direct.js';
import {
  withAnyWorkspace,
  withOwnWorkspace,
  withWorkspace,
  type Workspace,
  SMALL_ORDER,
} from './workspace.js';

/** The slots along a side of a tile of a thick product, which bounds its scratch memory whatever the size. */
const THICK_TILE = 1024;

/** Taller tiles of a thick product get padded columns, so that their rows do not crowd a few sets of the cache. */
const TALLEST_UNPADDED = 128;

/** With a dimension below this, a product waits on memory and not on arithmetic. */
const THIN = 32;

/** The coefficients in a tile of a thin product, which are used while the copy is still in cache. */
const THIN_TILE = 1 << 15;

/**
 * The height, width and depth of the tiles. A thick product's depth is a multiple of the kernel's own, so
 * tiling changes no bit.
 */
function tileShape(a: Strided, b: Strided): number[] {
  const sizes = [a.rows, b.cols, a.cols];
  if (Math.min(...sizes) >= THIN) return sizes.map(() => THICK_TILE / a.scalar.width);
  // The largest of the three matrices is copied along its memory.
  const [m, n, k] = sizes;
  const order =
    n <= m && n <= k
      ? runsAlongRows(a)
        ? [2, 0, 1]
        : [0, 2, 1]
      : m <= k
        ? runsAlongRows(b)
          ? [1, 2, 0]
          : [2, 1, 0]
        : [0, 1, 2];
  const first = (sizes[order[0]] = Math.min(sizes[order[0]], THIN_TILE / THIN));
  sizes[order[1]] = Math.min(sizes[order[1]], Math.floor(THIN_TILE / Math.max(first, sizes[order[2]])));
  return sizes;
}

/** Copies a block in, keeping its orientation so that whole runs move at once. */
function loadTile(workspace: Workspace, tile: Strided, padded: boolean): Panel {
  return runsAlongRows(tile)
    ? workspace.load(transposeOf(tile), padded).transpose()
    : workspace.load(tile, padded);
}

/**
 * c = alpha·a·b + beta·c, through tiles in `workspace`. The columns of `c` are its fast direction. The first tile is the
 * largest, so any want of memory shows before `c` is written.
 */
function multiplyInTiles(
  workspace: Workspace,
  alpha: Num,
  a: Strided<Num>,
  b: Strided<Num>,
  beta: Num,
  c: Strided<Num>,
): void {
  const [height, width, depth] = tileShape(a, b);
  const thick = Math.min(c.rows, c.cols, a.cols) >= THIN;
  const { kernels, scalar } = workspace;
  const adding = !scalar.equals(scalar.zero, beta);
  for (let j = 0; j < c.cols; j += width) {
    for (let i = 0; i < c.rows; i += height) {
      const target = blockOf(c, i, j, Math.min(height, c.rows - i), Math.min(width, c.cols - j));
      workspace.scoped(() => {
        const sum = adding ? workspace.load(target) : workspace.matrix(target.rows, target.cols);
        if (adding && !scalar.equals(scalar.one, beta)) sum.map((value) => scalar.mul(value, beta));
        for (let k = 0; k < a.cols; k += depth) {
          workspace.scoped(() => {
            const count = Math.min(depth, a.cols - k);
            const left = loadTile(
              workspace,
              blockOf(a, i, k, sum.rows, count),
              thick && sum.rows > TALLEST_UNPADDED,
            );
            const right = loadTile(
              workspace,
              blockOf(b, k, j, count, sum.cols),
              thick && count > TALLEST_UNPADDED,
            );
            if (thick) kernels.addProductHere(alpha, left, right, sum);
            else kernels.gemm(alpha, left, right, 1, sum);
          });
        }
        sum.copyTo(target);
      });
    }
  }
}

/** Grows the arena to hold a tile of the result, and one of each factor in either orientation. */
function reserveTiles(workspace: Workspace, a: Strided, b: Strided): void {
  const [m, n, k] = tileShape(a, b).map((size, axis) => Math.min(size, [a.rows, b.cols, a.cols][axis]));
  workspace.scoped(() => {
    workspace.blank(m, n);
    for (const side of [m, n]) {
      workspace.blank(side, k);
      workspace.blank(k, side);
    }
  });
}

function multiplyFloats(alpha: Num, a: Strided<Num>, b: Strided<Num>, beta: Num, c: Strided<Num>): void {
  const { scalar } = c;
  if (runsAlongRows(c)) return multiplyFloats(alpha, transposeOf(b), transposeOf(a), beta, transposeOf(c));
  const sizes = [c.rows, c.cols, a.cols];
  const place = Math.min(...sizes) < THIN ? withOwnWorkspace : withWorkspace;
  place(scalar, Math.max(...sizes), (workspace) => {
    const helper = accelerator();
    if (!helper) return multiplyInTiles(workspace, alpha, a, b, beta, c);
    // The helper only adds, and may decline once `c` has been made ready for it.
    reserveTiles(workspace, a, b);
    if (scalar.equals(scalar.zero, beta)) fill(c, scalar.zero);
    else if (!scalar.equals(scalar.one, beta)) transform(c, c, (value) => scalar.mul(value, beta));
    if (!helper.addProduct(alpha, a, b, c)) multiplyInTiles(workspace, alpha, a, b, scalar.one, c);
  });
}

/**
 * c = alpha·a·b + beta·c on ordinary storage of any scalar, size and strides. The shapes agree and `c`
 * overlaps neither factor. A `beta` of zero overwrites, NaN included.
 */
export function multiply<V>(alpha: V, a: Strided<V>, b: Strided<V>, beta: V, c: Strided<V>): void {
  const { scalar } = c;
  if (c.rows === 0 || c.cols === 0) return;
  if (scalar.kind === 'real' && multiplyDirectly(alpha as number, a, b, beta as number, c)) return;
  // Up to 4×4 nothing compiles WebAssembly, and a native library has the first word on floats.
  const quick =
    a.cols > 0 && Math.max(c.rows, c.cols, a.cols) > SMALL_ORDER && !(accelerator() && isFloat(scalar));
  if (quick && installed.simd?.multiplyAtOnce(alpha, a, b, beta, c)) return;
  if (isFloat(scalar)) {
    return multiplyFloats(alpha as Num, a as Strided<Num>, b as Strided<Num>, beta as Num, c as Strided<Num>);
  }
  withAnyWorkspace(scalar, 0, (workspace) => {
    const result = workspace.load(c);
    const [left, right] = [workspace.load(a), workspace.load(b)];
    if (scalar.equals(beta, scalar.zero)) result.fill(scalar.zero);
    else workspace.kernels.scale(beta, result);
    // Not gemm, which may swap the factors: a custom scalar need not commute.
    workspace.kernels.addProduct(alpha, left, right, result);
    result.copyTo(c);
  });
}
