// A function of a matrix through its balanced form: f(A) = D·f(D⁻¹·A·D)·D⁻¹. Undoing D can magnify the errors in small
// entries, as of a nearly triangular matrix. Those are then found a second way, by iteration or else without balancing.
// Watkins, "A case where balancing is harmful" (2006).
import { CofactorError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { isCouplingFaint, isFactorizationNoise, isGapOfRounding } from '../negligible.js';
import { range } from '../permute.js';
import { byIteration } from './iterated.js';
import { combine } from './pade.js';
import { blockAt, pairsOf, sizesOf, spansOf, type Ends, type Span } from './parts.js';
import type { Problem } from './problem.js';

/** An error that grows by no more than this is not worth a second try. */
const HARMLESS = 4;

/** Results this close treat each eigenvalue alike, where one at zero or on the cut could go either way. */
const SAME_BRANCH = 1e-10;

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

/** Whether undoing the balance makes the error of some entry much more than rounding beside the largest of its block. */
function magnifiesErrors(
  { kernels }: Workspace,
  image: Panel,
  result: Panel,
  ends: Ends,
  exponents: readonly number[],
): boolean {
  const of = ({ start, size }: Span): number[] => exponents.slice(start, start + size);
  return pairsOf(ends).some(([rows, cols]) => {
    const [before, after] = [image, result].map((m) => kernels.maxAbs(blockAt(m, rows, cols)));
    return !(timesPowerOfTwo(before, Math.max(...of(rows)) - Math.min(...of(cols))) <= HARMLESS * after);
  });
}

function isSameBranch(workspace: Workspace, image: Panel, other: Panel, ends: Ends): boolean {
  const gap = combine(workspace, [1, -1], [image, other]);
  const largest = (m: Panel, span: Span): number => workspace.kernels.maxAbs(blockAt(m, span));
  return spansOf(ends).every((span) => largest(gap, span) <= SAME_BRANCH * largest(image, span));
}

/** A copy of `a` without its faint entries. A nearly triangular matrix is then triangular, and needs no rotation. */
function pruned(workspace: Workspace, a: Panel, balanced: Panel): Panel {
  const diagonal = range(a.rows).map((i) => abs(a.get(i, i)));
  return workspace
    .load(a)
    .map((z, i, j) =>
      isCouplingFaint(abs(z), abs(balanced.get(i, j)), Math.min(diagonal[i], diagonal[j])) ? 0 : z,
    );
}

/** `f` of the block triangular `a`, which both leave as it is. */
export function throughBalancing(
  problem: Problem,
  a: Panel,
  ends: Ends,
  f: (problem: Problem, a: Panel, ends: Ends) => Panel,
): Panel {
  const { workspace } = problem;
  const balanced = workspace.load(a);
  const exponents = balance(workspace, balanced);
  const image = f(problem, balanced, ends);
  if (exponents.every((e) => e === 0)) return image;
  const undoing = exponents.map((e) => -e);
  const result = workspace.load(image);
  scaleSimilar(result, undoing);
  if (!magnifiesErrors(workspace, image, result, ends, exponents)) return result;

  const iterated = byIteration(problem, balanced, ends);
  if (iterated && isSameBranch(workspace, image, iterated, ends)) {
    scaleSimilar(iterated, undoing);
    return iterated;
  }

  // The result without balancing may have no digit at all, so it must show that it is the better.
  try {
    const given = pruned(workspace, a, balanced);
    const plain = f(problem, given, ends);
    // Whichever way finds the small eigenvalues better does so for every function, and a root can be checked.
    const missedBy = (m: Panel, known: Panel): number =>
      diagonalResidual(workspace, m, problem.p === 0.5 ? known : f({ ...problem, p: 0.5 }, m, ends));
    const missed = missedBy(balanced, image);
    const missedPlainly = missedBy(given, plain);
    if (!isGapOfRounding(missed, 1, a.rows) && HARMLESS * missedPlainly < missed) return plain;
    // What does not even commute with `a` is the function of no matrix near it.
    const commutator = commutatorOf(workspace, a, result);
    const terms = workspace.kernels.maxAbs(a) * workspace.kernels.maxAbs(result);
    if (isFactorizationNoise(commutator, terms, 1, Number.EPSILON)) return result;
    // A few roundings more in the large entries are no reason to lose the small eigenvalues.
    if (HARMLESS * missed < missedPlainly && isGapOfRounding(commutator, terms, a.rows)) return result;
    return HARMLESS * commutatorOf(workspace, a, plain) < commutator ? plain : result;
  } catch (error) {
    if (error instanceof CofactorError) return result;
    throw error;
  }
}
