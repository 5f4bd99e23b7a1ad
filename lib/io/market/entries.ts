// The header and the entries of the Matrix Market exchange format.
// Boisvert, Pozo and Remington, "The Matrix Market Exchange Formats: Initial Design" (1996).
import { show } from '../../errors.js';
import { Complex } from '../../scalar/complex.js';
import { Complex128, Float64 } from '../../scalar/floats.js';
import { Int64, Uint64 } from '../../scalar/integers.js';
import { conj, isZero, sub, type Num } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';
import { readNumeral } from '../numerals.js';
import { MOST_WORDS, type Lines } from './lines.js';

/** A value of a file. An integer is a bigint only if a double may not hold it. @internal */
export type Coefficient = Num | bigint;

const FIELDS = new Map<string, Scalar>([
  ['real', Float64],
  ['double', Float64],
  ['complex', Complex128],
  ['integer', Int64],
  ['unsigned-integer', Uint64],
  ['pattern', Float64],
]);

/** @internal */
export interface Header {
  readonly coordinate: boolean;
  readonly field: string;
  /** The scalar that holds every value of the field. */
  readonly scalar: Scalar;
  readonly symmetry: string;
  readonly rows: number;
  readonly cols: number;
  readonly entries: number;
}

/** Reads up to the entries. `checkShape` may refuse the sizes that the file claims. @internal */
export function readHeader(
  lines: Lines,
  checkShape: (rows: number, cols: number, coordinate: boolean) => void,
): Header {
  const banner = (lines.next(false) ?? []).join(' ').toLowerCase();
  const [object, format, field, symmetry = 'general'] = banner.replace(/^%%? ?matrixmarket ?/, '').split(' ');
  if (!/^%%? ?matrixmarket/.test(banner))
    lines.fail('the file does not begin with %%MatrixMarket; for a plain table, use parseCsv');
  const demand = (word: string, choices: string[]): void => {
    if (!choices.includes(word))
      lines.fail(`the banner has ${show(word)} in place of ${choices.join(' or ')}`);
  };
  demand(object, ['matrix']);
  demand(format, field === 'pattern' ? ['coordinate'] : ['coordinate', 'array']);
  demand(field, [...FIELDS.keys()]);
  demand(symmetry, ['general', 'symmetric', 'skew-symmetric', 'hermitian']);
  const coordinate = format === 'coordinate';
  const sizes = lines.next() ?? lines.fail('the file is cut off before its sizes');
  if (sizes.length !== (coordinate ? 3 : 2) || !sizes.every((word) => /^\+?\d+$/.test(word))) {
    lines.fail(
      `expected rows, columns${coordinate ? ' and entries' : ''}, but found ${show(sizes.join(' '))}`,
    );
  }
  const [rows, cols, listed] = sizes.map(Number);
  checkShape(rows, cols, coordinate);
  if (symmetry !== 'general' && rows !== cols)
    lines.fail(`a ${symmetry} matrix is square, not ${rows}×${cols}`);
  const stored =
    symmetry === 'general' ? rows * cols : (rows * (symmetry === 'skew-symmetric' ? rows - 1 : rows + 1)) / 2;
  const entries = coordinate ? listed : Math.abs(stored);
  const { length } = lines.text;
  if (2 * entries > length)
    lines.fail(`the file is cut off, as its ${length} characters cannot hold ${entries} entries`);
  return { coordinate, field, scalar: FIELDS.get(field)!, symmetry, rows, cols, entries };
}

function readValue(lines: Lines, words: string[], field: string): Coefficient {
  const parts = words.map((word) => readNumeral(word) ?? lines.fail(`${show(word)} is not a number`));
  if (field === 'complex') return new Complex(parts[0], parts[1]);
  if (!field.endsWith('integer')) return parts[0] ?? 1;
  const digits = /^[+-]?\d{1,30}$/.test(words[0]);
  if (!digits && !Number.isSafeInteger(parts[0]))
    lines.fail(`${show(words[0])} is not an integer, as the banner says it is`);
  return Number.isSafeInteger(parts[0]) ? parts[0] + 0 : BigInt(words[0]);
}

function mirrored(value: Coefficient, symmetry: string): Coefficient {
  if (symmetry === 'symmetric') return value;
  if (typeof value === 'bigint') return symmetry === 'hermitian' ? value : -value;
  return symmetry === 'hermitian' ? conj(value) : sub(0, value);
}

/** Calls `add` with each entry, and with its mirror image if the file has a symmetry. @internal */
export function readEntries(
  lines: Lines,
  header: Header,
  add: (i: number, j: number, value: Coefficient) => void,
): void {
  const { coordinate, field, scalar, symmetry, rows, cols, entries } = header;
  const [general, skew] = [symmetry === 'general', symmetry === 'skew-symmetric'];
  const first = coordinate ? 2 : 0;
  const width = first + (field === 'pattern' ? 0 : scalar.width);
  const whole = scalar.kind === 'bigint' ? width : first;
  const { numbers } = lines;
  const outside = (row: string, col: string): never =>
    lines.fail(`(${show(row)}, ${show(col)}) is outside ${rows}×${cols}, which counts from 1`);
  let [i, j] = [skew ? 0 : -1, 0];
  for (let k = 0; k < entries; k++) {
    let words: string[] | undefined;
    if (!lines.scan(width, first, whole)) {
      words = lines.next() ?? lines.fail(`the file is cut off after ${k} of its ${entries} entries`);
      if (words.length !== width) {
        const [found, last] = [words.length, k + 1 < entries && words.length < width];
        lines.fail(
          `entry ${k + 1} of ${entries} has ${found}${found === MOST_WORDS ? ' or more' : ''} numbers, not ${width}${last ? '; the file may be cut off' : ''}`,
        );
      }
      numbers.set(words.slice(0, first).map((word) => (/^\+?\d+$/.test(word) ? Number(word) : 0)));
    }
    if (coordinate) {
      i = numbers[0] - 1;
      j = numbers[1] - 1;
      if (i < 0 || j < 0 || i >= rows || j >= cols)
        outside(words?.[0] ?? `${i + 1}`, words?.[1] ?? `${j + 1}`);
    } else if (++i === rows) i = general ? (j++, 0) : ++j + (skew ? 1 : 0);
    let value: Coefficient = width === first ? 1 : numbers[first];
    if (words) value = readValue(lines, words.slice(first), field);
    else if (scalar.width === 2) value = new Complex(numbers[first], numbers[first + 1]);
    else if (whole > first) value += 0;
    if (skew && i === j && (typeof value === 'bigint' || !isZero(value)))
      lines.fail('a skew-symmetric matrix has zeros on its diagonal');
    add(i, j, value);
    if (!general && i !== j) add(j, i, mirrored(value, symmetry));
  }
  if (lines.next()) lines.fail(`there are more entries than the ${entries} that the header states`);
}
