import { timesDense } from '../linalg/sparse/times-dense.js';
import { adjoint, transpose } from '../linalg/sparse/transpose.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import type { Scalar } from '../scalar/scalar.js';
import { checkInner, readOperand, type Operand } from '../storage/operand.js';
import type { Like } from '../storage/sizes.js';
import { zeros } from '../storage/strided.js';
import { SparseAccess } from './access.js';
import { sparseOf } from './fields.js';
import type { SparseMatrix } from './matrix.js';

/** Arithmetic */
export abstract class SparseArithmetic<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseAccess<S, R, C> {
  /** The transpose, as a new matrix. */
  transpose(): SparseMatrix<S, C, R> {
    return sparseOf(transpose(this.compressed));
  }

  /** The conjugate transpose, as a new matrix. */
  adjoint(): SparseMatrix<S, C, R> {
    return sparseOf(adjoint(this.compressed));
  }

  /** The product with a dense matrix. */
  mul<K extends number, N extends number>(b: Operand<S, Like<C, K>, N>): Matrix<S, R, N> {
    const right = readOperand('mul', b, this.scalar);
    checkInner('mul', this, right);
    const result = zeros('mul', this.scalar, this.rows, right.cols);
    timesDense(this.compressed, 'left', right, result);
    return matrixOf(result);
  }
}
