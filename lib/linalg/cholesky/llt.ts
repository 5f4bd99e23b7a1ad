// The Cholesky factorisation A = L·Lᴴ, recursive so that nearly all the work is matrix products.
// n³/3 operations; a rank-one update of the factor takes 2n².
// Gustavson, "Recursion leads to automatic variable blocking for dense linear-algebra algorithms" (1997).
import { NotPositiveDefiniteError } from '../../errors.js';
import { lapack } from '../../kernels/backend.js';
import { halve } from '../../kernels/kernels.js';
import type { Panel } from '../../kernels/panel.js';
import type { FloatKernels } from '../../kernels/portable/float.js';
import { hypot } from '../../scalar/hypot.js';
import { abs, conj, div, neg, realPart } from '../../scalar/numeric.js';
import { CACHED_PANEL } from '../lu/partial.js';

/** Up to this many columns are factored one by one; more are halved, to put their work into products. */
const NARROW = 16;

/** Factors the first columns of a matrix, given from the diagonal down. Returns how many pivots were positive. */
export function factorColumns(kernels: FloatKernels, a: Panel): number {
  const { rows, cols } = a;
  if (cols > Math.max(NARROW, kernels.factorCholesky ? CACHED_PANEL / rows : 0)) {
    const h = halve(cols);
    const done = factorColumns(kernels, a.block(0, 0, rows, h));
    if (done < h) return done;
    kernels.gemmLower(-1, a.block(h, 0, rows - h, h), a.block(h, 0, cols - h, h).adjoint(), a.block(h, h));
    return h + factorColumns(kernels, a.block(h, h));
  }
  if (kernels.factorCholesky) return kernels.factorCholesky(a);
  for (let j = 0; j < cols; j++) {
    kernels.gemm(-1, a.block(j, 0, rows - j, j), a.row(j, 0, j).adjoint(), 1, a.col(j, j));
    const pivot = Math.sqrt(realPart(a.get(j, j)));
    if (!(pivot > 0)) return j;
    a.set(j, j, pivot);
    kernels.divide(a.col(j, j + 1), pivot);
  }
  return cols;
}

/** Overwrites the lower triangle of `a`, whose columns are contiguous, with L, and spoils the upper one. */
export function factorCholesky(op: string, kernels: FloatKernels, a: Panel): void {
  const done = lapack()?.factorCholesky(a) ?? factorColumns(kernels, a);
  if (done < a.rows) {
    throw new NotPositiveDefiniteError(
      `${op}: the matrix is not positive definite, as its pivot ${done} is not positive; use ldlt if it is semidefinite, and otherwise solve`,
    );
  }
}

/** Overwrites `b` with (L·Lᴴ)⁻¹·b. */
export function substituteCholesky(kernels: FloatKernels, l: Panel, b: Panel): void {
  kernels.trsm(l, 'lower', 'stored', b);
  kernels.trsm(l.adjoint(), 'upper', 'stored', b);
}

/** Makes `l` the factor of L·Lᴴ ± v·vᴴ, by plane or hyperbolic rotations. It spoils `v`. */
export function updateCholesky(op: string, kernels: FloatKernels, l: Panel, v: Panel, adding: boolean): void {
  for (let j = 0; j < l.rows; j++) {
    const [old, head] = [realPart(l.get(j, j)), v.get(j)];
    const pivot = adding ? hypot(old, abs(head)) : Math.sqrt(old - abs(head)) * Math.sqrt(old + abs(head));
    if (!(pivot > 0)) {
      throw new NotPositiveDefiniteError(
        `${op}: the downdated matrix would not be positive definite; subtract less`,
      );
    }
    const [column, tail] = [l.col(j, j + 1), v.col(0, j + 1)];
    l.set(j, j, pivot);
    if (adding) kernels.rot(column, tail, old / pivot, div(conj(head), pivot));
    else {
      // The mixed form, in which v is updated from the new column, is the stable one.
      kernels.axpy(neg(div(conj(head), old)), tail, column);
      kernels.scale(old / pivot, column);
      kernels.scale(pivot / old, tail);
      kernels.axpy(neg(div(head, old)), column, tail);
    }
  }
}
