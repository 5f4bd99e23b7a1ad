// Three ways to a window of the full convolution of two matrices: taps in doubles, the FFT, and exact arithmetic.
import { FILTER_RUN } from '../kernels/exports/signal.js';
import type { Panel } from '../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../kernels/workspace.js';
import { totalling } from '../linalg/reduce/exact.js';
import { loadScaled, scaleByPowerOfTwo, type Floats } from '../linalg/scaling.js';
import { Complex128, Float64 } from '../scalar/floats.js';
import { transform } from '../storage/loops.js';
import { blockOf, partOf, readAt, slotOf, strided, type Strided } from '../storage/strided.js';
import { conjugateOver, quickLength, transformBoth } from './fourier.js';
import { signalKernels } from './kernels.js';

/** `target` is to hold the full convolution of `x` and `kernel` from row `top` and column `left` on. */
export interface Window {
  readonly x: Strided;
  readonly kernel: Strided;
  readonly top: number;
  readonly left: number;
  readonly target: Strided;
}

function reversed(a: Strided): Strided {
  return strided(
    a.scalar,
    a.store,
    slotOf(a, a.rows - 1, a.cols - 1),
    a.rows,
    a.cols,
    -a.rowStride,
    -a.colStride,
  );
}

/** The part of `a` from (i, j) on, where either may be negative, with zeros around it. */
function loadWithZeroBorder(
  workspace: Workspace,
  a: Strided,
  i: number,
  j: number,
  rows: number,
  cols: number,
): Panel {
  const frame = workspace.matrix(rows, cols);
  const [top, left] = [Math.max(0, i), Math.max(0, j)];
  const [height, width] = [Math.min(a.rows, i + rows) - top, Math.min(a.cols, j + cols) - left];
  frame.block(top - i, left - j, height, width).assign(blockOf(a, top, left, height, width));
  return frame;
}

/** By sums of taps, for floats. The kernel is finite, since it meets the zeros around `x`. */
export function byTaps({ x, kernel, top, left, target }: Window): void {
  const { rows, cols } = kernel;
  const height = Math.ceil(target.rows / FILTER_RUN) * FILTER_RUN;
  const parts = [0, 1].slice(0, x.scalar.width);
  withOwnWorkspace(Float64, Math.max(x.rows, x.cols), (workspace) => {
    const { filter } = signalKernels(workspace);
    const frames = parts.map((part) =>
      loadWithZeroBorder(
        workspace,
        partOf(x, part),
        top - rows + 1,
        left - cols + 1,
        height + rows - 1,
        target.cols + cols - 1,
      ),
    );
    for (const part of parts) {
      const sums = workspace.matrix(height, target.cols);
      frames.forEach((frame, k) => {
        const taps = workspace.load(partOf(reversed(kernel), part ^ k), false);
        if (k > part) workspace.kernels.scale(-1, taps);
        for (let j = 0; j < target.cols; j++)
          filter(height, frame.slot(0, j), frame.colStride, taps.offset, rows, cols, sums.slot(0, j));
      });
      sums.block(0, 0, target.rows).copyTo(partOf(target, part));
    }
  });
}

/** The rows and columns of the transforms that {@link byTransform} takes. */
export function paddedShape({ x, kernel }: Window): number[] {
  return [quickLength(x.rows + kernel.rows - 1), quickLength(x.cols + kernel.cols - 1)];
}

/** By the FFT, for finite floats. */
export function byTransform(op: string, window: Window): void {
  const { top, left, target } = window;
  const [rows, cols] = paddedShape(window);
  withOwnWorkspace(Complex128, rows * cols, (workspace) => {
    let scale = 0;
    const [first, second] = [window.x, window.kernel].map((a) => {
      const { panel, exponent } = loadScaled(op, workspace, a as Floats, 'squares');
      const padded = workspace.blank(rows, cols, false);
      workspace.arena.doubles.heap.fill(0, padded.offset, padded.slot(0, cols));
      padded.block(0, 0, a.rows, a.cols).assign(panel);
      scale += exponent;
      return transformBoth(workspace, padded);
    });
    signalKernels(workspace).modulate(rows * cols, 1, first.offset, first.offset, second.offset, 1);
    const full = conjugateOver(transformBoth(workspace, conjugateOver(first, 1)), rows * cols);
    const result = full.block(top, left, target.rows, target.cols);
    scaleByPowerOfTwo(workspace, result, scale);
    (target.scalar.width === 2 ? result : result.part(0)).copyTo(target);
  });
}

/** Term by term on the scalar's own arithmetic, or exactly for integers. */
export function byTerms(op: string, { x, kernel, top, left, target }: Window): void {
  const { zero, add, mul, finish } = totalling(op, x.scalar);
  transform(target, target, (_, row, col) => {
    const [i, j] = [row + top, col + left];
    let sum = zero;
    for (let q = Math.max(0, j - x.cols + 1); q <= j && q < kernel.cols; q++) {
      for (let p = Math.max(0, i - x.rows + 1); p <= i && p < kernel.rows; p++)
        sum = add(sum, mul(readAt(x, i - p, j - q), readAt(kernel, p, q)));
    }
    return finish(sum);
  });
}
