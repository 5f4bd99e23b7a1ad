// The self-adjoint eigenproblem, by the method that keeps its small eigenvalues. An evenly scaled matrix is reduced
// to tridiagonal form. A graded one is split into its decoupled parts, and a part still graded is factored as
// G·J·Gᴴ, whose columns Jacobi rotations make orthogonal: about ten times the work of the values alone.
// Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero, timesPowerOfTwo } from '../../scalar/numeric.js';
import { completeBasis } from '../graded/basis.js';
import { isSelfAdjointGraded } from '../graded/detect.js';
import { orthogonalizeColumns } from '../graded/one-sided-jacobi.js';
import { findParts, gatherPart, scatterRows, type Part } from '../graded/parts.js';
import { factorSigned } from '../graded/signed-factor.js';
import { pickColumns, range } from '../permute.js';
import { bringIntoRange } from '../scaling.js';
import { spectrumByReduction, type SelfAdjointSpectrum } from './reduction.js';

export type { SelfAdjointSpectrum };

function spectrumByJacobi(op: string, workspace: Workspace, a: Panel, vectors: boolean): SelfAdjointSpectrum {
  const { g, signs } = factorSigned(workspace, a);
  const lengths = orthogonalizeColumns(op, workspace, g, { signs });
  const kept = range(g.cols).filter((k) => lengths[k] > 0);
  const values = kept.map((k) => signs[k] * lengths[k] * lengths[k] + 0);
  while (values.length < a.rows) values.push(0);
  if (!vectors) return { values };
  return { values, vectors: completeBasis(workspace, pickColumns(workspace, g, kept), a.rows) };
}

function spectrumByParts(
  op: string,
  workspace: Workspace,
  a: Panel,
  parts: Part[],
  wanted: boolean,
): SelfAdjointSpectrum {
  const values: number[] = [];
  const vectors = wanted ? workspace.matrix(a.rows, a.rows) : undefined;
  for (const part of parts) {
    workspace.scoped(() => {
      const block = gatherPart(workspace, a, part);
      const exponent = bringIntoRange(workspace, block);
      const inner = selfAdjointSpectrum(op, workspace, block, wanted);
      if (vectors && inner.vectors) scatterRows(inner.vectors, part.rows, vectors.block(0, values.length));
      for (const value of inner.values) values.push(timesPowerOfTwo(value, exponent));
    });
  }
  return { values, vectors };
}

function unorderedSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: boolean,
): SelfAdjointSpectrum {
  if (!isSelfAdjointGraded(workspace, a)) return spectrumByReduction(op, workspace, a, vectors);
  const parts = findParts(a, (i, j) => i === j || !isZero(a.get(Math.max(i, j), Math.min(i, j))));
  return parts.length > 1
    ? spectrumByParts(op, workspace, a, parts, vectors)
    : spectrumByJacobi(op, workspace, a, vectors);
}

/** The values ascend. It spoils `a`, which is finite, in range, and self-adjoint but for rounding. */
export function selfAdjointSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  wanted: boolean,
): SelfAdjointSpectrum {
  if (a.rows === 0) return { values: [], vectors: wanted ? a : undefined };
  const { values, vectors } = unorderedSpectrum(op, workspace, a, wanted);
  const order = range(a.rows).sort((i, j) => values[i] - values[j]);
  return { values: order.map((i) => values[i]), vectors: vectors && pickColumns(workspace, vectors, order) };
}
