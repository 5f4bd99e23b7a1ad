// A·x = λ·B·x for a positive definite B = L·Lᴴ, as the ordinary problem of L⁻¹·A·L⁻ᴴ. 7n³/3 operations more.
// It works in the units that bring B's diagonal near 1, so the caller's units change no bit of the values.
// Golub and Van Loan, "Matrix Computations" (2013), section 8.7.
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf, realPart } from '../../scalar/numeric.js';
import { factorCholesky } from '../cholesky/llt.js';
import { isSelfAdjointGraded } from '../graded/detect.js';
import { selfAdjointSizes } from '../graded/order.js';
import { gatherPart } from '../graded/parts.js';
import { invertOrder, range } from '../permute.js';
import { overflowError, bringIntoRange } from '../scaling.js';
import { mirrorLower } from '../triangle.js';
import { scaleEntries } from '../units.js';
import { selfAdjointSpectrum, type SelfAdjointSpectrum } from './self-adjoint.js';

/** The even exponent midway between those of the least and the largest coefficient of `a`, in the new `units`. */
function middleExponent(a: Panel, units: readonly number[]): number {
  const heap = a.heap as FloatHeap;
  let [least, most] = [Infinity, -Infinity];
  for (let j = 0; j < a.cols; j++) {
    for (let i = j, at = a.slot(j, j); i < a.rows; i++, at += a.rowStride) {
      const size = Math.max(Math.abs(heap[at]), Math.abs(heap[at + a.scalar.width - 1]));
      if (size === 0) continue;
      const exponent = exponentOf(size) + units[i] + units[j];
      least = Math.min(least, exponent);
      most = Math.max(most, exponent);
    }
  }
  // If both ends do not fit, the small one gives way. B⁻¹ may multiply the large one by 1/ε.
  const ceiling = exponentOf(a.scalar.max * a.scalar.epsilon);
  return most < least ? 0 : Math.max((least + most) >> 1, most - ceiling) & ~1;
}

/** The eigenvalues are `values`·2^`exponent`, and Vᴴ·B·V = I. It works from the lower triangles, and spoils both. */
export function generalizedSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  b: Panel,
  wanted: boolean,
): SelfAdjointSpectrum & { readonly exponent: number } {
  const { kernels } = workspace;
  const indices = range(a.rows);
  const units = indices.map((i) => -(exponentOf(realPart(b.get(i, i)) || 1) >> 1));
  let exponent = middleExponent(a, units);
  scaleEntries(
    mirrorLower(a),
    units,
    units.map((unit) => unit - exponent),
  );
  scaleEntries(b, units, units);

  // L⁻¹ adds each row to those below it, so the large ones go last.
  let order: number[] | undefined;
  if (isSelfAdjointGraded(workspace, a)) {
    const sizes = selfAdjointSizes(workspace, a);
    order = range(a.rows).sort((i, j) => sizes[i] - sizes[j]);
    const part = { rows: order, cols: order };
    [a, b] = [gatherPart(workspace, a, part), gatherPart(workspace, mirrorLower(b), part)];
  }

  factorCholesky(op, kernels, b);
  kernels.trsm(b, 'lower', 'stored', a);
  kernels.trsm(b.conjugate(), 'lower', 'stored', a.transpose());
  if (Number.isNaN(kernels.maxAbs(a))) throw overflowError(op, a.scalar);
  exponent += bringIntoRange(workspace, a);
  const { values, vectors } = selfAdjointSpectrum(op, workspace, a, wanted);
  if (!vectors) return { values, exponent };
  kernels.trsm(b.adjoint(), 'upper', 'stored', vectors);
  const x = order ? gatherPart(workspace, vectors, { rows: invertOrder(order), cols: indices }) : vectors;
  return {
    values,
    exponent,
    vectors: scaleEntries(
      x,
      units,
      indices.map(() => 0),
    ),
  };
}
