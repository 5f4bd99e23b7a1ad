import { checkChoice, DomainError, ParseError, show } from '../../errors.js';
import { range } from '../../linalg/permute.js';
import { matrixInOrder, type Matrix } from '../../matrix/matrix.js';
import { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { wantedScalar, type ScalarRead } from '../../storage/convert.js';
import { isIndex } from '../../storage/operand.js';
import { dense, zeros, type Strided } from '../../storage/strided.js';
import { textOf, type Bytes } from '../input.js';
import { checkClaim, limitOf, type FileOptions, MOST_NAMES_SHOWN } from '../limits.js';
import { isNumeric } from './cells.js';
import { findDelimiter } from './delimiter.js';
import { outlineOf, type Outline } from './outline.js';
import { Reader } from './reader.js';
import { commentAbove, occurrences, rowsOf, sampleOf } from './rows.js';
import { tableOf, type TableWarning } from './warnings.js';

/** The options of `parseCsv`. What is left out is found from the file. */
export interface CsvOptions<T extends Scalar | 'stored' = Scalar | 'stored'> extends FileOptions<T> {
  /** The character between cells. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark. The other may then group thousands. */
  decimal?: '.' | ',';
  /** Whether the first row names the columns. */
  header?: boolean;
  /** The columns to read, in this order, by name or by index from 0. By default, all. */
  columns?: readonly (string | number)[];
  /** The value of an empty cell or an `NA`, such as `NaN`. Without it, one is an error. */
  missing?: number | bigint;
}

/** What `parseCsv` gives. */
export interface Table<S extends Scalar = Float64> {
  /** The numbers. */
  matrix: Matrix<S>;
  /** The name of each of its columns, if the file has a header. */
  names: string[] | undefined;
  /** An entry for each guess, in the order of the lines. Our readers always set it, and it is not enumerable. */
  warnings?: TableWarning[];
}

const OP = 'parseCsv';

/** Throws a `DomainError` unless `delimiter` can separate cells. @internal */
export function checkDelimiter(op: string, delimiter: unknown): void {
  if (typeof delimiter !== 'string' || !/^[^\w\r\n".+\-\ufeff]$/.test(delimiter)) {
    throw new DomainError(
      `${op}: the delimiter must be one character that is no part of a number, not ${show(delimiter)}`,
    );
  }
}

function chosenColumns({ width, names }: Outline, columns: CsvOptions['columns']): number[] {
  if (columns === undefined) return range(width);
  if (!Array.isArray(columns))
    throw new DomainError(`${OP}: columns must be a list of names or indices, not ${show(columns)}`);
  const plain = (name: string): string => name.normalize().trim();
  return columns.map((column) => {
    const found =
      typeof column === 'string'
        ? range(width).filter((j) => names && plain(names[j]) === plain(column))
        : isIndex(column, width)
          ? [column]
          : [];
    if (found.length === 1) return found[0];
    const known = `indices from 0 to ${width - 1}${names ? `, or ${names.slice(0, MOST_NAMES_SHOWN).map(show).join(', ')}` : ', as there is no header'}`;
    throw new ParseError(
      `${OP}: the option columns asks for ${show(column)}, ${found.length > 1 ? 'which names several columns' : 'which is not in the file'}; use ${known}`,
    );
  });
}

/** A label such as #12 or #ff0000 in a first column that is not read would make its row a comment, in silence. */
function checkLabels(text: string, delimiter: string, width: number, columns: number[]): void {
  for (const [line] of text.matchAll(/^[#%]\w.*/gm)) {
    const cells = sampleOf(line.slice(1), delimiter)[0]?.cells ?? [];
    if (cells.length === width && columns.some((j) => isNumeric(cells[j]))) {
      throw new ParseError(
        `${OP}: ${show(line)} may be a row or a comment; quote its first cell, or put a space after the ${line[0]}`,
      );
    }
  }
}

/** The first `rows` of each column of `a`, moved together. */
function compacted(a: Strided, rows: number): Strided {
  const length = rows * a.scalar.width;
  for (let j = 1; j < a.cols && rows < a.rows; j++)
    a.store.copyWithin(j * length, j * a.colStride, j * a.colStride + length);
  const store = Array.isArray(a.store) ? a.store : a.store.subarray(0, length * a.cols);
  return dense(a.scalar, store, rows, a.cols);
}

/**
 * Reads a table of numbers as people save and type them: any common delimiter, decimal mark, encoding and line
 * end, with or without a header, a title and comments.
 *
 * @throws {@link cofactor!ParseError | ParseError} naming the line, the column, and the option that settles it.
 * @example
 * const { matrix, names } = parseCsv('x;y\n1,5;2\n3;4');
 * matrix.toArray(); // => [[1.5, 2], [3, 4]]
 * names; // => ['x', 'y']
 */
export function parseCsv<T extends Scalar | 'stored' = Float64>(
  input: string | Bytes,
  options?: CsvOptions<T> | null,
): Table<ScalarRead<T>> {
  options ??= {};
  const { decimal, header, missing } = options;
  const scalar = wantedScalar(OP, options, Float64);
  if (decimal !== undefined) checkChoice(OP, 'decimal', decimal, ['.', ',']);
  if (header !== undefined) checkChoice(OP, 'header', header, [true, false]);
  if (options.delimiter !== undefined) checkDelimiter(OP, options.delimiter);
  if (!['undefined', 'number', 'bigint'].includes(typeof missing))
    throw new DomainError(`${OP}: missing must be a number, not ${show(missing)}`);
  let text = textOf(OP, input);
  if (/^\s*%%MatrixMarket/i.test(text))
    throw new ParseError(`${OP}: this is a Matrix Market file; use parseMatrixMarket`);
  const declared = /^"?sep=([^\w\r\n".+\-\ufeff])"?[,;\t ]*(?=[\r\n])/i.exec(text);
  if (declared) text = text.slice(declared[0].length);

  const delimiter = options.delimiter ?? declared?.[1] ?? findDelimiter(text, decimal, header === false);
  const sample = sampleOf(text, delimiter);
  let outline = outlineOf(sample, delimiter, header);
  if (
    header
      ? sample[0]?.cells.some(isNumeric)
      : header === undefined &&
        !outline.names &&
        options.columns?.some?.((column) => typeof column === 'string')
  ) {
    const bare = outlineOf(sample, delimiter, false);
    const names = commentAbove(text, bare.firstLine, delimiter);
    if (names.length === bare.width) outline = { ...bare, names };
  }
  const columns = chosenColumns(outline, options.columns);
  if (!columns.includes(0)) checkLabels(text, delimiter, outline.width, columns);
  // With no comma but the delimiter, there is no other mark to look for.
  const hasCommas = text.includes(delimiter === ',' ? '"' : ',');
  const reader = new Reader(
    outline,
    columns,
    scalar,
    options,
    hasCommas ? rowsOf(text, delimiter, true) : [],
  );

  const lines =
    1 + occurrences(text, '\n') + (text.includes('\r') ? (text.match(/\r(?!\n)/g)?.length ?? 0) : 0);
  const allowed = limitOf(OP, 'maxCoefficients', options) / Math.max(1, columns.length);
  const target = zeros(
    OP,
    scalar,
    Math.floor(Math.min(lines, text.length / Math.max(1, outline.width) + 1, allowed)),
    columns.length,
  );
  let count = 0;
  for (const row of rowsOf(text, delimiter)) {
    if (row.line < outline.firstLine) continue;
    if (count >= target.rows) checkClaim(OP, [count + 1, columns.length], options);
    reader.store(target, count++, row);
  }
  const { names } = outline;
  return tableOf(matrixInOrder(compacted(target, count)), names && columns.map((j) => names[j]), []);
}
