// The exports of `assembly/fronts`. `test/kernels/exports.test.ts` holds them to the sources.

/** Each column of a front is followed by zeros, so that this many bytes can be read from its last slot on. */
export const FRONT_TILE_BYTES = 32;

/** The right-hand sides in double precision that the substitutions take at once. */
export const SIDE_BY_SIDE = 8;

/**
 * Positions count slots, and those of `places` and `rows` 32-bit integers. A coefficient has `parts` slots. A packed
 * matrix has each column from its diagonal down, one after another.
 */
export interface FrontExports {
  /** Adds packed columns to a front. Slot i of the first goes to slot `places[i]` of a column; they ascend. */
  addPacked(
    size: number,
    cols: number,
    parts: number,
    packed: number,
    places: number,
    front: number,
    across: number,
  ): void;
  /** Packs some columns of a front to a place that is not after them. It may spoil a vector's length past the end. */
  packLower(rows: number, cols: number, parts: number, a: number, across: number, packed: number): void;
  /** c −= a·bᵀ on and below the diagonal of `c`, and on a little above it. All reach the last row of one real front. */
  subtractLower(
    rows: number,
    cols: number,
    depth: number,
    a: number,
    b: number,
    c: number,
    across: number,
  ): void;
  /** The steps of x = L⁻¹·x for packed real columns of L, whose `rows` start with their own, which are neighbours. */
  substituteForward(height: number, cols: number, l: number, rows: number, x: number): void;
  /** The same for x = L⁻ᵀ·x. */
  substituteBackward(height: number, cols: number, l: number, rows: number, x: number): void;
  /**
   * For real compressed columns, whose `pointers` and `indices` count 32-bit integers: y = Aᵀ·x if `steps` is 1,
   * y += A·x if it is 2, and y += A·Aᵀ·x, in one pass over the entries, if it is 3.
   */
  sparseTimes(
    cols: number,
    pointers: number,
    indices: number,
    values: number,
    steps: number,
    x: number,
    y: number,
  ): void;
}
