// The header of NumPy's .npy format, versions 1 to 3, as `numpy.lib.format` describes it.
import { ParseError, ScalarError, show } from '../../errors.js';
import { Bool } from '../../scalar/bool.js';
import { Complex128, Complex64, Float32, Float64 } from '../../scalar/floats.js';
import { Int16, Int32, Int64, Int8, Uint16, Uint32, Uint64, Uint8 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import { sizeOf } from '../../storage/layout.js';
import { MAX_AXES } from '../../tensor/shapes.js';
import { startsWith } from '../input.js';
import { checkClaim, type FileOptions } from '../limits.js';

/** The bytes of the signature, the version and the length of the header: in version 1, and in later ones. */
const SHORT_PREAMBLE = 10;
export const LONG_PREAMBLE = 12;

/** The format pads the header so that the data start at a multiple of this. */
const ALIGNMENT = 64;

export const MAGIC = '\x93NUMPY';

/** No header of a plain array comes near this many bytes. */
export const MAX_HEADER = 1 << 16;

const SCALARS = new Map<string, Scalar>(
  Object.entries({
    f8: Float64,
    f4: Float32,
    f2: Float32,
    c16: Complex128,
    c8: Complex64,
    i1: Int8,
    i2: Int16,
    i4: Int32,
    i8: Int64,
    u1: Uint8,
    u2: Uint16,
    u4: Uint32,
    u8: Uint64,
    b1: Bool,
  }),
);

/** This stands for a dtype that is a list of fields. */
const STRUCTURED = 'V';

const REFUSED: [RegExp, string][] = [
  [/^O/, 'an object array, which is pickled Python'],
  [/^V/, 'a structured array'],
  [/^[SUa]/, 'an array of strings'],
  [/^[Mm]/, 'an array of dates or durations'],
  [/^(f12|f16|c24|c32)$/, 'long doubles, whose layout depends on the machine that wrote them'],
];

export interface NpyHeader {
  readonly scalar: Scalar;
  /** The bytes of a real number or of one part of a complex one. */
  readonly slotBytes: number;
  readonly bigEndian: boolean;
  readonly fortran: boolean;
  readonly shape: number[];
  /** Where the coefficients start and end. */
  readonly start: number;
  readonly end: number;
}

/** The dtype as it is written and without its order of bytes, a reader of the other fields, and where the data start. */
function readFields(
  op: string,
  bytes: Uint8Array,
): { descr: string; type: string; field: (name: string, value: string) => string; start: number } {
  const fail = (fault: string): never => {
    throw new ParseError(`${op}: ${fault}`);
  };
  if (startsWith(bytes, 'PK')) fail('this is an archive; use parseNpz');
  if (!startsWith(bytes, MAGIC)) fail('this is no .npy file, as it does not begin with NumPy’s signature');
  if (bytes.length < LONG_PREAMBLE) fail('the file is cut off in its header');
  const version = bytes[6];
  if (version < 1 || version > 3) fail(`the format’s version is ${version}, and only 1 to 3 are known`);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [from, length] =
    version === 1 ? [SHORT_PREAMBLE, view.getUint16(8, true)] : [LONG_PREAMBLE, view.getUint32(8, true)];
  if (length > MAX_HEADER)
    fail(`the header claims ${length} bytes, which only a damaged file or a structured array has`);
  if (from + length > bytes.length) fail('the file is cut off in its header');
  const text = new TextDecoder().decode(bytes.slice(from, from + length));
  const field = (name: string, value: string): string =>
    new RegExp(`['"]${name}['"]\\s*:\\s*${value}`).exec(text)?.[1] ??
    fail(`the header has no valid ${name}: ${show(text)}`);

  const descr = /['"]descr['"]\s*:\s*[[({]/.test(text) ? STRUCTURED : field('descr', `['"]([^'"]*)['"]`);
  return { descr, type: descr.replace(/^[<>|=]/, ''), field, start: from + length };
}

const refusedKind = (type: string): string | undefined =>
  REFUSED.find(([pattern]) => pattern.test(type))?.[1];

/** What the array of this header is, if it is of a kind that holds no plain numbers. */
export function otherKind(op: string, bytes: Uint8Array): string | undefined {
  return refusedKind(readFields(op, bytes).type);
}

/** The ASCII text of a file that holds one string. */
export function readWord(op: string, bytes: Uint8Array): string | undefined {
  const { type, start } = readFields(op, bytes);
  return /^[SU]/.test(type) ? String.fromCharCode(...bytes.subarray(start).filter(Boolean)) : undefined;
}

export function readHeader(
  op: string,
  bytes: Uint8Array,
  options: FileOptions | null | undefined,
): NpyHeader {
  const fail = (fault: string): never => {
    throw new ParseError(`${op}: ${fault}`);
  };
  const { descr, type, field, start } = readFields(op, bytes);
  if (descr === STRUCTURED) fail('this is a structured array; save each field as an array of its own');
  const kind = refusedKind(type) ?? 'no numeric type';
  const scalar = SCALARS.get(type) ?? fail(`the dtype ${show(descr)} is ${kind}; save it with astype(float)`);
  const lengths = field('shape', String.raw`\(([^)]*)\)`)
    .split(',')
    .map((word) => word.trim());
  if (lengths.at(-1) === '') lengths.pop();
  if (lengths.length > MAX_AXES || !lengths.every((word) => /^\d+L?$/.test(word)))
    fail(`the header has no valid shape: ${show(lengths.join())}`);
  const shape = lengths.map((word) => parseInt(word, 10));
  checkClaim(op, shape, options);
  const itemBytes = Number(type.slice(1));
  const fortran = field('fortran_order', '(True|False)') === 'True';
  return {
    scalar,
    slotBytes: itemBytes / scalar.width,
    bigEndian: descr[0] === '>',
    fortran,
    shape,
    start,
    end: start + sizeOf(shape) * itemBytes,
  };
}

/** A header of version 1, padded so that the coefficients start at a multiple of 64. */
export function writeHeader(
  op: string,
  scalar: Scalar,
  shape: readonly number[],
  fortran: boolean,
): Uint8Array {
  const type = [...SCALARS].find(([, candidate]) => candidate === scalar)?.[0];
  if (!type)
    throw new ScalarError(
      `${op}: NumPy has no dtype for the custom scalar ${scalar.name}; map it to Float64`,
    );
  return headerFor(`${/^.1$/.test(type) ? '|' : '<'}${type}`, shape, fortran);
}

/** A whole file that holds one ASCII string. */
export function formatWord(word: string): Uint8Array {
  return Uint8Array.of(...headerFor(`|S${word.length}`, [], false), ...new TextEncoder().encode(word));
}

function headerFor(descr: string, shape: readonly number[], fortran: boolean): Uint8Array {
  const tuple = `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;
  const fields = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${tuple}, }`;
  const length = Math.ceil((fields.length + SHORT_PREAMBLE + 1) / ALIGNMENT) * ALIGNMENT - SHORT_PREAMBLE;
  const text = `${MAGIC}\x01\x00${String.fromCharCode(length & 255, length >> 8)}${fields.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
