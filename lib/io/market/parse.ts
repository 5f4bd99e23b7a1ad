// Matrix Market files as dense and as sparse matrices.
import { ScalarError } from '../../errors.js';
import { checkLimits } from '../../linalg/sparse/allocate.js';
import { TripletList } from '../../linalg/sparse/triplets.js';
import { matrixInOrder, type Matrix } from '../../matrix/matrix.js';
import { Complex128, Float64, type FloatScalar } from '../../scalar/floats.js';
import { imagPart, isZero, realPart, type Num } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';
import { sparseOf } from '../../sparse/fields.js';
import '../../sparse/matrix.js';
import { checkSparseScalar, type FloatRead } from '../../sparse/lists.js';
import type { SparseMatrix } from '../../sparse/matrix.js';
import { inWantedScalar } from '../../sparse/operands.js';
import { asWanted, losslessConverter, wantedScalar, type ScalarRead } from '../../storage/convert.js';
import { readAt, writeAt, zeros, type Strided } from '../../storage/strided.js';
import { textOf, type Bytes } from '../input.js';
import { checkClaim, checkSparseClaim, type FileOptions } from '../limits.js';
import { readEntries, readHeader, type Coefficient } from './entries.js';
import { Lines } from './lines.js';

/** With more coefficients than this for each entry, only the entries are converted to the scalar that is wanted. */
const COEFFICIENTS_PER_ENTRY = 16;

function addEntry(lines: Lines, a: Strided, i: number, j: number, given: Coefficient): void {
  const { scalar } = a;
  const old = readAt(a, i, j);
  const value = scalar.kind === 'bigint' ? BigInt(given as number | bigint) : given;
  const exact = typeof value === 'bigint' ? (old as bigint) + value : undefined;
  if (exact !== undefined && scalar.add(exact, 0n) !== exact)
    lines.fail(`the integer ${exact} does not fit in ${scalar.name}`);
  writeAt(a, i, j, scalar.equals(old, scalar.zero) ? value : scalar.add(old, value));
}

/**
 * Reads a Matrix Market file: coordinate or array; real, complex, integer or pattern; of any symmetry. Repeated
 * entries are summed.
 *
 * @throws {@link cofactor!ParseError | ParseError} naming the line at fault.
 * @example
 * parseMatrixMarket('%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5').toArray(); // => [[0, 5], [5, 0]]
 */
export function parseMatrixMarket<T extends Scalar | 'stored' = Float64>(
  input: string | Bytes,
  options?: FileOptions<T> | null,
): Matrix<ScalarRead<T>> {
  const op = 'parseMatrixMarket';
  const lines = new Lines(op, textOf(op, input));
  const header = readHeader(lines, (rows, cols, coordinate) =>
    checkClaim(
      op,
      [rows, cols],
      options,
      coordinate ? 'read it with parseSparseMatrixMarket or loadSparse, or ' : '',
    ),
  );
  const { rows, cols } = header;
  const wanted = wantedScalar(op, options, header.scalar);
  // Doubles are far faster than bigints, and sums of short integers are exact in them.
  const short = wanted === Float64 && header.scalar.kind === 'bigint' && !/\d{8}|\d[edq]/i.test(lines.text);
  const stored = zeros(op, short ? Float64 : header.scalar, rows, cols);
  const few = wanted !== stored.scalar && COEFFICIENTS_PER_ENTRY * header.entries < rows * cols;
  const places: number[] = [];
  readEntries(lines, header, (i, j, value) => {
    addEntry(lines, stored, i, j, value);
    if (few) places.push(i + j * rows);
  });
  if (!few) return matrixInOrder(asWanted(op, stored, { scalar: wanted }));
  const [result, convert] = [zeros(op, wanted, rows, cols), losslessConverter(op, stored.scalar, wanted)];
  for (const place of places) {
    const [i, j] = [place % rows, Math.floor(place / rows)];
    writeAt(result, i, j, convert(readAt(stored, i, j)));
  }
  return matrixInOrder(result);
}

/** An integer of a file as a number that the float `scalar` holds exactly. */
function exactly(op: string, value: number | bigint, scalar: Scalar): number {
  const held = scalar.real.coerce(Number(value), op) as number;
  if (!(held < value || held > value)) return held;
  const advice = Number.isSafeInteger(value)
    ? 'pass the option scalar: Float64'
    : "use parseMatrixMarket with scalar: 'stored'";
  throw new ScalarError(`${op}: reading ${value} as ${scalar.name} would lose digits; ${advice}`);
}

/**
 * Reads a Matrix Market file of any kind as a sparse matrix, in time and memory that go with its entries. Repeated
 * entries are summed, and the zeros that a coordinate file lists stay stored. `maxCoefficients` limits the columns
 * and the entries, not their product with the rows.
 *
 * @throws {@link cofactor!ParseError | ParseError} naming the line at fault.
 * @example
 * parseSparseMatrixMarket('%%MatrixMarket matrix coordinate real symmetric\n90000 90000 1\n2 1 5').nonZeros(); // => 2
 */
export function parseSparseMatrixMarket<T extends FloatScalar | 'stored' = Float64>(
  input: string | Bytes,
  options?: FileOptions<T> | null,
): SparseMatrix<FloatRead<T>> {
  const op = 'parseSparseMatrixMarket';
  const lines = new Lines(op, textOf(op, input));
  const header = readHeader(lines, (rows, cols) => checkLimits(op, rows, cols));
  const { rows, cols, coordinate, entries } = header;
  checkSparseClaim(op, cols, entries, options);
  const stored = header.scalar.width === 2 ? Complex128 : Float64;
  const wanted = checkSparseScalar(op, wantedScalar(op, options, stored));
  const list = new TripletList(
    op,
    stored,
    !coordinate ? undefined : header.symmetry === 'general' ? entries : 2 * entries,
  );
  const integers = header.scalar.kind === 'bigint';
  readEntries(lines, header, (i, j, given) => {
    const value = integers ? exactly(op, given as number | bigint, wanted) : (given as Num);
    if (coordinate || !isZero(value)) list.push(i, j, realPart(value), imagPart(value));
  });
  return sparseOf(inWantedScalar(op, list.compress(rows, cols), options));
}
