// Algebraic multigrid by smoothed aggregation. Each level smooths, hands its residual to a level several times smaller,
// adds that one's correction and smooths again. Set-up, memory and a cycle are all O(entries).
// Vaněk, Mandel and Brezina, "Algebraic multigrid by smoothed aggregation for second and fourth order elliptic problems", 1996.
import { DomainError } from '../../../errors.js';
import { fillScattered, norm } from '../../iterative/vectors.js';
import { widened } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { modulusAt } from '../residual.js';
import { addTimesVector, adjointTimesVector, timesVector } from '../times-vector.js';
import { transpose } from '../transpose.js';
import { type Coarser, coarserLevels } from './coarsen.js';
import { coarsestInverse } from './coarsest.js';
import { type Level, levelOf } from './level.js';
import { constantMode, improveMode } from './modes.js';
import { Smoother } from './smoother.js';

/** Up to this many unknowns, and so many more for each mode, a dense inverse takes about a millisecond. */
const COARSEST = { unknowns: 40, perMode: 10 };

/**
 * Smoothing shrinks a random error of a definite matrix. Under strong flow or a large negative shift it may grow one:
 * a coarse level that does is passed over, and the caller's matrix is refused only when a solver could not make up for it.
 */
const MOST_AMPLIFICATION = { coarse: 2, finest: 1e6 };

/** A level, and the way to the next with that one's right-hand side and solution. */
interface Stage {
  readonly smoother: Smoother;
  readonly coarser?: {
    readonly prolongation: Compressed;
    readonly b: Float64Array;
    readonly x: Float64Array;
  };
}

export class Hierarchy {
  /** The unknowns of each level, the finest first. */
  readonly sizes: number[] = [];
  private readonly stages: Stage[] = [];
  private readonly inverse: Compressed | undefined;

  /** For the finite, square `a`. It spoils `given`, the modes, which are the constants if there are none. */
  constructor(op: string, a: Compressed, given: readonly Float64Array[]) {
    const { epsilon, width } = a.scalar;
    let level = levelOf(widened(op, transpose(a, op)), epsilon);
    checkDiagonal(op, level);
    this.sizes.push(a.cols);
    let modes = given.length > 0 ? given : [constantMode(level)];
    let smoother = isSmall(level, modes) ? undefined : new Smoother(op, level);
    if (smoother) {
      if (!(amplification(level, smoother) < MOST_AMPLIFICATION.finest)) {
        throw new DomainError(
          `${op}: smoothing diverges or overflows, as it does when a matrix is far from definite; use incompleteLu`,
        );
      }
      modes = modes.map((mode) => improveMode(level, smoother!, mode));
    }
    while (smoother) {
      const next = firstSound(op, coarserLevels(op, level, modes, epsilon));
      if (!next) {
        this.stages.push({ smoother });
        return;
      }
      const { prolongation } = next;
      const [b, x] = [0, 1].map(() => new Float64Array(prolongation.cols * width));
      this.stages.push({ smoother, coarser: { prolongation, b, x } });
      this.sizes.push(prolongation.cols);
      ({ level, modes, smoother } = next);
    }
    this.inverse = coarsestInverse(op, level, epsilon);
  }

  /** The entries of the matrices of all levels, and of the prolongations. */
  get entries(): number {
    return this.stages.reduce(
      (sum, { smoother, coarser }) => sum + smoother.entries + (coarser?.prolongation.indices.length ?? 0),
      this.inverse?.indices.length ?? 0,
    );
  }

  /** Overwrites `x` with one V-cycle's approximation to A⁻¹·b. It is self-adjoint if A is, and allocates nothing. */
  cycle(b: Float64Array, x: Float64Array, depth = 0): void {
    if (depth === this.stages.length) return timesVector(this.inverse!, b, x);
    const { smoother, coarser } = this.stages[depth];
    const residual = smoother.start(b, x);
    if (coarser) {
      adjointTimesVector(coarser.prolongation, residual, coarser.b);
      this.cycle(coarser.b, coarser.x, depth + 1);
      addTimesVector(coarser.prolongation, coarser.x, x);
    }
    smoother.improve(b, x);
  }
}

/** The first of `choices` that can be solved outright, or else smoothed, with its smoother then. */
function firstSound(op: string, choices: Iterable<Coarser>): (Coarser & { smoother?: Smoother }) | undefined {
  for (const choice of choices) {
    if (isSmall(choice.level, choice.modes)) return choice;
    const smoother = new Smoother(op, choice.level);
    if (amplification(choice.level, smoother) < MOST_AMPLIFICATION.coarse) return { ...choice, smoother };
  }
  return undefined;
}

function isSmall({ byRows }: Level, modes: readonly Float64Array[]): boolean {
  return byRows.cols <= COARSEST.unknowns + COARSEST.perMode * modes.length;
}

/** What one smoothing does to the length of a random error, in the units of a unit diagonal. */
function amplification({ scales, inverses, byRows }: Level, smoother: Smoother): number {
  const shift = byRows.scalar.width - 1;
  const error = new Float64Array(inverses.length);
  fillScattered(error, 1);
  const before = norm(error);
  for (let k = 0; k < error.length; k++) error[k] *= scales[k >> shift];
  smoother.improve(new Float64Array(error.length), error);
  for (let k = 0; k < error.length; k++) error[k] /= scales[k >> shift] || 1;
  return norm(error) / before;
}

/** A row of zeros is an isolated vertex of a Laplacian. Any other needs its diagonal entry. */
function checkDiagonal(op: string, { byRows, scales }: Level): void {
  const { cols, pointers, values, scalar } = byRows;
  for (let i = 0; i < cols; i++) {
    for (let p = pointers[i]; scales[i] === 0 && p < pointers[i + 1]; p++) {
      if (modulusAt(values, scalar.width, p) === 0) continue;
      throw new DomainError(
        `${op}: row ${i} has a zero on the diagonal, which smoothing must divide by; use incompleteLu, or ldlt for a saddle point`,
      );
    }
  }
}
