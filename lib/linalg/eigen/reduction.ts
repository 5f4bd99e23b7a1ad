// The self-adjoint eigenproblem by tridiagonalization, then the QR iteration or divide and conquer.
// 4n³/3 operations for the values; with the vectors, about 9n³ by the first and 4n³ by the second.
// Golub and Van Loan, "Matrix Computations" (2013), section 8.3.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Num } from '../../scalar/numeric.js';
import { conquerTridiagonal } from '../divide/conquer.js';
import { SweepQueue } from '../givens.js';
import { tridiagonalize, type Band } from '../householder/reduce.js';
import { applyQ, formQ } from '../householder/sequence.js';
import { diagonalizeTridiagonal } from './tridiagonal.js';

/** Eigenvalues and, if asked for, orthonormal eigenvectors. */
export interface SelfAdjointSpectrum {
  readonly values: number[];
  readonly vectors?: Panel;
}

/** The values come in any order, each right to a rounding of the largest. Reads the lower triangle of `a`, and spoils it. */
export function spectrumByReduction(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: boolean,
): SelfAdjointSpectrum {
  return spectrumOfReduced(op, workspace, a, tridiagonalize(workspace, a), vectors);
}

/** As {@link spectrumByReduction} with vectors, for an `a` that is not graded. */
export function spectrumByDivision(op: string, workspace: Workspace, a: Panel): SelfAdjointSpectrum {
  const band = tridiagonalize(workspace, a);
  const inner = workspace.real.identity(a.rows);
  const values = conquerTridiagonal(op, workspace.real, band, inner);
  const vectors = a.scalar.width === 1 ? inner : workspace.load(inner);
  applyQ(workspace, a.block(1, 0), band.taus, vectors.block(1, 0));
  return { values, vectors };
}

/** As {@link spectrumByReduction}, for an `a` that has been reduced to `band`. */
export function spectrumOfReduced(
  op: string,
  workspace: Workspace,
  a: Panel,
  band: Band & { taus: Num[] },
  vectors: boolean,
): SelfAdjointSpectrum {
  const n = a.rows;
  const q = vectors ? formQ(workspace, a.block(1, 0), band.taus, n, 1) : undefined;
  diagonalizeTridiagonal(op, band, a.scalar.epsilon, new SweepQueue(workspace, q, n));
  return { values: band.d, vectors: q };
}
