// Graded and badly scaled matrices whose small eigenvalues or singular values the data determine. They are made by
// exact operations alone, so they are the same everywhere. Run as a program, it prints them for `spectra.py`.
import { fileURLToPath } from 'node:url';
import { Complex128, Complex64, Float32, Float64, Matrix, seededRandom } from '../../../lib/index.js';
import { timesPowerOfTwo } from '../../../lib/scalar/numeric.js';
import { random } from '../../support/matrices.js';

export const two = (exponent) => timesPowerOfTwo(1, exponent);

/** `a` with each row and column times 2 to its exponent. */
export const scaled = (a, rows, cols = rows) =>
  a.map((x, i, j) => a.scalar.mul(x, two((rows[i] ?? 0) + (cols[j] ?? 0))));

export const withDiagonal = (a, change) => a.map((x, i, j) => (i === j ? change(x, i) : x));

export function indefinite(scalar, n, seed = 1) {
  const a = random(scalar, n, n, seed);
  return a.add(a.adjoint());
}

/** Its condition is under 10. */
export const definite = (scalar, n, seed = 1) =>
  withDiagonal(indefinite(scalar, n, seed), () => Math.ceil(3.2 * Math.sqrt(n)));

export function familiesOf(scalar, n, seed = 1) {
  const reach = scalar.real === Float32 ? 24 : 100;
  const down = (count) => Array.from({ length: count }, (_, k) => -Math.round((reach * k) / (count - 1)));
  const next = seededRandom(seed + n);
  const shuffled = (count) =>
    down(count)
      .map((e) => [next(), e])
      .sort(([p], [q]) => p - q)
      .map(([, e]) => e);
  const [positive, mixed, general] = [
    definite(scalar, n, seed),
    indefinite(scalar, n, seed),
    random(scalar, n, n, seed),
  ];
  const banded = (a, below, above) => a.map((x, i, j) => (i - j <= below && j - i <= above ? x : 0));
  const penalised = (a) =>
    withDiagonal(a, (x, i) => (i % 3 === 1 || i === n - 1 ? two((reach / 1.5) | 0) : x));
  const decoupled = (a) => a.map((x, i, j) => (i !== n >> 1 && j !== n >> 1 ? x : i === j ? two(reach) : 0));
  const held = Math.ceil((2 * n) / 3);
  const saddle = positive.map((x, i, j) =>
    i >= held && j >= held ? 0 : i < held && j < held ? scalar.mul(x, two(-reach)) : x,
  );
  const stiffness = positive.map((_, i, j) => (i === j ? 2 : -(Math.abs(i - j) === 1) + 0));
  const mass = stiffness.map((_, i, j) => (i === j ? 4 : +(Math.abs(i - j) === 1)));
  const units = shuffled(n);
  const eigen = {
    'definite, graded down': scaled(positive, down(n)),
    'definite, graded up': scaled(positive, down(n).reverse()),
    'covariance in mixed units': scaled(positive, units),
    'indefinite in mixed units': scaled(mixed, units),
    'tridiagonal in mixed units': scaled(banded(mixed, 1, 1), units),
    'stiffness with penalties': penalised(stiffness),
    'indefinite with penalties': penalised(mixed),
    'a huge decoupled entry': decoupled(mixed),
    'saddle point': saddle,
  };
  const pencils = {
    'pencil in mixed units': [scaled(mixed, units), scaled(positive, units)],
    'pencil with penalties': [penalised(stiffness), mass],
    'pencil with tiny masses': [positive, scaled(definite(scalar, n, seed + 1), units)],
  };
  const svd = {
    'scaled rows': scaled(general, units, []),
    'scaled columns': scaled(general, [], units),
    'scaled on both sides': scaled(general, units, shuffled(n)),
    'tall, scaled on both sides': scaled(random(scalar, 2 * n, n, seed), shuffled(2 * n), units),
    'wide, scaled columns': scaled(random(scalar, n, n + 2, seed), [], shuffled(n + 2)),
    'upper bidiagonal': scaled(banded(general, 0, 1), units, shuffled(n)),
    'lower bidiagonal': scaled(banded(general, 1, 0), units, shuffled(n)),
    'scaled triangle': scaled(banded(positive, 0, n), units, shuffled(n)),
    penalties: penalised(general),
    'a huge decoupled entry': decoupled(general),
    'saddle point': saddle,
  };
  return [
    ...Object.entries(eigen).map(([family, a]) => ({ call: 'selfAdjointEigen', family, a })),
    ...Object.entries(pencils).map(([family, [a, b]]) => ({ call: 'selfAdjointEigen', family, a, b })),
    ...Object.entries(svd).map(([family, a]) => ({ call: 'svd', family, a })),
  ].map((input) => ({ ...input, size: n, name: `${input.call}, ${input.family}, ${scalar.name}, ${n}` }));
}

/** Matrices of the orders that are reduced, in scales that reach each way of doing so. */
export function layeredFamiliesOf(scalar, n, seed = 1) {
  const half = scalar.real === Float32 ? 12 : 27;
  const [positive, mixed] = [definite(scalar, n, seed), indefinite(scalar, n, seed)];
  const signed = withDiagonal(positive, (x, i) => (i % 2 ? x : scalar.mul(x, -1)));
  const chain = positive.map((x, i, j) => (Math.abs(i - j) <= 1 ? x : 0));
  const smooth = (reach) => Array.from({ length: n }, (_, k) => -Math.round((reach * ((7 * k) % n)) / n));
  const levels = (...exponents) => Array.from({ length: n }, (_, k) => exponents[k % exponents.length]);
  const penalised = (a, exponents) => withDiagonal(a, (x, i) => (exponents[i] ? two(exponents[i]) : x));
  const both = {
    'smooth scales': scaled(positive, smooth(half)),
    'smooth scales, negated': scaled(positive, smooth(half)).mul(-1),
    'smooth scales, indefinite': scaled(signed, smooth(half)),
    'two scales': scaled(signed, levels(0, 0, -half)),
    'close penalties': penalised(positive, levels(0, half + 7, 0)),
    'penalties of two sizes': penalised(positive, levels(0, half - 7, 2 * half)),
    'a ladder of penalties': penalised(signed, levels(0, 7, 14, 21, 28, 35)),
    'a weak row with no diagonal': scaled(
      withDiagonal(mixed, (x, i) => (i === 2 ? 0 : x)),
      [0, 0, 5 - half],
    ),
    'a hollow chain with a weak link': scaled(
      withDiagonal(chain, (x, i) => (n % 2 && i === 0 ? x : 0)),
      [0, 0, 0, 0, 0, -half - 10],
    ),
    'definite tridiagonal': scaled(chain, smooth(half)),
    'negative tridiagonal with penalties': penalised(chain, levels(0, 0, 2 * half)).mul(-1),
  };
  return ['selfAdjointEigen', 'svd'].flatMap((call) =>
    Object.entries(both).map(([family, a]) => ({
      call,
      family,
      a,
      size: n,
      name: `${call}, ${family}, ${scalar.name}, ${n}`,
    })),
  );
}

export const INPUTS = [
  [Float64, 4],
  [Float64, 7],
  [Float64, 24],
  [Float32, 6],
  [Complex128, 6],
  [Complex64, 5],
].flatMap(([scalar, n]) => familiesOf(scalar, n));
INPUTS.push(
  ...[
    [Float64, 30],
    [Float32, 13],
    [Complex128, 12],
  ].flatMap(([scalar, n]) => layeredFamiliesOf(scalar, n)),
);

export function printInputs(inputs) {
  const parts = (a: Matrix) => a?.toArray().map((row) => row.map((z) => [z.re ?? z, z.im ?? 0]));
  console.log(
    JSON.stringify(
      inputs.map(({ name, call, a, b }) => ({ name, call, scalar: a.scalar.name, a: parts(a), b: parts(b) })),
    ),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) printInputs(INPUTS);
