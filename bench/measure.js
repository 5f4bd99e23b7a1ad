// Timing and comparing. A row is { job, unit, ours, peers: { name: time }, limits: { name: ratio } }.
import * as cofactor from '../dist/index.js';

/** Many short turns, so that a busy moment of the machine falls on every contender alike. */
const ROUNDS = 9;

/** The best of many calls, in ms, over about `budget` ms. */
function bestOf(call, budget) {
  let best = Infinity;
  const end = performance.now() + budget;
  do {
    const started = performance.now();
    const result = call();
    best = Math.min(best, performance.now() - started);
    result?.dispose?.();
  } while (performance.now() < end);
  return best;
}

/** Whether the command line's filter, if there is one, takes this job. */
export const wanted = (job) => new RegExp(process.env.BENCH_JOBS ?? '').test(job);

/**
 * Times `ours` and each peer in turns, and reports a row. A contender is a function, or `{ time }` for one that
 * times itself. With `repeats`, each is given that count to loop over, and times are ns for one.
 */
export function race(job, ours, peers, { limits = {}, repeats, budget = 50 } = {}) {
  if (!wanted(job)) return;
  const contenders = Object.entries({ ours, ...peers }).filter(([, contender]) => contender);
  const times = Object.fromEntries(contenders.map(([name]) => [name, Infinity]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, contender] of contenders) {
      if (round >= 2 && times[name] > 300 && times[name] > 3 * times.ours && !repeats) continue;
      const time = contender.time
        ? contender.time()
        : bestOf(() => contender(repeats), budget) * (repeats ? 1e6 / repeats : 1);
      times[name] = Math.min(times[name], time);
    }
  }
  const { ours: mine, ...theirs } = times;
  report({ job, unit: repeats ? 'ns' : 'ms', ours: mine, peers: theirs, limits });
}

export function report(row) {
  if (wanted(row.job)) console.log(`ROW ${JSON.stringify(row)}`);
}

/** The same inputs as `peers/measure.h` makes: numbers in (−1, 1) from Lehmer's generator. */
export function numbers(count, seed) {
  let state = 1 + 7919 * seed;
  return Float64Array.from(
    { length: count },
    () => (2 * (state = (48271 * state) % 2147483647)) / 2147483647 - 1,
  );
}

export const matrix = (rows, cols, seed) =>
  cofactor.MatrixXd.wrap(numbers(rows * cols, seed), rows, cols).clone();

/** A sum of magnitudes, weighted by place, that ignores the signs which decompositions are free to choose. */
export function digest(values) {
  let [sum, k] = [0, 0];
  for (const value of values) sum += Math.abs(value) * (1 + (k++ % 7));
  return sum;
}

export function checkAgreement(job, ours, theirs, tolerance = 1e-8) {
  for (const [name, value] of Object.entries(theirs)) {
    if (value !== undefined && !(Math.abs(value / ours - 1) <= tolerance))
      throw new Error(`${job}: ${name} gives ${value}, and cofactor ${ours}`);
  }
}

/** Uses other scalars, sizes and orders first, as a real program would have, so that no loop has seen just one. */
export function useEverything() {
  const { Complex128, Float32, Float64, Int16, Int32, Int64, Matrix, Uint8 } = cofactor;
  for (let round = 0; round < 30; round++) {
    for (const scalar of [Float32, Complex128, Int32, Uint8, Int16, Int64, Float64]) {
      for (const n of [2, 3, 4, 7, 20]) {
        const m = new Matrix(n, n, { scalar, order: round % 2 ? 'RowMajor' : 'ColMajor' }).setIdentity();
        const v = m.col(0).clone();
        m.setProduct(m.add(m).mul(m), m.transpose()).addAssign(m).set(0, 0, m.get(1, 1));
        [
          m.sum(),
          m.norm(),
          v.dot(m.mul(v)),
          v.x,
          n === 3 && v.cross(v),
          scalar.epsilon && m.inverse().normalized(),
        ].join();
      }
    }
  }
}
