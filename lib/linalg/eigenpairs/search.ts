// The best few eigenvalues of an operator, by Krylov–Schur, which for a self-adjoint one is thick-restart Lanczos.
// One random start sees one copy of each eigenvalue, and only those within some digits of the largest. So the search
// goes in rounds: each locks what it found, and the next starts afresh beside that, until one finds nothing better.
// Stewart, "A Krylov–Schur algorithm for large eigenproblems", 2001; Wu and Simon, "Thick-restart Lanczos method", 2000.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, type Num, sub } from '../../scalar/numeric.js';
import { ritzFloor } from '../negligible.js';
import { KrylovBasis, type KrylovOperator } from './basis.js';
import { type Merit, type Ritz, schurRitz, selfAdjointRitz } from './ritz.js';
import { Suspects } from './suspects.js';

/** A value below this share of a round's largest has lost four digits to it, and is left for the next round. */
const DYNAMIC_RANGE = 1e-4;

/** Finding the Ritz values of j columns takes as long as this many times j² rows of a step. */
const COST_OF_RITZ = { selfAdjoint: 20, general: 100 };

/** What a caller asks for. `steps` counts down the products that are left. */
export interface Goal {
  readonly op: string;
  readonly count: number;
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly draw: () => number;
  steps: number;
}

/** Which eigenvalues are best. If they surround a `centre`, that must be cleared as well: Ritz values come late to the interior. */
export interface Wish {
  readonly merit: Merit;
  readonly centre?: Num;
}

/** The columns of a search: enough beyond the wanted that a restart keeps their neighbours too. */
export function basisSize(count: number, selfAdjoint: boolean): number {
  return 2 * count + (selfAdjoint ? 24 : 40);
}

export class Search {
  readonly basis: KrylovBasis;
  /** The locked values, the best first. */
  found: readonly Num[] = [];
  /** The active ones at the last look, and the residual of the first. */
  estimates: readonly Num[] = [];
  firstResidual = Infinity;
  /** The most that rounding has left in a residual, where that was more than the tolerance allows. */
  floor = 0;
  /** The largest magnitude that it has seen. */
  scale = 0;
  /** How far the last of `found` may be from an eigenvalue. */
  private doubt = 0;
  private suspects: Suspects | undefined;
  private sinceLook = 0;
  private done = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly operator: KrylovOperator,
    private readonly wish: Wish,
    private readonly goal: Goal,
    /** How many it looks for. It has room for all those of the goal. */
    private readonly count = goal.count,
  ) {
    this.basis = new KrylovBasis(goal.op, workspace, operator, basisSize(goal.count, operator.selfAdjoint));
    this.basis.start(goal.draw);
  }

  /** An orthonormal basis of the eigenvectors for `found`. */
  get vectors(): Panel {
    const { v, locked } = this.basis;
    return v.block(0, 0, v.rows, locked);
  }

  /** Takes up to `steps` more products, and returns whether it has finished. */
  advance(steps = Infinity): boolean {
    const { basis, goal, operator } = this;
    const cost = operator.selfAdjoint ? COST_OF_RITZ.selfAdjoint : COST_OF_RITZ.general;
    for (; steps > 0 && !this.done; steps--) {
      if (goal.steps-- <= 0) throw this.unfinished();
      const invariant = !basis.extend();
      const { locked, size } = basis;
      this.suspects?.extend(basis.h.col(size - 1, locked, size + 1 - locked));
      const full = size === basis.capacity;
      const due = ++this.sinceLook * operator.rows >= cost * (size - locked) * (size - locked);
      if (invariant || full || due) this.workspace.scoped(() => this.look(invariant, full));
    }
    return this.done;
  }

  private ritzOf(h: Panel): Ritz {
    return (this.operator.selfAdjoint ? selfAdjointRitz : schurRitz)(
      this.goal.op,
      this.workspace,
      h,
      this.wish.merit,
    );
  }

  /** Ends the round if it has converged, and otherwise restarts if the basis is full. */
  private look(invariant: boolean, full: boolean): void {
    const { workspace, basis, found, goal } = this;
    const { merit } = this.wish;
    const ritz = this.ritzOf(basis.active);
    const values = (this.estimates = ritz.values);
    const top = values.reduce((most: number, value) => Math.max(most, abs(value)), 0);
    this.sinceLook = 0;
    this.scale = Math.max(this.scale, top);
    // Only a self-adjoint operator shows its own rounding.
    const floor = ritzFloor(this.operator.selfAdjoint ? top : this.scale, basis.noise);
    const residualOf = (count: number): number =>
      workspace.kernels.norm(workspace.product(basis.residuals, ritz.lead(count).y));
    this.firstResidual = residualOf(1);

    const { wanted, worst, complete } = this.rank(values, this.doubt + floor);
    const threshold = Math.max(floor, goal.tolerance * abs(worst));
    const isLarge = (value: Num): boolean => abs(value) >= DYNAMIC_RANGE * top;
    const large = values.filter(isLarge).length;
    const taken = large < wanted && values.slice(0, large).every(isLarge) ? large : wanted;
    if (taken > 0 && (invariant || ((complete || taken < wanted) && residualOf(taken) <= threshold))) {
      if (floor > goal.tolerance * abs(values[taken - 1])) this.floor = Math.max(this.floor, floor);
      const { y, t } = ritz.lead(taken);
      basis.compress(basis.locked, y, t);
      // An error δ in the vector of a value λ leaves λ·δ² among the others, which a penalty of 1e30 makes as large as they.
      const dominant = taken === large && large < values.length && values.slice(0, large).every(isLarge);
      if (dominant && this.operator.selfAdjoint) basis.purify(basis.locked, basis.size);
      return this.endRound(Math.max(floor, goal.tolerance * abs(values[taken - 1])));
    }
    if (this.suspects) {
      const isBetter = wanted > 0 && merit(values[0]) - this.firstResidual > merit(found.at(-1)!);
      const isSettled =
        wanted === 0 && (invariant || (this.firstResidual <= threshold && this.wish.centre === undefined));
      this.done = isSettled || (this.suspects.cleared && !isBetter);
    }
    if (this.done || !full) return;
    const { y, t } = ritz.lead(wanted + Math.floor((values.length - wanted) / 3));
    this.suspects?.compress(y);
    basis.compress(basis.locked, y, t);
  }

  /** How many of the active `values` are among the best, the worst of those, and whether there are enough. */
  private rank(values: readonly Num[], margin: number): { wanted: number; worst: Num; complete: boolean } {
    const { found } = this;
    const { merit } = this.wish;
    let [wanted, kept, worst] = [0, 0, values[0]];
    while (wanted + kept < this.count && (wanted < values.length || kept < found.length)) {
      const isNew =
        kept === found.length ||
        (wanted < values.length && merit(values[wanted]) > merit(found[kept]) + margin);
      worst = isNew ? values[wanted++] : found[kept++];
    }
    return { wanted, worst, complete: wanted + kept === this.count };
  }

  /** Locks the active columns, whose values are right to `doubt`, drops what they have displaced, and starts the next round. */
  private endRound(doubt: number): void {
    const { basis, goal, operator } = this;
    const { merit, centre } = this.wish;
    basis.lock();
    const all = this.ritzOf(basis.h.block(0, 0, basis.size, basis.size));
    const best = all.lead(Math.min(this.count, basis.size));
    basis.compress(0, best.y, best.t);
    basis.lock();
    const found = (this.found = all.values.slice(0, basis.locked));
    const last = found.at(-1)!;
    this.doubt =
      found.length < this.count ? 0 : Math.min(doubt, Math.max(goal.tolerance * abs(last), this.floor));
    this.suspects = undefined;
    if (found.length >= this.count) {
      // A copy of the last would change nothing. But on a plane a better value may have been slower, so that is looked for.
      const suspects = operator.selfAdjoint
        ? found.filter((value) => merit(value) > merit(last) + 2 * this.doubt)
        : [...found];
      if (centre !== undefined && !found.some((value) => abs(sub(value, centre)) <= 2 * this.doubt))
        suspects.push(centre);
      this.suspects = new Suspects(suspects, operator.rows);
      this.done = this.suspects.cleared;
    }
    if (!this.done) basis.start(goal.draw);
  }

  private unfinished(): ConvergenceError {
    const { op, count, maxIterations } = this.goal;
    const state =
      this.found.length < this.count
        ? `${count} pairs have not converged`
        : 'better pairs are not yet ruled out';
    return new ConvergenceError(
      `${op}: ${state} after ${maxIterations} products; raise maxIterations or tolerance, ask for more pairs, or pass a matrix with near`,
    );
  }
}
