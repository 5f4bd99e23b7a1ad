// The form in which a matrix goes to a worker: plain data, around one typed array that is nobody else's.
import { ParseError, ScalarError, show } from '../../../errors.js';
import { BUILTIN_SCALARS } from '../../../scalar/builtin.js';
import type { Scalar, TypedArray } from '../../../scalar/scalar.js';
import { allocateTyped } from '../../../storage/allocate.js';
import { copy, copyOf } from '../../../storage/copy.js';
import { isIndex } from '../../../storage/operand.js';
import { ColMajor, RowMajor, type StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { dense, type Strided } from '../../../storage/strided.js';
import { checkTypedArray } from '../../../storage/wrap.js';

/** What `toTransferable` gives as its `value`, and `Matrix.fromTransferable` takes. */
export interface MatrixMessage<
  S extends Scalar = Scalar,
  R extends number = Dynamic,
  C extends number = Dynamic,
> {
  /** The name of a built-in scalar. */
  readonly scalar: S['name'];
  /** The number of rows. */
  readonly rows: R;
  /** The number of columns. */
  readonly cols: C;
  /** The order of `data`, and of the matrix. */
  readonly order: StorageOrder;
  /** The coefficients, complex ones interleaved. */
  readonly data: TypedArray;
  /** Never there: it only carries the scalar's type. */
  readonly of?: S;
}

/** @internal */
export function toMessage(a: Strided, order: StorageOrder): MatrixMessage {
  const { scalar, rows, cols } = a;
  if (!scalar.array)
    throw new ScalarError(
      `toTransferable: the custom scalar ${scalar.name} has no typed array; post toArray()`,
    );
  const data = allocateTyped(scalar, rows * cols);
  copy(a, dense(scalar, data, rows, cols, order));
  return { scalar: scalar.name, rows, cols, order, data };
}

/** A copy, so that the message stays apart from the matrix. @internal */
export function fromMessage(message: MatrixMessage): Strided {
  const op = 'fromTransferable';
  const scalar = BUILTIN_SCALARS.find(({ name }) => name === message?.scalar);
  if (
    !scalar ||
    ![message.rows, message.cols].every((size) => isIndex(size, Infinity)) ||
    ![ColMajor, RowMajor].includes(message.order)
  )
    throw new ParseError(`${op}: ${show(message)} is not the value of toTransferable(); pass that`);
  const { rows, cols, order, data } = message;
  checkTypedArray(op, scalar, data);
  if (data.length !== rows * cols * scalar.width) {
    throw new ParseError(
      `${op}: a ${rows}×${cols} matrix cannot have ${data.length} elements; a value that was transferred is empty where it was sent from`,
    );
  }
  return copyOf(dense(scalar, data, rows, cols, order), order);
}
