import { gatherDoubles } from '../../kernels/fold.js';
import { Float64 } from '../../scalar/floats.js';
import { allocateTyped } from '../../storage/allocate.js';
import { forEach } from '../../storage/loops.js';
import { runsAlongRows, transposeOf, type Strided } from '../../storage/strided.js';

/** Work on up to this many numbers reuses its arrays: making them would cost more than the work. */
export const KEPT = 2048;

let kept: Float64Array | undefined;

/**
 * The coefficients of the ordered `a` as doubles, at the start of an array that the next call may reuse. Those of a
 * vector are in their order.
 */
export function valuesOf(a: Strided): Float64Array {
  const n = a.rows * a.cols;
  const x = n > KEPT ? (allocateTyped(Float64, n) as Float64Array) : (kept ??= new Float64Array(KEPT));
  if (a.scalar.kind === 'bigint') gatherBig(a, x);
  else gatherDoubles(runsAlongRows(a) ? transposeOf(a) : a, x, 0);
  return x;
}

function gatherBig(a: Strided, to: Float64Array): void {
  forEach(a, (value, i, j) => (to[i + j * a.rows] = Number(value)));
}
