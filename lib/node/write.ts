// Writes a whole file as a plain write to its path would, but so that a failure leaves the old contents whole.
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { diskError } from './disk.js';

/** Linux follows no more links than this in one path. */
const MOST_LINKS = 40;

/** The file may be written but not replaced: its folder is closed to us, its owner is not ours to give, or it is mounted. */
const IRREPLACEABLE = ['EACCES', 'EPERM', 'EINVAL', 'EROFS', 'EBUSY', 'EXDEV', 'ENOTSUP', 'ENOSYS'];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Where the links of `path` lead, whether or not a file is there. */
function destination(path: string): string {
  for (let links = 0; links <= MOST_LINKS; links++) {
    // Only the system can resolve a `..` that follows a link.
    const folder = realpathSync.native(dirname(path));
    path = join(folder, basename(path));
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    const next = readlinkSync(path);
    path = isAbsolute(next) ? next : folder + sep + next;
  }
  throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
}

/** Writes beside `target` and renames. The new file has the owner and the mode of the `old` one. */
function replace(target: string, contents: string | Uint8Array, old?: Stats): void {
  const temporary = join(dirname(target), `.cofactor-${randomUUID()}.tmp`);
  const file = openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      if (old) {
        const { uid, gid } = fstatSync(file);
        if (uid !== old.uid || gid !== old.gid) fchownSync(file, old.uid, old.gid);
        // Before the write, so that the system clears a set-user-id bit just when it would have.
        fchmodSync(file, old.mode);
      }
      writeFileSync(file, contents);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes over a file of `size` bytes. The end goes first, so that a want of room shows while the rest is whole. */
function overwrite(file: number, bytes: Uint8Array, size: number): void {
  const write = (at: number, end: number): void => {
    while (at < end) at += writeSync(file, bytes, at, end - at, at);
  };
  const split = Math.max(0, Math.min(size, bytes.length - 1));
  try {
    write(split, bytes.length);
  } catch (error) {
    ftruncateSync(file, size);
    throw error;
  }
  write(0, split);
  ftruncateSync(file, bytes.length);
  fsyncSync(file);
}

function write(path: string, contents: string | Uint8Array): void {
  let file: number;
  try {
    // This changes nothing, and lets the system say whether we may write.
    file = openSync(path, constants.O_WRONLY);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    return replace(destination(path), contents);
  }
  let old: Stats;
  try {
    old = fstatSync(file);
    if (!old.isFile()) return writeFileSync(file, contents);
  } finally {
    closeSync(file);
  }
  try {
    // A new file would part from the other names of the old one.
    if (old.nlink === 1) return replace(destination(path), contents, old);
  } catch (error) {
    if (!IRREPLACEABLE.includes(codeOf(error))) throw error;
  }
  file = openSync(path, constants.O_WRONLY);
  try {
    overwrite(file, typeof contents === 'string' ? Buffer.from(contents) : contents, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

export function writeWhole(path: string, contents: string | Uint8Array): void {
  try {
    write(path, contents);
  } catch (cause) {
    throw diskError('save: cannot write', path, cause);
  }
}
