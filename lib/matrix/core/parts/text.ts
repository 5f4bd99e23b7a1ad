// Matrices as text.
import { DomainError, show } from '../../../errors.js';
import { range } from '../../../linalg/permute.js';
import { readAt, type Strided } from '../../../storage/strided.js';

/** An abridged matrix shows this many rows and columns at each edge. */
const EDGE = 4;

/** The indices to show, with −1 for the gap. */
function shown(size: number, abridged: boolean): number[] {
  return abridged && size > 2 * EDGE + 2
    ? [...range(EDGE), -1, ...range(EDGE).map((k) => size - EDGE + k)]
    : range(size);
}

/** A line for each row, with every coefficient padded on the left to the widest, as Eigen does. */
export function formatMatrix(a: Strided, precision = 6, abridged = false): string {
  if (precision !== Infinity && !(Number.isInteger(precision) && precision >= 1 && precision <= 99)) {
    throw new DomainError(
      `format: precision must be a whole number from 1 to 99, or Infinity, not ${show(precision)}`,
    );
  }
  if (a.rows === 0 || a.cols === 0) return '';
  const columns = shown(a.cols, abridged);
  const cells = shown(a.rows, abridged).map((i) =>
    columns.map((j) => (i < 0 ? '⋮' : j < 0 ? '…' : a.scalar.format(readAt(a, i, j), precision))),
  );
  const width = cells.flat().reduce((widest, cell) => Math.max(widest, cell.length), 0);
  return cells.map((row) => row.map((cell) => cell.padStart(width)).join(' ')).join('\n');
}
