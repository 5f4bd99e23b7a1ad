// npm run bench [-- suite… --jobs PATTERN --quick --write]. Each suite has a process of its own, one at a time.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { manualJobs, missesTarget, publish, tableRow } from './publish.js';

const SUITES = {
  dense: 'Products and decompositions',
  spectra: 'Orthogonal decompositions and matrix functions',
  solvers: 'Large systems',
  control: 'Pencils and matrix equations',
  middle: 'Middle sizes',
  small: 'Graphics sizes',
  programs: 'Whole programs, and small views',
  loops: 'Beside hand-written loops',
  arrays: 'Expressions and signals',
  expressions: 'Lazy expressions',
  reductions: 'Reductions and statistics',
  sparse: 'Sparse products and iterations',
  'sparse-cholesky': 'Sparse Cholesky and LDLᴴ',
  'sparse-lu': 'Sparse LU and solve',
  multigrid: 'Multigrid',
  eigenpairs: 'A few eigenpairs',
  parallel: 'Threads and OpenBLAS',
  files: 'Files',
  memory: 'Memory and start-up',
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { jobs: { type: 'string' }, quick: { type: 'boolean' }, write: { type: 'boolean' } },
});
if (
  positionals.some((name) => !(name in SUITES)) ||
  (values.write && (positionals.length > 0 || values.jobs || values.quick))
) {
  console.error(`The suites are ${Object.keys(SUITES).join(', ')}. --write chooses its own rows.`);
  process.exit(1);
}

const names = positionals.length > 0 ? positionals : Object.keys(SUITES);
const sections = new Map();
for (const [name, jobs] of values.write ? manualJobs() : names.map((name) => [name, values.jobs ?? ''])) {
  console.log(`\n${SUITES[name]}: our time, and each peer's with ours over it`);
  const env = { ...process.env, BENCH_JOBS: jobs, BENCH_QUICK: values.quick ? '1' : '' };
  const child = spawn(
    process.execPath,
    ['--expose-gc', fileURLToPath(new URL(`suites/${name}.js`, import.meta.url))],
    { env, stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const [rows, ended] = [[], once(child, 'close')];
  for await (const line of createInterface({ input: child.stdout })) {
    if (line.startsWith('ROW ')) rows.push(JSON.parse(line.slice(4)));
    console.log(line.startsWith('ROW ') ? tableRow(rows.at(-1)).replace(/[`*]{2}|`/g, '') : line);
  }
  if ((await ended)[0] !== 0) process.exitCode = 1;
  sections.set(name, rows);
}
const rows = [...sections.values()].flat();
console.log(
  `\n${rows.filter((row) => !missesTarget(row)).length} of ${rows.length} rows meet their targets.`,
);
if (values.write && !process.exitCode) publish(sections);
