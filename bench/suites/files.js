// Reading large files.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load, loadSparse, save } from '../../dist/node.js';
import { SparseMatrix } from '../../dist/sparse.js';
import { checkAgreement, digest, matrix, numbers, race, report, wanted } from '../measure.js';
import { numpy, PYTHON } from '../native.js';

const folder = mkdtempSync(join(tmpdir(), 'cofactor-'));
const saved = (name, m) => (save(join(folder, name), m), join(folder, name));

/** The peak memory, in bytes, of a process that calls `reader` on `path`. */
function peakMemory(reader, path) {
  const code = `import fs from 'node:fs';
    (await import('${new URL('../../dist/node.js', import.meta.url)}')).${reader}(${JSON.stringify(path)});
    console.log(process.platform === 'linux' ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] : process.resourceUsage().maxRSS)`;
  return (
    1024 * Number(execFileSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' }))
  );
}

function npy(job) {
  const path = saved('m.npy', matrix(3536, 3536, 1));
  race(job, () => load(path), { readFileSync: () => readFileSync(path) }, { limits: { readFileSync: 2 } });
}

const loadtxt = (path, more = '') => numpy('', `np.loadtxt(${JSON.stringify(path)}, delimiter=','${more})`);

function csv(job) {
  const table = matrix(100_000, 50, 1);
  const [path, tenth] = [saved('m.csv', table), saved('tenth.csv', table.topRows(10_000))];
  checkAgreement(job, digest(load(path).data()), { original: digest(table.data()) }, 0);
  race(
    job,
    () => load(path),
    { 'numpy.loadtxt': loadtxt(path), 'a tenth of it': () => load(tenth) },
    { limits: { 'numpy.loadtxt': 1, 'a tenth of it': 12 } },
  );
}

function csvMemory(job) {
  const path = saved('m.csv', matrix(100_000, 50, 1));
  report({ job, unit: '× the file', ours: peakMemory('load', path) / statSync(path).size, most: 4 });
}

/** A table of 200,000 rows, each of them `line` of its index and five numbers in (−1, 1). */
const typed = (line, columns) => (job) => {
  const [path, values] = [join(folder, 'typed.csv'), numbers(1e6, 2)];
  const lines = Array.from({ length: 200_000 }, (_, i) => line(i, [...values.subarray(5 * i, 5 * i + 5)]));
  writeFileSync(path, `${lines.join('\n')}\n`);
  const peer = loadtxt(path, columns ? `, usecols=[${columns}], quotechar='"'` : '');
  race(job, () => load(path, { columns }), { 'numpy.loadtxt': peer }, { limits: { 'numpy.loadtxt': 1 } });
};

function savedSparse(entries) {
  const n = entries / 10;
  const [i, j] = [3, 4].map((seed) => numbers(entries, seed).map((x) => Math.floor(Math.abs(x) * n)));
  const a = SparseMatrix.fromTriplets(n, n, { i, j, values: numbers(entries, 5) });
  return { a, path: saved(`${entries}.mtx`, a) };
}

function market(job) {
  const { a, path } = savedSparse(1e6);
  if (!loadSparse(path).equals(a)) throw new Error(`${job}: the matrix came back changed`);
  // SciPy has had its compiled reader since 1.12, and would give it every core.
  const setup = 'from scipy.io import mmread, _fast_matrix_market as fast\nfast.PARALLELISM = 1';
  const compiled = spawnSync(PYTHON, ['-c', setup]).status === 0;
  if (!compiled) console.log('SciPy is left out: it needs version 1.12 or later.');
  const mmread = compiled && numpy(setup, `mmread(${JSON.stringify(path)})`, { PYTHONWARNINGS: 'ignore' });
  race(job, () => loadSparse(path), { 'scipy.io.mmread': mmread }, { limits: { 'scipy.io.mmread': 5 } });
}

function marketMemory(job) {
  const [small, large] = [1e6, 2e6].map((entries) => savedSparse(entries).path);
  const growth = peakMemory('loadSparse', large) - peakMemory('loadSparse', small);
  report({ job, unit: '× its bytes', ours: growth / (statSync(large).size - statSync(small).size), most: 5 });
}

const JOBS = {
  '100 MB `.npy`': npy,
  '100,000×50 CSV': csv,
  'peak memory of a process that loads that CSV': csvMemory,
  '200,000×5 CSV of small integers': typed((_, row) => row.map((x) => Math.round(128 + 127 * x)).join()),
  '200,000×5 CSV as NumPy saves it': typed((_, row) => row.map((x) => x.toExponential(18)).join()),
  '200,000×5 CSV of three decimals, with labels': typed(
    (i, row) => `"site ${i}, north",${row.map((x) => x.toFixed(3))}`,
    [1, 2, 3, 4, 5],
  ),
  'a million entries of Matrix Market, on one thread': market,
  'peak memory for a second million entries of Matrix Market': marketMemory,
};

try {
  for (const [job, run] of Object.entries(JOBS)) if (wanted(job)) run(job);
} finally {
  rmSync(folder, { recursive: true });
}
