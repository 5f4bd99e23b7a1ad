import { GREATEST, LEAST, SQUARES, SUM } from '../../kernels/fold.js';
import { blank, gather, scatter } from '../../kernels/small/packed.js';
import { BASIC_STEPS, resolveOperation } from '../../linalg/operations.js';
import { foldPlain } from '../../linalg/reduce/blocks.js';
import { extreme, locate, type Located } from '../../linalg/reduce/extremes.js';
import { checkExponent, LEAST_TRUSTED_SQUARE, lpNorm, normalizeInto } from '../../linalg/reduce/norms.js';
import { allFinite, hasNaN, someAre } from '../../linalg/reduce/search.js';
import { countNonzero, mean, product, squaredNorm, sum } from '../../linalg/reduce/sums.js';
import { Float32 } from '../../scalar/floats.js';
import { isFloat, type Scalar, type Value } from '../../scalar/scalar.js';
import { every } from '../../storage/loops.js';
import type { StorageOrder } from '../../storage/order.js';
import { copiesOf } from '../../storage/specialised.js';
import { diagonalOf } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix, Floating, Ordered, Receiver } from '../signatures.js';
import { ROW_MAJOR } from '../traits.js';
import { Arithmetic, type AnyCore } from './arithmetic.js';
import { whole } from './fields.js';
import { Vectorwise } from './parts/vectorwise.js';

function packedSquares(m: AnyCore): number {
  const x = m.store as number[];
  let total = 0;
  for (let k = 0, size = m.size; k < size; k++) total += x[k] * x[k];
  return total;
}

// The same sum on any layout: a copy for plain arrays, and one for the rest.
// prettier-ignore
const viewSquares = /* @__PURE__ */ copiesOf(2, (m: AnyCore): number => {
  const x = m.store as number[], { rows, rowStride, colStride } = m;
  let total = 0;
  for (let j = m.cols, p = m.offset; j > 0; j--, p += colStride) {
    if (rows === 3) {
      const a = x[p], b = x[p + rowStride], c = x[p + 2 * rowStride];
      total = total + a * a + b * b + c * c;
    } else for (let i = 0, q = p; i < rows; i++, q += rowStride) total += x[q] * x[q];
  }
  return total;
});

/** Σ x² of a small real matrix, and NaN for any other. It may have left the range. */
function quickSquares(m: AnyCore): number {
  if (m.small) return packedSquares(m);
  if (m.rows > 4 || m.cols > 4 || m.scalar.kind !== 'real') return foldPlain(SQUARES, m);
  return Array.isArray(m.store) ? viewSquares[0](m) : viewSquares[1](m);
}

/** Its root, or 0 if that cannot be trusted. */
function quickNorm(m: AnyCore): number {
  const square = quickSquares(m);
  return square > LEAST_TRUSTED_SQUARE && square < Infinity ? Math.sqrt(square) : 0;
}

const rounded = (m: AnyCore, x: number): number => (m.scalar === Float32 ? Math.fround(x) : x);

/** The coefficients of the small `m` over `norm`, column by column or `byRows`. */
function divided(m: AnyCore, norm: number, byRows: boolean, out: number[]): number[] {
  const x = m.small ? (m.store as number[]) : gather(m, out, byRows);
  const single = m.scalar === Float32;
  for (let k = 0, size = m.size; k < size; k++) out[k] = single ? Math.fround(x[k] / norm) : x[k] / norm;
  return out;
}

/** Stores the packed `m` over its norm in `out`, unrounded, if that norm can be trusted. */
function normalizePacked(m: AnyCore, out: number[]): boolean {
  const square = packedSquares(m);
  if (!(square > LEAST_TRUSTED_SQUARE && square < Infinity)) return false;
  const x = m.store as number[];
  for (let k = 0, norm = Math.sqrt(square), size = m.size; k < size; k++) out[k] = x[k] / norm;
  return true;
}

function normalizedAny<M extends AnyMatrix>(m: AnyCore): M {
  const norm = quickNorm(m);
  if (norm > 0)
    return m.createPlain(
      divided(m, norm, (m.traits & ROW_MAJOR) !== 0, blank(m.size)),
      m.rows,
      m.cols,
      m.traits,
    );
  const result = m.zerosLike<M>('normalized');
  normalizeInto('normalized', m, result);
  return result;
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
    const quick = foldPlain(SUM, this);
    return Math.abs(quick) < Infinity ? rounded(this, quick) : sum('sum', this);
  }

  /** The product of the coefficients. That of integers is exact, or a `DomainError`. */
  prod(): Value<S['total']> {
    return product('prod', this);
  }

  /** The mean of the coefficients. */
  mean(): Value<S['average']> {
    const quick = foldPlain(SUM, this);
    return Math.abs(quick) < Infinity ? rounded(this, quick / this.size) : mean('mean', this);
  }

  /** The sum of the diagonal. */
  trace(): Value<S['total']> {
    return sum('trace', diagonalOf(this));
  }

  /** The least coefficient, or NaN if there is one. */
  minCoeff(this: Receiver<Ordered<S>>): Value<S> {
    const quick = foldPlain(LEAST, this);
    return quick === quick ? quick : extreme('minCoeff', this, -1);
  }

  /** The greatest coefficient, or NaN if there is one. */
  maxCoeff(this: Receiver<Ordered<S>>): Value<S> {
    const quick = foldPlain(GREATEST, this);
    return quick === quick ? quick : extreme('maxCoeff', this, 1);
  }

  /** The least coefficient and its place: the first, column by column, of equals or of NaNs. */
  argMin(this: Receiver<Ordered<S>>): Located<Value<S>> {
    return locate('argMin', this, -1);
  }

  /**
   * The greatest coefficient and its place: the first, column by column, of equals or of NaNs.
   *
   * @example
   * Matrix.from([[1, 9], [3, 4]]).argMax(); // => { value: 9, row: 0, col: 1 }
   */
  argMax(this: Receiver<Ordered<S>>): Located<Value<S>> {
    return locate('argMax', this, 1);
  }

  /** The coefficient of the greatest magnitude, with its sign, and its place. */
  argMaxAbs(): Located<Value<S>> {
    return locate('argMaxAbs', this, 1, true);
  }

  /** The sum of the squared magnitudes. */
  squaredNorm(): Value<S['total']['real']> {
    const quick = quickSquares(this);
    return quick === quick ? rounded(this, quick) : squaredNorm('squaredNorm', this);
  }

  /** The Euclidean, or Frobenius, norm. It neither overflows nor underflows on the way. */
  norm(): number {
    const quick = quickNorm(this);
    return quick > 0 ? rounded(this, quick) : lpNorm('norm', this);
  }

  /** (Σ |x|ᵖ)^(1/p) over the coefficients; for `Infinity`, the greatest magnitude. */
  lpNorm(p: number): number {
    checkExponent('lpNorm', p);
    return lpNorm('lpNorm', this, p);
  }

  /** This divided by its norm. A zero vector stays zero. */
  normalized(this: Receiver<Floating<S>, R, C, O>): Matrix<S, R, C, O> {
    const values = this.small ? blank(this.size) : undefined;
    return values && normalizePacked(this, values) ? this.likeSmall(values) : normalizedAny(this);
  }

  /** Divides this by its norm. A zero vector stays zero. */
  normalize(this: Matrix<Floating<S>>): this {
    const norm = quickNorm(this);
    if (norm === 0) normalizeInto('normalize', this, this);
    else if (this.small) divided(this, norm, false, this.store as number[]);
    else scatter(divided(this, norm, false, blank(this.size)), this);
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
