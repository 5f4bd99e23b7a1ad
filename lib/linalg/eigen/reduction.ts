// The self-adjoint eigenproblem by tridiagonalization, then the QR iteration.
// 4n³/3 operations for the values, and about 9n³ with the vectors.
// Golub and Van Loan, "Matrix Computations" (2013), section 8.3.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Num } from '../../scalar/numeric.js';
import { SweepQueue } from '../givens.js';
import { tridiagonalize, type Band } from '../householder/reduce.js';
import { formQ } from '../householder/sequence.js';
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
