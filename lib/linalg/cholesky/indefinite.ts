// P·A·Pᵀ = L·D·Lᴴ of any self-adjoint matrix: Bunch and Kaufman's 1×1 and 2×2 pivots, found by the rook's search, which
// also bounds L. n³/3 operations, as one front of the sparse factorisation and in its units.
// Ashcraft, Grimes and Lewis, "Accurate symmetric indefinite linear equation solvers" (1998).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { largerPartAt, realAt, sizeAt } from '../entries.js';
import { productOf, type Unbounded } from '../lu/determinant.js';
import { isResidualNegligible, isSparsePivotNegligible } from '../negligible.js';
import { magnitudes } from '../norms.js';
import { invertOrder, pickRows, range } from '../permute.js';
import type { Inertia } from '../sparse/cholesky/inertia.js';
import { IndefiniteFront, spareColumns } from '../sparse/cholesky/ldlt-front.js';
import { indefiniteUnits } from '../sparse/cholesky/ldlt-units.js';
import { Pivots } from '../sparse/cholesky/pivots.js';
import { copyLower, mirrorLower } from '../triangle.js';
import { applyScales, solveInUnits, spanOf } from '../units.js';

/** (1 + √17) / 8: with this share of its column, a single pivot twice lets entries grow no more than a pair. */
const SINGLE_SHARE = 0.6403882032022076;

/** Steps of refinement for a matrix in one unit. One is nearly always enough, but a true zero would ask for ever. */
const PLAIN_REFINEMENTS = 2;

/** All but L of the factors of the matrix whose row and column i were multiplied by 2^`units[i]`, and put in `order`. */
export interface IndefinitePivots {
  readonly d: Pivots;
  readonly order: number[];
  readonly units: number[];
}

class RookFront extends IndefiniteFront {
  /** It ends, since each move is to a larger entry. */
  protected override tryColumn(j: number): true {
    const own = this.a.rows + this.done - this.applied;
    for (let previous = -1, coupling = 0; ;) {
      const column = previous < 0 ? own : own + 1;
      this.fetch(j, column);
      const next = this.largestCandidate(j, column);
      const largest = next < 0 ? 0 : this.sizeAt(next, column);
      const alone = !(Math.abs(realAt(this.a, j, column)) < SINGLE_SHARE * largest);
      if (!alone && largest <= coupling) return this.takePair(previous, j, own);
      this.copyColumn(column, own, this.done);
      if (alone) return this.takeOne(j, own);
      previous = j;
      coupling = largest;
      j = next;
    }
  }
}

/** The units of the sparse factorisation, for which `a` is laid out as compressed columns. */
function unitsOf(workspace: Workspace, a: Panel): number[] {
  const { rows, scalar, length } = a;
  const packed = workspace.load(a, false);
  const at = workspace.arena.take(8 * length);
  const heap = a.heap as FloatHeap;
  const indices = new Int32Array(heap.buffer, at, length);
  for (let p = 0; p < length;) for (let i = 0; i < rows; i++) indices[p++] = i;
  const pointers = new Int32Array(rows + 1).map((_, j) => j * rows);
  const values = heap.subarray(packed.offset, packed.slot(0, rows));
  const room = new Int16Array(heap.buffer, at + 4 * length, 2 * length);
  return Array.from(indefiniteUnits({ rows, cols: rows, scalar, pointers, indices, values }, room));
}

/** Scales the self-adjoint `a`, and returns its factors, with L in the lower triangle of a new panel. */
export function factorIndefinite(workspace: Workspace, a: Panel): IndefinitePivots & { l: Panel } {
  const n = a.rows;
  mirrorLower(a);
  const units = workspace.scoped(() => unitsOf(workspace, a));
  applyScales(workspace, a, { rows: units, cols: units });
  const front = copyLower(a, workspace.matrix(n, n + spareColumns(n)));
  const [d, steps] = [new Pivots(n, a.scalar.width), Int32Array.from(range(n))];
  const subtractLower = (l: Panel, w: Panel, c: Panel): void =>
    workspace.kernels.gemmLower(-1, l, w.adjoint(), c);
  new RookFront({ workspace, subtractLower }, front, n, steps, 0, d, 0).eliminate();
  return { l: front.block(0, 0, n, n), d, order: Array.from(steps), units };
}

function substitute(workspace: Workspace, l: Panel, { d, order }: IndefinitePivots, b: Panel): Panel {
  const x = pickRows(workspace, b, order);
  workspace.kernels.trsm(l, 'lower', 'unit', x);
  for (let j = 0; j < x.cols; j++) d.divide((x.heap as Float64Array).subarray(x.slot(0, j)), x.scalar.width);
  workspace.kernels.trsm(l.adjoint(), 'upper', 'unit', x);
  return pickRows(workspace, x, invertOrder(order));
}

/**
 * A⁻¹·b for a D with no zero pivot, given the scaled `a`. It spoils `b`. In its own units [1e-20, 1; 1, 0] is [1, 1; 1, 0],
 * with an unknown that is tiny beside the other. So it refines until each equation holds beside its own terms.
 */
export function solveIndefinite(
  workspace: Workspace,
  a: Panel,
  l: Panel,
  pivots: IndefinitePivots,
  b: Panel,
): Panel {
  const { kernels, real, scalar } = workspace;
  const sizes = magnitudes(real, a);
  // Each step gains over half the digits, and the caller's units may magnify what is left by the square of their span.
  const steps = PLAIN_REFINEMENTS + Math.floor((4 * spanOf(pivots.units)) / -exponentOf(scalar.epsilon));
  return solveInUnits(workspace, b, { rows: pivots.units, cols: pivots.units }, (known) => {
    const x = substitute(workspace, l, pivots, known);
    const improve = (): boolean => {
      const [residual, terms] = [workspace.load(known), real.product(sizes, magnitudes(real, x))];
      kernels.gemm(-1, a, x, 1, residual);
      // The rounding of a large equation would swamp the correction that a small one needs.
      residual.map((r, i, j) =>
        isResidualNegligible(sizeAt(residual, i, j), realAt(terms, i, j), scalar.epsilon) ? 0 : r,
      );
      if (!(kernels.maxAbs(residual) > 0)) return false;
      const change = substitute(workspace, l, pivots, residual);
      for (let j = 0; j < x.cols; j++) kernels.axpy(1, change.col(j), x.col(j));
      return true;
    };
    for (let step = 0; step < steps && workspace.scoped(improve); step++);
    return x;
  });
}

/** The determinant of the matrix, times 2^`exponent`. */
export function indefiniteDeterminant({ d, units }: IndefinitePivots, exponent: number): Unbounded {
  const values = d.eigenvalues();
  return productOf(
    values.length,
    (k) => values[k],
    units.reduce((sum, unit) => sum - 2 * unit, exponent),
  );
}

/** The signs of the eigenvalues. A pivot is zero if it is rounding beside all that was subtracted from it. */
export function indefiniteInertia(l: Panel, d: Pivots): Inertia {
  const values = d.eigenvalues();
  const terms = values.map(() => 0);
  const inertia = { positive: 0, negative: 0, zero: 0 };
  values.forEach((value, k) => {
    const size = Math.abs(value);
    const zero = isSparsePivotNegligible(size, Math.max(1, terms[k]), l.rows, l.scalar.epsilon);
    inertia[zero ? 'zero' : value > 0 ? 'positive' : 'negative']++;
    for (let i = k + 1; i < l.rows; i++) terms[i] += size * largerPartAt(l, i, k) * largerPartAt(l, i, k);
  });
  return inertia;
}
