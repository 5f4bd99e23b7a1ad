// The solvers of middle size, which skip the workspace. On the portable back end the same calls take the general path.
import { expect } from 'chai';
import * as lib from '../../lib/index.js';
import { solveAsReal } from '../../lib/linalg/middle/complex.js';
import { choleskyMiddle, ldlMiddle, luMiddle } from '../../lib/linalg/middle/factors.js';
import { determinantMiddle, solveMiddle } from '../../lib/linalg/middle/scaled.js';
import { DEEP } from '../support/depth.js';
import { exactSolution } from '../support/exact.js';
import {
  epsilonOf,
  expectClose,
  expectEach,
  FLOATS,
  numbersOf,
  random,
  widened,
} from '../support/matrices.js';

const { Float32, Float64, Matrix, RowMajor, setBackend } = lib;

const SIZES = DEEP ? Array.from({ length: 128 }, (_, k) => 5 + k) : [5, 6, 7, 9, 10, 13, 16, 17, 35];

/** `a` is any square matrix, `s` a definite one. */
const CALLS = {
  solve: (a, _, b) => a.solve(b),
  unrefined: (a, _, b) => a.solve(b, { refine: false }),
  refined: (a, _, b) => a.solve(b, { refine: true }),
  inverse: (a) => a.inverse(),
  determinant: (a) => Object.values(a.logDeterminant()),
  partialPivLu: (a, _, b) => a.partialPivLu().solve(b),
  fullPivLu: (a, _, b) => a.fullPivLu().solve(b),
  llt: (_, s, b) => s.llt().solve(b),
  ldlt: (_, s, b) => s.ldlt().solve(b),
  'factors of ldlt': (_, s) => ((f) => [f.matrixL(), f.vectorD(), f.permutationP().indices])(s.ldlt()),
  lower: (_, s, b) => s.triangularView('Lower').solve(b),
  upper: (_, s, b) => s.triangularView('Upper').solve(b),
  'unit upper': (_, s, b) => s.div(s.get(0, 0)).triangularView('UnitUpper').solve(b),
  'strictly lower': (_, s, b) => s.triangularView('StrictlyLower').solve(b),
};

function attempt(call) {
  try {
    return numbersOf(call());
  } catch (error) {
    expect(error).to.be.instanceOf(lib.CofactorError);
    return error.name;
  }
}

function portably(call) {
  setBackend('portable');
  try {
    return attempt(call);
  } finally {
    setBackend('wasm-simd');
  }
}

function problem(scalar, n, count = 1) {
  const [rest, b] = [random(scalar, n, n), random(scalar, n, count, 2)];
  const heavy = rest.add(
    rest
      .clone()
      .setIdentity()
      .mul(2 * Math.sqrt(n)),
  );
  // Reversed, its pivots take exchanges.
  return [heavy.map((_, i, j) => heavy.get(n - 1 - i, j)), heavy.add(heavy.adjoint()), b];
}

describe('the solvers of middle size', () => {
  for (const scalar of [Float64, Float32]) {
    const epsilon = epsilonOf(scalar);

    /** Each call gives what the general path does: the same refusal, or the same numbers but for rounding. */
    function expectSameOutcomes(title, a, s, b, names = Object.keys(CALLS)) {
      for (const name of names) {
        const call = () => CALLS[name](a, s, b);
        const [found, wanted] = [attempt(call), portably(call)];
        const message = `${name}, ${title}, ${a.rows}`;
        if (typeof wanted === 'string' || typeof found === 'string') expect(found, message).to.equal(wanted);
        else {
          const unit = wanted.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
          if (unit === Infinity) expect(found, message).to.eql(wanted);
          else
            expectClose(
              ...[found, wanted].map((list) => list.map((x) => x / unit)),
              20 * a.rows * epsilon,
              message,
            );
        }
      }
    }

    it(`take plain ${scalar.name} matrices, and agree with the general path`, () => {
      for (const n of SIZES) {
        const [a, s, b] = problem(scalar, n, [1, 2, 3, 11][n % 4]);
        const taken = [
          solveMiddle(a, b),
          solveMiddle(a),
          determinantMiddle(a),
          luMiddle(a, true),
          choleskyMiddle(s),
          ldlMiddle(s.neg()),
        ];
        expect(taken.map(Boolean), `order ${n}`).to.eql(taken.map(() => n <= 128));
        expectSameOutcomes('plain', a, s, b);
      }
    });

    it(`solve small systems of complex ${scalar.name} as real ones`, () => {
      for (const n of [5, 12, 20]) {
        const [a, s, b] = problem(scalar === Float64 ? lib.Complex128 : lib.Complex64, n, n - 4);
        expect(solveAsReal(a, b)).to.not.equal(undefined);
        expectSameOutcomes('complex', a.transpose(), s, b, ['solve', 'refined', 'inverse']);
        a.row(0).assign(a.row(1).mul(lib.complex(0, 2)));
        expect(() => a.solve(b)).to.throw(lib.SingularMatrixError);
      }
    });

    it(`give the same ${scalar.name} bits in every layout`, () => {
      const layouts = [
        (m) => m.withOrder(RowMajor),
        (m) => m.reverse().clone().reverse(),
        (m) =>
          Matrix.fromBlocks([
            [m, m],
            [m, m],
          ]).bottomRightCorner(m.rows, m.cols),
        (m) =>
          (scalar === Float64 ? lib.MatrixXd : lib.MatrixXf).wrap(
            scalar.array.from(m.data()),
            m.rows,
            m.cols,
          ),
      ];
      for (const n of [6, 19]) {
        const inputs = problem(scalar, n, 3);
        for (const [name, call] of Object.entries(CALLS)) {
          for (const layout of layouts)
            expect(
              attempt(() => call(...inputs.map(layout))),
              name,
            ).to.eql(attempt(() => call(...inputs)));
        }
      }
    });

    it(`refuse in ${scalar.name} what the general path refuses, and use the whole range`, () => {
      const far = scalar === Float64 ? 1e300 : 1e36;
      for (const n of [6, 13]) {
        const [a, s, b] = problem(scalar, n);
        const changed = (i, j, value) => [a, s].map((m) => m.clone().set(i, j, value));
        for (const bad of [NaN, Infinity]) {
          for (const [i, j] of [
            [0, 0],
            [n - 1, 0],
            [1, n - 1],
            [n - 1, n - 1],
          ])
            expectSameOutcomes(`${bad} at ${i}, ${j}`, ...changed(i, j, bad), b);
          expectSameOutcomes(`${bad} on the right`, a, s, b.clone().set(n - 1, 0, bad));
        }
        expectSameOutcomes('unsymmetric', ...changed(1, n - 1, 1.5), b);
        expectSameOutcomes('indefinite', ...changed(n - 1, n - 1, -1), b, ['llt', 'ldlt']);
        expectSameOutcomes('zero', a.mul(0), s.mul(0), b);
        for (const left of [far, 1, 1 / far])
          for (const right of [far, 1, 0, 1 / far])
            if (right / left > 1 / far / 2 || right === 0)
              expectSameOutcomes(`${left}, ${right}`, a.mul(left), s.mul(left), b.mul(right));
        const twin = a.clone();
        twin.row(n - 1).assign(a.row(1));
        expect(() => twin.partialPivLu().solve(b)).to.throw(lib.SingularMatrixError);
        twin.row(n - 1).assign(a.row(0).mul(0.3).add(a.row(1).mul(0.7)));
        expectSameOutcomes('dependent', twin.set(0, 0, twin.get(0, 0)), s, b, [
          'solve',
          'unrefined',
          'inverse',
        ]);
      }
    });

    it(`refine a small ${scalar.name} coefficient, and find true zeros`, () => {
      for (const n of [5, 8, 15]) {
        const a = random(scalar, n, n);
        const x = random(scalar, n, 1).set(2, 0, 1e-9);
        const b = a.mul(x);
        expect(solveMiddle(a, b)).to.not.equal(undefined);
        expectEach(a.solve(b), exactSolution(a, b), epsilon);
        expect(solveMiddle(a, a.col(3))).to.not.equal(undefined);
        expectEach(a.solve(a.col(3)), a.clone().setIdentity().col(3), 0);
      }
    });
  }
});

describe('factors too large for one call of a kernel', () => {
  for (const scalar of FLOATS) {
    it(`leave a small residual in ${scalar.name}`, () => {
      const n = scalar.width === 1 ? 203 : 103;
      const [a, s, b] = problem(scalar, n, 2);
      const root = random(scalar, n, 61);
      const singular = root.mul(root.adjoint());
      const image = singular.mul(b);
      const cases = [
        [a, a.solve(b), b],
        [s, s.llt().solve(b), b],
        [s, s.ldlt().solve(b), b],
        [singular, singular.ldlt().solve(image), image],
      ];
      for (const [m, x, known] of cases) {
        const residual = widened(m).mul(widened(x)).sub(widened(known)).norm();
        expect(residual / (m.norm() * x.norm() * epsilonOf(scalar))).to.be.below(10);
      }
      expect(() => s.set(n - 2, n - 2, 0).llt()).to.throw(lib.NotPositiveDefiniteError, `pivot ${n - 2} `);
    });
  }
});
