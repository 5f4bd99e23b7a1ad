// The unrolled kernels read and write one thing only: a plain array of doubles that holds the columns one
// after another from its first slot. A typed array or a stride would slow them for every caller, so other
// layouts are copied in and out.
import { Float32 } from '../../scalar/floats.js';
import type { FloatStore } from '../../scalar/scalar.js';
import { allocateSmall } from '../../storage/allocate.js';
import { copiesOf } from '../../storage/specialised.js';
import type { Strided } from '../../storage/strided.js';

/** Room for a 4×4 matrix, or for `slots`, which a module keeps so that its calls allocate nothing. */
export function scratch(slots = 16): number[] {
  return allocateSmall(slots);
}

/** Whether the store of a real float `a` is what the unrolled kernels take. */
export function isPacked(a: Strided): boolean {
  return (
    a.offset === 0 && a.rowStride === 1 && (a.colStride === a.rows || a.cols === 1) && Array.isArray(a.store)
  );
}

// One copy for plain arrays, and one for the rest.
// prettier-ignore
const gatherers = /* @__PURE__ */ copiesOf(2, (from: number[], at: number, length: number, step: number, count: number, jump: number, to: number[]): void => {
  for (let k = 0; count > 0; count--, at += jump, k += length) {
    if (length >= 2 && length <= 4) {
      to[k] = from[at]; to[k + 1] = from[at + step];
      if (length > 2) to[k + 2] = from[at + 2 * step];
      if (length === 4) to[k + 3] = from[at + 3 * step];
    } else for (let n = 0, p = at; n < length; n++, p += step) to[k + n] = from[p];
  }
});

/** Copies a real float `a` into `values`, column by column or `byRows`, and returns that. */
export function gather(a: Strided, values: number[], byRows = false): number[] {
  const { store, offset } = a;
  const length = byRows ? a.cols : a.rows;
  const count = byRows ? a.rows : a.cols;
  const step = byRows ? a.colStride : a.rowStride;
  const jump = byRows ? a.rowStride : a.colStride;
  if (Array.isArray(store)) gatherers[0](store as number[], offset, length, step, count, jump, values);
  else gatherers[1](store as unknown as number[], offset, length, step, count, jump, values);
  return values;
}

/** Copies `columns` into a real float `target`, rounding to its precision. */
export function scatter(columns: number[], target: Strided): void {
  const { rows, cols, rowStride, colStride } = target;
  const store = target.store as FloatStore;
  const single = target.scalar === Float32;
  for (let j = 0, k = 0; j < cols; j++) {
    for (let i = 0, at = target.offset + j * colStride; i < rows; i++, k++, at += rowStride)
      store[at] = single ? Math.fround(columns[k]) : columns[k];
  }
}

/** The packed columns of a real float `a`, for reading: its own store if that will do, or else `spare`. */
export function packed(a: Strided, spare: number[]): number[] {
  return isPacked(a) ? (a.store as number[]) : gather(a, spare);
}

/** As {@link packed}, or the same for its rows. */
export function packedIn(a: Strided, byRows: boolean, spare: number[]): number[] {
  const own = byRows
    ? a.offset === 0 &&
      (a.colStride === 1 || a.cols === 1) &&
      (a.rowStride === a.cols || a.rows === 1) &&
      Array.isArray(a.store)
    : isPacked(a);
  return own ? (a.store as number[]) : gather(a, spare, byRows);
}

/** Added to the {@link smallCode} of a `Float32` matrix. */
export const SINGLE = 64;

/**
 * 8·rows + cols, plus {@link SINGLE}, for a packed real matrix up to 4×4, and 0 for any other. A fast path
 * compares these instead of scalars, shapes and strides.
 */
export function smallCode(a: Strided): number {
  const { rows, cols, scalar } = a;
  if (rows > 4 || cols > 4 || rows * cols === 0 || scalar.kind !== 'real' || !isPacked(a)) return 0;
  return 8 * rows + cols + (scalar === Float32 ? SINGLE : 0);
}

/** Room for `slots` doubles, to be overwritten. A literal is made in line; the −0 makes it one of doubles. */
export function blank(slots: number): number[] {
  if (slots === 3) return [-0, 0, 0];
  if (slots === 16) return [-0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  if (slots === 4) return [-0, 0, 0, 0];
  if (slots === 9) return [-0, 0, 0, 0, 0, 0, 0, 0, 0];
  return slots === 2 ? [-0, 0] : allocateSmall(slots);
}

/** Rounds the first `slots` of `values` to single precision. */
export function roundToSingle(values: number[], slots: number): void {
  for (let k = 0; k < slots; k++) values[k] = Math.fround(values[k]);
}
