// The quick paths of arithmetic, which sizes choose: each gives the definition's answer, in any layout.
import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, FLOATS, naiveProduct, random } from '../support/matrices.js';

const { ColMajor, Float64, Int16, Int32, Matrix, RowMajor, Uint32, Uint8 } = lib;

/** The same coefficients, laid out in each way. */
const LAYOUTS = [
  (m) => m.clone(),
  (m) => m.withOrder(RowMajor),
  (m) => m.transpose().clone().transpose(),
  (m) => m.reverse().clone().reverse(),
  (m) => new Matrix(m.rows + 3, m.cols + 1, { scalar: m.scalar }).block(2, 1, m.rows, m.cols).assign(m),
  (m) =>
    new Matrix(m.rows + 90, m.cols + 9, { scalar: m.scalar, order: RowMajor })
      .block(7, 1, m.rows, m.cols)
      .assign(m),
  (m) => Matrix.type(m.scalar, -1, -1).wrap(m.withOrder(ColMajor).data().slice(), m.rows, m.cols),
];

const size = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 6, max: 19 }));
const layout = fc.constantFrom(...LAYOUTS);

onEachBackend('the quick paths', (backend) => {
  for (const scalar of [...FLOATS, Int32, Uint32, Int16, Uint8]) {
    const exact = scalar.kind === 'integer';
    const { add, sub, mul, neg } = scalar;
    const same = (found, wanted) => expect(found.toArray()).to.eql(wanted.toArray());

    it(`multiply ${scalar.name}`, () => {
      const property = fc.property(
        size,
        size,
        size,
        layout,
        layout,
        layout,
        (m, n, k, first, second, third) => {
          const [a, b, c] = [random(scalar, m, k), random(scalar, k, n, 2), random(scalar, m, n, 3)];
          const wanted = naiveProduct(a, b);
          const close = (x, y) => expectClose(x, y, exact ? 0 : 4 * k * epsilonOf(scalar));
          close(first(a).mul(second(b)), wanted);
          close(third(c).setProduct(first(a), second(b)), wanted);
          const sum = wanted.map((x, i, j) => add(mul(x, 3), mul(c.get(i, j), 2)));
          close(third(c).setProduct(first(a), second(b), { alpha: 3, beta: 2 }), sum);
          if (scalar.kind === 'real' && backend === 'wasm-simd') same(first(a).mul(second(b)), a.mul(b));
        },
      );
      fc.assert(property, seeded(25));
    });

    it(`add, scale and copy ${scalar.name}`, () => {
      const property = fc.property(size, size, layout, layout, (m, n, first, second) => {
        const [a, b] = [random(scalar, m, n), random(scalar, m, n, 2)];
        const each = (step) => a.map((x, i, j) => step(x, b.get(i, j)));
        same(first(a).add(second(b)), each(add));
        same(first(a).sub(second(b)), each(sub));
        same(
          first(a).subAssign(second(b), 2),
          each((x, y) => sub(x, mul(y, 2))),
        );
        same(
          first(a).mul(3),
          each((x) => mul(x, 3)),
        );
        same(
          first(a).mulAssign(3),
          each((x) => mul(x, 3)),
        );
        same(
          first(a).neg(),
          each((x) => neg(x)),
        );
        same(first(a).assign(second(b)).clone(), b);
        const target = first(a);
        expect([target.add(b).order, target.clone().order]).to.eql([target.order, target.order]);
        same(target.addAssign(target.reverse()), a.add(a.reverse()));
        same(target.assign(target.reverse()), a.add(a.reverse()));
      });
      fc.assert(property, seeded(25));
    });
  }

  it('multiply on both sides of the largest unpacked size', () => {
    for (const scalar of [Float64, Int32]) {
      for (const [m, n, k] of [
        [80, 3, 80],
        [81, 3, 80],
        [2, 3, 256],
        [2, 3, 257],
        [33, 1, 70],
        [1, 33, 70],
      ]) {
        const [a, b] = [random(scalar, m, k), random(scalar, k, n, 2)];
        for (const laid of LAYOUTS)
          expectClose(laid(a).mul(laid(b)), naiveProduct(a, b), scalar === Int32 ? 0 : 1e-14);
      }
    }
  });

  it('take dot and cross products of vectors in any layout', () => {
    const [a, b] = [new lib.Vector3d(1, 2, 3), new lib.Vector3d(-4, 0.5, 7)];
    for (const first of LAYOUTS) {
      for (const second of LAYOUTS) {
        expect([first(a).dot(second(b)), ...first(a).cross(second(b))]).to.eql([18, 12.5, -19, 8.5]);
        expect(first(a).transpose().cross(second(b)).toArray()).to.eql([[12.5, -19, 8.5]]);
      }
    }
  });
});
