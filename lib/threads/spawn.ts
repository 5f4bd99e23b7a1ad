// Starts a worker, in Node or a browser.
import { WORKER_SOURCE } from './protocol.js';

export interface SpawnedWorker {
  readonly ready: Promise<unknown>;
  terminate(): void;
}

/** A worker that has not answered by then is given up. It is generous, for a loaded machine. */
const STARTUP_SECONDS = 20;

// Asked for at run time, so that a bundler for the browser never sees the module.
const nodeThreads = () => globalThis.process?.getBuiltinModule?.('node:worker_threads');

/** Why workers cannot share memory here, if they cannot. */
export function obstacleToSharing(): string | undefined {
  if (!nodeThreads() && typeof Worker === 'undefined') return 'there are no workers here';
  if (typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false) return undefined;
  return 'the page is not cross-origin isolated; serve it with Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp';
}

export function processorCount(): number {
  return (
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    1
  );
}

/** A worker that has been sent `setup`. Once ready, it does not keep a process alive. */
export function spawn(setup: object): SpawnedWorker {
  const threads = nodeThreads();
  const url = threads
    ? `data:text/javascript,${encodeURIComponent(WORKER_SOURCE)}`
    : URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const worker = threads ? new threads.Worker(new URL(url), { execArgv: [] }) : new Worker(url);
  let fail: (error: Error) => void;
  const ready = new Promise((resolve, reject) => {
    fail = reject;
    if ('unref' in worker) worker.once('message', resolve).on('error', reject);
    else {
      worker.onmessage = resolve;
      worker.onerror = (event) =>
        reject(new Error(event.message ?? 'the Content-Security-Policy may lack worker-src blob:'));
    }
    (worker as Worker).postMessage(setup);
  });
  // Ticks and not one long timer, which a long synchronous call would use up before the answer is heard.
  let ticks = 0;
  const timer = setInterval(() => ++ticks > STARTUP_SECONDS && fail(new Error('it did not answer')), 1000);
  const settled = ready.finally(() => {
    clearInterval(timer);
    if ('unref' in worker) worker.unref();
    else URL.revokeObjectURL(url);
  });
  return {
    ready: settled,
    terminate() {
      fail(new Error('it was ended'));
      worker.terminate();
    },
  };
}
