// The inverse and the determinant of a real matrix up to 4×4, from its adjugate, where that is as good as LU.
// About 130 operations for a 4×4, the test included. Whatever fails the test is left to the general path.
// Guggenheimer, Edelman and Johnson, "A simple estimate of the condition number of a linear system" (1995).
//
// The test looks at B, the matrix with its columns scaled to unit length. Its condition number is below
// 2 / |det B|, so a determinant well above ε keeps it clear of singular. The expansion errs by about ε in each
// cofactor and in det B, where LU errs by ε‖adj B‖: the two are alike unless the whole adjugate is small, which
// takes two small singular values.
import { Float32 } from '../../scalar/floats.js';
import { productError, sumError } from '../../scalar/numeric.js';
import type { Strided } from '../../storage/strided.js';
import { toleratedError } from '../tolerated-error.js';
import { adjugate } from './adjugate.js';
import { packed, scratch } from './packed.js';

/**
 * Between these squared lengths of the columns, neither the expansion nor a single-precision inverse leaves the
 * range.
 */
const MOST_SQUARED_LENGTH = 1e18;
const LEAST_SQUARED_LENGTH = 1e-18;

/** With such columns, an equation whose terms stay below this has a solution that single precision can hold. */
const MOST_EQUATION_SIZE = 1e20;

/** A residual in twice the precision is good to this many ε² of its terms. */
const RESIDUAL_ROUNDINGS = 16;

/** The least ‖adj B‖² at which the expansion is trusted. (det B)² is a cheap lower bound of it. */
const TRUSTED = 1 / 256;

/** |det B| must be this many times ε, which covers the other norms and scalings that `inverse` judges by. */
const MARGIN = 1024;

/** What passes the tests above settles in two steps. */
const MOST_STEPS = 3;

const input = /* @__PURE__ */ scratch();
const output = /* @__PURE__ */ scratch();
const rightSide = /* @__PURE__ */ scratch();
const residual = /* @__PURE__ */ scratch();
/** |A|·|x| + |b|, by which the rounding of each equation goes. */
const sizes = /* @__PURE__ */ scratch();
const squaredLengths = /* @__PURE__ */ scratch();

function isSmallSquare(a: Strided): boolean {
  return a.rows === a.cols && a.rows >= 2 && a.rows <= 4 && a.scalar.kind === 'real';
}

/**
 * Fills `squaredLengths` for the columns of `a` and returns their product. That is NaN unless each lies between
 * {@link LEAST_SQUARED_LENGTH} and {@link MOST_SQUARED_LENGTH}.
 */
function squaredVolume(n: number, a: number[]): number {
  let volume = 1;
  let affine = true;
  for (let j = 0, at = 0; j < n; j++, at += n) {
    let square = a[at] * a[at] + a[at + 1] * a[at + 1];
    if (n > 2) square += a[at + 2] * a[at + 2];
    if (n > 3) square += a[at + 3] * a[at + 3];
    if (!(square < MOST_SQUARED_LENGTH)) return NaN;
    const last = a[at + n - 1];
    if (j < n - 1) affine &&= last === 0;
    // Over a last row (0 … 0 w), scaling shrinks a translation of any size, and the linear part decides.
    else if (affine) square = last * last;
    if (square < LEAST_SQUARED_LENGTH) return NaN;
    volume *= squaredLengths[j] = square;
  }
  return volume;
}

function isTrusted(n: number, adjugate: number[], determinant: number, volume: number): boolean {
  if (determinant * determinant >= TRUSTED * volume) return true;
  // The last column is left out, because a translation would inflate it.
  let square = 0;
  for (let j = 0, at = 0; j < n - 1; j++) {
    for (let i = 0; i < n; i++, at++) square += adjugate[at] * adjugate[at] * squaredLengths[i];
  }
  return square >= TRUSTED * volume;
}

/**
 * The determinant of `a`, rounded to its precision. NaN declines: `a` is not a real float from 2×2 to 4×4, is
 * not finite, or needs pivoting or scaling.
 */
export function smallDeterminant(a: Strided): number {
  if (!isSmallSquare(a)) return NaN;
  const n = a.rows;
  const columns = packed(a, input);
  const determinant = adjugate(n, columns, output) + 0;
  if (!isTrusted(n, output, determinant, squaredVolume(n, columns))) return NaN;
  return a.scalar === Float32 ? Math.fround(determinant) : determinant;
}

/** Leaves the adjugate in `output` and returns the determinant, or NaN for anything near singular. */
function trustedDeterminant(a: Strided, columns: number[]): number {
  const n = a.rows;
  const determinant = adjugate(n, columns, output);
  const volume = squaredVolume(n, columns);
  const least = MARGIN * a.scalar.epsilon;
  return determinant * determinant > least * least * volume && isTrusted(n, output, determinant, volume)
    ? determinant
    : NaN;
}

function exchange(values: number[], p: number, q: number): void {
  const value = values[p];
  values[p] = values[q];
  values[q] = value;
}

/**
 * Stores the inverse of `a`, packed by columns or `byRows` and not yet rounded, in `result`. Returns false for what
 * {@link smallDeterminant} declines and for anything near singular.
 */
export function invertSmall(a: Strided, result: number[], byRows = false): boolean {
  if (!isSmallSquare(a)) return false;
  const determinant = trustedDeterminant(a, packed(a, input));
  if (determinant !== determinant) return false;
  const n = a.rows;
  for (let j = 1; byRows && j < n; j++) for (let i = 0; i < j; i++) exchange(output, i + j * n, j + i * n);
  // Dividing keeps exact what a reciprocal would not (49 · (1/49) < 1), and adding 0 turns −0 into 0.
  for (let k = 0, size = n * n; k < size; k++) result[k] = output[k] / determinant + 0;
  return true;
}

/** Row i of the n×n `m` times the column of `v` at `at`. */
function rowTimes(n: number, m: number[], i: number, v: number[], at: number): number {
  let sum = m[i] * v[at] + m[i + n] * v[at + 1];
  if (n > 2) sum += m[i + 2 * n] * v[at + 2];
  return n > 3 ? sum + m[i + 12] * v[at + 3] : sum;
}

/** How far the roundings of the equations, each of ε·sizes[j], may move unknown i: over ε, and times the determinant. */
function spread(n: number, i: number): number {
  let sum = Math.abs(output[i]) * sizes[0] + Math.abs(output[i + n]) * sizes[1];
  if (n > 2) sum += Math.abs(output[i + 2 * n]) * sizes[2];
  return n > 3 ? sum + Math.abs(output[i + 12]) * sizes[3] : sum;
}

/** Fills `residual` and `sizes` for the column of `x` at `at`, and tells whether each equation holds to rounding. */
function holds(n: number, columns: number[], known: number[], x: number[], at: number): boolean {
  let all = true;
  for (let i = 0; i < n; i++) {
    const p = columns[i] * x[at];
    const q = columns[i + n] * x[at + 1];
    const r = n > 2 ? columns[i + 2 * n] * x[at + 2] : 0;
    const s = n > 3 ? columns[i + 12] * x[at + 3] : 0;
    const rest = (residual[i] = known[at + i] - p - q - r - s);
    const size = (sizes[i] = Math.abs(known[at + i]) + Math.abs(p) + Math.abs(q) + Math.abs(r) + Math.abs(s));
    all &&= Math.abs(rest) <= 2 * Number.EPSILON * size && size < MOST_EQUATION_SIZE;
  }
  return all;
}

/** Corrects the column of `x` at `at` from residuals in twice the precision. False if it does not settle. */
function refineSmall(
  n: number,
  columns: number[],
  known: number[],
  x: number[],
  at: number,
  determinant: number,
): boolean {
  for (let step = 0; step < MOST_STEPS; step++) {
    for (let i = 0; i < n; i++) {
      let high = known[at + i];
      let low = 0;
      for (let j = 0; j < n; j++) {
        const product = -columns[i + j * n] * x[at + j];
        low += productError(-columns[i + j * n], x[at + j]) + sumError(high, product);
        high += product;
      }
      residual[i] = high + low;
    }
    let settled = true;
    for (let i = 0; i < n; i++) {
      const sum = rowTimes(n, output, i, residual, 0);
      const scale = spread(n, i);
      x[at + i] += sum / determinant;
      // The second term is the rounding of the residual itself, which is all that a true zero can be held to.
      settled &&=
        Math.abs(sum) <=
        Number.EPSILON * (Math.abs(x[at + i] * determinant) + RESIDUAL_ROUNDINGS * Number.EPSILON * scale);
    }
    if (settled) return true;
  }
  return false;
}

/**
 * Stores a⁻¹·b, packed and not yet rounded, in `x`, for a `b` of up to four columns. It refines the solution
 * until each equation holds to rounding, and then, if `refining`, until each coefficient is accurate. It returns false
 * if that fails or {@link invertSmall} would.
 */
export function solveSmall(a: Strided, b: Strided, x: number[], refining: boolean): boolean {
  if (!isSmallSquare(a) || b.cols > 4) return false;
  const n = a.rows;
  const columns = packed(a, input);
  const determinant = trustedDeterminant(a, columns);
  const known = packed(b, rightSide);
  const tolerance = (toleratedError(a.scalar.epsilon) * Math.abs(determinant)) / (2 * Number.EPSILON);
  for (let at = 0; at < n * b.cols; at += n) {
    for (let i = 0; i < n; i++) x[at + i] = rowTimes(n, output, i, known, at) / determinant + 0;
    for (let step = 1; !holds(n, columns, known, x, at); step++) {
      if (step === MOST_STEPS) return false;
      for (let i = 0; i < n; i++) x[at + i] += rowTimes(n, output, i, residual, 0) / determinant;
    }
    let doubtful = false;
    for (let i = 0; refining && i < n; i++) doubtful ||= spread(n, i) > tolerance * Math.abs(x[at + i]);
    if (doubtful && !refineSmall(n, columns, known, x, at, determinant)) return false;
  }
  return determinant === determinant;
}
