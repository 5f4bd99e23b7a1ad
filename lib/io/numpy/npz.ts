import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { DomainError, ParseError, show } from '../../errors.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { ScalarRead } from '../../storage/convert.js';
import type { Operand } from '../../storage/operand.js';
import type { Tensor } from '../../tensor/tensor.js';
import { bytesOf, type Bytes } from '../input.js';
import { expansionError, limitOf, memoryError, withinMemory, type FileOptions } from '../limits.js';
import { MAX_HEADER, readHeader, LONG_PREAMBLE } from './header.js';
import { formatNpy, npyMatrix, npyTensor, readNpy, type NpyArray } from './npy.js';
import { extract, listEntries } from './zip.js';

/** Things by name: a `Map`, or a plain object. */
export type Named<V> = ReadonlyMap<string, V> | Readonly<Record<string, V>>;

/** @internal */
export function entriesOf<V>(op: string, named: Named<V>): [string, V][] {
  if (named instanceof Map) return [...named];
  const prototype = typeof named === 'object' && named !== null ? Object.getPrototypeOf(named) : undefined;
  if (prototype === null || (prototype && Object.getPrototypeOf(prototype) === null))
    return Object.entries(named);
  throw new DomainError(`${op}: needs things by name, as in { weights: m }, not ${show(named)}`);
}

/** A reader for each array of an archive, by its name. @internal */
export function openNpz(
  op: string,
  bytes: Uint8Array,
  options: FileOptions | null | undefined,
): Map<string, () => NpyArray> {
  const entries = listEntries(op, bytes).filter(
    ({ name }) => !name.endsWith('/') && !name.startsWith('__MACOSX/'),
  );
  const limit = limitOf(op, 'maxBytes', options);
  if (entries.reduce((sum, { size }) => sum + size, 0) > limit) throw expansionError(op, limit);
  const readers = new Map<string, () => NpyArray>();
  for (const entry of entries) {
    const name = entry.name.replace(/\.npy$/i, '');
    const where = `${op}: ${show(name)}`;
    if (readers.has(name)) throw new ParseError(`${where} is in the archive twice`);
    readers.set(name, () => {
      const { end } = readHeader(
        where,
        extract(op, entry, Math.min(entry.size, MAX_HEADER + LONG_PREAMBLE)),
        options,
      );
      if (end !== entry.size)
        throw new ParseError(`${where} has ${entry.size} bytes, but its header describes ${end}`);
      return readNpy(where, extract(op, entry), options, true);
    });
  }
  return readers;
}

/**
 * Reads a NumPy `.npz` archive, stored or compressed: a `Matrix` for each array of up to two axes, and a `Tensor`
 * for any other. Names are only ever keys.
 *
 * @example
 * [...parseNpz(formatNpz({ a: Matrix2d.identity() })).keys()]; // => ['a']
 */
export function parseNpz<T extends Scalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): Map<string, Matrix<ScalarRead<T>> | Tensor<ScalarRead<T>>> {
  const op = 'parseNpz';
  return new Map(
    [...openNpz(op, bytesOf(op, input), options)].map(([name, read]) => {
      const array = read();
      return [name, array.shape.length > 2 ? npyTensor(array) : npyMatrix(op, array)];
    }),
  );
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
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw memoryError('formatNpz', error) ?? new DomainError(`formatNpz: ${error.message}`);
    chunks.push(chunk);
  });
  for (const [name, array] of entriesOf('formatNpz', arrays)) {
    if (typeof name !== 'string' || /^[/\\]|^[a-z]:|(^|[/\\])\.\.[/\\]|\0/i.test(name)) {
      throw new DomainError(
        `formatNpz: ${show(name)} cannot name an array, as it is no path within the archive`,
      );
    }
    const entry = options?.compress ? new ZipDeflate(`${name}.npy`) : new ZipPassThrough(`${name}.npy`);
    // A fixed date, so that the same arrays give the same bytes.
    entry.mtime = new Date(1980, 0, 2);
    archive.add(entry);
    withinMemory('formatNpz', () => entry.push(formatNpy(array), true));
  }
  archive.end();
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const bytes = withinMemory('formatNpz', () => new Uint8Array(length));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
