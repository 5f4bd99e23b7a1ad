// Conjugate gradients with multigrid, to 1e-8 and with set-up: beside PyAMG, beside our other ways, and as the size grows.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { VectorXd } from '../../dist/index.js';
import { conjugateGradient, incompleteCholesky, multigrid } from '../../dist/sparse.js';
import { checkAgreement, digest, race, report, wanted } from '../measure.js';
import { contender, PYTHON } from '../native.js';
import { fileFor, grid, mesh } from '../sparse-problems.js';

const SCRIPT = fileURLToPath(new URL('../peers/multigrid.py', import.meta.url));
const hasPyamg = spawnSync(PYTHON, ['-c', 'import pyamg']).status === 0;
if (!hasPyamg) console.log('PyAMG is left out: set PYTHON to a Python that has it.');

/** A load with every frequency in it, as the peer makes it. */
const loadFor = (a) => VectorXd.zero(a.rows).map((_, i) => Math.cos(i * i));

const solverOf =
  (a, make, b = loadFor(a)) =>
  () =>
    conjugateGradient(a, b, { preconditioner: make?.(a), tolerance: 1e-8 });

const PROBLEMS = {
  'a 100² grid': () => grid(100, 100),
  'a 500² grid': () => grid(500, 500),
  'a 1000² grid': () => grid(1000, 1000),
  'a 40³ grid': () => grid(40, 40, 40),
  'the mesh': mesh,
};

for (const [name, make] of Object.entries(PROBLEMS)) {
  const [counting, timing] = [`iterations with \`multigrid\`, ${name}`, `set-up and solve, ${name}`];
  const a = [counting, timing].some(wanted) && make();
  if (!a) continue;
  const ours = solverOf(a, multigrid);
  const PyAMG = contender(hasPyamg && PYTHON, [SCRIPT, fileFor(a)]);
  const [{ x, iterations }, [, theirs, count] = []] = [ours(), PyAMG?.run()];
  checkAgreement(timing, digest(x.data()), { PyAMG: theirs }, 1e-4);
  report({
    job: counting,
    unit: 'steps',
    ours: iterations,
    peers: PyAMG && { PyAMG: count },
    limits: {},
    most: 15,
  });
  race(timing, ours, { PyAMG }, { limits: { PyAMG: 1.5 }, budget: 300 });
}

for (const name of ['a 500² grid', 'a 40³ grid', 'the mesh']) {
  const job = `\`multigrid\` beside the other ways, ${name}`;
  const a = wanted(job) && PROBLEMS[name]();
  if (!a) continue;
  const b = loadFor(a);
  race(job, solverOf(a, multigrid), {
    '`incompleteCholesky`': solverOf(a, incompleteCholesky),
    'no preconditioner': solverOf(a),
    '`llt`': () => a.llt().solve(b),
  });
}

const [TIME, MEMORY] = ['time', 'peak memory'].map((cost) => `${cost} for each unknown, a 1000² grid`);
const SMALLER = 'a 500² grid';

if (wanted(TIME)) {
  const [large, small] = [1000, 500].map((side) => solverOf(grid(side, side), multigrid));
  // Four of the smaller have as many unknowns as the larger.
  const peers = { [SMALLER]: () => [0, 1, 2, 3].forEach(small) };
  race(TIME, large, peers, { limits: { [SMALLER]: 1.3 }, repeats: 1e6 });
}

if (wanted(MEMORY)) {
  const [ours, small] = [1000, 500].map((side) => {
    const program = `
      import { VectorXd } from '${new URL('../../dist/index.js', import.meta.url)}';
      import { conjugateGradient, multigrid } from '${new URL('../../dist/sparse.js', import.meta.url)}';
      import { grid } from '${new URL('../sparse-problems.js', import.meta.url)}';
      const a = grid(${side}, ${side});
      gc(), await new Promise((resolve) => setTimeout(resolve, 100));
      const before = process.memoryUsage.rss();
      conjugateGradient(a, VectorXd.ones(a.rows), { preconditioner: multigrid(a), tolerance: 1e-8 });
      console.log((1024 * process.resourceUsage().maxRSS - before) / a.rows);`;
    return Number(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]));
  });
  report({ job: MEMORY, unit: 'bytes', ours, peers: { [SMALLER]: small }, limits: { [SMALLER]: 1.3 } });
}
