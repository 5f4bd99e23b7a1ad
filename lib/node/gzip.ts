// Expands gzip, holding no more than the file states until its true size is known to be within the limit.
import { gunzipSync } from 'node:zlib';
import { Gunzip } from 'fflate';
import { LimitError, ParseError } from '../errors.js';
import { expansionError, memoryError } from '../io/limits.js';

/** Compressed bytes are fed this many at a time, so that one step expands to about 4 MB at most. */
const STEP = 4096;

/** Expands all of `bytes` and keeps none, to see that they stay within `limit`. */
function checkSize(op: string, bytes: Buffer, limit: number): void {
  let size = 0;
  const stream = new Gunzip((chunk) => void (size += chunk.length));
  for (let at = 0; at < bytes.length && size <= limit; at += STEP)
    stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  if (size > limit) throw expansionError(op, limit);
}

export function gunzip(op: string, bytes: Buffer, limit: number): Buffer {
  // The last four bytes state the size, unless the file is cut off, false, or several files joined.
  const stated = bytes.length < 18 ? 0 : bytes.readUint32LE(bytes.length - 4);
  // Deflate shrinks nothing more than 1032 times.
  if (stated > limit && stated <= 1032 * bytes.length) throw expansionError(op, limit);
  try {
    try {
      return gunzipSync(bytes, { maxOutputLength: Math.max(1, stated <= limit ? stated : 0) });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
    }
    checkSize(op, bytes, limit);
    return gunzipSync(bytes);
  } catch (cause) {
    throw cause instanceof LimitError
      ? cause
      : (memoryError(op, cause) ?? new ParseError(`${op}: the gzip data is damaged or cut off`, { cause }));
  }
}
