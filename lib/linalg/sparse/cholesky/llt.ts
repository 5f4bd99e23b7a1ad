// Sparse Cholesky, P·A·Pᵀ = L·Lᴴ: by columns if the factor is very sparse, and otherwise by fronts.
import { NotPositiveDefiniteError } from '../../../errors.js';
import { timesPowerOfTwo } from '../../../scalar/numeric.js';
import type { Unbounded } from '../../lu/determinant.js';
import { newCompressed } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import type { Analyser } from '../factors.js';
import { graphOfMirrored, invertOrder } from '../ordering/graph.js';
import { withRoom } from '../room.js';
import { sorted } from '../triplets.js';
import { Analysis } from './analysis.js';
import { type Parts, SelfAdjointFactors } from './factors.js';
import { factorByColumns } from './llt-columns.js';
import { factorByFronts } from './llt-fronts.js';
import { realDiagonal, scaledLower, unitsOfDiagonal } from './scaled.js';
import { selfAdjointPart } from './symmetry.js';
import { forEachColumn } from './trapezoids.js';

/** With fewer operations than this for each entry of L, the fronts are too small to repay setting them up. */
const LEAST_FLOPS_PER_ENTRY = 12;

export class LltFactors extends SelfAdjointFactors {
  readonly nonZeros: number;

  constructor(
    a: Compressed,
    parts: Parts,
    readonly analysis: Analysis,
  ) {
    super(a, parts);
    this.nonZeros = analysis.entries;
  }

  determinant(): Unbounded {
    return this.determinantOf((take) =>
      forEachColumn(this.parts.l, (_k, _top, _end, values, at) => {
        take(values[at]);
        take(values[at]);
      }),
    );
  }

  /** L for the `order` of the analysis, without the zeros of relaxed supernodes. */
  matrixL(op: string): Compressed {
    const { scalar, analysis } = this;
    const { l, order, exponents } = this.parts;
    const { width } = scalar;
    const exact = analysis.columns(op);
    const result = newCompressed(op, scalar, order.length, order.length, analysis.entries);
    const [exactStep, place] = [invertOrder(exact.order), invertOrder(analysis.order)];
    analysis.order.forEach(
      (row, j) => (result.pointers[j + 1] = result.pointers[j] + exact.height[exactStep[row]]),
    );
    const slotOf = new Int32Array(order.length);
    forEachColumn(l, (k, top, end, values, at) => {
      for (let p = top; p < end; p++) slotOf[order[l.rows[p]]] = (p - top) * width;
      const step = exactStep[order[k]];
      for (
        let p = exact.pointers[step], q = result.pointers[place[order[k]]];
        p < exact.pointers[step + 1];
        p++, q++
      ) {
        const row = exact.order[exact.rows[p]];
        result.indices[q] = place[row];
        for (let part = 0; part < width; part++)
          result.values[q * width + part] = timesPowerOfTwo(values[at + slotOf[row] + part], -exponents[row]);
      }
    });
    return sorted(op, result);
  }

  protected divideByPivots(): void {
    // They are on the diagonal of L.
  }
}

/** The factors of the finite `a`, whose pattern was analysed, or a row that shows it not to be positive definite. */
export function tryLlt(op: string, given: Compressed, analysis: Analysis): LltFactors | number {
  return factorDefinite(op, selfAdjointPart(op, given, 'definite'), analysis);
}

/** The same for an `a` that is exactly self-adjoint. */
function factorDefinite(op: string, a: Compressed, analysis: Analysis): LltFactors | number {
  const { scalar } = a;
  const diagonal = realDiagonal(a);
  for (let i = 0; i < diagonal.length; i++) if (!(diagonal[i] > 0)) return i;
  const byColumns = analysis.flops < LEAST_FLOPS_PER_ENTRY * analysis.entries;
  const layout = byColumns ? analysis.columns(op) : analysis.fronts(op);
  const { order, first, pointers, rows } = layout;
  return withRoom(op, layout.demand, () => {
    const exponents = unitsOfDiagonal(diagonal);
    const lower = scaledLower(a, order, exponents);
    const pieces = (byColumns ? factorByColumns : factorByFronts)(scalar, layout, lower);
    if (typeof pieces === 'number') return order[pieces];
    const l = { scalar, first, pointers, rows, pieces };
    return new LltFactors(a, { l, order, exponents, scaledNorm: lower.norm }, analysis);
  });
}

export const analyseLlt: Analyser<LltFactors> = (_op, _pattern, ordering) => {
  let analysis: Analysis | undefined;
  return (op, a) => {
    // An unsymmetric matrix is refused before the analysis, which could take long.
    const whole = selfAdjointPart(op, a, 'definite');
    const factors = factorDefinite(
      op,
      whole,
      (analysis ??= new Analysis(whole, ordering, graphOfMirrored(whole))),
    );
    if (typeof factors !== 'number') return factors;
    const empty = a.pointers[factors] === a.pointers[factors + 1];
    throw new NotPositiveDefiniteError(
      `${op}: the matrix is not positive definite, as ${empty ? `row ${factors} is empty` : `the pivot of row ${factors} is not positive`}; use ldlt, or solve`,
    );
  };
};
