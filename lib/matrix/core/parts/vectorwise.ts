import { checkNotNegative, DomainError, ShapeError } from '../../../errors.js';
import { extreme } from '../../../linalg/reduce/extremes.js';
import { checkExponent, lpNorm, normalizeInto } from '../../../linalg/reduce/norms.js';
import { checkNotEmpty } from '../../../linalg/reduce/stream.js';
import {
  countNonzero,
  mean,
  product,
  runningSums,
  squaredNorm,
  sum,
  variance,
} from '../../../linalg/reduce/sums.js';
import { Bool } from '../../../scalar/bool.js';
import { Float64 } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { asColumn, readOperand, type VectorOperand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import { blockOf, strided, transposeOf, writeAt, type Strided } from '../../../storage/strided.js';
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

/** A vector as long as a column or a row. */
export type Broadcast<
  S extends Scalar,
  R extends number,
  C extends number,
  L extends Lines,
  K extends number,
> = VectorOperand<S, L extends 'columns' ? R : C, K>;

/** The columns or the rows of a matrix, which `colwise()` and `rowwise()` give. Each is called a line here. */
export class Vectorwise<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
  out L extends Lines,
> {
  /** @internal */
  constructor(
    private readonly matrix: Matrix<S, R, C, O>,
    private readonly lines: L,
  ) {}

  /** The sum of each line. */
  sum(): PerLine<S['total'], R, C, O, L> {
    return this.reduce('sum', this.matrix.scalar.total, sum);
  }

  /** The product of each line. */
  prod(): PerLine<S['total'], R, C, O, L> {
    return this.reduce('prod', this.matrix.scalar.total, product);
  }

  /** The mean of each line. */
  mean(): PerLine<S['average'], R, C, O, L> {
    return this.reduce('mean', this.matrix.scalar.average, mean);
  }

  /** The least coefficient of each line. */
  minCoeff(): PerLine<S, R, C, O, L> {
    return this.reduce('minCoeff', this.matrix.scalar, (op, line) => extreme(op, line, -1));
  }

  /** The greatest coefficient of each line. */
  maxCoeff(): PerLine<S, R, C, O, L> {
    return this.reduce('maxCoeff', this.matrix.scalar, (op, line) => extreme(op, line, 1));
  }

  /** The Euclidean norm of each line. */
  norm(): PerLine<S['measure'], R, C, O, L> {
    return this.reduce('norm', this.matrix.scalar.measure, lpNorm);
  }

  /** The sum of the squared magnitudes of each line. */
  squaredNorm(): PerLine<S['total']['real'], R, C, O, L> {
    return this.reduce('squaredNorm', this.matrix.scalar.total.real, squaredNorm);
  }

  /** (Σ |x|ᵖ)^(1/p) of each line. */
  lpNorm(p: number): PerLine<S['measure'], R, C, O, L> {
    checkExponent('lpNorm', p);
    return this.reduce('lpNorm', this.matrix.scalar.measure, (op, line) => lpNorm(op, line, p));
  }

  /** Whether each line is all true, or has no zero. */
  all(): PerLine<Bool, R, C, O, L> {
    return this.reduce('all', Bool, (_, line) => countNonzero(line) === line.rows);
  }

  /** Whether each line has a true, or a nonzero. */
  any(): PerLine<Bool, R, C, O, L> {
    return this.reduce('any', Bool, (_, line) => countNonzero(line) > 0);
  }

  /** How many of each line are true, or not zero. */
  count(): PerLine<Float64, R, C, O, L> {
    return this.reduce('count', Float64, (_, line) => countNonzero(line));
  }

  /** Σ |x − mean|² / (n − ddof) of each line. `ddof` is 0 by default, and 1 for the variance of a sample. */
  variance(options?: { ddof?: number } | null): PerLine<S['measure'], R, C, O, L> {
    const { ddof = 0 } = options ?? {};
    checkNotNegative('variance', 'ddof', ddof);
    return this.reduce('variance', this.matrix.scalar.measure, (op, line) => {
      checkNotEmpty(op, line);
      if (ddof >= line.rows)
        throw new DomainError(`${op}: ddof (${ddof}) must be below the ${line.rows} coefficients of a line`);
      return variance(op, line, ddof);
    });
  }

  /** The running sums along each line. */
  cumsum(): Matrix<S['total'], R, C, O> {
    return this.mapLines('cumsum', this.matrix.scalar.total, runningSums);
  }

  /** Each line divided by its norm. A zero line stays zero. */
  normalized(): Matrix<S, R, C, O> {
    return this.mapLines('normalized', this.matrix.scalar, normalizeInto);
  }

  /** Each line plus `v`. */
  add<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): Matrix<S, R, C, O> {
    return this.matrix.add(this.spread('add', v));
  }

  /** Each line minus `v`. */
  sub<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): Matrix<S, R, C, O> {
    return this.matrix.sub(this.spread('sub', v));
  }

  /** Each line times `v`, coefficient by coefficient. */
  cwiseProduct<K extends number, B = never>(
    v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return this.matrix.cwiseProduct(this.spread('cwiseProduct', v));
  }

  /** Each line divided by `v`, coefficient by coefficient. */
  cwiseQuotient<K extends number, B = never>(
    v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O> {
    return this.matrix.cwiseQuotient(this.spread('cwiseQuotient', v));
  }

  /** Adds `v` to each line. */
  addAssign<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): this {
    this.matrix.addAssign(this.spread('addAssign', v));
    return this;
  }

  /** Subtracts `v` from each line. */
  subAssign<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): this {
    this.matrix.subAssign(this.spread('subAssign', v));
    return this;
  }

  /** Each line, as a writable view. */
  *[Symbol.iterator](): IterableIterator<Line<S, R, C, O, L>> {
    for (let k = 0; k < this.asColumns(this.matrix).cols; k++) yield this.line(k);
  }

  /** Each line from the last, as a writable view. */
  *reversed(): IterableIterator<Line<S, R, C, O, L>> {
    for (let k = this.asColumns(this.matrix).cols - 1; k >= 0; k--) yield this.line(k);
  }

  private line(k: number): Line<S, R, C, O, L> {
    return (this.lines === 'columns' ? this.matrix.col(k) : this.matrix.row(k)) as Line<S, R, C, O, L>;
  }

  private asColumns(a: Strided): Strided {
    return this.lines === 'columns' ? a : transposeOf(a);
  }

  private reduce<T>(op: string, scalar: Scalar, reduction: (op: string, line: Strided) => unknown): T {
    const { matrix } = this;
    const result =
      this.lines === 'columns'
        ? matrix.makeZeros(op, 1, matrix.cols, ONE_ROW | (matrix.traits & COLS), scalar)
        : matrix.makeZeros(op, matrix.rows, 1, ONE_COL | (matrix.traits & ROWS), scalar);
    const [from, to] = [this.asColumns(matrix), this.asColumns(result)];
    for (let k = 0; k < from.cols; k++) writeAt(to, 0, k, reduction(op, blockOf(from, 0, k, from.rows, 1)));
    return result as T;
  }

  private mapLines<M extends AnyMatrix>(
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

  /** `v` in every line of a view, for reading. */
  private spread(op: string, v: unknown): Matrix<S, R, C, O> {
    const { matrix } = this;
    const { rows, cols } = this.asColumns(matrix);
    const given = asColumn(op, readOperand(op, v, matrix.scalar));
    if (given.rows !== rows && given.rows === cols) {
      const other = this.lines === 'columns' ? 'rowwise' : 'colwise';
      throw new ShapeError(
        `${op}: the ${this.lines} have ${rows} coefficients and the vector ${cols}; use ${other}()`,
      );
    }
    const { store, offset, rowStride } = asColumn(op, given, rows);
    return matrix.makeView(
      this.asColumns(strided(matrix.scalar, store, offset, rows, cols, rowStride, 0)),
      0,
    );
  }
}
