import { ColMajor } from './order.js';
import { isContiguous, runsAlongRows, transposeOf, type Strided } from './strided.js';

/** A run of `length` coefficients: from slot `p` in steps of `pStep` in one matrix, and from `q` in the other. */
export type RunVisitor = (length: number, p: number, pStep: number, q: number, qStep: number) => void;

/** Walks two matrices of one shape together, in runs as long as their layouts allow, along the memory of `a`. */
export function forEachRun(a: Strided, b: Strided, visit: RunVisitor): void {
  if (runsAlongRows(a)) return forEachRun(transposeOf(a), transposeOf(b), visit);
  const { rows, cols } = a;
  if (rows === 0 || cols === 0) return;
  if (isContiguous(a, ColMajor) && isContiguous(b, ColMajor)) {
    return visit(rows * cols, a.offset, a.scalar.width, b.offset, b.scalar.width);
  }
  for (let j = 0; j < cols; j++) {
    visit(rows, a.offset + j * a.colStride, a.rowStride, b.offset + j * b.colStride, b.rowStride);
  }
}

/** A run of `length` numbers in three matrices: from slot `p` in steps of `pStep` in the first, and so on. */
type TripleVisitor = (
  length: number,
  p: number,
  pStep: number,
  q: number,
  qStep: number,
  r: number,
  rStep: number,
) => void;

/** A column shorter than this costs more to start on than a stride costs along a row. */
const SHORT_RUN = 8;

/**
 * Walks the real numbers of three matrices of one shape and scalar together, in runs as long as their layouts allow,
 * along the memory of `a`. The two parts of a complex coefficient are two such numbers.
 */
export function forEachRunOfThree(a: Strided, b: Strided, c: Strided, visit: TripleVisitor): void {
  const { width } = a.scalar;
  if (a.rows === 0 || a.cols === 0) return;
  if (runsAlongRows(a)) [a, b, c] = [transposeOf(a), transposeOf(b), transposeOf(c)];
  if (isContiguous(a, ColMajor) && isContiguous(b, ColMajor) && isContiguous(c, ColMajor))
    return visit(a.rows * a.cols * width, a.offset, 1, b.offset, 1, c.offset, 1);
  if (a.rows < SHORT_RUN && a.rows < a.cols) [a, b, c] = [transposeOf(a), transposeOf(b), transposeOf(c)];
  for (let j = 0; j < a.cols; j++) {
    for (let part = 0; part < width; part++) {
      const [p, q, r] = [a.offset + j * a.colStride, b.offset + j * b.colStride, c.offset + j * c.colStride];
      visit(a.rows, p + part, a.rowStride, q + part, b.rowStride, r + part, c.rowStride);
    }
  }
}
