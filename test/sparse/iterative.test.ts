import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { ConvergenceError, Float32, Float64, Matrix, VectorXd } from '../../lib/index.js';
import * as s from '../../lib/sparse/index.js';
import { bicgstab, conjugateGradient, gmres, lsmr, minres, SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { gridOf, laplacianOf, lineOf, operatorOf, residualOf, scattered } from './krylov-systems.js';

const SQUARE = [conjugateGradient, minres, gmres, bicgstab];
const ALL = [...SQUARE, lsmr];
const ROOT_EPSILON = 2 ** -26;

function failureOf(call) {
  try {
    call();
  } catch (error) {
    expect(error).to.be.instanceOf(ConvergenceError);
    return error;
  }
  return expect.fail('it returned');
}

describe('the iterative solvers', () => {
  it('solve what each is for, in every scalar and form, and report the true residual', () => {
    const forms = fc.constantFrom(
      (a) => a,
      (a) => a.toDense().withOrder(c.RowMajor),
      operatorOf,
    );
    const sizes = fc.integer({ min: 1, max: 24 });
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        sizes,
        fc.nat(999),
        forms,
        fc.boolean(),
        (scalar, n, seed, form, preconditions) => {
          const noise = scattered(scalar, n, n, seed);
          const hermitian = noise.add(noise.adjoint());
          const diagonal = (sign) =>
            SparseMatrix.identity(n, { scalar }).map(
              (_, i) => sign ** i * (1 + i + hermitian.operatorNorm(1)),
            );
          const [definite, indefinite, general] = [
            hermitian.add(diagonal(1)),
            hermitian.add(diagonal(-1)),
            noise.add(diagonal(1)),
          ];
          const b = random(scalar, n, 2, seed);
          for (const [solver, a] of [
            [conjugateGradient, definite],
            [minres, indefinite],
            [gmres, general],
            [bicgstab, general],
            [lsmr, general],
          ]) {
            const tolerance = 1000 * epsilonOf(scalar);
            const { x, residual } = solver(form(a), b, {
              tolerance,
              preconditioner: preconditions ? s.jacobi(a) : undefined,
            });
            expect(x.scalar).to.equal(scalar);
            const found = Math.max(...[0, 1].map((j) => residualOf(a, x.col(j), b.col(j))));
            expect(residual, solver.name)
              .to.be.at.most(tolerance)
              .and.closeTo(found, 4 * epsilonOf(scalar));
          }
        },
      ),
      seeded(30),
    );
  });

  it('estimate the residual as they go, and stop when told', () => {
    for (const scalar of [Float64, c.Complex128]) {
      const noise = scattered(scalar, 36, 36, 1).mul(0.05);
      const a = gridOf(6, scalar)
        .add(noise)
        .add(noise.adjoint())
        .add(SparseMatrix.identity(36, { scalar }).map((_, i) => i / 9));
      const b = random(scalar, 36, 1);
      for (const solver of ALL) {
        for (const preconditioner of [undefined, s.jacobi(a)]) {
          const heard = [];
          const { x, iterations, residual } = solver(a, b, {
            preconditioner,
            onIteration: (now) => heard.push(now) < 5,
          });
          expect([iterations, ...heard.map(({ iteration }) => iteration)]).to.eql([5, 1, 2, 3, 4, 5]);
          expectEach([heard[4].residual, residualOf(a, x, b)], [residual, residual], 1e-9, solver.name);
        }
      }
    }
  });

  it('end in as many iterations as there are distinct eigenvalues', () => {
    const a = SparseMatrix.identity(60).map((_, i) => 1 + (i % 4));
    for (const solver of ALL) expect(solver(a, random(Float64, 60, 1)).iterations, solver.name).to.equal(4);
  });

  it('are not fooled by a penalty row', () => {
    for (const [penalty, preconditions] of [
      [1e10, false],
      [1e10, true],
      [1e30, true],
    ]) {
      const [a, b] = [lineOf(100).set(0, 0, penalty), VectorXd.zero(100).set(0, penalty)];
      const preconditioner = preconditions ? s.jacobi(a) : undefined;
      for (const solver of SQUARE)
        expectClose(
          solver(a, b, { preconditioner, maxIterations: 3000 }).x,
          VectorXd.linSpaced(100, 1, 0.01),
          1e-4,
          solver.name,
        );
    }
  });

  it('take nothing, zero, an exact guess and any scale', () => {
    const [a, x] = [gridOf(4), VectorXd.linSpaced(16, 1, 16)];
    const b = a.mul(x);
    for (const solver of ALL) {
      expect(solver(SparseMatrix.zero(0, 0), new VectorXd(0)).x.size).to.equal(0);
      const nothing = solver(a, b.mul(0), { guess: x });
      expect([nothing.x.norm(), nothing.iterations, nothing.residual]).to.eql([0, 0, 0]);
      const known = solver(a, b, { guess: x, tolerance: 0 });
      expect([known.x.equals(x), known.x === x, known.iterations, known.residual]).to.eql([
        true,
        false,
        0,
        0,
      ]);
      for (const [ofA, ofB] of [
        [1, 1e-200],
        [1, 1e200],
        [1e-200, 1],
        [1e200, 1e250],
        [1e-280, 1e-290],
      ]) {
        const scaled = a.mul(ofA);
        for (const [form, preconditioner] of [[operatorOf(scaled)], [scaled, s.jacobi(scaled)]])
          expectEach(
            solver(form, b.mul(ofB), { preconditioner }).x,
            x.mul(ofB / ofA),
            1e-5,
            `${solver.name} ${ofA} ${ofB}`,
          );
      }
      expect(failureOf(() => solver(a.mul(1e-200), b.mul(1e200))).message).to.include('overflow');
    }
  });

  it('solve a singular system if it has a solution, and otherwise say so', () => {
    for (const [n, scalar, weighted] of [
      [3, Float64, false],
      [40, Float64, false],
      [40, Float64, true],
      [40, Float32, true],
    ]) {
      const a = laplacianOf(n, scalar, weighted);
      const b = a.mul(random(scalar, n, 1));
      for (const solver of SQUARE) {
        expect(solver(a, b).residual).to.be.at.most(Math.sqrt(epsilonOf(scalar)));
        for (const drift of [1, 0.01]) {
          const inconsistent = b.map((value) => value + drift);
          const { result } = failureOf(() => solver(a, inconsistent));
          expect(result.residual, solver.name)
            .to.be.at.most(1)
            .and.closeTo(residualOf(a, result.x, inconsistent), 1e-6);
        }
      }
    }
    for (const solver of SQUARE) failureOf(() => solver(SparseMatrix.zero(2, 2), new c.Vector2d(1, 2)));
  });

  it('meet the default tolerance at the rounding floor, and no other', () => {
    const [a, b] = [lineOf(500, Float32).mul(0.7), new Matrix(500, 1, { scalar: Float32 }).setOnes()];
    for (const solver of SQUARE) {
      const preconditioner = s.incompleteCholesky(a);
      for (const form of [a, operatorOf(a)])
        expect(solver(form, b, { preconditioner }).residual).to.be.within(4e-4, 1e-2);
      const { message, result } = failureOf(() => solver(a, b, { preconditioner, tolerance: 4e-4 }));
      expect(message).to.include('rounding');
      expect(result.iterations).to.be.below(30);
    }
  });

  it('give the best iterate at the cap', () => {
    const [a, b] = [gridOf(12), random(Float64, 144, 1)];
    for (const solver of ALL) {
      const heard = [1];
      const { message, result } = failureOf(() =>
        solver(a, b, { maxIterations: 9, onIteration: ({ residual }) => heard.push(residual) }),
      );
      expect(message).to.match(/after 9 iterations .* maxIterations/);
      expectEach([result.residual, residualOf(a, result.x, b)], Array(2).fill(Math.min(...heard)), 1e-9);
    }
  });

  it('name the method for a matrix that is not theirs', () => {
    const [indefinite, b] = [lineOf(20).sub(SparseMatrix.identity(20)), random(Float64, 20, 1)];
    expect(failureOf(() => conjugateGradient(indefinite, b)).message).to.include('minres');
    expect(
      failureOf(() => minres(lineOf(20), b, { preconditioner: { solve: (r) => r.neg() } })).message,
    ).to.include('preconditioner');
    expect(conjugateGradient(lineOf(20).neg(), b).residual).to.be.below(ROOT_EPSILON);
    for (const solver of [conjugateGradient, minres])
      expect(() => solver(lineOf(20).triangular(c.Lower), b)).to.throw(c.NotSelfAdjointError, 'gmres');
    for (const solver of SQUARE)
      expect(() => solver(SparseMatrix.zero(20, 3), b)).to.throw(c.ShapeError, 'lsmr');
  });

  it('restart where bicgstab breaks down, or gmres is told to', () => {
    for (const rows of [
      [
        [0, 1],
        [1, 0],
      ],
      [
        [0, 1],
        [-1, 0],
      ],
      [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
      [
        [1, 0, 0],
        [1, 2, 0],
        [0, 1, 3],
      ],
    ]) {
      const [a, b] = [Matrix.from(rows), VectorXd.unit(rows.length, 0)];
      expectClose(bicgstab(a, b).x, a.solve(b), 1e-7);
    }
    const [shift, b] = [SparseMatrix.fromDiagonals(40, 40, { '-1': 1, 39: 1 }), VectorXd.unit(40, 0)];
    expect(failureOf(() => gmres(shift, b)).message).to.include('stalled');
    expect(gmres(shift, b, { restart: Infinity }).iterations).to.equal(40);
  });

  it('find the shortest least-squares solution, damped or not', () => {
    for (const [scalar, rows, cols, rank] of [
      [Float64, 30, 8, 8],
      [c.Complex128, 20, 12, 5],
      [Float64, 6, 15, 6],
      [c.Complex64, 30, 8, 8],
    ]) {
      const a = random(scalar, rows, rank).mul(
        random(scalar, rank, cols, 2)
          .setIdentity()
          .add(random(scalar, rank, cols, 2).mul(0.2)),
      );
      const [b, guess] = [random(scalar, rows, 1), random(scalar, cols, 1)];
      const allowed = 50 * Math.sqrt(epsilonOf(scalar));
      expectClose(lsmr(operatorOf(a), b).x, a.leastSquares(b), allowed);
      const ridge = a
        .adjoint()
        .mul(a)
        .add(new Matrix(cols, cols, { scalar }).setIdentity().mul(4))
        .solve(a.adjoint().mul(b));
      for (const options of [
        {},
        { guess },
        { guess: a.leastSquares(b) },
        { guess, preconditioner: s.jacobi(a) },
      ])
        expectClose(lsmr(a, b, { damping: 2, ...options }).x, ridge, allowed);
    }
    const [a, x] = [gridOf(4), random(Float64, 16, 1)];
    for (const damping of [1e-12, 1e-7, 1e-4, 1e-3]) expectClose(lsmr(a, a.mul(x), { damping }).x, x, 1e-5);
    for (const b of [
      [0, 1],
      [1, 0],
    ])
      expect(lsmr(Matrix.from([[2], [0]]), Matrix.from(b)).x.toFlat()).to.eql([b[0] / 2]);
  });

  it('return from lsmr only what passes its test, and from the rest only what passes in the units of each row', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        fc.integer({ min: 2, max: 20 }),
        fc.nat(999),
        (scalar, n, seed) => {
          const tolerance = 1e-3;
          const rng = c.seededRandom(seed);
          const units = SparseMatrix.identity(n, { scalar }).map(() => 1e6 ** rng());
          const a = units.mul(scattered(scalar, n, n, seed).add(SparseMatrix.identity(n, { scalar }).mul(4)));
          const b = units.mul(random(scalar, n, 1, seed));
          const largest = widened(a.toDense()).cwiseAbs().rowwise().maxCoeff();
          const inRowUnits = (v) => v.cwiseAbs().cwiseQuotient(largest).norm();
          for (const solver of [gmres, bicgstab]) {
            const { x } = solver(a, b, { tolerance });
            const r = widened(b).sub(widened(a.toDense()).mul(widened(x)));
            expect(inRowUnits(r), solver.name).to.be.at.most(tolerance * inRowUnits(widened(b)));
          }
          const [tall, right] = [random(scalar, 3 * n, n, seed), random(scalar, 3 * n, 1, seed + 1)];
          for (const damping of [0, 0.7]) {
            const [wide, x] = [tall, lsmr(tall, right, { tolerance, damping }).x].map(widened);
            const r = widened(right).sub(wide.mul(x));
            if (r.norm() <= tolerance * right.norm()) continue;
            expect(
              wide
                .adjoint()
                .mul(r)
                .sub(x.mul(damping ** 2))
                .norm(),
            ).to.be.at.most(tolerance * wide.operatorNorm(2) * r.norm());
          }
        },
      ),
      seeded(15),
    );
  });

  it('refuse bad input, and operators that misbehave', () => {
    const [a, b] = [lineOf(3), new c.Vector3d(1, 2, 4)];
    const acting = (apply) => ({ scalar: Float64, rows: 3, cols: 3, apply, applyAdjoint: apply });
    for (const solver of ALL) {
      for (const [args, kind, words] of [
        [[acting((x, y) => y.assign(x).set(1, NaN)), b], c.NonFiniteError, 'NaN in row 1'],
        [[acting((x) => a.mul(x)), b], c.DomainError, 'write its product into y'],
        [[acting((x, y) => y.assign(x.head(2))), b], c.ShapeError, '2×1'],
        [[(x) => x, b], c.ScalarError, 'operator'],
        [[a.clone().set(2, 2, Infinity), b], c.NonFiniteError, '(2, 2)'],
        [[a.toDense().cast(c.Int32), b], c.ScalarError, 'Int32'],
        [[a, b.div(0)], c.NonFiniteError, 'Infinity'],
        [[a, b.cast(Float32)], c.ScalarError, 'mix'],
        [[a, b.head(2)], c.ShapeError, '2×1'],
        [[a, b, 1e-6], c.DomainError, 'tolerance'],
        [[a, b, s.jacobi(a)], c.DomainError, 'preconditioner'],
        [[a, b, { tolerance: NaN }], c.DomainError, 'tolerance'],
        [[a, b, { maxIterations: 1.5 }], c.DomainError, 'maxIterations'],
        [[a, b, { guess: b.head(2) }], c.ShapeError, 'guess'],
        [[a, b, { guess: b.mul(NaN) }], c.NonFiniteError, 'NaN'],
        [[a, b, { preconditioner: s.jacobi }], c.DomainError, 'solve(b)'],
        [[a, b, { preconditioner: s.jacobi(lineOf(4)) }], c.ShapeError, 'has 4'],
        [[a, b, { preconditioner: { solve: (r) => r.div(0) } }], c.NonFiniteError, 'preconditioner'],
        [[a, b, { preconditioner: { solve: () => {} } }], c.DomainError, 'undefined'],
      ])
        expect(() => solver(...args), `${solver.name}: ${words}`).to.throw(kind, words);
    }
    expect(() => lsmr({ ...operatorOf(a), applyAdjoint: undefined }, b)).to.throw(
      c.DomainError,
      'applyAdjoint',
    );
    expect(() => lsmr(a, b, { damping: -1 })).to.throw(c.DomainError, 'damping');
    expect(() => gmres(a, b, { restart: 0 })).to.throw(c.DomainError, 'restart');
  });
});
