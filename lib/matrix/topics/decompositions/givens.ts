import { NonFiniteError } from '../../../errors.js';
import { rotationFor } from '../../../linalg/givens.js';
import type { Complex } from '../../../scalar/complex.js';
import { Complex128 } from '../../../scalar/floats.js';
import { abs, add, conj, mul, realPart, type Num } from '../../../scalar/numeric.js';

/** The rotation G = [c conj(s); −s c], as Eigen's `makeGivens` gives it: Gᴴ·(a, b) = (r, 0). */
export interface Givens<V> {
  /** The cosine, which is real. */
  readonly c: number;
  /** The sine. */
  readonly s: V;
  /** What a becomes. Its real part is never negative. */
  readonly r: V;
}

/**
 * The plane rotation that zeroes `b` against `a`: c·a − s·b = r and s·a + c·b = 0, with no overflow on the way.
 *
 * @example
 * givens(3, 4); // => { c: 0.6, s: -0.8, r: 5 }
 */
export function givens(a: number, b: number): Givens<number>;
/** The complex plane rotation that zeroes `b` against `a`: c·a − conj(s)·b = r and s·a + c·b = 0. */
export function givens(a: Complex | number, b: Complex | number): Givens<Complex>;
export function givens(a: Num, b: Num): Givens<Num> {
  const lifted = [a, b].map((value) => Complex128.coerce(value, 'givens'));
  if (!lifted.every((value) => abs(value) < Infinity))
    throw new NonFiniteError(`givens: needs finite numbers, not ${a} and ${b}`);
  const real = typeof a === 'number' && typeof b === 'number';
  const { c, s, r } = real ? rotationFor(a, b) : rotationFor(lifted[0], lifted[1]);
  const sign = realPart(r) < 0 ? -1 : 1;
  const zero = real ? 0 : Complex128.zero;
  return { c: sign * c, s: add(mul(conj(s), -sign), zero), r: add(mul(r, sign), zero) };
}
