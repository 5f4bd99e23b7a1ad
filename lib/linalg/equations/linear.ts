// The equations of Sylvester and Lyapunov, from the caller's matrices to a refined solution or a refusal.
import { SingularMatrixError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { sizeAt } from '../entries.js';
import { combine, selfAdjointPart } from '../functions/pade.js';
import { isAsymmetryOfProduct, isGapOfRounding } from '../negligible.js';
import { bringIntoRange, type Scaled } from '../scaling.js';
import { findAsymmetry } from '../symmetry.js';
import { adjointSide, sideOf, Sylvester } from './sylvester.js';

function solveUnique(
  op: string,
  workspace: Workspace,
  mapFor: (gain: number) => Sylvester,
  c: Panel,
  epsilon: number,
  cause: string,
): Panel {
  const map = mapFor(0);
  if (c.length > 0 && map.isSingular(epsilon)) {
    throw new SingularMatrixError(
      `${op}: there is no unique solution, as ${cause} to within what rounding does to the equation; damp or remove that mode`,
    );
  }
  const first = map.solveRefined(c);
  if (isGapOfRounding(first.share, 1, c.rows + c.cols)) return first.x;
  // Balancing makes a nearly triangular matrix nearly diagonal, in units that can swamp parts of X.
  const second = mapFor(Infinity).solveRefined(c);
  const isFinite = workspace.kernels.maxAbs(second.x) >= 0;
  return isFinite && second.share < first.share / 2 ? second.x : first.x;
}

/** The X with A·X + X·B = C. The panels are finite, in double precision, and spoiled. `epsilon` is that of the data. */
export function solveSylvesterEquation(
  op: string,
  workspace: Workspace,
  [a, b, c]: Panel[],
  epsilon: number,
): Scaled {
  const largest = Math.max(workspace.kernels.maxAbs(a), workspace.kernels.maxAbs(b));
  const [exponent] = [a, b].map((m) => bringIntoRange(workspace, m, largest));
  const map = (gain: number): Sylvester =>
    new Sylvester(workspace, sideOf(op, workspace, a, gain), sideOf(op, workspace, b, gain), false);
  const scale = bringIntoRange(workspace, c) - exponent;
  return {
    panel: solveUnique(op, workspace, map, c, epsilon, 'A and −B share an eigenvalue'),
    exponent: scale,
  };
}

/** The same for A·X + X·Aᴴ + Q = 0, or A·X·Aᴴ − X + Q = 0. X is exactly self-adjoint if Q is so but for rounding. */
export function solveLyapunovEquation(
  op: string,
  workspace: Workspace,
  [a, q]: Panel[],
  epsilon: number,
  discrete: boolean,
): Scaled {
  const exponent = bringIntoRange(workspace, q) - (discrete ? 0 : bringIntoRange(workspace, a));
  const root = (i: number): number => Math.sqrt(sizeAt(q, i, i));
  const mirrored = !findAsymmetry(q, 0, (difference, i, j) =>
    isAsymmetryOfProduct(difference, root(i) * root(j), q.rows, epsilon),
  );
  const map = (gain: number): Sylvester => {
    const side = sideOf(op, workspace, a, gain);
    return new Sylvester(workspace, side, adjointSide(workspace, side), discrete);
  };
  const cause = `A has eigenvalues λ and μ, perhaps the same, with ${discrete ? 'λ·conj(μ) = 1' : 'λ + conj(μ) = 0'}`;
  const x = solveUnique(op, workspace, map, combine(workspace, [-1], [q]), epsilon, cause);
  return { panel: mirrored ? selfAdjointPart(workspace, x) : x, exponent };
}
