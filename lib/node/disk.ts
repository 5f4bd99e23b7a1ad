// Whole files read, and the system's errors in words.
import { readFileSync } from 'node:fs';
import { CofactorError } from '../errors.js';
import { startsWith } from '../io/input.js';
import { memoryError } from '../io/limits.js';
import { gunzip } from './gzip.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission is denied',
  ELOOP: 'its links go round in a circle',
  EROFS: 'the disk is read-only',
  EPIPE: 'the reader of the pipe has gone',
  ENOSPC: 'the disk is full',
};

export function diskError(action: string, path: string, cause: unknown): CofactorError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return Object.assign(
    new CofactorError(`${action} ${path}, as ${CAUSES[code] ?? message} (${code})`, { cause }),
    { code },
  );
}

/** The bytes of a file, expanded to at most `limit` if it is gzipped. Nothing else holds them. */
export function readWhole(path: string, limit: number, op = 'load'): Uint8Array {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw memoryError(`${op}: ${path}`, cause) ?? diskError(`${op}: cannot read`, path, cause);
  }
  if (startsWith(bytes, '\x1f\x8b')) bytes = gunzip(`${op}: ${path}`, bytes, limit);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
