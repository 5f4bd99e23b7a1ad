import type { Rng } from '../../scalar/random.js';
import type { Input, Scalar } from '../../scalar/scalar.js';
import { copy, fill } from '../../storage/copy.js';
import { transform } from '../../storage/loops.js';
import { asColumn, checkIndex } from '../../storage/operand.js';
import { RowMajor, type StorageOrder } from '../../storage/order.js';
import type { Length } from '../../storage/sizes.js';
import { diagonalOf, writeAt, zeros, type Strided } from '../../storage/strided.js';
import { Arithmetic, type AnyCore } from './arithmetic.js';
import { CommaInitializer, type CommaCount, type CommaItem } from './parts/comma.js';
import { normalValues, spacedValues, uniformValues } from './parts/patterns.js';

/** The size that an R×C matrix may be given before it is filled: none, both, or a vector's length. */
export type NewSize<R extends number, C extends number> = [] | [rows: R, cols: C] | [size: Length<R, C>];

function draw<M extends AnyCore>(
  m: M,
  op: string,
  args: readonly unknown[],
  source: typeof uniformValues,
): M {
  const given = args.length > 0 && typeof args.at(-1) !== 'number';
  const rng = (given ? args.at(-1) : undefined) as Rng | undefined;
  const next = source(op, m.scalar, rng);
  return refill(m, op, given ? args.slice(0, -1) : args, rng !== undefined, (a) =>
    transform(a, a, next, m.order === RowMajor),
  );
}

/** Has `write` fill this, or new storage if the size changes or `write` may stop midway. */
function refill<M extends AnyCore>(
  m: M,
  op: string,
  size: readonly unknown[],
  risky: boolean,
  write: (target: Strided) => void,
): M {
  const [rows, cols] = size.length > 0 ? m.newShape(op, size) : [m.rows, m.cols];
  const resized = rows !== m.rows || cols !== m.cols;
  const target = resized || risky ? zeros(op, m.scalar, rows, cols, m.order) : m;
  write(target);
  if (resized) return m.rebind(target);
  if (risky) copy(target, m);
  return m;
}

/** Filling */
export abstract class Initialization<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * Fills this row by row, whatever its order, with coefficients and blocks, as Eigen's `<<` does.
   *
   * @throws {@link ShapeError} for too few items, too many, or a block that does not fit.
   * @example
   * new Matrix2d().comma(1, 2, RowVector2d.ones()).toArray(); // => [[1, 2], [1, 1]]
   */
  comma<Items extends CommaItem<S>[]>(...items: CommaCount<R, C, Items> & Items): this {
    const { rows, cols, scalar } = this;
    if (
      scalar.kind === 'real' &&
      items.length === rows * cols &&
      items.every((item) => typeof item === 'number')
    ) {
      for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < cols; j++) writeAt(this, i, j, items[k++]);
      return this;
    }
    return refill(this, 'comma', [], true, (target) =>
      new CommaInitializer(this, target).pushAll(items).finished(),
    );
  }

  /** The comma initializer in steps: `push` items, and `finished()` returns this. */
  commaInitializer(): CommaInitializer<S, this> {
    return new CommaInitializer(this, this);
  }

  /** Stores `value` everywhere. */
  fill(value: Input<S>): this {
    fill(this, this.scalar.coerce(value, 'fill'));
    return this;
  }

  /** Stores zeros, after resizing if a size is given. */
  setZero(...size: NewSize<R, C>): this {
    return size.length === 0
      ? this.fill(this.scalar.zero)
      : refill(this, 'setZero', size, false, (a) => fill(a, a.scalar.zero));
  }

  /** Stores ones, after resizing if a size is given. */
  setOnes(...size: NewSize<R, C>): this {
    return size.length === 0
      ? this.fill(this.scalar.one)
      : refill(this, 'setOnes', size, false, (a) => fill(a, a.scalar.one));
  }

  /** Stores ones on the diagonal and zeros elsewhere, after resizing if a size is given. */
  setIdentity(...size: NewSize<R, C>): this {
    if (!this.isFew || size.length > 0) return refill(this, 'setIdentity', size, false, storeIdentity);
    const { rows, cols, rowStride, colStride } = this;
    const values = this.store as number[];
    for (let j = 0, start = this.offset; j < cols; j++, start += colStride)
      for (let i = 0, at = start; i < rows; i++, at += rowStride) values[at] = i === j ? 1 : 0;
    return this;
  }

  /** Stores `value` everywhere, after resizing if a size is given. */
  setConstant(...args: [...size: NewSize<R, C>, value: Input<S>]): this {
    const value = this.scalar.coerce(args.at(-1), 'setConstant');
    return refill(this, 'setConstant', args.slice(0, -1), false, (a) => fill(a, value));
  }

  /** Stores numbers uniform in [−1, 1), or integers over their whole range, after resizing if a size is given. */
  setRandom(...args: [...size: NewSize<R, C>, rng?: Rng]): this {
    return draw(this, 'setRandom', args, uniformValues);
  }

  /** Stores standard normal numbers, in both parts if complex, after resizing if a size is given. */
  setRandomNormal(...args: [...size: NewSize<R, C>, rng?: Rng]): this {
    return draw(this, 'setRandomNormal', args, normalValues);
  }

  /** Makes a vector the `i`th unit vector, after resizing if a size is given. */
  setUnit(...args: [i: number] | [size: Length<R, C>, i: number]): this {
    return refill(this, 'setUnit', args.slice(0, -1), false, (a) => {
      const [column, i] = [asColumn('setUnit', a), args.at(-1)!];
      checkIndex('setUnit', 'coefficient', i, column.rows);
      fill(a, a.scalar.zero);
      writeAt(column, i, 0, a.scalar.one);
    });
  }

  /** Fills a vector evenly from `low` to `high`, both exact, after resizing if a size is given. */
  setLinSpaced(
    ...args: [low: Input<S>, high: Input<S>] | [size: Length<R, C>, low: Input<S>, high: Input<S>]
  ): this {
    return refill(this, 'setLinSpaced', args.slice(0, -2), this.scalar.kind === 'custom', (a) => {
      const column = asColumn('setLinSpaced', a);
      const valueAt = spacedValues('setLinSpaced', a.scalar, column.rows, args.at(-2), args.at(-1));
      transform(column, column, (_, k) => valueAt(k));
    });
  }
}

function storeIdentity(a: Strided): void {
  fill(a, a.scalar.zero);
  fill(diagonalOf(a), a.scalar.one);
}
