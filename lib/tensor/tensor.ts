import { ScalarError, ShapeError, show } from '../errors.js';
import { evaluateInto } from '../expr/evaluate.js';
import { Expr } from '../expr/expr.js';
import type { Shapeless } from '../expr/shapeless.js';
import { graphOf, nodeOf, type TensorOperand } from '../expr/term.js';
import { multiply } from '../kernels/product.js';
import { extreme } from '../linalg/reduce/extremes.js';
import type { Source } from '../linalg/reduce/stream.js';
import { mean, sum } from '../linalg/reduce/sums.js';
import { isList, scalarOption } from '../matrix/core/parts/construct.js';
import { Matrix } from '../matrix/matrix.js';
import type { Float64 } from '../scalar/floats.js';
import { BUILTIN_SCALARS } from '../scalar/builtin.js';
import {
  type Given,
  checkSameScalar,
  type ArrayOf,
  type Input,
  type Scalar,
  type TypedArray,
  type Value,
} from '../scalar/scalar.js';
import { allocate } from '../storage/allocate.js';
import { coalesce, sameShape, sizeOf, type Layout } from '../storage/layout.js';
import { checkInner } from '../storage/operand.js';
import { RowMajor } from '../storage/order.js';
import type { Strided } from '../storage/strided.js';
import { checkTypedArray } from '../storage/wrap.js';
import {
  checkAxes,
  contiguous,
  eachPlane,
  MAX_AXES,
  type BatchProduct,
  type Nested,
  type NestedOf,
  type Shape,
  type ShapeOf,
  type WithoutAxis,
} from './shapes.js';
import { TensorViews } from './views.js';
import type { ScalarOfArray } from './arrays.js';

/** Node's console shows only the scalar and the shape of a tensor with more coefficients. */
const MOST_INSPECTED = 1000;

/** New zeros. */
function zeroTensor<T = Tensor<Scalar>>(op: string, scalar: Scalar, shape: Shape): T {
  checkAxes(op, scalar, shape);
  return new Tensor(contiguous(scalar, allocate(scalar, sizeOf(shape)), shape)) as T;
}

/** Stores a tensor, an expression, a generator or one value in `target`. */
function assignTo(target: Layout, source: unknown): void {
  evaluateInto('assign', nodeOf('assign', source, target.scalar, target.shape), target, true);
}

/**
 * A row-major array of any number of axes, on the same storage and expressions as `Matrix`.
 *
 * @typeParam D - The shape, which the compiler follows when it is literal.
 * @example
 * const t = Tensor.zero([2, 3, 4]).assign(sequence());
 * t.get(1, 0, 2); // => 14
 * t.sum(0).shape; // => [3, 4]
 */
export class Tensor<S extends Scalar = Float64, D extends Shape = Shape> extends TensorViews<S, D> {
  /** Zeros, of `Float64` unless a scalar is given. */
  static zero<const D extends Shape, S extends Scalar = Float64>(shape: D, scalar?: S): Tensor<Given<S>, D> {
    return zeroTensor('zero', scalarOption('zero', scalar), shape);
  }

  /** A copy of nested lists, whose shape the compiler infers. */
  static from<const Lists extends Nested<Input<S>>, S extends Scalar = Float64>(
    nested: Lists,
    options?: { scalar?: S } | null,
  ): Tensor<Given<S>, ShapeOf<Lists>>;
  /** A copy of nested lists, in a scalar that may be given bare. */
  static from<const Lists extends Nested<Input<S>>, S extends Scalar = Float64>(
    nested: Lists,
    options?: S | { scalar?: S } | null,
  ): Tensor<Given<S>, ShapeOf<Lists>>;
  static from(nested: unknown, options?: Scalar | { scalar?: Scalar } | null): unknown {
    const scalar = scalarOption(
      'from',
      typeof options === 'object' && !(options && 'kind' in options) ? options?.scalar : options,
    );
    const shape: number[] = [];
    for (let item: unknown = nested; isList(item) && shape.length <= MAX_AXES; item = item[0])
      shape.push(item.length);
    const result = zeroTensor('from', scalar, shape);
    let slot = 0;
    const read = (item: unknown, axis: number): void => {
      if (axis === shape.length && !isList(item))
        return scalar.write(result.memory.store, scalar.width * slot++, scalar.coerce(item, 'from'));
      if (!isList(item) || item.length !== shape[axis]) {
        throw new ShapeError(
          `from: found ${show(item)} at depth ${axis} of the shape [${shape}]; all lists of one depth must be as long`,
        );
      }
      for (let k = 0; k < item.length; k++) read(item[k], axis + 1);
    };
    read(nested, 0);
    return result;
  }

  /** A view of the caller's memory, of the scalar that the array holds. Writes go through. */
  static wrap<A extends TypedArray, const D extends Shape>(array: A, shape: D): Tensor<ScalarOfArray<A>, D>;
  /** A view of the caller's memory as `scalar`, such as a complex one or `Bool`. */
  static wrap<S extends Scalar, const D extends Shape>(array: ArrayOf<S>, shape: D, scalar: S): Tensor<S, D>;
  static wrap(array: TypedArray, shape: Shape, given?: Scalar): unknown {
    const name = String(array?.[Symbol.toStringTag]).replace('Clamped', '');
    const scalar = scalarOption(
      'wrap',
      given ??
        BUILTIN_SCALARS.find(
          (candidate) => (candidate.array as unknown as Float64ArrayConstructor).name === name,
        ),
    );
    checkTypedArray('wrap', scalar, array);
    checkAxes('wrap', scalar, shape);
    if (sizeOf(shape) * scalar.width > array.length) {
      throw new ShapeError(
        `wrap: [${shape}] needs ${sizeOf(shape) * scalar.width} elements, and the array has ${array.length}`,
      );
    }
    return new Tensor(contiguous(scalar, array, shape));
  }

  /** A matrix as a tensor of two axes, on the same memory. */
  static fromMatrix<S extends Scalar, R extends number, C extends number>(
    m: Matrix<S, R, C>,
  ): Tensor<S, readonly [R, C]> {
    if (!(m instanceof Matrix)) throw new ScalarError(`fromMatrix: needs a Matrix, not ${show(m)}`);
    return new Tensor(m.layout());
  }

  /** Takes the coefficients of a tensor or an expression of its shape, or of a generator. */
  assign<K extends number>(source: TensorOperand<S, D, K> | Shapeless): this {
    assignTo(this.memory, source);
    return this;
  }

  /** Stores `value` everywhere. */
  fill(value: Input<S>): this {
    assignTo(this.memory, this.scalar.coerce(value, 'fill'));
    return this;
  }

  /** A contiguous copy. */
  clone(): Tensor<S, D> {
    return zeroTensor<Tensor<S, D>>('clone', this.scalar, this.shape).assign(this);
  }

  /** A contiguous copy, as {@link clone}. */
  eval(): Tensor<S, D> {
    return this.clone();
  }

  /** A copy in another scalar, as `Matrix.cast` converts. */
  cast<T extends Scalar>(scalar: T): Tensor<T, D> {
    return this.array().cast(scalar).eval() as Tensor<T, D>;
  }

  /** Whether `other` has this shape and these coefficients. NaN equals nothing. */
  equals(other: Tensor<S>): boolean {
    return (
      other instanceof Tensor &&
      sameShape(this.shape, other.shape) &&
      this.array()
        .eq(other as Tensor<S, D>)
        .all()
    );
  }

  /** The coefficients in row-major order, as a new typed array. */
  data(): ArrayOf<S> {
    return this.clone().reshape([this.size]).asMatrix().data();
  }

  /** Starts a lazy, coefficient-wise expression. */
  array(): Expr<S, number, number, D> {
    const { node, shape } = graphOf('array', this)!;
    return new Expr(node, shape, {
      order: RowMajor,
      start: node,
      evaluate(op, root) {
        const result = zeroTensor(op, root.scalar, shape);
        evaluateInto(op, root, result.memory, true, true);
        return result;
      },
    });
  }

  /** The coefficients, as new nested arrays. */
  toArray(): NestedOf<Value<S>, D> {
    const { scalar, store, shape, strides } = this.memory;
    const read = (slot: number, axis: number): unknown =>
      axis === shape.length
        ? scalar.read(store, slot)
        : Array.from({ length: shape[axis] }, (_, k) => read(slot + k * strides[axis], axis + 1));
    return read(this.memory.offset, 0) as NestedOf<Value<S>, D>;
  }

  /** The sum of all coefficients. That of integers is exact. */
  sum(): Value<S['total']>;
  /** The sums along `axis`. */
  sum<A extends number>(axis: A): Tensor<S['total'], WithoutAxis<D, A>>;
  sum(axis?: number): unknown {
    return this.reduce('sum', axis, this.scalar.total, sum);
  }

  /** The mean of all coefficients. */
  mean(): Value<S['average']>;
  /** The means along `axis`. */
  mean<A extends number>(axis: A): Tensor<S['average'], WithoutAxis<D, A>>;
  mean(axis?: number): unknown {
    return this.reduce('mean', axis, this.scalar.average, mean);
  }

  /** The least coefficient, or NaN if there is one. */
  minCoeff(): Value<S>;
  /** The least coefficients along `axis`. */
  minCoeff<A extends number>(axis: A): Tensor<S, WithoutAxis<D, A>>;
  minCoeff(axis?: number): unknown {
    return this.reduce('minCoeff', axis, this.scalar, (op, source) => extreme(op, source, -1));
  }

  /** The greatest coefficient, or NaN if there is one. */
  maxCoeff(): Value<S>;
  /** The greatest coefficients along `axis`. */
  maxCoeff<A extends number>(axis: A): Tensor<S, WithoutAxis<D, A>>;
  maxCoeff(axis?: number): unknown {
    return this.reduce('maxCoeff', axis, this.scalar, (op, source) => extreme(op, source, 1));
  }

  /** The product of each matrix on the last two axes with its partner in `b`, or with `b` if that has only two. */
  batchMul<E extends Shape>(b: Tensor<S, E>): Tensor<S, BatchProduct<D, E>> {
    const op = 'batchMul';
    if (!(b instanceof Tensor))
      throw new ScalarError(`${op}: needs a Tensor, not ${show(b)}; use Tensor.fromMatrix`);
    const { scalar, shape } = this;
    checkSameScalar(op, scalar, b.scalar);
    const [n, m] = [shape.length, b.shape.length];
    if (n < 2 || m < 2 || (m > 2 && !sameShape(shape.slice(0, -2), b.shape.slice(0, -2)))) {
      throw new ShapeError(
        `${op}: [${shape}] and [${b.shape}] must be stacks of matrices, alike in all but their last two axes`,
      );
    }
    checkInner(
      op,
      { rows: shape[n - 2], cols: shape[n - 1] },
      { rows: b.shape[m - 2], cols: b.shape[m - 1] },
    );
    const result = zeroTensor<Tensor<S, BatchProduct<D, E>>>(op, scalar, [
      ...shape.slice(0, -1),
      b.shape[m - 1],
    ]);
    const [left, right]: Strided[][] = [[], []];
    eachPlane(this.memory, n - 2, n - 1, (plane) => left.push(plane));
    eachPlane(b.memory, m - 2, m - 1, (plane) => right.push(plane));
    eachPlane(result.memory, n - 2, n - 1, (plane, k) =>
      multiply(scalar.one, left[k], right[m > 2 ? k : 0], scalar.zero, plane),
    );
    return result;
  }

  /** The scalar and the shape. */
  override toString(): string {
    return `Tensor<${this.scalar.name}, [${this.shape.join(', ')}]>`;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](
    _depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    return this.size > MOST_INSPECTED
      ? `${this}`
      : `${this} ${inspect(this.toArray(), { ...options, depth: null })}`;
  }

  /** @internal */
  create<T>(layout: Layout): T {
    return new Tensor(layout) as T;
  }

  private reduce(
    op: string,
    axis: number | undefined,
    scalar: Scalar,
    reduction: (op: string, source: Source) => unknown,
  ): unknown {
    if (axis === undefined) {
      const { size } = this;
      const eachPart = (visit: (part: Strided) => void): void =>
        void (size > 0 && eachPlane(coalesce(this.memory, true), 0, undefined, visit));
      return reduction(op, { scalar: this.scalar, size, eachPart });
    }
    this.checkAxis(op, axis);
    const result = zeroTensor(
      op,
      scalar,
      this.shape.filter((_, other) => other !== axis),
    );
    eachPlane(this.memory, axis, undefined, (line, k) =>
      scalar.write(result.memory.store, k * scalar.width, reduction(op, line)),
    );
    return result;
  }
}
