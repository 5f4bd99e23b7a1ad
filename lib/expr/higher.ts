// The error function and the logarithm of the gamma function, from series whose coefficients are computed.
// Matta and Reichel, "Uniform computation of the error function and other related functions" (1971);
// Abramowitz and Stegun, "Handbook of Mathematical Functions", 6.1.33, 6.1.41 and 7.1.5.
import { overFactorial } from '../kernels/fused/series.js';

/** The list of `term` from 0 to below `length`, made on first need. */
function table(length: number, term: (k: number) => number): () => number[] {
  let terms: number[] | undefined;
  return () => (terms ??= Array.from({ length }, (_, k) => term(k)));
}

function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** 2/√π − 1. */
const SLOPE_EXCESS = 0.1283791670955126;

/** erf(x)/x − 1 in powers of x², enough of them for |x| < 1. */
const erfTerms = table(18, (k) =>
  k ? ((k % 2 ? -1 : 1) * (1 + SLOPE_EXCESS) * overFactorial(k)) / (2 * k + 1) : SLOPE_EXCESS,
);

export function erf(x: number): number {
  if (Math.abs(x) < 1) return x + x * polynomial(erfTerms(), x * x);
  // From 6 on, the complement is lost beside 1.
  return Math.sign(x) * (Math.abs(x) > 6 ? 1 : 1 - erfc(Math.abs(x)));
}

/** The Gaussian at ¼, ¾, …: nodes of a trapezoidal rule, whose step of ½ leaves an error of e^(−4π²). */
const weights = table(13, (k) => Math.exp(-((k / 2 + 0.25) ** 2)));

export function erfc(x: number): number {
  if (x < 0.5) return 1 - erf(x);
  // Here it has underflowed.
  if (x > 28) return 0;
  const nodes = weights();
  let sum = 0;
  for (let k = nodes.length - 1; k >= 0; k--) sum += nodes[k] / (x * x + (k / 2 + 0.25) * (k / 2 + 0.25));
  // The square of the head is exact, and the exponential would magnify its rounding.
  const head = Math.fround(x);
  const tail = ((x * sum) / Math.PI) * Math.exp(-head * head);
  const pole = x < 2 * Math.PI ? 2 / (Math.exp(4 * Math.PI * x) + 1) : 0;
  return tail + (tail * Math.expm1((head - x) * (head + x)) + pole);
}

/** B₂ₖ / (2k)(2k − 1): the series of Stirling, enough of it from {@link STIRLING_FROM}. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 10;

/** (ln 2π − 1) / 2, and 1 − γ. */
const STIRLING_CONSTANT = 0.4189385332046727;
const SLOPE_AT_TWO = 0.42278433509846713;

/** ζ(s) − 1: its first terms, and the rest by the formula of Euler and Maclaurin. */
function zetaExcess(s: number): number {
  const n = 200;
  let sum = n ** -s * (n / (s - 1) + 0.5 + (s / (12 * n)) * (1 - ((s + 1) * (s + 2)) / (60 * n * n)));
  for (let k = n - 1; k > 1; k--) sum += k ** -s;
  return sum;
}

/** lgamma(2 + t)/t in powers of t, enough of them for |t| ≤ ¾. */
const gammaTerms = table(36, (k) => (k ? ((k % 2 ? 1 : -1) * zetaExcess(k + 1)) / (k + 1) : SLOPE_AT_TWO));
const nearTwo = (t: number): number => t * polynomial(gammaTerms(), t);

/** log |Γ(x)|, which is infinite at the poles. */
export function lgamma(x: number): number {
  if (Math.abs(x) === Infinity) return Infinity;
  if (x >= STIRLING_FROM)
    return (x - 0.5) * (Math.log(x) - 1) + (STIRLING_CONSTANT + polynomial(STIRLING, 1 / (x * x)) / x);
  if (x < -0.5)
    return -Math.log(Math.abs((x * Math.sin(Math.PI * (x - Math.round(x)))) / Math.PI)) - lgamma(-x);
  if (x < 0.5) return nearTwo(x) - Math.log1p(x) - Math.log(Math.abs(x));
  if (x < 1.25) return nearTwo(x - 1) - Math.log(x);
  let product = 1;
  while (x > 2.75) product *= --x;
  return nearTwo(x - 2) + Math.log(product);
}
