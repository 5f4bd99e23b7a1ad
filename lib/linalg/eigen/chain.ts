// The eigenvalues of a definite tridiagonal matrix, as the squared singular values of its bidiagonal Cholesky factor.
// Each is right by its own size however the matrix is graded. About 30n² operations, and 6n³ with the vectors.
// Barlow and Demmel, "Computing accurate eigensystems of scaled diagonally dominant matrices" (1990).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, div, mul, realPart, type Num } from '../../scalar/numeric.js';
import { SweepQueue } from '../givens.js';
import type { Band } from '../householder/reduce.js';
import { diagonalizeBidiagonal } from '../svd/bidiagonal.js';
import type { SelfAdjointSpectrum } from './reduction.js';

/** B, where Bᵀ·B has the diagonal of `sign`·A and the moduli of its couplings, if that is positive definite. */
function choleskyBand(a: Panel, sign: number): Band | undefined {
  const [d, e]: number[][] = [[], []];
  for (let k = 0; k < a.rows; k++) {
    if (k > 0) e.push(abs(a.get(k, k - 1)) / d[k - 1]);
    const pivot = sign * realPart(a.get(k, k)) - (k > 0 ? e[k - 1] * e[k - 1] : 0);
    if (!(pivot > 0)) return undefined;
    d.push(Math.sqrt(pivot));
  }
  return { d, e };
}

/** The diagonal matrix of the signs or phases that {@link choleskyBand} has taken out of the couplings. */
function phasesOf(workspace: Workspace, a: Panel, sign: number): Panel {
  const phases = workspace.identity(a.rows);
  for (let k = 1; k < a.rows; k++) {
    const coupling = a.get(k, k - 1);
    const phase: Num = mul(phases.get(k - 1, k - 1), div(coupling, sign * abs(coupling)));
    phases.set(k, k, div(phase, abs(phase)));
  }
  return phases;
}

/** Nothing, unless `a` is tridiagonal and definite. It reads the lower triangle, whose subdiagonal has no zero. */
export function spectrumOfDefiniteChain(
  op: string,
  workspace: Workspace,
  a: Panel,
  wanted: boolean,
): SelfAdjointSpectrum | undefined {
  const n = a.rows;
  for (let j = 0; j + 2 < n; j++) if (workspace.kernels.maxAbs(a.col(j, j + 2)) !== 0) return undefined;
  const sign = Math.sign(realPart(a.get(0, 0)));
  const band = choleskyBand(a, sign);
  if (!band) return undefined;
  const vectors = wanted ? phasesOf(workspace, a, sign) : undefined;
  const [left, right] = [undefined, vectors].map((target) => new SweepQueue(workspace, target, n));
  diagonalizeBidiagonal(op, band, a.scalar.epsilon, left, right);
  return { values: band.d.map((value) => sign * value * value + 0), vectors };
}
