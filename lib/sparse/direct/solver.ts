import type { Compressed } from '../../linalg/sparse/compressed.js';
import { chooseMethod } from '../../linalg/sparse/solve/choose.js';
import type { Method, SparseMethod } from '../../linalg/sparse/solve/method.js';
import { solveBy } from '../../linalg/sparse/solve/refine.js';
import { maker } from '../../matrix/core/fields.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { AnyMatrix } from '../../matrix/signatures.js';
import { readSwitch, type SolveOptions } from '../../matrix/topics/solvers/options.js';
import { COLS, traitsOf } from '../../matrix/traits.js';
import type { Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { checkSquare, type Operand } from '../../storage/operand.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic, Like } from '../../storage/sizes.js';
import { zeros } from '../../storage/strided.js';
import { checkFiniteEntries, readFiniteRightSide } from './factorization.js';

function checkSystem(op: string, a: Compressed): void {
  checkSquare(op, a, '; use leastSquares');
  checkFiniteEntries(op, a);
}

/** Checks `b` and the options before it asks for the method, which takes long. */
function solveWith(
  a: Pick<Compressed, 'rows' | 'cols'> & { scalar: Scalar },
  method: () => Method,
  b: unknown,
  options?: SolveOptions | null,
): AnyMatrix {
  const known = readFiniteRightSide('solve', a, b);
  const refine = readSwitch('solve', options, 'refine');
  return maker
    .create(zeros('solve', a.scalar, 0, 0), 0)
    .adopt(solveBy('solve', method(), known, refine), traitsOf(b) & COLS);
}

/** `SparseMatrix.solve`. @internal */
export function solveSparse<M extends AnyMatrix>(
  a: Compressed,
  b: unknown,
  options?: SolveOptions | null,
): M {
  checkSystem('solve', a);
  return solveWith(a, () => chooseMethod('solve', a), b, options) as M;
}

/**
 * What `solve` does with a matrix, kept for more right-hand sides. The matrix may change afterwards.
 *
 * @example
 * const solver = SparseMatrix.fromTriplets(2, 2, [[0, 0, 2], [1, 0, 1], [1, 1, 4]]).solver();
 * solver.method; // => 'triangular'
 * solver.solve(new Vector2d(2, 5)).toFlat(); // => [1, 1]
 */
export class SparseSolver<out S extends Scalar = Float64, out N extends number = Dynamic> {
  /** The scalar of the matrix. */
  readonly scalar: S;
  /** The rows of the matrix. */
  readonly rows: N;
  /** The columns of the matrix. */
  readonly cols: N;
  /** Which method it chose. */
  readonly method: SparseMethod;
  /** @internal */
  private readonly chosen: Method;

  /** @internal */
  constructor(a: Compressed) {
    checkSystem('solver', a);
    this.chosen = chooseMethod('solver', a);
    this.scalar = a.scalar as Scalar as S;
    this.rows = this.cols = a.rows as N;
    this.method = this.chosen.name;
  }

  /** The entries of the factors, as that factorisation counts them. */
  nonZeros(): number {
    return this.chosen.nonZeros();
  }

  /** What the matrix's own `solve` gives, to the last bit. */
  solve<K extends number, J extends number, B = never>(
    b: Operand<S, Like<N, K>, J> | MixedScalars<S, B>,
    options?: SolveOptions | null,
  ): Matrix<S, N, J, ColMajor> {
    return solveWith(this, () => this.chosen, b, options) as Matrix<S, N, J, ColMajor>;
  }
}
