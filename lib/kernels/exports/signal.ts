// The exports of `assembly/signal`. `test/kernels/exports.test.ts` holds them to the sources.

/** `filter` keeps this many results in registers, and so computes a whole multiple of them. */
export const FILTER_RUN = 8;

/** They work on doubles, and positions count slots. */
export interface SignalExports {
  /**
   * One pass of Stockham's transform from `x` to `y`: y(p, k) = w^(p·k) · Σ x(j, p) · w^(j·k·m), for p below `m` and
   * j and k below `radix`. Each is a run of `span` complex numbers, and w is every `step`th of `roots`.
   */
  pass(radix: number, m: number, span: number, x: number, y: number, roots: number, step: number): void;
  /** Stores in `y` each of `n` runs of `x`, conjugated if `sign` is −1, times its one of `factors`. */
  modulate(n: number, span: number, x: number, y: number, factors: number, sign: number): void;
  /** y(i) += Σ taps(p, q)·x(i + p, q), for i below `m` rounded up to whole {@link FILTER_RUN}s. The taps are contiguous. */
  filter(m: number, x: number, across: number, taps: number, rows: number, cols: number, y: number): void;
}
