// The inner loops of the multifrontal factorisations: in WebAssembly where the workspace is, and otherwise plain.
import { installed } from '../../../kernels/accelerator.js';
import { ifSimd } from '../../../kernels/backend.js';
import type { FrontExports } from '../../../kernels/exports/fronts.js';
import * as shared from '../../../kernels/generated/fronts-shared.js';
import * as own from '../../../kernels/generated/fronts.js';
import type { Panel } from '../../../kernels/panel.js';
import type { FloatHeap } from '../../../kernels/portable/float.js';
import { SimdArena } from '../../../kernels/simd-arena.js';
import type { Workspace } from '../../../kernels/workspace.js';

/** Up to this depth, or this many multiplications, packing for `gemm` costs more than it saves. */
const SHALLOW = 24;
const MOST_UNPACKED_WORK = 1 << 20;

/** The module `assembly/fronts` on the memory of `workspace`, if that is in WebAssembly. */
export function frontExports({ arena, scalar }: Workspace): FrontExports | undefined {
  if (!(arena instanceof SimdArena)) return undefined;
  const build = arena === installed.workers?.pool.arena ? shared : own;
  return ifSimd(() =>
    arena.instanceOf<FrontExports>(scalar.array === Float32Array ? build.single : build.double),
  );
}

/** Kernels on blocks that reach the last row of a front, as `FrontExports` describes them, for every float scalar. */
export class FrontKernels {
  private readonly wasm: FrontExports | undefined;

  constructor(readonly workspace: Workspace) {
    this.wasm = frontExports(workspace);
  }

  /** `places` lies in the workspace. */
  addPacked(
    size: number,
    cols: number,
    packed: number,
    places: Int32Array,
    placesAt: number,
    front: Panel,
  ): void {
    const { width } = front.scalar;
    if (this.wasm)
      return this.wasm.addPacked(size, cols, width, packed, placesAt, front.offset, front.colStride);
    const heap = front.heap as FloatHeap;
    for (let top = 0, end = size * width; top < cols * width; top += width) {
      const column = front.slot(0, places[top] / width);
      for (let i = top; i < end; i++) heap[column + places[i]] += heap[packed++];
    }
  }

  /** Packs `cols` columns of `front` from column `start` on. */
  packLower(front: Panel, start: number, cols: number, packed: number): void {
    const { rows, colStride, scalar } = front;
    if (this.wasm)
      return this.wasm.packLower(
        rows - start,
        cols,
        scalar.width,
        front.slot(start, start),
        colStride,
        packed,
      );
    const heap = front.heap as FloatHeap;
    for (let j = start; j < start + cols; j++)
      for (let at = front.slot(j, j), end = front.slot(rows, j); at < end; at++) heap[packed++] = heap[at];
  }

  /** c −= a·bᴴ on and below the diagonal of `c`, spoiling what is above. Of `b`, the first rows are read. */
  subtractLower(a: Panel, b: Panel, c: Panel): void {
    const { rows, cols } = c;
    const depth = a.cols;
    if (depth === 0 || cols === 0) return;
    if (this.wasm && c.scalar.width === 1 && (depth <= SHALLOW || rows * cols * depth <= MOST_UNPACKED_WORK))
      return this.wasm.subtractLower(rows, cols, depth, a.offset, b.offset, c.offset, c.colStride);
    const { kernels } = this.workspace;
    const right = b.block(0, 0, cols).adjoint();
    kernels.gemmLower(-1, a.block(0, 0, cols), right, c.block(0, 0, cols));
    kernels.gemm(-1, a.block(cols, 0), right, 1, c.block(cols, 0));
  }
}
