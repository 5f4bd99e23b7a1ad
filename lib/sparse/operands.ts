// A caller's operand of any kind as compressed columns.
import { newCompressed, storedValues, withColumn } from '../linalg/sparse/allocate.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { everyCoefficient, fromDense, valueAt } from '../linalg/sparse/dense.js';
import { filter } from '../linalg/sparse/select.js';
import { DiagonalMatrix } from '../matrix/topics/structure/diagonal.js';
import { Permutation } from '../matrix/topics/structure/permutation.js';
import { isZero } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import { asWanted, wantedScalar, type ReadOptions } from '../storage/convert.js';
import { copy } from '../storage/copy.js';
import { checkOperand, readOperand } from '../storage/operand.js';
import { isSparse } from './fields.js';
import { checkSparseScalar } from './lists.js';

/** Whether `value` is a sparse matrix, a diagonal or a permutation: one with a pattern of its own. @internal */
export function hasPattern(value: unknown): boolean {
  return isSparse(value) || value instanceof DiagonalMatrix || value instanceof Permutation;
}

/** The entries of an operand, of `scalar` if that is given, for reading. A dense one has an entry everywhere. @internal */
export function entriesOf(op: string, value: unknown, scalar?: Scalar): Compressed {
  checkOperand(op, value, scalar);
  checkSparseScalar(op, value.scalar);
  if (isSparse(value)) return value.compressed;
  if (!hasPattern(value)) return everyCoefficient(op, readOperand(op, value));
  const n = value.rows;
  const result = newCompressed(op, value.scalar, n, n, n);
  const rows = value instanceof Permutation ? value.indices : undefined;
  for (let j = 0; j < n; j++) {
    result.pointers[j + 1] = j + 1;
    result.indices[j] = rows ? rows[j] : j;
    result.values[j * value.scalar.width] = 1;
  }
  if (value instanceof DiagonalMatrix) copy(value.diagonal(), storedValues(result));
  return result;
}

/** What a reader found, in the scalar that `options` ask for. It may be `a` itself. @internal */
export function inWantedScalar(
  op: string,
  a: Compressed,
  options: ReadOptions | null | undefined,
): Compressed {
  const scalar = checkSparseScalar(op, wantedScalar(op, options, a.scalar));
  return scalar === a.scalar ? a : withColumn(op, a, asWanted(op, storedValues(a), options));
}

/** The coefficients of an operand that are not zero, on new arrays, in `scalar` if that is given. @internal */
export function nonZerosOf(op: string, value: unknown, scalar?: Scalar): Compressed {
  checkOperand(op, value);
  const options = { scalar: checkSparseScalar(op, scalar ?? value.scalar) };
  if (!hasPattern(value)) return fromDense(op, asWanted(op, readOperand(op, value), options));
  const a = inWantedScalar(op, entriesOf(op, value), options);
  return filter(op, a, (p) => !isZero(valueAt(a, p)));
}
