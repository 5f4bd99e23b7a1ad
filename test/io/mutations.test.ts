import { expect } from 'chai';
import fc from 'fast-check';
import { CofactorError, Complex128, Float32, Float64, Int32, Int64, Bool, Matrix } from '../../lib/index.js';
import * as io from '../../lib/io/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { random } from '../support/matrices.js';
import { tables } from '../support/tables.js';

const PIECES = [
  ...'019 ,;|."\n\r\t#%-+e()jé€\0',
  ...[
    '""',
    '\r\n',
    'NA',
    '1e999',
    '99999999999999999999',
    '16000',
    '2147483648',
    'sep=;\n',
    '```',
    '(1,2)',
    'true',
  ],
  ...[
    '#N/A',
    ',,,\n',
    '\n\n',
    'symmetric',
    'skew-symmetric',
    'hermitian',
    'pattern',
    'integer',
    'null',
    '[',
    '{',
  ],
];

/** Texts of `originals` with pieces put in, cut out, and repeated. */
const mutated = (originals) =>
  fc
    .tuple(
      originals,
      fc.array(
        fc.tuple(
          fc.nat(9999),
          fc.constantFrom(0, 0, 1, 1, 3, 12, -5, -30, 9999),
          fc.constantFrom('', ...PIECES),
        ),
        { maxLength: 5 },
      ),
    )
    .map(([original, edits]) =>
      edits.reduce((text, [place, cut, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(Math.max(0, at + cut));
      }, original),
    );

const matrices = [Float64, Complex128, Int64].flatMap((scalar) => [
  random(scalar, 3, 3),
  random(scalar, 4, 1),
]);
const sparse = matrices.slice(0, 4).map((m) => SparseMatrix.fromDense(m));
const some = (record) => fc.record(record, { requiredKeys: [] });
const scalar = fc.constantFrom(Float64, Float32, Complex128, Int32, Int64, Bool, 'stored');
const MOST = 10_000;

/** Reads mutations of `originals`, and gives `check` whatever is not refused with an error of ours. */
function fuzz(read, originals, options, check, runs) {
  let accepted = 0;
  const property = fc.property(mutated(originals), some({ scalar, ...options }), (text, given) => {
    let result;
    try {
      result = read(text, { ...given, maxCoefficients: MOST });
    } catch (error) {
      return void expect(error, error.stack).to.be.instanceOf(CofactorError);
    }
    accepted++;
    check(result, text, given);
  });
  fc.assert(property, seeded(runs));
  expect(accepted).to.be.above(runs / 50);
}

describe('mutations of the texts that we write give a result within the limits, or an error of ours', () => {
  it('tables', () => {
    const ours = matrices.flatMap((m) =>
      [...', \t;'].flatMap((delimiter) =>
        [undefined, ['x', 'y "z"', '#w'].slice(0, m.cols)].map((names) =>
          io.formatCsv(m, { delimiter, names }),
        ),
      ),
    );
    const options = {
      header: fc.boolean(),
      headerRows: fc.constantFrom(undefined, undefined, 2),
      skipRows: fc.nat(2),
      comment: fc.constantFrom('', '%'),
      columns: fc.constantFrom([0], [1, 0, 1], ['x'], []),
      missing: fc.constantFrom(NaN, 0),
      missingValues: fc.constant(['9', 'e']),
      emptyRows: fc.constantFrom('skip', 'keep'),
      delimiter: fc.constantFrom(undefined, ...', \t#'),
      decimal: fc.constantFrom(undefined, '.', ','),
    };
    const check = ({ matrix, names, warnings }, text) => {
      const lines = text.split(/\r\n?|\n/).length;
      expect(matrix.rows).to.be.at.most(lines);
      expect(names?.length ?? matrix.cols).to.equal(matrix.cols);
      for (const { line } of warnings) expect(line).to.be.within(1, lines);
    };
    fuzz(
      io.parseCsv,
      fc.oneof(
        fc.constantFrom(...ours),
        tables.map(({ text }) => text),
      ),
      options,
      check,
      600,
    );
  });

  it('Matrix Market, alike as dense and as sparse', () => {
    const texts = fc.constantFrom(
      ...matrices.flatMap((m) =>
        ['array', 'coordinate'].map((format) => io.formatMatrixMarket(m, { format })),
      ),
    );
    fuzz(io.parseMatrixMarket, texts, {}, (m) => expect(m.rows * m.cols).to.be.at.most(MOST), 400);
    const check = (a, text) => {
      if (a.rows * a.cols > MOST || a.scalar === Float32 || text.includes('integer')) return;
      const dense = io.parseMatrixMarket(text, { scalar: a.scalar });
      expect(String(a.toDense().toFlat())).to.equal(String(dense.toFlat()));
    };
    fuzz(io.parseSparseMatrixMarket, texts, {}, check, 400);
  });

  it('JSON', () => {
    const texts = (list) => fc.constantFrom(...list.map((m) => JSON.stringify(m)));
    const check = (m, text) => expect(m.rows).to.equal(JSON.parse(text).rows);
    fuzz((text, options) => Matrix.fromJSON(text, options), texts(matrices), {}, check, 300);
    fuzz((text, options) => SparseMatrix.fromJSON(text, options), texts(sparse), {}, check, 300);
  });
});
