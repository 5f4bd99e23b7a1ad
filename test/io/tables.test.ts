import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { formatCsv, parseCsv } from '../../lib/io/index.js';
import { seeded } from '../support/depth.js';
import { tables } from '../support/tables.js';

const { Bool, Complex128, DomainError, LimitError, ParseError, ScalarError } = lib;

/** A matrix as `1 2 / 3 4`. */
const shown = ({ matrix }) =>
  matrix
    .toArray()
    .map((row) => row.join(' '))
    .join(' / ');
const linesOf = ({ warnings }) => warnings.map(({ line }) => line);
const [X, ONE, GAP] = [{ columns: ['x'] }, { columns: [1] }, { missing: -1 }];
const COMPLEX = { scalar: Complex128 };
const octave = (name, type, body) => `# name: ${name}\n# type: ${type}\n${body}\n\n\n`;
const DENSE = octave('a', 'matrix', '# rows: 2\n# columns: 2\n 1 2\n 3 4');
const BANK =
  '"Source","Indicators",\n\n"Updated","2026-01-02",\n\n"Country","Code","1960","1961",\n"Aruba","ABW","1.5","2",\n"Chad","TCD","3","4",\n';

/** Text, options and the matrix, of which nothing is in doubt. */
const SURE = [
  ['x,y\n1,2\t\n3,4\t\n', {}, '1 2 / 3 4'],
  ['x y\n1 200\t\n3 400\t\n', {}, '1 200 / 3 400'],
  ['x;\n1,5;\n2,5;', {}, '1.5 / 2.5'],
  ['1.#INF\n3\n-1.#IND00\n-1.#INF00e+000\n1.#QNAN', {}, 'Infinity / 3 / NaN / -Infinity / NaN'],
  ['1,2\n-nan(ind),4', {}, '1 2 / NaN 4'],
  [' (1.0e+00+-2.0e+00j)\n (3.0e+00+4.0e+00j)', COMPLEX, '(1,-2) / (3,4)'],
  ['(1,-2) (3,4)\n (5,6) (1e-05,inf)', COMPLEX, '(1,-2) (3,4) / (5,6) (0.00001,Infinity)'],
  ['(1,-2), (3,4)', COMPLEX, '(1,-2) (3,4)'],
  ['(1,-2)\n(3,4)', COMPLEX, '(1,-2) / (3,4)'],
  ['1.0 - 2.0im\t3.0 + 4.0im', COMPLEX, '(1,-2) (3,4)'],
  ['1.0 - 2.0im\nNaN + Inf*im', COMPLEX, '(1,-2) / (NaN,Infinity)'],
  ['1.0 - 2.0im 3.0 + 4.0im', COMPLEX, '(1,-2) (3,4)'],
  ['"a" "b"\n"1" 1.5 2\n"2" 3 4', {}, '1.5 2 / 3 4'],
  ['"a","x"\n"Fiat 128",1.5,2\n"Volvo",3,4', X, '2 / 4'],
  ['A,,\nB,1,2', { header: false, columns: [1, 2], ...GAP }, '-1 -1 / 1 2'],
  ['x\n1.5\n""\n2.5\n""\n', GAP, '1.5 / -1 / 2.5 / -1'],
  ['""\n""', GAP, '-1 / -1'],
  ['note,x\n"one\n# two",1\nthree,2', X, '1 / 2'],
  ['x,note\n1,"one\ntwo"\n2,three', X, '1 / 2'],
  ['1, 2, 3,,\n4, 5, 6', {}, '1 2 3 / 4 5 6'],
  ['name\tx\nRoom 12\t5\nRoom 14\t6', ONE, '5 / 6'],
  ['name,x\nRoom 12,5\nRoom 14,6', ONE, '5 / 6'],
  ['1 # first\n2\n3', {}, '1 / 2 / 3'],
  ['true,false\nfalse,true', { scalar: Bool }, 'true false / false true'],
  ['"#DIV/0!"\n3', { header: true }, '3'],
  [
    '-0.5,999999999,4294967297,.5,5.,0\n0.0000001,-7,1,2,3,4',
    {},
    '-0.5 999999999 4294967297 0.5 5 0 / 1e-7 -7 1 2 3 4',
  ],
  ['mean,25%,50%\n1,2,3', {}, '1 2 3'],
  ['# made by hand, 2026\n# 1,2\nx,y\n1,2\n# a note\n\n3,4\n\n', {}, '1 2 / 3 4'],
  [DENSE, {}, '1 2 / 3 4'],
  [octave('z', 'complex matrix', '# rows: 1\n# columns: 2\n (1,2) (3,4)'), COMPLEX, '(1,2) (3,4)'],
  ['# name: x\n# type: string\n# name: y\n# type: string\n# by hand\n1,2', {}, '1 2'],
  [BANK, { skipRows: 4, columns: ['1961', '1960'] }, '2 1.5 / 4 3'],
  ['"a\r\n1,2\r\n3,4', { skipRows: 1 }, '1 2 / 3 4'],
  ['sep=;\nnotes\n1;2', { skipRows: 2 }, '1 2'],
  ['x y\nm s\n1 2', { headerRows: 2, ...X }, '1'],
  ['x,y\n%,kg\n1,2\n3,4', { headerRows: 2 }, '1 2 / 3 4'],
  ['x,y\n,\n1,2\n3,4', { headerRows: 2 }, '1 2 / 3 4'],
  ['x,y\n# units\n\nm,s\n1,2', { headerRows: 2 }, '1 2'],
  ['2019,2020\n1,2', { headerRows: 0 }, '2019 2020 / 1 2'],
  ['// by hand\n1 2 // first\n! 5 6\n3 4', { comment: '/!' }, '1 2 / 3 4'],
  ['n.d.,-999\n-999.0,2\nNA,N.D.', { missingValues: ['-999', 'n.d.'], ...GAP }, '-1 -1 / -1 2 / -1 -1'],
  ['-99,9;1,5\nNaN;2', { missingValues: ['-99.9', 'nan'], ...GAP }, '-1 1.5 / -1 2'],
  [',\n1,2\n\n,\n', { emptyRows: 'keep', ...GAP }, '-1 -1 / 1 2 / -1 -1'],
  ['a,b\n1,2\n3,4', { columns: [1, 'a', 'b'] }, '2 1 2 / 4 3 4'],
];

/**
 * Text and options; the lines of the warnings, or the error; and for words of the first message, the matrix that comes of
 * the options in their clause.
 */
const DOUBTFUL = [
  [
    'measure,x\nTotal,10\n# of cats,4\n% of total,40',
    X,
    [3, 4],
    { 'is a row': '10 / 4 / 40', 'is a comment': '10' },
  ],
  ['colour,x\n#ff0000,4\nblue,7', X, ParseError, { 'is a row': '4 / 7', 'is a comment': '7' }],
  ['a,1\n# b,NA\nc,3', { ...ONE, ...GAP }, [2], { 'is a row': '1 / -1 / 3' }],
  ['1\ta\n\t% b\n3\tc', { columns: [0], ...GAP }, [2], { 'is a row': '1 / -1 / 3' }],
  ['1,2\n# 3,4\n5,6', {}, [2], { 'is a comment': '1 2 / 5 6' }],
  ['1\n#####\n3', { missingValues: ['#####'], ...GAP }, [2], { 'is a row': '1 / -1 / 3' }],
  ['5%\n3\n5', {}, [1], { 'names the': '3 / 5' }],
  ['A,NA\nB,1', { ...ONE, ...GAP }, [1], { 'is a row': '-1 / 1', 'names the': '1' }],
  ['A,,\nB,1,2', { columns: [1, 2], ...GAP }, [1], { 'is a row': '-1 -1 / 1 2', 'is one': '1 2' }],
  ['Notes\n\n# more\nand more\nx,y\n1,2', {}, [1, 4], { 'is one': '1 2' }],
  ['x y\nm s\n1 2', {}, [1], { 'begins the header': '1 2', 'is one': '1 2' }],
  ['a b\n1 1.5 2\n2 3 4', {}, [1], { 'row numbers': '1.5 2 / 3 4', 'is one': '1 1.5 2 / 2 3 4' }],
  ['"x"\n"1" 1.5\n"2" 3', {}, [1], { 'if it is$': '1.5 / 3', 'a title': '1 1.5 / 2 3' }],
  ['x,y\n1,2\n,\n3,4', {}, [3], { 'is right': '1 2 / 3 4', gaps: '1 2 / NaN NaN / 3 4' }],
  ['x\n1\n\n3\n\n', GAP, [3], { 'is right': '1 / 3', gaps: '1 / -1 / 3' }],
  ['1,\n2,', GAP, [1], { 'no column': '1 / 2', 'if it is$': '1 -1 / 2 -1' }],
  ['2019,2020\n1,2', {}, [1], { 'names the': '1 2', 'is a row': '2019 2020 / 1 2' }],
  ['land,2019\nChad,2', ONE, [1], { 'names the': '2' }],
  ['"1","2"\n5,6', {}, [1], { 'names the': '5 6' }],
  ['0,1,2\n0.5,1.5,2.5', {}, [1], { 'names the': '0.5 1.5 2.5' }],
  [',0,1\n0,1.5,\n1,3,4', GAP, [1], { 'names the': '1.5 -1 / 3 4' }],
  ['# by hand\n2019 2020\n1 2', { header: true }, [2], { 'names the': '1 2', 'is a row': '2019 2020 / 1 2' }],
  ['# of cats x\na 1\nb 2', { header: true, ...ONE }, [2], { 'names the': '2' }],
  ['#id,x,unit\n1,2\n3,4', { header: true, delimiter: ',' }, [2], { 'names the': '3 4' }],
  ['1,2\t\n3,4\t', {}, [2], { 'for several': '1 2 / 3 4', 'for one': '1.2 / 3.4' }],
  ['1,2;\n3,4;', {}, [2], { 'for one': '1.2 / 3.4' }],
  ['1,05\n2,5', {}, [1], { 'for two': '1 5 / 2 5', fraction: '1.05 / 2.5' }],
  ['Room 12,5\nRoom 14,6', ONE, [2], { labels: '5 / 6', 'is right': '12.5 / 14.6' }],
  ['Room 12\t5\nRoom 14\t6', ONE, [2], { labels: '5 / 6', 'is right': '12 / 14' }],
  ['a,1\nb,5\n",2\n",3', ONE, [3], {}],
  ['lead\n<0.1\n<0.1\n4\n7', {}, ParseError, { gap: 'NaN / NaN / 4 / 7' }],
  ['Shares\n5%\n4\n7', {}, ParseError, { 'names the': '4 / 7', gap: 'NaN / 4 / 7' }],
  ['a b\nND ND\n4 7', {}, ParseError, { gap: 'NaN NaN / 4 7' }],
  ['#DIV/0!\n3\n5', {}, ParseError, { gap: 'NaN / 3 / 5' }],
  ['A;#WERT!\nB;3', ONE, ParseError, { gap: 'NaN / 3' }],
  [',0,1\n0,1.5,2\n1,3,4', {}, ParseError, { 'names the': '1.5 2 / 3 4' }],
  [',0\n0,1.5\n1,3', {}, ParseError, { 'names the': '1.5 / 3' }],
  ['# by pandas\n,0,1\na,1.5,2\nb,3,4', {}, ParseError, { 'names the': '1.5 2 / 3 4' }],
  [',a,kind\n0,1.5,cat\n1,3,dog', {}, ParseError, { others: '1.5 / 3' }],
  ['x,x,kind\n1,2,cat', {}, ParseError, { others: '1 2' }],
  ['id,x\n12,1\nb7,2', {}, ParseError, { labels: '1 / 2' }],
  ['x,1\n2,3', {}, ParseError, { 'names the': '2 3' }],
  [',5\n2,3', {}, ParseError, { 'such as': 'NaN 5 / 2 3' }],
  ['1,2\nNA,3', { scalar: lib.Int32 }, ParseError, { 'such as': '1 2 / 0 3' }],
  ['1\n-999', { missingValues: ['-999'] }, ParseError, { 'such as': '1 / NaN' }],
  ['x,y\nm,s\nmean,mean\n1,2', {}, ParseError, { 'part of the header': '1 2' }],
  ['x,y\n-,-\n1,2', {}, ParseError, { 'part of the header': '1 2', 'such as': 'NaN NaN / 1 2' }],
  [BANK, { columns: [2, 3] }, ParseError, { 'starts on': '1.5 2 / 3 4' }],
  [BANK, { columns: ['1960'] }, ParseError, { 'starts on': '1.5 / 3' }],
  [BANK.replace(/"(Code|ABW|TCD)",/g, ''), { columns: [1, 2] }, ParseError, { 'starts on': '1.5 2 / 3 4' }],
  ['3\n1 2\n3 4\n5 6', {}, ParseError, { 'starts on': '1 2 / 3 4 / 5 6' }],
  ['3 2 1\n1 2\n3 4\n5 6', {}, ParseError, { 'starts on': '1 2 / 3 4 / 5 6' }],
  ['1 a 2\n3 #b 4', { columns: [0, 2] }, ParseError, { 'begins with': '1 2 / 3 4' }],
  [
    '1,234\n5,678',
    {},
    ParseError,
    { two: '1 234 / 5 678', fraction: '1.234 / 5.678', thousands: '1234 / 5678' },
  ],
  ['a;b\n1,234;5', {}, ParseError, { fraction: '1.234 5', thousands: '1234 5' }],
  ['1,5;2', { decimal: '.' }, ParseError, { 'or pass': '1.5 2' }],
  ['(1,-2) (3,4)', {}, ScalarError, { scalar: '(1,-2) (3,4)' }],
  ['1.0 - 2.0im\n3.0 + 4.0im', {}, ScalarError, { scalar: '(1,-2) / (3,4)' }],
  ['(1+-2j)\n(3+4j)', {}, ScalarError, { scalar: '(1,-2) / (3,4)' }],
  ['9007199254740993', {}, ScalarError, { scalar: '9007199254740993' }],
];

const OPTION =
  /\b(delimiter|decimal|skipRows|header|headerRows|comment|columns|missing|missingValues|emptyRows|scalar): ('[^']*'|\[.*?\]|\w+)/g;

/** The options that `message` advises in the clause with the words `cue`. */
function advised(message, cue) {
  const clauses = message
    .split('; ')
    .filter((clause) => clause.match(OPTION) && new RegExp(cue).test(clause));
  expect(clauses, `${cue} in ${message}`).to.have.length(1);
  const valueOf = (text) => (text === 'NaN' ? NaN : (lib[text] ?? JSON.parse(text.replace(/^'|'$/g, '"'))));
  return Object.fromEntries([...clauses[0].matchAll(OPTION)].map(([, name, text]) => [name, valueOf(text)]));
}

function outcome(text, options) {
  try {
    return parseCsv(text, options);
  } catch (error) {
    return error;
  }
}

describe('tables', () => {
  for (const [text, options, matrix] of SURE) {
    it(`read ${JSON.stringify(text)} without a doubt`, () => {
      const table = parseCsv(text, options);
      expect([shown(table), table.warnings]).to.eql([matrix, []]);
    });
  }

  for (const [text, options, doubt, choices] of DOUBTFUL) {
    it(`give advice that settles ${JSON.stringify(text)}`, () => {
      const found = outcome(text, options);
      if (Array.isArray(doubt)) expect(found.message ?? linesOf(found)).to.eql(doubt);
      else expect(found).to.be.instanceOf(doubt);
      const { message } = found.warnings?.[0] ?? found;
      expect(message).to.match(/line \d/);
      for (const [cue, matrix] of Object.entries(choices)) {
        const table = parseCsv(text, { ...options, ...advised(message, cue) });
        expect([shown(table), table.warnings], cue).to.eql([matrix, []]);
      }
    });
  }

  it('take names from the first row of a header, as they were written', () => {
    expect(parseCsv('Notes\nx y\nm s\n1 2', { headerRows: 2 }).names).to.eql(['x', 'y']);
    expect(parseCsv('"a" "b"\n"1" 1.5 2').names).to.eql(['a', 'b']);
    const names = ['a  b', '#c', '"d"', 'e\n# f', '#DIV/0!', '(1,2)'];
    for (const delimiter of [',', ' ', '\t', ';', '|'])
      expect(parseCsv(formatCsv(lib.MatrixXd.ones(2, 6), { names, delimiter })).names).to.eql(names);
  });

  it('send the rest of what Octave saves to parseMat', () => {
    for (const text of [
      DENSE + DENSE,
      DENSE + octave('b', 'scalar', '5'),
      octave('s', 'sparse matrix', '# nnz: 1\n# rows: 2\n# columns: 2\n1 1 5'),
      octave('t', 'matrix', '# ndims: 3\n 1 1 2\n 5\n 6'),
      octave('d', 'diagonal matrix', '# rows: 2\n# columns: 2\n1\n1'),
      octave('r', 'double_range', '# base, limit, increment\n1 5 1'),
    ])
      expect(() => parseCsv(text)).to.throw(ParseError, /parseMat\b/);
  });

  it('keep their warnings out of comparisons and copies', () => {
    const table = parseCsv('Notes\n1,2,3');
    expect(Object.keys(table)).to.eql(['matrix', 'names']);
    expect(table.warnings).to.eql([
      { line: 1, message: 'line 1: it was skipped as a title; pass skipRows: 1 if it is one' },
    ]);
  });

  it('check their options', () => {
    for (const options of [
      ...[-1, 1.5, '1', null].flatMap((count) => [{ skipRows: count }, { headerRows: count }]),
      ...['-', '1', ' ', ['#'], null].map((comment) => ({ comment })),
      ...['NA', [-999]].map((missingValues) => ({ missingValues })),
      { emptyRows: true },
      { header: false, headerRows: 2 },
    ])
      expect(() => parseCsv('1,2', options)).to.throw(DomainError, Object.keys(options)[0]);
    expect(() => parseCsv('1,2', { skipRows: 1e15 })).to.throw(ParseError, /skipRows/);
    expect(() => parseCsv('1,2', { headerRows: 1e15 })).to.throw(ParseError, /headerRows/);
  });

  it('may be very wide, but not endless', () => {
    const { matrix } = parseCsv(`${'1,'.repeat(50_000)}2`);
    expect([matrix.cols, matrix.sum()]).to.eql([50_001, 50_002]);
    expect(() => parseCsv('1,'.repeat(2 ** 24 + 1), { delimiter: ',' })).to.throw(
      LimitError,
      /cells in a row/,
    );
  });

  it('count the warnings that they have no room for', () => {
    const { warnings } = parseCsv(`1,2\n${',\n'.repeat(100_007)}`, { delimiter: ',' });
    expect([warnings.length, warnings.at(-1).line]).to.eql([100_001, 100_002]);
    expect(warnings.at(-1).message).to.include('7 more');
  });

  it('are, in any dialect, read rightly, warned of, or refused', () => {
    let [all, right] = [0, 0];
    fc.assert(
      fc.property(tables, ({ text, needed, expected }) => {
        const found = outcome(text, needed);
        all++;
        if (found instanceof Error) expect(found).to.be.instanceOf(ParseError);
        else if (isDeepStrictEqual(found.matrix.toArray(), expected)) right++;
        else expect(found.warnings).not.to.be.empty;
      }),
      seeded(400),
    );
    expect(right / all).to.be.above(0.8);
  });

  it('are read rightly and in silence once the options leave nothing to guess', () => {
    fc.assert(
      fc.property(tables, ({ plainText, settled, expected }) => {
        const { matrix, warnings } = parseCsv(plainText, settled);
        expect([matrix.toArray(), warnings]).to.eql([expected, []]);
      }),
      seeded(200),
    );
  });
});
