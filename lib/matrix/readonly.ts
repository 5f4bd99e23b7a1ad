// `ReadonlyMatrix`: the class without its mutators. It is a type alone, and costs nothing when the program runs.
import type { Float64 } from '../scalar/floats.js';
import type { Scalar } from '../scalar/scalar.js';
import type { Range } from '../storage/layout.js';
import type { AnyOrder, StorageOrder } from '../storage/order.js';
import type { Dynamic, Length, Minus, Smaller } from '../storage/sizes.js';
import type { Corner, TriangularMode } from './constants.js';
import type { Lines, Vectorwise } from './core/parts/vectorwise.js';
import type { Matrix } from './matrix.js';
import type { Receiver, VectorShaped } from './signatures.js';
import type { Space, Transform } from './topics/geometry/spatial.js';
import type { DiagonalMatrix } from './topics/structure/diagonal.js';
import type { IndexedView } from './topics/structure/indexed.js';
import type { LengthOf } from './topics/structure/methods.js';
import type { TriangularView } from './topics/structure/triangular.js';

/** The names of the methods that change their receiver. */
export type Mutator =
  | `set${string}`
  | `${string}Assign`
  | `${string}InPlace`
  | `${'' | 'pre'}${'translate' | 'rotate' | 'scale' | 'shear'}`
  | 'assign'
  | 'fill'
  | 'comma'
  | 'commaInitializer'
  | 'swap'
  | 'resize'
  | 'conservativeResize'
  | 'normalize'
  | 'rankUpdate';

/** `T` without its mutators, and with the members of `Instead` in the place of its own. */
export type Unwritable<T, Instead = unknown> = Readonly<Omit<T, Mutator | keyof Instead>> & Instead;

/** A vector of length `N` that lies as an R×C one does, to read. */
export type ReadonlySegment<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  N extends number,
> = ReadonlyMatrix<
  S,
  C extends 1 ? N : R extends 1 ? 1 : Dynamic,
  C extends 1 ? 1 : R extends 1 ? N : Dynamic,
  O
>;

/** What `colwise()` and `rowwise()` of a {@link ReadonlyMatrix} give. */
export type ReadonlyLines<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  L extends Lines,
  Line,
> = Unwritable<
  Vectorwise<S, R, C, O, L>,
  { [Symbol.iterator](): IterableIterator<Line>; reversed(): IterableIterator<Line> }
>;

/** What `triangularView` of a {@link ReadonlyMatrix} gives. Its `solveInPlace` changes only the argument. */
export interface ReadonlyTriangle<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
> extends Omit<TriangularView<S, R, C, O>, 'assign' | 'fill' | 'transpose'> {
  /** The transpose. */
  transpose(): ReadonlyTriangle<S, C, R, O>;
}

/** What `asDiagonal` of a {@link ReadonlyMatrix} gives. */
export interface ReadonlyDiagonal<
  out S extends Scalar,
  out N extends number,
  out O extends StorageOrder = AnyOrder,
> extends Omit<DiagonalMatrix<S, N, O>, 'diagonal'> {
  /** The diagonal, as a column. */
  readonly diagonal: ReadonlyView<ReadonlyMatrix<S, N, 1, O>>;
}

/**
 * A second signature, which nobody can call. Whenever a matrix is passed as a read-only one, the compiler would compare
 * their views, and the views of those, until it gave up. But it compares overloads with their type parameters erased.
 */
export type Overloaded = (...args: never) => void;

/** `T` to a caller, who leaves `Erased` out; `Compared` when {@link Overloaded} signatures are compared. */
export type Called<Erased, T, Compared = unknown> = [Erased] extends [never] ? T : Compared;

/** A method that gives the view `T`. */
export interface ReadonlyView<T, Args extends unknown[] = []> extends Overloaded {
  <E = never>(...args: Args): Called<E, T>;
}

/** A method whose last two arguments are the size of the view. */
export interface ReadonlyBlock<
  S extends Scalar,
  O extends StorageOrder,
  Before extends unknown[] = [],
> extends Overloaded {
  <M extends number, N extends number, E = never>(
    ...args: [...Before, rows: M, cols: N]
  ): Called<E, ReadonlyMatrix<S, M, N, O>>;
}

/** A method that views some whole rows. */
export interface ReadonlyRows<
  S extends Scalar,
  C extends number,
  O extends StorageOrder,
  Before extends unknown[] = [],
> extends Overloaded {
  <N extends number, E = never>(...args: [...Before, n: N]): Called<E, ReadonlyMatrix<S, N, C, O>>;
}

/** A method that views some whole columns. */
export interface ReadonlyCols<
  S extends Scalar,
  R extends number,
  O extends StorageOrder,
  Before extends unknown[] = [],
> extends Overloaded {
  <N extends number, E = never>(...args: [...Before, n: N]): Called<E, ReadonlyMatrix<S, R, N, O>>;
}

/** A method that views a run of a vector. */
export interface ReadonlyRun<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  Before extends unknown[] = [],
> extends Overloaded {
  <N extends number, K extends number, E = never>(
    this: Called<E, VectorShaped<S, R, C, O, K>, never>,
    ...args: [...Before, n: N]
  ): Called<E, ReadonlySegment<S, R, C, O, N>>;
}

/** A method that views a part of a transform. */
export interface ReadonlyPart<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
> extends Overloaded {
  <K extends number, E = never>(
    this: Called<E, Transform<S, R, K>, never>,
  ): Called<E, ReadonlyMatrix<S, Space<R>, C, O>>;
}

/** A coordinate. A dynamic size may stand for a fixed one too short to have it. */
export type ReadonlyCoordinate<R extends number, C extends number, T> = Dynamic extends R | C ? unknown : T;

/** The views of a {@link ReadonlyMatrix}: those of `Matrix`, to read. */
export interface ReadonlyViews<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> {
  readonly y: ReadonlyCoordinate<R, C, Matrix<S, R, C, O>['y']>;
  readonly z: ReadonlyCoordinate<R, C, Matrix<S, R, C, O>['z']>;
  readonly w: ReadonlyCoordinate<R, C, Matrix<S, R, C, O>['w']>;
  readonly block: ReadonlyBlock<S, O, [i: number, j: number]>;
  readonly corner: ReadonlyBlock<S, O, [corner: Corner]>;
  readonly topLeftCorner: ReadonlyBlock<S, O>;
  readonly topRightCorner: ReadonlyBlock<S, O>;
  readonly bottomLeftCorner: ReadonlyBlock<S, O>;
  readonly bottomRightCorner: ReadonlyBlock<S, O>;
  readonly reshapedView: ReadonlyBlock<S, O>;
  readonly topRows: ReadonlyRows<S, C, O>;
  readonly bottomRows: ReadonlyRows<S, C, O>;
  readonly middleRows: ReadonlyRows<S, C, O, [start: number]>;
  readonly leftCols: ReadonlyCols<S, R, O>;
  readonly rightCols: ReadonlyCols<S, R, O>;
  readonly middleCols: ReadonlyCols<S, R, O, [start: number]>;
  readonly head: ReadonlyRun<S, R, C, O>;
  readonly tail: ReadonlyRun<S, R, C, O>;
  readonly segment: ReadonlyRun<S, R, C, O, [start: number]>;
  readonly row: ReadonlyView<ReadonlyMatrix<S, 1, C, O>, [i: number]>;
  readonly col: ReadonlyView<ReadonlyMatrix<S, R, 1, O>, [j: number]>;
  readonly transpose: ReadonlyView<ReadonlyMatrix<S, C, R, O>>;
  readonly hflip: ReadonlyView<ReadonlyMatrix<S, R, C, O>>;
  readonly vflip: ReadonlyView<ReadonlyMatrix<S, R, C, O>>;
  readonly reverse: ReadonlyView<ReadonlyMatrix<S, R, C, O>>;
  readonly real: ReadonlyView<ReadonlyMatrix<S['real'], R, C, O>>;
  readonly imag: ReadonlyView<ReadonlyMatrix<S['real'], R, C, O>>;
  readonly linear: ReadonlyPart<S, R, Space<R>, O>;
  readonly translation: ReadonlyPart<S, R, 1, O>;
  readonly triangularView: ReadonlyView<ReadonlyTriangle<S, R, C, O>, [mode: TriangularMode]>;
  readonly colwise: ReadonlyView<ReadonlyLines<S, R, C, O, 'columns', ReadonlyMatrix<S, R, 1, O>>>;
  readonly rowwise: ReadonlyView<ReadonlyLines<S, R, C, O, 'rows', ReadonlyMatrix<S, 1, C, O>>>;
  diagonal<E = never>(this: Receiver<S, R, R, O>, k?: 0): Called<E, ReadonlyMatrix<S, R, 1, O>>;
  diagonal<M extends number, N extends number, E = never>(
    this: Receiver<S, M, N, O>,
    k?: 0,
  ): Called<E, ReadonlyMatrix<S, Smaller<M, N>, 1, O>>;
  diagonal<E = never>(k: number): Called<E, ReadonlyMatrix<S, Dynamic, 1, O>>;
  slice<E = never>(
    ranges: { rows?: Range; cols?: undefined } | null,
  ): Called<E, ReadonlyMatrix<S, Dynamic, C, O>>;
  slice<E = never>(ranges: { rows?: undefined; cols?: Range }): Called<E, ReadonlyMatrix<S, R, Dynamic, O>>;
  slice<E = never>(
    ranges: { rows?: Range; cols?: Range } | null,
  ): Called<E, ReadonlyMatrix<S, Dynamic, Dynamic, O>>;
  indexed<const I extends Iterable<number>, const J extends Iterable<number>>(
    rows: I,
    cols: J,
  ): Unwritable<IndexedView<S, LengthOf<I>, LengthOf<J>, O>>;
  minor<M extends number, N extends number>(
    this: Receiver<S, M, N, O>,
    i: number,
    j: number,
  ): Unwritable<IndexedView<S, Minus<M, 1>, Minus<N, 1>, O>>;
  asDiagonal<K extends number>(this: VectorShaped<S, R, C, O, K>): ReadonlyDiagonal<S, Length<R, C>, O>;
}

/**
 * A matrix that may be read but not changed: every method but the mutators. Any matrix is one, and its views are read-only too.
 *
 * @example
 * const peek = (m: ReadonlyMatrix<Float64, 3, 3>) => m.col(0).add(m.col(1)).sum();
 * peek(Matrix3d.identity()); // => 2
 */
export interface ReadonlyMatrix<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
>
  extends
    Readonly<Omit<Matrix<S, R, C, O>, Mutator | keyof ReadonlyViews<Scalar, number, number, StorageOrder>>>,
    ReadonlyViews<S, R, C, O> {}
