// `expm`, and the principal logarithm and powers: from the eigenvectors of a self-adjoint matrix, and otherwise
// from the Schur form, after splitting off any null space. All of it runs in double precision.
// Higham, "Functions of Matrices" (2008), chapters 6, 7 and 11.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { Complex128, Float64 } from '../../scalar/floats.js';
import { abs, add, type Num } from '../../scalar/numeric.js';
import { every } from '../../storage/loops.js';
import { zeros } from '../../storage/strided.js';
import { estimateRcond, type Solver } from '../condition.js';
import { eigenvaluesOf, schurForm, triangularForm } from '../eigen/schur.js';
import { selfAdjointSpectrum } from '../eigen/self-adjoint.js';
import { factorPartial } from '../lu/partial.js';
import { isSingular } from '../lu/solve.js';
import { substitute } from '../lu/substitute.js';
import { checkFinite, loadScaled, norm1, overflowError, rankOf, type Floats } from '../scaling.js';
import { singularTriplets } from '../svd/factor.js';
import { findAsymmetry } from '../symmetry.js';
import { mirrorLower } from '../triangle.js';
import { exponential } from './exponential.js';
import { triangularLogarithm, triangularRoot } from './triangular.js';

/** What is asked for: a power that is not whole, or the logarithm. */
type Exponent = number | 'log';

interface Problem {
  readonly op: string;
  readonly workspace: Workspace;
  readonly p: Exponent;
  /** n·ε of the caller's precision. */
  readonly tolerance: number;
}

function inDoublePrecision(op: string, a: Floats, job: (workspace: Workspace) => Panel): Floats {
  checkFinite(op, a);
  const result = zeros(op, a.scalar, a.rows, a.cols);
  if (a.rows > 0)
    withWorkspace(a.scalar.width === 1 ? Float64 : Complex128, a.rows, (workspace) =>
      job(workspace).copyTo(result),
    );
  if (!every(result, (value) => abs(value) < Infinity)) throw overflowError(op, a.scalar);
  return result;
}

function refuseNegative(op: string): never {
  throw new DomainError(
    `${op}: the matrix has a negative eigenvalue, so no real principal value; cast it to a complex scalar`,
  );
}

function refuseZero(op: string, kind = ''): never {
  throw new DomainError(`${op}: the matrix has a ${kind}zero eigenvalue, where this function has no value`);
}

function ofSelfAdjoint({ op, workspace, p, tolerance }: Problem, a: Panel): Panel {
  const { values, vectors } = selfAdjointSpectrum(op, workspace, a, true);
  const noise = tolerance * Math.max(-values[0], values[values.length - 1]);
  const weighted = workspace.load(vectors!);
  values.forEach((value, k) => {
    if (value < -noise && a.scalar.width === 1) refuseNegative(op);
    if (value <= 0 && value >= -noise && (p === 'log' || p < 0)) refuseZero(op);
    let image: Num;
    if (value < -noise) image = p === 'log' ? new Complex(value).log() : new Complex(value).pow(p);
    else image = p === 'log' ? Math.log(value) : Math.max(0, value) ** p;
    workspace.kernels.scale(image, weighted.col(k));
  });
  const result = workspace.product(weighted, vectors!.adjoint());
  return values[0] < -noise ? result : mirrorLower(result);
}

/** Rounding splits a defective eigenvalue of order k by about ε^(1/k). This angle covers k up to 8. */
const SPLIT = 0.01;

/** Whether a change to `t` of the size of rounding could give it the eigenvalue `value`. */
function isNearSpectrum(workspace: Workspace, t: Panel, value: number, tolerance: number): boolean {
  return workspace.scoped(() => {
    const shifted = workspace.load(t);
    shifted.diagonal().map((z) => add(z, -value));
    const solve: Solver = (x, adjoint) =>
      workspace.kernels.trsm(adjoint ? shifted.adjoint() : shifted, adjoint ? 'lower' : 'upper', 'stored', x);
    return estimateRcond(workspace, t.rows, norm1(workspace, t), solve) <= 4 * tolerance;
  });
}

function ofInvertible({ op, workspace, p, tolerance }: Problem, a: Panel): Panel {
  const real = a.scalar.width === 1;
  const { complex } = workspace;
  const form = triangularForm(workspace, a, schurForm(op, workspace, a, true)!);
  // What rounding alone keeps off the negative axis counts as on it, and so above the cut, which turns by this angle.
  let turn = 0;
  for (const { re, im } of eigenvaluesOf(form.t)) {
    if (re === 0 && im === 0) refuseZero(op);
    if (re >= 0 || im > 0 || im < SPLIT * re || (im < 0 && !isNearSpectrum(complex, form.t, re, tolerance)))
      continue;
    if (real) refuseNegative(op);
    turn = Math.max(turn, 2 * (im / re), Number.EPSILON);
  }
  if (turn > 0) complex.kernels.scale(new Complex(0, -turn).exp(), form.t);
  let image = p === 0.5 ? triangularRoot(complex, form.t) : triangularLogarithm(op, complex, form.t);
  if (p === 'log') image.diagonal().map((z) => add(z, new Complex(0, turn)));
  else {
    if (p !== 0.5) {
      complex.kernels.scale(p, image);
      image = exponential(op, complex, image);
    }
    if (turn > 0) complex.kernels.scale(new Complex(0, turn * p).exp(), image);
  }
  const result = complex.product(complex.product(form.u, image), form.u.adjoint());
  return real ? workspace.load(result.part(0)) : result;
}

/** With V a basis of the row space and C = Vᴴ·A·V, a positive power is A·V·C⁻¹·Cᵖ·Vᴴ. */
function ofSingular(problem: Problem, a: Panel): Panel {
  const { op, workspace, tolerance } = problem;
  const { values, v } = singularTriplets(op, workspace, workspace.load(a), 'thin');
  const rank = Math.min(a.rows - 1, rankOf(values, tolerance));
  if (rank === 0) return workspace.matrix(a.rows, a.rows);
  const basis = v!.block(0, 0, a.rows, rank);
  const image = workspace.product(a, basis);
  const core = workspace.product(basis.adjoint(), image);
  const smallest = singularTriplets(op, workspace, workspace.load(core), 'none').values[rank - 1];
  if (smallest <= 4 * tolerance * values[0]) refuseZero(op, 'defective ');
  const power = ofInvertible(problem, workspace.load(core));
  substitute(workspace.kernels, core, { rows: factorPartial(workspace.kernels, core) }, power);
  return workspace.product(workspace.product(image, power), basis.adjoint());
}

/** The principal logarithm, or the principal power for a `p` that is not whole, of a square matrix. */
export function principalValue(op: string, a: Floats, p: Exponent): Floats {
  return inDoublePrecision(op, a, (workspace) => {
    const { panel, exponent } = loadScaled(op, workspace, a, 'squares');
    const problem = { op, workspace, p, tolerance: a.rows * a.scalar.epsilon };
    const selfAdjoint = !findAsymmetry(panel, problem.tolerance * workspace.kernels.maxAbs(panel));
    const positive = p !== 'log' && p > 0;
    const singular = !(selfAdjoint && positive) && isSingular(op, a);
    if (singular && !positive) refuseZero(op);
    const result = (selfAdjoint ? ofSelfAdjoint : singular ? ofSingular : ofInvertible)(problem, panel);
    if (p === 'log') result.diagonal().map((z) => add(z, exponent * Math.LN2));
    else for (let half = 0; half < 2; half++) workspace.kernels.scale(2 ** ((exponent * p) / 2), result);
    return result;
  });
}

export function matrixExponential(op: string, a: Floats): Floats {
  return inDoublePrecision(op, a, (workspace) => exponential(op, workspace, workspace.load(a)));
}
