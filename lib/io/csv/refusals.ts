// What is wrong with a row or a cell, and the options that settle it. Each choice in a message ends at a semicolon.
import { ParseError, show } from '../../errors.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { isNumeric, isWord, resemblesValue, type Mark } from './cells.js';
import { mayBeHeader } from './header.js';
import { advice, OP, type CsvOptions } from './options.js';
import type { Outline } from './outline.js';
import { isTextual, isWords, type Row } from './sample.js';

/** Advice lists no more columns than this, and no longer a name, to stay readable. */
const MOST_COLUMNS_SHOWN = 40;
const LONGEST_NAME_SHOWN = 40;

export const unclosedQuote = (line: number): ParseError =>
  new ParseError(`${OP}: line ${line}: a quote is not closed where its cell ends; the file may be cut off`);

export function placeOf({ names }: Outline, line: number, j: number): string {
  return `line ${line}, column ${j + 1}${names?.[j] ? ` (${show(names[j])})` : ''}`;
}

/** Advice to read the chosen columns but those that `drops`, or nothing if that leaves all or none. */
function columnsAdvice({ columns, names }: Outline, drops: (j: number) => boolean): string {
  const kept = columns.filter((j) => !drops(j));
  if (kept.length === 0 || kept.length === columns.length) return '';
  if (kept.length > MOST_COLUMNS_SHOWN)
    return `columns with every index but ${columns.filter(drops).slice(0, MOST_COLUMNS_SHOWN).join(', ')}`;
  const byName = (j: number): string | number => {
    const name = names?.[j];
    return name && name.length <= LONGEST_NAME_SHOWN && names.indexOf(name) === names.lastIndexOf(name)
      ? name
      : j;
  };
  return advice({ columns: kept.map(byName) });
}

/** Advice to read the first row of values as a header, and only the numbers under it. An index has no name. */
export function headerAdvice(outline: Outline): string {
  const [first, ...below] = outline.body;
  const { options, source } = outline;
  const columns = columnsAdvice(
    outline,
    (j) => isTextual(below, j) || (j === 0 && !options.columns && !first.cells[0]),
  );
  // Without skipRows, a comment or a title above would be looked at again.
  const skipRows = first.line > source.start.line ? first.line - 1 : undefined;
  return advice({ skipRows, header: true }) + (columns && `, ${columns}`);
}

/** Advice to skip the first of `rows`, if all the others are as wide as the last. */
export function skipAdvice(rows: Row[], { header }: CsvOptions): string {
  const { length } = rows.at(-1)!;
  const first = rows.findLastIndex((row) => row.length !== length) + 1;
  const [row, ...below] = rows.slice(first);
  if (
    first === 0 ||
    (below.length === 0 && first > 1) ||
    rows.slice(0, first).every(({ filled }) => filled === rows.at(-1)!.filled)
  )
    return '';
  const headed = header === undefined && mayBeHeader(row, below) ? true : undefined;
  return `; or pass ${advice({ skipRows: row.line - 1, header: headed })} if the table starts on line ${row.line}`;
}

export function raggedRow(
  { width, body, header, options, source }: Pick<Outline, 'width' | 'body' | 'header' | 'options' | 'source'>,
  line: number,
  found: number,
): ParseError {
  const rows = header ? [header, ...body] : body;
  const late = rows.at(-1)!.length === width || line > rows.at(-1)!.line;
  const early =
    rows.length > 2 && (late ? line === body[0]?.line : rows.at(-2)!.length === rows.at(-1)!.length);
  const remark =
    source.delimiter === ' ' &&
    found < width &&
    source.comment &&
    source.text.includes(` ${source.comment[0]}`);
  return new ParseError(
    `${OP}: line ${line} has ${found} cells, but the table has ${width} columns, split at ${show(source.delimiter)}; mend the line${
      early ? skipAdvice(rows, options) : ''
    }${remark ? `; or pass comment: '' if a cell begins with ${source.comment[0]}` : ''}`,
  );
}

/** The error for `cell`, which is no number with this `mark`. */
export function badCell(
  outline: Outline,
  line: number,
  j: number,
  cell: string,
  mark: Mark,
  scalar: Scalar,
  isGap: boolean,
): ParseError {
  const { options, names, header, body } = outline;
  const [first, ...below] = body;
  const missing = options.missing === undefined ? (isFloat(scalar) ? NaN : 0) : undefined;
  const what = isGap ? `the cell is ${cell ? show(cell) : 'empty'}` : `${show(cell)} is not a number`;
  const mayHead = !names && options.header === undefined && first !== undefined;
  const isFirst = line === first?.line;
  const orHeader =
    mayHead && isFirst && !resemblesValue(cell)
      ? `; or ${headerAdvice(outline)} if this line names the columns`
      : '';
  const notes =
    isFirst && below.length > 0 && first.length < below.at(-1)!.length ? skipAdvice(body, options) : '';
  const orTitle =
    header && isFirst && isWords(first)
      ? `; or ${advice({ skipRows: line - 1, header: true })} if this line names the columns`
      : '';
  const isIndex = (k: number): boolean => k === 0 && names?.[0] === '' && !options.columns;
  const others = columnsAdvice(outline, (k) => k === j || isTextual(body, k) || isIndex(k));
  let fault;
  if (notes) fault = `${what}; mend the cell${notes}`;
  else if (mayHead && isFirst && mayBeHeader(first, below))
    fault = `${what}; pass ${headerAdvice(outline)} if this line names the columns; header: false if it is a row`;
  else if (
    header &&
    isFirst &&
    isWords(first) &&
    outline.columns.some(
      (k) =>
        isWord(first.cells[k] ?? '') &&
        !resemblesValue(first.cells[k]) &&
        below.some(({ cells }) => isNumeric(cells[k] ?? '')),
    )
  ) {
    const headerRows = (options.headerRows ?? 1) + body.findIndex((row) => !isWords(row));
    fault = `${what}; mend the cell; or pass ${advice({ headerRows })} if this line is part of the header`;
  } else if (isGap)
    fault = `${what}; give such cells a value with the option missing, such as ${advice({ missing })}${orHeader}`;
  else if (isNumeric(cell)) {
    const other = options.decimal ? `; or pass ${advice({ decimal: mark === '.' ? ',' : '.' })}` : '';
    fault = `${show(cell)} does not have the decimal mark "${mark}"${other ? '' : ' of the rest'}; mend the cell${other}`;
  } else if (isTextual(body, j) && others)
    fault = `the column holds text, such as ${show(cell)}; choose the others with the option ${others}`;
  else {
    const missingValues = [...(options.missingValues ?? []), cell];
    const gap =
      cell.length > LONGEST_NAME_SHOWN
        ? ''
        : `; or pass ${advice({ missingValues, missing, header: mayHead && isWords(first) ? false : undefined })} if it stands for a gap`;
    fault = `${what}; mend the cell${gap}${others && `; or ${others} if the column holds labels`}${orHeader}${orTitle}`;
  }
  return new ParseError(`${OP}: ${placeOf(outline, line, j)}: ${fault}`);
}
