// The lines of a Matrix Market file: as words, and at speed if they hold only plain numerals.
import { ParseError } from '../../errors.js';

const [TAB, NEWLINE, RETURN, SPACE, PLUS, MINUS, POINT, ZERO, SMALL_E] = [...'\t\n\r +-.0e'].map((c) =>
  c.charCodeAt(0),
);

/** Setting this bit of a capital letter makes it small. */
const SMALL = 32;

/** The powers of ten that a double holds exactly. One product or quotient of two exact numbers is correctly rounded. */
const TENS = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

const isDigit = (c: number): boolean => c >= ZERO && c <= ZERO + 9;
const endsLine = (c: number): boolean => c === NEWLINE || c === RETURN;

/** @internal */
export class Lines {
  /** The values of the line that `scan` last took. */
  readonly numbers = new Float64Array(4);
  private readonly pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  private readonly lastBreak: number;
  private at = 0;
  private number = 0;

  constructor(
    readonly op: string,
    readonly text: string,
  ) {
    let last = text.length - 1;
    while (last >= 0 && !endsLine(text.charCodeAt(last))) last--;
    this.lastBreak = last;
  }

  /** The words of the next line that is neither blank nor a comment. */
  next(skipsComments = true): string[] | undefined {
    const { pattern, text } = this;
    while (this.at < text.length) {
      pattern.lastIndex = this.at;
      const line = pattern.exec(text)![1].trim();
      this.at = pattern.lastIndex;
      this.number++;
      if (line && !(skipsComments && line[0] === '%')) return line.split(/\s+/);
    }
    return undefined;
  }

  /**
   * Takes the next line if it is `count` decimal numerals, the first `unsigned` with no sign and the first `whole` integers.
   * Otherwise it takes nothing, and `next` must judge the line.
   */
  scan(count: number, unsigned: number, whole: number): boolean {
    const { text, numbers } = this;
    const last = this.lastBreak;
    let at = this.at;
    // Only a line that ends in a break, at which every loop stops.
    if (at > last) return false;
    let c = text.charCodeAt(at);
    for (let k = 0; k < count; k++) {
      while (c === SPACE || c === TAB) c = text.charCodeAt(++at);
      const start = at;
      const negative = c === MINUS;
      if (k >= unsigned && (negative || c === PLUS)) c = text.charCodeAt(++at);
      let value = 0;
      let digits = 0;
      let exponent = 0;
      for (; isDigit(c); c = text.charCodeAt(++at), digits++) value = 10 * value + (c - ZERO);
      if (k >= whole && c === POINT) {
        for (c = text.charCodeAt(++at); isDigit(c); c = text.charCodeAt(++at), digits++, exponent--)
          value = 10 * value + (c - ZERO);
      }
      if (digits === 0) return false;
      if (k >= whole && (c | SMALL) === SMALL_E) {
        c = text.charCodeAt(++at);
        const sign = c === MINUS ? -1 : 1;
        if (c === MINUS || c === PLUS) c = text.charCodeAt(++at);
        if (!isDigit(c)) return false;
        let power = 0;
        for (; isDigit(c); c = text.charCodeAt(++at)) power = 10 * power + (c - ZERO);
        exponent += sign * power;
      }
      if (c > SPACE) return false;
      if (value > Number.MAX_SAFE_INTEGER || Math.abs(exponent) >= TENS.length) {
        if (k < whole) return false;
        numbers[k] = Number(text.slice(start, at));
      } else
        numbers[k] = (negative ? -1 : 1) * (exponent < 0 ? value / TENS[-exponent] : value * TENS[exponent]);
    }
    while (c === SPACE || c === TAB) c = text.charCodeAt(++at);
    if (!endsLine(c)) return false;
    this.at = at + (c === RETURN && at < last && text.charCodeAt(at + 1) === NEWLINE ? 2 : 1);
    this.number++;
    return true;
  }

  fail(fault: string): never {
    throw new ParseError(`${this.op}: line ${Math.max(1, this.number)}: ${fault}`);
  }
}
