import { checkNumber, DomainError } from '../../../errors.js';
import { angleBetween } from '../../../linalg/rotation/angle.js';
import { Float64 } from '../../../scalar/floats.js';
import { checkFloat, isFloat, type Scalar, type Value } from '../../../scalar/scalar.js';
import { forEach, transform } from '../../../storage/loops.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { asColumn, readOperand, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { partOf, readAt, transposeOf, writeAt, type Strided } from '../../../storage/strided.js';
import { Arithmetic, type AnyCore } from '../../core/arithmetic.js';
import { distance } from '../../core/comparisons.js';
import { isTwin } from '../../core/fields.js';
import type { Matrix } from '../../matrix.js';
import type { SameLength, VectorOfLength, VectorShaped } from '../../signatures.js';
import { FIXED } from '../../traits.js';

/** `other` as a matrix of the shape of `m`. A vector may lie either way. */
function alike(op: string, m: AnyCore, other: unknown): Matrix {
  if (isTwin(m, other)) return other as Matrix;
  const given = readOperand(op, other, m.scalar);
  if (given.rows === m.rows && given.cols === m.cols) return m.makeView(given, 0);
  const column = asColumn(op, given, asColumn(op, m).rows);
  return m.makeView(m.cols === 1 ? column : transposeOf(column), 0);
}

/** The real numbers of a vector: a complex coefficient is two. */
function numbersOf(v: Strided): number[] {
  const values: number[] = [];
  for (let part = 0; part < v.scalar.width; part++)
    forEach(partOf(v, part), (x) => void values.push(Number(x)));
  return values;
}

/** Vectors */
export abstract class Vectors<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The matrix of the cross product with this vector: `a.skew().mul(b)` is `a.cross(b)`.
   *
   * @example
   * new Vector3d(1, 2, 3).skew().toArray(); // => [[0, -3, 2], [3, 0, -1], [-2, 1, 0]]
   */
  skew<K extends number>(this: VectorOfLength<S, 3, K>): Matrix<S, 3, 3, O> {
    const v = asColumn('skew', this as Strided, 3);
    const result: Matrix<S, 3, 3, O> = this.makeZeros('skew', 3, 3, FIXED);
    for (let k = 0; k < 3; k++) {
      const value = readAt(v, k, 0);
      writeAt(result, (k + 2) % 3, (k + 1) % 3, value);
      writeAt(result, (k + 1) % 3, (k + 2) % 3, v.scalar.sub(v.scalar.zero, value));
    }
    return result;
  }

  /**
   * The point at the share `t` of the straight way from this to `other`; exactly these at 0 and 1. It needs floats.
   *
   * @example
   * new Vector2d(0, 4).lerp(0.25, new Vector2d(8, 0)).toFlat(); // => [2, 3]
   */
  lerp<K extends number, N extends number, B = never>(
    t: number,
    other: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    checkFloat('lerp', this.scalar);
    checkNumber('lerp', 't', t);
    const [a, b] = [this as AnyCore as Matrix, alike('lerp', this, other)];
    // From the nearer end, and by halves, since the whole way may overflow.
    const half = b.mul(0.5).subAssign(a, 0.5);
    const [result, share] = t <= 0.5 ? [a.clone(), t] : [a.clone().assign(b), t - 1];
    return (share === 0 ? result : result.addAssign(half, 2 * share)) as AnyCore as Matrix<S, R, C, O>;
  }

  /**
   * The Euclidean length of `other` minus this. Integers do not wrap.
   *
   * @example
   * new Vector2d(1, 1).distanceTo(new Vector2d(4, 5)); // => 5
   */
  distanceTo<K extends number, N extends number, B = never>(
    other: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): Value<S['measure']> {
    const { scalar } = this;
    const b = alike('distanceTo', this, other);
    if (isFloat(scalar) || scalar.kind === 'custom') return b.sub(this as AnyCore as Matrix).norm();
    const gaps: Matrix = this.zerosLike('distanceTo', Float64);
    transform(this, gaps, (value, i, j) => distance(scalar, value, readAt(b, i, j)));
    return gaps.norm();
  }

  /**
   * The angle between two vectors, in [0, π], with all its digits even near 0. Complex ones count as real vectors of twice
   * the length.
   *
   * @throws {@link DomainError} if one is zero.
   * @example
   * new Vector2d(1, 0).angleTo(new Vector2d(1, 1e-20)); // ≈ 1e-20
   */
  angleTo<K extends number, N extends number, B = never>(
    this: VectorShaped<S, R, C, O, K>,
    other: SameLength<S, R, C, N> | MixedScalars<S, B>,
  ): Value<S['measure']> {
    const op = 'angleTo';
    const { scalar } = this;
    if (scalar.kind === 'custom') checkFloat(op, scalar);
    const [a, b] = [asColumn(op, this as Strided), alike(op, this, other)].map(numbersOf);
    if (!a.every(Number.isFinite) || !b.every(Number.isFinite)) return NaN;
    if (!a.some(Boolean) || !b.some(Boolean))
      throw new DomainError(`${op}: the zero vector has no direction`);
    return scalar.measure.coerce(angleBetween(a, b), op);
  }
}
