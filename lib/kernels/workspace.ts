import { complexOf } from '../scalar/floats.js';
import type { Num } from '../scalar/numeric.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { allocate } from '../storage/allocate.js';
import { installed } from './accelerator.js';
import { KEPT_BYTES, PortableArena, type Arena, CACHE_LINE } from './arena.js';
import { backend, ifSimd, usesSimd } from './backend.js';
import { Kernels } from './kernels.js';
import { Panel, type Source } from './panel.js';
import type { FloatHeap, FloatKernels } from './portable/float.js';
import type { SimdArena } from './simd-arena.js';

/** A panel with fewer rows is not padded, which would add too large a share to each column. */
const LEAST_PADDED_ROWS = 48;

/** Jobs up to this order stay on the portable kernels, and so compile no WebAssembly. */
export const SMALL_ORDER = 4;

/** Jobs from this order up run where workers can reach them, if there are any. */
const SHARED_ORDER = 160;

/** What WebAssembly's memory starts with, which holds any job up to about 250×250. */
const FIRST_BYTES = 8 << 20;

/** Few decompositions hold more square panels at once. */
const USUAL_PANELS = 12;

/** Scratch memory of any scalar, and the kernels that work on it. */
export interface AnyWorkspace<V> {
  readonly kernels: Kernels<V>;
  /** A new panel with contiguous columns that holds a copy of `source`. `copyOut` or `copyTo` takes it out again. */
  load(source: Source<unknown>): Panel<V>;
}

/** Scratch memory for one float scalar, and its kernels. Panels are valid until their job or scope ends. */
export class Workspace implements AnyWorkspace<Num> {
  readonly kernels: FloatKernels;
  private readonly slots: { readonly heap: FloatHeap };

  constructor(
    readonly scalar: Scalar<Num>,
    private readonly pool: WorkspacePool,
  ) {
    this.kernels = pool.arena.kernels(scalar);
    this.slots = scalar.array === Float32Array ? pool.arena.singles : pool.arena.doubles;
  }

  get arena(): Arena {
    return this.pool.arena;
  }

  /** The same memory with the real scalar of this precision. */
  get real(): Workspace {
    return this.pool.workspace(this.scalar.real);
  }

  /** The same memory with the complex scalar of this precision. */
  get complex(): Workspace {
    return this.pool.workspace(complexOf(this.scalar));
  }

  /** The same memory with another float scalar. */
  withScalar(scalar: Scalar): Workspace {
    return this.pool.workspace(scalar);
  }

  /** A new panel with contiguous columns, holding whatever was there. */
  blank(rows: number, cols = 1, padded = true): Panel {
    const { scalar } = this;
    const bytes = scalar.array!.BYTES_PER_ELEMENT;
    let columnBytes = rows * scalar.width * bytes;
    if (padded && rows >= LEAST_PADDED_ROWS) {
      // An odd number of cache lines, or a row would fall into a few sets of the cache.
      columnBytes = (Math.ceil(columnBytes / CACHE_LINE) | 1) * CACHE_LINE;
    }
    const offset = this.pool.arena.take(columnBytes * cols) / bytes;
    return new Panel(scalar, this.slots, offset, rows, cols, scalar.width, columnBytes / bytes);
  }

  /** A new panel of zeros. */
  matrix(rows: number, cols = 1): Panel {
    const panel = this.blank(rows, cols);
    this.slots.heap.fill(0, panel.offset, panel.slot(0, cols));
    return panel;
  }

  identity(rows: number, cols = rows): Panel {
    const panel = this.matrix(rows, cols);
    for (let i = 0; i < rows && i < cols; i++) panel.set(i, i, 1);
    return panel;
  }

  /** It widens a real source to complex, and applies a panel's `conjugated`. */
  load(source: Source<unknown>, padded = true): Panel {
    const { rows, cols } = source;
    const panel = this.blank(rows, cols, padded).assign(source);
    if (source instanceof Panel && source.conjugated) {
      const { heap } = this.slots;
      for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) heap[panel.slot(i, j) + 1] *= -1;
    }
    return panel;
  }

  /** A new panel that holds a·b. */
  product(a: Panel, b: Panel): Panel {
    const result = this.matrix(a.rows, b.cols);
    this.kernels.gemm(1, a, b, 1, result);
    return result;
  }

  /** Runs `step`, then takes back the panels that it made. */
  scoped<T>(step: () => T): T {
    const { arena } = this.pool;
    const { next } = arena;
    try {
      return step();
    } finally {
      arena.next = next;
    }
  }
}

/** The workspaces of one arena. */
export class WorkspacePool {
  /** How many jobs are running in it, one within another. */
  jobs = 0;
  private readonly byScalar = new Map<Scalar, Workspace>();

  constructor(readonly arena: Arena) {}

  workspace(scalar: Scalar): Workspace {
    let workspace = this.byScalar.get(scalar);
    if (!workspace) this.byScalar.set(scalar, (workspace = new Workspace(scalar as Scalar<Num>, this)));
    return workspace;
  }
}

let portable: WorkspacePool | undefined;
let simd: WorkspacePool | undefined;

/** The most bytes that have been asked for to start the memory of `simd`. Pages cost nothing until they are touched. */
let reserved = FIRST_BYTES;

/** The pool in WebAssembly's memory, with the kernels of `scalar` ready, so that a refusal comes before the job. */
function simdPool(scalar: Scalar): WorkspacePool {
  (simd ??= new WorkspacePool(installed.simd!.makeArena(FIRST_BYTES))).workspace(scalar);
  return simd;
}

/**
 * Before a job that may outgrow WebAssembly's memory, starts on a larger one. Growing detaches a buffer, and from then on V8
 * checks for that in every loop over a typed array, the caller's too, which makes them 1.5 times as slow.
 */
function makeRoom(scalar: Scalar, order: number): void {
  const bytes = Math.min(KEPT_BYTES, USUAL_PANELS * 8 * scalar.width * order * order);
  if (bytes <= reserved || simd?.jobs) return;
  reserved = Math.min(KEPT_BYTES, 2 * bytes);
  try {
    simd = new WorkspacePool(installed.simd!.makeArena(reserved));
  } catch {
    // The smaller one may yet do.
  }
}

/** The arena of {@link withOwnWorkspace}, if that is in WebAssembly, for a short step on memory that it borrows. */
export function simdArena(scalar: Scalar): SimdArena | undefined {
  const arena = simd?.arena as SimdArena | undefined;
  if (arena?.isReady(scalar) && usesSimd()) return arena;
  return ifSimd(() => simdPool(scalar))?.arena as SimdArena | undefined;
}

function runIn<T>(pool: WorkspacePool, scalar: Scalar, job: (workspace: Workspace) => T): T {
  const { arena } = pool;
  const { next } = arena;
  pool.jobs++;
  try {
    return job(pool.workspace(scalar));
  } finally {
    arena.next = next;
    // A nested job leaves the arena to the outer one, or the next would reserve a second memory beside it.
    if (--pool.jobs === 0 && arena.capacity > KEPT_BYTES) {
      if (pool === simd) [simd, reserved] = [undefined, FIRST_BYTES];
      if (pool === portable) portable = undefined;
      if (pool === installed.workers?.pool) installed.workers.renew();
    }
  }
}

/** Runs `job` on scratch memory of the current back end. `order` is its largest dimension. Jobs may nest. */
export function withWorkspace<T>(scalar: Scalar, order: number, job: (workspace: Workspace) => T): T {
  const { workers } = installed;
  return workers && order >= SHARED_ORDER && backend() === 'wasm-simd'
    ? runIn(workers.pool, scalar, job)
    : withOwnWorkspace(scalar, order, job);
}

/** As {@link withWorkspace}, for a job that workers cannot help with. */
export function withOwnWorkspace<T>(scalar: Scalar, order: number, job: (workspace: Workspace) => T): T {
  const pool = order > SMALL_ORDER ? ifSimd(() => (makeRoom(scalar, order), simdPool(scalar))) : undefined;
  return runIn(pool ?? (portable ??= new WorkspacePool(new PortableArena())), scalar, job);
}

/** As {@link withWorkspace}, for an algorithm that needs no floats. */
export function withAnyWorkspace<V, T>(
  scalar: Scalar<V>,
  order: number,
  job: (workspace: AnyWorkspace<V>) => T,
): T {
  if (isFloat(scalar)) return withWorkspace(scalar, order, job as (workspace: unknown) => T);
  return job({
    kernels: new Kernels(scalar),
    load(source) {
      const { rows, cols } = source;
      const panel = new Panel(scalar, { heap: allocate(scalar, rows * cols) }, 0, rows, cols, 1, rows);
      return panel.assign(source);
    },
  });
}
