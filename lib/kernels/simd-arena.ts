// Scratch memory in WebAssembly. Only the full entry point reaches this file, and so the embedded modules.
import type { Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import type { Simd } from './accelerator.js';
import { Arena } from './arena.js';
import type { DenseExports } from './exports/dense.js';
import { double, single } from './generated/dense.js';
import { instantiate, PAGE_BYTES } from './instantiate.js';
import type { FloatKernels } from './portable/float.js';
import { foldColumns, foldWhole } from './simd-fold.js';
import { multiplyAtOnce, multiplyIntoPlain } from './simd-product.js';
import { SimdComplexKernels } from './simd-complex.js';
import { SimdRealKernels } from './simd.js';

/** The bytes in which one instance of `assembly/dense` packs its operands. */
export const SCRATCH_BYTES = 21 << 16;

// The smallest module with a SIMD type in it: one function type that returns a v128.
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];

export class SimdArena extends Arena {
  override next = SCRATCH_BYTES;
  private readonly byPrecision: DenseExports[] = [];
  private readonly instances = new Map<string, unknown>();

  constructor(protected readonly memory: WebAssembly.Memory) {
    super();
  }

  kernels(scalar: Scalar<Num>): FloatKernels {
    const wasm = this.exports(scalar.array === Float32Array);
    return scalar.width === 1 ? new SimdRealKernels(scalar, wasm) : new SimdComplexKernels(scalar, wasm);
  }

  /** Whether {@link dense} has the kernels of `scalar` at hand. */
  isReady(scalar: Scalar): boolean {
    return this.byPrecision[scalar.array === Float32Array ? 1 : 0] !== undefined;
  }

  /** The dense kernels of one precision, without a search. */
  dense(isSingle: boolean): DenseExports {
    return (this.byPrecision[isSingle ? 1 : 0] ??= this.exports(isSingle));
  }

  /** The exports of an embedded module on this memory. */
  instanceOf<Exports>(text: string): Exports {
    if (!this.instances.has(text)) this.instances.set(text, instantiate(text, this.memory));
    return this.instances.get(text) as Exports;
  }

  protected exports(isSingle: boolean): DenseExports {
    return this.instanceOf(isSingle ? single : double);
  }

  protected grow(bytes: number): ArrayBufferLike {
    const pages = Math.ceil((bytes - this.memory.buffer.byteLength) / PAGE_BYTES);
    if (pages > 0) this.memory.grow(pages);
    return this.memory.buffer;
  }
}

function probe(): boolean {
  try {
    // Compiling, not validating: a Content-Security-Policy forbids only the first.
    new WebAssembly.Module(new Uint8Array(SIMD_PROBE));
    // However small, a memory reserves gigabytes of addresses, which a limit on the process may refuse.
    new WebAssembly.Memory({ initial: 1 });
    return true;
  } catch {
    return false;
  }
}

export const webAssembly: Simd = {
  probe,
  makeArena: (bytes) => new SimdArena(new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) })),
  multiplyIntoPlain,
  multiplyAtOnce,
  foldWhole,
  foldColumns,
};
