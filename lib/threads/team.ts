// Workers that share the scratch memory of large jobs, and take strips of each product in it.
// Every coefficient is summed in the same order as on one thread, so the bits are the same.
import { CofactorError } from '../errors.js';
import { installed, type WorkerTeam } from '../kernels/accelerator.js';
import type { DenseExports } from '../kernels/exports/dense.js';
import { double, single } from '../kernels/generated/dense-shared.js';
import { compile, instantiate, PAGE_BYTES } from '../kernels/instantiate.js';
import { SCRATCH_BYTES, SimdArena } from '../kernels/simd-arena.js';
import { WorkspacePool } from '../kernels/workspace.js';
import { DONE, STRIP_LENGTH, STRIPS, TICKETS } from './protocol.js';
import { spawn, type SpawnedWorker } from './spawn.js';

/** All 4 GB. Shared memory must state its limit, and `scripts/build-wasm.js` compiles for this one. */
const MOST_PAGES = 65536;

/** Each strip packs the other factor anew, so none is narrower than this unless a thread would go without. */
const NARROWEST_STRIP = 64;

/** Strips are whole multiples of this, which the product's tiles divide. */
const STRIP_MULTIPLE = 8;

/** A worker may take this many times as long as our own strips did. */
const PATIENCE_FACTOR = 10;

/** Below this many multiplications, a product is over before a worker could join in. */
const LEAST_WORK = 64 ** 3;

/** A strip that is this many milliseconds late, beyond many times our own, has lost its worker. */
const PATIENCE_MS = 5000;

/** Strips widen geometrically, so even the longest side makes fewer than this many for each thread. */
const MOST_STRIPS = 48;

/** The places of m, n, a, b and c among the arguments of `gemm`. */
const [ROWS, COLS, LEFT, RIGHT, RESULT] = [0, 1, 5, 9, 13];

/** An arena on shared memory, whose `gemm` is the team's. */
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
  private ended = false;

  private constructor(readonly count: number) {
    const memory = new WebAssembly.Memory({
      initial: (count * SCRATCH_BYTES) / PAGE_BYTES,
      maximum: MOST_PAGES,
      shared: true,
    });
    this.memory = memory;
    this.kernels = [double, single].map((text) => instantiate(text, memory));
    this.control = new SharedArrayBuffer(STRIPS + 8 * STRIP_LENGTH * MOST_STRIPS * count);
    this.state = new Int32Array(this.control);
    const exportsFor = (precision: number): DenseExports => ({
      ...this.kernels[precision],
      gemm: (...args) => this.shareProduct(precision, args),
    });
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

  /** One `gemm`, in strips along the longer side of its result. */
  private shareProduct(precision: number, args: Parameters<DenseExports['gemm']>): void {
    const [m, n, k, , , , aDown, , aSign, , , bAcross, , , cAcross] = args;
    if (m * n * k < LEAST_WORK || this.ended) return this.kernels[precision].gemm(...args);
    const length = Math.max(m, n);
    const least = Math.min(NARROWEST_STRIP, length / this.count);
    const strips = new Float64Array(this.control, STRIPS);
    let count = 0;
    for (let at = 0, step; at < length; at += step) {
      // Tickets go from the last strip to the first. Wide ones first and narrow ones last let all finish together.
      step = Math.ceil(Math.max(least, at / (2 * this.count - 1)) / STRIP_MULTIPLE) * STRIP_MULTIPLE;
      const strip: number[] = args.slice();
      strip[m > n ? ROWS : COLS] = Math.min(step, length - at);
      strip[m > n ? LEFT : RIGHT] += at * (m > n ? aDown : bAcross);
      strip[RESULT] += at * (m > n ? (aSign ? 2 : 1) : cAcross);
      strips.set([precision, ...strip], STRIP_LENGTH * count++);
    }
    const { state } = this;
    const gemm: (...strip: number[]) => void = this.kernels[precision].gemm;
    const started = performance.now();
    Atomics.store(state, DONE, 0);
    Atomics.store(state, TICKETS, count);
    Atomics.notify(state, TICKETS);
    for (let left; (left = Atomics.load(state, TICKETS)) > 0;) {
      if (Atomics.compareExchange(state, TICKETS, left, left - 1) !== left) continue;
      gemm(...strips.subarray(STRIP_LENGTH * (left - 1) + 1, STRIP_LENGTH * left));
      Atomics.add(state, DONE, 1);
    }
    // A browser's main thread may not sleep, and the wait is shorter than a strip.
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
