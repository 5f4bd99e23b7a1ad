// Whether a matrix is self-adjoint but for rounding. One pass, by the tests of `negligible.ts`.
import { NotSelfAdjointError } from '../errors.js';
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';
import { abs } from '../scalar/numeric.js';
import { isAsymmetryNegligible, isAsymmetryOfNullRow, plainAsymmetry } from './negligible.js';
import { range } from './permute.js';

/** The first position where `a` and its adjoint differ by more than `limit`, and that is not `excused`. */
export function findAsymmetry(
  a: Panel,
  limit: number,
  excused?: (difference: number, i: number, j: number) => boolean,
): number[] | undefined {
  const heap = a.heap as FloatHeap;
  const { rows: n, offset, rowStride, colStride } = a;
  for (let part = 0; part < a.scalar.width; part++) {
    const sign = part ? -1 : 1;
    for (let j = 0; j < n; j++) {
      let p = offset + part + j * (rowStride + colStride);
      for (let i = j, q = p; i < n; i++, p += rowStride, q += colStride) {
        const difference = Math.abs(heap[p] - sign * heap[q]);
        if (difference > limit && !excused?.(difference, i, j)) return [i, j];
      }
    }
  }
  return undefined;
}

/**
 * The root of the size that a(i, i) has or, in an indefinite matrix, would have after elimination: the zero
 * diagonal of a saddle point is no measure of its row. For a semidefinite matrix it is √|a(i, i)|.
 */
function scaleOfRow(a: Panel, i: number): number {
  let size = 0;
  for (let k = 0; k < a.rows; k++) {
    const coupling = Math.min(abs(a.get(i, k)), abs(a.get(k, i)));
    if (coupling > size) size = Math.max(size, coupling * Math.min(1, coupling / abs(a.get(k, k))));
  }
  return Math.sqrt(size);
}

/** Throws a `NotSelfAdjointError` unless `a` equals its adjoint but for rounding. A `'definite'` one has no null row. */
export function checkSelfAdjoint(
  op: string,
  workspace: Workspace,
  a: Panel,
  kind: 'definite' | 'semidefinite',
): void {
  const { epsilon } = a.scalar;
  if (workspace.kernels.isSymmetric?.(a, plainAsymmetry(epsilon)) || !findAsymmetry(a, 0)) return;
  const largest = workspace.kernels.maxAbs(a);
  const roots = range(a.rows).map((i) => Math.sqrt(abs(a.get(i, i))));
  const scales: number[] = [];
  const scaleOf = (i: number): number => (scales[i] ??= scaleOfRow(a, i));
  const at = findAsymmetry(
    a,
    0,
    (difference, i, j) =>
      isAsymmetryNegligible(difference, roots[i] * roots[j], largest, epsilon) ||
      (kind === 'semidefinite' && isAsymmetryOfNullRow(difference, largest, epsilon)) ||
      isAsymmetryNegligible(difference, scaleOf(i) * scaleOf(j), largest, epsilon),
  );
  if (at) {
    const [i, j] = at;
    throw new NotSelfAdjointError(
      `${op}: the matrix is not self-adjoint, as (${i}, ${j}) does not mirror (${j}, ${i}); use selfAdjointView(Lower) to read one triangle, or a general method such as solve or eigen`,
    );
  }
}
