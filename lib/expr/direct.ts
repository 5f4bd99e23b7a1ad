// One arithmetic operation on doubles, from storage to storage: copying through registers would cost more than it does.
import { Float64 } from '../scalar/floats.js';
import { coincides, overlaps } from '../storage/overlap.js';
import { forEachRunOfThree } from '../storage/runs.js';
import { strided, type Strided } from '../storage/strided.js';
import type { Node } from './graph.js';

const DIRECT = ['add', 'sub', 'mul'];

const constant = /* @__PURE__ */ new Float64Array(1);

// Each `| 0` spares V8 a check for overflow.
// prettier-ignore
function run(name: string, n: number, out: Float64Array, p: number, pStep: number, x: Float64Array, q: number, qStep: number, y: Float64Array, r: number, rStep: number): void {
  const sign = name === 'sub' ? -1 : 1;
  if (name === 'mul') for (; n > 0; n--, p = (p + pStep) | 0, q = (q + qStep) | 0, r = (r + rStep) | 0) out[p] = x[q] * y[r];
  else for (; n > 0; n--, p = (p + pStep) | 0, q = (q + qStep) | 0, r = (r + rStep) | 0) out[p] = x[q] + sign * y[r];
}

/** The loops index with 32-bit integers. */
const isDirect = ({ store }: Strided): boolean => store instanceof Float64Array && store.length <= 0x7fffffff;

/** Stores `root` in `target` if it is one such operation on stored operands that the target cannot spoil. */
export function storeDirectly(op: string, { name, scalar, weight, inputs }: Node, target: Strided): boolean {
  if (scalar !== Float64 || weight !== 3 || !DIRECT.includes(name) || !isDirect(target)) return false;
  if (!inputs[0].plane && !inputs[1].plane) return false;
  const [x, y] = inputs.map((input) => {
    if (input.plane) return input.plane(op);
    constant[0] = input.constant as number;
    return strided(scalar, constant, 0, target.rows, target.cols, 0, 0);
  });
  if (![x, y].every((a) => isDirect(a) && (coincides(a, target) || !overlaps(a, target)))) return false;
  forEachRunOfThree(target, x, y, (n, p, pStep, q, qStep, r, rStep) =>
    run(name, n, target.store as Float64Array, p, pStep, x.store as Float64Array, q, qStep, y.store as Float64Array, r, rStep),
  );
  return true;
}
