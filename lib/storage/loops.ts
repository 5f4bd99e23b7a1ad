// Walks over every coefficient, for any scalar and layout, on the scalar's own arithmetic: the slow path.
import { Float32 } from '../scalar/floats.js';
import { isOneNumber } from '../scalar/scalar.js';
import { chooserOf, copiesOf, keyOfCode } from './specialised.js';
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
const loops = /* @__PURE__ */ copiesOf(48, (source: Strided, target: Strided, change: Change, byRows: boolean, op?: string): void => {
  const { store: x, rows, cols } = source, z = target.store as unknown[], { scalar } = target, single = scalar === Float32;
  const length = byRows ? cols : rows, count = length && (byRows ? rows : cols);
  const pStep = byRows ? target.colStride : target.rowStride, pJump = byRows ? target.rowStride : target.colStride;
  const qStep = byRows ? source.colStride : source.rowStride, qJump = byRows ? source.rowStride : source.colStride;
  for (let line = 0; line < count; line++) {
    for (let k = 0, p = target.offset + line * pJump, q = source.offset + line * qJump; k < length; k++, p += pStep, q += qStep) {
      let value = change(x[q], byRows ? line : k, byRows ? k : line);
      if (op !== undefined && typeof value !== 'number') value = scalar.coerce(value, op);
      z[p] = single ? Math.fround(value as number) : value;
    }
  }
});
const chooseTransform = /* @__PURE__ */ chooserOf(/* @__PURE__ */ loops.slice(0, 12));
const chooseMap = /* @__PURE__ */ chooserOf(/* @__PURE__ */ loops.slice(12));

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

/** As {@link transform}, for a caller's `change`, whose results are checked in the name of `op`. */
export function transformChecked(
  op: string,
  source: Strided,
  target: Strided,
  change: Change,
  byRows: boolean,
): void {
  const { scalar } = target;
  if (scalar.kind === 'real' && isOneNumber(source.scalar))
    chooseMap(keyOfCode(change, source), target, source, source)(source, target, change, byRows, op);
  else transform(source, target, (value, i, j) => scalar.coerce(change(value, i, j), op), byRows);
}
