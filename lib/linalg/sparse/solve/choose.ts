// The cheapest way to solve with a square sparse matrix: substitution, Cholesky, LDLᴴ or LU. It refuses a matrix that is
// singular at the working precision in whatever units.
import { SingularMatrixError } from '../../../errors.js';
import { onPattern } from '../allocate.js';
import { doubleOf } from '../../../scalar/floats.js';
import type { Compressed } from '../compressed.js';
import { matchedUnits, sizeOfEntry } from '../matched-units.js';
import { slotsOf } from '../residual.js';
import {
  asTriangle,
  entriesOf,
  firstZeroPivot,
  type SparseTriangle,
  substituteSparse,
} from '../triangular.js';
import { generalMethod } from './general.js';
import { isRegular, type Method, throughDoubles } from './method.js';
import { selfAdjointMethod } from './self-adjoint.js';

function singular(op: string, { rows, cols }: Compressed, why: string): SingularMatrixError {
  return new SingularMatrixError(
    `${op}: the ${rows}×${cols} sparse matrix is singular${why}; use leastSquares`,
  );
}

/** Throws for the first row, or else column, that has only zeros. */
function checkNoEmptyLine(op: string, a: Compressed): void {
  const [rows, cols] = [new Uint8Array(a.rows), new Uint8Array(a.cols)];
  for (let j = 0; j < a.cols; j++) {
    for (let p = a.pointers[j], end = a.pointers[j + 1]; p < end; p++)
      if (sizeOfEntry(a, p) > 0) rows[a.indices[p]] = cols[j] = 1;
  }
  const [row, column] = [rows.indexOf(0), cols.indexOf(0)];
  const lines = [...(row < 0 ? [] : [`row ${row}`]), ...(column < 0 ? [] : [`column ${column}`])];
  if (lines.length > 0)
    throw singular(op, a, `, as ${lines.join(' and ')} ${lines.length > 1 ? 'are' : 'is'} empty`);
}

/** Substitution gives the same digits in any units, and so needs none. */
function triangularMethod(op: string, a: Compressed, shape: SparseTriangle): Method {
  const zero = firstZeroPivot(shape);
  if (zero >= 0) throw singular(op, a, `, as it is triangular with a zero at (${zero}, ${zero})`);
  const matrix = onPattern(a, doubleOf(a.scalar), new Float64Array(a.values));
  const triangle = { ...shape, values: matrix.values };
  const solve: Method['solve'] = (workspace, b) =>
    throughDoubles(workspace, b, (x) => {
      for (let j = 0; j < x.cols; j++) substituteSparse(triangle, slotsOf(x.col(j)), false);
    });
  return {
    name: 'triangular',
    scalar: a.scalar,
    nonZeros: () => entriesOf(shape),
    scales: undefined,
    matrix,
    rcond: 0,
    solve,
  };
}

/** The method for the finite, square `a`. */
export function chooseMethod(op: string, a: Compressed): Method {
  checkNoEmptyLine(op, a);
  const triangle = asTriangle(a);
  if (triangle) return triangularMethod(op, a, triangle);
  const selfAdjoint = selfAdjointMethod(op, a);
  if (selfAdjoint && isRegular(selfAdjoint)) return selfAdjoint;
  const units = matchedUnits(a);
  if (!units.perfect) throw singular(op, a, ', as some of its columns have all their entries in fewer rows');
  // If its diagonal holds the large entries, a self-adjoint matrix was in its best units already.
  const judged = selfAdjoint && units.rowOf.every((i, j) => i === j);
  const found = judged ? selfAdjoint.rcond : generalMethod(op, a, units);
  if (typeof found === 'number')
    throw singular(op, a, ` in ${a.scalar.name} (rcond ${found.toPrecision(2)})`);
  return found;
}
