// The options of `parseCsv`, and their checks.
import { checkChoice, DomainError, show } from '../../errors.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { FileOptions } from '../limits.js';

/** The options of `parseCsv`. What is left out is found from the file. */
export interface CsvOptions<T extends Scalar | 'stored' = Scalar | 'stored'> extends FileOptions<T> {
  /** The character between cells. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark. The other may then group thousands. */
  decimal?: '.' | ',';
  /** The number of lines before the table, blank ones and comments included. No other is then taken for a title. */
  skipRows?: number;
  /** Whether the first row names the columns. */
  header?: boolean;
  /** The number of rows in the header. The names come from the first. */
  headerRows?: number;
  /** The characters that begin a comment, or `''` for none. By default, `'#%'`. */
  comment?: string;
  /** The columns to read, in this order, by name or by index from 0. By default, all. */
  columns?: readonly (string | number)[];
  /** The value of an empty cell or an `NA`, such as `NaN`. Without it, one is an error. */
  missing?: number | bigint;
  /** More spellings of a cell that takes the value `missing`, such as `'-999'`. */
  missingValues?: readonly string[];
  /** What becomes of a row of separators alone, or a blank line within a single column. By default, it is skipped with a warning. */
  emptyRows?: 'skip' | 'keep';
}

export const OP = 'parseCsv';

/** Throws a `DomainError` unless `delimiter` can separate cells. @internal */
export function checkDelimiter(op: string, delimiter: unknown): void {
  if (typeof delimiter !== 'string' || !/^[^\w\r\n".+\-\ufeff]$/.test(delimiter)) {
    throw new DomainError(
      `${op}: the delimiter must be one character that is no part of a number, not ${show(delimiter)}`,
    );
  }
}

/** A copy of valid `options`, in which `header` says what `headerRows` implies. @internal */
export function checkedOptions(options: CsvOptions): CsvOptions {
  const { delimiter, decimal, skipRows, headerRows, comment, columns, missing, missingValues, emptyRows } =
    options;
  const demand = (name: keyof CsvOptions, kind: string, holds: boolean): void => {
    if (options[name] !== undefined && !holds)
      throw new DomainError(`${OP}: ${name} must be ${kind}, not ${show(options[name])}`);
  };
  const isCount = (value = 0): boolean => Number.isInteger(value) && value >= 0;
  if (delimiter !== undefined) checkDelimiter(OP, delimiter);
  if (decimal !== undefined) checkChoice(OP, 'decimal', decimal, ['.', ',']);
  if (options.header !== undefined) checkChoice(OP, 'header', options.header, [true, false]);
  if (emptyRows !== undefined) checkChoice(OP, 'emptyRows', emptyRows, ['skip', 'keep']);
  demand('skipRows', 'an integer, 0 or more', isCount(skipRows));
  demand('headerRows', 'an integer, 0 or more', isCount(headerRows));
  demand(
    'comment',
    'a string of marks that begin no number',
    typeof comment === 'string' && !/[\d\s".+-]/.test(comment),
  );
  demand('columns', 'a list of names or indices', Array.isArray(columns));
  demand('missing', 'a number', typeof missing === 'number' || typeof missing === 'bigint');
  demand(
    'missingValues',
    'a list of strings',
    Array.isArray(missingValues) && missingValues.every((cell) => typeof cell === 'string'),
  );
  const header = headerRows === undefined ? options.header : headerRows > 0;
  demand('header', `${header} beside headerRows: ${headerRows}`, header === options.header);
  return {
    delimiter,
    decimal,
    skipRows,
    header,
    headerRows,
    comment,
    columns,
    missing,
    missingValues,
    emptyRows,
  };
}

/** Options as a message advises them: `header: true, columns: [1, 2]`. @internal */
export function advice(options: CsvOptions): string {
  const spell = (value: unknown): string =>
    Array.isArray(value)
      ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]`
      : typeof value === 'string'
        ? `'${JSON.stringify(value).slice(1, -1)}'`
        : show(value);
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${spell(value)}`)
    .join(', ');
}
