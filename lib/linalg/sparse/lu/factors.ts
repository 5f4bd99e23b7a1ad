// What follows from the LU factors of a scaled sparse matrix: solutions, the condition, the determinant, and the
// factors in the caller's units.
import { SingularMatrixError } from '../../../errors.js';
import type { Panel } from '../../../kernels/panel.js';
import { withOwnWorkspace } from '../../../kernels/workspace.js';
import { doubleOf } from '../../../scalar/floats.js';
import { exponentOf } from '../../../scalar/numeric.js';
import { strided } from '../../../storage/strided.js';
import { estimateRcond } from '../../condition.js';
import { determinantOfLu, type Unbounded } from '../../lu/determinant.js';
import { exchangesFor } from '../../permute.js';
import { type Floats, overflowError, unload } from '../../scaling.js';
import { scaleEntries, solveInUnits } from '../../units.js';
import { inPrecision, newCompressed } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import type { SquareFactors } from '../factors.js';
import { inUnits, type MatchedUnits, sizeOfEntry } from '../matched-units.js';
import { slotsOf, solveAndMend, sparseNorm1 } from '../residual.js';
import { transpose } from '../transpose.js';
import { entriesOf, firstZeroPivot, type SparseTriangle, substituteSparse } from '../triangular.js';
import type { Elimination } from './lines.js';

/** to(k) = from(order(k)). */
function gather(from: Float64Array, order: Int32Array, to: Float64Array): void {
  if (to.length === order.length) for (let k = 0; k < order.length; k++) to[k] = from[order[k]];
  else for (let at = 0; at < to.length; at++) to[at] = from[2 * order[at >> 1] + (at & 1)];
}

/** to(order(k)) = from(k). */
function scatter(from: Float64Array, order: Int32Array, to: Float64Array): void {
  if (to.length === order.length) for (let k = 0; k < order.length; k++) to[order[k]] = from[k];
  else for (let at = 0; at < to.length; at++) to[2 * order[at >> 1] + (at & 1)] = from[at];
}

/** `t` with its diagonal, as compressed columns. */
function compress(op: string, t: SparseTriangle): Compressed {
  const { scalar, begins, ends, diagonal } = t;
  const { width } = scalar;
  const lines = newCompressed(op, scalar, begins.length, begins.length, entriesOf(t));
  for (let k = 0, q = 0; k < begins.length; k++) {
    lines.indices[q] = k;
    if (!diagonal) lines.values[q * width] = 1;
    else for (let part = 0; part < width; part++) lines.values[q * width + part] = diagonal[k * width + part];
    q++;
    for (let p = begins[k], at = t.indexBegins[k]; p < ends[k]; p++, q++) {
      lines.indices[q] = t.indices[at++];
      for (let part = 0; part < width; part++) lines.values[q * width + part] = t.values[p * width + part];
    }
    lines.pointers[k + 1] = q;
  }
  const sorted = transpose(lines, op);
  return t.byRows ? sorted : transpose(sorted, op);
}

export class LuFactors implements SquareFactors {
  readonly nonZeros: number;
  /** The column of A at which elimination met a zero pivot, or −1. */
  readonly zeroPivot: number;
  private readonly steps: Float64Array;

  /** `scaled` is A in `units`, and `elimination` holds its factors. */
  constructor(
    readonly scaled: Compressed,
    readonly units: MatchedUnits,
    readonly elimination: Elimination,
  ) {
    const { lower, upper, columnOrder } = elimination;
    this.nonZeros = entriesOf(lower) + entriesOf(upper);
    this.zeroPivot = columnOrder[firstZeroPivot(upper)] ?? -1;
    this.steps = new Float64Array(scaled.cols * scaled.scalar.width);
  }

  /** Rounding may hide from the pivots that the zeros of A alone make it singular. */
  get singular(): boolean {
    return this.zeroPivot >= 0 || !this.units.perfect;
  }

  /** Overwrites the slots `x` with the scaled matrix's inverse times them, or with its adjoint's. */
  substitute(x: Float64Array, adjoint: boolean): void {
    const { lower, upper, rowOrder, columnOrder } = this.elimination;
    const { steps } = this;
    gather(x, adjoint ? columnOrder : rowOrder, steps);
    substituteSparse(adjoint ? upper : lower, steps, adjoint);
    substituteSparse(adjoint ? lower : upper, steps, adjoint);
    scatter(steps, adjoint ? rowOrder : columnOrder, x);
  }

  /** Overwrites the contiguous columns of doubles `b` with solutions of the scaled system. */
  solveScaled(b: Panel): Panel {
    solveAndMend(this.scaled, this.scaled.scalar.epsilon, b, (x) => this.substitute(x, false));
    return b;
  }

  solve(op: string, b: Floats): Floats {
    const { rows, cols, scalar } = this.scaled;
    if (this.singular) {
      const where =
        this.zeroPivot < 0 ? 'whatever its values' : `with a zero pivot in column ${this.zeroPivot}`;
      throw new SingularMatrixError(
        `${op}: the ${rows}×${cols} sparse matrix is singular, ${where}; use leastSquares`,
      );
    }
    return withOwnWorkspace(doubleOf(scalar), rows, (double) => {
      const x = solveInUnits(double, double.load(b), this.units, (known) => this.solveScaled(known));
      const own = double.withScalar(scalar);
      return unload(op, own, own === double ? x : own.load(x));
    });
  }

  determinant(): Unbounded {
    if (this.singular) return { mantissa: 0, exponent: 0 };
    const { upper, rowOrder, columnOrder } = this.elimination;
    const { scalar, rows } = this.scaled;
    const pivots = { rows: exchangesFor(Array.from(rowOrder)), cols: exchangesFor(Array.from(columnOrder)) };
    const exponent = this.units.rows.reduce((sum, ofRow, k) => sum - ofRow - this.units.cols[k], 0);
    return determinantOfLu(
      strided(scalar, upper.diagonal!, 0, rows, rows, scalar.width, 0),
      pivots,
      exponent,
    );
  }

  rcond(): number {
    if (this.singular) return 0;
    const { scaled, units } = this;
    // A common factor changes no condition number, so the largest entry is taken to be 1.
    let top = -Infinity;
    for (let j = 0; j < scaled.cols; j++) {
      for (let p = scaled.pointers[j]; p < scaled.pointers[j + 1]; p++) {
        const size = sizeOfEntry(scaled, p);
        if (size > 0) top = Math.max(top, exponentOf(size) - units.rows[scaled.indices[p]] - units.cols[j]);
      }
    }
    const rows = units.rows.map((exponent) => exponent + top);
    const double = doubleOf(scaled.scalar);
    const norm = sparseNorm1(
      inUnits(inPrecision('rcond', scaled, double), { rows: negated(rows), cols: negated(units.cols) }),
    );
    return withOwnWorkspace(double, scaled.rows, (workspace) =>
      estimateRcond(workspace, scaled.rows, norm, (x, adjoint) => {
        this.substitute(slotsOf(scaleEntries(x, adjoint ? units.cols : rows, [])), adjoint);
        scaleEntries(x, adjoint ? rows : units.cols, []);
      }),
    );
  }

  /** L or U of the caller's A, with its diagonal. */
  factor(op: string, which: 'lower' | 'upper'): Compressed {
    const { units, elimination } = this;
    const rows = Array.from(elimination.rowOrder, (i) => -units.rows[i]);
    const cols =
      which === 'lower' ? negated(rows) : Array.from(elimination.columnOrder, (j) => -units.cols[j]);
    const factor = inUnits(compress(op, elimination[which]), { rows, cols });
    if (!factor.values.every(Number.isFinite)) throw overflowError(op, factor.scalar);
    return factor;
  }
}

const negated = (exponents: readonly number[]): number[] => exponents.map((exponent) => -exponent);
