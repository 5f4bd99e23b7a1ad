import { checkNumber } from '../errors.js';
import { scratch } from '../kernels/small/packed.js';
import { precisionFor } from '../matrix/core/comparisons.js';
import { readRotationMatrix, readTurn } from '../matrix/topics/geometry/spatial.js';
import { Float64, type RealScalar } from '../scalar/floats.js';
import type { Operand } from '../storage/operand.js';
import type { Like } from '../storage/sizes.js';
import { Rotation } from './rotation.js';

const wrapped = (angle: number): number =>
  Math.abs(angle) <= Math.PI ? angle : Math.atan2(Math.sin(angle), Math.cos(angle));

/** A counterclockwise rotation of the plane. */
export class Rotation2D extends Rotation<2> {
  /** The angle in radians, as it was given. */
  readonly angle: number;

  /** A rotation by `angle` radians. */
  constructor(angle: number) {
    super();
    checkNumber('Rotation2D', 'the angle', angle);
    this.angle = angle;
  }

  /** No rotation. */
  static identity(): Rotation2D {
    return new Rotation2D(0);
  }

  /**
   * The rotation nearest to a 2×2 matrix.
   *
   * @throws {@link DomainError} if that is plainly no rotation.
   */
  static fromRotationMatrix<K extends number>(m: Operand<RealScalar, Like<2, K>, Like<2, K>>): Rotation2D {
    const [a, c, b, d] = readRotationMatrix('fromRotationMatrix', m, 2, scratch());
    return new Rotation2D(Math.atan2(c - b + 0, a + d));
  }

  /** Always 2. */
  get dimension(): 2 {
    return 2;
  }

  /** The same rotation's angle in [−π, π]. */
  smallestAngle(): number {
    return wrapped(this.angle);
  }

  /** The angle of the same rotation in [0, 2π]. */
  smallestPositiveAngle(): number {
    const angle = this.smallestAngle();
    return angle < 0 ? angle + 2 * Math.PI : angle;
  }

  /** `other`, and then this. */
  mul(other: Rotation2D): Rotation2D {
    this.checkPartner('mul', other);
    return new Rotation2D(this.angle + other.angle);
  }

  /** The rotation that undoes this. */
  inverse(): Rotation2D {
    return new Rotation2D(0 - this.angle);
  }

  /** The share `t` of the short way from this to `other`. */
  slerp(t: number, other: Rotation2D): Rotation2D {
    checkNumber('slerp', 't', t);
    this.checkPartner('slerp', other);
    return new Rotation2D(this.angle + t * wrapped(other.angle - this.angle));
  }

  /** Whether the two differ by at most `precision` radians, by default 1e-12, whole turns aside. */
  isApprox(other: Rotation2D, precision?: number): boolean {
    this.checkPartner('isApprox', other);
    return Math.abs(wrapped(other.angle - this.angle)) <= precisionFor('isApprox', Float64, precision);
  }

  /** @internal */
  storeMatrix(out: number[]): void {
    readTurn('rotate', this.angle, 2, out);
  }
}
