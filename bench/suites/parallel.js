// Two threads beside one and beside Eigen, and the system's OpenBLAS beside NumPy on as many threads.
import { MatrixXd, setBackend } from '../../dist/index.js';
import { useBlas } from '../../dist/node.js';
import { useThreads } from '../../dist/threads.js';
import { checkAgreement, digest, matrix, race, report, wanted } from '../measure.js';
import { eigen, numpy } from '../native.js';

/** Each job's call, and NumPy's. `a` and `b` are random, and `s` is positive definite. */
const JOBS = {
  'double product': [({ a, b, c }) => c.setProduct(a, b), 'a @ b'],
  '`solve`': [({ a, b }) => a.solve(b.col(0)), 'np.linalg.solve(a, b[0])'],
  '`llt`': [({ s }) => s.llt().matrixL(), 'np.linalg.cholesky(s)'],
  '`llt` and solve': [({ s, b }) => s.llt().solve(b.col(0))],
  'QR with Q': [({ a }) => a.householderQr().matrixQ(), 'np.linalg.qr(a)'],
  'self-adjoint eigen': [({ s }) => s.selfAdjointEigen().eigenvalues(), 'np.linalg.eigh(s)'],
  'general eigen': [({ a }) => a.eigen().eigenvalues().cwiseAbs().sorted(), 'np.linalg.eig(a)'],
  SVD: [({ a }) => a.svd().singularValues(), 'np.linalg.svd(a)'],
};

function callOf(name, n) {
  const [a, b, c] = [matrix(n, n, 1), matrix(n, n, 2), new MatrixXd(n, n)];
  const s = a.add(a.transpose()).addAssign(MatrixXd.identity(n, n), n);
  return () => JOBS[name][0]({ a, b, c, s });
}

for (const [name, n, gain] of [
  ['double product', 2048, 1.7],
  ['`solve`', 2000, 1.4],
  ['`llt` and solve', 2000, 1.4],
  ['QR with Q', 2000, 1.4],
  ['self-adjoint eigen', 2000, 1.4],
]) {
  const job = `${name}, ${n}, on two threads`;
  if (!wanted(job)) continue;
  const [call, times, digests] = [callOf(name, n), [Infinity, Infinity], []];
  for (const [turn, count] of Array(3).fill([1, 1, 2, 2]).flat().entries()) {
    // The first call of a new team pays for fresh memory.
    if (turn % 2 === 0) await useThreads(count);
    const started = performance.now();
    const result = call();
    times[count - 1] = Math.min(times[count - 1], performance.now() - started);
    digests[count - 1] = digest(result.data());
  }
  checkAgreement(job, digests[1], { 'one thread': digests[0] }, 0);
  const product = name === 'double product';
  const peers = { 'one thread': times[0], ...(product && { Eigen: eigen('product', n)?.time() }) };
  report({
    job,
    unit: 'ms',
    ours: times[1],
    peers,
    limits: { 'one thread': 1 / gain, Eigen: 1 },
  });
}
await useThreads(1);

let loaded = true;
try {
  useBlas();
} catch (error) {
  console.log(error.message);
  loaded = false;
}
for (const [name, n] of [
  ['double product', 2048],
  ['`solve`', 2000],
  ['`llt`', 2000],
  ['QR with Q', 1000],
  ['self-adjoint eigen', 1000],
  ['general eigen', 500],
  ['SVD', 1000],
]) {
  const job = `${name}, ${n}, after \`useBlas\``;
  if (!loaded || !wanted(job)) continue;
  const call = callOf(name, n);
  const [simd, blas] = ['wasm-simd', 'blas'].map((backend) => (setBackend(backend), digest(call().data())));
  checkAgreement(name, blas, { simd });
  const setup = `a, b = np.random.default_rng(1).uniform(-1, 1, (2, ${n}, ${n})); s = a + a.T + ${n} * np.eye(${n})`;
  race(
    job,
    call,
    { NumPy: numpy(setup, JOBS[name][1]) },
    { limits: { NumPy: name === '`solve`' ? 2 : 1.25 } },
  );
}
