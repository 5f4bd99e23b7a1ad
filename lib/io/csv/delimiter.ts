// Finds the delimiter: the one that leaves the most digits in cells that are numbers, unless a header shows another.
import { ParseError, show } from '../../errors.js';
import { isMissing, isNumeric, isWord } from './cells.js';
import { SPACES, type Source } from './cursor.js';
import { advice, OP, type CsvOptions } from './options.js';
import { commonest, isWords, sampleOf, type Row } from './sample.js';
import type { Warnings } from './warnings.js';

/** Of equals, the first wins. */
const CANDIDATES = ['\t', ';', '|', ',', SPACES];

interface Trial {
  readonly delimiter: string;
  readonly sample: Row[];
  /** The rows with a digit or a number in them, or all if there are none. */
  readonly numbered: Row[];
  readonly merit: number;
}

function meritOf(rows: Row[], delimiter: string): number {
  // A delimiter that cuts a quoted cell is the wrong one.
  if (rows.length > 0 && rows[0].broken && rows.every((row) => row.broken || row.length === 1)) return -1;
  const split = rows.filter(({ length }) => length > 1);
  if (
    split.length === 0 ||
    (2 * split.length < rows.length && !split.some(({ cells }) => cells.every(isNumeric)))
  )
    return -1;
  const length = commonest(split.map((row) => row.length));
  const filled = commonest(split.map((row) => row.filled));
  const typical = split
    .filter((row) => row.length === length || row.filled === filled)
    .map(({ cells }) => cells);
  // Spaces within the text of a delimited table must not win by the numbers in that text.
  if (
    delimiter === SPACES &&
    typical.every((cells) => cells.some((cell) => /[,;|]/.test(cell) && !isNumeric(cell)))
  )
    return -1;
  return typical
    .flat()
    .filter(isNumeric)
    .reduce((digits, cell) => digits + Math.max(1, cell.replace(/\D/g, '').length), 0);
}

function trial(source: Source, options: CsvOptions): Trial {
  const { delimiter } = source;
  const sample = sampleOf(source, options);
  const some = sample.filter(({ cells }) => cells.some((cell) => /\d/.test(cell) || isNumeric(cell)));
  const numbered = some.length > 0 ? some : sample;
  return { delimiter, sample, numbered, merit: meritOf(numbered, delimiter) };
}

/** Whether rows of two comma-separated cells read as well as one column of numbers with a comma in each. */
export function mayBeOneColumn(rows: readonly (readonly string[])[]): boolean {
  const body = rows.filter((cells) => !cells.some(isWord));
  const above = rows.slice(0, rows.length - body.length);
  if (body.length === 0 || above.some((cells) => cells.length > 1)) return false;
  const pattern = above.length > 0 ? /^[+-]?\d+,\d+$/ : /^[+-]?\d{1,3},\d{3}$/;
  return body.every((cells) => pattern.test(cells.join()));
}

function checkCommas({ sample }: Trial, { header }: CsvOptions, warnings: Warnings): void {
  const rows = sample.filter(({ cells }) => !(header === false && cells.some(isWord)));
  if (!mayBeOneColumn(rows.map(({ cells }) => cells))) {
    // Few whole numbers are written with a zero before them.
    const padded = sample.find(({ cells }) => /^0\d/.test(cells[1]));
    if (padded && sample.every(({ cells }) => /^[+-]?\d+,\d+$/.test(cells.join())))
      warnings.add(
        padded.line,
        `"${padded.cells.join()}" was read as two numbers; pass delimiter: ',' for two; decimal: ',' for a fraction`,
      );
    return;
  }
  const { cells, line } = rows.at(-1)!;
  const thousands = cells[1]?.length === 3 ? "; delimiter: ';', decimal: '.' for thousands" : '';
  throw new ParseError(
    `${OP}: line ${line}: "${cells.join()}" is ambiguous; pass delimiter: ',' for two columns; decimal: ',' for a fraction${thousands}`,
  );
}

/** The last row of words above the numbers, if it is as wide as they are. */
function headerOf({ sample }: Trial): Row | undefined {
  const first = sample.findIndex(({ cells }) => cells.some(isNumeric));
  const above = sample.slice(0, Math.max(0, first)).findLast(isWords);
  return above && above.filled > 1 && above.length === sample.at(-1)!.length ? above : undefined;
}

/** Settles 1,2 or 1 200 before a separator that only ever ends a line: two cells as `rival` has it, or one number. */
function pastTrailing(best: Trial, rival: Trial, warnings: Warnings): Trial {
  const { length } = rival.numbered.at(-1)!;
  if (rival.merit <= 0 || length === 1 || rival.sample.some((row) => row.length !== length && !isWords(row)))
    return best;
  const words = best.sample.findLast(isWords);
  if (words) return words.filled === 1 && headerOf(rival) ? rival : best;
  // A tab is also a space, and so no sign of a table of its own.
  const chosen = best.delimiter === '\t' ? rival : best;
  const { cells, line } = best.numbered.at(-1)!;
  const one = advice({ delimiter: best.delimiter, decimal: rival.delimiter === ',' ? ',' : undefined });
  warnings.add(
    line,
    `${show(cells[0])} was read as ${chosen === best ? 'one number' : 'several'}; pass ${advice({ delimiter: rival.delimiter })} for several; ${one} for one`,
  );
  return chosen;
}

/** Settles a row such as `Room 12,5`, in which spaces win by a number that may belong to a label. */
function pastLabels(spaces: Trial, rivals: Trial[], { columns }: CsvOptions, warnings: Warnings): Trial {
  const last = spaces.numbered.at(-1)!;
  if (!last.cells.some(isWord)) return spaces;
  const rival = rivals.find(({ merit, sample }) => {
    const rows =
      merit > 0
        ? sample.filter(({ cells }) => cells.some(isNumeric))
        : sample.filter(({ cells }) => cells.some(isMissing));
    const texts = (row: Row): string => row.cells.filter((cell) => !isMissing(cell)).join();
    return (
      merit >= 0 &&
      rows.length > 0 &&
      rows.every(({ length }) => length === rows[0].length) &&
      texts(sample.at(-1)!) !== texts(spaces.sample.at(-1)!)
    );
  });
  if (!rival) return spaces;
  const header = headerOf(rival);
  if (header && columns?.some((name) => header.cells.includes(name as string))) return rival;
  if (headerOf(spaces) && !header) return spaces;
  // A title may have a comma, but then a space follows it.
  const { cells = [] } = spaces.sample.find(({ line }) => line === header?.line) ?? {};
  if (header && !headerOf(spaces) && !cells.some((cell) => /,$|\d,\d/.test(cell))) return rival;
  warnings.add(
    last.line,
    `the cells were split at spaces; pass delimiter: ' ' if that is right; ${advice({ delimiter: rival.delimiter })} if the spaces are within labels`,
  );
  return spaces;
}

/** The delimiter of a text, and its sample. For a single column, one that does not occur. */
export function findDelimiter(
  source: Omit<Source, 'delimiter'>,
  options: CsvOptions,
  warnings: Warnings,
): { delimiter: string; sample: Row[] } {
  const trials = CANDIDATES.filter(
    (delimiter) => delimiter !== ',' || options.decimal !== ',' || /",|,"/.test(source.text),
  ).map((delimiter) => trial({ ...source, delimiter }, options));
  const [commas, spaces] = [trials.find(({ delimiter }) => delimiter === ','), trials.at(-1)!];
  let best = trials.reduce((leader, next) => (next.merit > leader.merit ? next : leader));
  if (best.merit < 0) {
    // One column, in which only spaces set a remark apart.
    const remarked = ({ cells }: Row, k: number): boolean =>
      !isNumeric(cells[0]) && spaces.sample[k]?.length === 1 && isNumeric(spaces.sample[k].cells[0]);
    if (best.sample.some(remarked)) best = spaces;
    // Or nothing but separators.
    best = trials.find(({ sample }) => sample.length === 0) ?? best;
  } else if (best === spaces) best = pastLabels(spaces, trials.slice(0, -1), options, warnings);
  else if (best !== commas && best.numbered.every((row) => row.filled === 1 || isWords(row))) {
    const rival = commas && (commas.merit >= spaces.merit || best.delimiter !== '\t') ? commas : spaces;
    best = pastTrailing(best, rival, warnings);
  }
  if (best === commas) checkCommas(commas, options, warnings);
  return best;
}
