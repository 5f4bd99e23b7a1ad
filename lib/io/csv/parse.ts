import { matrixInOrder, type Matrix } from '../../matrix/matrix.js';
import { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { wantedScalar, type ScalarRead } from '../../storage/convert.js';
import { textOf, type Bytes } from '../input.js';
import { Cursor, SPACES, type Source } from './cursor.js';
import { findDelimiter } from './delimiter.js';
import { checkFormat, checkReal } from './foreign.js';
import { checkedOptions, OP, type CsvOptions } from './options.js';
import { outlineOf } from './outline.js';
import { Reader } from './reader.js';
import { sampleOf, type Row } from './sample.js';
import { tableOf, Warnings, type TableWarning } from './warnings.js';

export type { CsvOptions };

/** What `parseCsv` gives. */
export interface Table<S extends Scalar = Float64> {
  /** The numbers. */
  matrix: Matrix<S>;
  /** The name of each of its columns, if the file has a header. */
  names: string[] | undefined;
  /** An entry for each guess, in the order of the lines. Our readers always set it, and it is not enumerable. */
  warnings?: TableWarning[];
}

/** Excel's line that states the delimiter. */
const DECLARATION = /^"?sep=([^\w\r\n".+\-\ufeff])"?[,;\t ]*(?=[\r\n])/i;

/** Where the table of `text` may start, how to split it, and its first rows. */
function survey(text: string, options: CsvOptions, complex: boolean, warnings: Warnings): [Source, Row[]] {
  const { comment = '#%', skipRows = 0 } = options;
  const declared = DECLARATION.exec(text)?.[1];
  const top = { text, start: { at: 0, line: 1 }, delimiter: SPACES, comment, complex };
  const cursor = new Cursor(top);
  while (cursor.line <= Math.max(skipRows, declared ? 1 : 0) && cursor.kind()) cursor.takeLine();
  checkFormat(text.slice(cursor.at));
  const source = { ...top, start: cursor.place };
  const given = options.delimiter ?? declared;
  const { delimiter, sample } = given
    ? { delimiter: given, sample: sampleOf({ ...source, delimiter: given }, options) }
    : findDelimiter(source, options, warnings);
  const found = { ...source, delimiter };
  // A table may be nothing but gaps.
  const gaps = sample.length === 0 && options.missing !== undefined ? sampleOf(found, options, 'empty') : [];
  return [found, gaps.length > 0 && (options.emptyRows === 'keep' || gaps[0].length === 1) ? gaps : sample];
}

/**
 * Reads a table of numbers as people save and type them: any common delimiter, decimal mark, encoding and line
 * end, with or without a header, a title and comments. Each guess that may have cost a row is in `warnings`.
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
  const scalar = wantedScalar(OP, options, Float64);
  const checked = checkedOptions(options ?? {});
  const warnings = new Warnings();
  const [source, sample] = survey(textOf(OP, input), checked, scalar.kind === 'complex', warnings);
  if (!source.complex && sample.length > 0) checkReal(source, sample.at(-1)!);
  const outline = outlineOf(source, sample, checked, scalar.kind === 'bool', warnings);
  const values = new Reader(outline, scalar, options ?? {}, warnings).read();
  const { names, columns } = outline;
  return tableOf(matrixInOrder(values), names && columns.map((j) => names[j] ?? ''), warnings.finish());
}
