import { IndexError } from '../../errors.js';
import { Float64 } from '../../scalar/floats.js';
import type { FloatStore, Input, Scalar, Value } from '../../scalar/scalar.js';
import { checkIndex, checkPosition } from '../../storage/operand.js';
import type { StorageOrder } from '../../storage/order.js';
import { readAt, shapeText, slotOf } from '../../storage/strided.js';
import { orderTrait, ROW_MAJOR } from '../traits.js';
import { Fields, type AnyFields } from './fields.js';

/** `Present` for an R×C matrix that may be a vector longer than any of `Short`, and otherwise `Absent`. */
export type Coordinate<
  R extends number,
  C extends number,
  Short extends number,
  Present,
  Absent,
> = R extends Short ? (C extends Short ? Absent : Present) : Present;

/** @internal */
export function slot(m: AnyFields, op: string, indices: number, i: number, j: number): number {
  const whole = typeof i === 'number' && typeof j === 'number' && (i | 0) === i && (j | 0) === j;
  if (indices === 2 && whole && i >= 0 && j >= 0 && i < m.rows && j < m.cols) {
    return m.offset + i * m.rowStride + j * m.colStride;
  }
  return otherSlot(m, op, indices, i, j);
}

function otherSlot(m: AnyFields, op: string, indices: number, i: number, j: number): number {
  if (indices > 2) throw new IndexError(`${op}: a matrix takes one or two indices, not ${indices}`);
  if (indices === 2) checkPosition(op, m, i, j);
  checkIndex(op, 'coefficient', i, m.size);
  return linearSlot(m, i, (m.traits & ROW_MAJOR) !== 0);
}

function linearSlot(m: AnyFields, k: number, byRows: boolean): number {
  const { rows, cols } = m;
  if (cols === 1) return m.offset + k * m.rowStride;
  return byRows ? slotOf(m, Math.floor(k / cols), k % cols) : slotOf(m, k % rows, Math.floor(k / rows));
}

function coordinate<V>(m: AnyFields, name: string, k: number): V {
  const at = coordinateSlot(m, name, k);
  return (m.small ? (m.store as number[])[at] : m.scalar.read(m.store, at)) as V;
}

function coordinateSlot(m: AnyFields, name: string, k: number): number {
  if (m.cols === 1 && k < m.rows) return m.offset + k * m.rowStride;
  if (m.rows === 1 && k < m.cols) return m.offset + k * m.colStride;
  throw new IndexError(
    `${name}: needs a vector of length ${k + 1} or more, not ${shapeText(m)}; use get and set`,
  );
}

/** Coefficients */
export abstract class Coefficients<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Fields<S, R, C, O> {
  /**
   * The coefficient in row `i` and column `j`. With one index, the `i`th in storage order.
   *
   * @throws {@link IndexError} if there is none.
   * @example
   * Matrix.from([[1, 2], [3, 4]]).get(0, 1); // => 2
   * Matrix.from([[1, 2], [3, 4]]).get(1); // => 3
   */
  get(i: number, j?: number): Value<S>;
  get(...index: number[]): Value<S> {
    const at = slot(this, 'get', index.length, index[0], index[1]);
    // A read of its own, which the other scalars cannot slow.
    return this.scalar === (Float64 as Scalar)
      ? (this.store as FloatStore)[at]
      : this.scalar.read(this.store, at);
  }

  /**
   * Stores the coefficient in row `i` and column `j`.
   *
   * @throws {@link ScalarError} if the scalar cannot hold `value`.
   */
  set(i: number, j: number, value: Input<S>): this;
  /** Stores the `k`th coefficient in storage order. */
  set(k: number, value: Input<S>): this;
  set(...parts: unknown[]): this {
    const count = Math.max(1, parts.length - 1);
    const at = slot(this, 'set', count, parts[0] as number, parts[1] as number);
    const value = count === 1 ? parts[1] : parts[2];
    if (this.scalar === (Float64 as Scalar) && typeof value === 'number')
      (this.store as FloatStore)[at] = value;
    else this.scalar.write(this.store, at, this.scalar.coerce(value, 'set'));
    return this;
  }

  /** The first coefficient of a vector. */
  get x(): Coordinate<R, C, 0, Value<S>, unknown> {
    return coordinate(this, 'x', 0);
  }

  /** Stores it. */
  set x(value: Coordinate<R, C, 0, Input<S>, never>) {
    this.scalar.write(this.store, coordinateSlot(this, 'x', 0), this.scalar.coerce(value, 'x'));
  }

  /** The second coefficient of a vector. */
  get y(): Coordinate<R, C, 0 | 1, Value<S>, unknown> {
    return coordinate(this, 'y', 1);
  }

  /** Stores it. */
  set y(value: Coordinate<R, C, 0 | 1, Input<S>, never>) {
    this.scalar.write(this.store, coordinateSlot(this, 'y', 1), this.scalar.coerce(value, 'y'));
  }

  /** The third coefficient of a vector. */
  get z(): Coordinate<R, C, 0 | 1 | 2, Value<S>, unknown> {
    return coordinate(this, 'z', 2);
  }

  /** Stores it. */
  set z(value: Coordinate<R, C, 0 | 1 | 2, Input<S>, never>) {
    this.scalar.write(this.store, coordinateSlot(this, 'z', 2), this.scalar.coerce(value, 'z'));
  }

  /** The fourth coefficient of a vector. */
  get w(): Coordinate<R, C, 0 | 1 | 2 | 3, Value<S>, unknown> {
    return coordinate(this, 'w', 3);
  }

  /** Stores it. */
  set w(value: Coordinate<R, C, 0 | 1 | 2 | 3, Input<S>, never>) {
    this.scalar.write(this.store, coordinateSlot(this, 'w', 3), this.scalar.coerce(value, 'w'));
  }

  /** The coefficients in storage order. */
  [Symbol.iterator](): IterableIterator<Value<S>> {
    return this.values();
  }

  /** The coefficients in storage order or in `order`, from the last if `reverse`. */
  *values(options?: { order?: StorageOrder; reverse?: boolean } | null): IterableIterator<Value<S>> {
    const byRows = orderTrait('values', options?.order ?? this.order) !== 0;
    for (let k = 0; k < this.size; k++) {
      yield this.scalar.read(this.store, linearSlot(this, options?.reverse ? this.size - 1 - k : k, byRows));
    }
  }

  /** Each coefficient as `[row, column, value]`, in storage order. */
  *entries(): IterableIterator<[row: number, col: number, value: Value<S>]> {
    for (let k = 0; k < this.size; k++) {
      const { rows, cols } = this;
      const [i, j] =
        this.traits & ROW_MAJOR ? [Math.floor(k / cols), k % cols] : [k % rows, Math.floor(k / rows)];
      yield [i, j, readAt(this, i, j)];
    }
  }
}
