import { checkNotNegative } from '../../errors.js';
import { bicgstab as bicgstabMethod } from '../../linalg/iterative/bicgstab.js';
import { conjugateGradient as conjugateGradientMethod } from '../../linalg/iterative/conjugate-gradient.js';
import { gmres as gmresMethod } from '../../linalg/iterative/gmres.js';
import { lsmr as lsmrMethod } from '../../linalg/iterative/lsmr.js';
import { minres as minresMethod } from '../../linalg/iterative/minres.js';
import type { FloatScalar } from '../../scalar/floats.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import type { Operand } from '../../storage/operand.js';
import type { Like } from '../../storage/sizes.js';
import type { MatrixOrOperator } from './operator.js';
import {
  checkCount,
  readOptions,
  type GmresOptions,
  type IterativeOptions,
  type IterativeResult,
  type LsmrOptions,
} from './options.js';
import { runMethod } from './run.js';

const EXAMPLE = 'tolerance, guess, preconditioner';

/** SciPy has 20, and Eigen and PETSc this. */
const DEFAULT_RESTART = 30;

/**
 * Solves A·x = b for a self-adjoint, positive definite A. A semidefinite one will do if there is a solution.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} with the best iterate as its `result`. For an
 * indefinite matrix it names `minres`.
 * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if A is a matrix, and plainly not.
 * @example
 * const a = SparseMatrix.fromDiagonals(3, 3, { 0: 2, 1: -1, '-1': -1 });
 * conjugateGradient(a, new Vector3d(1, 0, 1)).x.toFlat(); // ≈ [1, 1, 1]
 */
export function conjugateGradient<
  S extends FloatScalar,
  R extends number,
  J extends number,
  K extends number,
  M extends number,
  B = never,
>(
  a: MatrixOrOperator<S, R, Like<NoInfer<R>, J>>,
  b: Operand<NoInfer<S>, Like<NoInfer<R>, K>, M> | MixedScalars<NoInfer<S>, B>,
  options?: IterativeOptions<NoInfer<S>> | null,
): IterativeResult<S, R, M> {
  const op = 'conjugateGradient';
  return runMethod(
    op,
    conjugateGradientMethod,
    { near: 'definite' },
    a,
    b,
    readOptions(op, options, EXAMPLE),
  );
}

/**
 * Solves A·x = b for any self-adjoint A, such as a saddle point. A preconditioner must be positive definite.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} with the best iterate as its `result`.
 * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if A is a matrix, and plainly not.
 * @example
 * minres(Matrix.from([[0, 1], [1, 0]]), new Vector2d(3, 4)).x.toFlat(); // ≈ [4, 3]
 */
export function minres<
  S extends FloatScalar,
  R extends number,
  J extends number,
  K extends number,
  M extends number,
  B = never,
>(
  a: MatrixOrOperator<S, R, Like<NoInfer<R>, J>>,
  b: Operand<NoInfer<S>, Like<NoInfer<R>, K>, M> | MixedScalars<NoInfer<S>, B>,
  options?: IterativeOptions<NoInfer<S>> | null,
): IterativeResult<S, R, M> {
  const op = 'minres';
  return runMethod(op, minresMethod, { near: 'definite' }, a, b, readOptions(op, options, EXAMPLE));
}

/**
 * Solves A·x = b for any square A. Its residual never rises; if it stalls, raise `restart`.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} with the best iterate as its `result`.
 * @example
 * const a = SparseMatrix.fromDiagonals(50, 50, { 0: 2, 1: -0.5, '-1': -1.5 });
 * gmres(a, a.mul(VectorXd.ones(50)), { preconditioner: incompleteLu(a) }).x.mean(); // ≈ 1
 */
export function gmres<
  S extends FloatScalar,
  R extends number,
  J extends number,
  K extends number,
  M extends number,
  B = never,
>(
  a: MatrixOrOperator<S, R, Like<NoInfer<R>, J>>,
  b: Operand<NoInfer<S>, Like<NoInfer<R>, K>, M> | MixedScalars<NoInfer<S>, B>,
  options?: GmresOptions<NoInfer<S>> | null,
): IterativeResult<S, R, M> {
  const op = 'gmres';
  const given = readOptions(op, options, EXAMPLE);
  const { restart = DEFAULT_RESTART } = given;
  checkCount(op, 'restart', restart, 1);
  return runMethod(op, gmresMethod(restart), { near: 'general' }, a, b, given, 2 * restart);
}

/**
 * Solves A·x = b for any square A, in less memory than `gmres` and less steadily. If it breaks down, it starts afresh.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} with the best iterate as its `result`.
 * @example
 * bicgstab(Matrix.from([[1, 2], [0, 1]]), new Vector2d(3, 1)).x.toFlat(); // ≈ [1, 1]
 */
export function bicgstab<
  S extends FloatScalar,
  R extends number,
  J extends number,
  K extends number,
  M extends number,
  B = never,
>(
  a: MatrixOrOperator<S, R, Like<NoInfer<R>, J>>,
  b: Operand<NoInfer<S>, Like<NoInfer<R>, K>, M> | MixedScalars<NoInfer<S>, B>,
  options?: IterativeOptions<NoInfer<S>> | null,
): IterativeResult<S, R, M> {
  const op = 'bicgstab';
  return runMethod(op, bicgstabMethod, { near: 'general' }, a, b, readOptions(op, options, EXAMPLE));
}

/**
 * The x that minimises ‖b − A·x‖, for any shape and rank; with no guess and no preconditioner, the shortest such. It
 * returns when the residual r is within `tolerance`, or when ‖Aᴴ·r − damping²·x‖ ≤ tolerance·‖A‖·‖r‖.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} with the best iterate as its `result`.
 * @example
 * lsmr(Matrix.from([[1, 0], [1, 1], [1, 2]]), new Vector3d(1, 2, 6)).x.toFlat(); // ≈ [0.5, 2.5]
 */
export function lsmr<
  S extends FloatScalar,
  R extends number,
  C extends number,
  K extends number,
  M extends number,
  B = never,
>(
  a: MatrixOrOperator<S, R, C>,
  b: Operand<NoInfer<S>, Like<NoInfer<R>, K>, M> | MixedScalars<NoInfer<S>, B>,
  options?: LsmrOptions<NoInfer<S>> | null,
): IterativeResult<S, C, M> {
  const op = 'lsmr';
  const given = readOptions(op, options, EXAMPLE);
  const { damping = 0 } = given;
  checkNotNegative(op, 'damping', damping);
  return runMethod(op, lsmrMethod, { near: 'normal', damping }, a, b, given);
}
