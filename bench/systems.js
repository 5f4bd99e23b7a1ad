// The jobs of `peers/solvers.cpp` as we write them, for the suites `middle` and `solvers`.
import { Complex128, Float32, Lower } from '../dist/index.js';
import { checkAgreement, digest, matrix, race, wanted } from './measure.js';
import { contender, nativePeer } from './native.js';

/** Each job's title, the peer's job, and our call. `a` and `b` are random, `s` is positive definite. */
const JOBS = {
  solve: ['`solve`', 'solve', ({ a, u }) => a.solve(u)],
  inverse: ['`inverse`', 'inverse', ({ a }) => a.inverse()],
  determinant: ['`determinant`', 'determinant', ({ a }) => a.determinant()],
  llt: ['`llt` and solve', 'llt', ({ s, u }) => s.llt().solve(u)],
  ldlt: ['`ldlt` and solve', 'ldlt', ({ s, u }) => s.ldlt().solve(u)],
  partial: ['`partialPivLu` and solve', 'solve', ({ a, u }) => a.partialPivLu().solve(u)],
  full: ['`fullPivLu` and solve', 'full', ({ a, u }) => a.fullPivLu().solve(u)],
  triangular: ['triangular solve', 'triangular', ({ s, u }) => s.triangularView(Lower).solve(u)],
  product: ['product', 'product', ({ a, b }) => a.mul(b)],
  congruence: ['A·S·Aᵀ + B', 'congruence', ({ a, s, b }) => a.mul(s).mul(a.transpose()).add(b)],
};

function operand(kind, n, seed) {
  const real = matrix(n, n, seed);
  if (kind !== 'complex') return kind === 'single' ? real.cast(Float32) : real;
  const z = real.cast(Complex128);
  z.imag().assign(matrix(n, n, seed + 2));
  return z;
}

const magnitudes = (result) => (result.cwiseAbs ? result.cwiseAbs() : [result.abs?.() ?? result]);

/** Races the job `name` at order `n`. The kind is `double`, `single` or `complex`, or `fixed` for Eigen's 6×6. */
export function raceSystem(name, n, kind, limit) {
  const [title, peerJob, call] = JOBS[name];
  const job = `${title}, ${kind} ${n}`;
  if (!wanted(job)) return;
  const [a, b] = [1, 2].map((seed) => operand(kind, n, seed));
  const shift = a.clone().setIdentity();
  const inputs = { a, b, s: a.add(a.adjoint()).add(shift.mul(2 * n)), u: b.col(0).clone() };
  const repeats = n <= 100 ? Math.ceil(2e5 / n ** 3) : undefined;
  const peer = contender(nativePeer('solvers'), [peerJob, n, kind], repeats ? 1e6 : 1);
  checkAgreement(
    job,
    digest(magnitudes(call(inputs))),
    { Eigen: peer?.digest() },
    kind === 'single' ? 1e-2 : 1e-7,
  );
  const loop = (count = 1) => {
    for (let k = 0; k < count; k++) inputs.kept = call(inputs);
  };
  race(job, loop, { Eigen: peer }, { limits: { Eigen: limit }, repeats, budget: 100 });
}
