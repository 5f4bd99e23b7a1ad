// The three ways to ask for an expression's values: into a target, as a stream, and one at a time.
import { isPacked } from '../kernels/small/packed.js';
import type { Stream } from '../linalg/reduce/stream.js';
import { allocate } from '../storage/allocate.js';
import { copy } from '../storage/copy.js';
import { coalesce, disturbs, layoutOf, sizeOf, type Layout } from '../storage/layout.js';
import { dense, transposeOf, type Strided } from '../storage/strided.js';
import { storeDirectly } from './direct.js';
import { constantStore, layoutNode, type Node } from './graph.js';
import { run } from './machine.js';
import { schedule } from './schedule.js';
import { isSmall, smallValues } from './small.js';
import { storeChunk } from './transfer.js';

/** A constant, as a leaf that repeats it over any walk of up to `size`; any other node as it is. */
function spread(root: Node, size: number): Node {
  if (root.name !== 'constant') return root;
  return layoutNode({
    scalar: root.scalar,
    store: constantStore(root),
    offset: 0,
    shape: [size],
    strides: [0],
  });
}

/**
 * Stores `root` in `target`, which has its shape and scalar, with the last axis fastest if `byRows`. Unless the
 * target is `fresh`, it goes through a temporary when one pass could spoil an input or stop midway.
 */
export function evaluateInto(op: string, root: Node, target: Layout, byRows: boolean, fresh = false): void {
  const size = sizeOf(target.shape);
  const tasks = schedule(op, spread(root, size));
  if (size === 0) return;
  const isRisky =
    !fresh &&
    root.name !== 'constant' &&
    tasks.some(({ node, source }) => node.throws || (source && disturbs(target, source)));
  const { scalar } = target;
  const walk = isRisky
    ? { scalar, store: allocate(scalar, size), offset: 0, shape: [size], strides: [scalar.width] }
    : coalesce(target, byRows);
  run(
    tasks,
    size,
    { first: 0, end: size, byRows, run: target.shape.at(byRows ? -1 : 0) },
    (position, count, values) => storeChunk(walk, position, count, values),
  );
  if (isRisky) storeChunk(coalesce(target, byRows), 0, size, walk.store);
}

/** As {@link evaluateInto}, for a target of two axes. */
export function evaluateIntoPlane(
  op: string,
  root: Node,
  target: Strided,
  byRows: boolean,
  fresh: boolean,
): void {
  const { scalar, rows, cols } = target;
  if (storeDirectly(op, root, target)) return;
  if (!isSmall(root, rows * cols)) return evaluateInto(op, root, layoutOf(target), byRows, fresh);
  const columns = byRows ? transposeOf(target) : target;
  // The last loop may write over an operand that it reads in place, since both are then packed alike.
  const direct = scalar.kind === 'real' && isPacked(columns);
  const values = smallValues(op, root, rows * cols, byRows, direct ? (target.store as number[]) : undefined);
  if (!direct) copy(dense(scalar, values, columns.rows, columns.cols), columns);
}

/** The values of `root`, a chunk at a time, for a reduction. */
export function streamOf(op: string, root: Node, size: number, byRows: boolean): Stream {
  const { scalar } = root;
  return {
    scalar,
    size,
    eachPart(visit) {
      if (isSmall(root, size)) return visit(dense(scalar, smallValues(op, root, size, byRows), size, 1));
      const tasks = schedule(op, spread(root, size));
      if (size > 0)
        run(tasks, size, { first: 0, end: size, byRows }, (_, count, values) =>
          visit(dense(scalar, values, count, 1)),
        );
    },
  };
}

/** The value of `root` at a checked `index`. */
export function valueAt(
  root: Node,
  shape: readonly number[],
  byRows: boolean,
  index: readonly number[],
): unknown {
  const size = sizeOf(shape);
  const axes = byRows ? [...shape.keys()] : [...shape.keys()].reverse();
  const first = axes.reduce((sum, axis) => sum * shape[axis] + index[axis], 0);
  let value: unknown;
  run(schedule('get', spread(root, size)), size, { first, end: first + 1, byRows }, (_, __, values) => {
    value = root.scalar.read(values, 0);
  });
  return value;
}
