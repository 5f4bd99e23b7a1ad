// A function of a matrix through its balanced form: f(A) = D·f(D⁻¹·A·D)·D⁻¹. Undoing D can magnify the errors of a
// nearly triangular matrix, so there the work is done twice, and each entry comes from the way with the smaller bound.
// Watkins, "A case where balancing is harmful" (2006).
import { CofactorError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { isFactorizationNoise } from '../negligible-functions.js';
import { blockAt, spansOf, type Ends } from './parts.js';

/** Errors that grow by no more than this beside the largest entry are not worth a second try. */
const HARMLESS = 4;

/** Balancing that lowers the largest entry by no more than this has not made the matrix any tamer. */
const IDLE_GAIN = 4;

/** `f` of the block triangular `a`, which both leave as it is. */
export function throughBalancing(workspace: Workspace, a: Panel, ends: Ends, f: (a: Panel) => Panel): Panel {
  const { kernels } = workspace;
  const balanced = workspace.load(a);
  const exponents = balance(workspace, balanced);
  const image = f(balanced);
  if (exponents.every((e) => e === 0)) return image;
  const result = workspace.load(image);
  scaleSimilar(
    result,
    exponents.map((e) => -e),
  );

  // An entry errs in proportion to the largest of its block in the balanced image, brought back to its own units.
  const spans = spansOf(ends);
  const pairs = spans.flatMap((cols, k) => spans.slice(0, k + 1).map((rows) => ({ rows, cols })));
  const bounds = workspace.real.blank(a.rows, a.rows);
  const magnified = pairs.filter(({ rows, cols }) => {
    const largest = kernels.maxAbs(blockAt(image, rows, cols));
    const block = blockAt(bounds, rows, cols).map((_, i, j) =>
      timesPowerOfTwo(largest, exponents[rows.start + i] - exponents[cols.start + j]),
    );
    return !(workspace.real.kernels.maxAbs(block) <= HARMLESS * kernels.maxAbs(blockAt(result, rows, cols)));
  });
  if (magnified.length === 0) return result;

  let plain: Panel;
  try {
    plain = f(a);
  } catch (error) {
    if (error instanceof CofactorError) return result;
    throw error;
  }
  // The second way may have no digit at all, so it must agree with the first: to rounding if balancing was needed,
  // and otherwise to half the digits, which leaves room for an ill-conditioned function.
  const idle = spans.every(
    (span) => kernels.maxAbs(blockAt(a, span)) <= IDLE_GAIN * kernels.maxAbs(blockAt(balanced, span)),
  );
  const epsilon = idle ? Math.sqrt(Number.EPSILON) : Number.EPSILON;
  for (const { rows, cols } of magnified) {
    const [others, limits] = [blockAt(plain, rows, cols), blockAt(bounds, rows, cols)];
    const largest = kernels.maxAbs(others);
    blockAt(result, rows, cols).map((z, i, j) => {
      const [other, bound] = [others.get(i, j), abs(limits.get(i, j))];
      return largest < bound && isFactorizationNoise(abs(sub(z, other)), bound, a.rows, epsilon) ? other : z;
    });
  }
  return result;
}
