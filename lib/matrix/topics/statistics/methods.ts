import { ShapeError } from '../../../errors.js';
import { checkOrdered } from '../../../linalg/reduce/extremes.js';
import { runningSums } from '../../../linalg/reduce/sums.js';
import { ddofOf, variance, type VarianceOptions } from '../../../linalg/reduce/variance.js';
import { correlation, covariance } from '../../../linalg/statistics/covariance.js';
import { checkShare, quantile } from '../../../linalg/statistics/quantile.js';
import { runningProducts } from '../../../linalg/statistics/running.js';
import { sortingOrder } from '../../../linalg/statistics/sort.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { asColumn } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Length, Minus } from '../../../storage/sizes.js';
import { shapeText } from '../../../storage/strided.js';
import { Arithmetic, type AnyCore } from '../../core/arithmetic.js';
import { whole } from '../../core/fields.js';
import type { Lines } from '../../core/parts/lines.js';
import { Vectorwise } from '../../core/parts/vectorwise.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, Ordered, Receiver, Segment, VectorShaped } from '../../signatures.js';
import { COLS, flipped } from '../../traits.js';
import { differences, isDescending, sortedLines, type SortOptions } from './lines.js';
import { selectLines, type Selected, type Selector } from './selection.js';

/** The vector `v` as the one line of itself. */
function asLine(op: string, v: AnyCore): Vectorwise<Scalar, number, number, StorageOrder, Lines> {
  if (v.rows !== 1 && v.cols !== 1)
    throw new ShapeError(
      `${op}: needs a vector, not ${shapeText(v)}; use colwise().${op}() or rowwise().${op}()`,
    );
  return new Vectorwise(whole(v), v.isRow ? 'rows' : 'columns');
}

function quantileOf(op: string, m: AnyCore, q: number): number {
  checkOrdered(op, m.scalar);
  checkShare(op, q);
  return m.scalar.measure.coerce(quantile(op, m, q), op);
}

/** Zeros with a row and a column for each column of `m`. */
function byColumns<M extends AnyMatrix>(op: string, m: AnyCore): M {
  return m.makeZeros(op, m.cols, m.cols, (m.traits & COLS) | flipped(m.traits & COLS), m.scalar.average);
}

/** Statistics */
export abstract class Statistics<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * A copy of some rows: those listed, in any order and with repeats; those at which a `Bool` vector, expression or
   * list is true; or those that pass a test.
   *
   * @example
   * const m = Matrix.from([[1, 2], [3, NaN], [5, 6]]);
   * m.selectRows([2, 0]).toArray(); // => [[5, 6], [1, 2]]
   * m.selectRows(m.col(0).array().gt(4)).toArray(); // => [[5, 6]]
   * m.selectRows((row) => !row.hasNaN()).rows; // => 2
   */
  selectRows<K extends number, const Which = never>(
    which: Selector<Matrix<S, 1, C, O>, R, K> | (Which & readonly number[]),
  ): Matrix<S, Selected<Which>, C, O> {
    return selectLines('selectRows', whole(this).rowwise(), which);
  }

  /**
   * A copy of some columns, chosen as in {@link selectRows}.
   *
   * @example
   * Matrix.from([[1, 0, 3], [4, 0, 6]]).selectCols((column) => column.any()).toArray(); // => [[1, 3], [4, 6]]
   */
  selectCols<K extends number, const Which = never>(
    which: Selector<Matrix<S, R, 1, O>, C, K> | (Which & readonly number[]),
  ): Matrix<S, R, Selected<Which>, O> {
    return selectLines('selectCols', whole(this).colwise(), which);
  }

  /**
   * The covariance of each two columns, with the rows as observations: Σ (xᵢ − mean)·conj(xⱼ − mean) / (rows − ddof).
   * `ddof` is 1 by default.
   *
   * @example
   * Matrix.from([[0, 2], [1, 1], [2, 0]]).covariance().toArray(); // => [[1, -1], [-1, 1]]
   */
  covariance(options?: VarianceOptions | null): Matrix<S['average'], C, C, O> {
    const result: Matrix<S['average'], C, C, O> = byColumns('covariance', this);
    covariance('covariance', this, ddofOf('covariance', options, 1), result);
    return result;
  }

  /**
   * Pearson's correlation of each two columns, with the rows as observations.
   *
   * @throws {@link DomainError} if a column is constant.
   * @example
   * Matrix.from([[1, 1], [2, 3], [3, 2]]).correlation().get(0, 1); // ≈ 0.5
   */
  correlation(): Matrix<S['average'], C, C, O> {
    const result: Matrix<S['average'], C, C, O> = byColumns('correlation', this);
    correlation('correlation', this, result);
    return result;
  }

  /**
   * The middle coefficient, or the mean of the middle two; NaN if there is one. It takes linear time.
   *
   * @example
   * Matrix.from([7, 1, 4, 2]).median(); // => 3
   */
  median(this: Receiver<Ordered<S>>): number {
    return quantileOf('median', this, 0.5);
  }

  /**
   * What stands at the place q·(size − 1) among the sorted coefficients, interpolated linearly; NaN if there is one.
   *
   * @throws {@link DomainError} unless `q` is from 0 to 1.
   * @example
   * Matrix.from([40, 10, 20]).quantile(0.75); // => 30
   */
  quantile(this: Receiver<Ordered<S>>, q: number): number {
    return quantileOf('quantile', this, q);
  }

  /**
   * Σ |x − mean|² / (size − ddof) over the coefficients. `ddof` is 0 by default.
   *
   * @example
   * Matrix.from([1, 2, 3]).variance({ ddof: 1 }); // => 1
   */
  variance(options?: VarianceOptions | null): number {
    return variance('variance', this, ddofOf('variance', options));
  }

  /**
   * The standard deviation: the square root of {@link variance}. It neither overflows nor underflows on the way.
   *
   * @example
   * Matrix.from([2, 4, 4, 4, 5, 5, 7, 9]).std(); // => 2
   */
  std(options?: VarianceOptions | null): number {
    return variance('std', this, ddofOf('std', options), true);
  }

  /**
   * A sorted copy of a vector, with NaN last.
   *
   * @example
   * Matrix.from([2, NaN, 3]).sorted({ descending: true }).toFlat(); // => [3, 2, NaN]
   */
  sorted<K extends number>(
    this: VectorShaped<Ordered<S>, R, C, O, K>,
    options?: SortOptions | null,
  ): Matrix<S, R, C, O> {
    return sortedLines(asLine('sorted', this), options);
  }

  /**
   * The indices of a vector in the order that sorts it. Equal coefficients keep their order, either way.
   *
   * @example
   * const m = Matrix.from([[3, 30], [1, 10], [2, 20]]);
   * m.selectRows(m.col(0).argSort()).col(1).toFlat(); // => [10, 20, 30]
   */
  argSort<K extends number>(
    this: VectorShaped<Ordered<S>, R, C, O, K>,
    options?: SortOptions | null,
  ): number[] {
    checkOrdered('argSort', this.scalar);
    const order = sortingOrder(asColumn('argSort', this), isDescending('argSort', options));
    const places = new Array<number>(this.size);
    for (let k = 0; k < places.length; k++) places[k] = order[k];
    return places;
  }

  /**
   * The running sums of a vector, each as accurate as `sum`.
   *
   * @example
   * Matrix.from([1, 2, 3]).cumsum().toFlat(); // => [1, 3, 6]
   */
  cumsum<K extends number>(this: VectorShaped<S, R, C, O, K>): Matrix<S['total'], R, C, O> {
    return asLine('cumsum', this).mapLines('cumsum', this.scalar.total, runningSums);
  }

  /**
   * The running products of a vector. Those of integers are exact, or a `DomainError`.
   *
   * @example
   * Matrix.from([1, 2, 3, 4]).cumprod().toFlat(); // => [1, 2, 6, 24]
   */
  cumprod<K extends number>(this: VectorShaped<S, R, C, O, K>): Matrix<S['total'], R, C, O> {
    return asLine('cumprod', this).mapLines('cumprod', this.scalar.total, runningProducts);
  }

  /**
   * Each coefficient of a vector minus the one before it. Integers wrap as in `sub`.
   *
   * @example
   * const steps: Vector2d = new Vector3d(1, 4, 9).diff();
   * steps.toFlat(); // => [3, 5]
   */
  diff<M extends number, N extends number, K extends number>(
    this: Receiver<S, M, N, O> & VectorShaped<S, R, C, O, K>,
  ): Segment<S, M, N, O, Minus<Length<M, N>, 1>> {
    return differences(asLine('diff', this));
  }
}
