// How the main thread and the workers share the call of a kernel. The main thread writes the arguments of each piece and then
// the number of tickets. Whoever takes a ticket computes that piece and counts it done. A worker that is slow to
// wake, or dead, takes no ticket, and so holds nothing up.
import { CUTS } from './pieces.js';

/** Indices into the integers of the control block. Tickets below zero tell workers to end. */
export const TICKETS = 0;
export const DONE = 16;

/** The byte at which the pieces start, and the doubles of each: the number of its kernel, and the arguments. */
export const PIECES = 128;
export const PIECE_LENGTH = 17;

/** The kernels that are shared. Their numbers count through these in double precision, and then in single. */
export const KERNELS = [...Object.keys(CUTS), 'symv', 'hemv'] as (keyof typeof CUTS | 'symv' | 'hemv')[];

/** How often a worker looks for another ticket before it sleeps: for about half a millisecond. */
const POLLS = 50_000;

/** A worker's whole program. It is text, so that no bundler has to find a second file. */
export const WORKER_SOURCE = `
const port = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort ?? globalThis;
port.addEventListener('message', ({ data: { modules, memory, control, scratch } }) => {
  const instances = modules.map((module) => new WebAssembly.Instance(module, { env: { memory } }).exports);
  for (const instance of instances) instance.moveScratch(scratch);
  const kernels = instances.flatMap((instance) => ${JSON.stringify(KERNELS)}.map((name) => instance[name]));
  const state = new Int32Array(control);
  port.postMessage('ready');
  for (let left, polls = 0; (left = Atomics.load(state, ${TICKETS})) >= 0; ) {
    // The next product of a decomposition comes sooner than a sleeping thread wakes.
    if (left === 0) ++polls < ${POLLS} || Atomics.wait(state, ${TICKETS}, 0);
    else if (Atomics.compareExchange(state, ${TICKETS}, left, left - 1) === left) {
      const [kernel, ...args] = new Float64Array(control, ${PIECES} + ${8 * PIECE_LENGTH} * (left - 1), ${PIECE_LENGTH});
      kernels[kernel](...args);
      Atomics.add(state, ${DONE}, 1);
      polls = 0;
    }
  }
});
`;
