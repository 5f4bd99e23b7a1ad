// Self-adjoint sparse matrices for the tests of their factorisations and eigenpairs.
import { Complex, Float64, Matrix, seededRandom } from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { widened } from '../support/matrices.js';
import { type Edge, gridEdges } from './patterns.js';

/** The Laplacian of a graph with `weight` on its edges, plus `shift`·I. */
export function laplacian(
  size: number,
  edges: readonly Edge[],
  shift = 0,
  scalar = Float64,
  weight = () => 1,
) {
  const builder = SparseMatrix.builder(size, size, { scalar });
  for (let i = 0; i < size; i++) builder.add(i, i, shift);
  for (const [i, j] of edges) {
    const w = weight();
    builder.add(i, i, w).add(j, j, w).add(i, j, -w).add(j, i, -w);
  }
  return builder.build();
}

/** The second differences in a box with these sides, whose boundary is held at zero. */
export function grid(sides: number[], scalar = Float64) {
  const size = sides.reduce((product, side) => product * side, 1);
  const builder = SparseMatrix.builder(size, size, { scalar });
  for (let i = 0; i < size; i++) builder.add(i, i, 2 * sides.length);
  for (const [i, j] of gridEdges(...sides)) builder.add(i, j, -1).add(j, i, -1);
  return builder.build();
}

/** Random values on `edges`. The diagonal is `'dominant'`, `'random'`, or zero in `'half'` the rows or in `'all'`. */
export function selfAdjoint(scalar, size: number, edges: readonly Edge[], diagonal: string, seed = 1) {
  const rng = seededRandom(seed);
  const draw = () => 2 * rng() - 1;
  const builder = SparseMatrix.builder(size, size, { scalar });
  for (const [i, j] of edges) {
    if (i === j) continue;
    const [re, im] = [draw(), draw()];
    if (scalar.kind === 'complex') builder.add(i, j, new Complex(re, im)).add(j, i, new Complex(re, -im));
    else builder.add(i, j, re).add(j, i, re);
    if (diagonal === 'dominant') builder.add(i, i, 1.5).add(j, j, 1.5);
  }
  for (let i = 0; i < size; i++) {
    if (diagonal === 'dominant') builder.add(i, i, 0.1);
    else if (diagonal === 'random' || (diagonal === 'half' && i % 2)) builder.add(i, i, draw());
  }
  return builder.build();
}

export const sparse = (rows: number[][], scalar = Float64) =>
  SparseMatrix.fromDense(Matrix.from(rows), { scalar });

/** ‖b − A·x‖ / (‖A‖·‖x‖ + ‖b‖), in double precision. */
export function backwardError(a, x, b): number {
  const [wideX, wideB] = [widened(x), widened(b)];
  const residual = a.cast(wideX.scalar).mul(wideX).sub(wideB).norm();
  return residual && residual / (a.operatorNorm(1) * wideX.norm() + wideB.norm());
}
