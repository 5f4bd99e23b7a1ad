// Texts that would read as a table of other numbers than they mean.
import { ParseError, ScalarError } from '../../errors.js';
import { Cursor, PAIR, SUM, type Source } from './cursor.js';
import { OP } from './options.js';
import type { Row } from './sample.js';

/** The head of a variable in Octave's text format: its type, and the first of its other keys. */
const VARIABLE =
  /^# name: .*\r?\n# type: ([\w -]*(?:matrix|scalar|bool|range|string|cell|struct))\r?\n(?:# (rows|ndims|nnz|elements|length|base)\b|(?!#))/gm;

/** The types whose values are laid out as a table. */
const DENSE = /^(?:global )?(?:float |bool |u?int\d+ )?(?:complex )?(?:matrix|scalar|bool)$/;

/** Only so many are looked at, to bound the stack. */
const ALL_COMPLEX = new RegExp(String.raw`^(?:[\s,;|]*(?:${PAIR}|${SUM}im)){1,20}[\s,;|]*(?:$|\()`, 'i');

/** Throws a `ParseError` that names the reader of `text`, if it is in a format of its own. */
export function checkFormat(text: string): void {
  if (/^\s*%%MatrixMarket/i.test(text))
    throw new ParseError(`${OP}: this is a Matrix Market file; use parseMatrixMarket`);
  if (!text.includes('# type: ')) return;
  const [first, second] = text.matchAll(VARIABLE);
  if (second || (first && (!DENSE.test(first[1]) || first[2] === 'ndims'))) {
    const held = second
      ? 'several variables'
      : `a variable of type ${first[1]} that is not laid out as a table`;
    throw new ParseError(`${OP}: this is Octave's text format, with ${held}; use parseMat`);
  }
}

/** Throws a `ScalarError` if `row` is all complex numbers, which a reader of real ones would cut in two. */
export function checkReal(source: Source, row: Row): void {
  if (ALL_COMPLEX.test(new Cursor(source, row).takeLine()))
    throw new ScalarError(
      `${OP}: line ${row.line} holds complex numbers; pass the option scalar: Complex128`,
    );
}
