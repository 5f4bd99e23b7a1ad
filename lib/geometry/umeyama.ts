// The similarity transform of least squared distance between paired points, from the SVD of their covariance.
// O(d²N) operations, in double precision.
// Umeyama, "Least-squares estimation of transformation parameters between two point patterns" (1991).
import { DomainError, ShapeError } from '../errors.js';
import { isOnlyRounding } from '../linalg/negligible.js';
import { difference } from '../linalg/rotation/inexact.js';
import { checkFinite, type Floats } from '../linalg/scaling.js';
import { Matrix, matrixOf } from '../matrix/matrix.js';
import { nearestRotation } from '../matrix/topics/decompositions/nearest-rotation.js';
import { readReal } from '../matrix/topics/geometry/spatial.js';
import { Float64, type RealScalar } from '../scalar/floats.js';
import { checkSameShape, type Operand } from '../storage/operand.js';
import type { Like, Plus } from '../storage/sizes.js';
import { shapeText, type Strided } from '../storage/strided.js';
import { checkInRange } from './points.js';

/** Coordinates near the top of the range are divided by this, so that their differences and their norm stay in it. */
const HEADROOM = 2 ** 32;

/** The points about their mean, over their spread, so that their products stay in range. The spread counts `unit`s. */
function centred(points: Strided): { mean: Matrix; spread: number; unit: number; shape: Matrix } {
  checkFinite('umeyama', points as Floats);
  const copy = matrixOf(points).cast(Float64);
  const [low, high] = [copy.rowwise().minCoeff(), copy.rowwise().maxCoeff()];
  const unit = Math.max(-low.minCoeff(), high.maxCoeff()) * HEADROOM < Infinity ? 1 : HEADROOM;
  const coincide = low
    .toFlat()
    .every((least, k) => isOnlyRounding(difference(high.get(k) / unit, least / unit, points.scalar.epsilon)));
  if (unit > 1) copy.divAssign(unit);
  // The rounding of a mean would pass for a spread. That of the steps from one point is as small as they are.
  const origin = copy.col(0).clone();
  copy.colwise().subAssign(origin);
  const shift = copy.rowwise().mean();
  if (coincide) copy.setZero();
  else copy.colwise().subAssign(shift);
  return { mean: origin.add(shift).mul(unit), spread: copy.norm(), unit, shape: copy.normalize() };
}

/**
 * The transform T·R·S that brings the d×N points `source` nearest to `target`. R is never a reflection. With
 * `scaling: false` the transform is rigid.
 *
 * @throws {@link DomainError} if a scale is asked for and the source points are all one, to within their rounding.
 * @example
 * const square = Matrix2Xd.from([[0, 1, 1, 0], [0, 0, 1, 1]]);
 * umeyama(square, square.mul(3)).diagonal().toFlat(); // ≈ [3, 3, 1]
 */
export function umeyama<
  S extends RealScalar,
  D extends number,
  N extends number,
  K extends number,
  J extends number,
>(
  source: Operand<S, D, N>,
  target: Operand<NoInfer<S>, Like<NoInfer<D>, K>, Like<NoInfer<N>, J>>,
  options?: { scaling?: boolean } | null,
): Matrix<S, Plus<D, 1>, Plus<D, 1>> {
  const { scaling = true } = options ?? {};
  const first = readReal('umeyama', source);
  const second = readReal('umeyama', target, first.scalar);
  checkSameShape('umeyama', first, second);
  const d = first.rows;
  if (d === 0 || first.cols === 0)
    throw new ShapeError(`umeyama: needs d×N points, at least one, not ${shapeText(first)}`);
  const [from, to] = [centred(first), centred(second)];
  if (scaling && from.spread === 0) {
    throw new DomainError('umeyama: the source points coincide, so no scale fits; pass { scaling: false }');
  }
  const { rotation, trace } = nearestRotation(to.shape.mul(from.shape.transpose()));
  const linear = rotation.mul(scaling ? trace * (to.spread / from.spread) * (to.unit / from.unit) : 1);
  const result = new Matrix(d + 1, d + 1).setIdentity();
  result.topRows(d).comma(linear, to.mean.sub(linear.mul(from.mean)));
  return checkInRange('umeyama', result.cast(first.scalar)) as Matrix<S, Plus<D, 1>, Plus<D, 1>>;
}
