// The vectors of the iterative methods: bare doubles whatever the scalar, complex ones interleaved. A real factor or
// the real part of an inner product needs no knowledge of which.
import { Complex } from '../../scalar/complex.js';
import { Float64 } from '../../scalar/floats.js';
import type { Num } from '../../scalar/numeric.js';
import { NEAR_OVERFLOW, NEAR_UNDERFLOW } from '../../scalar/range.js';
import { dense } from '../../storage/strided.js';
import { euclideanNorm } from '../reduce/norms.js';
import { passesFor } from './resident.js';

/** Overwrites `y` with a linear function of `x`, which it leaves alone. The two are apart. */
export type Apply = (x: Float64Array, y: Float64Array) => void;

/** A matrix known by its products. Its vectors have `width` slots for each coefficient. */
export interface LinearMap {
  readonly rows: number;
  readonly cols: number;
  readonly width: 1 | 2;
  readonly apply: Apply;
  readonly applyAdjoint: Apply;
}

/** The real part of xᴴ·y. */
export function realDot(x: Float64Array, y: Float64Array): number {
  const passes = passesFor(x, y);
  if (passes) return passes.dot(x.byteLength, x.byteOffset, y.byteOffset);
  // Two sums, since one would wait for each addition.
  let even = 0;
  let odd = 0;
  const last = x.length - 1;
  for (let k = 0; k < last; k += 2) {
    even += x[k] * y[k];
    odd += x[k + 1] * y[k + 1];
  }
  return (last % 2 === 0 ? even + x[last] * y[last] : even) + odd;
}

/** xᴴ·y. */
export function dot(width: number, x: Float64Array, y: Float64Array): Num {
  if (width === 1) return realDot(x, y);
  let im = 0;
  for (let k = 0; k < x.length; k += 2) im += x[k] * y[k + 1] - x[k + 1] * y[k];
  return new Complex(realDot(x, y), im);
}

/** ‖x‖, with no overflow or underflow on the way. `square` is its sum of squares, if that is known. */
export function norm(x: Float64Array, square = realDot(x, x)): number {
  if (square > NEAR_UNDERFLOW && square < NEAR_OVERFLOW) return Math.sqrt(square);
  return euclideanNorm(dense(Float64, x, x.length, 1));
}

/** y = factor·x. They may be one. */
export function setScaled(y: Float64Array, factor: number, x: Float64Array): void {
  const passes = passesFor(x, y);
  if (passes) passes.setScaled(y.byteLength, y.byteOffset, factor, x.byteOffset);
  else for (let k = 0; k < y.length; k++) y[k] = factor * x[k];
}

/** z = x + factor·y, where `z` may be either. Returns the sum of the squares of z. */
export function setSum(z: Float64Array, x: Float64Array, factor: Num, y: Float64Array): number {
  if (typeof factor !== 'number') return setComplexSum(z, x, factor.re, factor.im, y);
  const passes = passesFor(x, y, z);
  if (passes) return passes.setSum(z.byteLength, z.byteOffset, x.byteOffset, factor, y.byteOffset);
  // The sums of the even and of the odd slots, which change places at each.
  let next = 0;
  let other = 0;
  for (let k = 0; k < z.length; k++) {
    const value = (z[k] = x[k] + factor * y[k]);
    const sum = next + value * value;
    next = other;
    other = sum;
  }
  return next + other;
}

function setComplexSum(z: Float64Array, x: Float64Array, re: number, im: number, y: Float64Array): number {
  let square = 0;
  for (let k = 0; k < z.length; k += 2) {
    const real = x[k] + (re * y[k] - im * y[k + 1]);
    const imaginary = x[k + 1] + (re * y[k + 1] + im * y[k]);
    z[k] = real;
    z[k + 1] = imaginary;
    square += real * real + imaginary * imaginary;
  }
  return square;
}

/** Whether no slot is NaN or infinite. */
export function allFinite(x: Float64Array): boolean {
  if (realDot(x, x) < Infinity) return true;
  for (let k = 0; k < x.length; k++) if (x[k] - x[k] !== 0) return false;
  return true;
}

/** Numbers in (−1, 1) that depend on `seed` alone, from Lehmer's generator. */
export function fillScattered(x: Float64Array, seed: number): void {
  const [multiplier, modulus] = [48_271, 2_147_483_647];
  for (let k = 0, state = 1 + ((seed * multiplier) % (modulus - 1)); k < x.length; k++) {
    state = (state * multiplier) % modulus;
    x[k] = (2 * state) / modulus - 1;
  }
}
