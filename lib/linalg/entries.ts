// The size of one coefficient of a float panel, straight from its slots: `get` makes an object of a complex one, and
// is slow for every scalar in a loop that has seen several.
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import { hypot } from '../scalar/hypot.js';

/** |a(i, j)|. */
export function sizeAt(a: Panel, i: number, j: number): number {
  const heap = a.heap as FloatHeap;
  const at = a.slot(i, j);
  return a.scalar.width === 1 ? Math.abs(heap[at]) : hypot(heap[at], heap[at + 1]);
}

/** The larger part of a(i, j) in magnitude. */
export function largerPartAt(a: Panel, i: number, j: number): number {
  const heap = a.heap as FloatHeap;
  const at = a.slot(i, j);
  return Math.max(Math.abs(heap[at]), Math.abs(heap[at + a.scalar.width - 1]));
}

/** The real part of a(i, j). */
export function realAt(a: Panel, i: number, j: number): number {
  return (a.heap as FloatHeap)[a.slot(i, j)];
}
