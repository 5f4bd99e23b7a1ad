// npm run bench:sweep [-- --jobs PATTERN --scalars PATTERN --sizes 5,6 --rows N]: every call at every size, layout and
// scalar. It prints only the cliffs.
import { parseArgs } from 'node:util';
import * as cofactor from '../../dist/index.js';
import { matrix, useEverything } from '../measure.js';
import { SCALARS, sizesOf } from './jobs.js';
import { eigenTimer } from './peer.js';

/** Our time over Eigen's that counts as a cliff, from the size on at which a call is more than its set-up. */
const [MOST_OVER_EIGEN, LEAST_COMPARED_SIZE] = [5, 5];

/** The same for a view over its copy, and for a size over the next; noise alone reaches a little way. */
const [MOST_OVER_COPY, MOST_OVER_LARGER] = [3, 1.3];

/** A call at one size is timed for this many ms, in runs of at least the second. */
const [BUDGET, SHORTEST_RUN] = [6, 0.05];

const { values: asked } = parseArgs({
  options: Object.fromEntries(['jobs', 'scalars', 'sizes', 'rows'].map((name) => [name, { type: 'string' }])),
});
const { Matrix, Complex128, Int32, complex } = cofactor;

const LAYOUTS = {
  packed: (m) => m.clone(),
  RowMajor: (m) => m.withOrder('RowMajor'),
  block: (m) =>
    new Matrix(m.rows + 1, m.cols + 1, { scalar: m.scalar }).block(1, 1, m.rows, m.cols).assign(m),
  transposed: (m) => m.transpose().withOrder('ColMajor').transpose(),
};

function random(scalar, rows, cols, seed) {
  const m = matrix(rows, cols, seed);
  if (scalar !== Complex128) return m.mul(scalar === Int32 ? 100 : 1).cast(scalar);
  return m.cast(scalar).add(
    matrix(rows, cols, seed + 9)
      .cast(scalar)
      .mul(complex(0, 1)),
  );
}

function operandsOf(scalar, n) {
  const [a, b, c] = [1, 2, 3].map((seed) => random(scalar, n, n, seed));
  const w = a.clone().addAssign(a.clone().setIdentity(), n);
  const [u, v] = [4, 5].map((seed) => random(scalar, n, 1, seed));
  return {
    a,
    b,
    c,
    twin: a,
    w,
    s: w.add(w.adjoint()),
    u,
    v,
    x: a.reshaped(n * n, 1),
    y: b.reshaped(n * n, 1),
  };
}

/** A function from operands and a layout to the time of `job` in ns. Each job has a loop of its own, as in a program. */
function timerOf(job) {
  const names = ['a', 'b', 'c', 'twin', 'w', 's', 'u', 'v', 'x', 'y'].filter((name) =>
    new RegExp(`(?<![.\\w])${name}\\b`).test(job),
  );
  // eslint-disable-next-line no-new-func -- copies of one closure would share their feedback
  const loop = new Function(
    `{ ${names}, n, list, one, two, square, Matrix, Float64 }, repeats, kept`,
    `while (repeats-- > 0) kept[0] = ${job};`,
  );
  return (operands, layout, budget = BUDGET) => {
    const n = operands.a.rows;
    const given = { ...cofactor, n, one: 1, two: 2, square: (x) => x * x };
    given.list = Array.from({ length: n }, (_, k) => n - 1 - k);
    for (const name of names) given[name] = LAYOUTS[layout](operands[name]);
    let best = Infinity;
    for (
      let repeats = 1, runs = 0, end = performance.now() + budget;
      runs < 2 || performance.now() < end;
      runs++
    ) {
      const started = performance.now();
      loop(given, repeats, [undefined]);
      const taken = performance.now() - started;
      best = Math.min(best, taken / repeats);
      if (taken < SHORTEST_RUN) repeats *= 2;
    }
    return best * 1e6;
  };
}

const cliffs = { 'times Eigen': [], 'times the next size': [], 'times its copy': [] };

/** Notes the sizes at which `ratioAt` passes `most`, when measured again too. */
function note(kind, title, sizes, most, ratioAt) {
  const steep = sizes
    .flatMap((n, k) => (ratioAt(k) > most ? [[n, ratioAt(k, true)]] : []))
    .filter(([, ratio]) => ratio > most);
  const text = steep.map(([n, ratio]) => `${n}: ${ratio.toFixed(1)}`).join(', ');
  if (text) cliffs[kind].push([Math.max(...steep.map(([, ratio]) => ratio)), `${title}  ${text}`]);
}

useEverything();
let compared = 0;
for (const name of Object.keys(SCALARS).filter((name) => new RegExp(asked.scalars ?? '').test(name))) {
  const [eigen, made] = [eigenTimer(name), []];
  const operands = (n) => (made[n] ??= operandsOf(cofactor[name], n));
  for (const job of Object.keys(SCALARS[name][1]).filter((job) => new RegExp(asked.jobs ?? '').test(job))) {
    const sizes = sizesOf(job).filter((n) => asked.sizes?.split(',').includes(String(n)) ?? true);
    const [time, times] = [timerOf(job), {}];
    const at = (layout, k, again) => {
      const key = `${layout} ${k}`;
      if (again || !(key in times))
        times[key] = Math.min(
          times[key] ?? Infinity,
          time(operands(sizes[k]), layout, again ? 5 * BUDGET : BUDGET),
        );
      return times[key];
    };
    const theirs = eigen(job, sizes);
    const title = `${name} ${job}`;
    compared += sizes.filter((n) => n >= LEAST_COMPARED_SIZE).length;
    note('times Eigen', title, sizes, MOST_OVER_EIGEN, (k, again) =>
      sizes[k] < LEAST_COMPARED_SIZE ? 0 : at('packed', k, again) / theirs[k],
    );
    note(
      'times the next size',
      title,
      sizes.slice(0, -1),
      MOST_OVER_LARGER,
      (k, again) => at('packed', k, again) / at('packed', k + 1),
    );
    for (const layout of Object.keys(LAYOUTS).slice(1))
      note(
        'times its copy',
        `${title} ${layout}`,
        sizes,
        MOST_OVER_COPY,
        (k, again) => at(layout, k, again) / at('packed', k),
      );
  }
}

for (const [kind, rows] of Object.entries(cliffs)) {
  const count = rows.reduce((sum, [, text]) => sum + text.split(': ').length - 1, 0);
  console.log(`\n${count} cliffs${kind.endsWith('Eigen') ? ` in ${compared} cases` : ''}. Size: ${kind}`);
  for (const [, text] of rows.sort(([a], [b]) => b - a).slice(0, Number(asked.rows ?? 25))) console.log(text);
}
