import { checkChoice } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { generalSpectrum } from '../../../linalg/eigen/general.js';
import { hessenbergForm } from '../../../linalg/eigen/hessenberg.js';
import { schurForm } from '../../../linalg/eigen/schur.js';
import { checkFinite, type Floats, bringIntoSchurRange } from '../../../linalg/scaling.js';
import { complexOf, type ComplexOf } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkSquare } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { writeAt, zeros } from '../../../storage/strided.js';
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

/** Loads `a` as it is: scaling it before its blocks and units are known could flush its small entries. */
function loadFinite(op: string, workspace: Workspace, a: AnyMatrix): Panel {
  const panel = workspace.load(a);
  if (Number.isNaN(workspace.kernels.maxAbs(panel))) checkFinite(op, a as Floats);
  return panel;
}

/** A·V = V·Λ of any square matrix. */
export class Eigen<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Decomposition<S, N, N, O> {
  private readonly values: Floats;
  private readonly vectors: Floats | undefined;

  /** @internal */
  constructor(a: AnyMatrix, options?: EigenOptions | null, op = 'eigen') {
    super(op, a);
    checkSquare(op, a, '; use singularValues');
    const wishes = { vectors: wantsVectors(op, options?.vectors), balance: options?.balance ?? true };
    checkChoice(op, 'balance', wishes.balance, [true, false]);
    this.values = zeros(op, complexOf(a.scalar), a.rows, 1);
    this.vectors = this.work((workspace) => {
      const { values, exponent, vectors } = generalSpectrum(
        op,
        workspace,
        loadFinite(op, workspace, a),
        wishes,
      );
      this.exponent = exponent;
      values.forEach((value, k) => writeAt(this.values, k, 0, value));
      return vectors?.copyOut();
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
  readonly factors: { readonly unitary: Floats; readonly form: Floats };

  /** @internal */
  constructor(op: 'schur' | 'hessenberg', a: AnyMatrix) {
    super(op, a);
    checkSquare(op, a);
    this.factors = this.work((workspace) => {
      const form = loadFinite(op, workspace, a);
      this.exponent = bringIntoSchurRange(workspace, form);
      const unitary = op === 'schur' ? schurForm(op, workspace, form, true) : hessenbergForm(workspace, form);
      return { unitary: unitary!.copyOut(), form: form.copyOut() };
    });
  }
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
}
