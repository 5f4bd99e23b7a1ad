// Runs a scheduled graph over cache-sized chunks, each node into a register that is reused once it is spent.
// One pass over the inputs, and memory for a few chunks.
import { CONSTANT_SLOT, FIRST_REGISTER_SLOT, vectorUnit, type VectorUnit } from '../kernels/elementwise.js';
import type { Step } from '../linalg/operations.js';
import { Complex64, Float32 } from '../scalar/floats.js';
import type { Layout } from '../storage/layout.js';
import type { Node, Scheduled } from './graph.js';
import { loadChunk, type Register } from './transfer.js';

/** The coefficients in a chunk. A few registers of them fit the first two levels of cache. */
export const CHUNK = 2048;

/** Fewer coefficients than this are not worth the vector unit. */
const FEW = 64;

type Instruction = (position: number, count: number) => void;

/** The register of each step, numbered apart for reals and for the rest, and how many there are of reals. */
function allocateRegisters(steps: readonly Scheduled[]): { numbers: number[]; reals: number } {
  const lastUse = steps.map(() => Infinity);
  steps.forEach(({ inputs }, k) => inputs.forEach((input) => (lastUse[input] = k)));
  const pools = [0, 1].map(() => ({ free: [] as number[], count: 0 }));
  const poolOf = (k: number) => pools[steps[k].node.scalar.kind === 'real' ? 0 : 1];
  const numbers: number[] = [];
  steps.forEach(({ node, inputs }, k) => {
    const pool = poolOf(k);
    numbers.push('constant' in node ? -1 : (pool.free.pop() ?? pool.count++));
    for (const input of new Set(inputs)) {
      if (lastUse[input] === k && numbers[input] >= 0) poolOf(input).free.push(numbers[input]);
    }
  });
  return { numbers, reals: pools[0].count };
}

/** Out of a step that computes in double precision, a single-precision node takes rounded values. */
function rounded({ scalar }: Node, step: Step): Step {
  if (scalar === Float32) return (a, b, c) => Math.fround(step(a, b, c) as number);
  return scalar === Complex64 ? (a, b, c) => scalar.coerce(step(a, b, c), 'eval') : step;
}

/** A constant is a register of one value, which an index masked with 0 always finds. */
function plainInstruction(step: Step, out: Register, inputs: Register[]): Instruction {
  const [x = [], y = x, z = x] = inputs as never[][];
  const [p, q, r] = [x, y, z].map((register) => (register.length > 1 ? -1 : 0));
  return (_, count) => {
    for (let i = 0; i < count; i++) out[i] = step(x[i & p], y[i & q], z[i & r]);
  };
}

function vectorInstruction(unit: VectorUnit, node: Node, out: Float64Array, inputs: Register[]): Instruction {
  const { heap, primitives } = unit;
  const primitive = primitives[node.primitive!]!;
  const constant = inputs.find(Array.isArray)?.[0] as number | undefined;
  const [x, y = x] = inputs.map((input) => (Array.isArray(input) ? 8 * CONSTANT_SLOT : input.byteOffset));
  const [xStep, yStep] = [x, y].map((address) => (address === 8 * CONSTANT_SLOT ? 0 : 16));
  const to = out.byteOffset;
  return (_, count) => {
    const bytes = 8 * ((count + 7) & ~7);
    if (constant !== undefined) for (let k = 0; k < 8; k++) heap[CONSTANT_SLOT + k] = constant;
    primitive(bytes, to, x, xStep, y, yStep);
    if (node.scalar === Float32) primitives.roundToSingle(bytes, to, to);
  };
}

/**
 * Computes the last of `steps` at the positions from `first` to below `end`, and hands over each chunk.
 * `sources` holds the coalesced walk of each leaf, at its place in the schedule.
 */
export function run(
  steps: readonly Scheduled[],
  sources: readonly (Layout | undefined)[],
  first: number,
  end: number,
  deliver: (position: number, count: number, values: Register) => void,
): void {
  const { numbers, reals } = allocateRegisters(steps);
  let unit = end - first >= FEW && reals > 0 ? vectorUnit() : undefined;
  const room = unit ? Math.floor((unit.heap.length - FIRST_REGISTER_SLOT) / reals) & ~7 : 0;
  if (room < 16) unit = undefined;
  const chunk = unit ? Math.min(CHUNK, room) : Math.min(end - first, reals > 1000 ? 16 : 256);

  const made = new Map<number, Register>();
  const registers = steps.map(({ node }, k): Register => {
    if (numbers[k] < 0) return [node.constant];
    const real = node.scalar.kind === 'real';
    const [key, at] = [real ? numbers[k] : ~numbers[k], FIRST_REGISTER_SLOT + numbers[k] * chunk];
    if (!made.has(key))
      made.set(key, real && unit ? unit.heap.subarray(at, at + chunk) : new Array(chunk).fill(0));
    return made.get(key)!;
  });
  const program = steps.flatMap(({ node, inputs }, k): Instruction[] => {
    const [out, source, operands] = [registers[k], sources[k], inputs.map((input) => registers[input])];
    if (source) return [(position, count) => loadChunk(source, position, count, out)];
    if (!node.start) return [];
    // A primitive takes one constant, beside a register.
    if (unit?.primitives[node.primitive ?? ''] && !operands.every(Array.isArray)) {
      return [vectorInstruction(unit, node, out as Float64Array, operands)];
    }
    return [plainInstruction(rounded(node, node.start(first)), out, operands)];
  });

  const last = steps.length - 1;
  const result = numbers[last] < 0 ? new Array(chunk).fill(registers[last][0]) : registers[last];
  if (unit) unit.busy = true;
  try {
    for (let position = first; position < end; position += chunk) {
      const count = Math.min(chunk, end - position);
      for (const instruction of program) instruction(position, count);
      deliver(position, count, result);
    }
  } finally {
    if (unit) unit.busy = false;
  }
}
