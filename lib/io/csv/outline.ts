// Finds, in the first rows of a table, its header, its width, the columns to read and where its values start.
import { LimitError, ParseError, show } from '../../errors.js';
import { range } from '../../linalg/permute.js';
import { isIndex } from '../../storage/operand.js';
import { MOST_NAMES_SHOWN } from '../limits.js';
import { isMissing, isNumeric, isWord } from './cells.js';
import { Cursor, type Place, type Source } from './cursor.js';
import { couldBeValue, isSurelyValues, mayBeHeader } from './header.js';
import { advice, OP, type CsvOptions } from './options.js';
import { headerAdvice, raggedRow, skipAdvice, unclosedQuote } from './refusals.js';
import { commonest, cursorOn, isWords, takeRow, withoutMarks, type Row } from './sample.js';
import { countTitles, isAboveRowNames, warnOfTitles } from './titles.js';
import type { Warnings } from './warnings.js';

export interface Outline {
  readonly source: Source;
  readonly options: CsvOptions;
  readonly width: number;
  readonly names: string[] | undefined;
  /** The first line of the header, if one is beyond doubt. Nothing above it is data. */
  readonly sureFrom: number;
  /** The first row of the header, unless that is a comment. */
  readonly header: Row | undefined;
  /** The line after the titles and the header. */
  readonly start: Place;
  /** The first rows of values. */
  readonly body: Row[];
  /** The columns to read. */
  readonly columns: readonly number[];
}

/** A name is a string, which costs several times a number. */
const MOST_NAMES = 1 << 20;

const plain = (name: string): string => name.normalize().trim();

function takeNames(cursor: Cursor): string[] {
  const [names, { line }] = [[] as string[], cursor];
  cursor.openRow();
  // The apostrophe is the one that keeps a spreadsheet from running a name as a formula.
  cursor.takeRest(0, (cell) => {
    if (names.push(cell.replace(/^'(?=[=+\-@])/, '')) > MOST_NAMES)
      throw new LimitError(
        `${OP}: line ${line} is past the limit of ${MOST_NAMES} names in a header; if it is one, pass ${advice({ skipRows: line })}`,
      );
  });
  if (cursor.broken) throw unclosedQuote(line);
  return names;
}

/** The last comment above `row`, where NumPy and gnuplot put the names of the columns. */
function commentAbove(source: Source, row: Place): { line: number; text: string } | undefined {
  let found;
  for (const cursor = new Cursor(source); cursor.at < row.at;) {
    const [{ line }, kind, text] = [cursor.place, cursor.kind(), cursor.takeLine()];
    if (kind === 'comment' && !text.includes('```')) found = { line, text: withoutMarks(source, text) };
  }
  return found;
}

/** The line after a header of `count` rows. A row of units may be empty, or begin with a %. */
function pastHeader(source: Source, header: Row, count: number): Place {
  const cursor = new Cursor(source, header.next);
  for (let taken = 1, kind; taken < count;) {
    if (!(kind = cursor.kind()))
      throw new ParseError(`${OP}: headerRows is ${count}, but the table has only ${taken} rows`);
    if (kind === 'row') takeRow(cursor);
    else if (
      takeRow(cursorOn(source, cursor.takeLine(), cursor.line - 1)).length !== header.length &&
      kind !== 'empty'
    )
      continue;
    if (kind !== 'blank') taken++;
  }
  return cursor.place;
}

function widthOf(body: Row[], { columns = [] }: CsvOptions): number {
  // An empty last column is only a trailing separator, unless it is asked for.
  const asked = columns.reduce<number>((most, j) => (Number.isInteger(j) ? Math.max(most, +j + 1) : most), 0);
  const filled = Math.max(0, ...body.map((row) => row.filled)) || Infinity;
  return Math.min(
    body[0]?.length ?? 0,
    Math.max(filled, body.every((row) => row.length >= asked) ? asked : 0),
  );
}

function chosenColumns(
  width: number,
  names: string[] | undefined,
  columns: readonly (string | number)[],
): number[] {
  const places = new Map<unknown, number>();
  if (columns.some((column) => typeof column === 'string'))
    names?.map(plain).forEach((name, j) => places.set(name, places.has(name) ? -1 : j));
  return columns.map((column) => {
    const found = typeof column === 'string' ? places.get(plain(column)) : column;
    if (isIndex(found, width)) return found!;
    const known = `indices from 0 to ${width - 1}${names ? `, or ${names.slice(0, MOST_NAMES_SHOWN).map(show).join(', ')}` : ', as there is no header'}`;
    throw new ParseError(
      `${OP}: the option columns asks for ${show(column)}, ${found === -1 && column !== -1 ? 'which names several columns' : 'which is not in the file'}; use ${known}`,
    );
  });
}

/** The names of a table, and the line that holds them: its `first` row, a comment above it, or none. */
function findNames(
  source: Source,
  [first, ...below]: Row[],
  options: CsvOptions,
  truths: boolean,
): { names: string[]; line: number } | undefined {
  const { header, headerRows = 1, columns = [] } = options;
  if (header === false) return undefined;
  const own = (): { names: string[]; line: number } => ({
    names: takeNames(new Cursor(source, first)),
    line: first.line,
  });
  const asked = columns.filter((column) => typeof column === 'string').map(plain);
  const answers = (names: string[]): boolean =>
    asked.length > 0 && names.some((name) => plain(name) === asked[0]);
  if (headerRows > 1 || isAboveRowNames(first, below) || answers(first.cells)) return own();
  const worded = isWords(first) && (header || !isSurelyValues(first, below, truths));
  if (!header && asked.length === 0) return worded ? own() : undefined;
  if (!worded || first.cells.slice(1).every(isMissing)) {
    const comment = commentAbove(source, first);
    const cursor = cursorOn(source, comment?.text ?? '', comment?.line ?? 0);
    const fits =
      comment?.text && takeRow(cursor).length === widthOf([first, ...below], options) && !cursor.broken;
    if (fits && (!worded || first.length > 1))
      return { names: takeNames(cursorOn(source, comment.text, comment.line)), line: comment.line };
  }
  return header || worded || (first.length > first.cells.length && answers(own().names)) ? own() : undefined;
}

/** Warns if the first row may be a header and was read as values, or the other way round. Tells whether the header is sure. */
function judgeHeader(outline: Outline, warnings: Warnings): boolean {
  const { source, options, names, header, body, columns } = outline;
  const [first, ...below] = body;
  if (!header) {
    if (
      first &&
      options.header !== false &&
      mayBeHeader(first, below) &&
      !(names && options.comment !== undefined)
    ) {
      const [row, named] = names
        ? [advice({ comment: source.comment }), advice({ skipRows: first.line - 1, header: true })]
        : ['header: false', headerAdvice(outline)];
      warnings.add(
        first.line,
        `it was read as a row, but resembles a header; pass ${row} if it is a row; ${named} if it names the columns`,
      );
    }
    return names !== undefined;
  }
  if (options.header === undefined) {
    const asked = options.columns?.some((column) => typeof column === 'string');
    const isValue = (name: string): boolean =>
      couldBeValue(name) || (body.length === 0 && name.split(/\s/).some(isNumeric));
    if (asked || columns.length === 0 || !columns.every((j) => isValue(header.cells[j] ?? names![j] ?? '')))
      return true;
    warnings.add(
      header.line,
      'it was read as the header, but resembles values; pass header: true if it names the columns; header: false if it is a row',
    );
    return false;
  }
  const unlike = header.cells.some(isNumeric)
    ? !mayBeHeader(header, body)
    : header.cells.slice(1).some(isMissing) && columns.every((j) => isMissing(names![j]));
  const comment = unlike && options.comment === undefined && commentAbove(source, header);
  if (!comment) return true;
  warnings.add(
    header.line,
    `it was read as the header, but resembles values; pass ${advice({ skipRows: header.line - 1 })} if it names the columns; comment: '' if line ${comment.line} does`,
  );
  return false;
}

/** `truths` tells whether `true` and `false` are values. */
export function outlineOf(
  source: Source,
  sample: Row[],
  options: CsvOptions,
  truths: boolean,
  warnings: Warnings,
): Outline {
  if (sample.length === 0) {
    const skipped = options.skipRows ? ` after the ${options.skipRows} lines of skipRows` : '';
    throw new ParseError(`${OP}: there is no table${skipped}, only blank lines and comments`);
  }
  const valued = sample.filter((row) => !isWords(row));
  const typical = commonest((valued.length > 0 ? valued : sample).map(({ filled }) => filled));
  const titles = countTitles(sample, typical, source.delimiter, options);
  const rows = sample.slice(titles);
  const found = findNames(source, rows, options, truths);
  const header = found?.line === rows[0].line ? rows[0] : undefined;
  const start = header
    ? pastHeader(source, header, options.headerRows ?? 1)
    : (sample[titles - 1]?.next ?? source.start);
  const body = rows.filter(({ at }) => at >= start.at);
  const width = Math.max(widthOf(body, options), header?.filled ?? 0);
  // Notes that were taken for the start of the table would fail it with a fault that is beside the point.
  const wider = body.find(({ filled }) => filled > width);
  if (wider) throw raggedRow({ source, options, width, header, body }, wider.line, wider.filled);
  let names = found?.names;
  let skipped = 0;
  if (header && header.length < width) {
    // R leaves out the name of its column of row names.
    const quoted = isAboveRowNames(header, body);
    const counted = options.header && body.every(({ cells }, i) => cells[0] === String(i + 1));
    if (header.length < width - 1 || !(quoted || counted || body.every(({ cells }) => isWord(cells[0])))) {
      throw new ParseError(
        `${OP}: line ${header.line} names ${header.filled} columns, from ${show(names![0])}, but line ${body[0].line} has ${width}; mend the header${skipAdvice(rows, options)}`,
      );
    }
    names = ['', ...names!];
    if (quoted || counted) skipped = 1;
    if (quoted && width === 2 && !options.header && !options.columns) {
      warnings.add(
        header.line,
        `it was read as the header of a column after the names of rows; pass header: true if it is; ${advice({ skipRows: header.next.line - 1 })} if it is a title`,
      );
    }
  }
  const columns = options.columns
    ? chosenColumns(width, names, options.columns)
    : range(width).slice(skipped);
  const outline = { source, options, width, names, sureFrom: 0, header, start, body, columns };
  const sure = judgeHeader(outline, warnings);
  warnOfTitles(sample, titles, width, sure ? 'sure' : header ? 'doubtful' : 'none', warnings);
  if (
    !names &&
    !options.columns &&
    options.missing !== undefined &&
    body.every(({ length }) => length > width)
  ) {
    const upTo = (count: number): string =>
      count > MOST_NAMES_SHOWN ? `columns from 0 to ${count - 1}` : advice({ columns: range(count) });
    warnings.add(
      body[0].line,
      `the last cell of each row is empty, and was left out; pass ${upTo(width)} if it is no column; ${upTo(body[0].length)} if it is`,
      false,
    );
  }
  return sure ? { ...outline, sureFrom: found!.line } : outline;
}
