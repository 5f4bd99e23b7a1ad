// Turns whatever a caller combines with an expression into a node.
import { ShapeError } from '../errors.js';
import type { Lines } from '../matrix/core/parts/lines.js';
import { coefficientOf } from '../scalar/convert.js';
import { checkSameScalar, isScalar, type Input, type Scalar } from '../scalar/scalar.js';
import { sameShape, type Layout } from '../storage/layout.js';
import { isOperand, readOperand, type Operand } from '../storage/operand.js';
import type { StorageOrder } from '../storage/order.js';
import type { Like, Shaped } from '../storage/sizes.js';
import { shapeText, type Strided } from '../storage/strided.js';
import type { Expr } from './expr.js';
import { constantNode, layoutNode, planeNode, type Node } from './graph.js';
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

/** What an expression knows of the matrix or tensor that started it. @internal */
export interface Home {
  readonly order: StorageOrder;
  /** The node of its `array()`, through which it may be written. */
  readonly start?: Node;
  /** `node`, of the expression's shape, in a new matrix or tensor of that kind and order. */
  evaluate(op: string, node: Node): unknown;
  /** Only a matrix's expression has these two. */
  transposed?(): Home;
  lines?(expr: Expr<Scalar>, lines: Lines): unknown;
}

/** @internal */
export interface Graph {
  readonly node: Node;
  readonly shape: readonly number[];
}

/** `a`, unless it has lost the shape that an expression was built on. */
function unresized<A extends Shaped>(op: string, a: A, rows: number, cols: number): A {
  if (a.rows === rows && a.cols === cols) return a;
  throw new ShapeError(
    `${op}: an input was resized from ${rows}×${cols} to ${shapeText(a)}; build the expression again`,
  );
}

/** The node that reads the matrix `m`. @internal */
export function matrixNode(m: Strided): Node {
  const { rows, cols } = m;
  return planeNode(m.scalar, (op) => unresized(op, m, rows, cols), 'stored', m);
}

const isMatrix = (term: unknown): term is Strided =>
  (term as { small?: number } | undefined)?.small !== undefined && (term as Strided).store !== undefined;

/** The graph of a matrix, tensor, expression or other operand; nothing for a coefficient or a generator. @internal */
export function graphOf(op: string, term: unknown): Graph | undefined {
  if (typeof term === 'number') return undefined;
  if (isMatrix(term)) return { node: matrixNode(term), shape: [term.rows, term.cols] };
  const candidate = term as Partial<Graph & { scalar: Scalar; store: unknown; layout(): Layout }> | undefined;
  if (!isScalar(candidate?.scalar)) return undefined;
  if (candidate.node && candidate.shape) return candidate as Graph;
  if (typeof candidate.layout === 'function' && candidate.store) {
    const layout = candidate.layout();
    return { node: layoutNode(layout, candidate), shape: layout.shape };
  }
  if (!isOperand(term)) return undefined;
  const { scalar, rows, cols } = term;
  const plane = (reader: string): Strided => unresized(reader, readOperand(op, term, scalar), rows, cols);
  return { node: planeNode(scalar, plane, 'computed', term), shape: [rows, cols] };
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
