import { scratch } from '../kernels/small/packed.js';
import { translationOfTwist } from '../linalg/rotation/twist.js';
import { hypot3, unit } from '../linalg/rotation/vector3.js';
import { makeType } from '../matrix/make-type.js';
import type { MatrixType } from '../matrix/matrix-type.js';
import { type Matrix } from '../matrix/matrix.js';
import type { Vector3d } from '../matrix/ready.js';
import { readVector, type Space, type Turn } from '../matrix/topics/geometry/spatial.js';
import { Float32, Float64, type RealScalar } from '../scalar/floats.js';
import type { Operand, VectorOperand } from '../storage/operand.js';
import type { ColMajor } from '../storage/order.js';
import { lookAt, orthographic, perspective, type DepthOptions } from './cameras.js';
import { checkInRange } from './points.js';
import { fixedMatrix } from './rotation.js';
import { Quaternion } from './rotation3d.js';

/** The type of N×N transforms: a matrix type whose `new` gives the identity. */
export interface TransformType<S extends RealScalar, N extends 3 | 4> extends MatrixType<S, N, N> {
  /** T·R·S: it scales, then rotates, then moves to `position`. */
  fromPositionOrientationScale<K extends number, J extends number, L extends number>(
    position: VectorOperand<S, Space<N>, K>,
    rotation: Turn<S, N, J>,
    scale: number | VectorOperand<S, Space<N>, L>,
  ): Matrix<S, N, N, ColMajor>;
}

/** The type of transforms of space, with cameras. They are right-handed, and look down −z. */
export interface SpatialTransformType<S extends RealScalar> extends TransformType<S, 4> {
  /**
   * The view matrix of a camera at `eye` that faces `target`. If it looks along `up`, some roll is chosen.
   *
   * @throws {@link DomainError} if `eye` is `target` to within their rounding, or `up` is zero.
   */
  lookAt<K extends number, J extends number, L extends number>(
    eye: VectorOperand<S, 3, K>,
    target: VectorOperand<S, 3, J>,
    up: VectorOperand<S, 3, L>,
  ): Matrix<S, 4, 4, ColMajor>;
  /**
   * The exponential of the twist (v, ω): the rigid motion after one unit of time at the linear velocity v and the angular
   * velocity ω, both in the moving frame.
   *
   * @example
   * Transform3d.fromTwist(Matrix.from([Math.PI, 0, 0, 0, 0, Math.PI])).translation().toFlat(); // ≈ [0, 2, 0]
   */
  fromTwist<K extends number>(twist: VectorOperand<S, 6, K>): Matrix<S, 4, 4, ColMajor>;
  /** A perspective projection. `fovY` is in radians, `aspect` is width over height, and `far` may be `Infinity`. */
  perspective(
    fovY: number,
    aspect: number,
    near: number,
    far: number,
    options?: DepthOptions | null,
  ): Matrix<S, 4, 4, ColMajor>;
  /** A parallel projection of a box. */
  orthographic(
    left: number,
    right: number,
    bottom: number,
    top: number,
    near: number,
    far: number,
    options?: DepthOptions | null,
  ): Matrix<S, 4, 4, ColMajor>;
}

function transformType<S extends RealScalar, N extends 3 | 4>(scalar: S, n: N): TransformType<S, N> {
  const type = makeType<TransformType<S, N>>(scalar, n, n, {}, (m) => m.setIdentity());
  type.fromPositionOrientationScale = (position, rotation, scale) =>
    (type as unknown as MatrixType<Float64, 4, 4>)
      .identity()
      .translate(position as Operand<Float64>)
      .rotate(rotation as Operand<Float64>)
      .scale(scale as Operand<Float64>) as Matrix<S, N, N, ColMajor>;
  return type;
}

function spatialType<S extends RealScalar>(scalar: S): SpatialTransformType<S> {
  const type = transformType(scalar, 4) as SpatialTransformType<S>;
  const read = (v: unknown): number[] => readVector('lookAt', v, 3, [-0, 0, 0], scalar);
  type.lookAt = (eye, target, up) =>
    fixedMatrix('lookAt', lookAt(read(eye), read(target), read(up), scalar.epsilon), 4, 4, scalar);
  type.fromTwist = (twist) => {
    const op = 'fromTwist';
    const values = readVector(op, twist, 6, scratch(6), scalar);
    const spin = values.slice(3);
    const angle = hypot3(spin[0], spin[1], spin[2]);
    const turn = Quaternion.fromRotationVector(fixedMatrix<Vector3d>(op, spin, 3));
    const shift = translationOfTwist(values, angle, angle === 0 ? spin : unit(spin));
    const [x, y, z] = turn.toRotationMatrix().transpose().toArray();
    return checkInRange(op, fixedMatrix(op, [...x, 0, ...y, 0, ...z, 0, ...shift, 1], 4, 4, scalar));
  };
  type.perspective = (...args) => fixedMatrix('perspective', perspective(...args), 4, 4, scalar);
  type.orthographic = (left, right, bottom, top, near, far, options) =>
    fixedMatrix('orthographic', orthographic([left, right, bottom, top, near, far], options), 4, 4, scalar);
  return type;
}

/** A transform of the plane: 3×3 of `Float64`. */
export type Transform2d = Matrix<Float64, 3, 3>;
/** A transform of the plane: 3×3 of `Float64`. */
export const Transform2d = /* @__PURE__ */ transformType(Float64, 3);

/** A transform of the plane: 3×3 of `Float32`. */
export type Transform2f = Matrix<Float32, 3, 3>;
/** A transform of the plane: 3×3 of `Float32`. */
export const Transform2f = /* @__PURE__ */ transformType(Float32, 3);

/** A transform of space: 4×4 of `Float64`. */
export type Transform3d = Matrix<Float64, 4, 4>;
/** A transform of space: 4×4 of `Float64`. */
export const Transform3d = /* @__PURE__ */ spatialType(Float64);

/** A transform of space: 4×4 of `Float32`. */
export type Transform3f = Matrix<Float32, 4, 4>;
/** A transform of space: 4×4 of `Float32`. */
export const Transform3f = /* @__PURE__ */ spatialType(Float32);
