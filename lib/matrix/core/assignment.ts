import { ScalarError, ShapeError, show } from '../../errors.js';
import type { Shapeless } from '../../expr/shapeless.js';
import { blank, gather, packed, scatter, scratch } from '../../kernels/small/packed.js';
import { checkSameScalar, type Input, type Scalar } from '../../scalar/scalar.js';
import { SMALL_SLOTS } from '../../storage/allocate.js';
import { cast } from '../../storage/convert.js';
import { copy, copyOf, copyOverlapping } from '../../storage/copy.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { checkOperand, readOperand, type Operand, isOperand } from '../../storage/operand.js';
import { type StorageOrder } from '../../storage/order.js';
import { overlaps } from '../../storage/overlap.js';
import type { Length, Like, Shaped } from '../../storage/sizes.js';
import { blockOf, dense, shapeText, transposeOf, zeros, type Strided } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { VectorShaped } from '../signatures.js';
import { ONE_COL, ONE_ROW, orderTrait, SIZES, VIEW, ROW_MAJOR } from '../traits.js';
import { slot } from './coefficients.js';
import { Fields, isTwin, type AnyFields } from './fields.js';
import { lazy } from './lazy.js';
import { Views } from './views.js';

/** What `assign` takes: an operand of an agreeing shape or, for a vector, of its length. */
export type Assignable<
  S extends Scalar,
  R extends number,
  C extends number,
  K extends number,
  N extends number,
> =
  | Operand<S, Like<R, K>, Like<C, N>>
  | (C extends 1 ? Operand<S, 1, Like<R, N>> : R extends 1 ? Operand<S, Like<C, K>, 1> : never)
  | Shapeless;

const spare = /* @__PURE__ */ scratch(SMALL_SLOTS);

/** The coefficients of the plain `m` in its order, in a new array. */
function copyValues(m: AnyFields): number[] {
  const values = m.size > 16 ? m.valuesOf(m, spare) : undefined;
  // A slice is quicker than a loop, once it has more than a 4×4 to copy.
  return values?.slice(0, m.size) ?? gather(m, blank(m.size), (m.traits & ROW_MAJOR) !== 0);
}

/** Copying and resizing */
export abstract class Assignment<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Views<S, R, C, O> {
  /**
   * Takes the coefficients of `source`, and its shape if this may resize. Into a view or a vector type, a row may
   * fill a column and back.
   *
   * @throws {@link ShapeError} if the shapes differ and this is a view or has a fixed size.
   * @example
   * const m = Matrix.from([[1, 2], [3, 4]]);
   * m.assign(m.transpose()).toArray(); // => [[1, 3], [2, 4]]
   */
  assign<K extends number, N extends number, B = never>(
    source: Assignable<S, R, C, K, N> | MixedScalars<S, B>,
  ): this {
    const { small, store } = this;
    if (small !== 0 && small === (source as Partial<this> | undefined)?.small) {
      for (let k = 0, size = this.size; k < size; k++)
        (store as number[])[k] = (source as this).store[k] as number;
      return this;
    }
    if (!isTwin(this, source)) return this.assignAs('assign', source);
    if (!this.isFew) {
      copyOverlapping(source, this);
      return this;
    }
    // Through a copy, unless the two plainly lie apart.
    scatter(source.store === store ? gather(source, spare) : packed(source, spare), this);
    return this;
  }

  /** Exchanges coefficients with `other`, and shapes too if both may resize. */
  swap<K extends number, N extends number, B = never>(
    other: Matrix<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): this {
    if (!(other instanceof Fields)) throw new ScalarError(`swap: needs a Matrix, not ${show(other)}`);
    checkSameScalar('swap', this.scalar, other.scalar);
    this.targetFor('swap', other);
    other.targetFor('swap', this);
    const mine = this.clone();
    if (isTwin(this, other) && !overlaps(this, other)) {
      copy(other, this);
      copy(mine, other);
      return this;
    }
    const theirs = other.clone();
    other.assignAs('swap', mine);
    return this.assignAs('swap', theirs);
  }

  /** A copy that has its own storage. */
  clone(): Matrix<S, R, C, O> {
    const { rows, cols, traits, small } = this;
    const result: Matrix<S, R, C, O> = small
      ? this.createSmall((this.store as number[]).slice(0, rows * cols), rows, cols, traits & ~VIEW, small)
      : this.isPlain
        ? this.createPlain(copyValues(this), rows, cols, traits)
        : this.adopt(copyOf(this, this.order));
    return result.boundedBy(this.maxShape);
  }

  /**
   * A copy with `value` in row `i` and column `j`.
   *
   * @example
   * Matrix2d.identity().with(0, 1, 7).toArray(); // => [[1, 7], [0, 1]]
   */
  with(i: number, j: number, value: Input<S>): Matrix<S, R, C, O>;
  /** A copy with `value` as its coefficient `k`, counted in storage order. */
  with(k: number, value: Input<S>): Matrix<S, R, C, O>;
  with(...parts: unknown[]): Matrix<S, R, C, O> {
    const count = Math.max(1, parts.length - 1);
    const result = this.clone();
    const at = slot(result, 'with', count, parts[0] as number, parts[1] as number);
    this.scalar.write(result.store, at, this.scalar.coerce(parts[count], 'with'));
    return result;
  }

  /** A copy that has its own storage, as {@link clone}. */
  eval(): Matrix<S, R, C, O> {
    return this.clone();
  }

  /**
   * A copy in another scalar. Towards an integer it truncates and wraps, as C does.
   *
   * @throws {@link ScalarError} if it would drop imaginary parts, or make an integer of NaN or an infinity.
   * @example
   * Matrix.from([1.9, -1.9]).cast(Int32).toFlat(); // => [1, -1]
   */
  cast<T extends Scalar>(scalar: T): Matrix<T, R, C, O> {
    return this.adopt(cast('cast', this, scalar, this.order));
  }

  /** A copy in the storage order `order`. */
  withOrder<P extends StorageOrder>(order: P): Matrix<S, R, C, P> {
    const traits = orderTrait('withOrder', order ?? null) | (this.traits & SIZES);
    return this.createOn(copyOf(this, order), traits);
  }

  /**
   * Changes the shape. The coefficients stay, in storage order, if their count does, and otherwise become zeros.
   * Views taken earlier keep the old storage.
   *
   * @throws {@link ShapeError} for a view, a fixed dimension, or a size past `maxRows` or `maxCols`.
   */
  resize(rows: R, cols: C): this;
  /** Changes the length of a vector. */
  resize<K extends number>(this: VectorShaped<S, R, C, O, K>, size: Length<R, C>): this;
  resize(...size: number[]): this {
    const [rows, cols] = this.newShape('resize', size);
    if (rows === this.rows && cols === this.cols) return this;
    const { scalar, order } = this;
    if (rows * cols !== this.size) return this.rebind(zeros('resize', scalar, rows, cols, order));
    return this.rebind(dense(scalar, copyOf(this, order).store, rows, cols, order));
  }

  /** Changes the shape, keeping each coefficient that still has its place and padding with zeros. */
  conservativeResize(rows: R, cols: C): this;
  /** Changes the length of a vector, keeping its head and padding with zeros. */
  conservativeResize<K extends number>(this: VectorShaped<S, R, C, O, K>, size: Length<R, C>): this;
  conservativeResize(...size: number[]): this {
    const [rows, cols] = this.newShape('conservativeResize', size);
    if (rows === this.rows && cols === this.cols) return this;
    const result = zeros('conservativeResize', this.scalar, rows, cols, this.order);
    const kept = [0, 0, Math.min(rows, this.rows), Math.min(cols, this.cols)] as const;
    copy(blockOf(this, ...kept), blockOf(result, ...kept));
    return this.rebind(result);
  }

  /** The checked shape that a caller's `…size` asks this to take. @internal */
  newShape(op: string, size: readonly unknown[]): number[] {
    const vector = this.rows === 1 || this.cols === 1;
    if (size.length !== 2 && !(size.length === 1 && vector)) {
      throw new ShapeError(
        `${op}: a ${shapeText(this)} matrix takes rows and columns${vector ? ', or a length' : ''}, not ${size.length} sizes`,
      );
    }
    const [rows, cols] = (size.length === 2 ? size : this.isRow ? [1, size[0]] : [size[0], 1]) as number[];
    this.checkResize(op, rows, cols);
    return [rows, cols];
  }

  /** This or its transpose, if one has the shape of `source`; nothing if this must and may resize. @internal */
  targetFor(op: string, { rows, cols }: Shaped): Strided | undefined {
    if (rows === this.rows && cols === this.cols) return this;
    const turns = this.traits & (VIEW | ONE_ROW | ONE_COL) && (rows === 1 || cols === 1);
    if (turns && rows === this.cols && cols === this.rows) return transposeOf(this);
    if (this.turnsOver(rows, cols)) this.checkResize(op, cols, rows);
    else this.checkResize(op, rows, cols);
    return undefined;
  }

  /** `assign`, in the name of `op`. @internal */
  assignAs(op: string, source: unknown): this {
    const { scalar, order } = this;
    const { engine } = lazy;
    if (engine?.isLazy(source) && !isOperand(source)) {
      engine.store(op, this, source, this, 'old');
      return this;
    }
    checkOperand(op, source, scalar);
    const { rows, cols } = source;
    const existing = this.targetFor(op, source);
    const target = existing ?? zeros(op, scalar, rows, cols, order);
    if (engine?.isLazy(source)) engine.store(op, this, source, target, existing ? 'old' : 'new');
    else copyOverlapping(readOperand(op, source, scalar), target);
    return existing ? this : this.rebind(this.turnsOver(rows, cols) ? transposeOf(target) : target);
  }

  /** Whether a vector of this shape lies across the way that this one keeps. */
  private turnsOver(rows: number, cols: number): boolean {
    const lie = this.traits & (ONE_ROW | ONE_COL);
    return lie === ONE_COL ? rows === 1 && cols !== 1 : lie === ONE_ROW && cols === 1 && rows !== 1;
  }
}
