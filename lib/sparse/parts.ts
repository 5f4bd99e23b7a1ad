import { checkChoice, checkFunction, checkNotNegative } from '../errors.js';
import { newValues, onPattern, storedValues, withColumn } from '../linalg/sparse/allocate.js';
import { diagonalOf, mapEntries, valueAt } from '../linalg/sparse/dense.js';
import { block, filter, indexed } from '../linalg/sparse/select.js';
import { Lower, StrictlyLower, StrictlyUpper, Upper } from '../matrix/constants.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { LengthOf } from '../matrix/topics/structure/methods.js';
import { ONE_COL } from '../matrix/traits.js';
import type { FloatScalar } from '../scalar/floats.js';
import { abs } from '../scalar/numeric.js';
import { checkScalar, type Given, type Input, type Scalar, type Value } from '../scalar/scalar.js';
import { checkSize } from '../storage/allocate.js';
import { cast } from '../storage/convert.js';
import { checkIndex } from '../storage/operand.js';
import { ColMajor } from '../storage/order.js';
import type { Dynamic, Smaller } from '../storage/sizes.js';
import { SparseAccess } from './access.js';
import { checkBlock } from './builder.js';
import { sparseOf } from './fields.js';
import { checkDiagonal, checkSparseScalar, readIndices, readValues, type ValueList } from './lists.js';
import type { SparseMatrix } from './matrix.js';

/** Copies and parts */
export abstract class SparseParts<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseAccess<S, R, C> {
  /** A copy. */
  clone(): SparseMatrix<S, R, C> {
    return sparseOf(withColumn('clone', this.compressed, storedValues(this.compressed)));
  }

  /**
   * The same pattern with other values, in the order of {@link entries}.
   *
   * @example
   * SparseMatrix.identity(2).withValues([3, 4]).get(1, 1); // => 4
   */
  withValues(values: ValueList<S>): SparseMatrix<S, R, C> {
    const [scalar, count] = [this.scalar, this.nonZeros()];
    const given = readValues('withValues', scalar, values, count);
    const result = onPattern(this.compressed, scalar, newValues('withValues', scalar, count));
    result.values.set(given);
    return sparseOf(result);
  }

  /**
   * A copy in another float scalar.
   *
   * @throws {@link cofactor!ScalarError | ScalarError} if it would drop imaginary parts.
   */
  cast<T extends FloatScalar>(scalar: T): SparseMatrix<T, R, C> {
    checkSparseScalar('cast', checkScalar('cast', scalar));
    const a = this.compressed;
    return sparseOf(withColumn('cast', a, cast('cast', storedValues(a), scalar, ColMajor)));
  }

  /**
   * The same pattern with `fn` of each stored entry and its place. The result has `scalar` if that is given.
   *
   * @example
   * SparseMatrix.identity(2).map((value, i) => value + i).toDense().toArray(); // => [[1, 0], [0, 2]]
   */
  map<T extends Scalar = S>(
    fn: (value: Value<S>, i: number, j: number) => Input<NoInfer<T>>,
    scalar?: T & FloatScalar,
  ): SparseMatrix<Given<T>, R, C> {
    checkFunction('map', fn);
    const to = scalar === undefined ? this.scalar : checkSparseScalar('map', checkScalar('map', scalar));
    const a = this.compressed;
    return sparseOf(mapEntries('map', a, to, (p, i, j) => to.coerce(fn(valueAt(a, p), i, j), 'map')));
  }

  /**
   * A copy without the entries whose magnitude is `threshold` or less: by default, without the stored zeros.
   *
   * @example
   * SparseMatrix.fromDiagonals(3, 3, { 0: [0, 0.1, 1] }).pruned().nonZeros(); // => 2
   */
  pruned(threshold = 0): SparseMatrix<S, R, C> {
    checkNotNegative('pruned', 'the threshold', threshold);
    const a = this.compressed;
    return sparseOf(filter('pruned', a, (p) => !(abs(valueAt(a, p)) <= threshold)));
  }

  /**
   * A copy of the block of `rows`×`cols` from (i, j).
   *
   * @throws {@link cofactor!IndexError | IndexError} if it reaches outside the matrix.
   */
  block<M extends number, N extends number>(i: number, j: number, rows: M, cols: N): SparseMatrix<S, M, N> {
    checkSize('block', rows);
    checkSize('block', cols);
    checkBlock('block', this, i, j, { rows, cols });
    return sparseOf(block('block', this.compressed, i, j, rows, cols));
  }

  /** A copy of row `i`. It costs a search in every column: for many rows, take the columns of the transpose. */
  row(i: number): SparseMatrix<S, 1, C> {
    checkIndex('row', 'row', i, this.rows);
    return this.block(i, 0, 1, this.cols);
  }

  /** A copy of column `j`. */
  col(j: number): SparseMatrix<S, R, 1> {
    checkIndex('col', 'column', j, this.cols);
    return this.block(0, j, this.rows, 1);
  }

  /**
   * A copy of the listed rows and columns, which may be in any order and may repeat.
   *
   * @example
   * SparseMatrix.fromDiagonals(3, 3, { 0: [1, 2, 3] }).indexed([2, 0], [0, 2]).toDense().toArray(); // => [[0, 3], [1, 0]]
   */
  indexed<const Rows extends Iterable<number>, const Cols extends Iterable<number>>(
    rowList: Rows,
    colList: Cols,
  ): SparseMatrix<S, LengthOf<Rows>, LengthOf<Cols>> {
    const rows = readIndices('indexed', 'rowList', 'row', rowList, this.rows);
    const cols = readIndices(
      'indexed',
      'colList',
      'column',
      Object.is(colList, rowList) ? rows : colList,
      this.cols,
    );
    return sparseOf(indexed('indexed', this.compressed, rows, cols));
  }

  /** A copy of one triangle, with or without the diagonal. */
  triangular(mode: Lower | Upper | StrictlyLower | StrictlyUpper): SparseMatrix<S, R, C> {
    checkChoice('triangular', 'the mode', mode, [Lower, Upper, StrictlyLower, StrictlyUpper]);
    const side = mode === Lower || mode === StrictlyLower ? 1 : -1;
    const gap = mode === Lower || mode === Upper ? 0 : 1;
    return sparseOf(filter('triangular', this.compressed, (_, i, j) => side * (i - j) >= gap));
  }

  /** A dense copy of the main diagonal. */
  diagonal<M extends number, N extends number>(
    this: SparseMatrix<S, M, N>,
    k?: 0,
  ): Matrix<S, Smaller<M, N>, 1>;
  /** A dense copy of the diagonal `k` above the main one, or below it if negative. */
  diagonal(k: number): Matrix<S, Dynamic, 1>;
  diagonal(k = 0): Matrix<S, Dynamic, 1> {
    checkDiagonal('diagonal', this, k);
    return matrixOf(diagonalOf('diagonal', this.compressed, k), ONE_COL);
  }
}
