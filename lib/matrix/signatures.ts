// The types that the signatures of `Matrix` share. A parameter `K` is inferred, and lets dynamic sizes agree.
import type { CustomScalar } from '../scalar/custom.js';
import type { FloatScalar, RealScalar } from '../scalar/floats.js';
import type { Scalar } from '../scalar/scalar.js';
import type { Operand, VectorOperand } from '../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../storage/order.js';
import type { Dynamic, Length, Like, Shaped } from '../storage/sizes.js';
import type { Matrix } from './matrix.js';

/** A matrix of any scalar, size and order. */
export type AnyMatrix = Matrix<Scalar>;

/** Infers the order of an operand. A matrix gives its own `O`, which its `order` cannot if that was left out. */
export type InOrder<O extends StorageOrder> = { readonly order?: O } | Matrix<Scalar, Dynamic, Dynamic, O>;

/** What a method asks of its receiver, which a `ReadonlyMatrix` has too. */
export interface Sized<S extends Scalar, R extends number, C extends number> extends Shaped<R, C> {
  /** What its coefficients are. */
  readonly scalar: S;
}

/** Tells the library's source, where internal members are seen, from its declarations. */
export interface Vantage {
  /** @internal */
  readonly inSource: true;
}

/** The `this` of a method that changes nothing. Callers need only its scalar and sizes; its body sees the whole matrix. */
export type Receiver<
  S extends Scalar,
  R extends number = Dynamic,
  C extends number = Dynamic,
  O extends StorageOrder = AnyOrder,
> = 'inSource' extends keyof Vantage ? Matrix<S, R, C, O> : Sized<S, R, C>;

/** A receiver that is, or at run time may be, a row or a column. */
export type VectorShaped<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  K extends number,
> = Receiver<S, R, Like<1, K>, O> | Receiver<S, Like<1, K>, C, O>;

/** A receiver that is, or at run time may be, a vector of length `N`. */
export type VectorOfLength<S extends Scalar, N extends number, K extends number> =
  Receiver<S, Like<N, K>, Like<1, K>> | Receiver<S, Like<1, K>, Like<N, K>>;

/** A receiver that is, or at run time may be, square. */
export type Square<S extends Scalar, R extends number, K extends number, O extends StorageOrder> = Receiver<
  S,
  R,
  Like<R, K>,
  O
>;

/** A vector operand as long as an R×C vector. */
export type SameLength<S extends Scalar, R extends number, C extends number, K extends number> =
  Operand<S, R, C> | VectorOperand<S, Length<R, C>, K>;

/** A vector of length `N` that lies as an R×C one does. */
export type Segment<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  N extends number,
> = Matrix<S, C extends 1 ? N : R extends 1 ? 1 : Dynamic, C extends 1 ? 1 : R extends 1 ? N : Dynamic, O>;

/** `S` if it is a real or complex float, and otherwise nothing. */
export type Floating<S extends Scalar> = S & FloatScalar;

/** `S` if it is a real float, and otherwise nothing. */
export type Real<S extends Scalar> = S & RealScalar;

/** `S` if it may have true division, and otherwise nothing. */
export type Field<S extends Scalar> = S & (FloatScalar | CustomScalar);

/** `S` if its coefficients have an order, and otherwise nothing. */
export type Ordered<S extends Scalar> = S & Record<'kind', 'real' | 'integer' | 'bigint' | 'bool'>;

/** The scalar and storage order of a new matrix. */
export interface MatrixOptions<S extends Scalar, O extends StorageOrder> {
  /** By default, `Float64`. */
  scalar?: S;
  /** By default, `ColMajor`. */
  order?: O;
}

/** The option of every call that judges a rank. */
export interface RankOptions {
  /** Below this share of the largest singular value or pivot, one is zero. By default, min(max(m, n)·ε, √ε). */
  threshold?: number;
}
