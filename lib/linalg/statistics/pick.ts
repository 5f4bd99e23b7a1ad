import { chooserOf, copiesOf } from '../../storage/specialised.js';
import { runsAlongRows, type Strided } from '../../storage/strided.js';

// One slot of each coefficient, along the memory of the target.
// prettier-ignore
const choosePick = /* @__PURE__ */ chooserOf(/* @__PURE__ */ copiesOf(12, (a: Strided, list: Int32Array, target: Strided, part: number): void => {
  const x = a.store, y = target.store as unknown[];
  const { rowStride, colStride } = a, { rows, cols, rowStride: step, colStride: jump } = target;
  const from = a.offset + part, to = target.offset + part;
  if (runsAlongRows(target)) {
    for (let i = 0; i < rows; i++)
      for (let j = 0, p = from + list[i] * rowStride, q = to + i * step; j < cols; j++, p += colStride, q += jump) y[q] = x[p];
  } else {
    for (let j = 0; j < cols; j++)
      for (let i = 0, p = from + j * colStride, q = to + j * jump; i < rows; i++, q += step) y[q] = x[p + list[i] * rowStride];
  }
}));

/** Makes row i of `target` a copy of row `list[i]` of `a`, which is apart from it. */
export function pickRows(a: Strided, list: Int32Array, target: Strided): void {
  const pick = choosePick(pickRows, target, a, a);
  for (let part = 0; part < a.scalar.width; part++) pick(a, list, target, part);
}
