import { checkChoice, DomainError } from '../errors.js';
import { installed, type Accelerator, type Lapack } from './accelerator.js';

/** The names of the back ends that run large work. */
export type Backend = 'wasm-simd' | 'portable' | 'blas';

/** Why {@link simdWorks} may be false. @internal */
export const NO_SIMD = 'WebAssembly SIMD is missing or forbidden here, or cannot get memory';

let current: Backend | undefined;
let probed: boolean | undefined;

/** Whether WebAssembly with SIMD can be compiled here, and has not been refused memory. @internal */
export function simdWorks(): boolean {
  return installed.simd !== undefined && (probed ??= installed.simd.probe());
}

/**
 * The back end that runs large work: `'wasm-simd'` wherever WebAssembly is allowed, otherwise `'portable'`,
 * as it is with `cofactor/light` alone. It becomes `'portable'` if the machine refuses WebAssembly its memory.
 *
 * @example
 * ['wasm-simd', 'portable', 'blas'].includes(backend()); // => true
 */
export function backend(): Backend {
  // The default is not kept, since the full entry point may be loaded after the light one.
  return current ?? (simdWorks() ? 'wasm-simd' : 'portable');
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
  if (name === 'wasm-simd' && !(probed ||= installed.simd?.probe())) {
    const cause = installed.simd ? NO_SIMD : "cofactor/light has no WebAssembly until 'cofactor' is imported";
    throw new DomainError(`setBackend: ${cause}; use 'portable'`);
  }
  current = name;
}

/** The accelerator of the current back end, if one is installed. @internal */
export function accelerator(): Accelerator | undefined {
  return current === 'blas' ? installed.blas : undefined;
}

/** Its decompositions, if it has any. @internal */
export const lapack = (): Lapack | undefined => accelerator()?.lapack;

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
