// The inner loops of transforms and filters, on the doubles of a workspace. Positions count slots.
import { ifSimd } from '../kernels/backend.js';
import type { SignalExports } from '../kernels/exports/signal.js';
import { double } from '../kernels/generated/signal.js';
import { SimdArena } from '../kernels/simd-arena.js';
import type { Workspace } from '../kernels/workspace.js';

function portable(memory: { readonly heap: Float64Array }): SignalExports {
  return {
    pass(radix, m, span, x, y, roots, step) {
      const { heap } = memory;
      for (let p = 0; p < m; p++) {
        for (let k = 0; k < radix; k++) {
          const twiddle = roots + 2 * p * k * step;
          for (let q = 0; q < span; q++) {
            let re = 0;
            let im = 0;
            for (let j = 0; j < radix; j++) {
              const at = x + 2 * ((p + j * m) * span + q);
              const root = roots + 2 * ((j * k) % radix) * m * step;
              re += heap[at] * heap[root] - heap[at + 1] * heap[root + 1];
              im += heap[at + 1] * heap[root] + heap[at] * heap[root + 1];
            }
            const to = y + 2 * ((radix * p + k) * span + q);
            heap[to] = re * heap[twiddle] - im * heap[twiddle + 1];
            heap[to + 1] = im * heap[twiddle] + re * heap[twiddle + 1];
          }
        }
      }
    },
    modulate(n, span, x, y, factors, sign) {
      const { heap } = memory;
      for (let k = 0; k < n; k++, factors += 2) {
        for (let q = 0; q < span; q++, x += 2, y += 2) {
          const re = heap[x];
          const im = sign * heap[x + 1];
          heap[y] = re * heap[factors] - im * heap[factors + 1];
          heap[y + 1] = im * heap[factors] + re * heap[factors + 1];
        }
      }
    },
    filter(m, x, across, taps, rows, cols, y) {
      const { heap } = memory;
      for (let i = 0; i < m; i++) {
        let sum = heap[y + i];
        for (let q = 0, at = taps; q < cols; q++)
          for (let p = 0; p < rows; p++) sum += heap[at++] * heap[x + i + p + q * across];
        heap[y + i] = sum;
      }
    },
  };
}

export function signalKernels({ arena }: Workspace): SignalExports {
  const simd = arena instanceof SimdArena ? ifSimd(() => arena.instanceOf<SignalExports>(double)) : undefined;
  return simd ?? portable(arena.doubles);
}
