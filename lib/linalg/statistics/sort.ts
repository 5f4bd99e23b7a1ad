// A stable sort in O(n). Each value becomes two words that order it. A radix sort goes by the high ones, and then by
// the low ones only among those that tie. Knuth, "The Art of Computer Programming", volume 3, section 5.2.5.
import { Int32 } from '../../scalar/integers.js';
import { allocateTyped } from '../../storage/allocate.js';
import { readAt, type Strided } from '../../storage/strided.js';
import { KEPT, valuesOf } from './values.js';

/** A range this short is sorted by insertion, before a radix sort would have cleared its counts. */
const SHORT = 48;

/** The bits of a digit, for ranges that are short beside the counts of a wider one, and for the rest. */
const [NARROW, WIDE] = [8, 11];

const SIGN = 1 << 31;
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
let starts: Int32Array | undefined;

/** Keys, the places that they came from, and room to move both. */
interface Lists {
  readonly keys: Int32Array;
  readonly places: Int32Array;
  readonly spareKeys: Int32Array;
  readonly sparePlaces: Int32Array;
  readonly lows: Int32Array;
}

function listsFor(n: number): Lists {
  const list = (): Int32Array => allocateTyped(Int32, n) as Int32Array;
  return { keys: list(), places: list(), spareKeys: list(), sparePlaces: list(), lows: list() };
}

let kept: Lists | undefined;

/** Moves `start…end` of the first two lists to the last two, in the order of one digit of the signed keys. */
// prettier-ignore
function distribute(keys: Int32Array, places: Int32Array, toKeys: Int32Array, toPlaces: Int32Array, start: number, end: number, shift: number, width: number): void {
  const mask = (1 << width) - 1;
  const next = (starts ??= new Int32Array(1 << WIDE)).fill(0, 0, mask + 1);
  for (let i = start; i < end; i++) next[((keys[i] ^ SIGN) >>> shift) & mask]++;
  for (let digit = 0, at = start; digit <= mask; digit++) {
    const count = next[digit];
    next[digit] = at;
    at += count;
  }
  for (let i = start; i < end; i++) {
    const to = next[((keys[i] ^ SIGN) >>> shift) & mask]++;
    toKeys[to] = keys[i];
    toPlaces[to] = places[i];
  }
}

/** Sorts the keys from `start` up to `end`, and their places with them. */
function sortRange(lists: Lists, start: number, end: number): void {
  let { keys, places, spareKeys, sparePlaces } = lists;
  if (end - start <= SHORT) {
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      const place = places[i];
      let j = i;
      for (; j > start && keys[j - 1] > key; j--) {
        keys[j] = keys[j - 1];
        places[j] = places[j - 1];
      }
      keys[j] = key;
      places[j] = place;
    }
    return;
  }
  let differing = 0;
  for (let i = start; i < end; i++) differing |= keys[i] ^ keys[start];
  const width = end - start < 1 << WIDE ? NARROW : WIDE;
  for (let shift = 0; shift < 32; shift += width) {
    if (((differing >>> shift) & ((1 << width) - 1)) === 0) continue;
    distribute(keys, places, spareKeys, sparePlaces, start, end, shift, width);
    [keys, places, spareKeys, sparePlaces] = [spareKeys, sparePlaces, keys, places];
  }
  if (keys === lists.keys) return;
  lists.keys.set(keys.subarray(start, end), start);
  lists.places.set(places.subarray(start, end), start);
}

/** Stores the two words of each coefficient, which compare as signed integers. A NaN has the greatest, either way. */
function makeKeys(a: Strided, descending: boolean, { keys, lows, places }: Lists): void {
  const x = a.scalar.kind === 'bigint' ? undefined : valuesOf(a);
  const reversal = descending ? -1 : 0;
  for (let i = 0; i < a.rows; i++) {
    // The sum makes −0 equal to 0.
    if (x) bits.setFloat64(0, x[i] + 0, true);
    else bits.setBigInt64(0, readAt(a, i, 0) as bigint, true);
    const high = bits.getInt32(4, true);
    // The bits of a negative float grow as it falls.
    const negative = x ? high >> 31 : 0;
    const missing = x !== undefined && x[i] !== x[i];
    keys[i] = missing ? ~SIGN : high ^ (a.scalar.min < 0 || x ? negative >>> 1 : SIGN) ^ reversal;
    lows[i] = missing ? 0 : bits.getInt32(0, true) ^ SIGN ^ negative ^ reversal;
    places[i] = i;
  }
}

/** The places of the ordered column `a` in the order that sorts it, at the start of an array that the next call may reuse. */
export function sortingOrder(a: Strided, descending: boolean): Int32Array {
  const n = a.rows;
  const lists = n > KEPT ? listsFor(n) : (kept ??= listsFor(KEPT));
  const { keys, places, lows } = lists;
  makeKeys(a, descending, lists);
  sortRange(lists, 0, n);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && keys[end] === keys[start]) end++;
    if (end - start === 1) continue;
    for (let i = start; i < end; i++) keys[i] = lows[places[i]];
    sortRange(lists, start, end);
  }
  return places;
}
