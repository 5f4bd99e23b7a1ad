// What a matrix remembers beside its numbers, as the bits of one small integer.
import { checkChoice } from '../errors.js';
import { ColMajor, RowMajor, type StorageOrder } from '../storage/order.js';

export const ROW_MAJOR = 1;
/** It lies in storage that is not its own, and so never resizes. */
export const VIEW = 2;
/** A matrix type fixed its rows. */
export const FIXED_ROWS = 4;
/** The compiler knows it as a row vector, so it stays one when its length is 1 or a column is assigned. */
export const ONE_ROW = 8;
export const FIXED_COLS = 16;
export const ONE_COL = 32;

/** The masks of what a result inherits along with the rows, the columns, or both. */
export const ROWS = 12;
export const COLS = 48;
export const SIZES = 60;

/** The size traits of the transpose. */
export function flipped(traits: number): number {
  return ((traits & ROWS) << 2) | ((traits & COLS) >> 2);
}

/** `FIXED_ROWS` if a type fixed the length of the vector `v`, and otherwise nothing. */
export function lengthTrait(v: { rows: number; cols: number }): number {
  return (v.cols === 1 ? traitsOf(v) : flipped(traitsOf(v))) & FIXED_ROWS;
}

/** The traits of sizes that a type fixed. */
export const FIXED = 20;

/** The size traits of an operand, which may be none of ours. */
export function traitsOf(operand: unknown): number {
  const { traits } = operand as { traits?: unknown };
  return typeof traits === 'number' ? traits & SIZES : 0;
}

export function orderTrait(op: string, order: StorageOrder = ColMajor): number {
  return checkChoice(op, 'order', order, [ColMajor, RowMajor]) === RowMajor ? ROW_MAJOR : 0;
}

/**
 * The traits of a matrix and the `maxRows` and `maxCols` of its type. They are private fields, and so unseen by the deep
 * comparisons of test runners, to which a `Matrix3d` must equal a `MatrixXd` of the same coefficients.
 */
export class Heritage {
  readonly #traits: number;
  readonly #maxShape: readonly number[] | undefined;

  constructor(traits: number, maxShape?: readonly number[]) {
    this.#traits = traits;
    this.#maxShape = maxShape;
  }

  get traits(): number {
    return this.#traits;
  }

  get maxShape(): readonly number[] | undefined {
    return this.#maxShape;
  }
}

/** The heritage of each set of traits, for a type with no greatest size. */
export const UNBOUNDED = /* @__PURE__ */ Array.from({ length: 64 }, (_, traits) => new Heritage(traits));
