import { placeOf, toDense, valueAt } from '../linalg/sparse/dense.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { Scalar, Value } from '../scalar/scalar.js';
import { checkPosition } from '../storage/operand.js';
import { SparseFields } from './fields.js';

/** Entries */
export abstract class SparseAccess<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseFields<S, R, C> {
  /** The number of stored entries, stored zeros among them. */
  nonZeros(): number {
    return this.compressed.pointers[this.cols];
  }

  /** The coefficient in row `i` and column `j`, which is zero if it is not stored. */
  get(i: number, j: number): Value<S> {
    checkPosition('get', this, i, j);
    const p = placeOf(this.compressed, i, j);
    return p < 0 ? this.scalar.zero : valueAt(this.compressed, p);
  }

  /** A dense copy. */
  toDense(): Matrix<S, R, C> {
    return matrixOf(toDense('toDense', this.compressed));
  }
}
