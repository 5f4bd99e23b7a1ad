// The Padé approximants of degree 13 to exp(A) − I and of degree 7 to log(I + X), and how far to scale for the first.
// Six products and a solve; seven solves. Norms of powers keep the exponential from scaling too far.
// Al-Mohy and Higham, "A new scaling and squaring algorithm for the matrix exponential" (2009).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { timesPowerOfTwo, type Num } from '../../scalar/numeric.js';
import { factorPartial } from '../lu/partial.js';
import { substitute } from '../lu/substitute.js';
import { norm1 } from '../norms.js';
import { scaleByPowerOfTwo } from '../scaling.js';
import { sizesOf } from './parts.js';

/** That of the numerator and the denominator of the approximant to the exponential. */
const DEGREE = 13;

/** The error is to stay below 2 to minus this power, the rounding of a double. */
const PRECISION_BITS = 53;

/** Within this norm the approximant to the exponential is exact in double precision. */
const RADIUS = 4.25;

/** The first term of its error is this times A²⁷. */
const ERROR_TERM = 8.829961602018678e-36;

/** Entries up to 2 to this power have a sixth power in range. */
const MOST_EXPONENT = 128;

/** Within this norm of X the approximant to the logarithm is exact in double precision. */
export const LOGARITHM_RADIUS = 0.25;

/** The nodes and weights of the 7-point Gauss–Legendre rule on [−1, 1], from its middle outwards. */
const RULE = [
  [0, 0.4179591836734694],
  [0.4058451513773972, 0.3818300505051189],
  [0.7415311855993945, 0.27970539148927664],
  [0.9491079123427585, 0.1294849661688697],
];

/** Σ weights[k]·terms[k], added to `sum` or in a new panel. */
export function combine(
  workspace: Workspace,
  weights: readonly Num[],
  terms: readonly Panel[],
  sum = workspace.matrix(terms[0].rows, terms[0].cols),
): Panel {
  for (let j = 0; j < sum.cols; j++) {
    const column = sum.col(j);
    terms.forEach((term, k) => workspace.kernels.axpy(weights[k], term.col(j), column));
  }
  return sum;
}

/** (a + aᴴ) / 2, in a new panel. */
export function selfAdjointPart(workspace: Workspace, a: Panel): Panel {
  return combine(workspace, [0.5, 0.5], [a, workspace.load(a.adjoint())]);
}

/** b = a⁻¹·b, which spoils `a`. */
export function divideBy({ kernels }: Workspace, a: Panel, b: Panel): void {
  substitute(kernels, a, { rows: factorPartial(kernels, a) }, b);
}

/** The first, second, fourth and sixth powers of a·2^−squarings. */
export interface Powers {
  readonly powers: readonly Panel[];
  readonly squarings: number;
}

/** It scales `a` in place. */
export function powersOf(workspace: Workspace, a: Panel, squarings: number): Powers {
  scaleByPowerOfTwo(workspace, a, -squarings);
  const a2 = workspace.product(a, a);
  const a4 = workspace.product(a2, a2);
  return { powers: [a, a2, a4, workspace.product(a4, a2)], squarings };
}

/** The squarings, from `least` up, that keep the error term small even if nothing in it cancels. */
function squaringsAgainstRounding(workspace: Workspace, a: Panel, least: number): number {
  const { real } = workspace;
  const norm = norm1(workspace, a);
  const sizes = sizesOf(workspace, a);
  let sums = real.blank(a.rows).fill(1);
  let logError = Math.log2(ERROR_TERM / norm) + PRECISION_BITS;
  for (let left = 2 * DEGREE + 1; left > 0; left--) {
    if (!(logError + left * Math.log2(norm) > 2 * DEGREE * least)) return least;
    sums = real.product(sizes.transpose(), sums);
    const largest = real.kernels.maxAbs(sums);
    if (largest === 0) return least;
    real.kernels.divide(sums, largest);
    logError += Math.log2(largest);
  }
  return Math.max(least, Math.ceil(logError / (2 * DEGREE)));
}

/**
 * Scales `a` in place until the approximant is exact, and tells its `growthRate`: how fast its powers grew before. An entry
 * that only a chain of `depth` small ones leads to is then right by its own size too.
 */
export function scaleForExponential(
  workspace: Workspace,
  a: Panel,
  depth: number,
): Powers & { growthRate: number } {
  const early = Math.max(0, Math.ceil(Math.log2(workspace.kernels.maxAbs(a))) - MOST_EXPONENT);
  const { powers } = powersOf(workspace, a, early);
  const growthRate = Math.max(norm1(workspace, powers[2]) ** (1 / 4), norm1(workspace, powers[3]) ** (1 / 6));
  const least = Math.max(0, Math.ceil(Math.log2((growthRate + timesPowerOfTwo(depth, -early)) / RADIUS)));
  const late = workspace.scoped(() => squaringsAgainstRounding(workspace, a, least));
  powers.forEach((power, k) => scaleByPowerOfTwo(workspace, power, -late * Math.max(1, 2 * k)));
  return { powers, squarings: early + late, growthRate: timesPowerOfTwo(growthRate, early) };
}

/** exp(A) − I in a new panel, from the powers of a scaled A. */
export function exponentialLessIdentity(workspace: Workspace, [a, a2, a4, a6]: readonly Panel[]): Panel {
  const b = [1];
  for (let k = 0; k < DEGREE; k++) b.push((b[k] * (DEGREE - k)) / ((2 * DEGREE - k) * (k + 1)));
  const { kernels } = workspace;
  const polynomial = (k: number): Panel => {
    const sum = workspace.matrix(a.rows, a.rows);
    const evens = (from: number, to?: Panel): Panel =>
      combine(workspace, [b[from], b[from + 2], b[from + 4]], [a2, a4, a6], to);
    sum.diagonal().fill(b[k]);
    workspace.scoped(() => kernels.gemm(1, a6, evens(k + 8), 1, evens(k + 2, sum)));
    return sum;
  };
  // (even + odd) / (even − odd) − 1 = 2·odd / (even − odd).
  const odd = workspace.matrix(a.rows, a.rows);
  workspace.scoped(() => kernels.gemm(1, a, polynomial(1), 1, odd));
  workspace.scoped(() => divideBy(workspace, combine(workspace, [-1], [odd], polynomial(0)), odd));
  kernels.scale(2, odd);
  return odd;
}

/**
 * Whether the approximant to the logarithm is exact for an X of this `norm`, after so many `roots`. Each link in a
 * chain of `depth` entries counts as 1, whatever its units, and each root halves it.
 */
export function isWithinLogarithmRadius(norm: number, depth: number, roots: number): boolean {
  return norm + timesPowerOfTwo(depth, -roots) <= LOGARITHM_RADIUS;
}

/** log(I + X) in a new panel: the integral of (I + s·X)⁻¹·X over [0, 1]. */
export function logarithmNearIdentity(workspace: Workspace, x: Panel, shape: 'upper' | 'full'): Panel {
  const sum = workspace.matrix(x.rows, x.rows);
  for (const [distance, weight] of RULE) {
    for (const node of new Set([(1 - distance) / 2, (1 + distance) / 2])) {
      workspace.scoped(() => {
        const divisor = combine(workspace, [node], [x], workspace.identity(x.rows));
        const term = workspace.load(x);
        if (shape === 'upper') workspace.kernels.trsm(divisor, 'upper', 'stored', term);
        else divideBy(workspace, divisor, term);
        combine(workspace, [weight / 2], [term], sum);
      });
    }
  }
  return sum;
}
