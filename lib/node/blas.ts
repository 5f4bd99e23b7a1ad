// Sends large products and decompositions to the system's OpenBLAS, on our own arrays and without a copy.
import { DomainError, show } from '../errors.js';
import { installed, type Accelerator } from '../kernels/accelerator.js';
import { setBackend } from '../kernels/backend.js';
import { Panel, type Source } from '../kernels/panel.js';
import { imagPart, realPart } from '../scalar/numeric.js';
import { prefixOf } from './fortran.js';
import { hasLargeStack, loadKoffi, type Library, type Routine } from './koffi.js';
import { NativeLapack } from './lapack.js';

/** Below this many multiplications, the call costs more than it gains. */
const LEAST_WORK = 24 ** 3;

const PLACES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['/opt/homebrew/opt/openblas/lib/', '/usr/local/opt/openblas/lib/', '/opt/local/lib/', ''].map(
    (folder) => `${folder}libopenblas.dylib`,
  ),
  win32: [
    'libopenblas.dll',
    'openblas.dll',
    'C:\\OpenBLAS\\bin\\libopenblas.dll',
    'C:\\msys64\\mingw64\\bin\\libopenblas.dll',
  ],
};

const INSTALL =
  'install OpenBLAS with 32-bit integers (Debian: apt install libopenblas0-pthread; macOS: brew install openblas), or pass its path';

// The constants of CBLAS.
const [COLUMN_MAJOR, PLAIN, TRANSPOSED, ADJOINT, CONJUGATED] = [102, 111, 112, 113, 114];

/** How CBLAS is told of `a`: its operation, its first slot and its leading dimension. Nothing if it cannot be. */
function describe(a: Source): [number, unknown, number] | undefined {
  const { rows, cols } = a;
  const [store, conjugated] = a instanceof Panel ? [a.heap, a.conjugated] : [a.store, false];
  const [down, across] = [a.rowStride / a.scalar.width, a.colStride / a.scalar.width];
  if (Array.isArray(store)) return undefined;
  const slots = store.subarray(a.offset);
  if (down === 1 && (across >= rows || cols === 1))
    return [conjugated ? CONJUGATED : PLAIN, slots, Math.max(across, rows)];
  return across === 1 && (down >= cols || rows === 1)
    ? [conjugated ? ADJOINT : TRANSPOSED, slots, Math.max(down, cols)]
    : undefined;
}

function acceleratorOn(library: Library, largeStack: boolean): Accelerator {
  const gemm: Record<string, Routine> = {};
  for (const [prefix, number] of Object.entries({ s: 'float', d: 'double', c: 'void *', z: 'void *' })) {
    const matrix = ['void *', 'int'];
    gemm[prefix] = library.func(`cblas_${prefix}gemm`, 'void', [
      ...Array(6).fill('int'),
      number,
      ...matrix,
      ...matrix,
      number,
      ...matrix,
    ]);
  }
  return {
    addProduct(alpha, a, b, c) {
      if (c.rows * c.cols * a.cols < LEAST_WORK) return false;
      const [left, right, target] = [a, b, c].map(describe);
      if (!left || !right || target?.[0] !== PLAIN) return false;
      const { scalar } = c;
      const [factor, one] = [alpha, 1].map((z) =>
        scalar.width === 1 ? z : (scalar.array as Float64ArrayConstructor).of(realPart(z), imagPart(z)),
      );
      gemm[prefixOf(scalar)](
        COLUMN_MAJOR,
        left[0],
        right[0],
        c.rows,
        c.cols,
        a.cols,
        factor,
        left[1],
        left[2],
        right[1],
        right[2],
        one,
        target[1],
        target[2],
      );
      return true;
    },
    lapack: new NativeLapack(library, largeStack),
  };
}

/**
 * Sends large products and decompositions to the system's OpenBLAS, and makes `backend()` `'blas'`. It needs the
 * optional package koffi. The last bits of results then depend on the machine and its thread count.
 *
 * @throws {@link cofactor!DomainError | DomainError} that says what to install; the back end then stays as it was.
 */
export function useBlas(options?: { path?: string } | null): void {
  const path = options?.path;
  if (path !== undefined && typeof path !== 'string')
    throw new DomainError(`useBlas: the path must be a string, not ${show(path)}`);
  const koffi = loadKoffi();
  const faults: string[] = [];
  for (const place of path === undefined
    ? (PLACES[process.platform] ?? ['libopenblas.so.0', 'libopenblas.so'])
    : [path]) {
    try {
      const library = koffi.load(place);
      if (/USE64BITINT/.test(library.func('openblas_get_config', 'str', [])() as string))
        throw new Error('it is built with 64-bit integers');
      installed.blas = acceleratorOn(library, hasLargeStack(koffi));
      return setBackend('blas');
    } catch (error) {
      faults.push(`${place}: ${(error as Error).message}`);
    }
  }
  throw new DomainError(`useBlas: found no OpenBLAS that it can drive (${faults.join('; ')}); ${INSTALL}`);
}
