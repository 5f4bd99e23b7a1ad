import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CofactorError, DomainError, ParseError, ScalarError, show } from '../errors.js';
import { formatCsv, type CsvFormat } from '../io/csv/format.js';
import { parseCsv, type CsvOptions, type Table } from '../io/csv/parse.js';
import { couldBeData, tableOf } from '../io/csv/warnings.js';
import { textOf } from '../io/input.js';
import { limitOf, withinMemory, type FileOptions } from '../io/limits.js';
import { formatMatrixMarket } from '../io/market/format.js';
import { parseMatrixMarket, parseSparseMatrixMarket } from '../io/market/parse.js';
import { formatMat } from '../io/matlab/format.js';
import { openMat } from '../io/matlab/parse.js';
import { formatNpy, npyMatrix, readNpy } from '../io/numpy/npy.js';
import { formatNpz, listNpz, npzVariables } from '../io/numpy/npz.js';
import { formatSparseNpz, parseSparseNpz } from '../io/numpy/sparse.js';
import { chooseMatrix, chooseVariable } from '../io/variables.js';
import { Matrix } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import type { Float64, FloatScalar } from '../scalar/floats.js';
import type { Scalar } from '../scalar/scalar.js';
import { isSparse, sparseOf, type AnySparse } from '../sparse/fields.js';
import { parsed, SPARSE_FORMAT } from '../sparse/json.js';
import type { FloatRead } from '../sparse/lists.js';
import { SparseMatrix } from '../sparse/matrix.js';
import type { ScalarRead } from '../storage/convert.js';
import { isOperand, type Operand } from '../storage/operand.js';
import { readWhole } from './disk.js';
import { writeWhole } from './write.js';

/** The options of `load`: those of `parseCsv`, which other formats ignore, and one for archives. */
export interface LoadOptions<T extends Scalar | 'stored' = Scalar | 'stored'> extends CsvOptions<T> {
  /** Which array of an `.npz` or a `.mat` to take, if it has several. */
  name?: string;
}

/** The options of `loadSparse`. */
export interface LoadSparseOptions<
  T extends FloatScalar | 'stored' = FloatScalar | 'stored',
> extends FileOptions<T> {
  /** Which matrix of a file to take, if it has several. */
  name?: string;
}

/** The options of `save`: those of `formatCsv`, which other formats ignore, and one for MATLAB. */
export interface SaveOptions extends CsvFormat {
  /** The name of the variable in a `.mat`. By default, `A`. */
  name?: string;
}

/** `load` passes on no more warnings than this for one file, and then their number. */
const MOST_WARNINGS_EMITTED = 10;

interface Format {
  readSparse?(bytes: Uint8Array, options: LoadSparseOptions): AnySparse;
  read(bytes: Uint8Array, options: LoadOptions): AnyMatrix | Table<Scalar>;
  write(m: Operand, options: SaveOptions): string | Uint8Array;
}

const table = (usual: string): Format => ({
  read(bytes, options) {
    const text = textOf('parseCsv', bytes);
    return /^\s*%%MatrixMarket/i.test(text) ? parseMatrixMarket(text, options) : parseCsv(text, options);
  },
  write: (m, { names, delimiter = usual }) => formatCsv(m, { names, delimiter }),
});

function readArchive(bytes: Uint8Array, options: LoadOptions): AnyMatrix {
  const op = 'parseNpz';
  const entries = listNpz(op, bytes, options);
  if (options.name === undefined && ['format', 'shape', 'data'].every((name) => entries.has(name)))
    throw new ParseError(
      `${op}: it holds a sparse matrix of SciPy’s; use loadSparse, or choose an array with the option name`,
    );
  return chooseMatrix(op, npzVariables(op, entries, options), options.name);
}

const formatOf = (json: unknown): unknown => (json as { format?: unknown } | null)?.format;

const FORMATS: Record<string, Format> = {
  csv: table(','),
  tsv: table('\t'),
  txt: table(' '),
  dat: table(' '),
  mtx: { read: parseMatrixMarket, readSparse: parseSparseMatrixMarket, write: (m) => formatMatrixMarket(m) },
  npy: {
    read: (bytes, options) => npyMatrix('parseNpy', readNpy('parseNpy', bytes, options, true)),
    write: formatNpy,
  },
  npz: {
    read: readArchive,
    readSparse: parseSparseNpz,
    write: (m) => (isSparse(m) ? formatSparseNpz(m) : formatNpz({ arr_0: m })),
  },
  mat: {
    read: (bytes, options) => chooseMatrix('parseMat', openMat(bytes, options), options.name),
    readSparse: (bytes, options) =>
      sparseOf(chooseVariable('parseMat', openMat(bytes, options), 'sparse', options.name).read()),
    write: (m, { name = 'A' }) => formatMat(new Map([[name, m]])),
  },
  json: {
    read(bytes, options) {
      const json = parsed(textOf('fromJSON', bytes));
      if (formatOf(json) === SPARSE_FORMAT)
        throw new ParseError('fromJSON: it holds a sparse matrix; use loadSparse');
      return Matrix.fromJSON(json, options);
    },
    readSparse(bytes, options) {
      const json = parsed(textOf('fromJSON', bytes));
      if (formatOf(json) === 'cofactor-matrix')
        throw new ParseError('fromJSON: it holds a dense matrix; use load, and then SparseMatrix.fromDense');
      return SparseMatrix.fromJSON(json, options);
    },
    write: (m) => `${JSON.stringify(isSparse(m) ? m : Matrix.from(m))}\n`,
  },
};

const SPARSE_FORMATS = Object.keys(FORMATS).filter((name) => FORMATS[name].readSparse);

function resolve(
  op: string,
  location: string | URL,
  known = Object.keys(FORMATS),
): { path: string; format: Format; gzipped: boolean } {
  const path = location instanceof URL ? fileURLToPath(location) : location;
  if (typeof path !== 'string') throw new DomainError(`${op}: needs a path, not ${show(path)}`);
  const [, extension = '', gz] = /\.([a-z]+?)(\.gz)?$/.exec(path.toLowerCase()) ?? [];
  if (known.includes(extension)) return { path, format: FORMATS[extension], gzipped: gz !== undefined };
  throw new DomainError(
    `${op}: the extension of ${path} names no format${Object.hasOwn(FORMATS, extension) ? ' of sparse matrices' : ''}; use .${known.join(', .')}, or one of these with .gz`,
  );
}

/** What `read` makes of a file. Its errors name the file. */
function readFile<O extends FileOptions, M>(
  op: string,
  path: string,
  options: O,
  read: (bytes: Uint8Array, options: O) => M,
): M {
  const bytes = readWhole(path, limitOf(op, 'maxBytes', options), op);
  try {
    return read(bytes, options);
  } catch (error) {
    if (error instanceof CofactorError)
      error.message = `${op}: ${path}:${error.message.replace(/^\w+:/, '')}`;
    throw error;
  }
}

function readTable(op: string, location: string | URL, options: LoadOptions): Table<Scalar> {
  const { path, format } = resolve(op, location);
  const found = readFile(op, path, options, format.read);
  return 'names' in found ? found : tableOf(found as Matrix<Scalar>, undefined, []);
}

/**
 * Reads a matrix from a file, by its extension: `.csv`, `.tsv`, `.txt`, `.dat`, `.mtx`, `.npy`, `.npz`, `.mat` or
 * `.json`, in any case and with or without `.gz`. A guess about a line of a table that could be data goes to
 * `process.emitWarning`, as a `CofactorWarning`.
 *
 * @throws {@link cofactor!CofactorError | CofactorError} with the system's `code` if the file cannot be read.
 * @example
 * save('m.npy', Matrix2d.identity());
 * load('m.npy').trace(); // => 2
 */
export function load<T extends Scalar | 'stored' = Float64>(
  path: string | URL,
  options?: LoadOptions<T> | null,
): Matrix<ScalarRead<T>> {
  const { matrix, warnings } = readTable('load', path, options ?? {});
  const messages = warnings!.filter(couldBeData).map(({ message }) => message);
  const unsaid = messages.splice(MOST_WARNINGS_EMITTED).length;
  if (unsaid > 0) messages.push(`there are ${unsaid} more warnings; loadTable gives them all`);
  for (const message of messages) process.emitWarning(`load: ${path}: ${message}`, 'CofactorWarning');
  return matrix as Matrix<ScalarRead<T>>;
}

/**
 * As {@link load}, but gives the names of the columns and every warning too, and emits none. A file that is no table
 * has neither.
 *
 * @example
 * save('m.csv', Matrix2d.identity(), { names: ['x', 'y'] });
 * loadTable('m.csv').names; // => ['x', 'y']
 */
export function loadTable<T extends Scalar | 'stored' = Float64>(
  path: string | URL,
  options?: LoadOptions<T> | null,
): Table<ScalarRead<T>> {
  return readTable('loadTable', path, options ?? {}) as Table<ScalarRead<T>>;
}

/**
 * Reads a sparse matrix from a file, by its extension: `.mtx`, `.npz`, `.mat` or `.json`, in any case and with or
 * without `.gz`.
 *
 * @throws {@link cofactor!CofactorError | CofactorError} with the system's `code` if the file cannot be read.
 * @example
 * save('a.mtx.gz', SparseMatrix.identity(50_000));
 * loadSparse('a.mtx.gz').nonZeros(); // => 50000
 */
export function loadSparse<T extends FloatScalar | 'stored' = Float64>(
  path: string | URL,
  options?: LoadSparseOptions<T> | null,
): SparseMatrix<FloatRead<T>> {
  const file = resolve('loadSparse', path, SPARSE_FORMATS);
  return readFile('loadSparse', file.path, options ?? {}, file.format.readSparse!) as SparseMatrix<
    FloatRead<T>
  >;
}

/**
 * Writes a matrix in the format of the extension, as {@link load} reads it, or {@link loadSparse} if it is sparse. Links,
 * pipes, owners and permissions fare as in any write to the path, but if it fails, the old file stays whole.
 */
export function save(path: string | URL, m: Operand, options?: SaveOptions | null): void {
  const file = resolve('save', path, isSparse(m) ? SPARSE_FORMATS : undefined);
  if (!isOperand(m)) {
    throw new ScalarError(
      `save: needs a matrix, not ${show(m)}; for a tensor or several arrays, write the bytes of formatNpy, formatNpz or formatMat`,
    );
  }
  const contents = withinMemory('save', () => {
    const plain = file.format.write(m, options ?? {});
    return file.gzipped ? gzipSync(plain) : plain;
  });
  writeWhole(file.path, contents);
}
