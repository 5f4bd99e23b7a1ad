// The Cholesky factorisation A = L·Lᴴ, recursive so that nearly all the work is matrix products.
// n³/3 operations; a rank-one update of the factor takes 2n².
// Gustavson, "Recursion leads to automatic variable blocking for dense linear-algebra algorithms" (1997).
import { NotPositiveDefiniteError } from '../../errors.js';
import { halve } from '../../kernels/kernels.js';
import type { Panel } from '../../kernels/panel.js';
import type { FloatKernels } from '../../kernels/portable/float.js';
import { hypot } from '../../scalar/hypot.js';
import { abs, conj, div, neg, realPart } from '../../scalar/numeric.js';

/** Up to this order a block is factored column by column; a larger one is halved, to put its work into products. */
const NARROW = 32;

/** Overwrites the lower triangle of `a` with L, and spoils the upper one. `start` counts the rows above it. */
export function factorCholesky(op: string, kernels: FloatKernels, a: Panel, start = 0): void {
  const n = a.rows;
  if (n > NARROW) {
    const h = halve(n);
    const [corner, below] = [a.block(0, 0, h, h), a.block(h, 0, n - h, h)];
    factorCholesky(op, kernels, corner, start);
    kernels.trsm(corner.conjugate(), 'lower', 'stored', below.transpose());
    kernels.gemmLower(-1, below, below.adjoint(), a.block(h, h));
    return factorCholesky(op, kernels, a.block(h, h), start + h);
  }
  for (let j = 0; j < n; j++) {
    kernels.gemm(-1, a.block(j, 0, n - j, j), a.row(j, 0, j).adjoint(), 1, a.col(j, j));
    const pivot = realPart(a.get(j, j));
    if (!(pivot > 0)) {
      throw new NotPositiveDefiniteError(
        `${op}: the matrix is not positive definite, as its pivot ${start + j} is not positive; use ldlt if it is semidefinite, and otherwise solve`,
      );
    }
    a.set(j, j, Math.sqrt(pivot));
    kernels.divide(a.col(j, j + 1), Math.sqrt(pivot));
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
