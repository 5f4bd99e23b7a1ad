import { checkFunction } from '../../errors.js';
import type { Shapeless } from '../../expr/shapeless.js';
import { roundToSingle } from '../../kernels/small/packed.js';
import { BASIC_STEPS, resolveOperation, type BasicOperation } from '../../linalg/operations.js';
import { coefficientOf } from '../../scalar/convert.js';
import { Float32 } from '../../scalar/floats.js';
import {
  type Given,
  checkScalar,
  isOneNumber,
  type Input,
  type Scalar,
  type Value,
} from '../../scalar/scalar.js';
import { allocate } from '../../storage/allocate.js';
import { combine } from '../../storage/combine.js';
import { transform, transformChecked } from '../../storage/loops.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { checkSameShape, isOperand, readOperand, type Operand } from '../../storage/operand.js';
import { RowMajor, type StorageOrder } from '../../storage/order.js';
import type { Like } from '../../storage/sizes.js';
import { readAt, strided, type Strided } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix } from '../signatures.js';
import { Arithmetic, type AnyCore } from './arithmetic.js';
import { lazy } from './lazy.js';

/** Up to this many coefficients, a plain loop is over before an expression would be built. */
const FEW = 4096;

/** `value` in every place of the shape of `m`, on one coefficient. */
function everywhere(op: string, { scalar, rows, cols }: AnyCore, value: unknown): Strided {
  const store = allocate(scalar, 1);
  scalar.write(store, 0, coefficientOf(op, scalar, value));
  return strided(scalar, store, 0, rows, cols, 0, 0);
}

function each<M extends AnyMatrix>(m: AnyCore, op: string, name: BasicOperation, others: unknown[]): M {
  const [b] = others;
  const { engine } = lazy;
  if (engine && ((m.size > FEW && m.scalar.kind !== 'integer') || (engine.isLazy(b) && !isOperand(b))))
    return engine.combine(op, m, name, others).eval() as M;
  const { step, scalar } = resolveOperation(op, name, m.scalar, BASIC_STEPS[name]);
  const other = isOperand(b) ? readOperand(op, b, m.scalar) : others.length > 0 ? everywhere(op, m, b) : m;
  checkSameShape(op, m, other);
  const result = m.zerosLike<M>(op, scalar);
  const apply = step as (x: unknown, y: unknown) => unknown;
  if (isOneNumber(m.scalar)) combine(apply, result, m, other);
  else transform(m, result, (value, i, j) => apply(value, readAt(other, i, j)));
  if (scalar === Float32 && result.isPlain) roundToSingle(result.store as number[], m.size);
  return result;
}

/** Coefficient by coefficient */
export abstract class CoefficientWise<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** The product of each coefficient with that of `b`. */
  cwiseProduct<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return each(this, 'cwiseProduct', 'mul', [b]);
  }

  /** Each coefficient divided by that of `b`. */
  cwiseQuotient<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return each(this, 'cwiseQuotient', 'div', [b]);
  }

  /** The lesser of each coefficient and that of `b`. */
  cwiseMin<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return each(this, 'cwiseMin', 'min', [b]);
  }

  /** The greater of each coefficient and that of `b`. */
  cwiseMax<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return each(this, 'cwiseMax', 'max', [b]);
  }

  /** The reciprocal of each coefficient. */
  cwiseInverse(): Matrix<S, R, C, O> {
    return each(this, 'cwiseInverse', 'inverse', []);
  }

  /** The magnitude of each coefficient. */
  cwiseAbs(): Matrix<S['real'], R, C, O> {
    return each(this, 'cwiseAbs', 'abs', []);
  }

  /** The squared magnitude of each coefficient. */
  cwiseAbs2(): Matrix<S['real'], R, C, O> {
    return each(this, 'cwiseAbs2', 'abs2', []);
  }

  /** The square root of each coefficient. */
  cwiseSqrt(): Matrix<S, R, C, O> {
    return each(this, 'cwiseSqrt', 'sqrt', []);
  }

  /**
   * `fn` of each coefficient and its place, called in storage order. The result has `scalar` if that is given.
   *
   * @example
   * Matrix.from([1, 2]).map((value, i) => 10 * value + i).toFlat(); // => [10, 21]
   */
  map<T extends Scalar = S>(
    fn: (value: Value<S>, i: number, j: number) => Input<NoInfer<T>>,
    scalar?: T,
  ): Matrix<Given<T>, R, C, O> {
    checkFunction('map', fn);
    const result = this.zerosLike<Matrix<T, R, C, O>>(
      'map',
      scalar === undefined ? this.scalar : checkScalar('map', scalar),
    );
    transformChecked(
      'map',
      this,
      result,
      fn as (value: unknown, i: number, j: number) => unknown,
      this.order === RowMajor,
    );
    return result;
  }
}
