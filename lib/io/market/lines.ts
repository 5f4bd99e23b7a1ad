// The lines of a Matrix Market file: as words, and at speed if they hold only plain numerals.
import { ParseError } from '../../errors.js';
import {
  codeAt,
  Decimals,
  endsLine,
  isDigit,
  MINUS,
  NEWLINE,
  POINT,
  RETURN,
  SPACE,
  TAB,
  ZERO,
} from '../decimal.js';

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

/** A line is split into no more words than this, which is far more than any may have. @internal */
export const MOST_WORDS = 100;

/** @internal */
export class Lines {
  /** The values of the line that `scan` last took. */
  readonly numbers = new Float64Array(4);
  private readonly pattern = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  private readonly decimals: Decimals;
  private at = 0;
  private number = 0;

  constructor(
    readonly op: string,
    readonly text: string,
  ) {
    this.decimals = new Decimals(text);
  }

  /** The words of the next line that is neither blank nor a comment. */
  next(skipsComments = true): string[] | undefined {
    const { pattern, text } = this;
    while (this.at < text.length) {
      pattern.lastIndex = this.at;
      const line = pattern.exec(text)![1].trim();
      this.at = pattern.lastIndex;
      this.number++;
      if (line && !(skipsComments && line[0] === '%')) return line.split(/\s+/, MOST_WORDS);
    }
    return undefined;
  }

  /**
   * Takes the next line if it is `count` decimal numerals, the first `unsigned` with no sign and the first `whole` integers.
   * Otherwise it takes nothing, and `next` must judge the line.
   */
  scan(count: number, unsigned: number, whole: number): boolean {
    const { text, numbers } = this;
    let at = this.at;
    let c = codeAt(text, at);
    for (let k = 0; k < count; k++) {
      while (c === SPACE || c === TAB) c = codeAt(text, ++at);
      if (k >= whole) {
        at = this.decimals.scan(at, POINT, numbers, k);
        if (at < 0) return false;
        c = codeAt(text, at);
      } else {
        const negative = k >= unsigned && c === MINUS;
        if (negative) c = codeAt(text, ++at);
        const start = at;
        let value = 0;
        for (; isDigit(c); c = codeAt(text, ++at)) value = 10 * value + (c - ZERO);
        if (at === start || at > start + EXACT_DIGITS) return false;
        numbers[k] = negative ? -value : value;
      }
      if (c > SPACE) return false;
    }
    while (c === SPACE || c === TAB) c = codeAt(text, ++at);
    if (!endsLine(c)) return false;
    this.at = at + (c === RETURN && codeAt(text, at + 1) === NEWLINE ? 2 : 1);
    this.number++;
    return true;
  }

  fail(fault: string): never {
    throw new ParseError(`${this.op}: line ${Math.max(1, this.number)}: ${fault}`);
  }
}
