// The principal logarithm and powers. Each decoupled part goes its own way: by a series if it is near the identity, by
// its eigenvectors if it is self-adjoint, and otherwise by balancing and the Schur form.
// Higham, "Functions of Matrices" (2008), chapters 6, 7 and 11.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { abs, add, exponentOf, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { selfAdjointSpectrum } from '../eigen/self-adjoint.js';
import { isAsymmetryOfProduct, isMirrored, isNearlyMirrored, noiseOfCovariance } from '../negligible.js';
import { range } from '../permute.js';
import { scaleByPowerOfTwo, type Floats, loadInRange } from '../scaling.js';
import { findAsymmetry } from '../symmetry.js';
import { mirrorLower } from '../triangle.js';
import { throughBalancing } from './balanced.js';
import { exponential } from './exponential.js';
import { ofGeneral } from './general.js';
import { combine, LOGARITHM_RADIUS, logarithmNearIdentity } from './pade.js';
import { byParts, normOfBlocks, type Ends } from './parts.js';
import { inDoublePrecision } from './precision.js';
import { allowsZero, isSingularBlock, type Exponent, type Problem } from './problem.js';
import { ofSelfAdjoint } from './self-adjoint.js';

/** At half its radius, the approximant to the logarithm is exact along a chain of this many blocks in any units. */
const MOST_BLOCKS_NEAR_IDENTITY = 4;

/** Entries up to 2 to this power leave room for eigenvalues n times as large. */
const MOST_EXPONENT = 1008;

/** A matrix with no entry above 2 to this power is scaled up, or its small eigenvalues could underflow. */
const LEAST_EXPONENT = -480;

/** A common factor within 2 to this power has too small a logarithm to cost a digit. */
const COMMON_EXPONENT = 6;

/** Where standard deviations differ by more than this, a Schur form may cost the small ones several digits. */
const GRADED = 64;

/** The function of a matrix near the identity, from their difference, which eigenvalues would round away. */
function ofNearIdentity({ workspace, p }: Problem, a: Panel, ends: Ends): Panel | undefined {
  const radius = LOGARITHM_RADIUS / 2;
  if (a.rows === 1 || ends.length > MOST_BLOCKS_NEAR_IDENTITY) return undefined;
  if (!a.diagonal().every((z) => abs(sub(z, 1)) <= radius)) return undefined;
  const x = workspace.load(a);
  x.diagonal().map((z) => sub(z, 1));
  if (normOfBlocks(workspace, x, ends) > radius) return undefined;
  const logarithm = logarithmNearIdentity(workspace, x, 'full');
  if (p === 'log') return logarithm;
  workspace.kernels.scale(p, logarithm);
  return exponential(workspace, logarithm, ends);
}

/** (A + Aᴴ) / 2, in a new panel. */
function selfAdjointPart({ workspace }: Problem, a: Panel): Panel {
  return combine(workspace, [0.5, 0.5], [a, workspace.load(a.adjoint())]);
}

/** Whether `a` is self-adjoint but for rounding, and so graded or singular that a Schur form would lose more than that. */
function isDelicateCovariance(problem: Problem, a: Panel): boolean {
  const rootAt = (i: number): number => Math.sqrt(abs(a.get(i, i)));
  const isRounding = (difference: number, i: number, j: number, epsilon: number): boolean =>
    isAsymmetryOfProduct(difference, rootAt(i) * rootAt(j), a.rows, epsilon);
  if (findAsymmetry(a, 0, (difference, i, j) => isRounding(difference, i, j, problem.scalar.epsilon)))
    return false;
  if (allowsZero(problem) && isSingularBlock(problem, a)) return true;
  const roots = range(a.rows).map(rootAt);
  const isHarmless = (difference: number, i: number, j: number): boolean =>
    isRounding(difference, i, j, Number.EPSILON) && isNearlyMirrored(difference, abs(a.get(i, j)));
  return Math.max(...roots) > GRADED * Math.min(...roots) && !findAsymmetry(a, 0, isHarmless);
}

function ofPart(problem: Problem, a: Panel, ends: Ends): Panel {
  const { epsilon } = problem.scalar;
  if (!findAsymmetry(a, 0, (difference, i, j) => isMirrored(difference, abs(a.get(i, j)), epsilon))) {
    const near = ofNearIdentity(problem, a, ends);
    return near ? mirrorLower(near) : ofSelfAdjoint(problem, a);
  }
  if (ends.length === 1 && isDelicateCovariance(problem, a))
    return ofSelfAdjoint(problem, selfAdjointPart(problem, a));
  return throughBalancing(problem, a, ends, (...args) => ofNearIdentity(...args) ?? ofGeneral(...args));
}

/** The even power of two to take out of `a`: what keeps its eigenvalues in range, or all of a logarithm's common factor. */
function commonExponent({ workspace, p }: Problem, a: Panel): number {
  if (a.rows === 1) return 0;
  const most = exponentOf(workspace.kernels.maxAbs(a)) & ~1;
  let exponent = most > MOST_EXPONENT ? most - MOST_EXPONENT : most < LEAST_EXPONENT ? most : 0;
  if (p !== 'log') return exponent;
  // A common factor only adds to the diagonal of a logarithm, but left in, its rounding would reach every entry.
  const least =
    exponentOf(Math.min(...range(a.rows).map((i) => abs(a.get(i, i))), Number.MAX_VALUE) || 1) & ~1;
  if (least > COMMON_EXPONENT) exponent = Math.max(exponent, least);
  return most < -COMMON_EXPONENT ? most : exponent;
}

/** `f` of `a`·2^−exponent, turned into the function of `a`. */
function withinRange(problem: Problem, a: Panel, f: (a: Panel, exponent: number) => Panel): Panel {
  const { workspace, p } = problem;
  const exponent = commonExponent(problem, a);
  if (exponent === 0) return f(a, 0);
  const scaled = workspace.load(a);
  scaleByPowerOfTwo(workspace, scaled, -exponent);
  const result = f(scaled, exponent);
  if (p === 'log') result.diagonal().map((z) => add(z, exponent * Math.LN2));
  else
    for (let half = 0; half < 2; half++)
      workspace.kernels.scale(timesPowerOfTwo(1, exponent / 2) ** p, result);
  return result;
}

/** The rounding noise in the eigenvalues of `a`, if it is self-adjoint but for such noise. */
function noiseIfSelfAdjoint({ op, workspace, scalar }: Problem, a: Panel): number | undefined {
  const { panel, exponent } = loadInRange(op, workspace, a);
  const noiseBeside = (largest: number): number => noiseOfCovariance(largest, a.rows, scalar.epsilon);
  if (findAsymmetry(panel, noiseBeside(workspace.kernels.maxAbs(panel)))) return undefined;
  const { values } = selfAdjointSpectrum(op, workspace, panel, false);
  return timesPowerOfTwo(noiseBeside(Math.max(-values[0], values[a.rows - 1])), exponent);
}

/** The principal logarithm, or the principal power for a `p` that is not whole, of a square matrix. */
export function principalValue(op: string, a: Floats, p: Exponent): Floats {
  return inDoublePrecision(op, a, (workspace, whole) => {
    const problem = { op, workspace, p, scalar: a.scalar };
    let noise: number | undefined;
    return byParts(workspace, whole, (part, ends) =>
      withinRange(problem, part, (scaled, exponent) => {
        try {
          return ofPart(problem, scaled, ends);
        } catch (error) {
          // A covariance may hold anything of the size of rounding where a variable is known exactly. But a complex
          // logarithm is refused only for being singular, which dropping that noise would hide.
          if (!(error instanceof DomainError) || (!allowsZero(problem) && a.scalar.width === 2)) throw error;
          noise ??= noiseIfSelfAdjoint(problem, whole);
          if (noise === undefined) throw error;
          try {
            return ofSelfAdjoint(
              problem,
              selfAdjointPart(problem, scaled),
              timesPowerOfTwo(noise, -exponent),
            );
          } catch {
            throw error;
          }
        }
      }),
    );
  });
}
