// Square systems for the tests of `lu` and `solve`, and the measures of their solutions.
import { Matrix, seededRandom } from '../../lib/index.js';
import { crossovers } from '../../lib/linalg/sparse/lu/analyse.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { random, widened } from '../support/matrices.js';
import { gridEdges } from './patterns.js';

const PATHS = {
  'a column at a time': { frontLength: Infinity, unsymmetricFrontLength: Infinity },
  'by fronts of A + Aᵀ': { frontLength: 0, symmetry: -1 },
  'by fronts of the columns': {
    frontLength: 0,
    unsymmetricFrontLength: 0,
    symmetry: 2,
    columnAllowance: Infinity,
    trialFill: 0,
  },
};

/** Declares the suite `body` once for each way to eliminate. */
export function onEachPath(body) {
  for (const [title, moved] of Object.entries(PATHS)) {
    describe(title, () => {
      const usual = { ...crossovers };
      before(() => Object.assign(crossovers, moved));
      after(() => Object.assign(crossovers, usual));
      body(title);
    });
  }
}

/** Whole numbers below a bound, which repeat with the seed. */
export function picker(seed) {
  const draws = new Matrix(4096, 1).setRandom(seededRandom(seed)).toFlat();
  let next = 0;
  return (bound) => Math.floor(Math.abs(draws[next++ % draws.length]) * bound) % bound;
}

export function shuffled(size, pick) {
  const order = [...Array(size).keys()];
  for (let k = 1; k < size; k++) {
    const other = pick(k + 1);
    [order[k], order[other]] = [order[other], order[k]];
  }
  return order;
}

/** Uniform values at `places`. */
export function withRandomValues(scalar, size, places, seed) {
  const values = random(scalar, places.length, 1, seed);
  return SparseMatrix.fromTriplets(
    size,
    size,
    places.map(([i, j], k) => [i, j, values.get(k, 0)]),
    { scalar },
  );
}

/** A random permutation and about `more` other entries a column, so that no pattern makes it singular. */
export function scatteredMatrix(scalar, size, more, seed) {
  const pick = picker(seed);
  const places = shuffled(size, pick).map((i, j) => [i, j]);
  for (let k = 0; k < more * size; k++) places.push([pick(size), pick(size)]);
  return withRandomValues(scalar, size, places, seed);
}

/** `centre` on the diagonal of a grid, and `before` and `after` towards its neighbours. */
export function stencil(sides, centre, before = -1, after = -1, scalar = undefined) {
  const size = sides.reduce((product, side) => product * side);
  const builder = SparseMatrix.builder(size, size, { scalar });
  for (let k = 0; k < size; k++) builder.add(k, k, centre);
  for (const [i, j] of gridEdges(...sides)) builder.add(i, j, before).add(j, i, after);
  return builder.build();
}

/** The matrix of order n whose last column doubles at each step of partial pivoting. */
export const doubling = (n, scalar = undefined) =>
  SparseMatrix.fromDense(
    new Matrix(n, n, { scalar }).map((_, i, j) => (i === j || j === n - 1 ? 1 : i > j ? -1 : 0)),
  );

/** ‖b − A·x‖ / (‖A‖·‖x‖ + ‖b‖) in the ∞-norm, computed in double precision. */
export function backwardError(a, x, b) {
  const [solution, known] = [widened(x), widened(b)];
  const residual = known.sub(a.cast(known.scalar).mul(solution)).lpNorm(Infinity);
  return (
    residual && residual / (a.operatorNorm(Infinity) * solution.lpNorm(Infinity) + known.lpNorm(Infinity))
  );
}
