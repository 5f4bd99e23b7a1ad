// The one place where a caller's input becomes bytes or text.
import { LimitError, ParseError, show } from '../errors.js';
import { withinMemory } from './limits.js';

/** UTF-16 without a mark is told from this many first bytes. */
const SNIFFED_BYTES = 1024;

/** A little under V8's longest string, of about 2^29 characters. @internal */
export const MOST_TEXT_BYTES = 500e6;

/** The contents of a file, as any view of its bytes. */
export type Bytes = Uint8Array | ArrayBufferView | ArrayBufferLike;

/** @internal */
export function bytesOf(op: string, input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(input)))
    return new Uint8Array(input as ArrayBuffer);
  throw new ParseError(
    `${op}: needs the contents of a file, not ${show(input)}; for a path, use load of cofactor/node`,
  );
}

/** Whether `bytes` begin with the characters of `signature`. @internal */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, k) => bytes[k] === character.charCodeAt(0));
}

/** @internal */
export function joinBytes(op: string, chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const bytes = withinMemory(op, () => new Uint8Array(length));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

const BINARY = [
  ['PK\x03\x04', 'a ZIP archive, such as a workbook or an .npz; save a sheet as CSV, or use parseNpz'],
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook; save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip; expand it first, or use load'],
  ['MATLAB 5.0 MAT-file', 'a MATLAB file; use parseMat'],
  ['\x93NUMPY', 'a NumPy file; use parseNpy'],
  ['\xff\xfe\0\0', 'UTF-32; save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32; save it as UTF-8'],
];

function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  // Without a mark, the high halves of digits and line ends give it away.
  const zeros = [0, 0];
  bytes.subarray(0, SNIFFED_BYTES).forEach((byte, k) => (zeros[k & 1] += byte === 0 ? 1 : 0));
  const many = Math.min(bytes.length, SNIFFED_BYTES) / 4;
  if (Math.max(...zeros) <= many || Math.min(...zeros) > many / 2) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decode(op: string, bytes: Uint8Array): string {
  const binary = BINARY.find(([signature]) => startsWith(bytes, signature));
  if (binary) throw new ParseError(`${op}: the input is ${binary[1]}`);
  if (bytes.length > MOST_TEXT_BYTES)
    throw new LimitError(
      `${op}: ${bytes.length} bytes are more than a string holds; split the file, or use .npy`,
    );
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming, because some releases of Node otherwise decode this as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes.subarray(startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0), {
      stream: true,
    });
  }
}

/** Text from a string, or from UTF-8, UTF-16 or Windows-1252, without byte-order marks or DOS's end mark. @internal */
export function textOf(op: string, input: unknown): string {
  const text = typeof input === 'string' ? input : withinMemory(op, () => decode(op, bytesOf(op, input)));
  let [start, end] = [0, text.length];
  while (text[start] === '\ufeff') start++;
  while (end > start && (text[end - 1] === '\x1a' || text[end - 1] === '\0')) end--;
  const trimmed = text.slice(start, end);
  if (trimmed.includes('\0')) throw new ParseError(`${op}: the input is not text, as it holds zero bytes`);
  return trimmed;
}
