// A way to solve with one square sparse matrix, and the test that its factors can be trusted.
import type { Panel } from '../../../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../../../kernels/workspace.js';
import { doubleOf } from '../../../scalar/floats.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { PreciseVector } from '../../refine/precise-vector.js';
import type { Scales } from '../../units.js';
import type { Compressed } from '../compressed.js';
import type { Factors } from '../factors.js';
import { slotsOf, subtractImagePrecisely } from '../residual.js';

/** How a system is solved: by substitution, or by one of the factorisations. */
export type SparseMethod = 'triangular' | 'llt' | 'ldlt' | 'lu';

/** The factors of a matrix in the units that suit it. They keep nothing of it that can change. @internal */
export interface Method {
  readonly name: SparseMethod;
  readonly scalar: Scalar<Num>;
  nonZeros(): number;
  /** Nothing if it works in the caller's units. */
  readonly scales: Scales | undefined;
  /** The scaled matrix, in double precision. */
  readonly matrix: Compressed;
  /** Of the scaled matrix, which bounds the error of a solution; 0 if that is not known. */
  readonly rcond: number;
  /** Overwrites `b`, which has the scalar of the workspace and the factors, with solutions of the scaled system. */
  solve(workspace: Workspace, b: Panel): void;
  /** A quicker way to many solutions, in the caller's units, if it has one. */
  readonly solveUnrefined?: Factors['solve'];
}

/** Lets `step` overwrite `b` in double precision. @internal */
export function throughDoubles(workspace: Workspace, b: Panel, step: (x: Panel) => void): void {
  const double = workspace.withScalar(doubleOf(b.scalar));
  if (double === workspace) return step(b);
  workspace.scoped(() => {
    const x = double.load(b);
    step(x);
    b.assign(x);
  });
}

/** The solution for the residual b − A·x of the scaled system, which is summed in twice the precision of doubles. @internal */
export function correctionOf(workspace: Workspace, method: Method, b: Panel, x: readonly Panel[]): Panel {
  const residual = new PreciseVector(workspace.withScalar(doubleOf(method.scalar)), b, 2);
  const [high, low] = residual.parts;
  for (const part of x) subtractImagePrecisely(method.matrix, slotsOf(part), slotsOf(high), slotsOf(low));
  const change = workspace.load(residual.rounded());
  method.solve(workspace, change);
  return change;
}

/** Numbers between −1 and 1 with no pattern that a matrix would share, and the same in every run (Lehmer). @internal */
export function scattered(): () => number {
  const [multiplier, modulus] = [48271, 2147483647];
  let state = multiplier;
  return () => (2 * (state = (multiplier * state) % modulus)) / modulus - 1;
}

/**
 * Whether the matrix is regular at the working precision: its `rcond` reaches `least`, and is not that of rounding.
 * Small pivots can lift the noise of a singular matrix past ε, but then a correction is as large as the solution.
 * @internal
 */
export function isRegular(method: Method, least = method.scalar.epsilon): boolean {
  const { scalar, rcond, matrix } = method;
  if (!(rcond >= least)) return false;
  if (rcond >= Math.sqrt(scalar.epsilon)) return true;
  return withOwnWorkspace(scalar, matrix.rows, (workspace) => {
    const { kernels } = workspace;
    const b = workspace.blank(matrix.rows).map(scattered());
    const x = workspace.load(b);
    method.solve(workspace, x);
    const change = correctionOf(workspace, method, b, [workspace.withScalar(matrix.scalar).load(x)]);
    return kernels.maxAbs(change) < kernels.maxAbs(x) / 2;
  });
}
