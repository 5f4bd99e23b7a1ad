// Pencils, matrix equations and indefinite systems beside SciPy on one thread.
import {
  Complex128,
  complex,
  Matrix,
  solveLyapunov,
  solveRiccati,
  solveSylvester,
} from '../../dist/index.js';
import { matrix, race, useEverything, wanted } from '../measure.js';
import { numpy } from '../native.js';

useEverything();

/** The same inputs as below, in Python. */
const setup = (n) => `
import scipy.linalg as sl
def matrix(rows, cols, seed):
    state, values = 1 + 7919 * seed, []
    for _ in range(rows * cols):
        state = 48271 * state % 2147483647
        values.append(2 * state / 2147483647 - 1)
    return np.array(values).reshape((rows, cols), order='F')
n = ${n}
a, b, c = (matrix(n, n, seed) for seed in range(3))
plant, inputs, q, r = a * 2 / n ** 0.5, b[:, :n // 4], np.eye(n), np.eye(n // 4)
za, zb, symmetric = a + 1j * c, b + 1j * c.T, a + a.T`;

function inputsOf(n) {
  const [a, b, c] = [0, 1, 2].map((seed) => matrix(n, n, seed));
  const joined = (re, im) =>
    new Matrix(n, n, { scalar: Complex128 }).map((_, i, j) => complex(re.get(i, j), im.get(i, j)));
  const [q, r] = [n, n >> 2].map((order) => new Matrix(order, order).setIdentity());
  const regulator = [a.mul(2 / Math.sqrt(n)), b.leftCols(n >> 2), q, r];
  return {
    a,
    b,
    c,
    q,
    regulator,
    za: joined(a, c),
    zb: joined(b, c.transpose()),
    symmetric: a.add(a.transpose()),
  };
}

function row(title, n, call, statement) {
  const name = `${title}, ${n}`;
  if (!wanted(name)) return;
  const inputs = inputsOf(n);
  const SciPy = numpy(setup(n), statement, { OPENBLAS_NUM_THREADS: '1' });
  race(name, () => call(inputs), { SciPy }, { limits: /qz|Riccati/.test(title) ? { SciPy: 3 } : {} });
}

row('`qz`', 200, ({ a, b }) => a.qz(b), 'sl.qz(a, b)');
row('`qz`, Complex128', 200, ({ za, zb }) => za.qz(zb), "sl.qz(za, zb, output='complex')");
row('`generalizedEigen`', 200, ({ a, b }) => a.generalizedEigen(b), 'sl.eig(a, b)');
row(
  '`solveRiccati`, continuous',
  200,
  ({ regulator }) => solveRiccati(...regulator),
  'sl.solve_continuous_are(plant, inputs, q, r)',
);
row(
  '`solveRiccati`, discrete',
  200,
  ({ regulator }) => solveRiccati(...regulator, { discrete: true }),
  'sl.solve_discrete_are(plant, inputs, q, r)',
);
row(
  '`solveRiccati`, discrete with a singular A',
  200,
  ({ regulator: [a, ...rest] }) =>
    solveRiccati(
      a.map((x, _, j) => (j ? x : 0)),
      ...rest,
      { discrete: true },
    ),
  'sl.solve_discrete_are(plant * (np.arange(n) > 0), inputs, q, r)',
);
row('`solveSylvester`', 200, ({ a, b, c }) => solveSylvester(a, b, c), 'sl.solve_sylvester(a, b, c)');
row('`solveLyapunov`', 200, ({ a, q }) => solveLyapunov(a, q), 'sl.solve_continuous_lyapunov(a, -q)');
row('`bunchKaufman`', 1000, ({ symmetric }) => symmetric.bunchKaufman(), 'sl.ldl(symmetric)');
