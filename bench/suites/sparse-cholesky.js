// Sparse Cholesky and LDLᴴ with a solve, analysis included, beside Eigen and CHOLMOD; and the memory that they take.
import { execFileSync } from 'node:child_process';
import { checkAgreement, digest, matrix, race, report, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';
import { collected, fileFor, grid, mesh } from '../sparse-problems.js';

const peer = (job, a) => contender(nativePeer('sparse-cholesky', ['cholmod']), [job, fileFor(a)]);

const PROBLEMS = [
  ['bcsstk13', () => collected('bcsstk13'), 1],
  ['bcsstk16', () => collected('bcsstk16'), 1],
  ['the mesh', mesh, 1],
  ['a 500² grid', () => grid(500, 500), 1],
  ['a 30³ grid', () => grid(30, 30, 30), 0.3],
  ['a 40³ grid', () => grid(40, 40, 40), 0.3],
  ['1138_bus', () => collected('1138_bus')],
  ['a chain of a million', () => grid(1e6)],
];

for (const [name, make, limit] of PROBLEMS) {
  const job = `\`llt\` and solve, ${name}`;
  const a = wanted(job) && make();
  if (!a) continue;
  const b = matrix(a.rows, 1, 1);
  const peers = { Eigen: peer('llt', a), CHOLMOD: peer('cholmod', a) };
  checkAgreement(job, digest(a.llt().solve(b).toFlat()), { CHOLMOD: peers.CHOLMOD?.digest() }, 1e-4);
  race(job, () => a.llt().solve(b), peers, { limits: limit ? { Eigen: limit, CHOLMOD: 4 } : {} });
}

// Beside the entries that SuiteSparse's AMD leaves.
for (const [name, make, AMD, limit] of [
  ['bcsstk13', () => collected('bcsstk13'), 258, 1.1],
  ['bcsstk16', () => collected('bcsstk16'), 811, 1.1],
  ['a 40³ grid', () => grid(40, 40, 40), 20_600, 0.825],
]) {
  const job = `entries of L, ${name}`;
  const a = wanted(job) && make();
  if (a)
    report({
      job,
      unit: 'thousand',
      ours: a.llt().nonZeros() / 1000,
      peers: { AMD },
      limits: { AMD: limit },
    });
}

const [AGAIN, MANY] = ['`compute` again, the mesh', 'solve for 16 columns, the mesh'];
const koala = [AGAIN, MANY].some(wanted) && mesh();
if (koala) {
  const [llt, b] = [koala.llt(), matrix(koala.rows, 16, 1)];
  race(AGAIN, () => llt.compute(koala), { Eigen: peer('again', koala) });
  race(MANY, () => llt.solve(b), { Eigen: peer('solve', koala) });
}

// Eigen does not pivot, which this quasi-definite matrix allows.
const SADDLE = '`ldlt` and solve, cont201_kkt';
const kkt = wanted(SADDLE) && collected('cont201_kkt');
if (kkt) {
  const b = matrix(kkt.rows, 1, 1);
  race(SADDLE, () => kkt.ldlt().solve(b), { Eigen: peer('ldlt', kkt) });
}

for (const [name, sides] of Object.entries({ 'a 1000² grid': [1000, 1000], 'a 40³ grid': [40, 40, 40] })) {
  const job = `peak memory of \`llt\` and solve, ${name}`;
  if (!wanted(job)) continue;
  const program = `
    import { VectorXd } from '${new URL('../../dist/index.js', import.meta.url)}';
    import { grid } from '${new URL('../sparse-problems.js', import.meta.url)}';
    const a = grid(${sides});
    gc(), await new Promise((resolve) => setTimeout(resolve, 100));
    const before = process.memoryUsage.rss();
    const llt = a.llt();
    llt.solve(new VectorXd(a.rows).setConstant(1));
    console.log(1024 * process.resourceUsage().maxRSS - before, 8 * llt.nonZeros());`;
  const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]);
  const [ours, factor] = String(output)
    .split(' ')
    .map((bytes) => bytes / 1e6);
  report({ job, unit: 'MB', ours, peers: { 'the values of L': factor }, limits: { 'the values of L': 2 } });
}
