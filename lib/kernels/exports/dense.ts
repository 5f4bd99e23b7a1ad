// The exports of `assembly/dense`, in either precision. `test/kernels/exports.test.ts` holds them to the sources.

/** A truth value, as WebAssembly takes it. */
export type Flag = 0 | 1;

/**
 * A matrix or a vector is given by its first slot. `down`, `across` and `step` are its strides, in slots too; where
 * one is missing, it is 1. Matrices are m×n, or n×n.
 */
export interface DenseExports {
  /** Makes this instance pack its operands from the byte `address` on. */
  moveScratch(address: number): void;
  /**
   * c += alpha·a·b, for an m×k `a`, up to `reach` above the diagonal at least. The signs are 0 for real matrices; for
   * complex ones 1, or −1 to conjugate.
   */
  gemm(
    m: number,
    n: number,
    k: number,
    alpha: number,
    alphaIm: number,
    a: number,
    aDown: number,
    aAcross: number,
    aSign: number,
    b: number,
    bDown: number,
    bAcross: number,
    bSign: number,
    c: number,
    cAcross: number,
    reach: number,
  ): void;
  /** The packed c = a·b, for k from 1 to some thousands. It reads 32 bytes past `a`, and spoils as many past `c`. */
  multiplyUnpacked(
    m: number,
    n: number,
    k: number,
    a: number,
    aDown: number,
    aAcross: number,
    b: number,
    bDown: number,
    bAcross: number,
    c: number,
  ): void;
  /** The same modulo 2³², for any k, slots of 32-bit integers, and a packed `a` and `b`. */
  multiplyIntegers(m: number, n: number, k: number, a: number, b: number, c: number): void;
  /** b = a⁻¹·b, for a small lower triangle and `count` columns. Negative strides make it an upper one. The sign is as in `gemm`. */
  substitute(
    n: number,
    count: number,
    a: number,
    aDown: number,
    aAcross: number,
    aSign: number,
    unit: Flag,
    b: number,
    bDown: number,
    bAcross: number,
  ): void;
  /** x = a⁻¹·x, for a triangle with contiguous rows or columns. */
  substituteVector(
    n: number,
    a: number,
    down: number,
    across: number,
    lower: Flag,
    unit: Flag,
    x: number,
  ): void;
  /** y += alpha·a·x, where `step` is that of x. */
  addColumns(
    m: number,
    n: number,
    alpha: number,
    a: number,
    across: number,
    x: number,
    step: number,
    y: number,
  ): void;
  /** y += alpha·aᵀ·x, where `step` is that of y. */
  dotColumns(
    m: number,
    n: number,
    alpha: number,
    a: number,
    across: number,
    x: number,
    y: number,
    step: number,
  ): void;
  /** y += a·x, for a symmetric `a` given by `count` columns of its lower triangle: all, or an even number. */
  symv(n: number, count: number, a: number, across: number, x: number, y: number): void;
  /** a += alpha·x·yᵀ, where `step` is that of y. */
  ger(
    m: number,
    n: number,
    alpha: number,
    x: number,
    y: number,
    step: number,
    a: number,
    across: number,
  ): void;
  /** high + low −= a·x, in twice the precision. For doubles only. */
  subtractImagePrecisely(
    m: number,
    n: number,
    a: number,
    across: number,
    x: number,
    high: number,
    low: number,
  ): void;
  /** The real `Kernels.rot`, for vectors of one step. */
  rotate(n: number, x: number, y: number, step: number, c: number, s: number): void;
  /** `Kernels.rotateSweeps`, where the sweeps take `length` slots. */
  rotateSweeps(m: number, a: number, across: number, sweeps: number, length: number): void;
  /** `FloatKernels.makeReflector`. */
  makeReflector(n: number, x: number, width: number): number;
  /** `FloatKernels.reflect`. If `down` is not 1, `across` is, and a row fits the scratch area. */
  reflect(m: number, n: number, v: number, tau: number, c: number, down: number, across: number): void;
  /** The same for a complex v, which a `sign` of −1 conjugates, and tau = re + im·i. */
  reflectComplex(
    m: number,
    n: number,
    v: number,
    sign: number,
    re: number,
    im: number,
    c: number,
    down: number,
    across: number,
  ): void;
  /** `FloatKernels.chaseBulge`. With `uAcross` 0, there is no `u`. */
  chaseBulge(
    n: number,
    t: number,
    across: number,
    u: number,
    uAcross: number,
    low: number,
    high: number,
    x: number,
    y: number,
    z: number,
  ): void;
  /** Exchanges each of the first `count` rows with the one that the integers from the byte `pivots` on name. */
  swapRows(count: number, pivots: number, n: number, a: number, across: number): void;
  /** Σ x(i)·y(i). */
  dot(n: number, x: number, y: number): number;
  /** y += alpha·x. */
  axpy(n: number, alpha: number, x: number, y: number): void;
  /** x /= divisor. */
  divide(n: number, x: number, divisor: number): void;
  /** The largest |x(i)|, or NaN if any is not finite. */
  maxAbs(n: number, x: number): number;
  /** Σ |x(i)|. */
  sumAbs(n: number, x: number): number;
  /** y(i) = max(y(i), |x(i)|·weight). */
  accumulateMaxAbs(n: number, x: number, weight: number, y: number): void;
  /** y(i) = x(i)·(weights(i)·weight). */
  multiplyByFactors(n: number, x: number, weights: number, weight: number, y: number): void;
  /** x *= factor. */
  scale(n: number, x: number, factor: number): void;
  /** y = alpha·x, plus y if `adding`, for n complex coefficients. A sign of −1 conjugates, and 1 does not. */
  axpyComplex(n: number, re: number, im: number, x: number, sign: number, y: number, adding: Flag): void;
  /** The complex `addColumns`. */
  addColumnsComplex(
    m: number,
    n: number,
    re: number,
    im: number,
    a: number,
    across: number,
    aSign: number,
    x: number,
    step: number,
    xSign: number,
    y: number,
  ): void;
  /** The complex `dotColumns`. */
  dotColumnsComplex(
    m: number,
    n: number,
    re: number,
    im: number,
    a: number,
    across: number,
    aSign: number,
    x: number,
    xSign: number,
    y: number,
    step: number,
  ): void;
  /** The complex `symv`. */
  hemv(n: number, count: number, a: number, across: number, x: number, y: number): void;
  /** The complex `Kernels.rot`, for vectors of one step. */
  rotateComplex(n: number, x: number, y: number, step: number, c: number, re: number, im: number): void;
  /** LU with partial pivoting, for m ≥ n. The exchanges go to the slots from `pivots` on. */
  factorLu(m: number, n: number, a: number, across: number, pivots: number): void;
  /** The same with complete pivoting, for any shape, until the pivots are zero. Returns how many were not. */
  factorFully(m: number, n: number, a: number, across: number, pivots: number): number;
  /** The first n columns of the Cholesky factor, for m ≥ n. Returns how many pivots were positive. */
  factorCholesky(m: number, n: number, a: number, across: number): number;
  /** Pivoted L·D·Lᵀ of the packed `a`, if it is definite. The exchanges follow the n slots of `d`. */
  factorLdl(n: number, a: number, d: number, least: number): Flag;
  /** The largest sum of magnitudes in a column. */
  norm1(m: number, n: number, a: number, across: number): number;
  /** Whether each a(i, j) is within `tolerance`·√|a(i, i)·a(j, j)| of a(j, i). */
  isSymmetric(n: number, a: number, across: number, tolerance: number): Flag;
  /** Scales the packed `a` into `scaled` and `copy`, and returns the 1-norm. For doubles only. */
  equilibrate(
    n: number,
    a: number,
    rows: number,
    cols: number,
    scaled: number,
    copy: number,
    across: number,
  ): number;
  /** An upper bound of the 1-norm of the inverse of L·U, or Infinity once it must pass `most`. For doubles only. */
  boundInverse(n: number, lu: number, across: number, most: number): number;
}
