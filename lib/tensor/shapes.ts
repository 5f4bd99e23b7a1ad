// Shapes of tensors: how the compiler follows them, and how they are checked and laid out when a program runs.
import { LimitError, ShapeError, show } from '../errors.js';
import type { Scalar, Store } from '../scalar/scalar.js';
import { checkShape, checkSize } from '../storage/allocate.js';
import { coalesce, sizeOf, slotAt, type Layout } from '../storage/layout.js';
import type { Dynamic } from '../storage/sizes.js';
import { strided, type Strided } from '../storage/strided.js';

/** The length of each axis. */
export type Shape = readonly number[];

/** The most axes of a tensor, as in NumPy. */
export const MAX_AXES = 64;

/** `D` without the axis `A`. */
export type WithoutAxis<D extends Shape, A extends number, Before extends number[] = []> = Dynamic extends A
  ? Shape
  : D extends readonly [infer First extends number, ...infer Rest extends number[]]
    ? Before['length'] extends A
      ? readonly [...Before, ...Rest]
      : WithoutAxis<Rest, A, [...Before, First]>
    : Shape;

/** `D` with its axes in the order `Axes`. */
export type Permuted<D extends Shape, Axes extends Shape> = Extract<
  { readonly [K in keyof Axes]: D[Axes[K]] },
  Shape
>;

/** A number for each axis of `D`. */
export type EachAxis<D extends Shape> = { readonly [K in keyof D]: number };

/** The shape of nested lists. Untyped ones, as from `JSON.parse`, may have whatever shape. */
export type ShapeOf<Nested> = 0 extends 1 & Nested
  ? Shape
  : Nested extends ArrayLike<infer Item>
    ? [Item] extends [never]
      ? readonly [0]
      : readonly [Nested['length'], ...ShapeOf<Nested[0]>]
    : readonly [];

/** Lists of `V`, nested as deep as `D` is long. */
export type NestedOf<V, D extends Shape> = D extends readonly []
  ? V
  : D extends readonly [number, ...infer Rest extends number[]]
    ? NestedOf<V, Rest>[]
    : Nested<V>;

/** A `V`, or lists of them nested to any depth. */
export type Nested<V> = V | readonly Nested<V>[];

/** The shape of a stack of matrices `A` times one of matrices `B`. */
export type BatchProduct<A extends Shape, B extends Shape> = A extends readonly [
  ...infer Front extends number[],
  number,
]
  ? B extends readonly [...number[], infer Last extends number]
    ? readonly [...Front, Last]
    : Shape
  : Shape;

/** Throws unless `shape` is a list of sizes within the limits. @internal */
export function checkAxes(op: string, scalar: Scalar, shape: unknown): asserts shape is Shape {
  if (!Array.isArray(shape)) throw new ShapeError(`${op}: a shape is a list of sizes, not ${show(shape)}`);
  if (shape.length > MAX_AXES)
    throw new LimitError(`${op}: ${shape.length} axes are past the limit of ${MAX_AXES}`);
  for (const length of shape) checkSize(op, length);
  // An axis of length 0 does not excuse the others.
  checkShape(op, scalar, Math.min(sizeOf(shape.map((length) => length || 1)), Number.MAX_SAFE_INTEGER), 1);
}

/** The row-major layout of `shape` from the slot `offset`. @internal */
export function contiguous(scalar: Scalar, store: Store, shape: Shape, offset = 0): Layout {
  const strides = shape.map((_, axis) => sizeOf(shape.slice(axis + 1)) * scalar.width);
  return { scalar, store, offset, shape, strides };
}

/** `a` with only the axes `kept`, in that order. @internal */
export function withAxes(a: Layout, kept: readonly number[]): Layout {
  return { ...a, shape: kept.map((axis) => a.shape[axis]), strides: kept.map((axis) => a.strides[axis]) };
}

/** Visits, in row-major order, the matrices on the axes `down` and `across`; without the second, columns. @internal */
export function eachPlane(
  a: Layout,
  down: number,
  across: number | undefined,
  visit: (plane: Strided, k: number) => void,
): void {
  const rest = withAxes(
    a,
    [...a.shape.keys()].filter((axis) => axis !== down && axis !== across),
  );
  const walk = coalesce(rest, true);
  const [cols, colStride] = across === undefined ? [1, 0] : [a.shape[across], a.strides[across]];
  for (let k = 0, count = sizeOf(rest.shape); k < count; k++) {
    visit(strided(a.scalar, a.store, slotAt(walk, k), a.shape[down], cols, a.strides[down], colStride), k);
  }
}
