// A mode in which scratch memory moves at every allocation, as it may whenever it grows. The old array is
// detached, so whatever still holds it reads nothing.
import { Arena } from '../../lib/kernels/arena.js';

const { take } = Arena.prototype;

function takeAndMove(bytes) {
  const start = take.call(this, bytes);
  const old = this.doubles.heap.buffer;
  this.memory?.grow(0);
  const buffer = this.memory?.buffer ?? structuredClone(old, { transfer: [old] });
  this.doubles.heap = new Float64Array(buffer);
  this.singles.heap = new Float32Array(buffer);
  return start;
}

/** Runs `job` in that mode. */
export function whileMemoryMoves(job) {
  const before = Arena.prototype.take;
  Arena.prototype.take = takeAndMove;
  try {
    return job();
  } finally {
    Arena.prototype.take = before;
  }
}

/** With mocha's `--require`, every test runs in that mode. */
export const mochaHooks = { beforeAll: () => void (Arena.prototype.take = takeAndMove) };
