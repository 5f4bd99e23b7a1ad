import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { DomainError, ParseError, show } from '../../errors.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { ScalarRead } from '../../storage/convert.js';
import type { Operand } from '../../storage/operand.js';
import type { Tensor } from '../../tensor/tensor.js';
import { bytesOf, joinBytes, startsWith, type Bytes } from '../input.js';
import { expansionError, limitOf, memoryError, withinMemory, type FileOptions } from '../limits.js';
import { entriesOf, matrixOrTensor, type Named, type Variable, type Variables } from '../variables.js';
import { LONG_PREAMBLE, MAGIC, MAX_HEADER, otherKind, readHeader } from './header.js';
import { formatNpy, readNpy, type NpyArray } from './npy.js';
import { extract, listEntries, type ZipEntry } from './zip.js';

const SUFFIX = /\.npy$/i;

/** The entries of an archive, by the names of their arrays. @internal */
export function listNpz(
  op: string,
  bytes: Uint8Array,
  options: FileOptions | null | undefined,
): Map<string, ZipEntry> {
  const entries = listEntries(op, bytes).filter(
    ({ name }) => !name.endsWith('/') && !name.startsWith('__MACOSX/'),
  );
  const limit = limitOf(op, 'maxBytes', options);
  if (entries.reduce((sum, { size }) => sum + size, 0) > limit) throw expansionError(op, limit);
  const named = new Map<string, ZipEntry>();
  for (const entry of entries) {
    const name = entry.name.replace(SUFFIX, '');
    if (named.has(name)) throw new ParseError(`${op}: ${show(name)} is in the archive twice`);
    named.set(name, entry);
  }
  // A workbook, say, must not pass for an archive without arrays.
  if (entries.length > 0 && !entries.some((entry) => isArray(op, entry)))
    throw new ParseError(`${op}: this ZIP archive is no .npz file, as it holds no NumPy array`);
  return named;
}

const headOf = (op: string, entry: ZipEntry, length: number): Uint8Array =>
  extract(op, entry, Math.min(entry.size, length));

const isArray = (op: string, entry: ZipEntry): boolean =>
  SUFFIX.test(entry.name) || startsWith(headOf(op, entry, LONG_PREAMBLE), MAGIC);

function variableOf(
  op: string,
  name: string,
  entry: ZipEntry,
  options: FileOptions | null | undefined,
): Variable {
  if (!isArray(op, entry)) return { kind: 'other', what: 'a file of another kind' };
  const where = `${op}: ${show(name)}`;
  const head = headOf(op, entry, MAX_HEADER + LONG_PREAMBLE);
  const what = otherKind(where, head);
  if (what) return { kind: 'other', what };
  const read = (): NpyArray => {
    const { end } = readHeader(where, head, options);
    if (end !== entry.size)
      throw new ParseError(`${where} has ${entry.size} bytes, but its header describes ${end}`);
    return readNpy(where, extract(op, entry), options, true);
  };
  return { kind: 'dense', read };
}

/** @internal */
export function npzVariables(
  op: string,
  entries: Map<string, ZipEntry>,
  options: FileOptions | null | undefined,
): Variables {
  return new Map([...entries].map(([name, entry]) => [name, () => variableOf(op, name, entry, options)]));
}

/**
 * Reads a NumPy `.npz` archive, stored or compressed: a `Matrix` for each array of up to two axes, and a `Tensor`
 * for any other. Strings, objects and the like are passed over. Names are only ever keys.
 *
 * @example
 * [...parseNpz(formatNpz({ a: Matrix2d.identity() })).keys()]; // => ['a']
 */
export function parseNpz<T extends Scalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): Map<string, Matrix<ScalarRead<T>> | Tensor<ScalarRead<T>>> {
  const op = 'parseNpz';
  const arrays = new Map<string, Matrix<ScalarRead<T>> | Tensor<ScalarRead<T>>>();
  for (const [name, entry] of listNpz(op, bytesOf(op, input), options)) {
    const variable = variableOf(op, name, entry, options);
    if (variable.kind === 'dense') arrays.set(name, matrixOrTensor(op, variable.read()));
  }
  return arrays;
}

/** An archive of `.npy` files, by the names of their arrays. @internal */
export function zipped(
  op: string,
  files: Iterable<[string, Uint8Array]>,
  options: { compress?: boolean } | null | undefined,
): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw memoryError(op, error) ?? new DomainError(`${op}: ${error.message}`);
    chunks.push(chunk);
  });
  for (const [name, bytes] of files) {
    const entry = options?.compress ? new ZipDeflate(`${name}.npy`) : new ZipPassThrough(`${name}.npy`);
    // A fixed date, so that the same arrays give the same bytes.
    entry.mtime = new Date(1980, 0, 2);
    archive.add(entry);
    withinMemory(op, () => entry.push(bytes, true));
  }
  archive.end();
  return joinBytes(op, chunks);
}

function* npyFiles(op: string, arrays: Named<Operand | Tensor<Scalar>>): Iterable<[string, Uint8Array]> {
  for (const [name, array] of entriesOf(op, arrays)) {
    if (typeof name !== 'string' || /^[/\\]|^[a-z]:|(^|[/\\])\.\.[/\\]|\0/i.test(name))
      throw new DomainError(`${op}: ${show(name)} cannot name an array, as it is no path within the archive`);
    yield [name, formatNpy(array)];
  }
}

/**
 * The bytes of a NumPy `.npz` archive, as `savez` writes it or, with `compress`, `savez_compressed`.
 *
 * @throws {@link cofactor!DomainError | DomainError} for a name that an unpacking tool would take for a path outside its folder.
 */
export function formatNpz(
  arrays: Named<Operand | Tensor<Scalar>>,
  options?: { compress?: boolean } | null,
): Uint8Array<ArrayBuffer> {
  return zipped('formatNpz', npyFiles('formatNpz', arrays), options);
}
