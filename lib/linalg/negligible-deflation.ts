// When an eigenvalue or singular value iteration may take an off-diagonal entry for zero.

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
