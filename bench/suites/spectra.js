// Orthogonal decompositions and matrix functions beside Eigen, from the sizes of robots and filters to 1000.
import { Complex128, complex, Float32, Float64, Matrix } from '../../dist/index.js';
import { checkAgreement, digest, matrix, race, useEverything, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';

useEverything();

const sizes = (values) => values.cwiseAbs().toFlat();
const total = (values) => [values.cwiseAbs().sum()];

/** Each job's title, its call, the numbers of its result that the peer digests, and what it makes of a random input. */
const JOBS = {
  qr: ['`householderQr` with Q', (a) => a.householderQr().matrixQ(), sizes],
  pivoted: ['`colPivHouseholderQr` with Q', (a) => a.colPivHouseholderQr().matrixQ(), sizes],
  fit: [
    '`leastSquares`, twice as many rows',
    ([a, b]) => a.leastSquares(b),
    sizes,
    ({ rows }) => [matrix(2 * rows, rows, 0), matrix(2 * rows, 1, 1)],
  ],
  symmetric: [
    '`selfAdjointEigen`',
    (a) => a.selfAdjointEigen().eigenvectors(),
    sizes,
    (a) => a.add(a.adjoint()),
  ],
  values: ['`eigenvalues`', (a) => a.eigenvalues(), total],
  general: ['`eigen`', (a) => a.eigen().eigenvectors(), total],
  // A Schur form may hold its eigenvalues in any order.
  schur: ['`schur`', (a) => a.schur().matrixU()],
  svd: ['`svd`', (a) => a.svd().singularValues(), sizes],
  expm: ['`expm`', (a) => a.expm(), sizes],
  sqrtm: [
    '`sqrtm`',
    (a) => a.sqrtm(),
    sizes,
    (a) => a.map((x, i, j) => (i === j ? x + Math.sqrt(a.rows) : x)),
  ],
};

function input(kind, n, seed) {
  const a = matrix(n, n, seed);
  if (kind === 'fixed') return Matrix.type(Float64, n, n).from(a);
  if (kind !== 'Complex128') return kind === 'Float32' ? a.cast(Float32) : a;
  const b = matrix(n, n, seed + 8);
  return new Matrix(n, n, { scalar: Complex128 }).map((_, i, j) => complex(a.get(i, j), b.get(i, j)));
}

const kept = new Array(8).fill(null);

function row(job, n, kind, limit = 5) {
  const [title, call, numbersOf, prepare = (a) => a] = JOBS[job];
  const name = `${title}, ${kind} ${n}`;
  if (!wanted(name)) return;
  const large = n > 100;
  const inputs = Array.from({ length: large ? 1 : 8 }, (_, k) => prepare(input(kind, n, k)));
  const Eigen = contender(nativePeer('spectra'), [job, n, kind], large ? 1 : 1e6);
  const tolerance = kind === 'Float32' ? 1e-3 : 1e-8;
  if (numbersOf)
    checkAgreement(name, digest(numbersOf(call(inputs.at(-1)))), { Eigen: Eigen?.digest() }, tolerance);
  const loop = (count = 1) => {
    for (let k = 0; k < count; k++) kept[k & 7] = call(inputs[k & 7]);
  };
  race(name, loop, { Eigen }, { limits: { Eigen: limit }, repeats: large ? undefined : n < 10 ? 64 : 8 });
}

row('qr', 6, 'fixed', 3);
row('symmetric', 6, 'fixed', 2);
for (const job of ['qr', 'pivoted', 'symmetric', 'values', 'general', 'svd']) {
  const limitAt = (n) => (n === 50 && job !== 'svd' ? 2 : n === 15 && job === 'symmetric' ? 3 : 5);
  for (const n of [5, 8, 15, 50, 100]) row(job, n, 'Float64', limitAt(n));
  for (const n of [8, 50]) row(job, n, 'Float32', limitAt(n));
  for (const n of [8, 50]) row(job, n, 'Complex128');
}
for (const job of ['schur', 'fit']) for (const n of [5, 15, 50]) row(job, n, 'Float64');

for (const kind of ['Float64', 'Float32']) {
  row('qr', 1000, kind, 1);
  row('pivoted', 1000, kind, 1);
  row('symmetric', 1000, kind, 0.45);
  row('svd', 1000, kind, 0.9);
  row('general', 500, kind, 0.55);
}
for (const job of ['symmetric', 'general', 'svd']) row(job, 300, 'Complex128', 1.2);
for (const job of ['expm', 'sqrtm']) row(job, 300, 'Float64', 1);
