// Three-dimensional vectors as plain numbers, for geometry that must hold at any length and any angle.
import { hypot } from '../../scalar/hypot.js';
import { productError } from '../../scalar/numeric.js';
import { NEAR_OVERFLOW, NEAR_UNDERFLOW } from '../../scalar/range.js';

/** Between these, products of several coordinates and their rounding errors stay in range. */
const LEAST_MODERATE = 1e-30;
const MOST_MODERATE = 1e30;

/** 2^128: exact, and too short a step to leap over the moderate sizes. */
const RESCALING_STEP = 3.402823669209385e38;

/** Within this slope of the z axis, Eigen's `unitOrthogonal` takes a vector to lie along it. */
const ON_AXIS = 1e-12;

/** x, y and z. */
export type Triple = readonly number[];

/** The length of (x, y, z), without overflow or underflow. */
export function hypot3(x: number, y: number, z: number): number {
  const square = x * x + y * y + z * z;
  return square > NEAR_UNDERFLOW && square < NEAR_OVERFLOW ? Math.sqrt(square) : hypot(hypot(x, y), z);
}

/** The finite `values` times a power of two, which is exact, such that their squares and products are in range. */
export function rescaled(values: readonly number[]): readonly number[] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0 || (largest > LEAST_MODERATE && largest < MOST_MODERATE)) return values;
  const scale = largest > 1 ? 1 / RESCALING_STEP : RESCALING_STEP;
  return rescaled(values.map((value) => value * scale));
}

/** The finite, nonzero `v` at unit length. */
export function unit(v: Triple): Triple {
  const [x, y, z] = rescaled(v);
  const length = hypot3(x, y, z);
  return [x / length, y / length, z / length];
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** a·b − c·d, with a small relative error however much cancels. The factors are {@link rescaled}. */
export function productDifference(a: number, b: number, c: number, d: number): number {
  return a * b - c * d + (productError(a, b) - productError(c, d));
}

/** a × b for {@link rescaled} vectors. It is perpendicular to both even when they are nearly parallel. */
export function cross(a: Triple, b: Triple): Triple {
  return [
    productDifference(a[1], b[2], a[2], b[1]),
    productDifference(a[2], b[0], a[0], b[2]),
    productDifference(a[0], b[1], a[1], b[0]),
  ];
}

/** A unit vector perpendicular to the finite, nonzero `v`: the one that Eigen's `unitOrthogonal` picks. */
export function perpendicular([x, y, z]: Triple): Triple {
  const offAxis = Math.max(Math.abs(x), Math.abs(y)) > ON_AXIS * Math.abs(z);
  return unit(offAxis ? [0 - y, x, 0] : [0, 0 - z, y]);
}
