// Whole files, read and replaced.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { CofactorError } from '../errors.js';
import { startsWith } from '../io/input.js';
import { memoryError } from '../io/limits.js';
import { gunzip } from './gzip.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function diskError(action: string, path: string, cause: unknown): CofactorError {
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

/** Writes beside the file and renames, so that a failure leaves the old one whole. A link and its mode stay. */
export function replaceWhole(path: string, contents: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = existsSync(path) ? realpathSync(path) : path;
    const name = join(dirname(target), `.cofactor-${randomUUID()}.tmp`);
    const file = openSync(name, 'wx');
    temporary = name;
    try {
      if (existsSync(target)) fchmodSync(file, statSync(target).mode);
      writeFileSync(file, contents);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(name, target);
  } catch (cause) {
    if (temporary) rmSync(temporary, { force: true });
    throw diskError('save: cannot write', path, cause);
  }
}
