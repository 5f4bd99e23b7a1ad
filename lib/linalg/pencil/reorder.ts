// Brings chosen eigenvalues to the front of a Schur form, of one matrix or of two, by exchanges of neighbouring blocks.
// Up to 3n³ operations for each matrix. Bai and Demmel, "On swapping diagonal blocks in real Schur form" (1993);
// Kågström, "A direct method for reordering eigenvalues in the generalized real Schur form" (1993).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero, neg, type Num } from '../../scalar/numeric.js';
import { standardizeBlock } from '../eigen/sweeps.js';
import { solveSmall, type Term } from '../equations/small.js';
import { rotationFor } from '../givens.js';
import { isExchangeStable } from '../negligible.js';
import { bringToUnit } from './qz.js';
import { clearInT, rotateColumns, rotateRows, type Form, type Pencil } from './rotations.js';

/** The order of the diagonal block of the quasi-triangular `s` that starts at k. */
export function sizeFrom(s: Panel, k: number): number {
  return k + 1 < s.rows && !isZero(s.get(k + 1, k)) ? 2 : 1;
}

/** The order of the block that ends before k. */
export function sizeBefore(s: Panel, k: number): number {
  return k > 1 ? sizeFrom(s, k - 2) : 1;
}

/** Tells the rotations of neighbouring rows that make x, above minus the identity, triangular. */
function triangulate(workspace: Workspace, x: Panel, rotate: (i: number, c: number, s: Num) => void): void {
  const w = workspace.matrix(x.rows + x.cols, x.cols);
  w.block(0, 0, x.rows).assign(x);
  for (let j = 0; j < x.cols; j++) w.set(x.rows + j, j, -1);
  for (let j = 0; j < x.cols; j++) {
    for (let i = x.rows + j - 1; i >= j; i--) {
      const { c, s } = rotationFor(w.get(i, j), w.get(i + 1, j));
      workspace.kernels.rot(w.row(i), w.row(i + 1), c, s);
      rotate(i, c, s);
    }
  }
}

/** Exchanges the blocks of these orders from k on. Returns whether all that it had to drop was rounding. */
function exchangeBlocks(workspace: Workspace, form: Form, k: number, first: number, second: number): boolean {
  const { kernels, s, t, z } = form;
  const size = first + second;
  const windows = (t ? [s, t] : [s]).map((m) => m.block(k, k, size, size));
  const norms = windows.map((window) => kernels.maxAbs(window));
  const [head, foot] = [s.get(k, k), s.get(k + first, k + first)];
  // The R and L with M₁₁·R − L·M₂₂ = M₁₂ for each matrix M give the subspaces of the second block. For one, L is R.
  const terms: Term[] = [];
  const unknowns = windows.map((window, equation) => {
    const m = workspace.load(window);
    bringToUnit(workspace, m);
    terms.push(
      { equation, unknown: 0, sign: 1, left: m.block(0, 0, first, first) },
      { equation, unknown: windows.length - 1, sign: -1, right: m.block(first, first) },
    );
    return m.block(0, first, first);
  });
  solveSmall(terms, unknowns, s.scalar.epsilon * s.scalar.epsilon);
  triangulate(workspace, unknowns[0], (i, c, sine) => rotateColumns(form, k + i, c, neg(sine), k + size));
  triangulate(workspace, unknowns[unknowns.length - 1], (i, c, sine) => rotateRows(form, k + i, c, sine, k));
  let stable = true;
  windows.forEach((window, m) => {
    const dropped = window.block(second, 0, first, second);
    stable &&= isExchangeStable(kernels.maxAbs(dropped), norms[m], s.scalar.epsilon);
    dropped.fill(0);
  });
  const settle = (at: number, order: number, value: Num): void => {
    if (t) return void (order === 2 && clearInT(form as Pencil, at + 1, at, at + 2));
    // A lone eigenvalue is known exactly, however small beside the other.
    if (order === 1) s.set(at, at, value);
    else standardizeBlock({ kernels, t: s, u: z }, at);
  };
  settle(k, second, foot);
  settle(k + second, first, head);
  return stable;
}

/**
 * Moves the blocks with a `chosen` place to the front, and keeps the order within both groups. Returns whether every
 * exchange was stable.
 */
export function moveToFront(workspace: Workspace, form: Form, chosen: readonly boolean[]): boolean {
  const { s } = form;
  let stable = true;
  for (let k = 0, front = 0; k < s.rows;) {
    // A pair that falls apart into real eigenvalues on its way still travels together.
    const size = sizeFrom(s, k);
    if (chosen[k] || chosen[k + size - 1]) {
      for (let at = k; at > front;) {
        const above = sizeBefore(s, at);
        at -= above;
        stable = workspace.scoped(() => exchangeBlocks(workspace, form, at, above, size)) && stable;
      }
      front += size;
    }
    k += size;
  }
  return stable;
}
