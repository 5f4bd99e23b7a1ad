import { SingularMatrixError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { keep } from '../../../linalg/keep.js';
import { qzForm } from '../../../linalg/pencil/qz.js';
import { pencilSpectrum, type Ratio } from '../../../linalg/pencil/spectrum.js';
import {
  bringIntoSchurRange,
  loadFinite,
  overflowError,
  restoreScale,
  type Floats,
} from '../../../linalg/scaling.js';
import { complexOf, doubleOf, type ComplexOf } from '../../../scalar/floats.js';
import { exponentOf, largerPart, shiftExponent, timesPowerOfTwo, type Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { copy, copyOf } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkSquare, type Operand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Like } from '../../../storage/sizes.js';
import { writeAt, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { ONE_COL, ROWS } from '../../traits.js';
import { Decomposition, wantsVectors } from './decomposition.js';

/** The options of `generalizedEigen`. */
export interface GeneralizedEigenOptions {
  /** Whether to compute the eigenvectors; `'none'` means false. By default, true. */
  vectors?: boolean | 'none';
}

/** A decomposition of two square matrices of one size, A and B. It computes in double precision for every scalar. */
export abstract class PairDecomposition<
  out S extends Scalar,
  out N extends number,
  out O extends StorageOrder,
> extends Decomposition<S, N, N, O> {
  /** @internal */
  readonly b: Floats;

  /** @internal */
  constructor(op: string, a: AnyMatrix, b: unknown) {
    super(op, a);
    checkSquare(op, a);
    this.b = copyOf(this.readAlike(op, b));
  }

  /** As for any decomposition. Without `b`, B stays what it was. */
  override compute<
    K extends number,
    J extends number,
    B = never,
    L extends number = Dynamic,
    M extends number = Dynamic,
  >(
    a: Operand<S, Like<N, K>, Like<N, J>> | MixedScalars<S, B>,
    b?: Operand<S, Like<N, L>, Like<N, M>>,
  ): this {
    const op = 'compute';
    const second = b === undefined ? this.b : this.readAlike(op, b);
    this.factor(op, this.readAlike(op, a), second);
    if (second !== this.b) copy(second, this.b);
    return this;
  }

  /** @internal */
  factor(op: string, a: Strided, b = this.b): void {
    this.work((own) => {
      const workspace = own.withScalar(doubleOf(this.scalar));
      this.reduce(op, workspace, loadFinite(op, workspace, a as Floats), loadFinite(op, workspace, b));
    });
  }

  /** @internal */
  abstract reduce(op: string, workspace: Workspace, a: Panel, b: Panel): void;
}

/** A = Q·S·Zᴴ and B = Q·T·Zᴴ. */
export class Qz<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends PairDecomposition<S, N, O> {
  /** S, T, Q and Z. */
  declare private factors: Floats[];

  /** @internal */
  constructor(a: AnyMatrix, b: unknown) {
    super('qz', a, b);
    this.factor('qz', a);
  }

  /** The upper triangular S. That of real matrices is real, with a 2×2 block for each pair of complex eigenvalues. */
  matrixS(): Matrix<S, N, N, O> {
    return this.result('matrixS', this.factors[0], this.traits);
  }

  /** The upper triangular T, whose diagonal is real and not negative. */
  matrixT(): Matrix<S, N, N, O> {
    return this.result('matrixT', this.factors[1], this.traits);
  }

  /** The unitary Q. */
  matrixQ(): Matrix<S, N, N, O> {
    return this.result('matrixQ', this.factors[2], this.traits);
  }

  /** The unitary Z. */
  matrixZ(): Matrix<S, N, N, O> {
    return this.result('matrixZ', this.factors[3], this.traits);
  }

  /** @internal */
  reduce(op: string, workspace: Workspace, a: Panel, b: Panel): void {
    const own = workspace.withScalar(this.scalar);
    const exponents = [a, b].map((m) => bringIntoSchurRange(workspace, m));
    const { s, t, q, z } = qzForm(op, workspace, a, b, { epsilon: own.scalar.epsilon, vectors: 'both' });
    this.factors = [s, t, q!, z!]
      .map((m, k) => restoreScale(op, own, own.load(restoreScale(op, workspace, m, exponents[k]))))
      .map((m, k) => keep(m, this.factors?.[k]));
  }
}

/** A·x = λ·B·x of any two square matrices, with each λ as a quotient α / β. */
export class GeneralizedEigen<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends PairDecomposition<S, N, O> {
  declare private factors: {
    readonly values: Ratio[];
    readonly singular: boolean;
    readonly vectors?: Floats;
  };
  private readonly wanted: boolean;

  /** @internal */
  constructor(a: AnyMatrix, b: unknown, options?: GeneralizedEigenOptions | null) {
    const op = 'generalizedEigen';
    super(op, a, b);
    this.wanted = wantsVectors(op, options?.vectors);
    this.factor(op, a);
  }

  /** The complex numerators. */
  alphas(): Matrix<ComplexOf<S>, N, 1, O> {
    return this.column('alphas', complexOf(this.scalar), ({ alpha, exponents }) =>
      shiftExponent(alpha, exponents[0]),
    );
  }

  /** The denominators: real, not negative, and zero for an infinite eigenvalue. */
  betas(): Matrix<S['real'], N, 1, O> {
    return this.column('betas', this.scalar.real, ({ beta, exponents }) =>
      timesPowerOfTwo(beta, exponents[1]),
    );
  }

  /**
   * The complex eigenvalues, in no set order; `Infinity` where β is zero. Real matrices' conjugate pairs are adjacent,
   * the upper one first.
   *
   * @throws {@link SingularMatrixError} if A − λ·B is singular for every λ.
   */
  eigenvalues(): Matrix<ComplexOf<S>, N, 1, O> {
    this.checkRegular('eigenvalues');
    return this.column('eigenvalues', complexOf(this.scalar), ({ alpha, beta, exponents }) => {
      if (beta === 0) return undefined;
      const power = exponentOf(beta);
      return shiftExponent(alpha.div(timesPowerOfTwo(beta, -power)), exponents[0] - exponents[1] - power);
    });
  }

  /**
   * The complex eigenvectors, as unit columns.
   *
   * @throws {@link SingularMatrixError} if A − λ·B is singular for every λ.
   */
  eigenvectors(): Matrix<ComplexOf<S>, N, N, O> {
    this.checkRegular('eigenvectors');
    return this.result('eigenvectors', this.computed('eigenvectors', this.factors.vectors), this.traits);
  }

  /** @internal */
  reduce(op: string, workspace: Workspace, a: Panel, b: Panel): void {
    const own = workspace.withScalar(complexOf(this.scalar));
    const { values, singular, vectors } = pencilSpectrum(
      op,
      workspace,
      a,
      b,
      own.scalar.epsilon,
      this.wanted,
    );
    this.factors = { values, singular, vectors: vectors && keep(own.load(vectors), this.factors?.vectors) };
  }

  private checkRegular(op: string): void {
    if (this.factors.singular)
      throw new SingularMatrixError(
        `${op}: A − λ·B is singular for every λ; remove the equations or variables that repeat others`,
      );
  }

  /** A new column with a number for each eigenvalue. Only a missing one is infinite. */
  private column<M extends AnyMatrix>(
    op: string,
    scalar: Scalar,
    numberOf: (value: Ratio) => Num | undefined,
  ): M {
    const result = this.like.makeZeros<M>(op, this.rows, 1, ONE_COL | (this.traits & ROWS), scalar);
    this.factors.values.forEach((value, k) => {
      const number = numberOf(value);
      if (number !== undefined && !(largerPart(number) <= scalar.max)) throw overflowError(op, scalar);
      writeAt(result, k, 0, number ?? Infinity);
    });
    return result;
  }
}
