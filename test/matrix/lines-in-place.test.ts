import { expect } from 'chai';
import {
  complex,
  Complex64,
  Float32,
  Float64,
  Int32,
  Matrix,
  MatrixXd,
  ScalarError,
  ShapeError,
} from '../../lib/index.js';

describe('columns and rows, changed in place', () => {
  const square = () =>
    Matrix.from([
      [3, 8],
      [4, 6],
    ]);

  it('are multiplied, divided and normalized, through a view too', () => {
    const m = square();
    m.colwise().mulAssign(Matrix.from([10, 1]));
    expect(m.toArray()).to.eql([
      [30, 80],
      [4, 6],
    ]);
    m.transpose()
      .rowwise()
      .divAssign(Matrix.from([[10, 1]]));
    m.colwise().normalize();
    expect(m.toArray()).to.eql([
      [0.6, 0.8],
      [0.8, 0.6],
    ]);
  });

  it('may take one of their own lines', () => {
    const m = square();
    m.colwise().divAssign(m.col(0));
    expect(m.toArray()).to.eql([
      [1, 8 / 3],
      [1, 1.5],
    ]);
  });

  it('refuse a vector that lies across them, and change nothing', () => {
    const m = square();
    expect(() => m.colwise().mulAssign(Matrix.from([[1, 2]]))).to.throw(ShapeError, 'transpose');
    expect(() => m.rowwise().divAssign(Matrix.from([1, 2]))).to.throw(ShapeError, 'no row');
    expect(() => m.colwise().mulAssign(Matrix.from([1, 2], { scalar: Int32 }))).to.throw(ScalarError);
    expect(m.equals(square())).to.equal(true);
  });
});

describe('arg and isInf of an expression', () => {
  it('give the angle of real and complex numbers', () => {
    const z = Matrix.from([complex(0, 2), complex(-1, -1), 3], { scalar: Complex64 })
      .array()
      .arg()
      .eval();
    expect(z.scalar).to.equal(Float32);
    expect(z.toFlat()).to.eql([Math.PI / 2, (-3 * Math.PI) / 4, 0].map(Math.fround));
    expect(Matrix.from([2, -2, NaN]).array().arg().eval().toFlat()).to.eql([0, Math.PI, NaN]);
  });

  it('tell infinities from NaN, in short and long arrays', () => {
    const values = [Infinity, NaN, -Infinity, 3e38, 0];
    for (const scalar of [Float64, Float32, Complex64])
      for (const n of [5, 200_000]) {
        const v = MatrixXd.generate(n, 1, (i) => values[i % 5]).cast(scalar);
        const found = v.array().isInf().eval();
        expect(found.tail(5).toFlat()).to.eql([true, false, true, false, false]);
        expect(found.count()).to.equal(0.4 * n);
      }
    expect(Matrix.from([1], { scalar: Int32 }).array().isInf().any()).to.equal(false);
  });
});
