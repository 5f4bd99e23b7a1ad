// What is wrong with a row or a cell, and the options that settle it. Each choice in a message ends at a semicolon.
import { ParseError, show } from '../../errors.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { isMissing, isNumeric, isWord, resemblesValue, type Mark } from './cells.js';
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

const NAMES = 'if this line names the columns';
const UNITS = 'if this line is part of the header';

/** The advice for a bad cell in the first row of values, if that row is most likely none. */
function notARow(outline: Outline): string | undefined {
  const { options, names, header, body, columns } = outline;
  const [first, ...below] = body;
  const notes = first.length < body.at(-1)!.length && skipAdvice(body, options);
  if (notes) return `mend the cell${notes}`;
  if (!names && options.header === undefined && mayBeHeader(first, below))
    return `pass ${headerAdvice(outline)} ${NAMES}; header: false if it is a row`;
  const isUnit = (j: number): boolean =>
    isWord(first.cells[j] ?? '') &&
    !resemblesValue(first.cells[j]) &&
    below.some(({ cells }) => isNumeric(cells[j] ?? ''));
  if (!header || !isWords(first) || !columns.some(isUnit)) return undefined;
  const headerRows = (options.headerRows ?? 1) + body.findIndex((row) => !isWords(row));
  return `mend the cell; or pass ${advice({ headerRows })} ${UNITS}`;
}

/** One more choice for such a cell, if the row may yet be none. */
function perhapsNotARow(outline: Outline, cell: string): string {
  const { options, names, header } = outline;
  const [first] = outline.body;
  if (!header)
    return names || options.header !== undefined || resemblesValue(cell)
      ? ''
      : `; or ${headerAdvice(outline)} ${NAMES}`;
  if (first.cells.every(isMissing))
    return `; or ${advice({ headerRows: (options.headerRows ?? 1) + 1 })} ${UNITS}`;
  return isWords(first) && !isMissing(cell)
    ? `; or ${advice({ skipRows: first.line - 1, header: true })} ${NAMES}`
    : '';
}

/** The error for `cell`, which is a gap with no value, or no number with the decimal mark. */
export function badCell(
  outline: Outline,
  { line, j, cell, isGap }: { line: number; j: number; cell: string; isGap: boolean },
  mark: Mark,
  scalar: Scalar,
): ParseError {
  const { options, names, body } = outline;
  const refusal = (fault: string): ParseError =>
    new ParseError(`${OP}: ${placeOf(outline, line, j)}: ${fault}`);
  const what = isGap ? `the cell is ${cell ? show(cell) : 'empty'}` : `${show(cell)} is not a number`;
  const isFirst = line === body[0]?.line;
  const likely = isFirst && notARow(outline);
  if (likely) return refusal(`${what}; ${likely}`);
  const perhaps = isFirst ? perhapsNotARow(outline, cell) : '';
  const missing = options.missing === undefined ? (isFloat(scalar) ? NaN : 0) : undefined;
  if (isGap)
    return refusal(
      `${what}; give such cells a value with the option missing, such as ${advice({ missing })}${perhaps}`,
    );
  if (isNumeric(cell)) {
    const other = options.decimal ? `; or pass ${advice({ decimal: mark === '.' ? ',' : '.' })}` : '';
    return refusal(
      `${show(cell)} does not have the decimal mark "${mark}"${other ? '' : ' of the rest'}; mend the cell${other}`,
    );
  }
  const isIndex = (k: number): boolean => k === 0 && names?.[0] === '' && !options.columns;
  const others = columnsAdvice(outline, (k) => k === j || isTextual(body, k) || isIndex(k));
  if (others && isTextual(body, j))
    return refusal(
      `the column holds text, such as ${show(cell)}; choose the others with the option ${others}`,
    );
  // A labelled first row would become the header once its errors were gaps.
  const header = !names && options.header === undefined && isWords(body[0]) ? false : undefined;
  const asGap = advice({ missingValues: [...(options.missingValues ?? []), cell], missing, header });
  const gap = cell.length > LONGEST_NAME_SHOWN ? '' : `; or pass ${asGap} if it stands for a gap`;
  return refusal(
    `${what}; mend the cell${gap}${others && `; or ${others} if the column holds labels`}${perhaps}`,
  );
}
