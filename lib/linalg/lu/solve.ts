// The short calls `solve`, `inverse` and `determinant` for floats: LU of the equilibrated matrix, with its
// condition estimated and its growth watched. 2n³/3 operations, and twice that for what looks singular.
// Anderson et al., "LAPACK Users' Guide" (1999), on the expert drivers.
import { SingularMatrixError } from '../../errors.js';
import { lend, type Panel } from '../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { checkFinite, norm1, unload, type Floats } from '../scaling.js';
import { factorComplete } from './complete.js';
import { applyScales, findScales, type Scales } from './equilibrate.js';
import { factorPartial } from './partial.js';
import { determinantOfLu, rcondOfLu, substitute, type Pivots, type Unbounded } from './substitute.js';

/** Up to this order, a doubtful first scaling is compared with the second even though it passed. */
const CHEAP = 64;

interface Factored {
  readonly lu: Panel;
  readonly pivots: Pivots;
  readonly scales: Scales;
  readonly rcond: number;
}

function loadFinite(op: string, workspace: Workspace, a: Floats): Panel {
  const panel = workspace.load(a);
  if (Number.isNaN(workspace.kernels.maxAbs(panel))) checkFinite(op, a);
  return panel;
}

function factorScaled(op: string, workspace: Workspace, a: Floats, first: 'rows' | 'columns'): Factored {
  const { kernels } = workspace;
  const lu = loadFinite(op, workspace, a);
  const scales = findScales(workspace, lu, first);
  applyScales(workspace, lu, scales.rows, scales.cols);
  const norm = norm1(workspace, lu);
  let pivots: Pivots = { rows: factorPartial(kernels, lu) };
  // Ordinary matrices grow by less than n^⅔. Those that pass this limit may double at every step.
  if (!(kernels.maxAbs(lu) <= 16 + 2 * a.rows)) {
    lu.assign(a);
    applyScales(workspace, lu, scales.rows, scales.cols);
    pivots = factorComplete(kernels, lu);
  }
  return { lu, pivots, scales, rcond: rcondOfLu(workspace, lu, pivots, norm) };
}

function factorBest(op: string, workspace: Workspace, a: Floats): Factored {
  const { epsilon } = a.scalar;
  const first = factorScaled(op, workspace, a, 'rows');
  if (first.rcond >= (a.rows <= CHEAP ? Math.sqrt(Math.sqrt(epsilon)) : epsilon)) return first;
  const second = factorScaled(op, workspace, a, 'columns');
  return second.rcond > first.rcond ? second : first;
}

/** Whether `solve` would refuse the square `a`. */
export function isSingular(op: string, a: Floats): boolean {
  return withWorkspace(
    a.scalar,
    a.rows,
    (workspace) => factorBest(op, workspace, a).rcond < a.scalar.epsilon,
  );
}

/** a⁻¹·b for a square `a`, or a⁻¹ without `b`. */
export function solveSquare(op: string, a: Floats, b?: Floats): Floats {
  return withWorkspace(a.scalar, a.rows, (workspace) => {
    const x = b ? loadFinite(op, workspace, b) : workspace.identity(a.rows);
    const { lu, pivots, scales, rcond } = factorBest(op, workspace, a);
    if (rcond < a.scalar.epsilon) {
      throw new SingularMatrixError(
        `${op}: the ${a.rows}×${a.cols} matrix is singular in ${a.scalar.name} (rcond ${rcond.toPrecision(2)}); use ${b ? 'leastSquares' : 'pseudoInverse'}`,
      );
    }
    if (b) applyScales(workspace, x, scales.rows);
    substitute(workspace.kernels, lu, pivots, x);
    applyScales(workspace, x, scales.cols, b ? undefined : scales.rows);
    return unload(op, workspace, x);
  });
}

export function floatDeterminant(op: string, a: Floats): Unbounded {
  return withWorkspace(a.scalar, a.rows, (workspace) => {
    const { lu, pivots, scales } = factorBest(op, workspace, a);
    const exponent = [...scales.rows, ...scales.cols].reduce((sum, scale) => sum - exponentOf(scale), 0);
    return lend(lu, (factors) => determinantOfLu(factors, pivots, exponent));
  });
}
