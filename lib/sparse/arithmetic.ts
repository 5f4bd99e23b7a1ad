import { ScalarError } from '../errors.js';
import { scale } from '../linalg/elementwise.js';
import { newValues, onPattern, storedValues, withColumn } from '../linalg/sparse/allocate.js';
import { kronecker } from '../linalg/sparse/assemble.js';
import { add, cwiseProduct } from '../linalg/sparse/combine.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { addToDense, mapEntries, valueAt } from '../linalg/sparse/dense.js';
import { multiply } from '../linalg/sparse/multiply.js';
import { permute } from '../linalg/sparse/permute.js';
import { timesDense } from '../linalg/sparse/times-dense.js';
import { adjoint, conjugateInPlace, transpose } from '../linalg/sparse/transpose.js';
import { Matrix, matrixOf } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import type { ReadonlyDiagonal } from '../matrix/readonly.js';
import type { DiagonalMatrix } from '../matrix/topics/structure/diagonal.js';
import { Permutation } from '../matrix/topics/structure/permutation.js';
import { COLS, ROW_MAJOR, traitsOf } from '../matrix/traits.js';
import { abs, imagPart, neg, realPart, type Num } from '../scalar/numeric.js';
import { checkSameScalar, type Input, type Scalar } from '../scalar/scalar.js';
import type { MixedScalars } from '../storage/mistakes.js';
import {
  checkInner,
  checkOperand,
  checkSameShape,
  isOperand,
  readOperand,
  type Operand,
} from '../storage/operand.js';
import type { Operator, Side } from '../storage/operator.js';
import { ColMajor, type StorageOrder } from '../storage/order.js';
import type { Like, Times } from '../storage/sizes.js';
import { readAt, zeros, type Strided } from '../storage/strided.js';
import { sparseOf, type AnySparse } from './fields.js';
import type { SparseMatrix } from './matrix.js';
import { entriesOf, hasPattern } from './operands.js';
import { SparseParts } from './parts.js';

/** A diagonal or a permutation, with which a product or a sum stays sparse. */
export type OnePerColumn<S extends Scalar, N extends number> =
  DiagonalMatrix<S, N> | ReadonlyDiagonal<S, N> | Permutation<S, N>;

// The main entry point cannot name a sparse matrix, so these two learn of it here.
declare module '../matrix/topics/structure/diagonal.js' {
  interface DiagonalMatrix<S, N, O> {
    /** The product with a sparse matrix, which is sparse. */
    mul<K extends number, M extends number>(b: SparseMatrix<S, Like<N, K>, M>): SparseMatrix<S, N, M>;
    /** The matrix product, in O(mn). */
    mul<K extends number, M extends number, B = never>(
      b: Operand<S, Like<N, K>, M> | MixedScalars<S, B>,
    ): Matrix<S, N, M, O>;
  }
}

declare module '../matrix/topics/structure/permutation.js' {
  interface Permutation<S, N, O> {
    /** The product with a sparse matrix, which is sparse. */
    mul<K extends number, M extends number>(b: SparseMatrix<S, Like<N, K>, M>): SparseMatrix<S, N, M>;
    /** The matrix product, in O(mn). */
    mul<K extends number, M extends number, B = never>(
      b: Operand<S, Like<N, K>, M> | MixedScalars<S, B>,
    ): Matrix<S, N, M, O>;
  }
}

function scaled<M extends AnySparse>(op: string, a: Compressed, k: unknown, divide = false): M {
  const factor = a.scalar.coerce(k, op);
  const result = onPattern(a, a.scalar, newValues(op, a.scalar, a.pointers[a.cols]));
  scale(storedValues(a), storedValues(result), factor, divide);
  return sparseOf(result);
}

function summed(op: string, a: Compressed, b: unknown, sign: 1 | -1): AnySparse | AnyMatrix {
  if (typeof b === 'number') {
    throw new ScalarError(
      `${op}: cannot combine a sparse matrix with the number ${b}; use map for its entries, or SparseMatrix.identity(n).mul(${b}) for its diagonal`,
    );
  }
  checkOperand(op, b, a.scalar);
  checkSameShape(op, a, b);
  if (hasPattern(b)) return sparseOf(add(op, a, entriesOf(op, b), sign));
  const result = Matrix.from(b);
  if (sign < 0) result.mulAssign(-1);
  addToDense(a, 1, result);
  return result;
}

/** The real numbers that `part` takes from each entry. */
function realOf<M extends AnySparse>(op: string, a: Compressed, part: (z: Num) => number): M {
  return sparseOf(mapEntries(op, a, a.scalar.real, (p) => part(valueAt(a, p))));
}

/** Arithmetic */
export abstract class SparseArithmetic<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseParts<S, R, C> {
  /** The transpose, as a new matrix. */
  transpose(): SparseMatrix<S, C, R> {
    return sparseOf(transpose(this.compressed));
  }

  /** The conjugate transpose, as a new matrix. */
  adjoint(): SparseMatrix<S, C, R> {
    return sparseOf(adjoint(this.compressed));
  }

  /** The complex conjugate. */
  conjugate(): SparseMatrix<S, R, C> {
    return sparseOf(
      conjugateInPlace(withColumn('conjugate', this.compressed, storedValues(this.compressed))),
    );
  }

  /** The real parts. */
  real(): SparseMatrix<S['real'], R, C> {
    return realOf('real', this.compressed, realPart);
  }

  /** The imaginary parts. */
  imag(): SparseMatrix<S['real'], R, C> {
    return realOf('imag', this.compressed, imagPart);
  }

  /** The magnitudes. */
  cwiseAbs(): SparseMatrix<S['real'], R, C> {
    return realOf('cwiseAbs', this.compressed, abs);
  }

  /** The opposite. */
  neg(): SparseMatrix<S, R, C> {
    return scaled('neg', this.compressed, -1);
  }

  /** The sum with a dense matrix, which is dense. */
  add<K extends number, N extends number>(b: Matrix<S, Like<R, K>, Like<C, N>>): Matrix<S, R, C>;
  /** The sum with a sparse matrix, a diagonal or a permutation. It has the entries of both, even where they cancel. */
  add<K extends number, N extends number, B = never>(
    b: SparseMatrix<S, Like<R, K>, Like<C, N>> | OnePerColumn<S, Like<R, K>> | MixedScalars<S, B>,
  ): SparseMatrix<S, R, C>;
  add(b: unknown): AnySparse | AnyMatrix {
    return summed('add', this.compressed, b, 1);
  }

  /** The difference with a dense matrix, which is dense. */
  sub<K extends number, N extends number>(b: Matrix<S, Like<R, K>, Like<C, N>>): Matrix<S, R, C>;
  /** The difference with a sparse matrix, a diagonal or a permutation. It has the entries of both. */
  sub<K extends number, N extends number, B = never>(
    b: SparseMatrix<S, Like<R, K>, Like<C, N>> | OnePerColumn<S, Like<R, K>> | MixedScalars<S, B>,
  ): SparseMatrix<S, R, C>;
  sub(b: unknown): AnySparse | AnyMatrix {
    return summed('sub', this.compressed, b, -1);
  }

  /**
   * The product with a dense matrix, which is dense. It costs the stored entries for each column of `b`.
   *
   * @throws {@link cofactor!ShapeError | ShapeError} unless the columns of this equal the rows of `b`.
   */
  mul<K extends number, N extends number, O extends StorageOrder>(
    b: Matrix<S, Like<C, K>, N, O>,
  ): Matrix<S, R, N, O>;
  /**
   * The product with a sparse matrix, which is sparse.
   *
   * @example
   * const shift = SparseMatrix.fromDiagonals(3, 3, { 1: 1 });
   * [...shift.mul(shift).entries()]; // => [[0, 2, 1]]
   */
  mul<K extends number, N extends number>(b: SparseMatrix<S, Like<C, K>, N>): SparseMatrix<S, R, N>;
  /** Every entry times a coefficient, or the product with a diagonal or a permutation. */
  mul<K extends number>(b: Input<S> | OnePerColumn<S, Like<C, K>>): SparseMatrix<S, R, C>;
  /** The product with an expression or any other operand, which is dense. */
  mul<K extends number, N extends number, B = never>(
    b: Operand<S, Like<C, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, R, N>;
  mul(b: unknown): AnySparse | AnyMatrix {
    const { compressed: a, scalar } = this;
    if (!isOperand(b) && !Array.isArray(b) && !ArrayBuffer.isView(b)) return scaled('mul', a, b);
    checkOperand('mul', b, scalar);
    checkInner('mul', a, b);
    if (b instanceof Permutation) return sparseOf(permute('mul', a, undefined, b.indices));
    if (hasPattern(b)) return sparseOf(multiply(a, entriesOf('mul', b)));
    const order = b instanceof Matrix ? b.order : ColMajor;
    const result = zeros('mul', scalar, a.rows, b.cols, order);
    timesDense(a, 'left', readOperand('mul', b), result);
    return matrixOf(result, (order === ColMajor ? 0 : ROW_MAJOR) | (traitsOf(b) & COLS));
  }

  /** Every stored entry divided by `k`. */
  div(k: Input<S>): SparseMatrix<S, R, C> {
    return scaled('div', this.compressed, k, true);
  }

  /** The product coefficient by coefficient. It has the entries that both store; with a dense `b`, those of this. */
  cwiseProduct<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): SparseMatrix<S, R, C> {
    const [op, a] = ['cwiseProduct', this.compressed];
    checkOperand(op, b, this.scalar);
    checkSameShape(op, a, b);
    if (hasPattern(b)) return sparseOf(cwiseProduct(op, a, entriesOf(op, b)));
    const other = readOperand(op, b, a.scalar);
    return sparseOf(
      mapEntries(op, a, a.scalar, (p, i, j) => a.scalar.mul(valueAt(a, p), readAt(other, i, j))),
    );
  }

  /**
   * The Kronecker product: a copy of `b` for each entry of this, scaled by it. A dense `b` is stored whole.
   *
   * @example
   * const [line, one] = [SparseMatrix.fromDiagonals(3, 3, { 0: 2, 1: -1, '-1': -1 }), SparseMatrix.identity(3)];
   * line.kronecker(one).add(one.kronecker(line)).nonZeros(); // => 33
   */
  kronecker<M extends number, N extends number, P extends number, Q extends number, B = never>(
    this: SparseMatrix<S, M, N>,
    b: Operand<S, P, Q> | MixedScalars<S, B>,
  ): SparseMatrix<S, Times<M, P>, Times<N, Q>> {
    return sparseOf(kronecker('kronecker', this.compressed, entriesOf('kronecker', b, this.scalar)));
  }

  /** As `Operator` has it. @internal */
  multiplyInto(side: Side, a: Strided, target: Strided): void {
    timesDense(this.compressed, side, a, target);
  }

  /** As `Operator` has it. @internal */
  updateProduct(side: Side, a: Strided, target: Strided, alpha: Num, beta: Num): void {
    timesDense(this.compressed, side, a, target, alpha, beta);
  }

  /** As `Operator` has it. @internal */
  addTo(op: string, target: Strided, factor: Num, sign: 1 | -1): void {
    checkSameScalar(op, target.scalar, this.scalar);
    checkSameShape(op, target, this);
    addToDense(this.compressed, sign > 0 ? factor : neg(factor), target);
  }

  /** As `Operator` has it. @internal */
  premultiplied(left: Operator): AnySparse {
    const a = this.compressed;
    return sparseOf(
      left instanceof Permutation ? permute('mul', a, left.indices) : multiply(entriesOf('mul', left), a),
    );
  }
}
