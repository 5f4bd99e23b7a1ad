// A graph as a list of tasks, with its inputs read.
import type { Store } from '../scalar/scalar.js';
import { layoutOf, type Layout } from '../storage/layout.js';
import { fold, type Node } from './graph.js';

/** A node to compute, after its inputs. The fields that change belong to the plan being made. */
export interface Task {
  readonly node: Node;
  readonly inputs: readonly Task[];
  /** The coefficients of a leaf. */
  readonly source: Layout | undefined;
  /** How many operations have yet to read it. */
  readers: number;
  /** Where a chunk of its values lies, as the slots of a store do. */
  register: Store | undefined;
}

/** Every node under `root` once, inputs first. */
export function schedule(op: string, root: Node): Task[] {
  const tasks: Task[] = [];
  fold<Task>(root, (node, inputs) => {
    const source = node.plane ? layoutOf(node.plane(op)) : node.layout;
    return (tasks[tasks.length] = { node, inputs, source, readers: 0, register: undefined });
  });
  return tasks;
}
