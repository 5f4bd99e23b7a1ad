// What the sparse factorisations have in common: analyse a pattern once, factor its values any number of times.
import type { Unbounded } from '../lu/determinant.js';
import type { Floats } from '../scaling.js';
import type { Compressed } from './compressed.js';
import type { OrderingMethod } from './ordering/choose.js';

/** A method, or the caller's own order: `order[k]` is the column that is eliminated k-th. */
export type Ordering = OrderingMethod | Int32Array;

/** The factors of a matrix A. They keep nothing of it that can change. */
export interface Factors {
  readonly nonZeros: number;
  /** A new solution for the finite `b`, which has the scalar and the rows of A. It throws if that overflows. */
  solve(op: string, b: Floats): Floats;
}

/** The factors of a square matrix. */
export interface SquareFactors extends Factors {
  determinant(): Unbounded;
  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁), in the caller's units. */
  rcond(): number;
}

/** Factors a finite matrix of the pattern that was analysed. It never changes factors that it gave before. */
export type Factorer<F extends Factors = Factors> = (op: string, a: Compressed) => F;

/** Analyses the pattern of `a`. */
export type Analyser<F extends Factors = Factors> = (
  op: string,
  a: Compressed,
  ordering: Ordering,
) => Factorer<F>;
