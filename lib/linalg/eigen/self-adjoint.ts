// The self-adjoint eigenproblem, by the cheapest method that keeps its small eigenvalues. An evenly scaled matrix is
// reduced to tridiagonal form, and a moderately graded one likewise once it is sorted. A strongly graded one is first
// factored as G·J·Gᴴ with pivots. Then it is split at a gap, or reduced if that keeps its determinant, or else Jacobi
// rotations make the columns of G orthogonal: about ten times the work of the values alone.
// Slapničar, "Highly accurate symmetric eigenvalue decomposition and hyperbolic SVD" (2003).
import { lapack } from '../../kernels/backend.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { isZero, timesPowerOfTwo } from '../../scalar/numeric.js';
import { crossovers } from '../crossovers.js';
import { completeBasis } from '../graded/basis.js';
import { isSelfAdjointGraded, LEAST_REDUCED, type Degree } from '../graded/detect.js';
import { keepsDeterminant, keepsGrading } from '../graded/checks.js';
import { splitAtGap, type Split } from '../graded/gap.js';
import { orthogonalizeColumns } from '../graded/one-sided-jacobi.js';
import { descending, restoreRows, selfAdjointSizes } from '../graded/order.js';
import { findParts, gatherPart, scatterRows, type Part } from '../graded/parts.js';
import { bringIntoRange } from '../scaling.js';
import { factorSigned, type SignedFactor } from '../graded/signed-factor.js';
import { tridiagonalize } from '../householder/reduce.js';
import { pickColumns, range } from '../permute.js';
import { tripletsByReduction } from '../svd/reduction.js';
import { mirrorLower } from '../triangle.js';
import { spectrumOfDefiniteChain } from './chain.js';
import {
  spectrumByDivision,
  spectrumByReduction,
  spectrumOfReduced,
  type SelfAdjointSpectrum,
} from './reduction.js';

export type { SelfAdjointSpectrum };

/** Large rows and columns go first, where reflectors spread least of their rounding to the rest. */
function spectrumBySorting(op: string, workspace: Workspace, a: Panel, wanted: boolean): SelfAdjointSpectrum {
  const order = descending(selfAdjointSizes(workspace, mirrorLower(a)));
  const sorted = gatherPart(workspace, a, { rows: order, cols: order });
  const spectrum = spectrumByReduction(op, workspace, sorted, wanted);
  if (spectrum.vectors) restoreRows(workspace, spectrum.vectors, order);
  return spectrum;
}

function spectrumByJacobi(
  op: string,
  workspace: Workspace,
  { g, signs }: SignedFactor,
  wanted: boolean,
): SelfAdjointSpectrum {
  const lengths = orthogonalizeColumns(op, workspace, g, { signs });
  const kept = range(g.cols).filter((k) => lengths[k] > 0);
  const values = kept.map((k) => signs[k] * lengths[k] * lengths[k] + 0);
  while (values.length < g.rows) values.push(0);
  if (!wanted) return { values };
  return { values, vectors: completeBasis(workspace, pickColumns(workspace, g, kept), g.rows) };
}

/** The lower triangle of X·diag(signs)·Xᴴ. */
function signedSquare(workspace: Workspace, x: Panel, signs: readonly number[]): Panel {
  const signed = workspace.load(x);
  signs.forEach((sign, k) => sign < 0 && workspace.kernels.scale(-1, signed.col(k)));
  const square = workspace.matrix(x.rows, x.rows);
  workspace.kernels.gemmLower(1, signed, x.adjoint(), square);
  return square;
}

function spectrumBySplit(
  op: string,
  workspace: Workspace,
  { g, signs }: SignedFactor,
  { t, parts, turn }: Split,
  wanted: boolean,
): SelfAdjointSpectrum {
  const square = mirrorLower(signedSquare(workspace, t, signs));
  const { values, vectors: inner } = spectrumByParts(op, workspace, square, parts, wanted, 'mildly');
  while (values.length < g.rows) values.push(0);
  if (!inner) return { values };
  const vectors = workspace.identity(g.rows);
  vectors.block(0, 0, t.rows, t.rows).assign(inner);
  turn(vectors);
  return { values, vectors };
}

/** The spectrum of G·J·Gᴴ for a square G, if a reduction keeps it: of G itself if J has one sign, which is the safer. */
function checkedReduction(
  op: string,
  workspace: Workspace,
  { g, signs, sizes }: SignedFactor,
  wanted: boolean,
): SelfAdjointSpectrum | undefined {
  let spectrum: SelfAdjointSpectrum;
  if (signs.includes(-signs[0])) {
    const reaches = sizes.map((_, i) => workspace.kernels.maxAbs(g.row(i)));
    if (
      !keepsGrading(
        reaches.map((reach) => reach * reach),
        sizes,
      )
    )
      return undefined;
    const square = signedSquare(workspace, g, signs);
    const band = tridiagonalize(workspace, square);
    const entries = band.d.map((entry, k) => Math.max(Math.abs(entry), Math.abs(band.e[k] ?? 0)));
    if (!keepsGrading(entries, sizes)) return undefined;
    spectrum = spectrumOfReduced(op, workspace, square, band, wanted);
  } else {
    const { values, u } = tripletsByReduction(op, workspace, workspace.load(g), wanted ? 'left' : 'none');
    spectrum = { values: values.map((value) => signs[0] * value * value), vectors: u };
  }
  const roots = spectrum.values.map((value) => Math.sqrt(Math.abs(value)));
  return keepsDeterminant(roots, sizes, g.scalar.epsilon) ? spectrum : undefined;
}

function spectrumOfFactor(
  op: string,
  workspace: Workspace,
  factor: SignedFactor,
  wanted: boolean,
): SelfAdjointSpectrum {
  if (factor.g.rows < LEAST_REDUCED) return spectrumByJacobi(op, workspace, factor, wanted);
  const split = splitAtGap(workspace, factor.g, factor.sizes);
  if (split) return spectrumBySplit(op, workspace, factor, split, wanted);
  return checkedReduction(op, workspace, factor, wanted) ?? spectrumByJacobi(op, workspace, factor, wanted);
}

function spectrumByParts(
  op: string,
  workspace: Workspace,
  a: Panel,
  parts: Part[],
  wanted: boolean,
  care: Degree,
): SelfAdjointSpectrum {
  const values: number[] = [];
  const vectors = wanted ? workspace.matrix(a.rows, a.rows) : undefined;
  for (const part of parts) {
    workspace.scoped(() => {
      const block = gatherPart(workspace, a, part);
      const exponent = bringIntoRange(workspace, block);
      const inner = unorderedSpectrum(op, workspace, block, wanted, care);
      if (vectors && inner.vectors) scatterRows(inner.vectors, part.rows, vectors.block(0, values.length));
      for (const value of inner.values) values.push(timesPowerOfTwo(value, exponent));
    });
  }
  return { values, vectors };
}

/** `care` says how graded a matrix must be to be factored. The blocks of one that has been are owed all their digits. */
function unorderedSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  vectors: boolean,
  care: Degree,
): SelfAdjointSpectrum {
  if (!isSelfAdjointGraded(workspace, a)) {
    const native = lapack()?.selfAdjointSpectrum(workspace, a, vectors);
    if (native) return native;
    return vectors && a.rows >= crossovers.divided
      ? spectrumByDivision(op, workspace, a)
      : spectrumByReduction(op, workspace, a, vectors);
  }
  const parts = findParts(a, (i, j) => i === j || !isZero(a.get(Math.max(i, j), Math.min(i, j))));
  if (parts.length > 1) return spectrumByParts(op, workspace, a, parts, vectors, care);
  if (a.rows >= LEAST_REDUCED) {
    const chain = spectrumOfDefiniteChain(op, workspace, a, vectors);
    if (chain) return chain;
    if (!isSelfAdjointGraded(workspace, a, care)) return spectrumBySorting(op, workspace, a, vectors);
  }
  const factor = factorSigned(workspace, a);
  const spectrum = spectrumOfFactor(op, workspace, factor, vectors);
  if (spectrum.vectors) restoreRows(workspace, spectrum.vectors, factor.order);
  return spectrum;
}

/** The values ascend. It spoils `a`, which is finite, in range, and self-adjoint but for rounding. */
export function selfAdjointSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  wanted: boolean,
): SelfAdjointSpectrum {
  if (a.rows === 0) return { values: [], vectors: wanted ? a : undefined };
  const { values, vectors } = unorderedSpectrum(op, workspace, a, wanted, 'strongly');
  const order = range(a.rows).sort((i, j) => values[i] - values[j]);
  return { values: order.map((i) => values[i]), vectors: vectors && pickColumns(workspace, vectors, order) };
}
