// Products with a real sparse matrix that is copied into WebAssembly's memory once, for the hundreds that a search takes.
import type { Workspace } from '../../kernels/workspace.js';
import type { Apply } from '../iterative/vectors.js';
import { frontExports } from '../sparse/cholesky/front-kernels.js';
import { slotsOf } from '../sparse/residual.js';
import { transpose } from '../sparse/transpose.js';
import type { Problem } from './problem.js';

/** A copy of more entries would take 400 MB of the room that the basis needs. */
const MOST_COPIED = 1 << 25;

/** A·x, Aᴴ·x and A·Aᴴ·x. */
export type Products = Record<'apply' | 'applyAdjoint' | 'applyGram', Apply>;

/** Those of `a` or of its transpose, if it can go there. They last as long as the panels that `workspace` has now. */
export function residentProducts(
  op: string,
  workspace: Workspace,
  { entries, isFull }: Problem,
  form?: 'transposed',
): Products | undefined {
  const wasm =
    entries?.scalar.width === 1 &&
    !isFull &&
    entries.indices.length <= MOST_COPIED &&
    frontExports(workspace);
  if (!wasm) return undefined;
  const a = form ? transpose(entries, op) : entries;
  const [pointers, indices] = [a.pointers, a.indices].map((list) => {
    const address = workspace.arena.take(list.byteLength);
    new Int32Array(workspace.arena.doubles.heap.buffer, address, list.length).set(list);
    return address / list.BYTES_PER_ELEMENT;
  });
  const longest = Math.max(a.rows, a.cols);
  const [values, from, to] = [a.values.length, longest, longest].map((length) => workspace.blank(length));
  slotsOf(values).set(a.values);
  const [applyAdjoint, apply, applyGram] = [1, 2, 3].map((steps): Apply => (x, y) => {
    const result = slotsOf(to).subarray(0, y.length).fill(0);
    slotsOf(from).set(x);
    wasm.sparseTimes(a.cols, pointers, indices, values.offset, steps, from.offset, to.offset);
    y.set(result);
  });
  return { apply, applyAdjoint, applyGram };
}
