// A few eigenpairs or singular triplets of a large matrix or an operator: the checks of the arguments, and the results.
import { checkChoice, checkNotNegative, checkNumber, DomainError, ShapeError, show } from '../errors.js';
import { toleratedError } from '../kernels/tolerated-error.js';
import { generalPairs } from '../linalg/eigenpairs/general.js';
import type { Pairs } from '../linalg/eigenpairs/problem.js';
import type { Goal } from '../linalg/eigenpairs/search.js';
import { selfAdjointPairs } from '../linalg/eigenpairs/self-adjoint.js';
import { largestTriplets } from '../linalg/eigenpairs/singular.js';
import type { Floats } from '../linalg/scaling.js';
import { type Matrix, matrixOf } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import { ONE_COL } from '../matrix/traits.js';
import { Complex } from '../scalar/complex.js';
import { complexOf, type ComplexOf, type Float64 } from '../scalar/floats.js';
import { imagPart, realPart } from '../scalar/numeric.js';
import { type Rng, seededRandom, uniformSource } from '../scalar/random.js';
import { checkSameScalar, type Scalar } from '../scalar/scalar.js';
import { copyOf } from '../storage/copy.js';
import { checkSameShape, checkSquare, isIndex, type Operand } from '../storage/operand.js';
import type { ColMajor } from '../storage/order.js';
import type { Dynamic, Like } from '../storage/sizes.js';
import { shapeText, zeros } from '../storage/strided.js';
import { type BareOperator, type MatrixOrOperator, readMatrix, readOperator } from './iterative/operator.js';

/** What `selfAdjointEigenpairs`, `eigenpairs` and `truncatedSvd` all take. */
export interface EigenSearchOptions {
  /**
   * Each pair has ‖A·x − λ·x‖ ≤ tolerance·(‖A‖ + |λ|)·‖x‖, or is at the floor of rounding. The search aims lower, at this
   * share of each value itself. By default ε^⅔: 3.6e-11, or 2.4e-5 in single precision.
   */
  tolerance?: number;
  /** The most products with the matrix or its inverse. By default, 20 for each row, from 5,000 to 100,000, and 300 for each pair. */
  maxIterations?: number;
  /** The source of the starting vectors. By default a seeded one, so that a call repeats exactly. */
  rng?: Rng;
}

/** The options of `selfAdjointEigenpairs`. `K` is inferred. */
export interface SelfAdjointEigenpairsOptions<
  S extends Scalar = Float64,
  N extends number = Dynamic,
  K extends number = Dynamic,
> extends EigenSearchOptions {
  /** Which end of the spectrum, by sign and not by magnitude. By default, `'largest'`. */
  which?: 'largest' | 'smallest';
  /** Instead of `which`: those nearest to this number, which may itself be an eigenvalue. */
  near?: number;
  /** A positive definite B, sparse or dense, for the problem A·x = λ·B·x. */
  b?: Operand<S, Like<N, K>, Like<N, K>>;
}

/** The options of `eigenpairs`. */
export interface EigenpairsOptions extends EigenSearchOptions {
  /** By default, `'largestMagnitude'`. */
  which?: 'largestMagnitude' | 'largestReal';
  /** Instead of `which`: those nearest to this number, which may itself be an eigenvalue. */
  near?: number | Complex;
}

const copied = <M extends AnyMatrix>(a: Floats, traits = 0): M => matrixOf(copyOf(a), traits);

/** Some eigenvalues, of the scalar `V`, with their vectors of `N` rows, of the scalar `S`. */
export class Eigenpairs<
  out V extends Scalar,
  out S extends Scalar,
  out N extends number = Dynamic,
  out K extends number = Dynamic,
> {
  /** @internal */
  private readonly pairs: Pairs;

  /** @internal */
  constructor(pairs: Pairs) {
    this.pairs = pairs;
  }

  /** The eigenvalues, each as often as it is repeated: ascending from `selfAdjointEigenpairs`, the best first from `eigenpairs`. */
  eigenvalues(): Matrix<V, K, 1, ColMajor> {
    return copied(this.pairs.values, ONE_COL);
  }

  /** A column for each, of unit length. Those of a self-adjoint matrix are orthonormal; with B, such that Vᴴ·B·V = I. */
  eigenvectors(): Matrix<S, N, K, ColMajor> {
    return copied(this.pairs.vectors);
  }
}

/** A ≈ U·S·Vᴴ, the best approximation of rank `K`. */
export class TruncatedSvd<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out K extends number = Dynamic,
> {
  /** @internal */
  private readonly factors: Record<'values' | 'u' | 'v', Floats>;

  /** @internal */
  constructor(factors: Record<'values' | 'u' | 'v', Floats>) {
    this.factors = factors;
  }

  /** The largest singular values, descending. */
  singularValues(): Matrix<S['real'], K, 1, ColMajor> {
    return copied(this.factors.values, ONE_COL);
  }

  /** The left singular vectors, as orthonormal columns. */
  matrixU(): Matrix<S, R, K, ColMajor> {
    return copied(this.factors.u);
  }

  /** The right singular vectors, as orthonormal columns. */
  matrixV(): Matrix<S, C, K, ColMajor> {
    return copied(this.factors.v);
  }
}

function readGoal(op: string, a: BareOperator, count: number, options?: EigenSearchOptions | null): Goal {
  const most = Math.min(a.rows, a.cols);
  if (!isIndex(count, most + 1))
    throw new ShapeError(
      `${op}: count must be a whole number from 0 to ${most} for a ${shapeText(a)} matrix, not ${show(count)}`,
    );
  if (typeof (options ?? {}) !== 'object')
    throw new DomainError(`${op}: takes its options as an object, not ${show(options)}`);
  const tolerance = options?.tolerance ?? toleratedError(a.scalar.epsilon);
  checkNotNegative(op, 'tolerance', tolerance);
  const maxIterations = options?.maxIterations ?? Math.min(Math.max(20 * most, 5000), 100_000) + 300 * count;
  if (!Number.isInteger(maxIterations) || maxIterations < 0)
    throw new DomainError(
      `${op}: maxIterations must be a whole number, 0 or more, not ${show(maxIterations)}`,
    );
  // The caller's source only seeds ours, so that a poor one cannot hide an eigenvector.
  const seed = options?.rng ? Math.floor(uniformSource(op, options.rng)() * 2 ** 32) : 0;
  return { op, count, tolerance, maxIterations, steps: maxIterations, draw: seededRandom(seed) };
}

/** The option `near` if there is one, and otherwise `which`, or the first of its `choices`. */
function readPlace<W extends string, V extends number | Complex>(
  op: string,
  options: { which?: W; near?: V } | null | undefined,
  choices: readonly W[],
): W | V {
  const [which, near] = [options?.which ?? undefined, options?.near ?? undefined];
  if (near === undefined) return checkChoice(op, 'which', which ?? choices[0], choices);
  if (which !== undefined) throw new DomainError(`${op}: takes which or near, not both; leave one out`);
  for (const part of near instanceof Complex ? [realPart(near), imagPart(near)] : [near])
    checkNumber(op, 'near', part);
  return near as V;
}

const none = (scalar: Scalar, rows: number, cols: number): Floats =>
  zeros('eigenpairs', scalar, rows, cols) as Floats;

/**
 * The `count` largest or smallest eigenvalues of a self-adjoint matrix or operator, or those `near` a number, with their
 * vectors. A repeated value comes as often as it is repeated. For the smallest and the nearest, a matrix is factored.
 *
 * @throws {@link cofactor!NotSelfAdjointError | NotSelfAdjointError} if it is unsymmetric by more than rounding.
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} after `maxIterations`.
 * @example
 * const string = SparseMatrix.fromDiagonals(999, 999, { 0: 2e6, 1: -1e6, '-1': -1e6 });
 * selfAdjointEigenpairs(string, 2, { which: 'smallest' }).eigenvalues().toFlat(); // ≈ [9.8696, 39.478]
 */
export function selfAdjointEigenpairs<
  S extends Scalar,
  N extends number,
  K extends number,
  C extends number,
  B extends number,
>(
  a: MatrixOrOperator<S, N, Like<NoInfer<N>, C>>,
  count: K,
  options?: SelfAdjointEigenpairsOptions<NoInfer<S>, NoInfer<N>, B> | null,
): Eigenpairs<S['real'], S, N, K> {
  const op = 'selfAdjointEigenpairs';
  const given = readOperator(op, a);
  checkSquare(op, given, '; use truncatedSvd');
  const goal = readGoal(op, given, count, options);
  const place = readPlace(op, options, ['largest', 'smallest'] as const);
  if (typeof place !== 'string') checkNumber(op, 'near', place);
  const b = options?.b === undefined || options.b === null ? undefined : readMatrix(op, options.b);
  if (b) checkSameScalar(op, given.scalar, b.scalar);
  if (b) checkSameShape(op, given, b);
  if (count > 0) return new Eigenpairs(selfAdjointPairs(given, b, place, goal));
  return new Eigenpairs({
    values: none(given.scalar.real, 0, 1),
    vectors: none(given.scalar, given.rows, 0),
  });
}

/**
 * The `count` eigenvalues of largest magnitude or real part of any square matrix or operator, or those `near` a number,
 * with their vectors. Of a real matrix's conjugate pair the upper one comes first, and `count` may part them.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} after `maxIterations`.
 * @example
 * const walk = SparseMatrix.fromTriplets(2, 2, [[0, 0, 0.5], [1, 0, 0.5], [0, 1, 1]]);
 * eigenpairs(walk, 1).eigenvalues().get(0).re; // ≈ 1
 */
export function eigenpairs<S extends Scalar, N extends number, K extends number, C extends number>(
  a: MatrixOrOperator<S, N, Like<NoInfer<N>, C>>,
  count: K,
  options?: EigenpairsOptions | null,
): Eigenpairs<ComplexOf<S>, ComplexOf<S>, N, K> {
  const op = 'eigenpairs';
  const given = readOperator(op, a);
  checkSquare(op, given, '; use truncatedSvd');
  const goal = readGoal(op, given, count, options);
  if ((options as { b?: unknown } | undefined)?.b !== undefined)
    throw new DomainError(
      `${op}: has no option b; use selfAdjointEigenpairs, or an operator that applies B⁻¹·A`,
    );
  const place = readPlace(op, options, ['largestMagnitude', 'largestReal'] as const);
  if (count > 0) return new Eigenpairs(generalPairs(given, place, goal));
  const scalar = complexOf(given.scalar);
  return new Eigenpairs({ values: none(scalar, 0, 1), vectors: none(scalar, given.rows, 0) });
}

/**
 * The `count` largest singular values of a matrix, or of an operator that has `applyAdjoint`, with their vectors.
 *
 * @throws {@link cofactor!ConvergenceError | ConvergenceError} after `maxIterations`.
 * @example
 * const a = SparseMatrix.fromTriplets(1000, 500, [[7, 1, 3], [8, 1, 4], [0, 0, -2], [9, 9, 1]]);
 * truncatedSvd(a, 2).singularValues().toFlat(); // ≈ [5, 2]
 */
export function truncatedSvd<S extends Scalar, R extends number, C extends number, K extends number>(
  a: MatrixOrOperator<S, R, C>,
  count: K,
  options?: EigenSearchOptions | null,
): TruncatedSvd<S, R, C, K> {
  const op = 'truncatedSvd';
  const given = readOperator(op, a, 'applyAdjoint');
  const goal = readGoal(op, given, count, options);
  if (count > 0) return new TruncatedSvd(largestTriplets(given, goal));
  const { scalar, rows, cols } = given;
  return new TruncatedSvd({
    values: none(scalar.real, 0, 1),
    u: none(scalar, rows, 0),
    v: none(scalar, cols, 0),
  });
}
