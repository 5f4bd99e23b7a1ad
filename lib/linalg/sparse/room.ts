// Whether a factor fits in memory. A system may grant more than it has, and end the process when that is touched, so
// the size is judged before anything is allocated.
import { LimitError } from '../../errors.js';

/** Any machine has this many bytes, so the system is not asked. */
const SURELY_THERE = 2 ** 28;

/** The bytes assumed where the system does not tell. */
const ASSUMED_MEMORY = 2 ** 34;

/** One front must fit in the 4 GB of scratch memory, with room for what is assembled into it. */
const MOST_SCRATCH = 4e9;

/** What a factorisation needs. */
export interface Demand {
  /** The entries of the factors. */
  readonly entries: number;
  /** All the bytes that are in use at the peak. */
  readonly bytes: number;
  /** Those of them that lie in the arena. */
  readonly scratch?: number;
}

interface System {
  constrainedMemory?(): number | undefined;
  getBuiltinModule?(name: 'node:os'): { totalmem(): number };
}

/** What the machine or the container has in all. What is free at the moment says little, since caches give way. */
function memoryOfMachine(): number {
  const system = (globalThis as { process?: System }).process;
  try {
    const total = system?.getBuiltinModule?.('node:os').totalmem() ?? ASSUMED_MEMORY;
    return Math.min(total, system?.constrainedMemory?.() || Infinity);
  } catch {
    // A sandbox may refuse the question.
    return ASSUMED_MEMORY;
  }
}

function tooLarge(op: string, { entries, bytes }: Demand, reason: string, cause?: unknown): LimitError {
  return new LimitError(
    `${op}: the factor has ${entries} entries and needs ${Math.ceil(bytes / 1e6)} MB, ${reason}; try another ordering, or an iterative solver: conjugateGradient, minres, gmres, bicgstab or lsmr`,
    { cause },
  );
}

/** Throws a `LimitError` that gives the size and names the iterative solvers, if `demand` cannot be met. */
export function checkRoom(op: string, demand: Demand): void {
  if (demand.bytes <= SURELY_THERE) return;
  const memory = memoryOfMachine();
  if (demand.bytes > memory) throw tooLarge(op, demand, `of the ${Math.floor(memory / 1e6)} MB here`);
  if ((demand.scratch ?? 0) > MOST_SCRATCH)
    throw tooLarge(
      op,
      demand,
      `and its largest dense part is past the ${MOST_SCRATCH / 1e6} MB of working memory`,
    );
}

/** Runs `job` after {@link checkRoom}, and throws the same error if it is refused memory. */
export function withRoom<T>(op: string, demand: Demand, job: () => T): T {
  checkRoom(op, demand);
  try {
    return job();
  } catch (cause) {
    if (cause instanceof RangeError || cause instanceof LimitError)
      throw tooLarge(op, demand, 'which the system refused', cause);
    throw cause;
  }
}
