import { expect } from 'chai';
import fc from 'fast-check';
import { Complex, Complex128, Float32, Matrix, VectorXd } from '../../lib/index.js';
import { Tensor } from '../../lib/tensor/index.js';
import { seeded } from '../support/depth.js';
import { expectEach } from '../support/matrices.js';

const BIG = 1.7e308;
const complex = (...pairs) =>
  Matrix.from(
    pairs.map((pair) => new Complex(...pair)),
    { scalar: Complex128 },
  );

/** A reduction of `values` as a vector, a strided view, a line, an expression and a tensor. */
function everyWay(name, values) {
  const v = Matrix.from(values);
  const ways = [v, v.replicate(1, 2).transpose().clone().row(1), v.array().mul(1), Tensor.from(values)];
  return [...ways.filter((way) => way[name]).map((way) => way[name]()), v.colwise()[name]().get(0)];
}

const expectEveryWay = (name, values, expected) =>
  everyWay(name, values).forEach((found) => expectEach([found], [expected], 1e-15, `${name} of ${values}`));

describe('a reduction overflows only if its result does', () => {
  it('variance', () => {
    const variance = (m, options) => m.colwise().variance(options).get(0);
    expect(variance(Matrix.from([BIG, -BIG, BIG]))).to.equal(Infinity);
    expect(variance(Matrix.from([0, BIG, BIG, -BIG]), { ddof: 1 })).to.equal(Infinity);
    expect(variance(complex([1, BIG], [1, -BIG], [1, BIG]))).to.equal(Infinity);
    expect(variance(Matrix.from([3e38, -3e38, 3e38], { scalar: Float32 }))).to.equal(Infinity);
    expect(variance(Matrix.from([BIG, BIG, BIG]))).to.equal(0);
    expectEach([variance(VectorXd.zero(100).set(5, 1e155))], [0.99e308]);
    for (const bad of [NaN, Infinity]) expect(variance(Matrix.from([1, bad, 2]))).to.be.NaN;
  });

  it('sum, mean and cumsum', () => {
    expectEveryWay('sum', [BIG, BIG, -BIG, -BIG, 1e-300], 1e-300);
    expectEveryWay('sum', [BIG, BIG, -BIG], BIG);
    expectEveryWay('sum', [BIG, BIG, -Infinity], -Infinity);
    expectEveryWay('sum', [-BIG, -BIG, 1], -Infinity);
    expectEveryWay('mean', Array(3).fill(Number.MAX_VALUE), Number.MAX_VALUE);
    for (const values of [
      [Infinity, 1, -Infinity],
      [BIG, BIG, NaN],
    ])
      expect(everyWay('sum', values).every(Number.isNaN)).to.be.true;
    expect(Matrix.from([BIG, BIG, -BIG, -BIG]).colwise().cumsum().toFlat()).to.eql([BIG, Infinity, BIG, 0]);
    expectEach([complex([BIG, 1], [BIG, 2], [-BIG, 3]).sum()], [new Complex(BIG, 6)], 0);
  });

  it('prod, which does not underflow on the way either', () => {
    expectEveryWay('prod', [1e200, 1e200, 0], 0);
    expectEveryWay('prod', [1e200, -1e200, 1e-200, 1e-200], -1);
    expectEveryWay('prod', [1e-200, 1e-200, 1e300], 1e-100);
    expectEveryWay('prod', [1e-200, 1e-200, Infinity], Infinity);
    expectEveryWay('prod', Array(5).fill(1e300), Infinity);
    expectEach([Matrix.from([1e30, 1e30, 1e-30], { scalar: Float32 }).prod()], [1e30], 1e-6);
    expectEach([complex([0, 1e200], [0, 1e200], [1e-300, 0]).prod()], [new Complex(-1e100)]);
  });

  it('dot', () => {
    for (const n of [3, 600]) {
      const [a, b] = [1e200, -1e200].map((last) =>
        VectorXd.ones(n)
          .set(0, 1e200)
          .set(n - 1, last),
      );
      expect([a.dot(b), a.dot(a)]).to.eql([n - 2, Infinity]);
    }
    expectEach([complex([1e200, 1e200], [2, 0]).dot(complex([1e200, 1e200], [0, 3])).im], [6], 0);
  });

  it('so a power of two scales it exactly', () => {
    const lists = fc.array(fc.integer({ min: -7, max: 7 }), { minLength: 1, maxLength: 700, size: 'max' });
    const property = fc.property(lists, (values) => {
      const [v, unit] = [Matrix.from(values), 2 ** 1021];
      const scaled = v.mul(unit);
      expect([scaled.sum(), scaled.mean()]).to.eql([v.sum() * unit, v.mean() * unit]);
      expect(scaled.colwise().cumsum().equals(v.colwise().cumsum().mul(unit))).to.be.true;
    });
    fc.assert(property, seeded(60));
  });
});
