import { DomainError } from '../../../errors.js';
import { checkFinite, type Floats } from '../../../linalg/scaling.js';
import { Float64 } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { StorageOrder } from '../../../storage/order.js';
import { Arithmetic } from '../../core/arithmetic.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { checkTransform, type Space, type Transform } from '../geometry/spatial.js';

/** The rotation nearest to the square `m`, and the sum of its singular values, the least negated if `m` mirrors. @internal */
export function nearestRotation(m: Matrix): { rotation: Matrix; trace: number } {
  const svd = m.svd();
  const [u, v] = [svd.matrixU(), svd.matrixV()];
  const signs = u.col(0).clone().setOnes();
  signs.set(m.rows - 1, Math.sign(u.determinant() * v.determinant()));
  return { rotation: u.mul(signs.asDiagonal()).mul(v.transpose()), trace: svd.singularValues().dot(signs) };
}

/** Geometry */
export abstract class NearestRotation<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The rotation of a transform: that of `decompose()` where there is no shear, mirrors too, and otherwise the nearest
   * to its linear part.
   *
   * @example
   * new Transform2d().rotate(0.5).scale(3).rotation().get(1, 0); // ≈ Math.sin(0.5)
   */
  rotation<K extends number>(this: Transform<S, R, K>): Matrix<S, Space<R>, Space<R>, O> {
    type Result = Matrix<S, Space<R>, Space<R>, O>;
    checkTransform('rotation', this);
    const linear = (this as AnyMatrix as Matrix).linear();
    checkFinite('rotation', linear as Floats);
    const affine = this.zerosLike<Matrix>('rotation').setIdentity();
    affine.linear().assign(linear);
    try {
      return affine.decompose().rotation as AnyMatrix as Result;
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      return this.adopt<Result>(nearestRotation(linear.cast(Float64)).rotation.cast(this.scalar));
    }
  }
}
