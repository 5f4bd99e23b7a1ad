// Small is not zero: the solvers give the same answer in any units, and beside any decoupled entry.
import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';

const { Float64, Lower, Matrix, NotPositiveDefiniteError, NotSelfAdjointError } = lib;

/** What multiplies the entry at (i, j) of a dense matrix, where `u` is a random number in [0, 1). */
const PATTERNS = {
  dense: () => 1,
  banded: (i, j) => +(Math.abs(i - j) < 2),
  triangular: (i, j) => +(i > j),
  cyclic: (i, j, n) => +(j === (i + 1) % n),
  sparse: (i, j, n, u) => +(u < 2 / n),
  'nearly sparse': (i, j, n, u) => 10 ** (-12 * u),
};

onEachBackend('solvers in mixed units', (backend) => {
  for (const scalar of FLOATS) {
    const of = (rows) => Matrix.from(rows, { scalar });
    const diagonal = (...values) => of(values).asDiagonal().eval();
    const double = scalar.real === Float64;
    const epsilon = epsilonOf(scalar);
    const [reach, far] = double ? [60, 1e300] : [14, 1e35];
    const sizes = [
      1,
      2,
      3,
      4,
      5,
      8,
      9,
      15,
      17,
      33,
      ...(DEEP || (double && backend === 'wasm-simd') ? [49, 66] : []),
    ];
    const scaled = (a, rows, cols) => a.map((x, i, j) => scalar.mul(x, rows[i] * (cols?.[j] ?? 1)));
    const inverses = (units) => units.map((unit) => 1 / unit);

    /** Calls `check` with a diagonally dominant matrix of each pattern and size, and random units. */
    function forProblems(check) {
      const property = fc.property(fc.nat(1e6), (seed) => {
        const rng = lib.seededRandom(seed);
        for (const n of sizes) {
          for (const [name, pattern] of Object.entries(PATTERNS)) {
            const rest = random(scalar, n, n, seed).map((x, i, j) =>
              i === j ? 0 : scalar.mul(x, pattern(i, j, n, rng())),
            );
            const weight = 1 + 1.5 * Math.max(rest.operatorNorm(1), rest.operatorNorm(Infinity));
            const units = () => Array.from({ length: n }, () => 2 ** Math.round((2 * rng() - 1) * reach));
            const a = rest.map((x, i, j) => (i === j ? weight : x));
            const close = (found, wanted, call) =>
              expectClose(found, wanted, 20 * n * epsilon, `${call}, ${name}, ${n}:`);
            check({ a, x: random(scalar, n, 1, seed + 1), n, rows: units(), cols: units(), rng, close });
          }
        }
      });
      fc.assert(property, { ...seeded(1), endOnFailure: true });
    }

    describe(scalar.name, () => {
      it('solves and inverts whatever the units of the equations and the unknowns', () =>
        forProblems(({ a, x, n, rows, cols, close }) => {
          const [m, b] = [scaled(a, rows, cols), scaled(a.mul(x), rows)];
          expectClose(scaled(m.solve(b), cols), x, epsilon ** (2 / 3), `solve, ${n}`);
          close(scaled(m.solve(b, { refine: false }), cols), x, 'unrefined');
          close(scaled(m.inverse(), cols, rows).mul(a), a.clone().setIdentity(), 'inverse');
          const shift = [...rows, ...cols].reduce((sum, unit) => sum + Math.log(unit), 0);
          expectClose(m.logDeterminant().logAbs, a.logDeterminant().logAbs + shift, 1000 * n * epsilon);
          const lower = a.triangularView(Lower).mul(x);
          close(scaled(m.triangularView(Lower).solve(scaled(lower, rows)), cols), x, 'triangular');
        }));

      it('factors and fits whatever the units of the unknowns', () =>
        forProblems(({ a, x, cols, close }) => {
          const ones = cols.map(() => 1);
          for (const call of ['partialPivLu', 'householderQr'])
            close(scaled(scaled(a, ones, cols)[call]().solve(a.mul(x)), cols), x, call);
          const tall = Matrix.vstack(a, a.transpose());
          close(
            scaled(scaled(tall, [...ones, ...ones], cols).leastSquares(tall.mul(x)), cols),
            x,
            'leastSquares',
          );
          const definite = a.add(a.adjoint());
          const [m, b] = [scaled(definite, cols, cols), scaled(definite.mul(x), cols)];
          for (const call of ['llt', 'ldlt']) close(scaled(m[call]().solve(b), cols), x, call);
        }));

      it('is not disturbed by a huge decoupled entry', () =>
        forProblems(({ a, x, n, rng, close }) => {
          const [at, huge] = [Math.floor(rng() * (n + 1)), far ** (0.2 + 0.8 * rng())];
          const others = [...Array(n + 1).keys()].filter((i) => i !== at);
          const definite = a.add(a.adjoint());
          const [m, b] = [new Matrix(n + 1, n + 1, { scalar }), new Matrix(n + 1, 1, { scalar })];
          m.set(at, at, huge).indexed(others, others).assign(definite);
          b.set(at, 0, huge).indexed(others, [0]).assign(definite.mul(x));
          const wanted = b.clone().setOnes();
          wanted.indexed(others, [0]).assign(x);
          close(m.solve(b), wanted, 'solve');
          close(Matrix.vstack(m, m).leastSquares(Matrix.vstack(b, b)), wanted, 'leastSquares');
          for (const call of ['partialPivLu', 'householderQr', 'llt', 'ldlt'])
            close(m[call]().solve(b), wanted, call);
        }));

      it('uses the whole range', () => {
        const [a, b] = [diagonal(far, 1, 1 / far), of([far, 1, 1 / far])];
        const solvers = [a, a.triangularView(Lower), a.partialPivLu(), a.householderQr(), a.llt(), a.ldlt()];
        for (const solver of solvers) expectEach(solver.solve(b), of([1, 1, 1]), 4 * epsilon);
        for (const call of ['solve', 'leastSquares']) {
          expectEach(diagonal(1, 1, 1)[call](b), b, epsilon, call);
          expectEach(a[call](of([1, 1, 1])), b.reverse(), 4 * epsilon, call);
        }
        const small = double ? 1e-30 : 1e-20;
        expectEach(
          of([
            [far, 1],
            [far, 2],
          ]).solve(of([small, 2 * small])),
          of([0, small]),
          epsilon,
        );
      });

      it('solves a triangle whose condition lies in its units, and refuses one with a zero', () => {
        const a = new Matrix(60, 60, { scalar }).map((_, i, j) => (i === j ? 1 : -(i < j)));
        const powers = [...Array(60).keys()].map((i) => 2 ** Math.max(0, 58 - i));
        expectEach(a.solve(a.col(0).reverse()), of(powers), epsilon);
        expect(() => a.set(30, 30, 0).inverse()).to.throw(lib.SingularMatrixError);
      });

      it('refuses what is singular in any units', () =>
        forProblems(({ a, n, rows, cols }) => {
          if (n < 3) return;
          const singular = a.clone();
          singular.row(n - 1).assign(a.row(0).mul(0.5));
          expect(() => scaled(singular, rows, cols).inverse()).to.throw(lib.SingularMatrixError);
        }));

      it('keeps every true pivot of ldlt', () => {
        const b = of([1e10, 1, 1e-6]);
        expectEach(b.asDiagonal().eval().ldlt().solve(b), of([1, 1, 1]), epsilon);
        expectEach(
          diagonal(1e4, 1e-3)
            .ldlt()
            .solve(of([1e4, 1e-3])),
          of([1, 1]),
          epsilon,
        );
        const held = of([
          [1e20, -1, 0],
          [-1, 2, -1],
          [0, -1, 2],
        ]);
        expectEach(held.ldlt().solve(of([0, 0, 3])), of([1e-20, 1, 2]), 4 * epsilon);
      });

      it('finds the rank of a semidefinite matrix in any units', () => {
        const property = fc.property(fc.integer({ min: 2, max: 12 }), fc.nat(1e6), (n, seed) => {
          const rng = lib.seededRandom(seed);
          const rank = 1 + (seed % (n - 1));
          const root = random(scalar, n, rank, seed).householderQr().matrixQ();
          const units = Array.from({ length: n }, () => 2 ** Math.round((2 * rng() - 1) * reach));
          const [a, x] = [root.mul(root.adjoint()), random(scalar, n, 1, seed)];
          const factors = scaled(a, units, units).ldlt();
          expect(factors.isPositive()).to.be.true;
          const found = scaled(factors.solve(scaled(a.mul(x), units)), units);
          expectClose(a.mul(found), a.mul(x), 100 * n * epsilon);
          // A pivot of rounding may slip through, but it is then tiny in its own units.
          const own = factors.permutationP().mul(of(inverses(units)));
          const pivots = factors.vectorD().cwiseProduct(own).cwiseProduct(own).cwiseAbs().toFlat();
          expect(pivots.filter((pivot) => pivot > 1000 * epsilon)).to.have.length(rank);
        });
        fc.assert(property, seeded(30));
      });

      it('tells a tiny negative entry, and does not refuse it', () => {
        const lopsided = diagonal(1e16, -1).ldlt();
        expect([lopsided.isPositive(), lopsided.isNegative()]).to.eql([false, false]);
        expectEach(lopsided.solve(of([1e16, -1])), of([1, 1]), epsilon);
        expect(diagonal(-1e-17, 1).ldlt().isPositive()).to.be.false;
        expect(
          of([
            [1e16, 0, 0],
            [0, 0, 1],
            [0, 1, 0],
          ])
            .ldlt()
            .isPositive(),
        ).to.be.false;
        expect(() => diagonal(1, -1e-3).ldlt()).to.throw(NotPositiveDefiniteError);
      });

      it('factors a covariance that an exact measurement has left singular', () => {
        const property = fc.property(fc.integer({ min: 2, max: 9 }), fc.nat(1e6), (n, seed) => {
          const root = random(scalar, n, n, seed);
          const p = root.mul(root.adjoint()).add(root.clone().setIdentity());
          const k = 1 + (seed % (n - 1));
          const conditioned = p.sub(p.leftCols(k).mul(p.topLeftCorner(k, k).inverse()).mul(p.topRows(k)));
          const f = conditioned.ldlt();
          const back = f.matrixL().mul(f.vectorD().asDiagonal()).mul(f.matrixU());
          expectClose(
            back,
            f.permutationP().mul(conditioned).mul(f.permutationP().inverse()),
            100 * n * epsilon,
          );
          const image = conditioned.mul(root.col(0));
          expectClose(conditioned.mul(f.solve(image)), image, 1000 * n * epsilon);
          const u = random(scalar, n, 1, seed).set(0, 0, 30).normalized();
          expect(root.setIdentity().sub(u.mul(u.adjoint())).ldlt().isPositive()).to.equal(true);
        });
        fc.assert(property, seeded(30));
      });

      it('judges symmetry by the neighbours of an entry', () => {
        const lopsided = of([
          [double ? 1e9 : 1e5, 0, 0],
          [0, 2, 9],
          [0, 1, 2],
        ]);
        for (const call of ['llt', 'ldlt', 'selfAdjointEigen'])
          expect(() => lopsided[call](), call).to.throw(NotSelfAdjointError);
        expect(() => lopsided.set(0, 0, 1e30).llt()).to.throw(NotSelfAdjointError);
        const filtered = of([
          [1e6, 0, 0],
          [0, 4, 2.00002],
          [0, 2, 2],
        ]);
        expectEach(filtered.llt().matrixL().diagonal(), of([1e3, 2, 1]), epsilon);
        const saddle = of([
          [0, 0, 1],
          [epsilon ** 0.6 / 2, 0, 1],
          [1, 1, 0],
        ]);
        expectClose(saddle.selfAdjointEigen().eigenvalues(), [-Math.SQRT2, 0, Math.SQRT2], epsilon ** 0.5);
      });
    });
  }
});
