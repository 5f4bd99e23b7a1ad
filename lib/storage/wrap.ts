import { IndexError, ScalarError, ShapeError, show } from '../errors.js';
import { Float64 } from '../scalar/floats.js';
import type { Scalar, TypedArray } from '../scalar/scalar.js';
import { forEach } from './loops.js';
import { isIndex } from './operand.js';
import { ColMajor, type StorageOrder } from './order.js';
import { firstSlot, lastSlot } from './overlap.js';
import { shapeText, strided, type Strided } from './strided.js';

/** Where the coefficients lie in wrapped memory. All three count coefficients, so a complex one counts once. */
export interface WrapOptions {
  /** The position of coefficient (0, 0). By default, 0. */
  offset?: number;
  /** The step down a column, or along a row if row-major, or along a vector. By default, 1. */
  innerStride?: number;
  /** The step from one column to the next, or one row if row-major. By default, they follow one another. */
  outerStride?: number;
}

/** Throws a `ScalarError` unless `array` is the typed array of `scalar`. @internal */
export function checkTypedArray(op: string, scalar: Scalar, array: unknown): asserts array is TypedArray {
  const wanted = scalar.array as unknown as Float64ArrayConstructor | undefined;
  if (wanted && array instanceof wanted) return;
  // An array from another realm, such as a frame, fails instanceof.
  const found = ArrayBuffer.isView(array) && (array as TypedArray)[Symbol.toStringTag].replace('Clamped', '');
  if (wanted && found === wanted.name) return;
  throw new ScalarError(
    wanted
      ? `${op}: ${scalar.name} needs a ${wanted.name}, not ${show(array)}; pass one, or convert with cast`
      : `${op}: the custom scalar ${scalar.name} has no typed array; use toFlat or fromColMajor`,
  );
}

/** Throws unless the caller's plain `array` can be written to, and has a number in each place of `a`. */
function checkPlain(a: Strided, array: unknown[]): void {
  if (Object.isFrozen(array)) throw new ScalarError('wrap: the array is frozen; copy it with fromColMajor');
  forEach(a, (value, i, j) => {
    if (typeof value !== 'number')
      throw new ScalarError(`wrap: ${show(value)} at (${i}, ${j}) is not a number; fill the array first`);
  });
  // Once it has held a fraction, an engine keeps it as it keeps our own, and our loops see one kind of array.
  const first = array[a.offset];
  array[a.offset] = 0.5;
  array[a.offset] = first;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Whether two coefficients share a slot: i·rowStride = j·colStride for some steps that fit. */
function foldsOnItself({ rows, cols, rowStride, colStride }: Strided): boolean {
  const [down, across] = [Math.abs(rowStride), Math.abs(colStride)];
  if (down === 0 || across === 0) return (down === 0 && rows > 1) || (across === 0 && cols > 1);
  return across / gcd(down, across) < rows && down / gcd(down, across) < cols;
}

/** The layout of a matrix in a caller's typed array, checked. @internal */
export function wrapped(
  scalar: Scalar,
  array: unknown,
  [rows, cols]: readonly number[],
  order: StorageOrder,
  options?: WrapOptions | null,
): Strided {
  if (scalar !== Float64 || !Array.isArray(array)) checkTypedArray('wrap', scalar, array);
  const { offset = 0, innerStride = 1 } = options ?? {};
  const { outerStride = innerStride * (order === ColMajor ? rows : cols) } = options ?? {};
  const { width } = scalar;
  if (!isIndex(offset, array.length / width + 1)) {
    throw new IndexError(
      `wrap: the offset ${show(offset)} is not within the array's ${array.length / width} coefficients`,
    );
  }
  if (!Number.isInteger(innerStride) || !Number.isInteger(outerStride)) {
    throw new ShapeError(
      `wrap: strides must be whole numbers, not ${show(innerStride)} and ${show(outerStride)}`,
    );
  }
  const [down, across] = order === ColMajor ? [innerStride, outerStride] : [outerStride, innerStride];
  const a = strided(scalar, array, offset * width, rows, cols, down * width, across * width);
  if (rows === 0 || cols === 0) return a;
  if (firstSlot(a) < 0 || lastSlot(a) >= array.length) {
    throw new ShapeError(
      `wrap: ${shapeText(a)} would reach from element ${firstSlot(a)} to ${lastSlot(a)} of an array of ${array.length}; check the sizes, offset and strides`,
    );
  }
  if (foldsOnItself(a)) {
    throw new ShapeError(
      `wrap: the strides ${innerStride} and ${outerStride} put two coefficients of ${shapeText(a)} in one place; use replicate to repeat them`,
    );
  }
  if (Array.isArray(array)) checkPlain(a, array);
  return a;
}
