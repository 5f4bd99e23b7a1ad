import { DomainError, ShapeError } from '../../../errors.js';
import { blank, gather, packed, scatter, scratch } from '../../../kernels/small/packed.js';
import { mapPoints } from '../../../kernels/small/transform.js';
import { isAffine } from '../../../linalg/negligible.js';
import { splitRotationScale } from '../../../linalg/rotation/decompose.js';
import { eulerOfQuaternion, parseEulerAxes } from '../../../linalg/rotation/euler.js';
import { isOrthogonal, orthonormalize } from '../../../linalg/rotation/orthonormal.js';
import { quaternionOfMatrix } from '../../../linalg/rotation/quaternion.js';
import { velocityOfMotion } from '../../../linalg/rotation/twist.js';
import { hypot3, perpendicular, unit } from '../../../linalg/rotation/vector3.js';
import { checkFinite, type Floats } from '../../../linalg/scaling.js';
import { checkDivides, checkFloat, type Scalar } from '../../../scalar/scalar.js';
import { copy, fill } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { asColumn, checkIndex, readOperand, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Like, Minus, Plus } from '../../../storage/sizes.js';
import { blockOf, shapeText, transposeOf, type Strided } from '../../../storage/strided.js';
import { whole } from '../../core/fields.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Floating, Real, Receiver, VectorShaped } from '../../signatures.js';
import { asPoints, checkTransform, readRotationMatrix, type Space, type Transform } from './spatial.js';
import { COLS, FIXED_COLS, FIXED_ROWS, ONE_COL, ROW_MAJOR, ROWS, traitsOf } from '../../traits.js';
import { codeOf, Arithmetic, type AnyCore } from '../../core/arithmetic.js';

/** An M×N matrix of points whose dimension has changed to `Down` if they are columns, or `Across` if one row. */
export type Redimensioned<
  S extends Scalar,
  M extends number,
  N extends number,
  O extends StorageOrder,
  Down extends number,
  Across extends number,
> = N extends 1 ? Matrix<S, Down, 1, O> : M extends 1 ? Matrix<S, 1, Across, O> : Matrix<S, Down, N, O>;

/** A transform as T·R·S. */
export interface Pose<S extends Scalar, D extends number, O extends StorageOrder> {
  /** The translation of T. */
  readonly translation: Matrix<S, D, 1, O>;
  /** The rotation matrix R, of determinant +1. */
  readonly rotation: Matrix<S, D, D, O>;
  /** The diagonal of S. A mirror makes the first negative. */
  readonly scale: Matrix<S, D, 1, O>;
}

const own = /* @__PURE__ */ scratch();

function checkAffine(op: string, m: Strided, advice: string): void {
  checkTransform(op, m);
  checkFinite(op, m as Floats);
  if (!isAffine(m.rows, packed(m, own), m.scalar)) {
    throw new DomainError(
      `${op}: the transform has perspective, as its last row is not (0 … 0 1); ${advice}`,
    );
  }
}

function refuseInfinity(op: string, point: number): never {
  throw new DomainError(`${op}: point ${point} has w = 0, and so lies at infinity; keep it homogeneous`);
}

/** The transform whose linear part is `inverted`, and which takes the translation of `m` back. */
function affineInverse<M extends AnyMatrix>(m: Matrix, inverted: Matrix): M {
  const result = m.zerosLike<Matrix>('inverse').setIdentity();
  result.linear().assign(inverted);
  result.translation().subAssign(inverted.mul(m.translation()));
  return result as AnyMatrix as M;
}

/** Has `map` apply the linear part of the transform `m` to one vector or d×N of them. */
function mapVectors<M extends AnyMatrix>(
  op: string,
  m: AnyMatrix,
  value: unknown,
  map: (linear: Matrix, vectors: Matrix) => AnyMatrix,
): M {
  checkTransform(op, m);
  const given = readOperand(op, value, m.scalar);
  const columns = asPoints(op, given, m.rows - 1);
  const result = map((m as Matrix).linear(), m.makeView(columns, 0));
  return m.adopt(columns === given ? result : transposeOf(result), traitsOf(value));
}

function withOnesBelow(m: AnyCore): AnyMatrix {
  const { rows, cols, traits } = m;
  const result = m.makeZeros('homogeneous', rows + 1, cols, traits & (FIXED_ROWS | COLS));
  copy(m, blockOf(result, 0, 0, rows, cols));
  fill(blockOf(result, rows, 0, 1, cols), m.scalar.one);
  return result;
}

/** Geometry */
export abstract class Geometry<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** The linear part of a transform, as a writable view. */
  linear<K extends number>(this: Transform<S, R, K>): Matrix<S, Space<R>, Space<R>, O> {
    checkTransform('linear', this);
    return this.makeView(blockOf(this as Strided, 0, 0, this.rows - 1, this.rows - 1), this.traits);
  }

  /** The translation of a transform, as a writable view. */
  translation<K extends number>(this: Transform<S, R, K>): Matrix<S, Space<R>, 1, O> {
    checkTransform('translation', this);
    return this.makeView(
      blockOf(this as Strided, 0, this.rows - 1, this.rows - 1, 1),
      ONE_COL | (this.traits & ROWS),
    );
  }

  /**
   * The image of a point, or of d×N points, divided by w.
   *
   * @throws {@link DomainError} if a w is zero.
   */
  transformPoint<K extends number, J extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    points: Operand<S, Like<Space<R>, J>, N> | MixedScalars<S, B>,
  ): Matrix<S, Space<R>, N, O> {
    const op = 'transformPoint';
    checkTransform(op, this);
    const given = readOperand(op, points, this.scalar as Scalar);
    const columns = asPoints(op, given, this.rows - 1);
    const code = codeOf(points);
    const result: Matrix<S, Space<R>, N, O> = code && given.cols === 1
      ? this.createSmall(blank(given.rows), given.rows, 1, traitsOf(points) | (this.traits & ROW_MAJOR), code)
      : this.makeZeros(op, given.rows, given.cols, traitsOf(points));
    const infinite = mapPoints(
      this.rows,
      packed(this, own),
      columns,
      columns === given ? result : transposeOf(result as Strided),
    );
    return infinite < 0 ? result : refuseInfinity(op, infinite);
  }

  /** The image of a direction, or of d×N of them, under the linear part alone. */
  transformVector<K extends number, J extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    vectors: Operand<S, Like<Space<R>, J>, N> | MixedScalars<S, B>,
  ): Matrix<S, Space<R>, N, O> {
    return mapVectors('transformVector', this, vectors, (linear, columns) => linear.mul(columns));
  }

  /**
   * The unit normal of the transformed surface, for one normal or d×N of them.
   *
   * @throws {@link SingularMatrixError} if the transform collapses space.
   */
  transformNormal<K extends number, J extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    normals: Operand<S, Like<Space<R>, J>, N> | MixedScalars<S, B>,
  ): Matrix<S, Space<R>, N, O> {
    return mapVectors('transformNormal', this, normals, (linear, columns) =>
      linear.inverse().transpose().mul(columns).colwise().normalized(),
    );
  }

  /**
   * The inverse of a transform without perspective.
   *
   * @throws {@link DomainError} if it has perspective.
   */
  inverseAffine<K extends number>(this: Transform<S, R, K>): Matrix<S, R, C, O> {
    checkAffine('inverseAffine', this, 'use inverse');
    const m = this as AnyMatrix as Matrix;
    return affineInverse(m, m.linear().inverse());
  }

  /**
   * The inverse of a rotation and translation, by transposing.
   *
   * @throws {@link DomainError} if the transform plainly scales, shears or has perspective.
   */
  inverseRigid<K extends number>(this: Transform<S, R, K>): Matrix<S, R, C, O> {
    checkAffine('inverseRigid', this, 'use inverse');
    const m = this as AnyMatrix as Matrix;
    if (!isOrthogonal(m.rows - 1, gather(m.linear(), own))) {
      throw new DomainError('inverseRigid: the transform scales or shears; use inverseAffine');
    }
    return affineInverse(m, m.linear().transpose());
  }

  /**
   * The logarithm of a rigid motion of space: the twist (v, ω) of `Transform3d.fromTwist`, with |ω| ≤ π.
   *
   * @throws {@link DomainError} if the transform plainly scales, shears, mirrors or has perspective.
   * @example
   * new Transform3d().translate(new Vector3d(1, 2, 3)).toTwist().toFlat(); // => [1, 2, 3, 0, 0, 0]
   */
  toTwist<K extends number>(this: Receiver<Real<S>, Like<4, K>, Like<4, K>>): Matrix<S, 6, 1, O> {
    const op = 'toTwist';
    if (this.rows !== 4)
      throw new ShapeError(`${op}: needs a 4×4 transform of space, not ${shapeText(this)}`);
    checkAffine(op, this, 'it is no rigid motion');
    const m = this as AnyMatrix as Matrix;
    orthonormalize(3, readRotationMatrix(op, m.linear(), 3, own));
    const { w, x, y, z } = quaternionOfMatrix(own);
    const angle = 2 * Math.atan2(hypot3(x, y, z), w);
    const axis = angle === 0 ? [0, 0, 0] : unit([x, y, z]);
    const result = this.makeZeros<Matrix<S, 6, 1, O>>(op, 6, 1, FIXED_ROWS | FIXED_COLS | ONE_COL);
    scatter(
      [...velocityOfMotion(m.translation().toFlat(), angle, axis), ...axis.map((part) => part * angle + 0)],
      result,
    );
    return result;
  }

  /**
   * The translation, rotation and scale whose product T·R·S is this transform.
   *
   * @throws {@link DomainError} for plain shear or perspective.
   */
  decompose<K extends number>(this: Transform<S, R, K>): Pose<S, Space<R>, O> {
    checkAffine('decompose', this, 'it is no T·R·S');
    const m = this as AnyMatrix as Matrix;
    const [translation, rotation] = [m.translation().clone(), m.linear().clone()];
    const scale = translation.clone();
    scatter(splitRotationScale('decompose', rotation.rows, gather(rotation, own), m.scalar.epsilon), scale);
    scatter(own, rotation);
    return { translation, rotation, scale } as Pose<Scalar, number, StorageOrder> as Pose<S, Space<R>, O>;
  }

  /**
   * The angles of a rotation matrix about its moving axes `a0`, `a1` and `a2`, each 0, 1 or 2, in SciPy's ranges.
   *
   * @example
   * new AngleAxis(0.5, Vector3d.unitZ()).toRotationMatrix().eulerAngles(2, 1, 0).toFlat(); // ≈ [0.5, 0, 0]
   */
  eulerAngles<K extends number>(
    this: Receiver<Real<S>, Like<3, K>, Like<3, K>>,
    a0: number,
    a1: number,
    a2: number,
  ): Matrix<S, 3, 1, O> {
    const op = 'eulerAngles';
    for (const axis of [a0, a1, a2]) checkIndex(op, 'axis', axis, 3);
    const convention = parseEulerAxes(op, [a0, a1, a2].map((axis) => 'XYZ'[axis]).join(''));
    orthonormalize(3, readRotationMatrix(op, this, 3, own));
    const result = this.makeZeros<Matrix<S, 3, 1, O>>(op, 3, 1, FIXED_ROWS | FIXED_COLS | ONE_COL);
    scatter([...eulerOfQuaternion(convention, quaternionOfMatrix(own), this.scalar.epsilon)], result);
    return result;
  }

  /** A vector with a 1 appended, or points with a row of ones below them. */
  homogeneous<M extends number, N extends number>(
    this: Receiver<S, M, N, O>,
  ): Redimensioned<S, M, N, O, Plus<M, 1>, Plus<N, 1>> {
    type Longer = Redimensioned<S, M, N, O, Plus<M, 1>, Plus<N, 1>>;
    if (this.rows === 1 && this.isRow)
      return withOnesBelow(whole(this).transpose()).transpose().clone() as Longer;
    return withOnesBelow(this) as Longer;
  }

  /**
   * A vector divided by its last coefficient, without it; or points, each by its last row.
   *
   * @throws {@link DomainError} if that is zero.
   */
  hnormalized<M extends number, N extends number>(
    this: Receiver<S, M, N, O>,
  ): Redimensioned<S, M, N, O, Minus<M, 1>, Minus<N, 1>> {
    const op = 'hnormalized';
    checkDivides(op, this.scalar);
    const across = this.rows === 1 && this.isRow;
    const points: AnyMatrix = across ? this.transpose() : this;
    if (points.rows === 0)
      throw new ShapeError(`${op}: a ${shapeText(this)} matrix has no last coefficient to divide by`);
    const w = points.row(points.rows - 1);
    const infinite = w.toFlat().findIndex((value) => w.scalar.equals(value, w.scalar.zero));
    if (infinite >= 0) refuseInfinity(op, infinite);
    const result = points
      .topRows(points.rows - 1)
      .rowwise()
      .cwiseQuotient(w);
    return this.adopt(across ? transposeOf(result) : result);
  }

  /**
   * A unit vector perpendicular to this one.
   *
   * @throws {@link DomainError} if this is zero.
   */
  unitOrthogonal<K extends number>(this: VectorShaped<Floating<S>, R, C, O, K>): Matrix<S, R, C, O> {
    const op = 'unitOrthogonal';
    const v = this as AnyMatrix;
    checkFloat(op, v.scalar);
    checkFinite(op, asColumn(op, v) as Floats);
    if (v.size < 2) throw new ShapeError(`${op}: needs a vector of length 2 or more, not ${shapeText(v)}`);
    if (!v.any()) throw new DomainError(`${op}: the zero vector has no direction`);
    const result = v.zerosLike(op);
    if (v.size === 3 && v.scalar.width === 1) scatter([...perpendicular(gather(v, own))], result);
    else {
      const { row, col } = v.argMaxAbs();
      const first = v.size === 2 ? 0 : row + col;
      const second = first === 0 ? 1 : 0;
      const { conjugate, sub, zero } = v.scalar;
      (
        result.set(first, sub(zero, conjugate(v.get(second)))).set(second, conjugate(v.get(first))) as Matrix
      ).normalize();
    }
    return result as Matrix<S, R, C, O>;
  }
}
