// The rank, from a QR whose order was chosen for sparsity. Usually it is enough to drop the columns of which nothing is left.
// If those that stay are nearly dependent, the weak ones go too. Then all that are out compete for the missing directions,
// by pivoting on a random sketch of what is left of them, and the winners are factored last.
// Duersch and Gu, "Randomized QR with column pivoting", 2017.
import { withWorkspace } from '../../../kernels/workspace.js';
import { remainderOfDependent, sparseDependenceThreshold, suspectCombination } from '../../negligible.js';
import { factorPivotedQr } from '../../qr/factor.js';
import type { Wide } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { modulusAt } from '../residual.js';
import { adjointTimesVector } from '../times-vector.js';
import type { QrFactors } from './factors.js';
import { factorSparseQr } from './multifrontal.js';
import { planQr, type QrPlan, type QrSizes } from './plan.js';
import { culprits, probeSource, smallPivots } from './weak-columns.js';

/**
 * With columns to spare, those that are kept should have no combination shorter than `level`, or a solution is needlessly
 * huge. A better choice may take so many `rounds`, and put out so many `columns` in each.
 */
const BETTER_CHOICE = { level: 1e-5, rounds: 3, columns: 100 };

/** With this many random vectors to spare, an estimate is a hundred times too small once in 10⁸. */
const SPARE_PROBES = 4;

/** A sketch finds up to this many columns, since its pivoting grows with their square, and has up to this many coefficients. */
const LARGEST_SKETCH = { columns: 256, coefficients: 1 << 25 };

/** The share of its length below which what is left of a column is nothing, and the precision of the caller's data. */
export interface Tolerance {
  readonly threshold: number;
  readonly epsilon: number;
}

export function toleranceFor({ rows, cols, scalar: { epsilon } }: Compressed): Tolerance {
  return { threshold: sparseDependenceThreshold(rows, cols, epsilon), epsilon };
}

/** A matrix with the lengths of its columns, factors of it, and the plan that gave them. */
export interface Attempt {
  readonly a: Wide;
  readonly lengths: Float64Array;
  readonly tolerance: Tolerance;
  readonly plan: QrPlan & QrSizes;
  readonly factors: QrFactors;
}

/** Factors `a`, whose columns have their largest entries near 1, and drops the columns that are plainly dependent. */
export function attemptQr(op: string, a: Wide, plan: QrPlan & QrSizes, tolerance: Tolerance): Attempt {
  const { cols, pointers, values, scalar } = a;
  const lengths = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    for (let at = pointers[j] * scalar.width; at < pointers[j + 1] * scalar.width; at++)
      lengths[j] += values[at] * values[at];
    lengths[j] = Math.sqrt(lengths[j]);
  }
  const limits = lengths.map((length) => tolerance.threshold * length);
  return { a, lengths, tolerance, plan, factors: factorSparseQr(op, a, plan, limits) };
}

/** Factors `a` with pivots in the columns `kept`, however small but for zero, and in no others. */
export function factorColumns(
  op: string,
  a: Wide,
  plan: QrPlan & QrSizes,
  kept: readonly number[],
): QrFactors {
  const limits = new Float64Array(a.cols).fill(Infinity);
  for (const j of kept) limits[j] = 0;
  return factorSparseQr(op, a, plan, limits);
}

/** The pivot columns that should go: those that may be dependent, or in an early `round` those that may be a poor choice. */
export function weakColumns({ a, factors, lengths, tolerance }: Attempt, round = 0): number[] {
  const suspect = suspectCombination(tolerance.threshold, tolerance.epsilon);
  if (round < BETTER_CHOICE.rounds && factors.rank < a.cols) {
    const level = Math.max(BETTER_CHOICE.level, suspect);
    const weak = [...culprits(factors, lengths, level), ...smallPivots(factors, lengths, level)];
    if (weak.length <= BETTER_CHOICE.columns) return weak;
  }
  return culprits(factors, lengths, suspect);
}

/** An attempt whose pivot columns are truly independent, and span the others. It is `first` if that is one. */
export function revealRank(op: string, first: Attempt): Attempt {
  const { a } = first;
  let attempt = first;
  for (let round = 0; ; round++) {
    const weak = new Set(weakColumns(attempt, round));
    if (weak.size === 0) break;
    const kept = attempt.factors.pivotColumns().filter((j) => !weak.has(j));
    attempt = { ...attempt, factors: factorColumns(op, a, attempt.plan, kept) };
  }
  const most = Math.min(LARGEST_SKETCH.columns, Math.ceil(LARGEST_SKETCH.coefficients / a.cols));
  for (let room = first.factors.rank - attempt.factors.rank; room > 0;) {
    const wanted = Math.min(room, most);
    const late = strongestOutsiders(attempt, wanted);
    if (late.length === 0) break;
    const moved = new Set(late);
    const plan = planQr(
      a,
      Int32Array.from([...attempt.plan.tree.order.filter((j) => !moved.has(j)), ...late]),
    );
    attempt = {
      ...attempt,
      plan,
      factors: factorColumns(op, a, plan, [...attempt.factors.pivotColumns(), ...late]),
    };
    room = late.length < wanted ? 0 : room - wanted;
  }
  return attempt;
}

/** Up to `count` columns without pivots that add most to the span of those with them, the best first. */
function strongestOutsiders(attempt: Attempt, count: number): number[] {
  const { a, factors, lengths } = attempt;
  const { width } = a.scalar;
  const inside = new Set(factors.pivotColumns());
  const outside = Array.from(lengths.keys()).filter((j) => lengths[j] > 0 && !inside.has(j));
  const probe = probeSource();
  const units = roundingOf(attempt, outside, probe);
  const height = count + SPARE_PROBES;
  const products = new Float64Array(a.cols * width);
  return withWorkspace(a.scalar, height, (workspace) => {
    const sketch = workspace.blank(height, outside.length);
    for (let i = 0; i < height; i++) {
      // A random vector that is orthogonal to the pivot columns, of such a length that the sketch keeps lengths.
      const y = new Float64Array(a.rows * width).map(() => probe() * Math.sqrt(3 / (height * width)));
      for (const row of factors.pivotRows) y.fill(0, row * width, (row + 1) * width);
      factors.applyQ(y, 'plain');
      adjointTimesVector(a, y, products);
      outside.forEach((j, at) => sketch.set(i, at, a.scalar.read(products, j * width)));
    }
    const { order, sizes } = factorPivotedQr(workspace, sketch, { units });
    return order.slice(0, Math.min(count, sizes.filter((size) => size > 1).length)).map((at) => outside[at]);
  });
}

/** For each of `columns`, what would be left of it if it depended on the pivot columns. */
function roundingOf(
  { a, factors, lengths, tolerance }: Attempt,
  columns: number[],
  probe: () => number,
): number[] {
  const { width } = a.scalar;
  const terms = new Float64Array(a.cols);
  for (let trial = 0; trial < SPARE_PROBES; trial++) {
    const g = new Float64Array(a.cols * width);
    for (const j of factors.pivotColumns()) g[j * width] = probe() * lengths[j];
    factors.solveAdjoint(g, new Float64Array(a.rows * width));
    for (const j of columns) terms[j] = Math.max(terms[j], modulusAt(g, width, j));
  }
  return columns.map((j) =>
    remainderOfDependent(lengths[j], terms[j], tolerance.threshold, tolerance.epsilon),
  );
}
