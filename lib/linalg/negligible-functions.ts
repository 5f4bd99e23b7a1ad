// What the matrix functions may neglect. Each test compares a number with those that it was computed from.

/**
 * Whether an entry mirrors its partner closely enough for a function to read only one of them. Nothing else is a
 * measure: the logarithm of a small rotation is all in a difference that is tiny beside the diagonal.
 */
export function isMirrored(difference: number, entry: number, epsilon: number): boolean {
  return difference <= 4 * epsilon * entry;
}

/** Whether it does so to ten digits, as one does whose terms cancelled, and no entry of a small rotation does. */
export function isNearlyMirrored(difference: number, entry: number): boolean {
  return difference <= 1e-10 * entry;
}

/**
 * Whether an asymmetry is the rounding of a product like X·W·Xᴴ, where `scale` is √|aᵢᵢ·aⱼⱼ|. It may be dropped from
 * a singular matrix, whose roots change by far more when it is rounded, and from a graded one that is nearly mirrored.
 */
export function isAsymmetryOfProduct(difference: number, scale: number, n: number, epsilon: number): boolean {
  return difference <= 4 * n * epsilon * scale;
}

/**
 * What conditioning a covariance leaves in the place of zeros, as asymmetry or as negative eigenvalues. It depends on
 * units, so it only ever excuses a matrix that would otherwise be refused.
 */
export function noiseOfCovariance(largest: number, n: number, epsilon: number): number {
  return n * epsilon * largest;
}

/**
 * Whether the Rayleigh quotient vᴴ·A·v is zero within its error bound, where `terms` is |v|ᵀ·|A|·|v|. A positive one
 * has a harmless root, so it is dropped only if double precision cannot tell it from zero. A negative one would make
 * the root imaginary, so it gets all the rounding of the caller's precision.
 */
export function isQuotientZero(quotient: number, terms: number, n: number, epsilon: number): boolean {
  return quotient <= Number.EPSILON * terms && quotient >= -4 * n * epsilon * terms;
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
  return { regular: Math.min(n, 4) * epsilon, singular: n * epsilon, negative: (n + 16) * epsilon };
}

/**
 * Whether `value` is no more than the rounding of a few n×n factorizations, on numbers of the given `size`. It judges
 * what separates a zero eigenvalue from a defective one, and an eigenvalue from the negative axis.
 */
export function isFactorizationNoise(value: number, size: number, n: number, epsilon: number): boolean {
  return value <= 4 * n * epsilon * size;
}

/**
 * Whether two ways to one entry, in double precision, differ by no more than they may err beside numbers of this `size`.
 * A Schur form or an iteration costs some tens of roundings even at the smallest orders.
 */
export function isGapOfRounding(gap: number, size: number, n: number): boolean {
  return gap <= 4 * (n + 16) * Number.EPSILON * size;
}

/**
 * Whether an entry may be dropped beside the smaller of its two diagonal entries. It must be rounding in the caller's
 * units. Its `balanced` size bounds the cycles through it, which move an eigenvalue by about its square.
 */
export function isCouplingFaint(size: number, balanced: number, diagonal: number): boolean {
  return size <= Number.EPSILON * diagonal && balanced <= Math.sqrt(Number.EPSILON) * diagonal;
}
