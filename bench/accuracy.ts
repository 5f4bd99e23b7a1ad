// npm run accuracy: rewrites the tables of doc/accuracy.md. It needs NumPy, SciPy and NIST's files.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Float64 } from '../lib/index.js';
import { formatNpz } from '../lib/io/index.js';
import { digitsOf, NIST_DIGITS, regression } from '../test/linalg/datasets.js';
import * as eigenvalues from '../test/linalg/gallery/eigenvalues.js';
import * as functions from '../test/linalg/gallery/functions.js';
import * as spectra from '../test/linalg/gallery/spectra.js';
import * as systems from '../test/linalg/gallery/systems.js';
import { CHECKS, worstResidual } from '../test/linalg/residuals.js';
import { exactSolution } from '../test/support/exact.js';
import { FLOATS } from '../test/support/matrices.js';

const SHAPES = [
  [2, 2],
  [3, 3],
  [5, 5],
  [10, 10],
  [50, 50],
  [100, 100],
  [60, 20],
  [20, 60],
];
const COMPARED = ['partialPivLu', 'llt', 'householderQr', 'svd', 'selfAdjointEigen', 'schur', 'eigen'];

const arrays = new Map();
for (const name of COMPARED) {
  for (const [, a] of SHAPES.flatMap(([m, n]) => CHECKS[name][1](Float64, m, n)))
    arrays.set(`${name} ${arrays.size}`, a);
}
for (const name of Object.keys(NIST_DIGITS))
  arrays.set(`${name} a`, regression(name).a).set(`${name} b`, regression(name).b);
mkdirSync('.cache', { recursive: true });
writeFileSync('.cache/accuracy.npz', formatNpz(arrays));
const numpy = JSON.parse(
  execFileSync(process.env.PYTHON ?? 'python3', ['bench/accuracy.py', '.cache/accuracy.npz'], {
    encoding: 'utf8',
  }),
);

const digitsFor = (error) => Math.max(0, Math.min(15, -Math.log10(error)));
const hard = [systems, spectra, eigenvalues, functions]
  .flatMap(({ CASES }) => CASES)
  .filter(({ scalar, matrix }) => (scalar ?? matrix?.scalar ?? Float64).real === Float64)
  .map(({ call, error, scipy }) => ({ call, ours: digitsFor(error()), theirs: digitsFor(scipy ?? 1) }));

const tenths = (digits) => Math.max(0, digits).toFixed(1);
const figure = (x) => String(Number(x.toPrecision(2)));
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const tables = {
  residuals: table(
    ['decomposition', 'limit', ...FLOATS.map(({ name }) => `\`${name}\``), 'NumPy or SciPy, double'],
    Object.entries(CHECKS).map(([name, [limit]]) => [
      `\`${name}\``,
      limit,
      ...FLOATS.map((scalar) => figure(worstResidual(name, scalar, SHAPES).residual)),
      name in numpy ? figure(numpy[name]) : '',
    ]),
  ),
  digits: table(
    ['data set', '`leastSquares`', 'with `refine: true`', "NumPy's `lstsq`", 'the exact fit, against NIST'],
    Object.keys(NIST_DIGITS).map((name) => {
      const { a, b, x } = regression(name);
      const exact = exactSolution(a, b);
      const fits = [a.leastSquares(b).toFlat(), a.leastSquares(b, { refine: true }).toFlat(), numpy[name]];
      return [name, ...[...fits.map((found) => digitsOf(found, exact)), digitsOf(exact, x)].map(tenths)];
    }),
  ),
  families: table(
    ['call', 'matrices', 'fewest digits', "SciPy's", 'median digits', "SciPy's", 'most lost to SciPy'],
    [...new Set(hard.map(({ call }) => call))].map((call) => {
      const cases = hard.filter((found) => found.call === call);
      const [ours, theirs] = ['ours', 'theirs'].map((side) =>
        cases.map((found) => found[side]).sort((p, q) => p - q),
      );
      const middle = cases.length >> 1;
      const lost = Math.max(...cases.map((found) => found.theirs - found.ours));
      return [
        `\`${call}\``,
        cases.length,
        ...[ours[0], theirs[0], ours[middle], theirs[middle], lost].map(tenths),
      ];
    }),
  ),
};
const page = readFileSync('doc/accuracy.md', 'utf8');
writeFileSync(
  'doc/accuracy.md',
  page.replace(
    /<!-- (\w+) -->\n[^]*?<!-- end -->/g,
    (_, name) => `<!-- ${name} -->\n\n${tables[name]}\n\n<!-- end -->`,
  ),
);
