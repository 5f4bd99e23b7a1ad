import { checkChoice, DomainError, ShapeError } from '../errors.js';
import { FILTER_RUN } from '../kernels/exports/signal.js';
import { isWhole } from '../linalg/reduce/exact.js';
import { euclideanNorm } from '../linalg/reduce/norms.js';
import { countOf } from '../linalg/reduce/stream.js';
import { sum } from '../linalg/reduce/sums.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import { Float64 } from '../scalar/floats.js';
import { checkSameScalar, isFloat, type Scalar } from '../scalar/scalar.js';
import { cast } from '../storage/convert.js';
import { transform } from '../storage/loops.js';
import { asColumn, type Operand } from '../storage/operand.js';
import { ColMajor } from '../storage/order.js';
import { runsAlongRows, shapeText, transposeOf, zeros, type Strided } from '../storage/strided.js';
import { vectorLike, type Along, type Signal } from './fft.js';
import { byTaps, byTerms, byTransform, paddedShape, type Window } from './methods.js';
import { asDeclared, asFloats, readSignal } from './operands.js';

/** What setting up the transforms costs at any size, in the FFT's steps. */
const TRANSFORM_OVERHEAD = 2000;

/** The few ε that each level of the three transforms may add, with room to spare. */
const ROUNDINGS_PER_LEVEL = 16;

/** 2^52. Doubles hold whole numbers up to twice this, which covers the rounding of the bound itself. */
const LARGEST_EXACT_SUM = 4503599627370496;

/** The options of convolution and correlation. */
export interface ConvolveOptions {
  /** Every overlap (the default), the middle in the size of `x`, or only the complete overlaps. */
  mode?: 'full' | 'same' | 'valid';
  /** By default `'auto'`: the faster, taking the FFT only for finite floats or provably exact integers. */
  method?: 'auto' | 'direct' | 'fft';
}

/** How many products of the direct method take as long as one of the FFT's N·log₂N steps, as `bench/` measures it. */
const TAPS_PER_STEP = 16;

/** The start and the length of the window along an axis of `n` values and `k` taps. */
function windowAlongAxis(mode: string, n: number, k: number): number[] {
  if (n === 0 || k === 0) return [0, mode === 'same' ? n : 0];
  if (mode === 'valid') return [Math.min(n, k) - 1, Math.abs(n - k) + 1];
  return mode === 'same' ? [(k - 1) >> 1, n] : [0, n + k - 1];
}

function isFinite(op: string, a: Strided): boolean {
  return a.scalar.magnitude(sum(op, a)) < Infinity || matrixOf(a).allFinite();
}

function prefersTransform(window: Window): boolean {
  const [rows, cols] = paddedShape(window);
  const products =
    Math.ceil(window.target.rows / FILTER_RUN) *
    FILTER_RUN *
    window.target.cols *
    countOf(window.kernel) *
    window.x.scalar.width ** 2;
  return products > TAPS_PER_STEP * (rows * cols * Math.log2(rows * cols) + TRANSFORM_OVERHEAD);
}

function fillFromFloats(op: string, window: Window, method: string): void {
  const { x, kernel } = window;
  if (
    method === 'fft' ||
    (method === 'auto' && prefersTransform(window) && isFinite(op, x) && isFinite(op, kernel))
  )
    byTransform(op, window);
  else if (isFinite(op, kernel)) byTaps(window);
  else byTerms(op, window);
}

function fillFromIntegers(op: string, window: Window, method: string): void {
  const [x, kernel] = [window.x, window.kernel].map((a) => cast(op, a, Float64, ColMajor));
  const { target } = window;
  const floats = { ...window, x, kernel, target: zeros(op, Float64, target.rows, target.cols) };
  // No partial sum exceeds this, by Cauchy and Schwarz. The FFT errs by a few ε·log₂N of it (Percival, 2003).
  const bound = euclideanNorm(x) * euclideanNorm(kernel);
  const [rows, cols] = paddedShape(window);
  const roundsExactly = bound * Number.EPSILON * ROUNDINGS_PER_LEVEL * (Math.log2(rows * cols) + 1) < 0.5;
  if (method === 'fft' && !roundsExactly) {
    throw new DomainError(
      `${op}: these integers are too large for the FFT to be exact; use method: 'direct', or cast to Float64`,
    );
  }
  if (bound > LARGEST_EXACT_SUM) return byTerms(op, window);
  fillFromFloats(op, floats, roundsExactly ? method : 'direct');
  transform(floats.target as Strided<number>, target, (value) =>
    target.scalar.coerce(Math.round(value) + 0, op),
  );
}

function fillWindow(op: string, window: Window, method: string): void {
  const { x, kernel, top, left, target } = window;
  const { scalar } = x;
  if (countOf(x) === 0 || countOf(kernel) === 0) return;
  if (scalar.kind === 'custom') {
    if (method === 'fft') asFloats(op, matrixOf(x));
    return byTerms(op, window);
  }
  if (runsAlongRows(target)) {
    return fillWindow(
      op,
      { x: transposeOf(x), kernel: transposeOf(kernel), top: left, left: top, target: transposeOf(target) },
      method,
    );
  }
  (isFloat(scalar) ? fillFromFloats : fillFromIntegers)(
    op,
    countOf(kernel) > countOf(x) ? { ...window, x: kernel, kernel: x } : window,
    method,
  );
}

function convolveOrCorrelate(
  op: string,
  signal: unknown,
  taps: unknown,
  options?: ConvolveOptions | null,
): AnyMatrix {
  const mode = checkChoice(op, 'mode', options?.mode ?? 'full', ['full', 'same', 'valid']);
  const method = checkChoice(op, 'method', options?.method ?? 'auto', ['auto', 'direct', 'fft']);
  const [first, given] = [readSignal(op, signal), readSignal(op, taps)];
  checkSameScalar(op, first.scalar, given.scalar);
  const second = op.startsWith('correlate') ? given.reverse().conjugate() : given;
  const planar = op.endsWith('2d');
  const [x, kernel] = [first, second].map((a): Strided => (planar ? a : asColumn(op, a)));
  if (mode === 'valid' && (x.rows - kernel.rows) * (x.cols - kernel.cols) < 0) {
    throw new ShapeError(
      `${op}: in the mode 'valid', one of ${shapeText(x)} and ${shapeText(kernel)} must contain the other`,
    );
  }
  const [[top, rows], [left, cols]] = [
    windowAlongAxis(mode, x.rows, kernel.rows),
    windowAlongAxis(mode, x.cols, kernel.cols),
  ];
  const scalar = isWhole(x.scalar) ? x.scalar.total : x.scalar;
  const result: AnyMatrix = planar
    ? first.makeZeros(op, rows, cols, 0, scalar)
    : vectorLike(op, first, rows, scalar);
  fillWindow(op, { x, kernel, top, left, target: planar ? result : asColumn(op, result) }, method);
  return result;
}

/**
 * The convolution of two vectors, aligned as `scipy.signal.convolve` aligns it. That of integers is exact.
 *
 * @example
 * convolve(new Vector3d(1, 2, 3), new Vector2d(1, 1)).toFlat(); // => [1, 3, 5, 3]
 */
export function convolve<
  S extends Scalar,
  R extends number,
  C extends number,
  K extends number,
  N extends number,
>(
  x: Signal<S, R, C, K>,
  kernel: Signal<NoInfer<S>, number, number, N>,
  options?: ConvolveOptions | null,
): Along<S['total'], R, C> {
  return asDeclared(convolveOrCorrelate('convolve', x, kernel, options));
}

/** The convolution with the kernel reversed and conjugated, as `scipy.signal.correlate` gives it. */
export function correlate<
  S extends Scalar,
  R extends number,
  C extends number,
  K extends number,
  N extends number,
>(
  x: Signal<S, R, C, K>,
  kernel: Signal<NoInfer<S>, number, number, N>,
  options?: ConvolveOptions | null,
): Along<S['total'], R, C> {
  return asDeclared(convolveOrCorrelate('correlate', x, kernel, options));
}

/** The convolution of two matrices, with zeros outside them, as the N-d `scipy.signal.convolve` gives it. */
export function convolve2d<S extends Scalar>(
  x: Operand<S>,
  kernel: Operand<NoInfer<S>>,
  options?: ConvolveOptions | null,
): Matrix<S['total']> {
  return asDeclared(convolveOrCorrelate('convolve2d', x, kernel, options));
}

/** The correlation of two matrices, as the N-d `scipy.signal.correlate` gives it. */
export function correlate2d<S extends Scalar>(
  x: Operand<S>,
  kernel: Operand<NoInfer<S>>,
  options?: ConvolveOptions | null,
): Matrix<S['total']> {
  return asDeclared(convolveOrCorrelate('correlate2d', x, kernel, options));
}
