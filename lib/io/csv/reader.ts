import { ParseError, ScalarError, show } from '../../errors.js';
import { Complex } from '../../scalar/complex.js';
import { Complex128, Float64 } from '../../scalar/floats.js';
import { Int64, Uint64 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import { losslessConverter } from '../../storage/convert.js';
import type { Strided } from '../../storage/strided.js';
import { isMissing, isNumeric, marksOf, readCell, type Mark } from './cells.js';
import { widthOf } from './delimiter.js';
import type { Outline } from './outline.js';
import type { CsvOptions } from './parse.js';
import type { Row } from './rows.js';

/** Just under 2^53, below which `Number` reads every integer exactly. */
const SURELY_EXACT = 9e15;

/** An error lists no more columns than this, to stay readable. */
const MOST_COLUMNS_SHOWN = 12;

const OP = 'parseCsv';

/** Reads the chosen cells of each row into a column-major store, and says what is wrong with any that is no number. */
export class Reader {
  private readonly converters = new Map<Scalar, (value: unknown) => unknown>();
  readonly mark: Mark;

  constructor(
    private readonly outline: Outline,
    private readonly columns: number[],
    private readonly scalar: Scalar,
    private readonly options: CsvOptions,
    rows: Iterable<Row>,
  ) {
    this.mark = options.decimal ?? this.findMark(rows);
  }

  store(target: Strided, i: number, row: Row): void {
    const { cells } = row;
    const { columns, scalar } = this;
    const { width } = this.outline;
    if (cells.length !== width && (cells.length < width || widthOf(cells) > width)) {
      const found = cells.length < width ? cells.length : widthOf(cells);
      throw new ParseError(
        `${OP}: line ${row.line} has ${found} cells, but the table has ${width} columns; if the file is whole, check the options delimiter and decimal`,
      );
    }
    const plain = scalar === Float64 && this.mark === '.';
    for (let k = 0, at = i * scalar.width; k < columns.length; k++, at += target.colStride) {
      const cell = cells[columns[k]];
      const value = plain ? +cell : 0;
      // Number also reads blanks as 0 and 0x10 as 16, and rounds long integers.
      if (value !== 0 && Math.abs(value) < SURELY_EXACT && (value % 1 !== 0 || !/[xob]/i.test(cell)))
        (target.store as number[])[at] = value;
      else scalar.write(target.store, at, plain && cell === '0' ? 0 : this.read(row, columns[k]));
    }
  }

  private read(row: Row, j: number): unknown {
    const { scalar } = this;
    const cell = row.cells[j].trim();
    if (scalar.kind === 'bool' && /^(true|false)$/i.test(cell)) return cell.length === 4;
    let value = readCell(cell, this.mark) ?? (isMissing(cell) ? this.options.missing : undefined);
    if (value === undefined) this.refuse(row, j, cell);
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
          .replace(':', `: ${this.place(row, j)}:`)
          .replace(", or scalar: 'stored'", ''),
      );
    }
  }

  private place({ line }: Row, j: number): string {
    const name = this.outline.names?.[j];
    return `line ${line}, column ${j + 1}${name ? ` (${show(name)})` : ''}`;
  }

  private refuse(row: Row, j: number, cell: string): never {
    const { names, textual, firstLine } = this.outline;
    const perhapsHeader =
      row.line === firstLine && !names ? ', or header: true if this line names the columns' : '';
    let fault = `${show(cell)} is not a number; mend the cell${perhapsHeader}`;
    if (isMissing(cell))
      fault = `the cell is ${cell ? show(cell) : 'empty'}; give such cells a value with the option missing, such as missing: NaN${perhapsHeader}`;
    else if (isNumeric(cell))
      fault = `${show(cell)} does not have the decimal mark "${this.mark}" of the rest; mend the cell, or pass the option decimal`;
    else if (textual[j]) {
      const others = this.columns.filter((k) => !textual[k]).map((k) => (names?.[k] ? show(names[k]) : k));
      fault = `the column holds text, such as ${show(cell)}; choose the others with the option columns: [${others.slice(0, MOST_COLUMNS_SHOWN).join(', ')}${others.length > MOST_COLUMNS_SHOWN ? ', …' : ''}]`;
    }
    throw new ParseError(`${OP}: ${this.place(row, j)}: ${fault}`);
  }

  /** The mark of the first cell that is a number with only one of them. */
  private findMark(rows: Iterable<Row>): Mark {
    let doubt = '';
    for (const row of rows) {
      for (const j of row.line < this.outline.firstLine ? [] : this.columns) {
        const cell = row.cells[j]?.trim() ?? '';
        const marks = /[.,]/.test(cell) ? marksOf(cell) : [];
        if (marks.length === 1) return marks[0];
        if (marks.length === 2 && cell.includes(',')) doubt ||= `${this.place(row, j)}: ${show(cell)}`;
      }
    }
    if (doubt)
      throw new ParseError(
        `${OP}: ${doubt} is ambiguous; pass decimal: ',' for a fraction, or decimal: '.' for thousands`,
      );
    return '.';
  }
}
