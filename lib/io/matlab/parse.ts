// MATLAB's and Octave's files of variables: which format a file has, and all its numbers.
import { LimitError } from '../../errors.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Float64, FloatScalar } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { sparseOf } from '../../sparse/fields.js';
import type { FloatRead } from '../../sparse/lists.js';
import '../../sparse/matrix.js';
import type { SparseMatrix } from '../../sparse/matrix.js';
import type { ScalarRead } from '../../storage/convert.js';
import type { Tensor } from '../../tensor/tensor.js';
import { bytesOf, MOST_TEXT_BYTES, startsWith, type Bytes } from '../input.js';
import { withinMemory, type FileOptions } from '../limits.js';
import { matrixOrTensor, type Variable, type Variables } from '../variables.js';
import { HEADER, VERSION } from './elements.js';
import { isLevel4, level4Variables } from './level4.js';
import { level5Variables } from './level5.js';
import { isOctaveText } from './octave-records.js';
import { octaveVariables } from './octave.js';
import { Source } from './source.js';

/** A variable that `parseMat` gives for the option `scalar: T`. */
export type MatValue<T extends Scalar | 'stored' = Float64> =
  Matrix<ScalarRead<T>> | Tensor<ScalarRead<T>> | SparseMatrix<FloatRead<Extract<T, FloatScalar | 'stored'>>>;

const op = 'parseMat';

/** Each takes some hundred times its least size in a file. */
const MOST_VARIABLES = 100_000;

const SAVE_AGAIN = 'save it again with -v7';
const FOREIGN = [
  ['\x89HDF', `this is HDF5, as MATLAB’s version 7.3 is; ${SAVE_AGAIN}`],
  ['Octave-1-', `this is Octave’s own binary format; ${SAVE_AGAIN}`],
  ['\x1f\x8b', 'this is compressed with gzip; expand it first, or use load'],
  ['PK\x03\x04', 'this is a ZIP archive; for an .npz, use parseNpz'],
];

function variablesOf(file: Source, bytes: Uint8Array): Iterable<[string, Variable]> {
  if (isLevel4(bytes)) return level4Variables(file, bytes);
  const order = bytes.subarray(HEADER.order);
  const bigEndian = startsWith(order, 'MI');
  if (bigEndian || startsWith(order, 'IM')) {
    const version = new DataView(bytes.buffer, bytes.byteOffset).getUint16(HEADER.version, !bigEndian);
    if (version === VERSION.level5) return level5Variables(file, bytes, bigEndian);
    if (version === VERSION.hdf5) file.fail(`this is MATLAB’s version 7.3, which is HDF5; ${SAVE_AGAIN}`);
  }
  if (startsWith(bytes, 'MATLAB')) file.fail();
  const foreign = FOREIGN.find(([signature]) => startsWith(bytes, signature));
  if (foreign) file.fail(foreign[1]);
  if (bytes.length > MOST_TEXT_BYTES)
    throw new LimitError(`${op}: this is no binary MAT-file, and too long for Octave’s text; ${SAVE_AGAIN}`);
  // A character for each byte, since the lengths of strings count bytes.
  const plain = bytes.subarray(startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0);
  const text = withinMemory(op, () => new TextDecoder('latin1').decode(plain));
  if (isOctaveText(text)) return octaveVariables(file, text);
  return file.fail(
    'this is no MAT-file, nor Octave’s text; what save -ascii writes is a table, for parseCsv',
  );
}

/** Of two variables with one name the later counts, as in MATLAB. @internal */
export function openMat(bytes: Bytes, options: FileOptions | null | undefined): Variables {
  const variables: Variables = new Map();
  for (const [name, variable] of variablesOf(new Source(op, options), bytesOf(op, bytes))) {
    if (variables.set(name, () => variable).size > MOST_VARIABLES)
      throw new LimitError(`${op}: the file is past the limit of ${MOST_VARIABLES} variables; split it`);
  }
  return variables;
}

/**
 * Reads a `.mat` file of MATLAB's levels 4 and 5 (`-v4`, `-v6`, `-v7`) or in Octave's text format: a `Matrix` for each
 * variable of two axes, a `Tensor` for one of more, and a `SparseMatrix` for a sparse one. Logicals count as numbers.
 * Text, cells, structures and objects are passed over.
 *
 * @throws {@link cofactor!ParseError | ParseError} for a damaged file, or one of version 7.3.
 * @example
 * [...parseMat(formatMat({ a: Matrix2d.identity(), k: SparseMatrix.identity(9) })).keys()]; // => ['a', 'k']
 */
export function parseMat<T extends Scalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): Map<string, MatValue<T>> {
  const values = new Map<string, MatValue<T>>();
  for (const [name, look] of openMat(input, options)) {
    const variable = look();
    if (variable.kind === 'dense') values.set(name, matrixOrTensor<ScalarRead<T>>(op, variable.read()));
    if (variable.kind === 'sparse')
      values.set(
        name,
        sparseOf<SparseMatrix<FloatRead<Extract<T, FloatScalar | 'stored'>>>>(variable.read()),
      );
  }
  return values;
}
