// The short calls `solve`, `inverse` and `determinant` for floats, from the LU factors of the scaled matrix.
// A solution is refined at 20n² operations a step.
// Wilkinson, "Rounding Errors in Algebraic Processes" (1963), chapter 3.
import { SingularMatrixError } from '../../errors.js';
import { installed } from '../../kernels/accelerator.js';
import { lend, type Panel, type Source } from '../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../kernels/workspace.js';
import { doubleOf } from '../../scalar/floats.js';
import { isDoubtful, mayRefine, refine } from '../refine/iterate.js';
import { PreciseVector } from '../refine/precise-vector.js';
import { loadFinite, unload, type Floats } from '../scaling.js';
import { applyScales, solveInUnits } from '../units.js';
import { determinantOfLu, type Unbounded } from './determinant.js';
import { factorScaled, type ScaledLu } from './scaled.js';
import { substitute } from './substitute.js';

/** Whether `solve` would refuse the square `a`. */
export function isSingular(op: string, a: Source): boolean {
  return withWorkspace(
    a.scalar,
    a.rows,
    (workspace) => factorScaled(op, workspace, a).regularity < a.scalar.epsilon,
  );
}

/** Solves the scaled system for the columns of `b`, and refines those that need it, or all if `asked`. */
function solveAndRefine(
  workspace: Workspace,
  a: Floats,
  factors: ScaledLu,
  b: Panel,
  asked?: boolean,
): Panel {
  const { lu, pivots, scales } = factors;
  const { kernels, scalar } = workspace;
  const x = workspace.load(b);
  substitute(kernels, lu, pivots, x);
  const errorOf = (v: Panel): number => (kernels.maxAbs(v) * scalar.epsilon) / factors.rcond;
  const double = workspace.withScalar(doubleOf(scalar));
  let matrix: Panel | undefined;
  for (let j = 0; j < x.cols; j++) {
    const column = x.col(j);
    const error = errorOf(column);
    if (!asked && !isDoubtful(column, error, scalar.epsilon)) continue;
    const scaled = (matrix ??= applyScales(double, double.load(a), scales));
    workspace.scoped(() => {
      const solution = new PreciseVector(double, column, 2);
      refine(solution, { error, epsilon: scalar.epsilon, asked }, () => {
        const residual = new PreciseVector(double, b.col(j), double === workspace || asked ? 2 : 1);
        const change = workspace.load(residual.subtractImage(scaled, solution).rounded());
        substitute(kernels, lu, pivots, change);
        return { change: double.load(change), error: errorOf(change) };
      });
      column.assign(solution.rounded());
    });
  }
  return x;
}

/** a⁻¹·b for a square `a`, or a⁻¹ without `b`. */
export function solveSquare(op: string, a: Floats, b?: Floats, refining?: boolean): Floats {
  const quick = installed.middle?.solve(a, b, refining);
  if (quick) return quick;
  return withWorkspace(a.scalar, a.rows, (workspace) => {
    const known = b ? loadFinite(op, workspace, b) : workspace.identity(a.rows);
    const refinable = b !== undefined && mayRefine(refining, b.cols);
    const factors = factorScaled(op, workspace, a, refinable ? undefined : 'unrefined');
    const { lu, pivots, scales, regularity } = factors;
    if (regularity < a.scalar.epsilon) {
      throw new SingularMatrixError(
        `${op}: the ${a.rows}×${a.cols} matrix is singular in ${a.scalar.name} (rcond ${regularity.toPrecision(2)}); use ${b ? 'leastSquares' : 'pseudoInverse'}`,
      );
    }
    const solve = (x: Panel): Panel => {
      if (refinable) return solveAndRefine(workspace, a, factors, x, refining);
      substitute(workspace.kernels, lu, pivots, x);
      return x;
    };
    const x = b
      ? solveInUnits(workspace, known, scales, solve)
      : applyScales(workspace, solve(known), { rows: scales.cols, cols: scales.rows });
    return unload(op, workspace, x);
  });
}

export function floatDeterminant(op: string, a: Floats): Unbounded {
  const quick = installed.middle?.determinant(a);
  if (quick) return quick;
  return withWorkspace(a.scalar, a.rows, (workspace) => {
    const { lu, pivots, scales } = factorScaled(op, workspace, a);
    const exponent = [...scales.rows, ...scales.cols].reduce((sum, scale) => sum - scale, 0);
    return lend(lu, (factors) => determinantOfLu(factors, pivots, exponent));
  });
}
