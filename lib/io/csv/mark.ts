// Finds the decimal mark: that of the first cell which is a number with only one of them.
import { ParseError, show } from '../../errors.js';
import { marksOf, type Mark } from './cells.js';
import { Cursor } from './cursor.js';
import { OP } from './options.js';
import type { Outline } from './outline.js';
import { placeOf } from './refusals.js';
import { SAMPLE_ROWS } from './sample.js';

/** `slots` is negative for each column that is not read. */
export function findMark(outline: Outline, slots: Int32Array): Mark {
  const { source, start } = outline;
  // Among commas, only a quoted number can have another mark.
  const sign = source.delimiter === ',' ? /(?:^|[\r\n,]) *"[^"a-df-hk-z]*[,.]/i : /,/;
  const hasOthers = (): boolean =>
    source.text.includes(source.delimiter === ',' ? '"' : ',', start.at) &&
    sign.test(source.text.slice(start.at));
  let doubt = '';
  const cursor = new Cursor(source, start);
  for (let count = 0, kind; (kind = cursor.kind()); count++) {
    if (count === SAMPLE_ROWS && !hasOthers()) return '.';
    const { line } = cursor;
    if (kind === 'row') cursor.openRow();
    else cursor.takeLine();
    for (let j = 0; cursor.more; j++) {
      const cell = cursor.takeCell().trim();
      const marks = slots[j] >= 0 && /[.,]/.test(cell) ? marksOf(cell) : [];
      if (marks.length === 1) return marks[0] === ',' && hasOthers() ? ',' : '.';
      if (marks.length === 2 && cell.includes(',')) doubt ||= `${placeOf(outline, line, j)}: ${show(cell)}`;
    }
  }
  if (!doubt) return '.';
  throw new ParseError(
    `${OP}: ${doubt} is ambiguous; pass decimal: ',' for a fraction; decimal: '.' for thousands`,
  );
}
