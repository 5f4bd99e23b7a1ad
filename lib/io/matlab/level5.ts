// Level 5, of `save -v6` and `-v7`: an element for each variable, which may be compressed. Cells and structures are
// stepped over by their lengths and never entered, so their nesting costs nothing.
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { Bool } from '../../scalar/bool.js';
import { Float64 } from '../../scalar/floats.js';
import { Uint8 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import { readCompressed } from '../../sparse/making.js';
import { asWanted, cast } from '../../storage/convert.js';
import { ColMajor } from '../../storage/order.js';
import { blockOf, type Strided } from '../../storage/strided.js';
import { inflate } from '../inflate.js';
import { MOST_DEFLATION } from '../limits.js';
import { blamingFile, sparseValues, type Variable } from '../variables.js';
import { CLASS, Elements, FLAG, HEADER, NUMERIC, TAG_BYTES, TYPE } from './elements.js';
import { MOST_NAME_BYTES, type Source } from './source.js';

const OTHER_CLASSES: Record<number, string | undefined> = {
  1: 'a cell array',
  2: 'a structure',
  3: 'an object',
  4: 'text',
  16: 'a function handle',
  [CLASS.opaque]: 'an object, such as a string or a table',
};

/** The flags, the shape and the name lie within this many bytes of an array. */
const HEAD_BYTES = MOST_NAME_BYTES + 512;

/** RFC 1950 puts two bytes before the deflated ones, and Adler's sum after them. */
const ZLIB = { header: 2, trailer: 4 };
const ADLER_MODULUS = 65521;

/** Adler's sums stay below 2³¹ for this many bytes. */
const ADLER_RUN = 2048;

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= ADLER_MODULUS, high %= ADLER_MODULUS)
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) high += low += bytes[at];
  return high * 0x10000 + low;
}

/** The start of an array's contents, and a way to them all. */
interface Contents {
  readonly head: Uint8Array;
  readonly length: number;
  whole(source: Source): Uint8Array;
}

function compressedContents(file: Source, data: Uint8Array, bigEndian: boolean): Contents {
  const deflated = data.subarray(ZLIB.header, -ZLIB.trailer);
  const start = inflate(file.op, deflated, HEAD_BYTES, (cause) => file.error(undefined, cause)).bytes;
  const tag = new Elements(file, start, bigEndian);
  const length = TAG_BYTES + tag.word(4);
  if (tag.word(0) !== TYPE.array || length > MOST_DEFLATION * data.length) file.fail();
  return {
    head: start.subarray(TAG_BYTES, length),
    length: length - TAG_BYTES,
    whole(source) {
      source.expand(length);
      const { bytes } = inflate(source.op, deflated, length, (cause) => source.error(undefined, cause));
      if (adler32(bytes) !== new Elements(source, data, true, data.length - ZLIB.trailer).word(0))
        source.fail('the compressed data are damaged');
      return bytes.subarray(TAG_BYTES);
    },
  };
}

/** MATLAB stores numbers in the shortest type that holds them, whatever their class. */
function inClass({ op }: Source, stored: Strided, scalar: Scalar): Strided {
  const exact = scalar === Bool || (scalar === Float64 && stored.scalar.kind === 'integer');
  return exact ? cast(op, stored, scalar, ColMajor) : blamingFile(() => asWanted(op, stored, { scalar }));
}

function readDense(elements: Elements, flags: number, scalar: Scalar, count: number): Strided {
  const { source } = elements;
  const part = (): Strided => {
    const stored = elements.numbers();
    if (stored.rows !== count) source.fail(`its shape needs ${count} numbers, and it has ${stored.rows}`);
    return inClass(source, stored, flags & FLAG.logical ? Bool : scalar);
  };
  return source.joined(part(), flags & FLAG.complex ? part() : undefined);
}

/** The indices and values may have room to spare after the last entry. */
function readSparse(elements: Elements, flags: number, [rows, cols]: number[]): Compressed {
  const { source } = elements;
  const [indices, pointers] = [elements.integers(), elements.integers()];
  const count = pointers[cols];
  if (!(count >= 0 && count <= indices.length)) source.fail();
  source.checkSparse(rows, cols, count);
  const part = (): Strided => {
    const element = elements.next();
    // MATLAB calls the bytes of a logical matrix doubles.
    const isBytes = flags & FLAG.logical && element.data.length <= indices.length;
    const stored = isBytes ? source.numbers(Uint8, element.data, false) : elements.numbers(element);
    if (stored.rows < count) source.fail();
    return inClass(source, blockOf(stored, 0, 0, count, 1), Float64);
  };
  const values = sparseValues(
    source.op,
    source.joined(part(), flags & FLAG.complex ? part() : undefined),
    source.options,
  );
  const lists = { pointers: pointers.subarray(0, cols + 1), indices: indices.subarray(0, count), values };
  return blamingFile(() => readCompressed(source.op, values.scalar, rows, cols, 'column', lists));
}

function variableOf(file: Source, { head, length, whole }: Contents, bigEndian: boolean): [string, Variable] {
  const elements = new Elements(file, head, bigEndian);
  const [flags] = elements.integers();
  const arrayClass = flags & FLAG.arrayClass;
  const sizes = arrayClass === CLASS.opaque ? [1, 1] : elements.integers();
  file.checkAxisCount(sizes.length);
  const shape = [...sizes];
  const name = file.name(elements.next().data);
  const source = file.at(name);
  const what = OTHER_CLASSES[arrayClass];
  if (what) return [name, { kind: 'other', what }];
  if (shape.length === 0 || shape.some((size) => size < 0)) source.fail();
  const { at } = elements;
  const body = (): Elements => new Elements(source, whole(source), bigEndian, at);
  // Octave gives a sparse logical matrix the class of a dense one, but that has a single element of numbers.
  const hasMore = (flags & FLAG.logical) !== 0 && at + elements.nextLength < length;
  if ((arrayClass === CLASS.sparse || hasMore) && shape.length === 2)
    return [name, { kind: 'sparse', read: () => readSparse(body(), flags, shape) }];
  const { scalar } = NUMERIC.find((entry) => entry.arrayClass === arrayClass) ?? source.fail();
  return [name, source.dense(shape, (count) => readDense(body(), flags, scalar, count))];
}

export function* level5Variables(
  file: Source,
  bytes: Uint8Array,
  bigEndian: boolean,
): Iterable<[string, Variable]> {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  // Zeros after the last element are padding.
  for (const elements = new Elements(file, bytes, bigEndian, HEADER.length); elements.at < end;) {
    const { type, data } = elements.next();
    if (type !== TYPE.array && type !== TYPE.compressed) file.fail();
    const contents =
      type === TYPE.array
        ? { head: data, length: data.length, whole: () => data }
        : compressedContents(file, data, bigEndian);
    const entry = variableOf(file, contents, bigEndian);
    // The array without a name holds the insides of objects.
    if (entry[0] !== '') yield entry;
  }
}
