import { expect } from 'chai';
import fc from 'fast-check';
import {
  DomainError,
  Float32,
  IndexError,
  Matrix,
  Permutation,
  RowMajor,
  ScalarError,
  VectorXd,
} from '../../lib/index.js';
import { seeded } from '../support/depth.js';
import { FLOATS, random } from '../support/matrices.js';

describe('new Permutation', () => {
  it('has the determinant of its matrix', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 }), (indices) => {
        const p = new Permutation(indices);
        expect(p.determinant()).to.equal(p.eval().determinant());
      }),
      seeded(30),
    );
  });

  it('takes any list, and keeps a copy', () => {
    const list = [1, 2, 0];
    const made = [list, Int32Array.from(list), new Set(list), Matrix.from(list)].map(
      (indices) => new Permutation(indices),
    );
    list.fill(0);
    for (const p of made)
      expect(p.toArray()).to.eql([
        [0, 0, 1],
        [1, 0, 0],
        [0, 1, 0],
      ]);
    expect(new Permutation([]).mul(VectorXd.zero(0)).size).to.equal(0);
    expect(new Permutation([1, 0], { order: RowMajor }).eval().order).to.equal(RowMajor);
  });

  it('is what a decomposition gives, and multiplies as its matrix does', () => {
    const orders = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    const property = fc.property(orders, fc.constantFrom(...FLOATS), (indices, scalar) => {
      const [p, a] = [new Permutation(indices, { scalar }), random(scalar, 6, 6)];
      expect(p.mul(a).equals(p.eval().mul(a)) && a.mul(p).equals(a.mul(p.eval()))).to.be.true;
      expect(p.inverse().mul(p).isIdentity(0)).to.be.true;
      const undoing = p.eval().partialPivLu().permutationP();
      expect(undoing).to.be.instanceOf(Permutation);
      expect(undoing.indices).to.eql(p.transpose().indices);
    });
    fc.assert(property, seeded(30));
  });

  it('refuses what is no permutation', () => {
    for (const indices of [undefined, null, 2, '10', [1, 2], [0, -1], [0.5, 1], ['0'], [NaN], [[0]]])
      expect(() => new Permutation(indices), String(indices)).to.throw(IndexError, /Permutation/);
    expect(() => new Permutation([0, 2, 2])).to.throw(DomainError, /2 is listed twice/);
    for (const options of [Float32, 3, [0]])
      expect(() => new Permutation([0], options)).to.throw(DomainError, /scalar, order/);
    expect(() => new Permutation([0], { scalar: 'single' })).to.throw(ScalarError);
    expect(() => new Permutation([1, 0]).mul(random(Float32, 2, 2))).to.throw(ScalarError);
  });
});
