// The matrix exponential by scaling and squaring with a Padé approximant of degree 13.
// Six products and a solve, and one product for each squaring. Norms of powers keep it from scaling too far.
// Al-Mohy and Higham, "A new scaling and squaring algorithm for the matrix exponential" (2009).
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, realPart, timesPowerOfTwo } from '../../scalar/numeric.js';
import { factorPartial } from '../lu/partial.js';
import { substitute } from '../lu/substitute.js';
import { norm1, scaleByPowerOfTwo } from '../scaling.js';

/** Within this norm the approximant is exact in double precision. */
const RADIUS = 4.25;

/** The first term of the approximant's error is this times A²⁷. */
const ERROR_TERM = 8.829961602018678e-36;

/** Σ weights[k]·terms[k], in a new panel. */
export function combine(workspace: Workspace, weights: readonly number[], terms: readonly Panel[]): Panel {
  const sum = workspace.matrix(terms[0].rows, terms[0].cols);
  terms.forEach((term, k) => {
    for (let j = 0; j < sum.cols; j++) workspace.kernels.axpy(weights[k], term.col(j), sum.col(j));
  });
  return sum;
}

/** The squarings that keep the error term small even if nothing in it cancels. */
function squaringsAgainstRounding(workspace: Workspace, a: Panel, norm: number): number {
  const { real } = workspace;
  const sizes = real.blank(a.rows, a.cols);
  sizes.map(abs, a);
  let sums = real.blank(a.rows);
  sums.fill(1);
  let logError = Math.log2(ERROR_TERM / norm) + 53;
  for (let k = 0; k < 27; k++) {
    sums = real.product(sizes.transpose(), sums);
    const largest = real.kernels.maxAbs(sums);
    if (largest === 0) return 0;
    real.kernels.divide(sums, largest);
    logError += Math.log2(largest);
  }
  return Math.ceil(logError / 26);
}

/** The result errs by about ε times the size of the powers of the matrix, so past this it has under two digits. */
const MOST_REACH = 1e14;

/** Whether every diagonal entry so outweighs the rest of its column that the exponential underflows. */
function decays({ kernels }: Workspace, a: Panel): boolean {
  return a
    .diagonal()
    .every((z, j) => realPart(z) + kernels.sumAbs(a.col(j, 0, j)) + kernels.sumAbs(a.col(j, j + 1)) < -750);
}

/** exp(a) in a new panel, in double precision. It spoils `a`, and the result may have overflowed. */
export function exponential(op: string, workspace: Workspace, a: Panel): Panel {
  const { kernels } = workspace;
  const triangular =
    a.every((value, i, j) => i <= j || abs(value) === 0) ||
    a.every((value, i, j) => i >= j || abs(value) === 0);
  if (decays(workspace, a)) return workspace.matrix(a.rows, a.rows);
  const diagonal = workspace.load(a.diagonal());
  // Far enough that the sixth power is in range.
  const early = Math.max(0, Math.ceil(Math.log2(kernels.maxAbs(a))) - 128);
  scaleByPowerOfTwo(workspace, a, -early);
  const a2 = workspace.product(a, a);
  const a4 = workspace.product(a2, a2);
  const a6 = workspace.product(a4, a2);
  const reach = Math.max(norm1(workspace, a4) ** (1 / 4), norm1(workspace, a6) ** (1 / 6));
  if (!triangular && timesPowerOfTwo(reach, early) > MOST_REACH) {
    throw new DomainError(
      `${op}: the matrix is so large that rounding it changes every digit of its exponential; take a shorter step`,
    );
  }
  const late = Math.max(
    0,
    Math.ceil(Math.log2(reach / RADIUS)),
    squaringsAgainstRounding(workspace, a, norm1(workspace, a)),
  );
  [a, a2, a4, a6].forEach((power, k) => scaleByPowerOfTwo(workspace, power, -late * Math.max(1, 2 * k)));

  const b = [1];
  for (let k = 0; k < 13; k++) b.push((b[k] * (13 - k)) / ((26 - k) * (k + 1)));
  const identity = workspace.identity(a.rows);
  const polynomial = (k: number): Panel => {
    const sum = combine(workspace, [b[k], b[k + 2], b[k + 4], b[k + 6]], [identity, a2, a4, a6]);
    kernels.gemm(1, a6, combine(workspace, [b[k + 8], b[k + 10], b[k + 12]], [a2, a4, a6]), 1, sum);
    return sum;
  };
  const parts = [polynomial(0), workspace.product(a, polynomial(1))];
  const [result, denominator] = [combine(workspace, [1, 1], parts), combine(workspace, [1, -1], parts)];
  substitute(kernels, denominator, { rows: factorPartial(kernels, denominator) }, result);

  for (let left = early + late; ; left--) {
    // A triangular matrix's diagonal is known at every stage, and restoring it stops errors from doubling.
    const unit = timesPowerOfTwo(1, -left);
    if (triangular)
      result
        .diagonal()
        .map((z) => (typeof z === 'number' ? Math.exp(z * unit) : z.mul(unit).exp()), diagonal);
    if (left === 0) return result;
    workspace.scoped(() => result.assign(workspace.product(result, result)));
  }
}
