import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { complex, Complex128, Complex64, Float32, Matrix } from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { anyEntries, anyScalar, anySize, expectSame, patternOf, sample } from './samples.js';

const forAny = (body) =>
  fc.assert(
    fc.property(anyScalar, anySize, anySize, anyEntries, (scalar, rows, cols, entries) => {
      body({ scalar, rows, cols, ...sample(scalar, rows, cols, entries) });
    }),
    seeded(40),
  );

describe('making a sparse matrix', () => {
  it('sums repeated triplets and keeps zeros, by every route', () => {
    forAny(({ scalar, rows, cols, triplets, dense, sparse }) => {
      const [i, j, values] = [0, 1, 2].map((k) => triplets.map((triplet) => triplet[k]));
      const [builder, filled] = [
        SparseMatrix.builder(rows, cols, { scalar }),
        SparseMatrix.zero(rows, cols, { scalar }),
      ];
      triplets.forEach(([i, j, value], k) => {
        builder.add(i, j, value);
        filled.set(i, j, scalar.add(filled.get(i, j), value));
        if (k % 13 === 12) for (const used of [builder.build(), filled]) used.sum();
      });
      for (const a of [
        filled,
        sparse,
        sparse.clone(),
        builder.build(),
        SparseMatrix.fromTriplets(rows, cols, triplets.values(), { scalar }),
        SparseMatrix.fromTriplets(rows, cols, { i, j, values }, { scalar }),
        SparseMatrix.fromTriplets(rows, cols, sparse.toTriplets(), { scalar }),
        SparseMatrix.fromTriplets(rows, cols, sparse.entries(), { scalar }),
        SparseMatrix.fromCsc(rows, cols, sparse.toCsc(), { scalar }),
        SparseMatrix.fromCsr(rows, cols, sparse.toCsr(), { scalar }),
        SparseMatrix.fromJSON(JSON.stringify(sparse), { scalar: 'stored' }),
        sparse.withValues(sparse.toCsc().values),
      ]) {
        expect(a.nonZeros()).to.equal(new Set(triplets.map(([i, j]) => `${i},${j}`)).size);
        expectSame(a, dense);
      }
      for (const a of [SparseMatrix.fromDense(dense.withOrder(c.RowMajor)), sparse.pruned()]) {
        expectSame(a, dense);
        expect(a.nonZeros()).to.equal(dense.count());
      }
    });
  });

  it('sorts and sums compressed lists, and shares nothing with them', () => {
    const unsorted = { pointers: [0, 3, 3], indices: [2, 0, 2], values: [1, 2, 4] };
    expectSame(
      SparseMatrix.fromCsc(3, 2, unsorted),
      Matrix.from([
        [2, 0],
        [0, 0],
        [5, 0],
      ]),
    );
    const lists = SparseMatrix.identity(2).toCsc();
    const a = SparseMatrix.fromCsc(2, 2, lists);
    const [b, copy] = [a.withValues(lists.values), a.clone()];
    for (const list of [
      ...Object.values(lists),
      ...Object.values(a.toCsc()),
      ...Object.values(a.toTriplets()),
    ])
      list.fill(9);
    copy.set(0, 0, 7).set(0, 1, 7).sum();
    for (const same of [a, b]) expectSame(same, c.Matrix2d.identity());
  });

  it('places diagonals, blocks and elements', () => {
    const band = SparseMatrix.fromDiagonals(2, 3, { 0: new c.Vector2d(1, 0), 2: [5], '-1': -1, 3: 9 });
    expectSame(
      band,
      Matrix.from([
        [1, 0, 5],
        [-1, 0, 0],
      ]),
    );
    expect(band.nonZeros()).to.equal(4);
    const turned = SparseMatrix.fromDiagonals(2, 2, { 0: complex(1, 2), 1: 3 }, { scalar: Complex64 });
    expectSame(
      turned,
      Matrix.from(
        [
          [complex(1, 2), 3],
          [0, complex(1, 2)],
        ],
        { scalar: Complex64 },
      ),
    );
    forAny(({ scalar, rows, cols, dense, sparse }) => {
      const [corner, gap] = [new Matrix(2, 2, { scalar }).setOnes(), new Matrix(rows, 2, { scalar })];
      const below = new Matrix(2, cols, { scalar });
      const expected = Matrix.fromBlocks([
        [gap, dense],
        [corner, below],
      ]);
      expectSame(
        SparseMatrix.fromBlocks([
          [null, sparse],
          [corner, null],
        ]),
        expected,
      );
      const builder = SparseMatrix.builder(rows + 2, cols + 2, { scalar }).addBlock(0, 2, sparse);
      expectSame(builder.addIndexed([rows + 1, rows], [0, 1], corner).build(), expected);
      expectSame(builder.addBlock(0, 2, dense.neg()).build().block(0, 2, rows, cols), dense.mul(0));
    });
    const element = SparseMatrix.builder(3, 3).addIndexed(
      [2, 0],
      [1, 1],
      Matrix.from([
        [1, 2],
        [0, 0],
      ]),
    );
    expect([...element.build().entries()]).to.eql([
      [0, 1, 0],
      [2, 1, 3],
    ]);
  });

  it('converts a dense matrix only when asked', () => {
    const counts = Matrix.from([[0, 2]], { scalar: c.Int32 });
    expect(() => SparseMatrix.fromDense(counts)).to.throw(c.ScalarError, 'not Int32');
    expectSame(SparseMatrix.fromDense(counts, { scalar: Float32 }), counts.cast(Float32));
  });

  it('needs no memory for its rows', () => {
    const rows = 2 ** 31 - 1;
    const tall = SparseMatrix.fromTriplets(rows, 3, [
      [rows - 1, 0, 2],
      [7, 0, 1],
      [rows - 1, 0, 1],
      [7, 2, -4],
    ]);
    tall.set(rows - 2, 1, 5);
    expect(patternOf(tall)).to.eql(['7,0', `${rows - 1},0`, `${rows - 2},1`, '7,2']);
    const mixed = tall.mul(SparseMatrix.fromDense(Matrix.from([1, 1, 1])));
    expect([...mixed.entries()]).to.eql([
      [7, 0, -3],
      [rows - 2, 0, 5],
      [rows - 1, 0, 3],
    ]);
    expect([tall.operatorNorm(Infinity), tall.operatorNorm(1), tall.trace(), tall.isSelfAdjoint()]).to.eql([
      5,
      5,
      0,
      false,
    ]);
    expectSame(
      tall.indexed([rows - 1, 7], [0, 2]),
      Matrix.from([
        [3, 0],
        [1, -4],
      ]),
    );
    expect(tall.add(tall).isApprox(SparseMatrix.fromJSON(tall.toJSON()).mul(2))).to.equal(true);
    expect(String(tall).split('\n')).to.have.length(17);
    expect(() => tall.toDense()).to.throw(c.LimitError);
    expect(() => SparseMatrix.fromBlocks([[tall], [tall]])).to.throw(c.LimitError);
    expect(() => tall.kronecker(tall)).to.throw(c.LimitError);
  });

  it('prints its size, its count and a picture', () => {
    const a = SparseMatrix.fromTriplets(2, 3, [
      [0, 2, 1],
      [1, 0, 0],
    ]);
    expect(inspect(a)).to.equal('SparseMatrix<Float64, 2, 3>, 2 entries\n· · ■\n■ · ·');
    expect(String(SparseMatrix.zero(3, 0))).to.equal('SparseMatrix<Float64, 3, 0>, 0 entries');
  });

  it('reads and writes version 1 of its JSON', () => {
    const text = readFileSync('test/sparse/fixtures/version-1.json', 'utf8');
    const [real, turned] = JSON.parse(text).map((json) => SparseMatrix.fromJSON(json, { scalar: 'stored' }));
    expect([...real.entries()]).to.eql([
      [0, 0, 0.1],
      [2, 0, -0],
      [1, 2, NaN],
      [2, 2, -Infinity],
    ]);
    expect([...turned.entries()]).to.eql([[1, 0, complex(1.5, -2)]]);
    expect([real.toJSON(), turned.toJSON()]).to.eql(JSON.parse(text));
    expect(SparseMatrix.fromJSON(turned.toJSON(), { scalar: Complex128 }).scalar).to.equal(Complex128);
    expect(() => SparseMatrix.fromJSON(turned.toJSON())).to.throw(c.ScalarError, 'imaginary');
    const faults = [
      { version: 2 },
      { rows: 2 },
      { cols: -1 },
      { scalar: 'Int32' },
      { data: [1] },
      { pointers: 3 },
      { format: 'x' },
    ];
    for (const fault of faults)
      expect(() => SparseMatrix.fromJSON({ ...real.toJSON(), ...fault }), inspect(fault)).to.throw(
        c.ParseError,
      );
  });

  it('refuses bad input by name, and changes nothing', () => {
    const [builder, a] = [SparseMatrix.builder(2, 2).add(0, 0, 1), SparseMatrix.identity(2)];
    const csc = (pointers, indices) => () =>
      SparseMatrix.fromCsc(2, 2, { pointers, indices, values: indices });
    for (const [call, kind, words] of [
      [() => SparseMatrix.zero(2 ** 31, 1), c.LimitError, '2147483648×1'],
      [() => SparseMatrix.identity(1.5), c.ShapeError, '1.5'],
      [() => SparseMatrix.zero(1, 1, Float32), c.DomainError, '{ scalar }'],
      [() => SparseMatrix.zero(1, 1, { scalar: c.Int32 }), c.ScalarError, 'Int32'],
      [() => new SparseMatrix(2, 2), c.DomainError, 'SparseMatrix.zero'],
      [() => SparseMatrix.fromTriplets(2, 2), c.DomainError, 'undefined'],
      [() => SparseMatrix.fromTriplets(2, 2, [[0, 2, 1]]), c.IndexError, 'column 2'],
      [() => SparseMatrix.fromTriplets(2, 2, [[0, 1]]), c.DomainError, 'triplet 0'],
      [() => SparseMatrix.fromTriplets(2, 2, [[0, 1, '1']]), c.ScalarError, '"1"'],
      [
        () => SparseMatrix.fromTriplets(2, 2, { i: Int32Array.of(-1), j: [0], values: [1] }),
        c.IndexError,
        'row -1',
      ],
      [() => SparseMatrix.fromTriplets(2, 2, { i: [0.5], j: [0], values: [1] }), c.IndexError, 'row 0.5'],
      [() => SparseMatrix.fromTriplets(2, 2, { i: [0], j: [], values: [1] }), c.ShapeError, 'i has 1'],
      [() => SparseMatrix.fromTriplets(2, 2, { i: [0], j: [0], values: [] }), c.ShapeError, '0 values'],
      [csc([0, 1], [0]), c.ShapeError, '3 pointers'],
      [csc([1, 1, 1], [0]), c.DomainError, 'pointers[0]'],
      [csc([0, 2, 1], [0, 1]), c.DomainError, 'pointers[2]'],
      [csc([0, 1, 1], [0, 1]), c.DomainError, 'pointers[2]'],
      [csc([0, 1, 1], [2]), c.IndexError, 'row 2'],
      [() => SparseMatrix.fromDiagonals(2, 2, { 3: 1 }), c.IndexError, 'diagonal 3'],
      [() => SparseMatrix.fromDiagonals(2, 2, { 1: [1, 2] }), c.ShapeError, 'diagonal 1'],
      [() => SparseMatrix.fromDiagonals(2, 2, new Map([[0, 1]])), c.DomainError, 'Map'],
      [() => SparseMatrix.fromBlocks([[a, null]]), c.ShapeError, 'column 1 has no block'],
      [() => SparseMatrix.fromBlocks([[a, new c.Vector3d()]]), c.ShapeError, '2 and 3 rows'],
      [() => SparseMatrix.fromBlocks([[a, a.cast(Float32)]]), c.ScalarError, 'mix'],
      [() => builder.addIndexed([0, 2], [0, 1], a), c.IndexError, 'row 2'],
      [() => builder.addIndexed([0], [0, 1], a), c.ShapeError, '2×2'],
      [() => builder.addBlock(1, 0, a), c.IndexError, '(1, 0)'],
      [() => builder.add(0, 0, complex(1, 1)), c.ScalarError, 'Float64'],
      [() => a.set(0, 1, null), c.ScalarError, 'null'],
      [() => a.get(2, 0), c.IndexError, 'row 2'],
      [() => a.withValues([1]), c.ShapeError, '2 entries'],
    ])
      expect(call, String(call)).to.throw(kind, words);
    expect([builder.build().nonZeros(), a.nonZeros()]).to.eql([1, 2]);
  });

  it('refuses an index out of range at any place of a typed list', () => {
    for (let k = 0; k < 9; k++) {
      for (const bad of [-1, 3, -(2 ** 31)]) {
        const lists = {
          i: new Int32Array(9).fill(bad, k, k + 1),
          j: new Int32Array(9),
          values: new Float64Array(9),
        };
        expect(() => SparseMatrix.fromTriplets(3, 3, lists)).to.throw(`${bad}`);
      }
    }
  });
});
