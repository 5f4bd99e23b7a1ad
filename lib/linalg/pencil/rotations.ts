// The plane rotations that keep a pair of matrices equal to Q·S·Zᴴ and Q·T·Zᴴ. 6n operations for each matrix.
// Moler and Stewart, "An algorithm for generalized matrix eigenvalue problems" (1973).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap, FloatKernels } from '../../kernels/portable/float.js';
import { abs, div, mul, neg, type Num } from '../../scalar/numeric.js';
import { realAt, sizeAt } from '../entries.js';
import { rotationFor } from '../givens.js';

/** Q and Z are kept up only if they are there. Without T, it is the one matrix Z·S·Zᴴ. */
export interface Form {
  readonly kernels: FloatKernels;
  readonly s: Panel;
  readonly t?: Panel;
  readonly q?: Panel;
  readonly z?: Panel;
}

export interface Pencil extends Form {
  readonly t: Panel;
}

// `get` and `set` have seen every scalar, and would box each real number.
const read = (m: Panel, i: number, j: number): Num => (m.scalar.width === 1 ? realAt(m, i, j) : m.get(i, j));

function write(m: Panel, i: number, j: number, value: Num): void {
  if (m.scalar.width === 1) (m.heap as FloatHeap)[m.slot(i, j)] = value as number;
  else m.set(i, j, value);
}

function ofRows(kernels: FloatKernels, m: Panel, k: number, from: number, c: number, s: Num): void {
  if (kernels.rotateSlots)
    kernels.rotateSlots(m.cols - from, m.slot(k, from), m.slot(k + 1, from), m.colStride, c, s);
  else kernels.rot(m.row(k, from), m.row(k + 1, from), c, s);
}

function ofColumns(kernels: FloatKernels, m: Panel, k: number, rows: number, c: number, s: Num): void {
  if (kernels.rotateSlots) kernels.rotateSlots(rows, m.slot(0, k + 1), m.slot(0, k), m.rowStride, c, s);
  else kernels.rot(m.col(k + 1, 0, rows), m.col(k, 0, rows), c, s);
}

/** Rotates rows k and k + 1, from these columns on. */
export function rotateRows(
  { kernels, s, t, q }: Form,
  k: number,
  c: number,
  sine: Num,
  from: number,
  fromOfT = from,
): void {
  ofRows(kernels, s, k, from, c, sine);
  if (t) ofRows(kernels, t, k, fromOfT, c, sine);
  if (q) ofColumns(kernels, q, k, q.rows, c, neg(sine));
}

/** Rotates columns k + 1 and k, in so many rows. */
export function rotateColumns(
  { kernels, s, t, z }: Form,
  k: number,
  c: number,
  sine: Num,
  rows: number,
  rowsOfT = rows,
): void {
  ofColumns(kernels, s, k, rows, c, sine);
  if (t) ofColumns(kernels, t, k, rowsOfT, c, sine);
  if (z) ofColumns(kernels, z, k, z.rows, c, sine);
}

/** Removes t(i, k) with t(i, k + 1), where T has nothing below row i in those columns, and S has `rows` rows. */
export function clearInT(pencil: Pencil, i: number, k: number, rows: number): void {
  const { t } = pencil;
  const { c, s, r } = rotationFor(read(t, i, k + 1), read(t, i, k));
  if (s === 0) return;
  rotateColumns(pencil, k, c, s, rows, i);
  write(t, i, k + 1, r);
  write(t, i, k, 0);
}

/**
 * Rotates rows k and k + 1 as takes (x, y) to (r, 0), and returns r. Then it makes T triangular again. S has entries in
 * those rows from column `from` on, and in those columns in the first `rows` rows.
 */
export function turnPencil(pencil: Pencil, k: number, x: Num, y: Num, from: number, rows: number): Num {
  const { t } = pencil;
  const { c, s, r } = rotationFor(x, y);
  if (s === 0) return r;
  const first = read(t, k, k);
  const second = read(t, k + 1, k + 1);
  rotateRows(pencil, k, c, s, from, k);
  clearInT(pencil, k + 1, k, rows);
  // The product of the two is unchanged, which gives the smaller the digits that the rotations have cancelled.
  const smaller = sizeAt(t, k, k) < sizeAt(t, k + 1, k + 1) ? k : k + 1;
  const larger = read(t, 2 * k + 1 - smaller, 2 * k + 1 - smaller);
  const exact = mul(first, div(second, larger));
  if (abs(exact) <= abs(larger)) write(t, smaller, smaller, exact);
  return r;
}

/** Removes s(k + 1, j) with s(k, j), by {@link turnPencil}. */
export function clearInS(pencil: Pencil, k: number, j: number, rows: number): void {
  const { s } = pencil;
  write(s, k, j, turnPencil(pencil, k, read(s, k, j), read(s, k + 1, j), j + 1, rows));
  write(s, k + 1, j, 0);
}
