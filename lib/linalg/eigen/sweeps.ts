// The orthogonal similarity transformations of the QR iteration: a rotation, Francis's double-shift sweep, and
// the standard form of a real 2×2 block. Golub and Van Loan, "Matrix Computations" (2013), section 7.5.
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap, FloatKernels } from '../../kernels/portable/float.js';
import { Complex } from '../../scalar/complex.js';
import { hypot } from '../../scalar/hypot.js';
import { conj, type Num } from '../../scalar/numeric.js';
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

/** The direction of the first column of (T − σ₁)(T − σ₂), for the shifts re ± im·i. */
function firstColumn(t: Panel<number>, low: number, re: number, im: number): number[] {
  const gap = t.get(low, low) - re;
  const scale = Math.abs(gap) + im + Math.abs(t.get(low + 1, low));
  const below = t.get(low + 1, low) / scale;
  return [
    below * t.get(low, low + 1) + gap * (gap / scale) + im * (im / scale),
    below * (gap + (t.get(low + 1, low + 1) - re)),
    below * t.get(low + 2, low + 1),
  ];
}

/** The upper eigenvalue of the last 2×2 block or, if they are real, the one nearer its last entry. */
export function doubleShift(t: Panel<number>, high: number): Complex {
  const last = t.get(high, high);
  const half = (t.get(high - 1, high - 1) - last) / 2;
  const scale = Math.abs(half) + Math.abs(t.get(high - 1, high)) + Math.abs(t.get(high, high - 1));
  const product = (t.get(high - 1, high) / scale) * (t.get(high, high - 1) / scale);
  const discriminant = (half / scale) * (half / scale) + product;
  const root = Math.sqrt(Math.abs(discriminant)) * scale;
  return discriminant < 0
    ? new Complex(last + half, root)
    : new Complex(last + half - (half < 0 ? -root : root));
}

/** Chases a bulge through the unreduced real block from `low` to `high`, of order 3 or more. */
export function francisSweep(
  form: Similarity,
  low: number,
  high: number,
  arbitrary: Complex | undefined,
): void {
  const { kernels, u } = form;
  const t = form.t as Panel<number>;
  const { re, im } = arbitrary ?? doubleShift(t, high);
  const first = firstColumn(t, low, re, im);
  const heap = t.heap as FloatHeap;
  const [top, end] = u ? [0, t.cols] : [low, high + 1];
  const transposed = t.transpose();
  let x = first[0];
  let y = first[1];
  let z = first[2];
  for (let k = low; k < high - 1; k++) {
    const tail = hypot(y, z);
    const beta = x < 0 ? hypot(x, tail) : -hypot(x, tail);
    const reflects = tail > 0 && Math.abs(beta) > SHORTEST_REFLECTED;
    if (k > low) {
      if (reflects) heap[t.slot(k, k - 1)] = beta;
      heap[t.slot(k + 1, k - 1)] = heap[t.slot(k + 2, k - 1)] = 0;
    }
    if (reflects) {
      const v1 = y / (x - beta);
      const v2 = z / (x - beta);
      const tau = (beta - x) / beta;
      kernels.reflect3(transposed.block(k, k, end - k, 3), v1, v2, tau);
      kernels.reflect3(t.block(top, k, Math.min(k + 3, high) + 1 - top, 3), v1, v2, tau);
      if (u) kernels.reflect3(u.block(0, k, u.rows, 3), v1, v2, tau);
    }
    x = heap[t.slot(k + 1, k)];
    y = heap[t.slot(k + 2, k)];
    z = k + 3 <= high ? heap[t.slot(k + 3, k)] : 0;
  }
  const { c, s, r } = rotationFor(x, y);
  t.set(high - 1, high - 2, r as number);
  t.set(high, high - 2, 0);
  rotateSimilar(form, high - 1, c, s, high);
}

/** Makes the real 2×2 block at `k` triangular or, if its eigenvalues are complex, gives it an equal diagonal. */
export function standardizeBlock(form: Similarity, k: number): void {
  const t = form.t as Panel<number>;
  const opposite = (): boolean => Math.sign(t.get(k, k + 1)) * Math.sign(t.get(k + 1, k)) < 0;
  const halfGap = (): number => (t.get(k, k) - t.get(k + 1, k + 1)) / 2;
  const mean = (): number => Math.sqrt(Math.abs(t.get(k, k + 1))) * Math.sqrt(Math.abs(t.get(k + 1, k)));

  if (opposite() && Math.abs(halfGap()) < mean()) {
    if (halfGap() === 0) return;
    const sum = (t.get(k, k + 1) + t.get(k + 1, k)) / 2;
    const radius = hypot(sum, halfGap());
    const c = Math.sqrt((1 + Math.abs(sum) / radius) / 2);
    rotateSimilar(form, k, c, (halfGap() / (2 * radius * c)) * (sum < 0 ? 1 : -1), k + 1);
    const centre = (t.get(k, k) + t.get(k + 1, k + 1)) / 2;
    t.set(k, k, centre);
    t.set(k + 1, k + 1, centre);
    // Rounding may have made the eigenvalues real after all.
    if (opposite()) return;
  }
  const [half, size] = [halfGap(), mean()];
  const root = opposite()
    ? Math.sqrt(Math.abs(half) - size) * Math.sqrt(Math.abs(half) + size)
    : hypot(half, size);
  const z = half + (half < 0 ? -root : root);
  const last = t.get(k + 1, k + 1);
  // Formed directly, a small eigenvalue keeps the digits that the rotation would cancel.
  const second = z === 0 ? last : last - (t.get(k, k + 1) / z) * t.get(k + 1, k);
  const { c, s } = rotationFor(z, t.get(k + 1, k));
  rotateSimilar(form, k, c, s, k + 1);
  t.set(k, k, last + z);
  t.set(k + 1, k + 1, second);
  t.set(k + 1, k, 0);
}
