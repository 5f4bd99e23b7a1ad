// Algebraic multigrid by smoothed aggregation. Each level smooths, hands its residual to a level several times smaller,
// adds that one's correction and smooths again. Set-up, memory and a cycle are all O(entries).
// Vaněk, Mandel and Brezina, "Algebraic multigrid by smoothed aggregation for second and fourth order elliptic problems", 1996.
import { DomainError } from '../../../errors.js';
import { newVector, residentProducts } from '../../iterative/resident.js';
import { type Apply, fillScattered, norm, setSum } from '../../iterative/vectors.js';
import { widened } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { modulusAt } from '../residual.js';
import { adjointTimesVector, timesVector } from '../times-vector.js';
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

/** A level, and the way from the next, unless smoothing is all that is done here. */
interface Stage {
  readonly smoother: Smoother;
  readonly prolongation?: Compressed;
}

export class Hierarchy {
  /** The unknowns of each level, the finest first. */
  readonly sizes: number[] = [];
  private readonly stages: Stage[] = [];
  private readonly inverse: Compressed | undefined;

  /** For the finite, square `a`. It spoils `given`, the modes, which are the constants if there are none. */
  constructor(op: string, a: Compressed, given: readonly Float64Array[]) {
    const { epsilon } = a.scalar;
    let level = levelOf(widened(op, transpose(a, op)), epsilon);
    checkDiagonal(op, level);
    this.sizes.push(a.cols);
    let modes = given.length > 0 ? given : [constantMode(level)];
    let smoother = isSmall(level, modes) ? undefined : Smoother.of(op, level);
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
      this.stages.push({ smoother, prolongation });
      this.sizes.push(prolongation.cols);
      ({ level, modes, smoother } = next);
    }
    this.inverse = coarsestInverse(op, level, epsilon);
  }

  /** The entries of the matrices of all levels, and of the prolongations. */
  get entries(): number {
    return this.stages.reduce(
      (sum, { smoother, prolongation }) => sum + smoother.entries + (prolongation?.indices.length ?? 0),
      this.inverse?.indices.length ?? 0,
    );
  }

  /** Enough for {@link cycle} to be resident: the entries, and each level's pointers and vectors. */
  get bytes(): number {
    return this.sizes.reduce((sum, size) => sum + 48 * size, 12 * this.entries);
  }

  /** What overwrites x with one V-cycle's approximation to A⁻¹·b, for one solve. It is self-adjoint if A is. */
  cycle(op: string, depth = 0): Apply {
    if (depth === this.stages.length) return productsOf(this.inverse!).apply;
    const { prolongation } = this.stages[depth];
    const smoother = this.stages[depth].smoother.resident(op);
    const correct = prolongation && correction(op, prolongation, this.cycle(op, depth + 1));
    return (b, x) => {
      const residual = smoother.start(b, x);
      correct?.(residual, x);
      smoother.improve(b, x);
    };
  }
}

function productsOf(a: Compressed): Record<'apply' | 'applyAdjoint', Apply> {
  return residentProducts(a, {
    apply: (x, y) => timesVector(a, x, y),
    applyAdjoint: (x, y) => adjointTimesVector(a, x, y),
  });
}

/** What adds to x the coarser level's answer to a residual, which it spoils. */
function correction(op: string, prolongation: Compressed, solveCoarse: Apply): Apply {
  const { apply, applyAdjoint } = productsOf(prolongation);
  const [b, answer] = [0, 1].map(() => newVector(op, prolongation.cols * prolongation.scalar.width));
  return (residual, x) => {
    applyAdjoint(residual, b);
    solveCoarse(b, answer);
    apply(answer, residual);
    setSum(x, x, 1, residual);
  };
}

/** The first of `choices` that can be solved outright, or else smoothed, with its smoother then. */
function firstSound(op: string, choices: Iterable<Coarser>): (Coarser & { smoother?: Smoother }) | undefined {
  for (const choice of choices) {
    if (isSmall(choice.level, choice.modes)) return choice;
    const smoother = Smoother.of(op, choice.level);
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
