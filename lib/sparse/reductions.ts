import { DomainError, show } from '../errors.js';
import { euclideanNorm, lpNorm } from '../linalg/reduce/norms.js';
import { countNonzero, squaredNorm, sum } from '../linalg/reduce/sums.js';
import { storedValues, widened } from '../linalg/sparse/allocate.js';
import { add, areEqual } from '../linalg/sparse/combine.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { diagonalOf } from '../linalg/sparse/dense.js';
import { occupiedRows } from '../linalg/sparse/occupied-rows.js';
import { adjoint, transpose } from '../linalg/sparse/transpose.js';
import { precisionFor } from '../matrix/core/comparisons.js';
import type { Lines, PerLine } from '../matrix/core/parts/vectorwise.js';
import { matrixOf } from '../matrix/matrix.js';
import { ONE_COL, ONE_ROW } from '../matrix/traits.js';
import { Float64 } from '../scalar/floats.js';
import type { Scalar, Value } from '../scalar/scalar.js';
import type { MixedScalars } from '../storage/mistakes.js';
import { checkOperand, type Operand } from '../storage/operand.js';
import type { ColMajor } from '../storage/order.js';
import type { Like } from '../storage/sizes.js';
import { blockOf, transposeOf, writeAt, zeros, type Strided } from '../storage/strided.js';
import { SparseArithmetic } from './arithmetic.js';
import type { SparseFields } from './fields.js';
import { entriesOf } from './operands.js';

/** Calls `visit` with the values of each column that has any. */
function forEachColumn(a: Compressed, visit: (values: Strided, j: number) => void): void {
  const { cols, pointers } = a;
  const values = storedValues(a);
  for (let j = 0; j < cols; j++)
    if (pointers[j] < pointers[j + 1])
      visit(blockOf(values, pointers[j], 0, pointers[j + 1] - pointers[j], 1), j);
}

/** The entries of a caller's `b` if it has the shape of `a`. */
function comparable(op: string, a: Compressed, b: unknown): Compressed | undefined {
  checkOperand(op, b, a.scalar);
  return a.rows === b.rows && a.cols === b.cols ? entriesOf(op, b) : undefined;
}

function areNear(op: string, a: Compressed, b: Compressed, precision: number): boolean {
  const gaps = add(op, widened(op, a), widened(op, b), -1);
  const [gap, ...norms] = [gaps, a, b].map((m) => euclideanNorm(storedValues(m)));
  return gap < Infinity ? gap <= precision * Math.min(...norms, Number.MAX_VALUE) : areEqual(a, b);
}

/** The columns or the rows of a sparse matrix, which `colwise()` and `rowwise()` give. Each is called a line here. */
export class SparseLines<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out L extends Lines,
> {
  /** @internal */
  constructor(
    private readonly matrix: SparseFields<S, R, C>,
    private readonly lines: L,
  ) {}

  /** The sum of each line. */
  sum(): PerLine<S, R, C, ColMajor, L> {
    return this.reduce('sum', this.matrix.scalar, sum);
  }

  /** The Euclidean norm of each line. */
  norm(): PerLine<S['measure'], R, C, ColMajor, L> {
    return this.reduce('norm', this.matrix.scalar.measure, lpNorm);
  }

  /** The sum of the squared magnitudes of each line. */
  squaredNorm(): PerLine<S['measure'], R, C, ColMajor, L> {
    return this.reduce('squaredNorm', this.matrix.scalar.measure, squaredNorm);
  }

  /** How many coefficients of each line are not zero. A stored zero does not count. */
  count(): PerLine<Float64, R, C, ColMajor, L> {
    return this.reduce('count', Float64, (_, line) => countNonzero(line));
  }

  private reduce<T>(op: string, scalar: Scalar, reduction: (op: string, line: Strided) => unknown): T {
    const a = this.matrix.compressed;
    const byColumns = this.lines === 'columns';
    const result = zeros(op, scalar, byColumns ? 1 : a.rows, byColumns ? a.cols : 1);
    const row = byColumns ? result : transposeOf(result);
    forEachColumn(byColumns ? a : transpose(a, op), (line, k) => writeAt(row, 0, k, reduction(op, line)));
    return matrixOf(result, byColumns ? ONE_ROW : ONE_COL) as T;
  }
}

/** Reductions and comparisons */
export abstract class SparseReductions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
> extends SparseArithmetic<S, R, C> {
  /** The sum of the coefficients. */
  sum(): Value<S> {
    return sum('sum', storedValues(this.compressed));
  }

  /** The sum of the diagonal. */
  trace(): Value<S> {
    return sum('trace', diagonalOf('trace', this.compressed));
  }

  /** The Frobenius norm. It neither overflows nor underflows on the way. */
  norm(): number {
    return lpNorm('norm', storedValues(this.compressed));
  }

  /** The sum of the squared magnitudes. */
  squaredNorm(): number {
    return squaredNorm('squaredNorm', storedValues(this.compressed)) as number;
  }

  /** The induced norm: the largest sum of magnitudes in a column (1) or in a row (`Infinity`). */
  operatorNorm(p: number): number {
    const op = 'operatorNorm';
    if (p !== 1 && p !== Infinity) {
      throw new DomainError(
        `${op}: p must be 1 or Infinity for a sparse matrix, not ${show(p)}; the 2-norm is the singular value of truncatedSvd(a, 1)`,
      );
    }
    const a = this.compressed;
    let largest = 0;
    forEachColumn(p === 1 ? a : transpose(occupiedRows(a).compact, op), (line) => {
      largest = Math.max(largest, lpNorm(op, line, 1));
    });
    return largest;
  }

  /**
   * The columns, to reduce each to a coefficient of a dense row.
   *
   * @example
   * SparseMatrix.fromDiagonals(2, 3, { 0: 1, 1: 5 }).colwise().sum().toFlat(); // => [1, 6, 5]
   */
  colwise(): SparseLines<S, R, C, 'columns'> {
    return new SparseLines<S, R, C, 'columns'>(this, 'columns');
  }

  /** The rows, to reduce each to a coefficient of a dense column. */
  rowwise(): SparseLines<S, R, C, 'rows'> {
    return new SparseLines<S, R, C, 'rows'>(this, 'rows');
  }

  /** Whether `b`, sparse or dense, has this shape and these coefficients, whichever it stores. NaN equals nothing. */
  equals<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): boolean {
    const other = comparable('equals', this.compressed, b);
    return other !== undefined && areEqual(this.compressed, other);
  }

  /**
   * Whether `b`, sparse or dense, has this shape and ‖this − b‖ ≤ precision·min(‖this‖, ‖b‖). The default precision is
   * 1e-12 in double and 1e-5 in single.
   */
  isApprox<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
    precision?: number,
  ): boolean {
    const other = comparable('isApprox', this.compressed, b);
    const allowed = precisionFor('isApprox', this.scalar, precision);
    return other !== undefined && areNear('isApprox', this.compressed, other, allowed);
  }

  /** Whether this is square and {@link isApprox} its adjoint. */
  isSelfAdjoint(precision?: number): boolean {
    const [op, a] = ['isSelfAdjoint', this.compressed];
    const allowed = precisionFor(op, this.scalar, precision);
    return a.rows === a.cols && areNear(op, a, adjoint(a, op), allowed);
  }
}
