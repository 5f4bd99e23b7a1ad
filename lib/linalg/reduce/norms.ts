// Norms over the coefficients, rescaled by a power of two whenever squares would leave the range.
import { DomainError, show } from '../../errors.js';
import { isFoldable, LARGEST, SIZES } from '../../kernels/fold.js';
import { exponentOf, powerOfTwo } from '../../scalar/numeric.js';
import { LEAST_EXPONENT, NEAR_UNDERFLOW } from '../../scalar/range.js';
import { checkFloat, isFloat } from '../../scalar/scalar.js';
import type { Strided } from '../../storage/strided.js';
import { scale } from '../elementwise.js';
import { extremeOf, totalOf } from './blocks.js';
import { countOf, eachValue, fold, type Source } from './stream.js';
import { floatSquares } from './sums.js';
import { Total } from './total.js';

/** Above this, a sum of squares has lost no digit to underflow, however many terms it has. */
export const LEAST_TRUSTED_SQUARE = 1e-280;

function sumOfSizes(source: Source, term: (size: number) => number): number {
  const total = new Total();
  eachValue(source, (value) => total.add(term(source.scalar.magnitude(value))));
  return total.value;
}

/** The largest magnitude, or NaN if there is one. */
function largestSize(source: Source): number {
  return isFoldable(source.scalar) && countOf(source) > 0
    ? extremeOf(LARGEST, source)
    : largestMagnitude(source);
}

function largestMagnitude(source: Source): number {
  return fold(source, 0, (largest, value) => Math.max(largest, source.scalar.magnitude(value)));
}

/** The Euclidean norm in double precision. */
export function euclideanNorm(source: Source): number {
  if (isFloat(source.scalar) || isFoldable(source.scalar)) {
    const square = floatSquares(source);
    if (square > LEAST_TRUSTED_SQUARE && square < Infinity) return Math.sqrt(square);
  }
  const largest = largestSize(source);
  if (!(largest > 0 && largest < Infinity)) return largest;
  const unit = powerOfTwo(Math.max(exponentOf(largest), LEAST_EXPONENT));
  return Math.sqrt(sumOfSizes(source, (size) => (size / unit) * (size / unit))) * unit;
}

export function checkExponent(op: string, p: number): void {
  if (typeof p !== 'number' || !(p > 0)) {
    throw new DomainError(
      `${op}: p must be a positive number or Infinity, not ${show(p)}; count() gives the nonzeros`,
    );
  }
}

function unrounded(source: Source, p: number): number {
  if (p === 2) return euclideanNorm(source);
  if (p === 1) return isFoldable(source.scalar) ? totalOf(SIZES, source) : sumOfSizes(source, (size) => size);
  const largest = largestSize(source);
  if (p === Infinity || !(largest > 0 && largest < Infinity)) return largest;
  return sumOfSizes(source, (size) => (size / largest) ** p) ** (1 / p) * largest;
}

/** (Σ |x|ᵖ)^(1/p), in the precision of the scalar. */
export function lpNorm(op: string, source: Source, p = 2): number {
  return source.scalar.measure.coerce(unrounded(source, p), op);
}

/** What to divide `source` by for a norm of 1; NaN if its norm is out of range, or too small to have all its digits. */
export function divisorOf(_: string, source: Strided): number {
  const norm = euclideanNorm(source);
  return norm === 0 ? 1 : norm >= NEAR_UNDERFLOW && norm < Infinity ? norm : NaN;
}

/** target = source / ‖source‖, or `source` if that is zero. */
export function normalizeInto(op: string, source: Strided, target: Strided): void {
  checkFloat(op, source.scalar);
  let norm = divisorOf(op, source);
  if (Number.isNaN(norm)) {
    scale(source, target, Math.min(largestSize(source), Number.MAX_VALUE), true);
    norm = euclideanNorm((source = target));
  }
  scale(source, target, norm, true);
}
