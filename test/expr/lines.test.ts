import { inspect } from 'node:util';
import { expect } from 'chai';
import * as lib from '../../lib/index.js';
import { Tensor } from '../../lib/tensor/index.js';
import { expectClose, random, Rational } from '../support/matrices.js';

const {
  ColMajor,
  Complex128,
  DomainError,
  Float32,
  Float64,
  Int32,
  Matrix,
  MatrixXd,
  RowMajor,
  ScalarError,
  ShapeError,
} = lib;

const square = () =>
  Matrix.from([
    [1, 2],
    [3, 4],
  ]);

describe('showing an expression', () => {
  it('gives its values', () => {
    const e = square().array().mul(10);
    expect([e.toArray(), `${e}`, inspect(e)]).to.eql([
      [
        [10, 20],
        [30, 40],
      ],
      '10 20\n30 40',
      'Expr<Float64, 2, 2, ColMajor>\n10 20\n30 40',
    ]);
    expect(inspect(MatrixXd.ones(50, 50).array().gt(0))).to.match(/^Expr<Bool, 50, 50.*…/s);
    const t = Tensor.from([[[1, 2]]])
      .array()
      .neg();
    expect([t.toArray(), inspect(t)]).to.eql([[[[-1, -2]]], 'Expr<Float64, [1, 1, 2]> [ [ [ -1, -2 ] ] ]']);
  });

  it('logs why it has none, and does not throw', () => {
    expect(inspect(square().cast(Int32).array().div(0))).to.match(/^Expr<Int32, 2, 2> DomainError: div/);
  });
});

describe('the transpose of an expression', () => {
  it('is that of its result, and stays lazy', () => {
    for (const [rows, cols] of [
      [0, 2],
      [2, 3],
      [40, 31],
    ]) {
      const [a, v] = [random(Float64, rows, cols), random(Float64, rows, 1, 2)];
      const e = a.array().colwise().mul(v.array().neg()).add(a.withOrder(RowMajor)).exp();
      for (const each of [e, e.add(lib.sequence())]) {
        const turned = each.transpose();
        a.mulAssign(2);
        expect(turned.eval().equals(each.eval().transpose())).to.be.true;
        expect(turned.transpose().eval().equals(each.eval())).to.be.true;
      }
    }
  });

  it('may be assigned to its own input, and taken again and again', () => {
    for (const n of [3, 12, 70]) {
      const m = random(Float64, n, n);
      const expected = m.add(m.transpose());
      let e = m.array();
      for (let k = 0; k < 40; k++) e = e.add(e.transpose());
      expect(
        e
          .div(2 ** 39)
          .eval()
          .equals(expected),
      ).to.be.true;
      expect(m.assign(m.array().transpose().add(m)).equals(expected)).to.be.true;
    }
  });

  it('is for matrices, as lines are', () => {
    for (const name of ['transpose', 'colwise', 'rowwise'])
      expect(() => Tensor.zero([2, 2]).array()[name]()).to.throw(ShapeError, /asMatrix/);
  });
});

describe('the lines of an expression', () => {
  it('broadcast as replicating does', () => {
    for (const scalar of [Float64, Float32, Complex128, Int32]) {
      for (const [rows, cols, order] of [
        [0, 3],
        [3, 4, RowMajor],
        [70, 9],
        [9, 70, RowMajor],
        [1400, 3, RowMajor],
      ]) {
        const make = (r, c, seed) =>
          random(Float64, r, c, seed, order).array().add(3).mul(9).cast(scalar).eval();
        const [a, column, row] = [make(rows, cols, 1), make(rows, 1, 2), make(1, cols, 3)];
        for (const name of ['add', 'sub', 'mul', 'div']) {
          const [down, across] = [column.replicate(1, cols), row.replicate(rows, 1)].map((b) =>
            a.array()[name](b).eval(),
          );
          expect(a.array().colwise()[name](column).eval().equals(down)).to.be.true;
          expect(a.array().neg().neg().rowwise()[name](row.array().mul(1)).eval().equals(across)).to.be.true;
        }
      }
    }
  });

  it('may take their vector from the target', () => {
    for (const n of [3, 12, 20, 70]) {
      const m = random(Float64, n, n);
      const expected = m.sub(m.col(0).replicate(1, n));
      expect(m.assign(m.array().colwise().sub(m.col(0))).equals(expected)).to.be.true;
    }
  });

  it('refuse a vector that lies the other way, or has changed its length', () => {
    const e = square().array();
    expect(() => e.colwise().add(new lib.RowVector2d())).to.throw(
      ShapeError,
      /2×1 and the vector 1×2.*rowwise/,
    );
    expect(() => e.rowwise().div(new lib.Vector2d())).to.throw(ShapeError, /colwise/);
    for (const v of [3, new lib.Vector2f()]) expect(() => e.colwise().add(v)).to.throw(ScalarError);
    const v = lib.VectorXd.ones(2);
    const sum = e.colwise().add(v);
    v.resize(1);
    expect(() => sum.eval()).to.throw(ShapeError, /resized/);
  });

  it('reduce as those of its result do, also block by block', () => {
    const all =
      'sum prod mean minCoeff maxCoeff norm squaredNorm lpNorm all any count variance std median quantile argMin argMax';
    for (const [rows, cols, order, names] of [
      [4, 3, ColMajor, all],
      [301, 223, ColMajor, 'sum lpNorm count'],
      [22001, 3, RowMajor, 'argMax variance'],
    ]) {
      const e = random(Float64, rows, cols, 1, order).array().tanh();
      const m = e.eval();
      for (const lines of ['colwise', 'rowwise']) {
        for (const name of names.split(' ')) {
          const given = { lpNorm: 1, quantile: 0.3, variance: { ddof: 1 } }[name];
          const [found, expected] = [e, m].map((each) => each[lines]()[name](given));
          if (name.startsWith('arg')) expect(found).to.eql(expected);
          else
            expect(
              found.cast(Float64).isApprox(expected.cast(Float64), 1e-14) && found.order === order,
              `${lines} ${name}`,
            ).to.be.true;
        }
      }
    }
    const counted = MatrixXd.zero(300, 300).array().add(lib.sequence());
    expect(counted.rowwise().minCoeff().get(299)).to.equal(299);
    expect(
      square()
        .cast(Rational)
        .array()
        .neg()
        .colwise()
        .sum()
        .equals(Matrix.from([[-4, -6]]).cast(Rational)),
    ).to.be.true;
  });

  it('make a softmax with no array of the full size', () => {
    const [x, y] = [random(Float64, 600, 500).mul(800), new MatrixXd(600, 500)];
    const softmax = () => {
      const e = x.array().colwise().sub(x.rowwise().maxCoeff()).exp();
      return y.assign(e.colwise().div(e.rowwise().sum()));
    };
    softmax();
    const before = process.memoryUsage().arrayBuffers;
    softmax();
    expect(process.memoryUsage().arrayBuffers - before).to.be.below((8 * x.size) / 3);
    expectClose(y.rowwise().sum(), lib.VectorXd.ones(600));
  });
});

describe('assigning through array()', () => {
  it('changes the matrix, view or tensor', () => {
    for (const scalar of [Float64, Float32, Int32, Complex128]) {
      for (const n of [2, 10, 70]) {
        const m = MatrixXd.constant(n + 1, n, 6).cast(scalar);
        const top = m.topRows(n);
        const e = top.array();
        expect(e.addAssign(2).mulAssign(top.transpose()).divAssign(e.div(16)).subAssign(1)).to.equal(e);
        const expected = MatrixXd.constant(n + 1, n, 6).map((x, i) => (i < n ? 15 : x));
        expect(m.equals(expected.cast(scalar))).to.be.true;
      }
    }
    const t = Tensor.from([[[1, 2]]]);
    t.array().mulAssign(t).addAssign(lib.sequence());
    expect(t.toArray()).to.eql([[[1, 5]]]);
  });

  it('refuses a formula, and changes nothing when it throws', () => {
    const m = square().cast(Int32);
    for (const e of [m.array().add(0), m.array().transpose(), m.array().cast(Int32)])
      expect(() => e.addAssign(1)).to.throw(DomainError, /^addAssign: only m.array\(\)/);
    expect(() => m.array().divAssign(m.array().sub(4))).to.throw(DomainError, /zero/);
    expect(() => m.array().mulAssign(m.col(0))).to.throw(ShapeError, /^mulAssign/);
    expect(m.toArray()).to.eql(square().toArray());
  });
});
