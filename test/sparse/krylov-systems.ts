// Systems for the iterative solvers.
import { Float64, Matrix, seededRandom } from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { random, widened } from '../support/matrices.js';

export const lineOf = (n, scalar = Float64) =>
  SparseMatrix.fromDiagonals(n, n, { 0: 2, 1: -1, '-1': -1 }, { scalar });

/** The five-point Laplacian of an n×n grid. */
export function gridOf(n, scalar = Float64) {
  const [line, one] = [lineOf(n, scalar), SparseMatrix.identity(n, { scalar })];
  return line.kronecker(one).add(one.kronecker(line));
}

/** The Laplacian of a path with chords. With weights it is singular only to rounding. */
export function laplacianOf(n, scalar, weighted) {
  const [builder, rng] = [SparseMatrix.builder(n, n, { scalar }), seededRandom(n)];
  for (let i = 1; i < n; i++) {
    for (const j of [i - 1, Math.floor(i * rng())]) {
      const weight = weighted ? 0.5 + rng() : 1;
      builder.add(i, i, weight).add(j, j, weight).add(i, j, -weight).add(j, i, -weight);
    }
  }
  return builder.build();
}

/** An n×n lattice of braced springs, tied on one side by springs of stiffness `wall`, and its three rigid motions. */
export function elasticPlate(n, wall = 1) {
  const builder = SparseMatrix.builder(2 * n * n, 2 * n * n);
  const motions = [];
  for (let node = 0; node < n * n; node++) {
    const [x, y] = [node % n, Math.floor(node / n)];
    motions.push([1, 0, -y], [0, 1, x]);
    if (x === 0) builder.add(2 * node, 2 * node, wall).add(2 * node + 1, 2 * node + 1, wall);
    for (const [dx, dy] of [
      [1, 0],
      [0, 1],
      [1, 1],
      [1, -1],
    ]) {
      if (x + dx === n || y + dy === n || y + dy < 0) continue;
      const ends = [node, node + dx + n * dy].flatMap((end) => [2 * end, 2 * end + 1]);
      const stretch = Matrix.from([dx, dy, -dx, -dy]).div(dx * dx + dy * dy);
      builder.addIndexed(ends, ends, stretch.mul(stretch.transpose()));
    }
  }
  return { stiffness: builder.build(), motions: Matrix.from(motions) };
}

/** Random values in about a fifth of the places. */
export function scattered(scalar, rows, cols, seed) {
  const rng = seededRandom(seed);
  return SparseMatrix.fromDense(random(scalar, rows, cols, seed).map((value) => (rng() < 0.2 ? value : 0)));
}

/** A sparse or dense matrix that shows only its products. */
export function operatorOf(a) {
  const { scalar, rows, cols } = a;
  const adjoint = a.adjoint();
  return {
    scalar,
    rows,
    cols,
    apply: (x, y) => y.setProduct(a, x),
    applyAdjoint: (x, y) => y.assign(adjoint.mul(x)),
  };
}

/** ‖b − A·x‖ / ‖b‖, in double precision. */
export function residualOf(a, x, b) {
  const right = widened(b);
  return right.sub(a.cast(right.scalar).mul(widened(x))).norm() / right.norm();
}
