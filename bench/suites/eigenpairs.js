// A few eigenpairs and singular triplets, to 1e-8, beside SciPy's ARPACK on one thread.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { eigenpairs, selfAdjointEigenpairs, SparseMatrix, truncatedSvd } from '../../dist/sparse.js';
import { checkAgreement, digest, numbers, race, wanted } from '../measure.js';
import { contender, PYTHON } from '../native.js';
import { collected, fileFor, mesh } from '../sparse-problems.js';

const tolerance = 1e-8;
const SCRIPT = fileURLToPath(new URL('../peers/eigenpairs.py', import.meta.url));
const hasScipy = spawnSync(PYTHON, ['-c', 'import scipy']).status === 0;
if (!hasScipy) console.log('SciPy is left out: it is not installed.');

/** Counts of words in documents: each has 40 of them, and the k-th commonest comes in proportion to 1/k. */
function wordCounts(documents, words) {
  const draws = numbers(40 * documents, 1);
  const j = draws.map((draw) => Math.floor(words ** Math.abs(draw)) - 1);
  const i = draws.map((_, k) => k % documents);
  return SparseMatrix.fromTriplets(documents, words, { i, j, values: draws.map(() => 1) });
}

const CALLS = {
  smallest: (a, count) => selfAdjointEigenpairs(a, count, { which: 'smallest', tolerance }).eigenvalues(),
  largest: (a, count) => selfAdjointEigenpairs(a, count, { tolerance }).eigenvalues(),
  general: (a, count) => eigenpairs(a, count, { near: 0, tolerance }).eigenvalues(),
  singular: (a, count) => truncatedSvd(a, count, { tolerance }).singularValues(),
};

const JOBS = [
  ['the 10 smallest modes of the mesh', 'smallest', 10, () => mesh(0), 1],
  ['the 10 largest modes of bcsstk16', 'largest', 10, () => collected('bcsstk16')],
  ['the 10 eigenpairs of orsirr_1 near 0', 'general', 10, () => collected('orsirr_1')],
  [
    '`truncatedSvd` of rank 20, 50,000×10,000 word counts',
    'singular',
    20,
    () => wordCounts(50_000, 10_000),
    1,
  ],
  ['`truncatedSvd` of rank 20, the mesh', 'singular', 20, () => mesh(0), 1],
  ['`truncatedSvd` of rank 20, illc1850', 'singular', 20, () => collected('illc1850'), 1],
];

for (const [job, kind, count, make, limit] of JOBS) {
  const a = wanted(job) && make();
  if (!a) continue;
  const ours = () => CALLS[kind](a, count);
  const SciPy = contender(hasScipy && PYTHON, [SCRIPT, kind, count, tolerance, a.rows, fileFor(a)]);
  const sizes = ours().cwiseAbs().sorted();
  checkAgreement(job, digest(sizes.toFlat()), { SciPy: SciPy?.digest() }, 1e-6);
  race(job, ours, { SciPy }, { limits: limit ? { SciPy: limit } : {} });
}
