// Eigenvectors of a complex triangular matrix by back substitution, rescaled on the way so that nothing overflows.
// About n² operations a vector. Anderson, "Robust triangular solves for use in condition estimation" (1991).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { hypot } from '../../scalar/hypot.js';
import { exponentOf, imagPart, powerOfTwo, realPart, type Num } from '../../scalar/numeric.js';
import { leastEigenvalueGap } from '../negligible.js';

/** Room for the two terms in each part of a complex product, and for its modulus. */
const PRODUCT_HEADROOM = 4;

/** The rows that are substituted one by one, before a product takes them out of all the rows above. */
const BAND = 16;

/** Solves with a complex upper triangular matrix less a shift, up to a factor that keeps the solution in range. */
export class ShiftedTriangle {
  /** An unknown up to this size can be multiplied by any entry, and n such products added. */
  private readonly bound: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly t: Panel,
  ) {
    const { epsilon, max } = t.scalar;
    this.bound = Math.min(1 / epsilon, max / (PRODUCT_HEADROOM * t.rows) / workspace.kernels.maxAbs(t));
  }

  /** Overwrites `x` with a multiple of (T − shift)⁻¹·x, from row `to` − 1 up to row `from`. The rest is scaled alike. */
  solve(shift: Num, x: Panel, from = 0, to = x.rows): void {
    const { t, bound } = this;
    const heap = t.heap as FloatHeap;
    const least = leastEigenvalueGap(shift, t.scalar);
    for (let i = to - 1; i >= from; i--) {
      const at = x.slot(i);
      const size = hypot(heap[at], heap[at + 1]);
      if (size === 0) continue;
      const corner = t.slot(i, i);
      let gapRe = heap[corner] - realPart(shift);
      let gapIm = heap[corner + 1] - imagPart(shift);
      let gap = hypot(gapRe, gapIm);
      if (gap < least) {
        gapRe = gap = least;
        gapIm = 0;
      }
      if (size / bound > gap) this.shrink(x, exponentOf(size) - exponentOf(gap));
      gapRe /= gap;
      gapIm /= gap;
      const re = (heap[at] * gapRe + heap[at + 1] * gapIm) / gap;
      const im = (heap[at + 1] * gapRe - heap[at] * gapIm) / gap;
      heap[at] = re;
      heap[at + 1] = im;
      for (let p = t.slot(from, i), q = x.slot(from); q < at; p += 2, q += 2) {
        heap[q] -= re * heap[p] - im * heap[p + 1];
        heap[q + 1] -= re * heap[p + 1] + im * heap[p];
      }
    }
  }

  /** Multiples of the eigenvectors at these ascending places on the diagonal, found a band of rows at a time. */
  eigenvectors(places: readonly number[]): Panel {
    const { t, workspace } = this;
    const vectors = workspace.matrix(t.rows, places.length);
    const heap = t.heap as FloatHeap;
    for (let end = t.rows, first = places.length; end > 0; end -= BAND) {
      const start = Math.max(0, end - BAND);
      while (first > 0 && places[first - 1] >= start) first--;
      for (let j = first; j < places.length; j++) {
        const k = places[j];
        const x = vectors.col(j, 0, k + 1);
        if (k < end) {
          heap[x.slot(k)] = 1;
          for (let at = 2 * start; at < 2 * k; at++) heap[x.offset + at] = -heap[t.slot(0, k) + at];
        }
        this.solve(t.get(k, k), x, start, Math.min(k, end));
      }
      if (start === 0) break;
      const solved = vectors.block(start, first, end - start);
      workspace.kernels.gemm(
        -1,
        t.block(0, start, start, end - start),
        solved,
        1,
        vectors.block(0, first, start),
      );
    }
    return vectors;
  }

  /** x /= 2^exponent, by factors that the scalar can hold. */
  private shrink(x: Panel, exponent: number): void {
    const step = -exponentOf(x.scalar.tiny);
    for (; exponent > 0; exponent -= step)
      this.workspace.kernels.scale(powerOfTwo(-Math.min(exponent, step)), x);
  }
}

/** Gives `x` unit length and makes its largest coefficient real; or all of them, if the vector is known to be real. */
export function normalize({ kernels }: Workspace, x: Panel, { real }: { real: boolean }): void {
  const heap = x.heap as FloatHeap;
  const peak = x.slot(kernels.argMaxAbs(x));
  const size = hypot(heap[peak], heap[peak + 1]);
  const c = heap[peak] / size;
  const s = heap[peak + 1] / size;
  const end = x.slot(x.rows);
  let square = 0;
  for (let at = x.offset; at < end; at += 2) {
    const re = (heap[at] * c + heap[at + 1] * s) / size;
    const im = real || at === peak ? 0 : (heap[at + 1] * c - heap[at] * s) / size;
    heap[at] = re;
    heap[at + 1] = im;
    square += re * re + im * im;
  }
  const factor = 1 / Math.sqrt(square);
  for (let at = x.offset; at < end; at++) heap[at] *= factor;
}
