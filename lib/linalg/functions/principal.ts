// The principal logarithm and powers. Each decoupled part goes its own way: by a series if it is near the identity, by
// its eigenvectors if it is self-adjoint, and otherwise by balancing and the Schur form.
// Higham, "Functions of Matrices" (2008), chapters 6, 7 and 11.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import { abs, add, exponentOf, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import { selfAdjointSpectrum } from '../eigen/self-adjoint.js';
import {
  isAsymmetryOfProduct,
  mayBeLeftover,
  isMirrored,
  isNearlyMirrored,
  isNoiseOfNullRow,
  noiseOfCovariance,
} from '../negligible.js';
import { range } from '../permute.js';
import { scaleByPowerOfTwo, type Floats, loadInRange } from '../scaling.js';
import { findAsymmetry } from '../symmetry.js';
import { mirrorLower } from '../triangle.js';
import { throughBalancing } from './balanced.js';
import { formWithoutNoise } from './block-schur.js';
import { exponential } from './exponential.js';
import { ofGeneral } from './general.js';
import { combine, selfAdjointPart, LOGARITHM_RADIUS, logarithmNearIdentity } from './pade.js';
import { byParts, normOfBlocks, type Ends } from './parts.js';
import { inDoublePrecision } from './precision.js';
import { allowsZero, isDefect, isSingularBlock, type Exponent, type Problem } from './problem.js';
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

function isSelfAdjoint({ scalar }: Problem, a: Panel): boolean {
  return !findAsymmetry(a, 0, (difference, i, j) => isMirrored(difference, abs(a.get(i, j)), scalar.epsilon));
}

function ofPart(problem: Problem, a: Panel, ends: Ends): Panel {
  if (isSelfAdjoint(problem, a)) {
    const near = ofNearIdentity(problem, a, ends);
    return near ? mirrorLower(near) : ofSelfAdjoint(problem, a);
  }
  if (ends.length === 1 && isDelicateCovariance(problem, a))
    return ofSelfAdjoint(problem, selfAdjointPart(problem.workspace, a));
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

/** What the noise of a matrix is judged by. */
interface Whole {
  readonly order: number;
  /** The largest modulus of an eigenvalue, if the matrix is self-adjoint but for noise. */
  readonly radius?: number;
}

function measureWhole({ op, workspace, scalar }: Problem, a: Panel): Whole {
  const order = a.rows;
  const { panel, exponent } = loadInRange(op, workspace, a);
  if (findAsymmetry(panel, noiseOfCovariance(workspace.kernels.maxAbs(panel), order, scalar.epsilon)))
    return { order };
  const { values } = selfAdjointSpectrum(op, workspace, panel, false);
  return {
    order,
    radius: Math.min(Number.MAX_VALUE, timesPowerOfTwo(Math.max(-values[0], values[order - 1]), exponent)),
  };
}

/** What `way` gives, or its refusal. */
function attempt(way: () => Panel): Panel | DomainError {
  try {
    return way();
  } catch (error) {
    if (error instanceof DomainError) return error;
    throw error;
  }
}

function ofDenoised(problem: Problem, a: Panel): Panel {
  return ofGeneral(problem, a, [a.rows], formWithoutNoise);
}

/**
 * Whether the `image` of a singular part is better found without its noise. Balancing lifts rows of noise to the size
 * of the rest, and what is then cut from the rank may be large in the caller's units. The square root shows that.
 */
function isSpoiltByNoise(problem: Problem, a: Panel, ends: Ends, image: Panel): boolean {
  const { workspace, p, scalar } = problem;
  if (!allowsZero(problem) || isSelfAdjoint(problem, a) || (p !== 0.5 && !isSingularBlock(problem, a)))
    return false;
  const half = { ...problem, p: 0.5 };
  const missedBy = (root: Panel | DomainError): number =>
    root instanceof DomainError
      ? Infinity
      : workspace.kernels.maxAbs(combine(workspace, [1, -1], [workspace.product(root, root), a]));
  const isSound = (missed: number): boolean =>
    isNoiseOfNullRow(missed, workspace.kernels.maxAbs(a), scalar.epsilon);
  return (
    !isSound(missedBy(p === 0.5 ? image : attempt(() => ofPart(half, a, ends)))) &&
    isSound(missedBy(attempt(() => ofDenoised(half, a))))
  );
}

/**
 * The function of a part, or else of that part without its noise: a covariance, or a product of two, may hold anything
 * of the size of rounding where a variable is known exactly. `ofWhole` measures the matrix that the part is from.
 */
function ofPartOrDenoised(problem: Problem, a: Panel, ends: Ends, ofWhole: () => Whole): Panel {
  const outcome = attempt(() => ofPart(problem, a, ends));
  if (!(outcome instanceof DomainError))
    return isSpoiltByNoise(problem, a, ends, outcome) ? ofDenoised(problem, a) : outcome;
  // A complex logarithm is refused only for being singular, which dropping noise would hide.
  if (!allowsZero(problem) && problem.scalar.width === 2) throw outcome;
  const { workspace } = problem;
  const { epsilon } = problem.scalar;
  const { order, radius } = ofWhole();
  if (radius !== undefined) {
    const part = selfAdjointPart(problem.workspace, a);
    const asymmetry = workspace.kernels.maxAbs(combine(workspace, [2, -2], [a, part]));
    if (isDefect(outcome) && !mayBeLeftover(asymmetry, epsilon * radius)) throw outcome;
    const image = attempt(() => ofSelfAdjoint(problem, part, noiseOfCovariance(radius, order, epsilon)));
    if (!(image instanceof DomainError)) return image;
  }
  // A triangular matrix states its negative eigenvalues, and those of a self-adjoint one have been judged.
  if (allowsZero(problem) && (ends.length < a.rows || isDefect(outcome)) && !isSelfAdjoint(problem, a)) {
    const image = attempt(() => ofDenoised(problem, a));
    if (!(image instanceof DomainError)) return image;
  }
  throw outcome;
}

/** The principal logarithm, or the principal power for a `p` that is not whole, of a square matrix. */
export function principalValue(op: string, a: Floats, p: Exponent): Floats {
  return inDoublePrecision(op, a, (workspace, whole) => {
    const problem = { op, workspace, p, scalar: a.scalar };
    let measured: Whole | undefined;
    return byParts(workspace, whole, (part, ends) =>
      withinRange(problem, part, (scaled, exponent) =>
        ofPartOrDenoised(problem, scaled, ends, () => {
          const { order, radius } = (measured ??= measureWhole(problem, whole));
          return { order, radius: radius && timesPowerOfTwo(radius, -exponent) };
        }),
      ),
    );
  });
}
