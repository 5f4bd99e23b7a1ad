// Matrices among other people's code: test runners, workers and plain arrays.
import assert from 'node:assert';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import * as jest from '@jest/expect-utils';
import { equals, iterableEquality, typeEquality } from '@vitest/expect';
import { expect } from 'chai';
import { Matrix4 } from 'three';
import * as cofactor from '../../lib/index.js';
import { formatNpy, parseCsv, parseNpy } from '../../lib/io/index.js';
import { ApproxError, assertApprox } from '../../lib/testing/index.js';

const { Bool, complex, Complex64, Complex128, defineScalar, Dynamic, Float32, Float64, Int32, Int64 } =
  cofactor;
const { IndexError, ParseError, ScalarError, ShapeError, RowMajor, ColMajor, seededRandom } = cofactor;
const { Matrix, Matrix3d, Matrix4d, MatrixXd, Vector2d, Vector3d, VectorXd } = cofactor;

function passes(check) {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

/** Of node:assert, chai, and the `toEqual` and `toStrictEqual` of Jest and of Vitest. */
const verdicts = (a, b) => [
  passes(() => assert.deepStrictEqual(a, b)),
  passes(() => expect(a).to.eql(b)),
  jest.equals(a, b, [jest.iterableEquality]),
  jest.equals(a, b, [jest.iterableEquality, jest.typeEquality], true),
  equals(a, b, [iterableEquality]),
  equals(a, b, [iterableEquality, typeEquality], true),
];

/** Calls that give a new matrix from a well-conditioned square `a` and a column `v`. */
const CALLS = {
  clone: (a) => a.clone(),
  add: (a) => a.add(a.transpose()),
  scaled: (a, v) => v.transpose().mul(2),
  product: (a) => a.mul(a),
  image: (a, v) => a.mul(v),
  rowImage: (a, v) => v.transpose().mul(a),
  outer: (a, v) => v.outer(v),
  cwise: (a) => a.cwiseProduct(a),
  expression: (a) => a.array().mul(a).add(1).eval(),
  assigned: (a) => a.zerosLike('test').assign(a.array().abs2().cast(a.scalar)),
  sums: (a) => a.colwise().sum(),
  means: (a) => a.rowwise().mean(),
  norms: (a) => a.rowwise().norm(),
  centred: (a, v) => a.colwise().sub(v),
  unit: (a, v) => v.normalized(),
  reshaped: (a) => a.reshaped(1, a.size),
  stacked: (a, v) => Matrix.hstack(a, v),
  resized: (a) => new Matrix(0, 0, a).assign(a.topRows(1)),
  turned: (a) => new Matrix(0, 0, a).assign(a.leftCols(1)).transposeInPlace(),
  indexed: (a) => a.indexed([0, 0], [0]).eval(),
  solved: (a, v) => a.solve(v),
  inverse: (a) => a.inverse(),
  lu: (a, v) => a.partialPivLu().solve(v),
  llt: (a) => a.mul(a.adjoint()).llt().matrixL(),
  q: (a) => a.householderQr().matrixQ(),
  fit: (a, v) => a.leastSquares(v),
  values: (a) => a.singularValues(),
  vectors: (a) => a.svd().matrixV(),
  eigenvalues: (a) => a.eigenvalues(),
  expm: (a) => a.div(a.rows).expm(),
  json: (a) => Matrix.fromJSON(a.toJSON(), { scalar: 'stored' }),
  npy: (a) => parseNpy(formatNpy(a), { scalar: 'stored' }),
  posted: (a, v) => Matrix.fromTransferable(v.toTransferable().value),
  totals: (a, v) =>
    Matrix.from([a.sum(), a.norm(), a.trace(), v.dot(v), a.determinant()], { scalar: Complex128 }),
  extremes: (a) =>
    Matrix.from([a.real().maxCoeff(), a.real().argMin().row, a.real().colwise().minCoeff().sum()]),
};

const regular = (n) =>
  MatrixXd.random(n, n, seededRandom(n)).addAssign(MatrixXd.identity(n, n), 3 + Math.sqrt(n));

describe('deep equality', () => {
  it('holds between any result and the same coefficients written out', () => {
    for (const scalar of [Float64, Float32, Complex128])
      for (const order of [ColMajor, RowMajor])
        for (const n of [1, 3, 4, 7, 17]) {
          const a = regular(n).cast(scalar).withOrder(order);
          for (const [name, call] of Object.entries(CALLS)) {
            const result = call(a, a.col(0));
            const written = Matrix.from(result.toArray(), { scalar: result.scalar, order: result.order });
            assert.deepStrictEqual(result, written, `${name} of ${n}×${n} ${scalar.name} ${order}`);
          }
        }
  });

  it('is seen by every runner, whatever type the matrices came from', () => {
    const Bounded = Matrix.type(Float64, Dynamic, Dynamic, { maxRows: 5 });
    const same = [
      MatrixXd.identity(3, 3),
      Bounded.identity(3, 3),
      Matrix3d.identity().inverse().cwiseAbs(),
      parseCsv('1,0,0\n0,1,0\n0,0,1').matrix.withOrder(ColMajor),
    ];
    for (const m of same) expect(verdicts(Matrix3d.identity(), m)).not.to.include(false);
    expect(verdicts(new Vector2d(1, 2), VectorXd.from(Matrix.from([[1, 2]])))).not.to.include(false);
    expect(verdicts(parseCsv('1\n2').matrix, Matrix.from([1, 2]))).not.to.include(false);
  });

  it('never holds between unequal matrices, views of one store included', () => {
    const m = Matrix.from([
      [1, 2],
      [3, 4],
    ]);
    const all = [
      m,
      m.transpose(),
      m.withOrder(RowMajor).transpose().with(0, 0, 9),
      m.row(0),
      m.row(1),
      m.col(0),
      m.hflip(),
      m.reshaped(1, 4),
      m.reshaped(4, 1),
      m.cast(Float32),
      m.cast(Int32),
      m.with(1, 1, 5),
    ];
    for (const a of all) for (const b of all) if (a !== b) expect(verdicts(a, b)).not.to.include(true);
  });
});

describe('wrap of a plain array', () => {
  it("reads and writes three's elements", () => {
    const theirs = new Matrix4();
    Matrix4d.wrap(theirs.elements).translate(new Vector3d(1, 2, 3));
    expect(theirs.equals(new Matrix4().makeTranslation(1, 2, 3))).to.equal(true);
  });

  it('gives the results of a copy, at any size', () => {
    for (const n of [3, 7, 17, 70]) {
      const a = regular(n);
      const wrapped = MatrixXd.wrap(a.toFlat(), n, n);
      for (const [name, call] of Object.entries(CALLS))
        assert.deepStrictEqual(call(wrapped, wrapped.col(0)), call(a, a.col(0)), `${name} of ${n}×${n}`);
      const array = new Array(n * n).fill(0);
      const target = MatrixXd.wrap(array, n, n);
      expect(target.setProduct(a, a).equals(a.mul(a))).to.equal(true);
      target.assign(a.array().add(a)).subAssign(a).colwise().subAssign(a.col(0));
      expect(array).to.eql(a.colwise().sub(a.col(0)).toFlat());
    }
  });

  it('refuses what is not all numbers, is frozen, or is for another scalar', () => {
    for (const array of [[1, '2'], new Array(2), Object.freeze([1, 2])])
      expect(() => Vector2d.wrap(array)).to.throw(ScalarError);
    expect(() => cofactor.Vector2f.wrap([1, 2])).to.throw(ScalarError);
    expect(() => Vector3d.wrap([1, 2])).to.throw(ShapeError);
  });
});

describe('toTransferable', () => {
  it('carries any built-in scalar through a port, and leaves the matrix whole', () => {
    const { port1, port2 } = new MessageChannel();
    for (const scalar of [Float64, Complex64, Int32, Int64, Bool])
      for (const n of [0, 2, 30]) {
        const m = regular(n).mul(9).cast(scalar).withOrder(RowMajor);
        const before = m.clone();
        const { value, transfer } = m.toTransferable();
        port1.postMessage(value, transfer);
        assert.deepStrictEqual(
          [Matrix.fromTransferable(receiveMessageOnPort(port2).message), m],
          [before, before],
        );
        if (n > 0) expect(() => Matrix.fromTransferable(value)).to.throw(ParseError, 'transferred');
      }
    port1.close();
    for (const junk of [null, {}, regular(2), regular(2).toTransferable()])
      expect(() => Matrix.fromTransferable(junk)).to.throw(ParseError);
  });
});

describe('with, and sums into an indexed view', () => {
  it('with changes only the copy', () => {
    const m = Matrix.from([
      [1, 2],
      [3, 4],
    ]);
    expect([m.transpose().with(0, 1, 9).toFlat(), m.with(3, 0).toFlat(), m.toFlat()]).to.eql([
      [1, 2, 9, 4],
      [1, 3, 2, 0],
      [1, 3, 2, 4],
    ]);
    expect(() => m.with(2, 0, 1)).to.throw(IndexError, 'with:');
  });

  it('repeats accumulate, from the values that the source had before', () => {
    const m = Matrix.from([
      [1, 2],
      [3, 4],
    ]);
    m.indexed([1, 1], [0, 1]).addAssign(m);
    expect(m.toArray()).to.eql([
      [1, 2],
      [7, 10],
    ]);
    m.indexed([0, 0], [1, 1]).subAssign(MatrixXd.ones(2, 2));
    expect(m.get(0, 1)).to.equal(-2);
    expect(() => m.indexed([0], [0]).addAssign(m)).to.throw(ShapeError);
  });

  it('a custom scalar that throws midway changes nothing', () => {
    const add = (a, b) => (a + b > 9 ? assert.fail('too much') : a + b);
    const scalar = defineScalar({
      name: 'Digit',
      zero: 0,
      one: 1,
      add,
      sub: (a, b) => a - b,
      mul: (a, b) => a * b,
    });
    const m = Matrix.from([1, 5], { scalar });
    expect(() => m.indexed([0, 1], [0]).addAssign(m)).to.throw('too much');
    expect(m.toFlat()).to.eql([1, 5]);
  });
});

describe('assertApprox', () => {
  it('judges each coefficient by its own size, and names the worst', () => {
    const [found, wanted] = [
      Matrix.from([
        [1e9 + 1, 1],
        [2e-9, 1],
      ]),
      [
        [1e9, 1],
        [1e-9, 1],
      ],
    ];
    expect(() => assertApprox(found, wanted)).to.throw(ApproxError, /2 of 4.*\(1, 0\), is 2e-9, and 1e-9/);
    expect(() => assertApprox(found, wanted, { precision: 1e-8 })).to.throw(ApproxError, '1 of 4');
    assertApprox(found, wanted, { precision: 1e-8, absolute: 2e-9 });
  });

  it('takes its precision from the scalar, and never passes NaN or a wrong infinity', () => {
    assertApprox(Matrix.from([[0.1, Infinity]], { scalar: Float32 }), [0.1, Infinity]);
    assertApprox(0.1 + 0.2, 0.3);
    assertApprox(complex(1, 1e-13), 1);
    for (const [a, b] of [
      [NaN, NaN],
      [NaN, 1],
      [1, Infinity],
      [-Infinity, Infinity],
      [1e-300, 0],
      [Math.fround(0.1), 0.1],
    ])
      expect(() => assertApprox(Matrix.from([a]), [b])).to.throw(ApproxError);
    expect(() => assertApprox(Matrix.from([2n ** 60n], { scalar: Int64 }), [2n ** 60n + 1n])).to.throw(
      ApproxError,
    );
    expect(() => assertApprox(new Vector2d(), new Vector3d())).to.throw(ShapeError);
    expect(() => assertApprox(new Vector2d(), new cofactor.Vector2f())).to.throw(ScalarError);
  });
});
