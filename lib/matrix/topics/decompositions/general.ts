import { checkChoice, checkFunction, ConvergenceError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { generalSpectrum } from '../../../linalg/eigen/general.js';
import { hessenbergForm } from '../../../linalg/eigen/hessenberg.js';
import { eigenvaluesOf, schurForm } from '../../../linalg/eigen/schur.js';
import { keep } from '../../../linalg/keep.js';
import { moveToFront } from '../../../linalg/pencil/reorder.js';
import { loadFinite, type Floats, bringIntoSchurRange } from '../../../linalg/scaling.js';
import type { Complex } from '../../../scalar/complex.js';
import { complexOf, type ComplexOf } from '../../../scalar/floats.js';
import { shiftExponent } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkSquare } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { writeAt, zeros, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { ONE_COL, ROWS } from '../../traits.js';
import { Decomposition, wantsVectors } from './decomposition.js';

/** The options of `eigen`. */
export interface EigenOptions {
  /** Whether to compute the eigenvectors; `'none'` means false. By default, true. */
  vectors?: boolean | 'none';
  /**
   * Whether to take the units out of the matrix first, by a diagonal similarity. By default, true. Without it, every
   * A·v − λ·v is rounding beside the whole of A, but the eigenvalues of a badly scaled matrix have fewer digits.
   */
  balance?: boolean;
}

/** A·V = V·Λ of any square matrix. */
export class Eigen<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Decomposition<S, N, N, O> {
  private readonly values: Floats;
  private vectors: Floats | undefined;
  private readonly wishes: { readonly vectors: boolean; readonly balance: boolean };

  /** @internal */
  constructor(a: AnyMatrix, options?: EigenOptions | null, op = 'eigen') {
    super(op, a);
    checkSquare(op, a, '; use singularValues');
    this.wishes = { vectors: wantsVectors(op, options?.vectors), balance: options?.balance ?? true };
    checkChoice(op, 'balance', this.wishes.balance, [true, false]);
    this.values = zeros(op, complexOf(a.scalar), a.rows, 1);
    this.factor(op, a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.work((workspace) => {
      // Scaling it before its blocks and units are known could flush its small entries.
      const panel = loadFinite(op, workspace, a as Floats);
      const { values, exponent, vectors } = generalSpectrum(op, workspace, panel, this.wishes);
      this.exponent = exponent;
      values.forEach((value, k) => writeAt(this.values, k, 0, value));
      this.vectors = vectors && keep(vectors, this.vectors);
    });
  }

  /** The complex eigenvalues, in no set order. A real matrix's conjugate pairs are adjacent, the upper one first. */
  eigenvalues(): Matrix<ComplexOf<S>, N, 1, O> {
    return this.result('eigenvalues', this.values, ONE_COL | (this.traits & ROWS), this.exponent);
  }

  /** The complex eigenvectors, as unit columns. */
  eigenvectors(): Matrix<ComplexOf<S>, N, N, O> {
    return this.result('eigenvectors', this.computed('eigenvectors', this.vectors), this.traits);
  }
}

/** A unitary similarity that brings a square matrix to a simpler form. */
export abstract class Similarity<
  out S extends Scalar,
  out N extends number,
  out O extends StorageOrder,
> extends Decomposition<S, N, N, O> {
  /** @internal */
  declare factors: { readonly unitary: Floats; readonly form: Floats };

  /** @internal */
  constructor(op: string, a: AnyMatrix) {
    super(op, a);
    checkSquare(op, a);
    this.factor(op, a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    this.work((workspace) => {
      const form = loadFinite(op, workspace, a as Floats);
      this.exponent = bringIntoSchurRange(workspace, form);
      const unitary = this.reduce(op, workspace, form);
      this.factors = { unitary: keep(unitary, this.factors?.unitary), form: keep(form, this.factors?.form) };
    });
  }

  /** Overwrites `a` with its form, and returns the unitary matrix. @internal */
  abstract reduce(op: string, workspace: Workspace, a: Panel): Panel;
}

/** A = U·T·Uᴴ. */
export class Schur<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Similarity<S, N, O> {
  /** The unitary U. */
  matrixU(): Matrix<S, N, N, O> {
    return this.result('matrixU', this.factors.unitary, this.traits);
  }

  /** The upper triangular T. That of a real matrix is real, with a 2×2 block for each pair of complex eigenvalues. */
  matrixT(): Matrix<S, N, N, O> {
    return this.result('matrixT', this.factors.form, this.traits, this.exponent);
  }

  /** The complex eigenvalues, in their order on the diagonal of T. Of a real matrix's pair, the upper one is first. */
  eigenvalues(): Matrix<ComplexOf<S>, N, 1, O> {
    const column = zeros('eigenvalues', complexOf(this.scalar), this.rows, 1);
    this.work((workspace) => eigenvaluesOf(workspace.load(this.factors.form))).forEach((value, k) =>
      writeAt(column, k, 0, value),
    );
    return this.result('eigenvalues', column, ONE_COL | (this.traits & ROWS), this.exponent);
  }

  /**
   * A new decomposition in which the eigenvalues that `select` takes come first, so that the leading columns of U span
   * their invariant subspace. A real matrix's conjugate pair moves as one, if either is taken.
   *
   * @throws {@link ConvergenceError} if one that is taken is too close to one that is not for them to change places.
   * @example
   * Matrix2d.from([[1, 5], [0, -2]]).schur().reordered((z) => z.re < 0).matrixT().get(0, 0); // => -2
   */
  reordered(select: (eigenvalue: Complex) => boolean): Schur<S, N, O> {
    checkFunction('reordered', select);
    return this.work((workspace) => {
      const result: Schur<S, N, O> = Object.assign(Object.create(Schur.prototype), this);
      const [s, z] = [workspace.load(this.factors.form), workspace.load(this.factors.unitary)];
      const chosen = eigenvaluesOf(s).map((value) =>
        select(shiftExponent(value, result.exponent) as Complex),
      );
      if (!moveToFront(workspace, { kernels: workspace.kernels, s, z }, chosen))
        throw new ConvergenceError(
          'reordered: some eigenvalues are too close to change places; select all of a cluster or none',
        );
      result.factors = { unitary: z.copyOut(), form: s.copyOut() };
      return result;
    });
  }

  /** @internal */
  reduce(op: string, workspace: Workspace, a: Panel): Panel {
    return schurForm(op, workspace, a, true)!;
  }
}

/** A = Q·H·Qᴴ. */
export class Hessenberg<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Similarity<S, N, O> {
  /** The unitary Q. */
  matrixQ(): Matrix<S, N, N, O> {
    return this.result('matrixQ', this.factors.unitary, this.traits);
  }

  /** H, which is zero below its first subdiagonal. */
  matrixH(): Matrix<S, N, N, O> {
    return this.result('matrixH', this.factors.form, this.traits, this.exponent);
  }

  /** @internal */
  reduce(_op: string, workspace: Workspace, a: Panel): Panel {
    return hessenbergForm(workspace, a);
  }
}
