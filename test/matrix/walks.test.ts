// Eager arithmetic, copies and fills, beside the same done one coefficient at a time, on every path of the walks.
import { expect } from 'chai';
import fc from 'fast-check';
import { Complex128, Complex64, Float32, Float64, Int16, Int32, Matrix, Uint8 } from 'cofactor';

const LAYOUTS = [
  (m) => m.clone(),
  (m) => m.withOrder('RowMajor'),
  (m) => new Matrix(m.rows + 2, m.cols + 1, { scalar: m.scalar }).block(1, 1, m.rows, m.cols).assign(m),
  (m) => new Matrix(m.rows + 300, m.cols, { scalar: m.scalar }).bottomRows(m.rows).assign(m),
  (m) => m.reverse().clone().reverse(),
];

const side = fc.constantFrom(0, 1, 2, 3, 5, 7, 8, 17, 33, 70);
const layout = fc.constantFrom(...LAYOUTS);
const scalars = fc.constantFrom(Float64, Float32, Complex128, Complex64, Int32, Int16, Uint8);

describe('walks over coefficients', () => {
  it('give what the scalar gives for each coefficient, before and after a loop is handed out', () => {
    const property = fc.property(scalars, side, side, layout, layout, (scalar, rows, cols, first, second) => {
      const made = (seed) =>
        new Matrix(rows, cols).map((_, i, j) => 1 + ((seed * i + 5 * j + i * j) % 97) * 1.37).cast(scalar);
      const [a, b] = [first(made(3)), second(made(11))];
      const [x, y] = [a.toArray(), b.toArray()];
      const three = scalar.coerce(3, 'test');
      const check = (m, step) => {
        const same = m
          .toArray()
          .every((row, i) => row.every((z, j) => scalar.equals(z, step(x[i][j], y[i][j], i))));
        expect([m.rows, m.cols, same]).to.eql([rows, cols, true]);
      };
      check(a.sub(b), scalar.sub);
      check(a.cwiseProduct(b), scalar.mul);
      check(a.cwiseProduct(3), (p) => scalar.mul(p, three));
      check(a.mul(3), (p) => scalar.mul(p, three));
      check(first(a).addAssign(b), scalar.add);
      check(first(a).assign(b), (_, q) => q);
      check(first(a).swap(second(b)), (_, q) => q);
      check(first(a).fill(3), () => three);
      if (cols > 0) check(b.col(0).asDiagonal().mul(a), (p, _, i) => scalar.mul(y[i][0], p));
      expect(a.equals(second(a))).to.equal(true);
      if (rows * cols > 0) expect(a.equals(second(a).set(rows - 1, cols - 1, 0))).to.equal(false);
    });
    fc.assert(property, { seed: 14, numRuns: 400 });
  });

  it('touch nothing around a block', () => {
    for (const n of [3, 9, 60]) {
      const m = new Matrix(n + 2, n + 2);
      const inner = m.block(1, 1, n, n);
      inner.fill(2).addAssign(inner.transpose()).mulAssign(0.5).assign(inner.transpose());
      expect(m.sum()).to.equal(2 * n * n);
    }
  });
});
