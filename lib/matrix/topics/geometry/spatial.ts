// What transforms and rotations ask of their arguments.
import { checkNumber, ScalarError, ShapeError } from '../../../errors.js';
import type { Rotation2D } from '../../../geometry/rotation2d.js';
import type { Rotation3D } from '../../../geometry/rotation3d.js';
import { gather } from '../../../kernels/small/packed.js';
import { checkRotation } from '../../../linalg/rotation/orthonormal.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { asColumn, readOperand, type Operand } from '../../../storage/operand.js';
import type { Dynamic, Like } from '../../../storage/sizes.js';
import { shapeText, transposeOf, type Strided } from '../../../storage/strided.js';
import type { Real, Receiver } from '../../signatures.js';

/** The dimension of the space that an R×R transform acts on. */
export type Space<R extends number> = R extends 4 ? 3 : R extends 3 ? 2 : Dynamic;

/** A receiver that is, or at run time may be, a real 3×3 or 4×4 matrix. */
export type Transform<S extends Scalar, R extends number, K extends number> = Receiver<
  Real<S>,
  Like<3 | 4, K>,
  Like<R, K>
>;

/** What an R×R transform rotates by: a rotation, a rotation matrix or, in the plane, an angle. */
export type Turn<S extends Scalar, R extends number, K extends number> =
  | (R extends 3 ? never : Rotation3D)
  | (R extends 4 ? never : Rotation2D | number)
  | Operand<S, Like<Space<R>, K>, Like<Space<R>, K>>;

/** Throws a `ScalarError` unless `scalar` is a real float. @internal */
export function checkReal(op: string, scalar: Scalar): void {
  if (scalar.kind !== 'real')
    throw new ScalarError(`${op}: needs Float64 or Float32, not ${scalar.name}; convert with cast(Float64)`);
}

/** Throws unless `a` is a transform. @internal */
export function checkTransform(op: string, a: Strided): void {
  checkReal(op, a.scalar);
  if (a.rows !== a.cols || (a.rows !== 3 && a.rows !== 4)) {
    throw new ShapeError(`${op}: a transform is 3×3 in the plane or 4×4 in space, not ${shapeText(a)}`);
  }
}

/** A real operand, of `scalar` if that is given. @internal */
export function readReal(op: string, value: unknown, scalar?: Scalar): Strided {
  const a = readOperand(op, value, scalar);
  checkReal(op, a.scalar);
  return a;
}

/** Copies a vector of `length` finite numbers into `out`, and returns that. @internal */
export function readVector(
  op: string,
  value: unknown,
  length: number,
  out: number[],
  scalar?: Scalar,
): number[] {
  gather(asColumn(op, readReal(op, value, scalar), length), out);
  for (let k = 0; k < length; k++)
    if (!Number.isFinite(out[k])) checkNumber(op, `coefficient ${k} of the vector`, out[k]);
  return out;
}

/** One vector of length `d`, or d×N points, as columns. @internal */
export function asPoints(op: string, a: Strided, d: number): Strided {
  if (a.rows === d) return a;
  if (a.rows === 1 && a.cols === d) return transposeOf(a);
  throw new ShapeError(`${op}: needs a vector of length ${d}, or ${d}×N points, not ${shapeText(a)}`);
}

/** Copies a d×d rotation matrix into `out`, and returns that. @internal */
export function readRotationMatrix(
  op: string,
  value: unknown,
  d: number,
  out: number[],
  scalar?: Scalar,
): number[] {
  const a = readReal(op, value, scalar);
  if (a.rows !== d || a.cols !== d) {
    throw new ShapeError(
      `${op}: needs a ${d}×${d} rotation matrix, not ${shapeText(a)}; a transform has its linear()`,
    );
  }
  checkRotation(op, d, gather(a, out));
  return out;
}

/** Stores the packed d×d matrix of a {@link Turn} in `out`, and returns that. @internal */
export function readTurn(op: string, turn: unknown, d: number, out: number[], scalar?: Scalar): number[] {
  const rotation = turn as Rotation2D | Rotation3D | undefined;
  const dimension = typeof turn === 'number' ? 2 : rotation?.storeMatrix && rotation.dimension;
  if (!dimension) return readRotationMatrix(op, turn, d, out, scalar);
  if (dimension !== d) {
    throw new ShapeError(
      `${op}: needs a ${d}-D rotation, such as ${d === 2 ? 'an angle' : 'an AngleAxis'}, not a ${dimension}-D one`,
    );
  }
  if (typeof turn !== 'number') rotation!.storeMatrix(out);
  else {
    checkNumber(op, 'the angle', turn);
    out[0] = out[3] = Math.cos(turn);
    out[2] = 0 - (out[1] = Math.sin(turn));
  }
  return out;
}
