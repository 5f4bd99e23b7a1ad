// A Poisson problem of a million unknowns, by conjugate gradients with multigrid: −∇²u = 1 on the unit square, with
// u = 0 on its edge. It is the sag of a membrane under an even load.
import { VectorXd } from 'cofactor';
import { conjugateGradient, multigrid, SparseMatrix } from 'cofactor/sparse';

const SIDE = 1000;
const spacing = 1 / (SIDE + 1);

const line = SparseMatrix.fromDiagonals(SIDE, SIDE, { 0: 2, 1: -1, '-1': -1 });
const identity = SparseMatrix.identity(SIDE);
const laplacian = line.kronecker(identity).add(identity.kronecker(line));
const load = VectorXd.ones(laplacian.rows).mul(spacing ** 2);
console.log(`${laplacian.rows} unknowns, ${laplacian.nonZeros()} entries`);

const started = performance.now();
const elapsed = () => `${((performance.now() - started) / 1000).toFixed(1).padStart(5)} s`;

const preconditioner = multigrid(laplacian);
console.log(`${elapsed()}  levels of ${preconditioner.levels().join(', ')} unknowns`);

const { x, residual } = conjugateGradient(laplacian, load, {
  preconditioner,
  tolerance: 1e-8,
  onIteration: ({ iteration, residual }) => {
    const bar = '█'.repeat(Math.max(0, Math.round(-4 * Math.log10(residual))));
    console.log(
      `${elapsed()}  ${String(iteration).padStart(2)}  ${residual.toExponential(1).padEnd(7)} ${bar}`,
    );
  },
});

// The continuous problem's sag at the centre, by separation of variables.
let exact = 1 / 8;
for (let k = 1; k < 20; k += 2)
  exact -= (4 * Math.sin((k * Math.PI) / 2)) / ((k * Math.PI) ** 3 * Math.cosh((k * Math.PI) / 2));

console.log(`the true residual is ${residual.toExponential(1)}`);
console.log(`the greatest sag is ${x.maxCoeff().toFixed(6)}, and the series gives ${exact.toFixed(6)}`);
if (!(Math.abs(x.maxCoeff() - exact) < spacing ** 2)) throw new Error('the sag is not that of the series');
