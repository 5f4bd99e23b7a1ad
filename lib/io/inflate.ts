// Expands deflated bytes (RFC 1951) with fflate, in steps, so that false data cost no more than the size that was claimed.
import { Inflate } from 'fflate';
import { INFLATION_STEP, memoryError, withinMemory } from './limits.js';

/** A block gives something within 64 KB. Twice that with nothing lies past the end, where fflate takes quadratic time. */
const MOST_IDLE_BYTES = 1 << 17;

/** Up to `length` first bytes of the expansion, and how many it had `reached` by then. Bad data throw what `damaged` gives. @internal */
export function inflate(
  op: string,
  data: Uint8Array,
  length: number,
  damaged: (cause?: unknown) => Error,
): { bytes: Uint8Array; reached: number } {
  const bytes = withinMemory(op, () => new Uint8Array(length));
  const step = Math.min(INFLATION_STEP, length);
  let [reached, idle] = [0, 0];
  const inflater = new Inflate((chunk) => {
    if (reached < length) bytes.set(chunk.subarray(0, length - reached), reached);
    reached += chunk.length;
    idle = chunk.length > 0 ? 0 : idle + step;
  });
  try {
    for (let at = 0; at < data.length && reached < length && idle <= MOST_IDLE_BYTES; at += step)
      inflater.push(data.subarray(at, at + step), at + step >= data.length);
  } catch (cause) {
    throw memoryError(op, cause) ?? damaged(cause);
  }
  return { bytes: bytes.subarray(0, reached), reached };
}
