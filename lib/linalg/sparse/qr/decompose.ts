// The sparse QR as its class sees it: analyse a pattern, factor values, solve, and hand out R.
import { timesPowerOfTwo } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { type Floats, overflowError } from '../../scaling.js';
import type { Compressed } from '../compressed.js';
import type { Factorer, Factors, Ordering } from '../factors.js';
import { orderColumns } from '../ordering/choose.js';
import { invertOrder } from '../ordering/graph.js';
import { withRoom } from '../room.js';
import { TripletList } from '../triplets.js';
import type { QrFactors } from './factors.js';
import { planQr } from './plan.js';
import { attemptQr, revealRank, toleranceFor } from './rank.js';
import { inUnitColumns, solveColumns } from './units.js';

/** The bytes of the analysis for each row, column and entry. */
const ANALYSIS_BYTES = 40;

/** Runs `job` unless even the analysis of `a` is too large. */
export function withRoomToAnalyse<T>(op: string, { rows, cols, pointers }: Compressed, job: () => T): T {
  return withRoom(
    op,
    { entries: pointers[cols], bytes: ANALYSIS_BYTES * (rows + cols + pointers[cols]) },
    job,
  );
}

export function analyseQr(op: string, pattern: Compressed, ordering: Ordering): Factorer<RankedQr> {
  const plan = withRoomToAnalyse(op, pattern, () =>
    planQr(pattern, typeof ordering === 'string' ? orderColumns(pattern, ordering) : ordering),
  );
  return (op, a) => {
    const { scaled, exponents } = inUnitColumns(op, a);
    const { factors } = revealRank(op, attemptQr(op, scaled, plan, toleranceFor(a)));
    return new RankedQr(a.scalar, a.rows, factors, exponents);
  };
}

/** A·P = Q·R, where P puts the independent columns first. */
export class RankedQr implements Factors {
  constructor(
    private readonly scalar: Scalar,
    private readonly rows: number,
    private readonly factors: QrFactors,
    private readonly exponents: number[],
  ) {}

  get rank(): number {
    return this.factors.rank;
  }

  get nonZeros(): number {
    return this.factors.upper.entries + this.factors.reflectors.entries;
  }

  solve(op: string, b: Floats): Floats {
    const { factors } = this;
    return solveColumns(op, b, factors.cols, { rows: [], cols: this.exponents }, (column) => {
      factors.applyQ(column, 'adjoint');
      return factors.solveUpper(column);
    });
  }

  /** Column k of Q·R is column `order()[k]` of A. */
  order(): Int32Array {
    const { factors, rank } = this;
    const order = new Int32Array(factors.cols);
    const independent = new Uint8Array(factors.cols);
    for (let k = 0; k < rank; k++) independent[(order[k] = factors.pivotColumn(k))] = 1;
    for (let j = 0, k = rank; j < factors.cols; j++) if (!independent[j]) order[k++] = j;
    return order;
  }

  /** R in the caller's scalar and units. */
  upper(op: string): Compressed {
    const { scalar, exponents } = this;
    const { upper, cols, width } = this.factors;
    const place = invertOrder(this.order());
    const list = new TripletList(op, scalar, upper.entries);
    const part = (p: number, index: number): number => {
      const value = timesPowerOfTwo(upper.values[p * width + index], -exponents[upper.indices[p]]);
      if (Math.abs(value) > scalar.max) throw overflowError(op, scalar);
      return value;
    };
    for (let k = 0; k < upper.count; k++) {
      for (let p = upper.pointers[k]; p < upper.pointers[k + 1]; p++)
        list.push(k, place[upper.indices[p]], part(p, 0), 0 - part(p, width - 1));
    }
    return list.compress(Math.min(this.rows, cols), cols);
  }
}
