import { newCompressed } from '../linalg/sparse/allocate.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import type { Matrix } from '../matrix/matrix.js';
import type { SolveOptions } from '../matrix/topics/solvers/options.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import type { Float64, FloatScalar } from '../scalar/floats.js';
import type { Given, Input, Scalar } from '../scalar/scalar.js';
import type { ReadOptions } from '../storage/convert.js';
import type { MixedScalars } from '../storage/mistakes.js';
import type { Operand } from '../storage/operand.js';
import type { ColMajor } from '../storage/order.js';
import type { Dynamic, Like } from '../storage/sizes.js';
import { SparseBuilder } from './builder.js';
import { SparseLdlt, SparseLlt } from './direct/cholesky.js';
import { leastSquaresOf, SparseQr } from './direct/qr.js';
import { fromJson } from './json.js';
import { nonZerosOf } from './operands.js';
import { SparseReductions } from './reductions.js';
import type { OrderingOptions } from './direct/factorization.js';
import { SparseLU } from './direct/lu.js';
import { solveSparse, SparseSolver } from './direct/solver.js';
import { sparseMaker, sparseOf, type AnySparse } from './fields.js';
import { type FloatRead, checkSparseShape, readScalar, type SparseOptions, type ValueList } from './lists.js';
import {
  identity,
  readBlocks,
  readDiagonals,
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
> extends SparseReductions<S, R, C> {
  static {
    sparseMaker.create = (a) => new SparseMatrix(a);
  }

  private constructor(a: Compressed) {
    super(a);
  }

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
    options?: { scalar?: undefined } | null,
  ): SparseMatrix<S, R, C>;
  /** The coefficients of `m` that are not zero, in another scalar. */
  static fromDense<S extends FloatScalar, R extends number, C extends number>(
    m: Operand<Scalar, R, C>,
    options: { scalar: S },
  ): SparseMatrix<S, R, C>;
  static fromDense(m: Operand, options?: SparseOptions | null): AnySparse {
    const scalar = readScalar('fromDense', options);
    return sparseOf(nonZerosOf('fromDense', m, options?.scalar && scalar));
  }

  /**
   * From a value, or a list of them, for each of some diagonals. A positive offset is above the main one.
   *
   * @example
   * SparseMatrix.fromDiagonals(3, 3, { 0: 2, 1: [7, 8] }).toDense().toArray(); // => [[2, 7, 0], [0, 2, 8], [0, 0, 2]]
   */
  static fromDiagonals<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    diagonals: { readonly [offset: number]: Input<NoInfer<S>> | ValueList<NoInfer<S>> },
    options?: SparseOptions<S> | null,
  ): SparseMatrix<Given<S>, R, C> {
    return sparseOf(
      readDiagonals('fromDiagonals', readScalar('fromDiagonals', options), rows, cols, diagonals),
    );
  }

  /**
   * From rows of blocks, each sparse, dense or `null` for zeros. A dense block is stored whole, zeros too.
   *
   * @example
   * const [a, b] = [SparseMatrix.identity(2), Matrix.from([[3, 4]])];
   * SparseMatrix.fromBlocks([[a, b.transpose()], [b, null]]).toDense().toArray(); // => [[1, 0, 3], [0, 1, 4], [3, 4, 0]]
   */
  static fromBlocks<S extends FloatScalar = Float64>(
    blocks: readonly (readonly (Operand<S> | null)[])[],
    options?: SparseOptions<S> | null,
  ): SparseMatrix<S> {
    const scalar = readScalar('fromBlocks', options);
    return sparseOf(readBlocks('fromBlocks', options?.scalar && scalar, blocks));
  }

  /**
   * What gathers entries, blocks and elements' matrices, and then builds their sum.
   *
   * @example
   * const spring = Matrix.from([[1, -1], [-1, 1]]);
   * const chain = SparseMatrix.builder(3, 3).addIndexed([0, 1], [0, 1], spring).addIndexed([1, 2], [1, 2], spring);
   * chain.build().diagonal().toFlat(); // => [1, 2, 1]
   */
  static builder<R extends number, C extends number, S extends FloatScalar = Float64>(
    rows: R,
    cols: C,
    options?: SparseOptions<S> | null,
  ): SparseBuilder<Given<S>, R, C> {
    checkSparseShape('builder', rows, cols);
    return new SparseBuilder(readScalar('builder', options) as Given<S>, rows, cols);
  }

  /**
   * The matrix that `toJSON` described, from the object or its text.
   *
   * @throws {@link cofactor!ParseError | ParseError} if it is anything else.
   * @example
   * SparseMatrix.fromJSON(JSON.stringify(SparseMatrix.identity(3))).trace(); // => 3
   */
  static fromJSON<T extends FloatScalar | 'stored' = Float64>(
    json: unknown,
    options?: ReadOptions<T> | null,
  ): SparseMatrix<FloatRead<T>> {
    return sparseOf(fromJson(json, options));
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

  /**
   * The x with this·x = b, for a square matrix. It substitutes if the matrix is triangular, tries Cholesky and then LDLᴴ
   * if it is self-adjoint, and otherwise takes LU. It scales and refines as the dense `solve` does.
   *
   * @throws {@link cofactor!SingularMatrixError | SingularMatrixError} if it is singular at the working precision.
   * @throws {@link cofactor!LimitError | LimitError} if the factors would not fit in memory.
   * @example
   * const a = SparseMatrix.fromTriplets(2, 2, [[0, 0, 2], [0, 1, 1], [1, 0, 3]]);
   * a.solve(new Vector2d(4, 3)).toFlat(); // => [1, 2]
   */
  solve<K extends number, J extends number, N extends number, B = never>(
    this: SparseMatrix<S, R, Like<R, K>>,
    b: Operand<S, Like<R, J>, N> | MixedScalars<S, B>,
    options?: SolveOptions | null,
  ): Matrix<S, R, N, ColMajor> {
    return solveSparse(this.compressed, b, options);
  }

  /** The factorisation that {@link solve} would choose, to learn its `method` or to solve again. It refuses what that does. */
  solver<K extends number>(this: SparseMatrix<S, R, Like<R, K>>): SparseSolver<S, R> {
    return new SparseSolver(this.compressed);
  }

  /** P·A·Q = L·U, of any square matrix. */
  lu<K extends number>(
    this: SparseMatrix<S, R, Like<R, K>>,
    options?: OrderingOptions | null,
  ): SparseLU<S, R> {
    return new SparseLU(this.compressed, options);
  }

  /**
   * P·A·Pᵀ = L·Lᴴ, of a positive definite matrix with both its triangles stored.
   *
   * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if it is unsymmetric by more than rounding.
   * @throws {@link cofactor!NotPositiveDefiniteError | NotPositiveDefiniteError} naming a row whose pivot is not positive.
   * @throws {@link cofactor!LimitError | LimitError} if L would not fit in memory.
   * @example
   * SparseMatrix.fromDiagonals(3, 3, { 0: 2, 1: -1, '-1': -1 }).llt().solve(Vector3d.ones()).toFlat(); // ≈ [1.5, 2, 1.5]
   */
  llt<K extends number>(
    this: SparseMatrix<S, R, Like<R, K>>,
    options?: OrderingOptions | null,
  ): SparseLlt<S, R> {
    return new SparseLlt(this.compressed, options);
  }

  /**
   * P·A·Pᵀ = L·D·Lᴴ, of any self-adjoint matrix: indefinite, singular, or with zeros on its diagonal.
   *
   * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if it is unsymmetric by more than rounding.
   * @throws {@link cofactor!LimitError | LimitError} if L would not fit in memory.
   * @example
   * SparseMatrix.fromDiagonals(3, 3, { 1: 1, '-1': 1 }).ldlt().inertia(); // => { positive: 1, negative: 1, zero: 1 }
   */
  ldlt<K extends number>(
    this: SparseMatrix<S, R, Like<R, K>>,
    options?: OrderingOptions | null,
  ): SparseLdlt<S, R> {
    return new SparseLdlt(this.compressed, options);
  }

  // The direct solvers.

  /**
   * The x of least ‖A·x − b‖, for any shape, by a refined QR. At full rank it is the shortest; below, it is zero for
   * the columns that depend on others. A dense row costs little.
   *
   * @example
   * const a = SparseMatrix.fromTriplets(3, 2, [[0, 0, 1], [1, 0, 1], [2, 1, 2]]);
   * a.leastSquares(new Vector3d(1, 3, 8)).toFlat(); // ≈ [2, 4]
   */
  leastSquares<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, C, N, ColMajor>;
  leastSquares(b: unknown, extra?: unknown): AnyMatrix {
    return leastSquaresOf(this.compressed, b, extra);
  }

  /**
   * The QR decomposition, for the rank, for R, or to solve least squares many times.
   *
   * @example
   * SparseMatrix.fromDiagonals(3, 4, { 0: 1, 1: -1 }).qr().rank(); // => 3
   */
  qr(options?: OrderingOptions | null): SparseQr<S, R, C> {
    return new SparseQr(this.compressed, options);
  }
}
