import { ShapeError } from '../../../errors.js';
import type { Input, Scalar } from '../../../scalar/scalar.js';
import { copy, copyOf } from '../../../storage/copy.js';
import { isOperand, readOperand, type Operand } from '../../../storage/operand.js';
import type { Shaped } from '../../../storage/sizes.js';
import { blockOf, shapeText, writeAt, type Strided } from '../../../storage/strided.js';

/** A coefficient or a block. */
export type CommaItem<S extends Scalar> = Input<S> | Operand<S>;

/** The number of coefficients in each fixed size up to 4×4. */
export type SmallCounts = [never, [0, 1, 2, 3, 4], [0, 2, 4, 6, 8], [0, 3, 6, 9, 12], [0, 4, 8, 12, 16]];

/** A sentence for the compiler to print if `Items`, all plain coefficients, do not fill a small fixed size. */
export type CommaCount<
  R extends number,
  C extends number,
  Items extends readonly unknown[],
> = number extends Items['length']
  ? unknown
  : [Extract<Items[number], Shaped>] extends [never]
    ? R extends 1 | 2 | 3 | 4
      ? C extends 1 | 2 | 3 | 4
        ? Items['length'] extends SmallCounts[R][C]
          ? unknown
          : `wrong count: a ${R}x${C} matrix takes ${SmallCounts[R][C]} coefficients, not ${Items['length']}`
        : unknown
      : unknown
    : unknown;

/** Fills a matrix row by row in steps, with coefficients and blocks, as Eigen's `<<` does. */
export class CommaInitializer<out S extends Scalar, out M> {
  private row = 0;
  private col = 0;
  /** The rows of the band of items being laid, or −1 before the first. */
  private height = -1;
  private count = 0;

  /** @internal */
  constructor(
    private readonly target: M,
    private readonly storage: Strided,
  ) {}

  /**
   * Lays `items` after those already there.
   *
   * @throws {@link ShapeError} if one does not fit. Those before it stay.
   */
  push(...items: CommaItem<S>[]): this {
    return this.pushAll(items);
  }

  /**
   * The matrix.
   *
   * @throws {@link ShapeError} if it is not full.
   */
  finished(): M {
    const { rows, cols } = this.storage;
    if (rows * cols === 0 || (this.row + this.height === rows && this.col === cols)) return this.target;
    const [i, j] = this.col === cols ? [this.row + this.height, 0] : [this.row, this.col];
    throw new ShapeError(
      `comma: too few items; after ${this.count}, the ${rows}×${cols} matrix is empty from (${i}, ${j}) on`,
    );
  }

  /** @internal */
  pushAll(items: readonly unknown[]): this {
    const { storage } = this;
    const { scalar } = storage;
    // All are read before any is written, since a block may be a part of the target.
    const blocks = items.map((item) =>
      isOperand(item) ? copyOf(readOperand('comma', item, scalar)) : undefined,
    );
    items.forEach((item, k) => {
      const block = blocks[k];
      const value = block ?? scalar.coerce(item, 'comma');
      const { rows, cols } = block ?? { rows: 1, cols: 1 };
      this.place(rows, cols);
      if (block) copy(block, blockOf(storage, this.row, this.col - cols, rows, cols));
      else writeAt(storage, this.row, this.col - 1, value);
    });
    return this;
  }

  private place(rows: number, cols: number): void {
    const { storage } = this;
    const wraps = this.height >= 0 && this.col === storage.cols && (cols !== 0 || rows !== this.height);
    const [i, j] = wraps ? [this.row + this.height, 0] : [this.row, this.col];
    let fault = '';
    if (i >= storage.rows && rows > 0) fault = 'is one too many';
    else if (i + rows > storage.rows || j + cols > storage.cols) fault = `does not fit at (${i}, ${j})`;
    else if (!wraps && this.height >= 0 && rows !== this.height) {
      fault = `at (${i}, ${j}) must have ${this.height} rows, as the items beside it have`;
    }
    if (fault) {
      throw new ShapeError(
        `comma: in a ${shapeText(storage)} matrix, item ${this.count + 1} (${rows}×${cols}) ${fault}`,
      );
    }
    [this.row, this.col, this.height] = [i, j + cols, rows];
    this.count++;
  }
}
