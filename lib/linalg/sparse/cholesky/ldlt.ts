// Sparse LDLᴴ of any self-adjoint matrix, with 1×1 and 2×2 pivots.
import { SingularMatrixError } from '../../../errors.js';
import { doubleOf } from '../../../scalar/floats.js';
import { timesPowerOfTwo } from '../../../scalar/numeric.js';
import { copy } from '../../../storage/copy.js';
import { dense } from '../../../storage/strided.js';
import type { Unbounded } from '../../lu/determinant.js';
import { type Floats, overflowError } from '../../scaling.js';
import { onPattern } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import type { Analyser } from '../factors.js';
import { residualAndBackwardError } from '../residual.js';
import { graphOfMirrored } from '../ordering/graph.js';
import { withRoom } from '../room.js';
import { TripletList } from '../triplets.js';
import { Analysis } from './analysis.js';
import { type Parts, SelfAdjointFactors } from './factors.js';
import { type Inertia, inertiaOf } from './inertia.js';
import { factorIndefinite } from './ldlt-fronts.js';
import { indefiniteUnits } from './ldlt-units.js';
import type { Pivots } from './pivots.js';
import { scaledLower } from './scaled.js';
import { selfAdjointPart } from './symmetry.js';
import { forEachColumn } from './trapezoids.js';

/** A solution is left as it is if no entry of A and b need change by more than this many ε to make it exact. */
const STABLE_ROUNDINGS = 32;

/** One step nearly always makes up for the growth that the bound on L allows. */
const MOST_REFINEMENTS = 3;

export class LdltFactors extends SelfAdjointFactors {
  /** The caller's row of the first pivot that is exactly zero, or −1. */
  readonly zeroRow: number = -1;
  /** A, unless it is definite: only with pivots of both signs can the entries have grown. */
  private readonly matrix: Compressed | undefined;
  private count: number | undefined;

  constructor(
    a: Compressed,
    parts: Parts,
    private readonly d: Pivots,
  ) {
    super(a, parts);
    const eigenvalues = d.eigenvalues();
    if (eigenvalues.includes(0)) this.zeroRow = parts.order[eigenvalues.indexOf(0)];
    else if (eigenvalues.some((value) => value > 0 !== eigenvalues[0] > 0))
      this.matrix = onPattern(a, a.scalar, a.values.slice());
  }

  get nonZeros(): number {
    if (this.count !== undefined) return this.count;
    const { width } = this.scalar;
    let count = 0;
    for (const { values } of this.parts.l.pieces)
      for (let at = 0; at < values.length; at += width)
        if (values[at] !== 0 || values[at + width - 1] !== 0) count++;
    return (this.count = count);
  }

  override solve(op: string, b: Floats): Floats {
    if (this.zeroRow < 0) return super.solve(op, b);
    throw new SingularMatrixError(
      `${op}: the matrix is singular, as the pivot of row ${this.zeroRow} is zero; use leastSquares, or minres`,
    );
  }

  override rcond(): number {
    return this.zeroRow < 0 ? super.rcond() : 0;
  }

  override scaledRcond(): number {
    return this.zeroRow < 0 ? super.scaledRcond() : 0;
  }

  determinant(): Unbounded {
    return this.determinantOf((take) => this.d.eigenvalues().forEach((value) => take(value)));
  }

  inertia(): Inertia {
    return inertiaOf(this.parts.l, this.d);
  }

  /** L in the caller's units, without its zeros. */
  matrixL(op: string): Compressed {
    const { l } = this.parts;
    const complex = this.scalar.width === 2;
    return this.collect(op, this.nonZeros, 1, (take) =>
      forEachColumn(l, (k, top, end, values, at) => {
        for (let p = top; p < end; p++) take(l.rows[p], k, values[at++], complex ? values[at++] : 0);
      }),
    );
  }

  /** D in the caller's units, without its zeros. */
  matrixD(op: string): Compressed {
    const { diagonal, re, im } = this.d;
    return this.collect(op, diagonal.length, -1, (take) =>
      diagonal.forEach((value, k) => {
        take(k, k, value, 0);
        take(k + 1, k, re[k], im[k]);
        take(k, k + 1, re[k], 0 - im[k]);
      }),
    );
  }

  protected divideByPivots(x: Float64Array, lanes: number): void {
    this.d.divide(x, lanes);
  }

  protected override refine(b: Floats, x: Float64Array): void {
    const { matrix, scalar } = this;
    if (!matrix) return;
    const [residual, before, terms] = [x.length, x.length, b.rows].map((length) => new Float64Array(length));
    for (let step = 0, last = Infinity; ; step++) {
      copy(b, dense(doubleOf(scalar), residual, b.rows, 1));
      const error = residualAndBackwardError(matrix, x, residual, terms);
      if (step > 0 && !(error <= 2 * last)) return x.set(before);
      if (step === MOST_REFINEMENTS || !(error > STABLE_ROUNDINGS * scalar.epsilon && error <= last / 2))
        return;
      last = error;
      before.set(x);
      this.solveVector(residual);
      for (let at = 0; at < x.length; at++) x[at] += residual[at];
    }
  }

  /** The matrix of the entries that are given to `take`, with rows divided by their scales, and columns times theirs to `power`. */
  private collect(
    op: string,
    room: number,
    power: 1 | -1,
    forEachEntry: (take: (i: number, j: number, re: number, im: number) => void) => void,
  ): Compressed {
    const { scalar } = this;
    const { order, exponents } = this.parts;
    const list = new TripletList(op, scalar, room);
    forEachEntry((i, j, re, im) => {
      if (re === 0 && im === 0) return;
      const exponent = power * exponents[order[j]] - exponents[order[i]];
      re = timesPowerOfTwo(re, exponent);
      im = timesPowerOfTwo(im, exponent);
      if (Math.max(Math.abs(re), Math.abs(im)) > scalar.max) throw overflowError(op, scalar);
      list.push(i, j, re, im);
    });
    return list.compress(order.length, order.length);
  }
}

/** The factors of the finite `given`, whose pattern was analysed. */
export function factorLdlt(op: string, given: Compressed, analysis: Analysis): LdltFactors {
  return factorMirrored(op, selfAdjointPart(op, given, 'indefinite'), analysis);
}

/** The same for an `a` that is exactly self-adjoint. */
function factorMirrored(op: string, a: Compressed, analysis: Analysis): LdltFactors {
  const layout = analysis.fronts(op);
  const exponents = indefiniteUnits(a);
  const lower = scaledLower(a, layout.order, exponents);
  const { l, d, order } = withRoom(op, layout.demand, () => factorIndefinite(op, a.scalar, layout, lower));
  return new LdltFactors(a, { l, order, exponents, scaledNorm: lower.norm }, d);
}

export const analyseLdlt: Analyser<LdltFactors> = (_op, _pattern, ordering) => {
  let analysis: Analysis | undefined;
  return (op, a) => {
    const whole = selfAdjointPart(op, a, 'indefinite');
    return factorMirrored(op, whole, (analysis ??= new Analysis(whole, ordering, graphOfMirrored(whole))));
  };
};
