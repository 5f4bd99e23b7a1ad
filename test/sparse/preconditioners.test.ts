import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../lib/index.js';
import { Float64, Matrix, VectorXd } from '../../lib/index.js';
import { loadSparse } from '../../lib/node/index.js';
import {
  bicgstab,
  conjugateGradient,
  gmres,
  incompleteCholesky,
  incompleteLu,
  jacobi,
  lsmr,
  minres,
  SparseMatrix,
} from '../../lib/sparse/index.js';
import { dataPath, itWithData } from '../support/data.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';
import { gridOf, laplacianOf, lineOf, residualOf, scattered } from './krylov-systems.js';

const identityLike = ({ rows, scalar }) => new Matrix(rows, rows, { scalar }).setIdentity();
const stepsWith = (solver, a, preconditioner) =>
  solver(a, a.mul(random(a.scalar, a.cols, 1)), { preconditioner }).iterations;

describe('the preconditioners', () => {
  it('jacobi divides by the diagonal, or by what stands in for it', () => {
    const a = Matrix.from(
      [
        [c.complex(0, 2), 3, 0],
        [1, 0, 0],
        [1, 4, 0],
      ],
      { scalar: c.Complex128 },
    );
    expectEach(jacobi(a).solve(new c.Vector3cd(2, 10, 7)), [c.complex(0, -1), 2, 7]);
    const tall = SparseMatrix.fromDiagonals(5, 3, { 0: [1, 1e3, 1e6] });
    expect(stepsWith(lsmr, tall, jacobi(tall))).to.equal(1);
  });

  it('are exact when they drop nothing, whatever lies on the diagonal', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        fc.integer({ min: 0, max: 20 }),
        fc.nat(999),
        (scalar, n, seed) => {
          const turn = new c.Permutation(
            Array.from({ length: n }, (_, k) => (k + 1) % n),
            { scalar },
          );
          const a = scattered(scalar, n, n, seed).add(turn);
          const x = incompleteLu(a, { dropTolerance: 0, fill: Infinity }).solve(identityLike(a));
          expectClose(a.mul(x), identityLike(a), 100 * epsilonOf(scalar) * (1 + x.norm()));
          const band = scattered(scalar, n, n, seed)
            .add(turn)
            .map((value, i, j) => (i > j && i < j + 5 ? value : 0))
            .pruned();
          const definite = band.add(band.adjoint()).add(SparseMatrix.identity(n, { scalar }).mul(20));
          expectClose(
            incompleteCholesky(definite).solve(definite.toDense()),
            identityLike(a),
            20 * epsilonOf(scalar),
          );
        },
      ),
      seeded(30),
    );
  });

  it('cut the iterations, within the memory that they promise', () => {
    const a = gridOf(20);
    const flow = a.add(SparseMatrix.fromDiagonals(400, 400, { 1: 0.6, '-1': -0.6 }));
    const [cholesky, lean] = [incompleteCholesky(a), incompleteLu(flow, { fill: 2 })];
    expect(stepsWith(conjugateGradient, a, cholesky)).to.be.below(stepsWith(conjugateGradient, a) / 4);
    expect(cholesky.nonZeros()).to.be.at.most(a.triangular(c.Lower).nonZeros() + 5 * 400);
    expect(stepsWith(bicgstab, flow, lean)).to.be.below(stepsWith(bicgstab, flow) / 2);
    expect(lean.nonZeros()).to.be.at.most(2 * flow.nonZeros());
    expect(stepsWith(gmres, flow, incompleteLu(flow))).to.be.below(5);
  });

  it('do not depend on the units of the unknowns', () => {
    const a = gridOf(8);
    const units = VectorXd.zero(64)
      .map((_, i) => 2 ** (40 * ((i * 7) % 5) - 80))
      .asDiagonal();
    const [scaled, b] = [units.mul(a).mul(units), random(Float64, 64, 1)];
    expectEach(units.mul(incompleteCholesky(scaled).solve(units.mul(b))), incompleteCholesky(a).solve(b), 0);
    expect(residualOf(a, units.mul(incompleteLu(scaled).solve(units.mul(b))), b)).to.be.below(0.05);
  });

  it('shift or patch rather than break down', () => {
    const shifted = gridOf(5).sub(SparseMatrix.identity(25).mul(3.3));
    const saddle = SparseMatrix.fromBlocks([
      [lineOf(9), lineOf(9).block(0, 0, 9, 3)],
      [lineOf(9).block(0, 0, 3, 9), null],
    ]);
    const path = lineOf(30).set(0, 0, 1).set(29, 29, 1);
    for (const a of [
      shifted,
      saddle,
      path,
      laplacianOf(30, Float64, true),
      SparseMatrix.fromDiagonals(3, 3, { 0: [1, 0, -1] }),
    ]) {
      const inverse = incompleteCholesky(a).solve(identityLike(a));
      expect(inverse.selfAdjointEigen().eigenvalues().minCoeff()).to.be.above(0);
      expect(stepsWith(minres, a, incompleteCholesky(a))).to.be.below(60);
      expect(stepsWith(gmres, a, incompleteLu(a))).to.be.below(5);
    }
  });

  it('keep a dense row and column cheap', () => {
    const n = 5000;
    const border = SparseMatrix.fromDense(VectorXd.ones(n));
    const arrow = SparseMatrix.fromBlocks([
      [Matrix.from([[n]]), border.transpose()],
      [border, SparseMatrix.identity(n).mul(2)],
    ]);
    expect([incompleteCholesky(arrow).nonZeros(), incompleteLu(arrow).nonZeros()]).to.eql([
      2 * n + 1,
      3 * n + 1,
    ]);
    expect(stepsWith(conjugateGradient, arrow, incompleteCholesky(arrow))).to.equal(1);
  });

  it('may be any factorisation, and keep their own data', () => {
    const a = gridOf(4);
    const made = [a.toDense().llt(), a.llt(), a.lu(), incompleteLu(a, { dropTolerance: 0 })];
    const same = a.clone();
    a.set(0, 0, NaN);
    for (const preconditioner of made) expect(stepsWith(gmres, same, preconditioner)).to.equal(1);
    for (const make of [jacobi, incompleteCholesky, incompleteLu])
      expect(() => make(a)).to.throw(c.NonFiniteError, '(0, 0)');
    expect(() => incompleteCholesky(same.triangular(c.Upper))).to.throw(c.NotSelfAdjointError);
    expect(() => incompleteLu(same.row(0))).to.throw(c.ShapeError, '1×16');
    expect(() => incompleteLu(same, { fill: 0 })).to.throw(c.DomainError, 'fill');
  });

  itWithData('serve hard matrices', () => {
    for (const [name, solver, make, most] of [
      ['bcsstk13', conjugateGradient, incompleteCholesky, 150],
      ['orsirr_1', bicgstab, incompleteLu, 20],
      ['nnc1374', gmres, incompleteLu, 20],
    ]) {
      const a = loadSparse(dataPath(`sparse/${name}.mtx.gz`));
      expect(stepsWith(solver, a, make(a)), name).to.be.below(most);
    }
  });
});
