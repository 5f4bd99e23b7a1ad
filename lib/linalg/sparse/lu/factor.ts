// Sparse LU: match and scale, analyse, then eliminate by fronts or by columns, and watch the growth.
// Duff and Koster, "On algorithms for permuting large entries to the diagonal of a sparse matrix", 2001.
import type { Compressed } from '../compressed.js';
import type { Ordering } from '../factors.js';
import { inUnits, type MatchedUnits, matchedUnits, withoutHeavyLines } from '../matched-units.js';
import { withRoom } from '../room.js';
import { type Analysis, analyse } from './analyse.js';
import { eliminateByColumns } from './by-columns.js';
import { LuFactors } from './factors.js';
import type { Pivoting } from './front.js';
import type { Elimination } from './lines.js';
import { eliminateByFronts } from './multifrontal.js';
import { type FrontPlan, planFronts } from './plan.js';

/** The bound of an order by columns is loose, so the factors start with room for no more than this many times A's entries. */
const FIRST_FILL = 4;

/** Refinement makes up for this much growth of a scaled matrix. Ordinary ones grow by some hundreds at most. */
const MOST_GROWTH = 2 ** 18;

/** Where a dense row meets a dense column, each step may add a little. */
const GROWTH_PER_ROW = 16;

const INDEX_BYTES = 4;

const bytesOfEntry = ({ values, scalar }: Compressed): number => values.BYTES_PER_ELEMENT * scalar.width;

/** The analysis of one pattern under one matching. */
class Plan {
  private readonly analysis: Analysis;
  private fronts: FrontPlan | undefined;

  constructor(
    a: Compressed,
    private readonly units: MatchedUnits,
    ordering: Ordering,
  ) {
    this.analysis = analyse(a, units, ordering);
  }

  suits({ rowOf, perfect }: MatchedUnits): boolean {
    return perfect === this.units.perfect && rowOf.every((row, j) => row === this.units.rowOf[j]);
  }

  eliminate(op: string, a: Compressed): Elimination {
    const first = this.analysis.frontal ? this.byFronts(op, a, 'threshold') : this.byColumns(op, a);
    return hasGrown(first) ? this.byFronts(op, a, 'rook') : first;
  }

  private byColumns(op: string, a: Compressed): Elimination {
    const { order, entries, strategy } = this.analysis;
    const room = strategy === 'symmetric' ? entries : Math.min(entries, FIRST_FILL * a.pointers[a.cols]);
    const demand = { entries: 2 * room, bytes: 2 * room * (bytesOfEntry(a) + INDEX_BYTES) };
    return withRoom(op, demand, () => eliminateByColumns(a, order, this.units.rowOf, room));
  }

  private byFronts(op: string, a: Compressed, pivoting: Pivoting): Elimination {
    const fronts = (this.fronts ??= planFronts(a, this.units.rowOf, this.analysis));
    const { entries, indices, waiting, height } = fronts.room;
    const scratch = height * height * bytesOfEntry(a);
    const bytes = (2 * entries + waiting) * bytesOfEntry(a) + 2 * indices * INDEX_BYTES + scratch;
    return withRoom(op, { entries: 2 * (entries + a.cols), bytes, scratch }, () =>
      eliminateByFronts(a, fronts, pivoting),
    );
  }
}

/** Whether U is past the limit on growth, or half the digits, so that it may have doubled at every step. */
function hasGrown({ upper: { values, diagonal, ends, scalar } }: Elimination): boolean {
  const limit = Math.min(MOST_GROWTH, 1 / Math.sqrt(scalar.epsilon)) + GROWTH_PER_ROW * ends.length;
  for (const [slots, end] of [
    [values, (ends.at(-1) ?? 0) * scalar.width],
    [diagonal!, diagonal!.length],
  ] as const)
    for (let at = 0; at < end; at++) if (!(Math.abs(slots[at]) <= limit)) return true;
  return false;
}

/** Factors matrices of one pattern. The order is kept for as long as their large entries stay in the same places. */
export function analyseLu(
  _op: string,
  _pattern: Compressed,
  ordering: Ordering,
): (op: string, a: Compressed, units?: MatchedUnits) => LuFactors {
  let plan: Plan | undefined;
  return (op, a, units = matchedUnits(a)) => {
    if (!plan?.suits(units)) plan = new Plan(a, units, ordering);
    const matched = inUnits(a, units);
    const lighter = withoutHeavyLines(matched, units);
    const scaled = lighter ? inUnits(a, lighter) : matched;
    return new LuFactors(scaled, lighter ?? units, plan.eliminate(op, scaled));
  };
}
