import type { Compressed } from '../../linalg/sparse/compressed.js';
import { analyseLu } from '../../linalg/sparse/lu/factor.js';
import type { LuFactors } from '../../linalg/sparse/lu/factors.js';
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
 * P·A·Q = L·U, of any square sparse matrix. The pivots are chosen in units that suit the matrix, and so that the
 * factors stay sparse. `nonZeros()` counts the entries of both factors, each with its diagonal.
 *
 * @example
 * const a = SparseMatrix.fromTriplets(2, 2, [[0, 1, 2], [1, 0, 4], [1, 1, 1]]);
 * const lu = a.lu();
 * lu.solve(new Vector2d(2, 5)).toFlat(); // => [1, 1]
 * lu.matrixL().mul(lu.matrixU()).toDense().toArray(); // => [[4, 1], [0, 2]]
 */
export class SparseLU<
  out S extends Scalar = Float64,
  out N extends number = Dynamic,
> extends SquareSparseFactorization<S, N> {
  /** @internal */
  declare readonly factors: LuFactors;

  /** @internal */
  constructor(a: Compressed, options?: OrderingOptions | null) {
    super('lu', a, analyseLu, options);
  }

  /** L, lower triangular with ones on its diagonal. */
  matrixL(): SparseMatrix<S, N, N> {
    return sparseOf(this.factors.factor('matrixL', 'lower'));
  }

  /** U, upper triangular. */
  matrixU(): SparseMatrix<S, N, N> {
    return sparseOf(this.factors.factor('matrixU', 'upper'));
  }

  /** P, which orders the rows. */
  permutationP(): Permutation<S, N, ColMajor> {
    return this.permutation(invertOrder(this.factors.elimination.rowOrder));
  }

  /** Q, which orders the columns. */
  permutationQ(): Permutation<S, N, ColMajor> {
    return this.permutation(this.factors.elimination.columnOrder);
  }
}
