// What the iterative solvers take as a preconditioner, as a function on bare doubles.
import { DomainError, ShapeError, show } from '../../errors.js';
import { newVector, withResidence } from '../../linalg/iterative/resident.js';
import type { Apply } from '../../linalg/iterative/vectors.js';
import { overflowError } from '../../linalg/scaling.js';
import { matrixOf, type Matrix } from '../../matrix/matrix.js';
import { COLS, traitsOf } from '../../matrix/traits.js';
import type { Float64 } from '../../scalar/floats.js';
import { checkSameScalar, isScalar, type Scalar } from '../../scalar/scalar.js';
import { copy } from '../../storage/copy.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { isOperand, readOperand, type Operand } from '../../storage/operand.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic, Like } from '../../storage/sizes.js';
import { blockOf, shapeText, zeros } from '../../storage/strided.js';
import { readFiniteRightSide } from '../direct/factorization.js';
import { asWideColumn, lentVector, takeBack } from './operator.js';

/** Anything that solves a system near to A·x = b cheaply: one of ours, a factorisation, or an object of your own. */
export interface Preconditioner<S extends Scalar = Float64> {
  /** An approximation to A⁻¹·b, which is linear in `b`. */
  solve(b: Matrix<S, Dynamic, 1>): Operand<S>;
}

/** What a solver needs its preconditioner to be near: A, a definite matrix like A, or Aᴴ·A + damping². @internal */
export type Purpose =
  { readonly near: 'general' | 'definite' } | { readonly near: 'normal'; readonly damping: number };

/** What `jacobi`, `incompleteCholesky`, `incompleteLu` and `multigrid` give. It keeps its own data. */
export abstract class ApproximateInverse<out S extends Scalar = Float64, out N extends number = Dynamic> {
  /** The scalar of the matrix. */
  readonly scalar: S;
  /** The number of unknowns. */
  readonly rows: N;
  /** The same. */
  readonly cols: N;

  /** @internal */
  constructor(scalar: Scalar, size: number) {
    this.scalar = scalar as S;
    this.rows = this.cols = size as N;
  }

  /** An approximation to A⁻¹·b, for any number of columns. */
  solve<K extends number, M extends number, B = never>(
    b: Operand<S, Like<N, K>, M> | MixedScalars<S, B>,
  ): Matrix<S, N, M, ColMajor> {
    const { scalar, rows } = this;
    const known = readFiniteRightSide('solve', this, b);
    const result = matrixOf<Matrix<S, N, M, ColMajor>>(
      zeros('solve', scalar, rows, known.cols),
      traitsOf(b) & COLS,
    );
    withResidence(this.residentBytes() + 16 * rows * scalar.width, () => {
      const [r, z] = [0, 1].map(() => newVector('solve', rows * scalar.width));
      const apply = this.applyFor({ near: 'general' });
      for (let j = 0; j < known.cols; j++) {
        copy(blockOf(known, 0, j, rows, 1), asWideColumn(scalar, r));
        apply(r, z);
        copy(asWideColumn(scalar, z), blockOf(result, 0, j, rows, 1));
      }
    });
    if (!result.allFinite()) throw overflowError('solve', scalar);
    return result;
  }

  /** What `applyFor` would keep beside the vectors of a solve. @internal */
  residentBytes(): number {
    return 0;
  }

  /** What overwrites z with M⁻¹·r, on doubles whatever the scalar, and allocates nothing. Most ignore the purpose. @internal */
  abstract applyFor(purpose: Purpose): Apply;
}

/** A caller's {@link Preconditioner} for `size` unknowns of `scalar`, or nothing if none is given. @internal */
export function readPreconditioner(
  op: string,
  given: unknown,
  scalar: Scalar,
  size: number,
  purpose: Purpose,
): Apply | undefined {
  if (given === undefined || given === null) return undefined;
  const preconditioner = given as Preconditioner<Scalar> & Partial<Operand>;
  if (typeof preconditioner.solve !== 'function')
    throw new DomainError(
      `${op}: the preconditioner is ${show(given)}, which has no solve(b); pass jacobi(a), a factorisation or the like`,
    );
  if (isScalar(preconditioner.scalar)) checkSameScalar(op, scalar, preconditioner.scalar);
  const refuse = (found: string): never => {
    throw new ShapeError(
      `${op}: there are ${size} unknowns, but the preconditioner ${found}; make it from this matrix`,
    );
  };
  if (typeof preconditioner.cols === 'number' && preconditioner.cols !== size)
    refuse(`has ${preconditioner.cols}`);
  if (given instanceof ApproximateInverse) return given.applyFor(purpose);
  const input = lentVector(op, scalar, size);
  return (r, z) => {
    copy(asWideColumn(scalar, r), input);
    // What is not finite here is the iteration's own breakdown, which it must see for itself.
    if (!input.allFinite()) return void z.fill(NaN);
    const solved = preconditioner.solve(input);
    if (!isOperand(solved))
      throw new DomainError(
        `${op}: the preconditioner's solve returned ${show(solved)}; it must return a vector`,
      );
    if (solved.rows !== size || solved.cols !== 1) refuse(`gave ${shapeText(solved)}`);
    takeBack(op, "the preconditioner's solve", readOperand(op, solved, scalar), r, z);
  };
}
