import type { Inertia } from '../../linalg/sparse/cholesky/inertia.js';
import { analyseLdlt, type LdltFactors } from '../../linalg/sparse/cholesky/ldlt.js';
import { analyseLlt, type LltFactors } from '../../linalg/sparse/cholesky/llt.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { invertOrder } from '../../linalg/sparse/ordering/graph.js';
import type { Permutation } from '../../matrix/topics/structure/permutation.js';
import type { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic } from '../../storage/sizes.js';
import { sparseOf } from '../fields.js';
import type { SparseMatrix } from '../matrix.js';
import { type OrderingOptions, SquareSparseFactorization } from './factorization.js';

/**
 * P·A·Pᵀ = L·Lᴴ, of a positive definite sparse matrix.
 *
 * @example
 * const a = SparseMatrix.fromDiagonals(2, 2, { 0: [4, 10], 1: 2, '-1': 2 });
 * const llt = a.llt({ ordering: 'natural' });
 * llt.matrixL().toDense().toArray(); // => [[2, 0], [1, 3]]
 * llt.compute(a.mul(4)).solve(new Vector2d(24, 48)).toFlat(); // => [1, 1]
 */
export class SparseLlt<
  out S extends Scalar = Float64,
  out N extends number = Dynamic,
> extends SquareSparseFactorization<S, N> {
  /** @internal */
  declare readonly factors: LltFactors;

  /** @internal */
  constructor(a: Compressed, options?: OrderingOptions | null) {
    super('llt', a, analyseLlt, options);
  }

  /** L: lower triangular, with a positive diagonal. Its pattern depends only on that of the matrix. */
  matrixL(): SparseMatrix<S, N, N> {
    return sparseOf(this.factors.matrixL('matrixL'));
  }

  /** Lᴴ. */
  matrixU(): SparseMatrix<S, N, N> {
    return this.matrixL().adjoint();
  }

  /** P, which orders the rows and columns: the `ordering` itself, if that was a `Permutation`. */
  permutationP(): Permutation<S, N, ColMajor> {
    return this.permutation(invertOrder(this.factors.analysis.order));
  }
}

/**
 * P·A·Pᵀ = L·D·Lᴴ, of any self-adjoint sparse matrix. D has 1×1 and 2×2 blocks, which are chosen for stability, so P and
 * the pattern of L depend on the values too.
 *
 * @example
 * const ldlt = SparseMatrix.fromTriplets(2, 2, [[0, 1, 1], [1, 0, 1]]).ldlt();
 * ldlt.solve(new Vector2d(3, 4)).toFlat(); // => [4, 3]
 * ldlt.inertia(); // => { positive: 1, negative: 1, zero: 0 }
 */
export class SparseLdlt<
  out S extends Scalar = Float64,
  out N extends number = Dynamic,
> extends SquareSparseFactorization<S, N> {
  /** @internal */
  declare readonly factors: LdltFactors;

  /** @internal */
  constructor(a: Compressed, options?: OrderingOptions | null) {
    super('ldlt', a, analyseLdlt, options);
  }

  /** How many eigenvalues of the matrix are positive, negative, and zero but for rounding. */
  inertia(): Inertia {
    return this.factors.inertia();
  }

  /** L: lower triangular, with ones on its diagonal. */
  matrixL(): SparseMatrix<S, N, N> {
    return sparseOf(this.factors.matrixL('matrixL'));
  }

  /** D: self-adjoint, with 1×1 and 2×2 blocks on its diagonal. */
  matrixD(): SparseMatrix<S, N, N> {
    return sparseOf(this.factors.matrixD('matrixD'));
  }

  /** P, which orders the rows and columns. */
  permutationP(): Permutation<S, N, ColMajor> {
    return this.permutation(invertOrder(this.factors.parts.order));
  }
}
