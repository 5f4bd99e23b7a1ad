// The JSON form of a sparse matrix. Whatever a release has written, every later one reads.
import { CofactorError, LimitError, ParseError, show } from '../errors.js';
import { storedValues } from '../linalg/sparse/allocate.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { matrixOf } from '../matrix/matrix.js';
import * as denseForm from '../matrix/core/parts/json.js';
import type { JsonCoefficient } from '../matrix/core/parts/json.js';
import type { ReadOptions } from '../storage/convert.js';
import { ColMajor } from '../storage/order.js';
import { checkSparseScalar } from './lists.js';
import { readCompressed } from './making.js';
import { inWantedScalar } from './operands.js';

/** What `toJSON` gives and `SparseMatrix.fromJSON` takes: compressed columns. */
export interface SparseJson {
  /** Says what this is. */
  format: 'cofactor-sparse-matrix';
  /** The version of the format. */
  version: 1;
  /** The name of a float scalar. */
  scalar: string;
  /** The number of rows. */
  rows: number;
  /** The number of columns. */
  cols: number;
  /** Where each column starts in the other two lists, and then their length. */
  pointers: number[];
  /** The row of each entry. */
  indices: number[];
  /** The value of each entry. */
  data: JsonCoefficient[];
}

/** @internal */
export const SPARSE_FORMAT = 'cofactor-sparse-matrix';

/** Plain arrays end a little past this, and the engine then stops the process. */
const MOST_LISTED = 1 << 26;

/** @internal */
export function toJson(a: Compressed): SparseJson {
  const { rows, cols, scalar } = a;
  if (Math.max(cols, a.indices.length) > MOST_LISTED) {
    throw new LimitError(
      `toJSON: ${cols} columns and ${a.indices.length} entries are past the limit of ${MOST_LISTED}; store the arrays of toCsc()`,
    );
  }
  const [pointers, indices] = [Array.from(a.pointers), Array.from(a.indices)];
  const { data } = denseForm.toJson(storedValues(a), ColMajor);
  return { format: SPARSE_FORMAT, version: 1, scalar: scalar.name, rows, cols, pointers, indices, data };
}

function refuse(fault: string, cause?: unknown): never {
  throw new ParseError(`fromJSON: ${fault}`, cause ? { cause } : undefined);
}

/** The value of `input` if it is text, and otherwise `input`. @internal */
export function parsed(input: unknown): unknown {
  try {
    return typeof input === 'string' ? JSON.parse(input) : input;
  } catch (cause) {
    return refuse(`the text is not JSON (${(cause as Error).message})`, cause);
  }
}

function decode({ version, scalar, rows, cols, pointers, indices, data }: SparseJson): Compressed {
  for (const [name, list] of Object.entries({ pointers, indices, data }))
    if (!Array.isArray(list)) refuse(`${name} must be a list, not ${show(list)}`);
  const column = {
    format: 'cofactor-matrix',
    version,
    scalar,
    rows: data.length,
    cols: 1,
    order: ColMajor,
    data,
  };
  const values = matrixOf(denseForm.fromJson(column, { scalar: 'stored' }).matrix);
  const stored = checkSparseScalar('fromJSON', values.scalar);
  if (data.length !== indices.length) refuse(`there are ${indices.length} indices and ${data.length} values`);
  return readCompressed('fromJSON', stored, rows, cols, 'column', { pointers, indices, values });
}

/** @internal */
export function fromJson(input: unknown, options?: ReadOptions | null): Compressed {
  const json = parsed(input) as SparseJson;
  if (json?.format !== SPARSE_FORMAT)
    refuse(`${show(json)} is not what toJSON of a sparse matrix gives; for a dense one, use Matrix.fromJSON`);
  let stored: Compressed;
  try {
    stored = decode(json);
  } catch (cause) {
    const isFault =
      cause instanceof CofactorError && !(cause instanceof ParseError || cause instanceof LimitError);
    throw isFault ? new ParseError(cause.message, { cause }) : cause;
  }
  return inWantedScalar('fromJSON', stored, options);
}
