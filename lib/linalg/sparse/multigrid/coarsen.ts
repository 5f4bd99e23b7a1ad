// The level below a given one: the Galerkin product Pᴴ·A·P, for the smoothed prolongation P if that gives a useful
// matrix, and otherwise for the tentative one. O(entries).
import { newCompressed, type Wide } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { multiply } from '../multiply.js';
import { adjoint, conjugateInPlace } from '../transpose.js';
import { aggregate, aggregateNodes, strongCouplings } from './aggregate.js';
import { type Level, levelOf } from './level.js';
import { smoothedProlongation } from './prolongation.js';
import { tentativeProlongation } from './tentative.js';

/**
 * The coarse matrix of a mesh has fewer entries than the fine one. On a graph with no locality, such as a social
 * network, smoothing gives it tens of times as many and gains little, so past this ratio it is left out.
 */
const MOST_FILL = 1.5;

/** That ratio is estimated from so many columns. */
const SAMPLES = 32;

/** A coarser level, its modes, and the matrix P that takes its vectors to the finer one. */
export interface Coarser {
  readonly level: Level;
  readonly modes: Float64Array[];
  readonly prolongation: Compressed;
}

/** The levels that could follow `fine`, the best first; none if nothing is coupled. The data have the precision `epsilon`. */
export function* coarserLevels(
  op: string,
  fine: Level,
  modes: readonly Float64Array[],
  epsilon: number,
): Generator<Coarser> {
  const filter =
    modes.length === 1 ? { strengths: strongCouplings(fine, modes[0]), mode: modes[0] } : undefined;
  const aggregates = filter ? aggregate(fine.byRows, filter.strengths) : aggregateNodes(fine.byRows);
  const { byRows: tentative, coarseModes } = tentativeProlongation(op, fine, aggregates, modes);
  if (tentative.rows === 0) return;
  for (const byRows of [smoothedProlongation(op, fine, tentative, filter), tentative]) {
    const conjugate = adjoint(byRows, op);
    if (byRows !== tentative && fill(op, byRows, fine.byRows, conjugate) > MOST_FILL) continue;
    const coarse = multiply(multiply(byRows, fine.byRows, op), conjugate, op) as Wide;
    const prolongation = conjugateInPlace(conjugate);
    const level = levelOf(coarse, epsilon, coarseTerms(prolongation, fine.terms));
    yield { level, modes: coarseModes, prolongation };
  }
}

/** About how many entries left·a·right has for each of `a`. */
function fill(op: string, left: Compressed, a: Compressed, right: Compressed): number {
  const count = Math.min(SAMPLES, right.cols);
  const picks = newCompressed(op, a.scalar, right.cols, count, count);
  for (let k = 0; k < count; picks.pointers[++k] = k) picks.indices[k] = ((k + 0.5) * right.cols) / count;
  const sample = [right, a, left].reduce((columns, factor) => multiply(factor, columns, op), picks);
  return ((sample.indices.length / count) * right.cols) / a.indices.length;
}

/** The size of the terms of each coarse diagonal entry, from those of the `fine` ones. */
function coarseTerms(
  { cols, pointers, indices, values, scalar }: Compressed,
  fine: Float64Array,
): Float64Array {
  const shift = scalar.width - 1;
  const terms = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    for (let at = pointers[j] << shift; at < pointers[j + 1] << shift; at++)
      terms[j] += values[at] * fine[indices[at >> shift]] * values[at];
  }
  return terms;
}
