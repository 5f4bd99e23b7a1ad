// Code in the fragment of an address, which a browser sends to no server. The site's builder uses this too.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';

/** The most bytes of code in a link. A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 100_000;

/** @param {string} code */
export function toFragment(code) {
  const bytes = strToU8(code);
  if (bytes.length > MOST_BYTES) throw new RangeError('The code is too long for a link.');
  const base64 = btoa(strFromU8(deflateSync(bytes, { level: 9 }), true));
  return `code=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/**
 * The code in what follows `code=`, or `undefined` if that is cut short, damaged or too long.
 *
 * @param {string} text
 */
export function fromFragment(text) {
  if (!text || text.length > 2 * MOST_BYTES) return undefined;
  try {
    const packed = strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
    const bytes = inflateSync(packed, { out: new Uint8Array(MOST_BYTES + 1) });
    return bytes.length > MOST_BYTES ? undefined : strFromU8(bytes);
  } catch {
    return undefined;
  }
}
