import { ShapeError, show } from '../errors.js';
import { blank, scatter, scratch } from '../kernels/small/packed.js';
import { mapPoints } from '../kernels/small/transform.js';
import { turnVector } from '../linalg/rotation/quaternion.js';
import { codeOf } from '../matrix/core/arithmetic.js';
import { Matrix, matrixOf } from '../matrix/matrix.js';
import type { AnyMatrix, InOrder } from '../matrix/signatures.js';
import { rotate } from '../matrix/topics/geometry/builders.js';
import { asPoints, checkReal, readReal } from '../matrix/topics/geometry/spatial.js';
import { FIXED_COLS, FIXED_ROWS, ONE_COL, ROW_MAJOR, traitsOf } from '../matrix/traits.js';
import { Float64, type RealScalar } from '../scalar/floats.js';
import { type Given, checkScalar, type Scalar } from '../scalar/scalar.js';
import type { Operand } from '../storage/operand.js';
import { ColMajor, type AnyOrder, type StorageOrder } from '../storage/order.js';
import type { Like } from '../storage/sizes.js';
import { dense, transposeOf, zeros } from '../storage/strided.js';
import type { Rotation3D } from './rotation3d.js';

const linear = /* @__PURE__ */ scratch();
const padded = /* @__PURE__ */ scratch();

/** A fixed-size matrix of a real scalar, from packed values. @internal */
export function fixedMatrix<M extends AnyMatrix>(
  op: string,
  values: readonly number[],
  rows: number,
  cols = 1,
  scalar: Scalar = Float64,
): M {
  checkReal(op, checkScalar(op, scalar));
  const result = dense(scalar, blank(rows * cols), rows, cols);
  scatter(values as number[], result);
  return matrixOf(result, FIXED_ROWS | FIXED_COLS | (cols === 1 ? ONE_COL : 0));
}

/** What the rotations of `D` dimensions share. They are immutable, and hold doubles. */
export abstract class Rotation<out D extends 2 | 3> {
  /** 2 in the plane, 3 in space. */
  abstract get dimension(): D;

  /**
   * The rotated vector, or D×N points, in their own scalar.
   *
   * @example
   * new Rotation2D(Math.PI / 2).rotate(new Vector2d(1, 0)).toFlat(); // ≈ [0, 1]
   */
  rotate<S extends RealScalar, K extends number, N extends number, O extends StorageOrder = AnyOrder>(
    v: Operand<S, Like<D, K>, N> & InOrder<O>,
  ): Matrix<S, D, N, O> {
    // The codes of a Vector3d and a Vector3f.
    const code = codeOf(v);
    if ((code !== 25 && code !== 89) || this.dimension !== 3) return this.rotateAny(v);
    const values = blank(3);
    turnVector(
      (this as unknown as Rotation3D).toQuaternion(),
      (v as unknown as AnyMatrix).store as number[],
      values,
    );
    return (v as unknown as AnyMatrix).likeSmall(values);
  }

  /** The D×D matrix, in `scalar` if that is given. */
  toRotationMatrix<S extends RealScalar = Float64>(scalar?: S): Matrix<Given<S>, D, D, ColMajor> {
    this.storeMatrix(linear);
    return fixedMatrix('toRotationMatrix', linear, this.dimension, this.dimension, scalar);
  }

  /** Stores the packed matrix in `out`. @internal */
  abstract storeMatrix(out: number[]): void;

  /** Makes the transform `m` act after this rotation, and returns it. @internal */
  applyBefore(op: string, m: AnyMatrix): AnyMatrix {
    return rotate(op, m, this, false);
  }

  /** Throws a `ShapeError` unless `other` is a rotation of this dimension. @internal */
  checkPartner(op: string, other: unknown): void {
    if (!(other instanceof Rotation) || other.dimension !== this.dimension) {
      const advice = other instanceof Matrix ? '; to turn a vector, use rotate' : '';
      throw new ShapeError(`${op}: needs a ${this.dimension}-D rotation, not ${show(other)}${advice}`);
    }
  }

  private rotateAny<M extends AnyMatrix>(v: unknown): M {
    const d = this.dimension;
    const given = readReal('rotate', v);
    const columns = asPoints('rotate', given, d);
    const order = v instanceof Matrix ? v.order : ColMajor;
    const result = zeros('rotate', given.scalar, given.rows, given.cols, order);
    this.storeMatrix(linear);
    padded.fill(0);
    padded[d * (d + 2)] = 1;
    for (let j = 0; j < d; j++) for (let i = 0; i < d; i++) padded[i + j * (d + 1)] = linear[i + j * d];
    mapPoints(d + 1, padded, columns, columns === given ? result : transposeOf(result));
    return matrixOf(result, traitsOf(v) | (order === ColMajor ? 0 : ROW_MAJOR));
  }
}
