// Signs that a row of numbers is a header, or that a row of words is none.
import { range } from '../../linalg/permute.js';
import { isErrorValue, isMissing, isNumeric, isTruth, isWord, resemblesValue } from './cells.js';
import { isTextual, type Row } from './sample.js';

const isYear = (cell = ''): boolean => /^(?:1[89]|2[01])\d\d$/.test(cell);

/** The columns of `row` under which `below` has more than text. */
export const valuedColumns = (row: Row, below: readonly Row[]): number[] =>
  range(row.cells.length).filter((j) => !isTextual(below, j));

/** Whether `row` has values where `below` has numbers, though none of its cells is a number. Quotes make a name. */
export function holdsValues(row: Row, below: readonly Row[], isValue = resemblesValue): boolean {
  const columns = valuedColumns(row, below);
  return (
    columns.some((j) => isValue(row.cells[j]) && !row.quoted[j]) &&
    columns.every((j) => isValue(row.cells[j]) || isMissing(row.cells[j]))
  );
}

/** Whether a first row of words is surely values: a spreadsheet's errors, or truths where truths are wanted. */
export function isSurelyValues(row: Row, below: readonly Row[], truths: boolean): boolean {
  // We write truths as digits, and quote a name that begins as an error does.
  const hasTruth = ({ cells }: Row): boolean => cells.some(isTruth);
  if (truths && (below.length > 0 ? hasTruth(row) && below.some(hasTruth) : row.cells.every(isTruth)))
    return true;
  return holdsValues(row, below, isErrorValue);
}

/** Whether `name`, at the head of a column of numbers, could be a value. */
export const couldBeValue = (name: string): boolean =>
  isMissing(name) || resemblesValue(name) || /^[^\p{L}\d']{0,3}\d/u.test(name);

/** Whether a first row that was not taken for a header shows signs of being one. */
export function mayBeHeader(row: Row, below: readonly Row[]): boolean {
  const cells = row.cells.slice(0, row.filled);
  const numbers = range(cells.length).filter((j) => isNumeric(cells[j]));
  if (below.length === 0 || numbers.length === 0) return false;
  const under = (columns: number[], test: (cell: string) => boolean): boolean =>
    below.some((other) => columns.some((j) => test(other.cells[j] ?? '')));
  const isName = (cell: string, j: number): boolean =>
    isWord(cell) && !resemblesValue(cell) && under([j], isNumeric) && !under([j], isWord);
  // As pandas numbers its columns, after an index that has no name.
  const counts = numbers.every((j, k) => cells[j] === String(k));
  const years = numbers.every((j, k) => isYear(cells[j]) && (k === 0 || cells[j] > cells[numbers[k - 1]]));
  return (
    cells.some(isName) ||
    (cells[0] === '' && (counts || isTextual(below, 0))) ||
    (counts && numbers.length > 1 && !under(numbers, (cell) => /^-?\d+$/.test(cell))) ||
    (years && cells.length > 1 && !below.some((other) => numbers.every((j) => isYear(other.cells[j])))) ||
    numbers.every((j) => row.quoted[j] && !cells[j].includes(',') && below.every(({ quoted }) => !quoted[j]))
  );
}
