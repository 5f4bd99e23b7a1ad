// Solving with real factors of middle size, with no workspace. It returns nothing for a right-hand side that needs
// scaling and for a solution that is not finite, and the general path then solves or refuses.
import { usesSimd } from '../../kernels/backend.js';
import { blank, gather } from '../../kernels/small/packed.js';
import { isMiddle, pack, stageFor, substitutePacked, unpack } from '../../kernels/stage.js';
import { Float64 } from '../../scalar/floats.js';
import type { FloatStore } from '../../scalar/scalar.js';
import { dense, type Strided } from '../../storage/strided.js';
import { isModerate, type Floats } from '../scaling.js';

/** What a square array of factors stands for: Pᵀ·L·D·U·Qᵀ, of which any part may be left out. */
export interface Recipe {
  /** `'lu'` has ones on the diagonal of L, `'ldl'` too, and the rest are triangles as they are stored. */
  readonly form: 'lu' | 'llt' | 'ldl' | 'lower' | 'upper';
  readonly factors: Strided;
  /** Whether a lone triangle has ones on its diagonal. */
  readonly unit?: boolean;
  readonly d?: readonly number[];
  /** The exchanges of P and of Q. */
  readonly rows?: ArrayLike<number>;
  readonly cols?: ArrayLike<number>;
}

/** Up to this order the kernel works in single numbers too, so a plain loop gives its bits and spares the copies. */
const SHORT = 9;

/** Makes the exchanges in each packed column from `x` to `end`, the last first if `step` is −1. */
function exchangeRows(
  heap: FloatStore,
  x: number,
  end: number,
  pivots: ArrayLike<number>,
  step: 1 | -1,
): void {
  for (const n = pivots.length; x < end; x += n) {
    for (let left = n, k = step > 0 ? 0 : n - 1; left > 0; left--, k += step) {
      const other = x + pivots[k];
      const value = heap[other];
      heap[other] = heap[x + k];
      heap[x + k] = value;
    }
  }
}

/** x = t⁻¹·x, for the triangle whose first pivot is at `corner`. With a `step` of −1 it goes from the last unknown up. */
function substitutePlain(
  t: number[],
  corner: number,
  down: number,
  across: number,
  ones: number,
  x: number[],
  step: 1 | -1,
): void {
  const first = step > 0 ? 0 : x.length - 1;
  for (let left = x.length, i = first; left > 0; left--, i += step, corner += step * down) {
    let value = x[i];
    let at = corner;
    for (let j = first; j !== i; j += step, at += step * across) value -= t[at] * x[j];
    x[i] = ones ? value : value / t[at];
  }
}

/** The largest magnitude, or NaN if there is one. */
function largestIn(values: number[]): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > largest || size !== size) largest = size;
  }
  return largest;
}

/** For one right-hand side of doubles, and factors that fill a plain array. */
function substituteShort({ form, factors, unit, d, rows, cols }: Recipe, b: Strided): Floats | undefined {
  const { rows: n, rowStride: down, colStride: across } = factors;
  const t = factors.store as number[];
  const x = gather(b, blank(n));
  const lone = form === 'lower' || form === 'upper';
  const largest = largestIn(x);
  if ((lone && !isModerate(largestIn(t), Float64)) || (largest !== 0 && !isModerate(largest, Float64)))
    return undefined;
  if (rows) exchangeRows(x, 0, n, rows, 1);
  const ones = unit || d ? 1 : 0;
  if (form !== 'upper') substitutePlain(t, 0, down, across, form === 'lu' ? 1 : ones, x, 1);
  if (d) for (let i = 0; i < n; i++) x[i] /= d[i];
  if (form === 'lu' || form === 'upper') substitutePlain(t, n * n - 1, down, across, ones, x, -1);
  else if (!lone) substitutePlain(t, n * n - 1, across, down, ones, x, -1);
  if (cols) exchangeRows(x, 0, n, cols, -1);
  return largestIn(x) < Infinity ? (dense(Float64, x, n, 1) as Floats) : undefined;
}

export function substituteMiddle(recipe: Recipe, b: Strided): Floats | undefined {
  const { form, factors, unit, d, rows, cols } = recipe;
  const { scalar, rows: n } = factors;
  const count = b.cols;
  if (!isMiddle(factors, count)) return undefined;
  const { store, rowStride, colStride } = factors;
  const filled = Array.isArray(store) && store.length === n * n && rowStride + colStride === n + 1;
  if (n <= SHORT && count === 1 && scalar === Float64 && filled && usesSimd())
    return substituteShort(recipe, b);
  const stage = stageFor(scalar, n * (n + count));
  if (!stage) return undefined;
  const { wasm, heap, at } = stage;
  const x = at + n * n;
  const end = x + n * count;
  pack(factors, heap, at);
  pack(b, heap, x);
  const lone = form === 'lower' || form === 'upper';
  if (lone && !isModerate(wasm.maxAbs(n * n, at), scalar)) return undefined;
  const largest = wasm.maxAbs(n * count, x);
  if (largest !== 0 && !isModerate(largest, scalar)) return undefined;
  if (rows) exchangeRows(heap, x, end, rows, 1);
  const ones = unit || d ? 1 : 0;
  if (form !== 'upper') substitutePacked(wasm, n, at, 1, n, 1, form === 'lu' ? 1 : ones, x, count);
  if (d) for (let top = x; top < end; top += n) for (let i = 0; i < n; i++) heap[top + i] /= d[i];
  if (form === 'lu' || form === 'upper') substitutePacked(wasm, n, at, 1, n, 0, ones, x, count);
  else if (!lone) substitutePacked(wasm, n, at, n, 1, 0, ones, x, count);
  if (cols) exchangeRows(heap, x, end, cols, -1);
  return wasm.maxAbs(n * count, x) >= 0 ? unpack(scalar, heap, x, n, count) : undefined;
}
