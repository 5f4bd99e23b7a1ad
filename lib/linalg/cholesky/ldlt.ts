// P·A·Pᵀ = L·D·Lᴴ of a semidefinite matrix, pivoting on the diagonal entry that has kept most of its own size.
// n³/3 operations in matrix–vector products. It stops where the rest is rounding, and checks that it is.
// Higham, "Analysis of the Cholesky decomposition of a semi-definite matrix" (1990).
import { NotPositiveDefiniteError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, mul, realPart } from '../../scalar/numeric.js';
import {
  isPivotNegligible,
  isRemainderExcused,
  isRemainderNegligible,
  isRemainderSignless,
  type Origin,
} from '../negligible.js';
import { exchange, range, swapTwoRows } from '../permute.js';

/** A pivot among rounding errors is taken only if its entries pass what the original diagonal allows by no more than this factor. */
const MOST_GROWTH = 4;

/** Row k was exchanged with `pivots[k]`. `d` ends in exact zeros if the matrix is singular. */
export interface LdltFactors {
  readonly l: Panel;
  readonly d: number[];
  readonly pivots: number[];
  /** Whether a remainder was dropped that is indefinite in its own units, though it is tiny beside the whole. */
  readonly indefinite: boolean;
}

/** A factorisation under way. `a` keeps the original entries, in the order of the pivots so far. */
class Elimination {
  rank = 0;
  readonly l: Panel;
  readonly pivots: number[];
  /** The pivots, and after them the updated diagonal. */
  readonly d: number[];
  /** √|a(i, i)|. */
  readonly roots: number[];
  /** The sign and the magnitude of the largest diagonal entry. */
  readonly sign: number;
  readonly largest: number;
  private readonly a: Panel;
  private readonly spare: Panel;

  constructor(
    private readonly workspace: Workspace,
    source: Panel,
  ) {
    const n = source.rows;
    [this.a, this.l, this.spare] = [workspace.load(source), workspace.identity(n), workspace.blank(n, 2)];
    this.pivots = range(n);
    this.d = this.pivots.map((i) => realPart(source.get(i, i)));
    this.roots = this.d.map((value) => Math.sqrt(Math.abs(value)));
    const extreme = this.d.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best), 0);
    [this.sign, this.largest] = [Math.sign(extreme), Math.abs(extreme)];
  }

  originOf(i: number, j = i): Origin {
    const { rows: order, scalar } = this.a;
    return { order, epsilon: scalar.epsilon, local: this.roots[i] * this.roots[j], largest: this.largest };
  }

  /** Column j of what is left, from row `from` down. It lasts until the next call. */
  column(j: number, from: number): Panel {
    const { a, l, d, rank, spare } = this;
    for (let p = 0; p < rank; p++) spare.set(p, 0, mul(conj(l.get(j, p)), d[p]));
    const column = spare.col(1, from).assign(a.col(j, from));
    this.workspace.kernels.gemm(-1, l.block(from, 0, a.rows - from, rank), spare.col(0, 0, rank), 1, column);
    return column;
  }

  /** Takes pivots, the one of highest `merit` first, while that is positive and it is safe. Among equals the largest wins. */
  takePivots(merit: (i: number) => number, isSafe?: (i: number) => boolean): void {
    const { d } = this;
    while (this.rank < d.length) {
      let [best, highest] = [-1, 0];
      for (let i = this.rank; i < d.length; i++) {
        const found = merit(i);
        if (found > highest || (found === highest && best >= 0 && Math.abs(d[i]) > Math.abs(d[best])))
          [best, highest] = [i, found];
      }
      if (best < 0 || isSafe?.(best) === false) return;
      this.eliminate(best);
    }
  }

  /** Whether `test` holds for the magnitude of every entry that is left. */
  remainderIs(test: (size: number, origin: Origin) => boolean): boolean {
    for (let j = this.rank; j < this.d.length; j++)
      if (!this.column(j, j).every((z, i) => test(abs(z), this.originOf(j + i, j)))) return false;
    return true;
  }

  factors(indefinite: boolean): LdltFactors {
    return { l: this.l, d: this.d.fill(0, this.rank), pivots: this.pivots, indefinite };
  }

  private eliminate(pivot: number): void {
    const { a, l, d, rank } = this;
    const { kernels } = this.workspace;
    this.pivots[rank] = pivot;
    exchange(d, rank, pivot);
    exchange(this.roots, rank, pivot);
    swapTwoRows(kernels, a.block(0, rank), rank, pivot);
    swapTwoRows(kernels, a.transpose(), rank, pivot);
    swapTwoRows(kernels, l.block(0, 0, l.rows, rank), rank, pivot);
    kernels.divide(l.col(rank, rank + 1).assign(this.column(rank, rank + 1)), d[rank]);
    for (let i = rank + 1; i < d.length; i++) {
      const size = abs(l.get(i, rank));
      d[i] -= size * (size * d[rank]);
    }
    this.rank++;
  }
}

/** The factors, if the matrix is semidefinite in the units of each of its variables. */
function inOwnUnits(workspace: Workspace, a: Panel): LdltFactors | undefined {
  const state = new Elimination(workspace, a);
  const { d, roots, sign } = state;
  const origin = { ...state.originOf(0) };
  state.takePivots((i) => {
    origin.local = roots[i] * roots[i];
    // Rounding the root must not decide between entries that are untouched, so the ratio is kept to single precision.
    return isPivotNegligible(sign * d[i], origin) ? 0 : Math.fround((sign * d[i]) / origin.local);
  });
  return state.remainderIs(isRemainderNegligible) ? state.factors(false) : undefined;
}

/**
 * For a matrix that is semidefinite only beside its largest entries. Their pivots come first, so that no rounding error
 * is divided by. What is then left may be rounding or a variable in tiny units, so each safe pivot in it is kept.
 */
function besideLargest(op: string, workspace: Workspace, a: Panel): LdltFactors {
  const state = new Elimination(workspace, a);
  const { d, roots, sign } = state;
  const whole = { ...state.originOf(0), local: state.largest };
  state.takePivots((i) => (isPivotNegligible(sign * d[i], whole) ? 0 : sign * d[i]));
  if (!state.remainderIs(isRemainderExcused)) {
    throw new NotPositiveDefiniteError(
      `${op}: the matrix is indefinite, as a remainder is left after ${state.rank} pivots of one sign; use solve`,
    );
  }
  // A diagonal entry that elimination has swamped, or that is dwarfed by its column, had no units of its own.
  const size = (i: number): number =>
    Math.abs(d[i]) > MOST_GROWTH * roots[i] * roots[i] ||
    isRemainderSignless(Math.abs(d[i]), state.originOf(i))
      ? 0
      : Math.abs(d[i]);
  const isSafe = (i: number): boolean =>
    state
      .column(i, state.rank)
      .every((z, k) => abs(z) <= MOST_GROWTH * Math.sqrt(size(i)) * roots[state.rank + k]);
  state.takePivots(size, isSafe);
  return state.factors(!state.remainderIs(isRemainderSignless));
}

/** Factors `a`, both of whose triangles are filled in. */
export function factorLdlt(op: string, workspace: Workspace, a: Panel): LdltFactors {
  return inOwnUnits(workspace, a) ?? besideLargest(op, workspace, a);
}
