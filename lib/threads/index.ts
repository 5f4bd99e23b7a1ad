/**
 * Lets synchronous calls use several cores.
 *
 * @module cofactor/threads
 */
import '../entries/full.js';
import { DomainError, show } from '../errors.js';
import { installed } from '../kernels/accelerator.js';
import { NO_SIMD, simdWorks } from '../kernels/backend.js';
import { obstacleToSharing, processorCount } from './spawn.js';
import { Team } from './team.js';

/** What `useThreads` achieved. */
export interface ThreadStatus {
  /** How many threads serve, the calling one included. */
  readonly threads: number;
  /** Why that is one, if more were asked for. */
  readonly reason?: string;
}

/** Each thread takes a scratch area and a worker, so a mistaken count is refused before it takes the memory. */
const MOST_THREADS = 64;

let queue: Promise<unknown> = Promise.resolve();

async function replaceTeam(count: number): Promise<ThreadStatus> {
  (installed.workers as Team | undefined)?.end();
  if (count === 1) return { threads: 1 };
  const reason = simdWorks() ? obstacleToSharing() : NO_SIMD;
  if (reason) return { threads: 1, reason };
  try {
    await Team.start(count);
    return { threads: count };
  } catch (error) {
    return {
      threads: 1,
      reason: `${error instanceof RangeError ? 'there is no memory to share' : 'a worker did not start'}: ${(error as Error).message}`,
    };
  }
}

/**
 * Lets later calls on the `'wasm-simd'` back end share large products and decompositions among `count`
 * threads: by default, one for each processor. Calls stay synchronous and give the same bits. `useThreads(1)` ends
 * the workers; idle ones use no processor time and keep no process alive.
 *
 * Where workers cannot share memory, one thread serves, and the result says why.
 *
 * @example
 * (await useThreads(2)).threads; // => 2
 * await useThreads(1);
 */
export async function useThreads(
  count: number = Math.min(processorCount(), MOST_THREADS),
): Promise<ThreadStatus> {
  if (!Number.isInteger(count) || count < 1 || count > MOST_THREADS) {
    throw new DomainError(
      `useThreads: the count must be a whole number from 1 to ${MOST_THREADS}, not ${show(count)}`,
    );
  }
  return (queue = queue.then(() => replaceTeam(count))) as Promise<ThreadStatus>;
}
