import { ShapeError } from '../../../errors.js';
import { COUNT, GREATEST, LARGEST, LEAST, SIZES, SQUARES, SUM } from '../../../kernels/fold.js';
import { extreme } from '../../../linalg/reduce/extremes.js';
import { recipeOf, type Reduction } from '../../../linalg/reduce/lines.js';
import { checkExponent, divisorOf, lpNorm, normalizeInto } from '../../../linalg/reduce/norms.js';
import { countNonzero, mean, product, runningSums, squaredNorm, sum } from '../../../linalg/reduce/sums.js';
import type { VarianceOptions } from '../../../linalg/reduce/variance.js';
import { Bool } from '../../../scalar/bool.js';
import { Float64 } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { combine } from '../../../storage/combine.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import {
  asColumn,
  isOperand,
  readOperand,
  type Operand,
  type VectorOperand,
} from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { LinesOf, type Line, type Lines, type PerLine } from './lines.js';

export type { Line, Lines, PerLine };

const least: Reduction = (op, line) => extreme(op, line, -1);
const greatest: Reduction = (op, line) => extreme(op, line, 1);
const count: Reduction = (_, line) => countNonzero(line);

/** A vector as long as a column or a row. */
export type Broadcast<
  S extends Scalar,
  R extends number,
  C extends number,
  L extends Lines,
  K extends number,
> = VectorOperand<S, L extends 'columns' ? R : C, K>;

/** A column as long as the columns, or a row as long as the rows. */
export type LineOperand<
  S extends Scalar,
  R extends number,
  C extends number,
  L extends Lines,
  K extends number,
  N extends number,
> = L extends 'columns' ? Operand<S, Like<R, K>, Like<1, N>> : Operand<S, Like<1, K>, Like<C, N>>;

/**
 * No further argument if `V` is a vector as long as a line that the compiler knows to lie the other way, and otherwise
 * one that nobody passes. An overload that fails by its count of arguments is left out of the compiler's errors.
 */
export type IfCrosswise<
  V,
  S extends Scalar,
  R extends number,
  C extends number,
  L extends Lines,
> = 0 extends 1 & V
  ? [never]
  : [V, L] extends [Operand<S, 1, infer N>, 'columns']
    ? IfAsLong<N, R>
    : [V, L] extends [Operand<S, infer N, 1>, 'rows']
      ? IfAsLong<N, C>
      : [never];

/** No argument if `N` is not 1 and agrees with `Length`. */
export type IfAsLong<N extends number, Length extends number> = [N] extends [1]
  ? [never]
  : [N] extends [Like<Length, N>]
    ? []
    : [never];

/** The columns or the rows of a matrix, which `colwise()` and `rowwise()` give. Each is called a line here. */
export class Vectorwise<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
  out L extends Lines,
> extends LinesOf<S, R, C, O, L> {
  /** @internal */
  constructor(matrix: Matrix<S, R, C, O>, lines: L) {
    super();
    this.matrix = matrix;
    this.lines = lines;
  }

  /** The sum of each line. */
  sum(): PerLine<S['total'], R, C, O, L> {
    return this.fold('sum', this.matrix.scalar.total, sum, SUM);
  }

  /** The product of each line. */
  prod(): PerLine<S['total'], R, C, O, L> {
    return this.reduce('prod', this.matrix.scalar.total, product);
  }

  /** The mean of each line. */
  mean(): PerLine<S['average'], R, C, O, L> {
    return this.fold('mean', this.matrix.scalar.average, mean, SUM, this.lineLength);
  }

  /** The least coefficient of each line. */
  minCoeff(): PerLine<S, R, C, O, L> {
    return this.fold('minCoeff', this.matrix.scalar, least, LEAST);
  }

  /** The greatest coefficient of each line. */
  maxCoeff(): PerLine<S, R, C, O, L> {
    return this.fold('maxCoeff', this.matrix.scalar, greatest, GREATEST);
  }

  /** The Euclidean norm of each line. */
  norm(): PerLine<S['measure'], R, C, O, L> {
    return this.fold('norm', this.matrix.scalar.measure, lpNorm, SQUARES, 1, true);
  }

  /** The sum of the squared magnitudes of each line. */
  squaredNorm(): PerLine<S['total']['real'], R, C, O, L> {
    return this.fold('squaredNorm', this.matrix.scalar.total.real, squaredNorm, SQUARES);
  }

  /** (Σ |x|ᵖ)^(1/p) of each line. */
  lpNorm(p: number): PerLine<S['measure'], R, C, O, L> {
    checkExponent('lpNorm', p);
    const { scalar } = this.matrix;
    const kind = p === 1 ? SIZES : p === 2 ? SQUARES : p === Infinity ? LARGEST : undefined;
    const recipe = kind === undefined ? kind : recipeOf(scalar, kind, 1, p === 2);
    return this.reduce('lpNorm', scalar.measure, (op, line) => lpNorm(op, line, p), recipe);
  }

  /** Whether each line is all true, or has no zero. */
  all(): PerLine<Bool, R, C, O, L> {
    return this.reaching('all', this.lineLength);
  }

  /** Whether each line has a true, or a nonzero. */
  any(): PerLine<Bool, R, C, O, L> {
    return this.reaching('any', 1);
  }

  /** How many of each line are true, or not zero. */
  count(): PerLine<Float64, R, C, O, L> {
    return this.fold('count', Float64, count, COUNT);
  }

  /** Σ |x − mean|² / (n − ddof) of each line. `ddof` is 0 by default, and 1 for the variance of a sample. */
  variance(options?: VarianceOptions | null): PerLine<S['measure'], R, C, O, L> {
    return this.spreads('variance', options, false);
  }

  /** The running sums along each line. */
  cumsum(): Matrix<S['total'], R, C, O> {
    return this.mapLines('cumsum', this.matrix.scalar.total, runningSums);
  }

  /** Each line divided by its norm. A zero line stays zero. */
  normalized(): Matrix<S, R, C, O> {
    const { matrix } = this;
    const { scalar } = matrix;
    const recipe = recipeOf(Float64, SQUARES, 1, true);
    const norms = scalar.kind === 'real' && this.reduce<Matrix>('normalized', Float64, divisorOf, recipe);
    if (!norms || norms.hasNaN()) return this.mapLines('normalized', scalar, normalizeInto);
    const result = matrix.zerosLike<Matrix<S, R, C, O>>('normalized');
    const { rows, cols } = this.asColumns(matrix);
    combine(scalar.div, result, matrix, this.asColumns(strided(Float64, norms.store, 0, rows, cols, 0, 1)));
    return result;
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  add<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): Matrix<S, R, C, O>;
  /** Each line plus `v`. */
  add<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): Matrix<S, R, C, O>;
  add(v: unknown): Matrix<S, R, C, O> {
    return this.matrix.add(this.spread('add', v));
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  sub<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): Matrix<S, R, C, O>;
  /** Each line minus `v`. */
  sub<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): Matrix<S, R, C, O>;
  sub(v: unknown): Matrix<S, R, C, O> {
    return this.matrix.sub(this.spread('sub', v));
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  cwiseProduct<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): Matrix<S, R, C, O>;
  /** Each line times `v`, coefficient by coefficient. */
  cwiseProduct<K extends number, B = never>(
    v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O>;
  cwiseProduct(v: unknown): Matrix<S, R, C, O> {
    return this.matrix.cwiseProduct(this.spread('cwiseProduct', v));
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  cwiseQuotient<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): Matrix<S, R, C, O>;
  /** Each line divided by `v`, coefficient by coefficient. */
  cwiseQuotient<K extends number, B = never>(
    v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>,
  ): Matrix<S, R, C, O>;
  cwiseQuotient(v: unknown): Matrix<S, R, C, O> {
    return this.matrix.cwiseQuotient(this.spread('cwiseQuotient', v));
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  addAssign<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): this;
  /** Adds `v` to each line. */
  addAssign<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): this;
  addAssign(v: unknown): this {
    this.matrix.addAssign(this.spread('addAssign', v));
    return this;
  }

  /** @deprecated `v` lies across the lines. Pass its transpose, or use the other of `colwise` and `rowwise`. */
  subAssign<V>(v: V, ...only: IfCrosswise<V, S, R, C, L>): this;
  /** Subtracts `v` from each line. */
  subAssign<K extends number, B = never>(v: Broadcast<S, R, C, L, K> | MixedScalars<S, B>): this;
  subAssign(v: unknown): this {
    this.matrix.subAssign(this.spread('subAssign', v));
    return this;
  }

  /** Multiplies each line by `v`, coefficient by coefficient. `v` must lie along the lines. */
  mulAssign<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): this {
    this.matrix.assign(this.matrix.cwiseProduct(this.spreadAlong('mulAssign', v)));
    return this;
  }

  /** Divides each line by `v`, coefficient by coefficient. `v` must lie along the lines. */
  divAssign<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): this {
    this.matrix.assign(this.matrix.cwiseQuotient(this.spreadAlong('divAssign', v)));
    return this;
  }

  /** Divides each line by its norm. A zero line stays zero. */
  normalize(): this {
    this.matrix.assign(this.normalized());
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

  private fold<T>(
    op: string,
    scalar: Scalar,
    careful: Reduction,
    kind: number,
    divisor?: number,
    root?: boolean,
  ): T {
    return this.reduce(op, scalar, careful, recipeOf(this.matrix.scalar, kind, divisor, root));
  }

  /** Whether each line has at least `wanted` coefficients that are not zero. */
  private reaching<T>(op: string, wanted: number): T {
    const counts = this.fold<AnyMatrix>(op, Float64, count, COUNT).store as number[];
    const result = this.zerosPerLine(op, Bool);
    for (let k = 0; k < counts.length; k++) result.store[k] = +(counts[k] >= wanted);
    return result as T;
  }

  /** As `spread`, but refuses a vector that lies across the lines. */
  private spreadAlong(op: string, v: unknown): Matrix<S, R, C, O> {
    if (isOperand(v) && (this.lines === 'columns' ? v.cols : v.rows) !== 1) {
      const line = this.lines.slice(0, -1);
      throw new ShapeError(`${op}: a ${v.rows}×${v.cols} matrix is no ${line}; pass one, or its transpose()`);
    }
    return this.spread(op, v);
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
