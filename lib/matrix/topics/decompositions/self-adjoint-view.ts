import { checkChoice, DomainError } from '../../../errors.js';
import { mirrorLower } from '../../../linalg/triangle.js';
import { coefficientOf } from '../../../scalar/convert.js';
import type { Scalar, Input } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkSquare, readRightSide, type Operand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { readAt, transposeOf } from '../../../storage/strided.js';
import { Lower, Upper } from '../../constants.js';
import { Ldlt, Llt } from './cholesky.js';
import { BunchKaufman } from './indefinite.js';
import { SelfAdjointEigen, type SelfAdjointOptions } from './self-adjoint.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Helper } from '../structure/helper.js';
import { TriangularView } from '../structure/triangular.js';

/** The self-adjoint matrix that one triangle stands for, which `selfAdjointView` gives. */
export class SelfAdjointView<
  out S extends Scalar,
  out N extends number,
  out O extends StorageOrder = AnyOrder,
> extends Helper<S, N, N, O> {
  /** @internal */
  constructor(
    source: AnyMatrix,
    private readonly mode: Lower | Upper,
  ) {
    super(source, source.rows, source.cols, source.traits);
    checkChoice('selfAdjointView', 'the triangle', mode, [Lower, Upper]);
    checkSquare('selfAdjointView', source);
  }

  /** The matrix that it stands for, as a new one. */
  override eval(): Matrix<S, N, N, O> {
    const result = this.source.clone();
    mirrorLower(this.mode === Lower ? result : transposeOf(result));
    return result as Matrix<S, N, N, O>;
  }

  /** Adds alpha·u·uᴴ to the triangle. `u` has one or more columns, and `alpha` is real. */
  rankUpdate<K extends number, B = never>(
    u: Operand<S, Like<N, K>> | MixedScalars<S, B>,
    alpha?: Input<S['real']>,
  ): this {
    const { scalar, source } = this;
    const factor = alpha === undefined ? scalar.one : coefficientOf('rankUpdate', scalar, alpha);
    if (scalar.width === 2 && !scalar.equals(factor, scalar.conjugate(factor))) {
      throw new DomainError(`rankUpdate: alpha must be real to keep the matrix self-adjoint, not ${factor}`);
    }
    const columns = source.makeView<Matrix<S, N>>(readRightSide('rankUpdate', this, u), 0);
    const sum: AnyMatrix = this.eval().setProduct(columns, columns.adjoint(), {
      alpha: factor,
      beta: scalar.one,
    });
    if (scalar.width === 2) sum.diagonal().imag().setZero();
    new TriangularView(source, this.mode).assign(sum);
    return this;
  }

  /** The Cholesky decomposition. */
  llt(): Llt<S, N, O> {
    return new Llt(this.eval());
  }

  /** The pivoted L·D·Lᴴ decomposition. */
  ldlt(): Ldlt<S, N, O> {
    return new Ldlt(this.eval());
  }

  /** The L·D·Lᴴ decomposition that takes an indefinite matrix too. */
  bunchKaufman(): BunchKaufman<S, N, O> {
    return new BunchKaufman(this.eval());
  }

  /** The eigenvalues and eigenvectors. */
  selfAdjointEigen<K extends number>(
    options?: SelfAdjointOptions<S, Like<N, K>> | null,
  ): SelfAdjointEigen<S, N, O> {
    return new SelfAdjointEigen(this.eval(), options);
  }

  /** @internal */
  at(i: number, j: number): unknown {
    const { scalar, source } = this;
    if (i === j && scalar.width === 2) return scalar.coerce(source.real().get(i, i), 'get');
    return (this.mode === Lower ? i >= j : i <= j)
      ? readAt(source, i, j)
      : scalar.conjugate(readAt(source, j, i));
  }
}
