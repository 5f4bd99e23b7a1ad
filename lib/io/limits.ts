import { DomainError, LimitError, show } from '../errors.js';
import type { Scalar } from '../scalar/scalar.js';
import type { ReadOptions } from '../storage/convert.js';

/** Deflate shrinks nothing more than this many times, so a larger stated size is false. @internal */
export const MOST_DEFLATION = 1032;

/** Compressed bytes are fed this many at a time, so that one step expands to about 4 MB at most. @internal */
export const INFLATION_STEP = 4096;

/** An error lists no more names than this, to stay readable. @internal */
export const MOST_NAMES_SHOWN = 20;

/** The options of every reader of files. */
export interface FileOptions<T extends Scalar | 'stored' = Scalar | 'stored'> extends ReadOptions<T> {
  /** The most coefficients in one matrix or tensor, or columns or entries in a sparse one. By default 2²⁸, which is 16,384 squared. */
  maxCoefficients?: number;
  /** The most bytes that an archive or a compressed file may expand to. By default 2³⁰. */
  maxBytes?: number;
}

const DEFAULTS = { maxCoefficients: 1 << 28, maxBytes: 1 << 30 };

/** @internal */
export function limitOf(
  op: string,
  name: keyof typeof DEFAULTS,
  options: FileOptions | null | undefined,
): number {
  const limit = options?.[name] ?? DEFAULTS[name];
  if (typeof limit === 'number' && limit >= 0) return limit;
  throw new DomainError(`${op}: ${name} must be a number, 0 or more, not ${show(limit)}`);
}

/** Throws a `LimitError` if a file claims more than the caller allows. An empty axis excuses no other. @internal */
export function checkClaim(
  op: string,
  shape: readonly number[],
  options: FileOptions | null | undefined,
  otherWay = '',
): void {
  const limit = limitOf(op, 'maxCoefficients', options);
  if (shape.reduce((size, length) => size * (length || 1), 1) > limit) {
    throw new LimitError(
      `${op}: ${shape.join('×')} is past the limit of ${limit} coefficients; if that size is right, ${otherWay}raise the option maxCoefficients`,
    );
  }
}

/** As {@link checkClaim}, for a sparse matrix, whose memory goes with its columns and its entries. @internal */
export function checkSparseClaim(
  op: string,
  cols: number,
  entries: number,
  options: FileOptions | null | undefined,
): void {
  const limit = limitOf(op, 'maxCoefficients', options);
  if (Math.max(cols, entries) > limit) {
    throw new LimitError(
      `${op}: ${cols > limit ? `${cols} columns` : `${entries} entries`} are past the limit of ${limit}; if that size is right, raise the option maxCoefficients`,
    );
  }
}

/** @internal */
export function expansionError(op: string, limit: number): LimitError {
  return new LimitError(
    `${op}: the contents expand past the limit of ${limit} bytes; if that size is right, raise the option maxBytes`,
  );
}

/** Whether the engine threw `error` for want of memory, or for an array or a string longer than it allows. */
function isOutOfMemory(error: unknown): boolean {
  const { code = '', message = error } = Object(error) as { code?: string; message?: string };
  return /ENOMEM|ERR_MEMORY|ERR_STRING_TOO_LONG|allocation (failed|size)|out of memory|invalid (string|(typed )?array( buffer)?) length/i.test(
    `${code} ${message}`,
  );
}

/** The `LimitError` that stands for `cause`, if that is a want of memory. @internal */
export function memoryError(op: string, cause: unknown): LimitError | undefined {
  if (!isOutOfMemory(cause)) return undefined;
  return new LimitError(`${op}: no memory for the contents of the file; split it into several`, { cause });
}

/** The result of `make`, which builds large arrays or strings, or a `LimitError` if the machine has no room. @internal */
export function withinMemory<T>(op: string, make: () => T): T {
  try {
    return make();
  } catch (cause) {
    throw memoryError(op, cause) ?? cause;
  }
}
