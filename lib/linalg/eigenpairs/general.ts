// A few eigenpairs of any square matrix: a search finds their invariant subspace, with shift-and-invert through LU for
// those near a number, and A itself then gives the pairs in it. A real matrix stays real unless that number is complex.
// Saad, "Numerical Methods for Large Eigenvalue Problems", 2011, chapter 8.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../../kernels/workspace.js';
import { complexOf, doubleOf } from '../../scalar/floats.js';
import {
  abs,
  add,
  div,
  exponentOf,
  imagPart,
  largerPart,
  type Num,
  realPart,
  shiftExponent,
} from '../../scalar/numeric.js';
import { NEAR_OVERFLOW } from '../../scalar/range.js';
import { generalSpectrum, restoreUnits } from '../eigen/general.js';
import { normalize } from '../eigen/vectors.js';
import type { Apply } from '../iterative/vectors.js';
import { pickColumns, range } from '../permute.js';
import { widened } from '../sparse/allocate.js';
import { analyseLu } from '../sparse/lu/factor.js';
import type { LuFactors } from '../sparse/lu/factors.js';
import { slotsOf } from '../sparse/residual.js';
import { solveInUnits } from '../units.js';
import { balanced } from './balance.js';
import { Pencil } from './pencil.js';
import {
  allowedResidual,
  asComplex,
  checkResiduals,
  exported,
  type Given,
  imageOf,
  isForDenseSolver,
  type Pairs,
  type Problem,
  problemOf,
  wholeOf,
} from './problem.js';
import { type Merit, nearnessTo } from './ritz.js';
import { type Goal, Search, type Wish } from './search.js';

/** Products alone seldom reach the interior of a spectrum, so up to this order an operator's is found as a dense one. */
const MOST_DENSE_INTERIOR = 500;

/** Locking does not shield the others from the rounding of an eigenvalue that is this many times nearer to the shift. */
const MOST_DOMINANCE = 1e4;

/** The shift then stands off by this share of the distance to the last wanted value. */
const STAND_OFF = 1e-3;

/** Each move gains a dozen digits. */
const MOST_MOVES = 6;

/** Those of largest magnitude or real part, or those nearest to a number. */
export type Place = 'largestMagnitude' | 'largestReal' | Num;

interface Spectrum {
  readonly values: readonly Num[];
  readonly vectors: Panel;
}

function wishFor(place: Place): Wish {
  if (typeof place === 'string') return { merit: place === 'largestReal' ? realPart : abs };
  return { merit: nearnessTo(place), centre: place };
}

/** The `count` best pairs of the dense `a`, which it spoils. */
function bestOf(workspace: Workspace, a: Panel, merit: Merit, { op, count }: Goal): Spectrum {
  const spectrum = generalSpectrum(op, workspace, a, { vectors: true, balance: true });
  const values = spectrum.values.map((value) => shiftExponent(value, spectrum.exponent));
  const order = range(a.rows).sort((i, j) => merit(values[j]) - merit(values[i]));
  order.length = count;
  return {
    values: order.map((k) => values[k]),
    vectors: pickColumns(workspace.complex, spectrum.vectors!, order),
  };
}

function inverseOf(workspace: Workspace, factors: LuFactors): Apply {
  return (x, y) =>
    workspace.scoped(() => {
      const b = workspace.blank(factors.scaled.rows);
      slotsOf(b).set(x);
      y.set(slotsOf(solveInUnits(workspace, b, factors.units, (scaled) => factors.solveScaled(scaled))));
    });
}

/** The finished search on (A − σ·I)⁻¹, for a σ that is at `near`, or beside it if an eigenvalue is there. */
function searchNear(workspace: Workspace, a: Problem, near: Num, goal: Goal): Search {
  const { op, count } = goal;
  const pencil = new Pencil(op, a.entries!);
  const factor = analyseLu(op, pencil.a, 'auto');
  const { next } = workspace.arena;
  for (let moves = 0, offset = 0; moves < MOST_MOVES; moves++) {
    workspace.arena.next = next;
    let factors = factor(op, pencil.shifted(add(near, offset)));
    if (factors.singular) factors = factor(op, pencil.lifted(add(near, offset)));
    if (factors.singular) {
      offset = Math.max(2 * offset, Math.sqrt(Number.EPSILON) * a.norm);
      continue;
    }
    const standOff = offset;
    const merit: Merit = (value) =>
      abs(value) === 0 ? 0 : 1 / (abs(add(div(1, value), standOff)) + standOff);
    const operator = { rows: a.rows, apply: inverseOf(workspace, factors), selfAdjoint: false };
    const search = new Search(workspace, operator, { merit }, goal);
    const leastWanted = (): number =>
      abs(
        [...search.found, ...(search.found.length < count ? search.estimates : [])].slice(0, count).at(-1) ??
          0,
      );
    const isDominated = (): boolean => search.scale > MOST_DOMINANCE * leastWanted();
    search.advance(search.basis.capacity);
    if (!isDominated()) search.advance();
    if (!isDominated()) {
      search.basis.purify();
      return search;
    }
    offset += STAND_OFF / Math.max(leastWanted(), Number.EPSILON * search.scale);
  }
  throw new ConvergenceError(
    `${op}: the eigenvalues next to near are too ill-conditioned; move near a little`,
  );
}

function bySearch(workspace: Workspace, a: Problem, place: Place, goal: Goal): Spectrum {
  const wish = wishFor(place);
  let search: Search;
  // From far away the nearest values lie on the rim of the spectrum, and the inverse cannot tell them apart.
  if (a.entries && typeof place !== 'string' && abs(place) < 2 * a.norm)
    search = searchNear(workspace, a, place, goal);
  else {
    search = new Search(workspace, { rows: a.rows, apply: a.apply, selfAdjoint: false }, wish, goal);
    search.advance();
  }
  const { complex } = workspace;
  const image = imageOf(workspace, a.apply, search.vectors);
  const small = bestOf(workspace, workspace.product(search.vectors.adjoint(), image), wish.merit, goal);
  const [vectors, left] = [search.vectors, image].map((x) => complex.product(complex.load(x), small.vectors));
  const scale = a.entries ? a.norm : Math.max(a.norm, search.scale);
  const bound = (_: number, size: number): number => allowedResidual(a, goal) * (scale + size);
  checkResiduals(goal.op, complex, left, vectors, small.values, bound);
  return { values: small.values, vectors };
}

/** The best value is first. The vectors have unit length, and their largest coefficients are real. `count` is not zero. */
export function generalPairs(given: Given, place: Place, goal: Goal): Pairs {
  const { op, count } = goal;
  const { rows } = given;
  const interior = typeof place !== 'string' && !given.entries && rows <= MOST_DENSE_INTERIOR;
  const isDense = interior || isForDenseSolver(rows, count, false);
  const similar = given.entries && !isDense ? balanced(op, widened(op, given.entries)) : undefined;
  let source: Given = { ...given, entries: similar?.entries ?? given.entries };
  if (!isDense && typeof place !== 'string' && imagPart(place) !== 0) source = asComplex(op, source);
  return withOwnWorkspace(doubleOf(source.scalar), rows, (workspace) => {
    const { complex } = workspace;
    const a = problemOf(workspace, source, goal);
    const scaled = typeof place === 'string' ? place : withinRange(place, -a.exponent);
    const { values, vectors } = isDense
      ? bestOf(workspace, wholeOf(workspace, a), wishFor(scaled).merit, goal)
      : bySearch(workspace, a, scaled, goal);
    if (similar) restoreUnits(vectors, similar.units);
    values.forEach((value, k) =>
      normalize(complex, vectors.col(k), { real: a.width === 1 && imagPart(value) === 0 }),
    );
    const scalar = complexOf(given.scalar);
    return {
      values: exported(
        op,
        complex,
        complex.blank(count).map((_, k) => values[k]),
        scalar,
        a.exponent,
      ),
      vectors: exported(op, complex, vectors, scalar),
    };
  });
}

/** `near`·2^`exponent`, or a number as far as the range allows in its direction, which has the same nearest values. */
function withinRange(near: Num, exponent: number): Num {
  const most = exponentOf(NEAR_OVERFLOW) - exponentOf(largerPart(near) || 1);
  return shiftExponent(near, Math.min(exponent, most));
}
