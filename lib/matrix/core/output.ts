import { IndexError, ScalarError, show } from '../../errors.js';
import { range } from '../../linalg/permute.js';
import type { ArrayOf, Scalar, Value } from '../../scalar/scalar.js';
import { allocateTyped } from '../../storage/allocate.js';
import { copy, copyOf, copyOverlapping } from '../../storage/copy.js';
import { forEach } from '../../storage/loops.js';
import { checkSameShape, isIndex } from '../../storage/operand.js';
import type { StorageOrder } from '../../storage/order.js';
import type { Like, Shaped } from '../../storage/sizes.js';
import { dense, isContiguous, readAt } from '../../storage/strided.js';
import { checkTypedArray } from '../../storage/wrap.js';
import { checkSameScalar, checkScalar } from '../../scalar/scalar.js';
import { Arithmetic } from './arithmetic.js';
import { toJson, type MatrixJson } from './parts/json.js';
import { formatMatrix } from './parts/text.js';
import { toMessage, type MatrixMessage } from './parts/transferable.js';
import { orderTrait, VIEW } from '../traits.js';

/** An object of your own that `writeTo` can fill. */
export interface Writable<S extends Scalar, R extends number, C extends number> extends Shaped<R, C> {
  /** What its coefficients are. */
  readonly scalar: S;
  /** Stores the coefficient in row `i` and column `j`. */
  set(i: number, j: number, value: Value<S>): unknown;
}

/** Output */
export abstract class Output<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** The rows, as new nested arrays. */
  toArray(): Value<S>[][] {
    const columns = range(this.cols);
    return range(this.rows).map((i) => columns.map((j) => readAt(this, i, j)));
  }

  /** The coefficients in `order`, as a new plain array. */
  toFlat(order: StorageOrder = this.order): Value<S>[] {
    const values: Value<S>[] = [];
    forEach(this, (value) => void values.push(value), orderTrait('toFlat', order) !== 0);
    return values;
  }

  /**
   * The coefficients in storage order as a typed array, complex ones interleaved. It is for reading only, as by
   * WebGL, and valid until the next write. It may be the matrix's own, so never transfer it: use {@link toTransferable}.
   */
  data(): ArrayOf<S> {
    const { scalar, store, order } = this;
    if (!scalar.array) checkTypedArray('data', scalar, store);
    const whole = !(this.traits & VIEW) && store.length === this.size * scalar.width;
    if (whole && !Array.isArray(store) && isContiguous(this, order)) return store;
    const array = allocateTyped(scalar, this.size);
    copy(this, dense(scalar, array, this.rows, this.cols, order));
    return array;
  }

  /**
   * Stores what {@link data} gives in `array`, from its element `offset`, and returns `array`.
   *
   * @throws {@link IndexError} if it does not fit.
   */
  copyTo<A extends ArrayOf<S>>(array: A, offset = 0): A {
    const { scalar, store } = this;
    checkTypedArray('copyTo', scalar, array);
    const slots = this.size * scalar.width;
    if (!isIndex(offset, array.length - slots + 1)) {
      throw new IndexError(
        `copyTo: ${slots} elements from ${show(offset)} do not fit in an array of ${array.length}`,
      );
    }
    if (this.small) for (let k = 0; k < slots; k++) array[offset + k] = store[k] as number;
    else copyOverlapping(this, { ...dense(scalar, array, this.rows, this.cols, this.order), offset });
    return array;
  }

  /** Stores every coefficient in `target` through its `set`, and returns `target`. */
  writeTo<K extends number, N extends number, T>(target: T & Writable<S, Like<R, K>, Like<C, N>>): T {
    if (typeof target?.set !== 'function') {
      throw new ScalarError(`writeTo: ${show(target)} has no set(i, j, value); pass an object that has`);
    }
    checkSameScalar('writeTo', this.scalar, checkScalar('writeTo', target.scalar));
    checkSameShape('writeTo', this, target);
    // The target may be a window on this very matrix.
    forEach(copyOf(this), (value, i, j) => void target.set(i, j, value));
    return target;
  }

  /**
   * The rows as lines of aligned text, with six significant digits.
   *
   * @example
   * Matrix.from([[1, -2.5], [30, 4]]).toString(); // => '   1 -2.5\n  30    4'
   */
  override toString(): string {
    return formatMatrix(this);
  }

  /** As {@link toString}, with `precision` significant digits. `Infinity` gives the shortest exact text. */
  format(options?: { precision?: number } | null): string {
    return formatMatrix(this, options?.precision);
  }

  /** A versioned, lossless form for `JSON.stringify`, which `Matrix.fromJSON` reads. */
  toJSON(): MatrixJson {
    return toJson(this, this.order);
  }

  /**
   * A copy to post to a worker, as `postMessage(value, transfer)`. This matrix stays whole.
   *
   * @example
   * const { value, transfer } = new Vector2d(1, 2).toTransferable();
   * Matrix.fromTransferable(value).toFlat(); // => [1, 2]
   * transfer.length; // => 1
   */
  toTransferable(): { value: MatrixMessage<S, R, C>; transfer: ArrayBuffer[] } {
    const value = toMessage(this, this.order) as MatrixMessage<S, R, C>;
    return { value, transfer: [value.data.buffer as ArrayBuffer] };
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Matrix<${this.scalar.name}, ${this.rows}, ${this.cols}, ${this.order}>\n${formatMatrix(this, 6, true)}`.trimEnd();
  }
}
