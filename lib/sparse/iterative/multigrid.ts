import { ShapeError } from '../../errors.js';
import type { Apply } from '../../linalg/iterative/vectors.js';
import { checkFinite, type Floats } from '../../linalg/scaling.js';
import { newDoubles } from '../../linalg/sparse/allocate.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { Hierarchy } from '../../linalg/sparse/multigrid/hierarchy.js';
import type { Float64, FloatScalar } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { copy } from '../../storage/copy.js';
import { checkSquare, readOperand, type Operand } from '../../storage/operand.js';
import type { Dynamic, Like } from '../../storage/sizes.js';
import { blockOf, shapeText } from '../../storage/strided.js';
import { asWideColumn, readMatrix } from './operator.js';
import { readOptions } from './options.js';
import { ApproximateInverse } from './preconditioner.js';

/** The options of `multigrid`. */
export interface MultigridOptions<S extends Scalar = Float64, N extends number = Dynamic> {
  /**
   * Columns that the matrix would take to zero but for its boundary conditions: the rigid motions of an elastic body,
   * say. By default the constants, which suit diffusion and graphs.
   */
  nearNullSpace?: Operand<S, N>;
}

/** What `multigrid` gives. Its `solve` is one V-cycle. */
export class Multigrid<
  out S extends Scalar = Float64,
  out N extends number = Dynamic,
> extends ApproximateInverse<S, N> {
  private readonly hierarchy: Hierarchy;

  /** @internal */
  constructor(a: Compressed, modes: Float64Array[]) {
    super(a.scalar, a.cols);
    this.hierarchy = new Hierarchy('multigrid', a, modes);
  }

  /** The unknowns of each level, from the matrix itself down. */
  levels(): number[] {
    return this.hierarchy.sizes.slice();
  }

  /** The entries that it keeps, on all levels. */
  nonZeros(): number {
    return this.hierarchy.entries;
  }

  /** @internal */
  applyFor(): Apply {
    return this.hierarchy.cycle('multigrid');
  }

  /** @internal */
  override residentBytes(): number {
    return this.hierarchy.bytes;
  }
}

function readModes(op: string, a: Compressed, given: unknown): Float64Array[] {
  if (given === undefined || given === null) return [];
  const modes = readOperand(op, given, a.scalar) as Floats;
  if (modes.rows !== a.rows) {
    throw new ShapeError(
      `${op}: the matrix is ${shapeText(a)} and nearNullSpace ${shapeText(modes)}; give each mode as a column, with a row for each unknown`,
    );
  }
  checkFinite(op, modes);
  return Array.from({ length: modes.cols }, (_, j) => {
    const mode = newDoubles(op, a.rows * a.scalar.width);
    copy(blockOf(modes, 0, j, a.rows, 1), asWideColumn(a.scalar, mode));
    return mode;
  });
}

/**
 * Algebraic multigrid by smoothed aggregation, for diffusion, elasticity and the Laplacians of graphs, singular ones
 * too. With it the number of iterations hardly grows with the size, and time and memory go with the entries of `a`.
 *
 * @throws {@link cofactor!DomainError | DomainError} for a zero on the diagonal, unless its whole row is zero, and
 * for a matrix so far from definite that smoothing diverges.
 * @example
 * const a = SparseMatrix.fromDiagonals(9999, 9999, { 0: 2, 1: -1, '-1': -1 });
 * conjugateGradient(a, VectorXd.ones(9999), { preconditioner: multigrid(a) }).iterations < 15; // => true
 */
export function multigrid<
  S extends FloatScalar,
  N extends number,
  K extends number,
  J extends number = Dynamic,
>(
  a: Operand<S, N, Like<NoInfer<N>, K>>,
  options?: MultigridOptions<NoInfer<S>, Like<NoInfer<N>, J>> | null,
): Multigrid<S, N> {
  const op = 'multigrid';
  const { nearNullSpace } = readOptions(op, options, 'nearNullSpace');
  const entries = readMatrix(op, a);
  checkSquare(op, entries);
  return new Multigrid(entries, readModes(op, entries, nearNullSpace));
}
