// Plain decimal numerals, read where they stand in a text, correctly rounded, with no string made.
// Clinger, "How to Read Floating Point Numbers Accurately" (1990), with twice the precision for long ones.
import { productError, sumError } from '../scalar/numeric.js';

/** What {@link codeAt} gives past the end of a text. */
export const END = -1;

export const TAB = 9;
export const NEWLINE = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
const PLUS = 43;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
const SMALL_E = 101;

/** Setting this bit of a capital letter makes it small. */
const SMALL = 32;

/** Digits are gathered as small integers, this many at a time. Two such groups and one more digit are exact in a double. */
const GROUP = 7;
const GROUP_SCALE = 1e7;
const MOST_SCALE = 1e15;

/** The digits of a numeral of this many characters fit in 31 bits. */
const SHORT = 9;

/** Bytes read faster than a string, so this many characters are copied out at a time. */
const WINDOW = 1 << 15;

/** The window moves when fewer than this many are left in it. A longer numeral may be declined. */
const LOOK_AHEAD = 128;

/** The greatest power of ten that a double holds exactly. */
const EXACT_POWER = 22;

/** Within this power of ten, no part of a product in twice the precision overflows or underflows. */
const MOST_POWER = 260;

/** Far more than the relative error of such a product, about 2⁻⁹⁵. Nearer than this to a tie, `Number` decides. */
const MARGIN = 1e-24;

/** 10ᵏ is the sum of `HIGH` and `LOW` at `MOST_POWER` + k. */
const [HIGH, LOW] = [new Float64Array(2 * MOST_POWER + 1), new Float64Array(2 * MOST_POWER + 1)];
for (let k = 0; k <= 2 * MOST_POWER; k++) HIGH[k] = Number(`1e${k - MOST_POWER}`);
for (let up = MOST_POWER + 1, down = MOST_POWER - 1; down >= 0; up++, down--) {
  LOW[up] = 10 * HIGH[up - 1] - HIGH[up] + productError(10, HIGH[up - 1]) + 10 * LOW[up - 1];
  LOW[down] = (HIGH[down + 1] - 10 * HIGH[down] - productError(10, HIGH[down]) + LOW[down + 1]) / 10;
}

export const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : END);
export const isDigit = (c: number): boolean => c >= ZERO && c <= ZERO + 9;
export const endsLine = (c: number): boolean => c === NEWLINE || c === RETURN || c === END;

/** (`head`·`scale` + `tail`)·10^`power`, correctly rounded, or −1 if that is in doubt. */
function rounded(head: number, scale: number, tail: number, power: number): number {
  if (Math.abs(power) > MOST_POWER || scale > MOST_SCALE) return -1;
  const shifted = head * scale;
  const high = shifted + tail;
  const low = productError(head, scale) + sumError(shifted, tail);
  const ten = HIGH[MOST_POWER + power];
  const product = high * ten;
  const rest = productError(high, ten) + high * LOW[MOST_POWER + power] + low * ten;
  const above = product + (rest + MARGIN * product);
  return above === product + (rest - MARGIN * product) ? above : -1;
}

const encoder = new TextEncoder();

/** Reads the numerals of a text, from its start to its end. */
export class Decimals {
  /** The code that followed the last numeral, if it is ASCII. */
  following = 0;
  /** The place after the last run. */
  stop = 0;
  /** The characters from `start` to `end`, and a zero. */
  private codes = new Uint8Array(0);
  private start = 0;
  private end = 0;

  constructor(private readonly text: string) {}

  /**
   * Reads the numeral at `from`, whose decimal mark has the code `point`, into `values[k]`. Gives the place after it,
   * or −1 if there is none, or if it is an integer so long that a double may not hold it.
   */
  scan(from: number, point: number, values: Float64Array, k: number): number {
    if (from + LOOK_AHEAD > this.end || from < this.start) this.move(from);
    const { codes, start } = this;
    let at = from - start;
    let c = codes[at];
    const sign = c === MINUS ? -1 : 1;
    if (c === MINUS || c === PLUS) c = codes[++at];
    const first = at;
    let head = 0;
    let tail = 0;
    let scale = 1;
    let groups = 0;
    let group = 0;
    let digits = 0;
    let pointAt = -1;
    for (; ; c = codes[++at]) {
      if (c >= ZERO && c <= ZERO + 9) {
        group = (10 * group + c - ZERO) | 0;
        if (++digits < GROUP) continue;
        if (groups++ < 2) head = GROUP_SCALE * head + group;
        else {
          tail = GROUP_SCALE * tail + group;
          scale *= GROUP_SCALE;
        }
        group = digits = 0;
      } else if (c === point && pointAt < 0) pointAt = at;
      else break;
    }
    if (at === (pointAt < 0 ? first : first + 1)) return -1;
    const shift = HIGH[MOST_POWER + digits];
    if (GROUP * groups + digits <= 2 * GROUP + 1) head = shift * head + group;
    else {
      tail = shift * tail + group;
      scale *= shift;
    }
    let power = pointAt < 0 ? 0 : pointAt + 1 - at;
    if ((c | SMALL) === SMALL_E) {
      c = codes[++at];
      const negative = c === MINUS;
      if (negative || c === PLUS) c = codes[++at];
      if (!isDigit(c)) return -1;
      let exponent = 0;
      for (; isDigit(c); c = codes[++at]) exponent = Math.min(10 * exponent + c - ZERO, GROUP_SCALE);
      power += negative ? -exponent : exponent;
    } else if (pointAt < 0 && scale > 1) return -1;
    if (at === WINDOW) return -1;
    // One product or quotient of two exact numbers is correctly rounded.
    if (scale === 1 && Math.abs(power) <= EXACT_POWER)
      values[k] = sign * (power < 0 ? head / HIGH[MOST_POWER - power] : head * HIGH[MOST_POWER + power]);
    else {
      const value = rounded(head, scale, tail, power);
      values[k] = value < 0 ? Number(this.text.slice(from, start + at).replace(',', '.')) : sign * value;
    }
    this.following = c;
    return start + at;
  }

  /**
   * Reads up to `count` short numerals with no exponent, each followed by `separator`, into `values` from `k` on at every
   * `stride`. It spares a call for each, which costs as much as their digits. Gives their number, and sets `stop`.
   */
  scanRun(
    from: number,
    point: number,
    separator: number,
    values: Float64Array,
    k: number,
    stride: number,
    count: number,
  ): number {
    if (from + LOOK_AHEAD > this.end || from < this.start) this.move(from);
    const { codes, start } = this;
    let next = from - start;
    let taken = 0;
    for (; taken < count; taken++, k += stride) {
      const negative = codes[next] === MINUS;
      const first = negative ? next + 1 : next;
      let at = first;
      let c = codes[at];
      let value = 0;
      for (; c >= ZERO && c <= ZERO + 9; c = codes[++at]) value = (10 * value + c - ZERO) | 0;
      const pointAt = at;
      if (c === point)
        for (c = codes[++at]; c >= ZERO && c <= ZERO + 9; c = codes[++at])
          value = (10 * value + c - ZERO) | 0;
      if (c !== separator || pointAt === first || at - first > SHORT) break;
      const size = at === pointAt ? value : value / HIGH[MOST_POWER + at - pointAt - 1];
      values[k] = (negative ? -1 : 1) * size;
      next = at + 1;
    }
    this.stop = start + next;
    return taken;
  }

  private move(start: number): void {
    const piece = this.text.slice(start, start + WINDOW);
    if (this.codes.length <= piece.length) this.codes = new Uint8Array(piece.length + 1);
    const { codes } = this;
    const { read, written } = encoder.encodeInto(piece, codes);
    if (read !== piece.length || written !== read)
      for (let k = 0; k < piece.length; k++) codes[k] = Math.min(piece.charCodeAt(k), 255);
    codes[piece.length] = 0;
    this.start = start;
    this.end = piece.length < WINDOW ? start + 2 * WINDOW : start + WINDOW;
  }
}
