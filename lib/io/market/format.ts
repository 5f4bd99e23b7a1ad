// Dense and sparse matrices as Matrix Market files.
import { checkChoice, ScalarError } from '../../errors.js';
import { forEachEntry, valueAt } from '../../linalg/sparse/dense.js';
import { Complex } from '../../scalar/complex.js';
import { Uint64 } from '../../scalar/integers.js';
import { isFloat } from '../../scalar/scalar.js';
import { isSparse } from '../../sparse/fields.js';
import { forEach } from '../../storage/loops.js';
import { checkOperand, readOperand, type Operand } from '../../storage/operand.js';
import { withinMemory } from '../limits.js';
import { writeNumeral } from '../numerals.js';

/** Lines are joined this many at a time, since each small string takes several times its length. */
const LINES_PER_PIECE = 4096;

const numeralsOf = (value: unknown): string =>
  value instanceof Complex
    ? `${writeNumeral(value.re)} ${writeNumeral(value.im)}`
    : writeNumeral(value as number);

/**
 * The text of a Matrix Market file that reads back bit for bit. The format is `'array'` for a dense matrix unless it is
 * asked to be `'coordinate'`, which leaves out the zeros. For a sparse one it is `'coordinate'`, with every stored entry.
 *
 * @example
 * formatMatrixMarket(SparseMatrix.fromTriplets(9, 9, [[2, 0, 0.5]])).split('\n')[2]; // => '3 1 0.5'
 */
export function formatMatrixMarket(m: Operand, options?: { format?: 'array' | 'coordinate' } | null): string {
  const op = 'formatMatrixMarket';
  checkOperand(op, m);
  const { scalar } = m;
  const format = checkChoice(op, 'format', options?.format ?? (isSparse(m) ? 'coordinate' : 'array'), [
    'array',
    'coordinate',
  ]);
  if (scalar.kind === 'custom')
    throw new ScalarError(`${op}: the custom scalar ${scalar.name} has no such form; map it to Float64`);
  const field = isFloat(scalar) ? scalar.kind : scalar === Uint64 ? 'unsigned-integer' : 'integer';
  const lines: string[] = [];
  let [body, count] = ['', 0];
  const write = (line: string): void => {
    count++;
    if (lines.push(line) === LINES_PER_PIECE) body += lines.splice(0).join('');
  };
  return withinMemory(op, () => {
    if (isSparse(m) && format === 'coordinate') {
      const a = m.compressed;
      forEachEntry(a, (p, i, j) => write(`${i + 1} ${j + 1} ${numeralsOf(valueAt(a, p))}\n`));
    } else {
      const writeCoefficient = (value: unknown, i: number, j: number): void => {
        const text = numeralsOf(value);
        if (format === 'array') write(`${text}\n`);
        else if (text !== '0' && text !== '0 0') write(`${i + 1} ${j + 1} ${text}\n`);
      };
      forEach(isSparse(m) ? m.toDense() : readOperand(op, m), writeCoefficient, false);
    }
    const sizes = `${m.rows} ${m.cols}${format === 'array' ? '' : ` ${count}`}`;
    return `%%MatrixMarket matrix ${format} ${field} general\n${sizes}\n${body}${lines.join('')}`;
  });
}
