import { isFoldable } from '../../kernels/fold.js';
import { blockOf, runsAlongRows, type Strided } from '../../storage/strided.js';
import { BLOCK } from '../reduce/blocks.js';
import { checkOrdered, locate } from '../reduce/extremes.js';
import { KEPT, valuesOf } from './values.js';

/** The row of the least (−1) or greatest (1) coefficient of each column: the first of equals or of NaNs. */
export function extremePlaces(op: string, a: Strided, sign: 1 | -1): number[] {
  const { rows, cols, scalar } = a;
  checkOrdered(op, scalar);
  const places = new Array<number>(cols).fill(0);
  if (rows === 0 || rows > BLOCK || !isFoldable(scalar))
    return places.map((_, j) => locate(op, blockOf(a, 0, j, rows, 1), sign).row);
  // Short columns are copied many at a time, along the memory of `a`.
  for (let j = 0, width = Math.floor(KEPT / rows); j < cols; j += width) {
    const strip = blockOf(a, 0, j, rows, Math.min(width, cols - j));
    const x = valuesOf(strip);
    const [step, jump] = runsAlongRows(strip) ? [strip.cols, 1] : [1, rows];
    for (let k = 0; k < strip.cols; k++) {
      let best = sign * x[k * jump];
      let place = 0;
      for (let i = 1, p = k * jump + step; i < rows && best === best; i++, p += step) {
        if (sign * x[p] <= best) continue;
        best = sign * x[p];
        place = i;
      }
      places[j + k] = place;
    }
  }
  return places;
}
