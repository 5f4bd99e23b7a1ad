// Workers that share the scratch memory of large jobs, and take pieces of each large call of a kernel.
// Every coefficient is summed in the same order as on one thread, so the bits are the same.
import { CofactorError } from '../errors.js';
import { installed, type WorkerTeam } from '../kernels/accelerator.js';
import type { DenseExports } from '../kernels/exports/dense.js';
import { double, single } from '../kernels/generated/dense-shared.js';
import { compile, instantiate, PAGE_BYTES } from '../kernels/instantiate.js';
import { SCRATCH_BYTES, SimdArena } from '../kernels/simd-arena.js';
import type { Shared } from '../kernels/simd.js';
import { WorkspacePool } from '../kernels/workspace.js';
import { CUTS, isLarge, MOST_PIECES, piecesOf } from './pieces.js';
import { DONE, KERNELS, PIECE_LENGTH, PIECES, TICKETS } from './protocol.js';
import { spawn, type SpawnedWorker } from './spawn.js';

/** All 4 GB. Shared memory must state its limit, and `scripts/build-wasm.js` compiles for this one. */
const MOST_PAGES = 65536;

/** A worker may take this many times as long as our own pieces did. */
const PATIENCE_FACTOR = 10;

/** A piece that is this many milliseconds late, beyond many times our own, has lost its worker. */
const PATIENCE_MS = 5000;

type Kernel = (...args: number[]) => void;

/** An arena on shared memory, whose large kernels are the team's. */
class SharedArena extends SimdArena {
  constructor(
    memory: WebAssembly.Memory,
    start: number,
    private readonly exportsFor: (precision: number) => DenseExports,
  ) {
    super(memory);
    this.next = start;
  }

  protected override exports(isSingle: boolean): DenseExports {
    return this.exportsFor(isSingle ? 1 : 0);
  }
}

export class Team implements WorkerTeam {
  readonly pool: WorkspacePool;
  private readonly workers: SpawnedWorker[] = [];
  private readonly memory: WebAssembly.Memory;
  private readonly kernels: DenseExports[];
  private readonly control: SharedArrayBuffer;
  private readonly state: Int32Array;
  private readonly pieces: Float64Array;
  private ended = false;

  private constructor(readonly count: number) {
    const memory = new WebAssembly.Memory({
      initial: (count * SCRATCH_BYTES) / PAGE_BYTES,
      maximum: MOST_PAGES,
      shared: true,
    });
    this.memory = memory;
    this.kernels = [double, single].map((text) => instantiate(text, memory));
    this.control = new SharedArrayBuffer(PIECES + 8 * PIECE_LENGTH * MOST_PIECES * count);
    this.state = new Int32Array(this.control);
    this.pieces = new Float64Array(this.control, PIECES);
    const exportsFor = (precision: number): Shared => this.sharedKernels(precision);
    this.pool = new WorkspacePool(new SharedArena(memory, count * SCRATCH_BYTES, exportsFor));
  }

  /**
   * A new team takes on large jobs at once, and this resolves when every worker has joined. It rejects if one fails
   * to, and then all end, or if their memory is refused.
   */
  static async start(count: number): Promise<void> {
    await new Team(count).startWorkers();
  }

  private async startWorkers(): Promise<void> {
    const { memory, control } = this;
    const modules = [double, single].map(compile);
    installed.workers = this;
    try {
      for (let k = 1; k < this.count; k++)
        this.workers.push(spawn({ modules, memory, control, scratch: k * SCRATCH_BYTES }));
      await Promise.all(this.workers.map(({ ready }) => ready));
    } catch (error) {
      this.end();
      throw error;
    }
  }

  /** Memory that a worker holds goes back only when the worker ends, so a new team takes over. */
  renew(): void {
    this.end();
    // If it does not start, one thread serves.
    Team.start(this.count).catch(() => {});
  }

  end(): void {
    if (installed.workers === this) installed.workers = undefined;
    this.ended = true;
    Atomics.store(this.state, TICKETS, -1);
    Atomics.notify(this.state, TICKETS);
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private sharedKernels(precision: number): Shared {
    const kernels: Shared = {
      ...this.kernels[precision],
      together: (name, calls) => this.share(precision, name, calls),
    };
    for (const name of Object.keys(CUTS) as (keyof typeof CUTS)[]) {
      const alone: Kernel = kernels[name] as Kernel;
      kernels[name] = (...args: number[]) =>
        isLarge(CUTS[name], args)
          ? this.share(precision, name, piecesOf(CUTS[name], args, this.count))
          : alone(...args);
    }
    return kernels;
  }

  /** Makes the calls, which write to different slots, on whichever threads are free. */
  private share(precision: number, name: (typeof KERNELS)[number], calls: number[][]): void {
    const kernel = this.kernels[precision][name] as Kernel;
    const count = calls.length;
    if (count === 1 || this.ended) return calls.forEach((args) => kernel(...args));
    const { state, pieces } = this;
    // Tickets count down.
    calls.forEach((args, k) => {
      const at = PIECE_LENGTH * (count - 1 - k);
      pieces[at] = precision * KERNELS.length + KERNELS.indexOf(name);
      pieces.set(args, at + 1);
    });
    const started = performance.now();
    Atomics.store(state, DONE, 0);
    Atomics.store(state, TICKETS, count);
    Atomics.notify(state, TICKETS);
    for (let left; (left = Atomics.load(state, TICKETS)) > 0;) {
      if (Atomics.compareExchange(state, TICKETS, left, left - 1) !== left) continue;
      kernel(...calls[count - left]);
      Atomics.add(state, DONE, 1);
    }
    // A browser's main thread may not sleep, and the wait is shorter than a piece.
    const deadline = performance.now() + PATIENCE_MS + PATIENCE_FACTOR * (performance.now() - started);
    while (Atomics.load(state, DONE) < count) {
      if (performance.now() < deadline) continue;
      this.end();
      throw new CofactorError(
        'threads: a worker was lost, so this call has stopped midway; one thread serves until useThreads is called again',
      );
    }
  }
}
