// One arithmetic operation, from storage to storage: with no copies through registers.
import { Int32 } from '../scalar/integers.js';
import type { Scalar } from '../scalar/scalar.js';
import { combine } from '../storage/combine.js';
import { coincides, overlaps } from '../storage/overlap.js';
import { strided, type Strided } from '../storage/strided.js';
import { constantStore, type Node } from './graph.js';
import { FEW } from './small.js';

/** From this many coefficients, SIMD makes up for its set-up and its copies. */
const SIMD_FROM = 4096;

/** The operation on single slots that does `name` to coefficients of `scalar`, and cannot throw. */
function slotStep(name: string, { kind, real }: Scalar): Scalar['add'] | undefined {
  const single = kind === 'real' || kind === 'integer';
  if (name === 'add' || name === 'sub') return single || kind === 'complex' ? real[name] : undefined;
  return (name === 'mul' && single) || (name === 'div' && kind === 'real') ? real[name] : undefined;
}

const isAtHand = ({ name }: Node): boolean => name === 'stored' || name === 'constant';

/** Stores `root` in `target` if it is one such operation, on operands that the target cannot spoil. */
export function storeDirectly(op: string, { name, scalar, inputs }: Node, target: Strided): boolean {
  const size = target.rows * target.cols;
  if (size < FEW || (size >= SIMD_FROM && (scalar.kind === 'real' || scalar === Int32))) return false;
  const step = slotStep(name, scalar);
  if (!step || !inputs.every(isAtHand)) return false;
  const operands = inputs.map(
    (input) => input.plane?.(op) ?? strided(scalar, constantStore(input), 0, target.rows, target.cols, 0, 0),
  );
  if (operands.some((a) => overlaps(a, target) && !coincides(a, target))) return false;
  combine(step, target, operands[0], operands[1]);
  return true;
}
