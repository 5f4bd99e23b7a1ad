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
