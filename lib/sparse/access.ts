import { DomainError } from '../errors.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { placeOf, toDense, valueAt } from '../linalg/sparse/dense.js';
import { occupancy } from '../linalg/sparse/occupancy.js';
import { transpose } from '../linalg/sparse/transpose.js';
import { columnsOf } from '../linalg/sparse/triplets.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { Num } from '../scalar/numeric.js';
import type { ArrayOf, Input, Scalar, Value } from '../scalar/scalar.js';
import { checkPosition } from '../storage/operand.js';
import { shapeText, type Strided } from '../storage/strided.js';
import { SparseFields } from './fields.js';
import { toJson, type SparseJson } from './json.js';
import type { CompressedLists, TripletLists } from './making.js';
import { PendingEntries } from './pending.js';

/** The cells along the longer side of the printed picture. */
const PICTURE_SIDE = 16;

/** The dense calls that may read a sparse matrix whole: each asks for a dense copy, or already has a matrix as large. */
const MAY_READ_WHOLE = /^(from|assign|equals|isApprox|cwise\w+)$/;

function listsOf<S extends Scalar>({
  pointers,
  indices,
  values,
}: Compressed): CompressedLists<Int32Array, ArrayOf<S>> {
  return { pointers, indices, values };
}

/** Entries and output */
export abstract class SparseAccess<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseFields<S, R, C> {
  /** The number of stored entries, stored zeros among them. */
  nonZeros(): number {
    return this.stored.pointers[this.cols] + (this.pending?.count ?? 0);
  }

  /** The coefficient in row `i` and column `j`, which is zero if it is not stored. */
  get(i: number, j: number): Value<S> {
    checkPosition('get', this, i, j);
    const p = placeOf(this.stored, i, j);
    return p < 0 ? (this.pending?.get(i, j) ?? this.scalar.zero) : valueAt(this.stored, p);
  }

  /**
   * Stores the coefficient in row `i` and column `j`, even a zero. New entries join the others when the matrix is next
   * used whole; for very many, a builder is several times faster.
   *
   * @example
   * SparseMatrix.zero(2, 2).set(0, 1, 5).set(1, 1, 0).nonZeros(); // => 2
   */
  set(i: number, j: number, value: Input<S>): this {
    checkPosition('set', this, i, j);
    const coefficient = this.scalar.coerce(value, 'set') as Num;
    const a = this.pending?.isFull ? this.compressed : this.stored;
    const p = placeOf(a, i, j);
    if (p < 0) (this.pending ??= new PendingEntries()).set(i, j, coefficient);
    else a.scalar.write(a.values, p * a.scalar.width, coefficient);
    return this;
  }

  /**
   * Each stored entry as `[i, j, value]`, column by column.
   *
   * @example
   * [...SparseMatrix.identity(2).entries()]; // => [[0, 0, 1], [1, 1, 1]]
   */
  *entries(): IterableIterator<[i: number, j: number, value: Value<S>]> {
    const a = this.compressed;
    for (let j = 0; j < a.cols; j++) {
      for (let p = a.pointers[j]; p < a.pointers[j + 1]; p++) yield [a.indices[p], j, valueAt(a, p)];
    }
  }

  /** A dense copy. */
  toDense(): Matrix<S, R, C> {
    return matrixOf(toDense('toDense', this.compressed));
  }

  /** Its compressed columns, as new arrays. Complex values are interleaved. */
  toCsc(): CompressedLists<Int32Array, ArrayOf<S>> {
    const a = this.compressed;
    return listsOf({
      ...a,
      pointers: a.pointers.slice(),
      indices: a.indices.slice(),
      values: a.values.slice(),
    });
  }

  /**
   * Its compressed rows, as new arrays. Complex values are interleaved.
   *
   * @example
   * [...SparseMatrix.fromTriplets(2, 3, [[1, 2, 5]]).toCsr().pointers]; // => [0, 0, 1]
   */
  toCsr(): CompressedLists<Int32Array, ArrayOf<S>> {
    return listsOf(transpose(this.compressed, 'toCsr'));
  }

  /** Its entries column by column, as three new arrays. Complex values are interleaved. */
  toTriplets(): TripletLists<Int32Array, ArrayOf<S>> {
    const a = this.compressed;
    return { i: a.indices.slice(), j: columnsOf('toTriplets', a), values: a.values.slice() };
  }

  /** A versioned, lossless form for `JSON.stringify`, which `SparseMatrix.fromJSON` reads. */
  toJSON(): SparseJson {
    return toJson(this.compressed);
  }

  /**
   * Its size, its count of entries, and a picture of where they are, shrunk to 16 cells a side at most.
   *
   * @example
   * SparseMatrix.identity(2).toString(); // => 'SparseMatrix<Float64, 2, 2>, 2 entries\n■ ·\n· ■'
   */
  override toString(): string {
    const count = this.nonZeros();
    const heading = `SparseMatrix<${this.scalar.name}, ${this.rows}, ${this.cols}>, ${count} ${count === 1 ? 'entry' : 'entries'}`;
    const picture = occupancy(this.compressed, PICTURE_SIDE).map((row) =>
      Array.from(row, (entries) => (entries ? '■' : '·')).join(' '),
    );
    return [heading, ...picture].join('\n').trimEnd();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** What a call that knows only dense matrices gets. A row or a column costs no more than its length. @internal */
  asStrided(op: string): Strided {
    if (this.rows <= 1 || this.cols <= 1 || MAY_READ_WHOLE.test(op)) return toDense(op, this.compressed);
    throw new DomainError(
      `${op}: needs a dense matrix, not a sparse ${shapeText(this)} one; convert it with toDense(), which stores every coefficient`,
    );
  }
}
