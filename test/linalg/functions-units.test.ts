// A matrix function follows a change of units, and takes no notice of a decoupled neighbour.
import fc from 'fast-check';
import { Matrix } from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';

/** On both sides of the closed form, the portable kernels and a narrow LU. */
const SIZES = [2, 3, 4, 5, 8, 9];

/** On both sides of padded panels and blocked reflectors. These cost too much to draw at random. */
const LARGE = [47, 50].map((n) => [
  { shape: 'dense', n, seed: 1 },
  Array.from({ length: n }, (_, i) => ((11 * i) % 29) - 14),
]);

const masked = (keep) => (a) => a.map((z, i, j) => (keep(i, j) ? z : a.scalar.zero));

/** Each keeps a matrix with a dominant diagonal well conditioned. */
const SHAPES = {
  dense: (a) => a,
  selfAdjoint: (a) => a.add(a.adjoint()).div(2),
  triangular: masked((i, j) => i <= j),
  blockTriangular: masked((i, j) => i >> 1 >= j >> 1),
  tridiagonal: masked((i, j) => Math.abs(i - j) <= 1),
  hessenberg: masked((i, j) => i <= j + 1),
  nearIdentity: (a) => a.div(2 ** 12).add(a.clone().setIdentity()),
  zeroRow: masked((i) => i !== 1),
  repeatedRow: (a) => a.map((z, i, j) => a.get(i || 1, j)),
};

const CALLS = [['expm'], ['logm'], ['sqrtm'], ['powm', 0.3], ['powm', -1.7], ['powm', 3]];

const problems = fc.record({
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  n: fc.constantFrom(...SIZES),
  seed: fc.nat(1e6),
});

function matrixFor(scalar, { shape, n, seed }, [call, p]) {
  fc.pre(!shape.endsWith('Row') || !(call === 'logm' || p < 0));
  const a = random(scalar, n, n, seed).div(Math.sqrt(n));
  return SHAPES[shape](a.add(a.clone().setIdentity().mul(3)));
}

onEachBackend('matrix functions in other units', (backend) => {
  for (const scalar of FLOATS) {
    const single = epsilonOf(scalar) > Number.EPSILON;
    const tolerance = (n) => (single ? n : 10 * (n + 4)) * epsilonOf(scalar);
    const span = single ? 14 : 60;
    const times = (a, factor) =>
      a.map((z, i, j) => (scalar.kind === 'real' ? z * factor(i, j) : z.mul(factor(i, j))));

    for (const request of CALLS) {
      const f = (a) => a[request[0]](request[1]);

      it(`${request.join(' ')} of ${scalar.name} follows a change of units`, () => {
        const exponents = fc.array(fc.noBias(fc.integer({ min: -span, max: span })), {
          minLength: 50,
          maxLength: 50,
        });
        const property = fc.property(problems, exponents, (problem, e) => {
          const a = matrixFor(scalar, problem, request);
          const changed = f(times(a, (i, j) => 2 ** (e[i] - e[j])));
          expectClose(
            times(changed, (i, j) => 2 ** (e[j] - e[i])),
            f(a),
            tolerance(a.rows),
          );
        });
        const examples = DEEP || (scalar === FLOATS[0] && backend === 'wasm-simd') ? LARGE : [];
        fc.assert(property, { ...seeded(12), examples });
      });

      it(`${request.join(' ')} of ${scalar.name} ignores a decoupled entry`, () => {
        const most = (single ? 120 : 1000) / Math.max(1, Math.abs(request[1] ?? 1));
        const exponent = fc.constantFrom(most, most / 2, -most).map(Math.trunc);
        const property = fc.property(problems, exponent, fc.nat(), (problem, e, place) => {
          const a = matrixFor(scalar, problem, request);
          const at = place % (a.rows + 1);
          const beside = (m, entry) =>
            new Matrix(a.rows + 1, a.rows + 1, { scalar }).map((zero, i, j) =>
              i === at || j === at ? (i === j ? entry.get(0, 0) : zero) : m.get(i - +(i > at), j - +(j > at)),
            );
          const entry = Matrix.from([[(request[0] === 'expm' ? -1 : 1) * 2 ** e]]).cast(scalar);
          const [found, wanted] = [f(beside(a, entry)), beside(f(a), f(entry))];
          expectEach(found.get(at, at), wanted.get(at, at), 0);
          expectClose(found.set(at, at, 0), wanted.set(at, at, 0), tolerance(a.rows));
        });
        fc.assert(property, seeded(5));
      });
    }
  }
});
