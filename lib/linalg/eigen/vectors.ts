// Eigenvectors of a complex triangular matrix by back substitution, rescaled on the way so that nothing overflows.
// About n² operations a vector. Anderson, "Robust triangular solves for use in condition estimation" (1991).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, div, exponentOf, neg, powerOfTwo, realPart, sub, type Num } from '../../scalar/numeric.js';
import { leastEigenvalueGap } from '../negligible.js';

/** Room for the two terms in each part of a complex product, and for its modulus. */
const PRODUCT_HEADROOM = 4;

/** Solves with a complex upper triangular matrix less a shift, up to a factor that keeps the solution in range. */
export class ShiftedTriangle {
  /** An unknown up to this size can be multiplied by any entry, and n such products added. */
  private readonly bound: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly t: Panel,
  ) {
    const { epsilon, max } = t.scalar;
    this.bound = Math.min(1 / epsilon, max / (PRODUCT_HEADROOM * t.rows) / workspace.kernels.maxAbs(t));
  }

  /** Overwrites `x` with a multiple of (T − shift)⁻¹·x, from row `to` − 1 up to row `from`. The rest is scaled alike. */
  solve(shift: Num, x: Panel, { from = 0, to = x.rows } = {}): void {
    const { t, bound } = this;
    const { kernels } = this.workspace;
    const least = leastEigenvalueGap(shift, t.scalar);
    for (let i = to - 1; i >= from; i--) {
      const size = abs(x.get(i));
      if (size === 0) continue;
      const gap = sub(t.get(i, i), shift);
      const divisor = abs(gap) < least ? least : gap;
      if (size / bound > abs(divisor)) this.shrink(x, exponentOf(size) - exponentOf(abs(divisor)));
      x.set(i, 0, div(x.get(i), divisor));
      kernels.axpy(neg(x.get(i)), t.col(i, 0, i), x.col(0, 0, i));
    }
  }

  /** Stores a multiple of the eigenvector for T(k, k) in `x`, which holds zeros. */
  eigenvector(k: number, x: Panel): void {
    x.set(k, 0, 1);
    this.workspace.kernels.axpy(-1, this.t.col(k, 0, k), x.col(0, 0, k));
    this.solve(this.t.get(k, k), x.col(0, 0, k + 1), { to: k });
  }

  /** x /= 2^exponent, by factors that the scalar can hold. */
  private shrink(x: Panel, exponent: number): void {
    const step = -exponentOf(x.scalar.tiny);
    for (; exponent > 0; exponent -= step)
      this.workspace.kernels.scale(powerOfTwo(-Math.min(exponent, step)), x);
  }
}

/** Gives `x` unit length and makes its largest coefficient real; or all of them, if the vector is known to be real. */
export function normalize({ kernels }: Workspace, x: Panel, { real }: { real: boolean }): void {
  const largest = kernels.argMaxAbs(x);
  kernels.divide(x, x.get(largest));
  x.set(largest, 0, realPart(x.get(largest)));
  if (real) x.part(1).fill(0);
  kernels.divide(x, kernels.norm(x));
}
