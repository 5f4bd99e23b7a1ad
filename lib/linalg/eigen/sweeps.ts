// The orthogonal similarity transformations of the QR iteration: a rotation, Francis's double-shift sweep, and
// the standard form of a real 2×2 block. Golub and Van Loan, "Matrix Computations" (2013), section 7.5.
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap, FloatKernels } from '../../kernels/portable/float.js';
import { Complex } from '../../scalar/complex.js';
import { hypot } from '../../scalar/hypot.js';
import { conj, imagPart, realPart, type Num } from '../../scalar/numeric.js';
import { realAt } from '../entries.js';
import { rotationFor } from '../givens.js';

/** A shorter bulge is too near underflow to give an orthogonal reflector, and is dropped. */
const SHORTEST_REFLECTED = 1e-300;

/** U·T·Uᴴ, which every step keeps equal to the matrix. Without U, only the eigenvalues of T are kept. */
export interface Similarity {
  readonly kernels: FloatKernels;
  readonly t: Panel;
  readonly u?: Panel;
}

/** Rotates rows k and k + 1 of T from column k on, and those columns of T, down to `lastRow`, and of U. */
export function rotateSimilar(
  { kernels, t, u }: Similarity,
  k: number,
  c: number,
  s: Num,
  lastRow: number,
): void {
  kernels.rot(t.row(k, k), t.row(k + 1, k), c, s);
  kernels.rot(t.col(k, 0, lastRow + 1), t.col(k + 1, 0, lastRow + 1), c, conj(s));
  if (u) kernels.rot(u.col(k), u.col(k + 1), c, conj(s));
}

/** The rotation of rows k and k + 1 that removes t(k + 1, k − 1), in a block that ends at `high`. */
export function rotateBulge(form: Similarity, k: number, high: number): void {
  const { t } = form;
  const heap = t.heap as FloatHeap;
  const at = t.slot(k, k - 1);
  const { width } = t.scalar;
  const { c, s, r } =
    width === 1
      ? rotationFor(heap[at], heap[at + 1])
      : rotationFor(new Complex(heap[at], heap[at + 1]), new Complex(heap[at + 2], heap[at + 3]));
  heap[at] = realPart(r);
  heap[at + 1] = imagPart(r);
  if (width === 2) heap[at + 2] = heap[at + 3] = 0;
  rotateSimilar(form, k, c, s, Math.min(k + 2, high));
}

/** The upper eigenvalue of the last 2×2 block or, if they are real, the one nearer its last entry. */
export function doubleShift(t: Panel, high: number): Complex {
  const last = realAt(t, high, high);
  const half = (realAt(t, high - 1, high - 1) - last) / 2;
  const above = realAt(t, high - 1, high);
  const below = realAt(t, high, high - 1);
  const scale = Math.abs(half) + Math.abs(above) + Math.abs(below);
  const product = (above / scale) * (below / scale);
  const discriminant = (half / scale) * (half / scale) + product;
  const root = Math.sqrt(Math.abs(discriminant)) * scale;
  return discriminant < 0
    ? new Complex(last + half, root)
    : new Complex(last + half - (half < 0 ? -root : root));
}

/** Chases the bulge that the reflector for (x, y, z) makes at `low`, until only t(high, high − 2) is left of it. */
// prettier-ignore
function chaseBulge(t: Panel, u: Panel | undefined, low: number, high: number, x: number, y: number, z: number): void {
  const heap = t.heap as FloatHeap;
  const top = u ? 0 : low;
  const end = u ? t.cols : high + 1;
  for (let k = low; k < high - 1; k++) {
    const bulge = t.slot(k, k - 1);
    if (k > low) {
      x = heap[bulge];
      y = heap[bulge + 1];
      z = heap[bulge + 2];
      heap[bulge + 1] = heap[bulge + 2] = 0;
    }
    const tail = hypot(y, z);
    const beta = x < 0 ? hypot(x, tail) : -hypot(x, tail);
    if (!(tail > 0 && Math.abs(beta) > SHORTEST_REFLECTED)) continue;
    if (k > low) heap[bulge] = beta;
    const v1 = y / (x - beta);
    const v2 = z / (x - beta);
    const tau = (beta - x) / beta;
    const reflect = (at: number, count: number, step: number, near: number): void => {
      for (; count > 0; count--, at += step) {
        const sum = tau * (heap[at] + v1 * heap[at + near] + v2 * heap[at + 2 * near]);
        heap[at] -= sum;
        heap[at + near] -= sum * v1;
        heap[at + 2 * near] -= sum * v2;
      }
    };
    reflect(t.slot(k, k), end - k, t.colStride, 1);
    reflect(t.slot(top, k), Math.min(k + 3, high) + 1 - top, 1, t.colStride);
    if (u) reflect(u.slot(0, k), u.rows, 1, u.colStride);
  }
}

/** The direction of the first column of (T − σ₁)(T − σ₂) from `low` on, for the shifts re ± im·i. */
export function francisColumn(t: Panel, low: number, { re, im }: Complex): number[] {
  const gap = realAt(t, low, low) - re;
  const scale = Math.abs(gap) + im + Math.abs(realAt(t, low + 1, low));
  const below = realAt(t, low + 1, low) / scale;
  const x = below * realAt(t, low, low + 1) + gap * (gap / scale) + im * (im / scale);
  const y = below * (gap + (realAt(t, low + 1, low + 1) - re));
  const z = below * realAt(t, low + 2, low + 1);
  return [x, y, z];
}

/** A sweep with `shift` and its conjugate through the unreduced real block from `low` to `high`, of order 3 or more. */
export function francisSweep(form: Similarity, low: number, high: number, shift: Complex): void {
  const { kernels, t, u } = form;
  const [x, y, z] = francisColumn(t, low, shift);
  if (kernels.chaseBulge) kernels.chaseBulge(t, u, low, high, x, y, z);
  else chaseBulge(t, u, low, high, x, y, z);
  rotateBulge(form, high - 1, high);
}

/** Makes the real 2×2 block at `k` triangular or, if its eigenvalues are complex, gives it an equal diagonal. */
export function standardizeBlock(form: Similarity, k: number): void {
  const { t } = form;
  const opposite = (): boolean => Math.sign(realAt(t, k, k + 1)) * Math.sign(realAt(t, k + 1, k)) < 0;
  const halfGap = (): number => (realAt(t, k, k) - realAt(t, k + 1, k + 1)) / 2;
  const mean = (): number =>
    Math.sqrt(Math.abs(realAt(t, k, k + 1))) * Math.sqrt(Math.abs(realAt(t, k + 1, k)));

  if (opposite() && Math.abs(halfGap()) < mean()) {
    if (halfGap() === 0) return;
    const sum = (realAt(t, k, k + 1) + realAt(t, k + 1, k)) / 2;
    const radius = hypot(sum, halfGap());
    const c = Math.sqrt((1 + Math.abs(sum) / radius) / 2);
    rotateSimilar(form, k, c, (halfGap() / (2 * radius * c)) * (sum < 0 ? 1 : -1), k + 1);
    const centre = (realAt(t, k, k) + realAt(t, k + 1, k + 1)) / 2;
    t.set(k, k, centre);
    t.set(k + 1, k + 1, centre);
    // Rounding may have made the eigenvalues real after all.
    if (opposite()) return;
  }
  const half = halfGap();
  const size = mean();
  const root = opposite()
    ? Math.sqrt(Math.abs(half) - size) * Math.sqrt(Math.abs(half) + size)
    : hypot(half, size);
  const z = half + (half < 0 ? -root : root);
  const last = realAt(t, k + 1, k + 1);
  // Formed directly, a small eigenvalue keeps the digits that the rotation would cancel.
  const second = z === 0 ? last : last - (realAt(t, k, k + 1) / z) * realAt(t, k + 1, k);
  const { c, s } = rotationFor(z, realAt(t, k + 1, k));
  rotateSimilar(form, k, c, s, k + 1);
  t.set(k, k, last + z);
  t.set(k + 1, k + 1, second);
  t.set(k + 1, k, 0);
}
