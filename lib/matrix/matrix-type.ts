// What `Matrix.type` returns, as the compiler sees it.
import type { Rng } from '../scalar/random.js';
import type { ArrayOf, Input, Scalar } from '../scalar/scalar.js';
import type { ColMajor, OrderOf, StorageOrder } from '../storage/order.js';
import type { Dynamic, Length, Like, Shaped } from '../storage/sizes.js';
import type { WrapOptions } from '../storage/wrap.js';
import type { Operand } from '../storage/operand.js';
import type { Matrix } from './matrix.js';

/** The options of `Matrix.type`. */
export interface TypeOptions<O extends StorageOrder = StorageOrder> {
  /** By default, `ColMajor`. */
  order?: O;
  /** The most rows that a dynamic size may take. */
  maxRows?: number;
  /** The most columns that a dynamic size may take. */
  maxCols?: number;
}

/** The size that a type asks for: a vector's length, or rows and columns. A wholly fixed type needs none. */
export type SizeOf<R extends number, C extends number> =
  | (Dynamic extends R | C ? never : [])
  | (C extends 1 ? [size: R] : R extends 1 ? [size: C] : [rows: R, cols: C]);

/** What `new` takes: nothing, a size, or the coefficients of a fixed vector of length 2 to 4. */
export type ConstructorArguments<V, R extends number, C extends number> =
  | []
  | (Dynamic extends R | C
      ? SizeOf<R, C>
      : R extends 1 | (C extends 1 ? number : never)
        ? Extract<
            [x: V, y: V] | [x: V, y: V, z: V] | [x: V, y: V, z: V, w: V],
            Record<'length', Length<R, C>>
          >
        : [rows: R, cols: C]);

/** A list of `N` items, or of a length that the compiler does not know. `K` is inferred. */
export type ListOf<V, N extends number, K extends number> = ArrayLike<V> & {
  /** How many. */
  readonly length: Like<N, K>;
  /** Naming the first makes the compiler keep the length of a literal. */
  readonly 0?: V;
};

/** What `from` of a type takes: nested rows, an operand or, for a vector, a flat list or a transposed operand. */
export type TypeSource<
  S extends Scalar,
  R extends number,
  C extends number,
  K extends number,
  N extends number,
> =
  | Operand<S, Like<R, K>, Like<C, N>>
  | ListOf<ListOf<Input<S>, C, N>, R, K>
  | (C extends 1
      ? ListOf<Input<S>, R, K> | Operand<S, 1, Like<R, N>>
      : R extends 1
        ? ListOf<Input<S>, C, K> | Operand<S, Like<C, K>, 1>
        : Dynamic extends R & C
          ? ArrayLike<Input<S>>
          : never);

/** A scalar, a shape and an order, with the ways to make matrices of them: Eigen's typedef. */
export interface MatrixType<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder = ColMajor,
> {
  /** Zeros; or, for a fixed vector of length 2 to 4, the given coefficients. A dynamic size left out is 0. */
  new (...args: ConstructorArguments<Input<S>, R, C>): Matrix<S, R, C, O>;
  /** The scalar of its matrices. */
  readonly scalar: S;
  /** Its rows, or `Dynamic`. */
  readonly rows: R;
  /** Its columns, or `Dynamic`. */
  readonly cols: C;
  /** The storage order of the matrices that it makes. */
  readonly order: OrderOf<O>;
  /** Whether `value` is a matrix of this scalar and shape, in either order; for a subclass, one of its instances. */
  [Symbol.hasInstance]<Instance>(
    this: { prototype: Instance } | void,
    value: unknown,
  ): value is unknown extends Instance ? Matrix<S, R, C> & Shaped<R, C> : Instance;
  /** A copy of nested rows, of a flat list for a vector, or of any operand. */
  from<K extends number, N extends number>(source: TypeSource<S, R, C, K, N>): Matrix<S, R, C, O>;
  /** A copy of a flat list that runs row by row. */
  fromRowMajor(values: ArrayLike<Input<S>>, ...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** A copy of a flat list that runs column by column. */
  fromColMajor(values: ArrayLike<Input<S>>, ...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** Zeros. */
  zero(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** Ones. */
  ones(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** Ones on the diagonal, and zeros elsewhere. */
  identity(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** `value` everywhere. */
  constant(...args: [...size: SizeOf<R, C>, value: Input<S>]): Matrix<S, R, C, O>;
  /** Numbers uniform in [−1, 1), or integers over their whole range. */
  random(...args: [...size: SizeOf<R, C>, rng?: Rng]): Matrix<S, R, C, O>;
  /** Standard normal numbers, in both parts if complex. */
  randomNormal(...args: [...size: SizeOf<R, C>, rng?: Rng]): Matrix<S, R, C, O>;
  /** The `i`th unit vector. */
  unit(...args: [...size: SizeOf<R, C>, i: number]): Matrix<S, R, C, O>;
  /** The first unit vector. */
  unitX(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** The second unit vector. */
  unitY(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** The third unit vector. */
  unitZ(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** The fourth unit vector. */
  unitW(...size: SizeOf<R, C>): Matrix<S, R, C, O>;
  /** A vector evenly spaced from `low` to `high`, both exact. */
  linSpaced(...args: [...size: SizeOf<R, C>, low: Input<S>, high: Input<S>]): Matrix<S, R, C, O>;
  /** `valueAt(i, j)` of each place, called in storage order. */
  generate(...args: [...size: SizeOf<R, C>, valueAt: (i: number, j: number) => Input<S>]): Matrix<S, R, C, O>;
  /** A view of the caller's memory, in the order of the type: Eigen's `Map`. Writes go through. `Float64` takes a `number[]` too. */
  wrap(
    array: ArrayOf<S> | (S['name'] extends 'Float64' ? number[] : never),
    ...args: [...size: SizeOf<R, C>, options?: WrapOptions | null]
  ): Matrix<S, R, C, O>;
}
