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
import type { Floats } from '../../../linalg/scaling.js';
import type { Inertia } from '../../../linalg/sparse/cholesky/inertia.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkSquare } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import type { Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Elimination } from './decomposition.js';

/** P·A·Pᵀ = L·D·Lᴴ of any self-adjoint matrix. `solve` refuses only an exact zero pivot: ask `inertia` or `rcond`. */
export class BunchKaufman<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Elimination<S, N, N, O> {
  declare private factors: IndefinitePivots & {
    readonly scaled: Floats;
    readonly l: Floats;
    readonly norm: number;
  };

  /** @internal */
  constructor(a: AnyMatrix) {
    super('bunchKaufman', a);
    checkSquare('bunchKaufman', a);
    this.factor('bunchKaufman', a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.factors = this.work((workspace) => {
      const scaled = this.load(op, workspace, a);
      checkSelfAdjoint(op, workspace, scaled, 'semidefinite');
      const norm = norm1(workspace, scaled);
      const { l, ...pivots } = factorIndefinite(workspace, scaled);
      return { ...pivots, norm, l: keep(l, this.factors?.l), scaled: keep(scaled, this.factors?.scaled) };
    });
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
      const [a, l] = [workspace.load(factors.scaled), workspace.load(factors.l)];
      return estimateRcond(workspace, l.rows, factors.norm, (x) =>
        workspace.scoped(() => x.assign(solveIndefinite(workspace, a, l, factors, x))),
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
    return solveIndefinite(
      workspace,
      workspace.load(this.factors.scaled),
      workspace.load(this.factors.l),
      this.factors,
      b,
    );
  }
}
