// Sparse LU with a solve, analysis included, beside Eigen's SparseLU; and what `solve` adds to the factorisation.
import { checkAgreement, digest, matrix, race, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';
import { collected, fileFor, grid } from '../sparse-problems.js';

/** Diffusion on a grid, with a flow towards its last corner. */
const flow = (...sides) => grid(...sides).map((value, i, j) => value * (1 + 0.3 * Math.sign(i - j)));

const PROBLEMS = [
  ...['orsirr_1', 'nnc1374', 'adder_dcop_05', 'bayer10', 'bloweybq', 'cont201_kkt'].map((name) => [
    name,
    () => collected(name),
    1.5,
  ]),
  ['flow on a 200² grid', () => flow(200, 200)],
  ['flow on a 20³ grid', () => flow(20, 20, 20)],
  ['flow on a chain of a million', () => flow(1e6)],
];

for (const [name, make, limit] of PROBLEMS) {
  const job = `\`lu\` and solve, ${name}`;
  const a = wanted(job) && make();
  if (!a) continue;
  const b = a.mul(matrix(a.rows, 1, 1));
  const peer = contender(nativePeer('sparse-lu'), [fileFor(a)]);
  checkAgreement(job, digest(a.mul(a.lu().solve(b)).toFlat()), { Eigen: peer?.digest() });
  race(job, () => a.lu().solve(b), { Eigen: peer }, { limits: limit ? { Eigen: limit } : {} });
}

for (const [name, make] of [
  ['bayer10', () => collected('bayer10')],
  ['a 200² grid', () => grid(200, 200)],
  ['a chain of a million', () => grid(1e6)],
]) {
  const job = `sparse \`solve\`, ${name}`;
  const a = wanted(job) && make();
  if (!a) continue;
  const [b, { method }] = [matrix(a.rows, 1, 1), a.solver()];
  race(job, () => a.solve(b), { 'its factorisation': () => a[method]().solve(b) });
}
