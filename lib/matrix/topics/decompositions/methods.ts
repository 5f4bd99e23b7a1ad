import { withWorkspace } from '../../../kernels/workspace.js';
import { applyReflector, makeReflector } from '../../../linalg/householder/reflector.js';
import { checkNotEmpty } from '../../../linalg/reduce/stream.js';
import { checkFinite, loadScaled, unload, type Floats } from '../../../linalg/scaling.js';
import type { SingularVectors } from '../../../linalg/svd/factor.js';
import { realPart, type Num } from '../../../scalar/numeric.js';
import { checkFloat, type Input, type Scalar, type Value } from '../../../scalar/scalar.js';
import { copy } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { asColumn, readOperand, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Length, Like, Minus, Smaller } from '../../../storage/sizes.js';
import { dense, readAt, transposeOf, type Strided } from '../../../storage/strided.js';
import type { Lower, Upper } from '../../constants.js';
import { Arithmetic } from '../../core/arithmetic.js';
import { Ldlt, Llt } from './cholesky.js';
import { Eigen, Hessenberg, Schur, type EigenOptions } from './general.js';
import { BunchKaufman } from './indefinite.js';
import { FullPivLu, PartialPivLu } from './lu.js';
import { GeneralizedEigen, Qz, type GeneralizedEigenOptions } from './pencil.js';
import { polarOf, type Polar } from './polar.js';
import { ColPivHouseholderQr, CompleteOrthogonalDecomposition, HouseholderQr } from './qr.js';
import { SelfAdjointView } from './self-adjoint-view.js';
import { SelfAdjointEigen, type SelfAdjointOptions } from './self-adjoint.js';
import { Svd, type SvdOptions } from './svd.js';
import type { Matrix } from '../../matrix.js';
import type { Floating, RankOptions, Receiver, Square } from '../../signatures.js';
import { ONE_COL } from '../../traits.js';

/** The reflector H = I − tau·v·vᴴ with v = (1, essential), which takes a vector to (beta, 0, …, 0). */
export interface Householder<S extends Scalar, N extends number, O extends StorageOrder> {
  /** v without its leading 1. */
  readonly essential: Matrix<S, N, 1, O>;
  /** The factor tau. */
  readonly tau: Value<S>;
  /** The first coefficient of the reflected vector, which is real. */
  readonly beta: number;
}

/** a = (I − tau·v·vᴴ)·a, with v conjugated if `conjugated`. */
function reflect(op: string, a: Strided, essential: unknown, given: unknown, conjugated: boolean): void {
  const { scalar, rows } = a as Floats;
  checkFloat(op, scalar);
  checkNotEmpty(op, dense(scalar, [], rows, 1));
  const tail = asColumn(op, readOperand(op, essential, scalar), rows - 1);
  const tau = scalar.coerce(given, op);
  checkFinite(op, tail);
  withWorkspace(scalar, Math.max(rows, a.cols), (workspace) => {
    const v = workspace.matrix(rows);
    v.col(0, 1).assign(tail);
    const { panel, exponent } = loadScaled(op, workspace, a as Floats);
    applyReflector(workspace, conjugated ? workspace.load(v.conjugate()) : v, tau, panel);
    copy(unload(op, workspace, panel, exponent), a);
  });
}

/** Decompositions */
export abstract class Decompositions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * P·A = L·U of a square matrix, to solve with many times.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).partialPivLu().matrixU().get(0, 0); // => 3
   */
  partialPivLu<K extends number>(this: Square<Floating<S>, R, K, O>): PartialPivLu<S, R, O> {
    return new PartialPivLu(this);
  }

  /** P·A·Q = L·U of any matrix, which reveals its rank, kernel and image. */
  fullPivLu<M extends number, N extends number>(
    this: Receiver<Floating<S>, M, N, O>,
    options?: RankOptions | null,
  ): FullPivLu<S, M, N, Smaller<M, N>, O> {
    return new FullPivLu(this, options);
  }

  /**
   * The Cholesky decomposition A = L·Lᴴ.
   *
   * @throws {@link NotSelfAdjointError} if the matrix is plainly unsymmetric.
   * @throws {@link NotPositiveDefiniteError} if it is not positive definite.
   */
  llt<K extends number>(this: Square<Floating<S>, R, K, O>): Llt<S, R, O> {
    return new Llt(this);
  }

  /**
   * P·A·Pᵀ = L·D·Lᴴ of a positive or negative semidefinite matrix.
   *
   * @throws {@link NotSelfAdjointError} if the matrix is plainly unsymmetric.
   * @throws {@link NotPositiveDefiniteError} if it is indefinite.
   */
  ldlt<K extends number>(this: Square<Floating<S>, R, K, O>): Ldlt<S, R, O> {
    return new Ldlt(this);
  }

  /**
   * P·A·Pᵀ = L·D·Lᴴ of any self-adjoint matrix, such as a saddle point.
   *
   * @throws {@link NotSelfAdjointError} if the matrix is plainly unsymmetric.
   * @example
   * Matrix2d.from([[0, 1], [1, 0]]).bunchKaufman().inertia().negative; // => 1
   */
  bunchKaufman<K extends number>(this: Square<Floating<S>, R, K, O>): BunchKaufman<S, R, O> {
    return new BunchKaufman(this);
  }

  /** The self-adjoint matrix that one triangle stands for. The other is never read. */
  selfAdjointView<K extends number>(
    this: Square<S, R, K, O>,
    triangle: Lower | Upper,
  ): SelfAdjointView<S, R, O> {
    return new SelfAdjointView(this, triangle);
  }

  /** A = Q·R of any matrix. */
  householderQr<M extends number, N extends number>(
    this: Receiver<Floating<S>, M, N, O>,
  ): HouseholderQr<S, M, N, Smaller<M, N>, O> {
    return new HouseholderQr(this);
  }

  /** A·P = Q·R of any matrix, which reveals its rank. */
  colPivHouseholderQr<M extends number, N extends number>(
    this: Receiver<Floating<S>, M, N, O>,
    options?: RankOptions | null,
  ): ColPivHouseholderQr<S, M, N, Smaller<M, N>, O> {
    return new ColPivHouseholderQr(this, options);
  }

  /** The complete orthogonal decomposition of any matrix, for shortest solutions at less cost than the SVD. */
  completeOrthogonalDecomposition(
    this: Receiver<Floating<S>>,
    options?: RankOptions | null,
  ): CompleteOrthogonalDecomposition<S, R, C, O> {
    return new CompleteOrthogonalDecomposition(this, options);
  }

  /**
   * The singular value decomposition A = U·S·Vᴴ of any matrix.
   *
   * @example
   * Matrix.from([[0, 2], [-3, 0]]).svd().singularValues().toFlat(); // => [3, 2]
   */
  svd<M extends number, N extends number, V extends SingularVectors = 'thin'>(
    this: Receiver<Floating<S>, M, N, O>,
    options?: SvdOptions<V> | null,
  ): Svd<S, M, N, Smaller<M, N>, O, V> {
    return new Svd(this, options);
  }

  /**
   * The real eigenvalues and orthonormal eigenvectors of a self-adjoint matrix.
   *
   * @throws {@link NotSelfAdjointError} if the matrix is plainly unsymmetric.
   */
  selfAdjointEigen<K extends number, N extends number>(
    this: Square<Floating<S>, R, K, O>,
    options?: SelfAdjointOptions<S, Like<R, N>> | null,
  ): SelfAdjointEigen<S, R, O> {
    return new SelfAdjointEigen(this, options);
  }

  /**
   * The complex eigenvalues and, unless `vectors` is false, eigenvectors of any square matrix. Unless `balance` is
   * false, the values are those of `eigenvalues()`, bit for bit.
   */
  eigen<K extends number>(this: Square<Floating<S>, R, K, O>, options?: EigenOptions | null): Eigen<S, R, O> {
    return new Eigen(this, options);
  }

  /** The Schur decomposition A = U·T·Uᴴ. */
  schur<K extends number>(this: Square<Floating<S>, R, K, O>): Schur<S, R, O> {
    return new Schur('schur', this);
  }

  /** The Hessenberg decomposition A = Q·H·Qᴴ. */
  hessenberg<K extends number>(this: Square<Floating<S>, R, K, O>): Hessenberg<S, R, O> {
    return new Hessenberg('hessenberg', this);
  }

  /** The generalized Schur decomposition A = Q·S·Zᴴ, B = Q·T·Zᴴ. */
  qz<K extends number, I extends number, J extends number, B = never>(
    this: Square<Floating<S>, R, K, O>,
    b: Operand<S, Like<R, I>, Like<R, J>> | MixedScalars<S, B>,
  ): Qz<S, R, O> {
    return new Qz(this, b);
  }

  /**
   * The eigenvalues and, unless `vectors` is false, eigenvectors of A·x = λ·B·x. Either matrix may be singular.
   *
   * @example
   * Matrix2d.from([[6, 1], [0, 1]]).generalizedEigen(Matrix2d.from([[2, 0], [0, 0]])).eigenvalues().real().toFlat(); // => [3, Infinity]
   */
  generalizedEigen<K extends number, I extends number, J extends number, B = never>(
    this: Square<Floating<S>, R, K, O>,
    b: Operand<S, Like<R, I>, Like<R, J>> | MixedScalars<S, B>,
    options?: GeneralizedEigenOptions | null,
  ): GeneralizedEigen<S, R, O> {
    return new GeneralizedEigen(this, b, options);
  }

  /**
   * A = unitary·positive of any matrix: a stretch, and then a rotation or reflection.
   *
   * @example
   * Matrix2d.from([[0, -3], [2, 0]]).polar().positive.toFlat(); // ≈ [2, 0, 0, 3]
   */
  polar(this: Matrix<Floating<S>>): Polar<S, R, C, O> {
    return polarOf(this);
  }

  /** The reflector that takes this vector to a multiple of the first unit vector. */
  makeHouseholder<M extends number, N extends number>(
    this: Receiver<Floating<S>, M, N, O>,
  ): Householder<S, Minus<Length<M, N>, 1>, O> {
    const op = 'makeHouseholder';
    checkFloat(op, this.scalar);
    checkNotEmpty(op, asColumn(op, this as Strided));
    return withWorkspace(this.scalar, this.size, (workspace) => {
      const { panel, exponent } = loadScaled(
        op,
        workspace,
        asColumn(op, this as Strided) as Floats,
        'squares',
      );
      const tau = this.scalar.coerce(makeReflector(workspace, panel), op);
      const beta = realPart(readAt(unload(op, workspace, panel.col(0, 0, 1), exponent), 0, 0) as Num);
      return { essential: this.adopt(panel.col(0, 1).copyOut(), ONE_COL), tau, beta };
    });
  }

  /** Makes this H·this, for the reflector that `makeHouseholder` describes. */
  applyHouseholderOnTheLeftInPlace(this: Matrix<Floating<S>>, essential: Operand<S>, tau: Input<S>): this {
    reflect('applyHouseholderOnTheLeftInPlace', this, essential, tau, false);
    return this as typeof this & this;
  }

  /** Makes this this·H, for the reflector that `makeHouseholder` describes. */
  applyHouseholderOnTheRightInPlace(this: Matrix<Floating<S>>, essential: Operand<S>, tau: Input<S>): this {
    reflect('applyHouseholderOnTheRightInPlace', transposeOf(this as Strided), essential, tau, true);
    return this as typeof this & this;
  }
}
