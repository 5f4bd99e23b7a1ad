// The principal logarithm or power of a self-adjoint matrix, as V·f(Λ)·Vᴴ.
// About 11n³ operations.
// Higham, "Functions of Matrices" (2008), section 4.5.
import type { Panel } from '../../kernels/panel.js';
import { realPart, timesPowerOfTwo } from '../../scalar/numeric.js';
import { selfAdjointSpectrum } from '../eigen/self-adjoint.js';
import { isQuotientZero, noiseOfCovariance } from '../negligible.js';
import { pickColumns, range } from '../permute.js';
import { loadInRange } from '../scaling.js';
import { mirrorLower } from '../triangle.js';
import { sizesOf } from './parts.js';
import { allowsZero, imageOf, isSingularBlock, refuseNegative, refuseZero, type Problem } from './problem.js';

/** Which of the `doubtful` columns of `vectors` belong to an eigenvalue of `a` that is zero within its error bound. */
function zerosAmong({ workspace, scalar }: Problem, a: Panel, vectors: Panel, doubtful: number[]): number[] {
  if (doubtful.length === 0) return [];
  const { real } = workspace;

  const v = pickColumns(workspace, vectors, doubtful);
  const sizes = sizesOf(workspace, v);
  const [images, terms] = [workspace.product(a, v), real.product(sizesOf(workspace, a), sizes)];
  return doubtful.filter((_, k) => {
    const quotient = realPart(workspace.kernels.dot(v.col(k).conjugate(), images.col(k)));
    return isQuotientZero(
      quotient,
      realPart(real.kernels.dot(sizes.col(k), terms.col(k))),
      a.rows,
      scalar.epsilon,
    );
  });
}

/** It leaves `a` as it is. A root takes eigenvalues from 0 down to −`excused` for zero. */
export function ofSelfAdjoint(problem: Problem, a: Panel, excused = 0): Panel {
  const { op, workspace, p, scalar } = problem;
  if (!allowsZero(problem) && isSingularBlock(problem, a)) refuseZero(op);
  const { panel, exponent } = loadInRange(op, workspace, a);
  const spectrum = selfAdjointSpectrum(op, workspace, panel, true);
  const values = spectrum.values.map((value) => timesPowerOfTwo(value, exponent));
  const vectors = spectrum.vectors!;
  const noise = noiseOfCovariance(Math.max(-values[0], values[a.rows - 1]), a.rows, scalar.epsilon);
  const doubtful = range(a.rows).filter(
    (k) => Math.abs(values[k]) <= noise && (values[k] < 0 || allowsZero(problem)),
  );
  for (const k of zerosAmong(problem, a, vectors, doubtful)) values[k] = 0;
  // A complex matrix has a root for a small negative eigenvalue, where a real one could only be refused.
  const forgiven = Math.max(excused, scalar.width === 1 ? noise : 0);
  const weighted = workspace.load(vectors);
  values.forEach((value, k) => {
    if (value < 0 && allowsZero(problem) && value >= -forgiven) value = values[k] = 0;
    if (value < 0 && scalar.width === 1) refuseNegative(op);
    if (value === 0 && !allowsZero(problem)) refuseZero(op);
    workspace.kernels.scale(imageOf(value, value < 0 ? Math.PI : 0, p), weighted.col(k));
  });
  const result = workspace.product(weighted, vectors.adjoint());
  return values.some((value) => value < 0) ? result : mirrorLower(result);
}
