// Permutations as lists: of exchanges while factoring, and of positions afterwards.
import type { Kernels } from '../kernels/kernels.js';
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';

/** A column of up to this many slots is copied faster than a view of it is made. */
const SHORT_COLUMN = 128;

export function range(n: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < n; i++) list.push(i);
  return list;
}

export function exchange<T>(list: { [index: number]: T }, i: number, j: number): void {
  const value = list[i];
  list[i] = list[j];
  list[j] = value;
}

/** Where each of `n` items came from, after k was exchanged with `pivots[k]` for each k in turn. */
export function orderAfter(pivots: ArrayLike<number>, n: number): number[] {
  const order = range(n);
  for (let k = 0; k < pivots.length; k++) exchange(order, k, pivots[k]);
  return order;
}

/** The exchanges that make `order`: the inverse of {@link orderAfter}. */
export function exchangesFor(order: readonly number[]): number[] {
  const [standing, place] = [range(order.length), range(order.length)];
  return order.map((wanted, k) => {
    const from = place[wanted];
    exchange(place, wanted, standing[k]);
    exchange(standing, k, from);
    return from;
  });
}

export function invertOrder(order: readonly number[]): number[] {
  const inverse = order.slice();
  order.forEach((from, to) => (inverse[from] = to));
  return inverse;
}

/** Whether the exchanges make an odd permutation. */
export function isOdd(pivots: ArrayLike<number>): boolean {
  let odd = false;
  for (let k = 0; k < pivots.length; k++) odd = odd !== (pivots[k] !== k);
  return odd;
}

export function swapTwoRows<V>(kernels: Kernels<V>, a: Panel<V>, i: number, j: number): void {
  if (i !== j) kernels.swapRows(a.block(Math.min(i, j), 0), [Math.abs(i - j)], 0, 1);
}

/** Takes back the exchanges of `Kernels.swapRows`. */
export function unswapRows<V>(kernels: Kernels<V>, a: Panel<V>, pivots: ArrayLike<number>): void {
  for (let k = pivots.length - 1; k >= 0; k--) swapTwoRows(kernels, a, k, pivots[k]);
}

/** A new panel whose column j is column `order[j]` of `a`. */
export function pickColumns(workspace: Workspace, a: Panel, order: readonly number[]): Panel {
  const result = workspace.blank(a.rows, order.length);
  const heap = a.heap as FloatHeap;
  const slots = a.rows * a.scalar.width;
  const short = slots <= SHORT_COLUMN && a.rowStride === a.scalar.width;
  for (let j = 0; j < order.length; j++) {
    if (!short) result.col(j).assign(a.col(order[j]));
    else
      for (let i = 0, p = a.slot(0, order[j]), q = result.slot(0, j); i < slots; i++)
        heap[q + i] = heap[p + i];
  }
  return result;
}

/** A new panel whose row i is row `order[i]` of `a`. */
export function pickRows(workspace: Workspace, a: Panel, order: readonly number[]): Panel {
  const result = workspace.blank(order.length, a.cols);
  const heap = a.heap as FloatHeap;
  for (let j = 0; j < a.cols; j++) {
    for (let part = 0; part < a.scalar.width; part++) {
      for (let i = 0; i < order.length; i++)
        heap[result.slot(i, j) + part] = heap[a.slot(order[i], j) + part];
    }
  }
  return result;
}
