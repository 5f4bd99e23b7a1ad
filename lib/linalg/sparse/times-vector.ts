// A sparse matrix times a vector of doubles, in O(rows + cols + entries). Complex vectors are interleaved.
// The real loops exist once for each precision, since one that has seen both kinds of array is slow for both.
import type { Compressed } from './compressed.js';
import { simdTimesVector } from './simd.js';

function scatterDoubles(
  { cols, pointers, indices }: Compressed,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    for (const factor = x[j], end = pointers[j + 1]; p < end; p++) y[indices[p]] += values[p] * factor;
  }
}

function scatterSingles(
  { cols, pointers, indices }: Compressed,
  values: Float32Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    for (const factor = x[j], end = pointers[j + 1]; p < end; p++) y[indices[p]] += values[p] * factor;
  }
}

function scatterComplex(
  { cols, pointers, indices, values }: Compressed,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    for (const re = x[2 * j], im = x[2 * j + 1], end = pointers[j + 1]; p < end; p++) {
      const i = 2 * indices[p];
      y[i] += values[2 * p] * re - values[2 * p + 1] * im;
      y[i + 1] += values[2 * p] * im + values[2 * p + 1] * re;
    }
  }
}

function gatherDoubles(
  { cols, pointers, indices }: Compressed,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    let sum = 0;
    for (const end = pointers[j + 1]; p < end; p++) sum += values[p] * x[indices[p]];
    y[j] = sum;
  }
}

function gatherSingles(
  { cols, pointers, indices }: Compressed,
  values: Float32Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    let sum = 0;
    for (const end = pointers[j + 1]; p < end; p++) sum += values[p] * x[indices[p]];
    y[j] = sum;
  }
}

/** `sign` is −1 to conjugate the matrix. */
function gatherComplex(
  { cols, pointers, indices, values }: Compressed,
  sign: number,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let j = 0, p = 0; j < cols; j++) {
    let re = 0;
    let im = 0;
    for (const end = pointers[j + 1]; p < end; p++) {
      const i = 2 * indices[p];
      const imaginary = sign * values[2 * p + 1];
      re += values[2 * p] * x[i] - imaginary * x[i + 1];
      im += values[2 * p] * x[i + 1] + imaginary * x[i];
    }
    y[2 * j] = re;
    y[2 * j + 1] = im;
  }
}

/** Adds A·x to `y`, which is apart from `x`. */
export function addTimesVector(a: Compressed, x: Float64Array, y: Float64Array): void {
  if (simdTimesVector('scatter', a, x, y, 'adds')) return;
  if (a.scalar.width === 2) scatterComplex(a, x, y);
  else if (a.values instanceof Float64Array) scatterDoubles(a, a.values, x, y);
  else scatterSingles(a, a.values, x, y);
}

/** Overwrites `y`, which is apart from `x`, with A·x. */
export function timesVector(a: Compressed, x: Float64Array, y: Float64Array): void {
  if (!simdTimesVector('scatter', a, x, y)) addTimesVector(a, x, y.fill(0, 0, a.rows * a.scalar.width));
}

/** Overwrites `y`, which is apart from `x`, with Aᵀ·x. */
export function transposeTimesVector(a: Compressed, x: Float64Array, y: Float64Array): void {
  if (simdTimesVector('gather', a, x, y)) return;
  if (a.scalar.width === 2) gatherComplex(a, 1, x, y);
  else if (a.values instanceof Float64Array) gatherDoubles(a, a.values, x, y);
  else gatherSingles(a, a.values, x, y);
}

/** Overwrites `y`, which is apart from `x`, with Aᴴ·x. */
export function adjointTimesVector(a: Compressed, x: Float64Array, y: Float64Array): void {
  if (a.scalar.width === 2) gatherComplex(a, -1, x, y);
  else transposeTimesVector(a, x, y);
}
