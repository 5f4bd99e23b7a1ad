// A sparse matrix times a dense one, from either side, a vector at a time. Sums are taken in double precision and in
// one order whatever the layouts, at O(entries) for each vector.
import { doubleOf } from '../../scalar/floats.js';
import { isZero, type Num } from '../../scalar/numeric.js';
import { copy } from '../../storage/copy.js';
import type { Side } from '../../storage/operator.js';
import { blockOf, dense, transposeOf, type Strided } from '../../storage/strided.js';
import { addScaled, scale } from '../elementwise.js';
import { newDoubles } from './allocate.js';
import type { Compressed } from './compressed.js';
import { timesVector, transposeTimesVector } from './times-vector.js';

/** Vectors that must be copied go this many at a time, so that a matrix stored across them is read by the cache line. */
const PANEL = 8;

/** Whether the loops can run on the columns of `a` where they lie. */
const hasBareColumns = (a: Strided): boolean =>
  a.store instanceof Float64Array && a.rowStride === a.scalar.width;

function bareColumn({ store, offset, rows, colStride, scalar }: Strided, j: number): Float64Array {
  const start = offset + j * colStride;
  return (store as Float64Array).subarray(start, start + rows * scalar.width);
}

function panelFor({ scalar, rows, cols }: Strided): Strided {
  const width = Math.min(cols, PANEL);
  return dense(doubleOf(scalar), newDoubles('mul', rows * width * scalar.width), rows, width);
}

/**
 * Makes `target` alpha·A·b + beta·target if A is on the left, and alpha·b·A + beta·target if it is on the right.
 * With a zero `beta` it is not read. It is apart from `b`.
 */
export function timesDense(
  a: Compressed,
  side: Side,
  b: Strided,
  target: Strided,
  alpha: Num = 1,
  beta: Num = 0,
): void {
  const [x, y] = side === 'left' ? [b, target] : [transposeOf(b), transposeOf(target)];
  const product = side === 'left' ? timesVector : transposeTimesVector;
  const { scalar } = y;
  const scales = !scalar.equals(scalar.coerce(alpha, 'mul'), scalar.one);
  const adds = !isZero(beta);
  const input = hasBareColumns(x) ? undefined : panelFor(x);
  const output = hasBareColumns(y) && !adds ? undefined : panelFor(y);
  const old = adds && !hasBareColumns(y) ? panelFor(y) : undefined;
  const wide = (k: Num): unknown => doubleOf(scalar).coerce(k, 'mul');
  for (let j = 0; j < x.cols; j += PANEL) {
    const count = Math.min(PANEL, x.cols - j);
    const part = (whole: Strided, panel?: Strided): Strided =>
      blockOf(panel ?? whole, 0, panel ? 0 : j, whole.rows, count);
    const [from, to] = [part(x, input), part(y, output)];
    if (input) copy(part(x), from);
    for (let k = 0; k < count; k++) product(a, bareColumn(from, k), bareColumn(to, k));
    if (scales) scale(to, to, wide(alpha));
    if (old) copy(part(y), part(y, old));
    if (adds) addScaled(to, part(y, old), wide(beta));
    if (output) copy(to, part(y));
  }
}
