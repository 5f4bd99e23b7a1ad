// The discrete Fourier transform in double precision: Stockham's mixed-radix passes, and for a length with a large
// prime factor, Bluestein's convolution. O(n log n) for every n.
// Van Loan, "Computational Frameworks for the Fast Fourier Transform" (1992), sections 1.7, 2.3 and 4.2.
import type { Panel } from '../kernels/panel.js';
import type { Workspace } from '../kernels/workspace.js';
import { signalKernels } from './kernels.js';
import { blankTable, cached, chirp, rootsOfUnity } from './plans.js';

/** Radices 2, 3 and 4 have passes of their own, and these times powers of two leave no wide gap between lengths. */
const QUICK_ODD_FACTORS = [1, 3, 9, 27];

/** A pass costs as much for each number as its radix, so larger primes go by convolution. */
const RADICES = [4, 2, 3, 5, 7, 11, 13, 17, 19, 23];

function radicesOf(n: number): number[] | undefined {
  const found: number[] = [];
  for (const radix of RADICES) for (; n % radix === 0; n /= radix) found.push(radix);
  return n === 1 ? found : undefined;
}

/** The least length from `n` up that is quick to transform. */
export function quickLength(n: number): number {
  return Math.min(
    ...QUICK_ODD_FACTORS.map((length) => {
      while (length < n) length *= 2;
      return length;
    }),
  );
}

function loadTable(workspace: Workspace, table: Float64Array): number {
  const { offset } = workspace.blank(table.length / 2, 1, false);
  workspace.arena.doubles.heap.set(table, offset);
  return offset;
}

function byPasses(workspace: Workspace, a: Panel, radices: number[]): Panel {
  const kernels = signalKernels(workspace);
  let [from, to] = [a, workspace.blank(a.rows, a.cols, false)];
  workspace.scoped(() => {
    const roots = loadTable(workspace, rootsOfUnity(a.cols));
    let step = 1;
    for (const radix of radices) {
      kernels.pass(radix, a.cols / step / radix, a.rows * step, from.offset, to.offset, roots, step);
      [from, to, step] = [to, from, step * radix];
    }
  });
  return from;
}

/** The transform of the conjugate chirp, wrapped round `length` and divided by it, and then conjugated. */
function chirpSpectrum(workspace: Workspace, n: number, length: number): Float64Array {
  return cached(`spectrum ${n}`, () =>
    workspace.scoped(() => {
      const [table, wrapped] = [chirp(n), workspace.matrix(1, length)];
      for (let k = 0, heap = workspace.arena.doubles.heap; k < 2 * n; k++) {
        heap[wrapped.offset + k] = heap[wrapped.offset + 2 * ((length - (k >> 1)) % length) + (k & 1)] =
          table[k] / length;
      }
      // The wrapped chirp is symmetric, so conjugating before the transform is conjugating after it.
      const { offset } = transformRows(workspace, wrapped);
      const spectrum = blankTable(length);
      spectrum.set(workspace.arena.doubles.heap.subarray(offset, offset + 2 * length));
      return spectrum;
    }),
  );
}

function byConvolution(workspace: Workspace, a: Panel): Panel {
  const { modulate } = signalKernels(workspace);
  const { rows, cols: n } = a;
  const length = quickLength(2 * n - 1);
  workspace.scoped(() => {
    const spectrum = loadTable(workspace, chirpSpectrum(workspace, n, length));
    const factors = loadTable(workspace, chirp(n));
    const padded = workspace.blank(rows, length, false);
    modulate(n, rows, a.offset, padded.offset, factors, 1);
    workspace.arena.doubles.heap.fill(0, padded.slot(0, n), padded.slot(0, length));
    const product = transformRows(workspace, padded);
    // Between two conjugations, the transform is its own inverse.
    modulate(length, rows, product.offset, product.offset, spectrum, -1);
    modulate(n, rows, transformRows(workspace, product).offset, a.offset, factors, -1);
  });
  return a;
}

/** The transform of each row of `a`, a complex panel without padding, which it spoils. */
export function transformRows(workspace: Workspace, a: Panel): Panel {
  if (a.cols <= 1 || a.rows === 0) return a;
  const radices = radicesOf(a.cols);
  return radices ? byPasses(workspace, a, radices) : byConvolution(workspace, a);
}

/** The transpose of the transform of `a` along both axes. */
export function transformBoth(workspace: Workspace, a: Panel): Panel {
  return transformRows(workspace, workspace.load(transformRows(workspace, a).transpose(), false));
}

/** Overwrites `a`, a complex panel without padding, with its conjugate over `divisor`. */
export function conjugateOver(a: Panel, divisor: number): Panel {
  const heap = a.heap as Float64Array;
  for (let at = a.offset, end = at + 2 * a.length; at < end; at += 2) {
    heap[at] /= divisor;
    heap[at + 1] = 0 - heap[at + 1] / divisor;
  }
  return a;
}
