// The first rows of a table, from which its form is judged.
import { isMissing, isNumeric, isWord } from './cells.js';
import { Cursor, type LineKind, type Place, type Source } from './cursor.js';
import type { CsvOptions } from './options.js';

/** The form of a table is judged from this many rows, since each delimiter is tried on them. */
export const SAMPLE_ROWS = 200;

/** A wide table is judged from fewer: those that hold this many cells, but enough to see past a header. */
const SAMPLE_CELLS = 20000;
const LEAST_SAMPLE_ROWS = 8;

/** A row is judged by this many cells, and a cell by this many characters. */
const JUDGED = 2500;

export interface Row extends Place {
  /** The first cells, trimmed. */
  readonly cells: string[];
  readonly quoted: boolean[];
  /** The number of cells, in all and up to the last that holds anything. */
  readonly length: number;
  readonly filled: number;
  /** Whether a quote in it is out of place. */
  readonly broken: boolean;
  /** The line after the row. */
  readonly next: Place;
}

/** Takes the row at `cursor`. */
export function takeRow(cursor: Cursor): Row {
  const { at, line } = cursor;
  const [cells, quoted]: [string[], boolean[]] = [[], []];
  cursor.openRow();
  const { length, filled } = cursor.takeRest(0, (cell) => {
    if (cells.length === JUDGED) return;
    cells.push(cell.slice(0, JUDGED));
    quoted.push(cursor.quoted);
  });
  return { at, line, cells, quoted, length, filled, broken: cursor.broken, next: cursor.place };
}

/** A cursor on one line, in which nothing is a comment. */
export const cursorOn = (source: Source, text: string, line: number): Cursor =>
  new Cursor({
    text,
    start: { at: 0, line },
    delimiter: source.delimiter,
    comment: '',
    complex: source.complex,
  });

/** A comment without its marks. */
export function withoutMarks({ comment }: Source, line: string): string {
  const text = line.trimStart();
  let at = 0;
  while (at < text.length && comment.includes(text[at])) at++;
  return text.slice(at).replace(/^ +/, '');
}

/** Tells the caller's own spellings of a gap, in any case. */
export function gapTest({ missingValues = [] }: CsvOptions): (cell: string) => boolean {
  const spellings = new Set(missingValues.map((cell) => cell.trim().toLowerCase()));
  return (cell) => spellings.size > 0 && spellings.has(cell.toLowerCase());
}

/** The first rows that hold anything, comments aside. The caller's words for a gap become `NA`. */
export function sampleOf(source: Source, options: CsvOptions, wanted: LineKind = 'row'): Row[] {
  const [cursor, isGap] = [new Cursor(source), gapTest(options)];
  const rows: Row[] = [];
  for (let size = 0, kind; (kind = cursor.kind());) {
    if (kind !== wanted) {
      cursor.takeLine();
      continue;
    }
    const row = takeRow(cursor);
    row.cells.forEach((cell, j) => cell && isGap(cell) && !isNumeric(cell) && (row.cells[j] = 'NA'));
    size += row.length;
    if (rows.push(row) === SAMPLE_ROWS || (size > SAMPLE_CELLS && rows.length >= LEAST_SAMPLE_ROWS)) break;
  }
  return rows;
}

/** The commonest of `values`; of equals, the greatest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Whether a row has a word, and no number. */
export const isWords = ({ cells }: Row): boolean => cells.some(isWord) && !cells.some(isNumeric);

/** Whether column `j` of `rows` holds text, and no number. */
export const isTextual = (rows: readonly Row[], j: number): boolean =>
  rows.every(({ cells }) => !isNumeric(cells[j] ?? '')) &&
  rows.some(({ cells }) => !isMissing(cells[j] ?? ''));
