import { SingularMatrixError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import {
  factorIndefinite,
  indefiniteDeterminant,
  indefiniteInertia,
  solveIndefinite,
  type IndefinitePivots,
} from '../../../linalg/cholesky/indefinite.js';
import { estimateRcond } from '../../../linalg/condition.js';
import { keep } from '../../../linalg/keep.js';
import type { Unbounded } from '../../../linalg/lu/determinant.js';
import { norm1 } from '../../../linalg/norms.js';
import { invertOrder } from '../../../linalg/permute.js';
import { restoreScale, type Floats } from '../../../linalg/scaling.js';
import type { Inertia } from '../../../linalg/sparse/cholesky/inertia.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import { clearAbove, mirrorLower } from '../../../linalg/triangle.js';
import { scaleEntries } from '../../../linalg/units.js';
import { Complex } from '../../../scalar/complex.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkSquare } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import type { Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Permutation } from '../structure/permutation.js';
import { Elimination } from './decomposition.js';

/** P·A·Pᵀ = L·D·Lᴴ of any self-adjoint matrix. `solve` refuses only an exact zero pivot: ask `inertia` or `rcond`. */
export class BunchKaufman<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Elimination<S, N, N, O> {
  declare private factors: IndefinitePivots & { readonly l: Floats; readonly norm: number };

  /** @internal */
  constructor(a: AnyMatrix) {
    super('bunchKaufman', a);
    checkSquare('bunchKaufman', a);
    this.factor('bunchKaufman', a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.factors = this.work((workspace) => {
      const l = this.load(op, workspace, a);
      checkSelfAdjoint(op, workspace, l, 'semidefinite');
      const norm = norm1(workspace, l);
      return { ...factorIndefinite(workspace, l), norm, l: keep(l, this.factors?.l) };
    });
  }

  /** L: lower triangular, with ones on its diagonal. */
  matrixL(): Matrix<S, N, N, O> {
    return this.unscaled('matrixL', 1, 0, (workspace) => clearAbove(workspace.load(this.factors.l), 'unit'));
  }

  /** D: self-adjoint, with 1×1 and 2×2 blocks on its diagonal. */
  matrixD(): Matrix<S, N, N, O> {
    const { diagonal, re, im } = this.factors.d;
    return this.unscaled('matrixD', -1, this.exponent, (workspace) => {
      const d = workspace.matrix(this.rows, this.rows);
      diagonal.forEach((value, k) => {
        d.set(k, k, value);
        if (k > 0) d.set(k, k - 1, im[k - 1] ? new Complex(re[k - 1], im[k - 1]) : re[k - 1]);
      });
      return mirrorLower(d);
    });
  }

  /** P, which orders the rows and columns. */
  permutationP(): Permutation<S, N, O> {
    return new Permutation(this.like, invertOrder(this.factors.order));
  }

  /** How many eigenvalues are positive, negative, and zero to within rounding. It does not depend on the units. */
  inertia(): Inertia {
    return this.work((workspace) => indefiniteInertia(workspace.load(this.factors.l), this.factors.d));
  }

  /**
   * The inverse of the matrix.
   *
   * @throws {@link SingularMatrixError} if a pivot is zero.
   */
  inverse(): Matrix<S, N, N, O> {
    return this.invert('inverse');
  }

  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁); 0 if a pivot is zero. */
  rcond(): number {
    const { factors } = this;
    if (factors.d.eigenvalues().includes(0)) return 0;
    return this.work((workspace) => {
      const l = workspace.load(factors.l);
      return estimateRcond(workspace, l.rows, factors.norm, (x) =>
        workspace.scoped(() => x.assign(solveIndefinite(workspace, l, factors, x))),
      );
    });
  }

  /** @internal */
  pivotProduct(exponent: number): Unbounded {
    return indefiniteDeterminant(this.factors, exponent);
  }

  /** @internal */
  solveScaled(op: string, workspace: Workspace, b: Panel): Panel {
    const zero = this.factors.d.eigenvalues().indexOf(0);
    if (zero >= 0)
      throw new SingularMatrixError(
        `${op}: the matrix is singular, as its pivot ${zero} is zero; use leastSquares`,
      );
    return solveIndefinite(workspace, workspace.load(this.factors.l), this.factors, b);
  }

  /** A factor in the caller's units: its rows lose those of the factorisation, and its columns gain them `sign` times. */
  private unscaled(
    op: string,
    sign: number,
    exponent: number,
    make: (workspace: Workspace) => Panel,
  ): Matrix<S, N, N, O> {
    const { order, units } = this.factors;
    return this.work((workspace) => {
      const factor = scaleEntries(
        make(workspace),
        order.map((i) => exponent - units[i]),
        order.map((i) => sign * units[i]),
      );
      return this.result(op, restoreScale(op, workspace, factor), this.traits);
    });
  }
}
