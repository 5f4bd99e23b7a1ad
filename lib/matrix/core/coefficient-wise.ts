import { checkFunction } from '../../errors.js';
import { operationNode } from '../../expr/graph.js';
import { operationFor, type OperationName } from '../../expr/operations.js';
import { coefficientOf } from '../../expr/term.js';
import { Shapeless } from '../../expr/shapeless.js';
import { type Given, checkScalar, type Input, type Scalar, type Value } from '../../scalar/scalar.js';
import { transform } from '../../storage/loops.js';
import { checkSameShape, isOperand, readOperand, type Operand } from '../../storage/operand.js';
import { RowMajor, type StorageOrder } from '../../storage/order.js';
import type { Like } from '../../storage/sizes.js';
import { readAt } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix } from '../signatures.js';
import { Products } from './products.js';

/** Up to this many coefficients, a plain loop is over before an expression would be built. */
const FEW = 256;

/** Coefficient by coefficient */
export abstract class CoefficientWise<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Products<S, R, C, O> {
  /** The product of each coefficient with that of `b`. */
  cwiseProduct<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless,
  ): Matrix<S, R, C, O> {
    return this.each('cwiseProduct', 'mul', [b]);
  }

  /** Each coefficient divided by that of `b`. */
  cwiseQuotient<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless,
  ): Matrix<S, R, C, O> {
    return this.each('cwiseQuotient', 'div', [b]);
  }

  /** The lesser of each coefficient and that of `b`. */
  cwiseMin<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless,
  ): Matrix<S, R, C, O> {
    return this.each('cwiseMin', 'min', [b]);
  }

  /** The greater of each coefficient and that of `b`. */
  cwiseMax<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Input<S> | Shapeless,
  ): Matrix<S, R, C, O> {
    return this.each('cwiseMax', 'max', [b]);
  }

  /** The reciprocal of each coefficient. */
  cwiseInverse(): Matrix<S, R, C, O> {
    return this.each('cwiseInverse', 'inverse', []);
  }

  /** The magnitude of each coefficient. */
  cwiseAbs(): Matrix<S['real'], R, C, O> {
    return this.each('cwiseAbs', 'abs', []);
  }

  /** The squared magnitude of each coefficient. */
  cwiseAbs2(): Matrix<S['real'], R, C, O> {
    return this.each('cwiseAbs2', 'abs2', []);
  }

  /** The square root of each coefficient. */
  cwiseSqrt(): Matrix<S, R, C, O> {
    return this.each('cwiseSqrt', 'sqrt', []);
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
    transform(
      this,
      result,
      (value, i, j) => result.scalar.coerce(fn(value, i, j), 'map'),
      this.order === RowMajor,
    );
    return result;
  }

  /** @internal */
  each<M extends AnyMatrix>(op: string, name: OperationName, others: unknown[]): M {
    const [b] = others;
    if (this.size > FEW || b instanceof Shapeless) {
      const start = this.array();
      return start
        .derive(operationNode(op, name, [start.node, ...others.map((term) => start.term(op, term))]))
        .eval() as never;
    }
    const { step, scalar } = operationFor(op, name, this.scalar);
    const other = isOperand(b) ? readOperand(op, b, this.scalar) : undefined;
    if (other) checkSameShape(op, this, other);
    const constant = others.length > 0 && !other ? coefficientOf(op, this.scalar, b) : undefined;
    const result = this.zerosLike<M>(op, scalar);
    const apply = step as (x: unknown, y: unknown) => unknown;
    transform(this, result, (value, i, j) => apply(value, other ? readAt(other, i, j) : constant));
    return result;
  }
}
