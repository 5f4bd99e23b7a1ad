import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { generalizedSpectrum } from '../../../linalg/eigen/generalized.js';
import { selfAdjointSpectrum } from '../../../linalg/eigen/self-adjoint.js';
import { plainSpectrum } from '../../../linalg/plain/spectrum.js';
import { unload, type Floats, loadInRange } from '../../../linalg/scaling.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { checkSameShape, checkSquare, readOperand, type Operand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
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
  declare private readonly factors: { readonly values: number[]; readonly v?: Floats };

  /** @internal */
  constructor(a: AnyMatrix, options?: SelfAdjointOptions<Scalar, number> | null) {
    super(OP, a);
    checkSquare(OP, a);
    const wanted = wantsVectors(OP, options?.vectors);
    const b = options?.b === undefined ? undefined : (readOperand(OP, options.b, a.scalar) as Floats);
    if (b) checkSameShape(OP, a, b);
    const small = b ? undefined : plainSpectrum(OP, a, wanted);
    if (small) this.factors = small;
    else {
      this.factors = this.work((workspace) => {
        const { panel, exponent } = loadInRange(OP, workspace, a as Floats);
        this.exponent = exponent;
        checkSelfAdjoint(OP, workspace, panel, 'semidefinite');
        if (b) return this.generalized(workspace, panel, b, wanted);
        const { values, vectors } = selfAdjointSpectrum(OP, workspace, panel, wanted);
        return { values, v: vectors?.copyOut() };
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
    workspace: Workspace,
    a: Panel,
    b: Floats,
    wanted: boolean,
  ): { values: number[]; v?: Floats } {
    const metric = loadInRange(OP, workspace, b);
    checkSelfAdjoint(OP, workspace, metric.panel, 'definite');
    const { values, vectors, exponent } = generalizedSpectrum(OP, workspace, a, metric.panel, wanted);
    this.exponent += exponent - metric.exponent;
    return { values, v: vectors && unload(OP, workspace, vectors, -metric.exponent / 2) };
  }
}
