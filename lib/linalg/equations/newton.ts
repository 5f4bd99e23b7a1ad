// Newton's method on a Riccati equation, which also proves its solution stabilising. A step is a Lyapunov equation of
// the closed loop. Kleinman, "On an iterative technique for Riccati equation computations" (1968); Hewer (1971).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { eigenvaluesOf } from '../eigen/schur.js';
import { realAt, sizeAt } from '../entries.js';
import { combine, selfAdjointPart } from '../functions/pade.js';
import { factorScaled } from '../lu/scaled.js';
import { isSingular } from '../lu/solve.js';
import { substitute } from '../lu/substitute.js';
import { isGapOfRounding } from '../negligible.js';
import { magnitudes } from '../norms.js';
import { range } from '../permute.js';
import { solveInUnits } from '../units.js';
import type { Regulator } from './regulator.js';
import { adjointSide, sideOf, Sylvester } from './sylvester.js';

/** From a poor start the error only halves at each step, and it has no more bits than this to lose. */
const MOST_STEPS = 60;

/** After a change of this share of each entry, the next would be rounding. */
const SETTLED = 1e-12;

/** Changes that shrink by less than this are noise, since even at a double root they halve. */
const STAGNANT = 0.75;

/** By Kantorovich's theorem a root survives a disturbance whose second-order effect is under this share of its first. */
const SAFE_CURVATURE = 1 / 4;

/** The states have their units already, so the closed loop is balanced only if that shrinks it by this factor. */
const USEFUL_BALANCE = 4;

/** For each input, this share of a diagonal passes the rounding of its row. */
const TIE_BREAK = 16 * Number.EPSILON;

/** The equation near one X. */
interface Linearized {
  readonly residual: Panel;
  /** The magnitudes of all that makes up each entry of the residual. */
  readonly terms: Panel;
  /** What a change of X does to the residual, to first order. */
  readonly slope: Sylvester;
  /** What it takes away at second order. */
  curvature(change: Panel): Panel;
}

/** Nothing unless `x` is finite and gives a stable closed loop. */
function linearize(
  op: string,
  workspace: Workspace,
  { a, b, q, r, discrete }: Regulator,
  x: Panel,
): Linearized | undefined {
  const { kernels, real } = workspace;
  const isFinite = (m: Panel): boolean => kernels.maxAbs(m) >= 0;
  const product = (...factors: Panel[]): Panel => factors.reduce((p, next) => workspace.product(p, next));
  const bx = product(b.adjoint(), x);
  const weight = discrete ? combine(workspace, [1, 1], [r, product(bx, b)]) : r;
  const pull = discrete ? product(bx, a) : bx;
  if (![x, weight, pull].every(isFinite)) return undefined;
  // Cheap inputs that repeat one another leave this singular. Its rounding decides between them, and X does not notice.
  if (discrete && isSingular(op, weight)) kernels.scale(1 + TIE_BREAK * weight.rows, weight.diagonal());
  const { lu, pivots, scales, regularity } = factorScaled(op, workspace, weight, 'unrefined');
  if (regularity < Number.EPSILON) return undefined;
  const divide = (m: Panel): Panel =>
    solveInUnits(workspace, workspace.load(m), scales, (y) => (substitute(kernels, lu, pivots, y), y));
  const gain = divide(pull);
  const loop = combine(workspace, [1, -1], [a, product(b, gain)]);
  if (!isFinite(loop)) return undefined;
  const side = sideOf(op, workspace, loop, USEFUL_BALANCE);
  if (!eigenvaluesOf(side.t).every((z) => (discrete ? z.abs() < 1 : z.re < 0))) return undefined;
  // In discrete time, the form with the closed loop has no large terms that cancel. In continuous time it would.
  const parts: [number, Panel[]][] = discrete
    ? [
        [1, [loop.adjoint(), x, loop]],
        [1, [gain.adjoint(), r, gain]],
        [-1, [x]],
        [1, [q]],
      ]
    : [
        [2, [x, a]],
        [-1, [x, b, gain]],
        [1, [q]],
      ];
  const weights = parts.map(([weight]) => weight);
  const sizes = parts.map(([, factors]) =>
    factors.map((m) => magnitudes(real, m)).reduce((p, next) => real.product(p, next)),
  );
  return {
    residual: selfAdjointPart(
      workspace,
      combine(
        workspace,
        weights,
        parts.map(([, factors]) => product(...factors)),
      ),
    ),
    terms: combine(real, weights.map(Math.abs), sizes),
    slope: new Sylvester(workspace, adjointSide(workspace, side), side, discrete),
    curvature(change) {
      const effect = product(b.adjoint(), ...(discrete ? [change, loop] : [change]));
      return product(effect.adjoint(), divide(effect));
    },
  };
}

/** Whether rounding cannot move the closed loop to the edge of stability, where two solutions meet. */
function isIsolated(workspace: Workspace, { terms, slope, curvature }: Linearized): boolean {
  if (slope.isSingular(Number.EPSILON)) return false;
  const noise = workspace.matrix(terms.rows, terms.cols);
  noise.diagonal().map((_, i) => Number.EPSILON * realAt(terms, i, i));
  const first = slope.solve(noise);
  const second = slope.solve(curvature(first));
  return range(terms.rows).every(
    (i) => sizeAt(second, i, i) <= SAFE_CURVATURE * sizeAt(first, i, i) || realAt(terms, i, i) === 0,
  );
}

/** Improves the self-adjoint `x` in place. Returns whether it has become the stabilising solution. */
export function refineRiccati(op: string, workspace: Workspace, regulator: Regulator, x: Panel): boolean {
  const { kernels } = workspace;
  let last = Infinity;
  const step = (): boolean | undefined => {
    const near = linearize(op, workspace, regulator, x);
    if (!near) return false;
    const small = isGapOfRounding(
      kernels.maxAbs(near.residual),
      workspace.real.kernels.maxAbs(near.terms),
      x.rows,
    );
    const change = selfAdjointPart(workspace, near.slope.solve(near.residual));
    const size = kernels.maxAbs(change);
    if (small && size > STAGNANT * last) return isIsolated(workspace, near);
    // Rows that are truly zero never settle by their own size, but soon vanish.
    const vanishing = size < SETTLED * last && size < SETTLED * SETTLED * kernels.maxAbs(x);
    last = size;
    x.assign(combine(workspace, [1, -1], [x, change]));
    const roots = range(x.rows).map((i) => Math.sqrt(sizeAt(x, i, i)));
    const settled = change.every(
      (_, i, j) => sizeAt(change, i, j) <= SETTLED * Math.max(roots[i] * roots[j], sizeAt(x, i, j)),
    );
    return settled || vanishing ? isIsolated(workspace, near) : undefined;
  };
  for (let count = 0; count < MOST_STEPS; count++) {
    const outcome = workspace.scoped(step);
    if (outcome !== undefined) return outcome;
  }
  return false;
}
