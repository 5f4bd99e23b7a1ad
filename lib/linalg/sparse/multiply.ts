// The product of two sparse matrices, a column at a time through a dense accumulator, in double precision.
// O(multiplications), and a sort of each column of the result.
// Gustavson, "Two fast algorithms for sparse matrices" (1978).
import {
  checkLimits,
  inPrecision,
  newCompressed,
  newDoubles,
  newIndices,
  trimmed,
  widened,
  type Wide,
} from './allocate.js';
import type { Compressed, Pattern } from './compressed.js';
import { onOccupiedRows } from './occupied-rows.js';
import { type Accumulator, simdAccumulator } from './simd.js';
import { LONGEST_INSERTION, sortIndices } from './sort-indices.js';

/** Room for this many entries is taken on a bound alone, which spares a pass; pages never written cost nothing. */
const ROOM_UNCOUNTED = 1 << 25;

/** A column with an entry in one of this many rows of its span is put in order by a walk over the span. */
const SPAN_PER_ENTRY = 24;

/** The least and the most entries that the product can have. */
function boundEntries(a: Pattern, { cols, pointers, indices }: Pattern): [least: number, most: number] {
  let [least, most] = [0, 0];
  for (let j = 0; j < cols; j++) {
    let longest = 0;
    let all = 0;
    for (let q = pointers[j]; q < pointers[j + 1]; q++) {
      const length = a.pointers[indices[q] + 1] - a.pointers[indices[q]];
      if (length > longest) longest = length;
      all += length;
    }
    least += longest;
    most += Math.min(all, a.rows);
  }
  return [least, most];
}

function countEntries(op: string, { rows, pointers, indices }: Pattern, b: Pattern): number {
  const marks = newIndices(op, rows);
  let count = 0;
  for (let j = 0; j < b.cols; j++) {
    for (let q = b.pointers[j]; q < b.pointers[j + 1]; q++) {
      for (let p = pointers[b.indices[q]], end = pointers[b.indices[q] + 1]; p < end; p++) {
        if (marks[indices[p]] !== j + 1) count++;
        marks[indices[p]] = j + 1;
      }
    }
    checkLimits(op, 0, 0, count);
  }
  return count;
}

/** Sorts the first `count` of `found`, which are the rows whose mark is `mark`. */
function sortRows(found: Int32Array, count: number, marks: Int32Array, mark: number): void {
  if (count <= LONGEST_INSERTION) return sortIndices(found, 0, count);
  let first = found[0];
  let last = first;
  for (let p = 0; p < count; p++) {
    first = Math.min(first, found[p]);
    last = Math.max(last, found[p]);
  }
  if (last - first > SPAN_PER_ENTRY * count) sortIndices(found, 0, count);
  else for (let i = first, p = 0; i <= last; i++) if (marks[i] === mark) found[p++] = i;
}

/** Sums column j of the product in `sums`, lists its rows in `found`, and returns how many they are. */
function realColumn(
  a: Wide,
  b: Wide,
  j: number,
  marks: Int32Array,
  sums: Float64Array,
  found: Int32Array,
): number {
  const { pointers, indices, values } = a;
  let count = 0;
  for (let q = b.pointers[j], last = b.pointers[j + 1]; q < last; q++) {
    const factor = b.values[q];
    for (let p = pointers[b.indices[q]], end = pointers[b.indices[q] + 1]; p < end; p++) {
      const i = indices[p];
      if (marks[i] === j + 1) sums[i] += values[p] * factor;
      else {
        marks[i] = j + 1;
        found[count++] = i;
        sums[i] = values[p] * factor;
      }
    }
  }
  return count;
}

function complexColumn(
  a: Wide,
  b: Wide,
  j: number,
  marks: Int32Array,
  sums: Float64Array,
  found: Int32Array,
): number {
  const { pointers, indices, values } = a;
  let count = 0;
  for (let q = b.pointers[j], last = b.pointers[j + 1]; q < last; q++) {
    const re = b.values[2 * q];
    const im = b.values[2 * q + 1];
    for (let p = pointers[b.indices[q]], end = pointers[b.indices[q] + 1]; p < end; p++) {
      const i = indices[p];
      if (marks[i] !== j + 1) {
        marks[i] = j + 1;
        found[count++] = i;
        sums[2 * i] = sums[2 * i + 1] = 0;
      }
      sums[2 * i] += values[2 * p] * re - values[2 * p + 1] * im;
      sums[2 * i + 1] += values[2 * p] * im + values[2 * p + 1] * re;
    }
  }
  return count;
}

function plainAccumulator(op: string, a: Wide, b: Wide): Accumulator {
  const { rows, scalar } = a;
  const [marks, sums, found] = [
    newIndices(op, rows),
    newDoubles(op, rows * scalar.width),
    newIndices(op, rows),
  ];
  const column = scalar.width === 1 ? realColumn : complexColumn;
  return { marks, sums, found, add: (j) => column(a, b, j, marks, sums, found) };
}

function multiplyWide(op: string, a: Wide, b: Wide): Compressed {
  const { rows, scalar } = a;
  const [least, most] = boundEntries(a, b);
  checkLimits(op, rows, b.cols, least);
  const result = newCompressed(
    op,
    scalar,
    rows,
    b.cols,
    most <= ROOM_UNCOUNTED || most === least ? most : countEntries(op, a, b),
  ) as Wide;
  const { pointers, indices, values } = result;
  const { marks, sums, found, add } = simdAccumulator(a, b, most) ?? plainAccumulator(op, a, b);
  const real = scalar.width === 1;
  for (let j = 0, p = 0; j < b.cols; j++) {
    const count = add(j);
    sortRows(found, count, marks, j + 1);
    for (let k = 0; k < count; k++, p++) {
      const i = (indices[p] = found[k]);
      if (real) values[p] = sums[i];
      else {
        values[2 * p] = sums[2 * i];
        values[2 * p + 1] = sums[2 * i + 1];
      }
    }
    pointers[j + 1] = p;
  }
  return trimmed(result);
}

/** A·B on new arrays, with every entry that the patterns give, even one that cancels. Sizes and scalars agree. */
export function multiply(a: Compressed, b: Compressed, op = 'mul'): Compressed {
  const product = onOccupiedRows(widened(op, a), (left) => multiplyWide(op, left, widened(op, b)));
  return inPrecision(op, product, a.scalar);
}
