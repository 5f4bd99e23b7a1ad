// Turns whatever a caller combines with an expression into a node.
import { ShapeError } from '../errors.js';
import { coefficientOf } from '../scalar/convert.js';
import { checkSameScalar, isScalar, type Input, type Scalar } from '../scalar/scalar.js';
import { layoutOf, sameShape, type Layout } from '../storage/layout.js';
import { isOperand, readOperand, type Operand } from '../storage/operand.js';
import type { StorageOrder } from '../storage/order.js';
import type { Like } from '../storage/sizes.js';
import { constantNode, type Node } from './graph.js';
import { Shapeless } from './shapeless.js';

/** The shape of a tensor's expression, or `undefined` for a matrix's. */
export type Axes = readonly number[] | undefined;

/** A tensor, or an expression of tensors, whose shape agrees with `D`. `K` is inferred. */
export interface TensorOperand<S extends Scalar, D extends Axes, K extends number = number> {
  /** What its coefficients are. */
  readonly scalar: S;
  /** The length of each axis. */
  readonly shape: D | readonly Like<never, K>[];
}

/** What combines with an expression: a coefficient, a generator, or an operand of its shape. */
export type Term<
  S extends Scalar,
  R extends number,
  C extends number,
  D extends Axes,
  K extends number,
  N extends number,
> =
  Input<S> | Shapeless | (D extends undefined ? Operand<S, Like<R, K>, Like<C, N>> : TensorOperand<S, D, K>);

/** A matrix or tensor, as an expression sees it. @internal */
export interface Stored {
  readonly scalar: Scalar;
  readonly store: unknown;
  layout(): Layout;
}

/** What an expression knows of the matrix or tensor that started it. @internal */
export interface Home {
  readonly order: StorageOrder;
  readonly tensor?: true;
  /** New zeros of that kind and order, and of the expression's shape. */
  zerosLike(op: string, scalar: Scalar): Stored;
}

/** @internal */
export interface Graph {
  readonly node: Node;
  readonly shape: readonly number[];
}

/** The graph of a matrix, tensor, expression or other operand; nothing for a coefficient or a generator. @internal */
export function graphOf(op: string, term: unknown): Graph | undefined {
  const candidate = term as Partial<Stored & Graph> | undefined;
  if (!isScalar(candidate?.scalar)) return undefined;
  const { scalar } = candidate;
  if (candidate.node && candidate.shape) return candidate as Graph;
  if (typeof candidate.layout === 'function' && candidate.store) {
    const read = (): Layout => candidate.layout!();
    return { node: { scalar, inputs: [], read, owner: candidate }, shape: read().shape };
  }
  if (!isOperand(term)) return undefined;
  const read = (): Layout => layoutOf(readOperand(op, term, scalar));
  return { node: { scalar, inputs: [], read, owner: term }, shape: [term.rows, term.cols] };
}

/** The node of `term`, which must agree with `scalar` and `shape`. @internal */
export function nodeOf(op: string, term: unknown, scalar: Scalar, shape: readonly number[]): Node {
  if (term instanceof Shapeless) return term.nodeFor(op, scalar);
  const graph = graphOf(op, term);
  if (!graph) return constantNode(scalar, coefficientOf(op, scalar, term));
  checkSameScalar(op, scalar, graph.node.scalar);
  if (sameShape(shape, graph.shape)) return graph.node;
  throw new ShapeError(
    `${op}: the shapes ${shape.join('×')} and ${graph.shape.join('×')} differ; they must be equal`,
  );
}
