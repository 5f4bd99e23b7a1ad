// The two forms of a rotation of space. They share a file because each converts to the other.
import { checkNumber, DomainError, show } from '../errors.js';
import { scratch } from '../kernels/small/packed.js';
import {
  eulerOfQuaternion,
  parseEulerAxes,
  quaternionOfEuler,
  type EulerAxes,
} from '../linalg/rotation/euler.js';
import { orthonormalize } from '../linalg/rotation/orthonormal.js';
import {
  hamilton,
  interpolate,
  quaternionBetween,
  quaternionOfMatrix,
  storeQuaternionMatrix,
  unitQuaternion,
  type QuaternionComponents,
} from '../linalg/rotation/quaternion.js';
import { hypot3, unit, type Triple } from '../linalg/rotation/vector3.js';
import { precisionFor } from '../matrix/core/comparisons.js';
import type { Vector3d, Vector4d } from '../matrix/ready.js';
import { readRotationMatrix, readVector } from '../matrix/topics/geometry/spatial.js';
import { Float64, type RealScalar } from '../scalar/floats.js';
import { hypot } from '../scalar/hypot.js';
import { uniformSource, type Rng } from '../scalar/random.js';
import type { Operand, VectorOperand } from '../storage/operand.js';
import type { Like } from '../storage/sizes.js';
import { fixedMatrix, Rotation } from './rotation.js';

/** A real vector of length 3, in either precision. `K` is inferred. */
export type Direction<K extends number> = VectorOperand<RealScalar, 3, K>;

/** A real 3×3 matrix, in either precision. `K` is inferred. */
export type RotationMatrix<K extends number> = Operand<RealScalar, Like<3, K>, Like<3, K>>;

/** A finite vector that has a direction. */
function readDirection(op: string, name: string, value: unknown): Triple {
  const v = readVector(op, value, 3, [-0, 0, 0]);
  if (v[0] === 0 && v[1] === 0 && v[2] === 0)
    throw new DomainError(`${op}: ${name} is zero, and so has no direction`);
  return v;
}

function checkComponents(parts: QuaternionComponents): void {
  if (typeof parts !== 'object' || parts === null || Array.isArray(parts)) {
    throw new DomainError(
      `Quaternion: needs { w, x, y, z }, not ${show(parts)}; for a list, use fromWxyz or fromXyzw`,
    );
  }
  const { w, x, y, z } = parts;
  for (const [name, value] of Object.entries({ w, x, y, z })) checkNumber('Quaternion', name, value);
  if (w === 0 && x === 0 && y === 0 && z === 0)
    throw new DomainError('Quaternion: zero is no rotation; use Quaternion.identity()');
}

/** What `Quaternion` and `AngleAxis` share. Either may stand wherever a rotation of space is asked for. */
export abstract class Rotation3D extends Rotation<3> {
  /** Always 3. */
  get dimension(): 3 {
    return 3;
  }

  /** The same rotation as a quaternion. */
  abstract toQuaternion(): Quaternion;

  /** `other`, and then this: the Hamilton product. */
  mul(other: Rotation3D): Quaternion {
    return new Quaternion(hamilton(this.toQuaternion(), this.partner('mul', other)));
  }

  /** The same rotation with an angle in [0, π]. No rotation has the x axis. */
  toAngleAxis(): AngleAxis {
    const { w, x, y, z } = this.toQuaternion().normalized();
    const sine = hypot3(x, y, z);
    const axis = sine === 0 ? [1, 0, 0] : w < 0 ? [0 - x, 0 - y, 0 - z] : [x, y, z];
    return new AngleAxis(2 * Math.atan2(sine, Math.abs(w)), fixedMatrix<Vector3d>('toAngleAxis', axis, 3));
  }

  /** The axis times the angle, which is in [0, π]. */
  toRotationVector(): Vector3d {
    const { angle, axis } = this.toAngleAxis();
    return axis.mul(angle);
  }

  /**
   * The Euler angles in the convention `axes`, in SciPy's ranges. At gimbal lock the third is 0.
   *
   * @example
   * Quaternion.fromEuler('ZYX', 0.1, 0.2, 0.3).toEuler('xyz').toFlat(); // ≈ [0.3, 0.2, 0.1]
   */
  toEuler(axes: EulerAxes): Vector3d {
    const angles = eulerOfQuaternion(
      parseEulerAxes('toEuler', axes),
      this.toQuaternion().normalized(),
      Number.EPSILON,
    );
    return fixedMatrix('toEuler', angles, 3);
  }

  /** The angle, in [0, π], of the rotation from this to `other`. */
  angularDistance(other: Rotation3D): number {
    const { w, x, y, z } = hamilton(
      this.toQuaternion().normalized().conjugate(),
      this.partner('angularDistance', other).normalized(),
    );
    return 2 * Math.atan2(hypot3(x, y, z), Math.abs(w));
  }

  /** Whether the unit quaternions are within `precision`, by default 1e-12, taking q and −q as equal. */
  isApprox(other: Rotation3D, precision?: number): boolean {
    this.checkPartner('isApprox', other);
    return 2 * Math.sin(this.angularDistance(other) / 4) <= precisionFor('isApprox', Float64, precision);
  }

  /** @internal */
  storeMatrix(out: number[]): void {
    storeQuaternionMatrix(this.toQuaternion(), out);
  }

  /** @internal */
  partner(op: string, other: Rotation3D): Quaternion {
    if (other?.constructor === Quaternion) return other as Quaternion;
    this.checkPartner(op, other);
    return other.toQuaternion();
  }
}

/**
 * A rotation of space as a quaternion. One that is not of unit length rotates as its normalised self.
 *
 * @example
 * Quaternion.fromAngleAxis(Math.PI / 2, Vector3d.unitZ()).rotate(Vector3d.unitX()).toFlat(); // ≈ [0, 1, 0]
 */
export class Quaternion extends Rotation3D {
  /** The real part. */
  declare readonly w: number;
  /** The coefficient of i. */
  declare readonly x: number;
  /** The coefficient of j. */
  declare readonly y: number;
  /** The coefficient of k. */
  declare readonly z: number;

  /**
   * From named components, such as those of a three.js quaternion.
   *
   * @throws {@link DomainError} if they are all zero, or one is not finite.
   */
  constructor(components: QuaternionComponents) {
    super();
    if (!components) checkComponents(components);
    const { w, x, y, z } = components;
    const numbers =
      typeof w === 'number' && typeof x === 'number' && typeof y === 'number' && typeof z === 'number';
    const square = numbers ? w * w + x * x + y * y + z * z : 0;
    if (!(square > 0 && square < Infinity)) checkComponents(components);
    this.w = w;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** From components in Eigen's order, the real part first. */
  static fromWxyz(w: number, x: number, y: number, z: number): Quaternion;
  /** From a list in Eigen's order, the real part first. */
  static fromWxyz(list: ArrayLike<number> | Iterable<number>): Quaternion;
  static fromWxyz(...args: unknown[]): Quaternion {
    const [w, x, y, z] = fourOf('fromWxyz', args);
    return new Quaternion({ w, x, y, z });
  }

  /** From components in the order of three.js, gl-matrix, ROS and SciPy, the real part last. */
  static fromXyzw(x: number, y: number, z: number, w: number): Quaternion;
  /** From a list in the order of three.js, gl-matrix, ROS and SciPy, the real part last. */
  static fromXyzw(list: ArrayLike<number> | Iterable<number>): Quaternion;
  static fromXyzw(...args: unknown[]): Quaternion {
    const [x, y, z, w] = fourOf('fromXyzw', args);
    return new Quaternion({ w, x, y, z });
  }

  /** No rotation. */
  static identity(): Quaternion {
    return new Quaternion({ w: 1, x: 0, y: 0, z: 0 });
  }

  /** The rotation by `angle` radians about `axis`, which may have any length but zero. */
  static fromAngleAxis<K extends number>(angle: number, axis: Direction<K>): Quaternion {
    return new AngleAxis(angle, axis).toQuaternion();
  }

  /**
   * The rotation nearest to a 3×3 matrix, with w ≥ 0.
   *
   * @throws {@link DomainError} if that is plainly no rotation.
   */
  static fromRotationMatrix<K extends number>(m: RotationMatrix<K>): Quaternion {
    const values = readRotationMatrix('fromRotationMatrix', m, 3, scratch());
    orthonormalize(3, values);
    return new Quaternion(quaternionOfMatrix(values));
  }

  /** The smallest rotation that turns the direction of `a` to that of `b`; for opposite ones, some half turn. */
  static fromTwoVectors<K extends number, N extends number>(a: Direction<K>, b: Direction<N>): Quaternion {
    const op = 'fromTwoVectors';
    return new Quaternion(
      quaternionBetween(readDirection(op, 'the first vector', a), readDirection(op, 'the second vector', b)),
    );
  }

  /** The rotation about `v` by its length. */
  static fromRotationVector<K extends number>(v: Direction<K>): Quaternion {
    const [x, y, z] = readVector('fromRotationVector', v, 3, [-0, 0, 0]);
    const angle = hypot3(x, y, z);
    return angle === 0 ? Quaternion.identity() : Quaternion.fromAngleAxis(angle, v);
  }

  /** From Euler angles. `axes` is SciPy's: `'ZYX'` turns about the moving axes, and `'zyx'` about fixed ones. */
  static fromEuler(axes: EulerAxes, a: number, b: number, c: number): Quaternion {
    for (const angle of [a, b, c]) checkNumber('fromEuler', 'an angle', angle);
    return new Quaternion(quaternionOfEuler(parseEulerAxes('fromEuler', axes), [a, b, c]));
  }

  /** A rotation drawn evenly from all of them. */
  static random(rng?: Rng): Quaternion {
    const draw = uniformSource('random', rng);
    const [share, first, second] = [draw(), 2 * Math.PI * draw(), 2 * Math.PI * draw()];
    const [p, q] = [Math.sqrt(1 - share), Math.sqrt(share)];
    return new Quaternion({
      w: p * Math.sin(first),
      x: p * Math.cos(first),
      y: q * Math.sin(second),
      z: q * Math.cos(second),
    });
  }

  /** This. */
  toQuaternion(): Quaternion {
    return this;
  }

  /** The components with the real part first. */
  toWxyz(): [w: number, x: number, y: number, z: number] {
    return [this.w, this.x, this.y, this.z];
  }

  /** The components with the real part last, as three.js and gl-matrix take them. */
  toXyzw(): [x: number, y: number, z: number, w: number] {
    return [this.x, this.y, this.z, this.w];
  }

  /** The imaginary part x, y, z, as a new vector. */
  vec(): Vector3d {
    return fixedMatrix('vec', this.toXyzw(), 3);
  }

  /**
   * The components x, y, z, w as a new vector, for arithmetic. `fromXyzw` takes one back.
   *
   * @example
   * Quaternion.fromXyzw(Quaternion.identity().coeffs().mul(2)).w; // => 2
   */
  coeffs(): Vector4d {
    return fixedMatrix('coeffs', this.toXyzw(), 4);
  }

  /** With x, y and z negated. */
  conjugate(): Quaternion {
    return new Quaternion({ w: this.w, x: 0 - this.x, y: 0 - this.y, z: 0 - this.z });
  }

  /** The quaternion whose product with this is 1: the rotation that undoes this. */
  inverse(): Quaternion {
    const norm = this.norm();
    const [w, x, y, z] = this.conjugate()
      .toWxyz()
      .map((value) => value / norm / norm);
    return new Quaternion({ w, x, y, z });
  }

  /** The length. */
  norm(): number {
    return hypot(this.w, hypot3(this.x, this.y, this.z));
  }

  /** The square of the length. */
  squaredNorm(): number {
    return this.dot(this);
  }

  /** At unit length. */
  normalized(): Quaternion {
    return new Quaternion(unitQuaternion(this.w, this.x, this.y, this.z));
  }

  /** The sum of the products of the components. */
  dot(other: Quaternion): number {
    const { w, x, y, z } = this.partner('dot', other);
    return this.w * w + this.x * x + this.y * y + this.z * z;
  }

  /** The unit quaternion at the share `t` of the short way from this to `other`, at an even pace. */
  slerp(t: number, other: Rotation3D): Quaternion {
    checkNumber('slerp', 't', t);
    return new Quaternion(interpolate(this, this.partner('slerp', other), t));
  }
}

function fourOf(op: string, args: unknown[]): number[] {
  const list = (
    args.length === 1 && typeof args[0] === 'object' ? Array.from((args[0] ?? []) as number[]) : args
  ) as number[];
  if (list.length !== 4) throw new DomainError(`${op}: needs 4 components, not ${list.length}`);
  return list;
}

/** A rotation of space by an angle about an axis, counterclockwise as seen from its tip. */
export class AngleAxis<K extends number = number> extends Rotation3D {
  /** The angle in radians, as it was given. */
  readonly angle: number;
  private readonly direction: Triple;
  private readonly quaternion: Quaternion;

  /**
   * The rotation by `angle` radians about `axis`, which is normalised.
   *
   * @throws {@link DomainError} if the axis is zero.
   */
  constructor(angle: number, axis: Direction<K>) {
    super();
    checkNumber('AngleAxis', 'the angle', angle);
    this.angle = angle;
    const [x, y, z] = (this.direction = unit(readDirection('AngleAxis', 'the axis', axis)));
    const sine = Math.sin(angle / 2);
    this.quaternion = new Quaternion({
      w: Math.cos(angle / 2),
      x: sine * x + 0,
      y: sine * y + 0,
      z: sine * z + 0,
    });
  }

  /** The same rotation, with an angle in [0, π]. */
  static fromQuaternion(q: Quaternion): AngleAxis {
    return Quaternion.identity().partner('fromQuaternion', q).toAngleAxis();
  }

  /** The rotation nearest to a 3×3 matrix, with an angle in [0, π]. */
  static fromRotationMatrix<K extends number>(m: RotationMatrix<K>): AngleAxis {
    return Quaternion.fromRotationMatrix(m).toAngleAxis();
  }

  /** The unit axis, as a new vector. */
  get axis(): Vector3d {
    return fixedMatrix('axis', this.direction, 3);
  }

  /** The same rotation as a unit quaternion. */
  toQuaternion(): Quaternion {
    return this.quaternion;
  }

  /** The rotation that undoes this: the opposite angle about the same axis. */
  inverse(): AngleAxis {
    return new AngleAxis(0 - this.angle, this.axis);
  }

  /** The share `t` of the short way from this to `other`. */
  slerp(t: number, other: Rotation3D): AngleAxis {
    return this.quaternion.slerp(t, other).toAngleAxis();
  }
}
