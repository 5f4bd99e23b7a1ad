// The short call `leastSquares` for a sparse matrix: a QR of A, or of Aᴴ if A is wide and of full rank, with dense rows
// stretched and the solution refined. All of it is in double precision.
// Björck, "Numerical Methods for Least Squares Problems", 1996, chapter 6.
import { ConvergenceError } from '../../../errors.js';
import { exponentOf, powerOfTwo } from '../../../scalar/numeric.js';
import type { Floats } from '../../scaling.js';
import type { Wide } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { adjoint } from '../transpose.js';
import { SparseAugmentedSystem, type Unknowns } from './augmented.js';
import { withRoomToAnalyse } from './decompose.js';
import type { QrFactors } from './factors.js';
import { planQr } from './plan.js';
import { type Attempt, attemptQr, factorColumns, revealRank, toleranceFor, weakColumns } from './rank.js';
import { Stretching } from './stretch.js';
import { inUnitColumns, solveColumns } from './units.js';

/** Rows that outweigh the rest by more than 2 to this power make the columns look alike. */
const HEAVY = 10;

/** The x of least ‖A·x − b‖ for finite `a` and `b`: the shortest at full rank, and else one that is zero in the dependent columns. */
export function sparseLeastSquares(op: string, a: Compressed, b: Floats): Floats {
  if (a.rows < a.cols) {
    const fit = new Fit(op, adjoint(a, op));
    if (fit.isFull)
      return solveColumns(op, b, a.cols, { rows: fit.exponents, cols: [] }, (c) => fit.shortest(c));
  }
  const fit = new Fit(op, a);
  return solveColumns(op, b, a.cols, { rows: [], cols: fit.exponents }, (column) => fit.leastSquares(column));
}

/** Fewer than n rows of a tall matrix that outweigh all others are penalties. These exponents bring them down to the rest. */
function penaltyExponents({
  rows,
  cols,
  pointers,
  indices,
  values,
  scalar,
}: Compressed): Int32Array | undefined {
  const sizes = new Float64Array(rows);
  const shift = scalar.width - 1;
  for (let at = 0; at < pointers[cols] << shift; at++)
    sizes[indices[at >> shift]] = Math.max(sizes[indices[at >> shift]], Math.abs(values[at]));
  const sorted = sizes.slice().sort().reverse();
  if (!(sorted[cols] > 0) || sorted[0] <= powerOfTwo(HEAVY) * sorted[cols - 1]) return undefined;
  return Int32Array.from(sizes, (size) => Math.min(0, exponentOf(sorted[cols - 1]) - exponentOf(size || 1)));
}

/** A matrix M with its columns scaled by 2^`exponents`, stretched and factored. */
class Fit {
  readonly exponents: number[];
  readonly isFull: boolean;
  private readonly stretching: Stretching;
  private readonly stretched: Wide;
  private readonly system: SparseAugmentedSystem;
  /** Whether the rank was judged with other weights of the rows, so that only refinement can vouch for a solution. */
  private isStiff = false;

  constructor(
    private readonly op: string,
    private readonly m: Compressed,
  ) {
    const { scaled, exponents } = inUnitColumns(op, m);
    const { stretching, order } = withRoomToAnalyse(op, m, () => Stretching.of(op, scaled));
    this.exponents = exponents;
    this.stretching = stretching;
    this.stretched = stretching.matrix(scaled);
    const first = attemptQr(op, this.stretched, planQr(this.stretched, order), toleranceFor(m));
    const factors = this.settleRank(first);
    this.isFull = factors.rank === this.stretched.cols;
    this.system = new SparseAugmentedSystem(op, this.stretched, factors);
  }

  /** An x of least ‖M·x − b‖. */
  leastSquares(b: Float64Array): Float64Array {
    const known = this.padded(b, this.stretched.rows);
    this.stretching.spread(known, this.m.scalar.width);
    return this.solve(known, this.padded([], this.stretched.cols), 'x', this.m.cols);
  }

  /** The shortest r with Mᴴ·r = c. */
  shortest(c: Float64Array): Float64Array {
    return this.solve(
      this.padded([], this.stretched.rows),
      this.padded(c, this.stretched.cols),
      'r',
      this.m.rows,
    );
  }

  /** No scaling of the rows changes the true rank, so the higher of what these rows and more even ones show is right. */
  private settleRank(first: Attempt): QrFactors {
    const { op, m, stretching, stretched } = this;
    const isSound = weakColumns(first).length === 0;
    if (isSound && first.factors.rank === stretched.cols) return first.factors;
    const penalties = penaltyExponents(m);
    if (!penalties && stretching.changesNothing) return revealRank(op, first).factors;
    const evenRows = stretching.matrix(inUnitColumns(op, m, penalties).scaled, 'plain');
    const even = revealRank(op, attemptQr(op, evenRows, first.plan, first.tolerance));
    if (first.factors.rank >= even.factors.rank + (isSound ? 0 : 1)) {
      const { factors } = revealRank(op, first);
      if (factors.rank >= even.factors.rank) return factors;
    }
    this.isStiff = true;
    const factors = factorColumns(op, stretched, even.plan, even.factors.pivotColumns());
    if (factors.rank < even.factors.rank) throw this.swamped();
    return factors;
  }

  private solve(b: Float64Array, c: Float64Array, wanted: keyof Unknowns, length: number): Float64Array {
    const { width, epsilon } = this.m.scalar;
    const solution = this.system.solve(b, c, wanted, length * width);
    if (this.isStiff && !(solution.doubt <= Math.sqrt(epsilon))) throw this.swamped();
    this.stretching.gather(solution.r, width);
    return solution[wanted].subarray(0, length * width);
  }

  private padded(column: ArrayLike<number>, length: number): Float64Array {
    const slots = new Float64Array(length * this.m.scalar.width);
    slots.set(column);
    return slots;
  }

  private swamped(): ConvergenceError {
    return new ConvergenceError(
      `${this.op}: the rounding of the heaviest equations or unknowns hides the others; bring their scales closer, or drop those that repeat one another`,
    );
  }
}
