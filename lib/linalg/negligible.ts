// When a number may be taken for zero. Each test compares it with the numbers that it was computed from, never
// with a larger one that only stands elsewhere in the matrix, so that the units of the variables do not matter.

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
