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

/** Exchanges row k of the slots from `x` to `end` with row `other`. */
function exchangeRows(heap: FloatHeap, x: number, end: number, n: number, k: number, other: number): void {
  for (; x < end; x += n) {
    const value = heap[x + k];
    heap[x + k] = heap[x + other];
    heap[x + other] = value;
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
  if (rows) for (let k = 0; k < n; k++) exchangeRows(heap, x, end, n, k, rows[k]);
  const ones = unit || d ? 1 : 0;
  if (form !== 'upper') substitutePacked(wasm, n, at, 1, n, 1, form === 'lu' ? 1 : ones, x, count);
  if (d) for (let top = x; top < end; top += n) for (let i = 0; i < n; i++) heap[top + i] /= d[i];
  if (form === 'lu' || form === 'upper') substitutePacked(wasm, n, at, 1, n, 0, ones, x, count);
  else if (!lone) substitutePacked(wasm, n, at, n, 1, 0, ones, x, count);
  if (cols) for (let k = n - 1; k >= 0; k--) exchangeRows(heap, x, end, n, k, cols[k]);
  return wasm.maxAbs(n * count, x) >= 0 ? unpack(scalar, heap, x, n, count) : undefined;
}
