// The optional package koffi, through which native libraries are called, and the stack that it gives them.
import { createRequire } from 'node:module';
import { DomainError } from '../errors.js';

export type Routine = (...args: unknown[]) => unknown;

export interface Library {
  func(name: string, result: string, parameters: string[]): Routine;
}

export interface Koffi {
  load(path: string): Library;
  config(settings?: object): { sync_stack_size: number };
}

/** OpenBLAS's threaded LU keeps large tables on the stack, and overruns koffi's usual 1 or 2 MB. */
const STACK_BYTES = 16 << 20;

/** Whether koffi takes the settings. It should refuse once it has loaded a library, for anyone in the process. */
function configure(koffi: Koffi, settings: object): boolean {
  try {
    koffi.config({ ...koffi.config(), ...settings });
    return true;
  } catch {
    return false;
  }
}

/** koffi, having been asked for a large stack. */
export function loadKoffi(): Koffi {
  let koffi: Koffi;
  try {
    koffi = createRequire(import.meta.url)('koffi');
  } catch (cause) {
    throw new DomainError('useBlas: needs the optional package koffi; run npm install koffi', { cause });
  }
  configure(koffi, { sync_stack_size: STACK_BYTES });
  return koffi;
}

/**
 * Whether a koffi that has loaded a library is sure to have the large stack. Its first load fixes the stack, but
 * 3.2.0 to 3.3.3 go on taking settings and report them as if they held. So a koffi that still takes them is not believed.
 */
export function hasLargeStack(koffi: Koffi): boolean {
  return koffi.config().sync_stack_size >= STACK_BYTES && !configure(koffi, {});
}
