// Walks over every coefficient, for any scalar and layout, on the scalar's own arithmetic: the slow path.
import { Float32 } from '../scalar/floats.js';
import { isOneNumber } from '../scalar/scalar.js';
import { chooserOf, copiesOf } from './specialised.js';
import { runsAlongRows, type Strided } from './strided.js';

/** Calls `visit` for each coefficient, row by row if `byRows` and otherwise column by column. */
export function forEach<V>(
  a: Strided<V>,
  visit: (value: V, i: number, j: number) => void,
  byRows = runsAlongRows(a),
): void {
  const { store, offset, rows, cols, rowStride, colStride } = a;
  const { read } = a.scalar;
  if (rows === 0 || cols === 0) return;
  if (byRows) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) visit(read(store, offset + i * rowStride + j * colStride), i, j);
  } else {
    for (let j = 0; j < cols; j++)
      for (let i = 0; i < rows; i++) visit(read(store, offset + i * rowStride + j * colStride), i, j);
  }
}

/** Whether `test` holds for every coefficient. It stops at the first that fails. */
export function every<V>(a: Strided<V>, test: (value: V, i: number, j: number) => boolean): boolean {
  const { store, offset, rows, cols, rowStride, colStride } = a;
  const { read } = a.scalar;
  for (let j = 0; j < cols && rows > 0; j++) {
    for (let i = 0; i < rows; i++)
      if (!test(read(store, offset + i * rowStride + j * colStride), i, j)) return false;
  }
  return true;
}

type Change = (value: unknown, i: number, j: number) => unknown;

// prettier-ignore
const chooseTransform = /* @__PURE__ */ chooserOf(/* @__PURE__ */ copiesOf(12, (source: Strided, target: Strided, change: Change, byRows: boolean): void => {
  const { store: x, rows, cols, rowStride, colStride } = source, z = target.store as unknown[];
  const single = target.scalar === Float32;
  for (let line = 0; line < (byRows ? rows : cols) && rows * cols > 0; line++) {
    for (let k = 0, length = byRows ? cols : rows; k < length; k++) {
      const i = byRows ? line : k, j = byRows ? k : line;
      const value = change(x[source.offset + i * rowStride + j * colStride], i, j);
      z[target.offset + i * target.rowStride + j * target.colStride] = single ? Math.fround(value as number) : value;
    }
  }
}));

/** Stores `change` of each coefficient of `source` in `target`, which is `source` or apart from it. */
export function transform<V, W>(
  source: Strided<V>,
  target: Strided<W>,
  change: (value: V, i: number, j: number) => W,
  byRows = runsAlongRows(target),
): void {
  if (isOneNumber(source.scalar) && isOneNumber(target.scalar))
    return chooseTransform(transform, target, source, source)(source, target, change as Change, byRows);
  const { store, offset, rowStride, colStride } = target;
  const { write } = target.scalar;
  forEach(
    source,
    (value, i, j) => write(store, offset + i * rowStride + j * colStride, change(value, i, j)),
    byRows,
  );
}
