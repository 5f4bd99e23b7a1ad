// Compressed columns: what every sparse algorithm reads and writes.
import type { Num } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';

/** Column j has its entries in the rows `indices[pointers[j]]` up to `indices[pointers[j + 1]]`, ascending and none twice. */
export interface Pattern {
  readonly rows: number;
  readonly cols: number;
  readonly pointers: Int32Array;
  readonly indices: Int32Array;
}

/** A pattern with a value for each entry, in the precision of its float scalar; a complex one takes two slots. */
export interface Compressed extends Pattern {
  readonly scalar: Scalar<Num>;
  readonly values: Float32Array | Float64Array;
}
