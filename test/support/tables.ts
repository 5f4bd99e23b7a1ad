// Random tables, written in many dialects.
import fc from 'fast-check';

const LABELS = [
  ...[
    'Adelie',
    'Total',
    'Room 12',
    'a 1 2',
    '# of cats',
    '% of total',
    '#12',
    '#ff0000',
    '#',
    '%',
    '#N/A',
    '#REF!',
  ],
  ...['12', '-3.5', '1e5', '2020-01-02', '10:30', '5%', '<0.1', 'NA', 'nan', '', 'Smith, J', 'a;b', 'x|y'],
  ...['5" nail', 'one\ntwo', 'one\n# two', '1,5', 'größe'],
];
const NAMES = [
  'x',
  'mass',
  'wing span',
  '# of cats',
  '% fat',
  '5%',
  'q1',
  'a,b',
  'x 2',
  '(kg)',
  '<5',
  '2020a',
];
const TITLES = [
  'Results',
  'Field notes',
  'Run 7 of the second week',
  'Results of 2026, week 3',
  'Table 1; part 2',
];
const COMMENTS = ['# a note', '% by "hand', '#', '# 1 2', '# made 2026-01-02, 10:30', '#x,y', '####'];

const oneOf = (...values) => fc.constantFrom(...values);
const seldom = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
const rarely = (arbitrary) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const list = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });

const number = fc.oneof(
  fc.integer({ min: -20, max: 2100 }),
  fc.integer({ min: -99_999, max: 99_999 }).map((k) => k / 100),
  fc.integer({ min: 0, max: 9999 }).map((k) => k / 1000),
  fc.double(),
);

const form = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 4 }), fc.boolean())
  .chain(([rows, cols, gaps]) =>
    fc.record({
      // One row is whole, or nothing would show where the table ends.
      values: fc
        .tuple(
          list(list(gaps ? fc.option(number, { freq: 3 }) : number, cols), rows),
          list(number, cols),
          fc.nat(rows - 1),
        )
        .map(([values, whole, i]) => values.with(i, whole)),
      names: seldom(list(oneOf(...NAMES), cols + 1)),
      labels: seldom(list(oneOf(...LABELS), rows)),
      labelsLast: rarely(fc.constant(true)),
      title: rarely(oneOf(...TITLES)),
      comments: list(rarely(oneOf(...COMMENTS)), 2),
      delimiter: oneOf(',', ',', ';', '\t', '|', ' '),
      decimal: oneOf('.', '.', ','),
      gap: oneOf('', 'NA', '#N/A', '-'),
      quoting: oneOf('needed', 'needed', 'text', 'all'),
      padding: oneOf('', '', ' '),
      ending: oneOf('', '', '', 'delimiter', ' ', '\t'),
      newline: oneOf('\n', '\r\n', '\r'),
      lastNewline: fc.boolean(),
    }),
  );

/** The value that the tables' gaps are read as. */
const GAP = -7777;

function write(table) {
  const { values, names, labels, labelsLast, title, comments, delimiter, decimal, quoting, padding } = table;
  const quoted = (cell, isText) =>
    quoting === 'all' ||
    (quoting === 'text' && isText) ||
    /["\n]/.test(cell) ||
    cell.includes(delimiter) ||
    (cell === '' && (delimiter === ' ' || (values[0].length === 1 && !labels)))
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const spelled = (value) =>
    value === null ? table.gap : (Object.is(value, -0) ? '-0' : String(value)).replace('.', decimal);
  const line = (cells, label) => {
    const all = labels
      ? labelsLast
        ? [...cells, quoted(label, true)]
        : [quoted(label, true), ...cells]
      : cells;
    return all.join(delimiter + padding) + table.ending.replace('delimiter', delimiter);
  };
  const rows = values.map((row, i) =>
    line(
      row.map((value) => quoted(spelled(value), false)),
      labels?.[i],
    ),
  );
  const above = [title, comments[0]].filter((text) => text !== undefined);
  const header = names
    ? [
        line(
          names.slice(1).map((name) => quoted(name, true)),
          names[0],
        ),
      ]
    : [];
  const compose = (...lines) =>
    lines.filter((text) => text !== undefined).join(table.newline) + (table.lastNewline ? table.newline : '');
  const columns = values[0].map((_, j) => (labels && !labelsLast ? j + 1 : j));
  const missing = values.flat().includes(null) ? GAP : undefined;
  return {
    text: compose(...above, ...header, rows[0], comments[1], ...rows.slice(1)),
    expected: values.map((row) => row.map((value) => value ?? GAP)),
    /** What no reader could find for itself. */
    needed: {
      columns: labels ? columns : undefined,
      missing,
      decimal: !labels && columns.length === 1 ? decimal : undefined,
    },
    /** The same with no comment among its rows, and the options that leave nothing to guess. */
    plainText: compose(...above, ...header, ...rows),
    settled: {
      delimiter,
      decimal,
      skipRows: above.length,
      header: !!names,
      comment: '',
      emptyRows: 'keep',
      columns,
      missing,
    },
  };
}

export const tables = form.map(write);
