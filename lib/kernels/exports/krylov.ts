// The exports of `assembly/krylov`. `test/kernels/exports.test.ts` holds them to the sources.

/** Vectors of doubles are given by their addresses, and have `bytes` each. */
export interface KrylovExports {
  /** xᵀ·y. */
  dot(bytes: number, x: number, y: number): number;
  /** y = factor·x. */
  setScaled(bytes: number, y: number, factor: number, x: number): void;
  /** z = x + factor·y. Returns the sum of the squares of z. */
  setSum(bytes: number, z: number, x: number, factor: number, y: number): number;
  /**
   * For each of the `count` rows of T, in the direction `step`: xᵢ = (c − T·x)ᵢ·inversesᵢ unless `c` is 0, and
   * restᵢ = (b − T·x)ᵢ unless `b` is 0.
   */
  sweep(
    count: number,
    step: number,
    pointers: number,
    indices: number,
    values: number,
    inverses: number,
    x: number,
    c: number,
    b: number,
    rest: number,
  ): void;
}
