// The exports of `assembly/elementwise`. `test/kernels/exports.test.ts` holds them to the sources.

/**
 * Each fills `bytes` bytes of doubles, a multiple of 64. `out`, `x` and `y` are addresses in bytes, and an input
 * advances by its step: 16, or 0 for a constant.
 */
export interface ElementwiseExports {
  /** Stores the constants that the functions read. It must be called first. */
  initialize(): void;
  add(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  sub(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  mul(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  div(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  min(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  max(bytes: number, out: number, x: number, xStep: number, y: number, yStep: number): void;
  neg(bytes: number, out: number, x: number): void;
  abs(bytes: number, out: number, x: number): void;
  sqrt(bytes: number, out: number, x: number): void;
  square(bytes: number, out: number, x: number): void;
  roundToSingle(bytes: number, out: number, x: number): void;
  /** `out` must not be `x`, here and in the three below. */
  exp(bytes: number, out: number, x: number): void;
  log(bytes: number, out: number, x: number): void;
  tanh(bytes: number, out: number, x: number): void;
  sigmoid(bytes: number, out: number, x: number): void;
}
