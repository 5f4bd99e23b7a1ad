import { checkNotNegative, DomainError, show } from '../../errors.js';
import type { Apply } from '../../linalg/iterative/vectors.js';
import { widened } from '../../linalg/sparse/allocate.js';
import { selfAdjointPart } from '../../linalg/sparse/cholesky/symmetry.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import * as cholesky from '../../linalg/sparse/incomplete/cholesky.js';
import { diagonalSolver, measureColumns, type ColumnSizes } from '../../linalg/sparse/incomplete/diagonal.js';
import { countEntries, solverOf, type IncompleteFactors } from '../../linalg/sparse/incomplete/factors.js';
import * as lu from '../../linalg/sparse/incomplete/lu.js';
import type { Float64, FloatScalar } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { checkSquare, type Operand } from '../../storage/operand.js';
import type { Dynamic, Like } from '../../storage/sizes.js';
import { readMatrix } from './operator.js';
import { readOptions } from './options.js';
import { ApproximateInverse, type Purpose } from './preconditioner.js';

class Jacobi<S extends Scalar, N extends number> extends ApproximateInverse<S, N> {
  private readonly sizes: ColumnSizes;
  private readonly isSquare: boolean;

  constructor(a: Compressed) {
    super(a.scalar, a.cols);
    this.sizes = measureColumns(widened('jacobi', a));
    this.isSquare = a.rows === a.cols;
  }

  applyFor(purpose: Purpose): Apply {
    const damping = purpose.near === 'normal' ? purpose.damping : 0;
    return diagonalSolver(this.sizes, this.isSquare ? purpose.near : 'normal', damping);
  }
}

/** What `incompleteCholesky` and `incompleteLu` give. */
export class IncompleteFactorization<
  out S extends Scalar = Float64,
  out N extends number = Dynamic,
> extends ApproximateInverse<S, N> {
  private readonly factors: IncompleteFactors;

  /** @internal */
  constructor(scalar: Scalar, factors: IncompleteFactors) {
    super(scalar, factors.rows.order.length);
    this.factors = factors;
  }

  /** The entries of the factors; of L alone for `incompleteCholesky`. */
  nonZeros(): number {
    return countEntries(this.factors);
  }

  /** @internal */
  applyFor(): Apply {
    return solverOf(this.factors);
  }
}

/** The options of `incompleteLu`. */
export interface IncompleteLuOptions {
  /** Entries under this fraction of the largest in their column, once the matrix is scaled, are dropped. By default 1e-4. */
  dropTolerance?: number;
  /** The factors have at most this many times the entries of the matrix, 1 or more. By default 10. */
  fill?: number;
}

/**
 * Division by the diagonal: the cheapest preconditioner, which undoes the units of the rows. A zero counts as the norm
 * of its column. `minres` takes its magnitudes, and `lsmr` the diagonal of Aᴴ·A, for which `a` may have any shape.
 *
 * @example
 * const a = SparseMatrix.fromDiagonals(3, 3, { 0: [1, 1e4, 1e8] });
 * conjugateGradient(a, Vector3d.ones(), { preconditioner: jacobi(a) }).iterations; // => 1
 */
export function jacobi<S extends FloatScalar, C extends number>(
  a: Operand<S, Dynamic, C>,
): ApproximateInverse<S, C> {
  return new Jacobi(readMatrix('jacobi', a));
}

/**
 * A Cholesky factor with little more than the entries of the self-adjoint `a`. It is always positive definite: where
 * a pivot fails, it shifts the diagonal and starts again.
 *
 * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if `a` is plainly not.
 * @example
 * const a = SparseMatrix.fromDiagonals(99, 99, { 0: 2, 1: -1, '-1': -1 });
 * conjugateGradient(a, VectorXd.ones(99), { preconditioner: incompleteCholesky(a) }).iterations; // => 1
 */
export function incompleteCholesky<S extends FloatScalar, N extends number, K extends number>(
  a: Operand<S, N, Like<NoInfer<N>, K>>,
): IncompleteFactorization<S, N> {
  const op = 'incompleteCholesky';
  const entries = readMatrix(op, a);
  checkSquare(op, entries);
  const whole = widened(op, selfAdjointPart(op, entries, 'indefinite'));
  return new IncompleteFactorization(entries.scalar, cholesky.incompleteCholesky(op, whole));
}

/**
 * LU factors of any square `a` without their small entries, for `gmres` and `bicgstab`. Zeros on the diagonal do no harm.
 *
 * @example
 * const a = SparseMatrix.fromTriplets(2, 2, [[0, 1, 2], [1, 0, 4]]);
 * incompleteLu(a).solve(new Vector2d(2, 8)).toFlat(); // => [2, 1]
 */
export function incompleteLu<S extends FloatScalar, N extends number, K extends number>(
  a: Operand<S, N, Like<NoInfer<N>, K>>,
  options?: IncompleteLuOptions | null,
): IncompleteFactorization<S, N> {
  const op = 'incompleteLu';
  const { dropTolerance = 1e-4, fill = 10 } = readOptions(op, options, 'dropTolerance, fill');
  checkNotNegative(op, 'dropTolerance', dropTolerance);
  if (typeof fill !== 'number' || !(fill >= 1))
    throw new DomainError(`${op}: fill must be a number, 1 or more, not ${show(fill)}`);
  const entries = readMatrix(op, a);
  checkSquare(op, entries);
  return new IncompleteFactorization(
    entries.scalar,
    lu.incompleteLu(op, widened(op, entries), { dropTolerance, fill }),
  );
}
