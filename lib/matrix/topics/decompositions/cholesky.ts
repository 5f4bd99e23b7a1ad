import { checkNumber } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { factorLdlt, type Ldl } from '../../../linalg/cholesky/ldlt.js';
import { factorCholesky, substituteCholesky, updateCholesky } from '../../../linalg/cholesky/llt.js';
import { estimateNorm, estimateRcond } from '../../../linalg/condition.js';
import { productOf, type Unbounded } from '../../../linalg/lu/determinant.js';
import { choleskyMiddle, ldlMiddle } from '../../../linalg/middle/factors.js';
import type { Recipe } from '../../../linalg/middle/substitute.js';
import { norm1 } from '../../../linalg/norms.js';
import { invertOrder, orderAfter, unswapRows } from '../../../linalg/permute.js';
import { loadScaled, scaleByPowerOfTwo, unload, type Floats } from '../../../linalg/scaling.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import { clearAbove, copyLower } from '../../../linalg/triangle.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { asColumn, checkSquare, readOperand, type VectorOperand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { readAt, zeros, type Strided } from '../../../storage/strided.js';
import { Permutation } from '../structure/permutation.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Elimination } from './decomposition.js';

/** A = L·Lᴴ of a positive definite matrix. */
export class Llt<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Elimination<S, N, N, O> {
  /** L in the lower triangle, and anything above it. */
  declare private l: Floats;
  /** ‖A‖₁, which an update makes unknown. */
  declare private norm: number | undefined;

  /** @internal */
  constructor(a: AnyMatrix) {
    super('llt', a);
    checkSquare('llt', a);
    this.factor('llt', a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    const { l, norm } =
      choleskyMiddle(a as Floats, this.l) ??
      this.work((workspace) => {
        const l = this.load(op, workspace, a);
        checkSelfAdjoint(op, workspace, l, 'definite');
        const norm = norm1(workspace, l);
        factorCholesky(op, workspace.kernels, l);
        return { l: copyLower(l, this.l ?? zeros(op, l.scalar, l.rows, l.rows)), norm };
      });
    this.l = l;
    this.norm = norm;
  }

  /** L: lower triangular, with a positive diagonal. */
  matrixL(): Matrix<S, N, N, O> {
    return this.result('matrixL', this.l, this.traits, this.exponent / 2, clearAbove);
  }

  /** Lᴴ. */
  matrixU(): Matrix<S, N, N, O> {
    return this.matrixL().adjoint();
  }

  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁). */
  rcond(): number {
    return this.work((workspace) => {
      const l = clearAbove(workspace.load(this.l));
      const multiply = (x: Panel): Panel => x.assign(workspace.product(l, workspace.product(l.adjoint(), x)));
      const norm = this.norm ?? estimateNorm(workspace, l.rows, multiply);
      return estimateRcond(workspace, l.rows, norm, (x) => substituteCholesky(workspace.kernels, l, x));
    });
  }

  /** The inverse of the matrix. */
  inverse(): Matrix<S, N, N, O> {
    return this.invert('inverse');
  }

  /**
   * Makes this the decomposition of A + sigma·v·vᴴ, in O(n²).
   *
   * @throws {@link NotPositiveDefiniteError} if that is not positive definite; this then stays as it was.
   */
  rankUpdate<K extends number, B = never>(v: VectorOperand<S, N, K> | MixedScalars<S, B>, sigma = 1): this {
    const op = 'rankUpdate';
    const column = asColumn(op, readOperand(op, v, this.scalar), this.rows) as Floats;
    checkNumber(op, 'sigma', sigma);
    this.l = this.work((workspace) => {
      const l = clearAbove(workspace.load(this.l));
      const { panel, exponent } = loadScaled(op, workspace, column);
      workspace.kernels.scale(Math.sqrt(Math.abs(sigma)), panel);
      scaleByPowerOfTwo(workspace, panel, exponent - this.exponent / 2);
      updateCholesky(op, workspace.kernels, l, panel, sigma >= 0);
      return unload(op, workspace, l);
    });
    this.norm = undefined;
    return this;
  }

  /** @internal */
  pivotProduct(exponent: number): Unbounded {
    return productOf(2 * this.rows, (k) => readAt(this.l, k >> 1, k >> 1), exponent);
  }

  /** @internal */
  override recipe(): Recipe {
    return { form: 'llt', factors: this.l };
  }

  /** @internal */
  solveScaled(_op: string, workspace: Workspace, b: Panel): Panel {
    substituteCholesky(workspace.kernels, copyLower(this.l, workspace.blank(b.rows, b.rows)), b);
    return b;
  }
}

/** P·A·Pᵀ = L·D·Lᴴ of a positive or negative semidefinite matrix. `solve` skips the zeros of D. */
export class Ldlt<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Elimination<S, N, N, O> {
  declare private factors: Ldl;

  /** @internal */
  constructor(a: AnyMatrix) {
    super('ldlt', a);
    checkSquare('ldlt', a);
    this.factor('ldlt', a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    const old = this.factors?.l;
    this.factors =
      ldlMiddle(a as Floats, old) ??
      this.work((workspace) => {
        const load = (): Panel => this.load(op, workspace, a);
        const panel = load();
        checkSelfAdjoint(op, workspace, panel, 'semidefinite');
        return factorLdlt(op, workspace, panel, load, old);
      });
  }

  /** L: lower triangular, with ones on its diagonal. */
  matrixL(): Matrix<S, N, N, O> {
    return this.result('matrixL', this.factors.l, this.traits, 0, (copy) => clearAbove(copy, 'unit'));
  }

  /** Lᴴ. */
  matrixU(): Matrix<S, N, N, O> {
    return this.matrixL().adjoint();
  }

  /** The diagonal of D, in the scalar of the matrix. It is real, and ends in zeros if the matrix is singular. */
  vectorD(): Matrix<S, N, 1, O> {
    return this.realColumn<Matrix<Scalar, N, 1, O>>('vectorD', this.factors.d).cast(this.scalar);
  }

  /** P, which orders the rows and columns. */
  permutationP(): Permutation<S, N, O> {
    return new Permutation(this.like, invertOrder(orderAfter(this.factors.pivots, this.rows)));
  }

  /** Whether the matrix is positive semidefinite. */
  isPositive(): boolean {
    return !this.factors.indefinite && this.factors.d.every((value) => value >= 0);
  }

  /** Whether the matrix is negative semidefinite. */
  isNegative(): boolean {
    return !this.factors.indefinite && this.factors.d.every((value) => value <= 0);
  }

  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁); 0 if the matrix is singular. */
  rcond(): number {
    const { d, norm } = this.factors;
    if (d.includes(0)) return 0;
    return this.work((workspace) =>
      estimateRcond(workspace, d.length, norm, (x) =>
        workspace.scoped(() => this.solveScaled('rcond', workspace, x)),
      ),
    );
  }

  /** @internal */
  pivotProduct(exponent: number): Unbounded {
    return productOf(this.rows, (k) => this.factors.d[k], exponent);
  }

  /** @internal */
  override recipe(): Recipe {
    const { l, d, pivots } = this.factors;
    return { form: 'ldl', factors: l, d, rows: pivots, cols: pivots };
  }

  /** @internal */
  solveScaled(_op: string, workspace: Workspace, b: Panel): Panel {
    const { kernels } = workspace;
    const { d, pivots } = this.factors;
    const l = copyLower(this.factors.l, workspace.blank(b.rows, b.rows));
    kernels.swapRows(b, pivots, 0, pivots.length);
    kernels.trsm(l, 'lower', 'unit', b);
    d.forEach((value, i) => (value === 0 ? b.row(i).fill(0) : kernels.divide(b.row(i), value)));
    kernels.trsm(l.adjoint(), 'upper', 'unit', b);
    unswapRows(kernels, b, pivots);
    return b;
  }
}
