// The options of `solve` and `leastSquares`, and their checks.
import { checkChoice, checkNotNegative, NonFiniteError, ShapeError } from '../../../errors.js';
import { Complex } from '../../../scalar/complex.js';
import { Float64 } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { asColumn, readOperand, type VectorOperand } from '../../../storage/operand.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { readAt, type Strided } from '../../../storage/strided.js';
import type { RankOptions } from '../../signatures.js';

/** The options of `solve`. */
export interface SolveOptions {
  /**
   * Whether to iterate with residuals in twice the precision, which gives the exact solution of the stored data
   * wherever the condition allows. By default, only for up to 8 right-hand sides and a doubtful coefficient.
   */
  refine?: boolean;
}

/** The options of `leastSquares`, for a matrix of the scalar `S` with `R` rows. `K` is inferred. */
export interface LeastSquaresOptions<
  S extends Scalar = Scalar,
  R extends number = Dynamic,
  K extends number = Dynamic,
>
  extends SolveOptions, RankOptions {
  /** A real weight of 0 or more for each row: the fit minimises Σ wᵢ·|rᵢ|². */
  weights?: VectorOperand<S['real'] | S, R, K> | ArrayLike<number>;
  /** If false, the rank is judged in the caller's units, as NumPy does: for a column that is rounding noise. */
  scaling?: boolean;
}

/** The option `name`, which is true, false or left out. @internal */
export function readSwitch<Name extends string>(
  op: string,
  options: Partial<Record<Name, boolean>> | null | undefined,
  name: Name,
): boolean | undefined {
  const value = options?.[name] ?? undefined;
  return value === undefined ? value : checkChoice(op, name, value, [true, false]);
}

/** The weights of the rows of `a`, checked. @internal */
export function readWeights(op: string, a: Strided, given: unknown): number[] | undefined {
  if (given === undefined || given === null) return undefined;
  let weights: unknown[];
  if (Array.isArray(given) || ArrayBuffer.isView(given)) weights = Array.from(given as ArrayLike<unknown>);
  else {
    const own = (given as Partial<Strided>).scalar === a.scalar;
    const column = asColumn(op, readOperand(op, given, own ? a.scalar : a.scalar.real));
    weights = Array.from({ length: column.rows }, (_, i) => readAt(column, i, 0));
  }
  if (weights.length !== a.rows)
    throw new ShapeError(`${op}: needs one weight for each of the ${a.rows} rows, not ${weights.length}`);
  return weights.map((value, i) => {
    const weight = Float64.coerce(value instanceof Complex && value.im === 0 ? value.re : value, op);
    if (!Number.isFinite(weight))
      throw new NonFiniteError(`${op}: weight ${i} is ${weight}; remove or replace what is not finite`);
    if (weight < 0) checkNotNegative(op, `weight ${i}`, weight);
    return weight;
  });
}
