// What the tests of pencils and of matrix equations share.
import { readFileSync } from 'node:fs';
import { complex, Matrix } from '../../lib/index.js';
import { FLOATS, random, widened } from '../support/matrices.js';

const CASES = JSON.parse(readFileSync(new URL('fixtures/control.json', import.meta.url), 'utf8'));

const matrixOf = (rows, scalar) =>
  Matrix.from(
    rows.map((row) => row.map(([re, im]) => (scalar.width === 2 ? complex(re, im) : re))),
    { scalar },
  );

/** SciPy's cases of one call, in each scalar of their kind. The answer is in `FLOATS[2]`, as eigenvalues may be complex. */
export function scipyCases(call) {
  return CASES.filter((found) => found.call === call).flatMap(({ kind, operands, expected, ...rest }) =>
    FLOATS.filter((scalar) => scalar.kind === kind).map((scalar) => ({
      ...rest,
      scalar,
      operands: operands.map((rows) => matrixOf(rows, scalar)),
      expected: matrixOf(expected, FLOATS[2]),
    })),
  );
}

export const eye = (n, scalar = FLOATS[0]) => new Matrix(n, n, { scalar }).setIdentity();
export const diag = (...values) => Matrix.from(values).asDiagonal().eval();

/** A diagonal of powers of two from 2^−reach to 2^reach. */
export const units = (n, seed, reach, scalar = FLOATS[0]) =>
  diag(...Array.from(random(FLOATS[0], n, 1, seed).toFlat(), (x: number) => 2 ** Math.round(reach * x))).cast(
    scalar,
  );

/** A dense unitary matrix, which hides the structure of another. */
export const turn = (n, seed, scalar = FLOATS[0]) =>
  widened(random(scalar, n, n, seed))
    .householderQr()
    .matrixQ();
