import { occupancy } from '../linalg/sparse/occupancy.js';
import { isSparse } from '../sparse/fields.js';
import { nonZerosOf } from '../sparse/operands.js';
import { matrixOf } from '../matrix/matrix.js';
import { Bool } from '../scalar/bool.js';
import { Float32 } from '../scalar/floats.js';
import { readOperand, type Operand } from '../storage/operand.js';
import { shapeText } from '../storage/strided.js';
import { drawMap, titleOf } from './picture.js';

/** The most cells along a side. A larger pattern is shrunk. */
const MOST_CELLS = 200;

/** From the cells with the fewest entries to those with the most. The lightest still shows a lone entry on white. */
const SHADES = ['#7ba7d1', '#4a83bd', '#245fa0', '#08407f'];

/**
 * A picture of where a sparse matrix has entries, or a dense one nonzeros, as SVG text. Past 200 rows or columns, a
 * cell stands for a block, and is darker the more entries that holds.
 *
 * @example
 * spySvg(SparseMatrix.identity(1000), { title: 'Identity' }).startsWith('<svg'); // => true
 */
export function spySvg(m: Operand, options?: { title?: string } | null): string {
  const op = 'spySvg';
  const title = titleOf(op, options);
  const a = isSparse(m) ? m.compressed : nonZerosOf(op, matrixOf(readOperand(op, m)).cast(Bool), Float32);
  const cells = occupancy(a, MOST_CELLS);
  const shrunk = Math.max(a.rows, a.cols) > MOST_CELLS;
  const most = cells.reduce((largest, row) => Math.max(largest, ...row), 1);
  const fills = cells.map((row) =>
    Array.from(row, (count) => (count ? SHADES[Math.ceil(SHADES.length * Math.sqrt(count / most)) - 1] : '')),
  );
  const count = a.pointers[a.cols];
  const caption = `${shapeText(a)}, ${count} ${count === 1 ? 'entry' : 'entries'}${shrunk ? ', in blocks' : ''}`;
  return drawMap(a, title, caption, fills);
}
