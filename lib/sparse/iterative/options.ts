// The options and the result of the iterative solvers.
import { DomainError, show } from '../../errors.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Float64, FloatScalar } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { Operand } from '../../storage/operand.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic } from '../../storage/sizes.js';
import type { Preconditioner } from './preconditioner.js';

/** What `onIteration` hears. */
export interface Progress {
  /** How many iterations are done, from 1. */
  readonly iteration: number;
  /** The method's own estimate of ‖b − A·x‖ / ‖b‖. Under `damping`, it counts the penalty too. */
  readonly residual: number;
}

/** The options of every iterative solver. */
export interface IterativeOptions<S extends Scalar = Float64> {
  /** The most that ‖b − A·x‖ / ‖b‖ may be. By default √ε, or the least that rounding allows if that is more. */
  tolerance?: number;
  /** By default ten times the number of unknowns, and at least 1,000. */
  maxIterations?: number;
  /** Where to start, in place of zero. */
  guess?: Operand<S>;
  /** What solves a system near to this one: `jacobi(a)`, a factorisation, or anything else with `solve(b)`. */
  preconditioner?: Preconditioner<S>;
  /** Called after each iteration. If it returns `false`, the solver returns its iterate as it is. */
  onIteration?: (progress: Progress) => unknown;
}

/** The options of `gmres`. */
export interface GmresOptions<S extends Scalar = Float64> extends IterativeOptions<S> {
  /** The iterations after which it starts afresh; by default 30. It keeps a vector for each, or two with a preconditioner. */
  restart?: number;
}

/** The options of `lsmr`, whose preconditioner is one for Aᴴ·A. */
export interface LsmrOptions<S extends Scalar = Float64> extends IterativeOptions<S> {
  /** With it, x minimises ‖b − A·x‖² + damping²·‖x‖², as in ridge regression. */
  damping?: number;
}

/** What an iterative solver gives. If b has several columns, the two numbers are the largest among them. */
export interface IterativeResult<
  S extends Scalar = Float64,
  N extends number = Dynamic,
  M extends number = 1,
> {
  /** The solution. */
  readonly x: Matrix<S, N, M, ColMajor>;
  /** How many iterations it took. */
  readonly iterations: number;
  /** The true ‖b − A·x‖ / ‖b‖, computed afresh. */
  readonly residual: number;
}

declare module '../../errors.js' {
  interface ConvergenceError {
    /** The best iterate, if an iterative solver of `cofactor/sparse` threw this. */
    readonly result?: IterativeResult<FloatScalar, Dynamic, Dynamic>;
  }
}

/** A caller's options, which must not be a tolerance, a guess or a preconditioner that was meant to go in them. @internal */
export function readOptions<O extends object>(
  op: string,
  options: O | null | undefined,
  example: string,
): Partial<O> {
  const given = options ?? {};
  if (typeof given === 'object' && !('solve' in given) && !Array.isArray(given)) return given;
  throw new DomainError(`${op}: takes its options in an object, such as { ${example} }, not ${show(given)}`);
}

/** Throws a `DomainError` unless the option `name` is Infinity or a whole number, `least` or more. @internal */
export function checkCount(op: string, name: string, value: number, least: number): void {
  if (!(Number.isInteger(value) || value === Infinity) || value < least)
    throw new DomainError(`${op}: ${name} must be a whole number, ${least} or more, not ${show(value)}`);
}
