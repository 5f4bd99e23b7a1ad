// Finds the rows above a table that are no part of it.
import { isNumeric, isWord } from './cells.js';
import { SPACES } from './cursor.js';
import { holdsValues } from './header.js';
import { advice, type CsvOptions } from './options.js';
import { isWords, type Row } from './sample.js';
import type { Warnings } from './warnings.js';

/** A header is looked for within this many rows under a title. */
const REACH = 3;

const isLabelled = (sample: Row[]): boolean =>
  sample.slice(sample.length >> 1).every(({ cells }) => isWord(cells[0]));

/** Whether `row` names all the columns of `below` but the first, which R fills with quoted names of rows. */
export function isAboveRowNames(row: Row, below: readonly Row[]): boolean {
  const isNamed = ({ cells, quoted, length }: Row): boolean =>
    length === row.length + 1 &&
    quoted[0] &&
    (isWord(cells[0]) || /^\d+$/.test(cells[0])) &&
    quoted.includes(false);
  return below.length > 0 && !row.quoted.includes(false) && below.every(isNamed);
}

/** The number of titles in `sample`, a table of `width` columns. */
export function countTitles(sample: Row[], width: number, delimiter: string, options: CsvOptions): number {
  if (options.skipRows !== undefined) return 0;
  const labelled = isLabelled(sample);
  const isTitle = (row: Row, k: number): boolean => {
    const below = sample.slice(k + 1);
    if (!isWord(row.cells[0]) || below.length === 0 || isAboveRowNames(row, below)) return false;
    if (labelled && options.header === false && row.length >= width) return false;
    if (delimiter === SPACES ? row.length !== width : row.filled <= Math.min(1, width - 1))
      return !labelled || isWords(row);
    // What stands above a row of names is a title, whatever its width.
    const rest = below.slice(Math.max(1, options.headerRows ?? 1) - 1);
    const isNames = (next: Row, j: number): boolean =>
      isWords(next) && next.filled >= width && !holdsValues(next, rest.slice(j + 1));
    const above = rest.slice(0, REACH).some(isNames);
    if (width === 1 || delimiter === SPACES) return above && !labelled && !holdsValues(row, below);
    return row.filled < width && (above || (!labelled && row.cells.slice(1).some(isNumeric)));
  };
  return sample.findIndex((row, k) => !isTitle(row, k));
}

/** Warns of each of the first `count` rows of `sample`. None is data if they stand above a sure header. */
export function warnOfTitles(
  sample: Row[],
  count: number,
  width: number,
  header: 'sure' | 'doubtful' | 'none',
  warnings: Warnings,
): void {
  if (count === 0) return;
  const labelled = isLabelled(sample);
  const confirm = advice({ skipRows: sample[count - 1].next.line - 1 });
  const body = sample.slice(count);
  sample.slice(0, count).forEach((row, k) => {
    const skipRows = row.line - 1;
    let other = '';
    if (header !== 'none' && row.filled === width && isWords(row))
      other = `; ${advice({ skipRows, headerRows: count - k + 1 })} if it begins the header`;
    else if (row.length >= width && labelled)
      other = `; ${advice({ skipRows, header: false })} if it is a row`;
    else if (
      header === 'none' &&
      row.length === width - 1 &&
      body.every(({ cells }, i) => cells[0] === String(i + 1))
    )
      other = `; ${advice({ skipRows, header: true })} if it names the columns after one of row numbers`;
    const isAboutData = header !== 'sure' && (other !== '' || row.cells.some(isNumeric));
    warnings.add(row.line, `it was skipped as a title; pass ${confirm} if it is one${other}`, isAboutData);
  });
}
