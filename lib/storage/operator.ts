// What has a better way to multiply than through its coefficients: a diagonal, a permutation, a sparse matrix.
// This is all that the dense core knows of them.
import type { Scalar } from '../scalar/scalar.js';
import type { Shaped } from './sizes.js';
import type { Strided } from './strided.js';

/** The side of a product on which an operator stands. @internal */
export type Side = 'left' | 'right';

/** @internal */
export interface Operator extends Shaped {
  readonly scalar: Scalar;
  /** Overwrites `target` with this·a, or with a·this from the right. Sizes and scalars agree, and it is apart from both. */
  multiplyInto(side: Side, a: Strided, target: Strided): void;
  /** As `multiplyInto`, but it makes `target` alpha times the product plus beta times itself. */
  updateProduct?(side: Side, a: Strided, target: Strided, alpha: unknown, beta: unknown): void;
  /** Adds sign·factor·this to `target`, after checking its shape and scalar. */
  addTo?(op: string, target: Strided, factor: unknown, sign: 1 | -1): void;
  /** left·this as a sparse matrix, for a diagonal or a permutation whose size and scalar agree. */
  premultiplied?(left: Operator): unknown;
}

/** @internal */
export function isOperator(operand: object): operand is Operator {
  return typeof (operand as Partial<Operator>).multiplyInto === 'function';
}
