// Expands gzip, holding no more than the file states until its true size is known to be within the limit.
import { gunzipSync } from 'node:zlib';
import { Gunzip } from 'fflate';
import { LimitError, ParseError } from '../errors.js';
import { expansionError, memoryError, INFLATION_STEP, MOST_DEFLATION } from '../io/limits.js';

/** The header and the trailer of gzip alone take this many. */
const LEAST_GZIP_BYTES = 18;

/** Expands all of `bytes` and keeps none, to see that they stay within `limit`. */
function checkSize(op: string, bytes: Buffer, limit: number): void {
  let size = 0;
  const stream = new Gunzip((chunk) => void (size += chunk.length));
  for (let at = 0; at < bytes.length && size <= limit; at += INFLATION_STEP)
    stream.push(bytes.subarray(at, at + INFLATION_STEP), at + INFLATION_STEP >= bytes.length);
  if (size > limit) throw expansionError(op, limit);
}

export function gunzip(op: string, bytes: Buffer, limit: number): Buffer {
  // The last four bytes state the size, unless the file is cut off, false, or several files joined.
  const stated = bytes.length < LEAST_GZIP_BYTES ? 0 : bytes.readUint32LE(bytes.length - 4);
  if (stated > limit && stated <= MOST_DEFLATION * bytes.length) throw expansionError(op, limit);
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
