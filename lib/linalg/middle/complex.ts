// A small complex system as a real one of twice the order, in which each coefficient is the block [re −im; im re].
// That has the same singular values and takes twice the arithmetic, which is still less than the general path's set-up.
// Day and Heroux, "Solving complex-valued linear systems via equivalent real formulations" (2001).
import { usesSimd } from '../../kernels/backend.js';
import { SMALL_ORDER } from '../../kernels/workspace.js';
import type { Num } from '../../scalar/numeric.js';
import type { FloatStore, Scalar } from '../../scalar/scalar.js';
import { copyOf, fill } from '../../storage/copy.js';
import { ColMajor } from '../../storage/order.js';
import { dense, diagonalOf, slotOf, zeros } from '../../storage/strided.js';
import type { Floats } from '../scaling.js';
import { solveMiddle } from './scaled.js';

/** Past this order the arithmetic outweighs the set-up. */
const MOST_ORDER = 32;

/** `solveMiddle` for real and complex matrices. */
export function solveAsReal(a: Floats, b?: Floats, refining?: boolean): Floats | undefined {
  const { scalar, rows: n } = a;
  if (scalar.width === 1) return solveMiddle(a, b, refining);
  if (n <= SMALL_ORDER || n > MOST_ORDER || !usesSimd()) return undefined;
  const real = scalar.real as Scalar<Num>;
  const blocks = zeros('solve', real, 2 * n, 2 * n);
  const [from, to] = [a.store, blocks.store] as FloatStore[];
  for (let j = 0, at = 0; j < n; j++, at += 2 * n) {
    for (let i = 0, p = slotOf(a, 0, j); i < n; i++, p += a.rowStride, at += 2) {
      to[at] = to[at + 2 * n + 1] = from[p];
      to[at + 2 * n] = 0 - (to[at + 1] = from[p + 1]);
    }
  }
  const known = b ? copyOf(b, ColMajor) : zeros('inverse', scalar, n, n);
  if (!b) fill(diagonalOf(known), scalar.one);
  const x = solveMiddle(blocks, dense(real, known.store, 2 * n, known.cols), b ? refining : false);
  return x && dense(scalar, x.store, n, x.cols);
}
