// Walks a table cell by cell, so that no row need exist whole, and a plain number never becomes a string.
import { LimitError } from '../../errors.js';
import { codeAt, Decimals, END, endsLine, isDigit, NEWLINE, QUOTE, RETURN, SPACE, TAB } from '../decimal.js';
import { ERROR_VALUE } from './cells.js';
import { OP } from './options.js';

/** As a delimiter, any run of spaces and tabs. */
export const SPACES = ' ';

/** Each column costs tens of bytes beside its numbers, so a row cannot be as long as a column. */
const MOST_CELLS = 1 << 24;

/** A longer cell is no name, so its doubled quotes are left alone: undoing each would take memory. */
const LONGEST_NAME = 1 << 20;

const NO_COMMENT = new RegExp(String.raw`${ERROR_VALUE}|#+[,;\t]`, 'y');

const PART = String.raw`(?:[\d.]{1,40}(?:e[+-]?\d{1,4})?|nan|inf)`;

/** Complex numbers with a delimiter in them: (1,-2) as C++ prints, and 1.0 - 2.0im as Julia does. */
export const PAIR = String.raw`\( ?([+-]?${PART}), ?([+-]?${PART}) ?\)`;
export const SUM = String.raw`[+-]?${PART} [+-] ${PART}\*?`;
const COMPLEX = new RegExp(String.raw` *(?:${PAIR}|${SUM}(?:im|[ij]))`, 'iy');

const isSpace = (c: number): boolean =>
  c === SPACE || c === TAB || c === 11 || c === 12 || (c > 127 && /\s/.test(String.fromCharCode(c)));

/** The last character of the line break at `at`. Two returns come of writing Windows's line ends in text mode. */
function lineBreakEnd(text: string, at: number): number {
  if (codeAt(text, at) !== RETURN) return at;
  return codeAt(text, at + 1) === NEWLINE ? at + 1 : text.startsWith('\r\n', at + 1) ? at + 2 : at;
}

/** The start of a line. */
export interface Place {
  readonly at: number;
  readonly line: number;
}

/** A text, and how to split it. */
export interface Source {
  readonly text: string;
  readonly start: Place;
  readonly delimiter: string;
  /** The marks of comments. Among spaces, the first also begins a remark after a row. */
  readonly comment: string;
  readonly complex: boolean;
}

/** An `'empty'` line has separators or quotes and nothing else. */
export type LineKind = 'row' | 'comment' | 'empty' | 'blank';

export class Cursor implements Place {
  at: number;
  line: number;
  /** Whether the row has another cell. */
  more = false;
  /** Whether the last cell was quoted. */
  quoted = false;
  /** Whether a cell of this row opened a quote and did not end where that closed. It is taken as it stands. */
  broken = false;
  private readonly text: string;
  private readonly delimiter: number;
  private readonly decimals: Decimals;

  constructor(
    private readonly source: Source,
    { at, line } = source.start,
  ) {
    this.at = at;
    this.line = line;
    this.text = source.text;
    this.decimals = new Decimals(source.text);
    this.delimiter = source.delimiter.charCodeAt(0);
  }

  get place(): Place {
    return { at: this.at, line: this.line };
  }

  /** What the line that starts here is, or nothing at the end of the text. */
  kind(): LineKind | undefined {
    const { text, delimiter } = this;
    let { at } = this;
    let c = codeAt(text, at);
    if (isDigit(c)) return 'row';
    if (c === END) return undefined;
    while (c === SPACE || c === TAB) c = codeAt(text, ++at);
    const { comment } = this.source;
    if (
      comment &&
      c !== END &&
      (comment.includes(text[at]) ? this.opensComment(at) : text.startsWith('```', at))
    )
      return 'comment';
    let kind: LineKind = 'blank';
    for (at = this.at; !endsLine((c = codeAt(text, at))); at++) {
      if (c === delimiter && c !== SPACE) kind = 'empty';
      else if (c === QUOTE && codeAt(text, ++at) === QUOTE && codeAt(text, at + 1) !== QUOTE) kind = 'empty';
      else if (!isSpace(c)) return 'row';
    }
    return kind;
  }

  /** Moves to the next line, and gives the rest of this one. */
  takeLine(): string {
    const { text, at } = this;
    let end = at;
    while (!endsLine(codeAt(text, end))) end++;
    this.endLine(end);
    return text.slice(at, end);
  }

  /** Moves to the first cell of the line that starts here. */
  openRow(): void {
    this.more = true;
    this.broken = false;
    if (this.delimiter === SPACE) this.at = this.pastSpaces(this.at);
  }

  /** Takes up to `count` cells that are short numerals and not the last of the row, and gives their number. */
  takeRun(point: number, values: Float64Array, k: number, stride: number, count: number): number {
    const { decimals, delimiter } = this;
    const taken = decimals.scanRun(this.at, point, delimiter, values, k, stride, count);
    this.at = decimals.stop;
    return taken;
  }

  /** Takes the next cell into `values[k]` if it is a plain numeral, and otherwise stays. */
  takeNumber(point: number, values: Float64Array, k: number): boolean {
    const { text, decimals, delimiter } = this;
    let at = decimals.scan(this.at, point, values, k);
    if (at >= 0) {
      if (decimals.following !== delimiter || delimiter === SPACE) return this.endCell(at);
      this.at = at + 1;
      return true;
    }
    at = this.pastSpaces(this.at);
    const quoted = codeAt(text, at) === QUOTE;
    at = decimals.scan(quoted ? at + 1 : at, point, values, k);
    return at >= 0 && (!quoted || codeAt(text, at++) === QUOTE) && this.endCell(at);
  }

  /** Takes the next cell, without its quotes. */
  takeCell(): string {
    const { text, delimiter, at } = this;
    const opening = this.pastSpaces(at);
    const opens = codeAt(text, opening) === QUOTE;
    const inner = opens ? this.takeQuoted(opening) : this.source.complex ? this.takeComplex() : undefined;
    this.quoted = opens && inner !== undefined;
    if (inner !== undefined) return inner;
    // After a space, a quote may be only a character of its cell.
    if (opens && opening === at) this.broken = true;
    let end = at;
    for (let c = codeAt(text, end); c !== delimiter && !endsLine(c); c = codeAt(text, ++end))
      if (delimiter === SPACE && isSpace(c)) break;
    this.endCell(end);
    return text.slice(at, end);
  }

  /** Takes the rest of a row, of which `length` cells are gone. Gives its length, in all and up to the last of these that holds anything. */
  takeRest(length: number, visit?: (cell: string) => void): { length: number; filled: number } {
    const { line } = this;
    let filled = 0;
    while (this.more) {
      const cell = this.takeCell().trim();
      if (++length > MOST_CELLS)
        throw new LimitError(
          `${OP}: line ${line} is past the limit of ${MOST_CELLS} cells in a row; save a long vector as a column`,
        );
      if (cell) filled = length;
      visit?.(cell);
    }
    return { length, filled };
  }

  private takeQuoted(opening: number): string | undefined {
    const { text } = this;
    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && codeAt(text, closing + 1) === QUOTE) closing = text.indexOf('"', closing + 2);
    if (closing < 0) return undefined;
    if (!this.endCell(closing + 1)) return undefined;
    let plain = true;
    for (let at = opening + 1; at < closing; at++) {
      const c = text.charCodeAt(at);
      if (c > QUOTE || c === SPACE) continue;
      plain = false;
      if (endsLine(c)) {
        at = lineBreakEnd(text, at);
        this.line++;
      }
    }
    const inner = text.slice(opening + 1, closing);
    return plain || inner.length > LONGEST_NAME
      ? inner
      : inner.replaceAll('""', '"').replace(/\r\r?\n|\r/g, '\n');
  }

  private takeComplex(): string | undefined {
    COMPLEX.lastIndex = this.at;
    const match = COMPLEX.exec(this.text);
    if (!match || !this.endCell(COMPLEX.lastIndex)) return undefined;
    return match[1] ? `${match[1]}+${match[2].replace(/^\+/, '')}j` : match[0];
  }

  private opensComment(at: number): boolean {
    NO_COMMENT.lastIndex = at;
    return !NO_COMMENT.test(this.text);
  }

  private pastSpaces(at: number): number {
    const { text, delimiter } = this;
    for (let c = codeAt(text, at); isSpace(c) && (c !== delimiter || c === SPACE);) c = codeAt(text, ++at);
    return at;
  }

  /** Moves to the next cell or line, if a cell can end at `end`. */
  private endCell(end: number): boolean {
    const { text, delimiter } = this;
    let at = end;
    let c = codeAt(text, at);
    if (c !== NEWLINE && (c !== delimiter || c === SPACE)) c = codeAt(text, (at = this.pastSpaces(end)));
    if (c === delimiter) this.at = at + 1;
    else if (endsLine(c)) this.endLine(at);
    else if (delimiter !== SPACE || at === end) return false;
    else {
      this.at = at;
      if (c === codeAt(this.source.comment, 0) && this.opensComment(at)) this.takeLine();
    }
    return true;
  }

  private endLine(at: number): void {
    this.at = lineBreakEnd(this.text, at) + 1;
    this.line++;
    this.more = false;
  }
}
