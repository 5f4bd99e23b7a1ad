// A function of a matrix through its balanced form: f(A) = D·f(D⁻¹·A·D)·D⁻¹. Undoing D can magnify the errors in small
// entries, as of a nearly triangular matrix. Those are then found a second way, and kept if the two ways agree.
// Watkins, "A case where balancing is harmful" (2006).
import { CofactorError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { isFactorizationNoise, isGapOfRounding } from '../negligible-functions.js';
import { byIteration } from './iterated.js';
import { blockAt, pairsOf, type Ends, type Span } from './parts.js';
import type { Problem } from './problem.js';

/** An error that grows by no more than this is not worth a second try. */
const HARMLESS = 4;

/** Takes the small entries of `image` from `other` if the two agree to rounding throughout, and tells whether they do. */
function adoptSmallEntries(
  { kernels }: Workspace,
  image: Panel,
  other: Panel,
  pairs: readonly Span[][],
): boolean {
  const blocks = pairs.map(([rows, cols]) => {
    const block = blockAt(image, rows, cols);
    return { block, others: blockAt(other, rows, cols), largest: kernels.maxAbs(block) };
  });
  const agree = blocks.every(({ block, others, largest }) =>
    block.every((z, i, j) =>
      isGapOfRounding(abs(sub(z, others.get(i, j))), largest, image.rows, Number.EPSILON),
    ),
  );
  if (agree)
    for (const { block, others, largest } of blocks)
      block.map((z, i, j) => (HARMLESS * abs(z) < largest ? others.get(i, j) : z));
  return agree;
}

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
    return largest < bound && gap > HARMLESS * error && isGapOfRounding(gap, bound, n, Number.EPSILON)
      ? plain.get(i, j)
      : z;
  });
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
  const undoing = exponents.map((e) => -e);
  const unbalanced = (): Panel => {
    const copy = workspace.load(image);
    scaleSimilar(copy, undoing);
    return copy;
  };
  const result = unbalanced();

  // An entry errs in proportion to the largest of its block in the balanced image, brought back to its own units.
  const pairs = pairsOf(ends);
  const bounds = real.blank(a.rows, a.rows);
  const magnified = pairs.filter(([rows, cols]) => {
    const largest = kernels.maxAbs(blockAt(image, rows, cols));
    const block = blockAt(bounds, rows, cols).map((_, i, j) =>
      timesPowerOfTwo(largest, exponents[rows.start + i] - exponents[cols.start + j]),
    );
    return !(real.kernels.maxAbs(block) <= HARMLESS * kernels.maxAbs(blockAt(result, rows, cols)));
  });
  if (magnified.length === 0) return result;

  const iterated = byIteration(problem, balanced, ends);
  if (iterated && adoptSmallEntries(workspace, image, iterated, pairs)) return unbalanced();

  let plain: Panel;
  try {
    plain = f({ ...problem, order: 'kept' }, a, ends);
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
