// The nodes of a lazy expression, and the order in which to compute them.
import { type Step } from '../linalg/operations.js';
import type { Scalar } from '../scalar/scalar.js';
import type { Layout } from '../storage/layout.js';
import { mayThrow, operationFor, type OperationName } from './operations.js';

/** A leaf has `read` or a `constant`; any other node has `start`. */
export interface Node {
  readonly scalar: Scalar;
  readonly inputs: readonly Node[];
  /** The present coefficients of an input. */
  readonly read?: () => Layout;
  /** The matrix or tensor behind `read`, which is loaded once however often it appears. */
  readonly owner?: object;
  readonly constant?: unknown;
  /** The step for an evaluation that begins at `position` of its walk. */
  readonly start?: (position: number) => Step;
  /** The name of a SIMD primitive that may stand in for the step. */
  readonly primitive?: string;
  readonly throws?: boolean;
}

export function constantNode(scalar: Scalar, constant: unknown): Node {
  return { scalar, inputs: [], constant };
}

export function operationNode(op: string, name: OperationName, inputs: Node[]): Node {
  const from = inputs[0].scalar;
  const { step, scalar } = operationFor(op, name, from);
  const primitive = from.kind === 'real' ? name : undefined;
  return { scalar, inputs, start: () => step, primitive, throws: mayThrow(name, from) };
}

/** A node to compute, after those at the positions `inputs` of the schedule. */
export interface Scheduled {
  readonly node: Node;
  readonly inputs: number[];
}

/** Every node under `root` once, inputs first. It uses no recursion, so a chain may be of any length. */
export function schedule(root: Node): Scheduled[] {
  const steps: Scheduled[] = [];
  const places = new Map<object, number>();
  const keyOf = (node: Node): object => node.owner ?? node;
  for (const stack = [root]; stack.length > 0;) {
    const node = stack[stack.length - 1];
    const waiting = node.inputs.find((input) => !places.has(keyOf(input)));
    if (waiting) stack.push(waiting);
    else {
      stack.pop();
      places.set(keyOf(node), steps.length);
      steps.push({ node, inputs: node.inputs.map((input) => places.get(keyOf(input))!) });
    }
  }
  return steps;
}
