// What one cell holds, and which decimal mark a table uses.
import { Complex } from '../../scalar/complex.js';
import { readNumeral } from '../numerals.js';

/** A decimal mark. */
export type Mark = '.' | ',';

const MISSING = /^(?:|na|n\/a|n\.a\.|#n\/a|#nv|<na>|null|none|missing|\.|\?|-+|[–—])$/i;

/** For each decimal mark, a number whose thousands are grouped by the other. */
const GROUPED = {
  '.': /^[+\-−]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  ',': /^[+\-−]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** Groups that no one takes for a decimal mark. */
const SPACED = /^[+\-−]?[1-9]\d{0,2}(?:[ \u00a0\u2009\u202f'’]\d{3})+(?:[.,]\d*)?$/;

/** Programs write these with a point even among decimal commas, and they can mean only one thing. */
const PROGRAMMED = /^[+-]?(?:\d+\.00?|\d*\.\d+e[+-]?\d+)$/i;

/** No number is spelled with more characters than this, unless plainly. Some patterns would run out of stack. */
const LONGEST_ORNATE = 1000;

/** The error values of spreadsheets, in their commonest languages. They begin as comments do. */
export const ERROR_VALUE = String.raw`#(?:N/[AD]|NV|[¡¿]?(?:DIV/0|VALUE|VALEUR|VALORE?|WERT|REF|BEZUG|NUM|ZAHL|NOMBRE|NAME|NOM|NULL|SPILL|CALC|ERROR)[!?])(?!\w)`;
const ERROR = new RegExp(`^(?:${ERROR_VALUE}|##+)$`);

/** What stands in a column of numbers though it is none: a bound, a share, a price, or a word for a failure. */
const VALUE =
  /^(?:[<>≤≥~≈]=? ?(?:lo[dq]|dl)|[<>≤≥~≈$€£¥(]{0,2}=? ?[+\-−]?[.,]?\d[\d.,]*(?:e[+-]?\d+)? ?[%‰€$*)]?|n\.?d\.?|bdl|nat|nil|err(?:or|:\d+)?|true|false)$/i;

export const isErrorValue = (cell: string): boolean => ERROR.test(cell);

/** Whether a cell that is no number is more likely a value than a name. */
export const resemblesValue = (cell: string): boolean => VALUE.test(cell) || isErrorValue(cell);

export const isTruth = (cell: string): boolean => /^(?:true|false)$/i.test(cell);

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** `cell` with a decimal point and no groups, or nothing if its marks are not those of `mark`. */
function standardized(cell: string, mark: Mark): string | undefined {
  if (cell.length > LONGEST_ORNATE) return mark === '.' ? cell : undefined;
  cell = cell.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));
  if (PROGRAMMED.test(cell)) return cell;
  if (GROUPED[mark].test(cell)) cell = cell.replaceAll(mark === '.' ? ',' : '.', '');
  else if (SPACED.test(cell)) cell = cell.replace(/[\s'’]/g, '');
  return cell.includes(mark === '.' ? ',' : '.') ? undefined : cell.replaceAll(',', '.');
}

function readComplex(text: string): Complex | undefined {
  const body = /^\(?(.{1,80}?)(?:[ij]|\*?im)\)?$/.exec(text)?.[1].replace(/\s|\+(?=-)/g, '');
  if (!body) return undefined;
  const split = Math.max(0, ...[...body.matchAll(/(?<![eE])[+-]/g)].map((sign) => sign.index));
  const [re, im] = [split ? readNumeral(body.slice(0, split)) : 0, readNumeral(body.slice(split))];
  return re === undefined || im === undefined ? undefined : new Complex(re, im);
}

/** The value of a trimmed cell, or nothing. An integer that a double would change is a bigint. */
export function readCell(cell: string, mark: Mark): number | bigint | Complex | undefined {
  const text = standardized(cell, mark);
  if (text === undefined) return undefined;
  const value = readNumeral(text);
  if (value === undefined) return readComplex(text);
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && /^[+-]?\d{1,20}$/.test(text) ? BigInt(text) : value;
}

/** The marks with which `cell` is a number. */
export function marksOf(cell: string): Mark[] {
  return (['.', ','] as const).filter((mark) => readCell(cell, mark) !== undefined);
}

export const isNumeric = (cell: string): boolean => marksOf(cell).length > 0;

/** Whether `cell` could be a name: not a number, nor a gap, nor a number mistyped. */
export const isWord = (cell: string): boolean =>
  !isNumeric(cell) && !isMissing(cell) && !/^[+-]?[.,]?\d[\d.,+\-eE\s]*$/.test(cell);
