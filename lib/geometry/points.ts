// How lines, planes and boxes take their arguments. Inside they are typed as dynamic doubles, whatever they hold.
import { DomainError, ShapeError, show } from '../errors.js';
import { isAffine } from '../linalg/negligible.js';
import { checkFinite, overflowError, type Floats } from '../linalg/scaling.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { VectorXd } from '../matrix/ready.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import { readReal } from '../matrix/topics/geometry/spatial.js';
import { FIXED_COLS, FIXED_ROWS, ONE_COL } from '../matrix/traits.js';
import { copyOf } from '../storage/copy.js';
import { every } from '../storage/loops.js';
import { asColumn } from '../storage/operand.js';
import { ColMajor } from '../storage/order.js';
import { shapeText } from '../storage/strided.js';

/** A copy of a real vector as a column, of the scalar and length of `like` if that is given. */
export function readBound(op: string, value: unknown, like?: VectorXd): VectorXd {
  return matrixOf(
    copyOf(asColumn(op, readReal(op, value, like?.scalar), like?.rows)),
    FIXED_ROWS | FIXED_COLS | ONE_COL,
  );
}

/** As {@link readBound}, and finite. */
export function readPoint(op: string, value: unknown, like?: VectorXd): VectorXd {
  const point = readBound(op, value, like);
  checkFinite(op, point as Floats);
  return point;
}

/** Throws a `DomainError` unless `value` is one of `kind`. */
export function checkKind(op: string, value: unknown, kind: abstract new (...args: never) => object): void {
  if (!(value instanceof kind)) throw new DomainError(`${op}: needs a ${kind.name}, not ${show(value)}`);
}

export function checkDirection(op: string, name: string, v: VectorXd): VectorXd {
  if (!v.any()) throw new DomainError(`${op}: ${name} is zero, and so has no direction`);
  return v;
}

/** The real `result`, or a `NonFiniteError` if it has overflowed. */
export function checkInRange<M extends AnyMatrix>(op: string, result: M): M {
  if (!every(result, Number.isFinite)) throw overflowError(op, result.scalar);
  return result;
}

export function checkDimension(op: string, v: VectorXd, dimension: number): void {
  if (v.rows !== dimension) throw new ShapeError(`${op}: needs ${dimension} dimensions, not ${v.rows}`);
}

/** The parts of a d×d linear map, or of an affine transform one larger, for the space of `like`. */
export function readAffine(op: string, value: unknown, like: VectorXd): { linear: Matrix; shift: VectorXd } {
  const m = matrixOf(readReal(op, value, like.scalar));
  const d = like.rows;
  checkFinite(op, m as Floats);
  if (m.rows === d && m.cols === d) return { linear: m, shift: like.zerosLike(op) };
  if (m.rows !== d + 1 || m.cols !== d + 1)
    throw new ShapeError(
      `${op}: needs a ${d}×${d} map or a ${d + 1}×${d + 1} transform, not ${shapeText(m)}`,
    );
  if (!isAffine(d + 1, m.toFlat(ColMajor), m.scalar))
    throw new DomainError(`${op}: the transform has perspective; transform points instead`);
  return { linear: m.topLeftCorner(d, d), shift: m.col(d).head(d) };
}
