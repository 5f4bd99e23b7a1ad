// Solves by a method that is chosen already, and refines by the rules of the dense `solve`.
import type { Panel } from '../../../kernels/panel.js';
import { withOwnWorkspace, type Workspace } from '../../../kernels/workspace.js';
import { isDoubtful, mayRefine, refine } from '../../refine/iterate.js';
import { PreciseVector } from '../../refine/precise-vector.js';
import { type Floats, unload } from '../../scaling.js';
import { solveInUnits } from '../../units.js';
import { correctionOf, type Method } from './method.js';

/** Refines the columns of `x`, which solve the scaled system for `b`, that need it, or all if `asked`. */
function refineColumns(workspace: Workspace, method: Method, b: Panel, x: Panel, asked?: boolean): void {
  const { epsilon } = method.scalar;
  const double = workspace.withScalar(method.matrix.scalar);
  const errorOf = (v: Panel): number => (workspace.kernels.maxAbs(v) * epsilon) / method.rcond || 0;
  for (let j = 0; j < x.cols; j++) {
    const column = x.col(j);
    const error = errorOf(column);
    if (!asked && !isDoubtful(column, error, epsilon)) continue;
    workspace.scoped(() => {
      const solution = new PreciseVector(double, column, 2);
      refine(solution, { error, epsilon, asked }, () => {
        const change = correctionOf(workspace, method, b.col(j), solution.parts);
        return { change: double.load(change), error: errorOf(change) };
      });
      column.assign(solution.rounded());
    });
  }
}

/** A⁻¹·b for a finite `b`. `refining` is the caller's option. */
export function solveBy(op: string, method: Method, b: Floats, refining?: boolean): Floats {
  const { scalar, scales, solveUnrefined } = method;
  const refinable = mayRefine(refining, b.cols);
  if (!refinable && solveUnrefined) return solveUnrefined(op, b);
  return withOwnWorkspace(scalar, b.rows, (workspace) => {
    const solve = (known: Panel): Panel => {
      const x = refinable ? workspace.load(known) : known;
      method.solve(workspace, x);
      if (refinable) refineColumns(workspace, method, known, x, refining);
      return x;
    };
    const known = workspace.load(b);
    return unload(op, workspace, scales ? solveInUnits(workspace, known, scales, solve) : solve(known));
  });
}
