import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CofactorError, DomainError, ParseError, ScalarError, show } from '../errors.js';
import { formatCsv, type CsvFormat } from '../io/csv/format.js';
import { parseCsv, type CsvOptions } from '../io/csv/parse.js';
import { textOf } from '../io/input.js';
import { limitOf, withinMemory, MOST_NAMES_SHOWN } from '../io/limits.js';
import { formatMatrixMarket, parseMatrixMarket } from '../io/matrix-market.js';
import { formatNpy, npyMatrix, readNpy } from '../io/numpy/npy.js';
import { formatNpz, openNpz } from '../io/numpy/npz.js';
import { Matrix } from '../matrix/matrix.js';
import type { AnyMatrix } from '../matrix/signatures.js';
import type { Float64 } from '../scalar/floats.js';
import type { Scalar } from '../scalar/scalar.js';
import type { ScalarRead } from '../storage/convert.js';
import { isOperand, type Operand } from '../storage/operand.js';
import { readWhole, replaceWhole } from './disk.js';

/** The options of `load`: those of `parseCsv`, which other formats ignore, and one for archives. */
export interface LoadOptions<T extends Scalar | 'stored' = Scalar | 'stored'> extends CsvOptions<T> {
  /** Which array of an `.npz` to take, if it has several. */
  name?: string;
}

interface Format {
  read(bytes: Uint8Array, options: LoadOptions): AnyMatrix;
  write(m: Operand, options: CsvFormat): string | Uint8Array;
}

const table = (delimiter: string): Format => ({
  read(bytes, options) {
    const text = textOf('parseCsv', bytes);
    return /^\s*%%MatrixMarket/i.test(text)
      ? parseMatrixMarket(text, options)
      : parseCsv(text, options).matrix;
  },
  write: (m, options) => formatCsv(m, { delimiter, ...options }),
});

function readArchive(bytes: Uint8Array, options: LoadOptions): AnyMatrix {
  const readers = openNpz('parseNpz', bytes, options);
  const names = [...readers.keys()];
  const read = readers.get(options.name ?? names[0]);
  if (read && (options.name !== undefined || names.length === 1)) return npyMatrix('parseNpz', read());
  throw new ParseError(
    `parseNpz: the archive holds [${names.slice(0, MOST_NAMES_SHOWN).map(show).join(', ')}]; choose one with the option name`,
  );
}

const FORMATS: Record<string, Format> = {
  csv: table(','),
  tsv: table('\t'),
  txt: table(' '),
  dat: table(' '),
  mtx: { read: parseMatrixMarket, write: (m) => formatMatrixMarket(m) },
  npy: {
    read: (bytes, options) => npyMatrix('parseNpy', readNpy('parseNpy', bytes, options, true)),
    write: formatNpy,
  },
  npz: { read: readArchive, write: (m) => formatNpz({ arr_0: m }) },
  json: {
    read: (bytes, options) => Matrix.fromJSON(textOf('fromJSON', bytes), options),
    write: (m) => `${JSON.stringify(Matrix.from(m))}\n`,
  },
};

function resolve(op: string, location: string | URL): { path: string; format: Format; gzipped: boolean } {
  const path = location instanceof URL ? fileURLToPath(location) : location;
  if (typeof path !== 'string') throw new DomainError(`${op}: needs a path, not ${show(path)}`);
  const [, extension = '', gz] = /\.([a-z]+?)(\.gz)?$/.exec(path.toLowerCase()) ?? [];
  if (Object.hasOwn(FORMATS, extension))
    return { path, format: FORMATS[extension], gzipped: gz !== undefined };
  throw new DomainError(
    `${op}: the extension of ${path} names no format; use .${Object.keys(FORMATS).join(', .')}, or one of these with .gz`,
  );
}

/**
 * Reads a matrix from a file, by its extension: `.csv`, `.tsv`, `.txt`, `.dat`, `.mtx`, `.npy`, `.npz` or `.json`,
 * in any case and with or without `.gz`.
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
  const file = resolve('load', path);
  const bytes = readWhole(file.path, limitOf('load', 'maxBytes', options));
  try {
    return file.format.read(bytes, options ?? {}) as Matrix<ScalarRead<T>>;
  } catch (error) {
    if (error instanceof CofactorError)
      error.message = `load: ${file.path}:${error.message.replace(/^\w+:/, '')}`;
    throw error;
  }
}

/** Writes a matrix in the format of the extension, as {@link load} reads it. If it fails, the old file stays whole. */
export function save(path: string | URL, m: Operand, options?: CsvFormat | null): void {
  const file = resolve('save', path);
  if (!isOperand(m)) {
    throw new ScalarError(
      `save: needs a matrix, not ${show(m)}; for a tensor or several arrays, write the bytes of formatNpy or formatNpz`,
    );
  }
  const contents = withinMemory('save', () => {
    const plain = file.format.write(m, options ?? {});
    return file.gzipped ? gzipSync(plain) : plain;
  });
  replaceWhole(file.path, contents);
}
