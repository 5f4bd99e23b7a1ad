// What the functions of this entry point take and give.
import { ScalarError } from '../errors.js';
import { Matrix, matrixOf } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import { Float64 } from '../scalar/floats.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { readOperand } from '../storage/operand.js';

/** An operand as a matrix, for reading. */
export function readSignal(op: string, value: unknown): AnyMatrix {
  return value instanceof Matrix ? value : matrixOf(readOperand(op, value));
}

/** A float matrix as it is, and an integer one as doubles. */
export function asFloats(op: string, m: AnyMatrix): AnyMatrix {
  if (m.scalar.kind === 'custom')
    throw new ScalarError(`${op}: is not defined for ${m.scalar.name}; map it to Float64`);
  return isFloat(m.scalar) ? m : m.cast(Float64);
}

/** A result under the scalar and sizes that its function declares, which the compiler cannot follow through the work. */
export function asDeclared<S extends Scalar, R extends number, C extends number>(
  result: AnyMatrix,
): Matrix<S, R, C> {
  return result as unknown as Matrix<S, R, C>;
}
