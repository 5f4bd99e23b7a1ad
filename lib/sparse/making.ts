// Compressed columns from the lists that a caller has.
import { DomainError, ShapeError, show } from '../errors.js';
import { newCompressed, newValues, onPattern } from '../linalg/sparse/allocate.js';
import { joinBlocks } from '../linalg/sparse/assemble.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { columnsOf, fromTriplets, TripletList } from '../linalg/sparse/triplets.js';
import { Complex } from '../scalar/complex.js';
import { Float64 } from '../scalar/floats.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import type { Input, Scalar } from '../scalar/scalar.js';
import { checkIndex } from '../storage/operand.js';
import { entriesOf } from './operands.js';
import {
  checkDiagonal,
  checkSparseShape,
  readIndices,
  readList,
  readValues,
  type ValueList,
} from './lists.js';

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

/** From a caller's value or {@link ValueList} for each offset. @internal */
export function readDiagonals(
  op: string,
  scalar: Scalar,
  rows: number,
  cols: number,
  given: unknown,
): Compressed {
  checkSparseShape(op, rows, cols);
  if (typeof given !== 'object' || given === null || Symbol.iterator in given)
    throw new DomainError(`${op}: needs an object such as { 0: 2, 1: -1, '-1': -1 }, not ${show(given)}`);
  const list = new TripletList(op, scalar);
  for (const [key, values] of Object.entries(given)) {
    const k = /^[+-]?\d+$/.test(key) ? Number(key) : key;
    if (typeof k === 'string' || rows * cols > 0) checkDiagonal(op, { rows, cols }, k);
    const [top, left] = [Math.max(0, -k), Math.max(0, +k)];
    const length = Math.max(0, Math.min(rows - top, cols - left));
    const constant = typeof values !== 'object' || values instanceof Complex;
    const parts = constant
      ? readValues(op, scalar, [values], 1)
      : readValues(`${op}: diagonal ${k}`, scalar, values, length);
    list.reserve(length);
    for (let d = 0, at = 0; d < length; d++, at += constant ? 0 : scalar.width)
      list.push(top + d, left + d, parts[at], parts[at + scalar.width - 1]);
  }
  return list.compress(rows, cols);
}

/** The size that the blocks of one row, or column, of a grid share. */
function commonSize(
  op: string,
  line: 'row' | 'column',
  place: number,
  blocks: (Compressed | undefined)[],
): number {
  const sizes = new Set(blocks.flatMap((block) => (block ? [line === 'row' ? block.rows : block.cols] : [])));
  if (sizes.size === 1) return [...sizes][0];
  throw new ShapeError(
    sizes.size === 0
      ? `${op}: ${line} ${place} has no block to give its size; put SparseMatrix.zero(rows, cols) in place of one null`
      : `${op}: the blocks of ${line} ${place} have ${[...sizes].join(' and ')} ${line}s; they must have as many`,
  );
}

/** From a caller's rows of blocks, of the scalar `wanted` or else that of the first. @internal */
export function readBlocks(op: string, wanted: Scalar | undefined, given: unknown): Compressed {
  if (!Array.isArray(given) || !Array.from(given).every(Array.isArray))
    throw new DomainError(`${op}: needs a list of rows, each a list of blocks, not ${show(given)}`);
  let scalar = wanted;
  const grid = given.map((row: unknown[], I) => {
    if (row.length !== given[0].length)
      throw new ShapeError(
        `${op}: row ${I} has ${row.length} blocks and row 0 has ${given[0].length}; put null for a block of zeros`,
      );
    return Array.from(row, (block) => {
      const entries = block === null ? undefined : entriesOf(op, block, scalar);
      scalar ??= entries?.scalar;
      return entries;
    });
  });
  const heights = grid.map((row, I) => commonSize(op, 'row', I, row));
  const widths = (grid[0] ?? []).map((_, J) =>
    commonSize(
      op,
      'column',
      J,
      grid.map((row) => row[J]),
    ),
  );
  return joinBlocks(op, scalar ?? Float64, grid, heights, widths);
}
