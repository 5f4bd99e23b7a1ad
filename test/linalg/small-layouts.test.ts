// Small systems get the same bits in every layout, whichever short path that opens.
import { expect } from 'chai';
import { Float32, Float64, Lower, Matrix, NonFiniteError, Upper } from '../../lib/index.js';
import { epsilonOf, expectClose, random } from '../support/matrices.js';

const LAYOUTS = {
  block: (m) => new Matrix(20, 20, { scalar: m.scalar }).block(1, 2, m.rows, m.cols).assign(m),
  transposed: (m) => m.transpose().clone().transpose(),
  RowMajor: (m) => m.withOrder('RowMajor'),
};

describe('the solvers up to 4×4', () => {
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    it(`give the packed answer for a matrix that is ${name}`, () => {
      for (const scalar of [Float64, Float32]) {
        for (const n of [2, 3, 4]) {
          const packed = random(scalar, n, n).add(new Matrix(n, n, { scalar }).setIdentity().mul(3));
          const a = layout(packed);
          expect(a.inverse()).to.eql(packed.inverse().withOrder(a.order));
          expect(a.determinant()).to.equal(packed.determinant());
          for (const cols of [0, 1, 2, 3, 4]) {
            const b = random(scalar, n, cols, 5);
            expect(a.solve(layout(b))).to.eql(packed.solve(b).withOrder(a.order));
            expectClose(a.mul(a.solve(b)), b, 8 * epsilonOf(scalar));
          }
        }
      }
    });
  }
});

describe('short substitutions', () => {
  it('give one right-hand side the bits that it gets among others', () => {
    for (let n = 5; n <= 10; n++) {
      const [a, b] = [random(Float64, n, n), random(Float64, n, 2, 5)];
      const definite = a.mul(a.transpose());
      const triangles = Object.values(LAYOUTS).flatMap((layout) =>
        [Lower, Upper].map((part) => layout(a).triangularView(part)),
      );
      for (const solver of [definite.llt(), definite.ldlt(), a.partialPivLu(), a.fullPivLu(), ...triangles]) {
        expect(solver.solve(b.col(1)).toFlat()).to.eql(solver.solve(b).col(1).toFlat());
        expect(() => solver.solve(b.col(1).clone().set(2, 0, NaN))).to.throw(NonFiniteError);
      }
    }
  });
});
