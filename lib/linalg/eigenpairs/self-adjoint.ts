// A few eigenpairs of a self-adjoint A·x = λ·B·x: a search finds their subspace, and A itself then gives the pairs in it.
// Parlett, "The Symmetric Eigenvalue Problem", 1998, chapter 11.
import { NotPositiveDefiniteError, NotSelfAdjointError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../../kernels/workspace.js';
import { doubleOf } from '../../scalar/floats.js';
import { timesPowerOfTwo } from '../../scalar/numeric.js';
import { NEAR_OVERFLOW } from '../../scalar/range.js';
import { generalizedSpectrum } from '../eigen/generalized.js';
import { selfAdjointSpectrum } from '../eigen/self-adjoint.js';
import { pickColumns, range } from '../permute.js';
import { bringIntoRange } from '../scaling.js';
import { Analysis } from '../sparse/cholesky/analysis.js';
import { tryLlt } from '../sparse/cholesky/llt.js';
import { selfAdjointPart } from '../sparse/cholesky/symmetry.js';
import type { Compressed } from '../sparse/compressed.js';
import { mirrorLower } from '../triangle.js';
import {
  allowedResidual,
  checkResiduals,
  exported,
  fixPhases,
  type Given,
  imageOf,
  isAdjoint,
  isForDenseSolver,
  matrixProblem,
  type Pairs,
  type Problem,
  problemOf,
  wholeOf,
} from './problem.js';
import { nearnessTo } from './ritz.js';
import type { Goal } from './search.js';
import { type Metric, Transforms } from './transforms.js';

/** The smallest, the largest, or those nearest to a number. */
export type Place = 'smallest' | 'largest' | number;

/** The eigenvalues `values`·2^`exponent`, ascending. */
interface Spectrum {
  readonly values: readonly number[];
  readonly exponent: number;
  readonly vectors: Panel;
}

function metricOf(op: string, workspace: Workspace, given: Compressed): Metric {
  const b = matrixProblem(op, workspace, selfAdjointPart(op, given, 'definite'));
  const factors = tryLlt(op, b.entries!, new Analysis(b.entries!, 'auto'));
  if (typeof factors !== 'number') return { ...b, factors };
  throw new NotPositiveDefiniteError(
    `${op}: b is not positive definite, as the pivot of its row ${factors} is not positive; give every unknown a mass, or eliminate those without`,
  );
}

/** It spoils `a` and `b`. */
function spectrumOf(op: string, workspace: Workspace, a: Panel, b?: Panel): Spectrum {
  const exponent = bringIntoRange(workspace, mirrorLower(a));
  if (!b) return { ...selfAdjointSpectrum(op, workspace, a, true), exponent } as Spectrum;
  const spectrum = generalizedSpectrum(op, workspace, a, b, true);
  return { ...spectrum, exponent: exponent + spectrum.exponent } as Spectrum;
}

function byDenseSolver(
  workspace: Workspace,
  a: Problem,
  b: Metric | undefined,
  place: Place,
  { op, count }: Goal,
): Spectrum {
  const { values, exponent, vectors } = spectrumOf(
    op,
    workspace,
    wholeOf(workspace, a),
    b && wholeOf(workspace, b),
  );
  let first = place === 'largest' ? a.rows - count : 0;
  if (typeof place === 'number') {
    const merits = values.map((value) => nearnessTo(place)(timesPowerOfTwo(value, exponent)));
    const isBelow = (k: number): boolean => timesPowerOfTwo(values[k], exponent) < place;
    while (first + count < a.rows && isBelow(first) && merits[first + count] >= merits[first]) first++;
  }
  const chosen = range(count).map((k) => first + k);
  return { values: chosen.map((k) => values[k]), exponent, vectors: pickColumns(workspace, vectors, chosen) };
}

function bySearch(
  workspace: Workspace,
  a: Problem,
  b: Metric | undefined,
  place: Place,
  goal: Goal,
): Spectrum {
  const transforms = new Transforms(workspace, a, b, goal);
  const search =
    typeof place === 'number' ? transforms.near(place) : transforms.atEnd(place === 'smallest' ? 1 : -1);
  const image = imageOf(workspace, a.apply, search.vectors);
  const small = spectrumOf(goal.op, workspace, workspace.product(search.vectors.adjoint(), image));
  const vectors = workspace.product(search.vectors, small.vectors);
  const values = small.values.map((value) => timesPowerOfTwo(value, small.exponent));
  const left = search.vectors;
  workspace.kernels.gemm(1, image, small.vectors, 0, left);
  const [allowed, metricNorm] = [allowedResidual(a, goal), b?.norm ?? 1];
  const scale = a.entries ? a.norm : Math.max(a.norm, search.scale * metricNorm);
  const bound = (k: number, size: number): number =>
    allowed * (scale + size * metricNorm) * workspace.kernels.norm(vectors.col(k));
  checkResiduals(goal.op, workspace, left, b ? imageOf(workspace, b.apply, vectors) : vectors, values, bound);
  return { values, exponent: 0, vectors };
}

/** The values ascend, and Vᴴ·B·V = I. The largest coefficient of each vector is positive. `count` is not zero. */
export function selfAdjointPairs(
  given: Given,
  metric: Compressed | undefined,
  place: Place,
  goal: Goal,
): Pairs {
  const { op } = goal;
  const { scalar, rows } = given;
  const entries = given.entries && selfAdjointPart(op, given.entries, 'indefinite');
  return withOwnWorkspace(doubleOf(scalar), rows, (workspace) => {
    const a = problemOf(workspace, { ...given, entries }, goal);
    if (!entries && !isAdjoint(a, a.apply, goal))
      throw new NotSelfAdjointError(
        `${op}: the operator is not self-adjoint, as xᴴ·(A·y) differs from (A·x)ᴴ·y; use eigenpairs`,
      );
    const b = metric && metricOf(op, workspace, metric);
    const exponent = a.exponent - (b?.exponent ?? 0);
    const scaled = typeof place === 'number' ? inRange(timesPowerOfTwo(place, -exponent)) : place;
    const found = (isForDenseSolver(rows, goal.count, true) ? byDenseSolver : bySearch)(
      workspace,
      a,
      b,
      scaled,
      goal,
    );
    fixPhases(workspace, found.vectors);
    const values = workspace.real.blank(goal.count).map((_, k) => found.values[k]);
    return {
      values: exported(op, workspace, values, scalar.real, exponent + found.exponent),
      vectors: exported(op, workspace, found.vectors, scalar, -(b?.exponent ?? 0) / 2),
    };
  });
}

/** A number that has left the range stands for that end of the spectrum. */
function inRange(near: number): Place {
  return Math.abs(near) < NEAR_OVERFLOW ? near : near < 0 ? 'smallest' : 'largest';
}
