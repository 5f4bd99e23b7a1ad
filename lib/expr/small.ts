// Short formulas of few reals, straight down the tree and on the matrices' own arrays, with nothing to set up.
import { packedIn, scratch } from '../kernels/small/packed.js';
import { SMALL_SLOTS } from '../storage/allocate.js';
import type { Node } from './graph.js';
import { plainLoop, type NumericStep } from './loops.js';

/** Fewer coefficients than this are not worth the vector unit, and take their functions from `Math`. */
export const FEW = 64;

/** The most nodes of a tree. It bounds the recursion, and the waste of computing a shared node at each use. */
const MOST_NODES = 48;

const spares: number[][] = [];

/** Whether {@link smallValues} serves `root` at this size. It then gives the bits that the machine would. */
export function isSmall(root: Node, size: number): boolean {
  const most = root.approximate ? FEW - 1 : SMALL_SLOTS;
  return size <= most && root.weight <= MOST_NODES && root.inputs.length > 0;
}

/** The values of `node`, column by column or `byRows`: in `out`, or in an array to read before the next call. */
export function smallValues(
  op: string,
  node: Node,
  size: number,
  byRows: boolean,
  out?: number[],
  depth = 0,
): number[] {
  while (spares.length <= depth) spares.push(scratch(SMALL_SLOTS));
  out ??= spares[depth];
  const { inputs } = node;
  if (node.plane) return packedIn(node.plane(op), byRows, out);
  if (inputs.length === 0) out[0] = +(node.constant as number);
  else {
    const x = smallValues(op, inputs[0], size, byRows, undefined, depth + 1);
    const y = inputs.length > 1 ? smallValues(op, inputs[1], size, byRows, undefined, depth + 2) : x;
    const z = inputs.length > 2 ? smallValues(op, inputs[2], size, byRows, undefined, depth + 3) : y;
    plainLoop(node, node.step as NumericStep, size, out, x, y, z);
  }
  return out;
}
