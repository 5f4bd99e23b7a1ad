// Reads the entries of a ZIP archive (PKWARE's APPNOTE, with ZIP64 sizes). fflate inflates them; its own reader
// neither checks their sums nor stops at their stated sizes.
import { Inflate } from 'fflate';
import { ParseError } from '../../errors.js';
import { memoryError, withinMemory } from '../limits.js';

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly checksum: number;
  readonly deflated: boolean;
  readonly data: Uint8Array;
}

/** Compressed bytes are fed this many at a time, so that one step expands to about 4 MB at most. */
const STEP = 4096;

let table: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  table ??= new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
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
  let end = bytes.length - 22;
  while (read(end, 4) !== 0x06054b50) if (--end < bytes.length - 65557) fail();
  let [count, at] = [read(end + 10, 2), read(end + 16, 4)];
  if (end >= 20 && read(end - 20, 4) === 0x07064b50)
    [count, at] = [32, 48].map((field) => read(read(end - 12, 8) + field, 8));

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (read(at, 4) !== 0x02014b50) fail();
    const [extra, method] = [at + 46 + read(at + 28, 2), read(at + 10, 2)];
    const extraEnd = extra + read(at + 30, 2);
    let wide = extra;
    while (wide < extraEnd && read(wide, 2) !== 1) wide += 4 + read(wide + 2, 2);
    const [size, packed, local] = [24, 20, 42].map((field) =>
      read(at + field, 4) < 0xffffffff ? read(at + field, 4) : read((wide += 8) - 4, 8),
    );
    if (read(at + 8, 2) & 1) fail('the archive is encrypted');
    if (method !== 0 && method !== 8)
      fail(`the archive uses compression method ${method}; NumPy’s is 8, deflate`);
    const start = local + 30 + read(local + 26, 2) + read(local + 28, 2);
    if (read(local, 4) !== 0x04034b50 || start + packed > bytes.length) fail();
    const name = new TextDecoder().decode(bytes.slice(at + 46, extra));
    entries.push({
      name,
      size,
      checksum: read(at + 16, 4),
      deflated: method === 8,
      data: bytes.subarray(start, start + packed),
    });
    at = extraEnd + read(at + 32, 2);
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
  // Deflate shrinks nothing more than 1032 times.
  if (deflated ? size > 1032 * data.length : size !== data.length) throw damaged();
  const result = withinMemory(op, () => (deflated ? new Uint8Array(length) : data.slice(0, length)));
  let filled = deflated ? 0 : length;
  const inflater = new Inflate((chunk) => {
    if (filled < length) result.set(chunk.subarray(0, length - filled), filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < data.length && filled < length; at += STEP)
      inflater.push(data.subarray(at, at + STEP), at + STEP >= data.length);
  } catch (cause) {
    throw memoryError(op, cause) ?? damaged(cause);
  }
  if (filled < length || filled > size || (length === size && crc32(result) !== checksum)) throw damaged();
  return result;
}
