// Polynomials close to the best for an interval, from Taylor series by Chebyshev economisation, in + − × ÷ alone.
// Lanczos, "Applied Analysis" (1956), chapter 7.
import { byPrecision, mul, plus, type Lanes, type Value } from './lanes.js';

/** Every series here shrinks by a quarter a term or faster, so later ones are below 2⁻⁶⁴. */
const TERMS = 32;

/** 1 / n!. */
export const overFactorial = (n: number): number => (n < 2 ? 1 : overFactorial(n - 1) / n);

/** The fewest coefficients that stay within about `tolerance` of Σ term(k)·zᵏ from `low` to `high`. */
function economize(term: (k: number) => number, low: number, high: number, tolerance: number): number[] {
  const [middle, quarter] = [(low + high) / 2, (high - low) / 4];
  const coefficients = Array.from({ length: TERMS }, (_, k) => term(k));
  // Chebyshev's monic polynomials on the interval, and the greatest magnitude of each.
  const monic = [[2], [-middle, 1]];
  const heights = [2, 2 * quarter];
  for (let n = 2; n < TERMS; n++) {
    const [last, before] = [monic[n - 1], monic[n - 2]];
    monic.push(
      [0, ...last].map((c, k) => c - middle * (last[k] ?? 0) - quarter * quarter * (before[k] ?? 0)),
    );
    heights.push(heights[n - 1] * quarter);
  }
  for (let n = TERMS - 1; Math.abs(coefficients[n]) * heights[n] < tolerance; n--) {
    const top = coefficients.pop()!;
    coefficients.forEach((_, k) => (coefficients[k] -= top * monic[n][k]));
  }
  return coefficients;
}

/**
 * Σ term(k)·zᵏ for `z` from `low` to `high`, to `ulps` times the spacing of floats at 1. The order is Estrin's, whose
 * chains are short.
 */
export function series(
  z: Lanes,
  term: (k: number) => number,
  low: number,
  high: number,
  ulps: number,
): Lanes {
  let parts: Value[] = economize(term, low, high, ulps * byPrecision(2 ** -52, 2 ** -23));
  for (; parts.length > 1; z = mul(z, z))
    parts = parts.flatMap((part, k, all) => (k % 2 ? [] : [all[k + 1] ? plus(part, all[k + 1], z) : part]));
  return parts[0] as Lanes;
}

/** `value` rounded to a multiple of 2^−bits, so that its small multiples are exact. */
export const leading = (value: number, bits: number): number => Math.round(value * 2 ** bits) / 2 ** bits;
