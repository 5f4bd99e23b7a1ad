import { ScalarError } from '../errors.js';
import type { Panel } from '../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../kernels/workspace.js';
import type { Matrix } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import { ONE_COL, ONE_ROW } from '../matrix/traits.js';
import { Complex128, complexOf, type ComplexOf } from '../scalar/floats.js';
import type { Scalar } from '../scalar/scalar.js';
import { checkShape } from '../storage/allocate.js';
import { asColumn, type Operand } from '../storage/operand.js';
import type { Dynamic, Like, Shaped } from '../storage/sizes.js';
import { blockOf, runsAlongRows, transposeOf, type Strided } from '../storage/strided.js';
import { conjugateOver, transformBoth, transformRows } from './fourier.js';
import { asDeclared, asFloats, readSignal } from './operands.js';

/** An operand that is, or at run time may be, a row or a column. `K` is inferred. */
export type Signal<S extends Scalar, R extends number, C extends number, K extends number> = Operand<
  S,
  R,
  C
> &
  (Shaped<Like<1, K>> | Shaped<Dynamic, Like<1, K>>);

/** A vector of a length known only at run time, that lies as an R×C one does. */
export type Along<S extends Scalar, R extends number, C extends number> = Matrix<
  S,
  C extends 1 ? Dynamic : R extends 1 ? 1 : Dynamic,
  C extends 1 ? 1 : Dynamic
>;

const asRow = (op: string, v: Strided): Strided => transposeOf(asColumn(op, v));

/** New zeros of `length` that lie as the vector `like` does. @internal */
export function vectorLike(op: string, like: AnyMatrix, length: number, scalar: Scalar): AnyMatrix {
  return like.isRow
    ? like.makeZeros(op, 1, length, ONE_ROW, scalar)
    : like.makeZeros(op, length, 1, ONE_COL, scalar);
}

/** The transform, or its inverse as the conjugate of the transform of the conjugate. */
function transformOrInvert(
  workspace: Workspace,
  a: Panel,
  inverse: boolean,
  transform = transformRows,
): Panel {
  return inverse
    ? conjugateOver(transform(workspace, conjugateOver(a, a.length)), 1)
    : transform(workspace, a);
}

function transformVector(op: string, x: AnyMatrix, result: AnyMatrix, inverse: boolean): AnyMatrix {
  withOwnWorkspace(Complex128, x.size, (workspace) => {
    const spectrum = transformOrInvert(workspace, workspace.load(asRow(op, x), false), inverse);
    spectrum.block(0, 0, 1, result.size).copyTo(asRow(op, result));
  });
  return result;
}

function fullTransform(op: string, value: unknown, inverse: boolean, planar: boolean): AnyMatrix {
  const x = asFloats(op, readSignal(op, value));
  const result = x.zerosLike(op, complexOf(x.scalar));
  if (!planar) return transformVector(op, x, result, inverse);
  const [from, to] = runsAlongRows(x) ? [transposeOf(x), result] : [x, transposeOf(result)];
  withOwnWorkspace(Complex128, x.size, (workspace) =>
    transformOrInvert(workspace, workspace.load(from, false), inverse, transformBoth).copyTo(to),
  );
  return result;
}

/**
 * The discrete Fourier transform of a vector of any length, unscaled as NumPy's is.
 *
 * @example
 * fft(new Vector3d(1, 1, 1)).real().toFlat(); // => [3, 0, 0]
 */
export function fft<S extends Scalar, R extends number, C extends number, K extends number>(
  x: Signal<S, R, C, K>,
): Matrix<ComplexOf<S>, R, C> {
  return asDeclared(fullTransform('fft', x, false, false));
}

/** The inverse of {@link fft}, which divides by the length. */
export function ifft<S extends Scalar, R extends number, C extends number, K extends number>(
  x: Signal<S, R, C, K>,
): Matrix<ComplexOf<S>, R, C> {
  return asDeclared(fullTransform('ifft', x, true, false));
}

/** The transform of a matrix along both axes. */
export function fft2<S extends Scalar, R extends number, C extends number>(
  x: Operand<S, R, C>,
): Matrix<ComplexOf<S>, R, C> {
  return asDeclared(fullTransform('fft2', x, false, true));
}

/** The inverse of {@link fft2}, which divides by the number of coefficients. */
export function ifft2<S extends Scalar, R extends number, C extends number>(
  x: Operand<S, R, C>,
): Matrix<ComplexOf<S>, R, C> {
  return asDeclared(fullTransform('ifft2', x, true, true));
}

/** The first ⌊n/2⌋ + 1 coefficients of the transform of a real vector. The rest are their conjugates. */
export function rfft<S extends Scalar, R extends number, C extends number, K extends number>(
  x: Signal<S, R, C, K>,
): Along<ComplexOf<S>, R, C> {
  const signal = asFloats('rfft', readSignal('rfft', x));
  if (signal.scalar.width === 2)
    throw new ScalarError(`rfft: needs a real vector, not ${signal.scalar.name}; use fft`);
  return asDeclared(
    transformVector(
      'rfft',
      signal,
      vectorLike('rfft', signal, signal.size && (signal.size >> 1) + 1, complexOf(signal.scalar)),
      false,
    ),
  );
}

/**
 * The real vector of length `n` whose {@link rfft} is `x`, which is cut or padded with zeros to suit. By default
 * `n` is even: 2·(length − 1).
 *
 * @example
 * irfft(rfft(new Vector3d(1, 2, 4)), 3).toFlat(); // ≈ [1, 2, 4]
 */
export function irfft<S extends Scalar, R extends number, C extends number, K extends number>(
  x: Signal<S, R, C, K>,
  n?: number,
): Along<ComplexOf<S>['real'], R, C> {
  const op = 'irfft';
  const half = asFloats(op, readSignal(op, x));
  const given = asRow(op, half);
  const length = n === undefined ? Math.max(0, 2 * (given.cols - 1)) : n;
  checkShape(op, half.scalar, length, 1);
  const result = vectorLike(op, half, length, half.scalar.real);
  if (length === 0) return asDeclared(result);
  withOwnWorkspace(Complex128, length, (workspace) => {
    const spectrum = workspace.matrix(1, length);
    const kept = Math.min(given.cols, (length >> 1) + 1);
    spectrum.block(0, 0, 1, kept).assign(blockOf(given, 0, 0, 1, kept));
    const heap = spectrum.heap as Float64Array;
    for (let k = 1; 2 * k < length; k++) {
      heap[spectrum.slot(0, length - k)] = heap[spectrum.slot(0, k)];
      heap[spectrum.slot(0, length - k) + 1] = -heap[spectrum.slot(0, k) + 1];
    }
    transformOrInvert(workspace, spectrum, true).part(0).copyTo(asRow(op, result));
  });
  return asDeclared(result);
}
