// Substitution with a real sparse factor and several vectors side by side, in WebAssembly. The factor passes through
// a window in the arena, a strip of columns at a time. The bits are those of `substitute.ts`.
import { type FrontExports, SIDE_BY_SIDE } from '../../../kernels/exports/fronts.js';
import type { Workspace } from '../../../kernels/workspace.js';
import { packedLength, type Trapezoids } from './trapezoids.js';

/** The solved rows of this many columns, and a cache line of each, stay in the nearest cache. */
const STRIP = 32;

/** A window of this many doubles is still in the second cache when it is read. */
const WINDOW = 1 << 14;

export class SideBySide {
  private readonly xAt: number;
  private readonly rowsAt: number;
  private readonly windowAt: number;

  /** `workspace` is of doubles, and `wasm` is on its memory. */
  constructor(
    private readonly workspace: Workspace,
    private readonly wasm: FrontExports,
    private readonly l: Trapezoids,
  ) {
    const { first, pointers, rows } = l;
    let tallest = 0;
    for (let s = 1; s < pointers.length; s++) tallest = Math.max(tallest, pointers[s] - pointers[s - 1]);
    this.xAt = workspace.blank(SIDE_BY_SIDE * first.at(-1)!).offset;
    this.windowAt = workspace.blank(Math.max(WINDOW, STRIP * tallest)).offset;
    const address = workspace.arena.take(rows.byteLength);
    new Int32Array(workspace.arena.doubles.heap.buffer, address, rows.length).set(rows);
    this.rowsAt = address / rows.BYTES_PER_ELEMENT;
  }

  /** Coefficient k of vector j is at k·{@link SIDE_BY_SIDE} + j. It lasts until the workspace grows. */
  get x(): Float64Array {
    return this.workspace.arena.doubles.heap.subarray(
      this.xAt,
      this.xAt + SIDE_BY_SIDE * this.l.first.at(-1)!,
    );
  }

  /** x = L⁻¹·x. */
  forward(): void {
    const { wasm, windowAt, rowsAt, xAt } = this;
    const { first, pointers, pieces } = this.l;
    const { heap } = this.workspace.arena.doubles;
    for (const { from, to, values } of pieces) {
      for (let s = from, at = 0, low = 0, high = 0; s < to; s++) {
        for (let top = pointers[s], left = first[s + 1] - first[s]; left > 0; left -= STRIP, top += STRIP) {
          const height = pointers[s + 1] - top;
          const cols = Math.min(left, STRIP);
          const end = at + packedLength(height, cols);
          if (end > high)
            heap.set(values.subarray((low = at), (high = Math.max(end, at + WINDOW))), windowAt);
          wasm.substituteForward(height, cols, windowAt + at - low, rowsAt + top, xAt);
          at = end;
        }
      }
    }
  }

  /** x = L⁻ᵀ·x. */
  backward(): void {
    const { wasm, windowAt, rowsAt, xAt } = this;
    const { first, pointers, pieces } = this.l;
    const { heap } = this.workspace.arena.doubles;
    for (const { from, to, values } of [...pieces].reverse()) {
      for (let s = to - 1, end = values.length, low = end; s >= from; s--) {
        for (let left = first[s + 1] - first[s]; left > 0; left -= STRIP) {
          const cols = Math.min(left, STRIP);
          const top = pointers[s] + left - cols;
          const height = pointers[s + 1] - top;
          const at = end - packedLength(height, cols);
          if (at < low)
            heap.set(values.subarray((low = Math.max(0, Math.min(at, end - WINDOW))), end), windowAt);
          wasm.substituteBackward(height, cols, windowAt + at - low, rowsAt + top, xAt);
          end = at;
        }
      }
    }
  }
}
