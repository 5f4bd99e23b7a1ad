import { SingularMatrixError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { keep } from '../../../linalg/keep.js';
import { factorComplete } from '../../../linalg/lu/complete.js';
import { determinantOfLu, type Unbounded } from '../../../linalg/lu/determinant.js';
import { factorPartial } from '../../../linalg/lu/partial.js';
import { rcondOfLu, substitute, type Pivots } from '../../../linalg/lu/substitute.js';
import { luMiddle } from '../../../linalg/middle/factors.js';
import type { Recipe } from '../../../linalg/middle/substitute.js';
import { norm1 } from '../../../linalg/norms.js';
import { invertOrder, orderAfter, range, unswapRows } from '../../../linalg/permute.js';
import { basicSolution } from '../../../linalg/qr/solve.js';
import { rankOf } from '../../../linalg/rank.js';
import { restoreScale, unload, type Floats } from '../../../linalg/scaling.js';
import { checkPivots, clearAbove, clearBelow, diagonalSizes } from '../../../linalg/triangle.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { copy } from '../../../storage/copy.js';
import { checkSquare } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { blockOf, type Strided } from '../../../storage/strided.js';
import { Permutation } from '../structure/permutation.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, RankOptions } from '../../signatures.js';
import { COLS, flipped, ROWS } from '../../traits.js';
import { Elimination, thresholdFor } from './decomposition.js';

/** What the two LU decompositions share. `K` is the smaller of the rows and columns. */
export abstract class Lu<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out K extends number,
  out O extends StorageOrder,
> extends Elimination<S, R, C, O> {
  /** @internal */
  declare factors: { readonly lu: Floats; readonly pivots: Pivots; readonly norm: number };

  /** @internal */
  eliminate(op: string, a: Strided, pivoting: 'partial' | 'complete'): void {
    const complete = pivoting === 'complete';
    const old = this.factors?.lu;
    this.factors =
      luMiddle(a as Floats, complete, old) ??
      this.work((workspace) => {
        const lu = this.load(op, workspace, a);
        const norm = norm1(workspace, lu);
        const pivots = complete
          ? factorComplete(workspace.kernels, lu)
          : { rows: factorPartial(workspace.kernels, lu) };
        return { lu: keep(restoreScale(op, workspace, lu), old), pivots, norm };
      });
  }

  /** L: lower triangular, with ones on its diagonal. */
  matrixL(): Matrix<S, R, K, O> {
    const { rows, cols } = this;
    const l = blockOf(this.factors.lu, 0, 0, rows, Math.min(rows, cols));
    return this.result('matrixL', l, rows <= cols ? this.rowSquare : this.traits, 0, (copy) =>
      clearAbove(copy, 'unit'),
    );
  }

  /** U: upper triangular. */
  matrixU(): Matrix<S, K, C, O> {
    const { rows, cols } = this;
    const u = blockOf(this.factors.lu, 0, 0, Math.min(rows, cols), cols);
    return this.result('matrixU', u, rows <= cols ? this.traits : this.colSquare, this.exponent, clearBelow);
  }

  /** P, which orders the rows. */
  permutationP(): Permutation<S, R, O> {
    return new Permutation(this.like, invertOrder(orderAfter(this.factors.pivots.rows, this.rows)));
  }

  /**
   * The inverse of a square matrix.
   *
   * @throws {@link SingularMatrixError} if there is none.
   */
  inverse(): Matrix<S, C, R, O> {
    checkSquare('inverse', this, '; use pseudoInverse');
    return this.invert('inverse');
  }

  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁) for a square matrix. */
  rcond(): number {
    checkSquare('rcond', this);
    const { lu, pivots, norm } = this.factors;
    return this.work((workspace) => rcondOfLu(workspace, workspace.load(lu), pivots, norm));
  }

  /** @internal */
  pivotProduct(exponent: number): Unbounded {
    return determinantOfLu(this.factors.lu, this.factors.pivots, exponent);
  }

  /** @internal */
  override recipe(): Recipe | undefined {
    const { lu, pivots } = this.factors;
    return { form: 'lu', factors: lu, rows: pivots.rows, cols: pivots.cols };
  }
}

/** P·A = L·U of a square matrix, by partial pivoting. `solve` refuses only an exact zero pivot: ask `rcond`. */
export class PartialPivLu<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Lu<S, N, N, N, O> {
  /** @internal */
  constructor(a: AnyMatrix) {
    checkSquare('partialPivLu', a, '; use fullPivLu');
    super('partialPivLu', a);
    this.factor('partialPivLu', a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.eliminate(op, a, 'partial');
  }

  /** @internal */
  solveScaled(op: string, workspace: Workspace, b: Panel): Panel {
    const { lu, pivots } = this.factors;
    checkPivots(op, lu);
    substitute(workspace.kernels, workspace.load(lu), pivots, b);
    return b;
  }
}

/** P·A·Q = L·U of any matrix, by complete pivoting. `solve` gives one solution, if the system has any. */
export class FullPivLu<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out K extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Lu<S, R, C, K, O> {
  declare private readonly original: AnyMatrix;
  declare private readonly threshold: number;

  /** @internal */
  constructor(a: AnyMatrix, options?: RankOptions | null) {
    super('fullPivLu', a);
    this.eliminate('fullPivLu', a, 'complete');
    this.threshold = thresholdFor('fullPivLu', a, options);
    this.original = a.clone();
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.eliminate(op, a, 'complete');
    copy(a, this.original);
  }

  /** Q, which orders the columns. */
  permutationQ(): Permutation<S, C, O> {
    return new Permutation(this.like, orderAfter(this.factors.pivots.cols!, this.cols));
  }

  /** How many pivots are above the threshold. */
  rank(options?: RankOptions | null): number {
    return rankOf(
      diagonalSizes(this.factors.lu),
      options ? thresholdFor('rank', this, options) : this.threshold,
    );
  }

  /** Whether the matrix is square and of full rank. */
  isInvertible(options?: RankOptions | null): boolean {
    return this.rows === (this.cols as number) && this.rank(options) === this.rows;
  }

  /** Columns that span the solutions of A·x = 0; none at full rank. They are not orthonormal. */
  kernel(options?: RankOptions | null): Matrix<S, C, Dynamic, O> {
    const rank = this.rank(options);
    const basis = this.work((workspace) => {
      const lu = workspace.load(this.factors.lu);
      const free = lu.block(0, rank, rank);
      workspace.kernels.scale(-1, free);
      const x = basicSolution(workspace, lu, free);
      for (let k = 0; k < x.cols; k++) x.set(rank + k, k, 1);
      unswapRows(workspace.kernels, x, this.factors.pivots.cols!);
      return unload('kernel', workspace, x);
    });
    return this.like.adopt(basis, flipped(this.traits & COLS));
  }

  /** Columns of the matrix that span all of them. */
  image(options?: RankOptions | null): Matrix<S, R, Dynamic, O> {
    const chosen = this.permutationQ().indices.slice(0, this.rank(options));
    return this.like.adopt(this.original.indexed(range(this.rows), chosen).eval(), this.traits & ROWS);
  }

  /** @internal */
  override recipe(): Recipe | undefined {
    return this.isInvertible() ? super.recipe() : undefined;
  }

  /** @internal */
  override invertScaled(op: string, workspace: Workspace): Panel {
    if (this.isInvertible()) return super.invertScaled(op, workspace);
    throw new SingularMatrixError(
      `${op}: the matrix has rank ${this.rank()} of ${this.rows}; use pseudoInverse`,
    );
  }

  /** @internal */
  solveScaled(_op: string, workspace: Workspace, b: Panel): Panel {
    const { kernels } = workspace;
    const { rows, cols } = this.factors.pivots;
    const [lu, rank] = [workspace.load(this.factors.lu), this.rank()];
    kernels.swapRows(b, rows, 0, rows.length);
    kernels.trsm(lu.block(0, 0, rank, rank), 'lower', 'unit', b.block(0, 0, rank));
    const x = basicSolution(workspace, lu, b.block(0, 0, rank));
    unswapRows(kernels, x, cols!);
    return x;
  }
}
