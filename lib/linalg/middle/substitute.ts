// Solving with real factors of middle size, with no workspace. It returns nothing for a right-hand side that needs
// scaling and for a solution that is not finite, and the general path then solves or refuses.
import type { FloatHeap } from '../../kernels/portable/float.js';
import { isMiddle, pack, stageFor, substitutePacked, unpack } from '../../kernels/stage.js';
import type { Strided } from '../../storage/strided.js';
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

/** Makes the exchanges in each packed column from `x` to `end`, the last first if `step` is −1. */
function exchangeRows(
  heap: FloatHeap,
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

export function substituteMiddle(
  { form, factors, unit, d, rows, cols }: Recipe,
  b: Strided,
): Floats | undefined {
  const { scalar, rows: n } = factors;
  const count = b.cols;
  const stage = isMiddle(factors, count) && stageFor(scalar, n * (n + count));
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
