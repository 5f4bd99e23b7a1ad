import { checkChoice, DomainError } from '../errors.js';
import { installed, type Accelerator } from './accelerator.js';

/** The names of the back ends that run large work. */
export type Backend = 'wasm-simd' | 'portable' | 'blas';

// The smallest module with a SIMD type in it: one function type that returns a v128.
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123];

/** Why {@link simdWorks} may be false. @internal */
export const NO_SIMD = 'WebAssembly SIMD is missing or forbidden here, or cannot get memory';

let current: Backend | undefined;
let probed: boolean | undefined;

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

/** Whether WebAssembly with SIMD can be compiled here, and has not been refused memory. @internal */
export function simdWorks(): boolean {
  return (probed ??= probe());
}

/**
 * The back end that runs large work: `'wasm-simd'` wherever WebAssembly is allowed, otherwise `'portable'`.
 * It becomes `'portable'` if the machine refuses WebAssembly its memory.
 *
 * @example
 * ['wasm-simd', 'portable', 'blas'].includes(backend()); // => true
 */
export function backend(): Backend {
  return (current ??= simdWorks() ? 'wasm-simd' : 'portable');
}

/**
 * Chooses the back end for later calls.
 *
 * @throws {@link DomainError} if it is not available here; the back end then stays as it was.
 */
export function setBackend(name: Backend): void {
  checkChoice('setBackend', 'the back end', name, ['wasm-simd', 'portable', 'blas']);
  if (name === 'blas' && !installed.blas)
    throw new DomainError("setBackend: 'blas' is not loaded; call useBlas() of cofactor/node first");
  // Memory that was refused may be there by now.
  if (name === 'wasm-simd' && !(probed ||= probe())) {
    throw new DomainError(`setBackend: ${NO_SIMD}; use 'portable'`);
  }
  current = name;
}

/** The accelerator of the current back end, if one is installed. @internal */
export function accelerator(): Accelerator | undefined {
  return current === 'blas' ? installed.blas : undefined;
}

/** Whether the current back end runs WebAssembly. @internal */
export function usesSimd(): boolean {
  const name = backend();
  return name === 'wasm-simd' || (name === 'blas' && simdWorks());
}

/**
 * What `setUp` makes of WebAssembly's memories and instances, or nothing if the portable kernels must serve. A
 * refusal costs several collections of garbage, so after one they serve until `setBackend` asks again.
 *
 * @internal
 */
export function ifSimd<T>(setUp: () => T): T | undefined {
  if (!usesSimd()) return undefined;
  try {
    return setUp();
  } catch {
    probed = false;
    if (current === 'wasm-simd') current = 'portable';
    return undefined;
  }
}
