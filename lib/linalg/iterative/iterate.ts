// Runs a Krylov method until the true residual agrees with it. A method's own estimate only says when to look; if the
// two have drifted apart, the method starts afresh from the true residual, which is iterative refinement.
// Van der Vorst and Ye, "Residual replacement strategies for Krylov subspace iterative methods" (2000).
import { Gain, type Cycle, type Method, type Step } from './method.js';
import { newVector } from './resident.js';
import { allFinite, norm, setScaled, setSum, type Apply, type LinearMap } from './vectors.js';

/** What the true residual says of an iterate. */
export interface Verdict {
  /** ‖b − A·x‖ / ‖b‖. */
  readonly residual: number;
  /** The true value of what the method estimates. */
  readonly gauge: number;
  /** How many times too large the worst of the tests is. At 1 or less the iterate is an answer. */
  readonly excess: number;
  /** Whether it is an answer for being as good as rounding allows. */
  readonly atFloor: boolean;
  /** The better of two iterates has the smaller rank. */
  readonly rank: number;
  /** Why no iterate will do, if that is plain. */
  readonly hopeless?: string;
}

/** Judges `x`, and overwrites `r` with the residual from which the method would go on. */
export type Judge = (x: Float64Array, r: Float64Array) => Verdict;

/** One right-hand side, and when to stop. */
export interface Goal {
  readonly judge: Judge;
  /** ‖b‖, which is not zero. */
  readonly unit: number;
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Whether iterates are rounded to single precision. */
  readonly single: boolean;
  /** Hears of each iteration, and returns whether to go on. */
  readonly observe?: (iteration: number, residual: number) => boolean;
}

/** How a run ended. */
export interface Outcome {
  readonly iterations: number;
  readonly residual: number;
  /** Why the iterate is no answer, unless it is one or the observer stopped the run. */
  readonly failure?: string;
}

/** The true residual is taken at this iteration and at each doubling of it, in case the estimate has left it. */
const FIRST_CHECK = 16;

/** After a failed look, the next comes a little past where it should pass, and no further off than this ratio. */
const MARGIN = 0.8;
const LONGEST_STRIDE = 1e-4;

/** An estimate has drifted if the truth is this many times larger, and has not gained on the last look. */
const DRIFT = 2;

/** A cycle ends below this residual, before squares underflow, and past this one, where its start is lost in rounding. */
const LEAST_RESIDUAL = 1e-100;
const MOST_RESIDUAL = 1 / Number.EPSILON;

/** The next cycle starts from the best iterate if the last is worse by this factor. Noise is never so large. */
const SETBACK = 1000;

/** A run has stalled after this many cycles that together took the error to no less than this share. */
const IDLE_CYCLES = 5;
const PROGRESS = 0.9999;

const UNBOUNDED: Verdict = {
  residual: Infinity,
  gauge: Infinity,
  excess: Infinity,
  atFloor: false,
  rank: Infinity,
};

/** A method with its vectors, for any number of right-hand sides. */
export class Solver {
  readonly gain = new Gain();
  readonly cycle: Cycle;
  readonly vectors: Record<'r' | 'start' | 'd' | 'hopeful' | 'candidate' | 'best', Float64Array>;

  constructor(op: string, method: Method, a: LinearMap, precondition: Apply | undefined) {
    const [apply, applyAdjoint] = [a.apply, a.applyAdjoint].map((product) => this.gain.scaled(product));
    const { rows, cols, width } = a;
    const [r, start, d, hopeful, candidate, best] = [rows, rows, cols, cols, cols, cols].map((length) =>
      newVector(op, length * width),
    );
    this.vectors = { r, start, d, hopeful, candidate, best };
    this.cycle = method(
      op,
      { rows, cols, width, apply, applyAdjoint },
      precondition && new Gain().scaled(precondition),
    );
  }

  /** Overwrites the guess `x` with the answer, or with the best iterate. */
  solve(goal: Goal, x: Float64Array): Outcome {
    return new Run(this, goal, x).finish();
  }
}

class Run {
  private iterations = 0;
  private nextCheck = FIRST_CHECK;
  /** The estimate at which to look next. */
  private target = 0;
  /** The verdicts on the vectors `candidate` and `best`. */
  private last = UNBOUNDED;
  private best = UNBOUNDED;
  private leastExcess = Infinity;
  /** Whether `candidate` is what to return. */
  private done = false;
  private failure: string | undefined = undefined;
  /** The norm of the residual from which this cycle started. */
  private size = 0;
  /** The least estimate of this cycle, whose correction is `hopeful`, and whether that is not the latest. */
  private leastGauge = Infinity;
  private hasWorsened = false;
  private excessAtLastLook = Infinity;

  constructor(
    private readonly solver: Solver,
    private readonly goal: Goal,
    private readonly x: Float64Array,
  ) {}

  finish(): Outcome {
    const { vectors } = this.solver;
    this.look(vectors.d.fill(0));
    let [idle, rank, excess] = [0, this.best.rank, this.leastExcess];
    while (!this.done && this.failure === undefined) {
      if (this.last === UNBOUNDED) this.failure = 'its numbers overflow; rescale the problem';
      else if (this.iterations >= this.goal.maxIterations)
        this.failure = 'it has reached maxIterations; raise that, or give it a better preconditioner';
      else if (idle === IDLE_CYCLES) {
        this.failure =
          'it has stalled; the system may have no solution, or need a better preconditioner, or the tolerance may be below what rounding allows';
      } else this.runCycle();
      if (this.best.rank < PROGRESS * rank || this.leastExcess < PROGRESS * excess)
        [idle, rank, excess] = [0, this.best.rank, this.leastExcess];
      else idle++;
    }
    const { iterations, done } = this;
    this.x.set(done ? vectors.candidate : vectors.best);
    return done
      ? { iterations, residual: this.last.residual }
      : { iterations, residual: this.best.residual, failure: this.failure };
  }

  /** Goes on from `candidate`, whose residual is `r`, and leaves the next start there. */
  private runCycle(): void {
    const { r, start, d, hopeful, candidate, best } = this.solver.vectors;
    const size = (this.size = norm(r));
    this.x.set(candidate);
    for (let k = 0; k < r.length; k++) start[k] = r[k] / size;
    this.leastGauge = this.excessAtLastLook = Infinity;
    this.hasWorsened = false;
    this.target = this.goal.tolerance;
    const fault = this.solver.cycle(start, d.fill(0), this.step);
    if (!this.done && this.hasWorsened) this.look(hopeful);
    if (!this.done) this.look(d);
    this.failure = fault ?? this.failure;
    if (this.done || this.last.rank <= SETBACK * this.best.rank) return;
    if (this.last === UNBOUNDED && !this.hasWorsened && this.leastGauge < Infinity) return;
    this.x.set(best);
    this.look(d.fill(0));
  }

  /** Judges x + the correction `d` as `candidate`. An iterate at the floor is taken only if the method has `settled`. */
  private look(d: Float64Array, settled = true): void {
    const { x, goal, size } = this;
    const { r, candidate, best } = this.solver.vectors;
    const { factor } = this.solver.gain;
    setScaled(candidate, factor, d);
    setSum(candidate, x, size, candidate);
    if (goal.single) for (let k = 0; k < x.length; k++) candidate[k] = Math.fround(candidate[k]);
    const verdict = allFinite(candidate) ? goal.judge(candidate, r) : UNBOUNDED;
    this.last = verdict.residual < Infinity ? verdict : UNBOUNDED;
    this.done = verdict.excess <= 1 || (settled && verdict.atFloor);
    this.failure ??= verdict.hopeless;
    if (verdict.excess < this.leastExcess) this.leastExcess = verdict.excess;
    if (this.done || this.last.rank > this.best.rank || (this.last === UNBOUNDED && this.iterations > 0))
      return;
    this.best = this.last;
    best.set(candidate);
  }

  private readonly step: Step = (residual, gradient = Infinity, settle) => {
    const { goal } = this;
    const { d, hopeful } = this.solver.vectors;
    const iteration = ++this.iterations;
    if (!(residual < MOST_RESIDUAL)) {
      this.hasWorsened = this.leastGauge < Infinity;
      return false;
    }
    const relative = residual * (this.size / goal.unit);
    const gauge = Math.min(relative, gradient);
    this.hasWorsened = !settle && gauge > this.leastGauge;
    if (gauge <= this.leastGauge) {
      this.leastGauge = gauge;
      if (!settle) hopeful.set(d);
    }
    const stops = goal.observe?.(iteration, relative) === false;
    const isDue = gauge <= this.target;
    if (stops || isDue || iteration >= this.nextCheck) {
      if (iteration >= this.nextCheck) this.nextCheck *= 2;
      settle?.();
      this.look(d, isDue);
      this.done ||= stops && this.last !== UNBOUNDED;
      if (stops || this.done || this.failure !== undefined || (isDue && !this.aimLower(gauge))) return false;
    }
    return iteration < goal.maxIterations && residual > LEAST_RESIDUAL;
  };

  /** Sets the next target after a look that failed at the estimate `gauge`, unless the cycle can gain no more. */
  private aimLower(gauge: number): boolean {
    const { excess, gauge: truth } = this.last;
    if (!(excess < MARGIN * this.excessAtLastLook) && truth > DRIFT * gauge) return false;
    this.excessAtLastLook = excess;
    if (gauge > 0) this.target = gauge * Math.max(MARGIN / excess, LONGEST_STRIDE);
    return true;
  }
}
