import { LimitError, ShapeError, show } from '../errors.js';
import { isFloat, type Scalar, type Store, type TypedArray } from '../scalar/scalar.js';

/** The most coefficients in one matrix, and the most rows or columns. */
const MAX_COEFFICIENTS = 1 << 30;

/** The most coefficients of a custom scalar, which live in a plain array. */
const MAX_CUSTOM_COEFFICIENTS = 1 << 25;

/** Up to this many slots go in a plain array: making a typed array costs more than a small product. */
export const SMALL_SLOTS = 256;

// Slices of this are packed arrays of doubles, whatever is stored later, so loops over floats see one kind
// of plain array. Single precision is kept by rounding on every write.
const PACKED_ZEROS = [0.5];
while (PACKED_ZEROS.length < SMALL_SLOTS) PACKED_ZEROS.push(0);
PACKED_ZEROS[0] = 0;

/** Throws a `ShapeError` unless `size` is a whole number that is not negative. */
export function checkSize(op: string, size: unknown): asserts size is number {
  if (!Number.isInteger(size) || (size as number) < 0) {
    throw new ShapeError(`${op}: a size must be a whole number, 0 or more, not ${show(size)}`);
  }
}

/** Throws a `ShapeError` for a size that is none, and a `LimitError` for a matrix that is too large. */
export function checkShape(op: string, scalar: Scalar, rows: number, cols: number): void {
  checkSize(op, rows);
  checkSize(op, cols);
  const limit = scalar.array ? MAX_COEFFICIENTS : MAX_CUSTOM_COEFFICIENTS;
  if (rows * cols > limit || rows > limit || cols > limit) {
    throw new LimitError(
      `${op}: ${rows}×${cols} is past the limit of ${limit} ${scalar.name} coefficients; work on it in blocks`,
    );
  }
}

/** A plain array of `slots` zeros for a small float matrix. */
export function allocateSmall(slots: number): number[] {
  return PACKED_ZEROS.slice(0, slots);
}

/** A typed array of `count` zero coefficients, or a `LimitError` if the machine has no room. */
export function allocateTyped(scalar: Scalar, count: number): TypedArray {
  try {
    return new scalar.array!(count * scalar.width);
  } catch (cause) {
    throw new LimitError(`no memory for ${count} ${scalar.name} coefficients; work on them in blocks`, {
      cause,
    });
  }
}

/** A store of `count` zero coefficients. */
export function allocate(scalar: Scalar, count: number): Store {
  if (!scalar.array) return new Array(count).fill(scalar.zero);
  const slots = count * scalar.width;
  if (slots > SMALL_SLOTS) return allocateTyped(scalar, count);
  return isFloat(scalar) ? allocateSmall(slots) : new Array(slots).fill(scalar.kind === 'bigint' ? 0n : 0);
}
