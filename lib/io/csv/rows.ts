// Splits a table into rows of cells, a piece at a time, so that the cells of a large file never all exist at once.
import Papa from 'papaparse';
import { ParseError } from '../../errors.js';

/** The form of a table is judged from this many rows, since each delimiter is tried on them. */
export const SAMPLE_ROWS = 200;

/** A wide table is judged from fewer: those that hold this many cells, but enough to see past a header. */
const SAMPLE_CELLS = 20000;
const LEAST_SAMPLE_ROWS = 8;

/** As a delimiter, any run of spaces and tabs. */
export const SPACES = ' ';

/** About this many characters are split into cells at a time. */
const PIECE = 1 << 16;

/** A spreadsheet's error values begin as comments do. */
const HASH_VALUE = String.raw`#(?:N/A|NV|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|#+(?=[,;\t]))`;
const COMMENT = new RegExp(String.raw`^[ \t]*(?!${HASH_VALUE})(?:[#%]|\x60{3}).*`, 'gm');
const REMARK = new RegExp(`^(?!${HASH_VALUE})#`);

/** The cells of a row that is not empty, and the line on which it starts. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** How often `character` occurs in `text`. */
export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The end of the first line, from `least` on, that is not within quotes. */
function pieceEnd(text: string, start: number, least: number): number {
  const lineEnd = /\r*\n|\r|$/g;
  for (let quotes = 0; ; start = least = lineEnd.lastIndex) {
    lineEnd.lastIndex = Math.min(least, text.length);
    lineEnd.exec(text);
    quotes += occurrences(text.slice(start, lineEnd.lastIndex).replace(COMMENT, ''), '"');
    if (quotes % 2 === 0 || lineEnd.lastIndex >= text.length) return lineEnd.lastIndex;
  }
}

function tidy(piece: string, delimiter: string): string {
  if (piece.includes('\r')) piece = piece.replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'));
  if (/[#%`]/.test(piece)) piece = piece.replace(COMMENT, '');
  return delimiter === SPACES ? piece.replace(/[^\S\n]+/g, SPACES) : piece;
}

function withoutGaps(cells: string[]): string[] {
  const remark = cells.findIndex((cell, k) => k > 0 && cell[0] === '#' && REMARK.test(cell));
  return (remark < 0 ? cells : cells.slice(0, remark)).filter(Boolean);
}

/** The rows that hold anything, comments aside. Unless `lenient`, a misplaced quote is a `ParseError`. */
export function* rowsOf(text: string, delimiter: string, lenient = false): Generator<Row> {
  // One for all pieces: each new one would keep its cells alive until a full collection.
  const tokenizer = new Papa.Parser({ delimiter, newline: '\n' });
  for (let start = 0, line = 1; start < text.length;) {
    const end = pieceEnd(text, start, start + PIECE);
    const piece = tidy(text.slice(start, end), delimiter);
    const quoted = piece.includes('"');
    const { data, errors } = tokenizer.parse(piece, 0, false) as Papa.ParseResult<string[]>;
    for (let k = 0; k < data.length; k++) {
      if (!lenient && errors[0]?.row === k)
        throw new ParseError(
          `parseCsv: line ${line}: a quote is not closed where its cell ends; the file may be cut off`,
        );
      const cells = delimiter === SPACES ? withoutGaps(data[k]) : data[k];
      if (cells.some((cell) => cell.trim())) yield { cells, line };
      if (k + 1 < data.length) line += quoted ? 1 + occurrences(cells.join(), '\n') : 1;
    }
    start = end;
  }
}

/** The first rows, from which the form of the table is judged. */
export function sampleOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let size = 0;
  for (const { cells, line } of rowsOf(text, delimiter, true)) {
    rows.push({ cells: cells.map((cell) => cell.trim()), line });
    if (
      rows.length === SAMPLE_ROWS ||
      ((size += cells.length) > SAMPLE_CELLS && rows.length >= LEAST_SAMPLE_ROWS)
    )
      break;
  }
  return rows;
}

/** The cells of the last comment above `line`, where NumPy and gnuplot put the names of the columns. */
export function commentAbove(text: string, line: number, delimiter: string): string[] {
  const comment = text.split(/\r\n?|\n/, line - 1).findLast((candidate) => /^\s*[#%]/.test(candidate)) ?? '';
  return sampleOf(comment.replace(/^\s*[#%]+\s*/, ''), delimiter)[0]?.cells ?? [];
}
