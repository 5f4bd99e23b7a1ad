// What `Matrix.type` returns, as it runs.
import { checkFunction, ShapeError, show } from '../errors.js';
import { blank } from '../kernels/small/packed.js';
import type { Rng } from '../scalar/random.js';
import { checkScalar, type Scalar } from '../scalar/scalar.js';
import { checkShape, checkSize } from '../storage/allocate.js';
import { ColMajor, RowMajor, type StorageOrder } from '../storage/order.js';
import { Dynamic } from '../storage/sizes.js';
import { dense, zeros, type Strided } from '../storage/strided.js';
import { wrapped, type WrapOptions } from '../storage/wrap.js';
import { fromSource, isList, tabulate } from './core/parts/construct.js';
import { Fields, maker } from './core/fields.js';
import type { TypeOptions } from './matrix-type.js';
import type { Matrix } from './matrix.js';
import { asInstanceOf } from './subclass.js';
import { FIXED_COLS, FIXED_ROWS, ONE_COL, ONE_ROW, orderTrait, VIEW } from './traits.js';

/** The rules of one matrix type. */
class Blueprint {
  readonly traits: number;
  readonly order: StorageOrder;
  readonly vector: boolean;
  readonly fixed: boolean;
  private readonly maxShape: number[] | undefined;

  constructor(
    readonly scalar: Scalar,
    readonly rows: number,
    readonly cols: number,
    { order = ColMajor, maxRows, maxCols }: TypeOptions,
  ) {
    checkScalar('type', scalar);
    for (const size of [rows, cols]) if (size !== Dynamic) checkSize('type', size);
    for (const bound of [maxRows, maxCols]) if (bound !== undefined) checkSize('type', bound);
    this.order = order;
    this.vector = rows === 1 || cols === 1;
    this.fixed = rows !== Dynamic && cols !== Dynamic;
    this.traits =
      orderTrait('type', order) | (rows === Dynamic ? 0 : FIXED_ROWS) | (cols === Dynamic ? 0 : FIXED_COLS);
    this.traits |= (rows === 1 ? ONE_ROW : 0) | (cols === 1 ? ONE_COL : 0);
    if (maxRows !== undefined || maxCols !== undefined)
      this.maxShape = [maxRows ?? Infinity, maxCols ?? Infinity];
    this.check('type', Math.max(rows, 0), Math.max(cols, 0));
  }

  get text(): string {
    return [this.rows, this.cols].map((size) => (size === Dynamic ? 'Dynamic' : size)).join('×');
  }

  holds(rows: number, cols: number): boolean {
    return (this.rows === Dynamic || rows === this.rows) && (this.cols === Dynamic || cols === this.cols);
  }

  isWithinBounds(rows: number, cols: number): boolean {
    return !this.maxShape || (rows <= this.maxShape[0] && cols <= this.maxShape[1]);
  }

  check(op: string, rows: number, cols: number): void {
    checkShape(op, this.scalar, rows, cols);
    if (!this.holds(rows, cols))
      throw new ShapeError(`${op}: the type is ${this.text}, and cannot be ${rows}×${cols}`);
    const { maxShape } = this;
    if (maxShape && !this.isWithinBounds(rows, cols)) {
      throw new ShapeError(
        `${op}: ${rows}×${cols} is past the type's maxRows (${maxShape[0]}) or maxCols (${maxShape[1]})`,
      );
    }
  }

  /** The checked rows and columns that a caller's `…size` stands for. */
  shape(op: string, size: readonly unknown[]): [number, number] {
    if (size.length === 0 && this.fixed) return [this.rows, this.cols];
    if (size.length !== (this.vector ? 1 : 2)) {
      const wanted = this.vector ? 'its length' : 'rows and columns';
      throw new ShapeError(
        `${op}: the size of a ${this.text} type is ${wanted}${this.fixed ? ', or left out' : ''}, but ${size.length} were given`,
      );
    }
    const [rows, cols] = (this.cols === 1 ? [size[0], 1] : this.rows === 1 ? [1, size[0]] : size) as number[];
    this.check(op, rows, cols);
    return [rows, cols];
  }

  finish(a: Strided, view = 0): Matrix {
    return (maker.create(a, this.traits | view) as Matrix).boundedBy(this.maxShape);
  }

  zero(op: string, size: readonly unknown[]): Matrix {
    const [rows, cols] = this.shape(op, size);
    return this.finish(zeros(op, this.scalar, rows, cols, this.order));
  }

  construct(args: readonly unknown[]): Matrix {
    const { scalar, rows, cols } = this;
    if (args.length === 0)
      return this.finish(zeros('new', scalar, Math.max(rows, 0), Math.max(cols, 0), this.order));
    if (!this.fixed || !this.vector) return this.zero('new', args);
    const length = rows * cols;
    if (args.length !== length || length < 2 || length > 4) {
      const wanted =
        length < 2 || length > 4
          ? 'nothing (for coefficients, use from([…]))'
          : `nothing or its ${length} coefficients`;
      throw new ShapeError(
        `new: a fixed vector of length ${length} takes ${wanted} and never a size, but ${args.length} arguments were given`,
      );
    }
    const a =
      scalar.kind === 'real'
        ? dense(scalar, blank(length), rows, cols, this.order)
        : zeros('new', scalar, rows, cols, this.order);
    for (let k = 0; k < length; k++) scalar.write(a.store, k * scalar.width, scalar.coerce(args[k], 'new'));
    return this.finish(a);
  }

  from(source: unknown): Matrix {
    let a = fromSource('from', source, this.scalar, this.order);
    if (isList(source) && source.length === 0)
      a = zeros('from', this.scalar, this.rows === 1 ? 1 : 0, Math.max(this.cols, 0), this.order);
    if (this.vector && !this.holds(a.rows, a.cols) && this.holds(a.cols, a.rows))
      a = dense(a.scalar, a.store, a.cols, a.rows);
    this.check('from', a.rows, a.cols);
    return this.finish(a);
  }

  fromFlat(op: string, values: unknown, size: readonly unknown[], order: StorageOrder): Matrix {
    const [rows, cols] = this.shape(op, size);
    if (!isList(values) || values.length !== rows * cols) {
      throw new ShapeError(
        `${op}: ${rows}×${cols} needs a list of ${rows * cols} coefficients, not ${isList(values) ? values.length : show(values)}`,
      );
    }
    const valueAt = (i: number, j: number): unknown =>
      values[order === RowMajor ? i * cols + j : i + j * rows];
    return this.finish(tabulate(op, this.scalar, rows, cols, this.order, valueAt));
  }
}

/** Splits off a last argument that may be left out, and is no number. */
function withOptional(args: unknown[]): [unknown[], unknown] {
  return args.length === 0 || typeof args.at(-1) === 'number'
    ? [args, undefined]
    : [args.slice(0, -1), args.at(-1)];
}

/** The constructor and the statics of a type. `start` changes what `new` gives. */
export function makeType<T>(
  scalar: Scalar,
  rows: number,
  cols: number,
  options: TypeOptions = {},
  start?: (m: Matrix) => Matrix,
): T {
  const type = new Blueprint(scalar, rows, cols, options);
  const unit =
    (op: string, k: number) =>
    (...size: unknown[]) =>
      type.zero(op, size).setUnit(k);
  const random =
    (op: string, method: 'setRandom' | 'setRandomNormal') =>
    (...args: unknown[]) => {
      const [size, rng] = withOptional(args);
      return type.zero(op, size)[method](rng as Rng);
    };
  class MatrixType {
    constructor(...args: unknown[]) {
      const m = start ? start(type.construct(args)) : type.construct(args);
      return new.target === MatrixType ? m : asInstanceOf(m, new.target);
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      if (this !== MatrixType) return Function.prototype[Symbol.hasInstance].call(this, value);
      return (
        value instanceof Fields &&
        value.scalar === scalar &&
        type.holds(value.rows, value.cols) &&
        type.isWithinBounds(value.rows, value.cols)
      );
    }
  }
  Object.setPrototypeOf(MatrixType.prototype, maker.prototype);
  return Object.assign(MatrixType, {
    scalar,
    rows,
    cols,
    order: type.order,
    from: (source: unknown) => type.from(source),
    fromRowMajor: (values: unknown, ...size: unknown[]) =>
      type.fromFlat('fromRowMajor', values, size, RowMajor),
    fromColMajor: (values: unknown, ...size: unknown[]) =>
      type.fromFlat('fromColMajor', values, size, ColMajor),
    zero: (...size: unknown[]) => type.zero('zero', size),
    ones: (...size: unknown[]) => type.zero('ones', size).setOnes(),
    identity: (...size: unknown[]) => type.zero('identity', size).setIdentity(),
    constant: (...args: number[]) => type.zero('constant', args.slice(0, -1)).setConstant(args.at(-1)!),
    random: random('random', 'setRandom'),
    randomNormal: random('randomNormal', 'setRandomNormal'),
    unit: (...args: number[]) => type.zero('unit', args.slice(0, -1)).setUnit(args.at(-1)!),
    unitX: unit('unitX', 0),
    unitY: unit('unitY', 1),
    unitZ: unit('unitZ', 2),
    unitW: unit('unitW', 3),
    linSpaced: (...args: number[]) =>
      type.zero('linSpaced', args.slice(0, -2)).setLinSpaced(args.at(-2)!, args.at(-1)!),
    generate(...args: unknown[]) {
      checkFunction('generate', args.at(-1));
      const shape = type.shape('generate', args.slice(0, -1));
      return type.finish(tabulate('generate', scalar, ...shape, type.order, args.at(-1) as () => unknown));
    },
    wrap(array: unknown, ...args: unknown[]) {
      const [size, where] = withOptional(args);
      // The inner stride of a vector runs along it, whatever the order.
      const order = cols === 1 ? ColMajor : rows === 1 ? RowMajor : type.order;
      return type.finish(wrapped(scalar, array, type.shape('wrap', size), order, where as WrapOptions), VIEW);
    },
  }) as T;
}
