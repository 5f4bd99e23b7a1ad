// From a caller's arguments to an iteration for each column of b, and from there to a result or an error.
import { checkFunction, checkNotNegative, ConvergenceError, ShapeError } from '../../errors.js';
import { Solver, type Outcome } from '../../linalg/iterative/iterate.js';
import { squareJudges } from '../../linalg/iterative/judge-square.js';
import { damped, leastSquaresJudges } from '../../linalg/iterative/least-squares.js';
import type { Method } from '../../linalg/iterative/method.js';
import { bytesOf, newVector, residentProducts, withResidence } from '../../linalg/iterative/resident.js';
import { norm, type LinearMap } from '../../linalg/iterative/vectors.js';
import { checkFinite, overflowError, type Floats } from '../../linalg/scaling.js';
import { selfAdjointPart } from '../../linalg/sparse/cholesky/symmetry.js';
import { matrixOf } from '../../matrix/matrix.js';
import { COLS, traitsOf } from '../../matrix/traits.js';
import { Float32 } from '../../scalar/floats.js';
import { formatFloat } from '../../scalar/format.js';
import type { Scalar } from '../../scalar/scalar.js';
import { copy } from '../../storage/copy.js';
import { checkSquare, readOperand } from '../../storage/operand.js';
import { blockOf, shapeText, zeros, type Strided } from '../../storage/strided.js';
import { readFiniteRightSide } from '../direct/factorization.js';
import { asWideColumn, readOperator, type BareOperator } from './operator.js';
import { checkCount, type IterativeOptions, type IterativeResult } from './options.js';
import { ApproximateInverse, readPreconditioner, type Purpose } from './preconditioner.js';

/** In exact arithmetic n iterations would do. Rounding delays an ill-conditioned problem, and a small one most. */
const ITERATIONS_PER_UNKNOWN = 10;
const LEAST_CAP = 1000;

/** A method, its judge and the iteration around them keep fewer vectors than this. */
const VECTORS = 18;

/** The rest of a basis is in ordinary arrays, whose pages cost nothing until a step reaches them. */
const MOST_RESIDENT_BASIS = 128;

/** The digits of a residual in a message. */
const SHOWN_DIGITS = 3;

/** What the method iterates on. */
function mapFor(op: string, a: BareOperator, purpose: Purpose): LinearMap {
  if (purpose.near === 'normal') return damped(a, purpose.damping);
  checkSquare(op, a, '; use lsmr');
  if (purpose.near === 'general' || !a.entries) return a;
  // On compressed columns the product with the adjoint is the faster.
  return selfAdjointPart(op, a.entries, 'indefinite', 'gmres or bicgstab') === a.entries
    ? { ...a, apply: a.applyAdjoint }
    : a;
}

/** A copy of the caller's guess, or zeros. */
function startFor(op: string, { scalar, cols }: BareOperator, count: number, given: unknown): Strided {
  const start = zeros(op, scalar, cols, count);
  if (given === undefined || given === null) return start;
  const guess = readOperand(op, given, scalar);
  if (guess.rows !== cols || guess.cols !== count)
    throw new ShapeError(
      `${op}: the guess is ${shapeText(guess)} and the solution ${shapeText(start)}; they must agree`,
    );
  checkFinite(op, guess as Floats);
  copy(guess, start);
  return start;
}

/**
 * Solves by `method`, which needs what `purpose` says of its matrix and of its preconditioner, and keeps a `basis` of
 * so many vectors.
 *
 * @internal
 */
export function runMethod<S extends Scalar, N extends number, M extends number>(
  op: string,
  method: Method,
  purpose: Purpose,
  matrix: unknown,
  right: unknown,
  options: IterativeOptions<S>,
  basis = 0,
): IterativeResult<S, N, M> {
  const a = readOperator(op, matrix, purpose.near === 'normal' ? 'applyAdjoint' : undefined);
  const { entries, rows, cols, width } = a;
  const vectors = (VECTORS + Math.min(basis, 2 * cols, MOST_RESIDENT_BASIS)) * Math.max(rows, cols) * width;
  const { preconditioner } = options;
  const more = preconditioner instanceof ApproximateInverse ? preconditioner.residentBytes() : 0;
  return withResidence(8 * vectors + (entries ? bytesOf(entries) : 0) + more, () =>
    solveColumns(
      op,
      method,
      purpose,
      entries ? { ...a, ...residentProducts(entries, a) } : a,
      right,
      options,
    ),
  );
}

function solveColumns<S extends Scalar, N extends number, M extends number>(
  op: string,
  method: Method,
  purpose: Purpose,
  a: BareOperator,
  right: unknown,
  options: IterativeOptions<S>,
): IterativeResult<S, N, M> {
  const { scalar, rows, cols, width } = a;
  const { epsilon } = scalar;
  const {
    tolerance = Math.sqrt(epsilon),
    maxIterations = Math.max(ITERATIONS_PER_UNKNOWN * cols, LEAST_CAP),
    onIteration,
  } = options;
  checkNotNegative(op, 'tolerance', tolerance);
  checkCount(op, 'maxIterations', maxIterations, 0);
  if (onIteration !== undefined) checkFunction(`${op}: onIteration`, onIteration);
  const map = mapFor(op, a, purpose);
  const known = readFiniteRightSide(op, a, right);
  const solution = startFor(op, a, known.cols, options.guess);
  const solver = new Solver(
    op,
    method,
    map,
    readPreconditioner(op, options.preconditioner, scalar, cols, purpose),
  );
  const demand = { tolerance, epsilon, takesFloor: options.tolerance === undefined };
  const judgeOf =
    purpose.near === 'normal'
      ? leastSquaresJudges(a, purpose.damping, demand)
      : squareJudges(op, map, a.entries, demand);

  const [b, x] = [rows, cols].map((length) => newVector(op, length * width));
  let stopped = false;
  const observe =
    onIteration &&
    ((iteration: number, residual: number) => !(stopped = onIteration({ iteration, residual }) === false));
  const outcomes = Array.from({ length: known.cols }, (_, j): Outcome => {
    const column = blockOf(solution, 0, j, cols, 1);
    copy(blockOf(known, 0, j, rows, 1), asWideColumn(scalar, b));
    copy(column, asWideColumn(scalar, x));
    const unit = norm(b);
    if (unit === Infinity) throw overflowError(op, scalar);
    let outcome: Outcome = { iterations: 0, residual: 0 };
    if (unit === 0) x.fill(0);
    else {
      const single = scalar.real === Float32;
      outcome = solver.solve(
        { judge: judgeOf(b), unit, tolerance, maxIterations: stopped ? 0 : maxIterations, single, observe },
        x,
      );
    }
    copy(asWideColumn(scalar, x), column);
    return stopped ? { ...outcome, failure: undefined } : outcome;
  });

  const largest = (name: 'iterations' | 'residual'): number =>
    outcomes.reduce((most, outcome) => Math.max(most, outcome[name]), 0);
  const result: IterativeResult<S, N, M> = {
    x: matrixOf(solution, traitsOf(right) & COLS),
    iterations: largest('iterations'),
    residual: largest('residual'),
  };
  const failed = outcomes.findIndex(({ failure }) => failure !== undefined);
  if (failed < 0) return result;
  const { iterations, residual, failure } = outcomes[failed];
  const [found, wanted] = [residual, tolerance].map((value) => formatFloat(value, SHOWN_DIGITS));
  const hidden =
    residual <= tolerance && purpose.near !== 'normal' ? ' (but more with each row in its own units)' : '';
  const message = `${op}: after ${iterations} iterations the residual${known.cols > 1 ? ` of column ${failed}` : ''} is ${found}${hidden}, for a tolerance of ${wanted}; ${failure}`;
  throw Object.defineProperty(new ConvergenceError(message), 'result', { value: result });
}
