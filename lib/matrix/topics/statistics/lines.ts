import { checkChoice, DomainError, ScalarError, show } from '../../../errors.js';
import { addScaled } from '../../../linalg/elementwise.js';
import { checkOrdered } from '../../../linalg/reduce/extremes.js';
import type { VarianceOptions } from '../../../linalg/reduce/variance.js';
import { pickRows } from '../../../linalg/statistics/pick.js';
import { extremePlaces } from '../../../linalg/statistics/places.js';
import { checkShare, quantile } from '../../../linalg/statistics/quantile.js';
import { runningProducts } from '../../../linalg/statistics/running.js';
import { sortingOrder } from '../../../linalg/statistics/sort.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Minus } from '../../../storage/sizes.js';
import { blockOf } from '../../../storage/strided.js';
import { LinesOf, type Lines, type PerLine } from '../../core/parts/lines.js';
import type { Vectorwise } from '../../core/parts/vectorwise.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Ordered, Sized, Vantage } from '../../signatures.js';
import { FIXED } from '../../traits.js';

/** Which way to sort. */
export interface SortOptions {
  /** Whether the greatest comes first. NaN comes last either way. By default, `false`. */
  descending?: boolean;
}

/** The checked `descending` of `options`. @internal */
export function isDescending(op: string, options: SortOptions | null | undefined): boolean {
  if (typeof (options ?? {}) !== 'object')
    throw new DomainError(`${op}: takes options such as { descending: true }, not ${show(options)}`);
  return checkChoice(op, 'descending', options?.descending ?? false, [false, true]);
}

type AnyLines = LinesOf<Scalar, number, number, StorageOrder, Lines>;

function quantiles<T>(lines: AnyLines, op: string, q: number): T {
  const { scalar } = lines.matrix;
  checkOrdered(op, scalar);
  checkShare(op, q);
  return lines.reduce(op, scalar.average, (op, line) => quantile(op, line, q));
}

/** @internal */
export function sortedLines<M extends AnyMatrix>(
  lines: AnyLines,
  options: SortOptions | null | undefined,
): M {
  const { scalar } = lines.matrix;
  checkOrdered('sorted', scalar);
  const descending = isDescending('sorted', options);
  return lines.mapLines('sorted', scalar, (_, line, to) =>
    pickRows(line, sortingOrder(line, descending), to),
  );
}

/** @internal */
export function differences<T>(lines: AnyLines): T {
  const { scalar, traits } = lines.matrix;
  if (scalar.kind === 'bool')
    throw new ScalarError('diff: Bool has no differences; convert with cast(Int32)');
  const from = lines.asColumns(lines.matrix);
  const length = Math.max(0, from.rows - 1);
  const [earlier, later] = [0, 1].map((start) => blockOf(from, start, 0, length, from.cols));
  const result = lines.zerosPerLine('diff', scalar, length, traits & FIXED);
  addScaled(lines.asColumns(result), earlier, scalar.one, -1, later);
  return result as T;
}

/** The `this` of a method of lines that changes nothing, as `Receiver` is of a matrix. */
export type LinesReceiver<
  S extends Scalar,
  R extends number,
  C extends number,
  O extends StorageOrder,
  L extends Lines,
> = 'inSource' extends keyof Vantage ? Vectorwise<S, R, C, O, L> : { normalized(): Sized<S, R, C> };

/** The lines of a matrix whose coefficients have an order. */
export type OrderedLines<S extends Scalar> = LinesReceiver<Ordered<S>, number, number, StorageOrder, Lines>;

/** What the full entry point adds to `colwise()` and `rowwise()`. */
export abstract class LineStatistics<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
  out L extends Lines,
> extends LinesOf<S, R, C, O, L> {
  /**
   * The median of each line, or NaN where it has one.
   *
   * @example
   * Matrix.from([[1, 9, 2], [8, 4, 6]]).rowwise().median().toFlat(); // => [2, 6]
   */
  median(this: OrderedLines<S>): PerLine<S['average'], R, C, O, L> {
    return quantiles(this, 'median', 0.5);
  }

  /**
   * The quantile `q`, from 0 to 1, of each line, interpolated linearly.
   *
   * @example
   * Matrix.from([[0, 10], [4, 30]]).colwise().quantile(0.25).toFlat(); // => [1, 15]
   */
  quantile(this: OrderedLines<S>, q: number): PerLine<S['average'], R, C, O, L> {
    return quantiles(this, 'quantile', q);
  }

  /**
   * The standard deviation of each line: the square root of its `variance`.
   *
   * @example
   * Matrix.from([[1, 0], [3, 8]]).colwise().std().toFlat(); // => [1, 4]
   */
  std(options?: VarianceOptions | null): PerLine<S['measure'], R, C, O, L> {
    return this.spreads('std', options, true);
  }

  /**
   * The place of the least coefficient in each line: the first of equals or of NaNs.
   *
   * @example
   * Matrix.from([[5, 2, 2], [1, 7, 3]]).rowwise().argMin(); // => [1, 0]
   */
  argMin(this: OrderedLines<S>): number[] {
    return extremePlaces('argMin', this.asColumns(this.matrix), -1);
  }

  /**
   * The place of the greatest coefficient in each line: the first of equals or of NaNs.
   *
   * @example
   * Matrix.from([[5, 2, 2], [1, 7, 3]]).colwise().argMax(); // => [0, 1, 1]
   */
  argMax(this: OrderedLines<S>): number[] {
    return extremePlaces('argMax', this.asColumns(this.matrix), 1);
  }

  /**
   * Each line sorted on its own, with NaN last.
   *
   * @example
   * Matrix.from([[3, 1, 2], [4, 6, 5]]).rowwise().sorted().toArray(); // => [[1, 2, 3], [4, 5, 6]]
   */
  sorted(this: OrderedLines<S>, options?: SortOptions | null): Matrix<S, R, C, O> {
    return sortedLines(this, options);
  }

  /**
   * The running products along each line. Those of integers are exact, or a `DomainError`.
   *
   * @example
   * Matrix.from([[1, 2, 3]]).rowwise().cumprod().toFlat(); // => [1, 2, 6]
   */
  cumprod(): Matrix<S['total'], R, C, O> {
    return this.mapLines('cumprod', this.matrix.scalar.total, runningProducts);
  }

  /**
   * Each coefficient minus the one before it in its line, which is then one shorter. Integers wrap as in `sub`.
   *
   * @example
   * Matrix.from([[1, 4, 9], [0, 1, 0]]).rowwise().diff().toArray(); // => [[3, 5], [1, -1]]
   */
  diff<M extends number, N extends number>(
    this: LinesReceiver<S, M, N, O, L>,
  ): L extends 'columns' ? Matrix<S, Minus<M, 1>, N, O> : Matrix<S, M, Minus<N, 1>, O> {
    return differences(this);
  }
}
