// The arrays of compressed columns: making them, within the limits, and seeing their values as a dense column.
import { LimitError } from '../../errors.js';
import { doubleOf } from '../../scalar/floats.js';
import type { Num } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';
import { copy } from '../../storage/copy.js';
import { dense, type Strided } from '../../storage/strided.js';
import type { Compressed, Pattern } from './compressed.js';

/** The most rows, columns or entries: what an `Int32Array` can count. */
export const MOST_INDICES = 0x7fffffff;

/** The values of a `Compressed`. */
export type Values = Compressed['values'];

/** A `Compressed` in double precision. */
export interface Wide extends Compressed {
  readonly values: Float64Array;
}

function allocate<A>(op: string, kind: new (length: number) => A, length: number): A {
  try {
    return new kind(length);
  } catch (cause) {
    throw new LimitError(`${op}: no memory for a list of ${length} numbers; work on the matrix in blocks`, {
      cause,
    });
  }
}

/** `length` zeros, or a `LimitError`. */
export function newIndices(op: string, length: number): Int32Array {
  return allocate(op, Int32Array, length);
}

/** `length` zeros, or a `LimitError`. */
export function newDoubles(op: string, length: number): Float64Array {
  return allocate(op, Float64Array, length);
}

/** `count` zero coefficients of a float scalar, or a `LimitError`. */
export function newValues(op: string, scalar: Scalar, count: number): Values {
  return allocate<Values>(
    op,
    scalar.array === Float32Array ? Float32Array : Float64Array,
    count * scalar.width,
  );
}

/** Throws a `LimitError` unless a sparse matrix can have this shape and this many entries. */
export function checkLimits(op: string, rows: number, cols: number, count = 0): void {
  if (Math.max(rows, cols, count) <= MOST_INDICES) return;
  const what = count > MOST_INDICES ? `${count} entries are` : `${rows}×${cols} is`;
  throw new LimitError(`${op}: ${what} past the limit of ${MOST_INDICES}; work on the matrix in blocks`);
}

/** `pattern`, shared, with `values`. Every `Compressed` made here has one hidden class. */
export function onPattern<V extends Values>(
  { rows, cols, pointers, indices }: Pattern,
  scalar: Scalar,
  values: V,
): Compressed & { values: V } {
  return { rows, cols, pointers, indices, scalar: scalar as Scalar<Num>, values };
}

/** Room for `count` entries, all of whose arrays are zero. */
export function newCompressed(
  op: string,
  scalar: Scalar,
  rows: number,
  cols: number,
  count: number,
): Compressed {
  checkLimits(op, rows, cols, count);
  const pattern = { rows, cols, pointers: newIndices(op, cols + 1), indices: newIndices(op, count) };
  return onPattern(pattern, scalar, newValues(op, scalar, count));
}

/** `a` without the room past its last entry. */
export function trimmed(a: Compressed): Compressed {
  const count = a.pointers[a.cols];
  if (count === a.indices.length) return a;
  const values = a.values.slice(0, count * a.scalar.width);
  return onPattern({ ...a, indices: a.indices.slice(0, count) }, a.scalar, values);
}

/** The values of `a` as a dense column on the same slots. */
export function storedValues(a: Compressed): Strided<Num> {
  return dense(a.scalar, a.values, a.pointers[a.cols], 1);
}

/** `a` in the precision of `scalar`, which has its width. It is `a` itself if that has the scalar. */
export function inPrecision(op: string, a: Compressed, scalar: Scalar): Compressed {
  if (a.scalar === scalar) return a;
  const values = newValues(op, scalar, a.values.length / scalar.width);
  values.set(a.values);
  return onPattern(a, scalar, values);
}

/** `a` in double precision, which may be `a` itself. */
export function widened(op: string, a: Compressed): Wide {
  return inPrecision(op, a, doubleOf(a.scalar)) as Wide;
}

/** `pattern`, shared, with a copy of the float column `column` as its values. */
export function withColumn(op: string, pattern: Pattern, column: Strided): Compressed {
  const result = onPattern(pattern, column.scalar, newValues(op, column.scalar, column.rows));
  copy(column, storedValues(result));
  return result;
}
