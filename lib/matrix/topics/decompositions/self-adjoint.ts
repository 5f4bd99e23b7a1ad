import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { generalizedSpectrum } from '../../../linalg/eigen/generalized.js';
import { selfAdjointSpectrum } from '../../../linalg/eigen/self-adjoint.js';
import { keep } from '../../../linalg/keep.js';
import { plainSpectrum } from '../../../linalg/plain/spectrum.js';
import { restoreScale, type Floats, loadInRange } from '../../../linalg/scaling.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { copyOf } from '../../../storage/copy.js';
import { checkSquare, type Operand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import type { Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Decomposition, wantsVectors } from './decomposition.js';

/** The options of `selfAdjointEigen`. */
export interface SelfAdjointOptions<S extends Scalar, N extends number> {
  /** Whether to compute the eigenvectors. By default, true; `'none'` is false. */
  vectors?: boolean | 'none';
  /** A positive definite B, for the problem A·x = λ·B·x. */
  b?: Operand<S, N, N>;
}

const OP = 'selfAdjointEigen';

/** A·V = V·Λ, or A·V = B·V·Λ, of a self-adjoint matrix. */
export class SelfAdjointEigen<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Decomposition<S, N, N, O> {
  declare private factors: { readonly values: number[]; readonly v?: Floats };
  declare private readonly wanted: boolean;
  declare private readonly b: Floats | undefined;

  /** @internal */
  constructor(a: AnyMatrix, options?: SelfAdjointOptions<Scalar, number> | null) {
    super(OP, a);
    checkSquare(OP, a);
    this.wanted = wantsVectors(OP, options?.vectors);
    this.b = options?.b === undefined ? undefined : copyOf(this.readAlike(OP, options.b));
    this.factor(OP, a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    const { b, wanted } = this;
    const small = b ? undefined : plainSpectrum(op, a, wanted);
    if (small) this.factors = small;
    else {
      this.factors = this.work((workspace) => {
        const { panel, exponent } = loadInRange(op, workspace, a as Floats);
        this.exponent = exponent;
        checkSelfAdjoint(op, workspace, panel, 'semidefinite');
        if (b) return this.generalized(op, workspace, panel, b);
        const { values, vectors } = selfAdjointSpectrum(op, workspace, panel, wanted);
        return { values, v: vectors && keep(vectors, this.factors?.v) };
      });
    }
  }

  /** The eigenvalues: real, in ascending order. */
  eigenvalues(): Matrix<S['real'], N, 1, O> {
    return this.realColumn('eigenvalues', this.factors.values);
  }

  /** The eigenvectors, as orthonormal columns; with B, such that Vᴴ·B·V = I. */
  eigenvectors(): Matrix<S, N, N, O> {
    return this.result('eigenvectors', this.computed('eigenvectors', this.factors.v), this.traits);
  }

  private generalized(
    op: string,
    workspace: Workspace,
    a: Panel,
    b: Floats,
  ): { values: number[]; v?: Floats } {
    const metric = loadInRange(op, workspace, b);
    checkSelfAdjoint(op, workspace, metric.panel, 'definite');
    const { values, vectors, exponent } = generalizedSpectrum(op, workspace, a, metric.panel, this.wanted);
    this.exponent += exponent - metric.exponent;
    return {
      values,
      v: vectors && keep(restoreScale(op, workspace, vectors, -metric.exponent / 2), this.factors?.v),
    };
  }
}
