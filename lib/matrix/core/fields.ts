import { ShapeError } from '../../errors.js';
import { smallCode, packedIn } from '../../kernels/small/packed.js';
import type { Scalar, Store } from '../../scalar/scalar.js';
import { checkShape, SMALL_SLOTS } from '../../storage/allocate.js';
import { owned } from '../../storage/copy.js';
import { ColMajor, RowMajor, type OrderOf, type StorageOrder } from '../../storage/order.js';
import { shapeText, zeros, type Strided } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix } from '../signatures.js';
import { FIXED_COLS, FIXED_ROWS, Heritage, ONE_COL, ONE_ROW, ROW_MAJOR, SIZES, VIEW } from '../traits.js';

/** Measured: `combine` has made up for its set-up from about 7×7. */
const FEW_SLOTS = 48;

/** The `small` of a matrix with these traits. @internal */
export function codeFor(a: Strided, traits: number): number {
  return traits & ROW_MAJOR && a.cols > 1 ? 0 : smallCode(a);
}

/** Makes a matrix for code that the class imports and that has none to start from. `matrix.ts` fills it in. @internal */
export const maker = {} as { create(a: Strided, traits: number): AnyMatrix; prototype: object };

/** The fields of a matrix, and the ways in which its methods make one. */
export abstract class Fields<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> {
  /** What its coefficients are. */
  declare readonly scalar: S;
  /** The number of rows. */
  declare readonly rows: R;
  /** The number of columns. */
  declare readonly cols: C;
  /** @internal */
  declare store: Store;
  /** @internal */
  declare offset: number;
  /** @internal */
  declare rowStride: number;
  /** @internal */
  declare colStride: number;
  /** @internal */
  declare heritage: Heritage;
  /** Its `smallCode`, which opens the unrolled paths. @internal */
  declare small: number;

  /** The bits of `traits.ts`. @internal */
  get traits(): number {
    return this.heritage.traits;
  }

  /** The `maxRows` and `maxCols` of its type. @internal */
  get maxShape(): readonly number[] | undefined {
    return this.heritage.maxShape;
  }

  /** Takes on a greatest size, if one is given, and returns this. @internal */
  boundedBy(maxShape: readonly number[] | undefined): this {
    if (maxShape) this.heritage = new Heritage(this.traits, maxShape);
    return this;
  }

  /** The number of coefficients. */
  get size(): number {
    return this.rows * this.cols;
  }

  /** Its storage order, which views and results keep. */
  get order(): OrderOf<O> {
    return (this.traits & ROW_MAJOR ? RowMajor : ColMajor) as OrderOf<O>;
  }

  /** Whether a vector lies as a row. @internal */
  get isRow(): boolean {
    return this.cols !== 1 || (this.traits & (ONE_ROW | ONE_COL)) === ONE_ROW;
  }

  /** A matrix on the slots of `a`, with exactly these traits. @internal */
  abstract createOn<M extends AnyMatrix>(a: Strided, traits: number): M;

  /** A column-major result of this scalar on packed `values`, whose `smallCode` is known. @internal */
  abstract createSmall<M extends AnyMatrix>(
    values: number[],
    rows: number,
    cols: number,
    traits: number,
    small: number,
  ): M;

  /** A result of this real scalar on `values`, which run in this order and are rounded here. @internal */
  abstract createPlain<M extends AnyMatrix>(values: number[], rows: number, cols: number, sizes: number): M;

  /** Whether it is real and has few enough coefficients for a plain array, whatever its layout. @internal */
  get isPlain(): boolean {
    return this.rows * this.cols <= SMALL_SLOTS && this.scalar.kind === 'real';
  }

  /** Whether it has so few real coefficients that a simple loop is over before a tuned one is chosen. @internal */
  get isFew(): boolean {
    return this.rows * this.cols <= FEW_SLOTS && this.scalar.kind === 'real';
  }

  /** The coefficients of the plain `a` in this order, for reading: its own store if that will do, or else `spare`. @internal */
  valuesOf(a: Strided, spare: number[]): number[] {
    return packedIn(a, (this.traits & ROW_MAJOR) !== 0, spare);
  }

  /** A result in this order that takes over `a`, which nothing else holds. @internal */
  adopt<M extends AnyMatrix>(a: Strided, sizes = this.traits): M {
    const { order } = this;
    return this.createOn(owned(a, order), (this.traits & ROW_MAJOR) | (sizes & SIZES));
  }

  /** A result of zeros in this order. @internal */
  makeZeros<M extends AnyMatrix>(
    op: string,
    rows: number,
    cols: number,
    sizes: number,
    scalar: Scalar = this.scalar,
  ): M {
    return this.createOn(
      zeros(op, scalar, rows, cols, this.order),
      (this.traits & ROW_MAJOR) | (sizes & SIZES),
    );
  }

  /** A result of zeros of this shape. @internal */
  zerosLike<M extends AnyMatrix>(op: string, scalar: Scalar = this.scalar): M {
    return this.makeZeros(op, this.rows, this.cols, this.traits, scalar);
  }

  /** A view in this order. @internal */
  makeView<M extends AnyMatrix>(a: Strided, sizes: number): M {
    return this.createOn(a, (this.traits & ROW_MAJOR) | (sizes & SIZES) | VIEW);
  }

  /** Throws unless this may become `rows`×`cols`. @internal */
  checkResize(op: string, rows: number, cols: number): void {
    if (rows === this.rows && cols === this.cols) return;
    checkShape(op, this.scalar, rows, cols);
    const { traits, maxShape } = this;
    let reason = '';
    if (traits & VIEW) reason = 'it is a view; clone it first';
    else if (traits & FIXED_ROWS && rows !== this.rows)
      reason = 'its type fixes the rows; use a Dynamic size';
    else if (traits & FIXED_COLS && cols !== this.cols)
      reason = 'its type fixes the columns; use a Dynamic size';
    else if (maxShape && rows > maxShape[0]) reason = `its type's maxRows is ${maxShape[0]}`;
    else if (maxShape && cols > maxShape[1]) reason = `its type's maxCols is ${maxShape[1]}`;
    if (reason)
      throw new ShapeError(`${op}: cannot make this ${shapeText(this)} matrix ${rows}×${cols}, as ${reason}`);
  }

  /** Moves to the storage of `a`, after `checkResize`. @internal */
  rebind(a: Strided): this {
    const { rows, cols, store, offset, rowStride, colStride } = owned(a, this.order);
    const traits = this.traits & ~((rows === 1 ? 0 : ONE_ROW) | (cols === 1 ? 0 : ONE_COL));
    Object.assign(this, { rows, cols, store, offset, rowStride, colStride });
    this.heritage = new Heritage(traits, this.maxShape);
    this.small = codeFor(this, traits);
    return this;
  }

  /** @internal */
  asStrided(): Strided {
    return this;
  }
}

/** A matrix of any kind, as the first classes of the chain see it. @internal */
export type AnyFields = Fields<Scalar, number, number, StorageOrder>;

/** `m` with the methods of every attached topic, for a method that needs its neighbours'. @internal */
export function whole<S extends Scalar, R extends number, C extends number, O extends StorageOrder>(
  m: Fields<S, R, C, O>,
): Matrix<S, R, C, O> {
  return m as Matrix<S, R, C, O>;
}

/** Whether what a caller passed is a matrix of the scalar of `m`. @internal */
export function isKin(m: AnyFields, other: unknown): other is AnyFields {
  const candidate = other as Partial<AnyFields> | undefined;
  return candidate?.scalar === m.scalar && candidate.store !== undefined && candidate.small !== undefined;
}

/** Whether it has the shape of `m` too. @internal */
export function isTwin(m: AnyFields, other: unknown): other is AnyFields {
  return isKin(m, other) && other.rows === m.rows && other.cols === m.cols;
}
