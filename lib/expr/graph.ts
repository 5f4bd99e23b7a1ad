// The nodes of a lazy expression, and the order in which to compute them.
import { FUNCTIONS } from '../kernels/fused/recipes.js';
import { type Step } from '../linalg/operations.js';
import type { Scalar, Store } from '../scalar/scalar.js';
import { allocate } from '../storage/allocate.js';
import type { Layout } from '../storage/layout.js';
import type { Strided } from '../storage/strided.js';
import { mayThrow, operationFor, type OperationName } from './operations.js';

/** A leaf has `plane`, `layout` or a `constant`. A generator and an operation have `step` or `start`. */
export interface Node {
  readonly scalar: Scalar;
  readonly inputs: readonly Node[];
  /** The name by which a loop may know the operation, and stand in for its step. */
  readonly name: string;
  /** The present coefficients of an input of two axes. */
  plane: ((op: string) => Strided) | undefined;
  /** Those of a tensor. */
  layout: Layout | undefined;
  /** The matrix or tensor behind either, which is loaded once however often it appears. */
  owner: object | undefined;
  constant: unknown;
  step: Step | undefined;
  /** The step of a generator, for an evaluation that begins at `position` of its walk. */
  start: ((position: number) => Step) | undefined;
  throws: boolean;
  /** Its nodes, counted as a tree. It is infinite unless all are reals or tests of them, free of any effect. */
  weight: number;
  /** Whether it holds a function whose last bits differ between SIMD and `Math`. */
  approximate: boolean;
}

const NONE: readonly Node[] = [];
const APPROXIMATE = /* @__PURE__ */ new Set(Object.keys(FUNCTIONS));

/** All nodes come from this one literal, so reading their fields stays monomorphic. */
export function makeNode(scalar: Scalar, name = '', inputs = NONE, step?: Step, throws = false): Node {
  let weight = name && (scalar.kind === 'real' || scalar.kind === 'bool') ? 1 : Infinity;
  let approximate = false;
  for (const input of inputs) {
    weight += input.weight;
    approximate ||= input.approximate;
  }
  return {
    scalar,
    inputs,
    name,
    plane: undefined,
    layout: undefined,
    owner: undefined,
    constant: undefined,
    step,
    start: undefined,
    throws,
    weight,
    approximate,
  };
}

export function constantNode(scalar: Scalar, constant: unknown): Node {
  const node = makeNode(scalar, 'constant');
  node.constant = constant;
  return node;
}

/** The value of a constant, as the one coefficient of a store. */
export function constantStore({ scalar, constant }: Node, store = allocate(scalar, 1)): Store {
  scalar.write(store, 0, constant);
  return store;
}

/** A node that reads `plane`, which is `'stored'` if it only finds its coefficients, and runs no other code. */
export function planeNode(
  scalar: Scalar,
  plane: Node['plane'],
  origin: 'stored' | 'computed',
  owner?: object,
): Node {
  const node = makeNode(scalar, origin);
  if (origin === 'computed' || scalar.kind !== 'real') node.weight = Infinity;
  node.plane = plane;
  node.owner = owner;
  return node;
}

export function layoutNode(layout: Layout, owner?: object): Node {
  const node = makeNode(layout.scalar);
  node.layout = layout;
  node.owner = owner;
  return node;
}

export function operationNode(op: string, name: OperationName, inputs: Node[]): Node {
  const from = inputs[0].scalar;
  if (name === 'pow' && inputs[1].constant === 2) return operationNode(op, 'square', [inputs[0]]);
  const { step, scalar } = operationFor(op, name, from);
  const node = makeNode(scalar, name, inputs, step, mayThrow(name, from));
  node.approximate ||= APPROXIMATE.has(name);
  return node;
}

/** `visit` of every node under `root` once, inputs first, given theirs. With no recursion, a chain may be of any length. */
export function fold<T>(root: Node, visit: (node: Node, inputs: T[]) => T): T {
  const results = new Map<object, T>();
  const resultOf = (node: Node): T => results.get(node.owner ?? node)!;
  const isWaiting = (node: Node): boolean => !results.has(node.owner ?? node);
  for (const stack = [root]; stack.length > 0;) {
    const node = stack[stack.length - 1];
    const waiting = node.inputs.find(isWaiting);
    if (waiting) stack.push(waiting);
    else results.set(node.owner ?? node, visit(stack.pop()!, node.inputs.map(resultOf)));
  }
  return resultOf(root);
}
