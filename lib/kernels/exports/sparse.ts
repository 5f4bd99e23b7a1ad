// The exports of `assembly/sparse`. `test/kernels/exports.test.ts` holds them to the sources.

/** Lists are given by their addresses in bytes. Values and vectors are real doubles, and the rest 32-bit integers. */
export interface SparseExports {
  /**
   * y += A·x for the entries `from` up to `to` of A, with which `indices` and `values` start. `pointers` and `x` start
   * with the column of the first.
   */
  scatter(
    from: number,
    to: number,
    pointers: number,
    indices: number,
    values: number,
    x: number,
    y: number,
  ): void;
  /** The same for y += Aᵀ·x, where it is `y` that starts with that column. */
  gather(
    from: number,
    to: number,
    pointers: number,
    indices: number,
    values: number,
    y: number,
    x: number,
  ): void;
  /**
   * Sums the `count` columns `picks` of A, times `factors`, in `sums`. It lists their rows in `found`, gives each the new
   * `mark`, and returns how many they are.
   */
  productColumn(
    mark: number,
    count: number,
    picks: number,
    factors: number,
    pointers: number,
    indices: number,
    values: number,
    marks: number,
    sums: number,
    found: number,
  ): number;
  /** Makes `size` compressed lines of `count` entries, each of which goes to the line of its key, in the order given. */
  sortByKey(
    count: number,
    size: number,
    keys: number,
    indices: number,
    values: number,
    pointers: number,
    toIndices: number,
    toValues: number,
  ): void;
  /**
   * Adds each repeated entry to its first and closes the gaps. It lists the line of each that is left in `toLines`, and
   * returns how many they are. `after` has room for the `size` of a line.
   */
  sumRepeats(
    lines: number,
    size: number,
    pointers: number,
    indices: number,
    values: number,
    after: number,
    toLines: number,
  ): number;
}
