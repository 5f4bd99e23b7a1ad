import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import {
  formatMatrixMarket,
  parseMatrixMarket,
  parseSparseMatrixMarket,
  spySvg,
} from '../../lib/io/index.js';
import { load, loadSparse, save } from '../../lib/node/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { inScratchFolder } from '../docs/check.js';
import { dataPath, itWithData } from '../support/data.js';
import { seeded } from '../support/depth.js';
import { anyEntries, anyScalar, anySize, expectSame, patternOf, sample } from './samples.js';

const market = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines, ''].join('\n');

describe('sparse files', () => {
  it('hold what the dense reader finds, for every kind and line end', () => {
    for (const text of [
      market('coordinate real symmetric', '% note', '3 3 3', '', '2 1 1.5D0', '\t3  3 -2e-1 ', '2 1 +.5'),
      market('coordinate integer skew-symmetric', '2 2 1', '2 1 -7'),
      market('coordinate complex hermitian', '2 2 2', '2 1 1 2', '1 1 3 0'),
      market('coordinate pattern general', '2 3 2', '1 3', '2 1'),
      market('array real symmetric', '2 2', '1', '0', '3'),
      market('array complex general', '1 2', '0 1', '0 0'),
    ]) {
      const scalar = text.includes('complex') ? c.Complex64 : c.Float64;
      for (const variant of [
        text,
        text.trimEnd(),
        text.replaceAll('\n', '\r\n'),
        text.replaceAll('\n', '\r'),
      ])
        expectSame(
          parseSparseMatrixMarket(variant, { scalar }),
          parseMatrixMarket(text.replaceAll('\n', '\v\n'), { scalar }),
        );
    }
  });

  it('round every numeral as JavaScript does', () => {
    const digits = fc.stringMatching(/^\d{1,12}$/);
    const numeral = fc
      .tuple(digits, digits, fc.integer({ min: -30, max: 30 }))
      .map(([a, b, power]) => `-${a}.${b}E${power}`);
    const numerals = [
      ...fc.sample(numeral, seeded(500)),
      '9007199254740993',
      '1e23',
      '5e-324',
      '1e999',
      '-0.0',
      `1e${'9'.repeat(400)}`,
    ];
    const text = market(
      'coordinate real general',
      `${numerals.length} 1 ${numerals.length}`,
      ...numerals.map((x, k) => `${k + 1} 1 ${x}`),
    );
    expect([...parseSparseMatrixMarket(text).toCsc().values]).to.eql(numerals.map(Number));
  });

  it('keep every bit and every stored zero', () => {
    fc.assert(
      fc.property(anyScalar, anySize, anySize, anyEntries, (scalar, rows, cols, entries) => {
        const a = sample(scalar, rows, cols, entries).sparse.div(-7);
        expect(parseSparseMatrixMarket(formatMatrixMarket(a), { scalar }).toCsc()).to.eql(a.toCsc());
        expectSame(
          parseSparseMatrixMarket(formatMatrixMarket(a, { format: 'array' }), { scalar }),
          a.toDense(),
        );
      }),
      seeded(25),
    );
  });

  it('cost their entries, whatever they claim', () => {
    const tall = market('coordinate integer general', '2147483647 2 1', '2147483647 2 123456789');
    expect(formatMatrixMarket(parseSparseMatrixMarket(tall))).to.equal(tall.replace('integer', 'real'));
    expect(() => parseMatrixMarket(tall)).to.throw(c.LimitError, 'parseSparseMatrixMarket');
    const wide = market('coordinate integer general', '3000 3000 2', '3000 2 123456789', '3000 2 1');
    for (const scalar of [c.Float64, c.Int32])
      expect(parseMatrixMarket(wide, { scalar }).get(2999, 1)).to.equal(123456790);
    for (const [sizes, entry, kind, words] of [
      ['1 2147483647 0', '', c.LimitError, 'maxCoefficients'],
      ['2147483648 1 0', '', c.LimitError, '2147483647'],
      ['9 9 99999999', '1 1 1', c.ParseError, 'cut off'],
      ['2 2 1', '3 1 1', c.ParseError, 'line 3: ("3", "1") is outside'],
      ['2 2 1', '1 1 1.5', c.ParseError, 'not an integer'],
      ['2 2 1', '1 1 9007199254740993', c.ScalarError, 'lose digits'],
    ])
      expect(() => parseSparseMatrixMarket(market('coordinate integer general', sizes, entry))).to.throw(
        kind,
        words,
      );
  });

  it('go to disk and back', () => {
    const a = SparseMatrix.fromDiagonals(40_000, 40_000, { 39_998: [0.1, 0] });
    inScratchFolder('.cache', (folder) => {
      const path = (name) => join(folder, name);
      for (const name of ['a.mtx', 'a.MTX.gz', 'a.json', 'a.json.gz']) {
        save(path(name), a);
        expect(patternOf(loadSparse(path(name)))).to.eql(patternOf(a));
        expect(loadSparse(path(name), { scalar: c.Float32 }).sum()).to.equal(Math.fround(0.1));
        expect(() => load(path(name))).to.throw(c.CofactorError, 'loadSparse');
      }
      expect(readFileSync(path('a.mtx'), 'utf8')).to.have.length.below(200);
      expect(() => save(path('a.csv'), a)).to.throw(c.DomainError, '.mtx');
      expect(() => loadSparse(path('none.mtx'))).to.throw(c.CofactorError, 'loadSparse: cannot read');
    });
  });

  it('are drawn with a mark for each entry, or block of them', () => {
    const marks = (svg) =>
      [...svg.matchAll(/<rect x="(\d+)" y="(\d+)" width="1" height="1"/g)].map(([, x, y]) => `${y},${x}`);
    const a = SparseMatrix.fromTriplets(3, 4, [
      [0, 3, 0],
      [2, 1, 5],
    ]);
    expect(marks(spySvg(a))).to.eql(['0,3', '2,1']);
    expect(marks(spySvg(a.toDense().cast(c.Int8)))).to.eql(['2,1']);
    const svg = spySvg(SparseMatrix.fromTriplets(1e5, 1e5, [[99_999, 500, 1]]), { title: 'a < b' });
    expect(marks(svg)).to.eql(['199,1']);
    expect(svg).to.include('a &#60; b').and.include('100000×100000, 1 entry');
  });

  itWithData('have the counts that SciPy finds', () => {
    for (const [name, rows, count] of [
      ['zenios', 2873, 1314],
      ['illc1850', 1850, 8636],
      ['helmholtz_2D', 2880, 52_016],
    ]) {
      const a = loadSparse(dataPath(`sparse/${name}.mtx.gz`), { scalar: 'stored' });
      expect([a.rows, a.pruned().nonZeros()]).to.eql([rows, count]);
    }
  });
});
