// Incomplete LU by thresholds, a column at a time. A matching first puts large entries on the diagonal, minimum degree
// orders them, and a pivot that has still become small is exchanged for the largest below it.
// Saad, "ILUT: a dual threshold incomplete LU factorization" (1994); Benzi, Haws and Tůma, "Preconditioning highly
// indefinite and nonsymmetric matrices" (2000).
import { timesPowerOfTwo } from '../../../scalar/numeric.js';
import { newDoubles, type Wide } from '../allocate.js';
import { inUnits, matchedUnits } from '../matched-units.js';
import { RowHeap } from '../matching.js';
import { orderSymmetric } from '../ordering/choose.js';
import { invertOrder, naturalOrder, symmetricGraph } from '../ordering/graph.js';
import { permute } from '../permute.js';
import { divideComplex } from '../triangular.js';
import { GrowingTriangle, WorkColumn } from './column.js';
import type { IncompleteFactors, Lines } from './factors.js';

/** What is left out of the factors. */
export interface Dropping {
  /** Entries under this fraction of the largest of their scaled column. */
  readonly dropTolerance: number;
  /** The smallest, wherever the factors would have more than this many times the entries of the matrix. */
  readonly fill: number;
}

/** The diagonal stays the pivot down to this fraction of the largest candidate. Each exchange spoils the ordering. */
const PIVOT_THRESHOLD = 0.1;

/** A pivot under this fraction of its column is zero but for rounding. It is replaced, so a singular matrix has factors too. */
const LEAST_PIVOT = 1e-14;

class Elimination {
  readonly lower: GrowingTriangle;
  readonly upper: GrowingTriangle;
  readonly pivots: Float64Array;
  /** The row that is, or is to be, the pivot of each step, and the step of each row. */
  readonly rowAt: Int32Array;
  readonly stepOf: Int32Array;
  private readonly column: WorkColumn;
  private readonly due = new RowHeap();

  constructor(
    op: string,
    private readonly a: Wide,
    private readonly dropping: Dropping,
  ) {
    const { cols: size, scalar } = a;
    this.lower = new GrowingTriangle(op, scalar, size, a.pointers[size]);
    this.upper = new GrowingTriangle(op, scalar, size, a.pointers[size]);
    this.pivots = newDoubles(op, size * scalar.width);
    this.rowAt = naturalOrder(size);
    this.stepOf = naturalOrder(size);
    this.column = new WorkColumn(op, size, scalar.width);
  }

  step(j: number): void {
    const { a, column, lower, upper, pivots, stepOf, dropping } = this;
    const { rows, values, width } = column;
    column.clear();
    column.touch(this.rowAt[j]);
    column.add(a, a.pointers[j], a.pointers[j + 1], 1, 0);
    let unit = 0;
    for (let k = 0; k < column.count; k++) unit = Math.max(unit, column.sizeAt(rows[k]));
    unit ||= 1;
    const least = dropping.dropTolerance * unit;
    this.eliminate(j, least);

    const pivotRow = this.choosePivot(j);
    if (column.sizeAt(pivotRow) > LEAST_PIVOT * unit) {
      for (let part = 0; part < width; part++) pivots[j * width + part] = values[pivotRow * width + part];
    } else pivots[j * width] = unit;
    // Beside a small pivot, small entries make large multipliers.
    column.drop(pivotRow, Math.min(least, dropping.dropTolerance * column.sizeAt(pivotRow)));
    const allowed = dropping.fill * a.pointers[j + 1] - (j + 1) - lower.count - upper.count;
    column.keepLargest(Math.max(0, Math.floor(allowed)));
    for (let k = 0; k < column.count; k++) {
      const i = rows[k];
      if (stepOf[i] < j) upper.push(stepOf[i], column, i);
      else {
        if (width === 1) values[i] /= pivots[j];
        else divideComplex(values, 2 * i, pivots[2 * j], pivots[2 * j + 1]);
        lower.push(i, column, i);
      }
    }
    lower.close(j);
    upper.close(j);
  }

  /** Applies the earlier steps to the column, in their order, but for those whose multiple is `least` or less. */
  private eliminate(j: number, least: number): void {
    const { column, lower, stepOf, due } = this;
    const { rows, values, width } = column;
    for (let seen = 0; ;) {
      for (; seen < column.count; seen++)
        if (stepOf[rows[seen]] < j) due.push(stepOf[rows[seen]], rows[seen]);
      if (due.size === 0) return;
      const i = due.pop();
      if (column.sizeAt(i) <= least) values[i * width] = values[i * width + width - 1] = 0;
      else
        column.add(
          lower,
          lower.pointers[stepOf[i]],
          lower.pointers[stepOf[i] + 1],
          -values[i * width],
          -values[i * width + width - 1],
        );
    }
  }

  private choosePivot(j: number): number {
    const { column, rowAt, stepOf } = this;
    const diagonal = rowAt[j];
    let best = diagonal;
    for (let k = 0; k < column.count; k++) {
      const i = column.rows[k];
      if (stepOf[i] > j && column.sizeAt(i) > column.sizeAt(best)) best = i;
    }
    if (column.sizeAt(diagonal) >= PIVOT_THRESHOLD * column.sizeAt(best)) return diagonal;
    rowAt[(stepOf[diagonal] = stepOf[best])] = diagonal;
    rowAt[(stepOf[best] = j)] = best;
    return best;
  }
}

const linesOf = (order: Int32Array, exponents: readonly number[]): Lines => ({
  order,
  scales: new Float64Array(order.length).map((_, k) => timesPowerOfTwo(1, exponents[order[k]])),
});

/** Regular factors near to the finite, square `a`. */
export function incompleteLu(op: string, a: Wide, dropping: Dropping): IncompleteFactors {
  const units = matchedUnits(a);
  const matched = permute(op, inUnits(a, units), invertOrder(units.rowOf));
  const order = orderSymmetric(symmetricGraph(matched), 'amd');
  const elimination = new Elimination(op, permute(op, matched, invertOrder(order), order) as Wide, dropping);
  for (let j = 0; j < a.cols; j++) elimination.step(j);
  const { rowAt, stepOf, upper, pivots } = elimination;
  const lower = elimination.lower.finish(true);
  lower.indices.forEach((i, p) => (lower.indices[p] = stepOf[i]));
  const rows = linesOf(
    rowAt.map((i) => units.rowOf[order[i]]),
    units.rows,
  );
  return { rows, cols: linesOf(order, units.cols), lower, rest: upper.finish(false, pivots) };
}
