// A function of a matrix through its balanced form: f(A) = D·f(D⁻¹·A·D)·D⁻¹. Undoing D can magnify the errors in small
// entries, as of a nearly triangular matrix. Those are then found a second way, and kept if the two ways agree.
// Watkins, "A case where balancing is harmful" (2006).
import { CofactorError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { isGapOfRounding } from '../negligible-functions.js';
import { byIteration } from './iterated.js';
import { blockAt, pairsOf, spansOf, type Ends, type Span } from './parts.js';
import type { Problem } from './problem.js';

/** An error that grows by no more than this is not worth a second try. */
const HARMLESS = 4;

/** Balancing that lowers the largest entry by no more than this has not made the matrix any tamer. */
const IDLE_GAIN = 4;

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
 * Takes from `plain`, found without balancing, each entry that is surer there. An entry of `block` errs by `epsilon`
 * times its entry in `bounds`. `plain` may have no digit at all, so it must agree that far.
 */
function adoptSurerEntries(
  { kernels }: Workspace,
  block: Panel,
  plain: Panel,
  bounds: Panel,
  epsilon: number,
): void {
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
    return largest < bound && gap > HARMLESS * error && isGapOfRounding(gap, bound, n, epsilon)
      ? plain.get(i, j)
      : z;
  });
}

/** `f` of the block triangular `a`, which both leave as it is. */
export function throughBalancing(problem: Problem, a: Panel, ends: Ends, f: (a: Panel) => Panel): Panel {
  const { workspace } = problem;
  const { kernels, real } = workspace;
  const balanced = workspace.load(a);
  const exponents = balance(workspace, balanced);
  const image = f(balanced);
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
    plain = f(a);
  } catch (error) {
    if (error instanceof CofactorError) return result;
    throw error;
  }
  // If balancing was not needed, half the digits are agreement enough, which leaves room for an ill-conditioned function.
  const idle = spansOf(ends).every(
    (span) => kernels.maxAbs(blockAt(a, span)) <= IDLE_GAIN * kernels.maxAbs(blockAt(balanced, span)),
  );
  const epsilon = idle ? Math.sqrt(Number.EPSILON) : Number.EPSILON;
  for (const [rows, cols] of magnified) {
    const [block, others, limits] = [result, plain, bounds].map((m) => blockAt(m, rows, cols));
    adoptSurerEntries(workspace, block, others, limits, epsilon);
  }
  return result;
}
