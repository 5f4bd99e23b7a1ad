// Which operations the vector unit can do, and the program of one loop that does several.
import { TRUTHS, type VectorUnit } from '../kernels/elementwise.js';
import { DOUBLES, INTEGERS, SINGLES } from '../kernels/fused/lanes.js';
import { ARITHMETIC, LOGICAL, RECIPES } from '../kernels/fused/recipes.js';
import { Bool } from '../scalar/bool.js';
import { Float32, Float64 } from '../scalar/floats.js';
import { Int32 } from '../scalar/integers.js';
import type { Scalar, TypedArray } from '../scalar/scalar.js';
import type { Node } from './graph.js';
import type { Task } from './schedule.js';

export type Instruction = (position: number, count: number) => void;

/** The kind of the unit's registers that holds `scalar`, if one does. The other short integers lie in doubles. */
export function registerKind(scalar: Scalar): number | undefined {
  if (scalar === Float32) return SINGLES;
  if (scalar === Int32) return INTEGERS;
  if (scalar === Bool) return TRUTHS;
  return scalar === Float64 || scalar.kind === 'integer' ? DOUBLES : undefined;
}

/** The kind of lanes in which a loop can do `node`, if one can. Logic takes any, and so the `current` ones. */
export function lanesFor({ name, scalar, inputs }: Node, current = INTEGERS): number | undefined {
  if (!RECIPES[name] || inputs.some((input) => input.scalar === Bool && input.name === 'constant'))
    return undefined;
  if (LOGICAL[name]) return current;
  const own = scalar === Bool ? inputs[0].scalar : scalar;
  const isReal = own.kind === 'real' && (inputs[0].scalar === own || inputs[0].scalar === Bool);
  return isReal || (own === Int32 && ARITHMETIC[name]) ? registerKind(own) : undefined;
}

/** One loop for `tasks`, which stores those that have a register; or nothing, if the unit has none for that much `work`. */
export function fuse(
  unit: VectorUnit,
  kind: number,
  tasks: readonly Task[],
  work: number,
): Instruction | undefined {
  const values: Task[] = [];
  const parameters = [0];
  let program = '';
  const address = ({ node, register }: Task, verb: string): string => {
    parameters.push((register as TypedArray).byteOffset);
    return node.scalar === Bool ? `${verb}Bool` : verb;
  };
  for (const task of tasks) {
    let statement = task.node.name;
    for (const input of task.inputs) {
      if (!values.includes(input)) {
        values.push(input);
        if (input.node.name === 'constant') {
          parameters.push(input.node.constant as number);
          program += ' constant';
        } else program += ` ${address(input, 'load')}`;
      }
      statement += `,${values.indexOf(input)}`;
    }
    values.push(task);
    program += ` ${statement}`;
  }
  // Stores come last, since a result may take the register of an operand.
  for (const task of tasks)
    if (task.register) program += ` ${address(task, 'store')},${values.indexOf(task)}`;
  const loop = unit.loop(kind, program, work);
  return (
    loop &&
    ((_, count) => {
      parameters[0] = count;
      loop(...parameters);
    })
  );
}
