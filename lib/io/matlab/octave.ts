// The numbers of Octave's text format, which its `save` writes by default.
import { show } from '../../errors.js';
import { newDoubles } from '../../linalg/sparse/allocate.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { Bool } from '../../scalar/bool.js';
import { complexOf, Float32, Float64 } from '../../scalar/floats.js';
import { isFloat, type Scalar, type TypedArray } from '../../scalar/scalar.js';
import { allocateTyped } from '../../storage/allocate.js';
import { dense, type Strided } from '../../storage/strided.js';
import { copy } from '../../storage/copy.js';
import { RowMajor } from '../../storage/order.js';
import { readNumeral } from '../numerals.js';
import type { Variable } from '../variables.js';
import { NUMERIC } from './elements.js';
import { topRecords, type TextRecord } from './octave-records.js';
import type { Source } from './source.js';

const TYPE = /^(sparse )?(u?int\d+ |float |bool )?(complex )?(scalar|matrix|diagonal matrix)$/;
const SAME_AS = new Map([
  ['bool', 'bool scalar'],
  ['null_matrix', 'matrix'],
]);

/** A range takes its limit as a step if it misses it by no more than this share. */
const RANGE_SLACK = 3 * Number.EPSILON;

function scalarNamed(word = '', complex: boolean): Scalar | undefined {
  const real = word === 'float ' ? Float32 : Float64;
  if (word === '' || word === 'float ') return complex ? complexOf(real) : real;
  if (complex) return undefined;
  return word === 'bool '
    ? Bool
    : NUMERIC.find(({ scalar }) => `${scalar.name.toLowerCase()} ` === word)?.scalar;
}

/** All the values of a record, of which there must be `count`. A complex one is written `(re,im)`. */
function readSlots({ source, text, start, end }: TextRecord, scalar: Scalar, count: number): TypedArray {
  const length = count * scalar.width;
  const miscounted = (amount: string): never =>
    source.fail(`it has ${amount} than the ${length} numbers that it claims`);
  if (2 * length > end - start) miscounted('fewer');
  const slots = allocateTyped(scalar, count);
  const [body, words] = [text.slice(start, end), /[#%].*|[^\s(),]+/g];
  const [float, wide] = [isFloat(scalar), scalar.kind === 'bigint'];
  let filled = 0;
  for (let found; (found = words.exec(body));) {
    const [word] = found;
    if (word[0] === '#' || word[0] === '%') continue;
    if (filled === length) miscounted('more');
    const value = wide
      ? /^[+-]?\d{1,20}$/.test(word)
        ? BigInt(word)
        : undefined
      : word === 'NA'
        ? NaN
        : readNumeral(word);
    if (value !== undefined) slots[filled] = value;
    if (value === undefined || (!float && slots[filled] !== value) || (scalar === Bool && value > 1))
      source.fail(`${show(word)} is no ${scalar.real.name} number`);
    filled++;
  }
  return filled < length ? miscounted('fewer') : slots;
}

function fullMatrix(record: TextRecord, scalar: Scalar): Variable {
  const { shape, source } = record;
  return source.dense(shape, (count) => {
    let slots = readSlots(record, scalar, count);
    // With `rows` and `columns` it is written row by row.
    if (record.field('ndims') === undefined) {
      const byRows = dense(scalar, slots, shape[0], shape[1], RowMajor);
      copy(byRows, dense(scalar, (slots = allocateTyped(scalar, count)), shape[0], shape[1]));
    }
    return dense(scalar, slots, count, 1);
  });
}

/** A matrix that the file describes in far fewer numbers than it has. `fill` is given its zeros. */
function implied(
  source: Source,
  scalar: Scalar,
  shape: number[],
  fill: (slots: TypedArray) => void,
): Variable {
  return source.dense(shape, (count): Strided => {
    source.expand(count * scalar.width * scalar.array!.BYTES_PER_ELEMENT);
    const slots = allocateTyped(scalar, count);
    fill(slots);
    return dense(scalar, slots, count, 1);
  });
}

function diagonalMatrix(record: TextRecord, scalar: Scalar): Variable {
  const [rows, cols] = record.shape;
  const { width } = scalar;
  return implied(record.source, scalar, [rows, cols], (slots) => {
    const diagonal = readSlots(record, scalar, Math.min(rows, cols));
    for (let at = 0; at < diagonal.length; at++) slots[at + (at - (at % width)) * rows] = diagonal[at];
  });
}

/** It lists where the 1 of each column is, or of each row. */
function permutationMatrix(record: TextRecord): Variable {
  const size = record.count('size');
  return implied(record.source, Float64, [size, size], (slots) => {
    const places = readSlots(record, Float64, size) as Float64Array;
    if (places.toSorted().some((place, k) => place !== k + 1)) record.source.fail('it is no permutation');
    const byColumns = record.field('orient') === 'c';
    places.forEach((place, k) => (slots[byColumns ? place - 1 + k * size : k + (place - 1) * size] = 1));
  });
}

/** `base:step:limit`. With a step of zero, the length stands in the place of the limit. */
function range(record: TextRecord): Variable {
  const [base, limit, step] = readSlots(record, Float64, 3) as Float64Array;
  let length = step === 0 ? limit : Math.max(0, Math.floor((limit - base) / step) + 1);
  const next = base + length * step;
  if (
    step !== 0 &&
    length > 0 &&
    Math.abs(next - limit) < RANGE_SLACK * Math.max(Math.abs(next), Math.abs(limit), Math.abs(limit - base))
  )
    length++;
  if (!Number.isSafeInteger(length) || length < 0) return { kind: 'other', what: 'a range without an end' };
  return implied(record.source, Float64, [1, length], (slots) => {
    for (let k = 0; k < length; k++) slots[k] = k === 0 ? base : base + k * step;
    if (length > 1 && ((slots.at(-1) as number) - limit) * step > 0) slots[length - 1] = limit;
  });
}

/** Each entry has a line with its row, its column and its value. */
function readSparse(record: TextRecord, scalar: Scalar): Compressed {
  const { source, shape } = record;
  const [count, { width }] = [record.count('nnz'), scalar];
  source.checkSparse(shape[0], shape[1], count);
  const table = readSlots(record, Float64, count * (2 + width)) as Float64Array;
  const [i, j, re, im] = [0, 1, 2, 3]
    .slice(0, 2 + width)
    .map((column) => newDoubles(source.op, count).map((_, k) => table[k * (2 + width) + column]));
  const values = source.joined(dense(Float64, re, count, 1), im && dense(Float64, im, count, 1));
  return source.fromTriplets(shape[0], shape[1], i, j, values);
}

function variableOf(record: TextRecord): Variable {
  const { type, source } = record;
  if (type === 'range' || type === 'double_range') return range(record);
  if (type === 'permutation matrix') return permutationMatrix(record);
  const [, sparse, word, complex, form] = TYPE.exec(SAME_AS.get(type) ?? type) ?? [];
  const scalar = form && scalarNamed(word, complex !== undefined);
  if (!scalar) return { kind: 'other', what: `of Octave’s type ${show(type)}` };
  if (sparse) return { kind: 'sparse', read: () => readSparse(record, scalar) };
  if (form === 'scalar') return source.dense([1, 1], () => dense(scalar, readSlots(record, scalar, 1), 1, 1));
  return (form === 'matrix' ? fullMatrix : diagonalMatrix)(record, scalar);
}

export function* octaveVariables(file: Source, text: string): Iterable<[string, Variable]> {
  for (const [name, record] of topRecords(file, text)) yield [name, variableOf(record)];
}
