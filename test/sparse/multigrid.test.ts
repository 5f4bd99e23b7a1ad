import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { Complex128, Float32, Float64, Matrix, VectorXd } from '../../lib/index.js';
import {
  bicgstab,
  conjugateGradient,
  gmres,
  minres,
  multigrid,
  SparseMatrix,
} from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';
import { elasticPlate, gridOf, laplacianOf, lineOf, residualOf } from './krylov-systems.js';
import { type Edge, gridEdges } from './patterns.js';
import { grid, laplacian } from './self-adjoint.js';

/** The iterations for a right-hand side in the range of `a`, to √ε. */
function stepsOn(a, options = {}, solver = conjugateGradient) {
  const b = a.mul(random(a.scalar, a.cols, 1));
  const { x, iterations } = solver(a, b, { preconditioner: multigrid(a, options), maxIterations: 200 });
  expect(residualOf(a, x, b)).to.be.at.most(Math.sqrt(epsilonOf(a.scalar)));
  return iterations;
}

const diagonalOf = (n, entry, scalar = Float64) =>
  SparseMatrix.identity(n, { scalar }).map((_, i) => entry(i));

describe('multigrid', () => {
  it('takes as few iterations on a large grid as on a small one, in memory that goes with the entries', () => {
    for (const sides of [[3000], [12, 12], [41, 37], [100, 100], [3, 500], [15, 15, 15]]) {
      const a = grid(sides);
      expect(stepsOn(a), `${sides}`).to.be.at.most(9);
      const made = multigrid(a);
      expect(made.levels()[0]).to.equal(a.rows);
      expect(made.nonZeros()).to.be.within(a.nonZeros(), 3 * a.nonZeros());
    }
  });

  it('is self-adjoint and lowers every error, on any weighted graph and in every scalar', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        fc.integer({ min: 1, max: 110 }),
        fc.integer({ min: 0, max: 3 }),
        fc.nat(999),
        (scalar, n, modes, seed) => {
          const rng = c.seededRandom(seed);
          const edges = Array.from({ length: 2 * n }, (_, k): Edge => [k % n, Math.floor(n * rng())]);
          const turn = () => (scalar.kind === 'complex' ? c.complex(0, rng()).exp() : 1);
          const phases = diagonalOf(n, turn, scalar);
          const graph = laplacian(n, edges, 0.01, scalar, () => 100 ** -rng());
          const a = phases.adjoint().mul(graph).mul(phases).toDense();
          const identity = a.clone().setIdentity();
          const inverse = multigrid(a, { nearNullSpace: random(scalar, n, modes, seed) }).solve(identity);
          const slack = 1e4 * epsilonOf(scalar);
          expectClose(inverse, inverse.adjoint(), slack);
          const l = a.llt().matrixL();
          const whitened = l.adjoint().mul(inverse).mul(l);
          const spectrum = whitened.add(whitened.adjoint()).div(2).selfAdjointEigen({ vectors: false });
          expect(spectrum.eigenvalues().minCoeff()).to.be.above(0.01);
          expect(spectrum.eigenvalues().maxCoeff()).to.be.below(1 + slack);
        },
      ),
      seeded(12),
    );
  });

  it('solves elasticity with the rigid motions, however they are given', () => {
    const { stiffness, motions } = elasticPlate(24);
    const [constants, rigid] = [undefined, motions].map((nearNullSpace) =>
      conjugateGradient(stiffness, motions.col(1), {
        preconditioner: multigrid(stiffness, { nearNullSpace }),
      }),
    );
    expect(rigid.iterations).to.be.at.most(12).and.below(constants.iterations);
    const mixed = motions.mul(
      Matrix.from([
        [1e200, 0, 0, 1, 0],
        [0, 1e-200, 0, 1, 0],
        [0, 0, 1, 1, 0],
      ]),
    );
    expect(stepsOn(stiffness, { nearNullSpace: mixed.withOrder(c.RowMajor) })).to.be.at.most(11);
    expect(stepsOn(stiffness.pruned(1e-12), { nearNullSpace: motions })).to.be.at.most(13);
    const turned = motions.cast(c.Complex64).mul(random(c.Complex64, 3, 3));
    expect(stepsOn(stiffness.cast(c.Complex64), { nearNullSpace: turned })).to.be.at.most(6);
    const free = elasticPlate(24, 0);
    expect(stepsOn(free.stiffness, { nearNullSpace: free.motions })).to.be.at.most(11);
  });

  it('serves singular Laplacians, in one piece or many', () => {
    const edges = gridEdges(30, 30);
    const islands = edges.filter(([i, j]) => (i >> 2) % 30 === (j >> 2) % 30 || i < 300);
    const star = Array.from({ length: 899 }, (_, k): Edge => [0, k + 1]);
    for (const scalar of FLOATS) {
      const rng = c.seededRandom(1);
      for (const [a, most] of [
        [laplacian(900, edges, 0, scalar), 9],
        [laplacian(950, islands, 0, scalar, () => 0.5 + rng()), 12],
        [laplacian(900, [...star, ...edges], 0, scalar), 9],
        [laplacianOf(900, scalar, true), 12],
        [laplacianOf(20, scalar, true), 1],
      ])
        expect(stepsOn(a), scalar.name).to.be.at.most(most);
      const a = laplacian(900, edges, 0, scalar, () => 0.5 + rng());
      const b = random(scalar, 900, 1).cwiseAbs().cast(scalar);
      for (const solver of [conjugateGradient, minres, gmres, bicgstab])
        expect(() => solver(a, b, { preconditioner: multigrid(a) })).to.throw(c.ConvergenceError);
    }
  });

  it('keeps the coarse levels sparse on a graph with no locality', () => {
    const rng = c.seededRandom(1);
    const edges = Array.from({ length: 12_000 }, (_, k): Edge => [
      k % 4000,
      Math.floor((k % 4000) * rng() ** 2),
    ]);
    const a = laplacian(4000, edges);
    expect(multigrid(a).nonZeros()).to.be.below(2.5 * a.nonZeros());
    expect(stepsOn(a)).to.be.at.most(12);
  });

  it('follows the strong couplings of stretched grids and of mixed materials', () => {
    const [line, one] = [lineOf(40), SparseMatrix.identity(40)];
    const mass = SparseMatrix.fromDiagonals(40, 40, { 0: 4, 1: 1, '-1': 1 });
    for (const across of [one, mass])
      expect(stepsOn(line.kronecker(across).add(across.kronecker(line).mul(1e-3)))).to.be.at.most(10);
    const rng = c.seededRandom(1);
    expect(stepsOn(laplacian(2500, gridEdges(50, 50), 0, Float64, () => 1e8 ** rng()))).to.be.at.most(13);
  });

  it('does not mind the sign, the scale, a penalty or the units of the unknowns', () => {
    const a = gridOf(30);
    const steps = stepsOn(a);
    for (const factor of [-1, 2 ** -960, 2 ** 960]) expect(stepsOn(a.mul(factor))).to.equal(steps);
    for (const factor of [2 ** -100, 2 ** 100])
      expect(stepsOn(a.cast(Float32).mul(factor))).to.equal(stepsOn(a.cast(Float32)));
    for (const penalty of [1e10, 1e30, 1e200])
      expect(stepsOn(a.add(diagonalOf(900, (i) => (i % 97 ? 0 : penalty))))).to.be.at.most(9);
    const units = diagonalOf(900, (i) => 2 ** (40 * ((i * i) % 7) - 120));
    const [scaled, b] = [units.mul(a).mul(units), random(Float64, 900, 1)];
    const mode = units.diagonal().cwiseInverse();
    for (const nearNullSpace of [undefined, mode])
      expectEach(
        units.mul(multigrid(scaled, { nearNullSpace }).solve(units.mul(b))),
        multigrid(a).solve(b),
        1e-9,
      );
  });

  it('takes complex modes, complex shifts and flow', () => {
    const a = gridOf(30, Complex128);
    const phases = diagonalOf(900, (i) => c.complex(0, i * i).exp(), Complex128);
    const nearNullSpace = phases.diagonal();
    expect(stepsOn(phases.mul(a).mul(phases.adjoint()), { nearNullSpace })).to.be.at.most(8);
    expect(stepsOn(a.mul(c.complex(-1, 2)), {}, gmres)).to.be.at.most(8);
    expect(stepsOn(a.add(diagonalOf(900, () => c.complex(0, 0.01), Complex128)), {}, gmres)).to.be.at.most(8);
    for (const speed of [0.1, 1, 10, 100]) {
      for (const upwind of [-1, 30]) {
        const flow = gridOf(30).add(SparseMatrix.fromDiagonals(900, 900, { 0: speed, [upwind]: -speed }));
        for (const solver of [gmres, bicgstab])
          expect(stepsOn(flow, {}, solver), `${speed}`).to.be.at.most(12);
      }
    }
  });

  it('solves what is small, empty or diagonal outright, and keeps its own data', () => {
    expect(multigrid(SparseMatrix.zero(0, 0)).solve(new VectorXd(0)).size).to.equal(0);
    expect(multigrid(SparseMatrix.zero(99, 99)).solve(VectorXd.ones(99)).norm()).to.equal(0);
    for (const a of [lineOf(1), gridOf(5).toDense(), diagonalOf(500, (i) => i + 1)])
      expect(stepsOn(a)).to.equal(1);
    const [a, b, nearNullSpace] = [gridOf(10), random(Float64, 100, 2), VectorXd.ones(100)];
    const made = multigrid(a, { nearNullSpace });
    const before = made.solve(b);
    expect(nearNullSpace.equals(VectorXd.ones(100))).to.equal(true);
    a.set(5, 5, NaN);
    expectEach(made.solve(b), before, 0);
  });

  it('refuses what it cannot smooth', () => {
    const a = gridOf(4);
    for (const [args, kind, words] of [
      [[a.clone().set(3, 3, 0)], c.DomainError, 'row 3 has a zero on the diagonal'],
      [[a.clone().set(3, 2, NaN)], c.NonFiniteError, '(3, 2)'],
      [[gridOf(20).sub(SparseMatrix.identity(400).mul(3.9))], c.DomainError, 'diverges'],
      [[a.block(0, 0, 16, 4)], c.ShapeError, '16×4'],
      [[a, { nearNullSpace: VectorXd.ones(15) }], c.ShapeError, 'nearNullSpace 15×1'],
      [[a, { nearNullSpace: VectorXd.ones(16).div(0) }], c.NonFiniteError, 'Infinity'],
      [[a, { nearNullSpace: VectorXd.ones(16).cast(Float32) }], c.ScalarError, 'mix'],
      [[a, VectorXd.ones(16)], c.DomainError, 'nearNullSpace'],
    ])
      expect(() => multigrid(...args), words).to.throw(kind, words);
  });
});
