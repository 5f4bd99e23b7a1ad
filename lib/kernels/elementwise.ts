// The SIMD primitives of lazy expressions, and the fixed memory in which their registers lie.
import { ifSimd } from './backend.js';
import { double } from './generated/elementwise.js';
import { instantiate } from './instantiate.js';

/** An export of `assembly/elementwise`, where they are described. */
export type Primitive = (
  bytes: number,
  out: number,
  x: number,
  xStep?: number,
  y?: number,
  yStep?: number,
) => void;

/** Where a constant operand goes, as eight doubles. */
export const CONSTANT_SLOT = 256;

/** Mid-page: large arrays start just past a page, and some processors copy slowly between such near offsets. */
export const FIRST_REGISTER_SLOT = 768;

export interface VectorUnit {
  readonly heap: Float64Array;
  readonly primitives: Readonly<Record<string, Primitive | undefined>>;
  /** Set while an expression runs, since a callback may start another. */
  busy: boolean;
}

let unit: VectorUnit | undefined;

function makeUnit(): VectorUnit {
  const memory = new WebAssembly.Memory({ initial: 16 });
  const primitives = instantiate<Record<string, Primitive> & { initialize(): void }>(double, memory);
  primitives.initialize();
  return { heap: new Float64Array(memory.buffer), primitives, busy: false };
}

/** The vector unit, unless it is in use or the back end has none. */
export function vectorUnit(): VectorUnit | undefined {
  return unit?.busy ? undefined : ifSimd(() => (unit ??= makeUnit()));
}
