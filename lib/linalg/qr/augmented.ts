// Least squares of full rank and shortest solutions as one system, r + A·x = b and Aᴴ·W·r = c, solved by QR and
// refined in r and x together. A step takes about 50 operations for each coefficient of A.
// Björck, "Iterative refinement of linear least squares solutions I" (1967).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { rcondOfUpper } from '../condition.js';
import { applyQ } from '../householder/sequence.js';
import { invertOrder, pickColumns, pickRows, range, unswapRows } from '../permute.js';
import { isDoubtful, refine, type Goal } from '../refine/iterate.js';
import { PreciseVector, type Depth } from '../refine/precise-vector.js';
import { factorPivotedQr, type PivotedQr } from './factor.js';
import { padded } from './solve.js';

/** Past this share of the solution, an estimated error calls for residuals in three times the precision. */
const DEEP_ERROR = 1e-5;

/** The QR factors of √W·A, with rows and columns exchanged. A itself is made again only if refinement needs it. */
export interface Fit extends PivotedQr {
  readonly qr: Panel;
  readonly rowPivots: number[];
  readonly weights?: readonly number[];
  matrix(): Panel;
}

/** How a solution is to be refined. */
export interface Refinement extends Omit<Goal, 'error'> {
  /** Whether it may be at all. */
  readonly allowed: boolean;
  /** Called when the corrections stop short of any certain digit. */
  onFailure?(): void;
}

function weighRows(
  { kernels }: Workspace,
  a: Panel,
  weights: readonly number[] | undefined,
  by: 'scale' | 'divide',
): void {
  weights?.forEach((weight, i) => {
    if (by === 'scale') kernels.scale(Math.sqrt(weight), a.row(i));
    else kernels.divide(a.row(i), Math.sqrt(weight));
  });
}

/** Factors the double-precision matrix of which `matrix` makes a copy. `unitsOf` that copy steer the pivoting. */
export function factorFit(
  workspace: Workspace,
  matrix: () => Panel,
  { weights, unitsOf }: { weights?: readonly number[]; unitsOf?: (a: Panel) => number[] } = {},
): Fit {
  const qr = matrix();
  weighRows(workspace, qr, weights, 'scale');
  const rowPivots: number[] = [];
  const { taus, order, sizes } = factorPivotedQr(workspace, qr, { units: unitsOf?.(qr), rowPivots });
  return { taus, order, sizes, qr, rowPivots, weights, matrix };
}

/** The system on the first `rank` pivot columns of a fit, in their order. */
export class AugmentedSystem {
  private readonly upper: Panel;
  private readonly taus: Fit['taus'];
  private copies?: { a: Panel; adjoint: Panel };
  private estimate?: { condition: number; norm: number };

  constructor(
    private readonly workspace: Workspace,
    private readonly fit: Fit,
    rank: number,
  ) {
    this.upper = fit.qr.block(0, 0, rank, rank);
    this.taus = fit.taus.slice(0, rank);
  }

  /** The x of least ‖√W·(A·x − b)‖, with zeros for the columns past the rank. */
  leastSquares(b: Panel, refinement: Refinement): Panel {
    const { workspace } = this;
    const rotated = refinement.allowed ? workspace.load(b) : b;
    const x = this.eliminate(rotated);
    for (let j = 0; j < b.cols && refinement.allowed; j++) {
      const error = this.errorOfSolution(x.col(j), rotated.col(j));
      if (refinement.asked || isDoubtful(x.col(j), error, refinement.epsilon))
        this.improve('x', x.col(j), this.residualOf(rotated.col(j)), b.col(j), refinement, error);
    }
    return pickRows(workspace, padded(workspace, x, this.fit.order.length), invertOrder(this.fit.order));
  }

  /** The shortest r with Aᴴ·r = c, for an A of full rank and no weights. */
  shortest(c: Panel, refinement: Refinement): Panel {
    const { workspace } = this;
    const known = pickRows(workspace, c, this.fit.order);
    const r = workspace.matrix(this.fit.qr.rows, c.cols);
    const x = this.eliminate(r, workspace.load(known));
    this.residualOf(r);
    for (let j = 0; j < c.cols && refinement.allowed; j++) {
      const error = this.errorOfResidual(r.col(j));
      if (refinement.asked || isDoubtful(r.col(j), error, refinement.epsilon))
        this.improve('r', x.col(j), r.col(j), known.col(j), refinement, error);
    }
    return r;
  }

  /** Returns x for the right-hand sides f and g. It spoils `g`, and leaves Qᴴ·√W·r in `f`. */
  private eliminate(f: Panel, g?: Panel): Panel {
    const { workspace, upper, fit } = this;
    const { kernels } = workspace;
    weighRows(workspace, f, fit.weights, 'scale');
    kernels.swapRows(f, fit.rowPivots, 0, fit.rowPivots.length);
    applyQ(workspace, fit.qr, this.taus, f, true);
    const head = f.block(0, 0, upper.rows);
    const x = workspace.load(head);
    if (g) {
      kernels.trsm(upper.adjoint(), 'lower', 'stored', g);
      head.assign(g);
      for (let j = 0; j < g.cols; j++) kernels.axpy(-1, g.col(j), x.col(j));
    } else head.fill(0);
    kernels.trsm(upper, 'upper', 'stored', x);
    return x;
  }

  /** Turns what {@link eliminate} left into r, in place. */
  private residualOf(rotated: Panel): Panel {
    const { workspace, fit } = this;
    applyQ(workspace, fit.qr, this.taus, rotated);
    unswapRows(workspace.kernels, rotated, fit.rowPivots);
    weighRows(workspace, rotated, fit.weights, 'divide');
    return rotated;
  }

  private get sizes(): { condition: number; norm: number } {
    const { workspace, upper } = this;
    return (this.estimate ??= {
      condition: 1 / rcondOfUpper(workspace, upper),
      norm: workspace.kernels.maxAbs(upper.diagonal()),
    });
  }

  /** ε·(κ·‖x‖ + κ²·‖r‖ / ‖A‖), by Wedin's bound. */
  private errorOfSolution(x: Panel, rotated: Panel): number {
    const { kernels } = this.workspace;
    const { condition, norm } = this.sizes;
    return Number.EPSILON * condition * (kernels.maxAbs(x) + (condition * kernels.norm(rotated)) / norm);
  }

  private errorOfResidual(r: Panel): number {
    return Number.EPSILON * this.sizes.condition * this.workspace.kernels.maxAbs(r);
  }

  /** Refines the column that is `wanted`, in place. `known` is b if that is x, and otherwise c. */
  private improve(
    wanted: 'x' | 'r',
    x: Panel,
    r: Panel,
    known: Panel,
    refinement: Refinement,
    error: number,
  ): void {
    const goal: Goal = { error, epsilon: refinement.epsilon, asked: refinement.asked };
    const { workspace, fit, upper } = this;
    const { kernels } = workspace;
    if (!this.copies) {
      const a = pickColumns(
        workspace,
        fit.matrix(),
        range(upper.cols).map((k) => fit.order[k]),
      );
      this.copies = { a, adjoint: workspace.load(a.adjoint()) };
    }
    const { a, adjoint } = this.copies;
    const target = wanted === 'x' ? x : r;
    const depth: Depth = goal.error > DEEP_ERROR * kernels.maxAbs(target) ? 3 : 2;
    workspace.scoped(() => {
      const unknowns = { x: new PreciseVector(workspace, x, 2), r: new PreciseVector(workspace, r, 2) };
      const [b, c] = wanted === 'x' ? [known, workspace.matrix(x.rows)] : [workspace.matrix(r.rows), known];
      const last = refine(unknowns[wanted], goal, () => {
        const first = new PreciseVector(workspace, b, depth);
        for (const part of unknowns.r.parts) first.add(part, -1);
        const f = first.subtractImage(a, unknowns.x).rounded();
        const weighted = fit.weights ? unknowns.r.weighted(fit.weights) : unknowns.r;
        const change = this.eliminate(
          f,
          new PreciseVector(workspace, c, depth).subtractImage(adjoint, weighted).rounded(),
        );
        const error = this.errorOfSolution(change, f);
        this.residualOf(f);
        if (wanted === 'r') {
          unknowns.x.add(change);
          return {
            change: f,
            error: this.errorOfResidual(f) + Number.EPSILON * this.sizes.norm * kernels.maxAbs(change),
          };
        }
        unknowns.r.add(f);
        return { change, error };
      });
      target.assign(unknowns[wanted].rounded());
      const scale = Math.max(kernels.maxAbs(target), kernels.maxAbs(known));
      if (!(last <= Math.sqrt(goal.epsilon) * scale)) refinement.onFailure?.();
    });
  }
}
