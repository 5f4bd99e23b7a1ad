import { expect } from 'chai';
import fc from 'fast-check';
import {
  Complex128,
  DomainError,
  Float32,
  Float64,
  Matrix,
  NotPositiveDefiniteError,
  NotSelfAdjointError,
} from '../../lib/index.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { diagonalizeTridiagonal } from '../../lib/linalg/eigen/tridiagonal.js';
import { lastTurn, SweepQueue, turn } from '../../lib/linalg/givens.js';
import { isGraded, isSelfAdjointGraded } from '../../lib/linalg/graded/detect.js';
import { keepsDeterminant } from '../../lib/linalg/graded/checks.js';
import { smallSpectrum } from '../../lib/linalg/jacobi.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { whileMemoryMoves } from '../support/moving-memory.js';
import {
  definite,
  familiesOf,
  indefinite,
  layeredFamiliesOf,
  scaled,
  two,
  withDiagonal,
} from './gallery/spectra-inputs.js';
import { CASES } from './gallery/spectra.js';
import { CHECKS } from './residuals.js';

const eigenvalues = (a, b = undefined) => a.selfAdjointEigen({ b }).eigenvalues().toFlat();
const singularValues = (a) => a.svd().singularValues().toFlat();
const ascending = (values) => values.slice().sort((x, y) => x - y);
const log2Product = (values) => values.reduce((sum, x) => sum + Math.log2(Math.abs(x)), 0);
const bidiagonal = (d, e) =>
  new Matrix(d.length, d.length).map((_, i, j) => (j === i ? d[i] : j === i + 1 ? e[i] : 0));

/** `a` with `block` put in as rows and columns `at` and onwards, coupled to nothing. */
function beside(a, block, at) {
  const inside = (k) => k >= at && k < at + block.rows;
  const outer = (k) => (k < at ? k : k - block.rows);
  return new Matrix(a.rows + block.rows, a.cols + block.rows, { scalar: a.scalar }).map((_, i, j) =>
    inside(i) !== inside(j) ? 0 : inside(i) ? block.get(i - at, j - at) : a.get(outer(i), outer(j)),
  );
}

function expectBackwardStable(call, a, message = '') {
  const [limit, , residuals] = CHECKS[call];
  expect(Math.max(...residuals(a)), message).to.be.within(0, limit);
}

/** The worst coefficient of A·V − B·U·Λ, in roundings of its own terms. It needs the vectors' small components. */
function localResidual(a, v, b, u, values) {
  const sizes = (m) => m.array().abs().eval();
  const product = (factors) => factors.reduce((x, y) => x.mul(y));
  const left = [a, v].map(widened);
  const right = [...(b ? [b] : []), u, values.cast(u.scalar).asDiagonal()].map(widened);
  const terms = product(left.map(sizes)).add(product(right.map(sizes)));
  const residual = sizes(product(left).sub(product(right)));
  return residual.map((x, i, j) => x && x / terms.get(i, j)).lpNorm(Infinity) / epsilonOf(a.scalar);
}

onEachBackend('small eigenvalues and singular values', (backend) => {
  it('are found beside a huge decoupled entry or block, wherever it stands', () => {
    for (const scalar of FLOATS) {
      const reach = scalar.real === Float32 ? 120 : 1000;
      const pair = Matrix.from([
        [2, 1],
        [1, 2],
      ]).cast(scalar);
      for (const [huge, tiny] of [
        [two(56), 1],
        [two(reach), two(-reach)],
      ]) {
        for (const at of [0, 1, 2]) {
          for (const [block, large] of [
            [pair.block(0, 0, 1, 1), [2]],
            [pair, [1, 3]],
            [beside(pair, pair, 1), [1, 1, 3, 3]],
          ]) {
            const a = beside(pair.mul(tiny), block.mul(huge), at);
            const expected = [tiny, 3 * tiny, ...large.map((x) => x * huge)];
            expectEach(eigenvalues(a), expected, 4 * epsilonOf(scalar));
            expectEach(singularValues(a).reverse(), expected, 4 * epsilonOf(scalar));
          }
        }
      }
    }
    const diagonal = Matrix.from([
      [1e300, 0],
      [0, 1e-300],
    ]);
    expectEach([eigenvalues(diagonal), singularValues(diagonal)], [1e-300, 1e300, 1e300, 1e-300], 1e-15);
  });

  it('are found across the whole range when the parts are coupled', () => {
    // The Schur complement of the corner is 1e-300·[2 1; 1 2].
    const a = Matrix.from([
      [3e-300, 1, 2e-300],
      [1, 1e300, 1],
      [2e-300, 1, 3e-300],
    ]);
    for (const m of [a, a.cast(Complex128)]) {
      expectEach(eigenvalues(m), [1e-300, 3e-300, 1e300], 1e-13);
      expectEach(singularValues(m), [1e300, 3e-300, 1e-300], 1e-13);
    }
  });

  it('are found in graded tridiagonal and bidiagonal matrices', () => {
    const graded = Matrix.from([
      [1, 3e-7, 0],
      [3e-7, 1e-12, 3e-19],
      [0, 3e-19, 1e-24],
    ]);
    const powers = [1, 1e-5, 1e-10, 1e-15, 1e-20, 1e-25];
    for (const scalar of [Float64, Complex128]) {
      expectEach(eigenvalues(graded.cast(scalar))[0], 9.01098901e-25, 1e-9);
      const chain = bidiagonal([1e-34, 1, 1, 1e-34], [1, 1e-17, 1]).cast(scalar);
      const steps = bidiagonal(powers, powers).cast(scalar);
      for (const arrange of [(a) => a, (a) => a.transpose(), (a) => a.reverse()]) {
        expectEach(singularValues(arrange(steps))[5], 4.0824829e-26, 1e-8);
        expectEach(singularValues(arrange(chain)), [Math.SQRT2, Math.SQRT2, 0.5e-17, 1e-51], 1e-14);
      }
    }
  });

  it('multiply to the determinant of a bidiagonal matrix with any entries', () => {
    const entries = fc.array(fc.tuple(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -30, max: 30 })), {
      minLength: 2,
      maxLength: 14,
    });
    fc.assert(
      fc.property(entries, fc.boolean(), (exponents, lower) => {
        const a = bidiagonal(
          exponents.map(([d]) => two(d)),
          exponents.map(([, e]) => 1.3 * two(e)),
        );
        const values = singularValues(lower ? a.transpose() : a);
        expectEach(
          values.reduce((product, x, k) => product * (x / a.get(k, k)), 1),
          1,
          1e-12,
        );
      }),
      seeded(60),
    );
    // Evenly scaled, and yet the least value is 3·2⁻⁶¹.
    expectEach(singularValues(bidiagonal(Array(60).fill(1), Array(60).fill(2)))[59], 3 * two(-61), 1e-13);
  });

  it("are within ten times SciPy's error, and within 50·n·ε, on the gallery", () => {
    for (const { name, size, scalar, scipy, error } of CASES) {
      const unit = size * epsilonOf(scalar);
      expect(error(), name).to.be.within(0, Math.min(Math.max(10 * scipy, 4 * unit), 50 * unit));
    }
  });

  it('come with orthonormal vectors that fit, while memory moves', () => {
    const shapes = [
      ...FLOATS.map((scalar) => [scalar, 6]),
      [Float64, 3],
      [Float64, backend === 'portable' ? 14 : 50],
    ];
    for (const [scalar, n] of shapes) {
      for (const { name, call, a, b } of familiesOf(scalar, n)) {
        if (b) continue;
        if (n === 6 && scalar === Float64) whileMemoryMoves(() => expectBackwardStable(call, a, name));
        else expectBackwardStable(call, a, name);
      }
    }
  });

  it('come with vectors that fit however a graded matrix is reduced', () => {
    for (const scalar of FLOATS) {
      for (const { name, call, a } of layeredFamiliesOf(scalar, 12)) {
        if (scalar === Float64) whileMemoryMoves(() => expectBackwardStable(call, a, name));
        else expectBackwardStable(call, a, name);
      }
      const moderate = scaled(indefinite(scalar, 13), [-3, 0, -5, -1, -4]);
      expectBackwardStable('selfAdjointEigen', moderate);
      for (const part of [moderate, moderate.leftCols(12), moderate.topRows(12)])
        expectBackwardStable('svd', part);
    }
  });

  it('keep the small components of their vectors across a gap', () => {
    for (const scalar of [Float64, Complex128]) {
      const a = withDiagonal(definite(scalar, 14), (x, i) => (i % 3 ? x : two(70 + (i % 2))));
      const [solver, svd] = [a.selfAdjointEigen(), a.svd()];
      const v = solver.eigenvectors().leftCols(9);
      expect(localResidual(a, v, undefined, v, solver.eigenvalues().head(9))).to.be.below(1000);
      const b = scaled(definite(scalar, 14), [], [-40, 0, -40, -40, 0, 0, -40]);
      for (const [m, found] of [
        [a, svd],
        [b, b.svd()],
      ]) {
        const [left, right] = [found.matrixU().rightCols(4), found.matrixV().rightCols(4)];
        expect(localResidual(m, right, undefined, left, found.singularValues().tail(4))).to.be.below(1000);
      }
      const found = b.svd();
      const [left, right] = [found.matrixU(), found.matrixV()];
      expect(localResidual(b.adjoint(), left, undefined, right, found.singularValues())).to.be.below(1000);
    }
  });

  it('lose little in a moderately graded matrix, whatever its order', () => {
    const n = 40;
    const units = Array.from({ length: n }, (_, k) => Math.round((12 * k) / n));
    const a = definite(Float64, n);
    const inverse = a.inverse().selfAdjointView('Lower').eval();
    // The least value is the reciprocal of the inverse's largest, which no reduction harms.
    const least =
      1 /
      eigenvalues(
        scaled(
          inverse,
          units.map((e) => -e),
        ),
      )[n - 1];
    expectEach(
      [eigenvalues(scaled(a, units))[0], singularValues(scaled(a, units))[n - 1]],
      [least, least],
      1e-12,
    );
  });

  it('come with vectors whose small components are right', () => {
    for (const scalar of FLOATS) {
      for (const n of [3, 4, 7]) {
        for (const { name, call, family, a, b } of familiesOf(scalar, n)) {
          if (!/covariance|indefinite in|both sides|pencil in|tiny masses/.test(family)) continue;
          const solver = call === 'svd' ? a.svd() : a.selfAdjointEigen({ b });
          const [u, v, values] =
            call === 'svd'
              ? [solver.matrixU(), solver.matrixV(), solver.singularValues()]
              : [solver.eigenvectors(), solver.eigenvectors(), solver.eigenvalues()];
          expect(localResidual(a, v, b, u, values), name).to.be.within(0, 1000);
        }
      }
    }
  });

  it('converge on graded matrices that are singular or clustered', () => {
    for (const scalar of FLOATS) {
      for (const n of [3, 5, 16]) {
        const units = Array.from({ length: n }, (_, k) => -10 * (k % 3));
        const low = random(scalar, n, 2);
        const full = indefinite(scalar, n);
        for (const a of [
          low.mul(low.adjoint()),
          full.map(() => 1),
          full.map((x, i, j) => (i === 1 || j === 1 ? 0 : x)),
          full.map((x, i, j) => (i === 0 || j === 0 ? x : 0)),
          full.map((_, i, j) => (i === j ? 1 : epsilonOf(scalar))),
          withDiagonal(full, () => 0),
        ]) {
          const graded = scaled(a, units);
          expectBackwardStable('selfAdjointEigen', graded);
          for (const part of [graded, graded.leftCols(n - 1), graded.topRows(2)])
            expectBackwardStable('svd', part);
        }
      }
    }
  });

  it('converge where the bulge of a sweep underflows', () => {
    const upper = bidiagonal(Array(8).fill(0), [3e300, 1e-50, 2e300, 1, 1e300, 1, 4e300]);
    expectEach(
      eigenvalues(upper.add(upper.transpose())),
      [-4, -3, -2, -1, 1, 2, 3, 4].map((x) => x * 1e300),
      1e-14,
    );
  });

  /** A scalar, a size on either side of the small path, of grouping and of blocking, and exponents for units. */
  const problems = fc
    .record({
      scalar: fc.constantFrom(...FLOATS),
      n: fc.constantFrom(2, 3, 4, 5, 11, 13, 26, backend === 'portable' ? 8 : 50),
      seed: fc.nat(1000),
      shares: fc.array(fc.integer({ min: -60, max: 60 }), { minLength: 100, maxLength: 100 }),
    })
    .map(({ scalar, n, seed, shares }) => {
      const exponents = shares.map((e) => (scalar.real === Float32 ? Math.round((e * 14) / 60) : e));
      return {
        scalar,
        n,
        seed,
        rows: exponents.slice(0, n),
        cols: exponents.slice(-n),
        unit: n * epsilonOf(scalar),
      };
    });
  const forAll = (check) => fc.assert(fc.property(problems, check), seeded(25));

  it('stay as they were when a huge entry is put beside them', () => {
    forAll(({ scalar, n, seed, rows, unit }) => {
      const huge = two(10 + Math.abs(rows[0]));
      const put = (a) => beside(a, Matrix.from([[huge]]).cast(scalar), seed % (n + 1));
      const [a, tall] = [definite(scalar, n, seed), definite(scalar, n + 2, seed).leftCols(n)];
      expectEach(eigenvalues(put(a)), [...eigenvalues(a), huge], 10 * unit);
      for (const m of [tall, tall.adjoint()])
        expectEach(singularValues(put(m)), [huge, ...singularValues(m)], 10 * unit);
    });
  });

  it("are the reciprocals of the inverse's, in any units", () => {
    forAll(({ scalar, n, seed, rows, cols, unit }) => {
      const negated = (exponents) => exponents.map((e) => -e);
      const reciprocals = (values) => ascending(values.map((x) => 1 / x));
      const positive = definite(scalar, n, seed);
      const signed = withDiagonal(positive, (x, i) => (i % 2 ? x : scalar.mul(x, -1)));
      for (const a of [positive, signed]) {
        const inverse = a.inverse().selfAdjointView('Lower').eval();
        expectEach(
          eigenvalues(scaled(a, rows)),
          reciprocals(eigenvalues(scaled(inverse, negated(rows)))),
          50 * unit,
        );
        expectEach(
          singularValues(scaled(a, rows, [])).reverse(),
          reciprocals(singularValues(scaled(inverse, [], negated(rows)))),
          50 * unit,
        );
      }
      const values = singularValues(scaled(positive, rows, cols));
      const shift = [...rows, ...cols].reduce((sum, e) => sum + e);
      expect(log2Product(values) - shift).to.be.closeTo(log2Product(singularValues(positive)), 2000 * unit);
    });
  });

  it('of a pencil keep every bit in other units, and the vectors change by those units', () => {
    forAll(({ scalar, n, seed, rows }) => {
      const [a, b] = [indefinite(scalar, n, seed), definite(scalar, n, seed + 1)];
      const plain = a.selfAdjointEigen({ b });
      const changed = scaled(a, rows).selfAdjointEigen({ b: scaled(b, rows) });
      expectEach(changed.eigenvalues(), plain.eigenvalues(), 0);
      expectEach(scaled(changed.eigenvectors(), rows, []), plain.eigenvectors(), 0);
    });
  });

  it('of a pencil are found in units that span the range', () => {
    const [a, b] = [indefinite(Float64, 5), definite(Float64, 5, 2)];
    const units = [490, -490, 0, 300, -300];
    expectEach(eigenvalues(scaled(a, units), scaled(b, units)), eigenvalues(a, b), 0);
    const spread = Matrix.from([
      [1e150, 0],
      [0, 1e-150],
    ]);
    expectEach(eigenvalues(spread, spread.reverse()), [1e-300, 1e300], 1e-15);
    expect(() => eigenvalues(scaled(a, units), scaled(a, units))).to.throw(NotPositiveDefiniteError);
  });
});

describe('the QR iterations', () => {
  it('judge a coupling by its own neighbours', () => {
    const band = { d: [1, 1e-12, 1e-24], e: [3e-7, 3e-19] };
    withWorkspace(Float64, 3, (workspace) =>
      diagonalizeTridiagonal('test', band, Number.EPSILON, new SweepQueue(workspace, undefined, 3)),
    );
    expectEach(Math.min(...band.d), 9.01098901e-25, 1e-9);
  });

  it('do not take the slow convergence of a graded block for being stuck', () => {
    const d = Array.from({ length: 200 }, (_, k) => 0.8 ** k);
    const e = d.slice(1).map((x) => x / 3);
    const pivots = d.reduce((list, x, k) => [...list, k ? x - e[k - 1] ** 2 / list[k - 1] : x], []);
    withWorkspace(Float64, 200, (workspace) =>
      diagonalizeTridiagonal('test', { d, e }, Number.EPSILON, new SweepQueue(workspace, undefined, 200)),
    );
    expect(log2Product(d)).to.be.closeTo(log2Product(pivots), 1e-9);
  });

  it('turn subnormal numbers by a true rotation', () => {
    turn(Number.MIN_VALUE, -Number.MIN_VALUE);
    expectEach([lastTurn.c, lastTurn.s], [Math.SQRT1_2, -Math.SQRT1_2], 1e-15);
  });
});

describe('the choice of a spectral method', () => {
  const judged = (test, a) =>
    withWorkspace(a.scalar, a.rows, (workspace) => test(workspace, workspace.load(a)));

  it('leaves evenly scaled matrices to the reductions', () => {
    const n = 20;
    const hollow = new Matrix(n, n).map((_, i, j) => (Math.abs(i - j) === 1 ? 1 : 1e-9));
    const reversal = hollow.map((_, i, j) => (i + j === n - 1 ? 1 : 1e-9));
    // Only by taking back the first choices can the large entries give each column a row.
    const chain = hollow.map((_, i, j) => (i + j === n - 1 || i + j === n - 2 ? 1 : 1e-9));
    for (const a of [
      indefinite(Float64, n),
      hollow,
      reversal,
      chain,
      hollow.map((_, i, j) => +(i === 0 || j === 0)),
    ])
      expect([judged(isGraded, a), judged(isSelfAdjointGraded, a)]).to.eql([false, false]);
    expect(judged(isGraded, scaled(random(Float64, 100, 3), [-40, -50], []))).to.be.false;
  });

  it('sees that scales on both sides multiply', () => {
    const a = scaled(
      definite(Float64, 8).map((x) => (x > 2 ? 4 : 3)),
      [0, 0, -4],
    );
    expect([judged(isGraded, a), judged(isSelfAdjointGraded, a)]).to.eql([true, true]);
  });

  it('only sorts a matrix whose values span up to 1e8', () => {
    const a = definite(Float64, 20);
    const strongly = (m) =>
      [isGraded, isSelfAdjointGraded].map((test) =>
        judged((workspace, panel) => test(workspace, panel, 'strongly'), m),
      );
    const penalised = (penalty) => withDiagonal(a, (x, i) => (i % 3 ? x : penalty));
    for (const m of [scaled(a, [0, -13, -5, -13]), penalised(1e8)])
      expect(strongly(m)).to.eql([false, false]);
    for (const m of [scaled(a, [0, -15, -5, -15]), penalised(1e10)]) expect(strongly(m)).to.eql([true, true]);
  });

  it('compares determinants that lie far beyond the range', () => {
    const pivots = Array.from({ length: 40 }, (_, k) => 1.7 * two(1000 - 20 * k));
    const keeps = (factor) =>
      keepsDeterminant(pivots.map((x, k) => (k ? x : x * factor)).reverse(), pivots, Number.EPSILON);
    expect([1, 1 + 1e-14, 1 + 1e-11, 2, 0.25, 0].map(keeps)).to.eql([true, true, false, false, false, false]);
  });

  it('keeps most graded 3×3 matrices on the small path', () => {
    for (let seed = 0; seed < 10; seed++) {
      expect(smallSpectrum(scaled(definite(Float64, 3, seed), [-20, 0, -10]), true)).to.exist;
      expect(smallSpectrum(scaled(random(Float64, 3, 3, seed), [-20, 0, -10], []), false)).to.exist;
    }
  });

  it('refuses an unsymmetric block beside a large entry on every path', () => {
    const block = Matrix.from([
      [2, 9],
      [1, 2],
    ]);
    for (const n of [1, 2, 3])
      expect(() => beside(block, new Matrix(n, n).setIdentity().mul(1e9), 0).selfAdjointEigen()).to.throw(
        NotSelfAdjointError,
      );
  });
});

describe('the options of svd and selfAdjointEigen', () => {
  for (const n of [3, 6]) {
    it(`take false and 'none' alike, and null for none, at ${n}×${n}`, () => {
      const a = definite(Float64, n);
      for (const vectors of [false, 'none']) {
        const [svd, solver] = [a.svd({ vectors }), a.selfAdjointEigen({ vectors })];
        expectClose([svd.singularValues().reverse(), solver.eigenvalues()], [eigenvalues(a), eigenvalues(a)]);
        expect(() => svd.matrixU()).to.throw(DomainError, 'not computed');
        expect(() => solver.eigenvectors()).to.throw(DomainError, 'not computed');
      }
      expectEach(a.svd(null).matrixU(), a.svd().matrixU(), 0);
      expect(a.svd(null).rank(null)).to.equal(n);
      expectEach(a.selfAdjointEigen(null).eigenvectors(), a.selfAdjointEigen().eigenvectors(), 0);
      expect(() => a.selfAdjointEigen({ vectors: 'non' })).to.throw(DomainError, 'vectors must be');
    });
  }
});
