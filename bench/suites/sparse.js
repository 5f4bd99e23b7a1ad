// Sparse products, assembly and the steps of the iterative solvers, beside Eigen.
import { Complex128, Float32, Matrix } from '../../dist/index.js';
import * as sparse from '../../dist/sparse.js';
import { checkAgreement, digest, matrix, race, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';
import { collected, fileFor, grid, mesh } from '../sparse-problems.js';

const { SparseMatrix } = sparse;

// As a real program might, so that no loop has seen just one scalar.
for (const scalar of [Float32, Complex128]) {
  const a = grid(30, 30).cast(scalar);
  const b = new Matrix(a.rows, 1, { scalar }).setOnes();
  SparseMatrix.fromTriplets(a.rows, a.cols, a.mul(a).toTriplets(), { scalar }).mul(b);
  for (const name of ['conjugateGradient', 'bicgstab']) sparse[name](a, b);
}

/** Each entry twice, as an assembly meets it. */
function halves(a) {
  const { pointers, indices, values } = a.toCsc();
  const lists = {
    i: new Int32Array(2 * values.length),
    j: new Int32Array(2 * values.length),
    values: new Float64Array(2 * values.length),
  };
  for (let j = 0, k = 0; j < a.cols; j++) {
    for (let half = 0; half < 2; half++) {
      for (let p = pointers[j]; p < pointers[j + 1]; p++, k++)
        [lists.i[k], lists.j[k], lists.values[k]] = [indices[p], j, values[p] / 2];
    }
  }
  return lists;
}

/** Short of convergence on every problem. The set-up and the true residuals are counted too. */
const STEPS = { conjugateGradient: 100, bicgstab: 50 };

const stepsOf = (name) => (a, x) => () =>
  sparse[name](a, x, { tolerance: 0, onIteration: ({ iteration }) => iteration < STEPS[name] }).x;

/** For each job: its title, the limit of our time over Eigen's, and what makes our call. */
const JOBS = {
  vector: [
    'times a vector',
    2,
    (a, x, y = x.clone()) =>
      () =>
        y.setProduct(a, x),
  ],
  triplets: [
    '`fromTriplets`',
    2,
    (a, _, lists = halves(a)) =>
      () =>
        SparseMatrix.fromTriplets(a.rows, a.cols, lists),
  ],
  square: ['times itself', 1.5, (a) => () => a.mul(a)],
  conjugateGradient: [
    `${STEPS.conjugateGradient} steps of \`conjugateGradient\``,
    2,
    stepsOf('conjugateGradient'),
  ],
  bicgstab: [`${STEPS.bicgstab} steps of \`bicgstab\``, 2, stepsOf('bicgstab')],
};

const PROBLEMS = {
  '500² grid': () => grid(500, 500),
  '40³ grid': () => grid(40, 40, 40),
  mesh,
  bcsstk16: () => collected('bcsstk16'),
};

for (const [problem, make] of Object.entries(PROBLEMS)) {
  const jobs = Object.entries(JOBS).filter(([, [title]]) => wanted(`${problem}: ${title}`));
  const a = jobs.length > 0 && make();
  for (const [job, [title, limit, prepare]] of a ? jobs : []) {
    const ours = prepare(a, matrix(a.rows, 1, 1));
    const Eigen = contender(nativePeer('sparse'), [job, fileFor(a), STEPS[job] ?? 0]);
    const result = ours();
    // The iterates of BiCGSTAB follow its rounding errors, as do those of any method on a stiff matrix.
    if (job !== 'bicgstab' && !(job in STEPS && problem === 'bcsstk16'))
      checkAgreement(
        title,
        digest(result.toCsc?.().values ?? result.data()),
        { Eigen: Eigen?.digest() },
        1e-6,
      );
    race(`${problem}: ${title}`, ours, { Eigen }, { limits: { Eigen: limit } });
  }
}
