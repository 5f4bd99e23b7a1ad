// A caller's sizes, scalars and lists, checked and as typed arrays.
import { DomainError, IndexError, ScalarError, ShapeError, show } from '../errors.js';
import { checkLimits, newDoubles, newIndices } from '../linalg/sparse/allocate.js';
import { scalarOption } from '../matrix/core/parts/construct.js';
import { doubleOf, type FloatScalar } from '../scalar/floats.js';
import { isFloat, isScalar, type ArrayOf, type Given, type Input, type Scalar } from '../scalar/scalar.js';
import { checkSize } from '../storage/allocate.js';
import { copy } from '../storage/copy.js';
import { asColumn, checkIndex, isOperand, readOperand, type Operand } from '../storage/operand.js';
import type { Shaped } from '../storage/sizes.js';
import { dense, shapeText } from '../storage/strided.js';

/** The option of every way to make a sparse matrix. */
export interface SparseOptions<S extends Scalar = FloatScalar> {
  /** What the coefficients are: a real or complex float. By default, `Float64`. */
  scalar?: S;
}

/** The scalar that a reader of sparse matrices returns for the option `T`. */
export type FloatRead<T extends FloatScalar | 'stored'> = T extends FloatScalar ? Given<T> : FloatScalar;

/** A value for each entry: a list, a dense vector, or a typed array in which complex values are interleaved. */
export type ValueList<S extends Scalar> = ArrayLike<Input<S>> | ArrayOf<S> | Operand<S>;

/** Returns `scalar` if a sparse matrix can have it, and otherwise throws a `ScalarError`. @internal */
export function checkSparseScalar(op: string, scalar: Scalar): Scalar {
  if (isFloat(scalar)) return scalar;
  throw new ScalarError(
    `${op}: a sparse matrix holds real or complex floats, not ${scalar.name}; use Float64, Float32, Complex128 or Complex64`,
  );
}

/** The scalar that a caller's options name. @internal */
export function readScalar(op: string, options: SparseOptions<Scalar> | null | undefined): Scalar {
  if (isScalar(options) || typeof (options ?? {}) !== 'object')
    throw new DomainError(
      `${op}: the options are { scalar }, not ${isScalar(options) ? options.name : show(options)}`,
    );
  return checkSparseScalar(op, scalarOption(op, options?.scalar));
}

/** Throws unless a sparse matrix can have a caller's shape. @internal */
export function checkSparseShape(op: string, rows: number, cols: number): void {
  checkSize(op, rows);
  checkSize(op, cols);
  checkLimits(op, rows, cols);
}

/** Throws an `IndexError` unless `a` has a diagonal `k`, be it an empty one just past a corner. @internal */
export function checkDiagonal(op: string, a: Shaped, k: unknown): void {
  if (!Number.isInteger(k) || (k as number) > a.cols || (k as number) < -a.rows)
    throw new IndexError(
      `${op}: a ${shapeText(a)} matrix has no diagonal ${show(k)}; use one from ${-a.rows} to ${a.cols}`,
    );
}

/** A caller's list as something with a length. @internal */
export function readList(op: string, name: string, list: unknown): ArrayLike<unknown> {
  if (typeof list === 'object' && list !== null) {
    const { length } = list as ArrayLike<unknown>;
    if (Number.isInteger(length) && length >= 0) return list as ArrayLike<unknown>;
    if (Symbol.iterator in list) return Array.from(list as Iterable<unknown>);
  }
  throw new DomainError(`${op}: ${name} must be a list, not ${show(list)}`);
}

function checkIndices(op: string, what: string, indices: Int32Array, size: number): void {
  let k = 0;
  // Four at a time is twice as quick. An index out of range sets the sign of itself or of what it leaves to the last.
  for (const last = size - 1; k < indices.length - 3; k += 4) {
    const a = indices[k],
      b = indices[k + 1],
      c = indices[k + 2],
      d = indices[k + 3];
    if ((a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d)) < 0) break;
  }
  for (; k < indices.length; k++) if (indices[k] >>> 0 >= size) checkIndex(op, what, indices[k], size);
}

/** The list `name` of indices of `what`, such as `row`, each below `size`. It may be the caller's own. @internal */
export function readIndices(
  op: string,
  name: string,
  what: string,
  given: unknown,
  size: number,
): Int32Array {
  const list = readList(op, name, given) as ArrayLike<number>;
  if (list instanceof Int32Array) {
    checkIndices(op, what, list, size);
    return list;
  }
  const indices = newIndices(op, list.length);
  for (let k = 0; k < indices.length; k++) {
    checkIndex(op, what, list[k], size);
    indices[k] = list[k];
  }
  return indices;
}

/** A {@link ValueList} of `count` values, as doubles. It may be the caller's own. @internal */
export function readValues(op: string, scalar: Scalar, given: unknown, count: number): Float64Array {
  const wide = doubleOf(scalar);
  const slots = count * scalar.width;
  if (given instanceof Float64Array && given.length === slots) return given;
  if (isOperand(given)) {
    const column = asColumn(op, readOperand(op, given, scalar), count);
    const values = newDoubles(op, slots);
    copy(column, dense(wide, values, count, 1));
    return values;
  }
  const list = readList(op, 'values', given);
  const interleaved = list instanceof Float32Array && list.length === slots;
  if (!interleaved && list.length !== count)
    throw new ShapeError(`${op}: there are ${count} entries and ${list.length} values; give one for each`);
  const values = newDoubles(op, slots);
  if (interleaved) values.set(list);
  else {
    for (let k = 0; k < count; k++) {
      const value = list[k];
      if (typeof value === 'number') values[k * scalar.width] = value;
      else wide.write(values, k * scalar.width, scalar.coerce(value, op));
    }
  }
  return values;
}
