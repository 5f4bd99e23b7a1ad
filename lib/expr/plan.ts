// Turns tasks into instructions on registers, each of which is used again once its value is spent.
import { CHUNK, REGISTERS, type VectorUnit } from '../kernels/elementwise.js';
import { Bool } from '../scalar/bool.js';
import type { Scalar, Store } from '../scalar/scalar.js';
import { allocate, allocateSmall, SMALL_SLOTS } from '../storage/allocate.js';
import { coalesce } from '../storage/layout.js';
import { fuse, lanesFor, registerKind, type Instruction } from './fuse.js';
import { constantStore } from './graph.js';
import { anyLoop, complexLoop, plainLoop, typedLoop, type NumericStep } from './loops.js';
import type { Task } from './schedule.js';
import { loadChunk } from './transfer.js';

/** The positions from `first` to below `end` of a walk, whose last axis is the fastest if `byRows`. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly byRows: boolean;
  /** The length of that axis, if chunks may be cut to whole runs of it, which copy faster from views. */
  readonly run?: number;
}

/** What computes a chunk of the last task into its register. */
export interface Plan {
  readonly chunk: number;
  readonly instructions: readonly Instruction[];
}

/** What it costs to start a loop, counted in coefficients. */
const START_WORK = 500;

/** Past this many tasks, which may each hold a register, those outside a unit are only {@link SHORT_CHUNK} long. */
const MANY_TASKS = 1000;
const SHORT_CHUNK = 16;

const isNumeric = (scalar: Scalar): boolean => registerKind(scalar) !== undefined;

/** The instruction of a task that no SIMD loop does. */
function scalarInstruction({ node, inputs, register }: Task, first: number, unit?: VectorUnit): Instruction {
  const step = (node.step ?? node.start!(first)) as NumericStep;
  const out = register as number[];
  const [x = out, y = x, z = y] = inputs.map((input) => input.register as number[]);
  if (unit && node.name === 'toReal' && inputs[0].node.name !== 'constant')
    return (_, count) =>
      (register as Float64Array).set((inputs[0].register as Float64Array).subarray(0, count));
  // Only `select` takes any number but 0 for true.
  const numeric = node.inputs.every(
    ({ scalar }) => isNumeric(scalar) && (scalar !== Bool || node.name === 'select'),
  );
  const onParts = node.scalar.kind === 'complex' && ['add', 'sub', 'mul'].includes(node.name);
  const loop =
    numeric && isNumeric(node.scalar) ? (unit ? typedLoop : plainLoop) : onParts ? complexLoop : anyLoop;
  return (_, count) => loop(node, step, count, out, x, y, z);
}

/** The plan for `tasks`, with up to `mostFused` in a loop; or nothing, if `unit` lacks the registers or a loop. */
export function plan(
  tasks: readonly Task[],
  { first, end, byRows, run = 1 }: Stretch,
  unit?: VectorUnit,
  mostFused = 1,
): Plan | undefined {
  const room = unit ? CHUNK : tasks.length > MANY_TASKS ? SHORT_CHUNK : SMALL_SLOTS;
  const chunk = Math.min(end - first, room - (room % run) || room);
  // A loop of one operation serves every formula. A graph that may fit only when fused must not wait, and take other bits.
  const work = mostFused === 1 || tasks.length > REGISTERS ? Infinity : end - first + START_WORK;
  const instructions: (Instruction | undefined)[] = [];
  const spent: Task[] = [];
  let taken = 0;
  let group: Task[] = [];
  let lanes: number | undefined;

  const giveRegister = (task: Task): void => {
    const { scalar } = task.node;
    const kind = registerKind(scalar);
    const at = spent.findLastIndex(({ node }) => node.scalar === scalar);
    if (at >= 0) task.register = spent.splice(at, 1)[0].register;
    else if (kind === undefined) task.register = allocate(scalar, chunk);
    else task.register = unit ? unit.register(kind, taken++ % REGISTERS) : allocateSmall(chunk);
  };
  /** Frees what only `readers` were waiting for, and gives a register to each of them that is read later. */
  const settle = (readers: readonly Task[]): void => {
    for (const { inputs } of readers) {
      for (const input of inputs)
        if (--input.readers === 0 && input.register && input.node.name !== 'constant') spent.push(input);
    }
    for (const task of readers) if (task.readers > 0) giveRegister(task);
  };
  const flush = (): void => {
    if (group.length === 0) return;
    settle(group);
    instructions.push(fuse(unit!, lanes!, group, work));
    group = [];
  };

  for (const task of tasks) {
    task.readers = 0;
    task.register = undefined;
    for (const input of task.inputs) input.readers++;
  }
  tasks[tasks.length - 1].readers = 1;
  for (const task of tasks) {
    const { node, source } = task;
    if (node.name === 'constant') continue;
    const kind = unit && lanesFor(node, lanes);
    // A leaf is loaded ahead of the loop being gathered, and so does not end it.
    if (!source && (kind !== lanes || group.length === mostFused)) flush();
    if (kind !== undefined) {
      lanes = kind;
      group.push(task);
      continue;
    }
    settle([task]);
    if (source) {
      const walk = coalesce(source, byRows);
      instructions.push((position, count) => loadChunk(walk, position, count, task.register!));
    } else {
      for (const input of task.inputs) input.register ??= constantRegister(input, unit);
      instructions.push(scalarInstruction(task, first, unit));
    }
  }
  flush();
  return taken > REGISTERS || instructions.includes(undefined)
    ? undefined
    : { chunk, instructions: instructions as Instruction[] };
}

/** A register of one value, in the kind of array that the loops around it see. */
function constantRegister({ node }: Task, unit?: VectorUnit): Store {
  return constantStore(
    node,
    isNumeric(node.scalar) ? (unit ? new Float64Array(1) : allocateSmall(1)) : undefined,
  );
}
