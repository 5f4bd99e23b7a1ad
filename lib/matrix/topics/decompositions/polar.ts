// The polar decomposition, from the singular values and vectors. Higham, "Functions of Matrices" (2008), chapter 8.
import { mirrorLower } from '../../../linalg/triangle.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Svd } from './svd.js';

/** A = unitary·positive. */
export interface Polar<
  S extends Scalar,
  R extends number = Dynamic,
  C extends number = Dynamic,
  O extends StorageOrder = AnyOrder,
> {
  /** The nearest matrix with orthonormal columns or, if A is wide, rows. It may be a reflection. */
  readonly unitary: Matrix<S, R, C, O>;
  /** The self-adjoint, positive semidefinite root of Aᴴ·A. */
  readonly positive: Matrix<S, C, C, O>;
}

/** @internal */
export function polarOf<S extends Scalar, R extends number, C extends number, O extends StorageOrder>(
  a: AnyMatrix,
): Polar<S, R, C, O> {
  const op = 'polar';
  const svd = new Svd(a, null, op);
  return svd.work((workspace) => {
    const { values, u, v } = svd.factors;
    const [stretched, turn] = [workspace.load(v!), workspace.load(v!).adjoint()];
    values.forEach((value, k) => workspace.kernels.scale(value, stretched.col(k)));
    return {
      unitary: svd.result(op, workspace.product(workspace.load(u!), turn), a.traits),
      positive: svd.result(op, mirrorLower(workspace.product(stretched, turn)), svd.colSquare, svd.exponent),
    };
  });
}
