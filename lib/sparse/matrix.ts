import { newCompressed } from '../linalg/sparse/allocate.js';
import { fromDense } from '../linalg/sparse/dense.js';
import type { Float64, FloatScalar } from '../scalar/floats.js';
import type { Given, Scalar } from '../scalar/scalar.js';
import { readOperand, type Operand } from '../storage/operand.js';
import type { Dynamic } from '../storage/sizes.js';
import { SparseArithmetic } from './arithmetic.js';
import { sparseMaker, sparseOf } from './fields.js';
import {
  checkSparseScalar,
  checkSparseShape,
  readScalar,
  type SparseOptions,
  type ValueList,
} from './lists.js';
import {
  identity,
  readCompressed,
  readTriplets,
  type CompressedLists,
  type TripletSource,
} from './making.js';

/**
 * A matrix that stores only some of its coefficients, in compressed columns. A stored zero stays stored until
 * `pruned`, so a pattern never depends on the values.
 *
 * @typeParam S - The scalar: a real or complex float.
 * @typeParam R - The rows: a literal, which the compiler checks, or `Dynamic`.
 * @typeParam C - The columns.
 * @example
 * const a = SparseMatrix.fromTriplets(2, 2, [[0, 0, 2], [1, 0, -1], [1, 1, 3]]);
 * a.mul(new Vector2d(1, 1)).toFlat(); // => [2, 2]
 */
export class SparseMatrix<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
> extends SparseArithmetic<S, R, C> {
  /**
   * From entries in any order: `[i, j, value]` each, or three lists. Repeated ones are summed.
   *
   * @throws {@link cofactor!IndexError | IndexError} for an entry outside the matrix.
   * @example
   * SparseMatrix.fromTriplets(2, 2, { i: [0, 0], j: [1, 1], values: [3, 4] }).get(0, 1); // => 7
   */
  static fromTriplets<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    triplets: TripletSource<NoInfer<S>>,
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, R, C> {
    return sparseOf(readTriplets('fromTriplets', readScalar('fromTriplets', options), rows, cols, triplets));
  }

  /** A matrix with no entries. */
  static zero<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, R, C> {
    checkSparseShape('zero', rows, cols);
    return sparseOf(newCompressed('zero', readScalar('zero', options), rows, cols, 0));
  }

  /** The n×n identity. */
  static identity<N extends number, S extends FloatScalar = Float64>(
    n: N,
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, N, N> {
    return sparseOf(identity('identity', readScalar('identity', options), n));
  }

  /** The coefficients of `m` that are not zero. */
  static fromDense<S extends FloatScalar, R extends number, C extends number>(
    m: Operand<S, R, C>,
  ): SparseMatrix<S, R, C> {
    const a = readOperand('fromDense', m);
    checkSparseScalar('fromDense', a.scalar);
    return sparseOf(fromDense('fromDense', a));
  }

  /**
   * From compressed columns, which are checked and copied. A column may be in any order, and have repeats.
   *
   * @example
   * SparseMatrix.fromCsc(2, 2, { pointers: [0, 1, 1], indices: [1], values: [5] }).get(1, 0); // => 5
   */
  static fromCsc<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    lists: CompressedLists<ArrayLike<number>, ValueList<NoInfer<S>>>,
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, R, C> {
    return sparseOf(readCompressed('fromCsc', readScalar('fromCsc', options), rows, cols, 'column', lists));
  }

  /** As {@link fromCsc}, from compressed rows. */
  static fromCsr<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    lists: CompressedLists<ArrayLike<number>, ValueList<NoInfer<S>>>,
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, R, C> {
    return sparseOf(readCompressed('fromCsr', readScalar('fromCsr', options), rows, cols, 'row', lists));
  }

  // The direct solvers.
}

sparseMaker.create = (a) => new SparseMatrix(a);
