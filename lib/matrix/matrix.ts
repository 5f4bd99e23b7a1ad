import { roundToSingle, SINGLE } from '../kernels/small/packed.js';
import { Float32, type Float64 } from '../scalar/floats.js';
import type { Given, Input, Scalar, Store } from '../scalar/scalar.js';
import type { ReadOptions, ScalarRead } from '../storage/convert.js';
import type { Operand } from '../storage/operand.js';
import { ColMajor, type AnyOrder, type OrderOf, type StorageOrder } from '../storage/order.js';
import type { Dynamic } from '../storage/sizes.js';
import { zeros, type Strided } from '../storage/strided.js';
import { Arithmetic } from './core/arithmetic.js';
import { CoefficientWise } from './core/coefficient-wise.js';
import { Comparisons } from './core/comparisons.js';
import { Initialization } from './core/initialization.js';
import { Output } from './core/output.js';
import {
  fromBlocks,
  fromSource,
  isFlat,
  scalarOption,
  type Aligned,
  type FirstOfEach,
  type Stacked,
} from './core/parts/construct.js';
import { fromJson } from './core/parts/json.js';
import { fromMessage, type MatrixMessage } from './core/parts/transferable.js';
import { codeFor, Fields, maker } from './core/fields.js';
import { Products } from './core/products.js';
import { Rearranging } from './core/rearranging.js';
import { Reductions } from './core/reductions.js';
import { makeType } from './make-type.js';
import type { MatrixType, TypeOptions } from './matrix-type.js';
import type { AnyMatrix, InOrder, MatrixOptions } from './signatures.js';
import { asInstanceOf } from './subclass.js';
import { ONE_COL, orderTrait, traitsOf, ROW_MAJOR, SIZES, UNBOUNDED } from './traits.js';

const orderOf = (source: unknown): StorageOrder => (source instanceof Fields ? source.order : ColMajor);

/**
 * The one class of every matrix, vector, block and transform.
 *
 * @typeParam S - The scalar.
 * @typeParam R - The rows: a literal, which the compiler checks, or `Dynamic`.
 * @typeParam C - The columns.
 * @typeParam O - The storage order. Left out, it agrees with either.
 * @example
 * const m = new Matrix3d().comma(5, 3, 1, 2, 7, 8, 9, 4, 6);
 * m.colwise().minCoeff().toFlat(); // => [2, 3, 1]
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- `attach` supplies the methods
export class Matrix<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * A matrix of zeros.
   *
   * @throws {@link ShapeError} if a size is negative or not whole.
   * @throws {@link LimitError} past 2³⁰ coefficients.
   */
  constructor(rows: R, cols: C, options?: MatrixOptions<S, OrderOf<O>> | null) {
    super();
    const traits = orderTrait('new', options?.order);
    const m = matrixOf<this>(
      zeros('new', scalarOption('new', options?.scalar), rows, cols, options?.order),
      traits,
    );
    return new.target === Matrix ? m : asInstanceOf(m, new.target);
  }

  /**
   * A matrix type, as Eigen's typedefs are.
   *
   * @example
   * const Matrix6d = Matrix.type(Float64, 6, 6);
   * Matrix6d.identity().trace(); // => 6
   */
  static type<S extends Scalar, R extends number, C extends number, O extends StorageOrder = ColMajor>(
    scalar: S,
    rows: R,
    cols: C,
    options?: TypeOptions<O> | null,
  ): MatrixType<S, R, C, O> {
    return makeType(scalar, rows, cols, options ?? {});
  }

  /** A copy of any operand. */
  static from<S extends Scalar, R extends number, C extends number, O extends StorageOrder = AnyOrder>(
    source: Operand<S, R, C> & InOrder<O>,
    options?: { scalar?: S; order?: undefined } | null,
  ): Matrix<S, R, C, O>;
  /** A copy of any operand, in a storage order. */
  static from<S extends Scalar, R extends number, C extends number, O extends StorageOrder>(
    source: Operand<S, R, C>,
    options: { scalar?: S; order: O },
  ): Matrix<S, R, C, O>;
  /** A column from a flat list, whose length the compiler infers. */
  static from<
    const List extends ArrayLike<Input<S>>,
    S extends Scalar = Float64,
    O extends StorageOrder = ColMajor,
  >(values: List, options?: MatrixOptions<S, O> | null): Matrix<Given<S>, List['length'], 1, NoInfer<O>>;
  /**
   * A matrix from nested rows, whose shape the compiler infers.
   *
   * @example
   * const m: Matrix2d = Matrix.from([[1, 2], [3, 4]]);
   * m.get(1, 0); // => 3
   */
  static from<
    const Rows extends ArrayLike<ArrayLike<Input<S>>>,
    S extends Scalar = Float64,
    O extends StorageOrder = ColMajor,
  >(
    rows: Rows & ArrayLike<{ readonly length: Rows[0]['length'] }>,
    options?: MatrixOptions<S, O> | null,
  ): Matrix<Given<S>, Rows['length'], Rows[0]['length'], NoInfer<O>>;
  static from(source: unknown, options?: MatrixOptions<Scalar, StorageOrder> | null): AnyMatrix {
    const { scalar, order = orderOf(source) } = options ?? {};
    const trait = orderTrait('from', order);
    const a = fromSource('from', source, scalar, order);
    return matrixOf(a, trait | (isFlat(source, scalar) ? ONE_COL : traitsOf(source)));
  }

  /**
   * A matrix from rows of blocks.
   *
   * @example
   * const [a, z] = [Matrix2d.identity(), Matrix2d.zero()];
   * Matrix.fromBlocks([[a, z], [z, a]]).isIdentity(); // => true
   */
  static fromBlocks<const Rows extends readonly (readonly Operand[])[]>(
    rows: Rows & readonly (readonly Operand<Rows[0][0]['scalar']>[])[],
  ): Matrix<Rows[0][0]['scalar'], Stacked<FirstOfEach<Rows>, 'rows'>, Stacked<Rows[0], 'cols'>> {
    return assemble('fromBlocks', rows);
  }

  /** The blocks of a list of any length, side by side. */
  static hstack<const Blocks extends readonly Operand[]>(
    blocks: Blocks & Aligned<Blocks, 'rows'>,
  ): Matrix<Blocks[0]['scalar'], Blocks[0]['rows'], Stacked<Blocks, 'cols'>>;
  /** The blocks side by side. */
  static hstack<Blocks extends readonly Operand[]>(
    ...blocks: Blocks & Aligned<Blocks, 'rows'>
  ): Matrix<Blocks[0]['scalar'], Blocks[0]['rows'], Stacked<Blocks, 'cols'>>;
  static hstack(...blocks: unknown[]): AnyMatrix {
    return assemble('hstack', [listed(blocks)]);
  }

  /**
   * The blocks of a list of any length, one below another.
   *
   * @example
   * Matrix.vstack([1, 2, 3].map((x) => new RowVector2d(x, x * x))).toArray(); // => [[1, 1], [2, 4], [3, 9]]
   */
  static vstack<const Blocks extends readonly Operand[]>(
    blocks: Blocks & Aligned<Blocks, 'cols'>,
  ): Matrix<Blocks[0]['scalar'], Stacked<Blocks, 'rows'>, Blocks[0]['cols']>;
  /** The blocks one below another. */
  static vstack<Blocks extends readonly Operand[]>(
    ...blocks: Blocks & Aligned<Blocks, 'cols'>
  ): Matrix<Blocks[0]['scalar'], Stacked<Blocks, 'rows'>, Blocks[0]['cols']>;
  static vstack(...blocks: unknown[]): AnyMatrix {
    return assemble(
      'vstack',
      [...listed(blocks)].map((block) => [block]),
    );
  }

  /**
   * The matrix that `toJSON` described, from the object or its text.
   *
   * @throws {@link ParseError} if it is anything else.
   * @example
   * Matrix.fromJSON(JSON.stringify(new Vector2d(NaN, -0))).toFlat(); // => [NaN, -0]
   */
  static fromJSON<T extends Scalar | 'stored' = Float64>(
    json: unknown,
    options?: ReadOptions<T> | null,
  ): Matrix<ScalarRead<T>> {
    const { matrix, order } = fromJson(json, options);
    return matrixInOrder(matrix, order);
  }

  /**
   * The matrix whose `toTransferable()` gave `value`, in its own scalar and order.
   *
   * @throws {@link ParseError} if `value` is no such thing, or has been transferred away.
   */
  static fromTransferable<S extends Scalar, R extends number = Dynamic, C extends number = Dynamic>(
    value: MatrixMessage<S, R, C>,
  ): Matrix<S, R, C> {
    return matrixInOrder(fromMessage(value), value.order);
  }

  /** @internal */
  createOn<M extends AnyMatrix>(a: Strided, traits: number): M {
    return matrixOf(a, traits);
  }

  /** @internal */
  createSmall<M extends AnyMatrix>(
    values: number[],
    rows: number,
    cols: number,
    traits: number,
    small: number,
  ): M {
    return new Instance<M>(this.scalar, values, 0, rows, cols, 1, rows, traits, small);
  }

  /** @internal */
  createPlain<M extends AnyMatrix>(values: number[], rows: number, cols: number, sizes: number): M {
    const { scalar } = this;
    const byRows = this.traits & ROW_MAJOR;
    const across = byRows !== 0 && rows > 1 && cols > 1;
    const single = scalar === (Float32 as Scalar);
    if (single) roundToSingle(values, rows * cols);
    const unrolled = rows <= 4 && cols <= 4 && rows * cols > 0 && (!byRows || cols === 1);
    const small = unrolled ? 8 * rows + cols + (single ? SINGLE : 0) : 0;
    return new Instance<M>(
      scalar,
      values,
      0,
      rows,
      cols,
      across ? cols : 1,
      across ? 1 : rows,
      byRows | (sizes & SIZES),
      small,
    );
  }
}

export interface Matrix<S, R, C, O>
  extends
    Output<S, R, C, O>,
    Rearranging<S, R, C, O>,
    Initialization<S, R, C, O>,
    Products<S, R, C, O>,
    CoefficientWise<S, R, C, O>,
    Reductions<S, R, C, O>,
    Comparisons<S, R, C, O> {}

type Values = [
  scalar: Scalar,
  store: Store,
  offset: number,
  rows: number,
  cols: number,
  rowStride: number,
  colStride: number,
  traits: number,
  small: number,
];

/**
 * Makes every matrix, so that all have one hidden class. It shares the prototype of `Matrix` and skips the
 * constructors of the core, which are empty but too many for V8 to inline.
 */
const Instance = function (
  this: Record<string, unknown>,
  scalar: Scalar,
  store: Store,
  offset: number,
  rows: number,
  cols: number,
  rowStride: number,
  colStride: number,
  traits: number,
  small: number,
): void {
  this.scalar = scalar;
  this.store = store;
  this.offset = offset;
  this.rows = rows;
  this.cols = cols;
  this.rowStride = rowStride;
  this.colStride = colStride;
  this.heritage = UNBOUNDED[traits];
  this.small = small;
} as unknown as { new <M>(...fields: Values): M; prototype: object };
Instance.prototype = Matrix.prototype;
maker.create = matrixOf;
maker.prototype = Matrix.prototype;

/** Gives `Matrix` the methods of these classes. The caller merges their types into its interface. @internal */
export function attach(...groups: { prototype: object }[]): void {
  for (const group of groups) attachTo(Matrix, group);
}

/** The same for one group and any class. @internal */
export function attachTo(target: { prototype: object }, { prototype }: { prototype: object }): void {
  const methods = Object.getOwnPropertyDescriptors(prototype);
  Reflect.deleteProperty(methods, 'constructor');
  Object.defineProperties(target.prototype, methods);
}

attach(Output, Rearranging, Initialization, Products, CoefficientWise, Reductions, Comparisons);

/** A matrix on the slots of `a`. @internal */
export function matrixOf<M extends AnyMatrix = Matrix>(a: Strided, traits = 0): M {
  const { rows, cols, scalar, store, offset, rowStride, colStride } = a;
  return new Instance<M>(scalar, store, offset, rows, cols, rowStride, colStride, traits, codeFor(a, traits));
}

/** A matrix in `order` that takes over `a`, which nothing else holds. @internal */
export function matrixInOrder<M extends AnyMatrix = Matrix>(
  a: Strided,
  order: StorageOrder = ColMajor,
  sizes = 0,
): M {
  return matrixOf(a, orderTrait('order', order)).adopt(a, sizes);
}

/** The blocks of a call that gave them one by one, or as one list. */
function listed(blocks: unknown[]): unknown[] {
  return blocks.length === 1 && Array.isArray(blocks[0]) ? blocks[0] : blocks;
}

function assemble<M extends AnyMatrix>(op: string, grid: readonly (readonly unknown[])[]): M {
  const order = orderOf(grid?.[0]?.[0]);
  return matrixOf(fromBlocks(op, grid, order), orderTrait(op, order));
}
