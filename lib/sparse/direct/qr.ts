import { DomainError, show } from '../../errors.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { analyseQr, type RankedQr } from '../../linalg/sparse/qr/decompose.js';
import { sparseLeastSquares } from '../../linalg/sparse/qr/least-squares.js';
import { maker } from '../../matrix/core/fields.js';
import type { AnyMatrix } from '../../matrix/signatures.js';
import type { Permutation } from '../../matrix/topics/structure/permutation.js';
import { COLS, traitsOf } from '../../matrix/traits.js';
import type { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic } from '../../storage/sizes.js';
import { sparseOf } from '../fields.js';
import type { SparseMatrix } from '../matrix.js';
import {
  checkFiniteEntries,
  type OrderingOptions,
  readFiniteRightSide,
  SparseFactorization,
} from './factorization.js';

/**
 * A·P = Q·R of any sparse matrix, computed in double precision. `solve` is least squares, with zeros for the columns
 * that depend on others. `nonZeros()` counts the entries of R and of the reflectors that stand for Q.
 *
 * @example
 * const qr = SparseMatrix.fromDense(Matrix.from([[3, 0, 6], [4, 0, 8], [0, 2, 0]])).qr({ ordering: 'natural' });
 * qr.rank(); // => 2
 * qr.solve(new Vector3d(3, 4, 4)).toFlat(); // ≈ [1, 2, 0]
 */
export class SparseQr<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
> extends SparseFactorization<S, R, C> {
  /** @internal */
  declare readonly factors: RankedQr;

  /** @internal */
  constructor(a: Compressed, options?: OrderingOptions | null) {
    super('qr', a, analyseQr, options);
  }

  /** The thin R: upper triangular, with min(m, n) rows, of which those past the rank are empty. */
  matrixR(): SparseMatrix<S, Dynamic, C> {
    return sparseOf(this.factors.upper('matrixR'));
  }

  /** P, which orders the columns and puts the dependent ones last. */
  colsPermutation(): Permutation<S, C, ColMajor> {
    return this.permutation(this.factors.order());
  }

  /** How many columns are independent, each measured by its own length. */
  rank(): number {
    return this.factors.rank;
  }
}

/** The method `leastSquares`. `extra` is what a caller passed in the place of the dense call's options. @internal */
export function leastSquaresOf<M extends AnyMatrix>(a: Compressed, b: unknown, extra: unknown): M {
  const op = 'leastSquares';
  if (extra !== undefined && extra !== null) {
    throw new DomainError(
      `${op}: takes no options for a sparse matrix, but got ${show(extra)}; to weigh equations, multiply both sides by a diagonal`,
    );
  }
  const known = readFiniteRightSide(op, a, b);
  checkFiniteEntries(op, a);
  return maker.create(sparseLeastSquares(op, a, known), traitsOf(b) & COLS) as M;
}
