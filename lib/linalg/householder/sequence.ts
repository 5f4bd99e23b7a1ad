// A product of reflectors Q = H₀ᴴ·H₁ᴴ⋯, applied a block at a time as I − V·T·Vᴴ (compact WY).
// T is never formed: its inverse is the upper triangle of VᴴV, with 1/tau on the diagonal.
// Joffrain et al., "Accumulating Householder transformations, revisited" (2006).
import { lapack } from '../../kernels/backend.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conj, div, isZero, type Num } from '../../scalar/numeric.js';
import { isUnblocked } from '../crossovers.js';
import { clearAbove } from '../triangle.js';
import { applyReflector } from './reflector.js';

/** With fewer reflectors or columns, each is applied alone, which spares forming the triangle of a block. */
const LEAST_BLOCKED = 8;

/** The reflectors in a block. */
export const BLOCK = 48;

/**
 * c = Q·c or Qᴴ·c for the reflectors from `start` up to `end`, which lie below the diagonal of `vectors`. From row
 * `start` down, c may be known to be block diagonal, with a first block of order `corner`.
 */
export function applyBlock(
  workspace: Workspace,
  vectors: Panel,
  taus: readonly Num[],
  [start, end]: readonly number[],
  c: Panel,
  adjoint: boolean,
  corner = 0,
): void {
  const count = end - start;
  if (c.cols < LEAST_BLOCKED || count < LEAST_BLOCKED || isUnblocked(c)) {
    for (let step = 0; step < count; step++) {
      const k = adjoint ? start + step : end - 1 - step;
      applyReflector(workspace, vectors.col(k, k), adjoint ? taus[k] : conj(taus[k]), c.block(k, 0));
    }
    return;
  }
  const { kernels } = workspace;
  workspace.scoped(() => {
    const v = clearAbove(workspace.load(vectors.block(start, start, vectors.rows - start, count)), 'unit');
    for (let k = 0; k < count; k++) if (isZero(taus[start + k])) v.col(k).fill(0);
    const lower = workspace.matrix(count, count);
    kernels.gemmLower(1, v.adjoint(), v, lower);
    for (let k = 0; k < count; k++) lower.set(k, k, isZero(taus[start + k]) ? 1 : div(1, taus[start + k]));
    const rows = c.block(start, 0);
    const products = workspace.matrix(count, c.cols);
    kernels.gemm(
      1,
      v.block(0, 0, corner).adjoint(),
      rows.block(0, 0, corner, corner),
      1,
      products.block(0, 0, count, corner),
    );
    kernels.gemm(1, v.block(corner, 0).adjoint(), rows.block(corner, corner), 1, products.block(0, corner));
    kernels.trsm(adjoint ? lower : lower.adjoint(), adjoint ? 'lower' : 'upper', 'stored', products);
    kernels.gemm(-1, v, products, 1, rows);
  });
}

function blocksOf(count: number): number[][] {
  const blocks = [];
  for (let start = 0; start < count; start += BLOCK) blocks.push([start, Math.min(count, start + BLOCK)]);
  return blocks;
}

/** c = Q·c, or Qᴴ·c. */
export function applyQ(
  workspace: Workspace,
  vectors: Panel,
  taus: readonly Num[],
  c: Panel,
  adjoint = false,
): void {
  const blocks = blocksOf(taus.length);
  for (const block of adjoint ? blocks : blocks.reverse())
    applyBlock(workspace, vectors, taus, block, c, adjoint);
}

/** The first `cols` columns of Q. With a `shift`, of the identity of that order with Q below and to its right. */
export function formQ(
  workspace: Workspace,
  vectors: Panel,
  taus: readonly Num[],
  cols: number,
  shift = 0,
): Panel {
  const q = workspace.identity(vectors.rows + shift, cols);
  if (lapack()?.formQ(vectors, taus, q.block(shift, shift))) return q;
  if (isUnblocked(q)) {
    for (let k = taus.length - 1; k >= 0; k--)
      applyReflector(workspace, vectors.col(k, k), conj(taus[k]), q.block(shift + k, shift + k));
  } else {
    for (const [start, end] of blocksOf(taus.length).reverse())
      applyBlock(workspace, vectors, taus, [start, end], q.block(shift, shift + start), false, end - start);
  }
  return q;
}

/** The first `cols` columns of Q times the identity that has the square `corner` at its top left. */
export function timesQ(
  workspace: Workspace,
  vectors: Panel,
  taus: readonly Num[],
  corner: Panel,
  cols: number,
): Panel {
  const c = workspace.identity(vectors.rows, cols);
  c.block(0, 0, corner.rows, corner.cols).assign(corner);
  applyQ(workspace, vectors, taus, c);
  return c;
}
