// P·A·Pᵀ = L·D·Lᴴ of a semidefinite matrix, pivoting on the diagonal entry that has kept most of its own size.
// n³/3 operations. It stops where the rest is rounding, and checks that it is.
// Higham, "Analysis of the Cholesky decomposition of a semi-definite matrix" (1990).
import { NotPositiveDefiniteError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs } from '../../scalar/numeric.js';
import { zeros } from '../../storage/strided.js';
import {
  isPivotNegligible,
  isRemainderExcused,
  isRemainderNegligible,
  isRemainderSignless,
  plainPivotShare,
} from '../negligible.js';
import { norm1 } from '../norms.js';
import type { Floats } from '../scaling.js';
import { copyLower } from '../triangle.js';
import { Elimination } from './elimination.js';

/** A pivot among rounding errors is taken only if its entries pass what the original diagonal allows by no more than this factor. */
const MOST_GROWTH = 4;

/** Row k was exchanged with `pivots[k]`. `d` ends in exact zeros if the matrix is singular. */
export interface Ldl {
  /** L below the diagonal, and anything on and above it. */
  readonly l: Floats;
  readonly d: number[];
  readonly pivots: number[];
  /** Whether a remainder was dropped that is indefinite in its own units, though it is tiny beside the whole. */
  readonly indefinite: boolean;
  /** ‖A‖₁. */
  readonly norm: number;
}

/** Whether the matrix proves semidefinite in the units of each of its variables. */
function takeInOwnUnits(state: Elimination): boolean {
  const { d, roots, sign } = state;
  const plain = plainPivotShare(d.length, state.l.scalar.epsilon);
  state.takePivots((i) => {
    // Rounding the root must not decide between entries that are untouched, so the ratio is kept to single precision.
    const share = Math.fround((sign * d[i]) / (roots[i] * roots[i]));
    return share > plain || !isPivotNegligible(sign * d[i], state.originOf(i)) ? share : 0;
  });
  return state.remainderIs(isRemainderNegligible);
}

/**
 * For a matrix that is semidefinite only beside its largest entries. Their pivots come first, so that no rounding error
 * is divided by. What is then left may be rounding or a variable in tiny units, so each safe pivot in it is kept.
 */
function takeBesideLargest(op: string, state: Elimination): void {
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
}

/** Factors the self-adjoint matrix that is in `a`, which it spoils. `reload` gives it again. L takes the storage of `old`. */
export function factorLdlt(
  op: string,
  workspace: Workspace,
  a: Panel,
  reload: () => Panel,
  old?: Floats,
): Ldl {
  const norm = norm1(workspace, a);
  let state = new Elimination(workspace, a);
  let indefinite = false;
  if (!takeInOwnUnits(state)) {
    takeBesideLargest(op, (state = new Elimination(workspace, reload())));
    indefinite = !state.remainderIs(isRemainderSignless);
  }
  const { d, pivots, rank } = state;
  const l = state.finish();
  return {
    l: copyLower(l, old ?? zeros(op, l.scalar, l.rows, l.rows)),
    d: d.fill(0, rank),
    pivots,
    indefinite,
    norm,
  };
}
