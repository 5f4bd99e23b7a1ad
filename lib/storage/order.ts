/** Columns lie one after another in memory: the default, as in Eigen and WebGL. */
export type ColMajor = 'ColMajor';
/** Columns lie one after another in memory: the default, as in Eigen and WebGL. */
export const ColMajor: ColMajor = 'ColMajor';

/** Rows lie one after another in memory, as in C and NumPy. */
export type RowMajor = 'RowMajor';
/** Rows lie one after another in memory, as in C and NumPy. */
export const RowMajor: RowMajor = 'RowMajor';

/** Either storage order. */
export type StorageOrder = ColMajor | RowMajor;

/**
 * The order of a type that leaves it out. It agrees with both orders in both directions, so that a variable that
 * began as a `ColMajor` matrix can take a `Matrix3d`. No value has this type: see {@link OrderOf}.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- nothing else is assignable both ways
export type AnyOrder = any;

/**
 * `O` as the type of a value: `StorageOrder` if it was left out, and otherwise itself. While `O` is generic the
 * compiler reads both branches as `O`, so each is assignable to the other; with `Extract`, only one way is.
 */
export type OrderOf<O extends StorageOrder, Either = StorageOrder> = [Either] extends [O]
  ? Either
  : O & Either;
