// For the length of one solve, its vectors and its matrix live in WebAssembly memory, so a step copies nothing and checks
// no index. That memory never grows: what does not fit is an ordinary array, for the plain loops, which give the same bits.
import { installed } from '../../kernels/accelerator.js';
import { CACHE_LINE, KEPT_BYTES } from '../../kernels/arena.js';
import { ifSimd } from '../../kernels/backend.js';
import type { KrylovExports } from '../../kernels/exports/krylov.js';
import type { SparseExports } from '../../kernels/exports/sparse.js';
import * as krylov from '../../kernels/generated/krylov.js';
import * as sparse from '../../kernels/generated/sparse.js';
import type { SimdArena } from '../../kernels/simd-arena.js';
import { Float64 } from '../../scalar/floats.js';
import { newDoubles, onPattern, type Wide } from '../sparse/allocate.js';
import type { Compressed } from '../sparse/compressed.js';
import type { LinearMap } from './vectors.js';

/** A smaller solve gains nothing. A memory up to `kept` serves the next solve too, and the kernels' addresses are signed. */
const BYTES = { least: 1 << 15, smallestMemory: 1 << 22, kept: KEPT_BYTES, most: 2 ** 31 - 2 ** 16 };

interface Residence {
  readonly arena: SimdArena;
  readonly buffer: ArrayBufferLike;
  readonly passes: KrylovExports;
  readonly products: SparseExports;
}

type Products = Pick<LinearMap, 'apply' | 'applyAdjoint'>;

let active: Residence | undefined;
let kept: Residence | undefined;

function newResidence(bytes: number): Residence {
  const size = Math.min(bytes > BYTES.kept ? bytes : Math.min(2 * bytes, BYTES.kept), BYTES.most);
  const arena = installed.simd!.makeArena(Math.max(size, BYTES.smallestMemory));
  // No dense kernel packs anything here, and only the address 0 is set aside, to mean none.
  arena.next = 0;
  arena.take(1);
  const [passes, products] = [
    arena.instanceOf<KrylovExports>(krylov.double),
    arena.instanceOf<SparseExports>(sparse.double),
  ];
  const made = { arena, buffer: arena.doubles.heap.buffer, passes, products };
  if (size <= BYTES.kept) kept = made;
  return made;
}

/** Runs `job`, which needs about `bytes` and keeps none of its vectors. One inside another shares what room is left. */
export function withResidence<T>(bytes: number, job: () => T): T {
  const outer = active;
  if (bytes >= BYTES.least) {
    active ??= ifSimd(() => (kept && kept.arena.capacity >= bytes ? kept : newResidence(bytes)));
  }
  const next = active?.arena.next;
  try {
    return job();
  } finally {
    if (active) active.arena.next = next!;
    active = outer;
  }
}

/** The address of so many bytes, if there is room. */
function take(bytes: number): number | undefined {
  const arena = active?.arena;
  return arena && arena.next + bytes + CACHE_LINE <= arena.capacity ? arena.take(bytes) : undefined;
}

/** `length` zeros that last until the solve ends. */
export function newVector(op: string, length: number): Float64Array {
  const address = take(8 * length);
  if (address === undefined) return newDoubles(op, length);
  return new Float64Array(active!.buffer, address, length).fill(0);
}

/** The kernels for these vectors, if all are resident. */
export function passesFor(x: Float64Array, y: Float64Array, z = y): KrylovExports | undefined {
  if (active && x.buffer === active.buffer && y.buffer === x.buffer && z.buffer === x.buffer)
    return active.passes;
  return undefined;
}

/** The bytes that {@link residentCopy} takes. */
export function bytesOf({ cols, pointers, scalar }: Compressed): number {
  return scalar.width === 1 ? 4 * (cols + 2) + 12 * pointers[cols] : 0;
}

/** A resident copy of `a`, if that is real and fits. */
export function residentCopy(a: Compressed): Wide | undefined {
  const address = bytesOf(a) > 0 ? take(bytesOf(a)) : undefined;
  if (address === undefined) return undefined;
  const { rows, cols } = a;
  const count = a.pointers[cols];
  const values = new Float64Array(active!.buffer, address, count);
  const indices = new Int32Array(active!.buffer, address + 8 * count, count);
  const pointers = new Int32Array(active!.buffer, address + 12 * count, cols + 1);
  values.set(a.values.subarray(0, count));
  indices.set(a.indices.subarray(0, count));
  pointers.set(a.pointers);
  return onPattern({ rows, cols, pointers, indices }, Float64, values);
}

/** The products with `a`, and with its adjoint, through a resident copy where the vectors are resident too. */
export function residentProducts(a: Compressed, plain: Products): Products {
  const copy = residentCopy(a);
  if (!copy) return plain;
  const { products } = active!;
  const count = copy.indices.length;
  const [pointers, indices, values] = [copy.pointers, copy.indices, copy.values].map(
    (list) => list.byteOffset,
  );
  return {
    apply(x, y) {
      if (!passesFor(x, y)) plain.apply(x, y);
      else products.scatter(0, count, pointers, indices, values, x.byteOffset, y.fill(0).byteOffset);
    },
    applyAdjoint(x, y) {
      if (!passesFor(x, y)) plain.applyAdjoint(x, y);
      else products.gather(0, count, pointers, indices, values, y.fill(0).byteOffset, x.byteOffset);
    },
  };
}
