// The Matrix Market exchange format.
// Boisvert, Pozo and Remington, "The Matrix Market Exchange Formats: Initial Design" (1996).
import { checkChoice, ParseError, ScalarError, show } from '../errors.js';
import { matrixInOrder, type Matrix } from '../matrix/matrix.js';
import { Complex } from '../scalar/complex.js';
import { Complex128, Float64 } from '../scalar/floats.js';
import { Int64, Uint64 } from '../scalar/integers.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { asWanted, wantedScalar, type ScalarRead } from '../storage/convert.js';
import { forEach } from '../storage/loops.js';
import { readOperand, type Operand } from '../storage/operand.js';
import { readAt, writeAt, zeros, type Strided } from '../storage/strided.js';
import { textOf, type Bytes } from './input.js';
import { checkClaim, withinMemory, type FileOptions } from './limits.js';
import { readNumeral, writeNumeral } from './numerals.js';

const OP = 'parseMatrixMarket';

const FIELDS = new Map<string, Scalar>([
  ['real', Float64],
  ['double', Float64],
  ['complex', Complex128],
  ['integer', Int64],
  ['unsigned-integer', Uint64],
  ['pattern', Float64],
]);

/** The words of each line that is neither blank nor a comment. */
class Lines {
  private readonly pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  private number = 0;

  constructor(private readonly text: string) {}

  next(skipsComments = true): string[] | undefined {
    while (this.pattern.lastIndex < this.text.length) {
      const line = this.pattern.exec(this.text)![1].trim();
      this.number++;
      if (line && !(skipsComments && line[0] === '%')) return line.split(/\s+/);
    }
    return undefined;
  }

  fail(fault: string): never {
    throw new ParseError(`${OP}: line ${Math.max(1, this.number)}: ${fault}`);
  }
}

interface Header {
  readonly coordinate: boolean;
  readonly field: string;
  readonly symmetry: string;
  readonly rows: number;
  readonly cols: number;
  readonly entries: number;
}

function readHeader(lines: Lines, options: FileOptions | null | undefined): Header {
  const banner = (lines.next(false) ?? []).join(' ').toLowerCase();
  const [object, format, field, symmetry = 'general'] = banner.replace(/^%%? ?matrixmarket ?/, '').split(' ');
  if (!/^%%? ?matrixmarket/.test(banner))
    lines.fail('the file does not begin with %%MatrixMarket; for a plain table, use parseCsv');
  const demand = (word: string, choices: string[]): void => {
    if (!choices.includes(word))
      lines.fail(`the banner has ${show(word)} in place of ${choices.join(' or ')}`);
  };
  demand(object, ['matrix']);
  demand(format, field === 'pattern' ? ['coordinate'] : ['coordinate', 'array']);
  demand(field, [...FIELDS.keys()]);
  demand(symmetry, ['general', 'symmetric', 'skew-symmetric', 'hermitian']);
  const coordinate = format === 'coordinate';
  const sizes = lines.next() ?? lines.fail('the file is cut off before its sizes');
  if (sizes.length !== (coordinate ? 3 : 2) || !sizes.every((word) => /^\+?\d+$/.test(word))) {
    lines.fail(
      `expected rows, columns${coordinate ? ' and entries' : ''}, but found ${show(sizes.join(' '))}`,
    );
  }
  const [rows, cols, listed] = sizes.map(Number);
  checkClaim(OP, [rows, cols], options);
  if (symmetry !== 'general' && rows !== cols)
    lines.fail(`a ${symmetry} matrix is square, not ${rows}×${cols}`);
  const stored =
    symmetry === 'general' ? rows * cols : (rows * (symmetry === 'skew-symmetric' ? rows - 1 : rows + 1)) / 2;
  return { coordinate, field, symmetry, rows, cols, entries: coordinate ? listed : Math.abs(stored) };
}

function readValue(lines: Lines, words: string[], field: string, scalar: Scalar): unknown {
  const parts = words.map((word) => readNumeral(word) ?? lines.fail(`${show(word)} is not a number`));
  if (field === 'complex') return new Complex(parts[0], parts[1]);
  if (!field.endsWith('integer')) return parts[0] ?? 1;
  const digits = /^[+-]?\d{1,30}$/.test(words[0]);
  if (!digits && !Number.isSafeInteger(parts[0]))
    lines.fail(`${show(words[0])} is not an integer, as the banner says it is`);
  return scalar === Float64 ? parts[0] + 0 : BigInt(digits ? words[0] : parts[0]);
}

function readEntries(
  lines: Lines,
  { coordinate, field, symmetry, rows, cols, entries }: Header,
  a: Strided,
): void {
  const { scalar } = a;
  const skew = symmetry === 'skew-symmetric';
  const width = (coordinate ? 2 : 0) + (field === 'pattern' ? 0 : scalar.width);
  const add = (i: number, j: number, value: unknown): void => {
    const old = readAt(a, i, j);
    const exact = typeof value === 'bigint' ? (old as bigint) + value : undefined;
    if (exact !== undefined && scalar.add(exact, 0n) !== exact)
      lines.fail(`the integer ${exact} does not fit in ${scalar.name}`);
    writeAt(a, i, j, scalar.equals(old, scalar.zero) ? value : scalar.add(old, value));
  };
  let [i, j] = [skew ? 0 : -1, 0];
  for (let k = 0; k < entries; k++) {
    const words = lines.next() ?? lines.fail(`the file is cut off after ${k} of its ${entries} entries`);
    if (words.length !== width) {
      const [found, last] = [words.length, k + 1 < entries && words.length < width];
      lines.fail(
        `entry ${k + 1} of ${entries} has ${found} numbers, not ${width}${last ? '; the file may be cut off' : ''}`,
      );
    }
    if (coordinate) {
      [i, j] = words.slice(0, 2).map((word) => (/^\+?\d+$/.test(word) ? Number(word) - 1 : -1));
      if (i < 0 || j < 0 || i >= rows || j >= cols)
        lines.fail(`(${show(words[0])}, ${show(words[1])}) is outside ${rows}×${cols}, which counts from 1`);
    } else if (++i === rows) i = symmetry === 'general' ? (j++, 0) : ++j + (skew ? 1 : 0);
    const value = readValue(lines, words.slice(coordinate ? 2 : 0), field, scalar);
    if (skew && i === j && !scalar.equals(value, scalar.zero))
      lines.fail('a skew-symmetric matrix has zeros on its diagonal');
    add(i, j, value);
    if (symmetry === 'general' || i === j) continue;
    add(
      j,
      i,
      skew
        ? typeof value === 'bigint'
          ? -value
          : scalar.sub(scalar.zero, value)
        : symmetry === 'hermitian'
          ? scalar.conjugate(value)
          : value,
    );
  }
  if (lines.next()) lines.fail(`there are more entries than the ${entries} that the header states`);
}

/**
 * Reads a Matrix Market file: coordinate or array; real, complex, integer or pattern; of any symmetry. Repeated
 * entries are summed.
 *
 * @throws {@link cofactor!ParseError | ParseError} naming the line at fault.
 * @example
 * parseMatrixMarket('%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5').toArray(); // => [[0, 5], [5, 0]]
 */
export function parseMatrixMarket<T extends Scalar | 'stored' = Float64>(
  input: string | Bytes,
  options?: FileOptions<T> | null,
): Matrix<ScalarRead<T>> {
  const text = textOf(OP, input);
  const lines = new Lines(text);
  const header = readHeader(lines, options);
  if (2 * header.entries > text.length)
    lines.fail(`the file is cut off, as its ${text.length} characters cannot hold ${header.entries} entries`);
  let scalar = FIELDS.get(header.field)!;
  // Doubles are far faster than bigints, and sums of short integers are exact in them.
  if (
    wantedScalar(OP, options, scalar) === Float64 &&
    scalar.kind === 'bigint' &&
    !/\d{8}|\d[edq]/i.test(text)
  )
    scalar = Float64;
  const stored = zeros(OP, scalar, header.rows, header.cols);
  readEntries(lines, header, stored);
  return matrixInOrder(asWanted(OP, stored, options));
}

/** The text of a Matrix Market file that reads back bit for bit. `'coordinate'` leaves out the zeros. */
export function formatMatrixMarket(m: Operand, options?: { format?: 'array' | 'coordinate' } | null): string {
  const op = 'formatMatrixMarket';
  const a = readOperand(op, m);
  const { scalar } = a;
  const format = checkChoice(op, 'format', options?.format ?? 'array', ['array', 'coordinate']);
  if (scalar.kind === 'custom')
    throw new ScalarError(`${op}: the custom scalar ${scalar.name} has no such form; map it to Float64`);
  const field = isFloat(scalar) ? scalar.kind : scalar === Uint64 ? 'unsigned-integer' : 'integer';
  const entries: string[] = [];
  const write = (value: unknown, i: number, j: number): void => {
    const text =
      value instanceof Complex
        ? `${writeNumeral(value.re)} ${writeNumeral(value.im)}`
        : writeNumeral(value as number);
    if (format === 'array') entries.push(`${text}\n`);
    else if (text !== '0' && text !== '0 0') entries.push(`${i + 1} ${j + 1} ${text}\n`);
  };
  forEach(a, write, false);
  const sizes = `${a.rows} ${a.cols}${format === 'array' ? '' : ` ${entries.length}`}`;
  return withinMemory(
    op,
    () => `%%MatrixMarket matrix ${format} ${field} general\n${sizes}\n${entries.join('')}`,
  );
}
