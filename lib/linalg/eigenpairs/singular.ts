// The largest singular triplets, from the eigenvectors V of Aᴴ·A on the shorter side and the dense SVD of A·V. The square
// loses nothing: large values are locked away before small ones are looked for, and with them goes their rounding.
// Wu, Romero and Stathopoulos, "PRIMME_SVDS", 2017, compare this way with bidiagonalisation.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../../kernels/workspace.js';
import { doubleOf } from '../../scalar/floats.js';
import { realPart } from '../../scalar/numeric.js';
import type { Apply } from '../iterative/vectors.js';
import type { Floats } from '../scaling.js';
import { singularTriplets } from '../svd/factor.js';
import {
  allowedResidual,
  isAdjoint,
  checkResiduals,
  exported,
  fixPhases,
  type Given,
  imageOf,
  isForDenseSolver,
  type Problem,
  problemOf,
  wholeOf,
} from './problem.js';
import { type Products, residentProducts } from './products.js';
import { basisSize, type Goal, Search } from './search.js';

/** A long side would make even a narrow matrix far larger dense than sparse, so past this many coefficients it is searched. */
const MOST_DENSE = 1 << 20;

interface Triplets<Values, Vectors> {
  readonly values: Values;
  readonly u: Vectors;
  readonly v: Vectors;
}

type Found = Triplets<readonly number[], Panel>;

function byDenseSolver(workspace: Workspace, a: Problem, { op, count }: Goal): Found {
  const { values, u, v } = singularTriplets(op, workspace, wholeOf(workspace, a), 'thin');
  return { values, u: u!.block(0, 0, a.rows, count), v: v!.block(0, 0, a.cols, count) };
}

/** The products of A or Aᴴ, whichever is wide. */
function wideProducts(op: string, workspace: Workspace, a: Problem): Products {
  const isWide = a.rows < a.cols;
  const resident = residentProducts(op, workspace, a, isWide ? undefined : 'transposed');
  if (resident) return resident;
  const between = new Float64Array(Math.max(a.rows, a.cols) * a.width);
  const [apply, applyAdjoint] = isWide ? [a.apply, a.applyAdjoint] : [a.applyAdjoint, a.apply];
  const applyGram: Apply = (x, y) => {
    applyAdjoint(x, between);
    apply(between, y);
  };
  return { apply, applyAdjoint, applyGram };
}

function bySearch(workspace: Workspace, a: Problem, goal: Goal): Found {
  const { apply, applyAdjoint, applyGram } = wideProducts(goal.op, workspace, a);
  const rows = Math.min(a.rows, a.cols);
  const search = new Search(
    workspace,
    { rows, apply: applyGram, selfAdjoint: true },
    { merit: realPart },
    goal,
  );
  search.advance();
  const image = imageOf(workspace, applyAdjoint, search.vectors, Math.max(a.rows, a.cols));
  const { values, u: long, v: turn } = singularTriplets(goal.op, workspace, image, 'thin');
  const short = workspace.product(search.vectors, turn!);
  const bound = 2 * allowedResidual(a, goal) * values[0];
  checkResiduals(goal.op, workspace, imageOf(workspace, apply, long!, rows), short, values, () => bound);
  return a.rows < a.cols ? { values, u: short, v: long! } : { values, u: long!, v: short };
}

/** The values descend. The largest coefficient of each column of V is positive. `count` is not zero. */
export function largestTriplets(given: Given, goal: Goal): Triplets<Floats, Floats> {
  const { op, count } = goal;
  const { scalar, rows, cols } = given;
  return withOwnWorkspace(doubleOf(scalar), Math.max(rows, cols), (workspace) => {
    const a = problemOf(workspace, given, goal);
    if (!a.entries && !isAdjoint(a, a.applyAdjoint, goal))
      throw new DomainError(
        `${op}: the operator's applyAdjoint is not the adjoint of its apply; it must write Aᴴ·x into y`,
      );
    const short = Math.min(rows, cols);
    const isDense =
      isForDenseSolver(short, count, true) &&
      (short < basisSize(count, true) + 2 || rows * cols < MOST_DENSE);
    const found = (isDense ? byDenseSolver : bySearch)(workspace, a, goal);
    fixPhases(workspace, found.v, found.u);
    const values = workspace.real.blank(count).map((_, k) => found.values[k]);
    return {
      values: exported(op, workspace, values, scalar.real, a.exponent),
      u: exported(op, workspace, found.u, scalar),
      v: exported(op, workspace, found.v, scalar),
    };
  });
}
