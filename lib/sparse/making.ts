// Compressed columns from the lists that a caller has.
import { DomainError, ShapeError, show } from '../errors.js';
import { newCompressed, newValues, onPattern } from '../linalg/sparse/allocate.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { columnsOf, fromTriplets, TripletList } from '../linalg/sparse/triplets.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import type { Input, Scalar } from '../scalar/scalar.js';
import { checkIndex } from '../storage/operand.js';
import { checkSparseShape, readIndices, readList, readValues, type ValueList } from './lists.js';

/** An entry: its row, its column and its value. */
export type Triplet<S extends Scalar> = readonly [i: number, j: number, value: Input<S>];

/** Entries as three lists of one length. */
export interface TripletLists<Indices = ArrayLike<number>, Values = ArrayLike<number>> {
  /** The row of each entry. */
  i: Indices;
  /** The column of each entry. */
  j: Indices;
  /** The value of each entry. */
  values: Values;
}

/** Compressed columns, or rows: SciPy's `indptr`, `indices` and `data`. */
export interface CompressedLists<Indices = ArrayLike<number>, Values = ArrayLike<number>> {
  /** Where each line starts in the other two lists, and then their length. */
  pointers: Indices;
  /** The place of each entry in its line. */
  indices: Indices;
  /** The value of each entry. */
  values: Values;
}

/** What `fromTriplets` takes. */
export type TripletSource<S extends Scalar> =
  Iterable<Triplet<S> | readonly Input<S>[]> | TripletLists<ArrayLike<number>, ValueList<S>>;

/** @internal */
export function readTriplets(
  op: string,
  scalar: Scalar,
  rows: number,
  cols: number,
  given: unknown,
): Compressed {
  checkSparseShape(op, rows, cols);
  if (typeof given !== 'object' || given === null || !(Symbol.iterator in given || 'values' in given))
    throw new DomainError(`${op}: needs a list of [i, j, value], or { i, j, values }, not ${show(given)}`);
  if (Symbol.iterator in given) {
    const list = new TripletList(op, scalar, Array.isArray(given) ? given.length : undefined);
    for (const triplet of given as Iterable<Triplet<Scalar>>) {
      if (triplet?.length !== 3)
        throw new DomainError(`${op}: triplet ${list.count} is ${show(triplet)}; each must be [i, j, value]`);
      checkIndex(op, 'row', triplet[0], rows);
      checkIndex(op, 'column', triplet[1], cols);
      const value = typeof triplet[2] === 'number' ? triplet[2] : (scalar.coerce(triplet[2], op) as Num);
      list.push(triplet[0], triplet[1], realPart(value), imagPart(value));
    }
    return list.compress(rows, cols);
  }
  const { i, j, values } = given as TripletLists;
  const indices = readIndices(op, 'i', 'row', i, rows);
  const columns = readIndices(op, 'j', 'column', j, cols);
  if (indices.length !== columns.length)
    throw new ShapeError(
      `${op}: i has ${indices.length} rows and j ${columns.length} columns; give both for each entry`,
    );
  return fromTriplets(op, scalar, {
    rows,
    cols,
    indices,
    columns,
    values: readValues(op, scalar, values, indices.length),
  });
}

function readPointers(op: string, line: string, given: unknown, lines: number, count: number): Int32Array {
  const list = readList(op, 'pointers', given) as ArrayLike<number>;
  if (list.length !== lines + 1)
    throw new ShapeError(`${op}: ${lines} ${line}s need ${lines + 1} pointers, not ${list.length}`);
  for (let k = 0; k <= lines; k++) {
    const rises = Number.isInteger(list[k]) && (k === 0 ? list[k] === 0 : list[k] >= list[k - 1]);
    if (!rises || list[k] > count || (k === lines && list[k] < count)) {
      throw new DomainError(
        `${op}: pointers[${k}] is ${show(list[k])}; they must be whole numbers that rise from 0 to the count of indices, ${count}`,
      );
    }
  }
  return Int32Array.from(list);
}

/** From a caller's {@link CompressedLists}, each `line` of which is a column or a row. @internal */
export function readCompressed(
  op: string,
  scalar: Scalar,
  rows: number,
  cols: number,
  line: 'column' | 'row',
  given: unknown,
): Compressed {
  checkSparseShape(op, rows, cols);
  if (typeof given !== 'object' || given === null)
    throw new DomainError(`${op}: needs { pointers, indices, values }, not ${show(given)}`);
  const lists = given as CompressedLists;
  const byColumns = line === 'column';
  const [length, lines] = byColumns ? [rows, cols] : [cols, rows];
  const inner = readIndices(op, 'indices', byColumns ? 'row' : 'column', lists.indices, length);
  const pointers = readPointers(op, line, lists.pointers, lines, inner.length);
  const values = readValues(op, scalar, lists.values, inner.length);
  const outer = columnsOf(op, { rows: length, cols: lines, pointers, indices: inner });
  if (byColumns && inner.every((i, p) => p === 0 || i > inner[p - 1] || outer[p] !== outer[p - 1])) {
    const result = onPattern(
      { rows, cols, pointers, indices: inner.slice() },
      scalar,
      newValues(op, scalar, inner.length),
    );
    result.values.set(values);
    return result;
  }
  const [indices, columns] = byColumns ? [inner, outer] : [outer, inner];
  return fromTriplets(op, scalar, { rows, cols, indices, columns, values });
}

/** The n×n identity. @internal */
export function identity(op: string, scalar: Scalar, n: number): Compressed {
  checkSparseShape(op, n, n);
  const result = newCompressed(op, scalar, n, n, n);
  for (let j = 0; j < n; j++) {
    result.indices[j] = j;
    result.pointers[j + 1] = j + 1;
    result.values[j * scalar.width] = 1;
  }
  return result;
}
