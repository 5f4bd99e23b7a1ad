// A function of a matrix through its balanced form: f(A) = D·f(D⁻¹·A·D)·D⁻¹. Undoing D can magnify the errors in small
// entries, as of a nearly triangular matrix. Those are then found a second way, by iteration or else without balancing.
// Watkins, "A case where balancing is harmful" (2006).
import { CofactorError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { isCouplingFaint, isFactorizationNoise, isGapOfRounding } from '../negligible-functions.js';
import { range } from '../permute.js';
import { byIteration } from './iterated.js';
import { combine } from './pade.js';
import { blockAt, pairsOf, sizesOf, spansOf, type Ends } from './parts.js';
import type { Problem } from './problem.js';

/** An error that grows by no more than this is not worth a second try. */
const HARMLESS = 4;

/** Results this close treat each eigenvalue alike, where one at zero or on the cut could go either way. */
const SAME_BRANCH = 1e-10;

/**
 * Takes from `plain`, found without balancing, each entry that is surer there. An entry of `block` errs by ε
 * times its entry in `bounds`. `plain` may have no digit at all, so it must agree that far.
 */
function adoptSurerEntries({ kernels }: Workspace, block: Panel, plain: Panel, bounds: Panel): void {
  const largest = kernels.maxAbs(plain);
  const gapAt = (i: number, j: number): number => abs(sub(block.get(i, j), plain.get(i, j)));
  // Where balancing did no harm, the gap between the two measures the error of `plain`.
  let error = Number.EPSILON * largest;
  for (let j = 0; j < block.cols; j++)
    for (let i = 0; i < block.rows; i++)
      if (abs(bounds.get(i, j)) <= HARMLESS * largest) error = Math.max(error, gapAt(i, j));
  const n = Math.max(block.rows, block.cols);
  block.map((z, i, j) => {
    const [gap, bound] = [gapAt(i, j), abs(bounds.get(i, j))];
    return largest < bound && gap > HARMLESS * error && isGapOfRounding(gap, bound, n) ? plain.get(i, j) : z;
  });
}

/** How far the square of `root` misses the diagonal of `a`, beside the terms of each entry. No units change that. */
function diagonalResidual(workspace: Workspace, a: Panel, root: Panel): number {
  const sizes = sizesOf(workspace, root);
  const residuals = range(a.rows).map((i) => {
    const gap = abs(sub(workspace.kernels.dot(root.row(i), root.col(i)), a.get(i, i)));
    return gap && gap / abs(workspace.real.kernels.dot(sizes.row(i), sizes.col(i)));
  });
  return Math.max(...residuals);
}

/** How far `image` is from commuting with `a`, as every function of it does. */
function commutatorOf(workspace: Workspace, a: Panel, image: Panel): number {
  const difference = workspace.product(a, image);
  workspace.kernels.gemm(-1, image, a, 1, difference);
  return workspace.kernels.maxAbs(difference);
}

/** `f` of the block triangular `a`, which both leave as it is. */
export function throughBalancing(
  problem: Problem,
  a: Panel,
  ends: Ends,
  f: (problem: Problem, a: Panel, ends: Ends) => Panel,
): Panel {
  const { workspace } = problem;
  const { kernels, real } = workspace;
  const balanced = workspace.load(a);
  const exponents = balance(workspace, balanced);
  const image = f(problem, balanced, ends);
  if (exponents.every((e) => e === 0)) return image;
  const unbalanced = (m: Panel): Panel => {
    const copy = workspace.load(m);
    scaleSimilar(
      copy,
      exponents.map((e) => -e),
    );
    return copy;
  };
  const result = unbalanced(image);

  // An entry errs in proportion to the largest of its block in the balanced image, brought back to its own units.

  const bounds = real.blank(a.rows, a.rows);
  const magnified = pairsOf(ends).filter(([rows, cols]) => {
    const largest = kernels.maxAbs(blockAt(image, rows, cols));
    const block = blockAt(bounds, rows, cols).map((_, i, j) =>
      timesPowerOfTwo(largest, exponents[rows.start + i] - exponents[cols.start + j]),
    );
    return !(real.kernels.maxAbs(block) <= HARMLESS * kernels.maxAbs(blockAt(result, rows, cols)));
  });
  if (magnified.length === 0) return result;

  const iterated = byIteration(problem, balanced, ends);
  const isSameBranch = (other: Panel): boolean => {
    const gap = combine(workspace, [1, -1], [image, other]);
    return spansOf(ends).every(
      (span) => kernels.maxAbs(blockAt(gap, span)) <= SAME_BRANCH * kernels.maxAbs(blockAt(image, span)),
    );
  };
  if (iterated && isSameBranch(iterated)) return unbalanced(iterated);

  let plain: Panel;
  try {
    // Without its faint entries, a nearly triangular matrix is triangular, and needs no rotation.
    const diagonal = range(a.rows).map((i) => abs(a.get(i, i)));
    const pruned = workspace
      .load(a)
      .map((z, i, j) =>
        isCouplingFaint(abs(z), abs(balanced.get(i, j)), Math.min(diagonal[i], diagonal[j])) ? 0 : z,
      );
    plain = f(problem, pruned, ends);
    // Whichever way finds the small eigenvalues better does so for every function, and a root can be checked.
    const missedBy = (m: Panel, known: Panel): number =>
      diagonalResidual(workspace, m, problem.p === 0.5 ? known : f({ ...problem, p: 0.5 }, m, ends));
    const missed = missedBy(balanced, image);
    if (!isGapOfRounding(missed, 1, a.rows) && HARMLESS * missedBy(pruned, plain) < missed) return plain;
  } catch (error) {
    if (error instanceof CofactorError) return result;
    throw error;
  }
  const merged = workspace.load(result);
  for (const [rows, cols] of magnified) {
    const [block, others, limits] = [merged, plain, bounds].map((m) => blockAt(m, rows, cols));
    adoptSurerEntries(workspace, block, others, limits);
  }
  // The bounds are too wide for a graded matrix, which only balancing gets right. So a change must show a gain.
  const [before, after, without] = [result, merged, plain].map((m) => commutatorOf(workspace, a, m));
  const [best, missed] = HARMLESS * after < before ? [merged, after] : [result, before];
  // What is not even the function of a matrix near `a` gives way to the plain result, which always is.
  const stable = isFactorizationNoise(missed, kernels.maxAbs(a) * kernels.maxAbs(best), 1, Number.EPSILON);
  return !stable && HARMLESS * without < missed ? plain : best;
}
