import { blank, SINGLE } from '../../kernels/small/packed.js';
import { BASIC_STEPS, resolveOperation } from '../../linalg/operations.js';
import { extreme, locate, type Located } from '../../linalg/reduce/extremes.js';
import { checkExponent, lpNorm, normalizeInto } from '../../linalg/reduce/norms.js';
import { allFinite, hasNaN, someAre } from '../../linalg/reduce/search.js';
import { countNonzero, mean, product, squaredNorm, sum } from '../../linalg/reduce/sums.js';
import { isFloat, type Scalar, type Value } from '../../scalar/scalar.js';
import { every } from '../../storage/loops.js';
import type { StorageOrder } from '../../storage/order.js';
import { diagonalOf } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { Floating, Ordered } from '../signatures.js';
import { Arithmetic, type AnyCore } from './arithmetic.js';
import { whole } from './fields.js';
import { Vectorwise } from './parts/vectorwise.js';

/** Stores the small unit vector in `out`, unless the squares leave the range. */
function normalizeSmall(m: AnyCore, out: number[]): boolean {
  const square = smallSquares(m);
  if (!(square > 1e-280 && square < Infinity)) return false;
  const x = m.store as number[];
  const norm = Math.sqrt(square);
  const single = m.small & SINGLE;
  for (let k = 0, size = m.size; k < size; k++) out[k] = single ? Math.fround(x[k] / norm) : x[k] / norm;
  return true;
}

function smallSquares(m: AnyCore): number {
  const x = m.store as number[];
  let total = 0;
  for (let k = 0, size = m.size; k < size; k++) total += x[k] * x[k];
  return total;
}

/** Reductions */
export abstract class Reductions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The sum of the coefficients, with an error that does not grow with their number. That of integers is exact.
   *
   * @throws {@link DomainError} if an exact result does not fit.
   */
  sum(): Value<S['total']> {
    return sum('sum', this);
  }

  /** The product of the coefficients. That of integers is exact, or a `DomainError`. */
  prod(): Value<S['total']> {
    return product('prod', this);
  }

  /** The mean of the coefficients. */
  mean(): Value<S['average']> {
    return mean('mean', this);
  }

  /** The sum of the diagonal. */
  trace(): Value<S['total']> {
    return sum('trace', diagonalOf(this));
  }

  /** The least coefficient, or NaN if there is one. */
  minCoeff(this: Matrix<Ordered<S>>): Value<S> {
    return extreme('minCoeff', this, -1);
  }

  /** The greatest coefficient, or NaN if there is one. */
  maxCoeff(this: Matrix<Ordered<S>>): Value<S> {
    return extreme('maxCoeff', this, 1);
  }

  /** The least coefficient and its place: the first, column by column, of equals or of NaNs. */
  argMin(this: Matrix<Ordered<S>>): Located<Value<S>> {
    return locate('argMin', this, -1);
  }

  /**
   * The greatest coefficient and its place: the first, column by column, of equals or of NaNs.
   *
   * @example
   * Matrix.from([[1, 9], [3, 4]]).argMax(); // => { value: 9, row: 0, col: 1 }
   */
  argMax(this: Matrix<Ordered<S>>): Located<Value<S>> {
    return locate('argMax', this, 1);
  }

  /** The coefficient of the greatest magnitude, with its sign, and its place. */
  argMaxAbs(): Located<Value<S>> {
    return locate('argMaxAbs', this, 1, true);
  }

  /** The sum of the squared magnitudes. */
  squaredNorm(): Value<S['total']['real']> {
    if (!this.small) return squaredNorm('squaredNorm', this);
    return this.small & SINGLE ? Math.fround(smallSquares(this)) : smallSquares(this);
  }

  /** The Euclidean, or Frobenius, norm. It neither overflows nor underflows on the way. */
  norm(): number {
    const square = this.small ? smallSquares(this) : 0;
    if (!(square > 1e-280 && square < Infinity)) return lpNorm('norm', this);
    return this.small & SINGLE ? Math.fround(Math.sqrt(square)) : Math.sqrt(square);
  }

  /** (Σ |x|ᵖ)^(1/p) over the coefficients; for `Infinity`, the greatest magnitude. */
  lpNorm(p: number): number {
    checkExponent('lpNorm', p);
    return lpNorm('lpNorm', this, p);
  }

  /** This divided by its norm. A zero vector stays zero. */
  normalized(this: Matrix<Floating<S>, R, C, O>): Matrix<S, R, C, O> {
    const values = this.small ? blank(this.size) : undefined;
    if (values && normalizeSmall(this, values)) return this.likeSmall(values);
    const result = this.zerosLike<Matrix<S, R, C, O>>('normalized');
    normalizeInto('normalized', this, result);
    return result;
  }

  /** Divides this by its norm. A zero vector stays zero. */
  normalize(this: Matrix<Floating<S>>): this {
    if (!this.small || !normalizeSmall(this, this.store as number[])) normalizeInto('normalize', this, this);
    return this as typeof this & this;
  }

  /** Whether every coefficient is true, or not zero. */
  all(): boolean {
    return !someAre(this, true);
  }

  /** Whether some coefficient is true, or not zero. */
  any(): boolean {
    return someAre(this, false);
  }

  /** How many coefficients are true, or not zero. */
  count(): number {
    return countNonzero(this);
  }

  /** Whether some coefficient is NaN. */
  hasNaN(): boolean {
    return hasNaN(this);
  }

  /** Whether no coefficient is NaN or infinite. */
  allFinite(): boolean {
    if (isFloat(this.scalar)) return allFinite(this);
    const { step } = resolveOperation('allFinite', 'isFinite', this.scalar, BASIC_STEPS.isFinite);
    return every(this, step as (value: unknown) => boolean);
  }

  /**
   * The columns: to reduce each, to combine each with a vector, or to iterate over.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).colwise().sum().toArray(); // => [[4, 6]]
   */
  colwise(): Vectorwise<S, R, C, O, 'columns'> {
    return new Vectorwise(whole(this), 'columns');
  }

  /** The rows: to reduce each, to combine each with a vector, or to iterate over. */
  rowwise(): Vectorwise<S, R, C, O, 'rows'> {
    return new Vectorwise(whole(this), 'rows');
  }
}
