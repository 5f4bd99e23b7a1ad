import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { complex, Matrix } from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { expectEach, naiveProduct, random } from '../support/matrices.js';
import { anyEntries, anyScalar, anySize, expectSame, patternOf, sample } from './samples.js';

/** Calls `body` with `a` and `b` of one shape, and with `next`, which `a` can multiply. */
const forAny = (body, runs = 40) =>
  fc.assert(
    fc.property(
      anyScalar,
      fc.tuple(anySize, anySize, anySize),
      anyEntries,
      anyEntries,
      (scalar, [m, n, k], first, second) => {
        const factor = scalar.kind === 'complex' ? complex(0, 2) : -2;
        body({
          scalar,
          m,
          n,
          k,
          factor,
          a: sample(scalar, m, n, first),
          b: sample(scalar, m, n, second),
          next: sample(scalar, n, k, second),
        });
      },
    ),
    seeded(runs),
  );

function expectSparse(actual, expected) {
  expect(actual).to.be.instanceOf(SparseMatrix);
  expectSame(actual, expected);
}

const layoutsOf = (m) => [m.clone(), m.withOrder(c.RowMajor), m.reverse().clone().reverse()];

describe('a sparse matrix, beside the dense one', () => {
  it('does arithmetic entry by entry', () => {
    forAny(({ a, b, next, factor }) => {
      for (const name of ['transpose', 'adjoint', 'conjugate', 'neg', 'real', 'imag'])
        expectSparse(a.sparse[name](), a.dense[name]());
      for (const name of ['mul', 'div']) expectSparse(a.sparse[name](factor), a.dense[name](factor));
      for (const name of ['add', 'sub', 'cwiseProduct']) {
        const expected = a.dense[name](b.dense);
        expectSparse(a.sparse[name](b.sparse), expected);
        expectSame(a.sparse[name](b.dense), expected);
        expectSame(a.dense[name](b.sparse), expected);
      }
      expectSame(a.dense.clone().subAssign(b.sparse, factor), a.dense.sub(b.dense.mul(factor)));
      expectSparse(a.sparse.cast(c.Complex64), a.dense.cast(c.Complex64));
      expect(a.sparse.kronecker(next.sparse).equals(a.dense.kronecker(next.dense))).to.equal(true);
      expect(patternOf(a.sparse.sub(a.sparse))).to.eql(patternOf(a.sparse));
    });
  });

  it('multiplies dense matrices of any layout from either side', () => {
    forAny(({ scalar, a, next, factor }) => {
      const product = naiveProduct(a.dense, next.dense);
      expectSparse(a.sparse.mul(next.sparse), product);
      layoutsOf(product).forEach((target, k) => {
        const [left, right] = [layoutsOf(a.dense)[k], layoutsOf(next.dense)[k]];
        expectSame(a.sparse.mul(right), product);
        expectSame(left.mul(next.sparse), product);
        const expected = product.mul(scalar.add(scalar.coerce(factor), scalar.coerce(3)));
        expectSame(target.clone().setProduct(left, next.sparse, { alpha: 3, beta: factor }), expected);
        expectSame(target.setProduct(a.sparse, right, { alpha: factor, beta: 3 }), expected);
        expectSame(target.fill(NaN).setProduct(a.sparse, right), product);
      });
      expectSame(new Matrix(0, 0, { scalar }).setProduct(a.sparse, next.dense), product);
    }, 30);
  });

  it('multiplies long vectors in place, with the same bits in every layout', () => {
    const x = random(c.Float64, 300, 11);
    const a = SparseMatrix.fromDense(random(c.Float64, 300, 300).map((value) => (value > 0.9 ? value : 0)));
    const product = a.mul(x);
    expect(product.isApprox(a.toDense().mul(x))).to.equal(true);
    for (const y of layoutsOf(x)) expect(y.setProduct(a, y).equals(product)).to.equal(true);
    expect(x.transpose().mul(a.transpose()).equals(product.transpose())).to.equal(true);
    expect(x.clone().setProduct(a, x, { beta: -1 }).equals(product.sub(x))).to.equal(true);
  });

  it('sorts the long columns of a product, dense or scattered', () => {
    for (const gap of [1, 100]) {
      const rows = Array.from({ length: 150 }, (_, k) => gap * ((k * 77) % 150));
      const a = SparseMatrix.fromTriplets(
        150 * gap,
        150,
        rows.map((i, j) => [i, j, i]),
      );
      const filled = SparseMatrix.fromBlocks([[a, new Matrix(a.rows, 1)]]);
      const { indices, values } = filled
        .mul(SparseMatrix.fromDense(c.VectorXd.ones(151).set(150, 0)))
        .toCsc();
      for (const list of [indices, values]) expect([...list]).to.eql(rows.toSorted((x, y) => x - y));
    }
  });

  it('refuses a product with too many entries before it makes any', () => {
    const column = SparseMatrix.fromDense(c.VectorXd.ones(50_000));
    expect(() => column.mul(column.transpose())).to.throw(c.LimitError, '2500000000 entries');
  });

  it('stays sparse with diagonals and permutations', () => {
    forAny(({ scalar, m, n, a }) => {
      const diagonal = (size) => new Matrix(size, 1, { scalar }).map((_, i) => i - 2).asDiagonal();
      const turn = (size) =>
        new c.Permutation(
          Array.from({ length: size }, (_, k) => (k + 1) % size),
          { scalar },
        );
      for (const make of [diagonal, turn]) {
        expectSparse(a.sparse.mul(make(n)), naiveProduct(a.dense, make(n).eval()));
        expectSparse(make(m).mul(a.sparse), naiveProduct(make(m).eval(), a.dense));
        expectSparse(SparseMatrix.zero(n, n, { scalar }).add(make(n)), make(n).eval());
      }
    }, 25);
  });

  it('gives its parts', () => {
    forAny(({ m, n, k, a, b }) => {
      const [i, j] = [k % (m + 1), (3 * k) % (n + 1)];
      expectSparse(
        a.sparse.block(i, j, (m - i + 1) >> 1, n - j),
        a.dense.block(i, j, (m - i + 1) >> 1, n - j),
      );
      expectSame(a.sparse.diagonal(j - i), a.dense.diagonal(j - i));
      if (i < m) expectSparse(a.sparse.row(i), a.dense.row(i));
      if (j < n) expectSparse(a.sparse.col(j), a.dense.col(j));
      const [rows, cols] = [0, 1].map((axis) => b.triplets.slice(0, 9).map((triplet) => triplet[axis]));
      for (const list of [rows, rows.toSorted((x, y) => x - y)])
        expectSparse(a.sparse.indexed(list, cols), a.dense.indexed(list, cols).eval());
      for (const mode of [c.Lower, c.Upper, c.StrictlyLower, c.StrictlyUpper])
        expectSparse(a.sparse.triangular(mode), a.dense.triangularView(mode).eval());
    });
  });

  it('reduces and compares', () => {
    forAny(({ a, b }) => {
      for (const name of ['sum', 'trace', 'norm', 'squaredNorm'])
        expectEach([a.sparse[name]()], [a.dense[name]()], 1e-6, name);
      for (const p of [1, Infinity]) expectEach([a.sparse.operatorNorm(p)], [a.dense.operatorNorm(p)], 1e-6);
      for (const lines of ['colwise', 'rowwise']) {
        for (const name of ['sum', 'norm', 'squaredNorm', 'count'])
          expectSame(a.sparse[lines]()[name](), a.dense[lines]()[name]());
      }
      expect(a.sparse.equals(b.sparse)).to.equal(a.dense.equals(b.dense));
      expect(a.sparse.isApprox(b.sparse, 1.4142)).to.equal(a.dense.isApprox(b.dense, 1.4142));
      expect(a.sparse.isSelfAdjoint()).to.equal(a.dense.isSelfAdjoint());
      const gram = a.sparse.adjoint().mul(a.sparse);
      expect([a.sparse.equals(a.sparse.pruned()), a.dense.equals(a.sparse), gram.isSelfAdjoint(0)]).to.eql([
        true,
        true,
        true,
      ]);
    });
    const extreme = (value) => SparseMatrix.identity(4).mul(value);
    expect([extreme(1e300).norm(), extreme(1e-300).norm(), extreme(NaN).pruned().nonZeros()]).to.eql([
      2e300, 2e-300, 4,
    ]);
    expect([1e-300, Infinity, NaN].map((value) => extreme(value).isApprox(extreme(value)))).to.eql([
      true,
      true,
      false,
    ]);
    expect(extreme(1e-300).isApprox(extreme(2e-300))).to.equal(false);
  });

  it('never turns dense in silence, and names other mistakes', () => {
    const [a, m] = [SparseMatrix.identity(3), c.Matrix3d.identity()];
    for (const call of [
      () => m.solve(a),
      () => Matrix.hstack(m, a),
      () => m.kronecker(a),
      () => m.setProduct(a, a),
    ])
      expect(call).to.throw(c.DomainError, 'toDense()');
    expectSame(Matrix.from(a), m);
    expectSame(m.solve(a.col(1)), m.col(1));
    expect(() => a.mul(new c.Vector2d())).to.throw(c.ShapeError, '3×3 by 2×1');
    expect(() => a.mul([1, 2, 3])).to.throw(c.ScalarError, 'Matrix.from');
    expect(() => a.add(1)).to.throw(c.ScalarError, 'identity');
    expect(() => a.add(a.cast(c.Float32))).to.throw(c.ScalarError, 'mix');
    expect(() => m.addAssign(a.cast(c.Float32))).to.throw(c.ScalarError, 'mix');
    expect(() => m.addAssign(a.row(0))).to.throw(c.ShapeError, '1×3');
    expect(() => a.cast(c.Complex128).cast(c.Float64)).to.throw(c.ScalarError, 'real()');
    expect(() => a.operatorNorm(2)).to.throw(c.DomainError, 'truncatedSvd');
    expect(() => a.block(2, 2, 2, 1)).to.throw(c.IndexError, '2×1');
    expect(m.isIdentity(0)).to.equal(true);
  });
});
