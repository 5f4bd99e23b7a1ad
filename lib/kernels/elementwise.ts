// The SIMD primitives of lazy expressions, and the fixed memory in which their registers lie.
import { ifSimd } from './backend.js';
import type { ElementwiseExports } from './exports/elementwise.js';
import { double } from './generated/elementwise.js';
import { instantiate } from './instantiate.js';

/** The memory is 1 MB and never grows, so that views of its registers stay valid. */
const PAGES = 16;

/** Any export that computes. Those of one input ignore the last three arguments. */
type Primitive = ElementwiseExports['add'];

/** Where a constant operand goes, as eight doubles. */
export const CONSTANT_SLOT = 256;

/** Mid-page: large arrays start just past a page, and some processors copy slowly between such near offsets. */
export const FIRST_REGISTER_SLOT = 768;

export interface VectorUnit {
  readonly heap: Float64Array;
  /** An expression looks up each of its operations by name. */
  readonly primitives: ElementwiseExports & Readonly<Record<string, Primitive | undefined>>;
  /** Set while an expression runs, since a callback may start another. */
  busy: boolean;
}

let unit: VectorUnit | undefined;

function makeUnit(): VectorUnit {
  const memory = new WebAssembly.Memory({ initial: PAGES });
  const primitives = instantiate<VectorUnit['primitives']>(double, memory);
  primitives.initialize();
  return { heap: new Float64Array(memory.buffer), primitives, busy: false };
}

/** The vector unit, unless it is in use or the back end has none. */
export function vectorUnit(): VectorUnit | undefined {
  return unit?.busy ? undefined : ifSimd(() => (unit ??= makeUnit()));
}
