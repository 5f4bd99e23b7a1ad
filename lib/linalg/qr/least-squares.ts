// The short call `leastSquares`: judge the rank, fit the independent columns, and spread that fit over the others so
// that it is shortest. 2mn² operations, twice that with weights, and all of it in double precision.
// Björck, "Numerical Methods for Least Squares Problems" (1996), sections 2.7 and 4.4.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../kernels/workspace.js';
import { doubleOf } from '../../scalar/floats.js';
import {
  abs,
  conj,
  exponentOf,
  largerPart,
  powerOfTwo,
  shiftExponent,
  timesPowerOfTwo,
} from '../../scalar/numeric.js';
import { dependenceThreshold } from '../negligible.js';
import { invertOrder, orderAfter, pickColumns, pickRows, range } from '../permute.js';
import { plainFit } from '../plain/qr.js';
import { rankOf } from '../rank.js';
import { mayRefine } from '../refine/iterate.js';
import { loadFinite, unload, type Floats } from '../scaling.js';
import { applyScales, boundsOf, columnExponents, solveInUnits } from '../units.js';
import { AugmentedSystem, factorFit, type Fit, type Refinement } from './augmented.js';

/** Rows that outweigh the rest by more than 2 to this power cost three digits, unless they are treated as heavy. */
const HEAVY = 10;

/** Past this span of the weights, heavy rows that repeat one another leave noise that only refinement removes. */
const STIFF_SPAN = 1e6;

export interface FitOptions {
  readonly threshold?: number;
  readonly refine?: boolean;
  readonly scaling?: boolean;
  /** Finite and not negative. */
  readonly weights?: readonly number[];
}

/** A fit of the matrix with its columns scaled by 2^exponents, and the rank that it reveals. */
interface Judged {
  readonly fit: Fit;
  readonly exponents: number[];
  readonly rank: number;
}

function scaledCopies(workspace: Workspace, load: () => Panel, cols: readonly number[]): () => Panel {
  return () => applyScales(workspace, load(), { rows: [], cols });
}

/** Judges the rank of `a`, which it overwrites and `load` makes again: with unit columns, or in the caller's units. */
function judgeRank(
  workspace: Workspace,
  a: Panel,
  load: () => Panel,
  threshold: number,
  scaling = true,
): Judged {
  const exponents = columnExponents(workspace, a);
  const least = scaling ? 0 : boundsOf(exponents)[0];
  const unitsOf = (scaled: Panel): number[] =>
    exponents.map((exponent, j) =>
      scaling ? workspace.kernels.norm(scaled.col(j)) : timesPowerOfTwo(1, exponent - least),
    );
  const fit = factorFit(
    workspace,
    scaledCopies(workspace, () => a, exponents),
    { unitsOf },
  );
  fit.matrix = scaledCopies(workspace, load, exponents);
  return { fit, exponents, rank: rankOf(fit.sizes, threshold) };
}

/** The fit of the independent columns alone, in the units that were judged, which tell heavy rows from light ones. */
function refit(
  workspace: Workspace,
  { fit, rank }: Judged,
  matrix: () => Panel,
  weights?: readonly number[],
): Fit {
  const chosen = fit.order.slice(0, rank);
  const again = factorFit(workspace, () => pickColumns(workspace, matrix(), chosen), { weights });
  return { ...again, order: [...again.order.map((k) => chosen[k]), ...fit.order.slice(rank)], matrix };
}

function rowSizes(a: Panel): Float64Array {
  const sizes = new Float64Array(a.rows);
  for (let j = 0; j < a.cols; j++)
    for (let i = 0; i < a.rows; i++) sizes[i] = Math.max(sizes[i], largerPart(a.get(i, j)));
  return sizes;
}

/**
 * Fewer than n rows of a tall matrix that outweigh all others are penalties, and make the columns look alike. This
 * judges again with them scaled down. It gives nothing if there are none, or if what it finds is their own rounding.
 */
function judgeBesidePenalties(
  workspace: Workspace,
  load: () => Panel,
  threshold: number,
): Judged | undefined {
  const a = load();
  const sizes = rowSizes(a);
  const sorted = sizes.slice().sort().reverse();
  if (!(sorted[a.cols] > 0) || sorted[0] <= powerOfTwo(HEAVY) * sorted[a.cols - 1]) return undefined;
  const rows = Array.from(sizes, (size) =>
    Math.min(0, exponentOf(sorted[a.cols - 1]) - exponentOf(size || 1)),
  );
  const even = judgeRank(workspace, applyScales(workspace, a, { rows, cols: [] }), load, threshold);
  if (even.rank !== rankOf(even.fit.sizes, Math.sqrt(threshold))) return undefined;

  const fit = refit(workspace, even, even.fit.matrix);
  const scaledSizes = rowSizes(fit.matrix());
  const order = orderAfter(fit.rowPivots, a.rows);
  for (let i = a.rows - 1, heaviest = 0; i >= 0; i--) {
    heaviest = Math.max(heaviest, scaledSizes[order[i]]);
    if (i < even.rank && !(abs(fit.qr.get(i, i)) > threshold * heaviest)) return undefined;
  }
  return { ...even, fit };
}

/** The shortest x with Mᴴ·x = c, for the tall M of full rank of which `load` makes a copy. */
function shortestSolution(workspace: Workspace, load: () => Panel, c: Panel, refinement: Refinement): Panel {
  const exponents = workspace.scoped(() => columnExponents(workspace, load()));
  const system = new AugmentedSystem(
    workspace,
    factorFit(workspace, scaledCopies(workspace, load, exponents)),
    c.rows,
  );
  return solveInUnits(workspace, c, { rows: exponents, cols: [] }, (known) =>
    system.shortest(known, refinement),
  );
}

/** With the dependent columns A₂ = A₁·T, the shortest x that fits as well as `basic` solves [I T]·x = basic. */
function spreadOverDependent(
  workspace: Workspace,
  judged: Judged,
  basic: Panel,
  refinement: Refinement,
): Panel {
  const { fit, exponents, rank } = judged;
  const { order } = fit;
  const dependent = pickColumns(workspace, fit.matrix(), order.slice(rank));
  const allowed = refinement.allowed && mayRefine(refinement.asked, dependent.cols);
  const t = new AugmentedSystem(workspace, fit, rank).leastSquares(dependent, { ...refinement, allowed });
  // Shortest in the caller's units. Equation k is multiplied by the root of the ratio of its units, to stay in range.
  const [least, most] = boundsOf(exponents);
  const middle = (least + most) >> 1;
  const load = (): Panel =>
    workspace.blank(order.length, rank).map((_, i, k) => {
      const entry = i < rank ? Number(i === k) : conj(t.get(order[k], i - rank));
      return shiftExponent(entry, middle - exponents[order[i]]);
    });
  const independent = order.slice(0, rank);
  const scales = { rows: independent.map((j) => middle - exponents[j]), cols: [] };
  const x = solveInUnits(workspace, pickRows(workspace, basic, independent), scales, (c) =>
    shortestSolution(workspace, load, c, refinement),
  );
  return pickRows(workspace, x, invertOrder(order));
}

function solveFit(op: string, workspace: Workspace, a: Floats, b: Floats, options: FitOptions): Panel {
  const kept = options.weights && range(a.rows).filter((i) => options.weights![i] > 0);
  const keep = (panel: Panel): Panel =>
    kept && kept.length < a.rows ? pickRows(workspace, panel, kept) : panel;
  const load = (): Panel => keep(workspace.load(a));
  const first = keep(loadFinite(op, workspace, a));
  const known = keep(loadFinite(op, workspace, b));
  if (first.length === 0) return workspace.matrix(a.cols, b.cols);

  const { threshold = dependenceThreshold(first.rows, first.cols, a.scalar.epsilon), scaling = true } =
    options;
  let judged = judgeRank(workspace, first, load, threshold, scaling);
  if (scaling && first.rows > first.cols && rankOf(judged.fit.sizes, powerOfTwo(-HEAVY)) < a.cols) {
    const beside = judgeBesidePenalties(workspace, load, threshold);
    if (beside && beside.rank >= judged.rank && options.threshold === undefined) judged = beside;
  }
  const { exponents, rank } = judged;
  if (rank === 0) return workspace.matrix(a.cols, b.cols);
  const plain = {
    allowed: mayRefine(options.refine, b.cols),
    asked: options.refine,
    epsilon: a.scalar.epsilon,
  };
  if (rank === first.rows && rank < a.cols)
    return shortestSolution(workspace, () => workspace.load(load().adjoint()), known, plain);

  let { fit } = judged;
  let refinement: Refinement = plain;
  // With as many equations as unknowns, every one is met whatever it weighs.
  if (kept && rank < first.rows) {
    const given = kept.map((i) => options.weights![i]);
    const [least, most] = boundsOf(given);
    const middle = (exponentOf(least) + exponentOf(most)) >> 1;
    fit = refit(
      workspace,
      judged,
      fit.matrix,
      given.map((weight) => timesPowerOfTwo(weight, -middle)),
    );
    if (most > STIFF_SPAN * least) {
      const onFailure = (): never => {
        throw new ConvergenceError(
          `${op}: with weights from ${least} to ${most}, the rounding of the heavy rows hides the light ones; bring the weights closer`,
        );
      };
      refinement = { ...plain, allowed: options.refine ?? true, onFailure };
    }
  }
  const system = new AugmentedSystem(workspace, fit, rank);
  const basic = solveInUnits(workspace, known, { rows: [], cols: exponents }, (c) =>
    system.leastSquares(c, refinement),
  );
  return rank === a.cols ? basic : spreadOverDependent(workspace, judged, basic, plain);
}

/** The shortest x of least Σ wᵢ·|a·x − b|ᵢ², at the rank that `a` has without the weights. */
export function leastSquares(op: string, a: Floats, b: Floats, options: FitOptions = {}): Floats {
  const usual =
    !options.weights && !options.refine && options.threshold === undefined && options.scaling !== false;
  const plain = usual && plainFit(a, b);
  if (plain) return plain;
  return withWorkspace(doubleOf(a.scalar), Math.max(a.rows, a.cols), (workspace) => {
    const own = workspace.withScalar(a.scalar);
    return unload(op, own, own.load(solveFit(op, workspace, a, b, options)));
  });
}
