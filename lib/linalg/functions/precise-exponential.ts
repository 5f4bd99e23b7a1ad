// The exponential of a matrix so far from normal that squaring cancels its digits: Taylor's series and the squarings
// in two or three times the precision. It costs some tens of times the plain way.
// Moler and Van Loan, "Nineteen dubious ways to compute the exponential of a matrix" (2003), on the hump.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { range } from '../permute.js';
import { PreciseVector, type Depth } from '../refine/precise-vector.js';
import { scaleByPowerOfTwo } from '../scaling.js';
import { combine } from './pade.js';
import { blockAt, spansOf, type Ends } from './parts.js';

/**
 * Within this norm, the series of this degree is exact in double precision. That is enough: what it leaves out, and
 * the rounding of its coefficients, are functions of the matrix, which squaring does not magnify as it does noise.
 */
const [RADIUS, DEGREE] = [0.5, 15];

/** If a result is right to this share, the next precision has sixteen digits more. */
const AGREEMENT = 0.1;

/** Three times the precision has no fast kernel, and past this order takes more than seconds. */
const MOST_TRIPLE_ORDER = 100;

/** exp(a) in a new panel, with each number held in `depth` doubles. */
function exponentialAtDepth(workspace: Workspace, a: Panel, squarings: number, depth: Depth): Panel {
  const n = a.rows;
  const zero = workspace.matrix(n);
  const vector = (): PreciseVector => new PreciseVector(workspace, zero, depth);
  const columns = range(n).map(vector);
  // Negated, since a precise vector subtracts.
  const factor = range(depth).map(() => workspace.blank(n, n));
  /** Each column becomes its image under the negated sum of `parts`, and `diagonal` is added. */
  const advance = (parts: readonly Panel[], diagonal: number): void =>
    columns.forEach((column, j) =>
      workspace.scoped(() => {
        const next = vector();
        next.parts[0].set(j, 0, diagonal);
        for (const part of parts) next.subtractImage(part, column);
        next.rounded();
        column.parts.forEach((part, k) => part.assign(next.parts[k]));
      }),
    );

  scaleByPowerOfTwo(workspace, factor[0].assign(a), -squarings);
  workspace.kernels.scale(-1, factor[0]);
  const factorials = [1];
  for (let k = 1; k <= DEGREE; k++) factorials.push(k * factorials[k - 1]);
  for (const factorial of factorials.reverse()) advance([factor[0]], 1 / factorial);
  for (let left = squarings; ; left--) {
    factor.forEach((part, k) => columns.forEach((column, j) => part.col(j).assign(column.parts[k])));
    if (left === 0) return factor[0];
    for (const part of factor) workspace.kernels.scale(-1, part);
    advance(factor, 0);
  }
}

/**
 * exp(a), by the least precision that the one before it confirms. `plain` is the result in double precision, and
 * `norm` is what the scaling must bring down.
 */
export function preciseExponential(
  op: string,
  workspace: Workspace,
  { a, ends, norm }: { a: Panel; ends: Ends; norm: number },
  plain: Panel,
): Panel {
  const squarings = Math.max(0, Math.ceil(Math.log2(norm / RADIUS)));
  const depths: Depth[] = a.rows <= MOST_TRIPLE_ORDER ? [2, 3] : [2];
  let rough = plain;
  for (const depth of depths) {
    const fine = exponentialAtDepth(workspace, a, squarings, depth);
    const gap = combine(workspace, [1, -1], [fine, rough]);
    const isConfirmed = spansOf(ends).every((span) => {
      const [error, size] = [gap, fine].map((m) => workspace.kernels.maxAbs(blockAt(m, span)));
      return error <= AGREEMENT * size && size < Infinity;
    });
    if (isConfirmed) return fine;
    rough = fine;
  }
  // The caller refuses an overflow as such.
  if (!(workspace.kernels.maxAbs(rough) < Infinity)) return rough;
  throw new DomainError(
    `${op}: the matrix is so far from normal that rounding changes every digit of its exponential; take a shorter step, or use a basis in which it is triangular`,
  );
}
