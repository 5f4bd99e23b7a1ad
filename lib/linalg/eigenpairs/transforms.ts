// Which operator to search for the wanted eigenvalues of a self-adjoint A·x = λ·B·x. The inverse of A − σ·B makes those
// next to σ the largest and parts them well. At an end of the spectrum, Cholesky's success proves σ to lie beyond it.
// Ericsson and Ruhe, "The spectral transformation Lanczos method", 1980; Grimes, Lewis and Simon, 1994.
import { ConvergenceError, LimitError } from '../../errors.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, type Num, realPart } from '../../scalar/numeric.js';
import type { Apply } from '../iterative/vectors.js';
import { Analysis } from '../sparse/cholesky/analysis.js';
import type { SelfAdjointFactors } from '../sparse/cholesky/factors.js';
import { factorLdlt } from '../sparse/cholesky/ldlt.js';
import { tryLlt } from '../sparse/cholesky/llt.js';
import { realDiagonal } from '../sparse/cholesky/scaled.js';
import type { Wide } from '../sparse/allocate.js';
import { modulusAt, slotsOf } from '../sparse/residual.js';
import type { KrylovOperator } from './basis.js';
import { Pencil } from './pencil.js';
import type { Problem } from './problem.js';
import { residentProducts } from './products.js';
import { type Merit, nearnessTo } from './ritz.js';
import { basisSize, type Goal, Search, type Wish } from './search.js';

/** Most searches for the largest values end within this many fillings of the basis, and need no factors. */
const PATIENCE = 12;

/** A factorisation of more operations takes some seconds, so plain products get as long to find the smallest values. */
const DEAR = 5e10;

/** A factorisation does this many operations in the time that a step does one. */
const FACTOR_SPEED = 4;

/** A shift is moved up to the values if they lie within this share of their distance from it. */
const CROWDED = 0.25;

/** A shift this many times the entries that a vector meets costs its value four digits. */
const FAR = 1e4;

/** Values stand apart if the gap after them is this share of the rest of the spectrum. */
const WIDE_GAP = 0.1;

/** Each move of a shift gains about two digits. */
const MOST_MOVES = 8;

/** A shift that is not beyond the spectrum retreats by this factor, which reaches any bound in the tries allowed. */
const RETREAT = 8;
const MOST_RETREATS = 40;

/** The positive definite B, with its factors. */
export interface Metric extends Problem {
  readonly factors: SelfAdjointFactors;
}

/** The factors of A − `shift`·B, for an A that may be negated. */
interface Shifted {
  readonly shift: number;
  readonly factors: SelfAdjointFactors;
}

export class Transforms {
  private readonly metric: KrylovOperator['metric'];
  private analysed: { pencil: Pencil; analysis: Analysis } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly a: Problem,
    private readonly b: Metric | undefined,
    private readonly goal: Goal,
  ) {
    this.metric = b && { apply: b.applyAdjoint, roots: realDiagonal(b.entries!).map(Math.sqrt) };
  }

  /** The finished search for the smallest values of `sign`·A. */
  atEnd(sign: 1 | -1): Search {
    const { workspace, a, goal } = this;
    const wish = towardsEnd(sign);
    if (!a.entries) return finish(this.plain(wish));
    const { next } = workspace.arena;
    // An indefinite matrix has no shift at hand, and its smallest values are then like its largest.
    const start = sign > 0 && this.analysis.flops <= DEAR ? this.easyShift(sign) : undefined;
    if (!start) {
      const search = this.plain(wish);
      const ended =
        search.advance(PATIENCE * search.basis.capacity) || search.advance(this.stepsOfFactoring(0));
      // The rounding of a huge value at the other end may have swamped these.
      const resolved =
        ended && search.floor <= Math.sqrt(goal.tolerance + Number.EPSILON) * abs(search.found.at(-1)!);
      if (resolved || !this.hasRoom()) return finish(search);
      workspace.arena.next = next;
      const split = this.pastGap(sign, [...search.found, ...search.estimates]);
      if (split) return split;
    }
    return this.byInverse(sign, start);
  }

  /** The finished search for the values nearest to `shift`. */
  near(shift: number): Search {
    const { a, goal } = this;
    if (!a.entries) return finish(this.plain({ merit: nearnessTo(shift), centre: shift }));
    if (!this.b && Math.abs(shift) > a.norm) return this.atEnd(shift < 0 ? 1 : -1);
    let factors = factorLdlt(goal.op, this.pencil.shifted(shift), this.analysis);
    if (factors.zeroRow >= 0) factors = factorLdlt(goal.op, this.pencil.lifted(shift), this.analysis);
    const { positive, negative } = factors.inertia();
    if (positive === a.rows || negative === a.rows) return this.byInverse(positive ? 1 : -1);
    return purified(finish(this.inverse(factors)));
  }

  private get pencil(): Pencil {
    return this.analyse().pencil;
  }

  private get analysis(): Analysis {
    return this.analyse().analysis;
  }

  private analyse(): { pencil: Pencil; analysis: Analysis } {
    if (this.analysed) return this.analysed;
    const pencil = new Pencil(this.goal.op, this.a.entries!, this.b?.entries);
    return (this.analysed = { pencil, analysis: new Analysis(pencil.a, 'auto') });
  }

  private hasRoom(): boolean {
    try {
      return Boolean(this.analysis.fronts(this.goal.op));
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  }

  /** The steps that take as long as a factorisation, if each also goes through a factor of so many `entries`. */
  private stepsOfFactoring(entries: number): number {
    const { a, goal } = this;
    const step = 4 * entries + 2 * a.entries!.pointers[a.cols] + 4 * a.rows * basisSize(goal.count, true);
    return Math.min(this.analysis.flops / (FACTOR_SPEED * step), goal.steps / 2);
  }

  private search(apply: Apply, wish: Wish, count?: number): Search {
    return new Search(
      this.workspace,
      { rows: this.a.rows, apply, selfAdjoint: true, metric: this.metric },
      wish,
      this.goal,
      count,
    );
  }

  /** On B⁻¹·A. */
  private plain(wish: Wish, count?: number): Search {
    const { workspace, a, b } = this;
    // The adjoint of a sparse matrix is the quicker to multiply by.
    const times = a.entries ? (residentProducts(this.goal.op, workspace, a) ?? a).applyAdjoint : a.apply;
    return this.search(
      (x, y) => {
        times(x, y);
        b?.factors.solveVector(y);
      },
      wish,
      count,
    );
  }

  /** On (A − σ·B)⁻¹·B. */
  private inverse(factors: SelfAdjointFactors, merit: Merit = abs, count?: number): Search {
    const { metric } = this;
    const apply: Apply = (x, y) => {
      if (metric) metric.apply(x, y);
      else y.set(x);
      factors.solveVector(y);
    };
    return this.search(apply, { merit }, count);
  }

  /** The factors of `sign`·A − σ·B if just so many eigenvalues lie `below` σ: without any, if it is semidefinite. */
  private tryShift(sign: number, shift: number, below = 0): SelfAdjointFactors | undefined {
    if (below > 0) {
      const factors = factorLdlt(this.goal.op, this.pencil.shifted(sign * shift, sign), this.analysis);
      return factors.zeroRow < 0 && factors.inertia().negative === below ? factors : undefined;
    }
    for (const form of ['shifted', 'lifted'] as const) {
      // That of a Laplacian would fail only at its last pivot.
      if (form === 'shifted' && shift === 0 && sumsToZero(this.a.entries!)) continue;
      const factors = tryLlt(this.goal.op, this.pencil[form](sign * shift, sign), this.analysis);
      if (typeof factors !== 'number') return factors;
    }
    return undefined;
  }

  /** Zero or Gershgorin's bound, if that is below the spectrum of `sign`·A. */
  private easyShift(sign: 1 | -1): Shifted | undefined {
    const shift = this.b ? 0 : Math.max(0, lowerBound(this.a.entries!, sign));
    const factors = this.tryShift(sign, shift);
    return factors && { shift, factors };
  }

  /** A shift below that spectrum, from a few products. */
  private estimatedShift(sign: 1 | -1): Shifted {
    const { workspace, goal } = this;
    const [estimate, error] = workspace.scoped(() => {
      const search = this.plain(towardsEnd(sign));
      search.advance(search.basis.capacity);
      const least = Math.min(
        ...[...search.found, ...search.estimates].map((value) => sign * realPart(value)),
      );
      return [Math.min(0, least), search.firstResidual + Math.sqrt(Number.EPSILON) * search.scale];
    });
    for (let tries = 0, distance = error; tries < MOST_RETREATS; tries++, distance *= RETREAT) {
      const factors = this.tryShift(sign, estimate - distance);
      if (factors) return { shift: estimate - distance, factors };
    }
    throw new ConvergenceError(`${goal.op}: found no bound of the spectrum; pass near`);
  }

  /** By a shift beyond that end, unless a lone huge value there puts it so far away that it rounds the others off. */
  private byInverse(sign: 1 | -1, start = this.easyShift(sign) ?? this.estimatedShift(sign)): Search {
    const { arena } = this.workspace;
    const { next } = arena;
    const { search, shift } = this.shiftedSearch(sign, start);
    const { vectors } = search;
    if (Math.abs(shift) <= FAR * scaleAlong(this.a.entries!, slotsOf(vectors.col(vectors.cols - 1)))) {
      return purified(search);
    }
    arena.next = next;
    return finish(this.plain(towardsEnd(sign)));
  }

  /**
   * If `estimates` show a few values far out, as a hub of a graph has, no shift beyond those helps with the rest. So plain
   * products find them, and a shift in the gap the others.
   */
  private pastGap(sign: 1 | -1, estimates: readonly Num[]): Search | undefined {
    const { op, count } = this.goal;
    const values = estimates.map((value) => sign * realPart(value)).sort((p, q) => p - q);
    // The last quarter may be far out at the other end.
    const spread = (k: number): number => values[Math.floor(0.75 * values.length)] - values[k];
    const first = values.findLastIndex(
      (value, k) => k < count && spread(k) > 0 && value - values[k - 1] > WIDE_GAP * spread(k),
    );
    if (first < 0) return undefined;
    const shift = values[first] - (WIDE_GAP / RETREAT) * spread(first);
    const factors = factorLdlt(op, this.pencil.shifted(sign * shift, sign), this.analysis);
    const below = factors.inertia().negative;
    if (factors.zeroRow >= 0 || below === 0 || below >= count) return undefined;
    const outliers = finish(this.plain(towardsEnd(sign), below)).vectors;
    const search = purified(this.shiftedSearch(sign, { shift, factors }, below).search);
    // The outliers go first, so that the others lose what they have of those.
    const rest = this.workspace.load(search.vectors);
    search.basis.locked = 0;
    for (const vectors of [outliers, rest]) search.basis.adopt(vectors);
    return search;
  }

  /** The finished search for the values next above a shift that has so many `below` it, and where it moved the shift to. */
  private shiftedSearch(
    sign: 1 | -1,
    { shift, factors }: Shifted,
    below = 0,
  ): { search: Search; shift: number } {
    const { workspace } = this;
    const count = this.goal.count - below;
    const { next } = workspace.arena;
    for (let moves = 0; ; moves++) {
      workspace.arena.next = next;
      const search = this.inverse(factors, below > 0 ? realPart : abs, count);
      const ended = search.advance(search.basis.capacity + this.stepsOfFactoring(this.analysis.entries));
      const values = [...search.found, ...search.estimates].map(abs);
      const [nearest, beyond] = [values[0], values[count] ?? 0].map((value) => 1 / value);
      if (ended || moves === MOST_MOVES || search.found.length > 0 || !(beyond - nearest < CROWDED * nearest))
        return { search: finish(search), shift };
      // The first eigenvalue is no further than `nearest`, and most likely within its residual of that.
      let gap = nearest - 1 / (values[0] + search.firstResidual) + CROWDED * (beyond - nearest);
      let closer: SelfAdjointFactors | undefined;
      while (gap < nearest / 2 && !(closer = this.tryShift(sign, shift + nearest - gap, below)))
        gap = RETREAT * gap + Number.EPSILON * nearest;
      if (!closer) return { search: finish(search), shift };
      shift += nearest - gap;
      factors = closer;
    }
  }
}

const towardsEnd = (sign: number): Wish => ({ merit: (value) => -sign * realPart(value) });

function finish(search: Search): Search {
  search.advance();
  return search;
}

function purified(search: Search): Search {
  search.basis.purify();
  return search;
}

/** Gershgorin's lower bound of the eigenvalues of `sign`·A. */
function lowerBound({ cols, pointers, indices, values, scalar: { width } }: Wide, sign: number): number {
  let bound = Infinity;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++)
      sum += indices[p] === j ? sign * values[p * width] : -modulusAt(values, width, p);
    bound = Math.min(bound, sum);
  }
  return bound;
}

/** A bound of |x|ᵀ·|A|·|x|: the size of the terms that the eigenvalue of x is made of. */
function scaleAlong({ cols, pointers, values, scalar: { width } }: Wide, x: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < cols; j++) {
    const size = modulusAt(x, width, j);
    for (let p = pointers[j]; p < pointers[j + 1]; p++) sum += modulusAt(values, width, p) * size * size;
  }
  return sum;
}

/** Whether every column sums to zero but for rounding, which makes a matrix singular. */
function sumsToZero({ cols, pointers, values, scalar }: Wide): boolean {
  if (scalar.width === 2) return false;
  for (let j = 0; j < cols; j++) {
    let [sum, size] = [0, 0];
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      sum += values[p];
      size += Math.abs(values[p]);
    }
    if (Math.abs(sum) > Number.EPSILON * size) return false;
  }
  return true;
}
