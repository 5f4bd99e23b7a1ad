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
  /** c += alpha·a·b, for an m×k `a`. The signs are 0 for real matrices; for complex ones 1, or −1 to conjugate. */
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
  /** b = a⁻¹·b, for a small lower triangle and `count` columns. Negative strides make it an upper one. */
  substitute(
    n: number,
    count: number,
    a: number,
    aDown: number,
    aAcross: number,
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
  /** y += a·x, for a symmetric `a` given by its lower triangle. */
  symv(n: number, a: number, across: number, x: number, y: number): void;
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
  /** `Kernels.rotateSweeps`, where the sweeps take `length` slots. */
  rotateSweeps(m: number, a: number, across: number, sweeps: number, length: number): void;
  /** `Kernels.reflect3`. */
  reflect3(m: number, a: number, down: number, across: number, v1: number, v2: number, tau: number): void;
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
}
