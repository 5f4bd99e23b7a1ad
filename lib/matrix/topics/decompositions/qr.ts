import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { formQ } from '../../../linalg/householder/sequence.js';
import { keep } from '../../../linalg/keep.js';
import { invertOrder, pickRows } from '../../../linalg/permute.js';
import { plainQ, plainQr } from '../../../linalg/plain/qr.js';
import { factorPivotedQr, factorQr, type PivotedQr } from '../../../linalg/qr/factor.js';
import {
  basicSolution,
  factorWide,
  project,
  shortestSolution,
  type WideFactors,
} from '../../../linalg/qr/solve.js';
import { rankOf } from '../../../linalg/rank.js';
import { type Floats } from '../../../linalg/scaling.js';
import { checkPivots, clearBelow } from '../../../linalg/triangle.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { blockOf, type Strided } from '../../../storage/strided.js';
import { Permutation } from '../structure/permutation.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, RankOptions } from '../../signatures.js';
import { Solver, thresholdFor } from './decomposition.js';

/** A = Q·R of any matrix. `solve` is least squares for full rank. `K` is the smaller of the rows and columns. */
export class HouseholderQr<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out K extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Solver<S, R, C, O> {
  /** @internal */
  declare factors: PivotedQr & { readonly qr: Floats };
  declare private readonly pivoted: boolean;

  /** @internal */
  constructor(a: AnyMatrix, op = 'householderQr', pivoted = false) {
    super(op, a);
    this.pivoted = pivoted;
    this.factor(op, a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    const { pivoted } = this;
    this.factors =
      (pivoted ? undefined : plainQr(a)) ??
      this.work((workspace) => {
        const qr = this.load(op, workspace, a);
        const { taus, order, sizes } = pivoted
          ? factorPivotedQr(workspace, qr)
          : { taus: factorQr(workspace, qr), order: [], sizes: [] };
        return { taus, order, sizes, qr: keep(qr, this.factors?.qr) };
      });
  }

  /** The thin Q: min(m, n) orthonormal columns. */
  matrixQ(options?: { full?: false } | null): Matrix<S, R, K, O>;
  /** The square Q. */
  matrixQ(options: { full: true }): Matrix<S, R, R, O>;
  /** The thin or the square Q. */
  matrixQ(options: { full?: boolean }): Matrix<S, R, Dynamic, O>;
  matrixQ(options?: { full?: boolean } | null): AnyMatrix {
    const { qr, taus } = this.factors;
    const cols = options?.full ? this.rows : taus.length;
    const sizes = cols === this.rows ? this.rowSquare : this.traits;
    const plain = plainQ(qr, taus, cols);
    if (plain) return this.like.adopt(plain, sizes);
    return this.work((workspace) =>
      this.result('matrixQ', formQ(workspace, workspace.load(qr), taus, cols), sizes),
    );
  }

  /** The thin R: upper triangular, with min(m, n) rows. */
  matrixR(options?: { full?: false } | null): Matrix<S, K, C, O>;
  /** R with the shape of the matrix. */
  matrixR(options: { full: true }): Matrix<S, R, C, O>;
  /** The thin or the full R. */
  matrixR(options: { full?: boolean }): Matrix<S, Dynamic, C, O>;
  matrixR(options?: { full?: boolean } | null): AnyMatrix {
    const { qr, taus } = this.factors;
    const rows = options?.full ? this.rows : taus.length;
    const sizes = rows === this.rows ? this.traits : this.colSquare;
    return this.result('matrixR', blockOf(qr, 0, 0, rows, this.cols), sizes, this.exponent, clearBelow);
  }

  /** @internal */
  solveScaled(op: string, workspace: Workspace, b: Panel): Panel {
    const { qr, taus } = this.factors;
    checkPivots(op, qr);
    const panel = workspace.load(qr);
    return basicSolution(workspace, panel, project(workspace, panel, taus, taus.length, b));
  }
}

/** A·P = Q·R of any matrix, longest columns first. `solve` is least squares, with zeros past the rank. */
export class ColPivHouseholderQr<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out K extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends HouseholderQr<S, R, C, K, O> {
  private readonly threshold: number;

  /** @internal */
  constructor(a: AnyMatrix, options?: RankOptions | null, op = 'colPivHouseholderQr') {
    super(a, op, true);
    this.threshold = thresholdFor(op, a, options);
  }

  /** P, which orders the columns. */
  colsPermutation(): Permutation<S, C, O> {
    return new Permutation(this.like, this.factors.order);
  }

  /** How many pivots are above the threshold. */
  rank(options?: RankOptions | null): number {
    return rankOf(this.factors.sizes, options ? thresholdFor('rank', this, options) : this.threshold);
  }

  /** @internal */
  override solveScaled(_op: string, workspace: Workspace, b: Panel): Panel {
    const { taus, order } = this.factors;
    const qr = workspace.load(this.factors.qr);
    const x = basicSolution(workspace, qr, project(workspace, qr, taus, this.rank(), b));
    return pickRows(workspace, x, invertOrder(order));
  }
}

/** A pivoted QR, and a second of the rows of R. `solve` gives the shortest least-squares solution. */
export class CompleteOrthogonalDecomposition<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Solver<S, R, C, O> {
  private readonly first: ColPivHouseholderQr<S>;
  private second: WideFactors | undefined;

  /** @internal */
  constructor(a: AnyMatrix, options?: RankOptions | null) {
    super('completeOrthogonalDecomposition', a);
    this.first = new ColPivHouseholderQr(a, options, 'completeOrthogonalDecomposition');
    this.complete();
  }

  /** @internal */
  factor(_op: string, a: Strided): void {
    (this.first as Solver<Scalar, number, number, StorageOrder>).compute(this.like.makeView(a, 0));
    this.complete();
  }

  private complete(): void {
    this.exponent = this.first.exponent;
    const rows = blockOf(this.first.factors.qr, 0, 0, this.rank(), this.cols);
    this.second =
      rows.rows < this.cols
        ? this.work((workspace) => factorWide(workspace, clearBelow(workspace.load(rows)), this.second?.qr))
        : undefined;
  }

  /** How many pivots are above the threshold. */
  rank(options?: RankOptions | null): number {
    return this.first.rank(options);
  }

  /** The Moore–Penrose inverse. */
  pseudoInverse(): Matrix<S, C, R, O> {
    return this.invert('pseudoInverse');
  }

  /** From the thin Q, since the identity of a tall matrix would be far larger than the matrix. @internal */
  override invertScaled(_op: string, workspace: Workspace): Panel {
    const [qr, rank] = [workspace.load(this.first.factors.qr), this.rank()];
    const q = formQ(workspace, qr, this.first.factors.taus.slice(0, rank), rank);
    return this.finish(workspace, qr, workspace.load(q.adjoint()));
  }

  /** @internal */
  solveScaled(_op: string, workspace: Workspace, b: Panel): Panel {
    const qr = workspace.load(this.first.factors.qr);
    return this.finish(workspace, qr, project(workspace, qr, this.first.factors.taus, this.rank(), b));
  }

  private finish(workspace: Workspace, qr: Panel, c: Panel): Panel {
    const x = this.second ? shortestSolution(workspace, this.second, c) : basicSolution(workspace, qr, c);
    return pickRows(workspace, x, invertOrder(this.first.factors.order));
  }
}
