import { expect } from 'chai';
import fc from 'fast-check';
import * as cofactor from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { diag, eye, scipyCases, turn, units } from './control-cases.js';
import { product } from './residuals.js';

const { Complex128, Float32, Float64, Int32, Matrix, solveLyapunov, solveRiccati, solveSylvester } = cofactor;
const { DomainError, NonFiniteError, NotSelfAdjointError, ScalarError, ShapeError, SingularMatrixError } =
  cofactor;
const from = (rows) => Matrix.from(rows);
const TIMES = [{ discrete: false }, { discrete: true }];
const SPIN = from([
  [0, 1],
  [-1, 0],
]);

/** The norm of a sum of products, over the sum of the products of their norms, in ε. */
function residual(scalar, ...terms) {
  const sum = terms.map((factors) => product(...factors)).reduce((x, y) => x.add(y));
  const size = terms.reduce(
    (total, factors) => total + factors.reduce((p, m) => p * widened(m).norm(), 1),
    0,
  );
  return sum.norm() / size / epsilonOf(scalar);
}

/** The scaled residual of a Riccati equation, once the closed loop has proved stable. */
function riccatiResidual([a, b, q, r], { discrete }) {
  const x = solveRiccati(a, b, q, r, { discrete });
  expect(x.equals(x.adjoint())).to.equal(true);
  const bx = product(b.adjoint(), x);
  const gain = discrete ? widened(r).add(product(bx, b)).solve(product(bx, a)) : widened(r).solve(bx);
  const loop = widened(a).sub(product(b, gain));
  for (const z of loop.eigenvalues()) expect(discrete ? z.abs() - 1 : z.re).to.be.below(0);
  return discrete
    ? residual(a.scalar, [a.adjoint(), x, loop], [x.neg()], [q])
    : residual(a.scalar, [a.adjoint(), x], [x, a], [x.neg(), b, gain], [q]);
}

onEachBackend('the matrix equations', () => {
  for (const call of ['solveSylvester', 'solveLyapunov', 'solveRiccati']) {
    it(`${call} agrees with SciPy`, () => {
      for (const { name, scalar, operands, discrete, expected } of scipyCases(call)) {
        const x = cofactor[call](...operands, { discrete });
        expect(x.scalar).to.equal(scalar);
        expectClose(x.cast(Complex128), expected, 1e-11 + epsilonOf(scalar), `${name}, ${scalar.name}`);
      }
    });
  }

  it('leave residuals of rounding', () => {
    const sizes = [fc.integer({ min: 1, max: 9 }), fc.integer({ min: 2, max: 5 })] as const;
    const property = fc.property(fc.constantFrom(...FLOATS), ...sizes, fc.nat(999), (scalar, n, m, seed) => {
      const [a, b, c] = [
        random(scalar, n, n, seed, 'RowMajor'),
        random(scalar, m, m, seed + 1),
        random(scalar, n, m, seed + 2),
      ];
      const q = c.mul(c.adjoint());
      const [x, y, z] = [solveSylvester(a, b, c), ...TIMES.map((time) => solveLyapunov(a, q, time))];
      expect(residual(scalar, [a, x], [x, b], [c.neg()])).to.be.below(2);
      expect(residual(scalar, [a, y], [y, a.adjoint()], [q])).to.be.below(2);
      expect(residual(scalar, [a, z, a.adjoint()], [z.neg()], [q])).to.be.below(2);
      expect(y.equals(y.adjoint()) && y.order === 'RowMajor').to.equal(true);
      for (const time of TIMES) expect(riccatiResidual([a, c, q, eye(m, scalar)], time)).to.be.below(10);
    });
    fc.assert(property, { seed: 18, numRuns: 12 });
  });
});

describe('the equations of Sylvester and Lyapunov', () => {
  it('follow a change of units, with blocks that only drive others too', () => {
    for (const keep of [() => true, (i, j) => Math.abs(i - j) < 2, (i, j) => i >> 1 <= j >> 1]) {
      const [a, b, c] = [1, 2, 3].map((seed) =>
        random(Float64, 6, 6, seed).map((x, i, j) => (keep(i, j) ? x : 0)),
      );
      const [d, e] = [units(6, 1, 150), units(6, 2, 150)];
      const [scaled, q] = [product(d, a, d.inverse()), c.mul(c.transpose())];
      const x = solveSylvester(scaled, product(e.inverse(), b, e), product(d, c, e));
      expectClose(product(d.inverse(), x, e.inverse()), solveSylvester(a, b, c), 1e-12);
      for (const time of TIMES) {
        const y = solveLyapunov(scaled, product(d, q, d), time);
        expectClose(product(d.inverse(), y, d.inverse()), solveLyapunov(a, q, time), 1e-12);
      }
    }
  });

  it('do not take a slow mode beside a fast one for zero', () => {
    expectEach(solveLyapunov(diag(-1e-30, -1e30), eye(2)), [5e29, 0, 0, 5e-31]);
    expectEach(
      solveLyapunov(
        from([
          [-1e20, 1],
          [1, -1],
        ]),
        eye(2).mul(2),
      ),
      [1e-20, 1e-20, 1e-20, 1],
    );
    for (const size of [1e-300, 1e308]) expectEach(solveSylvester(diag(size), diag(size), diag(size)), [0.5]);
    expect(() => solveLyapunov(diag(-1e-300), diag(1e300))).to.throw(NonFiniteError, 'overflows');
    expect(() => solveLyapunov(diag(-1e-30).cast(Float32), diag(1e30).cast(Float32))).to.throw(
      NonFiniteError,
      'overflows Float32',
    );
  });

  it('mend what balancing a nearly triangular matrix spoils', () => {
    const a = random(Float64, 5, 5).map((x, i, j) => (i <= j ? x : x * 1e-30));
    const x = solveLyapunov(a, eye(5));
    expect(residual(Float64, [a, x], [x, a.transpose()], [eye(5)])).to.be.below(2);
  });

  it('refuse a shared eigenvalue, be it hidden, defective or harmless to this right-hand side', () => {
    for (const scalar of FLOATS) {
      for (let seed = 0; seed < 3; seed++) {
        const u = turn(4, seed, scalar);
        const hidden = (...values) => {
          const t = diag(...values).map((x, i, j) => (j === i + 1 ? 1 : x));
          return product(u, t.cast(u.scalar), u.adjoint()).cast(scalar);
        };
        const [one, zero] = [eye(4, scalar), eye(4, scalar).mul(0)];
        for (const c of [one, zero]) {
          expect(() => solveSylvester(hidden(1, 1, 1, 3), one.neg(), c)).to.throw(
            SingularMatrixError,
            'A and −B share',
          );
          expect(() => solveLyapunov(hidden(0, -1, -2, -3), c)).to.throw(
            SingularMatrixError,
            'λ + conj(μ) = 0',
          );
          expect(() => solveLyapunov(hidden(2, 0.5, 0, 0.1), c, TIMES[1])).to.throw(
            SingularMatrixError,
            'λ·conj(μ) = 1',
          );
        }
      }
    }
    for (const time of TIMES) expect(() => solveLyapunov(SPIN, eye(2), time)).to.throw(SingularMatrixError);
    const beside = Matrix.fromBlocks([
      [diag(-1e-40), new Matrix(1, 3)],
      [new Matrix(3, 1), product(turn(3, 1), diag(0, -1, -2), turn(3, 1).transpose())],
    ]);
    expect(() => solveLyapunov(beside, eye(4))).to.throw(SingularMatrixError);
  });
});

describe('solveRiccati', () => {
  const [chain, push] = [
    from([
      [0, 1],
      [0, 0],
    ]),
    from([0, 1]),
  ];

  it('gives each entry for a double integrator, from the cheapest control to the dearest', () => {
    for (const r of [1e-40, 1e-20, 1, 1e20, 1e60]) {
      const speed = Math.sqrt(1 + 2 * Math.sqrt(r));
      expectEach(solveRiccati(chain, push, eye(2), diag(r)), [
        speed,
        Math.sqrt(r),
        Math.sqrt(r),
        Math.sqrt(r) * speed,
      ]);
    }
  });

  it('solves dense problems with cheap and dear control, or one input for many states', () => {
    for (const time of TIMES) {
      for (const r of [1e-18, 1e-10, 1e16])
        expect(
          riccatiResidual([random(Float64, 5, 5), random(Float64, 5, 2), eye(5), eye(2).mul(r)], time),
        ).to.be.below(10);
      expect(
        riccatiResidual([random(Float64, 14, 14), random(Float64, 14, 1, 2), eye(14), eye(1)], time),
      ).to.be.below(10);
    }
    // X = (a + √(a² + b²)) / b² for each mode alone.
    expectEach(solveRiccati(diag(1, -1), diag(1e-30, 1e-30), eye(2), eye(2)), [2e60, 0, 0, 0.5]);
  });

  it('takes cheap inputs that repeat one another', () => {
    // They bring any state to zero in one step, for nothing.
    for (const r of [1e-18, 1e-30])
      expectClose(
        solveRiccati(random(Float64, 2, 2), random(Float64, 2, 3), eye(2), eye(3).mul(r), TIMES[1]),
        eye(2),
      );
    const twice = Matrix.hstack(push, push);
    const a = random(Float64, 2, 2);
    expectClose(
      solveRiccati(a, twice, eye(2), eye(2).mul(1e-20), TIMES[1]),
      solveRiccati(a, push, eye(2), diag(0), TIMES[1]),
    );
  });

  it('follows a change of the units of the states, the inputs and the cost', () => {
    const full = random(Float64, 6, 6);
    const disturbed = full.map((x, i, j) => (i < 3 ? x : j < 3 ? 0 : i === j ? -0.5 : x / 8));
    const b = random(Float64, 6, 2).map((x, i) => (i < 3 ? x : 0));
    for (const time of TIMES) {
      [full, disturbed, full.map((x, i, j) => (Math.abs(i - j) < 2 ? x : 0))].forEach((a, seed) => {
        const [d, e, w] = [units(6, seed, 60), units(2, seed, 60), 2 ** (70 * (seed - 1))];
        const x = solveRiccati(
          product(d.inverse(), a, d),
          product(d.inverse(), b, e),
          d.mul(d).mul(w),
          e.mul(e).mul(w),
          time,
        );
        expectClose(
          product(d.inverse(), x, d.inverse()).div(w),
          solveRiccati(a, b, eye(6), eye(2), time),
          1e-11,
        );
      });
    }
  });

  it('leaves alone what is stable and costs nothing, and needs no input for it', () => {
    const a = from([
      [-0.5, 0.25],
      [0.125, -0.25],
    ]);
    for (const time of TIMES) {
      expectEach(solveRiccati(a, push, diag(0, 0), eye(1), time), [0, 0, 0, 0]);
      expectEach(
        solveRiccati(a, new Matrix(2, 0), eye(2), eye(0), time),
        solveLyapunov(a.transpose(), eye(2), time),
      );
    }
    expectEach(solveRiccati(diag(0, 0), push, diag(1, 2), eye(1), TIMES[1]), [1, 0, 0, 2]);
    expectClose(
      solveRiccati(
        from([
          [2, 0],
          [1, -1],
        ]),
        from([1, 1]),
        diag(5, 0),
        eye(1),
      ),
      [5, 0, 0, 0],
    );
  });

  it('refuses a mode that is out of reach, or on the edge and unseen', () => {
    for (const time of TIMES) {
      const edge = +time.discrete;
      for (const u of [eye(4), turn(4, 1), turn(4, 2)]) {
        for (const mode of [
          SPIN,
          diag(edge, -0.5),
          from([
            [edge, 1],
            [0, edge],
          ]),
          diag(2, -0.5),
        ]) {
          const [a, b] = [random(Float64, 4, 4), random(Float64, 4, 2)];
          a.block(0, 0, 2, 2).assign(mode);
          const solve = (a, b, q) => () =>
            solveRiccati(product(u, a, u.transpose()), u.mul(b), product(u, q, u.transpose()), eye(2), time);
          const unreached = solve(
            a.map((x, i, j) => (i < 2 && j > 1 ? 0 : x)),
            diag(0, 0, 1, 1).mul(b),
            eye(4),
          );
          expect(unreached).to.throw(DomainError, 'no stabilising solution');
          const unseen = solve(
            a.map((x, i, j) => (i > 1 && j < 2 ? 0 : x)),
            b,
            diag(0, 0, 1, 1),
          );
          if (mode.get(0, 0) < 2) expect(unseen).to.throw(DomainError, 'no stabilising solution');
          else expect(unseen).to.not.throw();
        }
      }
    }
    // x² − 2x + 1 = 0 has a double root, and x² − 2x + 2 = 0 has none.
    for (const q of [-1, -2])
      expect(() => solveRiccati(eye(1), eye(1), diag(q), eye(1))).to.throw(DomainError);
    expect(() => solveRiccati(chain, push, eye(2), diag(0))).to.throw(SingularMatrixError, 'R is singular');
  });
});

describe('the arguments of the matrix equations', () => {
  const [a, b] = [diag(-1, -2), from([1, 1])];

  it('may be empty', () => {
    expect(solveSylvester(eye(0), a, new Matrix(0, 2))).to.deep.equal(new Matrix(0, 2));
    expect(solveSylvester(a, eye(0), new Matrix(2, 0))).to.deep.equal(new Matrix(2, 0));
    for (const time of [...TIMES, null]) {
      expect(solveLyapunov(eye(0), eye(0), time)).to.deep.equal(eye(0));
      expect(solveRiccati(eye(0), new Matrix(0, 1), eye(0), eye(1), time)).to.deep.equal(eye(0));
    }
  });

  it('may be views and expressions, and are left alone', () => {
    const q = eye(2);
    expectEach(solveLyapunov(from([-1, -2]).asDiagonal(), q.array().mul(4)), [2, 0, 0, 1]);
    solveRiccati(a, b, q, q.block(0, 0, 1, 1));
    expect([a, q]).to.deep.equal([diag(-1, -2), eye(2)]);
  });

  it('are checked', () => {
    expect(() => solveSylvester(a, b, a)).to.throw(ShapeError, 'not 2×1, for B');
    expect(() => solveSylvester(a, a, b)).to.throw(ShapeError, 'C is 2×1');
    expect(() => solveLyapunov(b, a)).to.throw(ShapeError, 'for A');
    expect(() => solveLyapunov(a, b)).to.throw(ShapeError, 'Q is 2×1');
    expect(() => solveRiccati(a, eye(1), a, eye(1))).to.throw(ShapeError, 'B is 1×1');
    expect(() => solveRiccati(a, b, a, a)).to.throw(ShapeError, 'R is 2×2');
    expect(() => solveRiccati(a, b, a.with(0, 1, 1), eye(1))).to.throw(NotSelfAdjointError, 'in Q');
    expect(() => solveRiccati(a, b, a, diag(NaN))).to.throw(NonFiniteError);
    expect(() => solveLyapunov(a, a.cast(Float32))).to.throw(ScalarError);
    expect(() => solveLyapunov(a.cast(Int32), a.cast(Int32))).to.throw(ScalarError);
    expect(() => solveRiccati(a, b, a, 1)).to.throw(ScalarError);
    for (const options of [true, { discrete: 'yes' }])
      expect(() => solveLyapunov(a, a, options)).to.throw(DomainError);
  });
});
