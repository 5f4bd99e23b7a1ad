// LU with partial pivoting, recursive in the columns so that nearly all the work is matrix products.
// 2n³/3 operations, for any scalar that divides.
// Toledo, "Locality of reference in LU decomposition with partial pivoting" (1997).
import { lapack } from '../../kernels/backend.js';
import { halve, type Kernels } from '../../kernels/kernels.js';
import type { Panel } from '../../kernels/panel.js';
import type { Num } from '../../scalar/numeric.js';

/** Panels this narrow are eliminated a column at a time. */
const NARROW = 8;

/** A kernel that factors a panel in one call takes one of this many coefficients, which stays in the second cache. */
export const CACHED_PANEL = 1 << 15;

/** Eliminates below the corner of `a`, which is not zero. */
export function eliminate<V>(kernels: Kernels<V>, a: Panel<V>): void {
  const { neg, one } = kernels.scalar;
  const multipliers = a.col(0, 1);
  kernels.divide(multipliers, a.get(0, 0));
  if (a.cols > 1) kernels.ger(neg(one), multipliers, a.row(0, 1), a.block(1, 1));
}

function factorColumns<V>(
  kernels: Kernels<V>,
  a: Panel<V>,
  pivots: Int32Array,
  from: number,
  to: number,
): void {
  const { equals, zero, one, neg } = kernels.scalar;
  if (kernels.factorLu && to - from <= Math.max(NARROW, CACHED_PANEL / (a.rows - from)))
    return kernels.factorLu(a.block(from, from, a.rows - from, to - from), pivots, from);
  if (to - from <= NARROW) {
    const columns = a.block(0, from, a.rows, to - from);
    for (let k = from; k < to; k++) {
      pivots[k] = k + kernels.argMaxAbs(a.col(k, k));
      kernels.swapRows(columns, pivots, k, k + 1);
      if (!equals(a.get(k, k), zero)) eliminate(kernels, columns.block(k, k - from));
    }
    return;
  }
  const h = halve(to - from);
  const middle = from + h;
  const right = a.block(0, middle, a.rows, to - middle);
  const upper = right.block(from, 0, h);
  factorColumns(kernels, a, pivots, from, middle);
  kernels.swapRows(right, pivots, from, middle);
  kernels.trsm(a.block(from, from, h, h), 'lower', 'unit', upper);
  kernels.gemm(neg(one), a.block(middle, from, a.rows - middle, h), upper, one, right.block(middle, 0));
  factorColumns(kernels, a, pivots, middle, to);
  kernels.swapRows(a.block(0, from, a.rows, h), pivots, middle, to);
}

/** Overwrites the square `a` with L below its diagonal and U on and above it, and returns the row exchanges. */
export function factorPartial<V>(kernels: Kernels<V>, a: Panel<V>): Int32Array {
  const pivots = new Int32Array(a.rows);
  if (!lapack()?.factorLu(a as Panel<Num>, pivots)) factorColumns(kernels, a, pivots, 0, a.rows);
  return pivots;
}
