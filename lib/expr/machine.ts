// Runs a scheduled graph over cache-sized chunks: one pass over the inputs, and memory for a few chunks.
import { vectorUnit } from '../kernels/elementwise.js';
import type { Store } from '../scalar/scalar.js';
import { plan, type Stretch } from './plan.js';
import type { Task } from './schedule.js';
import { FEW } from './small.js';

/** The most operations in one loop. More would gain nothing, since their values would not fit the processor. */
const MOST_FUSED = 16;

/**
 * Computes the last of `tasks`, which is no constant, over `stretch` of its `size` coefficients, and hands over each
 * chunk. It is the size that chooses between SIMD and `Math`, so any stretch has the bits of the whole.
 */
export function run(
  tasks: readonly Task[],
  size: number,
  stretch: Stretch,
  deliver: (position: number, count: number, values: Store) => void,
): void {
  const { first, end } = stretch;
  const last = tasks[tasks.length - 1];
  const unit = (last.node.approximate ? size : end - first) >= FEW ? vectorUnit() : undefined;
  // Until a formula has earned its own loop, each operation runs by itself, to the same bits.
  const { chunk, instructions } =
    (unit && (plan(tasks, stretch, unit, MOST_FUSED) ?? plan(tasks, stretch, unit))) ?? plan(tasks, stretch)!;
  if (unit) unit.busy = true;
  try {
    for (let position = first; position < end; position += chunk) {
      const count = Math.min(chunk, end - position);
      for (const instruction of instructions) instruction(position, count);
      deliver(position, count, last.register!);
    }
  } finally {
    if (unit) unit.busy = false;
  }
}
