import { SQUARES, type Recipe } from '../../../kernels/fold.js';
import { reduceColumns, recipeOf, type Reduction } from '../../../linalg/reduce/lines.js';
import { ddofOf, variance, type VarianceOptions } from '../../../linalg/reduce/variance.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { StorageOrder } from '../../../storage/order.js';
import { blockOf, transposeOf, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, ONE_COL, ONE_ROW, ROWS } from '../../traits.js';

/** Which lines of a matrix are meant. */
export type Lines = 'columns' | 'rows';

/** One coefficient for each column, as a row, or for each row, as a column. */
export type PerLine<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  L extends Lines,
> = L extends 'columns' ? Matrix<S, 1, C, O> : Matrix<S, R, 1, O>;

/** One column or one row. */
export type Line<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  L extends Lines,
> = L extends 'columns' ? Matrix<S, R, 1, O> : Matrix<S, 1, C, O>;

/** A matrix and which of its lines are meant: what the methods of `Vectorwise` and of its topics start from. */
export abstract class LinesOf<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
  out L extends Lines,
> {
  /** @internal */
  declare matrix: Matrix<S, R, C, O>;
  /** @internal */
  declare lines: L;

  /** How many coefficients a line has. @internal */
  get lineLength(): number {
    return this.lines === 'columns' ? this.matrix.rows : this.matrix.cols;
  }

  /** `a`, turned so that the lines are its columns. @internal */
  asColumns<V>(a: Strided<V>): Strided<V> {
    return this.lines === 'columns' ? a : transposeOf(a);
  }

  /** Zeros with `length` coefficients for each line. That length has these `sizes`, and the count of lines keeps its own. @internal */
  zerosPerLine<M extends AnyMatrix>(op: string, scalar: Scalar, length = 1, sizes = ONE_ROW | ONE_COL): M {
    const { matrix } = this;
    return this.lines === 'columns'
      ? matrix.makeZeros(op, length, matrix.cols, (sizes & ROWS) | (matrix.traits & COLS), scalar)
      : matrix.makeZeros(op, matrix.rows, length, (sizes & COLS) | (matrix.traits & ROWS), scalar);
  }

  /** One coefficient for each line. @internal */
  reduce<T>(op: string, scalar: Scalar, careful: Reduction, recipe?: Recipe): T {
    const result = this.zerosPerLine(op, scalar);
    reduceColumns(op, this.asColumns(this.matrix), this.asColumns(result), careful, recipe);
    return result as T;
  }

  /** The variance of each line, or its root. @internal */
  spreads<T>(op: string, options: VarianceOptions | null | undefined, root: boolean): T {
    const { scalar } = this.matrix;
    const ddof = ddofOf(op, options);
    const divisor = this.lineLength - ddof;
    const recipe = divisor > 0 ? recipeOf(scalar, SQUARES, divisor, root, true) : undefined;
    return this.reduce(op, scalar.measure, (op, line) => variance(op, line, ddof, root), recipe);
  }

  /** A line of the result for each line. @internal */
  mapLines<M extends AnyMatrix>(
    op: string,
    scalar: Scalar,
    map: (op: string, line: Strided, target: Strided) => void,
  ): M {
    const result = this.matrix.zerosLike<M>(op, scalar);
    const [from, to] = [this.asColumns(this.matrix), this.asColumns(result)];
    for (let k = 0; k < from.cols; k++)
      map(op, blockOf(from, 0, k, from.rows, 1), blockOf(to, 0, k, to.rows, 1));
    return result;
  }
}
