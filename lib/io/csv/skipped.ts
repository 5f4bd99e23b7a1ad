// Judges the lines that do not become rows of their own, and warns of each that might have.
import { ParseError, show } from '../../errors.js';
import { isMissing, isNumeric, resemblesValue } from './cells.js';
import { SPACES } from './cursor.js';
import { advice, OP } from './options.js';
import type { Outline } from './outline.js';
import { cursorOn, gapTest, takeRow, withoutMarks, type Row } from './sample.js';
import type { Warnings } from './warnings.js';

/** A quoted cell is looked into for this many lines. */
const MOST_JOINED_LINES = 100;

export class Skipped {
  private readonly isGap: (cell: string) => boolean;
  /** The chosen columns but the first of the table, where a mark would stand. */
  private readonly later: number[];

  constructor(
    private readonly outline: Outline,
    private readonly warnings: Warnings,
  ) {
    this.isGap = gapTest(outline.options);
    this.later = outline.columns.filter((j) => j > 0);
  }

  /** A comment. It is `within` the table if a header or a row stands above it. */
  comment(line: number, text: string, within: boolean): void {
    const { source, options, columns, width, sureFrom, body } = this.outline;
    if (options.comment !== undefined || line <= sureFrom) return;
    const [whole, bare] = [this.split(line, text), this.split(line, withoutMarks(source, text))];
    const labelled = this.later.length === columns.length;
    const marked = source.delimiter === SPACES && !labelled && bare.length < whole.length;
    // An unknown error of a spreadsheet, or its sign of a cell too narrow.
    const failed = /^#[^\sa-z#]+[!?]$/.test(whole.cells[0]) || (within && resemblesValue(whole.cells[0]));
    const asRow =
      this.fits(whole) &&
      (failed || (width > 1 && !marked && this.holdsValues(whole, whole.cells[0] ? this.later : columns)));
    if (
      asRow &&
      labelled &&
      /^[#%]\w/.test(text) &&
      this.later.some((j) => isNumeric(whole.cells[j] ?? ''))
    ) {
      throw new ParseError(
        `${OP}: line ${line}: ${show(text)} may be a row or a comment; pass comment: '' if it is a row; ${advice({ comment: source.comment })} if it is a comment`,
      );
    }
    const isNumber = (j: number): boolean => isNumeric(bare.cells[j] ?? '0');
    const disabled =
      this.fits(bare) &&
      columns.some(isNumber) &&
      columns.every((j) => isNumber(j) || isMissing(bare.cells[j]));
    // With no row to go by, the shape of one is not known.
    const alone = body.length === 0 && /\d/.test(text);
    if (!asRow && !disabled && !alone) return;
    const other =
      alone || (asRow && (labelled || failed || !whole.cells[0]))
        ? "comment: '' if it is a row"
        : 'remove its mark if it is a row';
    this.warnings.add(
      line,
      `it was skipped as a comment, but has the shape of a row; pass ${advice({ comment: source.comment })} if it is a comment; ${other}`,
    );
  }

  /** A row of separators alone, or a blank line in a single column. */
  empty(line: number, isAboutData: boolean): void {
    const { options, start } = this.outline;
    if (options.emptyRows !== undefined) return;
    const keep = advice({ emptyRows: 'keep', missing: options.missing === undefined ? NaN : undefined });
    const other = line < start.line ? '' : `; ${keep} if it is a row of gaps`;
    this.warnings.add(
      line,
      `it is empty, and was skipped; pass emptyRows: 'skip' if that is right${other}`,
      isAboutData,
    );
  }

  /** A row whose `text` a quoted cell carries past its first line. A quote may also mean inches, or ditto. */
  joined(line: number, text: string): void {
    const lines = text.trimEnd().split(/[\r\n]+/, MOST_JOINED_LINES);
    const isRow = (row: Row): boolean =>
      this.fits(row) && this.outline.columns.every((j) => isNumeric(row.cells[j] ?? '0'));
    if (lines.filter((part) => isRow(this.split(line, part))).length > 1)
      this.warnings.add(
        line,
        'it has the shape of a row, but its quote joins it to the next; if a cell is a lone quote, write it as """"',
      );
  }

  private split(line: number, text: string): Row {
    return takeRow(cursorOn(this.outline.source, text, line));
  }

  private fits({ length, filled }: Row): boolean {
    return length >= this.outline.width && filled <= this.outline.width;
  }

  private holdsValues({ cells }: Row, columns: readonly number[]): boolean {
    return (
      columns.some((j) => isNumeric(cells[j] ?? '0')) ||
      (columns.length > 0 && columns.every((j) => isMissing(cells[j]) || this.isGap(cells[j])))
    );
  }
}
