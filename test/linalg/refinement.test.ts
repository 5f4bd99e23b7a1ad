import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { exactSolution } from '../support/exact.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';
import { CASES } from './gallery/systems.js';

const { Float32, Float64, Matrix, MatrixXd } = lib;

onEachBackend('refinement', () => {
  for (const scalar of FLOATS) {
    const of = (rows) => Matrix.from(rows, { scalar });
    const made = (m, n, at) => new Matrix(m, n, { scalar }).map((_, i, j) => at(i, j));
    const double = scalar.real === Float64;
    const epsilon = epsilonOf(scalar);
    const tolerated = epsilon ** (2 / 3);
    const phase = scalar.kind === 'complex' ? lib.complex(0.6, 0.8) : 1;
    const hilbert = (n) => made(n, n, (i, j) => 1 / (i + j + 1)).mul(phase);
    const scaleRows = (a, at) => a.map((x, i) => scalar.mul(x, at(i)));

    describe(scalar.name, () => {
      it('gives every digit of an ill-conditioned system, and most of them unasked', () => {
        for (const n of double ? [2, 3, 4, 5, 8, 11] : [2, 3, 4, 5]) {
          const [a, b] = [hilbert(n), random(scalar, n, 1)];
          expectEach(a.solve(b, { refine: true }), exactSolution(a, b), epsilon, `asked, ${n}`);
          expectEach(a.solve(b), exactSolution(a, b), tolerated, `unasked, ${n}`);
        }
      });

      it('refines unasked up to 8 right-hand sides, and never when told not to', () => {
        const a = hilbert(double ? 10 : 5);
        const b = random(scalar, a.rows, 9);
        const exact = exactSolution(a, b.col(0));
        for (const x of [a.solve(b.leftCols(8)), a.solve(b, { refine: true }), a.solve(b.col(0), null)])
          expectEach(x.col(0), exact, 2 * epsilon);
        for (const x of [a.solve(b), a.solve(b.col(0), { refine: false })])
          expect(() => expectEach(x.col(0), exact, 20 * epsilon)).to.throw();
      });

      it('finds a small coefficient beside large ones, and a zero exactly', () => {
        for (const n of [2, 3, 4, 7, 12]) {
          const a = random(scalar, n, n).map((x, i, j) => scalar.add(x, i === j ? 3 : 0));
          const b = a.mul(made(n, 1, (i) => (i === 1 ? 100 * epsilon : 1 / 3)));
          expectEach(a.solve(b), exactSolution(a, b), tolerated, `${n}`);
          const unit = made(n, 1, (i) => +(i === 1));
          expectEach(a.solve(a.col(1), { refine: true }), unit, epsilon);
          expectClose(a.solve(a.col(1)), unit, 100 * epsilon * epsilon);
        }
      });

      it('fits a polynomial with a large residual', () => {
        const a = made(25, double ? 11 : 5, (i, j) => (1 + i / 8) ** j).mul(phase);
        const b = random(scalar, 25, 1).mul(1e4);
        expectEach(a.leastSquares(b, { refine: true }), exactSolution(a, b), epsilon);
        expectEach(a.leastSquares(b), exactSolution(a, b), tolerated);
        const c = random(scalar, a.cols, 1);
        expectEach(a.adjoint().leastSquares(c, { refine: true }), exactSolution(a.adjoint(), c), epsilon);
      });

      it('fits with weights that span 1e24, wherever the heavy rows stand', () => {
        const cases = fc.tuple(
          fc.integer({ min: 1, max: 5 }),
          fc.array(fc.nat(24), { minLength: 7, maxLength: 10 }),
        );
        const property = fc.property(cases, fc.nat(1e6), fc.boolean(), ([n, powers], seed, repeated) => {
          const [a, b] = [random(scalar, powers.length, n, seed), random(scalar, powers.length, 1, seed + 1)];
          // Heavy rows that say the same and disagree leave rounding errors that outweigh all the light ones.
          if (repeated) a.row(3).assign(a.row(5));
          const weights = powers.map((power, i) => (repeated && (i === 3 || i === 5) ? 1e24 : 10 ** power));
          const exact = exactSolution(a, b, weights);
          expectEach(a.leastSquares(b, { weights, refine: true }), exact, epsilon);
          expectEach(a.leastSquares(b.replicate(1, 9), { weights }).col(8), exact, tolerated);
        });
        fc.assert(property, seeded(8));
      });

      it('drops rows of weight zero, and judges the rank without the others', () => {
        const a = of([
          [1, 0],
          [0, 1],
          [1, 1],
        ]);
        const b = of([1, 2, 30]);
        expectEach(a.leastSquares(b, { weights: [1e30, 1e-5, 0] }), of([1, 2]), 2 * epsilon);
        expectEach(a.leastSquares(b, { weights: of([0, 0, 2]), refine: true }), of([15, 15]), 2 * epsilon);
        expectEach(a.leastSquares(b, { weights: new Float32Array(3) }), of([0, 0]));
        const twice = of([
          [1, 1],
          [1, 1],
          [1, 1],
        ]);
        const weights = Matrix.from([[1, 1, 2]], { scalar: scalar.real });
        expectEach(twice.leastSquares(b, { weights }), of([63 / 8, 63 / 8]), 4 * epsilon);
      });

      it('keeps light rows beside penalties', () => {
        for (const k of double ? [1e6, 1e12, 1e16, 1e30] : [1e4, 1e7, 1e12]) {
          for (const rows of [
            [
              [0, 2, 1],
              [k, k, 0],
              [k, 0, k],
              [0, 1, 1],
            ],
            [
              [1, 2, 1],
              [3, 1, 1],
              [1, 0, 5],
              [k, k, 0],
            ],
          ]) {
            const b = of(rows).rowwise().sum();
            for (const refine of [false, undefined])
              expectEach(of(rows).leastSquares(b, { refine }), of([1, 1, 1]), 30 * epsilon, `${k}`);
          }
        }
      });

      it('takes neither a row of noise nor a redundant dummy for information', () => {
        const noise = epsilon / 4;
        const centred = of([
          [1, 1, 2],
          [-1, 1, 0],
          [1, -1, 0],
          [-1, -1, -2],
          [noise, noise, -noise],
        ]);
        expectClose(centred.leastSquares(of([3, -3, 3, -3, 1])), of([2, -1, 1]), 20 * epsilon);
        expectClose(
          of([
            [noise, -noise],
            [2, 1],
          ]).leastSquares(of([1, 5])),
          of([2, 1]),
          20 * epsilon,
        );
        for (const m of scalar.kind === 'real' ? [6, 3000, 99_999] : [6, 3000]) {
          const dummies = made(m, 4, (i, j) => +(j === 0 || i % 3 === j - 1));
          const b = made(m, 1, (i) => 4 * (1 + (i % 3)));
          expectEach(dummies.leastSquares(b), of([6, -2, 2, 6]), tolerated);
          expectEach(dummies.leastSquares(b, { refine: true }), of([6, -2, 2, 6]), 2 * epsilon);
        }
      });

      it("judges the rank in the caller's units without scaling", () => {
        const a = scaleRows(
          of([
            [1, 1, 1],
            [1, -2, 1],
          ]),
          (i) => (i ? epsilon / 100 : 1),
        ).transpose();
        const b = of([1, 4, 1]);
        expectClose(a.leastSquares(b, { scaling: false }), of([2, 0]), 10 * epsilon);
        expectEach(a.leastSquares(b), of([2, -100 / epsilon]), 10 * epsilon);
      });
    });
  }

  it('keeps a column of single precision however many rows there are', () => {
    for (const [m, offset] of [
      [30, 1e4],
      [3000, 1e4],
      [100_000, 1e4],
      [3000, 1e6],
    ]) {
      const a = MatrixXd.generate(m, 2, (i, j) => (j ? offset + (i % 10) : 1)).cast(Float32);
      const b = MatrixXd.generate(m, 1, (i) => 3 + 2 * (i % 10)).cast(Float32);
      expectEach(a.leastSquares(b), [3 - 2 * offset, 2], 2 ** -23);
    }
  });

  it("is within ten times SciPy's error on the gallery", () => {
    for (const { call, family, size, error, scipy } of CASES)
      expect(error(), `${call}, ${family}`).to.be.at.most(Math.max(10 * scipy, 4 * size * Number.EPSILON));
  });

  it('refuses bad options by name', () => {
    const [a, b] = [
      Matrix.from([
        [1, 2],
        [1, 2],
        [3, 1],
      ]),
      Matrix.from([1, 2, 3]),
    ];
    const fit = (options) => () => a.leastSquares(b, options);
    expect(fit({ weights: [1, 2] })).to.throw(lib.ShapeError, /3 rows, not 2/);
    expect(fit({ weights: a })).to.throw(lib.ShapeError);
    expect(fit({ weights: [1, -2, 1] })).to.throw(lib.DomainError, /weight 1/);
    expect(fit({ weights: [1, 1, NaN] })).to.throw(lib.NonFiniteError, /weight 2/);
    expect(fit({ weights: [1, '1', 1] })).to.throw(lib.ScalarError);
    expect(fit({ weights: b.cast(Float32) })).to.throw(lib.ScalarError);
    expect(fit({ scaling: 'no' })).to.throw(lib.DomainError, /scaling/);
    expect(() => a.bottomRows(2).solve(b.head(2), { refine: 1 })).to.throw(lib.DomainError, /refine/);
  });

  it('refuses weights that leave no digit', () => {
    const [a, b] = [random(Float64, 6, 3), random(Float64, 6, 1)];
    a.row(1).assign(a.row(0));
    const weights = [3e60, 1e60, 1, 1, 1, 1];
    expect(() => a.leastSquares(b, { weights })).to.throw(lib.ConvergenceError, /weights/);
  });
});
