// Directions that know how sure they are: between points, across a triangle, and under a linear map.
// Each takes a few dozen operations, and holds at any scale, and with any unit along each axis.
import { exponentOf, timesPowerOfTwo } from '../../scalar/numeric.js';
import { isOnlyRounding } from '../negligible.js';
import { difference, doubtOfProduct, rowsOfMap, sumOfProducts, type Inexact } from './inexact.js';
import { productDifference, type Triple } from './vector3.js';

/** Between these, products of a few numbers and of their roundings are far within the range. */
const LEAST_MODERATE = 1e-15;
const MOST_MODERATE = 1e15;

/** A direction, at a moderate length. */
export type Bearing = readonly Inexact[];

export const valuesOf = (v: Bearing): number[] => v.map(({ value }) => value);

/** Whether `v` points nowhere, but for rounding. */
export const isLost = (v: Bearing): boolean => v.every(isOnlyRounding);

const negated = ({ value, doubt }: Inexact): Inexact => ({ value: 0 - value, doubt });

/** Whether `x` needs no scaling. */
const isModerate = (x: number): boolean =>
  x === 0 || (Math.abs(x) > LEAST_MODERATE && Math.abs(x) < MOST_MODERATE);

/** The exponent of the largest v(k)·2^exponents(k), or 0 if all are zero. */
function topExponent(v: readonly Inexact[], exponents?: readonly number[]): number {
  const top = v.reduce(
    (most, { value }, k) => (value ? Math.max(most, exponentOf(value) + (exponents?.[k] ?? 0)) : most),
    -Infinity,
  );
  return top === -Infinity ? 0 : top;
}

/** The vector whose coefficient k is v(k)·2^exponents(k), brought exactly to a length near 1. */
function rescale(v: readonly Inexact[], exponents?: readonly number[]): Bearing {
  const top = topExponent(v, exponents);
  return v.map(({ value, doubt }, k) => {
    const shift = (exponents?.[k] ?? 0) - top;
    return {
      value: timesPowerOfTwo(value, shift),
      doubt: Math.min(timesPowerOfTwo(doubt, shift), Number.MAX_VALUE),
    };
  });
}

/** The direction whose coefficient k is v(k)·2^exponents(k). */
export function bearingOf(v: readonly Inexact[], exponents?: readonly number[]): Bearing {
  return !exponents && v.every(({ value }) => isModerate(value)) ? v : rescale(v, exponents);
}

/**
 * The points with each axis in a unit of its own, a power of two in which no difference or product leaves the range.
 * Moderate ones stay as they are.
 */
function inOwnUnits(points: readonly (readonly number[])[]): { scaled: typeof points; exponents?: number[] } {
  if (points.every((p) => p.every(isModerate))) return { scaled: points };
  const exponents = points[0].map((_, k) => exponentOf(Math.max(...points.map((p) => Math.abs(p[k]))) || 1));
  return { scaled: points.map((p) => p.map((value, k) => timesPowerOfTwo(value, -exponents[k]))), exponents };
}

const step = (from: readonly number[], to: readonly number[], epsilon: number): Inexact[] =>
  to.map((value, k) => difference(value, from[k], epsilon));

/** From one finite point towards another, whose coordinates are good to `epsilon`. */
export function bearingBetween(from: readonly number[], to: readonly number[], epsilon: number): Bearing {
  const { scaled, exponents } = inOwnUnits([from, to]);
  return bearingOf(step(scaled[0], scaled[1], epsilon), exponents);
}

/** A direction of the plane, a quarter turn counterclockwise. */
export function quarterTurn([x, y]: Bearing): Bearing {
  return [negated(y), x];
}

/** a(i)·b(j) − a(j)·b(i). */
export function wedge(a: Bearing, b: Bearing, i = 0, j = 1): Inexact {
  return {
    value: productDifference(a[i].value, b[j].value, a[j].value, b[i].value),
    doubt: doubtOfProduct(a[i], b[j]) + doubtOfProduct(a[j], b[i]),
  };
}

/** a × b. */
export function crossing(a: Bearing, b: Bearing): Bearing {
  return [wedge(a, b, 1, 2), wedge(a, b, 2, 0), wedge(a, b, 0, 1)];
}

/** (b − a) × (c − a), for three finite points whose coordinates are good to `epsilon`. */
export function normalOfTriangle(corners: readonly Triple[], epsilon: number): Bearing {
  const { scaled, exponents } = inOwnUnits(corners);
  // Any vertex gives the same normal, but from the far tip of a needle its base is rounded away.
  const candidates = scaled.map((vertex, k) =>
    crossing(step(vertex, scaled[(k + 1) % 3], epsilon), step(vertex, scaled[(k + 2) % 3], epsilon)),
  );
  const surest = candidates.reduce((best, normal) =>
    best.map((x, k) => (normal[k].doubt < x.doubt ? normal[k] : x)),
  );
  return bearingOf(
    surest,
    exponents?.map((exponent) => -exponent),
  );
}

/** The image of `v` under the packed, finite map `m`, whose coefficients are good to `epsilon`. */
export function mapBearing(m: readonly number[], v: Bearing, epsilon: number): Bearing {
  const rows = rowsOfMap(v.length, m, epsilon);
  return bearingOf(
    rows.map((row) => sumOfProducts(rescale(row), v)),
    rows.map((row) => topExponent(row)),
  );
}
