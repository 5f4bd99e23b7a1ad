// The stabilising solution of an algebraic Riccati equation: balanced, started from a stable subspace, and finished by
// Newton's method. Arnold and Laub, "Generalized eigenproblem algorithms and software for algebraic Riccati
// equations" (1984).
import { DomainError, SingularMatrixError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { sizeAt } from '../entries.js';
import { divideBy, selfAdjointPart } from '../functions/pade.js';
import { isSingular } from '../lu/solve.js';
import { range } from '../permute.js';
import { scaleEntries } from '../units.js';
import { refineRiccati } from './newton.js';
import { inputUnits, inUnits, stateUnits, type Regulator } from './regulator.js';
import { stableBasis } from './stable-subspace.js';

/** An orthonormal basis tells the size of X only between this and its reciprocal. */
const LEAST_KNOWN = Number.EPSILON;

/** So this many changes of units reach far beyond any X that has digits. */
const MOST_ATTEMPTS = 4;

/** A change of units by no more than 2 to this power would not turn a failure into a success. */
const IDLE_CHANGE = 3;

/** The solution, or nothing. The states start in these units, which move towards those in which X is about 1. */
function solveFrom(
  op: string,
  workspace: Workspace,
  regulator: Regulator,
  states: number[],
  inputs: number[],
): Panel | undefined {
  const { kernels } = workspace;
  const n = states.length;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const scaled = inUnits(workspace, regulator, states, inputs);
    if (![scaled.a, scaled.b, scaled.q, scaled.r].every((m) => kernels.maxAbs(m) >= 0)) break;
    const basis = stableBasis(op, workspace, scaled);
    if (!basis) break;
    const transposed = workspace.load(basis.block(n, 0).adjoint());
    divideBy(workspace, workspace.load(basis.block(0, 0, n).adjoint()), transposed);
    const x = selfAdjointPart(workspace, transposed);
    const changes = range(n).map(
      (i) => -exponentOf(Math.min(Math.max(sizeAt(x, i, i), LEAST_KNOWN) || Infinity, 1 / LEAST_KNOWN)) >> 1,
    );
    const opposite = states.map((unit) => -unit);
    if (refineRiccati(op, workspace, scaled, x)) return scaleEntries(x, opposite, opposite);
    if (changes.every((change) => Math.abs(change) <= IDLE_CHANGE)) break;
    states = states.map((unit, i) => unit + changes[i]);
  }
  return undefined;
}

/** The stabilising X, for finite matrices of which Q and R are self-adjoint. */
export function solveRiccatiEquation(op: string, workspace: Workspace, regulator: Regulator): Panel {
  const { q, r, discrete } = regulator;
  if (!discrete && isSingular(op, r))
    throw new SingularMatrixError(
      `${op}: R is singular, which only the discrete equation allows; give every input a cost`,
    );
  const zero = workspace.matrix(q.rows, q.rows);
  if (q.rows === 0 || (workspace.kernels.maxAbs(q) === 0 && refineRiccati(op, workspace, regulator, zero)))
    return zero;
  const inputs = inputUnits(regulator);
  const x = solveFrom(op, workspace, regulator, stateUnits(regulator, inputs), inputs);
  if (x) return x;
  throw new DomainError(
    `${op}: there is no stabilising solution, or none that rounding leaves stable; B must reach every unstable mode of A, and Q must weigh every mode on the ${discrete ? 'unit circle' : 'imaginary axis'}`,
  );
}
