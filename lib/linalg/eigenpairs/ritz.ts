// The eigenvalues of a Krylov decomposition's small matrix in order of merit, and the invariant subspaces of the best.
// Bai and Demmel, "On swapping diagonal blocks in real Schur form", 1993.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import {
  abs,
  add,
  conj,
  div,
  mul,
  neg,
  type Num,
  realPart,
  shiftExponent,
  sub,
} from '../../scalar/numeric.js';
import { spectrumByReduction } from '../eigen/reduction.js';
import { eigenvaluesOf, schurForm } from '../eigen/schur.js';
import { formQ } from '../householder/sequence.js';
import { factorComplete } from '../lu/complete.js';
import { substitute } from '../lu/substitute.js';
import { exchange, pickColumns, range } from '../permute.js';
import { factorQr } from '../qr/factor.js';
import { bringIntoRange, bringIntoSchurRange, scaleByPowerOfTwo } from '../scaling.js';

/** The higher, the more an eigenvalue is wanted. It changes by no more than the value does; conjugates of a real matrix tie. */
export type Merit = (value: Num) => number;

export interface Ritz {
  /** The best first. */
  readonly values: readonly Num[];
  /** Orthonormal `y` with H·y = y·`t` for the `count` best, and one more if that would part a real matrix's pair. */
  lead(count: number): { y: Panel; t: Panel };
}

/** For the self-adjoint matrix with the lower triangle of `h`. */
export function selfAdjointRitz(op: string, workspace: Workspace, h: Panel, merit: Merit): Ritz {
  const a = workspace.load(h);
  const exponent = bringIntoRange(workspace, a);
  const spectrum = spectrumByReduction(op, workspace, a, true);
  const found = spectrum.values.map((value) => shiftExponent(value, exponent));
  const order = range(h.rows).sort((i, j) => merit(found[j]) - merit(found[i]));
  const values = order.map((k) => found[k]);
  return {
    values,
    lead: (count) => ({
      y: pickColumns(workspace, spectrum.vectors!, order.slice(0, count)),
      t: workspace.blank(count, count).map((_, i, j) => (i === j ? values[i] : 0)),
    }),
  };
}

/** For any `h`. A real one stays real. */
export function schurRitz(op: string, workspace: Workspace, h: Panel, merit: Merit): Ritz {
  const t = workspace.load(h);
  const exponent = bringIntoSchurRange(workspace, t);
  const u = schurForm(op, workspace, t, true)!;
  const blocks: Num[][] = [];
  for (const value of eigenvaluesOf(t)) {
    const isSecond = t.scalar.width === 1 && value.im < 0;
    if (!isSecond) blocks.push([]);
    blocks.at(-1)!.push(shiftExponent(value, exponent));
  }
  const ranked = blocks.slice().sort((p, q) => merit(q[0]) - merit(p[0]));
  const lead = (count: number): { y: Panel; t: Panel } => {
    const chosen = new Set<Num[]>();
    let size = 0;
    for (; size < count; size += ranked[chosen.size - 1].length) chosen.add(ranked[chosen.size]);
    for (let k = 0, top = 0; k < blocks.length; k++) {
      const block = blocks[k];
      for (let b = k, at = top; chosen.has(block) && b > 0 && !chosen.has(blocks[b - 1]); b--) {
        at -= blocks[b - 1].length;
        workspace.scoped(() => swapBlocks(workspace, t, u, at, blocks[b - 1].length, block.length));
        exchange(blocks, b - 1, b);
      }
      top += block.length;
    }
    const leading = workspace.load(t.block(0, 0, size, size));
    scaleByPowerOfTwo(workspace, leading, exponent);
    return { y: u.block(0, 0, u.rows, size), t: leading };
  };
  return { values: ranked.flat(), lead };
}

/** Exchanges the neighbouring diagonal blocks of orders p and q from `at` on, by a unitary similarity. */
function swapBlocks(workspace: Workspace, t: Panel, u: Panel, at: number, p: number, q: number): void {
  const { kernels } = workspace;
  const both = t.block(at, at, p + q, p + q);
  // The columns of [X; I] span the second block's invariant subspace if T₁₁·X − X·T₂₂ = −T₁₂.
  const system = workspace.matrix(p * q, p * q);
  const x = workspace.blank(p * q);
  for (let j = 0; j < q; j++) {
    for (let i = 0; i < p; i++) {
      const row = i + p * j;
      x.set(row, 0, neg(both.get(i, p + j)));
      for (let k = 0; k < p; k++) system.set(row, k + p * j, add(system.get(row, k + p * j), both.get(i, k)));
      for (let k = 0; k < q; k++)
        system.set(row, i + p * k, sub(system.get(row, i + p * k), both.get(p + k, p + j)));
    }
  }
  const pivots = factorComplete(kernels, system);
  const least = Math.max(t.scalar.epsilon * kernels.maxAbs(both), t.scalar.tiny);
  system.diagonal().map((pivot) => (abs(pivot) < least ? least : pivot));
  substitute(kernels, system, pivots, x);
  const span = workspace.blank(p + q, q).map((_, i, j) => (i < p ? x.get(i + p * j) : Number(i - p === j)));
  const turn = formQ(workspace, span, factorQr(workspace, span), p + q);
  const rows = t.block(at, at, p + q);
  rows.assign(workspace.product(turn.adjoint(), rows));
  for (const columns of [t.block(0, at, at + p + q, p + q), u.block(0, at, u.rows, p + q)])
    columns.assign(workspace.product(columns, turn));
  both.block(q, 0, p, q).fill(0);
}

/** |centre| − |value − centre|, in a form that keeps its digits for a distant centre. */
export function nearnessTo(centre: Num): Merit {
  const radius = abs(centre);
  return (value) => {
    const sum = radius + abs(sub(value, centre));
    return sum && 2 * realPart(mul(value, div(conj(centre), sum))) - abs(value) * (abs(value) / sum);
  };
}
