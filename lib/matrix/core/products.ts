import { multiply } from '../../kernels/product.js';
import { blank, SINGLE } from '../../kernels/small/packed.js';
import { copyFor, crossViews, dotViews } from '../../kernels/small/views.js';
import { scale } from '../../linalg/elementwise.js';
import { preciseDot, preciseSum } from '../../linalg/reduce/precise.js';
import { dot, sum } from '../../linalg/reduce/sums.js';
import { strassen } from '../../linalg/strassen.js';
import { Float32 } from '../../scalar/floats.js';
import { isFloat, type Scalar, type Value } from '../../scalar/scalar.js';
import { forEach, transform } from '../../storage/loops.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import {
  asColumn,
  checkInner,
  readOperand,
  type Operand,
  type VectorOperand,
} from '../../storage/operand.js';
import { ColMajor, RowMajor, type StorageOrder } from '../../storage/order.js';
import type { Length, Like, Times } from '../../storage/sizes.js';
import { copyOf } from '../../storage/copy.js';
import { blockOf, readAt, transposeOf, type Strided } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix, Receiver, SameLength, VectorOfLength, VectorShaped } from '../signatures.js';
import { COLS, FIXED, flipped, lengthTrait, ROWS, traitsOf, VIEW } from '../traits.js';
import { Arithmetic, codeOf, type AnyCore } from './arithmetic.js';
import { isKin, isTwin } from './fields.js';

/** The `smallCode` of a `Vector3d`. */
const COLUMN_OF_THREE = 25;

/** a(i)·b(j) − a(j)·b(i) of two columns. Floats round once. */
function wedge(a: Strided, b: Strided, i: number, j: number): unknown {
  const { kind, sub, mul } = a.scalar;
  const [p, q, r, s] = [readAt(a, i, 0), readAt(b, j, 0), readAt(a, j, 0), readAt(b, i, 0)] as number[];
  return kind === 'real' ? a.scalar.coerce(p * q - r * s, 'cross') : sub(mul(p, q), mul(r, s));
}

function columnsWith(m: AnyCore, op: string, b: unknown, length?: number): [Strided, Strided] {
  const x = asColumn(op, m, length);
  return [x, asColumn(op, readOperand(op, b, m.scalar), x.rows)];
}

function dotOf(x: number[], y: number[], length: number): number {
  let total = 0;
  for (let k = 0; k < length; k++) total += x[k] * y[k];
  return total;
}

function dotAny(m: AnyCore, b: unknown): unknown {
  const { rows, cols } = m;
  if (rows * cols > 4 || (rows !== 1 && cols !== 1) || !m.isPlain || !isTwin(m, b))
    return cols === 1 && isTwin(m, b) ? dot('dot', m, b) : dot('dot', ...columnsWith(m, 'dot', b));
  const total = dotViews[copyFor(m, b)](m, b);
  // Products may overflow where their sum does not.
  if (!(Math.abs(total) < Infinity)) return dot('dot', ...columnsWith(m, 'dot', b));
  return m.scalar === Float32 ? Math.fround(total) : total;
}

function crossOf(x: number[], y: number[]): number[] {
  const values = blank(3);
  values[0] = x[1] * y[2] - x[2] * y[1];
  values[1] = x[2] * y[0] - x[0] * y[2];
  values[2] = x[0] * y[1] - x[1] * y[0];
  return values;
}

function crossAny<M extends AnyMatrix>(m: AnyCore, b: unknown): M {
  if (m.scalar.kind !== 'real' || m.rows * m.cols !== 3 || !isKin(m, b) || b.rows * b.cols !== 3)
    return crossSlowly(m, b);
  const values = crossViews[copyFor(m, b)](m, b, blank(3));
  if (m.cols === 1 && m.scalar !== Float32)
    return m.createSmall(values, 3, 1, m.traits & ~VIEW, COLUMN_OF_THREE);
  return m.createPlain(values, m.rows, m.cols, m.traits);
}

function crossSlowly<M extends AnyMatrix>(m: AnyCore, b: unknown): M {
  const [x, y] = columnsWith(m, 'cross', b, 3);
  const result = m.zerosLike<M>('cross');
  transform(result, result, (_, i, j) => wedge(x, y, (i + j + 1) % 3, (i + j + 2) % 3));
  return result;
}

function productBy<M extends AnyMatrix>(
  m: AnyCore,
  op: string,
  b: unknown,
  applies: boolean,
  method: (b: Strided, result: Strided) => void,
): M {
  const { scalar } = m;
  const right = readOperand(op, b, scalar);
  checkInner(op, m, right);
  const result = m.makeZeros<M>(op, m.rows, right.cols, (m.traits & ROWS) | (traitsOf(b) & COLS));
  if (applies) method(right, result);
  else multiply(scalar.one, m, right, scalar.zero, result);
  return result;
}

/** Other products */
export abstract class Products<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** The inner product of two vectors, with this one conjugated. That of integers is exact. */
  dot<K extends number, N extends number, B = never>(
    this: VectorShaped<S, R, C, O, K>,
    b: SameLength<S, R, C, N> | MixedScalars<S, B>,
  ): Value<S['total']> {
    const { small } = this;
    if (small === 0 || small !== codeOf(b) || this.cols !== 1) return dotAny(this, b);
    const total = dotOf(this.store as number[], (b as unknown as AnyMatrix).store as number[], this.rows);
    if (!(Math.abs(total) < Infinity)) return dotAny(this, b);
    return small & SINGLE ? Math.fround(total) : total;
  }

  /**
   * The cross product of two vectors of length 3.
   *
   * @example
   * Vector3d.unitX().cross(Vector3d.unitY()).toFlat(); // => [0, 0, 1]
   */
  cross<K extends number, N extends number, B = never>(
    this: VectorOfLength<S, 3, K>,
    b: VectorOperand<S, 3, N> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    if ((this.small & ~SINGLE) !== COLUMN_OF_THREE || this.small !== codeOf(b)) return crossAny(this, b);
    return this.likeSmall(crossOf(this.store as number[], (b as unknown as AnyMatrix).store as number[]));
  }

  /** The signed area x₀·y₁ − x₁·y₀ of two vectors of length 2. */
  cross2d<K extends number, N extends number, B = never>(
    this: VectorOfLength<S, 2, K>,
    b: VectorOperand<S, 2, N> | MixedScalars<S, B>,
  ): Value<S> {
    return wedge(...columnsWith(this, 'cross2d', b, 2), 0, 1);
  }

  /** The matrix of this(i)·b(j) for two vectors, with no conjugate. */
  outer<K extends number, M extends number, N extends number, B = never>(
    this: VectorShaped<S, R, C, O, K>,
    b: Operand<S, M, N> | MixedScalars<S, B>,
  ): Matrix<S, Length<R, C>, Length<M, N>, O> {
    const { scalar } = this;
    const [x, y] = [asColumn('outer', this), asColumn('outer', readOperand('outer', b, scalar))];
    const result: Matrix<S, Length<R, C>, Length<M, N>, O> = this.makeZeros(
      'outer',
      x.rows,
      y.rows,
      lengthTrait(this) | flipped(lengthTrait(b)),
    );
    multiply(scalar.one, x, transposeOf(y), scalar.zero, result);
    return result;
  }

  /** The Kronecker product: a copy of `b` for each coefficient of this, scaled by it. */
  kronecker<M extends number, N extends number, P extends number, Q extends number, B = never>(
    this: Receiver<S, M, N, O>,
    b: Operand<S, P, Q> | MixedScalars<S, B>,
  ): Matrix<S, Times<M, P>, Times<N, Q>, O> {
    const { scalar } = this;
    const right = readOperand('kronecker', b, scalar);
    const { rows, cols } = right;
    const result: Matrix<S, Times<M, P>, Times<N, Q>, O> = this.makeZeros(
      'kronecker',
      this.rows * rows,
      this.cols * cols,
      this.traits & traitsOf(b) & FIXED,
    );
    forEach(this, (factor, i, j) => {
      const block = blockOf(result, i * rows, j * cols, rows, cols);
      if (isFloat(scalar)) scale(right, block, factor);
      else transform(right, block, (value) => scalar.mul(factor, value));
    });
    return result;
  }

  /** The sum, as if taken in twice the working precision and then rounded. */
  preciseSum(): Value<S['total']> {
    return isFloat(this.scalar)
      ? this.scalar.coerce(preciseSum(this), 'preciseSum')
      : sum('preciseSum', this);
  }

  /**
   * {@link dot}, as if taken in twice the working precision and then rounded.
   *
   * @example
   * new Vector3d(1e16, 1, -1e16).preciseDot(Vector3d.ones()); // => 1
   */
  preciseDot<K extends number, N extends number, B = never>(
    this: VectorShaped<S, R, C, O, K>,
    b: SameLength<S, R, C, N> | MixedScalars<S, B>,
  ): Value<S['total']> {
    const [x, y] = columnsWith(this, 'preciseDot', b);
    return isFloat(this.scalar)
      ? this.scalar.coerce(preciseDot(x, y, true), 'preciseDot')
      : dot('preciseDot', x, y);
  }

  /** The matrix product, each coefficient as if summed in twice the working precision. */
  preciseMul<K extends number, N extends number, B = never>(
    b: Operand<S, Like<C, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, R, N, O> {
    return productBy(this, 'preciseMul', b, isFloat(this.scalar), (right, result) => {
      const [x, y] = [transposeOf(copyOf(this, RowMajor)), copyOf(right, ColMajor)];
      transform(result, result, (_, i, j) =>
        preciseDot(blockOf(x, 0, i, x.rows, 1), blockOf(y, 0, j, y.rows, 1), false),
      );
    });
  }

  /**
   * The matrix product by Strassen's method, for any shape. It takes fewer operations once every side is past
   * 512, and its error is relative to the factors' norms, not to each coefficient.
   */
  strassenMul<K extends number, N extends number, B = never>(
    b: Operand<S, Like<C, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, R, N, O> {
    const result = productBy<Matrix<S, R, N, O>>(
      this,
      'strassenMul',
      b,
      this.scalar.kind !== 'bool',
      (right, c) => strassen(this, right, c),
    );
    // Differences of infinities would be NaN where the true product is not.
    const spoiled = isFloat(this.scalar) && !(this.scalar.magnitude(sum('strassenMul', result)) < Infinity);
    return spoiled ? this.mul(b) : result;
  }
}
