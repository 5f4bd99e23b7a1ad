// The one threshold of refinement that the small kernels share with `linalg/refine/`, which lies above them.

/** About ε^⅔. A solution is refined unasked if one of its coefficients may be wrong by more than this share. */
export function toleratedError(epsilon: number): number {
  return epsilon === Number.EPSILON ? 3.6e-11 : 2.4e-5;
}
