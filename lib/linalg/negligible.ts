// When a number may be taken for zero. Each test compares it with the numbers that it was computed from, never
// with a larger one that only stands elsewhere in the matrix, so that the units of the variables do not matter.
import type { Panel } from '../kernels/panel.js';
import type { FloatKernels } from '../kernels/portable/float.js';
import { abs, isZero, mul, sub, type Num } from '../scalar/numeric.js';
import type { Scalar } from '../scalar/scalar.js';
import { sizeAt } from './entries.js';
import { largestOf } from './norms.js';
import type { Inexact } from './rotation/inexact.js';

// Symmetry

/** A filter's P − K·H·P is unsymmetric by 1e-5 of its own scale. A mistake is unsymmetric by all of it. */
const LOCAL_ASYMMETRY = 0.01;

/** Conditioning on an exact measurement leaves nothing in a row but rounding, of this many ε of the whole. */
const ROUNDING_OF_THE_WHOLE = 512;

/**
 * Whether a(i, j) and its mirror image, `difference` apart, may be taken for equal. `local` is √|a(i, i)·a(j, j)|
 * and `largest` is the largest coefficient.
 */
export function isAsymmetryNegligible(
  difference: number,
  local: number,
  largest: number,
  epsilon: number,
): boolean {
  return difference <= LOCAL_ASYMMETRY * local && difference <= Math.sqrt(epsilon) * largest;
}

/** An asymmetry within this share of `local` passes that test whatever `largest` is, with room for rounding. */
export function plainAsymmetry(epsilon: number): number {
  return Math.sqrt(epsilon) / 2;
}

/** Whether an asymmetry may be all that cancellation left of a row of a singular matrix. */
export function isAsymmetryOfNullRow(difference: number, largest: number, epsilon: number): boolean {
  return difference <= ROUNDING_OF_THE_WHOLE * epsilon * largest;
}

// Rank

/** Below this share of the largest singular value or pivot, one counts as zero. Rounding grows with the size. */
export function rankThreshold(rows: number, cols: number, epsilon: number): number {
  return Math.min(Math.max(rows, cols) * epsilon, Math.sqrt(epsilon));
}

/** A column that was computed from a few others in single precision differs from them by up to this many ε. */
const ROUNDING_OF_A_COLUMN = 8;

/**
 * Below this share of its length, what is left of a column makes it dependent, in a fit computed in double precision.
 * There an intercept beside a full set of dummies leaves 220ε at 100,000 rows. Data in single precision have only
 * their own rounding to allow for, which does not grow with the rows.
 */
export function dependenceThreshold(rows: number, cols: number, epsilon: number): number {
  const ofData = Math.max(ROUNDING_OF_A_COLUMN, Math.min(rows, cols)) * epsilon;
  return Math.max(
    rankThreshold(rows, cols, Number.EPSILON),
    Math.min(ofData, rankThreshold(rows, cols, epsilon)),
  );
}

/** Without pivoting by size, a dependent column keeps this many ε of its length even in the smallest matrix. */
const ROUNDING_WITHOUT_PIVOTING = 128;

/** As {@link dependenceThreshold}, for columns that come in an order that was chosen for sparsity. */
export function sparseDependenceThreshold(rows: number, cols: number, epsilon: number): number {
  return dependenceThreshold(rows, cols, epsilon) + ROUNDING_WITHOUT_PIVOTING * Number.EPSILON;
}

/** A random probe may see this much less of a combination than there is; and a long column leaves this much rounding. */
const SUSPECT = { ofData: 512, ofArithmetic: 1e-11 };

/** A combination of unit columns that seems shorter than this, with coefficients up to 1, may be zero. */
export function suspectCombination(threshold: number, epsilon: number): number {
  return Math.max(threshold, SUSPECT.ofData * epsilon, SUSPECT.ofArithmetic);
}

/** The ε of their length that the terms of a combination lose to reflections, and to the rounding of the data. */
const ROUNDING_OF_TERMS = { ofArithmetic: 32, ofData: 2 };

/** What may be left of a column of this `length` that is a sum of multiples of others, whose length together is `terms`. */
export function remainderOfDependent(
  length: number,
  terms: number,
  threshold: number,
  epsilon: number,
): number {
  const { ofArithmetic, ofData } = ROUNDING_OF_TERMS;
  return threshold * length + (ofArithmetic * Number.EPSILON + ofData * epsilon) * terms;
}

// Multigrid

/** The products that make a coarse matrix leave up to this many ε of their terms. */
const ROUNDING_OF_COARSENING = 64;

/** Whether xᴴ·A·x is what rounding left of its `terms`, so that x is in the kernel. The data have the precision `epsilon`. */
export function isEnergyNegligible(energy: number, terms: number, epsilon: number): boolean {
  return energy <= (ROUNDING_OF_COARSENING * Number.EPSILON + epsilon) * terms;
}

/** Whether a mode adds nothing to the earlier ones on an aggregate: `left` and `removed` are squared lengths. */
export function isModeRepeated(left: number, removed: number): boolean {
  return left <= Number.EPSILON * removed + UNDERFLOW;
}

// Semidefinite matrices

/** A last pivot just above the cut was rounding too, and has magnified what followed it by up to this factor. */
const REMAINDER_GROWTH = 32;

/** The sizes by which an entry (i, j) of what is left of a matrix of this order is judged. */
export interface Origin {
  readonly order: number;
  readonly epsilon: number;
  /** √|a(i, i)·a(j, j)|, before any elimination. */
  readonly local: number;
  /** The largest diagonal entry, before any elimination. */
  readonly largest: number;
}

/** Whether a pivot is what rounding left of its own diagonal entry. Its neighbours' rounding may add a little. */
export function isPivotNegligible(size: number, { order, epsilon, local, largest }: Origin): boolean {
  return size <= order * epsilon * Math.min(REMAINDER_GROWTH * local, largest);
}

/** A pivot that keeps this share of its own diagonal entry passes that test whatever `largest` is. */
export function plainPivotShare(order: number, epsilon: number): number {
  return 2 * REMAINDER_GROWTH * order * epsilon;
}

/** Whether an entry that no pivot removed leaves the matrix semidefinite in the units of its own row and column. */
export function isRemainderNegligible(size: number, { order, epsilon, local }: Origin): boolean {
  return size <= REMAINDER_GROWTH * order * epsilon * local;
}

/** Whether it may have been left by the cancellation that made the matrix, as in a conditioned covariance. */
export function isRemainderExcused(size: number, { order, epsilon, largest }: Origin): boolean {
  return size <= REMAINDER_GROWTH * order * epsilon * largest;
}

/** Whether an excused entry is small in its own units too, as in I − u·uᵀ, so that its sign means nothing. */
export function isRemainderSignless(size: number, { epsilon, local }: Origin): boolean {
  return size <= 2 * REMAINDER_GROWTH * Math.sqrt(epsilon) * local;
}

/**
 * Whether a pivot of a sparse factorisation is what rounding left of `terms`, the size of all that was summed into it.
 * Only the `steps` that led to it add their rounding: a graph's Laplacian leaves up to one ε for each vertex.
 */
export function isSparsePivotNegligible(
  size: number,
  terms: number,
  steps: number,
  epsilon: number,
): boolean {
  return size <= rankThreshold(FEW_ROUNDINGS * steps, 1, epsilon) * terms;
}

// Deflation: when an iteration for eigenvalues or singular values may take an off-diagonal entry for zero

/** Below this an entry is within a few digits of underflow, and no sweep can be trusted to shrink it further. */
const UNDERFLOW = 1e-306;

/**
 * Whether `coupling` may be dropped from between the diagonal entries `first` and `second`. That moves each
 * eigenvalue by `tolerance` of its own size, however unequal the two are.
 */
export function isCouplingNegligible(
  coupling: number,
  first: number,
  second: number,
  tolerance: number,
): boolean {
  const size = Math.abs(coupling);
  const p = Math.abs(first);
  const q = Math.abs(second);
  // Most couplings are past both entries' roundings or within both, which spares the roots.
  if (size > tolerance * (p + q)) return size < UNDERFLOW;
  return (
    (size <= tolerance * p && size <= tolerance * q) ||
    size <= tolerance * Math.sqrt(p) * Math.sqrt(q) + UNDERFLOW
  );
}

/**
 * Whether `coupling` may be dropped from a bidiagonal matrix. `inverseSum` is the sum of magnitudes in the nearest
 * column of the inverse of the part on one side of it, by Demmel and Kahan's recurrence. The neighbours alone do not
 * tell: the diagonal (η², 1, 1, η²) under (1, η, 1) has the singular value η³, which is lost with η.
 */
export function isSuperdiagonalNegligible(coupling: number, inverseSum: number, tolerance: number): boolean {
  const size = Math.abs(coupling);
  return size * inverseSum <= tolerance || size < UNDERFLOW;
}

/**
 * Whether two columns at this `cosine` need no rotation, the shorter being `ratio` of the longer. The vectors of a
 * graded matrix have components as small as that ratio, which a plain test of the cosine would leave without a digit.
 */
export function isCosineNegligible(cosine: number, ratio: number, tolerance: number): boolean {
  return cosine <= tolerance * ratio;
}

/**
 * What divide and conquer may drop or add where it joins two halves of norm 1 to 2. This one does look at the whole, so
 * it only ever gets a matrix that is not graded.
 */
export function deflationTolerance(epsilon: number): number {
  return 2 * epsilon;
}

// The general eigenproblem

/** Below this a subdiagonal entry cannot shrink by another ε without underflow. Its block's largest is not small. */
function underflowFloor({ tiny, epsilon }: Scalar<Num>): number {
  return tiny / epsilon;
}

/** The subdiagonal entries next to t(k, k − 1), which carry the size of complex pairs on either side of it. */
function subdiagonalNeighbours(t: Panel, k: number): number {
  return (k > 1 ? sizeAt(t, k - 1, k - 2) : 0) + (k + 1 < t.rows ? sizeAt(t, k + 1, k) : 0);
}

/**
 * Whether t(k, k − 1) of a Hessenberg matrix may be dropped: it is rounding beside its diagonal neighbours, and it
 * moves the eigenvalue at t(k, k) by less than ε of that value's own size. The first test alone loses the small
 * eigenvalues of a graded matrix. Ahues and Tisseur, "A new deflation criterion for the QR algorithm" (1997).
 */
export function isSubdiagonalNegligible(t: Panel, k: number): boolean {
  const below = sizeAt(t, k, k - 1);
  if (below <= underflowFloor(t.scalar)) return true;
  const { epsilon } = t.scalar;
  const corner = sizeAt(t, k, k);
  if (below > epsilon * (sizeAt(t, k - 1, k - 1) + corner || subdiagonalNeighbours(t, k))) return false;
  const above = sizeAt(t, k - 1, k);
  const gap = abs(sub(t.get(k - 1, k - 1), t.get(k, k)));
  const scale = Math.max(below, above) + Math.max(corner, gap);
  return below * (above / scale) <= Math.max(underflowFloor(t.scalar), epsilon * corner * (gap / scale));
}

/** Whether it may be dropped before any sweep has put the larger eigenvalues first: it must spare the one above too. */
export function isSubdiagonalIdle(t: Panel, k: number): boolean {
  const smaller = Math.min(sizeAt(t, k - 1, k - 1), sizeAt(t, k, k));
  const below = sizeAt(t, k, k - 1);
  return (
    below <= t.scalar.epsilon * smaller &&
    below * (sizeAt(t, k - 1, k) / smaller) <= t.scalar.epsilon * abs(sub(t.get(k - 1, k - 1), t.get(k, k)))
  );
}

/**
 * Whether t(k, k − 1) is within the rounding that each sweep adds to it from the entries around it. An iteration
 * that has stalled can do no better: between equal eigenvalues, or on a zero diagonal, the test above asks for zero.
 */
export function isSubdiagonalRounding(t: Panel, k: number): boolean {
  const beside = sizeAt(t, k - 1, k - 1) + sizeAt(t, k, k) + subdiagonalNeighbours(t, k);
  return sizeAt(t, k, k - 1) <= t.scalar.epsilon * beside;
}

/**
 * Whether t(k, k − 1) is rounding beside any entry of its unreduced block within two places, those above the diagonal too. It is the
 * last resort, for a matrix so far out of balance that the sweeps underflow and change nothing.
 */
export function isSubdiagonalSwamped(t: Panel, k: number): boolean {
  const first = k > 1 && !isZero(t.get(k - 1, k - 2)) ? k - 2 : k - 1;
  const end = k + 1 < t.rows && !isZero(t.get(k + 1, k)) ? k + 2 : k + 1;
  const least = sizeAt(t, k, k - 1) / t.scalar.epsilon;
  return !t.block(first, first, end - first, end - first).every((x) => abs(x) < least);
}

/** Whether an entry of this `size` is rounding beside the eigenvalues of the Schur form `t` from `first` to `last`. */
export function isSpikeNegligible(size: number, t: Panel, first: number, last: number): boolean {
  const paired = first < last ? Math.sqrt(sizeAt(t, first, last)) * Math.sqrt(sizeAt(t, last, first)) : 0;
  return size <= Math.max(underflowFloor(t.scalar), t.scalar.epsilon * (sizeAt(t, last, last) + paired));
}

/** A smaller difference between `value` and another eigenvalue is rounding, and is raised to this before dividing. */
export function leastEigenvalueGap(value: Num, { epsilon, tiny }: Scalar<Num>): number {
  return Math.max(epsilon * abs(value), tiny);
}

/** Without balancing, the residual of an eigenvector stays under this many n·ε. */
const RESIDUAL_OF_ROUNDING = 4;

/**
 * The 1-norm of A·v − λ·v that rounding explains, for a unit v. `columnNorm` is the largest 1-norm of the columns of A
 * that v uses, so that a huge entry elsewhere excuses nothing.
 */
export function negligibleResidual(n: number, columnNorm: number, epsilon: number): number {
  return RESIDUAL_OF_ROUNDING * n * epsilon * columnNorm;
}

// A few eigenpairs

/**
 * The residual below which a Ritz pair of a search in double precision cannot improve. `largest` is the largest value that
 * the search has not locked away, and `noise` is the rounding that the products have shown, if any.
 */
export function ritzFloor(largest: number, noise: number): number {
  return FEW_ROUNDINGS * Math.max(Number.EPSILON * largest, noise);
}

/** Each restart of a search in double precision adds its rounding, and there may be thousands. */
const ROUNDINGS_OF_A_SEARCH = 4096;

/** The products of an operator in single precision leave this many ε in a residual. */
const ROUNDINGS_OF_PRODUCTS = 64;

/** The share of ‖A‖·‖x‖ in the residual of a pair that rounding explains, for products with this `epsilon`. */
export function negligiblePairResidual(epsilon: number): number {
  return Math.max(ROUNDINGS_OF_A_SEARCH * Number.EPSILON, ROUNDINGS_OF_PRODUCTS * epsilon);
}

// Pencils and matrix equations

/**
 * Whether s(k, k − 1) of a Hessenberg and triangular pair may be dropped: the test of `isSubdiagonalNegligible`, with the
 * determinant of the 2×2 pencil at its last eigenvalue.
 */
export function isPencilSplit(s: Panel, t: Panel, k: number): boolean {
  const below = sizeAt(s, k, k - 1);
  if (below <= underflowFloor(s.scalar)) return true;
  const { epsilon } = s.scalar;
  const corner = sizeAt(s, k, k);
  if (below > epsilon * (sizeAt(s, k - 1, k - 1) + corner || subdiagonalNeighbours(s, k))) return false;
  const shifted = (j: number): number =>
    abs(sub(mul(s.get(k - 1, j), t.get(k, k)), mul(s.get(k, k), t.get(k - 1, j))));
  return below * shifted(k) <= epsilon * corner * shifted(k - 1);
}

/** A row or column of a singular matrix that is meant, though tiny, keeps this share of its size in any pivot. */
const KEPT_BY_A_LINE = 1 / 1024;

/** What reflections and rotations leave in the place of the zero pivots of a singular `b`, whose largest entry is about 1. */
export function noiseOfSingular(kernels: FloatKernels, b: Panel, epsilon: number): number {
  let [squares, least] = [0, Infinity];
  for (let k = 0; k < b.rows; k++) {
    const length = kernels.norm(b.col(k));
    squares += length * length;
    least = Math.min(least, length || Infinity, kernels.norm(b.row(k)) || Infinity);
  }
  return Math.min(FEW_ROUNDINGS * epsilon * Math.sqrt(squares), KEPT_BY_A_LINE * least);
}

/** An exchange of two blocks of a Schur form takes up to eight rotations. */
const ROUNDING_OF_AN_EXCHANGE = 32;

/** Whether what an exchange leaves below its blocks is rounding beside the `largest` entry that took part. */
export function isExchangeStable(dropped: number, largest: number, epsilon: number): boolean {
  return dropped <= ROUNDING_OF_AN_EXCHANGE * epsilon * largest;
}

/** Whether an entry of a residual is rounding beside the sum of the magnitudes of its `terms`. */
export function isResidualNegligible(size: number, terms: number, epsilon: number): boolean {
  return size <= FEW_ROUNDINGS * epsilon * terms;
}

/** Whether an equation that may miss this much of a right-hand side may be singular, when it would miss the `whole`. */
export function isProbeLost(missed: number, whole: number): boolean {
  return !(FEW_ROUNDINGS * missed < whole);
}

// Matrix functions

/** A step of a few operations leaves up to this many ε, and a sum of n such steps n times that. */
const FEW_ROUNDINGS = 4;

/** Added to the order, for the roundings that even the smallest product or factorization has. */
const FIXED_ROUNDINGS = 16;

/** Ten digits: terms that cancelled agree so far, and the entries of a small rotation do not. */
const NEARLY_MIRRORED = 1e-10;

/**
 * Whether an entry mirrors its partner closely enough for a function to read only one of them. Nothing else is a
 * measure: the logarithm of a small rotation is all in a difference that is tiny beside the diagonal.
 */
export function isMirrored(difference: number, entry: number, epsilon: number): boolean {
  return difference <= FEW_ROUNDINGS * epsilon * entry;
}

/** Whether it does so but for what the cancellation of its terms explains. */
export function isNearlyMirrored(difference: number, entry: number): boolean {
  return difference <= NEARLY_MIRRORED * entry;
}

/**
 * Whether an asymmetry is the rounding of a product like X·W·Xᴴ, where `scale` is √|aᵢᵢ·aⱼⱼ|. It may be dropped from
 * a singular matrix, whose roots change by far more when it is rounded, and from a graded one that is nearly mirrored.
 */
export function isAsymmetryOfProduct(difference: number, scale: number, n: number, epsilon: number): boolean {
  return difference <= FEW_ROUNDINGS * n * epsilon * scale;
}

/**
 * What conditioning a covariance leaves in the place of zeros, as asymmetry or as negative eigenvalues. It depends on
 * units, so it only ever excuses a matrix that would otherwise be refused.
 */
export function noiseOfCovariance(largest: number, n: number, epsilon: number): number {
  return n * epsilon * largest;
}

/** Whether an eigenvalue or a residual may be what such rows left of a zero, in a product of two covariances. */
export function isNoiseOfNullRow(size: number, largest: number, epsilon: number): boolean {
  return size <= ROUNDING_OF_THE_WHOLE * epsilon * largest;
}

/** What rounding leaves of a variable is no less than this share of one rounding of the largest, in like units. */
const LEAST_LEFTOVER = 1 / 4096;

/** An entry of this size was meant, and the largest beside it is a penalty. */
const PLAIN_ENTRY = 1 / 64;

/**
 * Whether an unsymmetric part of this `size`, for which a root would be refused, may be such noise. A matrix with a
 * penalty looks the same, so being small is not enough: it must be near one `rounding` of the largest, and far below 1.
 */
export function mayBeLeftover(size: number, rounding: number): boolean {
  return size >= LEAST_LEFTOVER * rounding && size < PLAIN_ENTRY;
}

/**
 * Whether the Rayleigh quotient vᴴ·A·v is zero within its error bound, where `terms` is |v|ᵀ·|A|·|v|. A positive one
 * has a harmless root, so it is dropped only if double precision cannot tell it from zero. A negative one would make
 * the root imaginary, so it gets all the rounding of the caller's precision.
 */
export function isQuotientZero(quotient: number, terms: number, n: number, epsilon: number): boolean {
  return quotient <= Number.EPSILON * terms && quotient >= -FEW_ROUNDINGS * n * epsilon * terms;
}

/**
 * Whether an eigenvalue may be a zero that rounding has moved, so that the rank is worth finding. The product of two
 * singular covariances has ill-conditioned eigenvalues, which move by far more than ε.
 */
export function mayBeZeroEigenvalue(size: number, largest: number, epsilon: number): boolean {
  return size <= Math.sqrt(epsilon) * largest;
}

/**
 * The shares of the largest singular value of an equilibrated block below which one is zero. A block that `solve`
 * refuses is cut at `singular`. Any other keeps all but what rounding its entries makes, since the work is in double
 * precision and small values of a large matrix are still right. `negative` is for a value that would otherwise give a
 * tiny negative eigenvalue: a product in which terms cancel has several times the rounding of its entries.
 */
export function rankThresholds(
  n: number,
  epsilon: number,
): Record<'regular' | 'singular' | 'negative', number> {
  return {
    regular: Math.min(n, FEW_ROUNDINGS) * epsilon,
    singular: n * epsilon,
    negative: (n + FIXED_ROUNDINGS) * epsilon,
  };
}

/**
 * Whether `value` is no more than the rounding of a few n×n factorizations, on numbers of the given `size`. It judges
 * what separates a zero eigenvalue from a defective one, and an eigenvalue from the negative axis.
 */
export function isFactorizationNoise(value: number, size: number, n: number, epsilon: number): boolean {
  return value <= FEW_ROUNDINGS * n * epsilon * size;
}

/**
 * Whether two ways to one entry, in double precision, differ by no more than they may err beside numbers of this `size`.
 * A Schur form or an iteration costs some tens of roundings even at the smallest orders.
 */
export function isGapOfRounding(gap: number, size: number, n: number): boolean {
  return gap <= FEW_ROUNDINGS * (n + FIXED_ROUNDINGS) * Number.EPSILON * size;
}

/**
 * Whether an entry may be dropped beside the smaller of its two diagonal entries. It must be rounding in the caller's
 * units. Its `balanced` size bounds the cycles through it, which move an eigenvalue by about its square.
 */
export function isCouplingFaint(size: number, balanced: number, diagonal: number): boolean {
  return size <= Number.EPSILON * diagonal && balanced <= Math.sqrt(Number.EPSILON) * diagonal;
}

// Geometry: when a shape is degenerate. No test compares one axis with another.

/** Whether `x` may be zero but for rounding. */
export function isOnlyRounding(x: Inexact): boolean {
  return Math.abs(x.value) <= x.doubt;
}

/** A general inverse or a matrix function leaves about this many ε in the last row of an affine transform. */
const LAST_ROW_ROUNDINGS = 8;

/**
 * Whether the last row of the packed n×n transform is (0 … 0 1) but for rounding. A perspective is an inverse length,
 * so being small beside the 1 is not enough: over the transform's own translation it must also stay under √ε of its column.
 */
export function isAffine(n: number, m: readonly number[], { epsilon }: { epsilon: number }): boolean {
  const last = n - 1;
  if (!(Math.abs(m[n * n - 1] - 1) <= LAST_ROW_ROUNDINGS * epsilon)) return false;
  for (let j = 0; j < last; j++) {
    const perspective = Math.abs(m[last + j * n]);
    if (perspective === 0) continue;
    if (!(perspective <= LAST_ROW_ROUNDINGS * epsilon)) return false;
    const distance = Math.max(1, largestOf(m, last * n, 1, last));
    if (perspective * distance > Math.sqrt(epsilon) * largestOf(m, j * n, 1, last)) return false;
  }
  return true;
}

/** A product of a few rotations and a projection leaves about this many ε of a column that has collapsed. */
const COLLAPSED_ROUNDINGS = 4;

/**
 * Whether column `j` of the packed n×n map `m`, which leans on one of length `neighbour`, is only what rounding left
 * of a collapsed one. Products mix the coefficients of a row, so it is if each is lost in its own row. It also is if
 * it is lost beside that neighbour and far below 1, as 1 − n² is in a projection. A stretch elsewhere is no reason.
 */
export function isCollapsedColumn(
  n: number,
  m: readonly number[],
  j: number,
  neighbour: number,
  epsilon: number,
): boolean {
  const noise = COLLAPSED_ROUNDINGS * epsilon;
  if (largestOf(m, j * n, 1, n) <= Math.min(noise * neighbour, Math.sqrt(epsilon))) return true;
  return m.slice(j * n, j * n + n).every((value, i) => Math.abs(value) <= noise * largestOf(m, i, n, n));
}
