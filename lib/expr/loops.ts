// One operation over registers, in JavaScript. An operand's index is masked: with −1, or with 0 for a constant.
import { roundToSingle } from '../kernels/small/packed.js';
import { Float32 } from '../scalar/floats.js';
import type { Store } from '../scalar/scalar.js';
import type { Node } from './graph.js';

/** A step, as a loop calls it. A test's result is stored as 1 or 0. */
export type NumericStep = (x: number, y: number, z: number) => number;

const maskOf = (input?: Node): number => (input?.name === 'constant' ? 0 : -1);

/** Only ever given plain arrays of doubles. The commonest operations have loops of their own, free of calls. */
// prettier-ignore
export function plainLoop(node: Node, step: NumericStep, n: number, out: number[], x: number[], y: number[], z: number[]): void {
  const { inputs, scalar } = node;
  const p = maskOf(inputs[0]), q = maskOf(inputs.at(1) ?? inputs[0]), r = maskOf(inputs.at(-1));
  let i = 0;
  switch (scalar.kind === 'integer' || inputs[0]?.scalar.kind === 'bool' && node.name !== 'select' ? '' : node.name) {
    case 'add': for (; i < n; i++) out[i] = x[i & p] + y[i & q]; break;
    case 'sub': for (; i < n; i++) out[i] = x[i & p] - y[i & q]; break;
    case 'abs2': case 'square':
    case 'mul': for (; i < n; i++) out[i] = x[i & p] * y[i & q]; break;
    case 'div': for (; i < n; i++) out[i] = x[i & p] / y[i & q]; break;
    case 'min': for (; i < n; i++) out[i] = Math.min(x[i & p], y[i & q]); break;
    case 'max': for (; i < n; i++) out[i] = Math.max(x[i & p], y[i & q]); break;
    case 'lt': for (; i < n; i++) out[i] = +(x[i & p] < y[i & q]); break;
    case 'gt': for (; i < n; i++) out[i] = +(x[i & p] > y[i & q]); break;
    case 'neg': for (; i < n; i++) out[i] = -x[i & p]; break;
    case 'abs': for (; i < n; i++) out[i] = Math.abs(x[i & p]); break;
    case 'sqrt': for (; i < n; i++) out[i] = Math.sqrt(x[i & p]); break;
    case 'select': for (; i < n; i++) out[i] = x[i & p] ? y[i & q] : z[i & r]; break;
    default: for (; i < n; i++) out[i] = +step(x[i & p], y[i & q], z[i & r]);
  }
  if (scalar === Float32) roundToSingle(out, n);
}

/** The same for the vector unit's registers: a loop that has seen both kinds of array stays slow for both. */
// prettier-ignore
export function typedLoop(node: Node, step: NumericStep, n: number, out: number[], x: number[], y: number[], z: number[]): void {
  const { inputs } = node;
  const p = maskOf(inputs[0]), q = maskOf(inputs.at(1) ?? inputs[0]), r = maskOf(inputs.at(-1));
  for (let i = 0; i < n; i++) out[i] = +step(x[i & p], y[i & q], z[i & r]);
}

/** The same for a complex sum, difference or product, on the parts and with no objects. */
// prettier-ignore
export function complexLoop(node: Node, _: NumericStep, n: number, out: number[], x: number[], y: number[]): void {
  const { inputs, name } = node;
  const p = maskOf(inputs[0]), q = maskOf(inputs[1]), isProduct = name === 'mul', sign = name === 'sub' ? -1 : 1;
  for (let i = 0; i < 2 * n; i += 2) {
    const a = x[i & p], b = x[(i & p) + 1], c = y[i & q], d = y[(i & q) + 1];
    out[i] = isProduct ? a * c - b * d : a + sign * c;
    out[i + 1] = isProduct ? a * d + b * c : b + sign * d;
  }
  if (node.scalar.real === Float32 && Array.isArray(out)) roundToSingle(out, 2 * n);
}

/** The same for any scalars, through their own reading and writing. */
export function anyLoop(
  node: Node,
  step: NumericStep,
  n: number,
  out: Store,
  x: Store,
  y: Store,
  z: Store,
): void {
  const { inputs, scalar } = node;
  const read = (k: number, store: Store, i: number): number =>
    (k < inputs.length &&
      inputs[k].scalar.read(store, (i * inputs[k].scalar.width) & maskOf(inputs[k]))) as number;
  for (let i = 0; i < n; i++)
    scalar.write(out, i * scalar.width, step(read(0, x, i), read(1, y, i), read(2, z, i)));
}
