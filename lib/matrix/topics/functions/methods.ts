import { checkNumber } from '../../../errors.js';
import { matrixExponential } from '../../../linalg/functions/exponential.js';
import { principalValue } from '../../../linalg/functions/principal.js';
import { checkFinite, overflowError, type Floats } from '../../../linalg/scaling.js';
import { checkFloat, isFloat, type Scalar } from '../../../scalar/scalar.js';
import { checkSquare, type Operand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Strided } from '../../../storage/strided.js';
import { Arithmetic } from '../../core/arithmetic.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Floating, Square } from '../../signatures.js';

function squareOfFloats(op: string, a: Strided): Floats {
  checkFloat(op, a.scalar);
  checkSquare(op, a, '; for each coefficient, use array()');
  return a as Floats;
}

function wholePower(a: AnyMatrix, p: number): AnyMatrix {
  const float = isFloat(a.scalar);
  if (float) checkFinite('powm', a as Strided as Floats);
  let square: AnyMatrix = p < 0 ? (a as Matrix).inverse() : a;
  let result: AnyMatrix | undefined;
  for (let rest = Math.abs(p); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2) result = result ? result.mul(square as Operand) : square.clone();
    if (rest > 1) square = square.mul(square as Operand);
  }
  if (float && result && !result.allFinite()) throw overflowError('powm', a.scalar);
  return result ?? a.zerosLike('powm').setIdentity();
}

/** Matrix functions */
export abstract class MatrixFunctions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The matrix exponential.
   *
   * @throws {@link DomainError} if, even in the best units, the matrix is so large (past 1e14) that no digit is known.
   * @example
   * Matrix.from([[0, 2], [0, 0]]).expm().toArray(); // ≈ [[1, 2], [0, 1]]
   */
  expm<K extends number>(this: Square<Floating<S>, R, K, O>): Matrix<S, R, C, O> {
    return this.adopt(matrixExponential('expm', squareOfFloats('expm', this)));
  }

  /**
   * The principal logarithm.
   *
   * @throws {@link DomainError} for a zero eigenvalue, or a negative one of a real matrix.
   */
  logm<K extends number>(this: Square<Floating<S>, R, K, O>): Matrix<S, R, C, O> {
    return this.adopt(principalValue('logm', squareOfFloats('logm', this), 'log'));
  }

  /**
   * The principal square root.
   *
   * @throws {@link DomainError} for a defective zero eigenvalue, or a negative one of a real matrix.
   */
  sqrtm<K extends number>(this: Square<Floating<S>, R, K, O>): Matrix<S, R, C, O> {
    return this.adopt(principalValue('sqrtm', squareOfFloats('sqrtm', this), 0.5));
  }

  /**
   * The principal power. A whole `p` is repeated multiplication, for any scalar.
   *
   * @example
   * Matrix.from([[1, 1], [1, 0]], { scalar: Int32 }).powm(10).get(0, 1); // => 55
   */
  powm<K extends number>(this: Square<S, R, K, O>, p: number): Matrix<S, R, C, O> {
    checkNumber('powm', 'the power', p);
    checkSquare('powm', this, '; for each coefficient, use array()');
    return this.adopt(
      Number.isInteger(p) ? wholePower(this, p) : principalValue('powm', squareOfFloats('powm', this), p),
    );
  }
}
