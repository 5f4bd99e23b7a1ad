import { checkChoice, DomainError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { smallSpectrum } from '../../../linalg/jacobi.js';
import { keep } from '../../../linalg/keep.js';
import { rankOf } from '../../../linalg/rank.js';
import { type Floats, loadInRange } from '../../../linalg/scaling.js';
import { singularTriplets, type SingularVectors } from '../../../linalg/svd/factor.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { blockOf, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, RankOptions } from '../../signatures.js';
import { flipped } from '../../traits.js';
import { Solver, thresholdFor } from './decomposition.js';

/** The options of `svd`. */
export interface SvdOptions<V extends SingularVectors = SingularVectors> extends RankOptions {
  /** By default, `'thin'`; `false` is `'none'`. */
  vectors?: V | false;
}

/**
 * A = U·S·Vᴴ of any matrix. `solve` gives the shortest least-squares solution.
 *
 * @typeParam K - The smaller of the rows and columns.
 * @typeParam V - Which vectors were asked for.
 */
export class Svd<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out K extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
  out V extends SingularVectors = SingularVectors,
> extends Solver<S, R, C, O> {
  /** @internal */
  declare factors: { readonly values: number[]; readonly u?: Floats; readonly v?: Floats };
  declare private readonly threshold: number;
  declare private readonly vectors: SingularVectors;

  /** @internal */
  constructor(a: AnyMatrix, options?: SvdOptions | null, op = 'svd') {
    super(op, a);
    if (options && 'full' in Object(options))
      throw new DomainError(`${op}: has no option full; pass { vectors: 'full' }`);
    const asked = options?.vectors ?? 'thin';
    const vectors = asked === false ? 'none' : asked;
    if (options) checkChoice(op, 'vectors', vectors, ['thin', 'full', 'none']);
    this.threshold = thresholdFor(op, a, options);
    this.vectors = vectors;
    this.factor(op, a);
  }

  /** @internal */
  factor(op: string, a: Strided): void {
    const { vectors } = this;
    const small = smallSpectrum(a, false);
    if (small) this.factors = vectors === 'none' ? { values: small.values } : small;
    else {
      this.factors = this.work((workspace) => {
        const { panel, exponent } = loadInRange(op, workspace, a as Floats);
        this.exponent = exponent;
        const { values, u, v } = singularTriplets(op, workspace, panel, vectors);
        return { values, u: u && keep(u, this.factors?.u), v: v && keep(v, this.factors?.v) };
      });
    }
  }

  /** The singular values, in descending order. */
  singularValues(): Matrix<S['real'], K, 1, O> {
    return this.realColumn('singularValues', this.factors.values);
  }

  /** The left singular vectors, as columns. */
  matrixU(): Matrix<S, R, V extends 'full' ? R : K, O> {
    const u = this.computed('matrixU', this.factors.u);
    return this.result('matrixU', u, u.rows === u.cols ? this.rowSquare : this.traits);
  }

  /** The right singular vectors, as columns. */
  matrixV(): Matrix<S, C, V extends 'full' ? C : K, O> {
    const v = this.computed('matrixV', this.factors.v);
    return this.result('matrixV', v, v.rows === v.cols ? this.colSquare : flipped(this.traits));
  }

  /** How many singular values are above the threshold. */
  rank(options?: RankOptions | null): number {
    return rankOf(this.factors.values, options ? thresholdFor('rank', this, options) : this.threshold);
  }

  /** @internal */
  override invertScaled(op: string, workspace: Workspace): Panel {
    return this.finish(op, workspace, workspace.load(this.leading(op, workspace, this.factors.u).adjoint()));
  }

  /** @internal */
  solveScaled(op: string, workspace: Workspace, b: Panel): Panel {
    return this.finish(
      op,
      workspace,
      workspace.product(this.leading(op, workspace, this.factors.u).adjoint(), b),
    );
  }

  private leading(op: string, workspace: Workspace, factor: Floats | undefined): Panel {
    const vectors = this.computed(op, factor);
    return workspace.load(blockOf(vectors, 0, 0, vectors.rows, this.rank()));
  }

  private finish(op: string, workspace: Workspace, c: Panel): Panel {
    for (let k = 0; k < c.rows; k++) workspace.kernels.divide(c.row(k), this.factors.values[k]);
    return workspace.product(this.leading(op, workspace, this.factors.v), c);
  }
}
