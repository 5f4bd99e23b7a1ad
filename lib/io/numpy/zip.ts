// Reads the entries of a ZIP archive (PKWARE's APPNOTE, with ZIP64 sizes). fflate inflates them; its own reader
// neither checks their sums nor stops at their stated sizes.
import { ParseError } from '../../errors.js';
import { inflate } from '../inflate.js';
import { withinMemory, MOST_DEFLATION } from '../limits.js';

/** The four bytes that open each kind of record. */
const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };

/** The bytes of each, before any name, extra field or comment. */
const LENGTH = { local: 30, central: 46, end: 22, locator64: 20 };

/** Where the fields that are read lie within each record. */
const LOCAL = { nameLength: 26, extraLength: 28 };
const CENTRAL = {
  flags: 8,
  method: 10,
  checksum: 16,
  packed: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  local: 42,
};
const END = { count: 10, directory: 16 };
const LOCATOR64 = { end: 8 };
const END64 = { count: 32, directory: 48 };

/** Only a comment, of at most this many bytes, follows the end record. */
const LONGEST_COMMENT = 0xffff;

/** A size or a position of this value stands for one in the extra field of ZIP64, which has this tag. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_TAG = 1;

/** The two methods of compression that NumPy writes. */
const STORED = 0;
const DEFLATED = 8;

/** That of CRC-32, with its bits reversed. */
const CRC_POLYNOMIAL = 0xedb88320;

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly checksum: number;
  readonly deflated: boolean;
  readonly data: Uint8Array;
}

let table: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  table ??= new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? CRC_POLYNOMIAL : 0);
    return value;
  });
  let sum = -1;
  for (let k = 0; k < bytes.length; k++) sum = (sum >>> 8) ^ table[(sum ^ bytes[k]) & 255];
  return ~sum >>> 0;
}

export function listEntries(op: string, bytes: Uint8Array): ZipEntry[] {
  const fail = (fault = 'the archive is damaged or cut off'): never => {
    throw new ParseError(`${op}: ${fault}`);
  };
  const read = (at: number, length: number): number =>
    at < 0 || at + length > bytes.length
      ? fail()
      : bytes.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) fail('this is no .npz file, as it is not a ZIP archive');
  let end = bytes.length - LENGTH.end;
  while (read(end, 4) !== SIGNATURE.end) if (--end < bytes.length - LENGTH.end - LONGEST_COMMENT) fail();
  let [count, at] = [read(end + END.count, 2), read(end + END.directory, 4)];
  const locator = end - LENGTH.locator64;
  if (locator >= 0 && read(locator, 4) === SIGNATURE.locator64)
    [count, at] = [END64.count, END64.directory].map((field) =>
      read(read(locator + LOCATOR64.end, 8) + field, 8),
    );

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (read(at, 4) !== SIGNATURE.central) fail();
    const [extra, method] = [
      at + LENGTH.central + read(at + CENTRAL.nameLength, 2),
      read(at + CENTRAL.method, 2),
    ];
    const extraEnd = extra + read(at + CENTRAL.extraLength, 2);
    let wide = extra;
    while (wide < extraEnd && read(wide, 2) !== ZIP64_TAG) wide += 4 + read(wide + 2, 2);
    const [size, packed, local] = [CENTRAL.size, CENTRAL.packed, CENTRAL.local].map((field) =>
      read(at + field, 4) < SEE_ZIP64 ? read(at + field, 4) : read((wide += 8) - 4, 8),
    );
    if (read(at + CENTRAL.flags, 2) & 1) fail('the archive is encrypted');
    if (method !== STORED && method !== DEFLATED)
      fail(`the archive uses compression method ${method}; NumPy’s is 8, deflate`);
    const start =
      local + LENGTH.local + read(local + LOCAL.nameLength, 2) + read(local + LOCAL.extraLength, 2);
    if (read(local, 4) !== SIGNATURE.local || start + packed > bytes.length) fail();
    const name = new TextDecoder().decode(bytes.slice(at + LENGTH.central, extra));
    entries.push({
      name,
      size,
      checksum: read(at + CENTRAL.checksum, 4),
      deflated: method === DEFLATED,
      data: bytes.subarray(start, start + packed),
    });
    at = extraEnd + read(at + CENTRAL.commentLength, 2);
  }
  return entries;
}

/** The first `length` bytes of an entry, as a new array. If that is all of them, they are checked. */
export function extract(
  op: string,
  { name, size, checksum, deflated, data }: ZipEntry,
  length = size,
): Uint8Array {
  const damaged = (cause?: unknown): ParseError =>
    new ParseError(`${op}: the entry ${JSON.stringify(name)} is damaged`, { cause });
  if (deflated ? size > MOST_DEFLATION * data.length : size !== data.length) throw damaged();
  const { bytes, reached } = deflated
    ? inflate(op, data, length, damaged)
    : { bytes: withinMemory(op, () => data.slice(0, length)), reached: length };
  if (reached < length || reached > size || (length === size && crc32(bytes) !== checksum)) throw damaged();
  return bytes;
}
