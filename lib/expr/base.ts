import { CofactorError, IndexError, ShapeError } from '../errors.js';
import { extreme } from '../linalg/reduce/extremes.js';
import { lpNorm } from '../linalg/reduce/norms.js';
import type { Stream } from '../linalg/reduce/stream.js';
import { countNonzero, mean, product, squaredNorm, sum } from '../linalg/reduce/sums.js';
import type { Matrix } from '../matrix/matrix.js';
import type { Scalar, Value } from '../scalar/scalar.js';
import { sizeOf } from '../storage/layout.js';
import { checkIndex } from '../storage/operand.js';
import { RowMajor } from '../storage/order.js';
import { zeros, type Strided } from '../storage/strided.js';
import type { NestedOf } from '../tensor/shapes.js';
import type { Tensor } from '../tensor/tensor.js';
import { evaluateIntoPlane, streamOf, valueAt } from './evaluate.js';
import type { Node } from './graph.js';
import type { Axes, Home } from './term.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The part of `Expr` that asks for values. */
export abstract class Evaluated<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out D extends Axes,
> {
  /** The scalar of its values. */
  declare readonly scalar: S;
  /** The length of each axis. */
  declare readonly shape: D extends undefined ? readonly [R, C] : D;
  /** @internal */
  declare readonly node: Node;
  /** @internal */
  declare readonly home: Home;

  /** @internal */
  constructor(node: Node, shape: readonly number[], home: Home) {
    this.scalar = node.scalar as S;
    this.shape = shape as typeof this.shape;
    this.node = node;
    this.home = home;
  }

  /** The number of axes of a tensor's expression. */
  get dimensions(): D extends readonly number[] ? D['length'] : undefined {
    return (this.home.lines ? undefined : this.axes.length) as typeof this.dimensions;
  }

  /** The number of rows: the length of the first axis. */
  get rows(): R {
    return this.axes[0] as R;
  }

  /** The number of columns: the length of the second axis. */
  get cols(): C {
    return this.axes[1] as C;
  }

  /** The number of coefficients. */
  get size(): number {
    return sizeOf(this.axes);
  }

  /** @internal */
  get axes(): readonly number[] {
    return this.shape as readonly number[];
  }

  /** Computes it, into a new matrix or tensor. */
  eval(): D extends readonly number[] ? Tensor<S, D> : Matrix<S, R, C> {
    return this.home.evaluate('eval', this.node) as ReturnType<typeof this.eval>;
  }

  /**
   * Computes it, into new nested arrays.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).array().square().toArray(); // => [[1, 4], [9, 16]]
   */
  toArray(): D extends readonly number[] ? NestedOf<Value<S>, D> : Value<S>[][] {
    return (this.home.evaluate('toArray', this.node) as Matrix).toArray() as ReturnType<typeof this.toArray>;
  }

  /**
   * Computes it, and gives the text of the result.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).array().square().toString(); // => ' 1  4\n 9 16'
   */
  toString(): string {
    return String(this.home.evaluate('toString', this.node));
  }

  /** @internal */
  [INSPECT](_depth: number, options: object, inspect: (value: unknown, options: object) => string): string {
    try {
      return inspect(this.eval(), options).replace(/\w+/, 'Expr');
    } catch (error) {
      // Logging must not end a program.
      if (error instanceof CofactorError)
        return `Expr<${this.scalar.name}, ${this.axes.join(', ')}> ${error}`;
      throw error;
    }
  }

  /** Computes one coefficient. A vector takes one index. */
  get(...index: number[]): Value<S> {
    const { axes } = this;
    if (index.length === 1 && axes.length === 2 && axes.includes(1))
      index = axes[1] === 1 ? [index[0], 0] : [0, index[0]];
    if (index.length !== axes.length) {
      throw new IndexError(
        `get: an expression of shape ${axes.join('×')} takes ${axes.length} indices, not ${index.length}`,
      );
    }
    index.forEach((at, axis) => checkIndex('get', `on axis ${axis}, index`, at, axes[axis]));
    return valueAt(this.node, axes, this.home.order === RowMajor, index);
  }

  /** The sum. That of integers is exact. */
  sum(): Value<S['total']> {
    return sum('sum', this.stream('sum'));
  }

  /** The product. That of integers is exact. */
  prod(): Value<S['total']> {
    return product('prod', this.stream('prod'));
  }

  /** The mean. */
  mean(): Value<S['average']> {
    return mean('mean', this.stream('mean'));
  }

  /** The least coefficient, or NaN if there is one. */
  minCoeff(): Value<S> {
    return extreme('minCoeff', this.stream('minCoeff'), -1);
  }

  /** The greatest coefficient, or NaN if there is one. */
  maxCoeff(): Value<S> {
    return extreme('maxCoeff', this.stream('maxCoeff'), 1);
  }

  /** The sum of the squared magnitudes. */
  squaredNorm(): Value<S['total']['real']> {
    return squaredNorm('squaredNorm', this.stream('squaredNorm'));
  }

  /** The Euclidean norm of the coefficients. */
  norm(): number {
    return lpNorm('norm', this.stream('norm'));
  }

  /** Whether every coefficient is true, or not zero. */
  all(): boolean {
    return this.count() === this.size;
  }

  /** Whether some coefficient is true, or not zero. */
  any(): boolean {
    return this.count() > 0;
  }

  /** How many coefficients are true, or not zero. */
  count(): number {
    return countNonzero(this.stream('count'));
  }

  /** @internal */
  asStrided(op: string): Strided {
    if (this.axes.length !== 2) {
      throw new ShapeError(
        `${op}: needs a matrix, not an expression of shape ${this.axes.join('×')}; reshape it first`,
      );
    }
    const result = zeros(op, this.scalar, this.rows, this.cols, this.home.order);
    evaluateIntoPlane(op, this.node, result, this.home.order === RowMajor, true);
    return result;
  }

  private stream(op: string): Stream {
    return streamOf(op, this.node, this.size, this.home.order === RowMajor);
  }
}
