// No algorithm may keep the array of a panel while it makes another. `npm run test:moving` runs every test so.
import { expect } from 'chai';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { Complex64, Float64, Lower } from '../../lib/index.js';
import { convolve, fft, fft2 } from '../../lib/signal/index.js';
import { onEachBackend } from '../support/backends.js';
import { random } from '../support/matrices.js';
import { whileMemoryMoves } from '../support/moving-memory.js';

const parts = (factors, ...names) => names.map((name) => factors[name]());

/** `a` is square with its eigenvalues to the right of zero, `h` positive definite, and `tall` twice as tall. */
const CALLS = {
  solve: ({ a, b }) => [a.solve(b, { refine: true }), a.inverse(), a.triangularView(Lower).solve(b)],
  leastSquares: ({ a, b, tall }) => [
    tall.leastSquares(tall.col(0).reverse(), { refine: true, weights: tall.col(1).cwiseAbs() }),
    tall.adjoint().leastSquares(b, { refine: true }),
    a.replicate(2, 2).leastSquares(tall.col(0), { refine: true }),
  ],
  lu: ({ a, b }) => [a.partialPivLu().solve(b), ...parts(a.fullPivLu(), 'image', 'kernel', 'rcond')],
  cholesky: ({ h, b }) => [...parts(h.llt().rankUpdate(b), 'inverse', 'rcond'), h.ldlt().solve(b)],
  qr: ({ tall }) => [
    ...parts(tall.householderQr(), 'matrixQ', 'matrixR'),
    tall.adjoint().completeOrthogonalDecomposition().pseudoInverse(),
  ],
  svd: ({ a, tall }) => [...parts(a.svd(), 'matrixU', 'matrixV'), tall.pseudoInverse()],
  selfAdjointEigen: ({ h }) => [
    h.selfAdjointEigen().eigenvectors(),
    h.selfAdjointEigen({ b: h }).eigenvalues(),
  ],
  eigen: ({ a }) => [a.eigen().eigenvectors(), a.schur().matrixT(), a.hessenberg().matrixQ()],
  functions: ({ a, h }) => [a.expm(), a.logm(), a.sqrtm(), a.powm(0.3), h.sqrtm()],
  others: ({ a, b, tall }) => [tall.mul(a), fft(b), fft2(a), convolve(b, b), a.array().exp().add(a).eval()],
};

onEachBackend('memory that moves', () => {
  it('takes away an array that was kept', () => {
    const kept = (workspace) => [workspace.blank(8).heap, workspace.blank(8)][0].length;
    expect(whileMemoryMoves(() => withWorkspace(Float64, 8, kept))).to.equal(0);
  });

  for (const [name, call] of Object.entries(CALLS)) {
    it(`changes no bit of ${name}`, () => {
      for (const [scalar, n, step] of [
        [Float64, 3, 1],
        [Float64, 50, 1],
        [Float64, 9, 64],
        [Complex64, 10, 1],
        [Complex64, 6, 8],
      ]) {
        const root = random(scalar, n, n)
          .div(n)
          .map((x, i, j) => (i === j ? 1 : x));
        const inUnits = (m, sign) => m.map((x, i, j) => scalar.mul(x, step ** (sign * i + j)));
        const problem = {
          a: inUnits(root, -1),
          h: inUnits(root.add(root.adjoint()), 1),
          tall: random(scalar, 2 * n, n).map((x, _, j) => scalar.mul(x, step ** j)),
          b: random(scalar, n, 1),
        };
        const results = () => call(problem).map((result) => result.toFlat?.() ?? result);
        expect(whileMemoryMoves(results)).to.eql(results());
      }
    });
  }
});
