// Reads the rows of an outlined table into a column-major store. Every line is stored, or passed to `Skipped`.
import { ScalarError } from '../../errors.js';
import { Complex } from '../../scalar/complex.js';
import { Complex128, Float64 } from '../../scalar/floats.js';
import { Int64, Uint64 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import { losslessConverter } from '../../storage/convert.js';
import { dense, zeros, type Strided } from '../../storage/strided.js';
import { checkClaim, limitOf, type FileOptions } from '../limits.js';
import { isMissing, isTruth, readCell, type Mark } from './cells.js';
import { Cursor, type Place } from './cursor.js';
import { findMark } from './mark.js';
import { OP } from './options.js';
import type { Outline } from './outline.js';
import { badCell, placeOf, raggedRow, unclosedQuote } from './refusals.js';
import { gapTest, takeRow } from './sample.js';
import { Skipped } from './skipped.js';
import type { Warnings } from './warnings.js';

/** No fewer than the lines of `text`. */
function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1))
    if (text[at + 1] !== '\n') count++;
  return count;
}

/** The first `rows` of each column of `a`, moved together. */
function compacted(a: Strided, rows: number): Strided {
  const length = rows * a.scalar.width;
  for (let j = 1; j < a.cols && rows < a.rows; j++)
    a.store.copyWithin(j * length, j * a.colStride, j * a.colStride + length);
  const store = Array.isArray(a.store)
    ? a.store.slice(0, length * a.cols)
    : a.store.subarray(0, length * a.cols);
  return dense(a.scalar, store, rows, a.cols);
}

export class Reader {
  private readonly converters = new Map<Scalar, (value: unknown) => unknown>();
  private readonly cursor: Cursor;
  private readonly skipped: Skipped;
  private readonly target: Strided;
  /** For each column of the file, the first place that it has in the matrix, or −1. */
  private readonly slots: Int32Array;
  private readonly mark: Mark;
  /** The code of the mark in a plain numeral. */
  private readonly point: number;
  private readonly isGap: (cell: string) => boolean;
  /** The numbers that stand for a gap, however they are spelled. */
  private readonly gapNumbers: unknown[];
  private readonly number = new Float64Array(1);
  /** The columns that are read first, as far as they follow each other and a plain delimiter parts them. */
  private readonly runStart: number;
  private readonly runLength: number;
  private count = 0;

  constructor(
    private readonly outline: Outline,
    private readonly scalar: Scalar,
    private readonly limits: FileOptions,
    warnings: Warnings,
  ) {
    const { source, options, width, columns } = outline;
    this.cursor = new Cursor(source);
    this.skipped = new Skipped(outline, warnings);
    this.slots = new Int32Array(width).fill(-1);
    for (let k = columns.length - 1; k >= 0; k--) this.slots[columns[k]] = k;
    const gap = columns.findIndex((j, k) => j !== columns[0] + k);
    this.runLength = (gap < 0 ? columns.length : gap) - 1;
    this.runStart = this.runLength > 0 && /[\t!-~]/.test(source.delimiter) ? columns[0] : -1;
    this.mark = options.decimal ?? findMark(outline, this.slots);
    this.point = this.mark === source.delimiter ? -1 : this.mark.charCodeAt(0);
    this.isGap = gapTest(options);
    this.gapNumbers = (options.missingValues ?? [])
      .map((cell) => readCell(cell.trim(), this.mark) ?? readCell(cell.trim(), '.'))
      .filter((value) => value !== undefined);
    const allowed = limitOf(OP, 'maxCoefficients', limits) / Math.max(1, columns.length);
    const most = Math.min(
      countLines(source.text),
      (source.text.length + 1) / Math.max(1, width) + 1,
      allowed,
    );
    this.target = zeros(OP, scalar, Math.floor(most), columns.length);
  }

  read(): Strided {
    const { cursor, skipped, target } = this;
    const { source, options, start, header, width, columns } = this.outline;
    // Empty lines from here on only pad the file.
    let end = source.text.length;
    while (end > 0 && (source.text[end - 1] === source.delimiter || source.text[end - 1] <= ' ')) end--;
    for (let kind; (kind = cursor.kind());) {
      const { at, line } = cursor;
      if (at === header?.at) Object.assign(cursor, start);
      else if (kind === 'row') {
        if (at < start.at) takeRow(cursor);
        else this.readRow();
      } else {
        const text = cursor.takeLine();
        const within = at >= start.at && (this.count > 0 || header !== undefined);
        if (kind === 'comment') skipped.comment(line, text, within);
        else if (kind === 'empty' || (width === 1 && within && at < end)) {
          // A lone pair of quotes is how a gap in a single column is told from a blank line.
          if (at >= start.at && (options.emptyRows === 'keep' || (width === 1 && text.includes('"'))))
            this.readGaps(line);
          else skipped.empty(line, at >= start.at && (options.missing !== undefined || (within && at < end)));
        }
      }
    }
    const length = this.count * this.scalar.width;
    columns.forEach((j, k) => {
      const from = this.slots[j] * target.colStride;
      if (this.slots[j] !== k) target.store.copyWithin(k * target.colStride, from, from + length);
    });
    return compacted(target, this.count);
  }

  /** The offset of a new row in the store. */
  private newRow(): number {
    if (this.count >= this.target.rows) checkClaim(OP, [this.count + 1, this.target.cols], this.limits);
    return this.count++ * this.scalar.width;
  }

  private readGaps(line: number): void {
    const { scalar, target } = this;
    const offset = this.newRow();
    this.outline.columns.forEach((j, k) =>
      scalar.write(target.store, offset + k * target.colStride, this.valueOf('', line, j)),
    );
  }

  private readRow(): void {
    const { cursor, slots, scalar, point, number } = this;
    const { store, colStride } = this.target;
    const { at, line } = cursor;
    const offset = this.newRow();
    const direct = store instanceof Float64Array && scalar === Float64 && this.gapNumbers.length === 0;
    const runStart = direct ? this.runStart : -1;
    // A complex number may begin as a plain one does.
    const scans = scalar.width === 1 || this.outline.source.delimiter !== ' ';
    let j = 0;
    cursor.openRow();
    try {
      for (; j < slots.length && cursor.more; j++) {
        if (j === runStart)
          j += cursor.takeRun(point, store as Float64Array, offset, colStride, this.runLength);
        const place = offset + slots[j] * colStride;
        if (slots[j] < 0) cursor.takeCell();
        else if (!scans || !cursor.takeNumber(point, direct ? store : number, direct ? place : 0))
          scalar.write(store, place, this.valueOf(cursor.takeCell().trim(), line, j));
        else if (!direct) scalar.write(store, place, this.converted(number[0], line, j));
      }
    } catch (error) {
      // The fault of a row explains those of its cells.
      this.checkRow({ at, line });
      throw error;
    }
    if (j < slots.length || (cursor.more && cursor.takeRest(j).filled > 0) || cursor.broken)
      this.checkRow({ at, line });
    if (cursor.line > line + 1) this.skipped.joined(line, this.outline.source.text.slice(at, cursor.at));
  }

  private checkRow(place: Place): void {
    const { source, width } = this.outline;
    const { length, filled, broken } = takeRow(new Cursor(source, place));
    if (broken) throw unclosedQuote(place.line);
    if (length < width || filled > width)
      throw raggedRow(this.outline, place.line, length < width ? length : filled);
  }

  private valueOf(cell: string, line: number, j: number): unknown {
    if (isMissing(cell) || this.isGap(cell)) return this.gap(cell, line, j);
    if (this.scalar.kind === 'bool' && isTruth(cell)) return cell.length === 4;
    const value = readCell(cell, this.mark);
    if (value === undefined)
      throw badCell(this.outline, { line, j, cell, isGap: false }, this.mark, this.scalar);
    return this.converted(value, line, j);
  }

  private gap(cell: string, line: number, j: number): unknown {
    const { missing } = this.outline.options;
    if (missing === undefined)
      throw badCell(this.outline, { line, j, cell, isGap: true }, this.mark, this.scalar);
    return this.inScalar(missing, line, j);
  }

  private converted(value: number | bigint | Complex, line: number, j: number): unknown {
    return this.gapNumbers.includes(value) ? this.gap(String(value), line, j) : this.inScalar(value, line, j);
  }

  private inScalar(value: number | bigint | Complex, line: number, j: number): unknown {
    const { scalar } = this;
    // The shortest text of a double is that double.
    if (typeof value === 'bigint' && scalar.kind !== 'bigint' && String(Number(value)) === String(value))
      value = Number(value);
    const from =
      value instanceof Complex
        ? Complex128
        : typeof value === 'number'
          ? Float64
          : value >= 1n << 63n
            ? Uint64
            : Int64;
    if (from === scalar && from.kind !== 'bigint') return value;
    if (!this.converters.has(from))
      this.converters.set(from, losslessConverter(OP, from === scalar ? Int64 : from, scalar));
    try {
      return from === scalar ? scalar.coerce(value, OP) : this.converters.get(from)!(value);
    } catch (error) {
      throw new ScalarError(
        (error as Error).message
          .replace(':', () => `: ${placeOf(this.outline, line, j)}:`)
          .replace(", or scalar: 'stored'", ''),
      );
    }
  }
}
