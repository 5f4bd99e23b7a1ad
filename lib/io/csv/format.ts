import { ScalarError, ShapeError, show } from '../../errors.js';
import { range } from '../../linalg/permute.js';
import { Complex } from '../../scalar/complex.js';
import { readOperand, type Operand } from '../../storage/operand.js';
import { readAt } from '../../storage/strided.js';
import { withinMemory } from '../limits.js';
import { writeNumeral } from '../numerals.js';
import { mayBeOneColumn } from './delimiter.js';
import { checkDelimiter } from './options.js';
import { SAMPLE_ROWS } from './sample.js';

/** The options of `formatCsv`. */
export interface CsvFormat {
  /** A name for each column, for a header. */
  names?: readonly string[];
  /** The character between cells. By default, a comma. */
  delimiter?: string;
}

function writeCell(value: unknown): string {
  if (!(value instanceof Complex)) return writeNumeral(value as number);
  const im = writeNumeral(value.im);
  return `${writeNumeral(value.re)}${im[0] === '-' ? '' : '+'}${im}j`;
}

function writeName(name: string, delimiter: string): string {
  const formula = /^\s*[=+\-@]|^[\t\r]/.test(name);
  if (!formula && !/^[#%]|[\s,;|"]/.test(name) && !name.includes(delimiter)) return name;
  return `"${formula ? "'" : ''}${name.replaceAll('"', '""')}"`;
}

/**
 * A table whose numbers read back bit for bit. A name that a spreadsheet would run as a formula gets an
 * apostrophe before it, which `parseCsv` takes off again.
 *
 * @example
 * formatCsv(Matrix.from([[1, 0.5]]), { names: ['x', 'y'] }); // => 'x,y\n1,0.5\n'
 */
export function formatCsv(m: Operand, options?: CsvFormat | null): string {
  const op = 'formatCsv';
  const a = readOperand(op, m);
  const { names, delimiter = ',' } = options ?? {};
  checkDelimiter(op, delimiter);
  if (a.scalar.kind === 'custom')
    throw new ScalarError(`${op}: the custom scalar ${a.scalar.name} has no such form; map it to Float64`);
  if (
    names !== undefined &&
    !(Array.isArray(names) && names.length === a.cols && names.every((name) => typeof name === 'string'))
  ) {
    throw new ShapeError(
      `${op}: names must be a string for each of the ${a.cols} columns, not ${show(names)}`,
    );
  }
  const columns = range(a.cols);
  const lines = range(a.rows).map((i) => columns.map((j) => writeCell(readAt(a, i, j))).join(delimiter));
  if (names) lines.unshift(names.map((name) => writeName(name, delimiter)).join(delimiter));
  else if (mayBeOneColumn(lines.slice(0, SAMPLE_ROWS).map((line) => line.split(',')))) {
    // A point tells 1,234 from one number.
    lines[0] += '.0';
  }
  return withinMemory(op, () => lines.map((line) => `${line}\n`).join(''));
}
