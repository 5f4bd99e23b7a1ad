// Reductions, broadcasting and order statistics: beside Eigen, hand-written loops and our own packed case.
import { Float32, Float64, Int32, Matrix3d, RowMajor } from '../../dist/index.js';
import { checkAgreement, digest, matrix, race, useEverything, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';

useEverything();

/** For each job of the peer: its title, the limit of our time over Eigen's at 1000×1000 in doubles, and our call. */
const JOBS = {
  sum: ['`sum`', 2.5, (a) => a.sum()],
  norm: ['`norm`', 2.5, (a) => a.norm()],
  dot: ['`dot`', 2.5, (a, b, x, y) => x.dot(y)],
  count: ['`count`', 2.5, (a) => a.count()],
  maxCoeff: ['`maxCoeff`', 3, (a) => a.maxCoeff()],
  argMax: ['`argMax`', 3, (a, b, x, y, { row, col } = a.argMax()) => row + a.rows * col],
  rowSums: ['`rowwise().sum()`', 2, (a) => a.rowwise().sum()],
  colSums: ['`colwise().sum()`', 2.5, (a) => a.colwise().sum()],
  rowMaxima: ['`rowwise().maxCoeff()`', 3, (a) => a.rowwise().maxCoeff()],
  colNorms: ['`colwise().norm()`', 2.5, (a) => a.colwise().norm()],
  colVariances: ['`colwise().variance()`', 3, (a) => a.colwise().variance()],
  rowsPlus: ['`rowwise().add(v)`', 3, (a, b) => a.rowwise().add(b.row(0))],
  centre: [
    'subtracting column means in place',
    3,
    (a) => (a.rowwise().subAssign(a.colwise().mean()), a.get(0, 0)),
  ],
};
const FOR_FLOATS = ['norm', 'colNorms', 'colVariances', 'centre'];

/** The limit for every other size and scalar. */
const CLIFF = 5;

const repeated = (call) => (count) => {
  let last;
  while (count-- > 0) last = call();
  return last;
};

for (const [scalar, n] of [
  [Float64, 1000],
  [Float64, 100],
  [Float64, 20],
  [Float64, 6],
  [Float32, 1000],
  [Int32, 1000],
]) {
  const [a, b] = [1, 2].map((seed) =>
    matrix(n, n, seed)
      .mul(scalar === Int32 ? 100 : 1)
      .cast(scalar),
  );
  const [x, y] = [a, b].map((m) => m.reshaped(n * n, 1));
  for (const [name, [title, limit, ours]] of Object.entries(JOBS)) {
    const job = `${title}, ${scalar.name} ${n}×${n}`;
    if (!wanted(job) || (scalar === Int32 && FOR_FLOATS.includes(name))) continue;
    const repeats = n < 1000 ? Math.ceil(20_000 / (n * n)) : undefined;
    const Eigen = contender(nativePeer('reductions'), [name, scalar.name, n], repeats ? 1e6 : 1);
    const call = () => ours(a, b, x, y);
    const answer = call();
    checkAgreement(
      job,
      digest(answer.data?.() ?? [answer]),
      { Eigen: Eigen?.digest() },
      scalar === Float32 ? 1e-3 : 1e-9,
    );
    const limits = { Eigen: scalar === Float64 && n === 1000 ? limit : CLIFF };
    race(job, repeats ? repeated(call) : call, { Eigen }, { limits, repeats, budget: 15 });
  }
}

const POINTS = 200_000;

/** The loops that a user would write, for points whose coordinates are `next` apart and that are `step` apart. */
const LOOPS = {
  '`rowwise().sum()`': [
    (m) => m.rowwise().sum(),
    (x, step, next) => {
      const out = new Float64Array(POINTS);
      for (let i = 0, p = 0; i < POINTS; i++, p += step) out[i] = x[p] + x[p + next] + x[p + 2 * next];
      return out;
    },
  ],
  '`rowwise().norm()`': [
    (m) => m.rowwise().norm(),
    (x, step, next) => {
      const out = new Float64Array(POINTS);
      for (let i = 0, p = 0; i < POINTS; i++, p += step)
        out[i] = Math.sqrt(x[p] * x[p] + x[p + next] * x[p + next] + x[p + 2 * next] * x[p + 2 * next]);
      return out;
    },
  ],
  '`colwise().sum()`': [
    (m) => m.colwise().sum(),
    (x, step, next) => {
      const sums = new Float64Array(3);
      for (let i = 0, p = 0; i < POINTS; i++, p += step) {
        sums[0] += x[p];
        sums[1] += x[p + next];
        sums[2] += x[p + 2 * next];
      }
      return sums;
    },
  ],
  '`rowwise().add(v)`': [
    (m, v) => m.rowwise().add(v),
    (x, step, next, v) => shift(new Float64Array(3 * POINTS), x, step, next, v),
  ],
  '`rowwise().addAssign(v)`': [
    (m, v) => (m.rowwise().addAssign(v), m),
    (x, step, next, v) => shift(x, x, step, next, v),
  ],
};

function shift(out, x, step, next, v) {
  for (let i = 0, p = 0; i < POINTS; i++, p += step) {
    out[p] = x[p] + v[0];
    out[p + next] = x[p + next] + v[1];
    out[p + 2 * next] = x[p + 2 * next] + v[2];
  }
  return out;
}

for (const order of ['ColMajor', RowMajor]) {
  for (const [title, [ours, loop]] of Object.entries(LOOPS)) {
    const job = `${title}, 200,000×3, ${order}`;
    if (!wanted(job)) continue;
    const [m, v] = [matrix(POINTS, 3, 1).withOrder(order), matrix(1, 3, 2)];
    const given = [m.data().slice(), ...(order === RowMajor ? [3, 1] : [1, POINTS]), v.clone().data()];
    checkAgreement(job, digest(ours(m, v).data()), { loop: digest(loop(...given)) });
    race(job, () => ours(m, v), { loop: () => loop(...given) }, { limits: { loop: 2 }, budget: 15 });
  }
}

const SMALL = {
  view: (m) => matrix(4, 4, 1).topLeftCorner(3, 3).assign(m),
  'transposed view': (m) => m.transpose(),
  RowMajor: (m) => m.withOrder(RowMajor),
  wrapped: (m) => Matrix3d.wrap(Float64Array.from(m.toFlat())),
};
const SMALL_CALLS = {
  '`norm`': (m) => (count) => {
    let total = 0;
    while (count-- > 0) total += m.norm();
    return total;
  },
  '`normalized`': (m) => repeated(() => m.normalized()),
  '`dot` of two columns':
    (m, u = m.col(0), v = m.col(1)) =>
    (count) => {
      let total = 0;
      while (count-- > 0) total += u.dot(v);
      return total;
    },
};
for (const [title, loopOn] of Object.entries(SMALL_CALLS)) {
  for (const [name, layout] of Object.entries(SMALL)) {
    const m = matrix(3, 3, 2);
    const packed = loopOn(m, m.col(0).clone(), m.col(1).clone());
    race(
      `${title}, 3×3, ${name}`,
      loopOn(layout(m)),
      { packed },
      { limits: { packed: 2 }, repeats: 10_000, budget: 5 },
    );
  }
}

const unsorted = matrix(1e6, 1, 1);
const typedSort = { '`Float64Array`': () => unsorted.data().slice().sort() };
race('`sorted`, a million', () => unsorted.sorted(), typedSort, { limits: { '`Float64Array`': 1 } });
race('`median`, a million', () => unsorted.median(), typedSort);
