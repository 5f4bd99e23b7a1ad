// Expands gzip, holding no more than the file states until its true size is known to be within the limit.
import { constants } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { Gunzip } from 'fflate';
import { LimitError, ParseError } from '../errors.js';
import { expansionError, memoryError, INFLATION_STEP, MOST_DEFLATION } from '../io/limits.js';

/** The header and the trailer of gzip alone take this many. */
const LEAST_GZIP_BYTES = 18;

/** What the first files of some gzip data expand to, and the number of bytes that they took. */
interface Expansion {
  readonly buffer: Buffer;
  readonly engine: { readonly bytesWritten: number };
}

/** Expands joined files up to the end of `bytes` or to padding. Gives nothing if they pass `most` bytes. */
function expand(bytes: Buffer, most: number): Expansion | undefined {
  const maxOutputLength = Math.min(Math.max(1, Math.floor(most)), constants.MAX_LENGTH);
  try {
    const expansion = gunzipSync(bytes, { maxOutputLength, info: true }) as unknown as Expansion;
    return expansion.buffer.length <= most ? expansion : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

/** Whether `bytes` are seen to expand past `most`, keeping none of them. */
function passes(bytes: Buffer, most: number): boolean {
  let size = 0;
  const stream = new Gunzip((chunk) => void (size += chunk.length));
  try {
    for (let at = 0; at < bytes.length && size <= most; at += INFLATION_STEP)
      stream.push(bytes.subarray(at, at + INFLATION_STEP), at + INFLATION_STEP >= bytes.length);
  } catch {
    // Padding or damage, which `expand` tells apart.
  }
  return size > most;
}

export function gunzip(op: string, bytes: Buffer, limit: number): Buffer {
  // The last four bytes state the size, unless the file is cut off, padded, false, or several files joined.
  const stated = bytes.length < LEAST_GZIP_BYTES ? 0 : bytes.readUint32LE(bytes.length - 4);
  if (stated > limit && stated <= MOST_DEFLATION * bytes.length) throw expansionError(op, limit);
  const parts: Buffer[] = [];
  try {
    for (let at = 0, room = limit; at < bytes.length;) {
      const rest = bytes.subarray(at);
      const expansion =
        expand(rest, stated <= room ? stated : 0) ?? (passes(rest, room) ? undefined : expand(rest, room));
      if (!expansion) throw expansionError(op, limit);
      // Tapes and block devices pad with zeros, and another file may follow them.
      for (at += expansion.engine.bytesWritten; bytes[at] === 0;) at++;
      room -= expansion.buffer.length;
      // A small part is a view of a much larger buffer.
      parts.push(parts.length > 0 ? Buffer.from(expansion.buffer) : expansion.buffer);
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  } catch (cause) {
    throw cause instanceof LimitError
      ? cause
      : (memoryError(op, cause) ?? new ParseError(`${op}: the gzip data is damaged or cut off`, { cause }));
  }
}
