import { LimitError } from '../errors.js';
import type { Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import { ComplexKernels } from './portable/complex.js';
import type { FloatKernels } from './portable/float.js';
import { RealKernels } from './portable/real.js';

/** The bytes of a cache line on common processors. */
export const CACHE_LINE = 64;

/** An arena that has grown past this is dropped when its job ends, so that the memory goes back. */
export const KEPT_BYTES = 96 << 20;

/** The system gives memory in pages of this many bytes, so asking for less saves nothing. */
const SYSTEM_PAGE = 4096;

/** Memory grows by this factor at least, so that growth is rare. */
const GROWTH = 1.5;

/** WebAssembly addresses 4 GB. */
const MOST_BYTES = 4294901760;

/** A stack of scratch memory for floats, which grows on demand, and the kernels that work on it. */
export abstract class Arena {
  readonly doubles = { heap: new Float64Array(0) as Float64Array };
  readonly singles = { heap: new Float32Array(0) as Float32Array };
  /** The first free byte. Jobs put it back when they end. */
  next = 0;
  /** The bytes that it has. */
  capacity = 0;

  /** The address of `bytes` free bytes, on a cache line of their own. */
  take(bytes: number): number {
    const start = this.next;
    const end = start + Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    if (end > this.capacity) {
      try {
        if (end > MOST_BYTES) throw new RangeError('past 4 GB');
        const buffer = this.growAmply(end);
        this.doubles.heap = new Float64Array(buffer);
        this.singles.heap = new Float32Array(buffer);
        this.capacity = buffer.byteLength;
      } catch (cause) {
        const needed = Math.ceil(end / 1e6);
        throw new LimitError(`no room for ${needed} MB of working memory; use a smaller matrix, or Float32`, {
          cause,
        });
      }
    }
    this.next = end;
    return start;
  }

  /** The address of `bytes` free bytes that stay free: for a step that takes nothing else meanwhile. */
  borrow(bytes: number): number {
    return (this.next = this.take(bytes));
  }

  abstract kernels(scalar: Scalar<Num>): FloatKernels;

  /** A buffer of at least `bytes` that starts with the present contents. */
  protected abstract grow(bytes: number): ArrayBufferLike;

  /** Grows by {@link GROWTH} at least; where memory is short, only to `bytes`. */
  private growAmply(bytes: number): ArrayBufferLike {
    const ample = Math.min(MOST_BYTES, GROWTH * this.capacity);
    try {
      if (ample > bytes) return this.grow(ample);
    } catch {
      // Less may do.
    }
    return this.grow(bytes);
  }
}

export class PortableArena extends Arena {
  kernels(scalar: Scalar<Num>): FloatKernels {
    return scalar.width === 1 ? new RealKernels(scalar) : new ComplexKernels(scalar);
  }

  protected grow(bytes: number): ArrayBufferLike {
    const larger = new Uint8Array(Math.ceil(bytes / SYSTEM_PAGE) * SYSTEM_PAGE);
    larger.set(new Uint8Array(this.doubles.heap.buffer, 0, this.next));
    return larger.buffer;
  }
}
